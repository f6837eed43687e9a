//! The rules for one variant on its own: from its attributes to forms that still lack their
//! automatic tags.

use super::fault::Fault;
use super::floats::Floats;
use super::form::Form;
use super::model::{Encoding, Storage, Variant};
use super::self_tag::{SELF_TAG_MASK, to_self_tagged};
use super::spec::Spec;
use crate::num::ones;
use crate::shape::{Fit, Repr, Shape, Sharing, VariantSpec};

/// The width of an automatic payload in the NaN space, and of an address there.
const NAN_PAYLOAD: u32 = 48;

/// Heap cells are allocated as aligned as their tag needs, up to 16 bytes.
const CELL: Shape =
    Shape { owns: true, nonzero: true, ..Shape::scalar(Repr::Pointer { align: 4, aligned: true }, 0) };

/// The attributes that apply to one form.
struct Request {
    bits: Option<i128>,
    shift: Option<i128>,
    tag: Option<u64>,
    /// Whether `bits` is spelled `heap_bits`.
    heap: bool,
}

/// Fills in the storage and the forms of `variant`, or at a fault leaves it without forms.
/// `has_float` says that the enum's float variant is another one.
pub(super) const fn variant(
    owner: &Spec<'_>,
    spec: &VariantSpec,
    has_float: bool,
    variant: &mut Variant,
) -> Result<(), Fault> {
    let storage = attempt!(storage(owner, spec, has_float));
    if !matches!(storage, Storage::Spilled(_)) {
        attempt!(check_view(spec, storage, variant.outer != variant.parts.0));
    }
    let has_cell = spec.spill && !matches!(storage, Storage::Wide | Storage::Nested);
    if has_cell && !cfg!(feature = "alloc") && !owner.copy {
        return Err(Fault::NeedsAlloc);
    }
    if owner.copy && (has_cell || spec.shape.owns || !spec.shape.copy) && !matches!(storage, Storage::Nested)
    {
        return Err(Fault::NotCopy { spills: has_cell });
    }
    if spec.share && has_cell {
        variant.share = attempt!(sharing(owner, spec, storage));
    } else if spec.share && !matches!(storage, Storage::Nested) && matches!(spec.fit, Fit::No) {
        return Err(Fault::NothingToShare);
    }
    let main = Request { bits: spec.bits, shift: spec.shift, tag: spec.tag, heap: false };
    match storage {
        Storage::Float | Storage::Nested => {}
        Storage::Inline => variant.inline = Some(attempt!(form(owner, &spec.shape, &main))),
        Storage::Split | Storage::Wide | Storage::SelfTagged => {
            let is_float = matches!(storage, Storage::SelfTagged);
            let inline = attempt!(if is_float { self_tagged(spec) } else { form(owner, &spec.shape, &main) });
            let heap = Request { bits: spec.heap_bits, shift: None, tag: spec.heap_tag, heap: true };
            let pointer =
                if let (Storage::Wide, Some((handle, _))) = (storage, owner.wide) { handle } else { &CELL };
            variant.heap = Some(attempt!(form(owner, pointer, &heap)));
            variant.inline = Some(inline);
        }
        Storage::HeapFloat | Storage::Spilled(_) => {
            let tag = if spec.tag.is_some() { spec.tag } else { spec.heap_tag };
            let heap = Request { bits: spec.heap_bits, shift: spec.shift, tag, heap: true };
            variant.heap = Some(attempt!(form(owner, &CELL, &heap)));
        }
    }
    variant.storage = match storage {
        Storage::Spilled(_) if spec.share => Storage::Spilled(variant.share),
        storage => storage,
    };
    Ok(())
}

/// How clones count their share of a cell. Two threads may share only what is `Send + Sync`, as a number is.
const fn sharing(owner: &Spec<'_>, spec: &VariantSpec, storage: Storage) -> Result<Sharing, Fault> {
    if owner.confined {
        Ok(Sharing::OneThread)
    } else if !spec.thread_safe && matches!(storage, Storage::Spilled(_)) {
        Err(Fault::SharedAcrossThreads)
    } else if cfg!(target_has_atomic = "ptr") {
        Ok(Sharing::Atomic)
    } else {
        Err(Fault::NeedsAtomics)
    }
}

