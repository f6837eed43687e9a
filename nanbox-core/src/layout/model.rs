//! The result of planning: the words of every variant.

use super::floats::is_nan;
use super::form::Form;
use super::self_tag::{from_self_tagged, to_self_tagged};
use crate::num::{extend, min};
use crate::shape::{FieldSpec, Fit, Shape, Sharing};

/// The plan of a packed type, as its `LAYOUT` constant gives it. `Display` draws the bits.
pub type Layout = Plan<'static>;

/// The NaN that stands for every NaN, unless `nan = …` names another.
pub const DEFAULT_NAN: u64 = 0x7FF8_0000_0000_0000;

/// What `encoding = offset` adds to a float, unless `offset = …` says otherwise.
pub const DEFAULT_OFFSET: u64 = 1 << 49;

/// The words of every variant of an enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan<'a> {
    /// The name of the enum.
    pub name: &'a str,
    /// How floats are stored, and so where tags can go.
    pub encoding: Encoding,
    /// The bits of the only NaN that is ever stored.
    pub nan: u64,
    /// Whether pinned tags may be signalling NaNs.
    pub signalling: bool,
    /// Whether the packed type is `Copy`.
    pub copy: bool,
    /// Under `niche`, a word that no value has. Memory holds each word XOR this one.
    pub niche: Option<u64>,
    /// The names of the groups. [`Variant::groups`] has one bit for each.
    pub groups: &'a [&'a str],
    /// The variants, in the enum's order. After them come the parts of each that is [`Storage::Nested`].
    pub variants: &'a [Variant],
    /// Which of them is the float variant.
    pub float: Option<usize>,
    /// Every tagged set of words, in the order of the variants. The bare float is not among them.
    pub(crate) leaves: &'a [Leaf],
    /// The handle of the variants that are [`Storage::Wide`], and how it is spelled.
    pub(crate) wide: Option<(&'static Shape, &'static str)>,
}

/// One tagged set of words, and the variant that they belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Leaf {
    pub(crate) variant: usize,
    /// The enum's own variant, of which `variant` may be a part.
    pub(crate) outer: usize,
    /// Whether the words point to a cell that holds the variant's fields.
    pub(crate) heap: bool,
    pub(crate) form: Form,
}

/// How floats are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// As they are; tags are NaNs.
    Nan,
    /// With this number added; tags are NaNs plus the same number.
    Offset(u64),
    /// On the heap or self-tagged; tags are in the low bits.
    Tagged,
}

impl Encoding {
    /// What is added to a float's bits.
    #[inline(always)]
    #[must_use]
    pub const fn offset(self) -> u64 {
        if let Self::Offset(offset) = self { offset } else { 0 }
    }
}

/// One variant in a [`Plan`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variant {
    /// Its name in the enum.
    pub name: &'static str,
    /// Its fields, as the enum spells them.
    pub fields: &'static [FieldSpec],
    /// The shape of those fields together, before the variant's own `bits`.
    pub shape: Shape,
    /// Where the fields live.
    pub storage: Storage,
    /// Bit `n` is set if it belongs to group `n`.
    pub groups: u64,
    /// Its words while the fields are in the word. `None` for [`Storage::Float`] too.
    pub inline: Option<Form>,
    /// Its words while the fields are on the heap.
    pub heap: Option<Form>,
    /// The index of the enum's own variant: this one, or the one that it is a part of.
    pub outer: usize,
    /// The nested enum that declares it. Empty for the enum's own variants, and for a struct.
    pub owner: &'static str,
    /// The indices of its parts: from the first, to before the second. Unless it is nested, just its own.
    pub(crate) parts: (usize, usize),
    pub(crate) fit: Fit,
    /// How clones share its cell under `share`, which owns the value for all of them.
    pub(crate) share: Sharing,
}

/// Where a variant's fields live.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    /// In the word, beside a tag.
    Inline,
    /// The word is the float, plus the encoding's offset.
    Float,
    /// An integer: in the word if it fits, else in 8 bytes of heap.
    Split,
    /// A float: in the word if its exponent is common, else in 8 bytes of heap.
    SelfTagged,
    /// A float in 8 bytes of heap.
    HeapFloat,
    /// The whole enum value is on the heap.
    Spilled(Sharing),
    /// An integer: in the word if it fits, else behind the handle that `wide = …` names.
    Wide,
    /// It has no words of its own. Each variant of the enum that it holds is a part of it, and if it is
    /// inline only while its fields fit, the inline and the spilled form are parts too.
    Nested,
}

