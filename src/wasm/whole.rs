//! The exports that open a whole index, and what the [`reader`](super::reader) needs of one.

#![allow(unsafe_code)]

use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::download::Download;
pub(super) use super::port::settle;
use super::port::{self, lasting, misuse};
use super::values::{give, push};
use crate::{Index, Memory, Refinements, Result, Results, Scope};

pub(super) type Opened = Index;

#[derive(Default)]
struct State {
    download: RefCell<Download>,
    index: Cell<Option<&'static Index>>,
}

fn state() -> &'static State {
    lasting!(State)
}

pub(super) fn index() -> Result<impl std::ops::Deref<Target = Index>> {
    state().index.get().ok_or_else(|| misuse("no index is open"))
}

/// Every search of a whole index is quick.
pub(super) fn search(
    index: &Index,
    query: &str,
    scope: Scope,
    refinements: Refinements,
    wanted: Range<usize>,
    _quick: bool,
) -> Result<Results> {
    index.corpus.search(query, scope, refinements, wanted)
}

/// Takes the next piece of the head or of a part, or none at its end. Gives its length if known.
#[unsafe(no_mangle)]
extern "C" fn receive(compact: bool) {
    settle(give(state().download.borrow_mut().receive(if compact { Memory::Compact } else { Memory::Fast })));
}

/// Gives back a head whose engine or memory form this module lacks.
#[unsafe(no_mangle)]
extern "C" fn take_foreign_head() {
    if let Some(head) = state().download.borrow_mut().take_foreign_head() {
        port::push_bytes(&head);
    }
}

/// The part files that the head names.
#[unsafe(no_mangle)]
extern "C" fn files() {
    push(&state().download.borrow().files());
}

/// Opens the index that has been received. Gives its versions, and the latest one's name.
#[unsafe(no_mangle)]
extern "C" fn finish() {
    let state = state();
    settle(state.download.borrow_mut().finish().map(|index| {
        let index: &Index = Box::leak(Box::new(index));
        state.index.set(Some(index));
        push(&(index.versions(), &index.latest().name));
    }));
}

#[unsafe(no_mangle)]
extern "C" fn info() {
    settle(give(index().map(|index| index.info())));
}
