//! The answer to each of the derive's errors. No answer loses a value: all that narrow also spill.

use syn::{Fields, Item, Type};

use super::Annotation;
use crate::survey::ty::{argument, scalar_bits};
use crate::syntax::{Definition, Impl, derives, last_ident, type_path};
use crate::text::{self, Span};
use crate::workspace::Diagnostic;

/// The bits that a payload has under the default encoding.
const FREE_BITS: u32 = 48;

/// How many aliases and `Option`s are looked through. It also ends a cycle of names that were resolved wrongly.
const MAX_DEPTH: usize = 8;

#[derive(Clone, PartialEq)]
pub enum Storage {
    /// An integer that is inline while it fits so many bits.
    Integer(u32),
    /// Inline while each field fits its width.
    Fitted(Vec<Option<u32>>),
    Spilled,
}

/// A variant or struct, whose fields need room.
#[derive(Clone, Copy)]
pub(super) struct Holder<'a> {
    pub name: Span,
    pub fields: &'a Fields,
    /// The payload type that it is or belongs to, unless it is a variant of the packed enum.
    pub owner: Option<&'a Definition>,
}

impl<'a> Holder<'a> {
    pub fn all_of(owner: &'a Definition) -> Vec<Self> {
        let holder = |name, fields| Self { name: owner.span.of(name), fields, owner: Some(owner) };
        match &owner.item {
            Item::Enum(item) => {
                item.variants.iter().map(|variant| holder(&variant.ident, &variant.fields)).collect()
            }
            Item::Struct(item) => vec![holder(&item.ident, &item.fields)],
            _ => Vec::new(),
        }
    }

    fn as_struct(&self) -> Option<&'a Definition> {
        self.owner.filter(|owner| matches!(owner.item, Item::Struct(_)))
    }
}

