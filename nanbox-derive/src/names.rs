//! The names of generated items.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use crate::options::{EnumOptions, Maybe};
use crate::tokens::generated;

/// The items that every packed type has.
pub const FIXED: [&str; 17] = [
    "LAYOUT",
    "pack",
    "try_pack",
    "unpack",
    "view",
    "kind",
    "with",
    "with_mut",
    "to_bits",
    "try_from_bits",
    "from_bits",
    "float_add",
    "float_sub",
    "float_mul",
    "float_div",
    "float_lt",
    "float_le",
];

/// The three generated types.
pub struct TypeNames {
    pub packed: Ident,
    pub view: Ident,
    pub kind: Ident,
}

impl TypeNames {
    pub fn new(ident: &Ident, options: &EnumOptions) -> Self {
        let name = |given: &Maybe<Ident>, prefix: &str, suffix: &str| match given {
            Some(given) => generated(&given.value),
            None => generated(&Ident::new(&format!("{prefix}{}{suffix}", ident.unraw()), ident.span())),
        };
        Self {
            packed: name(&options.packed, "Packed", ""),
            view: name(&options.view, "", "Ref"),
            kind: name(&options.kind, "", "Kind"),
        }
    }
}

/// What a variant or group contributes to the names of its items: `big_int` for `BigInt`.
pub struct Stem {
    text: String,
    span: Span,
}

impl Stem {
    pub fn new(ident: &Ident) -> Self {
        Self {
            text: snake_case(&ident.unraw().to_string()),
            span: Span::call_site().located_at(ident.span()),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// `prefix` is not empty, so the result is no keyword.
    pub fn method(&self, prefix: &str, suffix: &str) -> Ident {
        Ident::new(&format!("{prefix}_{}{suffix}", self.text), self.span)
    }

    pub fn constant(&self, suffix: &str) -> Ident {
        Ident::new(&format!("{}_{suffix}", self.text.to_uppercase()), self.span)
    }
}

fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (at, letter) in letters.iter().enumerate() {
        if letter.is_uppercase() && at > 0 && letters[at - 1] != '_' {
            let ends_acronym = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
            if !letters[at - 1].is_uppercase() || ends_acronym {
                snake.push('_');
            }
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

#[cfg(test)]
mod tests {
    use super::snake_case;

    #[test]
    fn words_are_split_at_capitals() {
        for (name, snake) in [
            ("Int", "int"),
            ("BigInt", "big_int"),
            ("I32", "i32"),
            ("F64Array", "f64_array"),
            ("HTTPServer", "http_server"),
            ("CFunction", "c_function"),
            ("NULL", "null"),
            ("Snake_Case", "snake_case"),
            ("ÜberZahl", "über_zahl"),
        ] {
            assert_eq!(snake_case(name), snake);
        }
    }
}
