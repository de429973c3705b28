//! Finds versions by their folders' names, where nothing declares them.
//!
//! Each parent is searched for a series. A series is then the collection's versions only if it holds
//! enough of the collection for what that parent is called. Release notes in `news/1.0/`, fixtures in
//! `tests/v1/` and the sections `api/v1/` and `api/v2/` are not: to take them for versions would hide
//! all but one of them from the default search.

use std::collections::{BTreeSet, VecDeque};

use super::group::{Evidence, Group};
use super::names::{Look, is_unmistakable};
use super::paths::{file_name, is_within, parent};
use super::tree::Tree;
use super::{manifest, series};
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::generators::any_lists;

/// How many folders deep a parent of versions is looked for, as in `site/docs/en/`.
const PREFIX_DEPTH: usize = 4;

/// Where sites keep their versions.
const HOMES: [&str; 7] = ["", "doc", "docs", "documentation", "en", "manual", "versions"];

/// Where numbered folders are more likely entries that are all meant to be found.
const ARCHIVES: [&str; 8] =
    ["blog", "changelog", "changes", "download", "news", "posts", "release-notes", "releases"];

/// What a series must show to be taken for versions. The weakest demand comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Demand {
    Nothing,
    /// That the series together hold this share of all files.
    Fifth,
    Half,
    /// That too, and that no other page lies beside its parent: its names fit sections as well.
    ToBeAlone,
}

/// Adds to the `declared` groups those that names show, none of them inside a version of another.
pub(super) fn extend(tree: &Tree, declared: Vec<Group>) -> Result<Vec<Group>> {
    let found = series_in(tree, declared)?.into_iter();
    let mut found: Vec<(Demand, Group)> =
        found.filter_map(|group| Some((demand(tree, &group)?, group))).collect();

    // A series that shares a version with a surer one is a translation or a component of it.
    let names = |wanted: &dyn Fn(&(Demand, Group)) -> bool| -> BTreeSet<String> {
        let members = found.iter().filter(|found| wanted(found)).flat_map(|(_, group)| &group.members);
        members.map(|member| member.name.clone()).collect()
    };
    let (sure, doubtful) = (names(&|(demand, _)| *demand < Demand::ToBeAlone), folders(&found));
    let several = names(&|(demand, group)| *demand < Demand::ToBeAlone && group.members.len() > 1);
    found.retain(|(demand, group)| {
        let is_among =
            |names: &BTreeSet<String>| group.members.iter().any(|member| names.contains(&member.name));
        // A lone `api/v1/` adds no version to those of `docs/`.
        let is_stray = group.members.len() == 1 && !several.is_empty() && !is_among(&several);
        let is_section =
            *demand == Demand::ToBeAlone && !is_among(&sure) && has_neighbours(tree, group, &doubtful);
        *demand == Demand::Nothing || has_components(tree) || !(is_stray || is_section)
    });

    let files: usize = found.iter().map(|(_, group)| group.files()).sum();
    let is_enough = match found.iter().map(|(demand, _)| *demand).min() {
        Some(Demand::Nothing) => true,
        Some(Demand::Fifth) => 5 * files >= tree.files.len(),
        _ => 2 * files >= tree.files.len(),
    };
    Ok(found.into_iter().filter(|_| is_enough).map(|(_, group)| group).collect())
}

