//! `#[derive(Payload)]`.

mod fieldless;
mod nested;
mod structure;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput};

use super::codec::Classes;
use super::context::{generic_alias, impl_params};
use crate::errors::Errors;
use crate::model::Variant;
use crate::options::{PayloadOptions, VariantOptions, private_path};
use crate::tokens::{has_parameters, make_static};

/// What differs between the impls of a struct, a fieldless enum and a nested one.
struct Parts {
    /// Items beside the impl.
    items: TokenStream,
    predicates: TokenStream,
    /// It may use `__traits`.
    shape: TokenStream,
    /// The hidden items that differ from their defaults.
    hidden: TokenStream,
    try_to_raw: TokenStream,
    from_raw: TokenStream,
}

pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let options = PayloadOptions::parse(&input.attrs, matches!(input.data, Data::Struct(_)), &mut errors);
    let private = private_path(&options.runtime);
    let classes = Classes {
        generics: &input.generics,
        private: private.clone(),
        copy: false,
        gc_adapter: options.gc_arena.as_ref().map(|_| quote::format_ident!("__Gc")),
    };
    let parts = parts(input, options.as_variant, &classes, &mut errors);
    let Parts { items, predicates, shape, hidden, try_to_raw, from_raw } =
        parts.unwrap_or_else(|| refused(&classes));
    let (ident, params, arguments) =
        (&input.ident, impl_params(&input.generics), input.generics.split_for_impl().1);
    let (name, bounds, room) = (ident.unraw().to_string(), &input.generics.where_clause, room(input));
    // SAFETY of the expansion: the value is its fields, each of which meets the contract, or else
    // the number of its variant. Patterns and constructors without `..` confirm that there is no more.
    // Each constructor of `Lent` asks just what the caller of its method promises.
    let implementation = quote! {
        #[automatically_derived]
        #[doc(hidden)]
        impl<#params> __nb::Derived for #ident #arguments #bounds {}

        #[automatically_derived]
        unsafe impl<#params> __nb::Payload for #ident #arguments where #predicates {
            const SHAPE: __nb::Shape = {
                use __nb::Fallback as _;
                let __traits = &__nb::Traits::<Self> {
                    copy: __nb::Probe::<Self>::COPY,
                    drops: __nb::Probe::<Self>::DROP,
                    lendable: __nb::Lent::<Self #room>::FITS,
                };
                #shape
            };

            type View<'__view> = __nb::Lent<'__view, Self #room> where Self: '__view;

            #hidden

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
            unsafe fn view<'__view>(__raw: __nb::Raw) -> <Self as __nb::Payload>::View<'__view> where Self: '__view {
                unsafe { __nb::Lent::new(__raw) }
            }

            #[inline]
            unsafe fn view_in_place<'__view>(&self, __lasting: __nb::bool) -> <Self as __nb::Payload>::View<'__view> where Self: '__view {
                unsafe { __nb::Lent::of(self, __lasting) }
            }
        }
    };
    let hidden = super::hidden(
        input,
        &private,
        &[
            classes.gc_declaration().unwrap_or_default(),
            classes.gc_impls().unwrap_or_default(),
            items,
            implementation,
        ],
    );
    quote!(#errors #hidden)
}

/// Whether the type has this `repr`, among others or alone.
fn has_repr(input: &DeriveInput, name: &str) -> bool {
    let name = quote::format_ident!("{name}");
    input.attrs.iter().any(|attr| attr.path().is_ident("repr") && crate::tokens::mentions(&attr.meta, &name))
}

fn parts(
    input: &DeriveInput,
    as_variant: VariantOptions,
    classes: &Classes<'_>,
    errors: &mut Errors,
) -> Option<Parts> {
    match &input.data {
        Data::Struct(data) if as_variant.spill.is_some() => {
            let variant =
                Variant::new(0, (&input.ident, &[], &data.fields), as_variant, input, false, errors);
            nested::parts(input, &[variant], classes, errors)
        }
        Data::Struct(data) => structure::parts(input, &data.fields, classes, errors),
        Data::Enum(data) if data.variants.iter().all(|variant| variant.fields.is_empty()) => {
            fieldless::parts(input, data, errors)
        }
        Data::Enum(data) => {
            let variants = data.variants.iter().enumerate().map(|(index, variant)| {
                let options = VariantOptions::parse(&variant.attrs, true, errors);
                Variant::new(
                    index,
                    (&variant.ident, &variant.attrs, &variant.fields),
                    options,
                    input,
                    false,
                    errors,
                )
            });
            nested::parts(input, &variants.collect::<Vec<_>>(), classes, errors)
        }
        Data::Union(_) => {
            errors.add(
                &input.ident,
                "a union cannot derive `Payload`: wrap its bits in a struct, or implement the trait by hand",
            );
            None
        }
    }
}

/// The last argument of the type's `Lent`, after a comma. A constant cannot ask the size of a type with parameters.
fn room(input: &DeriveInput) -> Option<TokenStream> {
    let is_fieldless = matches!(&input.data, Data::Enum(data) if data.variants.iter().all(|variant| variant.fields.is_empty()));
    let (ident, arguments) = (&input.ident, input.generics.split_for_impl().1);
    let ty = make_static(&quote!(#ident #arguments), &input.generics);
    (!is_fieldless && !has_parameters(&input.generics)).then(|| {
        quote!(, <__nb::OverAligned<{ __nb::is_over_aligned::<#ty>() }> as __nb::Rooms<{ __nb::words::<#ty>() }>>::Room)
    })
}

/// The declaration of `name` as the alias of a `codec`, and a use of it.
fn alias(input: &DeriveInput, name: &proc_macro2::Ident, codec: &TokenStream) -> (TokenStream, TokenStream) {
    let arguments = input.generics.split_for_impl().1;
    (generic_alias(input, name, codec), quote!(#name #arguments))
}

/// `put` and `get` with these bodies, which have the `__sink` or the `__source`.
fn put_and_get(put: &TokenStream, get: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn put<__S: __nb::Sink, __P: __nb::Position>(&self, __sink: __S) -> __nb::Result<__S::Output, __nb::Misfit> {
            #put
        }

        #[inline]
        unsafe fn get<__S: __nb::Source, __P: __nb::Position>(__source: __S) -> Self {
            #get
        }
    }
}

/// After an error, an impl that the planner passes over in silence.
fn refused(classes: &Classes<'_>) -> Parts {
    Parts {
        items: TokenStream::new(),
        predicates: classes.predicates(std::iter::empty()),
        shape: quote!(__nb::REPORTED),
        hidden: TokenStream::new(),
        try_to_raw: quote!(loop {}),
        from_raw: quote!(loop {}),
    }
}
