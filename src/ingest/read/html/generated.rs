//! Knows the indexes and source listings of generators that have no profile.
//!
//! It takes both a name and a shape: a page about `CREATE INDEX` is prose, a list of suppliers is not
//! called an index, and a manual page set in one `pre` does not lie in `src/`.

use super::flow::Item;
use super::head::page_name;
use crate::build::Document;
use crate::ingest::skip::Skip;

/// An author's own list of links, or example, is shorter than this many links or lines.
const FEWEST: usize = 50;

const SOURCE_FOLDERS: [&str; 4] = ["src", "source", "sources", "xref"];

/// `flow` is the page without its furniture.
pub(super) fn by_shape(path: &str, document: &Document, flow: &[&[Item]]) -> Option<Skip> {
    let name = page_name(path);
    let names = [name, document.title.as_deref().unwrap_or_default()];
    let says_index =
        |word: &str| ["index", "sitemap"].iter().any(|sign| word.to_ascii_lowercase().ends_with(sign));
    let is_called_index = name != "index"
        && names.iter().flat_map(|name| name.split(|c: char| !c.is_alphabetic())).any(says_index);
    let is_among_sources = path.split('/').rev().skip(1).any(|folder| SOURCE_FOLDERS.contains(&folder));
    if !is_called_index && !is_among_sources {
        return None;
    }
    let (mut links, mut linked, mut code, mut all) = (0, 0, 0, 0);
    for item in flow.iter().copied().flatten() {
        if let Item::Text { text, is_link, is_code, .. } = *item {
            let letters = text.chars().filter(|c| c.is_alphanumeric()).count();
            links += usize::from(is_link && letters > 0);
            linked += if is_link { letters } else { 0 };
            code += if is_code { letters } else { 0 };
            all += letters;
        }
    }
    if is_called_index && links >= FEWEST && 4 * linked >= 3 * all {
        return Some(Skip::Navigation);
    }
    // An author's example has a heading in words, and a listing has none or a file's name.
    let is_of_file = document.headings.is_empty() || names.iter().any(|name| name.contains('.'));
    (is_among_sources && is_of_file && 10 * code >= 9 * all && document.text.lines().count() >= FEWEST)
        .then_some(Skip::SourceListing)
}
