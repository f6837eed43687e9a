//! Fields and methods. A field hides a method of the same name.

use super::call::Frame;
use super::error::{Result, require};
use super::stack::{Registers, Stack};
use super::{Vm, cold_path};
use crate::bytecode::{Name, Reg};
use crate::value::{ClassId, ClosureId, InstanceId, Value};

impl<'p> Vm<'p> {
    #[inline(always)]
    pub(super) fn field(&self, this: InstanceId, name: Name) -> Option<&Value> {
        let instance = &self.heap.instances[this];
        let field = self.heap.classes[instance.class].field(name)?;
        instance.fields.get(field).filter(|value| !value.is_undefined())
    }

    #[inline(always)]
    pub(super) fn set_field(&mut self, this: InstanceId, name: Name, value: &Value) {
        let instance = &mut self.heap.instances[this];
        match self.heap.classes[instance.class].field(name).and_then(|field| instance.fields.get_mut(field)) {
            Some(field) => *field = *value,
            None => self.heap.add_field(this, name, value),
        }
    }

    #[inline(always)]
    pub(super) fn method(&self, class: ClassId, name: Name) -> Result<ClosureId> {
        self.heap.classes[class].method(name).ok_or_else(|| self.undefined("property", name))
    }

    pub(super) fn bind(&mut self, this: InstanceId, class: ClassId, name: Name) -> Result<Value> {
        Ok(Value::Bound(self.heap.new_bound(this, self.method(class, name)?)))
    }

    /// Calls a property of the value in `base`, without making a bound method.
    #[inline(always)]
    pub(super) fn invoke(
        &mut self,
        stack: &mut Stack,
        frame: &mut Frame<'p>,
        base: Reg,
        args: u8,
        name: Name,
    ) -> Result {
        let receiver = &mut Registers::new(stack, frame.base)[base];
        let this = require(receiver.as_instance(), "Only instances have methods.")?;
        if let Some(&callee) = self.field(this, name) {
            cold_path();
            *receiver = callee;
            return self.call(stack, frame, base, args);
        }
        self.enter(frame, self.method(self.heap.instances[this].class, name)?, base, args)
    }
}
