//! `#[derive(Payload)]`.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Data, DataEnum, DeriveInput, Fields};

use super::codec::{Classes, field_codec, joined};
use super::context::{braced, impl_params, locals, nested, places};
use super::plan::field_specs;
use crate::attr::settings;
use crate::errors::Errors;
use crate::model::Field;
use crate::options::{payload_runtime, private_path};
use crate::tokens::{has_parameters, make_static, mentions};

/// What differs between the impls of a struct and an enum.
struct Parts {
    /// Items beside the impl.
    items: TokenStream,
    predicates: TokenStream,
    shape: TokenStream,
    /// The hidden constants that differ from their defaults.
    constants: TokenStream,
    try_to_raw: TokenStream,
    from_raw: TokenStream,
}

pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let private = private_path(&payload_runtime(&input.attrs, &mut errors));
    let classes = Classes { generics: &input.generics, private: private.clone(), copy: false };
    let parts = match &input.data {
        Data::Struct(data) => structure(input, &data.fields, &classes, &mut errors),
        Data::Enum(data) => enumeration(input, data, &mut errors),
        Data::Union(_) => {
            errors.add(
                &input.ident,
                "a union cannot derive `Payload`: wrap its bits in a struct, or implement the trait by hand",
            );
            None
        }
    };
    let Parts { items, predicates, shape, constants, try_to_raw, from_raw } =
        parts.unwrap_or_else(|| refused(&classes));
    let (ident, params, arguments) =
        (&input.ident, impl_params(&input.generics), input.generics.split_for_impl().1);
    let name = ident.unraw().to_string();
    // SAFETY of the expansion: the value is its fields, each of which meets the contract, or else
    // the number of its variant. Patterns and constructors without `..` confirm that there is no more.
    let implementation = quote! {
        #[automatically_derived]
        unsafe impl<#params> __nb::Payload for #ident #arguments where #predicates {
            const SHAPE: __nb::Shape = #shape;
            #constants

            type View<'__view> = __nb::Lent<'__view, Self> where Self: '__view;

            #[inline]
            fn try_to_raw(&self) -> __nb::Result<__nb::Raw, __nb::Misfit> {
                #try_to_raw
            }

            #[inline]
            fn to_raw(&self) -> __nb::Raw {
                __nb::raw_or_raise(<Self as __nb::Payload>::try_to_raw(self), #name)
            }

            #[inline]
            unsafe fn from_raw(__raw: __nb::Raw) -> Self {
                #from_raw
            }

            #[inline]
            unsafe fn view<'__view>(__raw: __nb::Raw) -> __nb::Lent<'__view, Self> where Self: '__view {
                unsafe { __nb::Lent::new(__raw) }
            }
        }
    };
    let hidden = super::hidden(input, &private, &[items, implementation]);
    quote!(#errors #hidden)
}

/// After an error, an impl that the planner passes over in silence.
fn refused(classes: &Classes<'_>) -> Parts {
    Parts {
        items: TokenStream::new(),
        predicates: classes.predicates(std::iter::empty()),
        shape: quote!(__nb::REPORTED),
        constants: TokenStream::new(),
        try_to_raw: quote!(loop {}),
        from_raw: quote!(loop {}),
    }
}

