//! Decoding and every page format: the first byte picks the format, and the rest is the file.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| revfind::fuzz::page(input));
