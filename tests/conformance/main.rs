//! One suite for every engine and both memory forms, against a plain scan.
//!
//! `tests/js/conformance.test.mjs` runs the same `cases.json` in wasm.

#![cfg(feature = "build")]

mod answers;
mod cases;
mod damage;
#[path = "../core/exercise.rs"]
mod exercise;
mod lines;
mod measures;
#[cfg(feature = "regex")]
mod regex;
