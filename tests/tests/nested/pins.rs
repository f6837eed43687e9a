//! Pins and groups on inner variants, and on variants that are inline when they fit.

use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

use crate::Object;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Constant {
    #[nanbox(tag = 0x7FFC_0000_0000_0001)]
    Nil,
    #[nanbox(tag = 0x7FFD << 48, shift = 8)]
    Byte(u8),
    #[nanbox(tag = 0x7FFE << 48, bits = 40, spill, heap_tag = 0xFFFD << 48)]
    Int(i64),
    Unpinned(bool),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Pinned {
    #[nanbox(group = plain)]
    Float(f64),
    #[nanbox(group = plain, group = constant_or_range)]
    Constant(Constant),
    #[nanbox(spill, tag = 0x7FFF << 48, heap_tag = 0xFFFE << 48, group = constant_or_range)]
    Range(#[nanbox(bits = 16)] u32, #[nanbox(bits = 16)] u32),
    Object(Rc<Object>),
}

#[test]
fn pinned_inner_variants_have_their_words() {
    let word = |constant| PackedPinned::Constant(constant).to_bits();
    assert_eq!(word(Constant::Nil), 0x7FFC_0000_0000_0001);
    assert_eq!(word(Constant::Byte(0xAB)), 0x7FFD_0000_0000_AB00);
    assert_eq!(word(Constant::Int(-1)), 0x7FFE_00FF_FFFF_FFFF);
    assert_eq!(word(Constant::Int(i64::MAX)) >> 48, 0xFFFD);
    assert_eq!(
        PackedPinned::try_from_bits(0x7FFD_0000_0000_0100),
        Some(PackedPinned::Constant(Constant::Byte(1)))
    );
    assert_eq!(PackedPinned::try_from_bits(0x7FFD_0000_0000_0101), None);
}

#[test]
fn both_forms_of_a_variant_that_may_fit_are_pinned() {
    let (inline, heap) = (PackedPinned::Range(1, 2), PackedPinned::Range(1 << 16, 2));
    assert_eq!((inline.to_bits(), heap.to_bits() >> 48), (0x7FFF_0000_0002_0001, 0xFFFE));
    assert_eq!(inline.to_bits() & PackedPinned::RANGE_MASK, PackedPinned::RANGE_TAG);
    assert_eq!(heap.to_bits() & PackedPinned::RANGE_HEAP_MASK, PackedPinned::RANGE_HEAP_TAG);
}

#[test]
fn a_group_has_every_leaf_of_its_variants() {
    let groups = |packed: PackedPinned| (packed.is_plain(), packed.is_constant_or_range());
    for constant in [Constant::Nil, Constant::Int(0), Constant::Int(i64::MIN), Constant::Unpinned(true)] {
        assert_eq!(groups(PackedPinned::Constant(constant)), (true, true), "{constant:?}");
    }
    assert_eq!(groups(PackedPinned::Float(f64::NAN)), (true, false));
    assert_eq!(groups(PackedPinned::Range(0, 0)), (false, true));
    assert_eq!(groups(PackedPinned::Range(0, u32::MAX)), (false, true));
    assert_eq!(groups(PackedPinned::Object(Rc::new(Object(1)))), (false, false));
}
