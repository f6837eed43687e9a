//! The packed type, and the methods that do not depend on a variant.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::context::Context;
use super::{kind, methods, view};

pub fn declaration(cx: &Context<'_>) -> TokenStream {
    let Context { vis, private, plain, predicates, .. } = cx;
    let (name, params, holder) = (&cx.model.names.packed, &cx.generics.params, cx.holder());
    let attributes =
        cx.type_attributes(&format!("A [`{}`] in 8 bytes.\n\nIt has `Clone`, `Debug`, `PartialEq` and the other traits below exactly when the enum does.", cx.model.input.ident.unraw()), false);
    // The user's module can reach the field, so it is a type that guards its own invariants.
    quote! {
        #attributes
        #[repr(transparent)]
        #vis struct #name<#params>(#private::Word<#plain, #holder>) where #predicates;
    }
}

pub fn implementation(cx: &Context<'_>) -> TokenStream {
    let Context { params, packed, predicates, .. } = cx;
    let constructors = cx.model.variants.iter().map(|variant| methods::constructor(cx, variant));
    let named = || cx.model.variants.iter().filter(|variant| !variant.clashes);
    let accessors = named().map(|variant| methods::accessors(cx, variant));
    let constants = named().map(|variant| methods::constants(cx, variant));
    let (conversions, matching, groups, arithmetic, bits) =
        (conversions(cx), matching(cx), groups(cx), arithmetic(cx), bits(cx));
    quote! {
        impl<#params> #packed where #predicates {
            #(#constructors)*
            #conversions
            #matching
            #groups
            #arithmetic
            #bits
            #(#accessors)*
        }

        /// The bits of each variant: `word & MASK == TAG`.
        impl<#params> #packed where #predicates {
            #(#constants)*
        }
    }
}

fn conversions(cx: &Context<'_>) -> TokenStream {
    let Context { vis, plain, inline_match, .. } = cx;
    quote! {
        /// Packs a value.
        ///
        /// # Panics
        ///
        /// On a number outside its `bits`, or an address that does not fit.
        #inline_match
        #[track_caller]
        #vis fn pack(__value: #plain) -> Self {
            Self(__nb::Word::pack(__value))
        }

        /// Packs a value, without panicking.
        ///
        /// # Errors
        ///
        /// On a number outside its `bits`, or an address that does not fit. The error gives the
        /// value back.
        #inline_match
        #vis fn try_pack(__value: #plain) -> __nb::Result<Self, __nb::PackError<#plain>> {
            __nb::Word::try_pack(__value).map(Self)
        }

        /// Turns the value back into the enum.
        #inline_match
        #vis fn unpack(self) -> #plain {
            __nb::Word::unpack(self.0)
        }

        /// Runs the closure on the value as the enum. Nothing is cloned or allocated.
        #inline_match
        #vis fn with<__R>(&self, __f: impl __nb::FnOnce(&#plain) -> __R) -> __R {
            __nb::Word::with(&self.0, __f)
        }

        /// Lets the closure change the value as the enum, and packs what it leaves, even if it panics.
        ///
        /// # Panics
        ///
        /// If what the closure leaves does not fit. That is then dropped, and `self` keeps its old value
        /// if that owned nothing, or else becomes the first variant without a payload, or a zero.
        /// In an enum that has none of those, the process aborts.
        #[inline]
        #[track_caller]
        #vis fn with_mut<__R>(&mut self, __f: impl __nb::FnOnce(&mut #plain) -> __R) -> __R {
            __nb::Word::with_mut(&mut self.0, __f)
        }
    }
}

