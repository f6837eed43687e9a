//! Which words belong to which variant: plain numbers in, plain numbers out.
//!
//! Everything here is a `const fn`. The derive describes an enum as a [`Spec`]; [`plan`] turns
//! that into a [`Plan`], and runs the [`verify`] function on the result.

mod check;
#[allow(missing_docs, reason = "only tests see it")]
mod decoder;
#[allow(missing_docs, reason = "only generated code sees it")]
mod fault;
mod floats;
mod order;
mod planner;
mod settle;
mod slots;
#[allow(missing_docs, reason = "only generated code sees it")]
mod spec;
mod test;
mod unused;
mod verifier;

pub use decoder::{Decoder, MAX_KEY_BITS};
pub use fault::Fault;
pub(crate) use floats::{SELF_TAG_MASK, from_self_tagged, is_nan, to_self_tagged};
pub use planner::{Planned, plan};
pub use spec::{FieldSpec, Spec, VariantSpec};
pub use test::{Set, Test};
pub use verifier::verify;

use crate::Shape;
use crate::num::{extend, min};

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
    /// The variants, in the enum's order.
    pub variants: &'a [Variant],
    /// Which of them is the float variant.
    pub float: Option<usize>,
    /// Every tagged set of words, in the order of the variants. The bare float is not among them.
    pub(crate) leaves: &'a [Leaf],
}

/// One tagged set of words, and the variant that they belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Leaf {
    pub(crate) variant: usize,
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
}

/// Whether clones of a spilled value share one heap cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sharing {
    /// Each has its own.
    None,
    /// They do, and never leave their thread: `Rc<str>`.
    OneThread,
    /// They do, with an atomic count: `Arc<str>`, `&str`.
    Atomic,
}

/// A set of words: `tag`, with any of the bits of `payload` added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Form {
    /// The word whose payload is zero.
    pub tag: u64,
    /// The bits that vary. For a pointer, this leaves out the low bits that tags use.
    pub payload: u64,
    /// The lowest bit of the field.
    pub shift: u32,
    /// The width of the field, or of the address.
    pub bits: u32,
    /// Whether the payload is never zero, so that `tag` itself is not one of the words.
    pub nonzero: bool,
    /// Whether another variant has taken the word `tag`.
    pub lends_zero: bool,
    /// Whether the payload is an address.
    pub pointer: bool,
    /// Whether a word of this form has something to drop.
    pub owns: bool,
    /// Whether an attribute chose the tag.
    pub pinned: bool,
    /// Whether the low bits outside `payload` are zero by the payload's type.
    pub(crate) aligned: bool,
    /// The bits of the word that alignment keeps zero in the payload.
    pub(crate) zeros: u64,
}

impl Form {
    /// Stands where a variant has no such form. It matches no word.
    pub(crate) const NONE: Self = Self {
        tag: 1,
        payload: u64::MAX,
        shift: 0,
        bits: 0,
        nonzero: false,
        lends_zero: false,
        pointer: false,
        owns: false,
        pinned: false,
        aligned: false,
        zeros: 0,
    };

    /// The bits that identify the form: `word & mask() == tag`.
    #[must_use]
    #[inline]
    pub const fn mask(&self) -> u64 {
        !self.payload
    }

    /// The form without the payload bits that alignment keeps zero.
    #[inline(always)]
    pub(crate) const fn tight(&self) -> Self {
        Self { payload: self.payload & !self.zeros, ..*self }
    }

    /// Whether `word` is one of the form's words. Its payload may still be invalid.
    #[must_use]
    #[inline]
    pub const fn matches(&self, word: u64) -> bool {
        word & !self.payload == self.tag && !(self.nonzero && word == self.tag)
    }

    /// The payload of `word`, moved down to bit 0: the field's bits, or the address.
    #[inline(always)]
    #[must_use]
    pub const fn field(&self, word: u64) -> u64 {
        (word & self.payload).unbounded_shr(self.shift)
    }

    /// A word that both forms have.
    pub(crate) const fn shared_word(&self, other: &Self) -> Option<u64> {
        if (self.tag ^ other.tag) & !self.payload & !other.payload != 0 {
            return None;
        }
        let lowest = self.tag | other.tag;
        if self.matches(lowest) && other.matches(lowest) {
            return Some(lowest);
        }
        let free = self.payload & other.payload;
        if free == 0 { None } else { Some(lowest | 1 << free.trailing_zeros()) }
    }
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

    /// Whether a value can have a `Box` or a cell of its own.
    #[inline(always)]
    pub(crate) const fn allocates(&self) -> bool {
        self.heap.is_some() || self.shape.unique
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
    /// Form `2 * i` is the inline form of variant `i`, and form `2 * i + 1` its heap form.
    #[inline]
    pub(crate) const fn form(&self, id: usize) -> Option<&Form> {
        let variant = &self.variants[id / 2];
        if id.is_multiple_of(2) { variant.inline.as_ref() } else { variant.heap.as_ref() }
    }

    /// The form whose number is the low half of a sort key.
    const fn listed(&self, key: u128) -> &Form {
        self.form(key as usize).expect("only forms that exist are listed")
    }

    /// Whether floats are stored without a tag.
    #[must_use]
    #[inline]
    pub const fn has_bare_floats(&self) -> bool {
        matches!(self.float, Some(float) if matches!(self.variants[float].storage, Storage::Float))
    }

    /// The variant and form that `word` belongs to, unless it is a bare float or belongs to none.
    #[must_use]
    pub const fn find(&self, word: u64) -> Option<(usize, &Form)> {
        each!(id in 0, 2 * self.variants.len() => if let Some(form) = self.form(id) && form.matches(word) {
            return Some((id / 2, form));
        });
        None
    }

    /// The word of a value that can be made from nothing: the first variant without a payload, or
    /// else `0.0`, or else the first scalar's zero or one.
    pub(crate) fn any_word(&self) -> Option<u64> {
        let scalars = self.variants.iter().filter_map(|variant| {
            let form = variant.inline?;
            let self_tagged = variant.storage == Storage::SelfTagged;
            let zero = if self_tagged { to_self_tagged(0, form.tag) } else { form.tag };
            let word =
                [zero, zero | 1 << form.shift].into_iter().find(|&word| variant.scalar(word).is_some())?;
            Some((form.payload == 0, word))
        });
        let unit = scalars.clone().find(|&(unit, _)| unit).map(|(_, word)| word);
        let zero = self.has_bare_floats().then(|| self.encoding.offset());
        unit.or(zero).or_else(|| scalars.map(|(_, word)| word).next())
    }

    /// The `_TAG`, `_MASK` or `_PAYLOAD` constant of a variant, for `which` from 0 to 2, and from 3
    /// on those of its heap form. No word passes those of a bare float.
    pub(crate) const fn constant(&self, variant: usize, which: usize) -> u64 {
        let variant = &self.variants[variant];
        let form = if which < 3 { variant.form() } else { variant.heap.as_ref() };
        let form = if let Some(form) = form { form } else { &Form::NONE };
        [form.tag, form.mask(), form.payload][which % 3]
    }
}
