//! Source text to values. Strings have no escapes, spaces, semicolons or parentheses.

use std::rc::Rc;

use crate::value::{Form, Result, Value};

#[derive(Default)]
pub struct Symbols(Vec<String>);

impl Symbols {
    pub fn intern(&mut self, name: &str) -> u32 {
        let known = self.0.iter().position(|known| known == name);
        known.unwrap_or_else(|| {
            self.0.push(name.to_owned());
            self.0.len() - 1
        }) as u32
    }

    pub fn name(&self, symbol: u32) -> &str {
        &self.0[symbol as usize]
    }
}

pub fn read(source: &str, symbols: &mut Symbols) -> Result<Vec<Value>> {
    let (mut items, mut enclosing) = (Vec::new(), Vec::new());
    for line in source.lines() {
        let code = line.split_once(';').map_or(line, |(code, _)| code);
        for token in code.replace('(', " ( ").replace(')', " ) ").split_whitespace() {
            match token {
                "(" => enclosing.push(std::mem::take(&mut items)),
                ")" => {
                    let list = Value::list(&items);
                    items = enclosing.pop().ok_or("a `)` closes nothing")?;
                    items.push(list);
                }
                _ => items.push(atom(token, symbols)),
            }
        }
    }
    if enclosing.is_empty() { Ok(items) } else { Err("a `(` is not closed".into()) }
}

fn atom(token: &str, symbols: &mut Symbols) -> Value {
    match token {
        "nil" => Value::Nil,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        "quote" => Value::Form(Form::Quote),
        "if" => Value::Form(Form::If),
        "define" => Value::Form(Form::Define),
        "lambda" => Value::Form(Form::Lambda),
        "let" => Value::Form(Form::Let),
        "begin" => Value::Form(Form::Begin),
        _ if let Ok(int) = token.parse() => Value::Int(int),
        _ if let Ok(float) = token.parse() => Value::Float(float),
        _ if let Some(name) = token.strip_prefix(':') => Value::Keyword(symbols.intern(name)),
        _ if let Some(Ok(letter)) = token.strip_prefix('\\').map(str::parse) => Value::Char(letter),
        _ if token.starts_with('"') => Value::Str(Rc::new(token.trim_matches('"').to_owned())),
        _ => Value::Symbol(symbols.intern(token)),
    }
}
