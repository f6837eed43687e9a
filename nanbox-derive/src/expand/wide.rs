//! `wide = Handle`: the methods that make and find the handle of a wide integer.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::codec::Role;
use super::context::{Context, generic_alias};
use crate::model::{Field, Spelling};

/// The codec of the handle, if there is one.
pub fn codec(cx: &Context<'_>) -> Option<TokenStream> {
    let (arguments, lifetimes) = (&cx.arguments, cx.generics.lifetimes().map(|param| &param.lifetime));
    let is_generic = cx.model.wide.as_ref()?.spelling == Spelling::Generic;
    Some(if is_generic { quote!(__Wide<#arguments>) } else { quote!(__Wide<#(#lifetimes),*>) })
}

/// The item of `Schema` that reads a handle.
pub fn schema_item(cx: &Context<'_>) -> Option<TokenStream> {
    let (codec, span) = (codec(cx)?, cx.model.wide.as_ref()?.ty.span());
    // A handle without `Deref` is reported at its type.
    let function = quote_spanned!(span=> __nb::wide_number::<#codec>);
    // SAFETY of the expansion: the plan has the shape of this codec.
    Some(quote! {
        #[inline]
        unsafe fn wide_number(__raw: __nb::Raw) -> __nb::u64 {
            unsafe { #function(__raw) }
        }
    })
}

/// Declares [`codec`].
pub fn alias(cx: &Context<'_>) -> TokenStream {
    let (Some(handle), Some(codec)) = (&cx.model.wide, codec(cx)) else { return TokenStream::new() };
    let definition = cx.classes.probed_codec(handle, Role::Beside);
    if handle.spelling == Spelling::Generic {
        generic_alias(cx.model.input, &quote::format_ident!("__Wide"), &definition)
    } else {
        quote!(type #codec = #definition;)
    }
}

pub fn methods(cx: &Context<'_>) -> TokenStream {
    let Context { vis, params, plain, packed, predicates, .. } = cx;
    let (Some(Field { ty, .. }), Some(codec)) = (&cx.model.wide, codec(cx)) else {
        return TokenStream::new();
    };
    let [value, allocate] = ["value", "allocate"].map(|name| cx.locals.parameter(name));
    // SAFETY of the expansion: the plan has the shape of this codec.
    quote! {
        impl<#params> #packed where #predicates {
            /// Packs a value. The closure is called only for an integer that does not fit its `bits`, and
            /// gives a handle to a copy of it.
            ///
            /// # Panics
            ///
            /// On an address that does not fit, or a number outside its `bits` in a variant without `spill`.
            #[inline(always)]
            #[track_caller]
            #vis fn pack_in(#value: #plain, #allocate: impl __nb::FnOnce(__nb::i64) -> #ty) -> Self {
                Self(unsafe { __nb::pack_in::<#plain, #codec>(#value, #allocate) })
            }

            /// The handle, if the value is an integer that has one. A collector must keep it alive.
            #[inline]
            #[must_use]
            #vis fn wide_handle(&self) -> __nb::Option<#ty> {
                unsafe { __nb::wide_handle::<#plain, #codec>(&self.0) }
            }
        }
    }
}
