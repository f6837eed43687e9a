//! What one word means.

mod display;

use super::title::Title;
use crate::num::{extend, fits, ones, shr};
use crate::{FieldSpec, Form, InlineBytes, InlineStr, Plan, Repr, Shape, Storage, Variant};

/// What a word means in a layout, from [`Plan::explain`]. `Display` says it in one line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation<'a> {
    /// The word in question.
    pub word: u64,
    /// The variant whose tag the word has, even if its payload is invalid. For a nested variant, it is the part.
    pub variant: Option<&'a Variant>,
    /// The payload, or why no value has this word.
    pub content: Result<Content, Flaw>,
    title: Option<Title<'a>>,
}

/// The payload of a well-formed word.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Content {
    /// The float variant's number.
    Float(f64),
    /// The bits of all fields together, sign- or zero-extended; zero if there are none.
    /// [`Explanation::fields`] takes them apart.
    Scalar(u64),
    /// As `Scalar`, but a field is opaque or has a destructor, so the bits alone prove nothing.
    Guarded(u64),
    /// The address that the payload is. Nothing is known about the memory there.
    Pointer(u64),
    /// The address of the heap cell that holds a spilled payload, or that in the handle of a wide integer.
    Heap(u64),
}

/// Why no value has a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// It is not a float and has no variant's tag.
    NoTag {
        /// The variant whose tag is the fewest bits away.
        nearest: &'static str,
        /// Those bits.
        differing: u64,
    },
    /// The payload is zero or null, which its type never is.
    Zero,
    /// The address is not a multiple of its pointee's alignment.
    Misaligned {
        /// The address.
        address: u64,
        /// The alignment, in bytes.
        align: u64,
    },
    /// A field is wider than its type, and its upper bits are not the type's sign or zero extension.
    OutOfRange {
        /// The bits of the field.
        field: u64,
        /// How many of them the type has.
        bits: u32,
    },
    /// This number is a surrogate or above `char::MAX`.
    NotChar(u32),
    /// No variant of a fieldless enum has this number.
    NoDiscriminant(i64),
    /// An [`InlineBytes`] has this length, which is more than five or leaves bytes set behind it.
    BadLength(u8),
    /// An [`InlineStr`] is not UTF-8 followed by padding.
    NotUtf8,
}

/// One field of an explained word. `Display` shows its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldValue {
    /// The field's name and type.
    pub field: &'static FieldSpec,
    /// What its bits mean.
    pub shape: Shape,
    /// Its bits, sign- or zero-extended; or its address.
    pub bits: u64,
}

impl<'a> Plan<'a> {
    /// Names the variant and payload of any word, or says why no value has it. It reads no memory
    /// and never panics, so it suits a word from a debugger or a crash dump.
    ///
    /// The word is one from `to_bits`. Under `niche`, memory holds that word XOR [`Plan::niche`].
    ///
    /// ```
    /// use nanbox_core::{Flaw, NanBox};
    ///
    /// #[derive(NanBox)]
    /// enum Value { Float(f64), #[nanbox(tag = 0xFFFF << 48)] Char(char) }
    ///
    /// let letter = PackedValue::LAYOUT.explain(0xFFFF_0000_0000_0061);
    /// assert_eq!(letter.to_string(), "0xFFFF_0000_0000_0061 is Char('a')");
    ///
    /// let surrogate = PackedValue::LAYOUT.explain(0xFFFF_0000_0000_D800);
    /// assert_eq!(surrogate.content, Err(Flaw::NotChar(0xD800)));
    /// ```
    #[must_use]
    pub fn explain(&self, word: u64) -> Explanation<'a> {
        let (variant, content) = if let Some((at, form)) = self.find(word) {
            (Some(at), content(&self.variants[at], form, word))
        } else if let Some(bits) = self.bare_float(word) {
            (self.float, Ok(Content::Float(f64::from_bits(bits))))
        } else {
            let distances =
                self.leaves.iter().map(|leaf| (leaf.variant, (word ^ leaf.form.tag) & leaf.form.mask()));
            match distances.min_by_key(|(_, differing)| differing.count_ones()) {
                Some((at, 0)) => (Some(at), Err(Flaw::Zero)),
                Some((at, differing)) => {
                    (None, Err(Flaw::NoTag { nearest: self.variants[at].name, differing }))
                }
                None => (None, Err(Flaw::NoTag { nearest: "", differing: 0 })),
            }
        };
        let variant = variant.map(|at| &self.variants[at]);
        Explanation { word, variant, content, title: variant.map(|variant| Title::new(self, variant)) }
    }
}

