//! The exports of the pieces. scripts/pkg/pieces.js links one module for each `answer_NAME`, which it
//! calls `answer` there, and www/client/piece.ts is their only caller.
//!
//! A word in lower case is written into [`buffer`], and `answer` overwrites it with what
//! [`super::answer`] gives. A module imports nothing, and leaves Unicode's tables of case to JavaScript.

// Naming an export is unsafe because two names might clash. Nothing else is linked with these.
#![allow(unsafe_code)]

use std::cell::RefCell;

use super::ANSWER_BYTES;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

thread_local! {
    static BUFFER: RefCell<[u8; ANSWER_BYTES]> = const { RefCell::new([0; ANSWER_BYTES]) };
}

#[unsafe(no_mangle)]
extern "C" fn buffer() -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

/// From the length of the word in the buffer to that of the answer.
fn exchange(length: usize, answer: impl FnOnce(&str) -> String) -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        let answer = str::from_utf8(&buffer[..length]).map(answer).unwrap_or_default();
        buffer[..answer.len()].copy_from_slice(answer.as_bytes());
        answer.len()
    })
}

macro_rules! pieces {
    ($($name:ident)*) => {$(
        #[unsafe(export_name = concat!("answer_", stringify!($name)))]
        extern "C" fn $name(length: usize) -> usize {
            exchange(length, |word| super::answer(stringify!($name), word).into())
        }
    )*};
}

pieces!(ar ca cs da de el eo es et eu fa fi fr ga he hi hu hy id it);
pieces!(ja ko lt ne nl no pl pt ro ru sr st sv ta th tr uk vi yi zh);
