//! From the enum to the word.

use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ptr;

use super::bits::Bits;
use super::coder::Coder;
use super::known::Known;
use super::{Schema, Word};
use crate::error::Misfit;
use crate::payload::codec::Codec;
use crate::{PackError, Raw};

/// The other side of [`Schema::encode`]. It takes nothing from the value: whoever keeps the bits
/// forgets the value.
pub struct Encoder<E> {
    /// The variant and bits of a live value that this one is a clone of.
    original: Option<(usize, Bits)>,
    marker: PhantomData<E>,
}

/// What an [`Encoder`] made of a value.
pub struct Encoded(pub(super) Outcome);

pub(super) enum Outcome {
    Bits(Bits),
    /// The value must go to the heap whole. `field` is its first one.
    Whole {
        variant: usize,
        field: *const [u8],
    },
    Misfit(Failure),
}

/// Which variant did not fit, and why.
#[derive(Clone, Copy)]
pub(super) struct Failure(&'static str, Misfit);

impl Failure {
    #[inline(always)]
    #[track_caller]
    pub(super) fn raise(self) -> ! {
        self.1.raise(self.0)
    }
}

impl<E: Schema> Encoder<E> {
    pub(super) const FRESH: Self = Self { original: None, marker: PhantomData };

    /// # Safety
    ///
    /// `bits` are those of a value of this `variant` that outlives the encoder, and is not on the heap.
    #[inline(always)]
    pub(super) const unsafe fn for_clone_of(variant: usize, bits: Bits) -> Self {
        Self { original: Some((variant, bits)), marker: PhantomData }
    }

    /// # Safety
    ///
    /// The value is of variant `I`, which has no fields.
    #[inline(always)]
    #[must_use]
    pub unsafe fn unit<const I: usize>(self) -> Encoded {
        let original = self.original.filter(|&(variant, _)| variant == I);
        Encoded(Outcome::Bits(
            original.map_or(Bits::from_word(Known::<E, I>::CODER.inline.tag), |(_, bits)| bits),
        ))
    }

    /// # Safety
    ///
    /// `C` is the codec of variant `I`, and `place` points at the fields of the value.
    #[inline(always)]
    pub unsafe fn fields<const I: usize, C: Codec>(self, place: C::Place) -> Encoded {
        // SAFETY: the caller makes the same promise.
        let raw = unsafe { C::to_raw(place) };
        // SAFETY: the coder is that of variant `I`, as the caller promises the fields are.
        unsafe { self.raw(I, Known::<E, I>::CODER, raw) }
    }

    /// # Safety
    ///
    /// `coder` is that of this `variant`, and `raw` that of its fields.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn raw(self, variant: usize, coder: &Coder, raw: Result<Raw, Misfit>) -> Encoded {
        let bits = match (raw, self.original) {
            (Err(misfit), _) => Err(misfit),
            // A clone that equals its original has the same word. Saying so lets the optimiser
            // drop the checks and the tagging, and then see that most variants do the same.
            (Ok(raw), Some((of, original)))
                if of == variant
                    // SAFETY: the original is live, inline and of this variant.
                    && let old = unsafe { coder.decode_as(original, false) }
                    && if coder.inline.pointer { old.ptr == raw.ptr } else { old.bits == raw.bits } =>
            {
                Ok(if coder.inline.pointer { Bits::with_pointer(original.word(), raw.ptr) } else { original })
            }
            (Ok(raw), _) => coder.encode(raw),
        };
        Encoded(match bits {
            Ok(bits) => Outcome::Bits(bits),
            Err(misfit) => Outcome::Misfit(Failure(coder.name, misfit)),
        })
    }

    /// # Safety
    ///
    /// The value is of this `variant`, which is spilled whole, and `field` is its first field.
    #[inline(always)]
    pub unsafe fn whole<T>(self, variant: usize, field: &T) -> Encoded {
        Encoded(Outcome::Whole {
            variant,
            field: ptr::slice_from_raw_parts(ptr::from_ref(field).cast(), size_of::<T>()),
        })
    }
}

impl Outcome {
    /// Allocates if that is still to do. On success the bits own what `value` did.
    ///
    /// # Safety
    ///
    /// This is the outcome of encoding `value`.
    #[inline(always)]
    pub(super) unsafe fn finish<E: Schema>(self, value: &E) -> Result<Bits, Failure> {
        match self {
            Self::Bits(bits) => Ok(bits),
            Self::Misfit(failure) => Err(failure),
            Self::Whole { variant, .. } => {
                let coder = Coder::of::<E>(variant);
                let (bits, cell) = coder.new_cell().map_err(|misfit| Failure(coder.name, misfit))?;
                // SAFETY: the cell of a variant that is spilled whole is made for an `E`.
                unsafe { cell.cast::<E>().copy_from_nonoverlapping(value, 1) };
                Ok(bits)
            }
        }
    }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// # Errors
    ///
    /// If the value does not fit.
    #[inline(always)]
    pub fn try_pack(value: E) -> Result<Self, PackError<E>> {
        let value = ManuallyDrop::new(value);
        // SAFETY: the outcome is that of `value`.
        match unsafe { E::encode(&value, Encoder::FRESH).0.finish::<E>(&value) } {
            // SAFETY: the bits encode the value, which is never dropped here.
            Ok(bits) => Ok(unsafe { Self::adopt(bits) }),
            Err(Failure(name, misfit)) => Err(PackError::new(ManuallyDrop::into_inner(value), name, misfit)),
        }
    }

    /// # Panics
    ///
    /// If the value does not fit.
    #[inline(always)]
    #[track_caller]
    pub fn pack(value: E) -> Self {
        let value = ManuallyDrop::new(value);
        // SAFETY: the outcome is that of `value`, which is never dropped here.
        unsafe { Self::finish_or_raise(E::encode(&value, Encoder::FRESH).0, &value) }
    }

    /// # Panics
    ///
    /// If the address of the cell does not fit.
    ///
    /// # Safety
    ///
    /// `value` is of variant `I`, which is spilled whole.
    #[inline(always)]
    #[track_caller]
    pub unsafe fn spill<const I: usize>(value: E) -> Self {
        let (value, field) = (ManuallyDrop::new(value), ptr::slice_from_raw_parts(ptr::null(), 0));
        // SAFETY: that is what encoding such a value gives; only a clone looks at the field.
        unsafe { Self::finish_or_raise(Outcome::Whole { variant: I, field }, &value) }
    }

    /// # Safety
    ///
    /// `outcome` is that of encoding `value`, which the caller gives up.
    #[inline(always)]
    #[track_caller]
    pub(super) unsafe fn finish_or_raise(outcome: Outcome, value: &E) -> Self {
        // SAFETY: the caller makes the same promise.
        match unsafe { outcome.finish(value) } {
            // SAFETY: the bits encode the value, which the caller forgets.
            Ok(bits) => unsafe { Self::adopt(bits) },
            Err(failure) => {
                // SAFETY: the caller gave up the value, and nothing took it over.
                drop(unsafe { ptr::read(value) });
                failure.raise()
            }
        }
    }
}
