//! Every feature that needs no heap.

#[allow(clippy::wildcard_imports, reason = "each crate chooses what is in scope")]
use crate::scope::*;

/// A fieldless enum as a payload.
#[derive(Payload, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract = -5,
}

/// A newtype of a float as a payload.
#[derive(Payload, Clone, Copy, Debug, PartialEq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub struct Real(pub f64);

/// A struct as a payload.
#[derive(Payload, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub struct Position {
    /// Narrowed.
    #[nanbox(bits = 20)]
    pub line: u32,
    /// Whole.
    pub column: u16,
}

/// A payload with a parameter.
#[derive(Payload, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub struct Wrapper<T>(pub T);

/// A payload without bits.
#[derive(Payload, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub struct Marker;

/// A function pointer that is generic over a lifetime, behind an alias.
pub type Native = fn(&i32) -> i32;

const INDEX_BITS: u32 = 40;

/// Every kind of inline payload, and every style of variant.
#[derive(NanBox, Clone, Copy, Debug)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(copy, niche)]
#[non_exhaustive]
pub enum Scalar<'a> {
    /// The float.
    #[nanbox(group = number)]
    Float(f64),
    /// An integer.
    #[nanbox(group = number)]
    Int(i32),
    /// A narrowed integer.
    #[nanbox(bits = INDEX_BITS)]
    Index(i64),
    /// A primitive by its path.
    Bool(::core::primitive::bool),
    /// A unit variant. Its docs link to a method of the enum alone: [`Self::is_falsy`].
    Nil,
    /// No fields in parentheses.
    Empty(),
    /// No fields in braces.
    Blank {},
    /// Three fields.
    Triple(i8, i16, char),
    /// Named fields.
    Range {
        /// Narrowed.
        #[nanbox(bits = 24)]
        start: u32,
        /// Whole.
        len: u16,
    },
    /// A reference.
    Borrowed(&'a i32),
    /// A reference to the enum itself.
    Outer(::core::option::Option<&'a Self>),
    /// A raw pointer.
    Raw(*mut i32),
    /// A function pointer.
    Fn(fn(&i32) -> i32),
    /// One behind an alias.
    Native(Native),
    /// Inline text.
    Text(InlineStr),
    /// Inline bytes.
    Bytes([u8; 4]),
    /// A derived enum.
    Operator(Operator),
    /// A derived struct.
    Position(Position),
    /// Derived wrappers.
    Wrapped(Wrapper<i16>, Marker),
    /// Its methods would clash with those of the group.
    #[nanbox(rename = number_literal)]
    Number(f32),
    /// Never compiled.
    #[cfg(false)]
    Absent(Missing),
}

impl Scalar<'_> {
    /// Whether a condition fails on the value.
    #[must_use]
    pub const fn is_falsy(&self) -> ::core::primitive::bool {
        ::core::matches!(self, Self::Nil)
    }
}

/// Pinned tags, and names of the user's choice.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(packed = Word, view = WordView, kind = WordTag, signalling, nan = 0xFFF8_0000_0000_0000)]
pub enum Pinned {
    /// The float, in a newtype.
    Real(Real),
    /// Pinned to a signalling NaN.
    #[nanbox(tag = 0x7FF1_0000_0000_0000, shift = 8)]
    Int(i32),
    /// Placed by the planner.
    Nil,
}

/// No payloads, every forwarded trait, and variants named like items of the expansion.
#[derive(NanBox, Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(encoding = offset, offset = 1 << 48)]
pub enum Keyword {
    /// Its methods are named after a keyword.
    #[default]
    Type,
    /// So are these.
    Super,
    /// Like a method.
    Kind,
    /// Like a method and an associated type.
    View,
    /// Like an associated type.
    Holder,
    /// Like another.
    Output,
    /// Like a variant of the prelude.
    None,
    /// Generated code has to name it all the same.
    #[deprecated]
    Old,
}

/// Type and const parameters, a default and a `where` clause.
#[derive(NanBox, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(encoding = tagged)]
pub enum Generic<'a, T, const BITS: u32 = 20>
where
    T: ::core::marker::Copy,
{
    /// The parameter itself.
    Item(T),
    /// A pointer to it.
    #[nanbox(bits = 48, shift = 16)]
    Borrowed(&'a T),
    /// A width that is a parameter.
    #[nanbox(bits = BITS)]
    Index(u32),
    /// Independent of the parameters.
    Nil,
}

/// A nested enum, with every style of variant.
#[derive(Payload, Clone, Copy, Debug, PartialEq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub enum Amount {
    /// Behind a handle when it is wide.
    #[nanbox(bits = 40, spill)]
    Whole(i64),
    /// The float.
    Real(f64),
    /// Named fields.
    Ratio {
        /// Narrowed.
        #[nanbox(bits = 20)]
        above: i32,
        /// Whole.
        below: u16,
    },
    /// A unit variant.
    Unknown,
    /// Generated code has to name it all the same.
    #[deprecated]
    Old(),
}

/// A nested enum with parameters.
#[derive(Payload, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub enum Place<'a, T> {
    /// The parameter itself.
    Here(T),
    /// A pointer to it.
    There(&'a T),
}

/// A payload without values.
#[derive(Payload, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub enum Never {}

/// The adapter of another crate's type.
#[derive(Clone, Copy, Debug)]
pub struct AsNumber;

