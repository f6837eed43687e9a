//! Reads and writes the words of a nested variant, which has several parts.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::bits::Bits;
use super::cell::Cells;
use super::coder::Coder;
use super::found::Found;
use super::numbers::{Integer, Numbers};
use super::schema::{Case, Fields, Float, Nth, Of, PlaceOf, Schema, Span, VariantOf, ViewOf};
use super::sets::{All, Inline, WordSet};
use super::stand_in::StandIn;
use super::tags::Tags;
use super::value::WordOf;
use crate::error::Misfit;
use crate::layout::{Storage, is_nan};
use crate::payload::Raw;
use crate::payload::codec::Codec;
use crate::payload::parts::{Position, Sink, Source};

/// The first part of the variant `V`.
pub(super) struct Start<V>(V);

impl<V: VariantOf> Position for Start<V> {
    const INDEX: usize = V::PLAN.parts.0;
}

/// The part of `E` at the position `P`.
pub(super) struct At<E, P>(E, P);

impl<E: Schema, P: Position> VariantOf for At<E, P> {
    type Enum = E;

    // Where a fault stops the build, a payload can have parts that the plan lacks.
    const INDEX: usize = if P::INDEX < E::LAYOUT.variants.len() { P::INDEX } else { 0 };
}

/// Where a value of a nested variant goes.
pub(super) enum Destination {
    /// Into these bits, which hold any cell for a number.
    Word(Bits),
    /// Into one of these cells, as a whole enum.
    Cell(&'static Cells),
}

/// Finds the destination of the fields of the variant `C`.
///
/// # Safety
///
/// `place` points at live fields.
#[inline]
pub(super) unsafe fn destination<E: Schema, C: Case<E>>(place: PlaceOf<C, E>) -> Result<Destination, Misfit> {
    // SAFETY: the fields are live, and their classes are true by `Case`.
    unsafe { C::Codec::put::<_, Start<Of<E, C>>>(place, Encoder::<E>(PhantomData)) }
}

struct Encoder<E>(PhantomData<E>);

copy_for_any!(Encoder<E>);

impl<E: Schema> Sink for Encoder<E> {
    type Output = Destination;

    #[inline]
    fn inline<P: Position>(self, raw: Raw, _: *const u8) -> Result<Destination, Misfit> {
        let keeps_nans =
            const { At::<E, P>::PLAN.shape.exact && matches!(At::<E, P>::PLAN.storage, Storage::Float) };
        if Coder::<At<E, P>>::WHOLE {
            Ok(self.spilled::<P>())
        } else if keeps_nans && is_nan(raw.bits) && raw.bits != const { E::LAYOUT.nan } {
            Err(Misfit::NOT_ZERO)
        } else {
            Ok(Destination::Word(attempt!(Coder::<At<E, P>>::encode(raw))))
        }
    }

    #[inline(always)]
    fn spilled<P: Position>(self) -> Destination {
        assert!(Coder::<At<E, P>>::WHOLE);
        Destination::Cell(Coder::<At<E, P>>::CELLS)
    }
}

/// Which part of the span `R` has `word`, if one has. For a number, and among few parts, that is a constant.
#[inline(always)]
fn find<R: Span>(word: u64) -> usize {
    if const { R::LEN == 1 } {
        return R::START;
    }
    if R::HAS_FLOAT && Numbers::<R::Enum>::is_float(word) {
        return Float::<R::Enum>::INDEX;
    }
    let has_integer =
        const { matches!(Numbers::<R::Enum>::INTEGER, Some(at) if R::START <= at && at < R::END) };
    if has_integer && Inline::<Integer<R::Enum>>::contains(word) {
        return Integer::<R::Enum>::INDEX;
    }
    if const { R::LEN > 4 } {
        return Tags::<R::Enum>::part(word);
    }
    macro_rules! test_parts {
        ($($at:literal)*) => {$(
            if const { Nth::<R, $at>::INDEX < R::LAST_TAGGED && !Nth::<R, $at>::IS_FLOAT } && All::<Nth<R, $at>>::contains(word) {
                return Nth::<R, $at>::INDEX;
            }
        )*};
    }
    test_parts!(0 1 2);
    R::LAST_TAGGED
}

/// The proof that a word is of one part of the variant `C`, which is among those of the span `R`.
pub(super) struct Part<'a, E: Schema, C, R = Of<E, C>> {
    word: &'a WordOf<E>,
    index: usize,
    case: PhantomData<(C, R)>,
}

