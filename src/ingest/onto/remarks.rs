//! Notes the outcomes that are right by the rules of `--onto`, and often not meant.

use super::lineup::Lineup;
use crate::build::VersionSpec;
use crate::collection::is_commit_name;
use crate::ingest::report::Report;
use crate::ingest::site::{ONLY_VERSION, compare_versions};

/// Whether a full build would surely put `version` before `other`.
fn is_older(version: &VersionSpec, other: &VersionSpec) -> bool {
    if is_commit_name(&version.name) {
        return version.date.zip(other.date).is_some_and(|(own, other)| own < other);
    }
    version.name.contains(|c: char| c.is_ascii_digit())
        && compare_versions(&version.name, &other.name).is_lt()
}

pub(super) fn remark(lineup: &Lineup, report: &mut Report) {
    let specs: Vec<_> = lineup.versions.iter().map(|version| version.spec.clone()).collect();
    let (earlier, added) = specs.split_at(specs.len() - lineup.added);
    let (Some(before), Some(first), Some(last)) = (earlier.last(), added.first(), added.last()) else {
        return;
    };
    let latest = &specs[VersionSpec::latest_of(&specs).unwrap_or_default()];

    if last.name == ONLY_VERSION && last.folder.is_empty() {
        report.note(
            &last.name,
            "the source names no version; put it in a folder such as 2.0/, or give NAME=DIR",
        );
    } else if is_older(first, before) {
        let rank = if latest.name == first.name { ", and is now the latest" } else { "" };
        let remedy = "to put it earlier, drop the later ones and add them again";
        report.note(&first.name, format!("it was added after {}{rank}; {remedy}", before.name));
    }
    let pins =
        |alias: &&String| matches!(alias.as_str(), "stable" | "latest") && !lineup.claimed.contains(*alias);
    if let Some(alias) = latest.aliases.iter().find(pins).filter(|_| !VersionSpec::is_prerelease(&last.name))
    {
        let remedy = "a versions.json in the source can move that";
        report.note(&latest.name, format!("it stays the latest, by its alias {alias}; {remedy}"));
    }

    // A site that keeps its newest release at the top moves the one before into a folder.
    if specs.iter().any(|version| !version.folder.is_empty()) {
        let kept = lineup.of_old.kept().map(|index| &specs[index as usize]);
        for version in kept.filter(|version| version.date.is_none()) {
            if let Some(new) = added.iter().find(|new| new.folder == version.folder) {
                let remedy = "if its pages have moved, give them in the source too";
                report.note(
                    &version.name,
                    format!("its links now lead to the pages of {}; {remedy}", new.name),
                );
            }
        }
    }
}
