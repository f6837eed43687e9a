//! The types that say how fields are stored and viewed.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Generics;
use syn::spanned::Spanned;

use super::context::Context;
use crate::model::{Field, Home, Spelling, Variant};
use crate::tokens::{make_static, mentions_parameter};

/// Decides the class of each field: the runtime's name for how a type is stored and viewed.
pub struct Classes<'a> {
    pub generics: &'a Generics,
    pub private: TokenStream,
    /// Whether generic fields must be `Copy`.
    pub copy: bool,
}

impl Classes<'_> {
    /// The user's predicates, and a bound for each of these fields whose traits cannot be asked for.
    pub fn predicates<'f>(&self, fields: impl Iterator<Item = &'f Field<'f>>) -> TokenStream {
        let (private, own) =
            (&self.private, self.generics.where_clause.iter().flat_map(|clause| &clause.predicates));
        let copy = self.copy.then(|| quote!(+ #private::Copy));
        let types = fields.filter(|field| field.spelling == Spelling::Generic).map(|field| &field.ty);
        quote!(#(#own,)* #(#types: #private::Payload #copy,)*)
    }

    /// A constant that asks for the traits of a concrete type. `role` is as `class!` takes it.
    pub fn probe(&self, field: &Field<'_>, role: &TokenStream) -> TokenStream {
        let ty = make_static(&field.ty, self.generics);
        quote!(__nb::class!(#role #ty))
    }

    /// The class, as a generic argument. `probed` gives that of a concrete type.
    pub fn of(&self, field: &Field<'_>, probed: impl FnOnce() -> TokenStream) -> TokenStream {
        let private = &self.private;
        match field.spelling {
            Spelling::Generic if !self.copy => quote!({ #private::BORROWED }),
            Spelling::Float | Spelling::Scalar | Spelling::Generic => quote!(0),
            Spelling::Function => quote!({ #private::FUNCTION }),
            Spelling::Concrete => {
                let probed = probed();
                quote!({ #probed })
            }
        }
    }
}

/// The codec of one field.
pub fn field_codec(field: &Field<'_>, class: &TokenStream) -> TokenStream {
    let ty = &field.ty;
    let codec = quote!(__nb::Field<#ty, #class>);
    let Some(bits) = &field.bits else { return codec };
    let bits = count(&bits.value);
    quote!(__nb::Resized<#codec, { #bits }>)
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
        variant.fields.iter().any(|field| mentions_parameter(&field.ty, self.generics))
            || numbers.into_iter().flatten().any(|number| mentions_parameter(&number.value, self.generics))
    }

    fn class(&self, variant: &Variant<'_>, at: usize) -> TokenStream {
        if variant.home == Home::Whole {
            return quote!({ __nb::OTHER });
        }
        let (kind, constant) = (&self.model.names.kind, class_constant(variant, at));
        self.classes.of(&variant.fields[at], || quote!(#kind::#constant))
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
        joined(&self.field_codecs(variant))
    }

    /// What a view shows of each field.
    pub fn view_types(&self, variant: &Variant<'_>, borrow: &impl quote::ToTokens) -> Vec<TokenStream> {
        let private = &self.private;
        let view = |(at, field): (usize, &Field<'_>)| match (variant.home, &field.ty) {
            (Home::Whole, ty) => quote!(&#borrow #ty),
            (_, ty) if variant.shows_as_is(field) => quote!(#ty),
            (_, ty) => {
                let class = self.class(variant, at);
                quote!(#private::View<#borrow, #ty, #class>)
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

fn class_constant(variant: &Variant<'_>, at: usize) -> Ident {
    format_ident!("__CLASS_{}_{at}", variant.index)
}

/// Names each field's codec once: a macro in its `bits` might expand differently a second time. The
/// classes are private constants of the kind, where the view's declaration can reach them.
pub fn aliases(cx: &Context<'_>) -> TokenStream {
    let (mut aliases, mut classes) = (TokenStream::new(), TokenStream::new());
    for variant in &cx.model.variants {
        let role = match (variant.home, variant.fields.len()) {
            (Home::Either, _) => quote!(spilled),
            (_, 1) => quote!(alone),
            _ => quote!(beside),
        };
        for (at, field) in variant.fields.iter().enumerate() {
            if field.spelling == Spelling::Concrete && variant.home != Home::Whole {
                let (constant, probe) = (class_constant(variant, at), cx.classes.probe(field, &role));
                classes.extend(quote!(const #constant: __nb::u8 = #probe;));
            }
            let (alias, codec) = (alias(variant, at), field_codec(field, &cx.class(variant, at)));
            aliases.extend(if cx.is_generic(variant) {
                let (params, plain, bounds) = (&cx.params, &cx.plain, &cx.generics.where_clause);
                quote!(type #alias<#params> #bounds = <#codec as __nb::Mentioning<#plain>>::This;)
            } else {
                let lifetimes = cx.generics.lifetimes().map(|param| &param.lifetime);
                quote!(type #alias<#(#lifetimes),*> = #codec;)
            });
        }
    }
    let kind = &cx.model.names.kind;
    quote!(#aliases impl #kind { #classes })
}
