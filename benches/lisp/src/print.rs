//! Values to text.

use crate::read::Symbols;
use crate::value::{Value, View};

pub fn show(value: &Value, symbols: &Symbols) -> String {
    match value.view() {
        View::Nil => "nil".to_owned(),
        View::Void => "void".to_owned(),
        View::Bool(truth) => truth.to_string(),
        View::Int(int) => int.to_string(),
        View::Float(float) => format!("{float:.4}"),
        View::Char(letter) => format!("\\{letter}"),
        View::Symbol(symbol) => symbols.name(symbol.to_owned()).to_owned(),
        View::Keyword(symbol) => format!(":{}", symbols.name(symbol.to_owned())),
        View::Form(form) => format!("{form:?}").to_lowercase(),
        View::Str(text) => format!("{:?}", text.as_str()),
        View::Pair(_) => format!("({})", join(value.items(), symbols)),
        View::Vector(items) => format!("[{}]", join(items.borrow().iter(), symbols)),
        View::Table(rows) => {
            format!("{{{}}}", join(rows.borrow().iter().flat_map(|(key, value)| [key, value]), symbols))
        }
        View::Cell(cell) => format!("<cell {}>", show(&cell.borrow(), symbols)),
        View::Range(range) => format!("{}..{}", range.0, range.1),
        View::Complex(number) => format!("{:.4}{:+.4}i", number.0, number.1),
        View::Record(record) => {
            format!("<{} {}>", show(&record.kind, symbols), join(record.fields.iter(), symbols))
        }
        View::Error(message) => format!("<error {}>", message.as_str()),
        View::Lambda(_) | View::Builtin(_) => "<function>".to_owned(),
    }
}

fn join<'a>(values: impl Iterator<Item = &'a Value>, symbols: &Symbols) -> String {
    values.map(|value| show(value, symbols)).collect::<Vec<_>>().join(" ")
}
