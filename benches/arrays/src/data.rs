//! The contents of the arrays, which are the same for every representation.

use std::rc::Rc;

use crate::values::Sample;

/// A linear congruential generator: two instructions a number, so that it hides little. Use the high bits.
pub struct Random(pub u64);

impl Random {
    #[inline]
    pub fn next(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 32) as u32
    }

    #[inline]
    pub fn below(&mut self, limit: usize) -> usize {
        ((u64::from(self.next()) * limit as u64) >> 32) as usize
    }
}

#[derive(Clone, Copy)]
pub struct Data {
    pub len: usize,
    /// How many values in a row are of one variant.
    pub run: usize,
}

impl Data {
    /// 60% floats, 25% integers, and 5% each of bools, nils and pointers to one of 256 strings.
    pub fn samples(self, strings: &'static [Rc<String>]) -> impl Iterator<Item = Sample> {
        let (mut random, mut left, mut variant) = (Random(1), 0, 0);
        (0..self.len).map(move |_| {
            if left == 0 {
                (left, variant) = (self.run, random.below(20));
            }
            left -= 1;
            let number = random.next() >> 16;
            match variant {
                0..12 => Sample::Float(f64::from(number) + 0.5),
                12..17 => Sample::Int(number.cast_signed() - 1000),
                17 => Sample::Bool(number % 2 == 1),
                18 => Sample::Nil,
                _ => Sample::Str(&strings[number as usize % strings.len()]),
            }
        })
    }
}

pub fn strings() -> &'static [Rc<String>] {
    (0..256).map(|number| Rc::new(format!("{number}"))).collect::<Vec<_>>().leak()
}
