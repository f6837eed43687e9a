//! The settings that each place takes.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Expr, Path};

use crate::attr::{Setting, settings};
use crate::errors::Errors;

/// A setting's value, and its key for errors to point at.
pub struct Given<T> {
    pub key: Ident,
    pub value: T,
}

pub type Maybe<T> = Option<Given<T>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Nan,
    Offset,
    Tagged,
}

#[derive(Default)]
pub struct EnumOptions {
    pub packed: Maybe<Ident>,
    pub view: Maybe<Ident>,
    pub kind: Maybe<Ident>,
    pub runtime: Maybe<Path>,
    pub copy: Maybe<()>,
    pub niche: Maybe<()>,
    pub encoding: Maybe<Encoding>,
    pub offset: Maybe<Expr>,
    pub nan: Maybe<Expr>,
    pub signalling: Maybe<()>,
    pub derived: Maybe<Derived>,
    /// Whether a mistake leaves it unclear where tags may go, so that planning would mislead.
    pub broken: bool,
}

/// Which impls of the enum the user says are the derived ones.
#[derive(Clone, Copy, Default)]
pub struct Derived {
    pub clone: bool,
    pub partial_eq: bool,
}

#[derive(Default)]
pub struct VariantOptions {
    pub bits: Maybe<Expr>,
    pub spill: Maybe<()>,
    pub self_tag: Maybe<()>,
    pub tag: Maybe<Expr>,
    pub shift: Maybe<Expr>,
    pub heap_bits: Maybe<Expr>,
    pub heap_tag: Maybe<Expr>,
    pub rename: Maybe<Ident>,
    pub groups: Vec<Ident>,
    /// Whether a mistake leaves it unclear what the variant needs.
    pub broken: bool,
}