/// Fields that are not on the heap as they are must be rebuilt for a view, from the word or from
/// the number in a cell. This checks that they can be. `in_parts` says that this is a nested variant or a
/// part of one, which can have a `Box` anywhere.
const fn check_view(spec: &VariantSpec, storage: Storage, in_parts: bool) -> Result<(), Fault> {
    let shape = &spec.shape;
    if shape.unlendable {
        Err(Fault::Unlendable)
    } else if shape.unique && spec.fields.len() > 1 && !in_parts {
        Err(Fault::UniqueBesideOthers)
    } else if shape.in_word && (spec.fields.len() > 1 || !matches!(storage, Storage::Inline)) {
        Err(Fault::TextBesideOthers { spill: spec.spill })
    } else {
        Ok(())
    }
}

const fn storage(owner: &Spec<'_>, spec: &VariantSpec, has_float: bool) -> Result<Storage, Fault> {
    let (shape, tagged) = (&spec.shape, matches!(owner.encoding, Encoding::Tagged));
    if spec.is_nested() {
        return if spec.is_sized_or_pinned_as_one() {
            Err(Fault::SettingsOnNested)
        } else {
            Ok(Storage::Nested)
        };
    }
    if spec.self_tag {
        return if shape.is_float() && !shape.owns {
            Ok(Storage::SelfTagged)
        } else {
            Err(Fault::SelfTagNeedsFloat)
        };
    }
    if spec.spill {
        return match (spec.bits, shape.repr) {
            (Some(_), Repr::Integer) if !shape.owns && owner.wide.is_some() => Ok(Storage::Wide),
            (Some(_), Repr::Integer) if !shape.owns => Ok(Storage::Split),
            (Some(_), Repr::Unfit(why)) => Err(Fault::Unfit { why, spill: true }),
            (Some(_), _) => Err(Fault::SpillNeedsInteger),
            // A float's cell holds its bits alone. One that is more than its bits is spilled whole.
            (None, Repr::Float)
                if !has_float && !shape.owns && check_view(spec, Storage::HeapFloat, false).is_ok() =>
            {
                Ok(Storage::HeapFloat)
            }
            (None, _) => Ok(Storage::Spilled(spec.sharing)),
        };
    }
    match shape.repr {
        Repr::Unfit(why) => Err(Fault::Unfit { why, spill: false }),
        // A bare float has no tag by which its destructor could be found.
        Repr::Float if shape.owns => Err(Fault::FloatWithDrop),
        Repr::Float if tagged => Err(Fault::FloatNeedsSpill),
        Repr::Float if spec.tag.is_some() || spec.bits.is_some() || spec.shift.is_some() => {
            Err(Fault::FloatHasNoTag)
        }
        Repr::Float => Ok(Storage::Float),
        _ => Ok(Storage::Inline),
    }
}

const fn self_tagged(spec: &VariantSpec) -> Result<Form, Fault> {
    if spec.bits.is_some() || spec.shift.is_some() {
        return Err(Fault::SelfTagHasNoField);
    }
    let form = Form { tag: 0, payload: !SELF_TAG_MASK, shift: 3, bits: 61, ..Form::NONE };
    let Some(word) = spec.tag else { return Ok(form) };
    // The pin is either the three tag bits or the whole word of `0.0`.
    let tag = word & SELF_TAG_MASK;
    if word == tag || word == to_self_tagged(0, tag) {
        Ok(Form { tag, pinned: true, ..form })
    } else {
        Err(Fault::BadSelfTag(word))
    }
}

const fn count(attribute: &'static str, value: i128, least: u32, most: u32) -> Result<u32, Fault> {
    if value >= least as i128 && value <= most as i128 {
        Ok(value as u32)
    } else {
        Err(Fault::BadCount { attribute, value, least, most })
    }
}

