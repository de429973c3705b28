//! Makes one list of versions from several groups, and says what each group shows in each.
//!
//! Versions of the same name are one. A group that lacks a version shows its nearest earlier release
//! there. In the latest version every group shows its own latest, so that the default search covers
//! each component and language as the site itself offers it, and no prerelease.

use std::collections::{BTreeMap, BTreeSet};

use super::group::{Evidence, Group, Member};
use super::names::compare_versions;
use super::paths::as_prefix;
use crate::build::VersionSpec;

/// The aliases that make a version the latest, strongest first.
const DECIDING: [&str; 2] = ["stable", "latest"];

pub(super) struct Lineup {
    /// Oldest first.
    pub(super) versions: Vec<VersionSpec>,
    /// For each group and version, the member that it shows.
    pub(super) shown: Vec<Vec<Option<usize>>>,
}

/// Each group's members are sorted oldest first. The first group that has a version gives it its folder.
pub(super) fn of(groups: &[Group]) -> Lineup {
    let mut versions = merged(groups);
    let latests: Vec<Option<usize>> = groups.iter().map(latest_member).collect();
    let latest = common_latest(groups, &latests, &mut versions);
    let shown = groups.iter().zip(latests).map(|(group, own_latest)| {
        let (mut next, mut earlier) = (0, None);
        let shown = versions.iter().map(|version| {
            let own = group.members.get(next).filter(|member| member.name == version.name).map(|_| next);
            next += usize::from(own.is_some());
            earlier = own.filter(|&own| Some(own) <= own_latest).or(earlier);
            own.or(if Some(&version.name) == latest.as_ref() { own_latest } else { earlier })
        });
        shown.collect()
    });
    let shown = shown.collect();
    if let Some(at) = versions.iter().position(|version| Some(&version.name) == latest.as_ref()) {
        make_latest(&mut versions, at);
    }
    Lineup { versions, shown }
}

/// An alias that several versions claim goes to the newest.
fn merged(groups: &[Group]) -> Vec<VersionSpec> {
    let mut named: BTreeMap<&str, VersionSpec> = BTreeMap::new();
    for member in groups.iter().flat_map(|group| &group.members) {
        let new = || VersionSpec { folder: as_prefix(&member.folder), ..VersionSpec::named(&member.name) };
        named.entry(&member.name).or_insert_with(new).aliases.extend(member.aliases.iter().cloned());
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

/// The member that the site calls its latest, or else the latest of those that it does not rule out.
/// If it rules out all, one still counts, unless the group is only the sources of what is unreleased.
fn latest_member(group: &Group) -> Option<usize> {
    let members = &group.members;
    members.iter().rposition(|member| member.is_latest == Some(true)).or_else(|| {
        let is_named = |member: &Member| member.aliases.iter().any(|alias| DECIDING.contains(&&**alias));
        let mut open: Vec<usize> = (0..members.len())
            .filter(|&at| members[at].is_latest.is_none() || is_named(&members[at]))
            .collect();
        if open.is_empty() && group.evidence != Evidence::Sources {
            open.extend(0..members.len());
        }
        let spec = |&at: &usize| VersionSpec {
            aliases: members[at].aliases.clone(),
            ..VersionSpec::named(&members[at].name)
        };
        Some(open[VersionSpec::latest_of(&open.iter().map(spec).collect::<Vec<_>>())?])
    })
}

/// The name of the version that holds every group's latest. One is added if none can.
fn common_latest(
    groups: &[Group],
    latests: &[Option<usize>],
    versions: &mut Vec<VersionSpec>,
) -> Option<String> {
    let names: Vec<Option<&String>> =
        groups.iter().zip(latests).map(|(group, at)| Some(&group.members[(*at)?].name)).collect();
    let candidates = versions.iter().filter(|version| names.contains(&Some(&version.name)));
    let candidates: Vec<VersionSpec> = candidates.map(|version| VersionSpec::named(&version.name)).collect();
    let newest = &candidates[VersionSpec::latest_of(&candidates)?].name;
    // One component's release may have the same number as another's prerelease.
    let clashes = |(group, own): (&Group, &Option<&String>)| {
        *own != Some(newest) && group.members.iter().any(|member| member.name == *newest)
    };
    let is_free = |name: &&str| {
        !versions
            .iter()
            .any(|version| version.name == *name || version.aliases.iter().any(|alias| alias == name))
    };
    let added = ["current", "latest", "stable"].into_iter().find(is_free);
    let Some(name) = added.filter(|_| groups.iter().zip(&names).any(clashes)) else {
        return Some(newest.clone());
    };
    let at = versions.partition_point(|version| compare_versions(&version.name, name).is_lt());
    versions.insert(at, VersionSpec::named(name));
    Some(name.into())
}

/// Gives a version the alias that makes it the latest, unless it is so already.
fn make_latest(versions: &mut [VersionSpec], at: usize) {
    for alias in DECIDING.into_iter().rev() {
        if VersionSpec::latest_of(versions) != Some(at)
            && versions.iter().all(|version| version.name != alias)
        {
            versions.iter_mut().for_each(|version| version.aliases.retain(|other| other != alias));
            versions[at].aliases.push(alias.into());
        }
    }
}
