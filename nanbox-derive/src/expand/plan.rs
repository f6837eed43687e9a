//! Describes the enum to the planner, and reports what the planner refuses.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Expr, Member, Type};

use super::codec::count;
use super::context::{Context, index};
use super::wide;
use crate::model::{Field, Home, Spelling, Variant};
use crate::options::{Encoding, Maybe};
use crate::tokens::{has_parameters, make_static, mentions_parameter, spell};

/// Free constants, which `cargo check` evaluates: the plan, and one report for each variant.
///
/// With type parameters, this plan leaves out the variants that depend on them and serves only to
/// report mistakes early.
pub fn constants(cx: &Context<'_>) -> TokenStream {
    let (spec, confined) = (make_static(&spec(cx, false), cx.generics), confined(cx));
    let reports = cx.model.variants.iter().map(|variant| {
        let report = report(variant, "__PLANNED");
        quote_spanned!(variant.ident.span()=> const _: () = #report;)
    });
    let report =
        quote_spanned!(cx.model.input.ident.span()=> const _: () = __nb::Planned::report_enum(__PLANNED););
    let drop_guard = drop_guard(cx);
    quote! {
        const __SPEC: &__nb::Spec<'static> = #spec;
        const __PLANNED: &__nb::Planned<{ __nb::capacity(__SPEC) }> = &__nb::plan(#confined);
        #report
        #(#reports)*
        #drop_guard
    }
}

/// The value of `Schema::LAYOUT`.
pub fn layout(cx: &Context<'_>) -> TokenStream {
    if has_parameters(cx.generics) {
        // A constant cannot depend on a parameter, so a field that does gets room for 128 inner variants.
        let mut generic = cx.model.variants.iter().filter(|variant| cx.is_generic(variant));
        let may_nest = generic.any(|variant| variant.has_codecs() && variant.may_have_parts());
        let (spec, room) = (spec(cx, true), 4 * cx.model.variants.len() + if may_nest { 256 } else { 0 });
        let planned = quote!(&__nb::plan::<{ __nb::capacity(__SPEC) + #room }>(const { #spec }));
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

/// The spec, with what is known of the enum's auto traits. That takes an enum without type parameters, and
/// matters only to one that has `share` somewhere.
fn confined(cx: &Context<'_>) -> TokenStream {
    if has_parameters(cx.generics)
        || !cx
            .model
            .variants
            .iter()
            .any(|variant| variant.may_have_parts() || variant.options.share.is_some())
    {
        return quote!(__SPEC);
    }
    let (Context { plain, params, .. }, bounds) = (cx, &cx.generics.where_clause);
    let asked = quote!(__nb::AskedIf<#plain, __SHARES>);
    // Clones that share a cell can differ in their lifetimes. This fails to compile if the answers do.
    let for_all_lifetimes = (!params.is_empty()).then(|| {
        quote!(fn __with_share_the_enum_is_clone_for_all_lifetimes<#params>(_: &#plain) #bounds {
            let _ = (__nb::Probe::<#asked>::CLONE, __nb::Probe::<#asked>::THREAD_SAFE);
        })
    });
    let asked = make_static(&asked, cx.generics);
    quote!(&{
        use __nb::Fallback as _;
        const __SHARES: __nb::bool = __nb::shares(__SPEC.variants);
        #for_all_lifetimes
        __nb::Spec {
            confined: !__nb::Probe::<#asked>::SEND && !__nb::Probe::<#asked>::SYNC,
            thread_safe: __nb::Answer::<#asked, __nb::ThreadSafe>::get(&__nb::Probe::<#asked>::THREAD_SAFE).0,
            ..*__SPEC
        }
    })
}

/// A reference to what the planner is told. `instantiated` says that the parameters can be named.
fn spec(cx: &Context<'_>, instantiated: bool) -> TokenStream {
    let options = &cx.model.options;
    let is_unknown = |number: &Maybe<Expr>| {
        !instantiated && number.iter().any(|n| mentions_parameter(&n.value, cx.generics))
    };
    let has_generic_handle = cx.model.wide.iter().any(|handle| handle.spelling == Spelling::Generic);
    let unknown = options.broken
        || is_unknown(&options.nan)
        || is_unknown(&options.offset)
        || has_generic_handle && !instantiated;
    let wide = match wide::codec(cx).zip(cx.model.wide.as_ref()).filter(|_| !unknown) {
        Some((codec, Field { spelled, .. })) => {
            quote!(__nb::Some((&<#codec as __nb::Codec>::SHAPE, #spelled)))
        }
        None => quote!(__nb::None),
    };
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
    let name = cx.model.input.ident.unraw().to_string();
    let [signalling, niche, copy] = [&options.signalling, &options.niche, &options.copy].map(Option::is_some);
    let groups = cx.model.groups.iter().map(|group| group.ident.unraw().to_string());
    quote! {
        &__nb::Spec {
            name: #name,
            encoding: __nb::Encoding::#encoding,
            nan: #nan,
            signalling: #signalling,
            niche: #niche,
            copy: #copy,
            confined: false,
            thread_safe: false,
            wide: #wide,
            groups: &[#(#groups),*],
            variants: &[#(#variants),*],
        }
    }
}

/// The members of a `VariantSpec` that are not blank.
fn members(cx: &Context<'_>, variant: &Variant<'_>) -> TokenStream {
    let mut members = storage_members(variant, &cx.field_codecs(variant), &cx.codec(variant));
    if let Some(handle) = variant.handle().map(handle) {
        members.extend(quote!(sharing: #handle.0,));
    }
    // The holder has `SharedByClones` of these fields.
    if variant.options.share.is_some() {
        members.extend(quote!(thread_safe: true,));
    }
    let groups =
        cx.model.groups.iter().enumerate().filter(|(_, group)| variant.options.groups.contains(&group.ident));
    let groups: u64 = groups.map(|(at, _)| 1 << at).sum();
    if groups != 0 {
        members.extend(quote!(groups: #groups,));
    }
    members
}

/// Those that a variant of a payload has too. Its fields have these `codecs`, and together this `codec`.
pub fn storage_members(variant: &Variant<'_>, codecs: &[TokenStream], codec: &TokenStream) -> TokenStream {
    let (options, mut members) = (&variant.options, TokenStream::new());
    if !variant.fields.is_empty() {
        let is_detailed = variant.home == Home::Fitted || variant.home == Home::Word && codecs.len() > 1;
        let fields = field_specs(&variant.fields, if is_detailed { codecs } else { &[] });
        members.extend(quote!(fields: #fields,));
    }
    if !variant.fields.is_empty() && variant.home != Home::Whole {
        members.extend(quote!(shape: <#codec as __nb::Codec>::SHAPE,));
    }
    if variant.home == Home::Fitted {
        members.extend(quote!(fit: __nb::Fit::Fitted,));
    }
    for given in [&options.bits, &options.shift, &options.heap_bits].into_iter().flatten() {
        let (key, value) = (&given.key, count(&given.value));
        members.extend(quote!(#key: __nb::Some(#value),));
    }
    for given in options.tag.iter().chain(&options.heap_tag) {
        let (key, value) = (&given.key, &given.value);
        members.extend(quote!(#key: __nb::Some({ let __word: __nb::u64 = #value; __word }),));
    }
    for given in [&options.spill, &options.share, &options.self_tag].into_iter().flatten() {
        let key = &given.key;
        members.extend(quote!(#key: true,));
    }
    members
}

/// A slice of `FieldSpec`s, with shapes if there are `codecs`.
pub fn field_specs(fields: &[Field<'_>], codecs: &[TokenStream]) -> TokenStream {
    let specs = fields.iter().enumerate().map(|(at, field)| {
        let name =
            if let Member::Named(name) = &field.member { name.unraw().to_string() } else { String::new() };
        let ty = &field.spelled;
        let shape = match codecs.get(at) {
            Some(codec) => quote!(__nb::Some(<#codec as __nb::Codec>::SHAPE)),
            None => quote!(__nb::None),
        };
        let with = field.options.with.iter().map(|with| format!("with = {}", spell(&with.value)));
        let settings = with
            .chain(field.options.float.iter().map(|_| "float".to_owned()))
            .reduce(|a, b| format!("{a}, {b}"));
        let spec = quote!(__nb::FieldSpec::new(#name, #ty, #shape));
        settings.map_or(spec.clone(), |settings| quote!(__nb::FieldSpec::with_settings(#spec, #settings)))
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
