//! How values enter and leave a reader. www/client/port.ts has the other side.
//!
//! JavaScript queues the strings and bytes of a call, and the reader takes them in order. The reader
//! builds its answer on a stack of JavaScript values. This is kilobytes smaller than wasm-bindgen
//! and its glue, which the builder uses.

#![allow(unsafe_code)]

use crate::{Error, ErrorCode, Result, limits};

/// The most that a UTF-16 unit takes in UTF-8.
const UNIT_BYTES: usize = 3;

/// A value of this type that starts as its default and lives as long as the instance, whose memory is freed
/// as a whole. Every export that can panic uses one, so this is also where panics come to be reported.
macro_rules! lasting {
    ($type:ty) => {{
        thread_local!(static VALUE: &'static $type = {
            $crate::wasm::port::report_panics();
            Box::leak(Box::default())
        });
        VALUE.with(|&value| value)
    }};
}
pub(super) use lasting;

#[link(wasm_import_module = "port")]
unsafe extern "C" {
    /// Moves to the next input, and gives its length in bytes or UTF-16 units, or -1 if it is absent.
    safe fn next() -> isize;
    /// Writes that input, a string as UTF-8, and gives the bytes written. It writes `room` at most.
    fn fill(address: *mut u8, room: usize) -> usize;

    // Each of these pushes a value. Those with an address only read there.
    safe fn string(address: *const u8, len: usize);
    safe fn bytes(address: *const u8, len: usize);
    pub(super) safe fn number(value: f64);
    pub(super) safe fn flag(value: bool);
    pub(super) safe fn nothing();
    pub(super) safe fn list();
    pub(super) safe fn record();

    /// Pops a value, and appends it to the list below.
    pub(super) safe fn item();
    /// Pops a value, and makes it a field of the record below.
    safe fn field(address: *const u8, len: usize);
    /// Pops a message and a code, which the call will throw.
    safe fn fail();
    /// Pops a word and a piece's name, and makes that piece's answer the next input.
    pub(super) safe fn ask();
    /// Makes the next input the matches of the compiled regular expression in the text at this address.
    #[cfg(not(any(lazy, search_only)))]
    safe fn matches(address: *const u8, len: usize);
}

/// Moves to the next input, and gives its length unless it is absent.
pub(super) fn next_len() -> Option<usize> {
    next().try_into().ok()
}

/// Copies the current input into `room`, and gives its length in bytes.
pub(super) fn copy_to(room: &mut [u8]) -> usize {
    // SAFETY: `fill` writes only within `room`, which is borrowed mutably, and calls no export.
    unsafe { fill(room.as_mut_ptr(), room.len()) }
}

/// The next input, which is a string or absent.
pub(super) fn take_string() -> Option<String> {
    let mut bytes = vec![0; next_len()?.saturating_mul(UNIT_BYTES)];
    let written = copy_to(&mut bytes);
    bytes.truncate(written);
    String::from_utf8(bytes).ok()
}

/// The next input, which is bytes or absent.
#[cfg(not(search_only))]
pub(super) fn take_bytes() -> Result<Option<Vec<u8>>> {
    let Some(len) = next_len() else { return Ok(None) };
    let mut bytes = limits::Budget::new().zeros(len)?;
    copy_to(&mut bytes);
    Ok(Some(bytes))
}

#[cfg(not(any(lazy, search_only)))]
pub(super) fn ask_matches(text: &[u8]) {
    matches(text.as_ptr(), text.len());
}

/// The next input, unless it is too long for a pattern. Keeping `buffer` saves each query an allocation.
pub(super) fn take_pattern(buffer: &mut Vec<u8>) -> Result<&[u8]> {
    let checked = |len| limits::within(len, limits::PATTERN_BYTES, "bytes in a pattern").map(|()| len);
    let room = checked(next_len().unwrap_or(0))? * UNIT_BYTES;
    if buffer.len() < room {
        limits::extend_with_zeros(buffer, room);
    }
    let len = checked(copy_to(buffer))?;
    Ok(&buffer[..len])
}

pub(super) fn push_string(text: &str) {
    string(text.as_ptr(), text.len());
}

#[cfg(not(lazy))]
pub(super) fn push_bytes(data: &[u8]) {
    bytes(data.as_ptr(), data.len());
}

/// Pushes the numbers' bytes, for JavaScript to view as a `Uint32Array`.
#[cfg(not(search_only))]
pub(super) fn push_words(words: &[u32]) {
    bytes(words.as_ptr().cast(), size_of_val(words));
}

/// `name` is static because JavaScript remembers it by its address.
pub(super) fn set_field(name: &'static str) {
    field(name.as_ptr(), name.len());
}

/// Has the call throw the error, if there is one.
pub(super) fn settle(outcome: Result<()>) {
    if let Err(error) = outcome {
        push_string(error.code().as_str());
        push_string(error.message());
        fail();
    }
}

pub(super) fn misuse(what: &str) -> Error {
    Error::new(ErrorCode::BadArgument, what)
}

/// Makes a panic's message that of the trap which follows. The released readers are built with
/// `panic=immediate-abort` and have no messages; `npm run pkg -- --quick` builds ones that do.
pub(super) fn report_panics() {
    #[cfg(any(panic = "abort", panic = "unwind"))]
    std::panic::set_hook(Box::new(|panic| settle(Err(misuse(&panic.to_string())))));
}
