//! Two sets of registers, one plain and one packed, that must never differ.

use std::mem;

use gc_arena::Collect;
use gc_arena::collect::Trace;

use super::op::REGISTERS;
use super::{Action, Op, Packed, Seed, Subject};
use crate::probes::{interrupt, interrupted};

/// Runs a program on a subject that needs no context.
///
/// # Panics
///
/// As soon as the packed values differ from the plain ones.
pub fn run<S: Subject<Context = ()>>(ops: &[Op]) {
    let mut machine = Machine::<S>::default();
    for &op in ops {
        machine.step((), op);
    }
}

/// The two sides share no allocation, so each has its own counts and keeps its own objects alive.
pub struct Machine<S: Subject> {
    plain: [Option<S>; REGISTERS],
    packed: [Option<S::Packed>; REGISTERS],
}

impl<S: Subject> Default for Machine<S> {
    fn default() -> Self {
        Self { plain: Default::default(), packed: Default::default() }
    }
}

// SAFETY: both fields are traced, and the machine has no destructor or interior mutability.
unsafe impl<'gc, S: Subject<Packed: Collect<'gc>> + Collect<'gc>> Collect<'gc> for Machine<S> {
    fn trace<T: Trace<'gc>>(&self, tracer: &mut T) {
        tracer.trace(&self.plain);
        tracer.trace(&self.packed);
    }
}

impl<S: Subject> Machine<S> {
    /// # Panics
    ///
    /// If the sides differ afterwards.
    pub fn step(&mut self, context: S::Context, Op { action, target, source, seed }: Op) {
        match action {
            Action::Pack => self.pack(target, context, seed),
            Action::Clone => self.store(target, self.plain[source].clone(), self.packed[source].clone()),
            Action::Drop => self.store(target, None, None),
            Action::Repack => {
                self.packed[target] =
                    self.packed[target].take().map(|packed| S::pack_in(packed.into(), context));
            }
            Action::Compare => assert_eq!(
                self.packed[target] == self.packed[source],
                self.plain[target] == self.plain[source],
                "{:?} == {:?}",
                self.plain[target],
                self.plain[source],
            ),
            Action::Mutate | Action::Access | Action::Replace | Action::Unwind => {
                self.change(action, target, context, seed);
            }
            Action::Swap => self.swap(target, source),
            Action::Calculate => self.calculate(target, source, usize::from(seed.style % 4)),
            Action::Forge => self.forge(target, source, seed.style % 64),
        }
        for (plain, packed) in self.plain.iter().zip(&self.packed) {
            match (plain, packed) {
                (Some(plain), Some(packed)) => assert_alike(plain, packed),
                _ => assert_eq!(packed.is_none(), plain.is_none(), "`None` was confused with {plain:?}"),
            }
        }
    }

    fn store(&mut self, target: usize, plain: Option<S>, packed: Option<S::Packed>) {
        (self.plain[target], self.packed[target]) = (plain, packed);
    }

    fn pack(&mut self, target: usize, context: S::Context, seed: Seed) {
        let plain = S::make(context, seed);
        match S::Packed::try_pack(S::make(context, seed)) {
            Ok(packed) => {
                assert!(plain.fits() && !plain.is_wide(), "{plain:?} was not refused");
                self.store(target, Some(plain), Some(packed));
            }
            Err(error) if plain.is_wide() => {
                self.store(target, Some(plain), Some(error.into_inner().pack_in(context)));
            }
            Err(error) => {
                assert!(!plain.fits(), "{error}");
                assert_eq!(format!("{:?}", error.into_inner()), format!("{plain:?}"));
            }
        }
    }

    fn change(&mut self, action: Action, target: usize, context: S::Context, seed: Seed) {
        let (Some(plain), Some(packed)) = (&mut self.plain[target], &mut self.packed[target]) else { return };
        if matches!(action, Action::Mutate | Action::Access) {
            plain.mutate(context, seed);
        } else {
            let Some(new) = Some(S::make(context, seed)).filter(|new| new.fits() && !new.is_wide()) else {
                return;
            };
            *plain = new;
        }
        match action {
            Action::Mutate => packed.with_mut(|value| value.mutate(context, seed)),
            Action::Access => S::access(packed, context, seed),
            Action::Replace => packed.with_mut(|value| *value = S::make(context, seed)),
            _ => interrupted(|| {
                packed.with_mut(|value| {
                    *value = S::make(context, seed);
                    interrupt()
                })
            }),
        }
    }

    fn swap(&mut self, target: usize, source: usize) {
        // A handle stays with its word, so `with_mut` cannot move a wide integer to another.
        if [target, source].iter().any(|&at| self.plain[at].as_ref().is_some_and(S::is_wide)) {
            return;
        }
        let mut slots = self.packed.each_mut().map(Option::as_mut);
        if let (Some(a), Some(b)) = (slots[target].take(), slots[source].take()) {
            a.with_mut(|a| b.with_mut(|b| mem::swap(a, b)));
            self.plain.swap(target, source);
        }
    }

    fn calculate(&mut self, target: usize, source: usize, operator: usize) {
        let (Some(a), Some(b)) = (&self.packed[target], &self.packed[source]) else { return };
        let packed = S::Packed::ARITHMETIC[operator](a, b);
        let [a, b] = [target, source].map(|at| self.plain[at].as_ref().and_then(S::to_float));
        let plain = a.zip(b).map(|(a, b)| S::from_float([a + b, a - b, a * b, a / b][operator]));
        assert_eq!(packed.is_some(), plain.is_some(), "arithmetic on {a:?} and {b:?}");
        if plain.is_some() {
            self.store(target, plain, packed);
        }
    }

    fn forge(&mut self, target: usize, source: usize, bit: u8) {
        let Some(original) = &self.packed[source] else { return };
        let Some(forged) = S::Packed::try_from_bits(original.to_bits() ^ 1 << bit) else { return };
        let plain: S = forged.clone().into();
        assert_eq!(S::Packed::pack(plain.clone()).to_bits(), forged.to_bits(), "{plain:?} has two words");
        self.store(target, Some(plain), Some(forged));
    }
}

fn assert_alike<S: Subject>(plain: &S, packed: &S::Packed) {
    let shown = format!("{plain:?}");
    assert_eq!(format!("{packed:?}"), shown);
    assert_eq!(packed.show_view(), shown);
    assert_eq!(Some(packed.kind_name()), shown.split(['(', ' ']).next());
    assert_eq!(packed.with(S::owners), plain.owners(), "the owners of {shown}");
}
