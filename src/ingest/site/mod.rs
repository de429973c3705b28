//! From folders to versions and pages: which files are taken, and which version each belongs to.
//!
//! A folder is walked once for its names. Detection then reads single files where it must and
//! drops them again, so its memory grows with the number of files and not with their size.

mod alias;
mod filter;
mod layout;
mod manifest;
mod meta_tags;
mod names;
mod pages;
mod plausible;
#[cfg(test)]
mod tests;
mod tree;
mod versions;

use super::files::{Files, join};
use super::read::{Format, Skip};
use crate::Result;
use crate::build::VersionSpec;
use tree::Tree;

pub(crate) use filter::{Filter, is_built_html};
pub(crate) use names::compare_versions;

/// The name of the one version of a folder that has no versions in it.
pub(crate) const ONLY_VERSION: &str = "latest";

/// The user's say in what is taken from a folder.
#[derive(Clone, Debug, Default)]
pub(crate) struct SiteOptions {
    pub(crate) filter: Filter,
    /// Take the folder as one version, whatever is in it.
    pub(crate) no_versions: bool,
    /// Follow symlinks that lead out of the folder.
    pub(crate) follow_symlinks: bool,
    /// The format that every file will be read as. Unless it is HTML, no folder counts as a built site.
    pub(crate) format: Option<Format>,
}

impl SiteOptions {
    /// Whether a file is taken even from a collection that [`is_built_html`].
    pub(crate) fn is_site_page(&self, path: &str) -> bool {
        (Format::of(path) == Format::Html && !path.split('/').any(filter::is_sphinx_extra))
            || !self.reads_html()
            || self.filter.asks_for(path)
    }

    /// Whether HTML files will be read as such.
    fn reads_html(&self) -> bool {
        self.format.is_none_or(|format| format == Format::Html)
    }
}

/// The versions and pages that were found.
#[derive(Debug)]
pub(crate) struct Site {
    /// Oldest first.
    pub(crate) versions: Vec<VersionSpec>,
    /// Sorted by path, then version. A file that belongs to several versions is listed for each.
    pub(crate) files: Vec<SiteFile>,
    /// One line that tells the user what was found, and from what.
    pub(crate) detected: String,
    /// What was left out, in order of location. A folder that was not entered is listed once.
    pub(crate) skipped: Vec<(String, Skip)>,
}

/// One page of one version.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SiteFile {
    /// The page's path inside its version.
    pub(crate) path: String,
    /// A place in [`Site::versions`].
    pub(crate) version: u32,
    /// The path to hand to [`Files::read`].
    pub(crate) file: String,
    /// What a link to it is made from: relative to the indexed folder, not percent-encoded.
    pub(crate) location: String,
}

/// Finds the versions in `dir`, and their pages.
pub(crate) fn detect(files: &dyn Files, dir: &str, options: &SiteOptions) -> Result<Site> {
    let mut tree = Tree::walk(files, dir, "", options)?;
    if is_built_html(tree.inside("")) {
        tree.keep_site_pages(options);
    }
    let groups = if options.no_versions { Vec::new() } else { layout::find(&tree)? };
    let mut site = if groups.is_empty() {
        let mut site = Site::of(vec![plain_version(ONLY_VERSION, String::new())]);
        site.add_folder(&mut tree, 0, "", options)?;
        site.detected =
            if options.no_versions { "one version" } else { "no version folders, so one version" }.into();
        site
    } else {
        versions::assemble(&mut tree, groups, options)?
    };
    site.skipped.append(&mut tree.skipped);
    Ok(site.sorted())
}

/// Takes each `(name, folder)` as a version, oldest first.
pub(crate) fn named(files: &dyn Files, folders: &[(String, String)], options: &SiteOptions) -> Result<Site> {
    let trees = folders.iter().map(|(name, dir)| Tree::walk(files, dir, name, options));
    let trees = trees.collect::<Result<Vec<_>>>()?;
    // One verdict for all, or a page could seem to vanish from one version to the next.
    let built = is_built_html(trees.iter().flat_map(|tree| tree.inside("")));
    let mut site =
        Site::of(folders.iter().map(|(name, _)| plain_version(name, format!("{name}/"))).collect());
    for ((version, mut tree), (name, _)) in (0..).zip(trees).zip(folders) {
        if built {
            tree.keep_site_pages(options);
        }
        site.add_folder(&mut tree, version, name, options)?;
        site.skipped.extend(tree.skipped.into_iter().map(|(path, skip)| (join(name, &path), skip)));
    }
    site.detected = format!("{}, as named", versions::describe(&site.versions));
    Ok(site.sorted())
}

fn plain_version(name: &str, folder: String) -> VersionSpec {
    VersionSpec { name: name.into(), aliases: Vec::new(), date: None, folder }
}

impl Site {
    fn of(versions: Vec<VersionSpec>) -> Self {
        Self { versions, files: Vec::new(), detected: String::new(), skipped: Vec::new() }
    }

    /// Adds a whole tree as one version, whose links start with the folder `under`.
    fn add_folder(
        &mut self,
        tree: &mut Tree,
        version: u32,
        under: &str,
        options: &SiteOptions,
    ) -> Result<()> {
        tree.skipped.extend(tree.links.keys().map(|link| (link.clone(), Skip::RepeatedFolder)));
        let found = tree.files.iter().map(|file| pages::Page::at(file, file)).collect();
        for page in pages::choose(tree, found, under, options)? {
            let (file, location) = (tree.on_disk(&page.location), join(under, &page.location));
            self.files.push(SiteFile { path: page.path, version, file, location });
        }
        Ok(())
    }

    fn sorted(mut self) -> Self {
        self.files.sort();
        self.skipped.sort();
        self.skipped.dedup();
        self
    }
}
