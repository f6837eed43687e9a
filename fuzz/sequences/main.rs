//! Runs operations on packed values beside the plain enum. The first byte picks the enum.
#![no_main]

use nanbox_tests::model::Op;
use nanbox_tests::subjects;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [subject, program @ ..] = bytes {
        let (_, run) = subjects::ALL[usize::from(*subject) % subjects::ALL.len()];
        run(&Op::decode_all(program));
    }
});
