//! The packed type, and the methods that do not depend on a variant.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::context::Context;
use super::docs::carried;
use super::{kind, methods, view};

pub fn declaration(cx: &Context<'_>) -> TokenStream {
    let Context { vis, private, plain, predicates, .. } = cx;
    let (name, params, holder) = (&cx.model.names.packed, &cx.generics.params, cx.holder());
    let attributes =
        cx.type_attributes(&format!("A [`{}`] in 8 bytes.\n\nIt has `Clone`, `Debug`, `PartialEq` and the other traits below exactly when the enum does.", cx.model.input.ident.unraw()), false);
    let must_use = carried(&cx.model.input.attrs, &["must_use"]);
    // The user's module can reach the field, so it is a type that guards its own invariants.
    quote! {
        #attributes
        #must_use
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
    let packed_trait = packed_trait(cx);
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

        #packed_trait

        /// The bits of each variant: `word & MASK == TAG`.
        impl<#params> #packed where #predicates {
            #(#constants)*
        }
    }
}

fn packed_trait(cx: &Context<'_>) -> TokenStream {
    let Context { params, plain, packed, predicates, borrow, arguments, .. } = cx;
    let (view, kind) = (&cx.model.names.view, &cx.model.names.kind);
    // A variant with that name has been reported, and would hide the constant.
    let is_hidden = cx.model.variants.iter().any(|variant| variant.name() == "ALL");
    let kinds = if is_hidden { quote!([]) } else { quote!(#kind::ALL) };
    // SAFETY of the expansion: the type is declared above as a transparent wrapper of the word.
    quote! {
        #[automatically_derived]
        unsafe impl<#params> __nb::Packed for #packed where #predicates {
            type Enum = #plain;
            type Kind = #kind;
            type View<#borrow> = #view<#borrow, #arguments> where Self: #borrow;

            const KINDS: &'static [#kind] = &#kinds;

            #[inline(always)]
            fn view(&self) -> #view<'_, #arguments> {
                Self::view(self)
            }
        }
    }
}

fn conversions(cx: &Context<'_>) -> TokenStream {
    let Context { vis, plain, .. } = cx;
    let ([value, f], result) = (["value", "f"].map(|name| cx.locals.parameter(name)), cx.locals.ty("R"));
    quote! {
        /// Packs a value.
        ///
        /// # Panics
        ///
        /// On a number outside its `bits`, or an address that does not fit.
        #[inline]
        #[track_caller]
        #vis fn pack(#value: #plain) -> Self {
            Self(__nb::pack::<#plain>(#value))
        }

        /// Packs a value, without panicking.
        ///
        /// # Errors
        ///
        /// On a number outside its `bits`, or an address that does not fit. The error gives the
        /// value back.
        #[inline]
        #vis fn try_pack(#value: #plain) -> __nb::Result<Self, __nb::PackError<#plain>> {
            __nb::try_pack::<#plain>(#value).map(Self)
        }

        /// Turns the value back into the enum.
        #[inline]
        #vis fn unpack(self) -> #plain {
            __nb::unpack::<#plain>(self.0)
        }

        /// Runs the closure on the value as the enum. Nothing is cloned.
        #[inline]
        #vis fn with<#result>(&self, #f: impl __nb::FnOnce(&#plain) -> #result) -> #result {
            __nb::with::<#plain, _>(&self.0, #f)
        }

        /// Lets the closure change the value as the enum, and packs what it leaves, even if it panics.
        ///
        /// # Panics
        ///
        /// If what the closure leaves does not fit. That is then dropped, and `self` keeps its old value
        /// if that owned nothing and can be copied, or else becomes the first variant without a
        /// payload, a zero or `None`. In an enum that has none of those, it panics on use until it is assigned.
        #[inline]
        #[track_caller]
        #vis fn with_mut<#result>(&mut self, #f: impl __nb::FnOnce(&mut #plain) -> #result) -> #result {
            __nb::with_mut::<#plain, _>(&mut self.0, #f)
        }
    }
}

