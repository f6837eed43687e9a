//! Random enums, as the derive would describe them.

use std::num::NonZeroU16;
use std::ptr::NonNull;
use std::rc::Rc;

use nanbox_core::__private::{Planned, Spec, VariantSpec, plan};
use nanbox_core::{Encoding, InlineStr, Payload, Shape};
use proptest::prelude::*;
use proptest::sample::select;

#[repr(align(8))]
pub struct Eight;
#[repr(align(64))]
struct SixtyFour;

pub const CAPACITY: usize = 160;

#[derive(Clone, Debug)]
pub struct Enum {
    pub encoding: Encoding,
    pub nan: u64,
    pub niche: bool,
    pub signalling: bool,
    pub variants: Vec<VariantSpec>,
}

impl Enum {
    pub fn of(encoding: Encoding, variants: Vec<VariantSpec>) -> Self {
        Self { encoding, nan: nanbox_core::DEFAULT_NAN, niche: false, signalling: false, variants }
    }

    /// The plan, unless it has a fault.
    pub fn plan(&self) -> Option<Box<Planned<CAPACITY>>> {
        let planned = self.attempt();
        let clean =
            planned.enum_fault().is_none() && (0..self.variants.len()).all(|at| planned.fault(at).is_none());
        clean.then_some(planned)
    }

    pub fn attempt(&self) -> Box<Planned<CAPACITY>> {
        let Self { encoding, nan, niche, signalling, .. } = *self;
        let groups = &["first", "second"];
        Box::new(plan(&Spec {
            encoding,
            nan,
            niche,
            signalling,
            groups,
            ..Spec::new("Value", &self.variants)
        }))
    }
}

pub fn holding<T: Payload>() -> VariantSpec {
    VariantSpec::new(std::any::type_name::<T>(), T::SHAPE, &[])
}

pub fn float(encoding: Encoding, self_tag: bool) -> VariantSpec {
    let tagged = encoding == Encoding::Tagged;
    VariantSpec { spill: tagged, self_tag: tagged && self_tag, ..holding::<f64>() }
}

pub fn small() -> impl Strategy<Value = VariantSpec> {
    prop_oneof![
        2 => Just(holding::<()>()),
        3 => select(vec![holding::<bool>(), holding::<char>(), holding::<i8>(), holding::<NonZeroU16>(), holding::<i32>(), holding::<f32>()]),
    ]
}

pub fn aligned_pointer() -> impl Strategy<Value = VariantSpec> {
    select(vec![
        holding::<Box<Eight>>(),
        holding::<Rc<Eight>>(),
        holding::<Option<Rc<Eight>>>(),
        holding::<&Eight>(),
        holding::<Box<SixtyFour>>(),
        VariantSpec { spill: true, ..VariantSpec::new("spilled", <() as Payload>::SHAPE, &[]) },
    ])
}

fn awkward() -> impl Strategy<Value = VariantSpec> {
    let sized = |spec: VariantSpec, bits: i128| VariantSpec { bits: Some(bits), ..spec };
    let raw = vec![
        holding::<*const u8>(),
        holding::<NonNull<Eight>>(),
        holding::<Box<u16>>(),
        holding::<fn()>(),
        holding::<InlineStr>(),
    ];
    prop_oneof![
        3 => select(raw),
        1 => (1..=63i128).prop_map(move |bits| sized(holding::<i64>(), bits)),
        1 => (1..=63i128).prop_map(move |bits| VariantSpec { spill: true, ..sized(holding::<u64>(), bits) }),
        1 => (aligned_pointer(), 32..=48i128).prop_map(move |(spec, bits)| if spec.spill { spec } else { sized(spec, bits) }),
        1 => (1..=40u32).prop_map(|bits| VariantSpec::new("handle", Shape::opaque(bits), &[])),
        1 => (small(), 0..=16i128).prop_map(|(spec, shift)| VariantSpec { shift: Some(shift), ..spec }),
    ]
}

pub fn encoding() -> impl Strategy<Value = Encoding> {
    select(vec![Encoding::Nan, Encoding::Offset(1 << 49), Encoding::Tagged])
}

/// A tag near those that real engines choose.
fn pin(encoding: Encoding) -> impl Strategy<Value = u64> {
    let top = prop_oneof![4 => 0xFFF8..=0xFFFFu64, 2 => 0x7FF8..=0x7FFFu64, 1 => 0xFFF0..=0xFFF7u64];
    let low = prop_oneof![4 => Just(0), 2 => 0..8u64, 1 => 0..64u64, 1 => (1..4u64).prop_map(|n| n << 32), 1 => Just(1 << 47)];
    (top, low, 0..8u64).prop_map(move |(top, low, tag)| match encoding {
        Encoding::Tagged => low | tag,
        _ => (top << 48 | low).wrapping_add(encoding.offset()),
    })
}

/// Any enum. `pins` is the share of variants that have a `tag`.
pub fn any_enum(pins: f64) -> impl Strategy<Value = Enum> {
    let encodings = prop_oneof![4 => encoding(), 1 => select(vec![1 << 48, 7 << 48, 1 << 51, 0x8003 << 48, 12345]).prop_map(Encoding::Offset)];
    let nans = select(vec![0x7FF8 << 48, 0x7FF8 << 48, 0xFFF8 << 48, 0x7FFC << 48 | 1, u64::MAX]);
    (encodings, nans, any::<[bool; 2]>(), prop_oneof![3 => 1..8usize, 1 => 8..40usize]).prop_flat_map(
        move |(encoding, nan, [niche, signalling], len)| {
            let variant = prop_oneof![5 => small(), 4 => aligned_pointer(), 2 => awkward()];
            let groups = prop_oneof![3 => Just(0), 1 => 0..4u64].boxed();
            let variant = (variant, groups.clone(), 0.0..1.0, pin(encoding)).prop_map(
                move |(spec, groups, chance, tag)| VariantSpec {
                    groups,
                    tag: (chance < pins).then_some(tag),
                    ..spec
                },
            );
            let float = proptest::option::weighted(0.8, (any::<bool>(), groups));
            (proptest::collection::vec(variant, 1..=len), float).prop_map(move |(mut variants, self_tag)| {
                variants.extend(
                    self_tag
                        .map(|(self_tag, groups)| VariantSpec { groups, ..self::float(encoding, self_tag) }),
                );
                Enum { encoding, nan, niche, signalling, variants }
            })
        },
    )
}
