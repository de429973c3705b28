//! Which versions the result has, and where each comes from.

use std::collections::{HashMap, HashSet};

use percent_encoding::percent_decode_str;

use crate::build::{Commit, Placement, VersionSpec};
use crate::collection::{ALL, date, find_version};
use crate::ingest::plan::PlannedVersion;
use crate::ordinal::VersionId;
use crate::{Error, ErrorCode, Result, Version};

/// For each version of one origin, its index in the result if it has one.
pub(super) struct Renumbering(Vec<Option<u32>>);

impl Renumbering {
    pub(super) fn kept(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flatten().copied()
    }

    /// The indices of the versions `first` to `last`, as runs.
    pub(super) fn runs(&self, (first, last): (u32, u32)) -> Vec<(u32, u32)> {
        let mut runs: Vec<(u32, u32)> = Vec::new();
        for &index in self.0[first as usize..=last as usize].iter().flatten() {
            match runs.last_mut() {
                Some(run) if run.1 + 1 == index => run.1 = index,
                _ => runs.push((index, index)),
            }
        }
        runs
    }

    /// `placements` in the result's numbers, oldest first.
    pub(super) fn placed(&self, placements: &[Placement]) -> Vec<Placement> {
        let mut placed = Vec::new();
        for at in placements {
            let runs = self.runs((at.first, at.last)).into_iter();
            placed.extend(runs.map(|(first, last)| Placement { first, last, location: at.location.clone() }));
        }
        placed.sort_by_key(|at| at.first);
        placed
    }
}

pub(super) struct Lineup {
    pub(super) versions: Vec<PlannedVersion>,
    pub(super) of_old: Renumbering,
    pub(super) of_new: Renumbering,
    /// How many of the last versions are the source's, and take no earlier one's place.
    pub(super) added: usize,
    /// The names and aliases that the source has given out.
    pub(super) claimed: HashSet<String>,
    /// The names of those that were left out.
    pub(super) dropped: Vec<String>,
}

/// A version of an index, as it was given to the builder.
pub(super) fn planned(version: &Version) -> PlannedVersion {
    let spec = VersionSpec {
        name: version.name.clone(),
        aliases: version.aliases.clone(),
        date: version.date.as_deref().map(|iso| date::seconds(iso).into()),
        folder: percent_decode_str(&version.url).decode_utf8_lossy().into(),
    };
    PlannedVersion {
        spec,
        commit: Commit { message: version.message.clone(), url: version.commit_url.clone() },
    }
}

#[derive(Clone, Copy)]
enum Origin {
    Old(usize),
    New(usize),
}

impl Lineup {
    /// Each `new` version takes the place of the `old` one with its name, or else comes after them all.
    /// The source may have `listed` the aliases of versions that it does not hold.
    pub(super) fn new(
        old: &[Version],
        new: &[PlannedVersion],
        listed: &[VersionSpec],
        dropped: &[String],
    ) -> Result<Self> {
        let mut all: Vec<_> = (0..).zip(old).map(|(at, own)| (planned(own), Origin::Old(at))).collect();
        let by_name: HashMap<_, _> = old.iter().map(|version| &version.name).zip(0usize..).collect();
        // A name or alias that the source uses is the source's to give.
        let mut claimed: HashSet<String> = new.iter().flat_map(|own| own.spec.names()).cloned().collect();
        let mut given = Vec::new();
        for (&index, version) in listed.iter().filter_map(|own| Some((by_name.get(&own.name)?, own))) {
            let is_free =
                |alias: &&String| !by_name.contains_key(alias) && !matches!(alias.as_str(), "" | ALL);
            let aliases =
                version.aliases.iter().filter(is_free).filter(|&alias| claimed.insert(alias.clone()));
            given.push((index, aliases.cloned().collect::<Vec<_>>()));
        }
        all.iter_mut().for_each(|(version, _)| version.spec.aliases.retain(|alias| !claimed.contains(alias)));
        for (index, mut aliases) in given {
            aliases.sort();
            all[index].0.spec.aliases = aliases;
        }
        for (at, version) in new.iter().enumerate() {
            let mut version = version.clone();
            match by_name.get(&version.spec.name) {
                Some(&index) if matches!(all[index], (_, Origin::Old(_))) => {
                    version.spec.aliases.append(&mut all[index].0.spec.aliases);
                    all[index] = (version, Origin::New(at));
                }
                _ => all.push((version, Origin::New(at))),
            }
        }

        let is_dropped = flags(&all, old, dropped)?;
        let (of_old, of_new) = (Renumbering(vec![None; old.len()]), Renumbering(vec![None; new.len()]));
        let added = is_dropped[old.len()..].iter().filter(|&&is_dropped| !is_dropped).count();
        let mut lineup = Self { versions: Vec::new(), of_old, of_new, added, claimed, dropped: Vec::new() };
        for ((version, origin), is_dropped) in all.into_iter().zip(is_dropped) {
            if is_dropped {
                lineup.dropped.push(version.spec.name);
                continue;
            }
            let index = Some(lineup.versions.len() as u32);
            match origin {
                Origin::Old(at) => lineup.of_old.0[at] = index,
                Origin::New(at) => lineup.of_new.0[at] = index,
            }
            lineup.versions.push(version);
        }
        lineup.check().map(|()| lineup)
    }

    fn check(&self) -> Result<()> {
        let refuse = |message: String| Err(Error::new(ErrorCode::BadArgument, message));
        let names: HashSet<_> = self.versions.iter().map(|version| &version.spec.name).collect();
        let mut aliases = self.versions.iter().flat_map(|version| &version.spec.aliases);
        match aliases.find(|alias| names.contains(alias)) {
            _ if names.is_empty() => refuse("every version would be dropped".into()),
            Some(alias) => refuse(format!(
                "the source has the alias \"{alias}\", which names a version of the earlier index; drop that one"
            )),
            None => Ok(()),
        }
    }
}

/// Whether each of `all` is named in `dropped`. A name means what it does in the earlier index, which lets
/// a build drop a version whose alias or name the source takes over.
fn flags(all: &[(PlannedVersion, Origin)], old: &[Version], dropped: &[String]) -> Result<Vec<bool>> {
    let mut flags = vec![false; all.len()];
    for name in dropped {
        let has_name = |(version, _): &(PlannedVersion, _)| version.spec.names().any(|own| own == name);
        // Unless a version is called so, `latest` would stand for one that the user has not named.
        let in_old = (!old.is_empty()).then(|| find_version(old, VersionId(u32::MAX), name).ok()).flatten();
        let index = in_old.flatten().map(usize::from).filter(|&index| index < old.len());
        let index = index.or_else(|| all.iter().position(has_name)).ok_or_else(|| {
            let name_of = |own: Option<&(PlannedVersion, _)>| own.map(|own| own.0.spec.name.clone());
            let (oldest, newest) = (name_of(all.first()), name_of(all.last()));
            let range =
                oldest.zip(newest).map(|(oldest, newest)| format!("; they go from {oldest} to {newest}"));
            let message = format!("there is no version \"{name}\" to drop{}", range.unwrap_or_default());
            Error::new(ErrorCode::UnknownVersion, message)
        })?;
        flags[index] = true;
    }
    Ok(flags)
}
