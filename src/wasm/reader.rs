//! The reader module's exports. www/client/engine.ts is their only caller.
//!
//! Each index has a wasm instance of its own, so there is one index here, held in a static.
//! Numbers and flags come as parameters. Strings, bytes and answers pass through the [`port`].

// Naming an export is unsafe because two names might clash. Nothing else is linked with these.
#![allow(unsafe_code)]

use std::cell::{Cell, RefCell};

use serde::Serialize;

use super::download::Download;
use super::port::{self, misuse, settle};
use super::values::push;
use crate::language::Language;
use crate::{Index, Memory, Refinements, Result, Scope};

#[derive(Default)]
struct State {
    download: RefCell<Download>,
    index: Cell<Option<&'static Index>>,
    pattern: RefCell<Vec<u8>>,
}

/// It lives as long as the instance, whose memory is freed as a whole.
fn state() -> &'static State {
    thread_local!(static STATE: &'static State = {
        port::report_panics();
        Box::leak(Box::default())
    });
    STATE.with(|&state| state)
}

fn index() -> Result<&'static Index> {
    state().index.get().ok_or_else(|| misuse("no index is open"))
}

fn give(answer: Result<impl Serialize>) -> Result<()> {
    answer.map(|answer| push(&answer))
}

/// Takes a pattern and, if `scoped`, a version and a path, and runs a query on them.
#[inline(never)]
fn query(exact: bool, scoped: bool, run: &dyn Fn(&Index, &str, Scope) -> Result<()>) {
    settle(port::take_pattern(&mut state().pattern.borrow_mut()).and_then(|pattern| {
        let (version, path) = if scoped { (port::take_string(), port::take_string()) } else { (None, None) };
        let pattern = str::from_utf8(pattern).map_err(|_| misuse("the pattern is not UTF-8"))?;
        run(index()?, pattern, Scope { exact, version: version.as_deref(), path: path.as_deref() })
    }));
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
    settle(state().download.borrow_mut().finish().map(|index| {
        let index: &Index = Box::leak(Box::new(index));
        state().index.set(Some(index));
        push(&(index.versions(), &index.latest().name));
    }));
}

/// Takes a language's tag, and gives the name of the piece that knows it, if one does.
#[unsafe(no_mangle)]
extern "C" fn piece_for() {
    push(&port::take_string().and_then(|tag| Language(&tag).piece()));
}

#[unsafe(no_mangle)]
extern "C" fn info() {
    settle(give(index().map(Index::info)));
}

#[unsafe(no_mangle)]
extern "C" fn filters() {
    settle(give(index().map(Index::filters)));
}

#[unsafe(no_mangle)]
extern "C" fn offsets() {
    settle(
        port::take_pattern(&mut state().pattern.borrow_mut())
            .and_then(|pattern| index()?.offsets(pattern))
            .map(|all| port::push_words(&all)),
    );
}

#[unsafe(no_mangle)]
extern "C" fn count(exact: bool, scoped: bool) {
    query(exact, scoped, &|index, pattern, scope| give(index.count(pattern, scope)));
}

#[unsafe(no_mangle)]
extern "C" fn locate(exact: bool, scoped: bool, offset: usize, limit: usize) {
    query(exact, scoped, &|index, pattern, scope| give(index.locate(pattern, scope, offset, limit)));
}

#[unsafe(no_mangle)]
extern "C" fn history(exact: bool, scoped: bool) {
    query(exact, scoped, &|index, pattern, scope| give(index.history(pattern, exact, scope.path)));
}

/// After the query's own inputs come those of the filter: each key, its values, and an absent one.
#[unsafe(no_mangle)]
extern "C" fn search(exact: bool, scoped: bool, offset: usize, limit: usize, loose: bool) {
    query(exact, scoped, &|index, query, scope| {
        let (mut fields, mut ends) = (Vec::new(), Vec::new());
        loop {
            match port::take_string() {
                Some(field) => fields.push(field),
                None if fields.len() > *ends.last().unwrap_or(&0) => ends.push(fields.len()),
                None => break,
            }
        }
        let fields: Vec<&str> = fields.iter().map(String::as_str).collect();
        let (mut filter, mut key) = (Vec::new(), 0);
        for &end in &ends {
            filter.push((fields[key], &fields[key + 1..end]));
            key = end;
        }
        give(index.search_with(query, scope, Refinements { loose, filter: &filter }, offset, limit))
    });
}

/// Takes a path and a version, and answers about them.
#[inline(never)]
fn look_up(run: fn(&Index, &str, Option<&str>) -> Result<()>) {
    let (path, version) = (port::take_string(), port::take_string());
    settle(index().and_then(|index| run(index, path.as_deref().unwrap_or_default(), version.as_deref())));
}

#[unsafe(no_mangle)]
extern "C" fn text() {
    look_up(|index, path, version| give(index.text(path, version)));
}

#[unsafe(no_mangle)]
extern "C" fn pages() {
    look_up(|index, _, version| give(index.pages(version)));
}

#[unsafe(no_mangle)]
extern "C" fn revisions() {
    look_up(|index, path, _| give(index.revisions(path)));
}
