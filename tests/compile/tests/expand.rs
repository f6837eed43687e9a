//! Keeps `expand/*.expanded.rs` equal to what the derives generate, so that a review sees their
//! unsafe code change. To bless a change:
//!
//! ```text
//! BLESS=1 cargo test -p nanbox-compile-tests --test expand
//! ```

use std::path::Path;
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{DeriveInput, Ident, Token};

// A stable compiler does not show an expansion, so the derive's modules are compiled into this test.
#[path = "../../../nanbox-derive/src"]
mod derive {
    pub mod attr;
    pub mod check;
    pub mod errors;
    pub mod expand;
    pub mod inner;
    pub mod model;
    pub mod names;
    pub mod options;
    pub mod parameters;
    pub mod tokens;
}
use derive::*;

/// The real derives accept the inputs.
#[path = "../expand"]
#[allow(dead_code, clippy::box_collection)]
mod inputs {
    mod payload;
    mod spilled;
    mod value;
}

#[test]
fn expansions_are_current() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("expand");
    for name in ["payload", "spilled", "value"] {
        let input =
            syn::parse_file(&fs::read_to_string(directory.join(format!("{name}.rs"))).unwrap()).unwrap();
        let generated = input.items.iter().filter_map(|item| derived(item.to_token_stream())).collect();
        let expansion = format!(
            "// What the derives add to `{name}.rs`. Written by `tests/expand.rs`.\n\n{}",
            prettyplease::unparse(&syn::parse2(generated).unwrap())
        );
        let snapshot = directory.join(format!("{name}.expanded.rs"));
        if env::var_os("BLESS").is_some() {
            fs::write(&snapshot, &expansion).unwrap();
        }
        let current = fs::read_to_string(&snapshot).is_ok_and(|saved| saved.lines().eq(expansion.lines()));
        assert!(
            current,
            "{} is out of date: run this test with BLESS=1, and read the diff",
            snapshot.display()
        );
    }
}

/// What `NanBox` or `Payload` generates, if the item derives one of them.
fn derived(item: TokenStream) -> Option<TokenStream> {
    let input: DeriveInput = syn::parse2(item.clone()).ok()?;
    let list = input.attrs.iter().find(|attr| attr.path().is_ident("derive"))?;
    let names = list.parse_args_with(Punctuated::<Ident, Token![,]>::parse_terminated).unwrap();
    names.iter().find_map(|name| match name.to_string().as_str() {
        "NanBox" => Some(expand::nan_box(item.clone())),
        "Payload" => Some(expand::payload(item.clone())),
        _ => None,
    })
}