impl<'a, E: Schema, C: Case<E>> Part<'a, E, C> {
    #[inline(always)]
    pub(super) fn of(found: Found<'a, E, C>) -> Self {
        // SAFETY: every word of a variant is of one of its parts.
        unsafe { Self::new_unchecked(found.word()) }
    }
}

impl<'a, E: Schema, C: Case<E>, R: Span<Enum = E>> Part<'a, E, C, R> {
    /// # Safety
    ///
    /// `word` is of a part in `R`, and all of those are parts of `C`.
    #[inline(always)]
    pub(super) unsafe fn new_unchecked(word: &'a WordOf<E>) -> Self {
        Self { word, index: find::<R>(word.word()), case: PhantomData }
    }

    /// The cell that the word holds, and how it is laid out. That may be the cell of a number.
    #[inline(always)]
    pub(super) fn cell(&self) -> Option<(Cells, *mut u8)> {
        let (part, bits) = (&E::LAYOUT.variants[self.index], self.word.bits());
        if !matches!(&part.heap, Some(form) if form.owns && form.matches(bits.word)) {
            return None;
        }
        let cells = Cells::of::<E>(part);
        Some((cells, cells.address.pointer(bits)))
    }

    /// The cell, if this part is spilled whole.
    #[inline(always)]
    fn whole(&self) -> Option<(Cells, *mut u8)> {
        if R::HAS_WHOLE && E::LAYOUT.variants[self.index].is_whole() {
            let cells = Cells::of::<E>(&E::LAYOUT.variants[self.index]);
            return Some((cells, cells.address.pointer(self.word.bits())));
        }
        None
    }

