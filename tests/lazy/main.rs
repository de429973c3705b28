//! A lazy index against the whole one, which the other suites hold to a plain scan.

#![cfg(feature = "cli")]

mod damage;
#[allow(dead_code, reason = "the core's tests use the rest")]
#[path = "../core/model.rs"]
mod model;
mod pair;
mod site;
mod strings;
