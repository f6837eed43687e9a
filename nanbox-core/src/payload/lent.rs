//! The view of a user's payload that is not `Copy`.

use core::mem::MaybeUninit;
use core::ptr;

use super::codec::{BORROWED, Codec, Field};
use super::{Payload, Raw};

/// A borrowed `T` that was rebuilt from a word, or lies in a heap cell. It dereferences to `T` and never
/// drops it.
///
/// `Room` has space for a `T`. The default has 32 bytes, and `#[derive(Payload)]` chooses more for a type
/// that needs it and has no type parameters.
pub struct Lent<'a, T, Room: Copy = [u64; 4]> {
    /// Unless `in_cell`, the bytes of a `T` that is owned elsewhere and lives for `'a`. No `Cell` can be
    /// reached among them, since only a spilled variant can have one.
    bytes: MaybeUninit<Room>,
    in_cell: Option<&'a T>,
}

impl<'a, T, Room: Copy> Lent<'a, T, Room> {
    #[doc(hidden)]
    pub const FITS: bool = size_of::<T>() <= size_of::<Room>() && align_of::<T>() <= align_of::<Room>();

    #[inline(always)]
    fn slot(bytes: &mut MaybeUninit<Room>) -> &mut MaybeUninit<T> {
        assert!(Self::FITS, "a payload of more than 32 bytes must be `Copy`");
        // SAFETY: `bytes` has the size and alignment of a `T`, as asserted above.
        unsafe { &mut *bytes.as_mut_ptr().cast() }
    }

    /// # Safety
    ///
    /// As for [`Codec::view`].
    #[inline(always)]
    pub(super) unsafe fn rebuilt<C: Codec<Value = T>>(raw: Raw) -> Self {
        let mut bytes = MaybeUninit::uninit();
        // SAFETY: the caller keeps the value that `raw` came from alive, and `Lent` never drops its copy.
        unsafe { lend::<C>(raw, Self::slot(&mut bytes)) };
        Self { bytes, in_cell: None }
    }

    /// # Safety
    ///
    /// As for [`Payload::view_in_place`].
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub unsafe fn of(value: &T, lasting: bool) -> Self {
        let (mut bytes, value) = (MaybeUninit::uninit(), ptr::from_ref(value));
        if lasting {
            // SAFETY: the caller lends the value for `'a`.
            return Self { bytes, in_cell: Some(unsafe { &*value }) };
        }
        // SAFETY: the value may be read, and a `MaybeUninit` of its bytes is no second `Box`.
        *Self::slot(&mut bytes) = unsafe { value.cast::<MaybeUninit<T>>().read() };
        Self { bytes, in_cell: None }
    }
}

impl<'a, T, Room: Copy> Lent<'a, T, Room> {
    /// Views the field that `select` picks, for as long as the packed value is borrowed. A reference through
    /// `Deref` lasts only as long as the `Lent` does.
    ///
    /// ```
    /// use nanbox_core::{Lent, NanBox, Payload};
    /// use std::rc::Rc;
    ///
    /// #[derive(Payload)]
    /// struct Name(Rc<String>);
    ///
    /// #[derive(NanBox)]
    /// enum Value { Nil, Name(Name) }
    ///
    /// fn text(value: &PackedValue) -> Option<&str> {
    ///     Some(Lent::field(value.as_name()?, |name| &name.0).into_ref())
    /// }
    ///
    /// assert_eq!(text(&PackedValue::Name(Name(Rc::new("x".into())))), Some("x"));
    /// ```
    ///
    /// # Panics
    ///
    /// If `select` gives something that is no part of the `T` itself. Inline text is a compile error: copy it.
    #[inline]
    #[track_caller]
    pub fn field<F: Payload + 'a>(this: Self, select: impl FnOnce(&T) -> &F) -> F::View<'a> {
        const { assert!(!F::SHAPE.in_word, "inline text cannot be borrowed from a `Lent`: copy it") };
        let (whole, field): (&T, &F) = (&this, select(&this));
        let offset = ptr::from_ref(field).addr().wrapping_sub(ptr::from_ref(whole).addr());
        let is_inside = offset <= size_of::<T>() && size_of::<F>() <= size_of::<T>() - offset;
        assert!(is_inside, "`Lent::field` needs a field of the value itself, and this lies behind a pointer");
        // SAFETY: the field is a part of a value that is lent for `'a`, either where it lies or as a copy with
        // nothing on the heap. It is no text.
        unsafe { field.view_in_place(this.in_cell.is_some()) }
    }
}

impl<T: Payload, Room: Copy> Lent<'_, T, Room> {
    /// The body of [`Payload::view`] for a type that is not `Copy`.
    ///
    /// # Safety
    ///
    /// As for [`Payload::view`].
    #[inline(always)]
    #[must_use]
    pub unsafe fn new(raw: Raw) -> Self {
        // SAFETY: the codec's `view` asks what the payload's does.
        unsafe { Self::rebuilt::<Field<T, BORROWED>>(raw) }
    }
}

/// Chooses the `Room` of a [`Lent`].
pub trait Rooms<const WORDS: usize> {
    /// It has at least that many words.
    type Room: Copy;
}

/// Whether a type is aligned to more than a `u64`.
pub struct OverAligned<const YES: bool>;

/// As aligned as the types that interpreters are likely to hold.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Aligned<const WORDS: usize>(#[allow(dead_code, reason = "it is only room")] [u64; WORDS]);

impl<const WORDS: usize> Rooms<WORDS> for OverAligned<false> {
    type Room = [u64; WORDS];
}

impl<const WORDS: usize> Rooms<WORDS> for OverAligned<true> {
    type Room = Aligned<WORDS>;
}

/// The argument of [`OverAligned`] for `T`.
#[must_use]
pub const fn is_over_aligned<T>() -> bool {
    align_of::<T>() > align_of::<u64>()
}

/// The argument of [`Rooms`] for `T`. Most types get the default room, and so are a plain `Lent<T>`.
#[must_use]
pub const fn words<T>() -> usize {
    if size_of::<T>() <= 32 { 4 } else { size_of::<T>().div_ceil(8) }
}

/// Writes a copy of the fields into `slot`, without making a `Box`.
///
/// # Safety
///
/// `raw` came from `C::to_raw` of a value that outlives the copy, and the copy is only borrowed.
#[inline(always)]
pub(crate) unsafe fn lend<C: Codec>(raw: Raw, slot: &mut MaybeUninit<C::Value>) -> &C::Value {
    if const { C::SHAPE.unique } && raw.bits != 0 {
        // SAFETY: a unique payload that is not null holds a `Box` and has the size of one, so
        // its bytes are the pointer's.
        unsafe { slot.as_mut_ptr().cast::<*mut u8>().write_unaligned(raw.ptr) };
        // SAFETY: those are the bytes of the original.
        unsafe { slot.assume_init_ref() }
    } else {
        // SAFETY: rule 3 of `Payload` allows a borrowed copy of anything but a `Box`, and a unique
        // payload that is null holds `None` in place of one.
        slot.write(unsafe { C::from_raw(raw) })
    }
}

impl<T, Room: Copy> core::ops::Deref for Lent<'_, T, Room> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        match self.in_cell {
            Some(value) => value,
            // SAFETY: `bytes` holds a live `T`, through which none of its own bytes can change.
            None => unsafe { &*self.bytes.as_ptr().cast::<T>() },
        }
    }
}

like_a_reference!(Lent, Room);
