//! The built-in functions.
//!
//! A scalar is a reference in a match on the plain enum and a value in one on the view. `to_owned` reads both.

use std::cell::RefCell;
use std::rc::Rc;

use crate::value::{Builtin, Record, Result, Value, View};

pub fn all() -> impl Iterator<Item = (&'static str, Value)> {
    let builtins = [
        ("+", Builtin(|args| binary(args, add))),
        ("-", Builtin(|args| binary(args, subtract))),
        ("*", Builtin(|args| binary(args, multiply))),
        ("%", Builtin(|args| binary(args, remainder))),
        ("<", Builtin(|args| binary(args, less))),
        ("=", Builtin(|args| binary(args, |a, b| Ok(Value::Bool(a == b))))),
        ("cons", Builtin(|args| binary(args, |a, b| Ok(Value::cons(a.clone(), b.clone()))))),
        ("head", Builtin(|args| unary(args, |list| Ok(list.pair().ok_or(WRONG_TYPE)?.head.clone())))),
        ("tail", Builtin(|args| unary(args, |list| Ok(list.pair().ok_or(WRONG_TYPE)?.tail.clone())))),
        ("pair?", Builtin(|args| unary(args, |value| Ok(Value::Bool(value.pair().is_some()))))),
        ("list", Builtin(|args| Ok(Value::list(args)))),
        ("vector", Builtin(|args| Ok(Value::Vector(Rc::new(RefCell::new(args.to_vec())))))),
        ("table", Builtin(|_| Ok(Value::Table(Rc::default())))),
        ("cell", Builtin(|args| unary(args, |value| Ok(Value::Cell(Rc::new(RefCell::new(value.clone()))))))),
        ("range", Builtin(|args| binary(args, range))),
        ("complex", Builtin(|args| binary(args, complex))),
        ("record", Builtin(record)),
        ("get", Builtin(|args| binary(args, get))),
        ("set!", Builtin(set)),
    ];
    builtins.into_iter().map(|(name, builtin)| (name, Value::Builtin(Rc::new(builtin))))
}

const WRONG_TYPE: &str = "an argument has the wrong type";
const WRONG_COUNT: &str = "the number of arguments is wrong";

fn unary(args: &[Value], function: impl Fn(&Value) -> Result) -> Result {
    let [a] = args else { return Err(WRONG_COUNT.into()) };
    function(a)
}

fn binary(args: &[Value], function: impl Fn(&Value, &Value) -> Result) -> Result {
    let [a, b] = args else { return Err(WRONG_COUNT.into()) };
    function(a, b)
}

fn add(a: &Value, b: &Value) -> Result {
    Ok(match (a.view(), b.view()) {
        (View::Int(a), View::Int(b)) => Value::Int(a.wrapping_add(b.to_owned())),
        (View::Float(a), View::Float(b)) => Value::Float(a + b),
        (View::Int(a), View::Float(b)) | (View::Float(b), View::Int(a)) => {
            Value::Float(f64::from(a.to_owned()) + b)
        }
        (View::Complex(a), View::Complex(b)) => Value::Complex(Rc::new((a.0 + b.0, a.1 + b.1))),
        (View::Str(a), View::Str(b)) => Value::Str(Rc::new([a.as_str(), b.as_str()].concat())),
        _ => return Err(WRONG_TYPE.into()),
    })
}

fn subtract(a: &Value, b: &Value) -> Result {
    match (a.view(), b.view()) {
        (View::Int(a), View::Int(b)) => Ok(Value::Int(a.wrapping_sub(b.to_owned()))),
        (View::Float(a), View::Float(b)) => Ok(Value::Float(a - b)),
        _ => Err(WRONG_TYPE.into()),
    }
}

