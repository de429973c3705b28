//! Finds the folders that are versions.
//!
//! A name alone proves little: `2024/` may hold a blog's posts and `dev/` a chapter for developers.
//! So a folder is a version when the site declares it, or when its name fits and its pages bear
//! that out, by recurring in its siblings or by making up most of the site.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::filter::file_name;
use super::names::{Look, is_unmistakable};
use super::tree::{Tree, ancestors, as_prefix};
use super::{alias, manifest, meta_tags, plausible};
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::read::split_extension;

/// How many folders deep a parent of versions is looked for, as in `site/docs/en/`.
const PREFIX_DEPTH: usize = 4;

/// What versions were told by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    Manifest,
    MetaTags,
    Names,
    /// Names, since the manifest has a syntax error on this line.
    BrokenManifest(usize),
}

/// The versions in one folder. A site has several groups if it has several languages or components.
pub(super) struct Group {
    pub(super) parent: String,
    pub(super) evidence: Evidence,
    pub(super) members: Vec<Member>,
    /// Folders and links in `parent` that only stand for a member.
    pub(super) stand_ins: BTreeSet<String>,
}

/// One version in a group.
pub(super) struct Member {
    pub(super) name: String,
    pub(super) aliases: Vec<String>,
    /// Its folder, which is the group's parent for a release that has none of its own.
    pub(super) folder: String,
    /// The locations of its files.
    pub(super) files: Vec<String>,
    /// The site calls it a version, so it is one even if it equals another.
    pub(super) declared: bool,
}

impl Group {
    /// Whether some telling path is in more than one of its versions.
    pub(super) fn recurs(&self) -> bool {
        Tally::of(&self.members).recurring(&self.members) > 0
    }
}

impl Member {
    pub(super) fn in_folder(tree: &Tree, name: &str, folder: String) -> Self {
        let files = tree.inside(&folder).map(|path| join(&folder, path)).collect();
        Self { name: name.into(), aliases: Vec::new(), folder, files, declared: false }
    }

    /// Its files, by their paths inside its folder.
    pub(super) fn paths(&self) -> impl Iterator<Item = &str> {
        let skip = as_prefix(&self.folder).len();
        self.files.iter().map(move |file| &file[skip..])
    }
}

/// The groups of versions in a tree, none of them inside a version of another.
pub(super) fn find(tree: &Tree) -> Result<Vec<Group>> {
    let mut groups = if tree.manifests.contains("") { by_folders(tree)? } else { Vec::new() };
    if !groups.iter().any(|group| group.evidence == Evidence::Manifest) {
        groups = meta_tags::find(tree)?;
    }
    if groups.is_empty() {
        groups = by_folders(tree)?;
    }
    for group in &mut groups {
        alias::resolve(tree, group)?;
    }
    groups.retain(|group| !group.members.is_empty());
    Ok(groups)
}

fn by_folders(tree: &Tree) -> Result<Vec<Group>> {
    let mut groups = Vec::new();

    let mut todo = VecDeque::from([(String::new(), 0)]);
    while let Some((parent, depth)) = todo.pop_front() {
        let mut claimed = BTreeSet::new();
        if let Some(group) = group_in(tree, &parent)? {
            claimed = group.members.iter().map(|member| member.folder.clone()).collect();
            groups.push(group);
        }
        if depth < PREFIX_DEPTH && !claimed.contains(&parent) {
            let inner = tree.folders[&parent].iter().map(|name| join(&parent, name));
            let free = |folder: &String| {
                let first_inside = claimed.range(as_prefix(folder)..).next();
                !claimed.contains(folder)
                    && first_inside.is_none_or(|other| !other.starts_with(&as_prefix(folder)))
            };
            todo.extend(inner.filter(free).map(|folder| (folder, depth + 1)));
        }
    }
    plausible::keep(tree, &mut groups);
    Ok(groups)
}

/// The versions among the folders in `parent`, if there are any.
fn group_in(tree: &Tree, parent: &str) -> Result<Option<Group>> {
    let (mut declared, mut evidence) = (BTreeMap::new(), Evidence::Names);
    if tree.manifests.contains(parent) {
        match manifest::parse(&tree.peek(&join(parent, "versions.json"))?) {
            Ok(versions) => declared = versions,
            Err(fault) => evidence = Evidence::BrokenManifest(fault.line()),
        }
    }
    let names = &tree.folders[parent];
    if !names.iter().any(|name| declared.contains_key(name) || Look::of(name) != Look::Other) {
        return Ok(None);
    }
    let declared_aliases: BTreeSet<&String> = declared.values().flatten().collect();
    let mut stand_ins = BTreeSet::new();
    let mut folders = Vec::new();
    for name in names {
        let mut member = Member::in_folder(tree, name, join(parent, name));
        if let Some(aliases) = declared.get(name) {
            (member.aliases, member.declared) = (aliases.clone(), true);
        } else if declared_aliases.contains(name) {
            stand_ins.insert(member.folder);
            continue;
        }
        if !member.files.is_empty() || tree.empty.contains(&member.folder) {
            folders.push(member);
        }
    }
    if folders.iter().any(|member| member.declared) {
        evidence = Evidence::Manifest;
    }
    let (mut members, mut others) = sort_out(tree, parent, folders);
    if members.is_empty() {
        return Ok(None);
    }
    members.extend(branches(tree, &members, &mut others));
    if evidence != Evidence::Manifest {
        members.extend(root_release(tree, parent, &members));
    }
    if let Some(website) = parent.strip_suffix("versioned_docs") {
        add_docusaurus_sources(tree, website, &mut members);
    }
    let stands_alone = match &members[..] {
        // One version must be all that its parent holds, but for a front page and the like.
        [only] if !only.declared => only.files.len() * 2 >= tree.inside(parent).count() && others.is_empty(),
        _ => true,
    };
    Ok(stands_alone.then(|| Group { parent: parent.into(), evidence, members, stand_ins }))
}

