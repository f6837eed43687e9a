//! Text that can be built in a constant, so that compile errors can give numbers.

/// A fixed-size string. Text that does not fit is left out, a whole piece at a time.
#[derive(Clone, Copy, Debug)]
pub struct Message {
    bytes: [u8; 1024],
    len: usize,
}

/// One piece of a [`Message`].
#[derive(Clone, Copy)]
pub(crate) enum Piece<'a> {
    Text(&'a str),
    /// Text between backticks.
    Code(&'a str),
    Number(i128),
    /// Sixteen hexadecimal digits, in groups of four.
    Word(u64),
}

impl Message {
    pub(crate) const fn of(pieces: &[Piece<'_>]) -> Self {
        Self { bytes: [0; 1024], len: 0 }.and(pieces)
    }

    pub(crate) const fn and(mut self, pieces: &[Piece<'_>]) -> Self {
        each!(i in 0, pieces.len() => match pieces[i] {
            Piece::Text(text) => self.push(text.as_bytes()),
            Piece::Code(text) => {
                self.push(b"`");
                self.push(text.as_bytes());
                self.push(b"`");
            }
            Piece::Number(number) => {
                if number < 0 {
                    self.push(b"-");
                }
                self.push_decimal(number.unsigned_abs());
            }
            Piece::Word(word) => {
                self.push(b"0x");
                each!(digit in 0, 16 => {
                    if digit > 0 && digit % 4 == 0 {
                        self.push(b"_");
                    }
                    self.push(&[b"0123456789ABCDEF"[(word >> (60 - 4 * digit)) as usize & 15]]);
                });
            }
        });
        self
    }

    const fn push_decimal(&mut self, number: u128) {
        if number >= 10 {
            self.push_decimal(number / 10);
        }
        self.push(&[b'0' + (number % 10) as u8]);
    }

    const fn push(&mut self, text: &[u8]) {
        if text.len() <= self.bytes.len() - self.len {
            each!(i in 0, text.len() => self.bytes[self.len + i] = text[i]);
            self.len += text.len();
        }
    }

    /// The text so far.
    #[must_use]
    pub const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }

    /// Panics with this text. In a constant, that is a compile error at the caller.
    #[cold]
    #[track_caller]
    pub(crate) const fn raise(&self) -> ! {
        panic!("{}", self.as_str())
    }
}