fn matching(cx: &Context<'_>) -> TokenStream {
    let Context { vis, arguments, inline_match, .. } = cx;
    let (view, kind) = (&cx.model.names.view, &cx.model.names.kind);
    let (arms, repr) = (view::arms(cx), kind::repr(cx));
    // SAFETY of the expansion: each arm views the variant that was found, and the kind's
    // discriminants are the indices of the variants.
    quote! {
        /// Borrows the value, for a `match`.
        #inline_match
        #[must_use]
        #vis fn view(&self) -> #view<'_, #arguments> {
            __nb::Word::dispatch(&self.0, #[inline(always)] |__variant| unsafe {
                match __variant {
                    #arms
                    _ => __nb::unreachable_unchecked(),
                }
            })
        }

        /// Which variant the value is.
        #inline_match
        #[must_use]
        #vis fn kind(&self) -> #kind {
            unsafe { __nb::transmute::<__nb::#repr, #kind>(__nb::Word::variant(&self.0) as __nb::#repr) }
        }
    }
}

fn groups(cx: &Context<'_>) -> TokenStream {
    let groups = cx.model.groups.iter().enumerate().filter(|(_, group)| !group.clashes).map(|(at, group)| {
        let members =
            cx.model.variants.iter().filter(|variant| variant.options.groups.contains(&group.ident));
        let members: Vec<String> = members.map(|variant| format!("`{}`", variant.name())).collect();
        let doc = format!("Whether the value is one of {}.", members.join(", "));
        let (vis, name, at) = (&cx.vis, group.stem.method("is", ""), Literal::usize_unsuffixed(at));
        quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            #vis fn #name(&self) -> __nb::bool {
                __nb::Word::in_group::<#at>(&self.0)
            }
        }
    });
    groups.collect()
}

fn arithmetic(cx: &Context<'_>) -> TokenStream {
    let method = |(name, operator): (&str, &str)| {
        let (vis, name) = (&cx.vis, format_ident!("float_{name}"));
        let doc = format!(
            "Applies `{operator}` to this value and the other, or gives `None` unless both are the float variant."
        );
        quote! {
            #[doc = #doc]
            #[inline(always)]
            #[must_use]
            #vis fn #name(&self, __other: &Self) -> __nb::Option<Self> {
                __nb::Word::#name(&self.0, &__other.0).map(Self)
            }
        }
    };
    let comparison = |(name, operator): (&str, &str)| {
        let (vis, name) = (&cx.vis, format_ident!("float_{name}"));
        let doc = format!(
            "Whether this value is `{operator}` the other, or `None` unless both are the float variant."
        );
        quote! {
            #[doc = #doc]
            #[inline(always)]
            #[must_use]
            #vis fn #name(&self, __other: &Self) -> __nb::Option<__nb::bool> {
                __nb::Word::#name(&self.0, &__other.0)
            }
        }
    };
    let methods = [("add", "+"), ("sub", "-"), ("mul", "*"), ("div", "/")].map(method);
    methods.into_iter().chain([("lt", "<"), ("le", "<=")].map(comparison)).collect()
}

fn bits(cx: &Context<'_>) -> TokenStream {
    let Context { vis, plain, .. } = cx;
    quote! {
        /// The words of every variant. `Display` draws them.
        #vis const LAYOUT: __nb::Layout = __nb::layout::<#plain>();

        /// The word. Only pinned variants keep theirs from one build to the next.
        #[inline]
        #[must_use]
        #vis fn to_bits(&self) -> __nb::u64 {
            __nb::Word::to_bits(&self.0)
        }

        /// The value that has this word, if it is a float or a valid word of a variant that holds
        /// no pointer.
        #[inline]
        #[must_use]
        #vis fn try_from_bits(__word: __nb::u64) -> __nb::Option<Self> {
            __nb::Word::try_from_bits(__word).map(Self)
        }

        /// The value that has this word. It owns whatever the word points to.
        ///
        /// # Safety
        ///
        /// The word is one that `to_bits` could return for this type, or a NaN that the hardware
        /// makes and no variant is pinned to. A pointer in it is whole, came from `to_bits` or
        /// from foreign code, and is valid for its type. If it owns memory, at most one of the
        /// values with this word is dropped or changed.
        #[inline]
        #[must_use]
        #vis unsafe fn from_bits(__word: __nb::u64) -> Self {
            Self(unsafe { __nb::Word::from_bits(__word) })
        }
    }
}
