//! Comparisons. They call the enum's own impl, which may be hand-written.

use core::mem::{MaybeUninit, discriminant};

use super::lend::Slot;
use super::{Schema, Word};

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// Runs `f` on both values as enums.
    #[inline(always)]
    pub fn with_both<R>(&self, other: &Self, f: impl FnOnce(&E, &E) -> R) -> R {
        self.with(|a| other.with(|b| f(a, b)))
    }

    /// The enum's answer to `==`.
    #[inline(always)]
    pub fn equals(&self, other: &Self) -> bool
    where
        E: PartialEq,
    {
        let (mut first, mut second) = (MaybeUninit::<E>::uninit(), MaybeUninit::<E>::uninit());
        let (mut a, mut b) = (Slot::new(&mut first), Slot::new(&mut second));
        let alike = self.dispatch(
            #[inline(always)]
            |variant| {
                let alike = other.is_variant(variant);
                if alike {
                    // SAFETY: both are of this variant.
                    unsafe { a.fill(self.bits(), variant) };
                    // SAFETY: as above.
                    unsafe { b.fill(other.bits(), variant) };
                }
                alike
            },
        );
        if alike {
            // SAFETY: the slot was filled from `self`.
            let a = unsafe { a.get() };
            // SAFETY: the slot was filled from `other`.
            equal(a, unsafe { b.get() }, true)
        } else {
            self.with(
                #[inline(always)]
                |a| {
                    other.with(
                        #[inline(always)]
                        |b| equal(a, b, false),
                    )
                },
            )
        }
    }
}

/// The only caller of the enum's `eq`. `alike` says whether both are of one variant: for a derived
/// `eq` the optimiser then sees that the answer is `false` without it, and needs no second `match`.
#[inline]
fn equal<E: PartialEq>(a: &E, b: &E, alike: bool) -> bool {
    (discriminant(a) == discriminant(b)) == alike && a == b
}
