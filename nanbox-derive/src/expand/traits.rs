//! The traits that the packed type has exactly when the enum does.
//!
//! A derive cannot see the enum's impls. A bound under `for<'_>` may be false, so each impl is
//! always written and applies only if its bound holds.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::context::{Context, index};
use crate::options::GcArena;
use crate::tokens::{generated, projections};

pub fn implementations(cx: &Context<'_>) -> TokenStream {
    let Context { params, plain, packed, predicates, .. } = cx;
    let [formatter, other, state, value] =
        ["f", "other", "state", "value"].map(|name| cx.locals.parameter(name));
    let hasher = cx.locals.ty("H");
    // The traits that build on `PartialEq` need its bounds too.
    let eq_bounds = cx.model.options.derived().partial_eq.then(|| derive_bounds(cx, &quote!(PartialEq)));
    let eq_bounds = eq_bounds.unwrap_or_default();
    let comparison = |name: TokenStream, items: TokenStream| forward(cx, &name, &eq_bounds, &items);
    let forward = |name: TokenStream, items: TokenStream| forward(cx, &name, &TokenStream::new(), &items);
    let format = |name: TokenStream| {
        let items = quote! {
            #[inline]
            fn fmt(&self, #formatter: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                __nb::with::<#plain, _>(&self.0, |__value| __nb::#name::fmt(__value, #formatter))
            }
        };
        forward(name, items)
    };
    let compare = |name: TokenStream, method: TokenStream, result: TokenStream| {
        let items = quote! {
            #[inline]
            fn #method(&self, #other: &Self) -> #result {
                __nb::with_both::<#plain, _>(&self.0, &#other.0, <#plain as __nb::#name>::#method)
            }
        };
        comparison(name, items)
    };
    let clone = if cx.model.options.copy.is_some() {
        let clone = unless_skipped(
            cx,
            "Clone",
            quote! {
                #[automatically_derived]
                impl<#params> __nb::Clone for #packed where #predicates {
                    #[inline(always)]
                    fn clone(&self) -> Self {
                        *self
                    }
                }
            },
        );
        quote!(#[automatically_derived] impl<#params> __nb::Copy for #packed where #predicates {} #clone)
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
                fn hash<#hasher: __nb::Hasher>(&self, #state: &mut #hasher) {
                    __nb::with::<#plain, _>(&self.0, |__value| __nb::Hash::hash(__value, #state));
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
    // With `wide`, an `into()` that was written for the enum would compile, and panic on a large integer.
    let packing = cx.model.wide.is_none().then(|| {
        quote! {
            #[automatically_derived]
            impl<#params> __nb::From<#plain> for #packed where #predicates {
                #[inline]
                #[track_caller]
                fn from(#value: #plain) -> Self {
                    Self::pack(#value)
                }
            }
        }
    });
    let from = unless_skipped(
        cx,
        "From",
        quote! {
            #packing

            #[automatically_derived]
            impl<#params> __nb::From<#packed> for #plain where #predicates {
                #[inline]
                fn from(#value: #packed) -> Self {
                    __nb::unpack::<#plain>(#value.0)
                }
            }
        },
    );
    let serde = ["Serialize", "Deserialize"].map(|name| {
        let which = format_ident!("{name}");
        unless_skipped(
            cx,
            name,
            quote!(__nb::serde_impls!(#which [#params] [#packed] [#plain] [#predicates]);),
        )
    });
    let collect = unless_skipped(cx, "Collect", collect(cx));
    quote!(#clone #(#forwarded)* #from #(#serde)* #collect)
}

fn unless_skipped(cx: &Context<'_>, name: &str, items: TokenStream) -> TokenStream {
    if cx.model.options.skips(name) { TokenStream::new() } else { items }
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
    let (text, any) = (name.to_string(), cx.locals.any());
    // The user may not have written a supertrait that was left to them.
    let supertraits: &[&str] = match text.as_str() {
        "Eq" | "PartialOrd" => &["PartialEq"],
        "Ord" => &["PartialEq", "Eq", "PartialOrd"],
        _ => &[],
    };
    let supertraits =
        supertraits.iter().filter(|name| cx.model.options.skips(name)).map(|name| format_ident!("{name}"));
    // Clippy denies a derived impl beside a hand-written one that it must agree with.
    let agrees_with_the_users = match text.as_str() {
        "Hash" => cx.model.options.skips("PartialEq"),
        "PartialOrd" => cx.model.options.skips("Ord"),
        "Ord" => cx.model.options.skips("PartialOrd"),
        _ => false,
    };
    let mark = (!agrees_with_the_users).then(|| quote!(#[automatically_derived]));
    unless_skipped(
        cx,
        &text,
        quote! {
            #mark
            impl<#params> __nb::#name for #packed
            where for<#any> #plain: __nb::#name, #(for<#any> Self: __nb::#supertraits,)* #bounds #predicates { #items }
        },
    )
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
    let (plain, other) = (&cx.plain, cx.locals.parameter("other"));
    let body = if cx.model.options.derived().partial_eq {
        let each = each_variant(cx, "eq_fields", &quote!(&#other.0));
        quote!(__nb::dispatch::<#plain, _>(&self.0, #each))
    } else {
        quote!(__nb::eq::<#plain>(&self.0, &#other.0))
    };
    quote!(#[inline] fn eq(&self, #other: &Self) -> __nb::bool { #body })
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
