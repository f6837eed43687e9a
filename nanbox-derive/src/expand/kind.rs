//! The fieldless enum that names a variant.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Path};

use super::context::Context;
use super::docs::carried;
use crate::model::Variant;
use crate::tokens::generated;

/// The integer that numbers this many variants.
pub fn repr(variants: usize) -> Ident {
    format_ident!("{}", if variants <= 256 { "u8" } else { "u16" })
}

fn has_discriminants(cx: &Context<'_>) -> bool {
    cx.model.variants.iter().any(|variant| variant.discriminant.is_some())
}

/// The integer in the enum's own `repr`, which is the type of its discriminants.
fn declared_repr(attrs: &[Attribute]) -> Option<Ident> {
    let lists = attrs
        .iter()
        .filter(|attr| attr.path().is_ident("repr"))
        .filter_map(|attr| attr.meta.require_list().ok());
    lists.flat_map(|list| list.tokens.clone()).find_map(|token| match token {
        TokenTree::Ident(name) if name.to_string().starts_with(['i', 'u']) => Some(name),
        _ => None,
    })
}

pub fn declaration(cx: &Context<'_>) -> TokenStream {
    const BUILT_IN: [&str; 8] = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];
    let (vis, private, name, input) = (&cx.vis, &cx.private, &cx.model.names.kind, cx.model.input);
    let repr =
        if has_discriminants(cx) { declared_repr(&input.attrs) } else { Some(repr(cx.model.variants.len())) };
    let (repr, attributes) =
        (repr.iter(), cx.type_attributes(&format!("Which variant a [`{}`] is.", input.ident.unraw()), true));
    let is_one_of = |path: &Path, names: &[&str]| {
        path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
    };
    let derives = || cx.model.options.kind_derive.iter().filter(|path| !is_one_of(path, &BUILT_IN));
    let has_default = derives().any(|path| is_one_of(path, &["Default"]));
    let variants = cx.model.variants.iter().map(|variant| {
        let (docs, name, value) =
            (cx.variant_docs(variant), generated(variant.ident), variant.discriminant.iter());
        let default = has_default.then(|| carried(variant.attrs, &["default"]));
        quote!(#docs #default #name #(= #value)*)
    });
    let derives = derives();
    // `Debug` is written below, without a `match`.
    quote! {
        #attributes
        #[derive(#private::Clone, #private::Copy, #private::PartialEq, #private::Eq)]
        #[derive(#private::PartialOrd, #private::Ord, #private::Hash #(, #derives)*)]
        #(#[repr(#repr)])*
        #vis enum #name {
            #(#variants,)*
        }
    }
}

/// The kind of the variant that has this `index` in the enum.
pub fn of_index(cx: &Context<'_>, index: &TokenStream) -> TokenStream {
    let (name, repr) = (&cx.model.names.kind, repr(cx.model.variants.len()));
    if has_discriminants(cx) {
        return quote!(<Self as __nb::Packed>::KINDS[#index]);
    }
    // SAFETY of the expansion: the kind's discriminants are the indices of the variants.
    quote!(unsafe { __nb::transmute::<__nb::#repr, #name>(#index as __nb::#repr) })
}

pub fn implementation(cx: &Context<'_>) -> TokenStream {
    let (vis, name, variants) = (&cx.vis, &cx.model.names.kind, &cx.model.variants);
    let count = Literal::usize_unsuffixed(variants.len());
    let (idents, names) = (variants.iter().map(|variant| variant.ident), variants.iter().map(Variant::name));
    let (formatter, lookup) = (
        cx.locals.parameter("f"),
        if has_discriminants(cx) {
            let idents = idents.clone();
            quote!(match self { #(Self::#idents => #names,)* })
        } else {
            quote!(const __NAMES: &[&__nb::str] = &[#(#names),*]; __NAMES[self as __nb::usize])
        },
    );
    quote! {
        impl #name {
            /// Every kind, in the order of the enum.
            #vis const ALL: [Self; #count] = [#(Self::#idents),*];

            /// The name of the variant.
            #[inline]
            #[must_use]
            #vis const fn name(self) -> &'static __nb::str {
                #lookup
            }
        }

        #[automatically_derived]
        impl __nb::Debug for #name {
            #[inline]
            fn fmt(&self, #formatter: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                #formatter.write_str((*self).name())
            }
        }
    }
}
