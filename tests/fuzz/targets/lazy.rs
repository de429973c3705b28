//! The readers of the lazy form. The first byte picks its head or a file, and the others are flipped in that.

#![no_main]

use revfind::lazy::damage::Sample;

thread_local!(static SAMPLE: Sample = Sample::default());

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let [pick, flips @ ..] = input {
        SAMPLE.with(|sample| sample.query_altered(usize::from(*pick), flips));
    }
});
