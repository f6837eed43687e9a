//! Small instruments for observing values.

use std::cell::Cell;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

/// Whether a packed value is stored in two words.
pub const WIDE: bool = cfg!(any(nanbox_wide_pointers, all(target_os = "android", target_arch = "aarch64")));

/// The size of every packed type.
pub const PACKED_SIZE: usize = if WIDE { size_of::<(u64, usize)>() } else { 8 };

/// Whether a type meets a bound, as a `bool`.
#[macro_export]
macro_rules! implements {
    ($ty:ty: $($bound:tt)+) => {{
        struct Probe<T>(::core::marker::PhantomData<T>);
        #[allow(dead_code, reason = "only one of the two answers is used")]
        trait Otherwise {
            const ANSWER: bool = false;
        }
        impl<T> Otherwise for Probe<T> {}
        #[allow(dead_code, reason = "only one of the two answers is used")]
        impl<T: $($bound)+> Probe<T> {
            const ANSWER: bool = true;
        }
        ::core::hint::black_box(Probe::<$ty>::ANSWER)
    }};
}

/// A hash that is the same for the same calls on the hasher.
pub fn hash_of(value: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

/// The message with which `f` panics.
///
/// # Panics
///
/// If `f` returns.
#[track_caller]
pub fn panic_message<R>(f: impl FnOnce() -> R) -> String {
    let Err(payload) = catch_unwind(AssertUnwindSafe(f)) else { panic!("expected a panic") };
    match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => (*payload.downcast::<&str>().expect("a panic carries text")).to_owned(),
    }
}

struct Interruption;

/// Unwinds without running the panic hook, which would print, allocate, or stop a fuzzer.
pub fn interrupt() -> ! {
    resume_unwind(Box::new(Interruption))
}

/// Runs `f`, which must call [`interrupt`].
#[track_caller]
pub fn interrupted<R>(f: impl FnOnce() -> R) {
    match catch_unwind(AssertUnwindSafe(f)) {
        Ok(_) => panic!("expected an interruption"),
        Err(payload) if payload.is::<Interruption>() => {}
        Err(payload) => resume_unwind(payload),
    }
}

/// Counts what happens to the [`Token`]s that it hands out.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Ledger {
    pub made: Cell<usize>,
    pub cloned: Cell<usize>,
    pub dropped: Cell<usize>,
}

impl Ledger {
    pub fn new() -> Rc<Self> {
        Rc::default()
    }

    pub fn token(self: &Rc<Self>) -> Token {
        self.made.update(|count| count + 1);
        Token(Rc::clone(self))
    }

    /// How many tokens exist. Negative after a double drop.
    pub fn live(&self) -> isize {
        (self.made.get() + self.cloned.get()).cast_signed() - self.dropped.get().cast_signed()
    }
}

/// Reports its clones and its drop to a [`Ledger`].
#[derive(Debug, PartialEq, Eq)]
pub struct Token(Rc<Ledger>);

impl Clone for Token {
    fn clone(&self) -> Self {
        self.0.cloned.update(|count| count + 1);
        Self(Rc::clone(&self.0))
    }
}

impl Drop for Token {
    fn drop(&mut self) {
        self.0.dropped.update(|count| count + 1);
    }
}
