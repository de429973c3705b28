//! Gives every file its path and versions, among the versions that were found.
//!
//! With one group, a page's path is its path inside the version's folder. With several, the group's
//! own folder comes first, as in `fr/intro.html`. A page outside all version folders belongs to every
//! version.

use std::collections::{BTreeMap, BTreeSet};

use super::filter::SiteOptions;
use super::group::{Evidence, Group, Member, Page};
use super::lineup::{self, Lineup};
use super::listing::{Site, SiteFile};
use super::manifest;
use super::paths::{ancestors, as_prefix, is_within};
use super::tree::Tree;
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::plan::Area;
use crate::ingest::read::{Format, Outcome};
use crate::ingest::report::counted;
use crate::ingest::skip::Skip;

pub(super) fn assemble(tree: &mut Tree, mut groups: Vec<Group>, options: &SiteOptions) -> Result<Site> {
    groups.sort_by_key(|group| std::cmp::Reverse(group.files()));
    let Lineup { versions, shown } = lineup::of(&groups);
    let mut site = Site { versions, ..Site::default() };
    if let Some(group) = groups.first().filter(|group| group.evidence == Evidence::Manifest) {
        site.listed = manifest::listed(tree, &group.parent)?;
    }
    // The group that each path belongs to.
    let mut taken = BTreeMap::new();
    for (number, (group, shown)) in groups.iter().zip(shown).enumerate() {
        let prefix = if groups.len() > 1 { group.prefix.as_str() } else { "" };
        let mut chosen = Vec::new();
        for member in &group.members {
            let found = with_linked(tree, member, group).into_iter().map(|Page { path, location }| {
                let path = join(prefix, &path);
                let is_own = *taken.entry(path.clone()).or_insert(number) == number;
                Page { path: if is_own { path } else { format!("/{location}") }, location }
            });
            chosen.push(Site::choose(tree, found.collect(), "", options)?);
        }
        for (version, member) in (0..).zip(shown) {
            let files = member.into_iter().flat_map(|member| &chosen[member]);
            site.files.extend(files.map(|file| SiteFile {
                version,
                area: Area::Versioned(number),
                ..file.clone()
            }));
        }
    }

    // A glob such as `2.*/**` picks versions. One that picks pages leaves every version in the history.
    if site.files.iter().any(|file| options.filter.selects(&[&file.path]).is_err()) {
        site.drop_empty_versions();
    }

    let outside = outside(tree, &groups);
    let taken: BTreeSet<String> = site.files.iter().map(|file| file.path.clone()).collect();
    let mut shared = 0;
    for mut file in Site::choose(tree, outside, "", options)? {
        // Settled here, so that the summary does not count a site's front redirect as a page.
        if options.reads_html()
            && Format::of(&file.path) == Format::Html
            && !file.is_kept
            && let Ok(Outcome::Skipped(skip @ (Skip::Redirect | Skip::NotFound))) =
                tree.reader.read_alone(&file.path, &tree.peek(&file.location)?)
        {
            tree.skipped.push((file.location, skip));
            continue;
        }
        if taken.contains(&file.path) {
            file.path.insert(0, '/');
        }
        let versions = 0..site.versions.len() as u32;
        site.files.extend(versions.map(|version| SiteFile { version, area: Area::Shared, ..file.clone() }));
        shared += 1;
    }
    site.detected = summary(&site, &groups, shared);
    Ok(site)
}

/// A member's pages, with those of the folders that it links to outside itself.
fn with_linked(tree: &mut Tree, member: &Member, group: &Group) -> Vec<Page> {
    let mut pages = member.pages.clone();
    if member.folder == group.parent {
        return pages;
    }
    let prefix = as_prefix(&member.folder);
    let links = tree.links.range(prefix.clone()..).take_while(|(link, _)| link.starts_with(&prefix));
    let links: Vec<(String, String)> = links.map(|(link, target)| (link.clone(), target.clone())).collect();
    for (link, target) in links {
        if !is_within(&target, &member.folder) && !is_within(&member.folder, &target) {
            pages
                .extend(tree.inside(&target).filter_map(|path| Page::of(&member.folder, &join(&link, path))));
            tree.links.remove(&link);
        }
    }
    pages
}

/// The files that belong to no version and to no stand-in for one. Notes the links left unused.
fn outside(tree: &mut Tree, groups: &[Group]) -> Vec<Page> {
    let members = groups.iter().flat_map(|group| &group.members);
    let versioned: BTreeSet<&str> =
        members.flat_map(|member| &member.pages).map(|page| &*page.location).collect();
    let stand_ins: BTreeSet<&str> =
        groups.iter().flat_map(|group| &group.stand_ins).map(String::as_str).collect();
    let is_stand_in =
        |path: &str| stand_ins.contains(path) || ancestors(path).any(|folder| stand_ins.contains(folder));

    let unused = tree.links.keys().filter(|link| !is_stand_in(link));
    tree.skipped.extend(unused.map(|link| (link.clone(), Skip::RepeatedFolder)));
    let free = tree.inside("").filter(|file| !versioned.contains(file) && !is_stand_in(file));
    free.filter_map(|file| Page::of("", file)).collect()
}

fn summary(site: &Site, groups: &[Group], shared: u64) -> String {
    let evidence = match groups.first().map(|group| group.evidence) {
        Some(Evidence::Manifest) => "versions.json",
        Some(Evidence::MetaTags) => "docsearch:version tags",
        _ => "folder names",
    };
    let mut line = format!("{}, from {evidence}", site.describe_versions());
    match groups {
        [only] if only.parent.is_empty() => {}
        [only] => line += &format!(" in {}/", only.parent),
        _ => line += &format!(" in {} folders", groups.len()),
    }
    if let Some(Evidence::BrokenManifest(number)) = groups.first().map(|group| group.evidence) {
        line += &format!("; versions.json was not used, since line {number} is not valid JSON");
    }
    if shared > 0 {
        line += &format!("; every version also gets the {} outside them", counted(shared, "file"));
    }
    line
}
