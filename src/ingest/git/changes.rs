//! What changes from each snapshot to the next, from `git diff-tree`.

use std::collections::BTreeMap;

use super::repository::{Oid, Repository, joined, take_until};
use super::snapshots::Snapshot;
use crate::Result;
use crate::ingest::report::Report;
use crate::ingest::site::{Filter, SiteOptions};
use crate::ingest::skip::Skip;

/// Snapshots compared by one process, so that its output stays small on a long history.
const SNAPSHOTS_PER_RUN: usize = 4096;

/// One path through history.
pub(super) struct Timeline {
    pub(super) path: String,
    /// Oldest first. The first has a blob, and no two neighbours have the same.
    pub(super) changes: Vec<Change>,
}

/// From `snapshot` on, the path holds `blob`.
pub(super) struct Change {
    pub(super) snapshot: usize,
    /// `None` once the path is deleted, or is no longer a file.
    pub(super) blob: Option<Oid>,
}

/// The timeline of each file that `options` take, in byte order of path. A rename is a deletion and
/// an addition, as a page is its path.
pub(super) fn timelines(
    repository: &Repository,
    snapshots: &[Snapshot],
    options: &SiteOptions,
    report: &mut Report,
) -> Result<Vec<Timeline>> {
    let mut arguments = vec!["diff-tree", "--stdin", "-r", "-z", "--raw", "--no-abbrev", "--no-renames"];
    match &repository.file {
        Some(file) => arguments.extend(["--", file]),
        None if !repository.prefix.is_empty() => arguments.extend(["--", "."]),
        None => {}
    }
    // Its name depends on the repository's hash function. Nothing is written.
    let empty_tree = repository.ask(&["hash-object", "-t", "tree", "--stdin"], [""; 0])?;
    let trees: Vec<&str> =
        [empty_tree.trim()].into_iter().chain(snapshots.iter().map(|s| &*s.tree)).collect();
    let pairs: Vec<String> = trees.windows(2).map(|pair| pair.join(" ")).collect();

    let mut paths = Paths { filter: &options.filter, report, changes: BTreeMap::new() };
    for (run, pairs) in pairs.chunks(SNAPSHOTS_PER_RUN).enumerate() {
        let output = repository.run(&arguments, &joined(pairs))?;
        let mut rest = &output[..];
        for (offset, pair) in pairs.iter().enumerate() {
            paths
                .read_diff(&mut rest, pair, run * SNAPSHOTS_PER_RUN + offset, &repository.prefix)
                .ok_or_else(|| repository.unexpected("diff-tree"))?;
        }
    }
    let taken =
        paths.changes.into_iter().filter_map(|(path, changes)| Some(Timeline { path, changes: changes? }));
    let mut timelines: Vec<_> = taken.filter(|timeline| !timeline.changes.is_empty()).collect();
    // A branch of built pages is read as a folder of them would be.
    if options.is_built_site(
        timelines
            .iter()
            .map(|timeline| &*timeline.path)
            .filter(|path| !options.filter.takes_only_to_keep(path)),
    ) {
        let is_kept =
            |path: &str| options.filter.keeps(&[path]) && options.filter.brings_back(path, Skip::NotHtml);
        let others = timelines
            .extract_if(.., |timeline| !options.is_site_page(&timeline.path) && !is_kept(&timeline.path));
        others.for_each(|timeline| report.skip(&timeline.path, Skip::NotHtml));
    }
    Ok(timelines)
}

struct Paths<'a> {
    filter: &'a Filter,
    report: &'a mut Report,
    /// `None` for a path that the filter refused.
    changes: BTreeMap<String, Option<Vec<Change>>>,
}

impl Paths<'_> {
    /// Takes one diff off `rest`: the line `pair`, then `:MODE MODE OID OID STATUS\0PATH\0` for
    /// each path.
    fn read_diff(&mut self, rest: &mut &[u8], pair: &str, snapshot: usize, prefix: &[u8]) -> Option<()> {
        take_until(rest, b'\n').filter(|line| *line == pair.as_bytes())?;
        while rest.starts_with(b":") {
            let mut fields = str::from_utf8(take_until(rest, 0)?).ok()?.split(' ');
            let (mode, oid) = (fields.nth(1)?, fields.nth(1)?);
            let path = take_until(rest, 0)?.strip_prefix(prefix)?;
            match str::from_utf8(path) {
                Ok(path) => self.record(path, mode, oid, snapshot),
                Err(_) => self.report.skip(&String::from_utf8_lossy(path), Skip::BadName),
            }
        }
        Some(())
    }

    fn record(&mut self, path: &str, mode: &str, oid: &str, snapshot: usize) {
        let changes = self.changes.entry(path.into()).or_insert_with(|| {
            self.filter.takes(path).map(|()| Vec::new()).map_err(|why| self.report.skip(path, why)).ok()
        });
        let Some(changes) = changes else { return };
        match mode {
            "120000" => self.report.skip(path, "symlink"),
            "160000" => self.report.skip(path, "submodule"),
            _ => {}
        }
        let blob = mode.starts_with("100").then_some(oid);
        // A change of mode alone is no change to a page.
        if changes.last().and_then(|last| last.blob.as_deref()) != blob {
            changes.push(Change { snapshot, blob: blob.map(Oid::from) });
        }
    }
}
