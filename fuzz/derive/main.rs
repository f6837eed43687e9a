//! Gives both derives any item that the compiler would. They must not panic, and must answer in Rust.
#![no_main]

mod grammar;

// A proc-macro crate cannot be linked, so its modules are compiled again here.
#[path = "../../nanbox-derive/src/attr.rs"]
mod attr;
#[path = "../../nanbox-derive/src/check.rs"]
mod check;
#[path = "../../nanbox-derive/src/errors.rs"]
mod errors;
#[path = "../../nanbox-derive/src/expand/mod.rs"]
mod expand;
#[path = "../../nanbox-derive/src/inner.rs"]
mod inner;
#[path = "../../nanbox-derive/src/model.rs"]
mod model;
#[path = "../../nanbox-derive/src/names.rs"]
mod names;
#[path = "../../nanbox-derive/src/options.rs"]
mod options;
#[path = "../../nanbox-derive/src/parameters.rs"]
mod parameters;
#[path = "../../nanbox-derive/src/tokens.rs"]
mod tokens;

use libfuzzer_sys::{Corpus, fuzz_target};
use proc_macro2::TokenStream;

fuzz_target!(|source: grammar::Source| -> Corpus {
    let Some(item) = source.tokens().filter(|item| judge::parse2::<judge::Item>(item.clone()).is_ok()) else {
        return Corpus::Reject;
    };
    assert_is_rust("NanBox", expand::nan_box(item.clone()));
    assert_is_rust("Payload", expand::payload(item));
    Corpus::Keep
});

fn assert_is_rust(derive: &str, output: TokenStream) {
    if let Err(error) = judge::parse2::<judge::File>(output.clone()) {
        panic!("the output of `{derive}` does not parse: {error}\n{output}");
    }
}
