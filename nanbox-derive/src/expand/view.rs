//! The borrowed view.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Fields, Lifetime, Member};

use super::context::{Context, braced, index, locals, nested};
use super::docs::{VIEWS, carried};
use super::kind;
use crate::model::{Spelling, Variant};
use crate::tokens::generated;

pub fn declaration(cx: &Context<'_>) -> TokenStream {
    let Context { vis, private, borrow, .. } = cx;
    let (name, params, predicates) = (&cx.model.names.view, &cx.generics.params, predicates(cx));
    let summary = format!("A borrowed [`{}`], for a `match`.\n\n{VIEWS}", cx.model.names.packed.unraw());
    let attributes = cx.type_attributes(&summary, true);
    let by_value = |variant: &Variant<'_>| variant.fields.iter().all(|field| variant.shows_as_is(field));
    let with_fields = cx.model.variants.iter().position(|variant| !variant.fields.is_empty());
    let spells_lifetime = with_fields.filter(|_| cx.model.variants.iter().all(by_value));
    let variants = cx
        .model
        .variants
        .iter()
        .map(|variant| variant_declaration(cx, variant, spells_lifetime == Some(variant.index)));
    let repr = kind::repr(cx.model.variants.len() + usize::from(borrows_nothing(cx)));
    // The lifetime must be used. No `match` has to list a variant that cannot exist.
    let never = borrows_nothing(cx)
        .then(|| quote!(#[doc(hidden)] __Never(#private::Infallible, #private::PhantomData<&#borrow ()>)));
    quote! {
        #attributes
        #[repr(#repr)]
        #vis enum #name<#borrow, #params> where #predicates {
            #(#variants,)*
            #never
        }
    }
}

fn borrows_nothing(cx: &Context<'_>) -> bool {
    cx.model.variants.iter().all(|variant| variant.fields.is_empty())
}

fn predicates(cx: &Context<'_>) -> TokenStream {
    let Context { borrow, predicates, .. } = cx;
    let lifetimes = cx.generics.lifetimes().map(|param| &param.lifetime);
    let types = cx.generics.type_params().map(|param| &param.ident);
    quote!(#(#lifetimes: #borrow,)* #(#types: #borrow,)* #predicates)
}

/// `spell_lifetime` uses the view's lifetime in fields that have no need of it.
fn variant_declaration(cx: &Context<'_>, variant: &Variant<'_>, spell_lifetime: bool) -> TokenStream {
    let Context { private, borrow, .. } = cx;
    let mut types = cx.view_types(variant, borrow);
    if spell_lifetime {
        types = types.iter().map(|ty| quote!(#private::ByValue<#borrow, #ty>)).collect();
    }
    let name = generated(variant.ident);
    let (docs, open) = (cx.variant_docs(variant), carried(variant.attrs, &["non_exhaustive"]));
    let docs = quote!(#docs #open);
    let fields = variant.fields.iter().zip(types).map(|(field, ty)| match &field.member {
        Member::Named(name) => {
            let (docs, name) =
                (cx.docs_or(field.attrs, || format!("The field `{}`.", name.unraw())), generated(name));
            quote!(#docs #name: #ty)
        }
        Member::Unnamed(_) => ty,
    });
    match variant.style {
        Fields::Named(_) => quote!(#docs #name { #(#fields),* }),
        Fields::Unnamed(_) => quote!(#docs #name(#(#fields),*)),
        Fields::Unit => quote!(#docs #name),
    }
}

/// The body of `view`. An arm whose guard is false costs nothing, even in a debug build.
pub fn body(cx: &Context<'_>) -> TokenStream {
    let arms = cx.model.variants.iter().map(|variant| {
        let (index, case, view, ident) =
            (index(variant), cx.case(variant), &cx.model.names.view, variant.ident);
        let (call, locals) = (
            quote!(__nb::Found::view(__nb::Found::<#case>::in_arm(&self.0))),
            locals(&variant.fields, "field"),
        );
        let value = if locals.len() > 1 {
            let (pattern, fields) = (nested(&locals), braced(&variant.fields, &locals));
            quote!({ let #pattern = #call; #view::#ident #fields })
        } else {
            let fields = braced(&variant.fields, &vec![call; locals.len()]);
            quote!(#view::#ident #fields)
        };
        quote!(#index if __nb::Found::<#case>::NEEDS_ARM => #value,)
    });
    let plain = &cx.plain;
    // SAFETY of the expansion: each arm views the variant that was found. The view is declared above
    // with the representation, the variants and the field types that `assemble` expects.
    quote! {
        __nb::dispatch::<#plain, _>(&self.0, #[inline] |__variant| unsafe {
            match __variant {
                #(#arms)*
                _ => __nb::assemble::<#plain, _>(&self.0, __variant),
            }
        })
    }
}

pub fn implementations(cx: &Context<'_>) -> TokenStream {
    let Context { borrow, params, arguments, .. } = cx;
    let (name, predicates) = (&cx.model.names.view, predicates(cx));
    let header = |implemented: TokenStream| quote!(impl<#borrow, #params> __nb::#implemented for #name<#borrow, #arguments> where #predicates);
    let [copy, clone, debug] = [quote!(Copy), quote!(Clone), quote!(Debug)].map(header);
    // `Debug` is not `automatically_derived`, so that it counts as reading every field.
    // Whether a generic field has `Debug` cannot be asked, only required.
    let fields = cx
        .model
        .variants
        .iter()
        .flat_map(|variant| variant.fields.iter().zip(cx.view_types(variant, borrow)));
    let generic = fields.filter(|(field, _)| field.spelling == Spelling::Generic).map(|(_, ty)| ty);
    let arms = cx.model.variants.iter().map(debug_arm);
    let (formatter, short) =
        (cx.locals.parameter("f"), Lifetime::new(&format!("'{}", cx.locals.ty("short")), Span::call_site()));
    // SAFETY of the expansion: by rule 4 of `Payload`, each field's view is valid for a shorter lifetime.
    quote! {
        #[automatically_derived]
        impl<#short, #borrow: #short, #params> __nb::Shorten<#short> for #name<#borrow, #arguments> where #predicates {
            type Short = #name<#short, #arguments>;

            #[inline(always)]
            fn shorten(self) -> #name<#short, #arguments> {
                unsafe { __nb::transmute_copy(&self) }
            }
        }

        #[automatically_derived]
        #copy {}

        #[automatically_derived]
        #clone {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        #debug #(#generic: __nb::Debug,)* {
            #[inline]
            fn fmt(&self, #formatter: &mut __nb::Formatter<'_>) -> __nb::fmt::Result {
                use __nb::Hidden as _;
                let (__view, __formatter) = (*self, #formatter);
                match __view {
                    #(#arms,)*
                }
            }
        }
    }
}

/// A field without `Debug` is shown as `_`.
fn debug_arm(variant: &Variant<'_>) -> TokenStream {
    let (ident, name, locals) = (variant.ident, variant.name(), locals(&variant.fields, "field"));
    let labels = variant.fields.iter().map(|field| match &field.member {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(_) => String::new(),
    });
    let fields = braced(&variant.fields, &locals);
    quote!(Self::#ident #fields => __nb::debug_variant(__formatter, #name, &[#((#labels, __nb::Shown(&#locals).__debug())),*]))
}
