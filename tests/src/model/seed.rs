//! Turns random bits into payloads, with a taste for the edges of each range.

use nanbox_core::{InlineBytes, InlineStr};

/// The makings of one value. The same seed always gives the same payloads.
#[derive(Clone, Copy, Debug)]
pub struct Seed {
    pub variant: u8,
    pub style: u8,
    pub bits: u64,
}

impl Seed {
    /// Any integer, a small one, or one next to a power of two.
    pub fn int(self) -> i64 {
        let near = |power: u64| (1_i64 << power).wrapping_add((self.bits >> 8) as i64 % 2);
        let edge = match self.style % 4 {
            0 => return self.bits as i64,
            1 => return i64::from(self.bits as i8),
            2 => near(self.bits % 64),
            _ => near([31, 32, 47, 48, 60, 62, 63][self.bits as usize % 7]),
        };
        if self.style & 4 == 0 { edge } else { edge.wrapping_neg() }
    }

    /// Any bits, a small number, a NaN with a payload, or a special value.
    pub fn float(self) -> f64 {
        const SPECIAL: [f64; 7] = [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, f64::MIN, 5e-324];
        match self.style % 4 {
            0 => f64::from_bits(self.bits),
            1 => f64::from(self.bits as i8) / 4.0,
            2 => f64::from_bits(self.bits | 0x7FF0 << 48),
            _ => SPECIAL[self.bits as usize % SPECIAL.len()],
        }
    }

    pub fn bool(self) -> bool {
        self.bits & 1 == 1
    }

    pub fn char(self) -> char {
        char::from_u32(self.bits as u32 % 0x11_0000).unwrap_or(char::MAX)
    }

    /// Up to nine characters, of every encoded length.
    pub fn text(self) -> String {
        let letter = |at| ['a', 'b', 'z', '"', '\0', 'é', '€', '🦀'][(self.bits >> (3 * at)) as usize % 8];
        (0..self.style % 10).map(letter).collect()
    }

    pub fn inline_str(self) -> InlineStr {
        let text = self.text();
        InlineStr::new(&text[..text.floor_char_boundary(InlineStr::CAPACITY)]).expect("it was cut to fit")
    }

    pub fn inline_bytes(self) -> InlineBytes {
        let len = usize::from(self.style) % (InlineBytes::CAPACITY + 1);
        InlineBytes::new(&self.bits.to_le_bytes()[..len]).expect("it was cut to fit")
    }

    /// A seed for a part of this value. It has fewer bits, so nesting ends.
    pub fn part(self, at: u8) -> Self {
        let [variant, style, ..] = self.bits.rotate_right(u32::from(at) * 5).to_le_bytes();
        Self { variant, style, bits: self.bits >> 24 }
    }

    /// Seeds for up to three elements.
    pub fn parts(self) -> impl Iterator<Item = Self> {
        (0..self.bits as u8 % 4).map(move |at| self.part(at))
    }
}
