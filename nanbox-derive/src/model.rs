//! The input, as far as the expansion needs it. It keeps the syntax nodes for errors to point at.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{
    Attribute, ConstParam, DeriveInput, GenericParam, Generics, LifetimeParam, Member, Type, TypeParam,
};

use crate::errors::Errors;
use crate::names::{Stem, TypeNames};
use crate::options::{Encoding, EnumOptions, FieldOptions, VariantOptions};
use crate::parameters::rename_reserved;
use crate::tokens::{calls_macro, keep_grouping, mentions, mentions_parameter, replace_self, spell};

/// Parses an item, with `Self` spelled out and no parameter that hides a name of the expansion.
pub fn parse(tokens: TokenStream) -> syn::Result<DeriveInput> {
    let mut input: DeriveInput =
        syn::parse2(keep_grouping(tokens.clone())).or_else(|_| syn::parse2(tokens))?;
    if !input.generics.params.is_empty() {
        let TypeNames { packed, view, kind } =
            TypeNames::new(&input.ident, &EnumOptions::parse(&input.attrs, &mut Errors::default()));
        let own = input.ident.clone();
        rename_reserved(&mut input, &[&own, &packed, &view, &kind]);
    }
    if !mentions(&input, &format_ident!("Self")) {
        return Ok(input);
    }
    let (ident, arguments) = (&input.ident, input.generics.split_for_impl().1);
    let turbofish = arguments.as_turbofish();
    Ok(syn::parse2(replace_self(input.to_token_stream(), &quote!(#ident #turbofish))).unwrap_or(input))
}

pub struct Enum<'a> {
    pub input: &'a DeriveInput,
    pub options: EnumOptions,
    pub names: TypeNames,
    pub variants: Vec<Variant<'a>>,
    pub groups: Vec<Group>,
    /// The handle that `wide` names.
    pub wide: Option<Field<'a>>,
}

pub struct Group {
    pub ident: Ident,
    pub stem: Stem,
    /// Whether its method's name is taken, so that it gets none.
    pub clashes: bool,
}

pub struct Variant<'a> {
    pub index: usize,
    pub ident: &'a Ident,
    pub attrs: &'a [Attribute],
    pub style: &'a syn::Fields,
    pub discriminant: Option<&'a syn::Expr>,
    pub fields: Vec<Field<'a>>,
    pub options: VariantOptions,
    pub stem: Stem,
    pub home: Home,
    /// The bindings of each of its `inner` accessors.
    pub bindings: Vec<Vec<Field<'a>>>,
    /// Whether a name that it needs is taken, so that it gets no methods.
    pub clashes: bool,
    /// Whether its own name is taken, so that it gets no constructor.
    pub name_clashes: bool,
}

/// Where a variant's fields are kept, as far as tokens can tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    /// In the word, or as a bare number on the heap.
    Word,
    /// On the heap, inside the enum.
    Whole,
    /// As `Word` if the only field turns out to be the enum's float, and else as `Whole`.
    Either,
    /// As `Word` while the fields fit, and else as `Whole`.
    Fitted,
}

pub struct Field<'a> {
    pub member: Member,
    /// The type, or an alias of it if it calls a macro, which might expand differently each time.
    pub ty: Type,
    /// The declaration of that alias.
    pub alias: Option<TokenStream>,
    /// The type as the user wrote it.
    pub spelled: String,
    pub attrs: &'a [Attribute],
    pub options: FieldOptions,
    pub spelling: Spelling,
}

/// What a field's type looks like. This picks a shortcut; trait bounds then confirm it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// `f64`.
    Float,
    /// Another built-in scalar.
    Scalar,
    /// `fn(..)`, which no name can hide.
    Function,
    /// `Option<fn(..)>` or any other type without parameters: its traits can be asked for.
    Concrete,
    /// It depends on a type or const parameter.
    Generic,
}

