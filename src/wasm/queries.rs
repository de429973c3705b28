//! The exports for the queries that a search box never makes, and that its own reader leaves out.

#![allow(unsafe_code)]

use super::port;
use super::reader::{Opened, index, pattern, query, settle};
use super::values::give;
use crate::Result;

#[unsafe(no_mangle)]
extern "C" fn offsets() {
    settle(
        port::take_pattern(&mut pattern().borrow_mut())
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

/// Takes a path and a version, and answers about them.
#[inline(never)]
fn look_up(run: fn(&Opened, &str, Option<&str>) -> Result<()>) {
    let (path, version) = (port::take_string(), port::take_string());
    settle(index().and_then(|index| run(&index, path.as_deref().unwrap_or_default(), version.as_deref())));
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

/// Takes two versions.
#[cfg(not(lazy))]
#[unsafe(no_mangle)]
extern "C" fn changes() {
    look_up(|index, from, to| give(index.changes(from, to.unwrap_or_default())));
}

/// Takes a path and a version. Only the app asks for it, and its reader has every engine.
#[cfg(not(any(slim, lazy)))]
#[unsafe(no_mangle)]
extern "C" fn outline() {
    look_up(|index, path, version| give(index.corpus.outline(path, version)));
}
