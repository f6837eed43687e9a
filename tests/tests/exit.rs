//! `process::exit` inside `with_mut` still runs the destructors of thread-locals, which then find a
//! valid word and drop nothing twice.
#![forbid(unsafe_code)]

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::{abort, exit};
use std::rc::Rc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use nanbox_core::NanBox;

static LIVE: AtomicUsize = AtomicUsize::new(0);

struct Counted(#[expect(dead_code, reason = "it gives the type a size")] u64);

impl Counted {
    fn new() -> Self {
        LIVE.fetch_add(1, Relaxed);
        Self(0)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        if LIVE.fetch_sub(1, Relaxed) == 0 {
            abort()
        }
    }
}

#[derive(NanBox)]
enum Value {
    Nil,
    Boxed(Box<Counted>),
    #[nanbox(spill)]
    Spilled(Counted),
    #[nanbox(bits = 32, spill)]
    Int(i64),
}

/// It has no value that could stand in.
#[derive(NanBox)]
#[nanbox(niche)]
enum Owner {
    Boxed(Box<Counted>),
    Shared(Rc<Counted>),
}

struct Roots(RefCell<([PackedValue; 3], PackedOwner)>);

impl Drop for Roots {
    fn drop(&mut self) {
        let (values, owner) = self.0.get_mut();
        std::panic::set_hook(Box::new(|_| {}));
        if !values.iter().all(PackedValue::is_nil) || catch_unwind(AssertUnwindSafe(|| owner.kind())).is_ok()
        {
            abort()
        }
        println!("1 passed, 0 failed");
    }
}

thread_local!(static ROOTS: Roots = Roots(RefCell::new((
    [PackedValue::Boxed(Counted::new().into()), PackedValue::Spilled(Counted::new()), PackedValue::Int(i64::MAX)],
    PackedOwner::Shared(Counted::new().into()),
))));

fn empty_each_and_exit(values: &mut [PackedValue], owner: &mut PackedOwner) {
    match values {
        [first, rest @ ..] => first.with_mut(|value| {
            *value = Value::Nil;
            empty_each_and_exit(rest, owner);
        }),
        [] => owner.with_mut(|owner| {
            *owner = Owner::Boxed(Counted::new().into());
            exit(0)
        }),
    }
}

fn main() {
    ROOTS.with(|roots| {
        let (values, owner) = &mut *roots.0.borrow_mut();
        empty_each_and_exit(values, owner);
    });
    unreachable!("the innermost closure exits");
}
