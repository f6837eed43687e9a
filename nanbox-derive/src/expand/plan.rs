//! Describes the enum to the planner, and reports what the planner refuses.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Expr, Member, Type};

use super::codec::count;
use super::context::{Context, index};
use crate::model::{Field, Home, Variant};
use crate::options::{Encoding, Maybe};
use crate::tokens::{has_parameters, make_static, mentions_parameter};

/// Free constants, which `cargo check` evaluates: the plan, and one report for each variant.
///
/// With type parameters, this plan leaves out the variants that depend on them and serves only to
/// report mistakes early.
pub fn constants(cx: &Context<'_>) -> TokenStream {
    let (count, planned) = (leaf_count(cx), make_static(&planned(cx, false), cx.generics));
    let reports = cx.model.variants.iter().map(|variant| {
        let report = report(variant, "__PLANNED");
        quote_spanned!(variant.ident.span()=> const _: () = #report;)
    });
    let report =
        quote_spanned!(cx.model.input.ident.span()=> const _: () = __nb::Planned::report_enum(__PLANNED););
    let drop_guard = drop_guard(cx);
    quote! {
        const __PLANNED: &__nb::Planned<#count> = #planned;
        #report
        #(#reports)*
        #drop_guard
    }
}

/// The value of `Schema::LAYOUT`.
pub fn layout(cx: &Context<'_>) -> TokenStream {
    if has_parameters(cx.generics) {
        let planned = planned(cx, true);
        let reports = cx.model.variants.iter().map(|variant| {
            // A local is hygienic, so each report declares its own.
            let (local, report) =
                (Ident::new("__planned", variant.ident.span()), report(variant, "__planned"));
            quote!({ let #local = __all; #report })
        });
        let checked = quote_spanned!(cx.model.input.ident.span()=> __nb::Planned::checked);
        quote!(&{ let __all = const { #planned }; #(#reports;)* #checked(__all) })
    } else {
        quote!(&__nb::Planned::plan(__PLANNED))
    }
}

/// How clones of a spilled `ty` share a cell, and the function that compares two of them.
pub fn handle(ty: &Type) -> TokenStream {
    quote!(__nb::Handle::<#ty>::get(&{ use __nb::Fallback as _; __nb::Probe::<#ty>::HANDLE }))
}

/// A call that panics with the variant's fault. All its tokens are at the variant, and so the
/// error is.
fn report(variant: &Variant<'_>, planned: &str) -> TokenStream {
    let (span, mut index) = (variant.ident.span(), index(variant));
    index.set_span(span);
    let planned = Ident::new(planned, span);
    quote_spanned!(span=> __nb::Planned::report(#planned, #index))
}

/// At least as many as the plan will have: a variant that is inline only at times has two.
fn leaf_count(cx: &Context<'_>) -> Literal {
    let variants = &cx.model.variants;
    let split =
        variants.iter().filter(|variant| variant.options.spill.is_some() && variant.home == Home::Word);
    Literal::usize_unsuffixed(variants.len() + split.count())
}

/// A reference to the planner's result. `instantiated` says that the parameters can be named.
fn planned(cx: &Context<'_>, instantiated: bool) -> TokenStream {
    let options = &cx.model.options;
    let is_unknown = |number: &Maybe<Expr>| {
        !instantiated && number.iter().any(|n| mentions_parameter(&n.value, cx.generics))
    };
    let unknown = options.broken || is_unknown(&options.nan) || is_unknown(&options.offset);
    let number = |given: &Maybe<Expr>, default: TokenStream| match given {
        Some(given) if !unknown => given.value.to_token_stream(),
        _ => default,
    };
    let (nan, offset) = (
        number(&options.nan, quote!(__nb::DEFAULT_NAN)),
        number(&options.offset, quote!(__nb::DEFAULT_OFFSET)),
    );
    let encoding = match options.encoding() {
        Encoding::Nan => quote!(Nan),
        Encoding::Offset => quote!(Offset(#offset)),
        Encoding::Tagged => quote!(Tagged),
    };
    let variants = cx.model.variants.iter().map(|variant| {
        let name = variant.name();
        let skip = unknown || variant.options.broken || !instantiated && cx.is_generic(variant);
        let members = if skip { quote!(skip: true,) } else { members(cx, variant) };
        quote!(__nb::VariantSpec { name: #name, #members ..__nb::VariantSpec::BLANK })
    });
    let (name, count) = (cx.model.input.ident.unraw().to_string(), leaf_count(cx));
    let [signalling, niche, copy] = [&options.signalling, &options.niche, &options.copy].map(Option::is_some);
    let groups = cx.model.groups.iter().map(|group| group.ident.unraw().to_string());
    quote! {
        &__nb::plan::<#count>(const {
            &__nb::Spec {
                name: #name,
                encoding: __nb::Encoding::#encoding,
                nan: #nan,
                signalling: #signalling,
                niche: #niche,
                copy: #copy,
                groups: &[#(#groups),*],
                variants: &[#(#variants),*],
            }
        })
    }
}

/// The members of a `VariantSpec` that are not blank.
fn members(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let (options, mut members) = (&variant.options, TokenStream::new());
    if !variant.fields.is_empty() {
        let codecs = if variant.home == Home::Word { cx.field_codecs(variant) } else { Vec::new() };
        let fields = field_specs(&variant.fields, &codecs);
        members.extend(quote!(fields: #fields,));
    }
    if !variant.fields.is_empty() && variant.home != Home::Whole {
        let codec = cx.codec(variant);
        members.extend(quote!(shape: <#codec as __nb::Codec>::SHAPE,));
    }
    if let Some(handle) = variant.handle().map(handle) {
        members.extend(quote!(sharing: #handle.0,));
    }
    for given in [&options.bits, &options.shift, &options.heap_bits].into_iter().flatten() {
        let (key, value) = (&given.key, count(&given.value));
        members.extend(quote!(#key: __nb::Some(#value),));
    }
    for given in options.tag.iter().chain(&options.heap_tag) {
        let (key, value) = (&given.key, &given.value);
        members.extend(quote!(#key: __nb::Some({ let __word: __nb::u64 = #value; __word }),));
    }
    for key in options.spill.iter().chain(&options.self_tag).map(|given| &given.key) {
        members.extend(quote!(#key: true,));
    }
    let groups =
        cx.model.groups.iter().enumerate().filter(|(_, group)| options.groups.contains(&group.ident));
    let groups: u64 = groups.map(|(at, _)| 1 << at).sum();
    if groups != 0 {
        members.extend(quote!(groups: #groups,));
    }
    members
}

/// A slice of `FieldSpec`s. `codecs` is empty if the fields are spilled.
pub fn field_specs(fields: &[Field<'_>], codecs: &[TokenStream]) -> TokenStream {
    let specs = fields.iter().enumerate().map(|(at, field)| {
        let name =
            if let Member::Named(name) = &field.member { name.unraw().to_string() } else { String::new() };
        let ty = &field.spelled;
        let shape = match codecs.get(at).filter(|_| fields.len() > 1) {
            Some(codec) => quote!(__nb::Some(<#codec as __nb::Codec>::SHAPE)),
            None => quote!(__nb::None),
        };
        quote!(__nb::FieldSpec::new(#name, #ty, #shape))
    });
    quote!(&[#(#specs),*])
}

/// Packing takes the enum apart without dropping it, and lending makes copies that are forgotten.
fn drop_guard(cx: &Context<'_>) -> TokenStream {
    let span = cx.model.input.ident.span();
    if has_parameters(cx.generics) {
        let (params, plain, bounds) = (&cx.params, &cx.plain, &cx.generics.where_clause);
        return quote! {
            trait ANanBoxEnumMustNotImplementDrop {}
            impl<__T: __nb::Drop> ANanBoxEnumMustNotImplementDrop for __T {}
            #[automatically_derived]
            impl<#params> ANanBoxEnumMustNotImplementDrop for #plain #bounds {}
        };
    }
    let (plain, mut name) =
        (make_static(&cx.plain, cx.generics), Literal::string(&cx.model.input.ident.unraw().to_string()));
    name.set_span(span);
    let refuse = quote_spanned!(span=> __nb::refuse_drop(#name, __HAS_DROP));
    quote! {
        const __HAS_DROP: __nb::bool = { use __nb::Fallback as _; __nb::Probe::<#plain>::DROP };
        const _: () = #refuse;
    }
}
