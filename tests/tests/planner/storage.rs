//! Every storage that rebuilds its fields for a view refuses those that cannot be rebuilt.

use std::marker::PhantomData;

use nanbox_core::__private::{BORROWED, Both, Codec, Fault, Field, VariantSpec};
use nanbox_core::{Encoding, FieldSpec, Payload, Shape, Storage};

use crate::descriptors::Enum;

/// Not `Copy`, and too large for a view to hold.
#[derive(Payload)]
#[repr(align(16))]
struct Large<T>(T);

const TWO_FIELDS: &[FieldSpec] = &[FieldSpec::new("", "T", None), FieldSpec::new("", "U", None)];

/// The shape of a `T` beside a `U`, where both are type parameters.
fn beside<T: Payload, U: Payload>() -> Shape {
    <Both<Field<T, BORROWED>, Field<U, BORROWED>>>::SHAPE
}

/// The storage or the fault of a bare float, a self-tagged one, a split integer and an inline one.
fn outcomes(float: Shape, integer: Shape) -> [Result<Storage, Fault>; 4] {
    let spec = |shape| VariantSpec::new("Subject", shape, TWO_FIELDS);
    [
        outcome(Encoding::Nan, spec(float)),
        outcome(Encoding::Tagged, VariantSpec { self_tag: true, spill: true, ..spec(float) }),
        outcome(Encoding::Nan, VariantSpec { bits: Some(32), spill: true, ..spec(integer) }),
        outcome(Encoding::Nan, VariantSpec { bits: Some(32), ..spec(integer) }),
    ]
}

fn outcome(encoding: Encoding, variant: VariantSpec) -> Result<Storage, Fault> {
    let planned = Enum::of(encoding, vec![variant]).attempt();
    planned.fault(0).map_or(Ok(planned.plan().variants[0].storage), Err)
}

#[test]
fn a_number_beside_an_empty_field_is_stored_as_the_number() {
    let storages = [Storage::Float, Storage::SelfTagged, Storage::Split, Storage::Inline];
    assert_eq!(outcomes(beside::<f64, PhantomData<u8>>(), beside::<i64, ()>()), storages.map(Ok));
}

#[test]
fn text_beside_a_number_is_refused() {
    let faults = [false, true, true, false].map(|spill| Err(Fault::TextBesideOthers { spill }));
    assert_eq!(outcomes(beside::<f64, [u8; 0]>(), beside::<[u8; 0], i64>()), faults);
}

#[test]
fn a_payload_that_no_view_can_hold_is_refused() {
    assert_eq!(outcomes(beside::<Large<f64>, ()>(), beside::<Large<i64>, ()>()), [Err(Fault::Unlendable); 4]);
}

#[test]
fn a_spilled_float_that_is_more_than_its_bits_is_kept_whole() {
    let spilled = |shape| {
        outcome(
            Encoding::Tagged,
            VariantSpec { spill: true, ..VariantSpec::new("Subject", shape, TWO_FIELDS) },
        )
    };
    let mut owning = f64::SHAPE;
    owning.owns = true;
    assert_eq!(spilled(f64::SHAPE), Ok(Storage::HeapFloat));
    for shape in [beside::<f64, [u8; 0]>(), beside::<Large<f64>, ()>(), owning] {
        assert!(matches!(spilled(shape), Ok(Storage::Spilled(_))), "{shape:?}");
    }
}
