//! The traits that the packed type has exactly when the enum does.
//!
//! A derive cannot see the enum's impls. A bound under `for<'_>` may be false, so each impl is
//! always written and applies only if its bound holds.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::context::{Context, index};
use crate::options::GcArena;
use crate::tokens::{generated, projections};

pub fn implementations(cx: &Context<'_>) -> TokenStream {
    let Context { params, plain, packed, predicates, .. } = cx;
    // The traits that build on `PartialEq` need its bounds too.
    let eq_bounds = cx.model.options.derived().partial_eq.then(|| derive_bounds(cx, &quote!(PartialEq)));
    let eq_bounds = eq_bounds.unwrap_or_default();
    let comparison = |name: TokenStream, items: TokenStream| forward(cx, &name, &eq_bounds, &items);
    let forward = |name: TokenStream, items: TokenStream| forward(cx, &name, &TokenStream::new(), &items);
    let format = |name: TokenStream| {
        let items = quote! {
            #[inline]
            fn fmt(&self, __formatter: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                __nb::with::<#plain, _>(&self.0, |__value| __nb::#name::fmt(__value, __formatter))
            }
        };
        forward(name, items)
    };
    let compare = |name: TokenStream, method: TokenStream, result: TokenStream| {
        let items = quote! {
            #[inline]
            fn #method(&self, __other: &Self) -> #result {
                __nb::with_both::<#plain, _>(&self.0, &__other.0, <#plain as __nb::#name>::#method)
            }
        };
        comparison(name, items)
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
        clone(cx)
    };
    let forwarded = [
        format(quote!(Debug)),
        format(quote!(Display)),
        comparison(quote!(PartialEq), eq(cx)),
        comparison(quote!(Eq), TokenStream::new()),
        compare(quote!(PartialOrd), quote!(partial_cmp), quote!(__nb::Option<__nb::Ordering>)),
        compare(quote!(Ord), quote!(cmp), quote!(__nb::Ordering)),
        forward(
            quote!(Hash),
            quote! {
                #[inline]
                fn hash<__H: __nb::Hasher>(&self, __state: &mut __H) {
                    __nb::with::<#plain, _>(&self.0, |__value| __nb::Hash::hash(__value, __state));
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
    let collect = collect(cx);
    quote! {
        #clone
        #(#forwarded)*

        #[automatically_derived]
        impl<#params> __nb::From<#plain> for #packed where #predicates {
            #[inline]
            #[track_caller]
            fn from(__value: #plain) -> Self {
                Self::pack(__value)
            }
        }

        #[automatically_derived]
        impl<#params> __nb::From<#packed> for #plain where #predicates {
            #[inline]
            fn from(__value: #packed) -> Self {
                __nb::unpack::<#plain>(__value.0)
            }
        }

        __nb::serde_impls!([#params] [#packed] [#plain] [#predicates]);
        #collect
    }
}

/// `Collect` of the user's gc-arena, or else of the one that the runtime's feature brings.
fn collect(cx: &Context<'_>) -> TokenStream {
    let Context { params, plain, packed, predicates, .. } = cx;
    let wide = cx.model.wide.as_ref().map(|handle| &handle.ty);
    let arguments = quote!([#params] [#packed] [#plain] [#predicates] [#wide]);
    match cx.model.options.gc_arena.as_ref().map(|given| given.value) {
        Some(GcArena::WithoutLifetime) => quote!(__nb::collect_for!(unsafe [::gc_arena] 5 #arguments);),
        Some(GcArena::WithLifetime) => quote!(__nb::collect_for!(unsafe [::gc_arena] 6 #arguments);),
        None => quote!(__nb::collect!(unsafe #arguments);),
    }
}

/// An impl that applies if the enum has the trait, and the further `bounds` hold.
fn forward(cx: &Context<'_>, name: &TokenStream, bounds: &TokenStream, items: &TokenStream) -> TokenStream {
    let Context { params, plain, packed, predicates, .. } = cx;
    quote! {
        #[automatically_derived]
        impl<#params> __nb::#name for #packed where for<'__any> #plain: __nb::#name, #bounds #predicates { #items }
    }
}

fn clone(cx: &Context<'_>) -> TokenStream {
    let (plain, name) = (&cx.plain, quote!(Clone));
    let (bounds, body) = if cx.model.options.derived().clone {
        let each = each_variant(cx, "clone_fields", &TokenStream::new());
        (derive_bounds(cx, &name), quote!(__nb::clone_derived::<#plain>(&self.0, #each)))
    } else {
        (TokenStream::new(), quote!(__nb::clone::<#plain>(&self.0)))
    };
    forward(cx, &name, &bounds, &quote!(#[inline(always)] fn clone(&self) -> Self { Self(#body) }))
}

fn eq(cx: &Context<'_>) -> TokenStream {
    let plain = &cx.plain;
    let body = if cx.model.options.derived().partial_eq {
        let each = each_variant(cx, "eq_fields", &quote!(&__other.0));
        quote!(__nb::dispatch::<#plain, _>(&self.0, #each))
    } else {
        quote!(__nb::eq::<#plain>(&self.0, &__other.0))
    };
    quote!(#[inline] fn eq(&self, __other: &Self) -> __nb::bool { #body })
}

/// A closure that takes the variant of `self`, and calls the runtime's `function` for it.
fn each_variant(cx: &Context<'_>, function: &str, arguments: &TokenStream) -> TokenStream {
    let arms = cx.model.variants.iter().map(|variant| {
        // A field that lacks the trait is reported at its variant.
        let (index, case, span) = (index(variant), cx.case(variant), generated(variant.ident).span());
        let function = Ident::new(function, span);
        quote_spanned!(span=> #index => __nb::#function::<#case>(__nb::Found::in_arm(&self.0), #arguments),)
    });
    // SAFETY of the expansion: the runtime calls the closure with the variant of `self`.
    quote!(#[inline] |__variant| unsafe { match __variant { #(#arms)* _ => __nb::unreachable_unchecked() } })
}

/// The bounds that the standard derive of this trait has: on each type parameter, and on each of
/// their associated types that a field names. A bound on a whole field might be circular.
fn derive_bounds(cx: &Context<'_>, name: &TokenStream) -> TokenStream {
    let params = cx.generics.type_params().map(|param| &param.ident);
    let fields = cx.model.variants.iter().flat_map(|variant| &variant.fields);
    let projections = fields.flat_map(|field| projections(&field.ty, cx.generics));
    quote!(#(#params: __nb::#name,)* #(#projections: __nb::#name,)*)
}
