//! What the diagram and the SVG both show: a row of bits for each form, and the single tests.

use core::fmt::{self, Display};

use super::parts::parts;
use super::text::{from_fn, hex};
use super::title::Title;
use crate::layout::Leaf;
use crate::{Encoding, Form, Plan, Repr, Set, Sharing, Storage, Test, Variant};

/// The words of one variant, inline or on the heap.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    plan: &'a Plan<'a>,
    pub(super) variant: &'a Variant,
    /// `None` for a bare float.
    pub(super) form: Option<&'a Form>,
    heap: bool,
}

/// What one bit of a row is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bit {
    /// Part of the tag.
    Fixed(bool),
    /// Part of the payload. The number tells neighbouring fields apart.
    Payload(Role, usize),
}

/// What a bit of a payload means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Role {
    pub(super) letter: char,
    pub(super) name: &'static str,
    pub(super) family: Family,
}

/// Roles that have one colour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Float,
    Scalar,
    Address,
}

const fn role(letter: char, name: &'static str, family: Family) -> Role {
    Role { letter, name, family }
}

impl<'a> Row<'a> {
    /// The row of a leaf, or for `None` that of the bare float.
    fn new(plan: &'a Plan<'a>, leaf: Option<&'a Leaf>) -> Option<Self> {
        let variant = match leaf {
            Some(leaf) => leaf.variant,
            None => plan.float.filter(|_| plan.has_bare_floats())?,
        };
        let (form, heap) = (leaf.map(|leaf| &leaf.form), leaf.is_some_and(|leaf| leaf.heap));
        Some(Self { plan, variant: &plan.variants[variant], form, heap })
    }

    pub(super) fn title(&self) -> Title<'a> {
        Title::new(self.plan, self.variant)
    }

    /// Its bits, from the highest down.
    pub(super) fn bits(&self) -> [Bit; 64] {
        core::array::from_fn(|column| self.bit(63 - column as u32))
    }

    fn bit(&self, at: u32) -> Bit {
        let float = |letter, name| Bit::Payload(role(letter, name, Family::Float), 0);
        let Some(form) = self.form else {
            return match (self.plan.encoding, at) {
                (Encoding::Offset(_), _) => float('f', "float plus offset"),
                (_, 63) => float('s', "sign"),
                (_, 52..) => float('e', "exponent"),
                _ => float('m', "mantissa"),
            };
        };
        if form.payload >> at & 1 == 0 {
            return Bit::Fixed(form.tag >> at & 1 == 1);
        } else if form.pointer {
            return Bit::Payload(role('p', "address", Family::Address), 0);
        } else if self.variant.storage == Storage::SelfTagged {
            return float('r', "rotated float");
        }
        let found = parts(self.variant, form).enumerate().find(|(_, part)| part.mask() >> at & 1 == 1);
        let Some((index, part)) = found else { return Bit::Fixed(false) };
        let (letter, name) = match part.shape.repr {
            Repr::Integer if part.shape.signed => ('i', "integer"),
            Repr::Integer => ('u', "unsigned"),
            Repr::Bool => ('b', "bool"),
            Repr::Char => ('c', "char"),
            Repr::F32 => ('g', "f32"),
            Repr::Bytes | Repr::InlineBytes | Repr::InlineStr => ('t', "text"),
            Repr::Enum(_) => ('k', "enum"),
            _ => ('x', "opaque"),
        };
        Bit::Payload(role(letter, name, Family::Scalar), index)
    }

    /// What the bits do not show, in brackets after a space; nothing if there is nothing to say.
    pub(super) fn notes(&self) -> impl Display {
        let has = |test: fn(&Form) -> bool| self.form.is_some_and(test);
        let facts = [
            (self.heap && self.variant.has_cell(), "on the heap"),
            (self.heap && !self.variant.has_cell(), "behind a handle"),
            (self.heap && self.variant.share != Sharing::None, "shared"),
            (!self.heap && has(|form| form.owns), "owns"),
            (has(|form| form.lends_zero && form.pointer), "not null"),
            (has(|form| form.lends_zero && !form.pointer), "not zero"),
        ];
        let facts = facts.into_iter().filter(|fact| fact.0).map(|fact| fact.1);
        let notes = facts.chain(groups(self.plan, self.variant));
        from_fn(move |f| match notes.clone().next() {
            Some(_) => write!(f, " [{}]", super::text::joined(notes.clone(), ", ")),
            None => Ok(()),
        })
    }

    /// Whether the two differ only in name and tag.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let traits = |row: &Self| {
            let form = row.form.map(|form| (form.payload, form.lends_zero));
            (form, row.heap, row.variant.share, row.variant.groups, row.variant.fields)
        };
        traits(self) == traits(other)
    }
}

