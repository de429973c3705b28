//! The files of the languages' pieces, and which of them an index needs.

use std::collections::BTreeSet;

use crate::collection::LANGUAGE_FILTER;
use crate::language::Language;

/// A piece's file, in the package and beside a runtime.
pub(super) fn file(piece: &str) -> String {
    format!("revfind-lang-{piece}.wasm")
}

/// The pieces for an index with these filters, as keys and values.
pub(super) fn needed<'a>(filters: impl IntoIterator<Item = (&'a str, &'a str)>) -> BTreeSet<&'static str> {
    let tags = filters.into_iter().filter(|&(key, _)| key == LANGUAGE_FILTER);
    tags.filter_map(|(_, tag)| Language(tag).piece()).collect()
}
