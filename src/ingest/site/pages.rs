//! The last word on one version's files: applies the user's globs, drops the error page, and
//! counts once a page that is published twice.

use std::collections::BTreeMap;

use super::SiteOptions;
use super::tree::Tree;
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::read::{Outcome, Skip};

/// A file that is to be a page.
pub(super) struct Page {
    /// Its path inside its version.
    pub(super) path: String,
    /// Its path in the tree.
    pub(super) location: String,
}

impl Page {
    pub(super) fn at(path: &str, location: &str) -> Self {
        Self { path: path.into(), location: location.into() }
    }
}

/// The pages to index. Globs may name a page by its path or by its location in the folder `under`.
pub(super) fn choose(
    tree: &mut Tree,
    found: Vec<Page>,
    under: &str,
    options: &SiteOptions,
) -> Result<Vec<Page>> {
    let mut selected = BTreeMap::new();
    for Page { path, location } in found {
        let is_error_page = options.reads_html() && matches!(path.as_str(), "404.html" | "404/index.html");
        match options.filter.selects(&[&path, &join(under, &location)]) {
            Ok(()) if is_error_page => tree.skipped.push((location, Skip::NotFound)),
            Ok(()) => drop(selected.insert(path, location)),
            Err(skip) => tree.skipped.push((location, skip)),
        }
    }
    let mut pages = Vec::new();
    for (path, location) in &selected {
        // Of `x.html` and `x/index.html`, the first is kept: every host serves it under that name.
        match path.strip_suffix("/index.html").and_then(|stem| selected.get(&format!("{stem}.html"))) {
            Some(twin) if read_the_same(tree, location, twin)? => {
                tree.skipped.push((location.clone(), Skip::Duplicate))
            }
            _ => pages.push(Page::at(path, location)),
        }
    }
    Ok(pages)
}

/// The copies of a page may differ in their relative links.
fn read_the_same(tree: &Tree, one: &str, other: &str) -> Result<bool> {
    let (first, second) = (tree.peek(one)?, tree.peek(other)?);
    Ok(first == second || {
        let outcome = tree.reader.read(one, &first);
        matches!(outcome, Ok(Outcome::Page { .. })) && outcome == tree.reader.read(other, &second)
    })
}