    /// The enum value in the cell, if this part is spilled whole.
    #[inline(always)]
    pub(super) fn spilled(&self) -> Option<&'a E> {
        let (_, cell) = self.whole()?;
        // SAFETY: by invariant 3 the cell has a live `E`. Only a holder that is alone and borrowed
        // mutably changes it, and our word holds it during `'a`.
        Some(unsafe { &*cell.cast() })
    }

    /// The value as an enum: in its cell, or rebuilt in `slot`.
    #[inline]
    pub(super) fn lend<'s>(&self, slot: &'s mut MaybeUninit<E>) -> &'s E
    where
        'a: 's,
    {
        match self.spilled() {
            Some(value) => value,
            // SAFETY: the part is not spilled whole, and `fields_of` undoes `build`.
            None => unsafe { self.rebuild(slot, C::build, fields_of::<E, C>) },
        }
    }

    /// Points at the fields, and says whether they are in the cell. If not, they may be borrowed while the
    /// word is and `slot` stays as it is.
    #[inline]
    pub(super) fn lend_fields(&self, slot: &mut MaybeUninit<Fields<C, E>>) -> (PlaceOf<C, E>, bool) {
        match self.spilled() {
            Some(value) => (fields_of::<E, C>(value), true),
            // SAFETY: the part is not spilled whole, and `place` points at the fields of its argument.
            None => (C::Codec::place(unsafe { self.rebuild(slot, |fields| fields, C::Codec::place) }), false),
        }
    }

    #[inline]
    pub(super) fn view(&self) -> ViewOf<'a, C, E>
    where
        C::Codec: 'a,
    {
        let mut slot = MaybeUninit::uninit();
        let (place, lasting) = self.lend_fields(&mut slot);
        // SAFETY: the fields are in the cell, which is borrowed for `'a`, or are a copy of an inline part. The
        // verifier has found no text among them.
        unsafe { C::Codec::view_in_place(place, lasting) }
    }

    /// Writes a borrowed copy of the value into `slot`, without making a second `Box` of any pointee.
    ///
    /// # Safety
    ///
    /// The part is not spilled whole. `build` only wraps the fields, and `place` points at them in the result.
    #[inline(always)]
    unsafe fn rebuild<'s, T>(
        &self,
        slot: &'s mut MaybeUninit<T>,
        build: impl FnOnce(Fields<C, E>) -> T,
        place: impl FnOnce(&T) -> PlaceOf<C, E>,
    ) -> &'s T {
        let decoder = Decoder::<E, false> { word: self.word, index: self.index };
        if !R::HAS_BOX {
            // SAFETY: by invariants 2 and 3 the word owns this part, and rule 3 of `Payload` allows a copy
            // that is only borrowed. A `MaybeUninit` never drops it.
            return slot.write(build(unsafe { C::Codec::get::<_, Start<Of<E, C>>>(decoder) }));
        }
        let mut room = MaybeUninit::uninit();
        let stand_in = StandIn::<E>::new(&mut room);
        // SAFETY: the word owns this part, the copy is only borrowed, and any `Box` in it is made of the
        // stand-in, which lives until it has been replaced.
        slot.write(build(unsafe { C::Codec::get::<_, Start<Of<E, C>>>((decoder, &stand_in)) }));
        let value = slot.as_mut_ptr();
        // SAFETY: the slot was written above.
        let place = place(unsafe { &*value });
        // SAFETY: the place is that of the fields in the slot, which were made with this stand-in.
        unsafe { stand_in.replace::<C::Codec, Start<Of<E, C>>>(value.cast(), place) };
        // SAFETY: the slot was written above, and now has the bytes of the original.
        unsafe { slot.assume_init_ref() }
    }

    /// Moves the fields out, and gives up the cell if there is one.
    ///
    /// # Safety
    ///
    /// As for [`Found::take`].
    #[inline]
    pub(super) unsafe fn take(self) -> Fields<C, E> {
        let (Some(value), Some((cells, cell))) = (self.spilled(), self.whole()) else {
            let decoder = Decoder::<E, true> { word: self.word, index: self.index };
            // SAFETY: by invariants 2 and 3 the word owns this part, which now has this one copy.
            return unsafe { C::Codec::get::<_, Start<Of<E, C>>>(decoder) };
        };
        // SAFETY: the word is the only holder of the cell, or owns what a copy of its value does.
        let fields = unsafe { crate::payload::place::Place::read(fields_of::<E, C>(value)) };
        // SAFETY: by invariant 3 the word holds the cell, and it is not used again.
        unsafe { cells.release(cell) };
        fields
    }
}

/// Points at the fields of a value that is known to be of the variant `C`.
#[inline(always)]
pub(super) fn fields_of<E, C: Case<E>>(value: &E) -> PlaceOf<C, E> {
    let Some(place) = C::place(value) else { unreachable!("a value has the variant of its word") };
    place
}

/// Gives the `Raw` of a word of the part `index`, which is not spilled whole. If it `TAKES` that, it also
/// gives up the cell of a number.
struct Decoder<'a, E: Schema, const TAKES: bool> {
    word: &'a WordOf<E>,
    index: usize,
}

impl<E: Schema, const TAKES: bool> Clone for Decoder<'_, E, TAKES> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Schema, const TAKES: bool> Copy for Decoder<'_, E, TAKES> {}

impl<E: Schema, const TAKES: bool> Source for Decoder<'_, E, TAKES> {
    #[inline(always)]
    fn index(self) -> usize {
        self.index
    }

    #[inline]
    unsafe fn raw<P: Position>(self) -> Raw {
        // SAFETY: the caller names the word's part.
        let raw = unsafe { Coder::<At<E, P>>::decode(self.word) };
        if const { TAKES && At::<E, P>::PLAN.has_cell() } && Coder::<At<E, P>>::is_on_heap(self.word.word()) {
            let cells = Coder::<At<E, P>>::CELLS;
            // SAFETY: by invariant 3 the word holds the cell. It is being taken, and this is the only call.
            unsafe { cells.release(cells.address.pointer(self.word.bits())) };
        }
        raw
    }
}
