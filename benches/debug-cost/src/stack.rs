//! Measures how deep the stack is when an operation reaches the end of a list.

use std::cell::Cell;
use std::hint::black_box;

const DEPTH: i32 = 50;

thread_local! {
    /// The address of a local variable in the last call of [`record`].
    static REACHED: Cell<Option<usize>> = const { Cell::new(None) };
}

#[inline(never)]
fn record() {
    let local = 0_u8;
    REACHED.set(Some(std::ptr::from_ref(black_box(&local)).addr()));
}

/// Ends a list, and records where the stack is when it is cloned, compared or dropped.
pub struct Marker(pub u64);

impl Clone for Marker {
    fn clone(&self) -> Self {
        record();
        Self(self.0)
    }
}

impl PartialEq for Marker {
    fn eq(&self, other: &Self) -> bool {
        record();
        self.0 == other.0
    }
}

impl Drop for Marker {
    fn drop(&mut self) {
        record();
    }
}

/// Prints the bytes of stack that `operation` takes for each further level of two equal lists.
pub fn print<V, R>(name: &str, list: impl Fn(i32) -> V, operation: impl Fn(&mut V, &mut V) -> R) {
    let reach = |depth| {
        let (mut a, mut b) = (list(depth), list(depth));
        REACHED.set(None);
        // Dropping a clone would move the record, so the result lives until the record is read.
        let _result = black_box(operation(&mut a, &mut b));
        REACHED.get().expect("the operation reaches the end of the list")
    };
    println!("{name}\t{}", reach(DEPTH).abs_diff(reach(2 * DEPTH)) / DEPTH as usize);
}
