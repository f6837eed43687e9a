//! The settings that each place takes.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Expr, Path, Type};

use crate::attr::{Setting, settings};
use crate::errors::Errors;
use crate::inner::Inner;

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
    pub gc_arena: Maybe<GcArena>,
    pub wide: Maybe<Type>,
    /// The traits whose impls the user writes.
    pub skip: Vec<String>,
    pub kind_derive: Vec<Path>,
    /// Whether a mistake leaves it unclear where tags may go, so that planning would mislead.
    pub broken: bool,
}

/// The form that gc-arena's `Collect` has.
#[derive(Clone, Copy)]
pub enum GcArena {
    /// That of 0.5.
    WithoutLifetime,
    /// That of 0.6 and 0.7.
    WithLifetime,
}

#[derive(Default)]
pub struct FieldOptions {
    pub bits: Maybe<Expr>,
    pub with: Maybe<Type>,
    pub float: Maybe<()>,
}

/// The settings of a type that derives `Payload`.
#[derive(Default)]
pub struct PayloadOptions {
    pub runtime: Maybe<Path>,
    pub gc_arena: Maybe<()>,
    /// A struct with `spill` is stored as an enum of one variant, which has these.
    pub as_variant: VariantOptions,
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
    pub share: Maybe<()>,
    pub self_tag: Maybe<()>,
    pub tag: Maybe<Expr>,
    pub shift: Maybe<Expr>,
    pub heap_bits: Maybe<Expr>,
    pub heap_tag: Maybe<Expr>,
    pub rename: Maybe<Ident>,
    pub groups: Vec<Ident>,
    pub inner: Vec<Inner>,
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
        "gc_arena",
        "wide",
        "skip",
        "kind_derive",
    ],
);
const VARIANT: Place = Place(
    "a variant",
    &[
        "bits",
        "spill",
        "share",
        "self_tag",
        "tag",
        "shift",
        "group",
        "heap_bits",
        "heap_tag",
        "rename",
        "inner",
    ],
);
const INNER_VARIANT: Place = Place(
    "a variant of a payload",
    &["bits", "spill", "share", "self_tag", "tag", "shift", "heap_bits", "heap_tag"],
);
const FIELD: Place = Place("a field", &["bits", "with", "float"]);
const PAYLOAD: Place = Place("a type that derives `Payload`", &["crate", "gc_arena", "spill", "share"]);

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
                "gc_arena" => set(&mut this.gc_arena, &setting, gc_arena, errors),
                "wide" => {
                    set(&mut this.wide, &setting, |setting, errors| setting.ty(errors, "&'a i64"), errors)
                }
                "skip" => this.skip.extend(skipped(&setting, errors)),
                "kind_derive" => {
                    let derives =
                        setting.list(errors, "derives", "nanbox_core::Payload", Path::parse_mod_style);
                    this.kind_derive.extend(derives.into_iter().flatten());
                }
                _ => ENUM.refuse(&setting, errors),
            }
            let meant = ENUM.closest(&setting.name);
            this.broken |= errors.count() > before
                && matches!(meant, Some("encoding" | "offset" | "nan" | "signalling" | "gc_arena" | "wide"));
        }
        this
    }

    pub fn derived(&self) -> Derived {
        self.derived.as_ref().map_or_else(Derived::default, |given| given.value)
    }

    pub fn skips(&self, name: &str) -> bool {
        self.skip.iter().any(|skipped| skipped == name)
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
    /// `in_payload` says that the variant is one of an enum that derives `Payload`.
    pub fn parse(attrs: &[Attribute], in_payload: bool, errors: &mut Errors) -> Self {
        let (mut this, before) = (Self::default(), errors.count());
        for setting in settings(attrs, errors) {
            match setting.name.as_str() {
                _ if this.read_storage(&setting, errors) => {}
                _ if in_payload => INNER_VARIANT.refuse(&setting, errors),
                "rename" => {
                    set(&mut this.rename, &setting, |setting, errors| setting.word(errors, "text"), errors)
                }
                "group" => match setting.word(errors, "number") {
                    Some(group) if this.groups.contains(&group) => {
                        errors.add(&setting, format!("`group = {group}` is given twice: remove one"));
                    }
                    group => this.groups.extend(group),
                },
                "inner" => {
                    let example = "int(n: i64) = Number::Int(n)";
                    this.inner.extend(
                        setting.list(errors, "accessors", example, Inner::parse).into_iter().flatten(),
                    );
                }
                _ => VARIANT.refuse(&setting, errors),
            }
        }
        this.broken = errors.count() > before;
        this
    }

    /// Reads a setting about how the variant is stored; `false` if this is none.
    fn read_storage(&mut self, setting: &Setting, errors: &mut Errors) -> bool {
        match setting.name.as_str() {
            "bits" => set(&mut self.bits, setting, Setting::number, errors),
            "spill" => set(&mut self.spill, setting, Setting::flag, errors),
            "share" => set(&mut self.share, setting, Setting::flag, errors),
            "self_tag" => set(&mut self.self_tag, setting, Setting::flag, errors),
            "tag" => set(&mut self.tag, setting, Setting::number, errors),
            "shift" => set(&mut self.shift, setting, Setting::number, errors),
            "heap_bits" => set(&mut self.heap_bits, setting, Setting::number, errors),
            "heap_tag" => set(&mut self.heap_tag, setting, Setting::number, errors),
            _ => return false,
        }
        true
    }
}

