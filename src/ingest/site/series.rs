//! Tells which of the folders in one parent are a series of versions.
//!
//! A name alone proves little: `2024/` may hold a blog's posts, `dev/` a chapter for developers and
//! `1.2/` a lesson. Versions hold the same pages. So the less a name says, the more of its pages
//! must recur beside it.

use std::collections::{BTreeMap, BTreeSet};

use super::group::{Member, Page};
use super::names::{Look, is_unmistakable};
use super::paths::ancestors;
use super::tree::Tree;
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::read::{Outcome, split_extension};

/// Parts the free folders in `parent` into versions, which start with `declared`, and others.
pub(super) fn among(
    tree: &Tree,
    parent: &str,
    declared: Vec<Member>,
    is_free: &dyn Fn(&str) -> bool,
) -> (Vec<Member>, Vec<Member>) {
    let names =
        tree.folders[parent].iter().filter(|&name| declared.iter().all(|member| member.name != *name));
    let folders = names.map(|name| (name, join(parent, name))).filter(|(_, folder)| is_free(folder));
    let folders = folders.map(|(name, folder)| Member::in_folder(tree, name, &folder));
    let folders: Vec<Member> =
        folders.filter(|member| !member.pages.is_empty() || tree.empty.contains(&member.folder)).collect();
    let look = |member: &Member| if member.declared { Look::Release } else { Look::of(&member.name) };
    let (named, mut others): (Vec<_>, Vec<_>) =
        declared.into_iter().chain(folders).partition(|member| look(member) != Look::Other);

    let tally = Tally::of(&named);
    let has_release = named.iter().any(|member| look(member) == Look::Release && !member.pages.is_empty());
    let distinctive = named.iter().flat_map(Member::paths).filter(|path| is_distinctive(path)).count();
    let all_recur = distinctive > 0
        && 2 * named.iter().map(|member| tally.recurring(member)).sum::<usize>() >= distinctive;
    let is_version = |member: &Member| match look(member) {
        Look::Release => has_release,
        _ if member.pages.is_empty() => false,
        _ if is_unmistakable(&member.name)
            || (tree.builds.contains(&member.folder) && !tree.builds.contains(parent)) =>
        {
            true
        }
        Look::Channel if !has_release => all_recur && tally.shares_any(member),
        _ if !has_release => all_recur,
        Look::Channel => member.name == "next" || tally.shares_any(member),
        // `10` follows `9.6`, but `2024` and `01` need more.
        Look::Number if member.name.parse::<u8>().is_ok() && !member.name.starts_with('0') => {
            tally.shares_any(member)
        }
        Look::Number => 2 * tally.recurring(member) >= member.pages.len(),
        _ => tally.recurring(member) > 0 || member.paths().all(|path| tally.0[path] > 1),
    };
    let verdicts: Vec<bool> = named.iter().map(is_version).collect();
    let mut members = Vec::new();
    for (member, is_version) in named.into_iter().zip(verdicts) {
        if is_version { &mut members } else { &mut others }.push(member);
    }
    members.extend(branches(tree, &members, &mut others));
    (members, others)
}

/// Takes from `others` the builds of branches with any name, such as `fix-links` or `release/1.0`.
fn branches(tree: &Tree, members: &[Member], others: &mut Vec<Member>) -> Vec<Member> {
    if !members.iter().any(|member| tree.builds.contains(&member.folder)) {
        return Vec::new();
    }
    let known: BTreeSet<&str> = members.iter().flat_map(Member::paths).collect();
    let branch = |name: &str, folder: &str| {
        let branch = tree.builds.contains(folder).then(|| Member::in_folder(tree, name, folder))?;
        (2 * branch.paths().filter(|path| known.contains(path)).count() >= branch.pages.len())
            .then_some(branch)
    };
    let mut found = Vec::new();
    others.retain(|other| {
        let before = found.len();
        found.extend(branch(&other.name, &other.folder));
        if found.len() == before {
            // `fr/latest` beside `latest` is a translation, not a branch.
            let inner = tree.folders[&other.folder]
                .iter()
                .filter(|&name| members.iter().all(|member| member.name != *name));
            found.extend(
                inner.filter_map(|name| branch(&join(&other.name, name), &join(&other.folder, name))),
            );
        }
        found.len() == before
    });
    found
}

/// The pages around the version folders, if they are one more version of the same pages.
pub(super) fn root_release(tree: &Tree, parent: &str, members: &[Member]) -> Option<Member> {
    let folders: BTreeSet<&str> = members.iter().map(|member| member.folder.as_str()).collect();
    let mut root = Member::in_folder(tree, "current", parent);
    root.pages.retain(|page| !ancestors(&page.location).any(|folder| folders.contains(folder)));
    let around: BTreeSet<&str> = root.paths().collect();
    let mirrors = |member: &Member| {
        let distinctive: Vec<&str> = member.paths().filter(|path| is_distinctive(path)).collect();
        let shared = distinctive.iter().filter(|path| around.contains(*path)).count();
        shared > 0 && shared * 2 >= distinctive.len()
    };
    let is_free = members.iter().all(|member| member.name != root.name);
    (is_free && members.iter().any(mirrors)).then_some(root)
}

/// Whether these are three or more numbered folders of which no two share a page.
///
/// Chapters each have a front page too. Those count as one page if they have the same title but for
/// its numbers, or if some folder has nothing else.
pub(super) fn are_chapters(tree: &Tree, members: &[Member]) -> Result<bool> {
    let numbered =
        members.iter().filter(|member| Look::of(&member.name).is_numbered() && !member.pages.is_empty());
    if numbered.count() < 3 || recurs(members) {
        return Ok(false);
    }
    let tally = Tally::of(members);
    let mut seen = BTreeSet::new();
    for member in members {
        for Page { path, location } in member.pages.iter().filter(|page| tally.0[&*page.path] > 1) {
            let title = match tree.reader.read_alone(path, &tree.peek(location)?) {
                Ok(Outcome::Page { document, .. }) => document.title,
                _ => continue,
            };
            let words = title.map(|title| title.replace(|c: char| !c.is_alphabetic(), ""));
            if !member.paths().any(is_distinctive) || !seen.insert((path, words)) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Whether some distinctive path is in more than one of these folders.
pub(super) fn recurs(members: &[Member]) -> bool {
    let tally = Tally::of(members);
    members.iter().any(|member| tally.recurring(member) > 0)
}

/// Whether a path that two folders share says that they hold the same documents. Every folder may
/// have an `index.html`, and every year a `01/`.
pub(super) fn is_distinctive(path: &str) -> bool {
    let is_common = |name: &str| {
        let stem = split_extension(name).0.to_ascii_lowercase();
        matches!(stem.as_str(), "index" | "_index" | "readme" | "page" | "feed")
            || stem.parse::<u32>().is_ok()
    };
    !path.split('/').all(is_common)
}

/// In how many folders each path occurs.
struct Tally<'a>(BTreeMap<&'a str, usize>);

impl<'a> Tally<'a> {
    fn of(members: &'a [Member]) -> Self {
        let mut counts = BTreeMap::new();
        members.iter().flat_map(Member::paths).for_each(|path| *counts.entry(path).or_default() += 1);
        Self(counts)
    }

    /// How many of a member's distinctive paths another folder has too.
    fn recurring(&self, member: &Member) -> usize {
        member.paths().filter(|path| self.0[path] > 1 && is_distinctive(path)).count()
    }

    fn shares_any(&self, member: &Member) -> bool {
        member.paths().any(|path| self.0[path] > 1)
    }
}
