//! From the changes in a history to versions, and to the files that the pipeline reads.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::blobs::Blobs;
use super::changes::{Timeline, timelines};
use super::commits::Wanted;
use super::partial;
use super::repository::{Git, Oid, Repository};
use super::snapshots::{Selection, select};
use crate::Result;
use crate::build::Placement;
use crate::ingest::files::Files;
use crate::ingest::plan::{Content, Plan, PlannedVersion, Supply};
use crate::ingest::read::{File, Outcome, Reader};
use crate::ingest::report::{Report, counted, grouped, listed};
use crate::ingest::site::{Filter, SiteOptions};

/// A blob at a path, which is named by its timeline's index.
type Held = (usize, Oid);

/// Plans the history of `path`: a repository, or a folder or file in one.
pub(crate) fn plan<'a>(
    git: &'a dyn Git,
    files: &dyn Files,
    path: &str,
    (selection, wanted): (&Selection, &Wanted),
    options: &SiteOptions,
    reader: &Reader,
    report: &mut Report,
) -> Result<Plan<'a>> {
    let repository = Repository::open(git, files, path)?;
    if repository.shallow && !options.is_excerpt {
        report.note(
            path,
            "a shallow clone, so its history is cut short; `git fetch --unshallow` gets the rest",
        );
    }
    let snapshots = select(&repository, selection, report)?;
    let commits = wanted.commits(&repository, selection, &snapshots)?;
    let promisor = partial::promisor(&repository)?;
    // A clone without trees lacks these too, and they lead to the blobs.
    partial::fetch(
        &repository,
        promisor.as_deref(),
        &snapshots,
        snapshots.iter().map(|snapshot| &snapshot.tree),
    )?;
    let timelines = timelines(&repository, &snapshots, options, report)?;
    let every_blob: Vec<_> = timelines
        .iter()
        .flat_map(|line| line.changes.iter().filter_map(|change| Some((&*line.path, change.blob.as_ref()?))))
        .collect();
    partial::fetch(&repository, promisor.as_deref(), &snapshots, every_blob.iter().map(|&(_, blob)| blob))?;
    let mut blobs = Blobs::new(repository, &every_blob)?;

    let filter = &options.filter;
    let mut probe =
        Probe { timelines: &timelines, blobs: &mut blobs, reader, filter, report, skipped: HashSet::new() };
    let kept = match selection {
        Selection::Line(_) => probe.commits_that_count(snapshots.len())?,
        Selection::Tags(_) => vec![true; snapshots.len()],
    };
    let (queue, contents) = contents(&timelines, &kept, &probe.skipped, filter).into_iter().unzip();
    let versions = snapshots.into_iter().zip(commits).zip(&kept).filter(|(_, kept)| **kept);
    let versions: Vec<_> =
        versions.map(|((snapshot, commit), _)| PlannedVersion { spec: snapshot.version, commit }).collect();

    report.detected = match selection {
        Selection::Line(end) => {
            let commits = counted(kept.len() as u64, "first-parent commit");
            format!(
                "git history of {end}: an indexed file changes in {} of {commits}",
                grouped(versions.len() as u64)
            )
        }
        Selection::Tags(_) => {
            format!("git tags: {}", listed(versions.iter().map(|version| &*version.spec.name), 12))
        }
    };
    Ok(Plan { versions, contents, supply: Box::new(Queue { blobs, queue }) })
}

struct Queue<'a> {
    blobs: Blobs<'a>,
    /// The blob of each of the plan's contents.
    queue: Vec<Oid>,
}

impl Supply for Queue<'_> {
    fn load(&mut self, queue: &[usize]) -> Result<Cow<'_, [u8]>> {
        self.blobs.get(&self.queue[queue[0]], queue.iter().map(|&next| &self.queue[next])).map(Cow::Borrowed)
    }
}

