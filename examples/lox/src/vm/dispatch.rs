//! The dispatch loop.

use super::Vm;
use super::call::Frame;
use super::error::{Error, Result, require};
use super::stack::{Registers, Stack};
use crate::bytecode::{Name, Op};
use crate::value::{ClosureId, Value};

const CHECKED: &str = "the compiler or an earlier instruction ensures the type";

impl<'p> Vm<'p> {
    #[inline(never)]
    pub(super) fn run(&mut self, stack: &mut Stack, script: ClosureId) -> std::result::Result<(), Error> {
        let mut frame = Frame { ip: self.heap.closures[script].entry.clone(), base: 0, closure: script };
        let outcome = self.dispatch(stack, &mut frame);
        let Frame { ip, closure, .. } = frame;
        outcome.map_err(|error| self.add_trace(*error, ip, closure))
    }

    /// `r` borrows the running frame's part of the stack. An instruction that changes the frame, or reaches
    /// outside it, ends in `break` so that `r` is borrowed anew.
    #[inline(always)]
    fn dispatch(&mut self, stack: &mut Stack, f: &mut Frame<'p>) -> Result {
        let code = &self.program.code[..];
        loop {
            let mut r = Registers::new(stack, f.base);
            loop {
                match *f.ip.step() {
                    Op::Load { dst, k } => r[dst] = k,
                    Op::Move { dst, src } => r[dst] = r[src],
                    Op::DefineGlobal { name, src } => self.globals[name as usize] = r[src],
                    Op::GetGlobal { dst, name } => r[dst] = *self.global(name)?,
                    Op::SetGlobal { name, src } => *self.global(name)? = r[src],

                    Op::Add { dst, a, b } => match r[a].float_add(&r[b]) {
                        Some(sum) => r[dst] = sum,
                        None => {
                            r[dst] = self.concatenate(&r[a], &r[b])?;
                            break self.collect_if_full(stack, f);
                        }
                    },
                    Op::AddK { dst, a, ref k } => match r[a].float_add(k) {
                        Some(sum) => r[dst] = sum,
                        None => {
                            r[dst] = self.concatenate(&r[a], k)?;
                            break self.collect_if_full(stack, f);
                        }
                    },
                    Op::Sub { dst, a, b } => r[dst] = numeric(r[a].float_sub(&r[b]))?,
                    Op::SubK { dst, a, ref k } => r[dst] = numeric(r[a].float_sub(k))?,
                    Op::Mul { dst, a, b } => r[dst] = numeric(r[a].float_mul(&r[b]))?,
                    Op::MulK { dst, a, ref k } => r[dst] = numeric(r[a].float_mul(k))?,
                    Op::Div { dst, a, b } => r[dst] = numeric(r[a].float_div(&r[b]))?,
                    Op::DivK { dst, a, ref k } => r[dst] = numeric(r[a].float_div(k))?,
                    Op::Negate { dst, src } => {
                        r[dst] = Value::Number(-require(r[src].as_number(), "Operand must be a number.")?)
                    }
                    Op::Not { dst, src } => r[dst] = Value::Bool(!r[src].is_truthy()),
                    Op::Print { src } => self.print(&r[src]).map_err(Error::Output)?,

                    Op::Jump { to } => f.jump_if(true, code, to),
                    Op::JumpTruthy { src, when, to } => f.jump_if(r[src].is_truthy() == when, code, to),
                    Op::JumpEqual { a, b, when, to } => f.jump_if((r[a] == r[b]) == when, code, to),
                    Op::JumpEqualK { a, ref k, when, to } => f.jump_if((r[a] == *k) == when, code, to),
                    Op::JumpLess { a, b, when, to } => {
                        f.jump_if(numeric(r[a].float_lt(&r[b]))? == when, code, to)
                    }
                    Op::JumpLessK { a, ref k, when, to } => {
                        f.jump_if(numeric(r[a].float_lt(k))? == when, code, to)
                    }
                    Op::JumpGreaterK { a, ref k, when, to } => {
                        f.jump_if(numeric(k.float_lt(&r[a]))? == when, code, to)
                    }

                    Op::Call { base, args } => break self.call(stack, f, base, args)?,
                    Op::Invoke { base, args, name } => break self.invoke(stack, f, base, args, name)?,
                    Op::InvokeSuper { base, args, class, name } => {
                        let method = self.method(r[class].as_class().expect(CHECKED), name)?;
                        break self.enter(f, method, base, args)?;
                    }
                    Op::Return { src } => {
                        r[0] = r[src];
                        if self.leave(f) { break } else { return Ok(()) }
                    }
                    Op::CloseAndReturn { src } => {
                        let result = r[src];
                        self.close_upvalues(stack, f, 0);
                        stack[f.slot(0)] = result;
                        if self.leave(f) { break } else { return Ok(()) }
                    }

                    Op::Closure { dst, function } => {
                        r[dst] = Value::Closure(self.new_closure(function, f.closure, f.slot(0)));
                        break self.collect_if_full(stack, f);
                    }
                    Op::GetUpvalue { dst, index } => {
                        let value = *self.upvalue(stack, f, index);
                        break Registers::new(stack, f.base)[dst] = value;
                    }
                    Op::SetUpvalue { index, src } => break *self.upvalue(stack, f, index) = r[src],
                    Op::CloseUpvalues { from } => break self.close_upvalues(stack, f, from),

                    Op::GetProperty { dst, object, name } => {
                        let this = require(r[object].as_instance(), "Only instances have properties.")?;
                        let Some(&value) = self.field(this, name) else {
                            r[dst] = self.bind(this, self.heap.instances[this].class, name)?;
                            break self.collect_if_full(stack, f);
                        };
                        r[dst] = value;
                    }
                    Op::SetProperty { object, name, src } => {
                        let this = require(r[object].as_instance(), "Only instances have fields.")?;
                        self.set_field(this, name, &r[src]);
                    }
                    Op::GetSuper { dst, this, class, name } => {
                        let (this, class) = r[this].as_instance().zip(r[class].as_class()).expect(CHECKED);
                        r[dst] = self.bind(this, class, name)?;
                        break self.collect_if_full(stack, f);
                    }
                    Op::Class { dst, name } => {
                        r[dst] = Value::Class(self.heap.new_class(name));
                        break self.collect_if_full(stack, f);
                    }
                    Op::Inherit { class, superclass } => {
                        let superclass = require(r[superclass].as_class(), "Superclass must be a class.")?;
                        self.heap.inherit(r[class].as_class().expect(CHECKED), superclass);
                    }
                    Op::Method { class, name, src } => {
                        let (class, method) = r[class].as_class().zip(r[src].as_closure()).expect(CHECKED);
                        self.heap.add_method(class, name, method);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn global(&mut self, name: Name) -> Result<&mut Value> {
        if self.globals[name as usize].is_undefined() {
            return Err(self.undefined("variable", name));
        }
        Ok(&mut self.globals[name as usize])
    }

    #[inline(never)]
    fn concatenate(&mut self, a: &Value, b: &Value) -> Result<Value> {
        let (a, b) = require(a.as_str().zip(b.as_str()), "Operands must be two numbers or two strings.")?;
        Ok(Value::Str(self.heap.concatenate(a, b)))
    }
}

#[inline(always)]
fn numeric<T>(result: Option<T>) -> Result<T> {
    require(result, "Operands must be numbers.")
}
