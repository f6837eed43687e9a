//! An enum with fields, or a struct with `spill`. Each variant gets tags of its own in the packed type.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput};

use super::structure::opened;
use super::{Parts, alias, put_and_get};
use crate::check::spill_settings;
use crate::errors::Errors;
use crate::expand::codec::{Classes, Role, variant_codec};
use crate::expand::context::{braced, index, locals, nested};
use crate::expand::plan::storage_members;
use crate::model::{Home, Variant};

/// What one variant adds to the impl.
struct Arms {
    items: TokenStream,
    spec: TokenStream,
    put: TokenStream,
    get: TokenStream,
}

pub fn parts(
    input: &DeriveInput,
    variants: &[Variant<'_>],
    classes: &Classes<'_>,
    errors: &mut Errors,
) -> Option<Parts> {
    for variant in variants {
        spill_settings(variant, errors);
    }
    if errors.count() > 0 {
        return None;
    }
    let arms: Vec<Arms> = variants.iter().map(|variant| arms(input, variant, classes)).collect();
    let (specs, puts, gets) = (
        arms.iter().map(|arms| &arms.spec),
        arms.iter().map(|arms| &arms.put),
        arms.iter().map(|arms| &arms.get),
    );
    let (this, stored) = (opened(input, &[]).0, variants.iter().filter(|variant| variant.has_codecs()));
    Some(Parts {
        items: arms.iter().map(|arms| arms.items.clone()).collect(),
        predicates: classes.predicates(stored.flat_map(|variant| &variant.fields)),
        shape: quote!(__nb::nested_shape::<Self>(const { &[#(#specs),*] }, __traits)),
        // SAFETY of the expansion: the source has an inline part, and each of those has an arm.
        hidden: put_and_get(
            &quote!(match #this { #(#puts)* }),
            &quote!(#(#gets)* unsafe { __nb::unreachable_unchecked() }),
        ),
        try_to_raw: quote!(__nb::no_raw()),
        from_raw: quote!(__nb::several_parts()),
    })
}

fn arms(input: &DeriveInput, variant: &Variant<'_>, classes: &Classes<'_>) -> Arms {
    let (ident, name, index) = (variant.ident, variant.name(), index(variant));
    let (path, owner) = match input.data {
        Data::Enum(_) => (quote!(Self::#ident), input.ident.unraw().to_string()),
        _ => (quote!(Self), String::new()),
    };
    let (locals, position) = (locals(&variant.fields, "field"), quote!(__nb::Within<__P, Self, #index>));
    let (members, places) = (braced(&variant.fields, &locals), opened(input, &locals).1);
    let mut items: TokenStream = variant.fields.iter().filter_map(|field| field.alias.clone()).collect();
    let (mut codecs, mut codec) = (Vec::new(), TokenStream::new());
    let (put, get) = if variant.home == Home::Whole {
        (quote!({ let _ = #places; __nb::Ok(__S::spilled::<#position>(__sink)) }), TokenStream::new())
    } else {
        for (at, field) in variant.fields.iter().enumerate() {
            let name = format_ident!("__Codec{}_{at}", variant.index);
            let (declaration, used) =
                alias(input, &name, &classes.probed_codec(field, Role::of(variant, false)));
            items.extend(declaration);
            codecs.push(used);
        }
        codec = variant_codec(variant, &codecs);
        let pattern = nested(&locals);
        // SAFETY of the expansion: the codec and the position are those of this variant's spec.
        (
            quote!(unsafe { <#codec as __nb::Codec>::put::<__S, #position>(#places, __sink) }),
            quote! {
                if __nb::has_part::<#position, #codec>(__source) {
                    let #pattern = unsafe { <#codec as __nb::Codec>::get::<__S, #position>(__source) };
                    return #path #members;
                }
            },
        )
    };
    let settings = storage_members(variant, &codecs, &codec);
    Arms {
        items,
        spec: quote!(__nb::VariantSpec { owner: #owner, name: #name, #settings ..__nb::VariantSpec::BLANK }),
        put: quote!(#path #members => #put,),
        get,
    }
}
