//! Finds versions from the `docsearch:version` tag that Docusaurus puts on each page of the docs.
//!
//! The tags are the only way to learn the name of its default release, which has no folder: its
//! pages lie around the folders of the others.

use std::collections::{BTreeMap, BTreeSet};

use super::filter::file_name;
use super::layout::{Evidence, Group, Member};
use super::names::Look;
use super::tree::{Tree, ancestors, parent};
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::read::{Format, declared_version};

/// How many pages, evenly spread, are tried before a site is taken to have no such tags.
const SAMPLE: usize = 24;

/// The tag on the docs that are still being written. Their folder is `next`.
const UNRELEASED: &str = "current";

/// How many pages at any depth in a folder carry each tag.
type Counts<'a> = BTreeMap<&'a str, BTreeMap<&'a str, usize>>;

pub(super) fn find(tree: &Tree) -> Result<Vec<Group>> {
    let tags = read_tags(tree)?;
    let mut counts = Counts::new();
    for (page, tag) in &tags {
        for folder in ancestors(page) {
            *counts.entry(folder).or_default().entry(tag).or_default() += 1;
        }
    }
    if counts.get("").is_none_or(|tags| tags.len() < 2) {
        return Ok(Vec::new());
    }

    let mut groups: BTreeMap<&str, Vec<Member>> = BTreeMap::new();
    let mut claimed = BTreeSet::new();
    // A folder sorts before what is in it, so the outermost claims its pages first.
    for &folder in counts.keys().filter(|folder| !folder.is_empty()) {
        if !ancestors(folder).any(|outer| claimed.contains(outer))
            && let Some(member) = version_in(tree, folder, &counts)
        {
            claimed.insert(folder);
            groups.entry(parent(folder)).or_default().push(member);
        }
    }

    let mut around: BTreeMap<&str, BTreeMap<&str, Vec<String>>> = BTreeMap::new();
    for (page, tag) in tags.iter().filter(|(page, _)| !ancestors(page).any(|folder| claimed.contains(folder)))
    {
        if let Some(folder) = ancestors(page).find(|folder| groups.contains_key(folder)) {
            around.entry(folder).or_default().entry(tag).or_default().push((*page).into());
        }
    }
    let groups = groups.into_iter().map(|(folder, mut members)| {
        // An archived release may be older than the tags.
        let untagged = tree.folders[folder].iter().filter(|name| Look::of(name) == Look::Release);
        let untagged = untagged.map(|name| Member::in_folder(tree, name, join(folder, name)));
        members.extend(untagged.filter(|old| !old.files.is_empty() && !counts.contains_key(&*old.folder)));

        let tagged = around.remove(folder).unwrap_or_default().into_iter();
        let unnamed = tagged.filter(|(tag, _)| members.iter().all(|member| member.name != *tag));
        if let Some((tag, files)) = unnamed.max_by_key(|(_, files)| files.len()) {
            let aliases = vec!["latest".into()];
            members.push(Member { name: tag.into(), aliases, folder: folder.into(), files, declared: true });
        }
        Group { parent: folder.into(), evidence: Evidence::MetaTags, members, stand_ins: BTreeSet::new() }
    });
    Ok(groups.collect())
}

fn read_tags<'a>(tree: &'a Tree) -> Result<Vec<(&'a str, String)>> {
    let pages: Vec<&str> = tree.inside("").filter(|path| Format::of(path) == Format::Html).collect();
    let tags_of = |step: usize| {
        let mut tags = Vec::new();
        for &page in pages.iter().step_by(step) {
            tags.extend(declared_version(&tree.peek(page)?).map(|tag| (page, tag)));
        }
        Ok(tags)
    };
    match pages.len() / SAMPLE {
        0 | 1 => tags_of(1),
        step if tags_of(step)?.is_empty() => Ok(Vec::new()),
        _ => tags_of(1),
    }
}

/// The version that `folder` holds, if all its tags agree and its name goes with them.
fn version_in(tree: &Tree, folder: &str, counts: &Counts) -> Option<Member> {
    let name = file_name(folder);
    let (&tag, count) = counts[folder].first_key_value().filter(|_| counts[folder].len() == 1)?;
    let beside = &counts[parent(folder)];
    // A chapter called `v2` or `dev` shares its tag with the pages around it.
    let has_own_tag = beside[tag] == *count && beside.len() > 1;
    let mut member = Member::in_folder(tree, name, folder.into());
    match Look::of(name) {
        _ if name == tag || (name == "next" && tag == UNRELEASED) => member.declared = true,
        Look::Other => return None,
        _ if has_own_tag && tag == UNRELEASED => member.declared = true,
        _ if has_own_tag => {
            (member.name, member.aliases, member.declared) = (tag.into(), vec![name.into()], true);
        }
        // A copy such as `latest/`, whose pages carry the tag of the folder beside it.
        Look::Channel
            if counts.contains_key(format!("{}{tag}", &folder[..folder.len() - name.len()]).as_str()) => {}
        _ => return None,
    }
    Some(member)
}