fn structure(
    input: &DeriveInput,
    fields: &Fields,
    classes: &Classes<'_>,
    errors: &mut Errors,
) -> Option<Parts> {
    let (fields, generics) =
        (Field::all(fields, &format_ident!("Field"), &input.generics, errors), &input.generics);
    if errors.count() > 0 {
        return None;
    }
    let codecs: Vec<TokenStream> = fields
        .iter()
        .map(|field| field_codec(field, &classes.of(field, || classes.probe(field, &quote!(beside)))))
        .collect();
    let (ident, params, bounds) = (&input.ident, impl_params(generics), &generics.where_clause);
    let (arguments, joined) = (generics.split_for_impl().1, joined(&codecs));
    let aliases = fields.iter().map(|field| &field.alias);
    let mut items = quote! {
        #(#aliases)*
        type __Codec<#params> #bounds = <#joined as __nb::Mentioning<#ident #arguments>>::This;
    };
    let (codec, checked) = (quote!(<__Codec #arguments as __nb::Codec>), !has_parameters(generics));
    if checked {
        let (name, specs) = (ident.unraw().to_string(), field_specs(&fields, &codecs));
        let spec = quote!(__nb::VariantSpec { name: #name, shape: #codec::SHAPE, fields: #specs, ..__nb::VariantSpec::BLANK });
        let (spec, check) =
            (make_static(&spec, generics), quote_spanned!(ident.span()=> __nb::check_struct(__SPEC)));
        items.extend(quote!(const __SPEC: &__nb::VariantSpec = &#spec; const _: () = #check;));
    }
    let locals = locals(&fields, "field");
    let (members, pattern) = (braced(&fields, &locals), nested(&locals));
    // The fields of a packed struct may be misaligned, so they are copied out, as by std's derives.
    let is_packed = input
        .attrs
        .iter()
        .any(|attr| attr.path().is_ident("repr") && mentions(&attr.meta, &format_ident!("packed")));
    let (this, borrow) = if is_packed { (quote!(*self), quote!(&)) } else { (quote!(self), quote!()) };
    let references: Vec<TokenStream> = locals.iter().map(|local| quote!(#borrow #local)).collect();
    let places = places(&references);
    Some(Parts {
        items,
        predicates: classes.predicates(fields.iter()),
        shape: quote!(__nb::struct_shape::<Self>(#codec::SHAPE, { use __nb::Fallback as _; __nb::Probe::<Self>::COPY }, #checked)),
        constants: quote! {
            const STAND_IN: *const __nb::u8 = #codec::STAND_IN;
            const VALUE_IS_RAW: __nb::bool = __nb::struct_is_raw::<Self, __Codec #arguments>();
        },
        try_to_raw: quote!(let Self #members = #this; unsafe { #codec::to_raw(#places) }),
        from_raw: quote!(let #pattern = unsafe { #codec::from_raw(__raw) }; Self #members),
    })
}

fn enumeration(input: &DeriveInput, data: &DataEnum, errors: &mut Errors) -> Option<Parts> {
    let ident = &input.ident;
    if let Some(variant) = data.variants.iter().find(|variant| !variant.fields.is_empty()) {
        let fix = "remove the derive, and add `#[nanbox(spill)]` to the variant that holds the enum";
        errors.add(
            &variant.ident,
            format!("`{}` has fields, and only a fieldless enum is a payload: {fix}", variant.ident),
        );
    } else if data.variants.is_empty() {
        errors.add(ident, format!("`{ident}` has no variants, so there is no value to store: add one"));
    } else if !input.generics.params.is_empty() {
        errors
            .add(&input.generics, "a fieldless enum that derives `Payload` takes no parameters: remove them");
    }
    for variant in &data.variants {
        for setting in settings(&variant.attrs, errors) {
            errors.add(
                &setting,
                "the variants of a payload take no settings: give a discriminant to choose the stored number",
            );
        }
    }
    if errors.count() > 0 {
        return None;
    }
    let idents: Vec<_> = data.variants.iter().map(|variant| &variant.ident).collect();
    let names = idents.iter().map(|ident| ident.unraw().to_string());
    let places: Vec<Literal> = (0..idents.len()).map(Literal::usize_unsuffixed).collect();
    Some(Parts {
        items: quote! {
            const __NUMBERS: &[(&__nb::str, __nb::i64)] = &__nb::enum_numbers([#((#names, #ident::#idents {} as __nb::i128)),*]);
        },
        predicates: TokenStream::new(),
        shape: quote!(__nb::enum_shape::<Self>(__NUMBERS)),
        constants: TokenStream::new(),
        try_to_raw: quote! {
            let __number = match self { #(Self::#idents {} => __NUMBERS[#places].1,)* };
            __nb::Ok(__nb::Raw::from_bits(__number as __nb::u64))
        },
        from_raw: quote! {
            let __number = __raw.bits() as __nb::i64;
            #(if __number == __NUMBERS[#places].1 { return Self::#idents {}; })*
            unsafe { __nb::unreachable_unchecked() }
        },
    })
}
