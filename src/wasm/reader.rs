//! The reader module's exports. www/client/engine.ts is their only caller.
//!
//! Each index has a wasm instance of its own, so there is one index here, held in a static.
//! A pattern is written into [`pattern_buffer`], and a query is given only its length.

use std::cell::RefCell;

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::ReadableStreamReadResult;

use super::download::Download;
use crate::{Error, ErrorCode, Index, Refinements, Result, Scope, limits};

thread_local! {
    static DOWNLOAD: RefCell<Download> = RefCell::default();
    static INDEX: RefCell<Option<Index>> = const { RefCell::new(None) };
    static PATTERN: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

type JsResult = core::result::Result<JsValue, JsValue>;

fn misuse(what: &str) -> Error {
    Error::new(ErrorCode::BadArgument, what)
}

fn to_js(value: &impl Serialize) -> JsResult {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

fn with_index<T>(query: impl FnOnce(&Index) -> Result<T>) -> Result<T> {
    INDEX.with_borrow(|index| query(index.as_ref().ok_or_else(|| misuse("no index is open"))?))
}

fn with_bytes<T>(length: usize, query: impl FnOnce(&Index, &[u8]) -> Result<T>) -> Result<T> {
    PATTERN.with_borrow(|buffer| {
        let pattern = buffer.get(..length).ok_or_else(|| misuse("the pattern was not written"))?;
        with_index(|index| query(index, pattern))
    })
}

fn with_text<T>(length: usize, query: impl FnOnce(&Index, &str) -> Result<T>) -> Result<T> {
    with_bytes(length, |index, pattern| {
        query(index, str::from_utf8(pattern).map_err(|_| misuse("the pattern is not UTF-8"))?)
    })
}

/// Takes one result of reading the head's stream, or a part's. Gives that file's length if known.
#[wasm_bindgen]
pub fn receive(step: &ReadableStreamReadResult, compact: bool) -> Result<Option<f64>> {
    DOWNLOAD.with_borrow_mut(|download| download.receive(step, compact))
}

/// Gives back a head whose engine or memory form this module lacks.
#[wasm_bindgen]
pub fn take_foreign_head() -> Option<Vec<u8>> {
    DOWNLOAD.with_borrow_mut(Download::take_foreign_head)
}

/// The part files that the head names.
#[wasm_bindgen]
pub fn files() -> JsResult {
    DOWNLOAD.with_borrow(|download| to_js(&download.files()))
}

/// Opens the index that has been received.
#[wasm_bindgen]
pub fn finish() -> Result<()> {
    INDEX.set(Some(DOWNLOAD.take().finish()?));
    Ok(())
}

/// The address of room for a pattern of `capacity` bytes. It is good until the next such call.
#[wasm_bindgen]
pub fn pattern_buffer(capacity: usize) -> Result<*mut u8> {
    limits::within(capacity, limits::PATTERN_BYTES, "bytes in a pattern")?;
    PATTERN.set(vec![0; capacity]);
    Ok(PATTERN.with_borrow_mut(|buffer| buffer.as_mut_ptr()))
}

#[wasm_bindgen]
pub fn versions() -> JsResult {
    with_index(|index| Ok(to_js(&index.versions())))?
}

#[wasm_bindgen]
pub fn latest() -> Result<String> {
    with_index(|index| Ok(index.latest().name.clone()))
}

#[wasm_bindgen]
pub fn info() -> JsResult {
    to_js(&with_index(|index| Ok(index.info()))?)
}

#[wasm_bindgen]
pub fn count(length: usize, exact: bool, version: Option<String>, path: Option<String>) -> Result<f64> {
    let scope = Scope { exact, version: version.as_deref(), path: path.as_deref() };
    with_text(length, |index, pattern| Ok(index.count(pattern, scope)? as f64))
}

#[wasm_bindgen]
pub fn offsets(length: usize) -> Result<Vec<u32>> {
    with_bytes(length, Index::offsets)
}

#[wasm_bindgen]
pub fn locate(
    length: usize,
    exact: bool,
    version: Option<String>,
    path: Option<String>,
    offset: usize,
    limit: usize,
) -> JsResult {
    let scope = Scope { exact, version: version.as_deref(), path: path.as_deref() };
    to_js(&with_text(length, |index, pattern| index.locate(pattern, scope, offset, limit))?)
}

#[wasm_bindgen]
pub fn history(length: usize, exact: bool, path: Option<String>) -> Result<Vec<f64>> {
    let counts = with_text(length, |index, pattern| index.history(pattern, exact, path.as_deref()))?;
    Ok(counts.into_iter().map(|count| count as f64).collect())
}

/// Each line of `filter` is a key and its values, parted by tabs.
#[wasm_bindgen]
#[expect(clippy::too_many_arguments, reason = "an object would cost a look-up for each field")]
pub fn search(
    length: usize,
    exact: bool,
    version: Option<String>,
    path: Option<String>,
    offset: usize,
    limit: usize,
    loose: bool,
    filter: &str,
) -> JsResult {
    let scope = Scope { exact, version: version.as_deref(), path: path.as_deref() };
    let lines: Vec<Vec<&str>> =
        filter.split_terminator('\n').map(|line| line.split('\t').collect()).collect();
    let filter: Vec<_> = lines.iter().map(|fields| (fields[0], &fields[1..])).collect();
    let refinements = Refinements { loose, filter: &filter };
    to_js(&with_text(length, |index, query| index.search_with(query, scope, refinements, offset, limit))?)
}

#[wasm_bindgen]
pub fn filters() -> JsResult {
    with_index(|index| Ok(to_js(&index.filters())))?
}

#[wasm_bindgen]
pub fn text(path: &str, version: Option<String>) -> Result<String> {
    with_index(|index| index.text(path, version.as_deref()))
}

#[wasm_bindgen]
pub fn pages(version: Option<String>) -> JsResult {
    to_js(&with_index(|index| index.pages(version.as_deref()))?)
}

#[wasm_bindgen]
pub fn revisions(path: &str) -> JsResult {
    to_js(&with_index(|index| index.revisions(path))?)
}
