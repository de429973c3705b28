//! The container and every section: any bytes, given a valid checksum. Seed it with `tests/frozen`.

#![no_main]

#[path = "../../core/exercise.rs"]
mod exercise;

use revfind::{Index, Memory};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = Index::open(file.into(), Memory::Fast);
    // The checksum is about to be replaced, so its last byte is free to choose the memory form.
    let memory = if file.last().is_some_and(|byte| byte % 2 == 1) { Memory::Compact } else { Memory::Fast };
    exercise::exercise(exercise::seal(file.into()), memory);
});