/// For a `word` that `form` matches.
fn content(variant: &Variant, form: &Form, word: u64) -> Result<Content, Flaw> {
    let (shape, field) = (&variant.shape, form.field(word));
    let aligned = |align: u32| match field & ones(align) {
        0 => Ok(field),
        _ => Err(Flaw::Misaligned { address: field, align: 1 << align }),
    };
    match (variant.scalar(word), shape.repr) {
        _ if variant.heap.as_ref() == Some(form) => aligned(if form.owns { 3 } else { 0 }).map(Content::Heap),
        (Some(bits), _) if variant.storage == Storage::SelfTagged => Ok(Content::Float(f64::from_bits(bits))),
        (Some(value), _) => Ok(Content::Scalar(value)),
        (None, Repr::Pointer { align, aligned: true }) => aligned(align).map(Content::Pointer),
        (None, Repr::Pointer { .. }) => Ok(Content::Pointer(field)),
        (None, _) => {
            let value = extend(field, form.bits, shape.signed);
            if !fits(value, shape.bits, shape.signed) {
                return Err(Flaw::OutOfRange { field, bits: shape.significant });
            }
            flaw(shape, value).map_or(Ok(Content::Guarded(value)), Err)
        }
    }
}

/// What is wrong with the low bits of `field` as a value of this `shape`.
fn flaw(shape: &Shape, field: u64) -> Option<Flaw> {
    let value = shape.value(field);
    match shape.repr {
        _ if !fits(value, shape.significant, shape.signed) => {
            Some(Flaw::OutOfRange { field: field & ones(shape.bits), bits: shape.significant })
        }
        _ if shape.nonzero && value == 0 => Some(Flaw::Zero),
        Repr::Char if char::from_u32(value as u32).is_none() => Some(Flaw::NotChar(value as u32)),
        Repr::InlineBytes if InlineBytes::from_field(value).is_none() => {
            Some(Flaw::BadLength((value >> 40) as u8))
        }
        Repr::InlineStr if InlineStr::from_field(value).is_none() => Some(Flaw::NotUtf8),
        Repr::Enum(names) if name_of(names, value).is_none() => Some(Flaw::NoDiscriminant(value as i64)),
        Repr::Pair(_) if shape.optional && value & 1 == 0 => {
            (value != 0).then_some(Flaw::OutOfRange { field: value, bits: 1 })
        }
        Repr::Pair([low, high]) => flaw(low, value).or_else(|| flaw(high, shr(value, low.bits))),
        _ => None,
    }
}

fn name_of(names: &[(&'static str, i64)], value: u64) -> Option<&'static str> {
    names.iter().find(|(_, number)| *number == value as i64).map(|(name, _)| *name)
}

impl Explanation<'_> {
    /// Whether `try_from_bits` accepts the word: it is valid, and trusting it can do no harm.
    #[must_use]
    pub const fn is_accepted(&self) -> bool {
        matches!(self.content, Ok(Content::Float(_) | Content::Scalar(_)))
    }

    /// The variant's fields with their values; none if the word is invalid or they are on the heap.
    pub fn fields(&self) -> impl Iterator<Item = FieldValue> + Clone + use<> {
        let payload = match self.content {
            Ok(Content::Float(float)) => Some(float.to_bits()),
            Ok(Content::Scalar(bits) | Content::Guarded(bits) | Content::Pointer(bits)) => Some(bits),
            Ok(Content::Heap(_)) | Err(_) => None,
        };
        let known = self.variant.map(|variant| (variant.fields, variant.shape)).zip(payload);
        known.into_iter().flat_map(|((fields, whole), payload)| {
            fields.iter().scan(payload, move |rest, field| {
                let shape = field.shape.unwrap_or(whole);
                let bits = if shape.is_pointer() { *rest } else { shape.value(*rest) };
                *rest = shr(*rest, shape.bits);
                Some(FieldValue { field, shape, bits })
            })
        })
    }
}
