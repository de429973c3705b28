//! The versions that a build is given, and which of them is the latest.

use std::collections::HashSet;

use crate::collection::ALL;
use crate::error::{Error, ErrorCode, Result};
use crate::limits;

/// A version to build.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct VersionSpec {
    /// Its name. `all` is reserved.
    pub name: String,
    /// Its other names.
    pub aliases: Vec<String>,
    /// When it was made, in Unix seconds. A time outside 1970 to 2106 is left out.
    pub date: Option<i64>,
    /// Its folder inside the indexed folder, such as `2.0/`, or nothing. Not percent-encoded.
    pub folder: String,
}

impl VersionSpec {
    /// A version with a name and nothing else.
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        std::iter::once(&self.name).chain(&self.aliases)
    }
}

/// Words that mark a version as not yet released.
const UNRELEASED: &[&str] = &[
    "alpha",
    "beta",
    "canary",
    "dev",
    "devel",
    "develop",
    "development",
    "edge",
    "head",
    "latest",
    "main",
    "master",
    "next",
    "nightly",
    "pre",
    "prerelease",
    "preview",
    "rc",
    "snapshot",
    "trunk",
    "unreleased",
    "unstable",
];

/// Suffixes of a number that mark a release.
const RELEASED: &[&str] = &["final", "ga", "hotfix", "lts", "patch", "post", "release", "stable"];

fn is_unreleased(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let has_word = name.split(|c: char| !c.is_ascii_alphabetic()).any(|word| UNRELEASED.contains(&word));
    // `2.0a1`, `2.0b2` and `2.0-M3`. The dot tells them from a commit's digits.
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let lettered = stem.strip_suffix(['a', 'b', 'm']).map(|stem| stem.trim_end_matches(['-', '.']));
    let numbered = |stem: &str| stem.contains('.') && stem.ends_with(|c: char| c.is_ascii_digit());
    // As in semver, anything after `2.0-` is a prerelease, unless it says otherwise.
    let mut suffixes =
        name.match_indices('-').filter(|&(at, _)| numbered(&name[..at])).map(|(at, _)| &name[at + 1..]);
    let is_suffixed =
        suffixes.next().is_some_and(|suffix| !RELEASED.iter().any(|word| suffix.starts_with(word)));
    has_word || is_suffixed || stem.len() < name.len() && lettered.is_some_and(numbered)
}

/// The place of the latest of `versions`, of which there is at least one.
pub(super) fn latest(versions: &[VersionSpec]) -> u32 {
    let aliased =
        |alias: &str| versions.iter().rposition(|version| version.aliases.iter().any(|name| name == alias));
    let released = || versions.iter().rposition(|version| !version.names().any(|name| is_unreleased(name)));
    aliased("stable").or_else(|| aliased("latest")).or_else(released).unwrap_or(versions.len() - 1) as u32
}

pub(super) fn check(versions: &[VersionSpec]) -> Result<()> {
    let refuse = |message: String| Err(Error::new(ErrorCode::BadInput, message));
    if versions.is_empty() {
        return refuse("there is no version to index".into());
    }
    limits::within(versions.len(), limits::VERSIONS, "versions")?;
    let mut seen = HashSet::new();
    for version in versions {
        limits::within(version.folder.len(), limits::NAME_BYTES, "bytes in a path")?;
        for name in version.names() {
            limits::within(name.len(), limits::NAME_BYTES, "bytes in a version's name")?;
            if name == ALL || name.is_empty() {
                return refuse(format!(
                    "a version cannot be named \"{name}\"; give it another name with NAME=DIR"
                ));
            }
            if !seen.insert(name) {
                return refuse(format!("two versions are named \"{name}\""));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn latest_of(names: &[&str]) -> String {
        let spec = |names: &&str| {
            let mut names = names.split('=').map(String::from);
            VersionSpec { name: names.next().unwrap(), aliases: names.collect(), ..VersionSpec::default() }
        };
        let versions: Vec<_> = names.iter().map(spec).collect();
        versions[latest(&versions) as usize].name.clone()
    }

    #[test]
    fn latest_follows_aliases_then_releases_then_order() {
        assert_eq!(latest_of(&["1.0=stable", "2.0=latest", "3.0"]), "1.0");
        assert_eq!(latest_of(&["1.0", "2.0=latest", "3.0"]), "2.0");
        assert_eq!(
            latest_of(&["1.0", "1.1=dev", "2.0a1", "2.0-M3", "2.0-rc1", "v3-beta.2", "next", "latest"]),
            "1.0"
        );
        assert_eq!(latest_of(&["1.0-rc1", "next"]), "next");
        assert_eq!(latest_of(&["0123456789ab", "4dec0de112b3"]), "4dec0de112b3");
        assert_eq!(latest_of(&["1.0", "app-1.1-lts", "2.0-0", "v2.0-insiders"]), "app-1.1-lts");
        assert_eq!(latest_of(&["1.0", "1.0.2a"]), "1.0.2a");
    }
}
