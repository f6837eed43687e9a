//! Applying a plan's attributes gives the same words: the derive reads back what `attributes`
//! writes, and the planner gives what the text says.

use gallery::Object;
use nanbox_core::__private::{Spec, VariantSpec};
use nanbox_core::{Encoding, InlineStr, Layout, NanBox, Sharing, Storage, Variant};

use crate::plans::{self, constant, holding, planned};
use crate::subject::numbers;
use crate::zoo::Op;

/// Derives for an enum, and keeps its source.
macro_rules! with_source {
    ($($item:tt)*) => {
        #[derive(NanBox)]
        $($item)*

        const SOURCE: &str = stringify!($($item)*);
    };
}

with_source! {
    #[nanbox(encoding = offset, offset = 0x0002_0000_0000_0000, nan = 0xFFF8_0000_0000_0000, niche)]
    enum Pinned {
        #[nanbox(group = number)]
        Float(f64),
        #[nanbox(tag = 0xFFFE_0000_0000_0000, bits = 40, spill, heap_tag = 0xFFFF_0000_0000_0001, group = number)]
        Int(i64),
        #[nanbox(tag = 0xFFFF_0000_0000_0002, spill, heap_bits = 47)]
        Long(String),
        #[nanbox(tag = 0x0000_0000_0000_0000, bits = 49, group = r#ref)]
        Boxed(Box<Object>),
        #[nanbox(tag = 0xFFFD_0000_0000_0000, shift = 8)]
        Point { #[nanbox(bits = 5)] x: i32, r#type: u8, #[nanbox(bits = 4)] op: Op },
        #[nanbox(tag = 0x0000_0000_0000_0002)]
        Nil,
    }
}

#[test]
fn a_pinned_enum_gives_back_its_own_source() {
    let tokens = |source: &str| source.split_whitespace().collect::<String>();
    let source = PackedPinned::LAYOUT.attributes().to_string();
    assert_eq!(PackedPinned::Long(String::new()).to_bits() & PackedPinned::LONG_MASK, 0xFFFF_0000_0000_0002);
    assert_eq!(tokens(&source), tokens(SOURCE), "{source}");
    assert!(source.ends_with("\n    #[nanbox(tag = 0x0000_0000_0000_0002)]\n    Nil,\n}\n"));
}

/// The settings in `line`, if it is an attribute.
fn settings(line: &str) -> Option<impl Iterator<Item = (&str, &str)>> {
    let list = line.trim().strip_prefix("#[nanbox(")?.strip_suffix(")]")?;
    Some(list.split(", ").map(|setting| setting.split_once(" = ").unwrap_or((setting, ""))))
}

fn hex(text: &str) -> u64 {
    u64::from_str_radix(&text[2..].replace('_', ""), 16).unwrap()
}

/// Plans the variants of `layout` again, with no attributes but those that it writes.
fn replanned(layout: &Layout) -> Layout {
    let source = layout.attributes().to_string();
    let (mut lines, mut spec) = (source.lines().peekable(), Spec::new(layout.name, &[]));
    for setting in settings(lines.next().unwrap()).unwrap() {
        match setting {
            ("encoding", "nan" | "offset") => {}
            ("encoding", "tagged") => spec.encoding = Encoding::Tagged,
            ("offset", value) => spec.encoding = Encoding::Offset(hex(value)),
            ("nan", value) => spec.nan = hex(value),
            ("signalling", _) => spec.signalling = true,
            ("copy", _) => spec.copy = true,
            _ => panic!("{setting:?}"),
        }
    }
    lines.next();
    let mut variants = Vec::new();
    for Variant { name, shape, fields, storage, .. } in layout.variants {
        let sharing = if let Storage::Spilled(sharing) = storage { *sharing } else { Sharing::None };
        let mut variant = VariantSpec { sharing, ..VariantSpec::new(name, *shape, fields) };
        for setting in lines.next_if(|line| settings(line).is_some()).and_then(settings).into_iter().flatten()
        {
            match setting {
                ("tag", value) => variant.tag = Some(hex(value)),
                ("heap_tag", value) => variant.heap_tag = Some(hex(value)),
                ("bits", value) => variant.bits = value.parse().ok(),
                ("heap_bits", value) => variant.heap_bits = value.parse().ok(),
                ("shift", value) => variant.shift = value.parse().ok(),
                ("spill", _) => variant.spill = true,
                ("self_tag", _) => variant.self_tag = true,
                ("group", name) => {
                    variant.groups |= 1 << layout.groups.iter().position(|&group| group == name).unwrap()
                }
                _ => panic!("{setting:?}"),
            }
        }
        assert!(lines.next().unwrap().trim().starts_with(name));
        variants.push(variant);
    }
    planned::<40>(&Spec { groups: layout.groups, variants: &variants, ..spec })
}

fn check(layout: &Layout) {
    let pinned = replanned(layout);
    assert_eq!((pinned.encoding, pinned.nan, pinned.float), (layout.encoding, layout.nan, layout.float));
    for (before, after) in layout.variants.iter().zip(pinned.variants) {
        let words = |variant: &Variant| {
            let forms = [variant.inline, variant.heap]
                .map(|form| form.map(|form| (form.tag, form.payload, form.shift)));
            (variant.storage, variant.groups, forms)
        };
        assert_eq!(words(before), words(after), "{} in\n{}", before.name, layout.attributes());
        assert!(after.inline.iter().chain(&after.heap).all(|form| form.pinned), "{}", after.name);
    }
}

#[test]
fn the_gallery_and_the_zoo_keep_their_words() {
    plans::all().for_each(|layout| check(&layout));
}

fn random_variant(at: usize, choice: u64, encoding: Encoding) -> VariantSpec {
    let (name, narrow) = (format!("V{at}"), Some(48));
    let tagged = encoding == Encoding::Tagged;
    match choice % 10 {
        _ if at == 0 => {
            VariantSpec { spill: tagged, self_tag: tagged && choice & 1 == 0, ..holding::<f64>(name, "f64") }
        }
        0 => constant(name),
        1 => holding::<bool>(name, "bool"),
        2 => holding::<i32>(name, "i32"),
        3 => holding::<InlineStr>(name, "InlineStr"),
        4 => VariantSpec { bits: Some(1 + (choice >> 8) as i128 % 48), ..holding::<u64>(name, "u64") },
        5 => VariantSpec { bits: Some(32), spill: true, heap_bits: narrow, ..holding::<i64>(name, "i64") },
        6 => VariantSpec { spill: true, heap_bits: narrow, ..holding::<u64>(name, "u64") },
        7 => VariantSpec { bits: narrow, ..holding::<&Object>(name, "&Object") },
        _ => VariantSpec { bits: narrow, ..holding::<Box<Object>>(name, "Box<Object>") },
    }
}

#[test]
fn random_automatic_plans_keep_their_words() {
    let mut choices = numbers().map(|number| number.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32);
    for encoding in [Encoding::Nan, Encoding::Offset(1 << 49), Encoding::Tagged] {
        let mut shared_slots = 0;
        for len in (2..32).chain(2..32) {
            let variants: Vec<_> =
                (0..len).zip(&mut choices).map(|(at, choice)| random_variant(at, choice, encoding)).collect();
            let layout = planned::<40>(&Spec { encoding, ..Spec::new("Random", &variants) });
            check(&layout);
            let slot = if encoding == Encoding::Tagged { 7 } else { 0xFFFF << 48 };
            let pointers = layout.variants.iter().filter_map(Variant::form).filter(|form| form.pointer);
            let slots: std::collections::BTreeSet<_> = pointers.clone().map(|form| form.tag & slot).collect();
            shared_slots += usize::from(slots.len() < pointers.count());
        }
        assert!(shared_slots > 10, "{encoding:?}: pointers shared a slot in only {shared_slots} plans");
    }
}
