//! Building onto whatever opens: any bytes, given a valid checksum. Seed it with `tests/frozen`.

#![no_main]

#[expect(dead_code, reason = "the queries are the business of the target `index`")]
#[path = "../../core/exercise.rs"]
mod exercise;

use revfind::{Index, Memory};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(index) = Index::open(exercise::seal(file.into()), Memory::Fast) {
        revfind::fuzz::onto(index);
    }
});
