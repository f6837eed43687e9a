//! Fields and methods. A field hides a method of the same name.

use super::Vm;
use super::call::Frame;
use super::error::Fault;
use crate::bytecode::{Name, Reg};
use crate::value::{ClosureId, InstanceId, Value, View};

impl<'a> Vm<'a> {
    #[inline(always)]
    pub(super) fn get_property(
        &mut self,
        frame: &Frame,
        dst: Reg,
        object: Value,
        name: Name,
    ) -> Result<(), Fault> {
        let View::Instance(this) = object.view() else { return Err(Fault::NoProperties) };
        let instance = &self.heap.instances[this];
        let member = self.heap.classes[instance.class].member(name);
        match instance.field(member) {
            Some(&value) => frame.set(dst, value),
            None => self.bind(frame, dst, this, member.method.ok_or(Fault::UndefinedProperty(name))?),
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn set_property(
        &mut self,
        frame: &Frame,
        object: Value,
        name: Name,
        src: Reg,
    ) -> Result<(), Fault> {
        let View::Instance(this) = object.view() else { return Err(Fault::NoFields) };
        let instance = &mut self.heap.instances[this];
        let member = self.heap.classes[instance.class].member(name);
        match instance.fields.get_mut(member.field as usize) {
            Some(field) => *field = frame.get(src),
            None => self.heap.add_field(this, name, frame.get(src)),
        }
        Ok(())
    }

    /// Calls a property of the value in `base`, without making a bound method.
    #[inline(always)]
    pub(super) fn invoke(
        &mut self,
        frame: &mut Frame<'a>,
        base: Reg,
        args: u8,
        name: Name,
    ) -> Result<(), Fault> {
        let View::Instance(this) = frame.get(base).view() else { return Err(Fault::NoMethods) };
        let instance = &self.heap.instances[this];
        let member = self.heap.classes[instance.class].member(name);
        if let Some(&callee) = instance.field(member) {
            frame.set(base, callee);
            return self.call(frame, base, args);
        }
        self.enter(frame, member.method.ok_or(Fault::UndefinedProperty(name))?, base, args)
    }

    #[inline(always)]
    pub(super) fn super_method(&self, class: Value, name: Name) -> Result<ClosureId, Fault> {
        let View::Class(class) = class.view() else { unreachable!("`Inherit` checked the superclass") };
        self.heap.classes[class].member(name).method.ok_or(Fault::UndefinedProperty(name))
    }

    #[inline(always)]
    pub(super) fn bind(&mut self, frame: &Frame, dst: Reg, this: InstanceId, method: ClosureId) {
        frame.set(dst, Value::Bound(self.heap.new_bound(this, method)));
        self.collect_if_full(frame);
    }
}
