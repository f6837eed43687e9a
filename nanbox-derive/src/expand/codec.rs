//! The types that say how fields are stored and viewed.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Generics;
use syn::spanned::Spanned;

use super::context::{Context, generic_alias};
use crate::model::{Field, Home, Spelling, Variant};
use crate::options::Given;
use crate::tokens::{make_static, mentions_parameter};

/// Decides the class of each field: the runtime's name for how a type is stored and viewed.
pub struct Classes<'a> {
    pub generics: &'a Generics,
    pub private: TokenStream,
    /// Whether generic fields must be `Copy`.
    pub copy: bool,
    /// The name of the adapter for the pointers of the user's gc-arena, if the type has `gc_arena`.
    pub gc_adapter: Option<Ident>,
}

/// Where a field stands, which decides what its type is asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is the only field of a variant, and so may lend its text from the word.
    Alone,
    /// It is one of several, or of a payload.
    Beside,
    /// It is the only field of a spilled variant, and may be a float.
    Spilled,
    /// Its variant is inline while the fields fit.
    Fitted,
}

impl Role {
    /// `is_viewed` says that the variant is one of the packed enum.
    pub fn of(variant: &Variant<'_>, is_viewed: bool) -> Self {
        match (variant.home, variant.fields.len()) {
            (Home::Fitted, _) => Self::Fitted,
            (Home::Either, _) if is_viewed => Self::Spilled,
            (_, 1) if is_viewed => Self::Alone,
            _ => Self::Beside,
        }
    }
}

