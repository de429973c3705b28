//! The files that each language has, a piece and the box's words, and which of them an index needs.

use std::collections::BTreeSet;

use super::Host;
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

/// The names and contents of the box's translations for an index with these filters. A language that the
/// package has none for gets none, and the box speaks English there.
pub(super) fn translations<'a>(
    host: &dyn Host,
    filters: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Vec<(String, Vec<u8>)> {
    let tags = filters.into_iter().filter(|&(key, _)| key == LANGUAGE_FILTER);
    // As in www/element/translation.ts. The index does not say which script its Chinese pages are in.
    let names = tags.flat_map(|(_, tag)| match tag {
        "zh" => vec!["zh", "zh-hant"],
        "nb" | "nn" => vec!["no"],
        tag => vec![tag],
    });
    let files: BTreeSet<_> = names.map(|name| format!("revfind-strings-{name}.json")).collect();
    files.into_iter().filter_map(|file| host.packaged(&file).ok().map(|bytes| (file, bytes))).collect()
}
