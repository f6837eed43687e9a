//! The attributes that pin a plan.

use core::fmt::{self, Display, Formatter};

use super::rows::groups;
use super::text::{bracketed, from_fn, hex};
use crate::{DEFAULT_NAN, Encoding, FieldSpec, Form, Plan, Repr, Shape, Storage, Variant};

/// An enum with every tag pinned, from [`Plan::attributes`]. `Display` writes it as Rust source.
#[derive(Clone, Copy, Debug)]
pub struct Attributes<'a>(Plan<'a>);

impl<'a> Plan<'a> {
    /// Writes the enum out with the attributes that pin every word to what it is today.
    ///
    /// Automatic tags may change when the enum or this crate does. Copy these attributes to your
    /// enum before words go to a file or to code in another language. What has no effect on the
    /// words is left out: derives, generic parameters, doc comments and renames.
    ///
    /// ```
    /// use nanbox_core::NanBox;
    ///
    /// #[derive(NanBox)]
    /// enum Value { Float(f64), Int(i32) }
    ///
    /// let source = PackedValue::LAYOUT.attributes().to_string();
    /// assert!(source.contains("#[nanbox(tag = 0x"));
    /// ```
    #[must_use]
    pub const fn attributes(&self) -> Attributes<'a> {
        Attributes(*self)
    }
}

/// One `#[nanbox(…)]` line, which is written only if it gets a setting.
struct Line<'a, 'b> {
    f: &'a mut Formatter<'b>,
    indent: &'static str,
    open: bool,
}

impl Line<'_, '_> {
    fn add_if(&mut self, needed: bool, setting: impl Display) -> fmt::Result {
        match (needed, self.open) {
            (false, _) => return Ok(()),
            (true, false) => write!(self.f, "{}#[nanbox({setting}", self.indent)?,
            (true, true) => write!(self.f, ", {setting}")?,
        }
        self.open = true;
        Ok(())
    }

    fn close(self) -> fmt::Result {
        if self.open { self.f.write_str(")]\n") } else { Ok(()) }
    }
}

impl Display for Attributes<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let plan = &self.0;
        let mut line = Line { f, indent: "", open: false };
        match plan.encoding {
            Encoding::Nan => line.add_if(true, "encoding = nan"),
            Encoding::Offset(offset) => {
                line.add_if(true, format_args!("encoding = offset, offset = {}", hex(offset)))
            }
            Encoding::Tagged => line.add_if(true, "encoding = tagged"),
        }?;
        line.add_if(plan.nan != DEFAULT_NAN, format_args!("nan = {}", hex(plan.nan)))?;
        line.add_if(plan.signalling, "signalling")?;
        line.add_if(plan.copy, "copy")?;
        line.add_if(plan.niche.is_some(), "niche")?;
        line.close()?;
        writeln!(f, "enum {} {{", identifier(plan.name))?;
        for variant in plan.variants {
            settings(plan, variant, Line { f, indent: "    ", open: false })?;
            writeln!(
                f,
                "    {}{},",
                identifier(variant.name),
                bracketed(variant.fields, variant.fields.iter().map(field))
            )?;
        }
        f.write_str("}\n")
    }
}

fn settings(plan: &Plan<'_>, variant: &Variant, mut line: Line<'_, '_>) -> fmt::Result {
    let address_bits = if plan.encoding == Encoding::Tagged { 64 } else { 48 };
    let tag = |key: &'static str, form: &Form| {
        let (tag, low) = (form.tag, plan.encoding == Encoding::Tagged && form.tag <= 0xFFFF);
        from_fn(move |f| if low { write!(f, "{key} = {tag:#X}") } else { write!(f, "{key} = {}", hex(tag)) })
    };
    if let Some(form) = variant.form() {
        line.add_if(true, tag("tag", form))?;
        let needs_bits = match (variant.storage, variant.fields) {
            (Storage::Split, _) => true,
            (Storage::Inline, _) if form.pointer => form.bits != address_bits,
            (Storage::Inline, [only]) => !has_width(only.ty, &variant.shape, form.bits),
            (Storage::Inline, _) => form.bits != variant.shape.bits,
            _ => false,
        };
        let self_tagged = variant.storage == Storage::SelfTagged;
        line.add_if(form.shift != 0 && !self_tagged, format_args!("shift = {}", form.shift))?;
        line.add_if(needs_bits, format_args!("bits = {}", form.bits))?;
        line.add_if(self_tagged, "self_tag")?;
    }
    if let Some(heap) = &variant.heap {
        line.add_if(true, "spill")?;
        line.add_if(variant.inline.is_some(), tag("heap_tag", heap))?;
        line.add_if(heap.bits != address_bits, format_args!("heap_bits = {}", heap.bits))?;
    }
    groups(plan, variant)
        .try_for_each(|name| line.add_if(true, format_args!("group = {}", identifier(name))))?;
    line.close()
}

fn field(field: &FieldSpec) -> impl Display {
    from_fn(|f| {
        if let Some(shape) = field.shape.filter(|shape| !has_width(field.ty, shape, shape.bits)) {
            write!(f, "#[nanbox(bits = {})] ", shape.bits)?;
        }
        if !field.name.is_empty() {
            write!(f, "{}: ", identifier(field.name))?;
        }
        f.write_str(field.ty)
    })
}

/// Whether the type spelled `ty` is known to take this many `bits` without being told. Saying
/// the width of another does no harm, and keeps it fixed should the type change.
fn has_width(ty: &str, shape: &Shape, bits: u32) -> bool {
    match shape.repr {
        _ if bits == 0 || !shape.is_scalar() => true,
        Repr::Integer => ty.strip_prefix(['i', 'u']).is_some_and(|digits| digits.parse() == Ok(bits)),
        Repr::Bool => bits == 1,
        Repr::Char => bits == 21,
        Repr::F32 | Repr::Bytes | Repr::InlineBytes | Repr::InlineStr => bits == shape.significant,
        _ => false,
    }
}

/// A plan has names without their `r#`.
fn identifier(name: &str) -> impl Display {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false \
        final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static \
        struct trait true try type typeof unsafe unsized use virtual where while yield";
    let raw = KEYWORDS.split(' ').any(|keyword| keyword == name);
    from_fn(move |f| write!(f, "{}{name}", if raw { "r#" } else { "" }))
}
