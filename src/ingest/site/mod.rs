//! From folders to versions and pages: which files are taken, and which version each belongs to.
//!
//! A folder is walked once for its names, into a `tree`. Versions are then taken from the first of
//! these that has any: a `manifest`, `tagged` pages, the layout of a generator's `sources`, and a
//! `guess` from names. Each gives groups of folders. `alias` takes out those that only stand for
//! another, `lineup` merges the groups, and `assemble` assigns every file.
//!
//! Single files are read where that is needed and dropped again, so memory grows with the number of
//! files and not with their size.

mod alias;
mod assemble;
mod filter;
mod group;
mod guess;
mod lineup;
mod listing;
mod manifest;
mod names;
mod paths;
mod published;
mod series;
mod sources;
mod tagged;
#[cfg(test)]
mod tests;
mod tree;

use super::files::{Files, join};
use crate::Result;
use crate::build::VersionSpec;
use group::Group;
use tree::Tree;

pub(crate) use filter::{Filter, SiteOptions, matcher};
pub(crate) use listing::{Site, SiteFile};
pub(crate) use names::compare_versions;
pub(crate) use published::{Published, published};

/// The name of the one version of a folder that has no versions in it.
pub(crate) const ONLY_VERSION: &str = "latest";

/// Finds the versions in `dir`, and their pages.
pub(crate) fn detect(files: &dyn Files, dir: &str, options: &SiteOptions) -> Result<Site> {
    let mut tree = Tree::walk(files, dir, "", options)?;
    if options.is_built_site(tree.unbarred()) {
        tree.keep_site_pages(options);
    }
    let groups = if options.no_versions { Vec::new() } else { find_groups(&tree, options)? };
    let mut site = if groups.is_empty() {
        let mut site = Site { versions: vec![VersionSpec::named(ONLY_VERSION)], ..Site::default() };
        site.add_folder(&mut tree, 0, "", options)?;
        site.detected =
            if options.no_versions { "one version" } else { "no version folders, so one version" }.into();
        site
    } else {
        assemble::assemble(&mut tree, groups, options)?
    };
    site.skipped.append(&mut tree.skipped);
    Ok(site.sorted())
}

fn find_groups(tree: &Tree, options: &SiteOptions) -> Result<Vec<Group>> {
    let declared = manifest::find(tree)?;
    let mut groups = if declared.is_empty() { tagged::find(tree)? } else { Vec::new() };
    if declared.is_empty() && groups.is_empty() {
        groups = sources::find(tree);
    }
    if groups.is_empty() {
        groups = guess::extend(tree, declared)?;
    }
    if groups.is_empty() && options.is_excerpt {
        groups = tagged::find_lone(tree)?;
    }
    for group in &mut groups {
        alias::resolve(tree, group)?;
    }
    groups.retain(|group| !group.members.is_empty());
    Ok(groups)
}

/// Takes each `(name, folder)` as a version, oldest first.
pub(crate) fn named(files: &dyn Files, folders: &[(String, String)], options: &SiteOptions) -> Result<Site> {
    let trees = folders.iter().map(|(name, dir)| Tree::walk(files, dir, name, options));
    let trees = trees.collect::<Result<Vec<_>>>()?;
    // One verdict for all, or a page could seem to vanish from one version to the next.
    let built = options.is_built_site(trees.iter().flat_map(Tree::unbarred));
    let versions = folders
        .iter()
        .map(|(name, _)| VersionSpec { folder: format!("{name}/"), ..VersionSpec::named(name) });
    let mut site = Site { versions: versions.collect(), ..Site::default() };
    for ((version, mut tree), (name, _)) in (0..).zip(trees).zip(folders) {
        if built {
            tree.keep_site_pages(options);
        }
        site.add_folder(&mut tree, version, name, options)?;
        site.skipped.extend(tree.skipped.into_iter().map(|(path, skip)| (join(name, &path), skip)));
    }
    site.detected = format!("{}, as named", site.describe_versions());
    Ok(site.sorted())
}
