//! The exports of the wasm module that matches regular expressions. www/client/regex.ts is their only caller.
//!
//! An input is written into the [`room`] made for it. [`compile`] or [`find`] then overwrites it with an
//! answer, and gives the answer's length. The module imports nothing.

// Naming an export is unsafe because two names might clash. Nothing else is linked with these.
#![allow(unsafe_code)]

use std::cell::RefCell;

use super::Regex;
use crate::error::Result;
use crate::limits;
use crate::query::grep::Expression;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[derive(Default)]
struct State {
    buffer: Vec<u8>,
    /// The last expression, with its pattern and whether it is exact. A page asks several things of one.
    compiled: Option<(Vec<u8>, bool, Regex)>,
}

thread_local!(static STATE: RefCell<State> = RefCell::default());

/// Runs `work`, which leaves its answer in the buffer, and gives that answer's length. After a failure
/// the buffer has a code, a space and a message, and the length is negated.
fn answer(work: impl FnOnce(&mut State) -> Result<()>) -> isize {
    STATE.with_borrow_mut(|state| match work(state) {
        Ok(()) => state.buffer.len() as isize,
        Err(error) => {
            state.buffer = [error.code().as_str(), " ", error.message()].concat().into();
            -(state.buffer.len() as isize)
        }
    })
}

/// Makes the buffer `len` bytes long, and gives its address.
#[unsafe(no_mangle)]
extern "C" fn room(len: usize) -> *mut u8 {
    STATE.with_borrow_mut(|state| {
        state.buffer.resize(len, 0);
        state.buffer.as_mut_ptr()
    })
}

/// Takes a pattern, and answers with its needles.
#[unsafe(no_mangle)]
extern "C" fn compile(exact: bool) -> isize {
    answer(|State { buffer, compiled }| {
        let regex = match compiled.take().filter(|known| (&known.0, known.1) == (buffer, exact)) {
            Some((.., regex)) => regex,
            None => Regex::new(&String::from_utf8_lossy(buffer), exact)?,
        };
        let pattern = std::mem::replace(buffer, regex.needles().into());
        *compiled = Some((pattern, exact, regex));
        Ok(())
    })
}

/// Takes whole lines, and answers with the start and the end of each match, as little-endian numbers.
#[unsafe(no_mangle)]
extern "C" fn find() -> isize {
    answer(|State { buffer, compiled }| {
        let mut matches = Vec::new();
        if let Some((.., regex)) = compiled {
            regex.find(buffer, &mut matches)?;
        }
        buffer.clear();
        limits::reserve(buffer, size_of_val(&matches[..]))?;
        for found in matches {
            buffer.extend_from_slice([found.start.to_le_bytes(), found.end.to_le_bytes()].as_flattened());
        }
        Ok(())
    })
}
