//! The dispatch loop.

use super::Vm;
use super::call::Frame;
use super::error::{Error, Fault};
use crate::bytecode::{Op, Reg};
use crate::value::{Value, View};

impl<'a> Vm<'a> {
    #[inline(never)]
    pub(super) fn run(&mut self, start: Frame<'a>) -> Result<(), Error> {
        let mut frame = start.clone();
        self.dispatch(&mut frame).map_err(|fault| self.error(fault, frame.clone()))
    }

    #[inline(always)]
    fn dispatch(&mut self, f: &mut Frame<'a>) -> Result<(), Fault> {
        let code = &self.program.code[..];
        loop {
            match *f.ip.next().expect("every function ends in a return") {
                Op::Load { dst, k } => f.set(dst, k),
                Op::Move { dst, src } => f.set(dst, f.get(src)),

                Op::DefineGlobal { name, src } => self.globals[name as usize] = f.get(src),
                Op::GetGlobal { dst, name } => f.set(dst, *self.global(name)?),
                Op::SetGlobal { name, src } => *self.global(name)? = f.get(src),
                Op::GetUpvalue { dst, index } => f.set(dst, self.get_upvalue(f, index)),
                Op::SetUpvalue { index, src } => self.set_upvalue(f, index, f.get(src)),
                Op::CloseUpvalues { from } => self.close_upvalues(f.base + usize::from(from)),
                Op::GetProperty { dst, object, name } => self.get_property(f, dst, f.get(object), name)?,
                Op::SetProperty { object, name, src } => self.set_property(f, f.get(object), name, src)?,
                Op::GetSuper { dst, this, class, name } => {
                    let View::Instance(this) = f.get(this).view() else {
                        unreachable!("`this` is an instance")
                    };
                    self.bind(f, dst, this, self.super_method(f.get(class), name)?);
                }

                Op::Add { dst, a, b } => self.add(f, dst, f.get(a), f.get(b))?,
                Op::AddK { dst, a, k } => self.add(f, dst, f.get(a), k)?,
                Op::Sub { dst, a, b } => f.set(dst, numeric(f.get(a).float_sub(&f.get(b)))?),
                Op::SubK { dst, a, k } => f.set(dst, numeric(f.get(a).float_sub(&k))?),
                Op::Mul { dst, a, b } => f.set(dst, numeric(f.get(a).float_mul(&f.get(b)))?),
                Op::MulK { dst, a, k } => f.set(dst, numeric(f.get(a).float_mul(&k))?),
                Op::Div { dst, a, b } => f.set(dst, numeric(f.get(a).float_div(&f.get(b)))?),
                Op::DivK { dst, a, k } => f.set(dst, numeric(f.get(a).float_div(&k))?),
                Op::Negate { dst, src } => match f.get(src).view() {
                    View::Number(number) => f.set(dst, Value::Number(-number)),
                    _ => return Err(Fault::NotNumber),
                },
                Op::Not { dst, src } => f.set(dst, Value::Bool(!f.get(src).is_truthy())),
                Op::Print { src } => self.print(f.get(src)).map_err(|error| Fault::Output(error.kind()))?,

                Op::Jump { to } => f.jump_if(true, code, to),
                Op::JumpTruthy { src, when, to } => f.jump_if(f.get(src).is_truthy() == when, code, to),
                Op::JumpEqual { a, b, when, to } => f.jump_if(f.get(a).equals(&f.get(b)) == when, code, to),
                Op::JumpEqualK { a, k, when, to } => f.jump_if(f.get(a).equals(&k) == when, code, to),
                Op::JumpLess { a, b, when, to } => f.jump_if(less(f.get(a), f.get(b))? == when, code, to),
                Op::JumpLessK { a, k, when, to } => f.jump_if(less(f.get(a), k)? == when, code, to),
                Op::JumpGreaterK { a, k, when, to } => f.jump_if(less(k, f.get(a))? == when, code, to),

                Op::Call { base, args } => self.call(f, base, args)?,
                Op::Invoke { base, args, name } => self.invoke(f, base, args, name)?,
                Op::InvokeSuper { base, args, class, name } => {
                    self.enter(f, self.super_method(f.get(class), name)?, base, args)?;
                }
                Op::Return { src } => {
                    if !self.leave(f, src) {
                        return Ok(());
                    }
                }

                Op::Closure { dst, function } => {
                    f.set(dst, Value::Closure(self.new_closure(function, f.closure, f.base)));
                    self.collect_if_full(f);
                }
                Op::Class { dst, name } => {
                    f.set(dst, Value::Class(self.heap.new_class(name)));
                    self.collect_if_full(f);
                }
                Op::Inherit { class, superclass } => match (f.get(class).view(), f.get(superclass).view()) {
                    (View::Class(class), View::Class(superclass)) => self.heap.inherit(class, superclass),
                    _ => return Err(Fault::NotClass),
                },
                Op::Method { class, name, src } => match (f.get(class).view(), f.get(src).view()) {
                    (View::Class(class), View::Closure(method)) => self.heap.add_method(class, name, method),
                    _ => unreachable!("the compiler put a class and a closure there"),
                },
            }
        }
    }

    #[inline(always)]
    fn global(&mut self, name: u32) -> Result<&mut Value, Fault> {
        let global = &mut self.globals[name as usize];
        if global.is_undefined() { Err(Fault::UndefinedVariable(name)) } else { Ok(global) }
    }

    #[inline(always)]
    fn add(&mut self, frame: &Frame, dst: Reg, a: Value, b: Value) -> Result<(), Fault> {
        if let Some(sum) = a.float_add(&b) {
            frame.set(dst, sum);
        } else if let (View::Str(a), View::Str(b)) = (a.view(), b.view()) {
            frame.set(dst, Value::Str(self.heap.concatenate(a, b)));
            self.collect_if_full(frame);
        } else {
            return Err(Fault::NotAddable);
        }
        Ok(())
    }
}

#[inline(always)]
fn numeric<T>(result: Option<T>) -> Result<T, Fault> {
    result.ok_or(Fault::NotNumbers)
}

#[inline(always)]
fn less(a: Value, b: Value) -> Result<bool, Fault> {
    numeric(Value::both_number(&a, &b)).map(|(a, b)| a < b)
}
