//! `lisp FILE`: a tree-walking Lisp that prints the value of each top-level expression.
//!
//! It is written as a first interpreter is: values are cloned freely, and every operation is a `match`.
//! Only [`value`] knows whether they are packed.

#![forbid(unsafe_code)]

mod builtins;
mod eval;
mod print;
mod read;
mod value;

use crate::eval::Interpreter;
use crate::read::Symbols;
use crate::value::{Result, Value};

fn main() -> Result<()> {
    let path = std::env::args().nth(1).ok_or("usage: lisp FILE")?;
    let source = std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let (mut symbols, mut interpreter) = (Symbols::default(), Interpreter::default());
    for (name, builtin) in builtins::all() {
        interpreter.define(symbols.intern(name), builtin);
    }
    for expression in read::read(&source, &mut symbols)? {
        let value = interpreter.eval(&expression, &None)?;
        if value != Value::Void {
            println!("{}", print::show(&value, &symbols));
        }
    }
    Ok(())
}
