//! The fieldless enum that names a variant.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::context::Context;
use crate::model::Variant;
use crate::tokens::generated;

/// The integer that numbers this many variants.
pub fn repr(variants: usize) -> Ident {
    format_ident!("{}", if variants <= 256 { "u8" } else { "u16" })
}

pub fn declaration(cx: &Context<'_>) -> TokenStream {
    let (vis, private, name, repr) =
        (&cx.vis, &cx.private, &cx.model.names.kind, repr(cx.model.variants.len()));
    let attributes =
        cx.type_attributes(&format!("Which variant a [`{}`] is.", cx.model.input.ident.unraw()), true);
    let variants = cx.model.variants.iter().map(|variant| {
        let (docs, name) = (cx.variant_docs(variant), generated(variant.ident));
        quote!(#docs #name)
    });
    // `Debug` is written below, without a `match`.
    quote! {
        #attributes
        #[derive(#private::Clone, #private::Copy, #private::PartialEq, #private::Eq)]
        #[derive(#private::PartialOrd, #private::Ord, #private::Hash)]
        #[repr(#repr)]
        #vis enum #name {
            #(#variants,)*
        }
    }
}

pub fn implementation(cx: &Context<'_>) -> TokenStream {
    let (vis, name, variants) = (&cx.vis, &cx.model.names.kind, &cx.model.variants);
    let count = Literal::usize_unsuffixed(variants.len());
    let (idents, names) = (variants.iter().map(|variant| variant.ident), variants.iter().map(Variant::name));
    quote! {
        impl #name {
            /// Every kind, in the order of the enum.
            #vis const ALL: [Self; #count] = [#(Self::#idents),*];

            /// The name of the variant.
            #[inline]
            #[must_use]
            #vis const fn name(self) -> &'static __nb::str {
                const __NAMES: &[&__nb::str] = &[#(#names),*];
                __NAMES[self as __nb::usize]
            }
        }

        #[automatically_derived]
        impl __nb::Debug for #name {
            #[inline]
            fn fmt(&self, __formatter: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                __formatter.write_str((*self).name())
            }
        }
    }
}
