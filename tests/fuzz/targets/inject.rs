//! Putting the search box into a page, and taking it out.

#![no_main]

libfuzzer_sys::fuzz_target!(|page: &[u8]| revfind::fuzz::inject(page));