impl<'a> Enum<'a> {
    pub fn new(
        input: &'a DeriveInput,
        data: &'a syn::DataEnum,
        options: EnumOptions,
        errors: &mut Errors,
    ) -> Self {
        let tagged = options.encoding() == Encoding::Tagged;
        let variants: Vec<Variant<'a>> = (data.variants.iter().enumerate())
            .map(|(index, variant)| {
                let options = VariantOptions::parse(&variant.attrs, false, errors);
                let parts = (&variant.ident, &variant.attrs[..], &variant.fields);
                let discriminant = variant.discriminant.as_ref().map(|(_, value)| value);
                Variant { discriminant, ..Variant::new(index, parts, options, input, tagged, errors) }
            })
            .collect();
        let mut groups: Vec<Group> = Vec::new();
        for ident in variants.iter().flat_map(|variant| &variant.options.groups) {
            if groups.iter().all(|group| group.ident != *ident) {
                groups.push(Group { ident: ident.clone(), stem: Stem::new(ident), clashes: false });
            }
        }
        let wide = options.wide.as_ref().map(|wide| {
            let alias = format_ident!("__{}_wide", input.ident.unraw(), span = Span::call_site());
            Field::of_type(&wide.value, &alias, &input.generics)
        });
        Self { input, names: TypeNames::new(&input.ident, &options), options, variants, groups, wide }
    }
}

impl<'a> Variant<'a> {
    /// A struct with `spill` is a variant too, which is why the parts of the syntax come apart.
    pub fn new(
        index: usize,
        (ident, attrs, style): (&'a Ident, &'a [Attribute], &'a syn::Fields),
        mut options: VariantOptions,
        input: &DeriveInput,
        tagged: bool,
        errors: &mut Errors,
    ) -> Self {
        let (before, owner) =
            (errors.count(), format_ident!("{}_{index}", input.ident.unraw(), span = Span::call_site()));
        let fields = Field::all(style, &owner, &input.generics, errors);
        options.broken |= errors.count() > before;
        let bindings = options.inner.iter().enumerate().map(|(accessor, inner)| {
            let types = inner.bindings.iter().enumerate();
            types
                .map(|(at, (_, ty))| {
                    Field::of_type(ty, &format_ident!("__{owner}_{accessor}_{at}"), &input.generics)
                })
                .collect()
        });
        let is_sized = |field: &Field<'_>| field.options.bits.is_some() || field.options.float.is_some();
        let home = match fields.as_slice() {
            _ if options.spill.is_some() && fields.iter().any(is_sized) => Home::Fitted,
            _ if options.spill.is_none() || options.bits.is_some() || options.self_tag.is_some() => {
                Home::Word
            }
            [] => Home::Word,
            [field]
                if field.spelling == Spelling::Float || field.spelling == Spelling::Concrete && tagged =>
            {
                Home::Either
            }
            _ => Home::Whole,
        };
        Self {
            index,
            ident,
            attrs,
            style,
            discriminant: None,
            fields,
            bindings: bindings.collect(),
            stem: Stem::new(options.rename.as_ref().map_or(ident, |rename| &rename.value)),
            options,
            home,
            clashes: false,
            name_clashes: false,
        }
    }

    pub fn name(&self) -> String {
        self.ident.unraw().to_string()
    }

    /// Whether the user's own variant can be made only in its crate.
    pub fn is_non_exhaustive(&self) -> bool {
        self.attrs.iter().any(|attr| attr.path().is_ident("non_exhaustive"))
    }

    /// Whether its constructor can be `const`.
    pub fn is_constant(&self) -> bool {
        self.fields.is_empty() || self.options.spill.is_none() && self.fields.iter().all(Field::is_primitive)
    }

    /// Whether it has an `as_…_mut` method.
    pub fn lends_mutably(&self) -> bool {
        match (self.home, self.fields.as_slice()) {
            (Home::Whole, _) => true,
            (Home::Either, [field]) => !field.is_primitive(),
            _ => self.may_hold_box(),
        }
    }

    /// Whether the field's spelling shows that it is viewed as its own type.
    pub fn shows_as_is(&self, field: &Field<'_>) -> bool {
        self.has_codecs() && (field.is_primitive() || field.spelling == Spelling::Function)
            || self.home == Home::Either && field.is_primitive()
    }

    /// Whether its fields are meant to be payloads.
    pub fn has_codecs(&self) -> bool {
        matches!(self.home, Home::Word | Home::Fitted)
    }

    /// Whether a value of it may lie in a heap cell as a whole, or have several parts.
    pub fn may_have_parts(&self) -> bool {
        self.home != Home::Word || self.fields.iter().any(Field::is_unknown)
    }

    /// The type of the only field, if clones might share the variant's cell without `share`.
    pub fn handle(&self) -> Option<&Type> {
        match self.fields.as_slice() {
            [field] if !self.has_codecs() && !field.is_primitive() && self.options.share.is_none() => {
                Some(&field.ty)
            }
            _ => None,
        }
    }

    pub fn may_hold_box(&self) -> bool {
        self.options.spill.is_none()
            && matches!(self.fields.as_slice(), [field] if field.is_unknown() && field.options.with.is_none())
    }

    /// The suffixes of its constants.
    pub fn constants(&self) -> &'static [&'static str] {
        const ALL: [&str; 6] = ["TAG", "MASK", "PAYLOAD", "HEAP_TAG", "HEAP_MASK", "HEAP_PAYLOAD"];
        match (&self.options.spill, self.fields.as_slice()) {
            (None, [field]) if field.spelling == Spelling::Float => &[],
            (Some(_), _) if self.has_codecs() => &ALL,
            _ => &ALL[..3],
        }
    }
}