impl<'a> Annotation<'a> {
    pub(super) fn holders(&self) -> Vec<Holder<'a>> {
        let variants = self.subject.item.variants.iter();
        let own = variants.map(|it| Holder {
            name: self.subject.span.of(&it.ident),
            fields: &it.fields,
            owner: None,
        });
        own.chain(self.payloads().flat_map(Holder::all_of)).collect()
    }

    /// Whether a type parameter fits is not known until it is chosen, and to ask would put a bound on every user.
    pub(super) fn spill_generic_variants(&mut self) {
        for holder in self.holders() {
            let is_open = |field: &syn::Field| {
                let code = self.sources.text(holder.name.of(&field.ty));
                let mut parameters = self.subject.item.generics.type_params();
                let is_pointer = type_path(&field.ty)
                    .map(last_ident)
                    .is_some_and(|it| it == "Box" || it == "Rc" || it == "Arc");
                let is_thin = is_pointer && argument(&field.ty, 0).and_then(type_path).is_some();
                parameters.any(|it| text::mentions(code, &it.ident.to_string()))
                    && !(is_thin && holder.fields.len() == 1)
            };
            if holder.fields.iter().any(is_open) {
                self.storage.insert(holder.name, Storage::Spilled);
            }
        }
    }

    /// Takes one step for each holder that has an error, and says whether anything changed.
    pub(super) fn answer(&mut self, errors: &[Diagnostic]) -> bool {
        let before = (self.storage.clone(), self.payloads.clone(), self.rejected.len(), self.renamed.len());
        let mut faults: Vec<(Holder<'a>, &str)> = Vec::new();
        for error in errors {
            match self.holder_of(error) {
                Some(holder) if faults.iter().any(|fault| fault.0.name == holder.name) => {}
                Some(holder) => faults.push((holder, &error.message)),
                None => {
                    let is_named =
                        |it: &&Definition| error.labels.iter().any(|label| it.span.contains(label.span));
                    let refused: Vec<Span> = self.payloads().filter(is_named).map(|it| it.span).collect();
                    self.rejected.extend(refused);
                }
            }
        }
        // A holder may fail only because a type in it does, so the inner one is answered first.
        let failing = faults.iter().filter_map(|fault| Some(fault.0.owner?.span));
        let failing: Vec<Span> = failing.chain(self.rejected.iter().copied()).collect();
        let waiting: Vec<Span> =
            failing.iter().filter_map(|owner| self.payloads.get(owner)).flatten().copied().collect();
        for (holder, message) in faults.into_iter().filter(|fault| !waiting.contains(&fault.0.name)) {
            self.step(holder, message);
        }
        self.drop_useless_payloads();
        before != (self.storage.clone(), self.payloads.clone(), self.rejected.len(), self.renamed.len())
    }

    fn holder_of(&self, error: &Diagnostic) -> Option<Holder<'a>> {
        let holders = self.holders();
        // A variant of a nested enum is named as `Number::Int`, and underlined at the outer variant.
        let title = error.message.split('`').nth(1).and_then(|title| title.split_once("::"));
        let titled = holders.iter().find(|holder| {
            let owner = holder.owner.map(|owner| owner.name.as_str());
            title.is_some() && title == owner.map(|owner| (owner, self.sources.text(holder.name)))
        });
        let extent = |holder: &Holder<'_>| match holder.fields {
            Fields::Unit => holder.name,
            fields => holder.name.through(holder.name.of(fields)),
        };
        let at = |span| holders.iter().find(|holder| extent(holder).contains(span));
        titled.or_else(|| error.labels.iter().find_map(|label| at(label.span))).copied()
    }

    fn step(&mut self, holder: Holder<'a>, message: &str) {
        if message.contains("rename =") {
            return self.renamed.extend(self.subject.variant(self.sources.text(holder.name)));
        }
        let held = message.split_once(" holds `").and_then(|(_, rest)| rest.split('`').next());
        let held: Option<Type> = held.and_then(|ty| syn::parse_str(ty).ok());
        let answered = if self.storage.contains_key(&holder.name) {
            false
        } else if message.contains("not a payload") {
            held.is_some_and(|ty| self.derive_payload(holder, &ty))
        } else if message.contains("beside other fields") {
            held.is_some_and(|ty| self.zero_the_others(holder, &ty))
        } else if message.contains(" needs ") || message.contains("do not fit") {
            self.narrow(holder, message)
        } else {
            false
        };
        match holder.as_struct() {
            _ if answered || holder.fields.is_empty() => {}
            // The variant that holds it spills instead, which gives its users a real reference.
            Some(owner) => self.rejected.extend([owner.span]),
            None => self.storage.extend([(holder.name, Storage::Spilled)]),
        }
    }

    fn derive_payload(&mut self, holder: Holder<'a>, ty: &Type) -> bool {
        for candidate in self.definitions_of(ty, holder.name, MAX_DEPTH) {
            if self.rejected.contains(&candidate.span)
                || holder.owner.is_some_and(|it| it.span == candidate.span)
            {
                continue;
            }
            if self.payloads.entry(candidate.span).or_default().insert(holder.name) {
                return true;
            }
            // It has the derive and the error stays, so the field means another type of that name.
            self.payloads.entry(candidate.span).or_default().remove(&holder.name);
            self.rejected.insert(candidate.span);
        }
        false
    }

    /// The structs and enums of the package that `ty` may mean where it is written, the likeliest first.
    fn definitions_of(&self, ty: &Type, at: Span, depth: usize) -> Vec<&'a Definition> {
        let Some(path) = type_path(ty).filter(|_| depth > 0) else { return Vec::new() };
        if last_ident(path) == "Option" {
            return argument(ty, 0)
                .map(|inner| self.definitions_of(inner, at, depth - 1))
                .unwrap_or_default();
        }
        let resolve = |definition: &'a Definition| match &definition.item {
            Item::Type(alias) => self.definitions_of(&alias.ty, definition.span, depth - 1),
            _ => vec![definition],
        };
        self.named(path, at).into_iter().flat_map(resolve).collect()
    }

    fn named(&self, path: &syn::Path, at: Span) -> Vec<&'a Definition> {
        let mut named: Vec<&Definition> =
            self.local.iter().copied().filter(|it| *last_ident(path) == it.name).collect();
        named.sort_by_key(|definition| {
            let module = self.sources.files[definition.span.file].path.file_stem().unwrap_or_default();
            let is_spelled = path.segments.iter().any(|segment| module == segment.ident.to_string().as_str());
            (!is_spelled, definition.span.file != at.file)
        });
        named
    }

    /// Keeps a pointer or float inline while the flags or options beside it are empty.
    fn zero_the_others(&mut self, holder: Holder<'a>, main: &Type) -> bool {
        let name = |ty| type_path(ty).map(last_ident);
        let main = holder.fields.iter().position(|field| name(&field.ty) == name(main));
        let others = || holder.fields.iter().enumerate().filter(|&(at, _)| Some(at) != main);
        // An index or a second pointer is seldom zero, and would only add a test to the allocation.
        let is_flag = |ty: &Type| {
            let is_enum = |it: &&Definition| matches!(it.item, Item::Enum(_));
            self.spelling(ty, holder.name).is_some_and(|name| {
                scalar_bits(&name).is_some_and(|bits| bits <= 32) || name == "Option" || name == "PhantomData"
            }) || self.definitions_of(ty, holder.name, MAX_DEPTH).first().is_some_and(is_enum)
        };
        let is_worthwhile = main.is_some() && others().all(|(_, field)| is_flag(&field.ty));
        if is_worthwhile {
            let widths = (0..holder.fields.len()).map(|at| (Some(at) != main).then_some(0));
            self.storage.insert(holder.name, Storage::Fitted(widths.collect()));
        }
        is_worthwhile
    }

    fn narrow(&mut self, holder: Holder<'a>, message: &str) -> bool {
        let only_field = holder.fields.iter().next().filter(|_| holder.fields.len() == 1);
        if only_field.is_some()
            && holder.as_struct().is_none()
            && message.contains(&format!("bits = {FREE_BITS}, spill"))
        {
            self.storage.insert(holder.name, Storage::Integer(FREE_BITS));
            return true;
        }
        let inner = only_field
            .and_then(|field| self.definitions_of(&field.ty, holder.name, MAX_DEPTH).first().copied());
        let inner =
            inner.filter(|it| self.payloads.contains_key(&it.span) && matches!(it.item, Item::Struct(_)));
        let target = inner.map_or(holder, |inner| Holder::all_of(inner)[0]);
        let Some(widths) = self.share_bits(target) else { return false };
        self.storage.insert(target.name, Storage::Fitted(widths)).is_none()
    }

    /// Leaves the small fields whole, and deals the bits that remain to the wide integers.
    fn share_bits(&self, holder: Holder<'a>) -> Option<Vec<Option<u32>>> {
        let (mut wide, mut left) = (Vec::new(), FREE_BITS);
        for field in holder.fields {
            let name = self.spelling(&field.ty, holder.name)?;
            let bits = if name == "PhantomData" { 0 } else { scalar_bits(&name)? };
            let is_wide = bits >= 32 && !name.starts_with('f');
            left = left.checked_sub(if is_wide { 0 } else { bits })?;
            wide.push(is_wide);
        }
        let share = left.checked_div(wide.iter().filter(|&&is_wide| is_wide).count() as u32)?;
        // With less than a byte each, hardly a value would fit.
        (share >= 8).then(|| wide.into_iter().map(|is_wide| is_wide.then_some(share)).collect())
    }

    /// The last name of a type, after the package's aliases.
    fn spelling(&self, ty: &Type, at: Span) -> Option<String> {
        let mut path = type_path(ty)?;
        for _ in 0..MAX_DEPTH {
            match self.named(path, at).first().map(|definition| &definition.item) {
                Some(Item::Type(alias)) => path = type_path(&alias.ty)?,
                _ => break,
            }
        }
        Some(last_ident(path).to_string())
    }

    /// Takes the derive off the types that were rejected, that nothing inline holds, or that always allocate.
    fn drop_useless_payloads(&mut self) {
        loop {
            let holders = self.holders();
            let is_spilled = |name: &Span| self.storage.get(name) == Some(&Storage::Spilled);
            let is_inline =
                |name: &Span| holders.iter().any(|holder| holder.name == *name) && !is_spilled(name);
            let always_allocates =
                |definition| Holder::all_of(definition).iter().all(|it| is_spilled(&it.name));
            let useless = self.payloads().find(|&definition| {
                self.rejected.contains(&definition.span)
                    || always_allocates(definition)
                    || !self.payloads[&definition.span].iter().any(is_inline)
            });
            let Some(useless) = useless else { return };
            self.payloads.remove(&useless.span);
            self.rejected.insert(useless.span);
            self.storage.retain(|name, _| !useless.span.contains(*name));
        }
    }

    /// Whether all fields are `String`s, or if `wrapped` structs of those whose `Clone` is the derived one.
    pub(super) fn is_text(&self, holder: Holder<'_>, wrapped: bool) -> bool {
        holder.fields.iter().all(|field| match self.definitions_of(&field.ty, holder.name, MAX_DEPTH)[..] {
            [] => self.spelling(&field.ty, holder.name).is_some_and(|name| name == "String"),
            [wrapper @ Definition { item: Item::Struct(item), .. }] if wrapped => {
                let has_drop = |it: &Impl| {
                    it.trait_name().is_some_and(|name| name == "Drop")
                        && it.path().is_some_and(|path| *last_ident(path) == wrapper.name)
                };
                derives(&item.attrs).iter().any(|(_, path)| last_ident(path) == "Clone")
                    && !self.index.impls.iter().any(has_drop)
                    && self.is_text(Holder::all_of(wrapper)[0], false)
            }
            _ => false,
        })
    }

    /// Whether a type's definition names a pointer of gc-arena, directly or by an alias.
    pub(super) fn holds_gc(&self, definition: Span) -> bool {
        let names_gc = |span| text::words(self.sources.text(span)).any(|word| word.starts_with("Gc"));
        let mut aliases =
            self.local.iter().filter(|it| matches!(it.item, Item::Type(_)) && names_gc(it.span));
        names_gc(definition)
            || aliases.any(|alias| text::mentions(self.sources.text(definition), &alias.name))
    }
}
