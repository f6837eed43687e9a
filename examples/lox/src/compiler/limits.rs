//! clox's limits on a function.
//!
//! Our instructions have none of these limits. To reject exactly the programs that clox rejects, the
//! compiler counts the constants and the bytes that clox would have emitted.

use super::Compiler;

pub const MAX_ARGUMENTS: usize = 255;
pub const MAX_LOCALS: usize = 256;
pub const MAX_UPVALUES: usize = 256;
const MAX_CONSTANTS: usize = 256;
const MAX_JUMP: usize = 65_535;

/// The size of a jump or loop instruction in clox.
pub const JUMP_BYTES: usize = 3;

/// The size of the chunk that clox would have made of a function so far.
#[derive(Default)]
pub struct ChunkSize {
    bytes: usize,
    constants: usize,
}

/// A position in that chunk.
#[derive(Clone, Copy)]
pub struct Offset(usize);

impl Compiler<'_> {
    /// Returns the position after the bytes.
    pub fn count_bytes(&mut self, bytes: usize) -> Offset {
        let size = &mut self.scope().size;
        size.bytes += bytes;
        Offset(size.bytes)
    }

    pub fn count_constant(&mut self) {
        self.scope().size.constants += 1;
        if self.scope().size.constants > MAX_CONSTANTS {
            self.parser.error("Too many constants in one chunk.");
        }
    }

    /// Checks a jump from `start` forward to here.
    pub fn check_jump(&mut self, start: Offset) {
        if self.scope().size.bytes - start.0 > MAX_JUMP {
            self.parser.error("Too much code to jump over.");
        }
    }

    /// Counts and checks a jump from here back to `start`.
    pub fn count_loop(&mut self, start: Offset) {
        if self.count_bytes(JUMP_BYTES).0 - start.0 > MAX_JUMP {
            self.parser.error("Loop body too large.");
        }
    }
}
