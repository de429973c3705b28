//! Makes one list of versions from the groups that were found, and gives every page its place.
//!
//! - With one group, a page's path is its path inside the version's folder. With several, the
//!   group's own folder comes first (`fr/intro.html`), and versions of the same name are one.
//! - A group that lacks a version is represented there by its nearest earlier one, so that a search
//!   of the latest version covers every component and language.
//! - A page outside all version folders belongs to every version.

use std::collections::{BTreeMap, BTreeSet};

use super::layout::{Evidence, Group, Member};
use super::names::compare_versions;
use super::pages::{self, Page};
use super::tree::{Tree, ancestors, as_prefix, is_within};
use super::{Site, SiteFile, SiteOptions, plain_version};
use crate::Result;
use crate::build::VersionSpec;
use crate::ingest::files::join;
use crate::ingest::read::{Format, Outcome, Skip};

/// How many versions the summary names before it shortens the list.
const LISTED: usize = 12;

pub(super) fn assemble(tree: &mut Tree, mut groups: Vec<Group>, options: &SiteOptions) -> Result<Site> {
    // The largest group comes first, and gives a version its folder.
    groups.sort_by_key(|group| {
        std::cmp::Reverse(group.members.iter().map(|member| member.files.len()).sum::<usize>())
    });
    let mut site = Site::of(list(&groups));
    let places: BTreeMap<String, u32> =
        site.versions.iter().map(|version| version.name.clone()).zip(0..).collect();
    let count = places.len() as u32;

    for group in &groups {
        let prefix = if groups.len() > 1 { group.parent.as_str() } else { "" };
        let firsts: Vec<u32> =
            group.members.iter().map(|member| places[&member.name]).chain([count]).collect();
        for (member, range) in group.members.iter().zip(firsts.windows(2)) {
            let found = locations(tree, member, group).into_iter().map(|location| Page {
                path: join(prefix, &location[as_prefix(&member.folder).len()..]),
                location,
            });
            for page in pages::choose(tree, found.collect(), "", options)? {
                site.place(tree, &page, range[0]..range[1]);
            }
        }
    }

    // A glob such as `2.*/**` picks versions. One that picks pages leaves every version in the history.
    if site.files.iter().any(|file| options.filter.selects(&[&file.path]).is_err()) {
        site.drop_empty_versions();
    }
    let count = site.versions.len() as u32;

    let outside = outside(tree, &groups);
    let outside = pages::choose(tree, outside, "", options)?;
    let taken: BTreeSet<String> = site.files.iter().map(|file| file.path.clone()).collect();
    let mut shared = 0;
    for mut page in outside {
        // Settled here, so that the summary does not count a site's front redirect as a page.
        if options.reads_html()
            && Format::of(&page.path) == Format::Html
            && let Ok(Outcome::Skipped(skip @ (Skip::Redirect | Skip::NotFound))) =
                tree.reader.read(&page.path, &tree.peek(&page.location)?)
        {
            tree.skipped.push((page.location, skip));
            continue;
        }
        if taken.contains(&page.path) {
            page.path.insert(0, '/');
        }
        site.place(tree, &page, 0..count);
        shared += 1;
    }
    site.detected = summary(&site.versions, &groups, shared);
    Ok(site)
}

impl Site {
    fn drop_empty_versions(&mut self) {
        let used: BTreeSet<u32> = self.files.iter().map(|file| file.version).collect();
        let used: Vec<u32> = used.into_iter().collect();
        self.versions = used.iter().map(|&place| self.versions[place as usize].clone()).collect();
        for file in &mut self.files {
            file.version = used.partition_point(|&place| place < file.version) as u32;
        }
    }
    fn place(&mut self, tree: &Tree, page: &Page, versions: std::ops::Range<u32>) {
        self.files.extend(versions.map(|version| SiteFile {
            path: page.path.clone(),
            version,
            file: tree.on_disk(&page.location),
            location: page.location.clone(),
        }));
    }
}