/// Checks the number given as `bits`, or as `heap_bits`.
const fn requested_width(shape: &Shape, bits: i128, heap: bool, tagged: bool) -> Result<u32, Fault> {
    // Fewer address bits would leave nothing above a page's alignment.
    let checked = attempt!(count(
        if heap { "heap_bits" } else { "bits" },
        bits,
        if shape.is_pointer() { 16 } else { 1 },
        64
    ));
    if matches!(shape.repr, Repr::Unit) || shape.is_never() {
        Err(Fault::BitsOnUnit)
    } else if shape.bits > 64 {
        // The fields are joined in 64 bits before the variant's own `bits` is checked.
        Err(Fault::TooWide { needs: shape.bits, free: if tagged { 63 } else { NAN_PAYLOAD } })
    } else if !shape.is_pointer() && !shape.can_resize(bits) {
        Err(Fault::CannotNarrow)
    } else {
        Ok(checked)
    }
}

/// A pointer's form leaves out all its alignment bits; the planner gives back those it can spare.
const fn form(owner: &Spec<'_>, shape: &Shape, request: &Request) -> Result<Form, Fault> {
    let tagged = matches!(owner.encoding, Encoding::Tagged);
    let (align, aligned, pointer) = match shape.repr {
        Repr::Pointer { align, aligned } => (if align < 12 { align } else { 12 }, aligned, true),
        _ => (0, false, false),
    };
    let bits = match request.bits {
        Some(bits) => attempt!(requested_width(shape, bits, request.heap, tagged)),
        None if !pointer => shape.bits,
        None if tagged && (!shape.code || request.tag.is_some() && request.shift.is_none()) => 64,
        None => NAN_PAYLOAD,
    };
    let shift = match request.shift {
        Some(shift) => attempt!(count("shift", shift, 0, 63)),
        None if !tagged || request.tag.is_some() || bits == 0 => 0,
        None if align >= 3 => 0,
        // At the top, where one shift extracts it, but never higher than a register's half.
        None if bits <= 32 => 32,
        None if bits <= 48 => 16,
        None => 64u32.saturating_sub(bits),
    };
    if shape.in_word && shift % 8 != 0 {
        return Err(Fault::TextOffByte);
    }
    let room = match (tagged, request.tag) {
        (false, None) => NAN_PAYLOAD,
        (true, None) if !pointer && shift == 0 => 63,
        _ => 64,
    };
    if bits as u64 + shift as u64 > room as u64 {
        return Err(if request.tag.is_some() && bits <= 64 {
            Fault::PastTheTop { shift, bits }
        } else {
            match request.shift {
                Some(_) if bits <= room => Fault::ShiftedOut { needs: bits, shift, room },
                _ if request.bits.is_some() => Fault::BitsTooMany { heap: request.heap, bits, free: room },
                _ => Fault::TooWide { needs: bits, free: room },
            }
        });
    }
    let mut form = Form {
        tag: 0,
        payload: (ones(bits) & !ones(align)) << shift,
        shift,
        bits,
        nonzero: shape.nonzero,
        lends_zero: false,
        pointer,
        owns: shape.owns,
        pinned: false,
        aligned,
        // A cell is aligned as its tag needs, which may be no more than 8.
        zeros: if aligned { (ones(align) & 7) << shift } else { 0 },
        distinguishing: u64::MAX,
    };
    if let Some(tag) = request.tag {
        (form.tag, form.pinned) = (tag, true);
        let clash = form.field(tag);
        if request.heap && clash != 0 {
            return Err(Fault::HeapRunsIntoTag { clash, shift });
        }
        if form.pointer && clash != 0 && clash < 1 << 12 {
            return Err(Fault::NotAligned { needs: 2 << clash.ilog2(), has: 1 << align });
        }
        if clash != 0 {
            return Err(Fault::RunsIntoTag { tag: tag & !(ones(align) << shift), shift, bits });
        }
        if !tagged {
            attempt!(Floats::new(owner.encoding, owner.nan).exclude(tag, form.payload, owner.signalling));
        }
    }
    Ok(form)
}
