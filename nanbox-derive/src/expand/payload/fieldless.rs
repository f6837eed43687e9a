//! An enum without fields, which is stored as a number.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{DataEnum, DeriveInput};

use super::{Parts, has_repr};
use crate::attr::settings;
use crate::errors::Errors;

pub fn parts(input: &DeriveInput, data: &DataEnum, errors: &mut Errors) -> Option<Parts> {
    let ident = &input.ident;
    if !input.generics.params.is_empty() {
        errors
            .add(&input.generics, "a fieldless enum that derives `Payload` takes no parameters: remove them");
    }
    for variant in &data.variants {
        for setting in settings(&variant.attrs, errors) {
            errors.add(
                &setting,
                "a fieldless enum is stored as a number, so its variants take no settings: give a discriminant to choose that number",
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
        shape: quote!(__nb::enum_shape::<Self>(__NUMBERS, __traits)),
        // SAFETY of the expansion: only `repr(align)` pads an enum without fields.
        hidden: if has_repr(input, "align") {
            TokenStream::new()
        } else {
            quote! {
                const BYTES_ARE_NUMBER: __nb::bool = unsafe { __nb::bytes_are_numbers::<Self>(const { &[#(Self::#idents {}),*] }, __NUMBERS) };
            }
        },
        try_to_raw: quote! {
            match *self { #(Self::#idents {} => __nb::Ok(__nb::Raw::from_bits(__NUMBERS[#places].1 as __nb::u64)),)* }
        },
        // SAFETY of the expansion: the `Raw` came from `try_to_raw`, or the shape accepts it: it is in `__NUMBERS`.
        from_raw: quote! {
            let __number = __raw.bits() as __nb::i64;
            #(if __number == __NUMBERS[#places].1 { return Self::#idents {}; })*
            unsafe { __nb::unreachable_unchecked() }
        },
    })
}