fn matching(cx: &Context<'_>) -> TokenStream {
    let Context { vis, arguments, plain, .. } = cx;
    let (view, kind) = (&cx.model.names.view, &cx.model.names.kind);
    let (body, kind_body) = (view::body(cx), kind::of_index(cx, &quote!(__nb::variant::<#plain>(&self.0))));
    quote! {
        /// Borrows the value, for a `match`.
        #[inline(always)]
        #[must_use]
        #vis fn view(&self) -> #view<'_, #arguments> {
            #body
        }

        /// Which variant the value is.
        #[inline]
        #[must_use]
        #vis fn kind(&self) -> #kind {
            #kind_body
        }
    }
}

fn groups(cx: &Context<'_>) -> TokenStream {
    let groups = cx.model.groups.iter().enumerate().filter(|(_, group)| !group.clashes).map(|(at, group)| {
        let members =
            cx.model.variants.iter().filter(|variant| variant.options.groups.contains(&group.ident));
        let members: Vec<String> = members.map(|variant| format!("`{}`", variant.name())).collect();
        let doc = format!("Whether the value is one of {}.", members.join(", "));
        let (plain, vis) = (&cx.plain, &cx.vis);
        let (name, at) = (group.stem.method("is", ""), Literal::usize_unsuffixed(at));
        quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            #vis fn #name(&self) -> __nb::bool {
                __nb::in_group::<#plain, #at>(&self.0)
            }
        }
    });
    groups.collect()
}

fn arithmetic(cx: &Context<'_>) -> TokenStream {
    let Context { vis, plain, .. } = cx;
    let other = cx.locals.parameter("other");
    let method = |name: &str, doc: String, output: TokenStream, wrap: TokenStream| {
        let name = format_ident!("float_{name}");
        quote! {
            #[doc = #doc]
            #[inline(always)]
            #[must_use]
            #vis fn #name(&self, #other: &Self) -> __nb::Option<#output> {
                __nb::#name::<#plain>(&self.0, &#other.0) #wrap
            }
        }
    };
    let unless = "`None` unless both are the float variant";
    let operations = [("add", "+"), ("sub", "-"), ("mul", "*"), ("div", "/")].map(|(name, operator)| {
        let doc = format!("Applies `{operator}` to this value and the other, or gives {unless}.");
        method(name, doc, quote!(Self), quote!(.map(Self)))
    });
    let relations = [("lt", "<"), ("le", "<=")].map(|(name, operator)| {
        let doc = format!("Whether this value is `{operator}` the other, or {unless}.");
        method(name, doc, quote!(__nb::bool), TokenStream::new())
    });
    operations.into_iter().chain(relations).collect()
}

fn bits(cx: &Context<'_>) -> TokenStream {
    let Context { vis, plain, .. } = cx;
    let word = cx.locals.parameter("word");
    // SAFETY of the expansion: `from_bits` passes on its caller's promise.
    quote! {
        /// The words of every variant. `Display` draws them.
        #vis const LAYOUT: __nb::Layout = __nb::layout::<#plain>();

        /// The word. Only pinned variants keep theirs from one build to the next.
        #[inline]
        #[must_use]
        #vis fn to_bits(&self) -> __nb::u64 {
            __nb::to_bits::<#plain>(&self.0)
        }

        /// The value that has this word, if it is a float or a valid word of a variant that holds
        /// no pointer.
        #[inline]
        #[must_use]
        #vis fn try_from_bits(#word: __nb::u64) -> __nb::Option<Self> {
            __nb::try_from_bits::<#plain>(#word).map(Self)
        }

        /// The value that has this word. It owns whatever the word points to.
        ///
        /// # Safety
        ///
        /// The word is one that `to_bits` could return for this type, or a NaN that the hardware
        /// makes and no variant is pinned to. A pointer in it is whole, came from `to_bits` or
        /// from foreign code, and is valid for its type.
        ///
        /// Unless its payload is `Copy` and inline, two values with this word are as two results of
        /// `ptr::read`: once one is dropped, changed or taken apart, no other is used in any way,
        /// except to be forgotten. With a `Box`, that includes views of the others.
        #[inline]
        #[must_use]
        #vis unsafe fn from_bits(#word: __nb::u64) -> Self {
            Self(unsafe { __nb::from_bits::<#plain>(#word) })
        }
    }
}
