//! The measured loops.

use crate::data::{self, Data, Random};
use crate::values::{Sample, Value};

/// How many places a random kernel visits.
pub const VISITS: usize = 200_000;

#[derive(Clone, Copy)]
pub enum Kernel {
    Store,
    Check,
    Read,
    Count,
    Sum,
    Clone,
}

impl Kernel {
    pub fn name(self) -> &'static str {
        match self {
            Self::Store => "store",
            Self::Check => "type check",
            Self::Read => "read",
            Self::Count => "scan: count floats",
            Self::Sum => "scan: sum numbers",
            Self::Clone => "clone",
        }
    }

    /// How many values it touches in an array of `len`.
    pub fn values(self, len: usize) -> usize {
        if matches!(self, Self::Store | Self::Check | Self::Read) { VISITS } else { len }
    }
}

pub trait Array {
    /// The measured part.
    fn run(&mut self, kernel: Kernel, seed: u64);
    /// Returns a digest of what `run` did, which is the same for every representation, and frees its clone.
    /// What a store did shows in the next read.
    fn settle(&mut self) -> u64;
}

struct Values<V> {
    values: Vec<V>,
    clone: Vec<V>,
    answer: u64,
}

pub fn array<V: Value>(data: Data) -> Box<dyn Array> {
    Box::new(Values {
        values: data.samples(data::strings()).map(V::new).collect(),
        clone: Vec::new(),
        answer: 0,
    })
}

impl<V: Value> Array for Values<V> {
    fn run(&mut self, kernel: Kernel, seed: u64) {
        match kernel {
            Kernel::Store => store(&mut self.values, Random(seed)),
            Kernel::Check => self.answer = count(visit(&self.values, Random(seed))),
            Kernel::Read => self.answer = sum(visit(&self.values, Random(seed))),
            Kernel::Count => self.answer = count(self.values.iter()),
            Kernel::Sum => self.answer = sum(self.values.iter()),
            Kernel::Clone => self.clone = self.values.clone(),
        }
    }

    fn settle(&mut self) -> u64 {
        std::mem::take(&mut self.answer) ^ sum(std::mem::take(&mut self.clone).iter())
    }
}

/// Stores floats and integers by turns.
#[inline(never)]
fn store<V: Value>(values: &mut [V], mut random: Random) {
    for number in 0..(VISITS / 2) as i32 {
        values[random.below(values.len())] = V::new(Sample::Float(f64::from(number) + 0.5));
        values[random.below(values.len())] = V::new(Sample::Int(number));
    }
}

fn visit<V>(values: &[V], mut random: Random) -> impl Iterator<Item = &V> {
    (0..VISITS).map(move |_| &values[random.below(values.len())])
}

#[inline(never)]
fn count<'a, V: Value>(values: impl Iterator<Item = &'a V>) -> u64 {
    values.filter(|value| value.is_float()).count() as u64
}

#[inline(never)]
fn sum<'a, V: Value>(values: impl Iterator<Item = &'a V>) -> u64 {
    values.map(V::number).sum::<f64>().to_bits()
}
