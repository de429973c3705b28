//! Version detection: each line is a file, as `path=content`, or a symlink, as `path->target`.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| revfind::fuzz::site(input));
