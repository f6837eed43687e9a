//! Implements the runtime's `Schema`: one exhaustive `match` on the enum, and its real
//! constructors. If another macro changes the enum afterwards, these no longer compile.

use proc_macro2::TokenStream;
use quote::quote;

use super::context::{Context, braced, index, locals, nested, places};
use super::plan;
use crate::model::Variant;

pub fn implementation(cx: &Context<'_>) -> TokenStream {
    let Context { params, plain, predicates, inline_match, .. } = cx;
    let (holder, (layout, tree)) = (cx.holder(), plan::layout_and_tree(cx));
    let visits = cx.model.variants.iter().map(|variant| visit(cx, variant));
    let encodes = cx.model.variants.iter().map(|variant| encode(cx, variant));
    // SAFETY of the expansion: each arm gives its own variant's index, codec and constructor, and
    // the plan was made from those codecs. The reports and the drop guard stop the build otherwise.
    quote! {
        #[automatically_derived]
        #[doc(hidden)]
        unsafe impl<#params> __nb::Schema for #plain where #predicates {
            type Holder = #holder;

            const LAYOUT: &'static __nb::Layout = #layout;
            const TREE: &'static __nb::Tree<'static> = #tree;

            #inline_match
            unsafe fn visit<__V: __nb::Visitor<Self>>(__variant: __nb::usize, __visitor: __V) -> __V::Output {
                unsafe {
                    match __variant {
                        #(#visits,)*
                        _ => __nb::unreachable_unchecked(),
                    }
                }
            }

            #inline_match
            fn encode(__value: &Self, __encoder: __nb::Encoder<Self>) -> __nb::Encoded {
                unsafe {
                    match __value {
                        #(#encodes,)*
                    }
                }
            }
        }
    }
}

fn visit(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (index, ident) = (index(variant), variant.ident);
    if variant.fields.is_empty() {
        return quote!(#index => __V::unit(__visitor, Self::#ident {}));
    }
    let call = cx.by_route(variant, |route| {
        let (codec, locals) = (&route.codec, locals(&variant.fields, "field"));
        let build = match (route.whole, variant.style) {
            (true, _) => quote!(__nb::identity),
            (false, syn::Fields::Unnamed(_)) if locals.len() == 1 => quote!(Self::#ident),
            (false, _) => {
                let (pattern, fields) = (nested(&locals), braced(&variant.fields, &locals));
                quote!(|#pattern| Self::#ident #fields)
            }
        };
        if variant.may_hold_box() && cx.model.options.copy.is_none() {
            let member = &variant.fields[0].member;
            quote!(__V::boxed::<#index, #codec>(__visitor, #build, __nb::image!(#codec, #ident, #member)))
        } else {
            quote!(__V::fields::<#index, #codec>(__visitor, #build))
        }
    });
    quote!(#index => #call)
}

fn encode(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (index, ident, locals) = (index(variant), variant.ident, locals(&variant.fields, "field"));
    let call = cx.by_route(variant, |route| match (&route.codec, locals.first()) {
        (_, None) => quote!(__encoder.unit::<#index>()),
        (_, Some(first)) if route.whole => quote!(__encoder.whole(#index, #first)),
        (codec, _) => {
            let places = places(&locals);
            quote!(__encoder.fields::<#index, #codec>(#places))
        }
    });
    let fields = braced(&variant.fields, &locals);
    quote!(Self::#ident #fields => #call)
}