/// The versions of all groups, oldest first. An alias that several claim goes to the newest.
fn list(groups: &[Group]) -> Vec<VersionSpec> {
    let mut named: BTreeMap<&str, VersionSpec> = BTreeMap::new();
    for member in groups.iter().flat_map(|group| &group.members) {
        let version = named
            .entry(&member.name)
            .or_insert_with(|| plain_version(&member.name, as_prefix(&member.folder)));
        version.aliases.extend(member.aliases.iter().cloned());
    }
    let mut taken: BTreeSet<String> = named.keys().map(|&name| name.into()).chain(["all".into()]).collect();
    let mut versions: Vec<VersionSpec> = named.into_values().collect();
    versions.sort_by(|a, b| compare_versions(&a.name, &b.name));
    for version in versions.iter_mut().rev() {
        version.aliases.sort();
        version.aliases.retain(|alias| !alias.is_empty() && taken.insert(alias.clone()));
    }
    versions
}

/// A member's files, with those of the folders that it links to outside itself.
fn locations(tree: &mut Tree, member: &Member, group: &Group) -> Vec<String> {
    let mut files = member.files.clone();
    if member.folder == group.parent {
        return files;
    }
    let prefix = as_prefix(&member.folder);
    let links = tree.links.range(prefix.clone()..).take_while(|(link, _)| link.starts_with(&prefix));
    let links: Vec<(String, String)> = links.map(|(link, target)| (link.clone(), target.clone())).collect();
    for (link, target) in links {
        if !is_within(&target, &member.folder) && !is_within(&member.folder, &target) {
            files.extend(tree.inside(&target).map(|path| join(&link, path)));
            tree.links.remove(&link);
        }
    }
    files
}

/// The files that belong to no version and to no stand-in for one. Notes the links left unused.
fn outside(tree: &mut Tree, groups: &[Group]) -> Vec<Page> {
    let members = groups.iter().flat_map(|group| &group.members);
    let versioned: BTreeSet<&str> = members.flat_map(|member| &member.files).map(String::as_str).collect();
    let stand_ins: BTreeSet<&str> =
        groups.iter().flat_map(|group| &group.stand_ins).map(String::as_str).collect();
    let is_stand_in =
        |path: &str| stand_ins.contains(path) || ancestors(path).any(|folder| stand_ins.contains(folder));

    let unused = tree.links.keys().filter(|link| !is_stand_in(link));
    tree.skipped.extend(unused.map(|link| (link.clone(), Skip::RepeatedFolder)));
    let free = tree.inside("").filter(|file| !versioned.contains(file) && !is_stand_in(file));
    free.map(|file| Page::at(file, file)).collect()
}

/// Such as `3 versions: 1.0, 2.0 (latest), next`.
pub(super) fn describe(versions: &[VersionSpec]) -> String {
    let mut names: Vec<String> = versions
        .iter()
        .map(|version| match &version.aliases[..] {
            [] => version.name.clone(),
            aliases => format!("{} ({})", version.name, aliases.join(", ")),
        })
        .collect();
    if names.len() > LISTED {
        names.splice(2..names.len() - (LISTED - 3), ["...".into()]);
    }
    format!("{} version{}: {}", versions.len(), plural(versions.len()), names.join(", "))
}

fn summary(versions: &[VersionSpec], groups: &[Group], shared: usize) -> String {
    let evidence = match groups.first().map(|group| group.evidence) {
        Some(Evidence::Manifest) => "versions.json",
        Some(Evidence::MetaTags) => "docsearch:version tags",
        _ => "folder names",
    };
    let mut line = format!("{}, from {evidence}", describe(versions));
    match groups {
        [only] if only.parent.is_empty() => {}
        [only] => line += &format!(" in {}/", only.parent),
        _ => line += &format!(" in {} folders", groups.len()),
    }
    if let Some(Evidence::BrokenManifest(number)) = groups.first().map(|group| group.evidence) {
        line += &format!("; versions.json was not used, since line {number} is not valid JSON");
    }
    if shared > 0 {
        line += &format!("; every version also gets the {shared} file{} outside them", plural(shared));
    }
    line
}

fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}
