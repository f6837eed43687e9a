//! The borrowed view.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Fields, Member};

use super::context::{Context, braced, docs_or, index, locals};
use crate::model::Variant;
use crate::tokens::generated;

pub fn declaration(cx: &Context<'_>) -> TokenStream {
    let Context { vis, private, borrow, .. } = cx;
    let (name, params, predicates) = (&cx.model.names.view, &cx.generics.params, predicates(cx));
    let summary = format!("A borrowed [`{}`], for a `match`.", cx.model.names.packed.unraw());
    let attributes = cx.type_attributes(&summary, true);
    let variants = cx.model.variants.iter().map(|variant| variant_declaration(cx, variant));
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

fn variant_declaration(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (name, types) = (generated(variant.ident), cx.view_types(variant, &cx.borrow));
    let docs = docs_or(variant.attrs, || format!("The variant `{}`.", variant.name()));
    let fields = variant.fields.iter().zip(types).map(|(field, ty)| match &field.member {
        Member::Named(name) => {
            let (docs, name) =
                (docs_or(field.attrs, || format!("The field `{}`.", name.unraw())), generated(name));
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
    let header = |implemented: TokenStream| quote!(#[automatically_derived] impl<#borrow, #params> __nb::#implemented for #name<#borrow, #arguments> where #predicates);
    let [copy, clone, debug] = [quote!(Copy), quote!(Clone), quote!(Debug)].map(header);
    let arms = cx.model.variants.iter().map(debug_arm);
    quote! {
        #copy {}

        #clone {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        #debug {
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
