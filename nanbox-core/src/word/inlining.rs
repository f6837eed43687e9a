//! Has the optimiser inline the enum's own `clone` and `eq`, however large they are.
//!
//! LLVM inlines a large function only into its sole caller, and we need a copy in several places,
//! most of which then fold to a few instructions. So the sole caller is a wrapper that is always
//! inlined, and its own callers reach it through a pointer that LLVM resolves only after it has
//! filled the wrapper. Nothing but speed depends on this.

use core::ptr;

use super::Schema;

#[inline(always)]
pub(super) fn clone<E: Schema + Clone>(value: &E) -> E {
    #[inline(always)]
    fn wrapper<E: Clone>(value: &E, _: &E) -> E {
        value.clone()
    }
    E::call_late(wrapper, value, value, value)
}

#[inline(always)]
pub(super) fn eq<E: Schema + PartialEq>(a: &E, b: &E) -> bool {
    #[inline(always)]
    fn wrapper<E: PartialEq>(a: &E, b: &E) -> bool {
        a == b
    }
    E::call_late(wrapper, a, b, a)
}

/// The body of [`Schema::call_late`]. That `a` is `a_again` shows only once this is inlined.
#[inline(always)]
pub(super) fn call_late<E, R>(function: fn(&E, &E) -> R, a: &E, b: &E, a_again: *const E) -> R {
    let function = if ptr::eq(a, a_again) { function } else { |_: &E, _: &E| unreachable!() };
    function(a, b)
}
