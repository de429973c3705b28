//! The exports that open a lazy index, and what the [`reader`](super::reader) needs of one.

#![allow(unsafe_code)]

use std::cell::{Ref, RefCell};
use std::ops::Range;

use super::port::{self, lasting, misuse};
use super::values::{give, push};
use crate::lazy::Lazy;
use crate::{Error, ErrorCode, PartFile, Refinements, Result, Results, Scope};

pub(super) type Opened = Lazy;

fn state() -> &'static RefCell<Option<Lazy>> {
    lasting!(RefCell<Option<Lazy>>)
}

/// The answer to a query that needs more files. With none, it needs the whole index.
#[derive(serde::Serialize)]
struct Unanswered {
    lacks: Vec<PartFile>,
}

fn closed() -> Error {
    misuse("no index is open")
}

pub(super) fn index() -> Result<Ref<'static, Lazy>> {
    Ref::filter_map(state().borrow(), Option::as_ref).map_err(|_| closed())
}

pub(super) fn settle(outcome: Result<()>) {
    match outcome {
        Err(error) if error.code() == ErrorCode::MissingPart => {
            port::settle(give(index().map(|index| Unanswered { lacks: index.lacking() })))
        }
        outcome => port::settle(outcome),
    }
}

pub(super) fn search(
    index: &Lazy,
    query: &str,
    scope: Scope,
    refinements: Refinements,
    wanted: Range<usize>,
    quick: bool,
) -> Result<Results> {
    index.search(query, scope, refinements, wanted, quick)
}

fn take_bytes() -> Result<Vec<u8>> {
    port::take_bytes().map(Option::unwrap_or_default)
}

/// Takes the start of the index file, with all of the lazy head.
#[unsafe(no_mangle)]
extern "C" fn receive() {
    settle(take_bytes().and_then(|start| Lazy::open(&start)).map(|lazy| *state().borrow_mut() = Some(lazy)));
}

/// Takes the name and the contents of a file that a query lacked.
#[unsafe(no_mangle)]
extern "C" fn supply() {
    let (name, mut index) = (port::take_string().unwrap_or_default(), state().borrow_mut());
    port::settle(take_bytes().and_then(|bytes| index.as_mut().ok_or_else(closed)?.supply(&name, &bytes)));
}

/// The part files of the whole index.
#[unsafe(no_mangle)]
extern "C" fn files() {
    settle(give(index().map(|index| index.parts())));
}

/// Gives the versions, and the latest one's name.
#[unsafe(no_mangle)]
extern "C" fn finish() {
    settle(index().map(|index| push(&(index.versions(), &index.latest().name))));
}

#[unsafe(no_mangle)]
extern "C" fn info() {
    settle(give(index().and_then(|index| index.info())));
}
