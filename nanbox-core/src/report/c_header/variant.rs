//! The C constants and functions of one variant.

use core::fmt::{self, Display, Formatter};

use super::CHeader;
use super::names::{comment, number};
use super::part::{CPart, extract};
use super::predicates::matches;
use crate::report::parts::parts;
use crate::report::text::{from_fn, joined};
use crate::report::title::Title;
use crate::{Encoding, Form, Repr, Set, Shape, Storage, Variant};

/// Whether the variant's heap cell is one number, which C can read.
pub(super) fn spills_number(variant: &Variant) -> bool {
    matches!(variant.storage, Storage::Split | Storage::SelfTagged | Storage::HeapFloat)
}

/// Whether one of the fields is an `Option` that has a bit to say `Some`.
fn has_flag(shape: &Shape) -> bool {
    matches!(shape.repr, Repr::Pair(both) if shape.optional || both.iter().any(has_flag))
}

impl<'a> CHeader<'a> {
    pub(super) fn variant(&self, f: &mut Formatter<'_>, index: usize) -> fmt::Result {
        let variant = &self.plan.variants[index];
        let note = match (variant.inline, variant.heap) {
            _ if variant.is_nested() => ", whose parts follow the other variants",
            _ if variant.storage == Storage::Wide => {
                ", behind a handle that C cannot follow if it does not fit"
            }
            (Some(_), Some(_)) => ", on the heap if it does not fit",
            (None, Some(_)) => ", on the heap",
            (Some(form), None) if form.owns => ", which owns memory",
            _ => "",
        };
        writeln!(f, "\n// {}{note}", comment(Title::new(&self.plan, variant).signature()))?;
        if let Some(form) = variant.form() {
            self.constants(f, variant, form, ["TAG", "MASK", "PAYLOAD", "SHIFT"])?;
        }
        if let (Some(_), Some(heap)) = (&variant.inline, &variant.heap) {
            self.constants(f, variant, heap, ["HEAPTAG", "HEAPMASK", "HEAPPAYLOAD", "HEAPSHIFT"])?;
        }
        self.test(f, self.item("is", variant), Set::Variant(index))?;
        match (variant.storage, &variant.inline) {
            (Storage::Float | Storage::SelfTagged | Storage::HeapFloat, _) => self.float(f, variant),
            _ if variant.shape.is_never() => Ok(()),
            (_, Some(form)) => {
                let count = parts(variant, form).count();
                let parts = parts(variant, form).enumerate().map(|(at, part)| CPart {
                    part,
                    form,
                    prefix: self.prefix,
                    place: (count > 1).then_some(at),
                    spills: variant.heap.is_some(),
                });
                if has_flag(&variant.shape) {
                    writeln!(
                        f,
                        "// C cannot make this one: an Option in it is a bool, and then what Some holds."
                    )?;
                } else {
                    self.encoder(f, variant, parts.clone())?;
                }
                self.decoder(f, variant, parts)
            }
            (_, None) => Ok(()),
        }
    }

    fn constants(
        &self,
        f: &mut Formatter<'_>,
        variant: &'a Variant,
        form: &Form,
        roles: [&'static str; 4],
    ) -> fmt::Result {
        let values: [&dyn Display; 4] =
            [&number(form.tag), &number(form.mask()), &number(form.payload), &form.shift];
        let mut constants = roles.into_iter().zip(values);
        constants.try_for_each(|(role, value)| writeln!(f, "#define {} {value}", self.item(role, variant)))
    }

    fn encoder<'p>(
        &self,
        f: &mut Formatter<'_>,
        variant: &'a Variant,
        parts: impl Iterator<Item = CPart<'p>> + Clone,
    ) -> fmt::Result {
        let parameters = joined(parts.clone().map(CPart::parameter), ", ");
        let word = from_fn(|f| {
            self.item("TAG", variant).fmt(f)?;
            parts.clone().try_for_each(|part| write!(f, " | {}", part.encoded()))
        });
        if parts.clone().any(CPart::can_fail) {
            writeln!(f, "static inline bool {}({parameters}, uint64_t *word) {{", self.item("try", variant))?;
            parts.clone().try_for_each(|part| part.checks(f))?;
            writeln!(f, "    *word = {word};\n    return true;\n}}")
        } else {
            let parameters: &dyn Display = if parts.clone().count() == 0 { &"void" } else { &parameters };
            let name = self.item("from", variant);
            writeln!(f, "static inline uint64_t {name}({parameters}) {{\n    return {word};\n}}")
        }
    }

