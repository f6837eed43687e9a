//! Marking. It keeps a work list, so a long chain of objects takes no native stack.

use super::{Heap, Upvalue, weight};
use crate::value::{UpvalueId, Value, View};

pub const MIN_BUDGET: isize = 1 << 20;

impl Heap<'_> {
    /// Makes every object reusable that cannot be reached from `roots` and is not an open upvalue.
    pub fn collect(&mut self, roots: Vec<Value>, open_upvalues: impl Iterator<Item = UpvalueId>) {
        let slots = self.strings.texts.clear_marks()
            + self.closures.clear_marks()
            + self.upvalues.clear_marks()
            + self.classes.clear_marks()
            + self.instances.clear_marks()
            + self.bounds.clear_marks();
        for upvalue in open_upvalues {
            self.upvalues.mark(upvalue);
        }
        let (mut pending, mut live) = (roots, 0);
        while let Some(value) = pending.pop() {
            live += self.mark(value, &mut pending).map_or(0, weight);
        }
        self.strings.sweep();
        // Let the heap double, and allocate enough to pay for clearing the marks of a heap that was once big.
        self.budget = live.max(slots as isize).max(MIN_BUDGET);
    }

    /// If `value` is an unmarked object, marks it, queues what it refers to and returns its size in words.
    fn mark(&mut self, value: Value, pending: &mut Vec<Value>) -> Option<usize> {
        match value.view() {
            View::Str(string) => Some(self.strings.texts.mark(string)?.len() / 8),
            View::Closure(closure) => {
                let upvalues = &self.closures.mark(closure)?.upvalues;
                for &upvalue in upvalues {
                    if let Some(&Upvalue::Closed(value)) = self.upvalues.mark(upvalue) {
                        pending.push(value);
                    }
                }
                Some(upvalues.len())
            }
            View::Class(class) => {
                let members = &self.classes.mark(class)?.members;
                pending.extend(members.iter().filter_map(|member| member.method).map(Value::Closure));
                Some(members.len())
            }
            View::Instance(instance) => {
                let instance = self.instances.mark(instance)?;
                if !self.classes.is_marked(instance.class) {
                    pending.push(Value::Class(instance.class));
                }
                pending.extend_from_slice(&instance.fields);
                Some(instance.fields.len())
            }
            View::Bound(bound) => {
                let bound = self.bounds.mark(bound)?;
                pending.extend([Value::Instance(bound.this), Value::Closure(bound.method)]);
                Some(0)
            }
            View::Number(_) | View::Nil | View::Bool(_) | View::Clock | View::Undefined => None,
        }
    }
}
