//! Proves that a plan is unambiguous, knowing nothing of how it was made.

use super::{Encoding, Fault, Form, Plan, Storage, Variant};
use crate::num::{keyed, ones, range_mut, run_end, shl, sort};

/// Checks a plan of at most `N` variants: every variant has words, no two share one, no float
/// lands on a tag, each payload has the room it claims, and the niche is nobody's word.
///
/// # Errors
///
/// The first variant at fault, and why.
pub const fn verify<const N: usize>(plan: &Plan<'_>) -> Result<(), (usize, Fault)> {
    let mut faults = [None; N];
    find_faults(plan, [[0; 2]; N].as_flattened_mut(), &mut faults);
    each!(i in 0, plan.variants.len() => if let Some(fault) = faults[i] {
        return Err((i, fault));
    });
    Ok(())
}

/// Adds a fault for each variant that has none yet. `keys` has room for every form.
pub(super) const fn find_faults(plan: &Plan<'_>, keys: &mut [u128], faults: &mut [Option<Fault>]) {
    let mut len = 0;
    each!(i in 0, plan.variants.len() => if faults[i].is_none() {
        let variant = &plan.variants[i];
        let complete = match variant.storage {
            Storage::Float => matches!(plan.float, Some(float) if float == i) && !matches!(plan.encoding, Encoding::Tagged),
            Storage::Inline => variant.inline.is_some() && variant.shape.bits <= 64,
            Storage::Split | Storage::SelfTagged => variant.inline.is_some() && variant.heap.is_some(),
            Storage::HeapFloat | Storage::Spilled(_) => variant.heap.is_some(),
        };
        if !complete {
            faults[i] = Some(Fault::Unplaced);
        }
        each!(id in 2 * i, 2 * i + 2 => if let Some(form) = plan.form(id) {
            match check_form(plan, form) {
                Ok(()) => (keys[len], len) = (id as u128, len + 1),
                Err(fault) => faults[i] = Some(fault),
            }
        });
    });
    separate(plan, keys.split_at_mut(len).0, faults);
    if let Some(niche) = plan.niche
        && spoils_niche(plan, niche)
        && faults[0].is_none()
    {
        faults[0] = Some(Fault::NoNiche);
    }
}

const fn check_form(plan: &Plan<'_>, form: &Form) -> Result<(), Fault> {
    let Form { tag, payload, shift, bits, .. } = *form;
    let field = shl(ones(bits), shift);
    let expected = if form.pointer { field & shl(!0, payload.trailing_zeros()) } else { field };
    if shift + bits > 64 || payload != expected {
        Err(Fault::PastTheTop { shift, bits })
    } else if form.lends_zero && !form.nonzero {
        Err(Fault::Unplaced)
    } else if tag & payload != 0 {
        Err(Fault::RunsIntoTag { tag, shift, bits })
    } else if matches!(plan.encoding, Encoding::Tagged) {
        Ok(())
    } else {
        plan.floats().exclude(tag, payload, plan.signalling)
    }
}

/// Splits the forms by the bits that all of them fix, and compares pairs only where none is left.
const fn separate(plan: &Plan<'_>, keys: &mut [u128], faults: &mut [Option<Fault>]) {
    if keys.len() < 2 {
        return;
    }
    if !sort_by_fixed_bits(plan, keys) {
        each!(i in 0, keys.len() => each!(j in 0, i => {
            let (a, b) = (plan.listed(keys[i]), plan.listed(keys[j]));
            if let Some(word) = a.shared_word(b) {
                let low_bits = a.pointer && a.field(word) < 64 && a.tag != b.tag || b.pointer && b.field(word) < 64 && a.tag != b.tag;
                let other = plan.variants[keys[j] as usize / 2].name;
                faults[keys[i] as usize / 2] = Some(Fault::Overlap { other, word, low_bits });
                break;
            }
            // The test of a form must leave out its zero word if that is another's.
            if b.matches(a.tag) && !a.lends_zero || a.matches(b.tag) && !b.lends_zero {
                faults[keys[i] as usize / 2] = Some(Fault::Unplaced);
            }
        }));
        return;
    }
    let mut start = 0;
    while start < keys.len() {
        let end = run_end(keys, start);
        if end - start > 1 {
            separate(plan, range_mut(keys, start, end), faults);
        }
        start = end;
    }
}

/// Sorts forms by their tags, as far as all of them fix those. Says whether any differ.
const fn sort_by_fixed_bits(plan: &Plan<'_>, keys: &mut [u128]) -> bool {
    let mut fixed = u64::MAX;
    each!(i in 0, keys.len() => fixed &= !plan.listed(keys[i]).payload);
    each!(i in 0, keys.len() => keys[i] = keyed(plan.listed(keys[i]).tag & fixed, keys[i] as usize));
    sort(keys);
    run_end(keys, 0) < keys.len()
}

/// Whether a value can have `word`, or XOR with it would change text that views borrow.
pub(super) const fn spoils_niche(plan: &Plan<'_>, word: u64) -> bool {
    if plan.has_bare_floats() && plan.floats().exclude(word, 0, true).is_err() {
        return true;
    }
    each!(i in 0, plan.variants.len() => {
        let Variant { shape, inline, heap, .. } = &plan.variants[i];
        if let Some(form) = inline && shape.in_word && word & form.payload != 0 {
            return true;
        }
        each!(side in 0, 2 => if let Some(form) = [inline, heap][side] && form.matches(word) && word & form.payload & form.zeros == 0 {
            return true;
        });
    });
    false
}
