//! The borrowed view.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Fields, Member};

use super::context::{Context, braced, index, locals};
use super::docs::VIEWS;
use crate::model::{Spelling, Variant};
use crate::tokens::generated;

pub fn declaration(cx: &Context<'_>) -> TokenStream {
    let Context { vis, private, borrow, .. } = cx;
    let (name, params, predicates) = (&cx.model.names.view, &cx.generics.params, predicates(cx));
    let summary = format!("A borrowed [`{}`], for a `match`.\n\n{VIEWS}", cx.model.names.packed.unraw());
    let attributes = cx.type_attributes(&summary, true);
    let by_value = |variant: &Variant<'_>| variant.fields.iter().all(|field| variant.shows_as_is(field));
    let spell_lifetime = cx.model.variants.iter().all(by_value);
    let variants = cx.model.variants.iter().map(|variant| variant_declaration(cx, variant, spell_lifetime));
    // The lifetime must be used. No `match` has to list a variant that cannot exist.
    let never = borrows_nothing(cx)
        .then(|| quote!(#[doc(hidden)] __Never(#private::Infallible, #private::PhantomData<&#borrow ()>)));
    quote! {
        #attributes
        #vis enum #name<#borrow, #params> where #predicates {
            #(#variants,)*
            #never
        }
    }
}

fn borrows_nothing(cx: &Context<'_>) -> bool {
    cx.model.variants.iter().all(|variant| variant.fields.is_empty())
}

fn predicates(cx: &Context<'_>) -> TokenStream {
    let Context { borrow, predicates, .. } = cx;
    let lifetimes = cx.generics.lifetimes().map(|param| &param.lifetime);
    let types = cx.generics.type_params().map(|param| &param.ident);
    quote!(#(#lifetimes: #borrow,)* #(#types: #borrow,)* #predicates)
}

/// `spell_lifetime` uses the view's lifetime in fields that have no need of it.
fn variant_declaration(cx: &Context<'_>, variant: &Variant<'_>, spell_lifetime: bool) -> TokenStream {
    let Context { private, borrow, .. } = cx;
    let mut types = cx.view_types(variant, borrow);
    if spell_lifetime {
        types = types.iter().map(|ty| quote!(#private::ByValue<#borrow, #ty>)).collect();
    }
    let name = generated(variant.ident);
    let docs = cx.variant_docs(variant);
    let fields = variant.fields.iter().zip(types).map(|(field, ty)| match &field.member {
        Member::Named(name) => {
            let (docs, name) =
                (cx.docs_or(field.attrs, || format!("The field `{}`.", name.unraw())), generated(name));
            quote!(#docs #name: #ty)
        }
        Member::Unnamed(_) => ty,
    });
    match variant.style {
        Fields::Named(_) => quote!(#docs #name { #(#fields),* }),
        Fields::Unnamed(_) => quote!(#docs #name(#(#fields),*)),
        Fields::Unit => quote!(#docs #name),
    }
}

/// The arms of `view`, by the index of the variant.
pub fn arms(cx: &Context<'_>) -> TokenStream {
    let arms = cx.model.variants.iter().map(|variant| {
        let (index, view, ident) = (index(variant), &cx.model.names.view, variant.ident);
        let build = |values: &[TokenStream]| {
            let fields = braced(&variant.fields, values);
            quote!(#view::#ident #fields)
        };
        let value = cx.by_route(variant, |route| {
            let (codec, locals) = (&route.codec, locals(&variant.fields, "field"));
            let call = quote!(__nb::Word::view::<#index, #codec>(&self.0));
            match locals.len() {
                0 => build(&[]),
                1 if !route.whole => build(&[call]),
                _ => cx.open_view(variant, route, &call, &locals, &build(&locals)),
            }
        });
        quote!(#index => #value,)
    });
    arms.collect()
}

pub fn implementations(cx: &Context<'_>) -> TokenStream {
    let Context { borrow, params, arguments, .. } = cx;
    let (name, predicates) = (&cx.model.names.view, predicates(cx));
    let header = |implemented: TokenStream| quote!(impl<#borrow, #params> __nb::#implemented for #name<#borrow, #arguments> where #predicates);
    let [copy, clone, debug] = [quote!(Copy), quote!(Clone), quote!(Debug)].map(header);
    // `Debug` is not `automatically_derived`, so that it counts as reading every field.
    // Whether a generic field has `Debug` cannot be asked, only required.
    let fields = cx
        .model
        .variants
        .iter()
        .flat_map(|variant| variant.fields.iter().zip(cx.view_types(variant, borrow)));
    let generic = fields.filter(|(field, _)| field.spelling == Spelling::Generic).map(|(_, ty)| ty);
    let arms = cx.model.variants.iter().map(debug_arm);
    quote! {
        #[automatically_derived]
        #copy {}

        #[automatically_derived]
        #clone {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        #debug #(#generic: __nb::Debug,)* {
            #[inline]
            fn fmt(&self, __formatter: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                use __nb::Hidden as _;
                let __view = *self;
                match __view {
                    #(#arms,)*
                }
            }
        }
    }
}

/// A field without `Debug` is shown as `_`.
fn debug_arm(variant: &Variant<'_>) -> TokenStream {
    let (ident, name, locals) = (variant.ident, variant.name(), locals(&variant.fields, "field"));
    let labels = variant.fields.iter().map(|field| match &field.member {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(_) => String::new(),
    });
    let fields = braced(&variant.fields, &locals);
    quote!(Self::#ident #fields => __nb::debug_variant(__formatter, #name, &[#((#labels, __nb::Shown(&#locals).__debug())),*]))
}
