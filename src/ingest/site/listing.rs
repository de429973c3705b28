//! The versions and pages that were found, and the last word on each file: the user's globs, the
//! error page, and pages that are published twice.

use std::collections::{BTreeMap, BTreeSet};

use super::filter::SiteOptions;
use super::group::Page;
use super::tree::Tree;
use crate::Result;
use crate::build::VersionSpec;
use crate::ingest::files::join;
use crate::ingest::plan::Area;
use crate::ingest::read::Outcome;
use crate::ingest::report::counted;
use crate::ingest::skip::Skip;

/// How many versions the summary names before it shortens the list.
const LISTED: usize = 12;

#[derive(Debug, Default)]
pub(crate) struct Site {
    /// Oldest first.
    pub(crate) versions: Vec<VersionSpec>,
    /// What the site's manifest says of its versions, also of those that are not here.
    pub(crate) listed: Vec<VersionSpec>,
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
    /// An index in [`Site::versions`].
    pub(crate) version: u32,
    /// The path to read it from.
    pub(crate) file: String,
    /// What a link to it is made from: relative to the indexed folder, not percent-encoded.
    pub(crate) location: String,
    pub(crate) area: Area,
    /// It is matched by `--keep`.
    pub(crate) is_kept: bool,
}

impl Site {
    /// The files to index among one version's, all as in version 0. Their links start with the folder
    /// `under`. Globs may name a page by its path or by its location.
    pub(super) fn choose(
        tree: &mut Tree,
        found: Vec<Page>,
        under: &str,
        options: &SiteOptions,
    ) -> Result<Vec<SiteFile>> {
        let has = |name: &str| {
            found.iter().any(|page| {
                page.path.strip_prefix(name).is_some_and(|rest| matches!(rest, ".html" | "/index.html"))
            })
        };
        let is_numbered = ["402", "403", "405", "406"].into_iter().all(has);
        let mut selected = BTreeMap::new();
        for Page { path, location } in found {
            let names = [&*path, &join(under, &location)];
            let is_error_page = options.reads_html() && matches!(&*path, "404.html" | "404/index.html");
            let by_default = tree.barred.get(&location).copied().or(is_error_page.then_some(Skip::NotFound));
            // In a run of numbered pages it is only one more.
            let is_kept = options.filter.keeps(&names) || (is_error_page && is_numbered);
            match options.filter.selects(&names).err().or(by_default.filter(|_| !is_kept)) {
                Some(skip) => tree.skipped.push((location, skip)),
                None => drop(selected.insert(path, (location, is_kept))),
            }
        }
        let mut files = Vec::new();
        for (path, &(ref location, is_kept)) in &selected {
            // Of `x.html` and `x/index.html`, the first is kept: every host serves it under that name.
            match path.strip_suffix("/index.html").and_then(|stem| selected.get(&format!("{stem}.html"))) {
                Some((twin, _)) if !is_kept && read_the_same(tree, location, twin)? => {
                    tree.skipped.push((location.clone(), Skip::Duplicate))
                }
                _ => files.push(SiteFile {
                    path: path.clone(),
                    version: 0,
                    file: tree.on_disk(location),
                    location: join(under, location),
                    area: Area::default(),
                    is_kept,
                }),
            }
        }
        Ok(files)
    }

    /// Adds a whole tree as one version, whose links start with the folder `under`.
    pub(super) fn add_folder(
        &mut self,
        tree: &mut Tree,
        version: u32,
        under: &str,
        options: &SiteOptions,
    ) -> Result<()> {
        tree.skipped.extend(tree.links.keys().map(|link| (link.clone(), Skip::RepeatedFolder)));
        let found = tree.files.iter().filter_map(|file| Page::of("", file)).collect();
        self.files.extend(
            Self::choose(tree, found, under, options)?.into_iter().map(|file| SiteFile { version, ..file }),
        );
        Ok(())
    }

    pub(super) fn drop_empty_versions(&mut self) {
        let used: BTreeSet<u32> = self.files.iter().map(|file| file.version).collect();
        let used: Vec<u32> = used.into_iter().collect();
        self.versions = used.iter().map(|&index| self.versions[index as usize].clone()).collect();
        for file in &mut self.files {
            file.version = used.partition_point(|&index| index < file.version) as u32;
        }
    }

    pub(super) fn sorted(mut self) -> Self {
        self.files.sort();
        self.skipped.sort();
        self.skipped.dedup();
        self
    }

    /// Such as `3 versions: 1.0, 2.0 (latest), next`.
    pub(super) fn describe_versions(&self) -> String {
        let name = |version: &VersionSpec| match &version.aliases[..] {
            [] => version.name.clone(),
            aliases => format!("{} ({})", version.name, aliases.join(", ")),
        };
        let mut names: Vec<String> = self.versions.iter().map(name).collect();
        if names.len() > LISTED {
            names.splice(2..names.len() - (LISTED - 3), ["...".into()]);
        }
        format!("{}: {}", counted(self.versions.len() as u64, "version"), names.join(", "))
    }
}

/// The copies of a page may differ in their relative links.
fn read_the_same(tree: &Tree, one: &str, other: &str) -> Result<bool> {
    let (first, second) = (tree.peek(one)?, tree.peek(other)?);
    Ok(first == second || {
        let outcome = tree.reader.read_alone(one, &first);
        matches!(outcome, Ok(Outcome::Page { .. })) && outcome == tree.reader.read_alone(other, &second)
    })
}
