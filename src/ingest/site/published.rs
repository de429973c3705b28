//! Every HTML file that a site publishes, whether or not it is indexed.

use std::collections::BTreeMap;

use super::filter::{Filter, SiteOptions};
use super::tree::Tree;
use crate::Result;
use crate::ingest::files::{Files, join};
use crate::ingest::read::Format;
use crate::ingest::skip::Skip;

/// What a site's folder holds. Paths are relative to it.
pub(crate) struct Published {
    /// The path of each HTML file, by its real path. A file that links lead to is here once.
    pub(crate) pages: BTreeMap<String, String>,
    /// The links that show pages at another depth than their own, where relative addresses fail.
    pub(crate) displaced: Vec<String>,
    /// The links to pages and folders outside the site, unless they were followed.
    pub(crate) outside: Vec<String>,
    /// The hidden files and folders.
    pub(crate) hidden: Vec<String>,
}

/// Walks `dir` as a build does, but with no globs, and into previews too.
pub(crate) fn published(files: &dyn Files, dir: &str, follow_symlinks: bool) -> Result<Published> {
    let options = SiteOptions { filter: Filter::with_previews(), follow_symlinks, ..SiteOptions::default() };
    let tree = Tree::walk(files, dir, "", &options)?;
    let root = files.real_path(dir)?;
    let mut found = Vec::new();
    for path in tree.files.iter().filter(|path| options.is_site_page(path)) {
        let real = files.real_path(&tree.on_disk(path))?;
        found.push((real != join(&root, path), real, path));
    }
    // A file's own path comes before those of the links to it.
    found.sort();

    let differ = |one: &str, other: &str| one.matches('/').count() != other.matches('/').count();
    let folders = tree.links.iter().filter(|(link, folder)| differ(link, folder) || folder.is_empty());
    let mut displaced: Vec<String> = folders.map(|(link, _)| link.clone()).collect();
    let mut pages = BTreeMap::new();
    // A build would not cut the box out of a file with another extension.
    for (_, real, path) in found.into_iter().filter(|(_, real, _)| Format::of(real) == Format::Html) {
        if differ(pages.entry(real).or_insert_with(|| path.clone()), path) {
            displaced.push(path.clone());
        }
    }
    let skipped =
        |why| tree.skipped.iter().filter(move |(_, skip)| *skip == why).map(|(path, _)| path.clone());
    let may_hold_pages =
        |link: &String| Format::of(link) == Format::Html || files.list(&tree.on_disk(link)).is_ok();
    let outside = skipped(Skip::OutsideLink).filter(may_hold_pages).collect();
    Ok(Published { pages, displaced, outside, hidden: skipped(Skip::Hidden).collect() })
}
