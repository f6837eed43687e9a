//! Implements the runtime's `Schema` and `Case`: one exhaustive `match` on the enum, and its real
//! constructors. If another macro changes the enum afterwards, these no longer compile.

use proc_macro2::TokenStream;
use quote::quote;

use super::codec::marker;
use super::context::{Context, braced, index, locals, nested, places};
use super::{plan, wide};
use crate::model::{Home, Variant};

pub fn implementation(cx: &Context<'_>) -> TokenStream {
    let Context { params, plain, predicates, .. } = cx;
    let (holder, layout, variants) = (cx.holder(), plan::layout(cx), &cx.model.variants);
    let (indices, opens) = (variants.iter().map(index), variants.iter().map(open));
    let wide_number = wide::schema_item(cx);
    let has_parameters = super::debugger::schema_item(cx);
    let markers = variants.iter().map(marker);
    let cases = variants.iter().map(|variant| case(cx, variant));
    // SAFETY of the expansion: each arm gives its own variant's index, each case has that variant's
    // codec and constructor, and the plan was made from those codecs. The reports and the drop guard
    // stop the build otherwise.
    quote! {
        #[automatically_derived]
        #[doc(hidden)]
        unsafe impl<#params> __nb::Schema for #plain where #predicates {
            type Holder = #holder;

            const LAYOUT: &'static __nb::Layout = #layout;
            #has_parameters

            #[inline(always)]
            unsafe fn visit<__A: __nb::Arms<Self>>(__variant: __nb::usize, __arms: __A) -> __A::Output {
                unsafe {
                    match __variant {
                        #(#indices => __A::arm::<#markers>(__arms),)*
                        _ => __nb::unreachable_unchecked(),
                    }
                }
            }

            #[inline(always)]
            fn open<__O: __nb::Opener<Self>>(__value: &Self, __opener: __O) -> __O::Output {
                unsafe {
                    match __value {
                        #(#opens,)*
                    }
                }
            }

            #wide_number
        }

        #(#cases)*
    }
}

fn open(variant: &Variant<'_>) -> TokenStream {
    let (marker, ident, locals) = (marker(variant), variant.ident, locals(&variant.fields, "field"));
    let (fields, places) = (braced(&variant.fields, &locals), places(&locals));
    quote!(Self::#ident #fields => __O::open::<#marker>(__opener, __value, #places))
}

fn case(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let Context { params, plain, predicates, .. } = cx;
    let (index, codec, owner, ident) =
        (index(variant), cx.codec(variant), &cx.model.input.ident, variant.ident);
    let locals = locals(&variant.fields, "field");
    let (pattern, fields) = (nested(&locals), braced(&variant.fields, &locals));
    let image = (variant.may_hold_box() && cx.model.options.copy.is_none()).then(|| image(cx, variant));
    let build = (variant.home != Home::Whole || cx.model.options.derived().clone).then(|| {
        quote! {
            #[inline(always)]
            fn build(#pattern: <#codec as __nb::Codec>::Value) -> #plain {
                #owner::#ident #fields
            }
        }
    });
    let marker = marker(variant);
    let spilled = variant.may_have_parts().then(|| spilled_items(cx, variant));
    quote! {
        enum #marker {}

        unsafe impl<#params> __nb::Case<#plain> for #marker where #predicates {
            type Codec = #codec;

            const INDEX: __nb::usize = #index;

            #image
            #build
            #spilled
        }
    }
}

/// `Case::IMAGE`, for a variant with one field.
fn image(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (plain, codec, owner, ident) = (&cx.plain, cx.codec(variant), &cx.model.input.ident, variant.ident);
    let member = &variant.fields[0].member;
    // SAFETY of the expansion: this runs at compile time, the codec is that of the field, and the value stays in
    // its `MaybeUninit`.
    quote! {
        const IMAGE: __nb::Image<#plain> = unsafe {
            if __nb::Image::<()>::is_needed::<#codec>() {
                let __value = __nb::MaybeUninit::new(#owner::#ident { #member: __nb::Image::<()>::stand_in::<#codec>() });
                match __nb::MaybeUninit::assume_init_ref(&__value) {
                    #owner::#ident { #member: __field } => __nb::Image::of(&__value, __field),
                    _ => __nb::Image::NONE,
                }
            } else {
                __nb::Image::NONE
            }
        };
    }
}

/// The items of a case that may be spilled whole, or be nested.
fn spilled_items(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (plain, codec, locals) = (&cx.plain, cx.codec(variant), locals(&variant.fields, "field"));
    let place = cx.if_variant(variant, &quote!(__value), &locals, &places(&locals));
    let is_same_handle = variant.handle().map(|ty| {
        let [a, b] =
            [quote!(__a), quote!(__b)].map(|value| cx.if_variant(variant, &value, &locals, &locals[0]));
        let handle = plan::handle(ty);
        quote! {
            #[inline]
            fn is_same_handle(__a: &#plain, __b: &#plain) -> __nb::bool {
                match (#a, #b) {
                    (__nb::Some(__a), __nb::Some(__b)) => (#handle.1)(__a, __b),
                    _ => false,
                }
            }
        }
    });
    quote! {
        #[inline(always)]
        fn place(__value: &#plain) -> __nb::Option<<#codec as __nb::Codec>::Place> {
            #place
        }

        #is_same_handle
    }
}
