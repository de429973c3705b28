//! Finds the versions that a `versions.json` declares: mike's list, or a plain list of names.

use std::collections::BTreeSet;

use serde_json::Value;

use super::group::{Evidence, Group, Member};
use super::paths::{ancestors, is_within};
use super::series;
use super::tree::Tree;
use crate::Result;
use crate::build::VersionSpec;
use crate::ingest::files::join;
use crate::ingest::read::plain_text;

/// A group for each manifest, at any depth, that names a folder beside it.
pub(super) fn find(tree: &Tree) -> Result<Vec<Group>> {
    let mut groups: Vec<Group> = Vec::new();
    let mut folders = BTreeSet::new();
    // A folder sorts before what is in it.
    for parent in &tree.manifests {
        if ancestors(&join(parent, "versions.json")).any(|folder| folders.contains(folder)) {
            continue;
        }
        let Ok(entries) = parse(tree, parent)? else { continue };
        let entries = entries.as_array().into_iter().flatten();
        let mut declared: Vec<Member> = entries.filter_map(|entry| member(tree, parent, entry)).collect();
        declared.sort_by(|a, b| a.name.cmp(&b.name));
        declared.dedup_by(|a, b| a.name == b.name);
        if declared.is_empty() {
            continue;
        }
        let aliases = declared.iter().flat_map(|member| &member.aliases).map(|alias| join(parent, alias));
        let is_version = |folder: &String| declared.iter().any(|member| member.folder == *folder);
        let stand_ins: BTreeSet<String> =
            aliases.filter(|folder| *folder != *parent && !is_version(folder)).collect();
        // A folder with a manifest of its own is another site, deployed under a prefix.
        let is_free = |folder: &str| {
            !stand_ins.contains(folder) && !tree.manifests.iter().any(|other| is_within(other, folder))
        };
        let (members, _) = series::among(tree, parent, declared, &is_free);
        folders.extend(members.iter().map(|member| member.folder.clone()).chain(stand_ins.iter().cloned()));
        groups.push(Group { stand_ins, ..Group::new(parent, Evidence::Manifest, members) });
    }
    Ok(groups)
}

/// The versions that the manifest in `parent` lists, whether or not their folders are there.
pub(super) fn listed(tree: &Tree, parent: &str) -> Result<Vec<VersionSpec>> {
    let entries = parse(tree, parent)?.unwrap_or_default();
    Ok(entries.as_array().into_iter().flatten().filter_map(version).collect())
}

fn version(entry: &Value) -> Option<VersionSpec> {
    let name = entry.as_str().or_else(|| entry["version"].as_str())?;
    let aliases = entry["aliases"].as_array().into_iter().flatten().filter_map(Value::as_str);
    Some(VersionSpec { aliases: aliases.map(String::from).collect(), ..VersionSpec::named(name) })
}

/// The line on which the manifest in `parent` stops being JSON, if there is one and it does.
pub(super) fn broken_line(tree: &Tree, parent: &str) -> Result<Option<usize>> {
    Ok(if tree.manifests.contains(parent) {
        parse(tree, parent)?.err().map(|fault| fault.line())
    } else {
        None
    })
}

fn parse(tree: &Tree, parent: &str) -> Result<serde_json::Result<Value>> {
    Ok(serde_json::from_str(&plain_text(&tree.peek(&join(parent, "versions.json"))?).unwrap_or_default()))
}

fn member(tree: &Tree, parent: &str, entry: &Value) -> Option<Member> {
    let VersionSpec { name, aliases, .. } = version(entry)?;
    let folder = join(parent, tree.folders[parent].iter().find(|folder| **folder == name)?);
    let member = Member {
        aliases,
        // The site's own picker does not offer it.
        is_latest: (entry["properties"]["hidden"] == true).then_some(false),
        ..Member::in_folder(tree, &name, &folder).declared()
    };
    (!member.pages.is_empty() || tree.empty.contains(&folder)).then_some(member)
}
