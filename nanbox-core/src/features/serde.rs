//! `Serialize` and `Deserialize`, for packed types and inline text.

use core::fmt;

use serde::de::{Error, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{InlineBytes, InlineStr};

#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    (Serialize [$($generics:tt)*] [$packed:ty] [$plain:ty] [$($predicates:tt)*]) => {
        #[automatically_derived]
        impl<$($generics)*> $crate::__private::serde::Serialize for $packed
        where
            for<'__any> $plain: $crate::__private::serde::Serialize,
            $($predicates)*
        {
            fn serialize<__S>(&self, __serializer: __S) -> $crate::__private::Result<__S::Ok, __S::Error>
            where
                __S: $crate::__private::serde::Serializer,
            {
                Self::with(self, |__value| $crate::__private::serde::Serialize::serialize(__value, __serializer))
            }
        }
    };
    (Deserialize [$($generics:tt)*] [$packed:ty] [$plain:ty] [$($predicates:tt)*]) => {
        // Not `automatically_derived`, or clippy would warn of a derive that skips our checks.
        impl<'__de, $($generics)*> $crate::__private::serde::Deserialize<'__de> for $packed
        where
            $plain: $crate::__private::serde::Deserialize<'__de>,
            $($predicates)*
        {
            fn deserialize<__D>(__deserializer: __D) -> $crate::__private::Result<Self, __D::Error>
            where
                __D: $crate::__private::serde::Deserializer<'__de>,
            {
                let __value = <$plain as $crate::__private::serde::Deserialize<'__de>>::deserialize(__deserializer)?;
                Self::try_pack(__value).map_err(<__D::Error as $crate::__private::serde::de::Error>::custom)
            }
        }
    };
}

/// As a string.
impl Serialize for InlineStr {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}

impl<'de> Deserialize<'de> for InlineStr {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(StrVisitor)
    }
}

struct StrVisitor;

impl Visitor<'_> for StrVisitor {
    type Value = InlineStr;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a string of at most {} bytes", InlineStr::CAPACITY)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<InlineStr, E> {
        InlineStr::new(text).map_err(E::custom)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<InlineStr, E> {
        let text =
            core::str::from_utf8(bytes).map_err(|_| E::invalid_value(Unexpected::Bytes(bytes), &self))?;
        self.visit_str(text)
    }
}

/// As a byte string.
impl Serialize for InlineBytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self)
    }
}

impl<'de> Deserialize<'de> for InlineBytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_bytes(BytesVisitor)
    }
}

struct BytesVisitor;

impl<'de> Visitor<'de> for BytesVisitor {
    type Value = InlineBytes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at most {} bytes", InlineBytes::CAPACITY)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<InlineBytes, E> {
        InlineBytes::new(bytes).map_err(E::custom)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<InlineBytes, E> {
        self.visit_bytes(text.as_bytes())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<InlineBytes, A::Error> {
        let (mut bytes, mut len) = ([0; InlineBytes::CAPACITY], 0);
        while let Some(byte) = items.next_element()? {
            *bytes.get_mut(len).ok_or_else(|| Error::invalid_length(len + 1, &self))? = byte;
            len += 1;
        }
        self.visit_bytes(&bytes[..len])
    }
}
