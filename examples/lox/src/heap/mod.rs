//! The garbage-collected heap: one arena for each type of object.

mod arena;
mod collect;
mod object;
mod strings;

use crate::bytecode::Name;
use crate::value::{BoundId, ClassId, ClosureId, InstanceId, StrId, UpvalueId, Value};
use arena::Arena;
pub use object::{Bound, Class, Closure, Instance, Member, Upvalue};
pub use strings::Strings;

/// Allocating never collects. The VM asks [`Heap::is_full`] when every live value is in a root.
#[derive(Default)]
pub struct Heap<'p> {
    pub strings: Strings,
    pub closures: Arena<ClosureId, Closure<'p>>,
    pub upvalues: Arena<UpvalueId, Upvalue>,
    pub classes: Arena<ClassId, Class>,
    pub instances: Arena<InstanceId, Instance>,
    pub bounds: Arena<BoundId, Bound>,
    /// The weight that may be allocated before the next collection.
    budget: isize,
}

/// The rough size of an object with this many words of its own. It does not depend on the size of a value,
/// so that both builds collect at the same moments.
fn weight(words: usize) -> isize {
    32 + 8 * words as isize
}

impl<'p> Heap<'p> {
    pub fn new(strings: Strings) -> Self {
        Self { strings, budget: collect::MIN_BUDGET, ..Self::default() }
    }

    pub fn is_full(&self) -> bool {
        self.budget < 0
    }

    #[inline]
    pub fn concatenate(&mut self, a: StrId, b: StrId) -> StrId {
        let string = self.strings.concatenate(a, b);
        self.budget -= weight(self.strings.text(string).len() / 8);
        string
    }

    pub fn new_closure(&mut self, closure: Closure<'p>) -> ClosureId {
        self.budget -= weight(closure.upvalues.len());
        self.closures.insert(closure)
    }

    pub fn new_upvalue(&mut self, slot: usize) -> UpvalueId {
        self.budget -= weight(0);
        self.upvalues.insert(Upvalue::Open(slot))
    }

    pub fn new_bound(&mut self, this: InstanceId, method: ClosureId) -> BoundId {
        self.budget -= weight(0);
        self.bounds.insert(Bound { this, method })
    }

    pub fn new_class(&mut self, name: Name) -> ClassId {
        self.budget -= weight(0);
        self.classes.insert(Class { name, members: Vec::new(), field_count: 0 })
    }

    #[inline]
    pub fn new_instance(&mut self, class: ClassId) -> InstanceId {
        let count = self.classes[class].field_count as usize;
        self.budget -= weight(count);
        let Some(handle) = self.instances.recycle() else {
            return self.instances.insert(Instance { class, fields: vec![Value::Undefined; count] });
        };
        // Reusing the dead instance's buffer saves a call to the allocator.
        let instance = &mut self.instances[handle];
        instance.class = class;
        instance.fields.clear();
        instance.fields.resize(count, Value::Undefined);
        handle
    }

    pub fn add_method(&mut self, class: ClassId, name: Name, method: ClosureId) {
        self.member_mut(class, name).method = Some(method);
    }

    /// Copies the methods of `superclass` to a class that has no members yet.
    pub fn inherit(&mut self, class: ClassId, superclass: ClassId) {
        let inherited = self.classes[superclass].members.iter();
        let members: Vec<_> = inherited.map(|&member| Member { field: Member::NO_FIELD, ..member }).collect();
        self.budget -= weight(members.len());
        self.classes[class].members = members;
    }

    /// Sets a field for which the instance has no room yet.
    #[cold]
    pub fn add_field(&mut self, instance: InstanceId, name: Name, value: &Value) {
        let class = self.instances[instance].class;
        let mut field = self.member_mut(class, name).field;
        if field == Member::NO_FIELD {
            field = self.classes[class].field_count;
            self.classes[class].field_count += 1;
            self.member_mut(class, name).field = field;
        }
        let fields = &mut self.instances[instance].fields;
        self.budget -= weight(field as usize - fields.len());
        fields.resize(field as usize, Value::Undefined);
        fields.push(*value);
    }

    fn member_mut(&mut self, class: ClassId, name: Name) -> &mut Member {
        let members = &mut self.classes[class].members;
        let missing = (name as usize + 1).saturating_sub(members.len());
        self.budget -= weight(missing);
        members.resize(members.len() + missing, Member::NONE);
        &mut members[name as usize]
    }
}
