//! The exports that every reader module has, which are all that a search box calls.
//! www/client/engine.ts is their only caller.
//!
//! Each index has a wasm instance of its own, so there is one index here, held in a static.
//! Numbers and flags come as parameters. Strings, bytes and answers pass through the [`port`].

// Naming an export is unsafe because two names might clash. Nothing else is linked with these.
#![allow(unsafe_code)]

use std::cell::RefCell;

pub(super) use self::opening::{Opened, index, settle};
#[cfg(lazy)]
use super::lazy as opening;
use super::port::{self, lasting, misuse};
use super::values::{give, push};
#[cfg(not(lazy))]
use super::whole as opening;
use crate::language::Language;
use crate::{Refinements, Result, Scope};

/// Where each pattern is put, which spares a query an allocation.
pub(super) fn pattern() -> &'static RefCell<Vec<u8>> {
    lasting!(RefCell<Vec<u8>>)
}

/// Takes a pattern and, if `scoped`, a version and a path, and runs a query on them.
#[inline(never)]
pub(super) fn query(exact: bool, scoped: bool, run: &dyn Fn(&Opened, &str, Scope) -> Result<()>) {
    settle(port::take_pattern(&mut pattern().borrow_mut()).and_then(|pattern| {
        let (version, path) = if scoped { (port::take_string(), port::take_string()) } else { (None, None) };
        let pattern = str::from_utf8(pattern).map_err(|_| misuse("the pattern is not UTF-8"))?;
        run(&*index()?, pattern, Scope { exact, version: version.as_deref(), path: path.as_deref() })
    }));
}

/// Takes a language's tag, and gives the name of the piece that knows it, if one does.
#[unsafe(no_mangle)]
extern "C" fn piece_for() {
    push(&port::take_string().and_then(|tag| Language(&tag).piece()));
}

#[unsafe(no_mangle)]
extern "C" fn filters() {
    settle(index().map(|index| push(&index.filters())));
}

/// After the query's own inputs come those of the filter: each key, its values, and an absent one.
#[unsafe(no_mangle)]
extern "C" fn search(exact: bool, scoped: bool, offset: usize, limit: usize, loose: bool, quick: bool) {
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
        let refinements = Refinements { loose, filter: &filter };
        give(opening::search(index, query, scope, refinements, offset..offset.saturating_add(limit), quick))
    });
}