impl Classes<'_> {
    /// The user's predicates, and a bound for each of these fields whose traits cannot be asked for.
    pub fn predicates<'f>(&self, fields: impl Iterator<Item = &'f Field<'f>>) -> TokenStream {
        let (private, own) =
            (&self.private, self.generics.where_clause.iter().flat_map(|clause| &clause.predicates));
        let copy = self.copy.then(|| quote!(+ #private::Copy));
        let generic =
            fields.filter(|field| field.spelling == Spelling::Generic && self.spelled_class(field).is_none());
        let types = generic.map(|field| &field.ty);
        quote!(#(#own,)* #(#types: #private::Payload #copy,)*)
    }

    pub fn gc_declaration(&self) -> Option<TokenStream> {
        self.gc_adapter.as_ref().map(|adapter| quote!(enum #adapter {}))
    }

    pub fn gc_impls(&self) -> Option<TokenStream> {
        // SAFETY of the expansion: `::gc_arena` is that crate, as its own derive takes for granted.
        self.gc_adapter.as_ref().map(|adapter| quote!(__nb::gc_adapter!(unsafe #adapter);))
    }

    /// The class of a generic field that need not be a payload. A wrong guess fails that class's bounds.
    fn spelled_class(&self, field: &Field<'_>) -> Option<TokenStream> {
        let is_zero =
            field.options.bits.as_ref().is_some_and(|bits| bits.value.to_token_stream().to_string() == "0");
        let path = field.spelled.split('<').next().unwrap_or_default();
        match path.rsplit("::").next() {
            _ if field.options.with.is_some() && !self.copy => Some(quote!(ADAPTED)),
            _ if field.options.with.is_some() => Some(quote!(ADAPTED_VALUE)),
            Some("Gc" | "GcWeak") if self.gc_adapter.is_some() => Some(quote!(ADAPTED_VALUE)),
            Some("Option") if is_zero => Some(quote!(ABSENT)),
            _ => None,
        }
    }

    /// A constant that asks for the traits of a concrete type.
    pub fn probe(&self, field: &Field<'_>, role: Role) -> TokenStream {
        let (ty, adapter) =
            (make_static(&field.ty, self.generics), self.gc_adapter.as_ref().map(|name| quote!(, #name)));
        let (question, private) = (
            match role {
                _ if field.options.with.is_some() => quote!(adapted #ty),
                Role::Alone => quote!(alone #ty #adapter),
                Role::Spilled => quote!(spilled #ty),
                Role::Fitted if field.options.bits.is_some() => quote!(fitted #ty #adapter),
                Role::Beside | Role::Fitted => quote!(beside #ty #adapter),
            },
            &self.private,
        );
        quote!(#private::class!(#question))
    }

    /// The class, as a generic argument. `probed` gives that of a concrete type.
    pub fn of(&self, field: &Field<'_>, probed: impl FnOnce() -> TokenStream) -> TokenStream {
        let private = &self.private;
        match field.spelling {
            Spelling::Generic => match self.spelled_class(field) {
                Some(class) => quote!({ #private::#class }),
                None if self.copy => quote!(0),
                None => quote!({ #private::BORROWED }),
            },
            Spelling::Float | Spelling::Scalar => quote!(0),
            Spelling::Function => quote!({ #private::FUNCTION }),
            Spelling::Concrete => probed(),
        }
    }

    /// The codec of one field of this `class`.
    pub fn codec(&self, field: &Field<'_>, class: &TokenStream, role: Role) -> TokenStream {
        let (ty, options) = (&field.ty, &field.options);
        let adapter = match &options.with {
            Some(Given { value: adapter, .. }) => Some(quote!(, __nb::With<#adapter>)),
            None if !field.is_unknown() || role == Role::Spilled => None,
            None => self.gc_adapter.as_ref().map(|adapter| quote!(, __nb::With<#adapter>)),
        };
        let (codec, fitted) = (quote!(__nb::Field<#ty, #class #adapter>), role == Role::Fitted);
        match (&options.bits, &options.float) {
            (_, Some(_)) => quote!(__nb::FloatBits<#codec>),
            (Some(bits), None) => {
                let bits = count(&bits.value);
                quote!(__nb::Resized<#codec, { #bits }, #fitted>)
            }
            (None, None) => codec,
        }
    }

    /// The codec of a field whose class nothing else needs to name.
    pub fn probed_codec(&self, field: &Field<'_>, role: Role) -> TokenStream {
        self.codec(
            field,
            &self.of(field, || {
                let probe = self.probe(field, role);
                quote!({ #probe })
            }),
            role,
        )
    }
}

/// The codec of a variant whose fields have these `codecs`.
pub fn variant_codec(variant: &Variant<'_>, codecs: &[TokenStream]) -> TokenStream {
    let joined = joined(codecs);
    if variant.home == Home::Fitted { quote!(__nb::Fitted<#joined>) } else { joined }
}

/// The codec of fields side by side.
pub fn joined(codecs: &[TokenStream]) -> TokenStream {
    let both = |rest: TokenStream, codec: TokenStream| quote!(__nb::Both<#codec, #rest>);
    codecs.iter().rev().cloned().reduce(both).unwrap_or_else(|| quote!(__nb::Unit))
}

/// A number of bits, of whichever integer type.
pub fn count(expr: &syn::Expr) -> TokenStream {
    quote_spanned!(expr.span()=> __nb::count(#expr))
}

impl Context<'_> {
    /// Whether the variant depends on a type or const parameter, so that only an instantiation
    /// can be planned.
    pub fn is_generic(&self, variant: &Variant<'_>) -> bool {
        let options = &variant.options;
        let numbers = [&options.bits, &options.shift, &options.tag, &options.heap_bits, &options.heap_tag];
        let adapters = variant.fields.iter().filter_map(|field| field.options.with.as_ref());
        variant.fields.iter().any(|field| mentions_parameter(&field.ty, self.generics))
            || adapters.into_iter().any(|with| mentions_parameter(&with.value, self.generics))
            || numbers.into_iter().flatten().any(|number| mentions_parameter(&number.value, self.generics))
    }

    fn class(&self, variant: &Variant<'_>, at: usize) -> TokenStream {
        if variant.home == Home::Whole {
            return quote!({ __nb::OTHER });
        }
        self.classes.of(&variant.fields[at], || self.class_constant(variant, at).into_token_stream())
    }

    /// A free constant, named without braces, is the only kind of argument that rust-analyzer evaluates.
    fn class_constant(&self, variant: &Variant<'_>, at: usize) -> Ident {
        format_ident!("__{}_CLASS_{}_{at}", self.model.input.ident, variant.index, span = Span::call_site())
    }

    /// `View`, or for rustdoc a likeness of it without the class.
    pub fn view_alias(&self) -> Ident {
        format_ident!("__{}View", self.model.input.ident, span = Span::call_site())
    }

    /// The codec of each field, by its alias.
    pub fn field_codecs(&self, variant: &Variant<'_>) -> Vec<TokenStream> {
        let (arguments, lifetimes) =
            (&self.arguments, self.generics.lifetimes().map(|param| &param.lifetime));
        let arguments = if self.is_generic(variant) { quote!(#arguments) } else { quote!(#(#lifetimes),*) };
        (0..variant.fields.len())
            .map(|at| alias(variant, at))
            .map(|alias| quote!(#alias<#arguments>))
            .collect()
    }

    /// The codec of a variant's fields together.
    pub fn codec(&self, variant: &Variant<'_>) -> TokenStream {
        variant_codec(variant, &self.field_codecs(variant))
    }

    /// What a view shows of each field.
    pub fn view_types(&self, variant: &Variant<'_>, borrow: &impl quote::ToTokens) -> Vec<TokenStream> {
        let alias = self.view_alias();
        let view = |(at, field): (usize, &Field<'_>)| match (variant.home, &field.ty) {
            (Home::Whole, ty) => quote!(&#borrow #ty),
            (_, ty) if variant.shows_as_is(field) => quote!(#ty),
            (_, ty) => {
                let class = self.class(variant, at);
                quote!(#alias<#borrow, #ty, #class>)
            }
        };
        variant.fields.iter().enumerate().map(view).collect()
    }

    /// The generic arguments by which the runtime knows a variant.
    pub fn case(&self, variant: &Variant<'_>) -> TokenStream {
        let (plain, marker) = (&self.plain, marker(variant));
        quote!(#plain, #marker)
    }
}

/// The type that stands for a variant. A number would be a constant for the compiler to check at each use.
pub fn marker(variant: &Variant<'_>) -> Ident {
    format_ident!("__Case{}", variant.index)
}

fn alias(variant: &Variant<'_>, at: usize) -> Ident {
    format_ident!("__Codec{}_{at}", variant.index)
}

/// The items in the user's module that the view's declaration needs.
pub fn classes(cx: &Context<'_>) -> TokenStream {
    let Context { private, allows, .. } = cx;
    let mut items: TokenStream = cx.classes.gc_declaration().into_iter().collect();
    for variant in cx.model.variants.iter().filter(|variant| variant.home != Home::Whole) {
        let concrete =
            variant.fields.iter().enumerate().filter(|(_, field)| field.spelling == Spelling::Concrete);
        for (at, field) in concrete {
            let (constant, probe) =
                (cx.class_constant(variant, at), cx.classes.probe(field, Role::of(variant, true)));
            items.extend(quote!(#allows const #constant: #private::u8 = #probe;));
        }
    }
    let alias = cx.view_alias();
    quote! {
        #items
        #[cfg(not(doc))]
        type #alias<'a, __T, const __CLASS: #private::u8> = #private::View<'a, __T, __CLASS>;
        #[cfg(doc)]
        type #alias<'a, __T, const __CLASS: #private::u8> = #private::documented::View<'a, __T>;
    }
}

/// Names each field's codec once: a macro in its `bits` might expand differently a second time.
pub fn aliases(cx: &Context<'_>) -> TokenStream {
    let mut aliases: TokenStream = cx.classes.gc_impls().into_iter().collect();
    for variant in &cx.model.variants {
        let role = Role::of(variant, true);
        for (at, field) in variant.fields.iter().enumerate() {
            let (alias, codec) = (alias(variant, at), cx.classes.codec(field, &cx.class(variant, at), role));
            aliases.extend(if cx.is_generic(variant) {
                generic_alias(cx.model.input, &alias, &codec)
            } else {
                let lifetimes = cx.generics.lifetimes().map(|param| &param.lifetime);
                quote!(type #alias<#(#lifetimes),*> = #codec;)
            });
        }
    }
    aliases
}
