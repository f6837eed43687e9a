//! From the model to tokens.
//!
//! The packed type, the view, the kind and what they name are declared in the user's module. The rest is in
//! a `const _` block, where the runtime's hidden module is called `__nb`. Methods that take a
//! reference are called by path: a user's trait could capture a method call.

mod codec;
mod context;
mod debugger;
mod docs;
mod inner;
mod kind;
mod lints;
mod locals;
mod methods;
mod packed;
mod payload;
mod plan;
mod schema;
mod traits;
mod view;
mod wide;

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use self::context::Context;
use crate::errors::Errors;
use crate::names::TypeNames;
use crate::options::EnumOptions;
use crate::{check, model, tokens};

pub fn nan_box(tokens: TokenStream) -> TokenStream {
    let input = match model::parse(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let options = EnumOptions::parse(&input.attrs, &mut errors);
    let data = match check::packable(&input) {
        Ok(data) => data,
        Err(message) => {
            let stubs = stubs(&input, &options, &message);
            return quote!(#errors #stubs);
        }
    };
    // Mistakes do not stop the expansion: code that uses the generated items should not fail too.
    let mut model = model::Enum::new(&input, data, options, &mut errors);
    check::all(&mut model, &mut errors);
    let cx = Context::new(&model);
    let types = [packed::declaration(&cx), view::declaration(&cx), kind::declaration(&cx)];
    let signatures = [
        packed::implementation(&cx),
        wide::methods(&cx),
        traits::implementations(&cx),
        view::implementations(&cx),
        kind::implementation(&cx),
        inner::accessors(&cx),
    ];
    let hidden = hidden(
        &input,
        &cx.private,
        &[
            codec::aliases(&cx),
            wide::alias(&cx),
            plan::constants(&cx),
            schema::implementation(&cx),
            cx.locals.scope(&signatures),
            debugger::record(&cx),
        ],
    );
    let fields = model
        .variants
        .iter()
        .flat_map(|variant| variant.fields.iter().chain(variant.bindings.iter().flatten()));
    let aliases = fields.chain(&model.wide).filter_map(|field| field.alias.as_ref());
    let (allows, classes, marker) = (&cx.allows, codec::classes(&cx), cx.marker_declaration());
    lints::excuse_deprecated(quote!(#errors #(#allows #aliases)* #classes #(#types)* #marker #hidden), &input)
}

pub fn payload(tokens: TokenStream) -> TokenStream {
    let derive = |input| lints::excuse_deprecated(payload::derive(&input), &input);
    model::parse(tokens).map_or_else(syn::Error::into_compile_error, derive)
}

fn hidden(input: &DeriveInput, private: &TokenStream, items: &[TokenStream]) -> TokenStream {
    let allows = lints::allows(input);
    quote! {
        #allows
        const _: () = {
            use #private as __nb;
            #(#items)*
        };
    }
}

/// Aliases of a type that contains the error. The compiler says nothing more about any use of them.
fn stubs(input: &DeriveInput, options: &EnumOptions, message: &str) -> TokenStream {
    let error = syn::Error::new_spanned(&input.ident, message).into_compile_error();
    let TypeNames { packed, view, kind } = TypeNames::new(&input.ident, options);
    let (vis, params, arguments) = (&input.vis, &input.generics.params, input.generics.split_for_impl().1);
    let (ident, borrow) = (&input.ident, tokens::fresh_lifetime(quote!(#params)));
    quote! {
        #vis type #kind = [(); #error];
        #vis type #packed<#params> = (#kind, #ident #arguments);
        #vis type #view<#borrow, #params> = #packed #arguments;
    }
}