/// Where an attribute stands, and the keys that it may have there.
struct Place(&'static str, &'static [&'static str]);

const ENUM: Place = Place(
    "the enum",
    &[
        "packed",
        "view",
        "kind",
        "crate",
        "copy",
        "niche",
        "encoding",
        "offset",
        "nan",
        "signalling",
        "derived",
    ],
);
const VARIANT: Place = Place(
    "a variant",
    &["bits", "spill", "self_tag", "tag", "shift", "group", "heap_bits", "heap_tag", "rename"],
);
const FIELD: Place = Place("a field", &["bits"]);
const PAYLOAD: Place = Place("a type that derives `Payload`", &["crate"]);

impl EnumOptions {
    pub fn parse(attrs: &[Attribute], errors: &mut Errors) -> Self {
        let mut this = Self::default();
        for setting in settings(attrs, errors) {
            let before = errors.count();
            match setting.name.as_str() {
                "packed" => set(&mut this.packed, &setting, Setting::type_name, errors),
                "view" => set(&mut this.view, &setting, Setting::type_name, errors),
                "kind" => set(&mut this.kind, &setting, Setting::type_name, errors),
                "crate" => set(&mut this.runtime, &setting, Setting::path, errors),
                "copy" => set(&mut this.copy, &setting, Setting::flag, errors),
                "niche" => set(&mut this.niche, &setting, Setting::flag, errors),
                "encoding" => set(&mut this.encoding, &setting, encoding, errors),
                "offset" => set(&mut this.offset, &setting, Setting::number, errors),
                "nan" => set(&mut this.nan, &setting, Setting::number, errors),
                "signalling" => set(&mut this.signalling, &setting, Setting::flag, errors),
                "derived" => set(&mut this.derived, &setting, derived, errors),
                _ => ENUM.refuse(&setting, errors),
            }
            let meant = ENUM.closest(&setting.name);
            this.broken |= errors.count() > before
                && matches!(meant, Some("encoding" | "offset" | "nan" | "signalling"));
        }
        this
    }

    pub fn derived(&self) -> Derived {
        self.derived.as_ref().map_or_else(Derived::default, |given| given.value)
    }

    pub fn encoding(&self) -> Encoding {
        match (&self.encoding, &self.offset) {
            (Some(given), _) => given.value,
            (None, Some(_)) => Encoding::Offset,
            (None, None) => Encoding::Nan,
        }
    }
}

impl VariantOptions {
    pub fn parse(attrs: &[Attribute], errors: &mut Errors) -> Self {
        let (mut this, before) = (Self::default(), errors.count());
        for setting in settings(attrs, errors) {
            match setting.name.as_str() {
                "bits" => set(&mut this.bits, &setting, Setting::number, errors),
                "spill" => set(&mut this.spill, &setting, Setting::flag, errors),
                "self_tag" => set(&mut this.self_tag, &setting, Setting::flag, errors),
                "tag" => set(&mut this.tag, &setting, Setting::number, errors),
                "shift" => set(&mut this.shift, &setting, Setting::number, errors),
                "heap_bits" => set(&mut this.heap_bits, &setting, Setting::number, errors),
                "heap_tag" => set(&mut this.heap_tag, &setting, Setting::number, errors),
                "rename" => {
                    set(&mut this.rename, &setting, |setting, errors| setting.word(errors, "text"), errors)
                }
                "group" => match setting.word(errors, "number") {
                    Some(group) if this.groups.contains(&group) => {
                        errors.add(&setting, format!("`group = {group}` is given twice: remove one"));
                    }
                    group => this.groups.extend(group),
                },
                _ => VARIANT.refuse(&setting, errors),
            }
        }
        this.broken = errors.count() > before;
        this
    }
}

/// The `bits` of a field.
pub fn field_bits(attrs: &[Attribute], errors: &mut Errors) -> Maybe<Expr> {
    FIELD.only_setting(attrs, Setting::number, errors)
}

/// The `crate` of a type that derives `Payload`.
pub fn payload_runtime(attrs: &[Attribute], errors: &mut Errors) -> Maybe<Path> {
    PAYLOAD.only_setting(attrs, Setting::path, errors)
}

/// The path to the runtime's hidden module.
pub fn private_path(runtime: &Maybe<Path>) -> TokenStream {
    let runtime =
        runtime.as_ref().map_or_else(|| quote!(::nanbox_core), |given| given.value.to_token_stream());
    quote!(#runtime::__private)
}

fn set<T>(
    slot: &mut Maybe<T>,
    setting: &Setting,
    read: impl FnOnce(&Setting, &mut Errors) -> Option<T>,
    errors: &mut Errors,
) {
    if slot.is_some() {
        errors.add(setting, format!("`{}` is given twice: remove one", setting.name));
    } else {
        *slot = read(setting, errors).map(|value| Given { key: setting.key.clone(), value });
    }
}

fn encoding(setting: &Setting, errors: &mut Errors) -> Option<Encoding> {
    let name = setting.word(errors, "tagged")?;
    let known = [("nan", Encoding::Nan), ("offset", Encoding::Offset), ("tagged", Encoding::Tagged)];
    let found = known.into_iter().find_map(|(text, encoding)| (name == text).then_some(encoding));
    if found.is_none() {
        errors.add(&name, format!("unknown encoding `{name}`: expected `nan`, `offset` or `tagged`"));
    }
    found
}

fn derived(setting: &Setting, errors: &mut Errors) -> Option<Derived> {
    let mut derived = Derived::default();
    for name in setting.words(errors, "Clone, PartialEq")? {
        let claim = match name.to_string().as_str() {
            "Clone" => &mut derived.clone,
            "PartialEq" => &mut derived.partial_eq,
            _ => {
                errors.add(&name, format!("`derived` speeds up only `Clone` and `PartialEq`: remove `{name}`, which the packed type has whenever the enum does"));
                continue;
            }
        };
        if std::mem::replace(claim, true) {
            errors.add(&name, format!("`{name}` is given twice: remove one"));
        }
    }
    Some(derived)
}

impl Place {
    fn only_setting<T>(
        &self,
        attrs: &[Attribute],
        read: fn(&Setting, &mut Errors) -> Option<T>,
        errors: &mut Errors,
    ) -> Maybe<T> {
        let mut slot = None;
        for setting in settings(attrs, errors) {
            if setting.name == self.1[0] {
                set(&mut slot, &setting, read, errors)
            } else {
                self.refuse(&setting, errors)
            }
        }
        slot
    }

    fn refuse(&self, setting: &Setting, errors: &mut Errors) {
        let (Self(here, keys), name) = (self, setting.name.as_str());
        let home = [FIELD, VARIANT, ENUM].into_iter().rfind(|place| place.1.contains(&name));
        let message = match (home, self.closest(name)) {
            (Some(_), _) if self.0 == PAYLOAD.0 && name == "bits" => {
                "`bits` goes on a field: move it there".to_owned()
            }
            (Some(Self(home, _)), _) if self.0 != PAYLOAD.0 => {
                format!("`{name}` goes on {home}, not on {here}: move it there")
            }
            (Some(Self(home, _)), _) => {
                format!("`{name}` goes on {home} that holds this type: move it there")
            }
            (_, Some(meant)) => format!("unknown setting `{name}`: did you mean `{meant}`?"),
            _ => format!("unknown setting `{name}`: {here} takes `{}`", keys.join("`, `")),
        };
        errors.add(&setting.key, message);
    }

    /// The key that is `name`, or one slip of the finger away from it.
    fn closest(&self, name: &str) -> Option<&'static str> {
        self.1.iter().copied().find(|key| {
            let start = key.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count();
            let (key, name) = (&key.as_bytes()[start..], &name.as_bytes()[start..]);
            let end = key.iter().rev().zip(name.iter().rev()).take_while(|(a, b)| a == b).count();
            match (&key[..key.len() - end], &name[..name.len() - end]) {
                ([] | [_], [] | [_]) => true,
                ([a, b], [c, d]) => a == d && b == c,
                _ => false,
            }
        })
    }
}
