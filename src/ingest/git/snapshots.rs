//! Which commits may become versions, in which order, and under which names.

use std::collections::HashMap;

use globset::{Glob, GlobSetBuilder};

use super::repository::{Oid, Repository};
use crate::build::VersionSpec;
use crate::collection::COMMIT_DIGITS;
use crate::ingest::report::Report;
use crate::ingest::site::compare_versions;
use crate::ingest::skip::Skip;
use crate::{Error, ErrorCode, Result};

/// Which commits to take.
#[derive(Clone, Debug)]
pub(crate) enum Selection {
    /// The first-parent line that ends at this ref.
    Line(String),
    /// The tags that match any of these globs.
    Tags(Vec<String>),
}

impl Selection {
    /// The tags if any glob is given, else the line that ends at `end` or at `HEAD`.
    pub(crate) fn new(tags: Vec<String>, end: Option<String>) -> Self {
        if tags.is_empty() { Self::Line(end.unwrap_or_else(|| "HEAD".into())) } else { Self::Tags(tags) }
    }
}

/// The files as they were at one commit.
pub(super) struct Snapshot {
    pub(super) version: VersionSpec,
    pub(super) commit: Oid,
    pub(super) tree: Oid,
}

struct Commit {
    id: Oid,
    tree: Oid,
    date: Option<i64>,
}

struct Tag {
    snapshot: Snapshot,
    /// Its commit's rank in history: parents first, else by date.
    rank: usize,
}

/// The selected snapshots, oldest first. There is at least one.
pub(super) fn select(
    repository: &Repository,
    selection: &Selection,
    report: &mut Report,
) -> Result<Vec<Snapshot>> {
    match selection {
        Selection::Line(end) => line(repository, end),
        Selection::Tags(globs) => tags(repository, globs, report),
    }
}

/// The commit that the ref `end` names.
pub(super) fn tip(repository: &Repository, end: &str) -> Result<Oid> {
    let found = if end.contains(char::is_control) { None } else { repository.commits(&[end])?.remove(0) };
    found.ok_or_else(|| {
        let message = match end {
            "HEAD" => "the repository has no commits yet".into(),
            _ => format!("the repository has no branch, tag or commit called \"{end}\""),
        };
        Error::new(ErrorCode::BadInput, message)
    })
}

fn line(repository: &Repository, end: &str) -> Result<Vec<Snapshot>> {
    let commits = walk(repository, "--first-parent", [tip(repository, end)?])?;
    Ok(commits.iter().map(|commit| snapshot(&commit.id[..COMMIT_DIGITS], commit.date, commit)).collect())
}

fn snapshot(name: &str, date: Option<i64>, commit: &Commit) -> Snapshot {
    let version = VersionSpec { name: name.into(), aliases: Vec::new(), date, folder: String::new() };
    Snapshot { version, commit: commit.id.clone(), tree: commit.tree.clone() }
}

/// The commits that `tips` lead to, oldest first.
fn walk(repository: &Repository, order: &str, tips: impl IntoIterator<Item = Oid>) -> Result<Vec<Commit>> {
    let arguments = ["rev-list", order, "--reverse", "--encoding=UTF-8", "--format=%H %T %ct", "--stdin"];
    let answer = repository.ask(&arguments, tips)?;
    let parse = |line: &str| {
        let mut fields = line.split(' ');
        let id = fields.next().filter(|id| id.len() >= COMMIT_DIGITS && id.is_ascii())?.into();
        Some(Commit { id, tree: fields.next()?.into(), date: fields.next()?.parse().ok() })
    };
    let commits: Option<_> = answer.lines().filter(|line| !line.starts_with("commit ")).map(parse).collect();
    commits.ok_or_else(|| repository.unexpected("rev-list"))
}

fn tags(repository: &Repository, globs: &[String], report: &mut Report) -> Result<Vec<Snapshot>> {
    let bad_glob = |error| Error::new(ErrorCode::BadArgument, format!("--tags: {error}"));
    let mut wanted = GlobSetBuilder::new();
    for glob in globs {
        wanted.add(Glob::new(glob).map_err(bad_glob)?);
    }
    let wanted = wanted.build().map_err(bad_glob)?;

    let format = "--format=%(objectname) %(creatordate:unix) %(refname:strip=2)";
    let listing = repository.ask(&["for-each-ref", format, "refs/tags/"], [""; 0])?;
    let listed: Vec<[&str; 3]> =
        listing.lines().filter_map(|line| line.splitn(3, ' ').collect::<Vec<_>>().try_into().ok()).collect();
    let matching: Vec<_> = listed.iter().filter(|[_, _, name]| wanted.is_match(name)).collect();
    let targets = repository.commits(&matching.iter().map(|[id, ..]| *id).collect::<Vec<_>>())?;
    if targets.iter().all(Option::is_none) {
        let message = match listed.last() {
            None => "the repository has no tags; in a shallow clone, run `git fetch --tags` first".into(),
            Some([.., name]) => format!("no tag matches {}; one tag is \"{name}\"", globs.join(" or ")),
        };
        return Err(Error::new(ErrorCode::BadInput, message));
    }

    let commits = walk(repository, "--date-order", targets.iter().flatten().cloned())?;
    let ranks: HashMap<_, _> = commits.iter().zip(0..).map(|(commit, rank)| (&commit.id, rank)).collect();
    let mut tags = Vec::new();
    for (&[_, date, name], target) in matching.into_iter().zip(&targets) {
        match target.as_ref().and_then(|id| ranks.get(id)) {
            None => report.skip(name, "tag of no commit"),
            Some(_) if name == "all" => report.skip(name, "tag with a reserved name"),
            Some(_) if name.contains('\u{fffd}') => report.skip(name, Skip::BadName),
            Some(&rank) => {
                tags.push(Tag { snapshot: snapshot(name, date.parse().ok(), &commits[rank]), rank });
            }
        }
    }
    Ok(order(tags).into_iter().map(|tag| tag.snapshot).collect())
}

/// Numbered tags go by their numbers, so that a late backport stands with its own series. A tag
/// with no number says nothing of its age, so it follows the last tag that is not younger.
fn order(tags: Vec<Tag>) -> Vec<Tag> {
    let (mut ordered, mut unnumbered): (Vec<_>, Vec<_>) =
        tags.into_iter().partition(|tag| tag.snapshot.version.name.contains(|c: char| c.is_ascii_digit()));
    ordered.sort_by(|a, b| compare_versions(&a.snapshot.version.name, &b.snapshot.version.name));
    let is_alias = |tag: &Tag| matches!(&*tag.snapshot.version.name, "latest" | "stable");
    unnumbered.sort_by_key(|tag| (tag.rank, is_alias(tag)));
    for tag in unnumbered {
        match ordered.iter_mut().rfind(|other| other.rank == tag.rank) {
            Some(twin) if is_alias(&tag) => twin.snapshot.version.aliases.push(tag.snapshot.version.name),
            _ => {
                let at = ordered.iter().rposition(|other| other.rank <= tag.rank).map_or(0, |at| at + 1);
                ordered.insert(at, tag);
            }
        }
    }
    ordered
}
