//! Evaluates expressions, by recursion and with no tail calls.

use std::rc::Rc;

use crate::value::{Form, Lambda, Result, Scope, Value, View};

#[derive(Default)]
pub struct Interpreter {
    /// Indexed by symbol.
    globals: Vec<Option<Value>>,
}

impl Interpreter {
    pub fn define(&mut self, symbol: u32, value: Value) {
        self.globals.resize(self.globals.len().max(symbol as usize + 1), None);
        self.globals[symbol as usize] = Some(value);
    }

    pub fn eval(&mut self, expression: &Value, scope: &Option<Rc<Scope>>) -> Result {
        match expression.view() {
            View::Symbol(symbol) => self.look_up(symbol.to_owned(), scope),
            View::Pair(call) => match call.head.view() {
                View::Form(form) => self.form(form.to_owned(), &call.tail, scope),
                _ => {
                    let function = self.eval(&call.head, scope)?;
                    let mut arguments = Vec::new();
                    for argument in call.tail.items() {
                        arguments.push(self.eval(argument, scope)?);
                    }
                    self.apply(&function, &arguments)
                }
            },
            _ => Ok(expression.clone()),
        }
    }

    fn look_up(&self, symbol: u32, mut scope: &Option<Rc<Scope>>) -> Result {
        while let Some(inner) = scope {
            if let Some((_, value)) = inner.variables.iter().find(|(name, _)| *name == symbol) {
                return Ok(value.clone());
            }
            scope = &inner.parent;
        }
        self.globals.get(symbol as usize).cloned().flatten().ok_or_else(|| "a variable is undefined".into())
    }

    fn apply(&mut self, function: &Value, arguments: &[Value]) -> Result {
        match function.view() {
            View::Builtin(builtin) => builtin.0(arguments),
            View::Lambda(lambda) if lambda.parameters.len() == arguments.len() => {
                let variables = lambda.parameters.iter().copied().zip(arguments.iter().cloned()).collect();
                self.eval(&lambda.body, &Some(Rc::new(Scope { variables, parent: lambda.scope.clone() })))
            }
            _ => Err("this is not a function of so many arguments".into()),
        }
    }

    fn form(&mut self, form: Form, operands: &Value, scope: &Option<Rc<Scope>>) -> Result {
        let operand = |at| operands.items().nth(at).ok_or_else(|| format!("{form:?} lacks an operand"));
        match form {
            Form::Quote => operand(0).cloned(),
            Form::If => {
                let branch = if self.eval(operand(0)?, scope)?.is_true() { 1 } else { 2 };
                self.eval(operand(branch)?, scope)
            }
            Form::Define => {
                let value = self.eval(operand(1)?, scope)?;
                self.define(name(operand(0)?)?, value);
                Ok(Value::Void)
            }
            Form::Lambda => {
                let parameters = operand(0)?.items().map(name).collect::<Result<_>>()?;
                Ok(Value::Lambda(Rc::new(Lambda {
                    parameters,
                    body: operand(1)?.clone(),
                    scope: scope.clone(),
                })))
            }
            Form::Let => {
                let variables = vec![(name(operand(0)?)?, self.eval(operand(1)?, scope)?)];
                self.eval(operand(2)?, &Some(Rc::new(Scope { variables, parent: scope.clone() })))
            }
            Form::Begin => operands.items().try_fold(Value::Void, |_, step| self.eval(step, scope)),
        }
    }
}

fn name(value: &Value) -> Result<u32> {
    match value.view() {
        View::Symbol(symbol) => Ok(symbol.to_owned()),
        _ => Err("a name must be a symbol".into()),
    }
}
