//! One number, pointer or text of a payload in C: its type, its checks and its conversions.

use core::fmt::{self, Display, Formatter};

use super::names::{Prefix, comment, number};
use crate::num::{fits, ones};
use crate::report::parts::Part;
use crate::report::text::from_fn;
use crate::{Form, Repr};

#[derive(Clone, Copy)]
pub(super) struct CPart<'a> {
    pub(super) part: Part,
    pub(super) form: &'a Form,
    pub(super) prefix: Prefix<'a>,
    /// Its place among several parts, or `None` if it is the only one.
    pub(super) place: Option<usize>,
    /// Whether numbers that do not fit are on the heap.
    pub(super) spills: bool,
}

/// The bits of `word` under `mask`, moved down by `shift`.
pub(super) fn extract(mask: u64, shift: u32) -> impl Display {
    from_fn(move |f| match shift {
        1..64 => write!(f, "(word >> {shift} & {})", number(mask >> shift)),
        _ => write!(f, "(word & {})", number(mask)),
    })
}

impl CPart<'_> {
    fn name(self, stem: &'static str) -> impl Display {
        from_fn(move |f| {
            f.write_str(stem)?;
            self.place.map_or(Ok(()), |place| place.fmt(f))
        })
    }

    /// How many bytes text has room for; `None` if this is not text.
    fn text_size(self) -> Option<u32> {
        match self.part.shape.repr {
            Repr::Bytes | Repr::InlineStr => Some(self.part.shape.significant / 8),
            Repr::InlineBytes => Some(5),
            _ => None,
        }
    }

    /// Whether the decoder returns it, rather than writing it through a pointer.
    pub(super) fn is_returned(self) -> bool {
        self.place.is_none() && self.text_size().is_none()
    }

    /// The width of the C integer that has exactly its values, if there is one.
    fn exact_width(self) -> Option<u32> {
        let (bits, plain) =
            (self.part.shape.significant, matches!(self.part.shape.repr, Repr::Integer | Repr::Opaque));
        (plain && matches!(bits, 8 | 16 | 32 | 64) && !self.part.is_cut() && !self.spills).then_some(bits)
    }

    /// Its C type, ready for a name to follow. A number that needs a check is 64 bits wide, so
    /// that C does not cut it before the check sees it.
    pub(super) fn ty(self) -> &'static str {
        let shape = self.part.shape;
        let width = (self.exact_width().unwrap_or(64) / 8).ilog2() as usize;
        match shape.repr {
            Repr::Bool => "bool ",
            Repr::Char => "uint32_t ",
            Repr::F32 => "float ",
            Repr::Bytes | Repr::InlineBytes => "uint8_t ",
            Repr::InlineStr => "char ",
            // ISO C converts no function pointer to `void *`.
            Repr::Pointer { .. } if shape.code => "uintptr_t ",
            Repr::Pointer { .. } => "void *",
            _ if shape.signed => ["int8_t ", "int16_t ", "int32_t ", "int64_t "][width],
            _ => ["uint8_t ", "uint16_t ", "uint32_t ", "uint64_t "][width],
        }
    }

    /// The encoder's parameters for it.
    pub(super) fn parameter(self) -> impl Display {
        let (ty, value) = (self.ty(), self.name("value"));
        from_fn(move |f| match (self.part.shape.repr, self.text_size()) {
            (Repr::Bytes, Some(size)) => write!(f, "const {ty}{value}[{size}]"),
            (_, Some(_)) => write!(f, "const {ty}*{value}, size_t {}", self.name("length")),
            (Repr::Pointer { .. }, _) if !self.part.shape.code => write!(f, "const {ty}{value}"),
            _ => write!(f, "{ty}{value}"),
        })
    }

    /// The decoder's parameters for it.
    pub(super) fn output(self) -> impl Display {
        let (ty, value) = (self.ty(), self.name("value"));
        from_fn(move |f| match (self.part.shape.repr, self.text_size()) {
            (Repr::Bytes, Some(size)) => write!(f, "{ty}{value}[{size}]"),
            (_, Some(size)) => write!(f, "{ty}{value}[{size}], size_t *{}", self.name("length")),
            _ => write!(f, "{ty}*{value}"),
        })
    }

    /// The parameter as a `uint64_t`, sign- or zero-extended.
    fn bits(self) -> impl Display {
        let (prefix, value, length) = (self.prefix, self.name("value"), self.name("length"));
        from_fn(move |f| match (self.part.shape.repr, self.text_size()) {
            (Repr::Bytes, Some(size)) => write!(f, "{prefix}_pack({value}, {size}, {size}, 0)"),
            (Repr::InlineBytes, _) => {
                write!(f, "({prefix}_pack({value}, {length}, 5, 0) | (uint64_t){length} << 40)")
            }
            (Repr::InlineStr, _) => write!(f, "{prefix}_pack({value}, {length}, 6, 0xFF)"),
            (Repr::F32, _) => write!(f, "{prefix}_floatbits({value})"),
            (Repr::Pointer { .. }, _) => write!(f, "(uint64_t)(uintptr_t){value}"),
            _ => write!(f, "(uint64_t){value}"),
        })
    }

    /// The parameter in its place in the word.
    pub(super) fn encoded(self) -> impl Display {
        let Part { shape, shift, bits } = self.part;
        let field = from_fn(move |f| match shape.signed {
            true => write!(f, "({} & {})", self.bits(), number(ones(bits))),
            false => self.bits().fmt(f),
        });
        from_fn(move |f| if matches!(shift, 1..64) { write!(f, "{field} << {shift}") } else { field.fmt(f) })
    }

    /// Whether [`Self::checks`] has any.
    pub(super) fn can_fail(self) -> bool {
        crate::report::text::length(from_fn(|f| self.checks(f))) > 0
    }

    /// The statements that return `false` for a parameter that has no word.
    pub(super) fn checks(self, f: &mut Formatter<'_>) -> fmt::Result {
        let (shape, value, length) = (self.part.shape, self.name("value"), self.name("length"));
        let mut refuse = |condition: fmt::Arguments<'_>| writeln!(f, "    if ({condition}) return false;");
        if shape.nonzero {
            refuse(format_args!("!{value}"))?;
        }
        match shape.repr {
            Repr::Pointer { align, aligned } => {
                let room = self.form.payload >> self.form.shift & !ones(if aligned { align } else { 0 });
                return if room == !0 {
                    Ok(())
                } else {
                    refuse(format_args!("{} & {}", self.bits(), number(!room)))
                };
            }
            Repr::Char => refuse(format_args!("{value} > 0x10FFFF || {value} >> 11 == 0xD800 >> 11"))?,
            Repr::InlineBytes => refuse(format_args!("{length} > 5"))?,
            Repr::InlineStr => {
                refuse(format_args!("{length} > 6 || !{}_utf8({value}, {length})", self.prefix))?
            }
            _ => {}
        }
        let natural = match shape.repr {
            Repr::Integer | Repr::Opaque | Repr::Enum(_) => self.exact_width().unwrap_or(64),
            Repr::Char => 21,
            _ => shape.significant,
        };
        match self.part.range() {
            (bits, _) if bits >= natural || matches!(shape.repr, Repr::Enum(_)) => {}
            (bits, true) => refuse(format_args!("({} + {}) >> {bits}", self.bits(), number(1 << bits >> 1)))?,
            (bits, false) => refuse(format_args!("{} >> {bits}", self.bits()))?,
        }
        if let Repr::Enum(names) = shape.repr { self.enum_check(f, names) } else { Ok(()) }
    }

    fn enum_check(self, f: &mut Formatter<'_>, names: &[(&str, i64)]) -> fmt::Result {
        let (bits, signed) = self.part.range();
        writeln!(f, "    switch ({}) {{", self.name("value"))?;
        for (name, number) in names.iter().filter(|(_, number)| fits(*number as u64, bits, signed)) {
            writeln!(f, "    case {number}: break; // {}", comment(name))?;
        }
        f.write_str("    default: return false;\n    }\n")
    }

    /// Its bits in `word`, moved down.
    fn field(self) -> impl Display {
        extract(self.part.mask() & self.form.payload, self.part.shift)
    }

    /// Its value in `word`, unless it is text.
    pub(super) fn decoded(self) -> impl Display {
        let (ty, field, bits) = (self.ty().trim_end(), self.field(), self.part.bits);
        from_fn(move |f| match self.part.shape.repr {
            Repr::Bool => write!(f, "{field} != 0"),
            Repr::F32 => write!(f, "{}_float({field})", self.prefix),
            Repr::Pointer { .. } if !self.part.shape.code => write!(f, "({ty})(uintptr_t){field}"),
            _ if self.part.range().1 && self.exact_width() != Some(bits) => {
                write!(f, "({ty})(({field} ^ {0}) - {0})", number(!(ones(bits) >> 1) & ones(bits)))
            }
            _ => write!(f, "({ty}){field}"),
        })
    }

    /// The statements that write it through the decoder's parameters.
    pub(super) fn store(self, f: &mut Formatter<'_>) -> fmt::Result {
        let (prefix, value, length) = (self.prefix, self.name("value"), self.name("length"));
        let Some(size) = self.text_size() else { return writeln!(f, "    *{value} = {};", self.decoded()) };
        writeln!(f, "    {prefix}_unpack({}, {size}, {value});", self.field())?;
        match self.part.shape.repr {
            Repr::InlineBytes => writeln!(f, "    *{length} = (size_t)({} >> 40);", self.field()),
            Repr::InlineStr => writeln!(f, "    *{length} = {prefix}_length({value});"),
            _ => Ok(()),
        }
    }
}
