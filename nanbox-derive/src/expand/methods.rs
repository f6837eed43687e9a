//! The constructor, accessors and constants of one variant.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::Member;

use super::context::{Context, braced, flat, index, locals, nested};
use super::docs::standing;
use crate::model::{Field, Home, Variant};
use crate::tokens::generated;

pub fn constructor(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    if variant.name_clashes {
        return TokenStream::new();
    }
    let is_sealed = variant.is_non_exhaustive() && matches!(cx.vis, syn::Visibility::Public(_));
    let vis = if is_sealed { quote!(pub(crate)) } else { cx.vis.to_token_stream() };
    let (name, case) = (generated(variant.ident), cx.case(variant));
    let (docs, notes) = (cx.variant_docs(variant), constructor_notes(variant, cx.model.wide.is_some()));
    let docs = quote!(#docs #(#[doc = ""] #[doc = #notes])*);
    let locals = cx.locals.fields(&variant.fields);
    let types = variant.fields.iter().map(|field| &field.ty);
    let signature = quote!(fn #name(#(#locals: #types),*) -> Self);
    if variant.is_constant() {
        let number = constant_number(cx, variant, &locals);
        // SAFETY of the expansion: the number is made of all the fields, each by its own codec.
        let body = quote!(Self(unsafe { __nb::construct_const::<#case>(#number) }));
        return if locals.is_empty() && !matches!(variant.style, syn::Fields::Unnamed(_)) {
            quote!(#docs #vis const #name: Self = #body;)
        } else {
            quote!(#docs #[inline] #[track_caller] #vis const #signature { #body })
        };
    }
    let word = if variant.home == Home::Whole {
        let (owner, ident, fields) = (&cx.model.input.ident, variant.ident, braced(&variant.fields, &locals));
        quote!(__nb::construct_spilled::<#case>(#owner::#ident #fields, __nb::None))
    } else {
        let fields = nested(&locals);
        quote!(__nb::construct::<#case>(#fields))
    };
    quote!(#docs #[inline] #[track_caller] #vis #signature { Self(#word) })
}

/// The bits of primitive fields side by side, without a call to a trait's method.
fn constant_number(cx: &Context<'_>, variant: &Variant<'_>, locals: &[TokenStream]) -> TokenStream {
    let (codecs, name) = (cx.field_codecs(variant), variant.name());
    let number = |at: usize| {
        let (codec, local) = (&codecs[at], &locals[at]);
        quote!(__nb::number::<#codec>(#local, #name))
    };
    if locals.len() == 1 {
        return number(0);
    }
    (0..locals.len()).rfold(quote!(0), |rest, at| {
        let (codec, number) = (&codecs[at], number(at));
        quote!(__nb::join::<#codec>(#number, #rest))
    })
}

fn constructor_notes(variant: &Variant<'_>, has_wide: bool) -> Vec<String> {
    let mut notes = Vec::new();
    if matches!(variant.style, syn::Fields::Named(_)) && variant.fields.len() > 1 {
        notes.push(format!("Takes {}.", payload(variant)));
    }
    let narrowed =
        variant.options.bits.is_some() || variant.fields.iter().any(|field| field.options.bits.is_some());
    let unknown = variant.fields.iter().any(Field::is_unknown);
    if variant.options.spill.is_none() && (narrowed || unknown) {
        notes.push("# Panics\n\nOn a number outside its `bits`, or an address that does not fit.".to_owned());
    } else if has_wide && variant.options.spill.is_some() {
        notes.push("# Panics\n\nOn a number outside its `bits`, which needs [`Self::pack_in`].".to_owned());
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
    let (vis, name, borrow) = (&cx.vis, variant.name(), &cx.borrow);
    let [is, get, into, both] = ["is", "as", "into", "both"].map(|prefix| variant.stem.method(prefix, ""));
    let is_doc = format!("Whether the value is `{name}`.");
    let get_doc = format!("Borrows {}, if the value is `{name}`.", payload(variant));
    let into_doc =
        format!("Takes {}.\n\n# Errors\n\nGives the value back if it is not `{name}`.", payload(variant));
    let both_doc = format!("Borrows both payloads, if both values are `{name}`.");
    let (view, named_view) =
        (flat(&cx.view_types(variant, &quote!('_))), flat(&cx.view_types(variant, borrow)));
    let owned = flat(&variant.fields.iter().map(|field| &field.ty).map(|ty| quote!(#ty)).collect::<Vec<_>>());
    let (case, locals) = (cx.case(variant), locals(&variant.fields, "field"));
    // The runtime nests fields in pairs, which is how users take them only up to two.
    let (flatten, flatten_both) = if locals.len() > 2 {
        let others = super::context::locals(&variant.fields, "other");
        let [ours, theirs, flat_a, flat_b] = [nested(&locals), nested(&others), flat(&locals), flat(&others)];
        (quote!(.map(|#ours| #flat_a)), quote!(.map(|(#ours, #theirs)| (#flat_a, #flat_b))))
    } else {
        Default::default()
    };
    let (get_mut, standing) =
        (variant.lends_mutably().then(|| get_mut(cx, variant)), standing(variant.attrs));
    let [a, b] = ["a", "b"].map(|name| cx.locals.parameter(name));
    // A constant cannot read an address, so it can test only for one word, or in an enum without pointers.
    let (constness, test) = match (cx.has_only_scalars, variant.fields.is_empty()) {
        (true, _) => (quote!(const), quote!(is_scalar)),
        (false, true) => (quote!(const), quote!(is_unit)),
        (false, false) => (quote!(), quote!(is)),
    };
    quote! {
        #standing
        #[doc = #is_doc]
        #[inline]
        #vis #constness fn #is(&self) -> __nb::bool {
            __nb::#test::<#case>(&self.0)
        }

        #standing
        #[doc = #get_doc]
        #[inline]
        #vis fn #get(&self) -> __nb::Option<#view> {
            __nb::get::<#case>(&self.0) #flatten
        }

        #get_mut

        #standing
        #[doc = #into_doc]
        #[inline]
        #vis fn #into(self) -> __nb::Result<#owned, Self> {
            __nb::take::<#case>(self.0).map_err(Self) #flatten
        }

        #standing
        #[doc = #both_doc]
        #[inline]
        #vis fn #both<#borrow>(#a: &#borrow Self, #b: &#borrow Self) -> __nb::Option<(#named_view, #named_view)> {
            __nb::both::<#case>(&#a.0, &#b.0) #flatten_both
        }
    }
}

/// A bound under `for<'_>` may be false: the method then exists but cannot be called.
fn get_mut(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (vis, name) = (&cx.vis, variant.stem.method("as", "_mut"));
    let (case, codec, any) = (cx.case(variant), cx.codec(variant), cx.locals.any());
    let types = variant.fields.iter().map(|field| &field.ty);
    let (target, bound, body) = if variant.home == Home::Word {
        let ty = &variant.fields[0].ty;
        (
            quote!(&mut <#ty as __nb::Unique>::Target),
            quote!(for<#any> #ty: __nb::Unique),
            quote!(__nb::get_mut::<#case, #ty>(&mut self.0)),
        )
    } else {
        let locals = locals(&variant.fields, "field");
        let fields = cx.if_variant(variant, &quote!(__value), &locals, &flat(&locals));
        let bound = if variant.home == Home::Either {
            quote!(for<#any> #codec: __nb::InCell)
        } else {
            TokenStream::new()
        };
        let target = flat(&types.map(|ty| quote!(&mut #ty)).collect::<Vec<_>>());
        // SAFETY of the expansion: only the fields are lent, so the variant cannot change.
        (target, bound, quote!(let __value = unsafe { __nb::spilled_mut::<#case>(&mut self.0) }?; #fields))
    };
    let condition = if variant.home == Home::Word {
        " and nothing shares it. Only for a `Box`, `Rc` or `Arc`"
    } else {
        ""
    };
    let doc =
        format!("Borrows {} mutably, if the value is `{}`{condition}.", payload(variant), variant.name());
    let standing = standing(variant.attrs);
    quote! {
        #standing
        #[doc = #doc]
        #[inline]
        #[track_caller]
        #vis fn #name(&mut self) -> __nb::Option<#target> where #bound {
            #body
        }
    }
}

pub fn constants(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (plain, standing) = (&cx.plain, standing(variant.attrs));
    let constants = variant.constants().iter().enumerate().map(|(at, suffix)| {
        let subject = format!("`{}`{}", variant.name(), if at < 3 { "" } else { " on the heap" });
        let doc = match at % 3 {
            0 => format!("The word of {subject} when its payload is zero."),
            1 => format!("The bits in which every word of {subject} equals its tag."),
            _ => format!("The bits that hold the payload of {subject}."),
        };
        let (vis, name, index, at) =
            (&cx.vis, variant.stem.constant(suffix), index(variant), Literal::usize_unsuffixed(at));
        quote!(#standing #[doc = #doc] #vis const #name: __nb::u64 = __nb::constant::<#plain>(#index, #at);)
    });
    constants.collect()
}
