//! The reader module's exports. www/client/engine.ts is their only caller.
//!
//! Each index has a wasm instance of its own, so there is one index here, held in a static.
//! A pattern is written into [`pattern_buffer`], and a query is given only its length.

use std::cell::{Cell, Ref, RefCell};

use js_sys::{Uint8Array, Uint32Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::ReadableStreamReadResult;

use super::download::Download;
use crate::{Error, ErrorCode, Index, Refinements, Result, Scope, limits};

#[derive(Default)]
struct State {
    download: RefCell<Download>,
    index: Cell<Option<&'static Index>>,
    pattern: RefCell<Vec<u8>>,
}

/// It lives as long as the instance, whose memory is freed as a whole.
fn state() -> &'static State {
    thread_local!(static STATE: &'static State = Box::leak(Box::default()));
    STATE.with(|&state| state)
}

type JsResult = core::result::Result<JsValue, JsValue>;

fn misuse(what: &str) -> Error {
    Error::new(ErrorCode::BadArgument, what)
}

fn to_js(value: &impl Serialize) -> JsResult {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

fn index() -> Result<&'static Index> {
    state().index.get().ok_or_else(|| misuse("no index is open"))
}

fn pattern_bytes(length: usize) -> Result<Ref<'static, [u8]>> {
    Ref::filter_map(state().pattern.borrow(), |buffer| buffer.get(..length))
        .map_err(|_| misuse("the pattern was not written"))
}

fn pattern(length: usize) -> Result<Ref<'static, str>> {
    Ref::filter_map(pattern_bytes(length)?, |bytes| str::from_utf8(bytes).ok())
        .map_err(|_| misuse("the pattern is not UTF-8"))
}

/// Takes one result of reading the head's stream, or a part's. Gives that file's length if known.
#[wasm_bindgen]
pub fn receive(step: &ReadableStreamReadResult, compact: bool) -> Result<Option<f64>> {
    state().download.borrow_mut().receive(step, compact)
}

/// Gives back a head whose engine or memory form this module lacks.
#[wasm_bindgen]
pub fn take_foreign_head() -> Option<Uint8Array> {
    state().download.borrow_mut().take_foreign_head().as_deref().map(Uint8Array::from)
}

/// The part files that the head names.
#[wasm_bindgen]
pub fn files() -> JsResult {
    to_js(&state().download.borrow().files())
}

/// Opens the index that has been received.
#[wasm_bindgen]
pub fn finish() -> Result<()> {
    let index = state().download.borrow_mut().finish()?;
    state().index.set(Some(Box::leak(Box::new(index))));
    Ok(())
}

/// The address of room for a pattern of `capacity` bytes. It is good until the next such call.
#[wasm_bindgen]
pub fn pattern_buffer(capacity: usize) -> Result<*mut u8> {
    limits::within(capacity, limits::PATTERN_BYTES, "bytes in a pattern")?;
    let mut buffer = state().pattern.borrow_mut();
    limits::extend_with_zeros(&mut buffer, capacity);
    Ok(buffer.as_mut_ptr())
}

#[wasm_bindgen]
pub fn versions() -> JsResult {
    to_js(&index()?.versions())
}

#[wasm_bindgen]
pub fn latest() -> JsResult {
    to_js(&index()?.latest().name)
}

#[wasm_bindgen]
pub fn info() -> JsResult {
    to_js(&index()?.info())
}

#[wasm_bindgen]
pub fn count(length: usize, exact: bool, version: Option<String>, path: Option<String>) -> Result<f64> {
    let scope = Scope { exact, version: version.as_deref(), path: path.as_deref() };
    Ok(index()?.count(&pattern(length)?, scope)? as f64)
}

#[wasm_bindgen]
pub fn offsets(length: usize) -> JsResult {
    Ok(Uint32Array::from(&index()?.offsets(&pattern_bytes(length)?)?[..]).into())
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
    to_js(&index()?.locate(&pattern(length)?, scope, offset, limit)?)
}

#[wasm_bindgen]
pub fn history(length: usize, exact: bool, path: Option<String>) -> JsResult {
    let counts = index()?.history(&pattern(length)?, exact, path.as_deref())?;
    to_js(&counts.into_iter().map(|count| count as f64).collect::<Vec<_>>())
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
    to_js(&index()?.search_with(&pattern(length)?, scope, refinements, offset, limit)?)
}

#[wasm_bindgen]
pub fn filters() -> JsResult {
    to_js(&index()?.filters())
}

#[wasm_bindgen]
pub fn text(path: &str, version: Option<String>) -> JsResult {
    to_js(&index()?.text(path, version.as_deref())?)
}

#[wasm_bindgen]
pub fn pages(version: Option<String>) -> JsResult {
    to_js(&index()?.pages(version.as_deref())?)
}

#[wasm_bindgen]
pub fn revisions(path: &str) -> JsResult {
    to_js(&index()?.revisions(path)?)
}