impl Convert<::core::net::Ipv4Addr> for AsNumber {
    type Stored = u32;

    fn store(address: ::core::net::Ipv4Addr) -> u32 {
        ::core::net::Ipv4Addr::to_bits(address)
    }

    fn load(stored: u32) -> ::core::net::Ipv4Addr {
        ::core::net::Ipv4Addr::from_bits(stored)
    }
}

/// Nested enums, wide integers, an adapter, and the small types of `core`.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(copy, wide = &'a i64)]
pub enum Nested<'a> {
    /// With accessors for no binding, one and two.
    #[nanbox(inner(
        unknown = Wrapper(Amount::Unknown),
        whole(n: i64) = Wrapper(Amount::Whole(n)),
        ratio(above: i32, below: u16) = Wrapper(Amount::Ratio { above, below }),
    ))]
    Amount(Wrapper<Amount>),
    /// Behind a handle when it is wide.
    #[nanbox(bits = 48, spill)]
    Int(i64),
    /// In a named field.
    Place {
        /// The enum.
        place: Place<'a, i32>,
    },
    /// Adapted.
    Host(#[nanbox(with = AsNumber)] ::core::net::Ipv4Addr),
    /// Small types side by side.
    Small(::core::cmp::Ordering, ::core::option::Option<char>, (i8, u8)),
    /// Never made.
    Never(Never),
}

/// The bits of a float.
#[derive(NanBox, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub enum Ieee {
    /// The float.
    Bits(#[nanbox(float)] ::core::primitive::u64),
}

/// Unused, private and undocumented: the generated items must not be what lints complain about.
#[derive(NanBox)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[allow(dead_code)]
enum Single {
    Only(i32),
}

#[cfg(test)]
#[allow(redundant_imports, reason = "one crate has no prelude")]
mod tests {
    use ::core::option::Option::{self, Some};
    use ::core::{assert, assert_eq, assert_ne, matches};

    use super::{Amount, Nested, PackedIeee, PackedNested, Place, Wrapper};
    use super::{
        Generic, GenericRef, Keyword, Operator, Pinned, Position, Real, Scalar, ScalarKind, ScalarRef,
    };
    use super::{PackedGeneric, PackedKeyword, PackedScalar, Word, WordTag};

    #[test]
    fn scalars_come_back() {
        assert_eq!(
            ::core::mem::size_of::<Option<PackedScalar<'_>>>(),
            ::core::mem::size_of::<PackedScalar<'_>>()
        );
        assert!(matches!(PackedScalar::Triple(-1, 2, 'x').view(), ScalarRef::Triple(-1, 2, 'x')));
        assert!(matches!(PackedScalar::Range(7, 8).unpack(), Scalar::Range { start: 7, len: 8 }));
        assert_eq!(PackedScalar::pack(Scalar::Borrowed(&3)).as_borrowed(), Some(&3));
        assert_eq!(PackedScalar::Native(|n| n + 1).as_native().unwrap()(&1), 2);
        assert_eq!(PackedScalar::Operator(Operator::Subtract).as_operator(), Some(Operator::Subtract));
        let position = Position { line: 9, column: 4 };
        assert_eq!(PackedScalar::Position(position).as_position(), Some(position));
        assert_eq!(PackedScalar::Index(-1).kind(), ScalarKind::Index);
        assert!(PackedScalar::Int(1).is_number() && !PackedScalar::Nil.is_number());
        assert!(PackedScalar::try_pack(Scalar::Index(1 << 40)).is_err());
    }

    #[test]
    fn layouts_and_parameters_apply() {
        assert_eq!(Word::Int(1).to_bits(), 0x7FF1_0000_0000_0100);
        assert_eq!(Word::Nil.kind(), WordTag::Nil);
        let half = Word::Real(Real(0.5));
        assert_eq!(half.float_add(&half).unwrap().unpack(), Pinned::Real(Real(1.0)));
        assert!(matches!(PackedGeneric::<i16>::Item(-2).view(), GenericRef::Item(-2)));
        assert!(PackedGeneric::<i16, 4>::try_pack(Generic::Index(16)).is_err());
    }

    #[test]
    fn nested_and_wide_values_come_back() {
        let wide = PackedNested::pack_in(Nested::Amount(Wrapper(Amount::Whole(i64::MAX))), |_| &i64::MAX);
        assert_eq!((wide.as_whole(), wide.wide_handle()), (Some(i64::MAX), Some(&i64::MAX)));
        assert_eq!(
            PackedNested::Amount(Wrapper(Amount::Ratio { above: -1, below: 2 })).as_ratio(),
            Some((-1, 2))
        );
        assert_eq!(PackedNested::Place(Place::There(&3)).as_place(), Some(Place::There(&3)));
        let host = ::core::net::Ipv4Addr::LOCALHOST;
        assert_eq!(PackedNested::Host(host).unpack(), Nested::Host(host));
        assert_eq!(PackedIeee::Bits(1).as_bits(), Some(1));
    }

    #[test]
    fn traits_are_those_of_the_enum() {
        assert_eq!(<PackedKeyword as ::core::default::Default>::default().unpack(), Keyword::Type);
        assert!(PackedKeyword::Super < PackedKeyword::View);
        assert_ne!(PackedKeyword::Kind, PackedKeyword::None);
    }
}
