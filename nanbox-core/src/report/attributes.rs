//! The attributes that pin a plan.

use core::fmt::{self, Display, Formatter};

use super::rows::groups;
use super::text::{bracketed, from_fn, hex};
use super::title::{Title, declared};
use crate::shape::Fit;
use crate::{DEFAULT_NAN, Encoding, FieldSpec, Form, Plan, Repr, Shape, Sharing, Storage, Variant};

/// An enum with every tag pinned, from [`Plan::attributes`]. `Display` writes it as Rust source.
#[derive(Clone, Copy, Debug)]
pub struct Attributes<'a>(Plan<'a>);

impl<'a> Plan<'a> {
    /// Writes the enum out with the attributes that pin every word to what it is today.
    ///
    /// Automatic tags may change when the enum or this crate does. Copy these attributes to your
    /// enum before words go to a file or to code in another language. What has no effect on the
    /// words is left out: derives, generic parameters, doc comments and renames. The pins for the variants
    /// of nested enums follow in comments, which also name any that no attribute can pin.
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
        plan.wide.map_or(Ok(()), |(_, handle)| line.add_if(true, format_args!("wide = {handle}")))?;
        line.close()?;
        writeln!(f, "enum {} {{", identifier(plan.name))?;
        let (own, parts) = plan.variants.split_at(plan.own_variants());
        for variant in own {
            let mut line = Line { f, indent: "    ", open: false };
            match variant.fit {
                Fit::Fitted => fitted_settings(plan, variant.parts.1 - 1, &mut line),
                _ => settings(plan, variant, &mut line),
            }?;
            groups(plan, variant)
                .try_for_each(|name| line.add_if(true, format_args!("group = {}", identifier(name))))?;
            line.close()?;
            let fields = variant.fields.iter().map(|spec| field(spec, variant.fit == Fit::Fitted));
            writeln!(f, "    {}{},", identifier(variant.name), bracketed(variant.fields, fields))?;
        }
        f.write_str("}\n")?;
        parts.iter().try_for_each(|part| part_comment(plan, part, f))
    }
}

/// What goes on the variant of a nested enum that this part is, or why nothing can.
fn part_comment(plan: &Plan<'_>, part: &Variant, f: &mut Formatter<'_>) -> fmt::Result {
    let (title, name) = (Title::new(plan, part), declared(part.owner, part.name));
    if part.fit == Fit::Inline && part.storage == Storage::SelfTagged {
        return writeln!(f, "// No attribute pins the heap words of the floats in {}.", title.with(""));
    } else if part.fit == Fit::Inline || title.path().next().is_none() {
        return Ok(());
    }
    let is_same =
        |other: &&Variant| (other.owner, other.name, other.fit) == (part.owner, part.name, part.fit);
    if part.owner == "Option" || plan.variants[plan.own_variants()..].iter().filter(is_same).count() > 1 {
        return writeln!(
            f,
            "// No attribute pins {}: that takes a type of your own, used once.",
            title.with("")
        );
    }
    write!(f, "// On {name}: ")?;
    let mut line = Line { f, indent: "", open: false };
    match part.fit {
        Fit::Overflow => fitted_settings(plan, part.parts.0, &mut line),
        _ => settings(plan, part, &mut line),
    }?;
    if line.open { line.close() } else { f.write_str("nothing\n") }
}

/// For a variant that is inline while its fields fit, and else is the part `overflow`.
fn fitted_settings(plan: &Plan<'_>, overflow: usize, line: &mut Line<'_, '_>) -> fmt::Result {
    let inline = &plan.variants[overflow - 1];
    if inline.fit == Fit::Inline {
        inline_settings(plan, inline, line)?;
    }
    heap_settings(plan, &plan.variants[overflow], true, line)
}

fn settings(plan: &Plan<'_>, variant: &Variant, line: &mut Line<'_, '_>) -> fmt::Result {
    inline_settings(plan, variant, line)?;
    heap_settings(plan, variant, variant.inline.is_some(), line)
}

fn address_bits(plan: &Plan<'_>) -> u32 {
    if plan.encoding == Encoding::Tagged { 64 } else { 48 }
}

fn tag(plan: &Plan<'_>, key: &'static str, form: &Form) -> impl Display {
    let (tag, low) = (form.tag, plan.encoding == Encoding::Tagged && form.tag <= 0xFFFF);
    from_fn(move |f| if low { write!(f, "{key} = {tag:#X}") } else { write!(f, "{key} = {}", hex(tag)) })
}

/// Those of the form that `tag` pins.
fn inline_settings(plan: &Plan<'_>, variant: &Variant, line: &mut Line<'_, '_>) -> fmt::Result {
    let Some(form) = variant.form() else { return Ok(()) };
    line.add_if(true, tag(plan, "tag", form))?;
    let needs_bits = match (variant.storage, variant.fields) {
        (Storage::Split | Storage::Wide, _) => true,
        (Storage::Inline, _) if form.pointer => form.bits != address_bits(plan),
        (Storage::Inline, [only]) if variant.fit == Fit::No => !has_width(only.ty, &variant.shape, form.bits),
        (Storage::Inline, _) => form.bits != variant.shape.bits,
        _ => false,
    };
    let self_tagged = variant.storage == Storage::SelfTagged;
    line.add_if(form.shift != 0 && !self_tagged, format_args!("shift = {}", form.shift))?;
    line.add_if(needs_bits, format_args!("bits = {}", form.bits))?;
    line.add_if(self_tagged, "self_tag")
}

/// `is_second` says that `tag` pins another form.
fn heap_settings(
    plan: &Plan<'_>,
    variant: &Variant,
    is_second: bool,
    line: &mut Line<'_, '_>,
) -> fmt::Result {
    let Some(heap) = &variant.heap else { return Ok(()) };
    line.add_if(true, "spill")?;
    line.add_if(variant.share != Sharing::None, "share")?;
    line.add_if(is_second, tag(plan, "heap_tag", heap))?;
    line.add_if(heap.bits != address_bits(plan), format_args!("heap_bits = {}", heap.bits))
}

/// A `fitted` variant is one because its fields have `bits`.
fn field(field: &FieldSpec, fitted: bool) -> impl Display {
    from_fn(move |f| {
        let needs_bits =
            |shape: &Shape| fitted && shape.is_scalar() || !has_width(field.ty, shape, shape.bits);
        if let Some(shape) = field.shape.filter(needs_bits) {
            write!(f, "#[nanbox(bits = {})] ", shape.bits)?;
        }
        if !field.settings.is_empty() {
            write!(f, "#[nanbox({})] ", field.settings)?;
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
