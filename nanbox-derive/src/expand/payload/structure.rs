//! A struct without `spill`, which is stored as its fields are.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{DeriveInput, Fields};

use super::{Parts, alias, has_repr, put_and_get};
use crate::errors::Errors;
use crate::expand::codec::{Classes, Role, joined};
use crate::expand::context::{braced, locals, nested, places};
use crate::expand::plan::field_specs;
use crate::model::Field;
use crate::tokens::{has_parameters, make_static};

pub fn parts(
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
    let codecs: Vec<TokenStream> =
        fields.iter().map(|field| classes.probed_codec(field, Role::Beside)).collect();
    let (declaration, alias) = alias(input, &format_ident!("__Codec"), &joined(&codecs));
    let aliases = fields.iter().map(|field| &field.alias);
    let mut items = quote!(#(#aliases)* #declaration);
    let (codec, checked) = (quote!(<#alias as __nb::Codec>), !has_parameters(generics));
    if checked {
        let (name, specs) = (
            input.ident.unraw().to_string(),
            field_specs(&fields, if codecs.len() > 1 { &codecs } else { &[] }),
        );
        let spec = quote!(__nb::VariantSpec { name: #name, shape: #codec::SHAPE, fields: #specs, ..__nb::VariantSpec::BLANK });
        let (spec, check) =
            (make_static(&spec, generics), quote_spanned!(input.ident.span()=> __nb::check_struct(__SPEC)));
        items.extend(quote!(const __SPEC: &__nb::VariantSpec = &#spec; const _: () = #check;));
    }
    let locals = locals(&fields, "field");
    let (members, pattern) = (braced(&fields, &locals), nested(&locals));
    let (this, places) = opened(input, &locals);
    // SAFETY of the expansion, here and for the `Raw` below: the places are those of the live fields of `self`.
    // The shape is the codec's, so what the caller promises of a source or a `Raw` holds for the codec.
    let put_and_get = put_and_get(
        &quote!(let Self #members = #this; unsafe { #codec::put::<__S, __P>(#places, __sink) }),
        &quote!(let #pattern = unsafe { #codec::get::<__S, __P>(__source) }; Self #members),
    );
    Some(Parts {
        items,
        predicates: classes.predicates(fields.iter()),
        shape: quote!(__nb::struct_shape::<Self>(#codec::SHAPE, __traits, #checked)),
        hidden: quote! {
            const STAND_IN: *const __nb::u8 = #codec::STAND_IN;
            const VALUE_IS_RAW: __nb::bool = #codec::VALUE_IS_RAW && __nb::fills::<Self, #alias>();
            const BYTES_ARE_NUMBER: __nb::bool = #codec::BYTES_ARE_NUMBER && __nb::fills::<Self, #alias>();

            #put_and_get
        },
        try_to_raw: quote!(let Self #members = #this; unsafe { #codec::to_raw(#places) }),
        from_raw: quote!(let #pattern = unsafe { #codec::from_raw(__raw) }; Self #members),
    })
}

/// What to match on for the fields of `self`, and their places once they are bound to `locals`.
///
/// The fields of a packed struct may be misaligned, so they are copied out, as by std's derives.
pub fn opened(input: &DeriveInput, locals: &[TokenStream]) -> (TokenStream, TokenStream) {
    let (this, borrow) =
        if has_repr(input, "packed") { (quote!(*self), quote!(&)) } else { (quote!(self), quote!()) };
    (this, places(&locals.iter().map(|local| quote!(#borrow #local)).collect::<Vec<_>>()))
}
