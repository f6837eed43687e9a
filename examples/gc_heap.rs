//! A small garbage-collected heap on gc-arena, whose values are 8 bytes each.
//!
//! ```text
//! cargo run --example gc_heap
//! ```
#![forbid(unsafe_code)]

use std::iter;

use gc_arena::{Arena, Collect, Gc, Lock, Mutation, Rootable};
use nanbox_core::NanBox;

/// The packed type is traced as the enum is. `copy` lets it live in a `Lock`.
#[derive(NanBox, Collect, Clone, Copy)]
#[collect(no_drop)]
#[nanbox(copy)]
enum Value<'gc> {
    Nil,
    Number(f64),
    Text(Gc<'gc, String>),
    Pair(Gc<'gc, Lock<Pair<'gc>>>),
}

#[derive(Collect, Clone, Copy)]
#[collect(no_drop)]
struct Pair<'gc> {
    head: PackedValue<'gc>,
    tail: PackedValue<'gc>,
}

/// Whatever the stack can reach survives a collection.
type Heap = Arena<Rootable![Vec<PackedValue<'_>>]>;

fn cons<'gc>(mc: &Mutation<'gc>, head: PackedValue<'gc>, tail: PackedValue<'gc>) -> PackedValue<'gc> {
    PackedValue::Pair(Gc::new(mc, Lock::new(Pair { head, tail })))
}

/// The list of the numbers from 1 to `len`.
fn range<'gc>(mc: &Mutation<'gc>, len: u32) -> PackedValue<'gc> {
    (1..=len).rev().fold(PackedValue::Nil, |tail, number| cons(mc, PackedValue::Number(number.into()), tail))
}

/// A pair that is its own tail. Reference counting would never free it.
fn ring<'gc>(mc: &Mutation<'gc>, name: &str) -> PackedValue<'gc> {
    let head = PackedValue::Text(Gc::new(mc, name.to_owned()));
    let pair = Gc::new(mc, Lock::new(Pair { head, tail: PackedValue::Nil }));
    pair.set(mc, Pair { head, tail: PackedValue::Pair(pair) });
    PackedValue::Pair(pair)
}

/// Shows a value, and at most five elements of a list.
fn show(value: PackedValue<'_>) -> String {
    match value.view() {
        ValueRef::Nil => "()".to_owned(),
        ValueRef::Number(number) => number.to_string(),
        ValueRef::Text(text) => format!("{:?}", *text),
        ValueRef::Pair(first) => {
            let mut pairs = iter::successors(Some(first), |pair| pair.get().tail.as_pair());
            let heads: Vec<String> = pairs.by_ref().take(5).map(|pair| show(pair.get().head)).collect();
            format!("({}{})", heads.join(" "), if pairs.next().is_some() { " ..." } else { "" })
        }
    }
}

/// Runs the steps, and tells `observe` about the heap after each.
fn run(mut observe: impl FnMut(&str, usize, String)) {
    let mut heap = Heap::new(|_| Vec::new());
    let mut step = |name: &str, action: fn(&mut Heap)| {
        action(&mut heap);
        let stack: Vec<String> = heap.mutate(|_, stack| stack.iter().copied().map(show).collect());
        observe(name, heap.metrics().total_gc_count(), stack.join(" "));
    };
    step("push a list", |heap| heap.mutate_root(|mc, stack| stack.push(range(mc, 1000))));
    step("push a ring", |heap| heap.mutate_root(|mc, stack| stack.push(ring(mc, "ha"))));
    step("make garbage", |heap| heap.mutate(|mc, _| _ = range(mc, 5000)));
    step("collect", Heap::finish_cycle);
    step("pop the ring", |heap| heap.mutate_root(|_, stack| stack.truncate(1)));
    step("collect", Heap::finish_cycle);
}

fn main() {
    println!("a value has {} bytes, or {} as an enum", size_of::<PackedValue<'_>>(), size_of::<Value<'_>>());
    println!("a pair has {} bytes, or {} of enums\n", size_of::<Pair<'_>>(), size_of::<[Value<'_>; 2]>());
    println!("{:<14}{:>7}  stack", "step", "objects");
    run(|step, objects, stack| println!("{step:<14}{objects:>7}  {stack}"));
}

#[test]
fn a_collection_frees_exactly_what_the_stack_cannot_reach() {
    let (mut counts, mut last_stack) = (Vec::new(), String::new());
    run(|_, objects, stack| {
        counts.push(objects);
        last_stack = stack;
    });
    assert_eq!(counts, [1000, 1002, 6002, 1002, 1002, 1000]);
    assert_eq!(last_stack, "(1 2 3 4 5 ...)");
}
