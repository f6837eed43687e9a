//! The single operations on other crates' values. None of them has room for forty variants.

mod with_boxing;
mod with_enum_ptr;
mod with_nanbox;
mod with_nanoval;

use std::rc::Rc;

use probe::cases::add;
use probe::enums::Six;
use probe::suite::Suite;

/// For the crates that have one type of pointer.
#[derive(Clone, PartialEq)]
enum Heap {
    Str(Rc<String>),
    Obj(u64),
}

impl Heap {
    #[inline(always)]
    fn as_str(&self) -> Option<&String> {
        if let Self::Str(text) = self { Some(text) } else { None }
    }

    #[inline(always)]
    fn weigh(&self) -> u64 {
        match self {
            Self::Str(text) => text.len() as u64,
            Self::Obj(value) => *value,
        }
    }
}

fn main() {
    let mut suite = Suite::default();
    // The baseline of this program's times.
    add::<Six>(&mut suite);
    add::<with_boxing::Value>(&mut suite);
    add::<with_enum_ptr::Value>(&mut suite);
    add::<with_nanoval::Value>(&mut suite);
    add::<with_nanbox::Value>(&mut suite);
    suite.run();
}
