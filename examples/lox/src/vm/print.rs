//! The `print` statement.

use std::io;

use super::Vm;
use crate::bytecode::Name;
use crate::number;
use crate::value::{ClosureId, Value, View};

impl<'a> Vm<'a> {
    #[inline(never)]
    pub(super) fn print(&mut self, value: &Value) -> io::Result<()> {
        let heap = &self.heap;
        let text = match value.view() {
            View::Str(string) => {
                self.out.write_all(heap.strings.text(string))?;
                String::new()
            }
            View::Number(number) => number::format(number),
            View::Nil | View::Undefined => "nil".into(),
            View::Bool(truth) => truth.to_string(),
            View::Closure(closure) => self.describe(closure),
            View::Bound(bound) => self.describe(heap.bounds[bound].method),
            View::Clock => "<native fn>".into(),
            View::Class(class) => self.name(heap.classes[class].name).into(),
            View::Instance(this) => {
                format!("{} instance", self.name(heap.classes[heap.instances[this].class].name))
            }
        };
        writeln!(self.out, "{text}")
    }

    pub(super) fn name(&self, name: Name) -> &'a str {
        &self.program.names[name as usize]
    }

    fn describe(&self, closure: ClosureId) -> String {
        let name = self.heap.closures[closure].function.name;
        name.map_or("<script>".into(), |name| format!("<fn {}>", self.name(name)))
    }
}