impl FieldOptions {
    pub fn parse(attrs: &[Attribute], errors: &mut Errors) -> Self {
        let mut this = Self::default();
        for setting in settings(attrs, errors) {
            match setting.name.as_str() {
                "bits" => set(&mut this.bits, &setting, Setting::number, errors),
                "with" => {
                    set(&mut this.with, &setting, |setting, errors| setting.ty(errors, "Adapter"), errors)
                }
                "float" => set(&mut this.float, &setting, Setting::flag, errors),
                _ => FIELD.refuse(&setting, errors),
            }
        }
        if let (Some(bits), Some(_)) = (&this.bits, &this.float) {
            errors.add(&bits.key, "a field with `float` takes all 64 bits: remove `bits`");
        }
        this
    }
}

impl PayloadOptions {
    pub fn parse(attrs: &[Attribute], is_struct: bool, errors: &mut Errors) -> Self {
        let (mut this, settings) = (Self::default(), settings(attrs, errors));
        let spills = settings.iter().any(|setting| setting.name == "spill");
        for setting in settings {
            match setting.name.as_str() {
                "crate" => set(&mut this.runtime, &setting, Setting::path, errors),
                "gc_arena" => set(&mut this.gc_arena, &setting, |_, _| Some(()), errors),
                _ if is_struct && spills && this.as_variant.read_storage(&setting, errors) => {}
                "share" if is_struct => errors.add(&setting, "`share` is for a heap cell: add `spill`"),
                name if !is_struct && INNER_VARIANT.1.contains(&name) => {
                    errors.add(
                        &setting.key,
                        format!("`{name}` goes on a variant, not on the enum: move it there"),
                    );
                }
                _ => PAYLOAD.refuse(&setting, errors),
            }
        }
        this
    }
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

fn gc_arena(setting: &Setting, errors: &mut Errors) -> Option<GcArena> {
    let version = setting.text().unwrap_or_default();
    match version.split('.').take(2).collect::<Vec<_>>()[..] {
        ["0", "5"] => Some(GcArena::WithoutLifetime),
        ["0", "6" | "7"] => Some(GcArena::WithLifetime),
        _ => {
            errors.add(setting, "`gc_arena` takes the version that your crate has, since their `Collect`s differ: write `gc_arena = \"0.5\"`, `\"0.6\"` or `\"0.7\"`");
            None
        }
    }
}

/// The impls that the packed type has when the enum does.
const FORWARDED: [&str; 13] = [
    "Clone",
    "Debug",
    "Display",
    "PartialEq",
    "Eq",
    "PartialOrd",
    "Ord",
    "Hash",
    "Default",
    "From",
    "Serialize",
    "Deserialize",
    "Collect",
];

fn skipped(setting: &Setting, errors: &mut Errors) -> Vec<String> {
    let paths =
        setting.list(errors, "traits", "Display, Serialize", Path::parse_mod_style).unwrap_or_default();
    let names = paths.iter().filter_map(|path| path.segments.last()).map(|last| &last.ident);
    let (known, unknown): (Vec<_>, Vec<_>) =
        names.partition(|name| FORWARDED.iter().any(|known| name == known));
    for name in unknown {
        let known = FORWARDED.join("`, `");
        errors.add(name, format!("the derive writes no impl of `{name}`: remove it. `skip` takes `{known}`"));
    }
    known.into_iter().map(Ident::to_string).collect()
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
    fn refuse(&self, setting: &Setting, errors: &mut Errors) {
        let (Self(here, keys), name) = (self, setting.name.as_str());
        let home = [FIELD, VARIANT, ENUM].into_iter().rfind(|place| place.1.contains(&name));
        let message = match (home, self.closest(name)) {
            (Some(_), _) if self.0 == PAYLOAD.0 && name == "bits" => {
                "`bits` goes on a field: move it there".to_owned()
            }
            (Some(Self(home, _)), _) if self.0 == INNER_VARIANT.0 && home == VARIANT.0 => {
                format!("`{name}` goes on the variant of the packed enum that holds this type: move it there")
            }
            (Some(Self(home, _)), _) if self.0 != PAYLOAD.0 || home == FIELD.0 => {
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