/// The sources of a Docusaurus site keep `versioned_docs/version-1.0/`, and what is unreleased in `docs/`.
fn add_docusaurus_sources(tree: &Tree, website: &str, members: &mut Vec<Member>) {
    if members.iter().all(|member| member.name.starts_with("version-")) {
        members.iter_mut().for_each(|member| member.name.replace_range(.."version-".len(), ""));
        let docs =
            [join(website, "docs"), "docs".into()].into_iter().find(|docs| tree.folders.contains_key(docs));
        members.extend(docs.map(|docs| Member { declared: true, ..Member::in_folder(tree, "next", docs) }));
    }
}

/// Parts the folders in `parent` into versions and others, by their names and shared pages.
fn sort_out(tree: &Tree, parent: &str, folders: Vec<Member>) -> (Vec<Member>, Vec<Member>) {
    let look = |member: &Member| if member.declared { Look::Release } else { Look::of(&member.name) };
    let (named, mut others): (Vec<_>, Vec<_>) =
        folders.into_iter().partition(|member| look(member) != Look::Other);
    let tally = Tally::of(&named);
    let has_release = named.iter().any(|member| look(member) == Look::Release && !member.files.is_empty());
    // With no release among them, half of the pages must recur.
    let telling = named.iter().flat_map(Member::paths).filter(|path| is_telling(path)).count();
    let alike = telling > 0 && tally.recurring(&named) * 2 >= telling;

    let verdicts: Vec<bool> = named
        .iter()
        .map(|member| {
            let shares = member.paths().any(|path| tally.0[path] > 1);
            let is_built = tree.sphinx_roots.contains(&member.folder) && !tree.sphinx_roots.contains(parent);
            let is_small = member.name.parse::<u8>().is_ok() && !member.name.starts_with('0');
            match look(member) {
                Look::Release => has_release,
                Look::Channel if is_unmistakable(&member.name) || is_built => !member.files.is_empty(),
                Look::Channel => (has_release && member.name == "next") || (shares && (has_release || alike)),
                Look::Suffixed if has_release => is_built || tally.overlaps(member),
                _ if has_release => is_built || (shares && is_small) || tally.mostly_recurs(member),
                _ => is_built || alike,
            }
        })
        .collect();
    let mut members = Vec::new();
    for (member, is_version) in named.into_iter().zip(verdicts) {
        if is_version { &mut members } else { &mut others }.push(member);
    }
    (members, others)
}

/// Takes from `others` the builds of branches with any name, such as `fix-links` or `release/1.0`,
/// which sphinx-multiversion and Read the Docs put beside the releases.
fn branches(tree: &Tree, members: &[Member], others: &mut Vec<Member>) -> Vec<Member> {
    if !members.iter().any(|member| tree.sphinx_roots.contains(&member.folder)) {
        return Vec::new();
    }
    let known: BTreeSet<&str> = members.iter().flat_map(Member::paths).collect();
    let mut found = Vec::new();
    others.retain(|other| {
        let nested = tree.folders[&other.folder]
            .iter()
            .map(|name| (join(&other.name, name), join(&other.folder, name)));
        let before = found.len();
        for (name, folder) in std::iter::once((other.name.clone(), other.folder.clone())).chain(nested) {
            // `fr/latest` beside `latest` is a translation, not a branch.
            let is_translation =
                name != other.name && members.iter().any(|member| member.name == file_name(&name));
            if tree.sphinx_roots.contains(&folder) && !is_translation {
                let branch = Member::in_folder(tree, &name, folder);
                if branch.paths().filter(|path| known.contains(path)).count() * 2 >= branch.files.len() {
                    found.push(branch);
                    if name == other.name {
                        break;
                    }
                }
            }
        }
        found.len() == before
    });
    found
}

/// The pages around the version folders, if they are one more version of the same pages.
fn root_release(tree: &Tree, parent: &str, members: &[Member]) -> Option<Member> {
    let folders: BTreeSet<&str> = members.iter().map(|member| member.folder.as_str()).collect();
    let mut root = Member::in_folder(tree, "current", parent.into());
    root.files.retain(|file| !ancestors(file).any(|folder| folders.contains(folder)));
    let around: BTreeSet<&str> = root.paths().collect();
    let mirrors = |member: &Member| {
        let telling: Vec<&str> = member.paths().filter(|path| is_telling(path)).collect();
        let shared = telling.iter().filter(|path| around.contains(*path)).count();
        shared > 0 && shared * 2 >= telling.len()
    };
    let is_free = members.iter().all(|member| member.name != root.name);
    (is_free && members.iter().any(mirrors)).then_some(root)
}

/// Whether a path that two folders share says that they hold the same documents. Every folder may
/// have an `index.html`, and every year a `01/`.
pub(super) fn is_telling(path: &str) -> bool {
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

    /// How many of these members' files have a telling path that another folder has too.
    fn recurring(&self, members: &[Member]) -> usize {
        members.iter().flat_map(Member::paths).filter(|path| self.0[path] > 1 && is_telling(path)).count()
    }

    /// Whether another folder has one of its telling paths, or all of its paths.
    fn overlaps(&self, member: &Member) -> bool {
        self.recurring(std::slice::from_ref(member)) > 0
            || (!member.files.is_empty() && member.paths().all(|path| self.0[path] > 1))
    }

    fn mostly_recurs(&self, member: &Member) -> bool {
        let recurring = self.recurring(std::slice::from_ref(member));
        recurring > 0 && recurring * 2 >= member.files.len()
    }
}