fn multiply(a: &Value, b: &Value) -> Result {
    Ok(match (a.view(), b.view()) {
        (View::Int(a), View::Int(b)) => Value::Int(a.wrapping_mul(b.to_owned())),
        (View::Float(a), View::Float(b)) => Value::Float(a * b),
        (View::Int(a), View::Float(b)) | (View::Float(b), View::Int(a)) => {
            Value::Float(f64::from(a.to_owned()) * b)
        }
        (View::Complex(a), View::Complex(b)) => {
            Value::Complex(Rc::new((a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0)))
        }
        _ => return Err(WRONG_TYPE.into()),
    })
}

fn remainder(a: &Value, b: &Value) -> Result {
    match (a.view(), b.view()) {
        (View::Int(a), View::Int(b)) => {
            Ok(Value::Int(a.checked_rem(b.to_owned()).ok_or("there is no remainder")?))
        }
        _ => Err(WRONG_TYPE.into()),
    }
}

fn less(a: &Value, b: &Value) -> Result {
    Ok(Value::Bool(match (a.view(), b.view()) {
        (View::Int(a), View::Int(b)) => a < b,
        (View::Float(a), View::Float(b)) => a < b,
        (View::Char(a), View::Char(b)) => a < b,
        (View::Str(a), View::Str(b)) => a.as_str() < b.as_str(),
        _ => return Err(WRONG_TYPE.into()),
    }))
}

fn range(start: &Value, end: &Value) -> Result {
    match (start.view(), end.view()) {
        (View::Int(start), View::Int(end)) => Ok(Value::Range(Rc::new((start.to_owned(), end.to_owned())))),
        _ => Err(WRONG_TYPE.into()),
    }
}

fn complex(real: &Value, imaginary: &Value) -> Result {
    match (real.view(), imaginary.view()) {
        (View::Float(a), View::Float(b)) => Ok(Value::Complex(Rc::new((a.to_owned(), b.to_owned())))),
        _ => Err(WRONG_TYPE.into()),
    }
}

fn record(args: &[Value]) -> Result {
    let (kind, fields) = args.split_first().ok_or(WRONG_COUNT)?;
    Ok(Value::Record(Rc::new(Record { kind: kind.clone(), fields: fields.to_vec() })))
}

/// Gives an error value if there is nothing at `key`.
fn get(container: &Value, key: &Value) -> Result {
    let found = match (container.view(), key.view()) {
        (View::Vector(items), View::Int(at)) => items.borrow().get(at.to_owned() as usize).cloned(),
        (View::Record(record), View::Int(at)) => record.fields.get(at.to_owned() as usize).cloned(),
        (View::Str(text), View::Int(at)) => text.chars().nth(at.to_owned() as usize).map(Value::Char),
        (View::Range(range), View::Int(at)) => (range.0..range.1).nth(at.to_owned() as usize).map(Value::Int),
        (View::Table(rows), _) => rows.borrow().iter().find(|row| row.0 == *key).map(|row| row.1.clone()),
        (View::Cell(cell), View::Nil) => Some(cell.borrow().clone()),
        _ => return Err(WRONG_TYPE.into()),
    };
    Ok(found.unwrap_or_else(|| Value::Error(Rc::new("missing".to_owned()))))
}

fn set(args: &[Value]) -> Result {
    let [container, key, value] = args else { return Err(WRONG_COUNT.into()) };
    match (container.view(), key.view()) {
        (View::Vector(items), View::Int(at)) => {
            *items.borrow_mut().get_mut(at.to_owned() as usize).ok_or("the index is out of range")? =
                value.clone();
        }
        (View::Table(rows), _) => {
            let mut rows = rows.borrow_mut();
            match rows.iter_mut().find(|row| row.0 == *key) {
                Some(row) => row.1 = value.clone(),
                None => rows.push((key.clone(), value.clone())),
            }
        }
        (View::Cell(cell), View::Nil) => *cell.borrow_mut() = value.clone(),
        _ => return Err(WRONG_TYPE.into()),
    }
    Ok(Value::Void)
}
