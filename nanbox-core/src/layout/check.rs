//! The rules for one variant on its own: from its attributes to forms that still lack their
//! automatic tags.

use super::floats::{Floats, SELF_TAG_MASK, to_self_tagged};
use super::{Encoding, Fault, Form, Spec, Storage, Variant, VariantSpec};
use crate::num::{min, ones};
use crate::{Repr, Shape, Unfit};

/// The width of an automatic payload in the NaN space, and of an address there.
pub(super) const NAN_PAYLOAD: u32 = 48;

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

/// A variant that has no words, for one that is skipped or at fault.
pub(super) const fn wordless(spec: &VariantSpec) -> Variant {
    let VariantSpec { name, fields, shape, groups, .. } = *spec;
    Variant { name, fields, shape, storage: Storage::Inline, groups, inline: None, heap: None }
}

/// `has_float` says that the enum's float variant is another one.
pub(super) const fn variant(owner: &Spec<'_>, spec: &VariantSpec, has_float: bool) -> Result<Variant, Fault> {
    let tagged = matches!(owner.encoding, Encoding::Tagged);
    let mut variant = wordless(spec);
    variant.storage = attempt!(storage(spec, tagged, has_float));
    if spec.spill && !cfg!(feature = "alloc") {
        return Err(Fault::NeedsAlloc);
    }
    if owner.copy && (spec.spill || spec.shape.owns || !spec.shape.copy) {
        return Err(Fault::NotCopy);
    }
    let main = Request { bits: spec.bits, shift: spec.shift, tag: spec.tag, heap: false };
    let heap = Request { bits: spec.heap_bits, shift: None, tag: spec.heap_tag, heap: true };
    match variant.storage {
        Storage::Float => {}
        Storage::Inline => variant.inline = Some(attempt!(form(owner, &spec.shape, &main))),
        Storage::Split => {
            variant.inline = Some(attempt!(form(owner, &spec.shape, &main)));
            variant.heap = Some(attempt!(form(owner, &CELL, &heap)));
        }
        Storage::SelfTagged => {
            variant.inline = Some(attempt!(self_tagged(spec)));
            variant.heap = Some(attempt!(form(owner, &CELL, &heap)));
        }
        Storage::HeapFloat | Storage::Spilled(_) => {
            let tag = if spec.tag.is_some() { spec.tag } else { spec.heap_tag };
            variant.heap = Some(attempt!(form(owner, &CELL, &Request { shift: spec.shift, tag, ..heap })));
        }
    }
    Ok(variant)
}

const fn storage(spec: &VariantSpec, tagged: bool, has_float: bool) -> Result<Storage, Fault> {
    let shape = &spec.shape;
    if spec.self_tag {
        return if shape.is_float() && !shape.owns {
            Ok(Storage::SelfTagged)
        } else {
            Err(Fault::SelfTagNeedsFloat)
        };
    }
    if spec.spill {
        return match (spec.bits, shape.repr) {
            (Some(_), Repr::Integer) if !shape.owns => Ok(Storage::Split),
            (Some(_), _) => Err(Fault::SpillNeedsInteger),
            (None, Repr::Float) if !has_float => Ok(Storage::HeapFloat),
            (None, _) => Ok(Storage::Spilled(spec.sharing)),
        };
    }
    let free = if tagged { 63 } else { NAN_PAYLOAD };
    match shape.repr {
        Repr::Unfit(why) => Err(Fault::Unfit { why, free }),
        // A bare float has no tag by which its destructor could be found.
        Repr::Float if shape.owns => Err(Fault::Unfit { why: Unfit::Type, free }),
        Repr::Float if tagged => Err(Fault::FloatNeedsSpill),
        Repr::Float if spec.tag.is_some() || spec.bits.is_some() || spec.shift.is_some() => {
            Err(Fault::FloatHasNoTag)
        }
        Repr::Float => Ok(Storage::Float),
        _ if shape.unlendable => Err(Fault::Unlendable),
        _ if shape.unique && spec.fields.len() > 1 => Err(Fault::UniqueBesideOthers),
        _ if shape.in_word && spec.fields.len() > 1 => Err(Fault::TextBesideOthers),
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

const fn width(shape: &Shape, request: &Request, tagged: bool) -> Result<u32, Fault> {
    let Some(bits) = request.bits else {
        return Ok(match (shape.is_pointer(), tagged) {
            (false, _) => shape.bits,
            (true, true) if !shape.code || request.tag.is_some() && request.shift.is_none() => 64,
            (true, _) => NAN_PAYLOAD,
        });
    };
    // Fewer address bits would leave nothing above a page's alignment.
    let checked = attempt!(count(
        if request.heap { "heap_bits" } else { "bits" },
        bits,
        if shape.is_pointer() { 16 } else { 1 },
        64
    ));
    if matches!(shape.repr, Repr::Unit) {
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
    let bits = attempt!(width(shape, request, tagged));
    let shift = match request.shift {
        Some(shift) => attempt!(count("shift", shift, 0, 63)),
        None if !tagged || request.tag.is_some() || bits == 0 => 0,
        None if matches!(shape.repr, Repr::Pointer { align: 3.., .. }) => 0,
        // At the top, where one shift extracts it, but never higher than a register's half.
        None if bits <= 32 => 32,
        None if bits <= 48 => 16,
        None => 64u32.saturating_sub(bits),
    };
    if shape.in_word && !shift.is_multiple_of(8) {
        return Err(Fault::TextOffByte);
    }
    let room = match (tagged, request.tag) {
        (false, None) => NAN_PAYLOAD,
        (true, None) if !shape.is_pointer() && shift == 0 => 63,
        _ => 64,
    };
    if bits.saturating_add(shift) > room {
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
    let (align, aligned) = match shape.repr {
        Repr::Pointer { align, aligned } => (min(align, 12), aligned),
        _ => (0, false),
    };
    let mut form = Form {
        tag: 0,
        payload: (ones(bits) & !ones(align)) << shift,
        shift,
        bits,
        nonzero: shape.nonzero,
        lends_zero: false,
        pointer: shape.is_pointer(),
        owns: shape.owns,
        pinned: false,
        aligned,
        // A cell is aligned as its tag needs, which may be no more than 8.
        zeros: if aligned { ones(min(align, 3)) << shift } else { 0 },
    };
    if let Some(tag) = request.tag {
        (form.tag, form.pinned) = (tag, true);
        let clash = form.field(tag);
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