/// Each distinct blob of each path, with the versions that hold it there.
fn contents(
    timelines: &[Timeline],
    kept: &[bool],
    skipped: &HashSet<Held>,
    filter: &Filter,
) -> Vec<(Oid, Content)> {
    // The number of versions before each snapshot, and then the number of all.
    let mut before = vec![0];
    for &kept in kept {
        before.push(before[before.len() - 1] + u32::from(kept));
    }
    let mut contents: Vec<(Oid, Content)> = Vec::new();
    for (line, Timeline { path, changes }) in timelines.iter().enumerate() {
        let mut indices = HashMap::new();
        for (at, change) in changes.iter().enumerate() {
            let first = before[change.snapshot];
            let end = before[changes.get(at + 1).map_or(kept.len(), |next| next.snapshot)];
            let Some(blob) = &change.blob else { continue };
            if first == end || skipped.contains(&(line, blob.clone())) {
                continue;
            }
            let index = *indices.entry(blob).or_insert_with(|| {
                let (bytes, is_kept) = (contents.len(), filter.keeps(&[path]));
                let content =
                    Content { path: path.clone(), file: path.clone(), bytes, is_kept, ..Content::default() };
                contents.push((blob.clone(), content));
                contents.len() - 1
            });
            contents[index].1.placements.push(Placement { first, last: end - 1, location: None });
        }
    }
    contents
}

/// Looks into as few blobs as will tell which commits change a page, and not only a file that the
/// reader skips, such as a binary. The builder must know its versions before it is given any text.
struct Probe<'p, 'a> {
    timelines: &'p [Timeline],
    blobs: &'p mut Blobs<'a>,
    reader: &'p Reader,
    filter: &'p Filter,
    report: &'p mut Report,
    skipped: HashSet<Held>,
}

impl Probe<'_, '_> {
    /// A path whose first blob is a page vouches for every commit that changes it. That settles
    /// nearly all commits with one blob for each of a few paths. The rest are read in full.
    fn commits_that_count(&mut self, commits: usize) -> Result<Vec<bool>> {
        let mut changed: Vec<Vec<(usize, usize)>> = vec![Vec::new(); commits];
        for (line, timeline) in self.timelines.iter().enumerate() {
            for (at, change) in timeline.changes.iter().enumerate() {
                changed[change.snapshot].push((line, at));
            }
        }

        let mut witnesses = HashSet::new();
        for changes in changed.iter().filter(|changes| !changes.is_empty()) {
            if !changes.iter().any(|(line, _)| witnesses.contains(line)) {
                witnesses.insert(changes[0].0);
            }
        }
        self.read(witnesses.iter().flat_map(|&line| self.sides(line, 0)).collect())?;
        witnesses.retain(|&line| self.changes_a_page(line, 0));
        let vouched = |changes: &[(usize, usize)]| changes.iter().any(|(line, _)| witnesses.contains(line));

        let in_doubt = changed.iter().filter(|changes| !vouched(changes)).flatten();
        self.read(in_doubt.flat_map(|&(line, at)| self.sides(line, at)).collect())?;
        let counts = |changes: &Vec<_>| {
            vouched(changes) || changes.iter().any(|&(line, at)| self.changes_a_page(line, at))
        };
        Ok(changed.iter().map(counts).collect())
    }

    /// The blobs before and after one change.
    fn sides(&self, line: usize, at: usize) -> impl Iterator<Item = Held> {
        let changes = &self.timelines[line].changes[at.saturating_sub(1)..=at];
        changes.iter().filter_map(move |change| Some((line, change.blob.clone()?)))
    }

    fn changes_a_page(&self, line: usize, at: usize) -> bool {
        self.sides(line, at).any(|held| !self.skipped.contains(&held))
    }

    /// Reads each of `wanted`, and remembers those that are no page.
    fn read(&mut self, mut wanted: Vec<Held>) -> Result<()> {
        wanted.retain(|held| !self.skipped.contains(held));
        wanted.sort_unstable();
        wanted.dedup();
        let queue: Vec<Oid> = wanted.iter().map(|(_, blob)| blob.clone()).collect();
        for (index, held) in wanted.into_iter().enumerate() {
            let path = &self.timelines[held.0].path;
            let file = File { path, name: path, template: None, is_kept: self.filter.keeps(&[path]) };
            if let Outcome::Skipped(why) =
                self.reader.read(file, self.blobs.get(&held.1, queue[index..].iter())?)?
            {
                self.report.skip(path, why);
                self.skipped.insert(held);
            }
        }
        Ok(())
    }
}