    fn decoder<'p>(
        &self,
        f: &mut Formatter<'_>,
        variant: &'a Variant,
        parts: impl Iterator<Item = CPart<'p>> + Clone,
    ) -> fmt::Result {
        let name = self.item(if variant.storage == Storage::Wide { "asinline" } else { "as" }, variant);
        match parts.clone().next() {
            None => return Ok(()),
            Some(only) if only.is_returned() => {
                writeln!(f, "static inline {}{name}(uint64_t word) {{", only.ty())?;
                if let Some(heap) = variant.heap.as_ref().filter(|_| variant.has_cell()) {
                    writeln!(
                        f,
                        "    if ({}) return ({}){};",
                        matches(heap),
                        only.ty().trim_end(),
                        self.cell(heap)
                    )?;
                }
                writeln!(f, "    return {};", only.decoded())?;
            }
            Some(_) => {
                let outputs = joined(parts.clone().map(CPart::output), ", ");
                writeln!(f, "static inline void {name}(uint64_t word, {outputs}) {{")?;
                parts.clone().try_for_each(|part| part.store(f))?;
            }
        }
        f.write_str("}\n")
    }

    /// The number in the heap cell that `word` points to.
    fn cell(&self, heap: &Form) -> impl Display {
        from_fn(|f| write!(f, "{}_cell({})", self.prefix, extract(heap.payload, heap.shift)))
    }

    /// The bits of the bare float in `word`.
    pub(super) fn float_bits(&self) -> impl Display {
        from_fn(|f| write!(f, "word{}", self.offset('-')))
    }

    fn offset(&self, sign: char) -> impl Display {
        from_fn(move |f| match self.plan.encoding {
            Encoding::Offset(_) => write!(f, " {sign} {}_OFFSET", self.prefix),
            _ => Ok(()),
        })
    }

    fn float(&self, f: &mut Formatter<'_>, variant: &'a Variant) -> fmt::Result {
        let (prefix, name) = (self.prefix, |role| self.item(role, variant));
        let decoder = from_fn(|f| write!(f, "static inline double {}(uint64_t word) {{", name("as")));
        match (&variant.inline, &variant.heap) {
            (_, None) => writeln!(
                f,
                "static inline uint64_t {}(double value) {{
    return {prefix}_canonical(value){};
}}
{decoder}
    return {prefix}_double({});
}}",
                name("from"),
                self.offset('+'),
                self.float_bits(),
            ),
            (None, Some(heap)) => {
                writeln!(f, "{decoder}\n    return {prefix}_double({});\n}}", self.cell(heap))
            }
            (Some(inline), Some(heap)) => writeln!(
                f,
                "static inline bool {}(double value, uint64_t *word) {{
    uint64_t bits = {prefix}_canonical(value);
    bits = (bits << 6 | bits >> 58) + {bias};
    bits = bits >> 1 | bits << 63;
    if ((bits & {}) != {}) return false;
    *word = bits;
    return true;
}}
{decoder}
    if ({}) return {prefix}_double({});
    word = (word << 1 | word >> 63) - {bias};
    return {prefix}_double(word >> 6 | word << 58);
}}",
                name("try"),
                name("MASK"),
                name("TAG"),
                matches(heap),
                self.cell(heap),
                bias = 2 * inline.tag + 1,
            ),
        }
    }
}