fn series_in(tree: &Tree, mut groups: Vec<Group>) -> Result<Vec<Group>> {
    let declared: Vec<String> = groups.iter().map(|group| group.parent.clone()).collect();
    let mut taken: BTreeSet<String> =
        groups.iter().flat_map(|group| group.stand_ins.iter().cloned()).collect();
    taken.extend(groups.iter().flat_map(|group| &group.members).map(|member| member.folder.clone()));
    let is_free = |folder: &str| !declared.iter().any(|parent| is_within(parent, folder));

    let mut todo = VecDeque::from([(String::new(), 0)]);
    while let Some((parent, depth)) = todo.pop_front() {
        let names = &tree.folders[&parent];
        if !declared.contains(&parent) && names.iter().any(|name| Look::of(name) != Look::Other) {
            let (mut members, others) = series::among(tree, &parent, Vec::new(), &is_free);
            members.extend(series::root_release(tree, &parent, &members).filter(|_| is_free(&parent)));
            let is_series = match &members[..] {
                [] => false,
                // One version must be all that its parent holds, but for a front page and the like.
                [only] => others.is_empty() && 2 * only.pages.len() >= tree.inside(&parent).count(),
                _ => !series::are_chapters(tree, &members)?,
            };
            // Nor are there versions inside a chapter.
            if is_series || members.len() > 1 {
                taken.extend(members.iter().map(|member| member.folder.clone()));
            }
            if is_series {
                let evidence =
                    manifest::broken_line(tree, &parent)?.map_or(Evidence::Names, Evidence::BrokenManifest);
                groups.push(Group::new(&parent, evidence, members));
            }
        }
        if depth < PREFIX_DEPTH && !taken.contains(&parent) {
            // A branch such as `release/1.0` takes the folder around it too.
            let is_open = |folder: &String| {
                let inside =
                    taken.range(format!("{folder}/")..).next().is_some_and(|other| is_within(other, folder));
                !taken.contains(folder) && (!inside || !is_free(folder))
            };
            todo.extend(
                names
                    .iter()
                    .map(|name| join(&parent, name))
                    .filter(is_open)
                    .map(|folder| (folder, depth + 1)),
            );
        }
    }
    Ok(groups)
}

/// `None` if nothing would make the series versions.
fn demand(tree: &Tree, group: &Group) -> Option<Demand> {
    let (parent_name, members) = (file_name(&group.parent), &group.members);
    let releases = members.iter().filter(|member| Look::of(&member.name) == Look::Release).count();
    let is_usual = HOMES.contains(&parent_name)
        || is_language(parent_name)
        || has_components(tree)
        || members.iter().any(|member| tree.builds.contains(&member.folder));
    let has_clear_name =
        members.iter().any(|member| member.name.contains('.') || is_unmistakable(&member.name));
    match series::recurs(members) {
        _ if group.evidence == Evidence::Manifest || (HOMES.contains(&parent_name) && releases > 1) => {
            Some(Demand::Nothing)
        }
        false if ARCHIVES.contains(&parent_name) => None,
        true if is_usual => Some(Demand::Fifth),
        _ if is_usual || has_clear_name => Some(Demand::Half),
        _ => Some(Demand::ToBeAlone),
    }
}

/// The folders of the series that could as well be sections.
fn folders(found: &[(Demand, Group)]) -> Vec<String> {
    let doubtful = found.iter().filter(|(demand, _)| *demand == Demand::ToBeAlone);
    doubtful.flat_map(|(_, group)| &group.members).map(|member| member.folder.clone()).collect()
}

/// Whether a page outside the `doubtful` folders lies beside the group's parent.
fn has_neighbours(tree: &Tree, group: &Group, doubtful: &[String]) -> bool {
    let around = parent(&group.parent);
    // A front page may stand beside numbered versions, but `main` and `dev` need to be alone.
    let is_numbered = group.members.iter().any(|member| Look::of(&member.name).is_numbered());
    let mut pages = tree.inside(around).filter(|path| !is_numbered || series::is_distinctive(path));
    pages.any(|path| !doubtful.iter().any(|folder| is_within(&join(around, path), folder)))
}

/// Whether the site's generator gives each component versions of its own.
fn has_components(tree: &Tree) -> bool {
    tree.folders[""].iter().any(|name| any_lists(|profile| profile.component_sites, name))
}

/// Such as `fr`, `pt-br` or `zh_Hans`.
fn is_language(name: &str) -> bool {
    let (language, region) = name.split_once(['-', '_']).unwrap_or((name, ""));
    language.len() == 2 && language.bytes().all(|byte| byte.is_ascii_lowercase()) && region.len() <= 4
}
