//! Finds the versions in a site's sources, where a generator's profile knows their layout.

use super::group::{Evidence, Group, Member};
use super::tree::Tree;
use crate::ingest::files::join;
use crate::ingest::generators::PROFILES;

pub(super) fn find(tree: &Tree) -> Vec<Group> {
    let groups = tree.folders.iter().filter_map(|(parent, names)| {
        let sources = PROFILES.iter().find_map(|profile| (profile.sources)(parent))?;
        let released = names.iter().filter_map(|folder| {
            let name =
                folder.strip_prefix(sources.folder_prefix).filter(|name| !matches!(*name, "" | "next"))?;
            Some(Member::in_folder(tree, name, &join(parent, folder)))
        });
        let unreleased = sources.unreleased.iter().find(|&folder| tree.folders.contains_key(folder));
        let next = unreleased
            .map(|folder| Member { is_latest: Some(false), ..Member::in_folder(tree, "next", folder) });
        let members = released.chain(next).filter(|member| !member.pages.is_empty()).map(Member::declared);
        Some(Group {
            prefix: sources.path_prefix,
            ..Group::new(parent, Evidence::Sources, members.collect())
        })
    });
    let groups: Vec<Group> = groups.filter(|group| !group.members.is_empty()).collect();
    // Translations alone are no versions.
    let has_release = groups.iter().flat_map(|group| &group.members).any(|member| member.is_latest.is_none());
    if has_release { groups } else { Vec::new() }
}