impl Variant {
    /// The form that `tag = …` pins and the `_TAG` constant describes: the inline one, or else
    /// the heap one.
    #[must_use]
    #[inline(always)]
    pub const fn form(&self) -> Option<&Form> {
        if self.inline.is_some() { self.inline.as_ref() } else { self.heap.as_ref() }
    }

    /// Whether it is on the heap as a whole enum.
    #[inline(always)]
    pub(crate) const fn is_whole(&self) -> bool {
        matches!(self.storage, Storage::Spilled(_))
    }

    /// Whether every word of it has something to drop.
    #[inline(always)]
    pub(crate) const fn always_owns(&self) -> bool {
        matches!(self.form(), Some(form) if form.owns)
    }

    #[inline(always)]
    pub(crate) const fn is_nested(&self) -> bool {
        matches!(self.storage, Storage::Nested)
    }

    /// Whether some of its words point to a cell of ours.
    #[inline(always)]
    pub(crate) const fn has_cell(&self) -> bool {
        matches!(&self.heap, Some(form) if form.owns)
    }

    /// Whether a value can have a `Box` or a cell of its own. The planner sums this up for a nested variant.
    #[inline(always)]
    pub(crate) const fn allocates(&self) -> bool {
        self.has_cell() || self.shape.unique
    }

    /// The number that an inline `word` of this variant holds, sign- or zero-extended, or `None`
    /// if it is not a valid payload or may not be made from bits.
    #[must_use]
    pub const fn scalar(&self, word: u64) -> Option<u64> {
        let Some(form) = &self.inline else { return None };
        if !form.matches(word) {
            return None;
        }
        if matches!(self.storage, Storage::SelfTagged) {
            return if self.shape.owns { None } else { Some(from_self_tagged(word, form.tag)) };
        }
        let value = extend(form.field(word), form.bits, self.shape.signed);
        let in_range = value == extend(value, min(form.bits, self.shape.bits), self.shape.signed);
        if in_range && self.shape.accepts(value) { Some(value) } else { None }
    }
}

impl Plan<'_> {
    /// Whether floats are stored without a tag.
    #[must_use]
    #[inline]
    pub const fn has_bare_floats(&self) -> bool {
        matches!(self.float, Some(float) if matches!(self.variants[float].storage, Storage::Float))
    }

    /// How many of the variants are the enum's own. The rest are their parts.
    #[must_use]
    pub const fn own_variants(&self) -> usize {
        each!(i in 0, self.variants.len() => if self.variants[i].is_nested() {
            return self.variants[i].parts.0;
        });
        self.variants.len()
    }

    /// The variant and form that `word` belongs to, unless it is a bare float or belongs to none.
    #[must_use]
    pub const fn find(&self, word: u64) -> Option<(usize, &Form)> {
        let mut leaves = self.leaves;
        while let [leaf, rest @ ..] = leaves {
            if leaf.form.matches(word) {
                return Some((leaf.variant, &leaf.form));
            }
            leaves = rest;
        }
        None
    }

    /// The word of a `variant` that holds this `number` inline, if it does and anyone may make that value.
    pub(crate) const fn scalar_word(&self, variant: usize, mut number: u64) -> Option<u64> {
        let variant = &self.variants[variant];
        if variant.shape.is_float() && is_nan(number) && number != self.nan {
            if variant.shape.exact {
                return None;
            }
            number = self.nan;
        }
        let word = match (variant.storage, &variant.inline) {
            (Storage::Float, _) => return Some(number.wrapping_add(self.encoding.offset())),
            (Storage::SelfTagged, Some(form)) => to_self_tagged(number, form.tag),
            (_, Some(form)) => form.tag | number << form.shift & form.payload,
            (_, None) => return None,
        };
        if matches!(variant.scalar(word), Some(held) if held == number) { Some(word) } else { None }
    }

    /// The `_TAG`, `_MASK` or `_PAYLOAD` constant of a variant, for `which` from 0 to 2, and from 3
    /// on those of its heap form. No word passes those of a bare float or a nested enum.
    pub(crate) const fn constant(&self, variant: usize, which: usize) -> u64 {
        let variant = match &self.variants[variant] {
            Variant { fit: Fit::Fitted, parts: (inline, end), .. } if *end == *inline + 2 => {
                &self.variants[*inline + which / 3]
            }
            variant => variant,
        };
        let form = if which < 3 { variant.form() } else { variant.heap.as_ref() };
        let form = if let Some(form) = form { form } else { &Form::NONE };
        [form.tag, form.mask(), form.payload][which % 3]
    }
}
