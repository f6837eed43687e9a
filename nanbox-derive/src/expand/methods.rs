//! The constructor, accessors and constants of one variant.
//!
//! SAFETY of the expansion: every call into the runtime passes the variant's index with the codec
//! that [`Context::by_route`] gives for it, which is the one in the plan.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Member;

use super::context::{Context, braced, flat, index, locals, nested};
use super::docs::hidden;
use crate::model::{Home, Spelling, Variant};
use crate::tokens::generated;

pub fn constructor(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    if variant.name_clashes {
        return TokenStream::new();
    }
    let (vis, name, index) = (&cx.vis, generated(variant.ident), index(variant));
    let (docs, notes) = (cx.variant_docs(variant), constructor_notes(variant));
    let docs = quote!(#docs #(#[doc = ""] #[doc = #notes])*);
    let locals = locals(&variant.fields, "field");
    let types = variant.fields.iter().map(|field| &field.ty);
    let signature = quote!(fn #name(#(#locals: #types),*) -> Self);
    if variant.is_constant() {
        let codecs = cx.field_codecs(variant);
        let body = quote!(Self(unsafe { __nb::Word::constant::<#index>(__nb::Scalars::NONE #(.and::<#codecs>(#locals))*) }));
        return if locals.is_empty() && !matches!(variant.style, syn::Fields::Unnamed(_)) {
            quote!(#docs #vis const #name: Self = #body;)
        } else {
            quote!(#docs #[inline] #[track_caller] #vis const #signature { #body })
        };
    }
    let body = cx.by_route(variant, |route| {
        let (codec, plain, ident) = (&route.codec, &cx.model.input.ident, variant.ident);
        if route.whole {
            let fields = braced(&variant.fields, &locals);
            quote!({ let __value = #plain::#ident #fields; Self(unsafe { __nb::Word::spill::<#index>(__value) }) })
        } else {
            // Clippy takes a pointer parameter in an unsafe call to be dereferenced.
            let fields = nested(&locals);
            quote!({ let __fields = #fields; Self(unsafe { __nb::Word::new::<#index, #codec>(__fields) }) })
        }
    });
    quote!(#docs #[inline] #[track_caller] #vis #signature { #body })
}

fn constructor_notes(variant: &Variant<'_>) -> Vec<String> {
    let mut notes = Vec::new();
    if matches!(variant.style, syn::Fields::Named(_)) && variant.fields.len() > 1 {
        notes.push(format!("Takes {}.", payload(variant)));
    }
    let narrowed = variant.options.bits.is_some() || variant.fields.iter().any(|field| field.bits.is_some());
    let unknown =
        variant.fields.iter().any(|field| matches!(field.spelling, Spelling::Concrete | Spelling::Generic));
    if variant.options.spill.is_none() && (narrowed || unknown) {
        notes.push("# Panics\n\nOn a number outside its `bits`, or an address that does not fit.".to_owned());
    }
    notes
}

/// "the payload", or the names of the fields in the order in which methods take and give them.
fn payload(variant: &Variant<'_>) -> String {
    let names = variant.fields.iter().filter_map(|field| match &field.member {
        Member::Named(name) => Some(format!("`{name}`")),
        Member::Unnamed(_) => None,
    });
    names.reduce(|list, name| format!("{list}, {name}")).unwrap_or_else(|| "the payload".to_owned())
}

pub fn accessors(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (vis, index, name, borrow) = (&cx.vis, index(variant), variant.name(), &cx.borrow);
    let [is, get, into, both] = ["is", "as", "into", "both"].map(|prefix| variant.stem.method(prefix, ""));
    let is_doc = format!("Whether the value is `{name}`.");
    let get_doc = format!("Borrows {}, if the value is `{name}`.", payload(variant));
    let into_doc =
        format!("Takes {}.\n\n# Errors\n\nGives the value back if it is not `{name}`.", payload(variant));
    let both_doc = format!("Borrows both payloads, if both values are `{name}`.");
    let (view, named_view) =
        (flat(&cx.view_types(variant, &quote!('_))), flat(&cx.view_types(variant, borrow)));
    let owned = flat(&variant.fields.iter().map(|field| &field.ty).map(|ty| quote!(#ty)).collect::<Vec<_>>());
    let (get_body, into_body, both_body) =
        (get_body(cx, variant), into_body(cx, variant), both_body(cx, variant));
    let (get_mut, hidden) = (variant.lends_mutably().then(|| get_mut(cx, variant)), hidden(variant.attrs));
    quote! {
        #hidden
        #[doc = #is_doc]
        #[inline]
        #vis fn #is(&self) -> __nb::bool {
            __nb::Word::is::<#index>(&self.0)
        }

        #hidden
        #[doc = #get_doc]
        #[inline]
        #vis fn #get(&self) -> __nb::Option<#view> {
            unsafe { #get_body }
        }

        #get_mut

        #hidden
        #[doc = #into_doc]
        #[inline]
        #vis fn #into(self) -> __nb::Result<#owned, Self> {
            unsafe { #into_body }
        }

        #hidden
        #[doc = #both_doc]
        #[inline]
        #vis fn #both<#borrow>(__a: &#borrow Self, __b: &#borrow Self) -> __nb::Option<(#named_view, #named_view)> {
            unsafe { #both_body }
        }
    }
}

/// Whether users take the fields just as the codec gives them.
fn is_direct(variant: &Variant<'_>, whole: bool) -> bool {
    !whole && variant.fields.len() <= 2
}

fn get_body(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    cx.by_route(variant, |route| {
        let (index, codec, locals) = (index(variant), &route.codec, locals(&variant.fields, "field"));
        let call = quote!(__nb::Word::get::<#index, #codec>(&self.0));
        if is_direct(variant, route.whole) {
            return call;
        }
        let view = cx.open_view(variant, route, &quote!(__view), &locals, &flat(&locals));
        quote!(#call.map(|__view| #view))
    })
}

fn both_body(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    cx.by_route(variant, |route| {
        let (index, codec, locals) = (index(variant), &route.codec, locals(&variant.fields, "field"));
        let call = quote!(__nb::Word::both::<#index, #codec>(&__a.0, &__b.0));
        if is_direct(variant, route.whole) {
            return call;
        }
        let [a, b] = [quote!(__a), quote!(__b)]
            .map(|view| cx.open_view(variant, route, &view, &locals, &flat(&locals)));
        quote!(#call.map(|(__a, __b)| (#a, #b)))
    })
}

fn into_body(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    cx.by_route(variant, |route| {
        let (index, codec, locals) = (index(variant), &route.codec, locals(&variant.fields, "field"));
        let call = quote!(__nb::Word::take::<#index, #codec>(self.0).map_err(Self));
        if is_direct(variant, route.whole) {
            call
        } else if route.whole {
            // Moving the fields out would be a second error for an enum that has a `Drop` impl.
            let read: Vec<TokenStream> = locals.iter().map(|local| quote!(__nb::read(#local))).collect();
            let fields = cx.open(variant, &quote!(&*__nb::ManuallyDrop::new(__value)), &locals, &flat(&read));
            quote!(#call.map(|__value| #fields))
        } else {
            let (pattern, fields) = (nested(&locals), flat(&locals));
            quote!(#call.map(|#pattern| #fields))
        }
    })
}

/// A bound under `for<'_>` may be false: the method then exists but cannot be called.
fn get_mut(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (vis, index, name, codec) =
        (&cx.vis, index(variant), variant.stem.method("as", "_mut"), cx.codec(variant));
    let types = variant.fields.iter().map(|field| &field.ty);
    let (target, bound, body) = if variant.home == Home::Word {
        let ty = &variant.fields[0].ty;
        (
            quote!(&mut <#ty as __nb::Unique>::Target),
            quote!(for<'__any> #ty: __nb::Unique),
            quote!(__nb::Word::get_mut::<#index, #ty>(&mut self.0)),
        )
    } else {
        let locals = locals(&variant.fields, "field");
        let fields = cx.open(variant, &quote!(__value), &locals, &flat(&locals));
        let bound = if variant.home == Home::Either {
            quote!(for<'__any> #codec: __nb::InCell)
        } else {
            TokenStream::new()
        };
        let target = flat(&types.map(|ty| quote!(&mut #ty)).collect::<Vec<_>>());
        (target, bound, quote!(__nb::Word::whole_mut::<#index>(&mut self.0).map(|__value| #fields)))
    };
    let condition = if variant.home == Home::Word {
        " and nothing shares it. Only for a `Box`, `Rc` or `Arc`"
    } else {
        ""
    };
    let doc =
        format!("Borrows {} mutably, if the value is `{}`{condition}.", payload(variant), variant.name());
    let hidden = hidden(variant.attrs);
    quote! {
        #hidden
        #[doc = #doc]
        #[inline]
        #vis fn #name(&mut self) -> __nb::Option<#target> where #bound {
            unsafe { #body }
        }
    }
}

pub fn constants(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (plain, hidden) = (&cx.plain, hidden(variant.attrs));
    let constants = variant.constants().iter().enumerate().map(|(at, suffix)| {
        let subject = format!("`{}`{}", variant.name(), if at < 3 { "" } else { " on the heap" });
        let doc = match at % 3 {
            0 => format!("The word of {subject} when its payload is zero."),
            1 => format!("The bits in which every word of {subject} equals its tag."),
            _ => format!("The bits that hold the payload of {subject}."),
        };
        let (vis, name, index, at) =
            (&cx.vis, variant.stem.constant(suffix), index(variant), Literal::usize_unsuffixed(at));
        quote!(#hidden #[doc = #doc] #vis const #name: __nb::u64 = __nb::constant::<#plain>(#index, #at);)
    });
    constants.collect()
}