/// The names of the groups that `variant` is in.
pub(super) fn groups<'a>(
    plan: &Plan<'a>,
    variant: &Variant,
) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
    let members = variant.groups;
    (0..64).zip(plan.groups).filter(move |(at, _)| members >> at & 1 == 1).map(|(_, name)| *name)
}

/// The rows of a plan, in the order of their tags: low tags first under `tagged`.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    plan: &'a Plan<'a>,
    /// The rank of the last row given. Finding each next one afresh needs no memory.
    last: Option<Rank>,
}

/// What rows are sorted by.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// The tag, with a low tag rotated to the top. `None` for the bare float, which comes first.
    tag: Option<u64>,
    index: usize,
}

impl<'a> Rows<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        Self { plan, last: None }
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let turn = if self.plan.encoding == Encoding::Tagged { 3 } else { 0 };
        let leaves = self.plan.leaves.iter().map(Some).chain([None]);
        let rows = leaves.filter_map(|leaf| Row::new(self.plan, leaf)).enumerate();
        let ranked = rows
            .map(|(index, row)| (Rank { tag: row.form.map(|form| form.tag.rotate_right(turn)), index }, row));
        let (rank, row) = ranked.filter(|&(rank, _)| Some(rank) > self.last).min_by_key(|&(rank, _)| rank)?;
        self.last = Some(rank);
        Some(row)
    }
}

/// How floats are stored, in a few words.
pub(super) fn summary(plan: &Plan<'_>) -> impl Display {
    from_fn(|f| match plan.encoding {
        Encoding::Nan => f.write_str("encoding = nan, with tags in the NaNs"),
        Encoding::Offset(offset) => write!(f, "encoding = offset, with {} added to floats", hex(offset)),
        Encoding::Tagged => f.write_str("encoding = tagged, with tags beside the payload"),
    })
}

/// The tests for the float, the owners and each group, with a label for each.
pub(super) fn tests(plan: &Plan<'_>) -> impl Iterator<Item = (impl Display, impl Display)> {
    let float = plan.float.map(|float| ("is the float", "", Set::Variant(float)));
    let groups = plan.groups.iter().enumerate().map(|(at, name)| ("is in ", *name, Set::Group(at)));
    float.into_iter().chain([("owns memory", "", Set::Owners)]).chain(groups).map(|(verb, name, set)| {
        let test = plan.test(set);
        let bare = plan.has_bare_floats() && matches!(set, Set::Variant(_));
        let text = from_fn(move |f| match test {
            Test::Lookup if bare => f.write_str("the word is a number, an infinity or the canonical NaN"),
            _ => describe(test, f),
        });
        (from_fn(move |f| write!(f, "{verb}{name}")), text)
    })
}

fn describe(test: Test, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let masked = |mask: u64| {
        from_fn(move |f| if mask == !0 { f.write_str("word") } else { write!(f, "word & {}", short(mask)) })
    };
    match test {
        Test::Constant(answer) => f.write_str(if answer { "always" } else { "never" }),
        Test::Mask { mask, value, equal } => {
            write!(f, "{} {} {}", masked(mask), if equal { "==" } else { "!=" }, short(value))
        }
        Test::NonNull { mask, value } => write!(f, "{} == {1} && word != {1}", masked(mask), short(value)),
        Test::Range { mask, start, span } => match (masked(mask), start.wrapping_add(span)) {
            // Each bound is written the way that makes it round.
            (word, u64::MAX) if start % 2 == 1 => write!(f, "{word} > {}", short(start - 1)),
            (word, u64::MAX) => write!(f, "{word} >= {}", short(start)),
            (word, end) if start == 0 && end % 2 == 0 => write!(f, "{word} <= {}", short(end)),
            (word, end) if start == 0 => write!(f, "{word} < {}", short(end + 1)),
            (word, end) if start <= end => write!(f, "{word} in {}..{}", short(start), short(end + 1)),
            (word, end) => write!(f, "{word} not in {}..{}", short(end + 1), short(start)),
        },
        Test::Lookup => f.write_str("no single test: a switch on the tag"),
    }
}

/// A low tag needs no leading zeros.
fn short(word: u64) -> impl Display {
    from_fn(move |f| if word <= 0xFFFF { write!(f, "{word:#X}") } else { hex(word).fmt(f) })
}
