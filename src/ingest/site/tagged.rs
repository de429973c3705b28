//! Finds versions from the `<meta>` tags in which each page names its own.
//!
//! A version may then lie under any path, and the default release usually has no folder: its pages
//! lie around the folders of the others. A folder that is named after its pages' tag is taken at its
//! word. For any other version, the folder is the one in which its pages have paths that those of
//! other versions end in.

use std::collections::{BTreeMap, BTreeSet};

use super::group::{Evidence, Group, Member, Page};
use super::names::Look;
use super::paths::{ancestors, common_folder, file_name, is_within, parent};
use super::tree::Tree;
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::generators::Claim;
use crate::ingest::read::{Format, claim_in_head};

/// How many pages, evenly spread, are tried before a site is taken to have no such tags.
const SAMPLE: usize = 24;

/// The tag on the docs that are still being written. Their folder is usually `next`.
const UNRELEASED: &str = "current";

/// The tagged pages of one language or docs instance.
struct Series<'a> {
    tree: &'a Tree<'a>,
    /// Each page's location, and its tag.
    pages: BTreeMap<&'a str, &'a str>,
    /// The tags at any depth in each folder.
    tags_in: BTreeMap<&'a str, BTreeSet<&'a str>>,
}

pub(super) fn find(tree: &Tree) -> Result<Vec<Group>> {
    let claims = read_claims(tree)?;
    if claims.iter().all(|(_, claim)| claim.version == claims[0].1.version) {
        return Ok(Vec::new());
    }
    let mut all: BTreeMap<&str, Series> = BTreeMap::new();
    for (page, Claim { version, series, .. }) in &claims {
        let new = || Series { tree, pages: BTreeMap::new(), tags_in: BTreeMap::new() };
        let series = all.entry(series).or_insert_with(new);
        series.pages.insert(page, version);
        ancestors(page).for_each(|folder| _ = series.tags_in.entry(folder).or_default().insert(version));
    }
    let mut groups = Vec::new();
    for series in all.values() {
        // A version's folder may hold the pages of another series.
        let is_foreign = |location: &str| {
            !series.pages.contains_key(location)
                && all.values().any(|other| other.pages.contains_key(location))
        };
        for mut group in series.groups() {
            group
                .members
                .iter_mut()
                .for_each(|member| member.pages.retain(|page| !is_foreign(&page.location)));
            group.members.retain(|member| !member.pages.is_empty());
            groups.push(group);
        }
    }
    Ok(groups)
}

/// The one release that all the tagged pages name, if they do.
pub(super) fn find_lone(tree: &Tree) -> Result<Vec<Group>> {
    let claims = read_claims(tree)?;
    let Some((_, Claim { version, .. })) = claims.first() else { return Ok(Vec::new()) };
    if version == UNRELEASED || claims.iter().any(|(_, claim)| claim.version != *version) {
        return Ok(Vec::new());
    }
    let folder = common_folder(claims.iter().map(|(page, _)| parent(page)));
    Ok(vec![Group::new(
        folder,
        Evidence::MetaTags,
        vec![Member::in_folder(tree, version, folder).declared()],
    )])
}

fn read_claims<'a>(tree: &'a Tree) -> Result<Vec<(&'a str, Claim)>> {
    let pages: Vec<&str> = tree.inside("").filter(|path| Format::of(path) == Format::Html).collect();
    let claims_of = |step: usize| {
        let mut claims = Vec::new();
        for &page in pages.iter().step_by(step) {
            claims.extend(claim_in_head(&tree.peek(page)?).map(|claim| (page, claim)));
        }
        Ok(claims)
    };
    match pages.len() / SAMPLE {
        0 | 1 => claims_of(1),
        step if claims_of(step)?.is_empty() => Ok(Vec::new()),
        _ => claims_of(1),
    }
}

impl<'a> Series<'a> {
    fn groups(&self) -> Vec<Group> {
        let mut groups = self.named_groups();
        let placed: BTreeSet<&str> = groups
            .iter()
            .flatten()
            .flat_map(|(_, member)| &member.pages)
            .map(|page| &*page.location)
            .collect();
        // Each page that is left goes to the nearest group, unless that has its version already.
        let mut loose: BTreeMap<(usize, &str), Vec<&str>> = BTreeMap::new();
        for (&page, &tag) in self.pages.iter().filter(|(page, _)| !placed.contains(*page)) {
            let nearness = |at: &usize| {
                groups[*at].first().map(|(_, first)| {
                    common_folder([parent(&first.folder), self.home(page)].into_iter()).len()
                })
            };
            let nearest = (0..groups.len()).max_by_key(nearness).unwrap_or(0);
            if groups[nearest].iter().all(|(other, _)| *other != tag) {
                loose.entry((nearest, tag)).or_default().push(page);
            }
        }
        let mut loose: Vec<_> = loose.into_iter().collect();
        // The release at the top comes first, so that no other takes its folder.
        loose.sort_by_key(|(_, pages)| common_folder(pages.iter().map(|page| self.home(page))).len());
        for ((at, tag), pages) in loose {
            let member = self.find_folder(tag, &pages, &groups[at]);
            groups[at].extend(member.map(|member| (tag, member)));
        }
        groups.into_iter().filter_map(|members| self.finish(members)).collect()
    }

