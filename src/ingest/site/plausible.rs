//! Decides whether folders that look like versions are versions of the whole collection.
//!
//! Release notes in `news/1.0/`, fixtures in `tests/v1/` and the sections `api/v1/` and `api/v2/` are
//! not. To take them for versions would hide all but one of them from the default search.

use std::collections::BTreeSet;

use super::filter::file_name;
use super::layout::{Evidence, Group, is_telling};
use super::names::{Look, is_unmistakable};
use super::tree::{Tree, is_within};
use crate::ingest::files::join;

/// Parents whose numbered folders are versions, however small a part of the site they are.
const HOMES: [&str; 8] = ["", "doc", "docs", "documentation", "en", "manual", "versioned_docs", "versions"];

/// Parents whose numbered folders are more likely entries that are all meant to be found.
const ARCHIVES: [&str; 8] =
    ["blog", "changelog", "changes", "download", "news", "posts", "release-notes", "releases"];

/// Removes the groups that are not versions of the collection.
pub(super) fn keep(tree: &Tree, groups: &mut Vec<Group>) {
    groups.retain(|group| {
        is_declared(group) || !ARCHIVES.contains(&file_name(&group.parent)) || group.recurs()
    });
    drop_sections(tree, groups);

    // A lone `api/v1/` adds no version to those of `docs/`, unless it is a component of an Antora site.
    let known = names(groups.iter().filter(|group| group.members.len() > 1));
    if !known.is_empty() && !is_antora(tree) {
        groups.retain(|group| is_declared(group) || known.contains(&group.members[0].name));
    }

    let is_sure = |group: &Group| {
        let releases = group.members.iter().filter(|member| Look::of(&member.name) == Look::Release);
        is_declared(group) || (HOMES.contains(&file_name(&group.parent)) && releases.count() > 1)
    };
    let versioned: usize =
        groups.iter().flat_map(|group| &group.members).map(|member| member.files.len()).sum();
    let least_share =
        if groups.iter().any(|group| group.recurs() && is_expected(tree, group)) { 5 } else { 2 };
    if !groups.iter().any(is_sure) && versioned * least_share < tree.files.len() {
        groups.clear();
    }
}

/// Removes groups such as `api/{v1,v2}` and `src/{main,dev}`: in no usual place for versions, with
/// names that sections have too, and with other pages beside their parent.
fn drop_sections(tree: &Tree, groups: &mut Vec<Group>) {
    let is_clear = |name: &str| name.contains('.') || is_unmistakable(name);
    let stands = |group: &&Group| {
        is_expected(tree, group) || group.members.iter().any(|member| is_clear(&member.name))
    };
    let known = names(groups.iter().filter(stands));
    let is_doubtful =
        |group: &Group| !stands(&group) && !group.members.iter().any(|member| known.contains(&member.name));
    let doubtful = groups.iter().filter(|group| is_doubtful(group)).flat_map(|group| &group.members);
    let folders: Vec<String> = doubtful.map(|member| member.folder.clone()).collect();
    groups.retain(|group| {
        let around = group.parent.rsplit_once('/').map_or("", |(around, _)| around);
        // A front page may stand beside numbered versions, but `main` and `dev` need to be alone.
        let is_numbered = group.members.iter().any(|member| Look::of(&member.name).is_numbered());
        let is_other_page = |path: &str| {
            let file = join(around, path);
            (!is_numbered || is_telling(path)) && !folders.iter().any(|folder| is_within(&file, folder))
        };
        !is_doubtful(group) || !tree.inside(around).any(is_other_page)
    });
}

fn names<'a>(groups: impl Iterator<Item = &'a Group>) -> BTreeSet<String> {
    groups.flat_map(|group| &group.members).map(|member| member.name.clone()).collect()
}

fn is_declared(group: &Group) -> bool {
    group.evidence == Evidence::Manifest
}

/// Antora keeps its theme in `_/`.
fn is_antora(tree: &Tree) -> bool {
    tree.folders.contains_key("_")
}

/// Whether a group lies where sites keep their versions, or bears a generator's marks.
fn is_expected(tree: &Tree, group: &Group) -> bool {
    let parent = file_name(&group.parent);
    HOMES.contains(&parent)
        || is_language(parent)
        || is_declared(group)
        || is_antora(tree)
        || group.members.iter().any(|member| tree.sphinx_roots.contains(&member.folder))
}

/// Such as `fr`, `pt-br` or `zh_Hans`.
fn is_language(name: &str) -> bool {
    let (language, region) = name.split_once(['-', '_']).unwrap_or((name, ""));
    language.len() == 2 && language.bytes().all(|byte| byte.is_ascii_lowercase()) && region.len() <= 4
}