impl<'a> Field<'a> {
    /// `owner` is a name that no other list of fields in the module has.
    pub fn all(
        fields: &'a syn::Fields,
        owner: &Ident,
        generics: &Generics,
        errors: &mut Errors,
    ) -> Vec<Self> {
        let field = |(at, (field, member)): (usize, (&'a syn::Field, Member))| {
            let mut this = Self::of_type(&field.ty, &format_ident!("__{owner}_{at}"), generics);
            (this.member, this.attrs, this.options) =
                (member, &field.attrs, FieldOptions::parse(&field.attrs, errors));
            if this.options.with.is_some() && this.spelling != Spelling::Generic {
                this.spelling = Spelling::Concrete;
            }
            this
        };
        fields.iter().zip(fields.members()).enumerate().map(field).collect()
    }

    /// A type that is stored or viewed as a field is. If it needs an alias, that is called `name`.
    pub fn of_type(spelled: &Type, name: &Ident, generics: &Generics) -> Self {
        let aliased = calls_macro(spelled.to_token_stream()).then(|| alias(name, spelled, generics));
        let (ty, alias) = aliased.map_or_else(|| (spelled.clone(), None), |(ty, alias)| (ty, Some(alias)));
        Self {
            member: Member::from(0),
            spelling: spelling(&ty, generics),
            ty,
            alias,
            spelled: spell(spelled),
            attrs: &[],
            options: FieldOptions::default(),
        }
    }

    pub fn is_primitive(&self) -> bool {
        matches!(self.spelling, Spelling::Float | Spelling::Scalar)
    }

    /// Whether its spelling says nothing of what it is.
    pub fn is_unknown(&self) -> bool {
        matches!(self.spelling, Spelling::Concrete | Spelling::Generic)
    }
}

/// A use and the declaration of an alias of `ty`, with the parameters that it needs.
fn alias(name: &Ident, ty: &Type, generics: &Generics) -> (Type, TokenStream) {
    let (mut params, mut arguments) = (Vec::new(), Vec::new());
    for param in &generics.params {
        let (declared, argument) = match param {
            GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => (quote!(#lifetime), quote!(#lifetime)),
            GenericParam::Type(TypeParam { ident, .. }) if mentions(ty, ident) => {
                (quote!(#ident), quote!(#ident))
            }
            GenericParam::Const(ConstParam { ident, ty: of, .. }) if mentions(ty, ident) => {
                (quote!(const #ident: #of), quote!(#ident))
            }
            _ => continue,
        };
        params.push(declared);
        arguments.push(argument);
    }
    (Type::Verbatim(quote!(#name<#(#arguments),*>)), quote!(type #name<#(#params),*> = #ty;))
}

fn spelling(ty: &Type, generics: &Generics) -> Spelling {
    const SCALARS: [&str; 13] =
        ["bool", "char", "f32", "i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64", "usize"];
    match ty {
        Type::Group(inner) => spelling(&inner.elem, generics),
        Type::Paren(inner) => spelling(&inner.elem, generics),
        Type::FnPtr(_) => Spelling::Function,
        _ if mentions_parameter(ty, generics) => Spelling::Generic,
        Type::Path(path) if path.qself.is_none() && path.path.is_ident("f64") => Spelling::Float,
        Type::Path(path) if path.qself.is_none() && SCALARS.iter().any(|name| path.path.is_ident(name)) => {
            Spelling::Scalar
        }
        _ => Spelling::Concrete,
    }
}