    /// The folders that are named after their pages' tag, each with that tag. They are one group,
    /// unless a tag has two.
    fn named_groups(&self) -> Vec<Vec<(&'a str, Member)>> {
        let mut named: Vec<(&str, Member)> = Vec::new();
        // A folder sorts before what is in it.
        for (&folder, tags) in
            self.tags_in.iter().filter(|(folder, tags)| !folder.is_empty() && tags.len() == 1)
        {
            let (name, tag) = (file_name(folder), tags.first().copied().unwrap_or_default());
            let is_named = name == tag || (name == "next" && tag == UNRELEASED);
            // Such as `latest/`, whose pages carry the tag of the folder beside it.
            let is_copy =
                Look::of(name) == Look::Channel && self.tags_in.contains_key(&*join(parent(folder), tag));
            if (is_named || is_copy) && !named.iter().any(|(_, outer)| is_within(folder, &outer.folder)) {
                named.push((tag, Member { declared: is_named, ..self.member(name, tag, folder) }));
            }
        }
        let mut tags = BTreeSet::new();
        if named.iter().filter(|(_, member)| member.declared).all(|(tag, _)| tags.insert(*tag)) {
            return vec![named];
        }
        let mut groups: BTreeMap<String, Vec<_>> = BTreeMap::new();
        named
            .into_iter()
            .for_each(|named| groups.entry(parent(&named.1.folder).into()).or_default().push(named));
        groups.into_values().collect()
    }

    /// The folder that a page belongs to: for `docs/1.0.html`, the folder `docs/1.0` if it could be a version's.
    fn home(&self, page: &'a str) -> &'a str {
        let tag = self.pages[page];
        let is_front = |stem: &&str| file_name(stem) == tag || self.tags_in.contains_key(stem);
        page.strip_suffix(".html").filter(is_front).unwrap_or(parent(page))
    }

    fn holds_only(&self, folder: &str, tag: &str) -> bool {
        self.tags_in.get(folder).into_iter().flatten().all(|other| *other == tag)
    }

    /// Finds the folder of a version whose name does not tell.
    fn find_folder(&self, tag: &str, pages: &[&'a str], others: &[(&str, Member)]) -> Option<Member> {
        let foreign = self.pages.iter().filter(|(_, other)| **other != tag).map(|(page, _)| *page);
        let endings =
            foreign.flat_map(|page| page.match_indices('/').map(|(at, _)| &page[at + 1..]).chain([page]));
        let known: BTreeSet<&str> = endings.collect();
        let top = common_folder(self.pages.keys().map(|page| self.home(page)));
        let innermost = common_folder(pages.iter().map(|page| self.home(page)));
        let is_free =
            |folder: &&str| is_within(folder, top) && others.iter().all(|(_, other)| other.folder != *folder);
        let folders = [innermost].into_iter().chain(ancestors(innermost)).filter(is_free);
        let shared = |folder: &str| {
            pages
                .iter()
                .filter_map(|page| Page::of(folder, page))
                .filter(|page| known.contains(&*page.path))
                .count()
        };
        let is_own = |folder: &str| self.holds_only(folder, tag);
        // Of equals the last is taken, which is the outermost.
        let folder = folders.max_by_key(|folder| {
            let shared = shared(folder);
            (shared, shared == 0 && is_own(folder))
        })?;
        let is_beside = others
            .iter()
            .any(|(_, other)| is_within(folder, parent(&other.folder)) || is_within(&other.folder, folder));
        if !others.is_empty() && !is_beside && shared(folder) == 0 {
            return None;
        }
        let (spelled, has_folder) = (file_name(folder), is_own(folder));
        let is_version_name = has_folder && Look::of(spelled) != Look::Other;
        let name = match tag {
            UNRELEASED if is_version_name => spelled,
            UNRELEASED if has_folder && folder != top => "next",
            _ => tag,
        };
        let aliases = (is_version_name && spelled != name).then(|| spelled.into()).into_iter().collect();
        let is_new = others.iter().all(|(_, other)| other.name != name);
        is_new.then(|| Member { aliases, ..self.member(name, tag, folder).declared() })
    }

    /// The pages with this tag in `folder` and beside it. In a folder of its own, untagged files too.
    fn member(&self, name: &str, tag: &str, folder: &str) -> Member {
        let mut member = Member::in_folder(self.tree, name, folder);
        let has_tag = |location: &str| self.pages.get(location) == Some(&tag);
        if !self.holds_only(folder, tag) {
            member.pages.retain(|page| has_tag(&page.location));
        }
        let front = format!("{folder}.html");
        if has_tag(&front) && member.paths().all(|path| path != "index.html") {
            member.pages.extend(Page::of(folder, &front));
        }
        member
    }

    fn finish(&self, members: Vec<(&str, Member)>) -> Option<Group> {
        let mut members: Vec<Member> = members.into_iter().map(|(_, member)| member).collect();
        // Pages that all have one tag are not versioned, unless their folder says so.
        let top = match &members[..] {
            [] => return None,
            [only] => Some(parent(&only.folder)).filter(|_| file_name(&only.folder) == only.name)?,
            _ => common_folder(members.iter().map(|member| &*member.folder)),
        };
        let top = top.to_owned();
        // An archived release may be older than the tags.
        let untagged =
            self.tree.folders.get(&top).into_iter().flatten().filter(|name| Look::of(name) == Look::Release);
        let untagged = untagged.map(|name| Member::in_folder(self.tree, name, &join(&top, name)));
        let is_new = |old: &Member| {
            !self.tags_in.contains_key(&*old.folder) && members.iter().all(|member| member.name != old.name)
        };
        let untagged: Vec<Member> = untagged.filter(|old| !old.pages.is_empty() && is_new(old)).collect();
        members.extend(untagged);
        Some(Group::new(&top, Evidence::MetaTags, members))
    }
}
