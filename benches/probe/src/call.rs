//! Makes a call that the driver can find in callgrind's output.
//!
//! The driver reads the cost of the one call that leaves `measured_call` between two checkpoints. It
//! never looks for the callee by name, so functions that the compiler or linker merged count correctly.

use std::hint::black_box;

/// The symbol at which callgrind starts a new profile.
pub const CHECKPOINT: &str = "probe_checkpoint";
/// The end of the name of the function whose callee is counted.
pub const CALLER: &str = "::measured_call";

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn probe_checkpoint() {
    // A body unlike any other, so that this function is not merged.
    black_box(CHECKPOINT);
}

/// The optimiser cannot see which function this calls, so the callee keeps its calling convention and
/// knows nothing of its operands.
#[inline(never)]
fn measured_call<A, B, R>(function: fn(A, B) -> R, a: A, b: B) -> R {
    let result = black_box(function)(a, b);
    // Prevents a tail call.
    black_box(());
    result
}

/// Calls `function` once, and has the call counted.
pub fn count<A, B, R>(function: fn(A, B) -> R, a: A, b: B) -> R {
    let result = measured_call(function, a, b);
    probe_checkpoint();
    result
}

/// Counts an empty function. Every program does this first, and the driver expects one instruction.
pub fn calibrate() {
    count(|(), ()| (), (), ());
}

/// How far `function` lies from [`CHECKPOINT`] in the executable.
pub fn offset<A, B, R>(function: fn(A, B) -> R) -> isize {
    (function as *const ()).addr().wrapping_sub((probe_checkpoint as *const ()).addr()).cast_signed()
}
