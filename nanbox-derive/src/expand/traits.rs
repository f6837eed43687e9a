//! The traits that the packed type has exactly when the enum does.
//!
//! A derive cannot see the enum's impls. A bound under `for<'_>` may be false, so each impl is
//! always written and applies only if its bound holds.

use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;

pub fn implementations(cx: &Context<'_>) -> TokenStream {
    let Context { params, plain, packed, predicates, inline_match, .. } = cx;
    let forward = |name: TokenStream, items: TokenStream| {
        quote! {
            #[automatically_derived]
            impl<#params> __nb::#name for #packed where for<'__any> #plain: __nb::#name, #predicates { #items }
        }
    };
    let format = |name: TokenStream| {
        let items = quote! {
            #[inline]
            fn fmt(&self, __formatter: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                __nb::Word::with(&self.0, |__value| __nb::#name::fmt(__value, __formatter))
            }
        };
        forward(name, items)
    };
    let compare = |name: TokenStream, method: TokenStream, result: TokenStream| {
        let items = quote! {
            #[inline]
            fn #method(&self, __other: &Self) -> #result {
                __nb::Word::with_both(&self.0, &__other.0, <#plain as __nb::#name>::#method)
            }
        };
        forward(name, items)
    };
    let clone = if cx.model.options.copy.is_some() {
        quote! {
            #[automatically_derived]
            impl<#params> __nb::Copy for #packed where #predicates {}

            #[automatically_derived]
            impl<#params> __nb::Clone for #packed where #predicates {
                #[inline(always)]
                fn clone(&self) -> Self {
                    *self
                }
            }
        }
    } else {
        forward(
            quote!(Clone),
            quote!(
                #[inline(always)]
                fn clone(&self) -> Self {
                    Self(__nb::Word::duplicate(&self.0))
                }
            ),
        )
    };
    let forwarded = [
        format(quote!(Debug)),
        format(quote!(Display)),
        forward(
            quote!(PartialEq),
            quote!(
                #[inline]
                fn eq(&self, __other: &Self) -> __nb::bool {
                    __nb::Word::equals(&self.0, &__other.0)
                }
            ),
        ),
        forward(quote!(Eq), TokenStream::new()),
        compare(quote!(PartialOrd), quote!(partial_cmp), quote!(__nb::Option<__nb::Ordering>)),
        compare(quote!(Ord), quote!(cmp), quote!(__nb::Ordering)),
        forward(
            quote!(Hash),
            quote! {
                #[inline]
                fn hash<__H: __nb::Hasher>(&self, __state: &mut __H) {
                    __nb::Word::with(&self.0, |__value| __nb::Hash::hash(__value, __state));
                }
            },
        ),
        forward(
            quote!(Default),
            quote! {
                #[inline]
                fn default() -> Self {
                    Self::pack(<#plain as __nb::Default>::default())
                }
            },
        ),
    ];
    quote! {
        #clone
        #(#forwarded)*

        #[automatically_derived]
        impl<#params> __nb::From<#plain> for #packed where #predicates {
            #inline_match
            #[track_caller]
            fn from(__value: #plain) -> Self {
                Self::pack(__value)
            }
        }

        #[automatically_derived]
        impl<#params> __nb::From<#packed> for #plain where #predicates {
            #inline_match
            fn from(__value: #packed) -> Self {
                __nb::Word::unpack(__value.0)
            }
        }

        __nb::serde_impls!([#params] [#packed] [#plain] [#predicates]);
        __nb::collect!(unsafe [#params] [#packed] [#plain] [#predicates]);
    }
}
