//! Git's output: its answers in turn, parted by `~`, with `|` for a zero byte.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| revfind::fuzz::git(input));
