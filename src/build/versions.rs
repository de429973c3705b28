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

/// What a version says of its commit. Neither string may exceed [`limits::NAME_BYTES`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Commit {
    pub(crate) message: Option<String>,
    pub(crate) url: Option<String>,
}

impl VersionSpec {
    /// A version with a name and nothing else.
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Whether a name says that its version is not yet released. This one rule both orders versions
    /// and picks the latest.
    pub(crate) fn is_prerelease(name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        // What follows a plus sign only tells builds apart.
        let name = name.split('+').next().unwrap_or_default();
        let has_word = name.split(|c: char| !c.is_ascii_alphabetic()).any(|word| UNRELEASED.contains(&word));
        has_word || suffix(name).is_some_and(|suffix| !marks_release(suffix))
    }

    /// The index of the latest of `versions`, if there are any.
    pub(crate) fn latest_of(versions: &[Self]) -> Option<usize> {
        let aliased = |alias: &str| {
            versions.iter().rposition(|version| version.aliases.iter().any(|name| name == alias))
        };
        let released =
            || versions.iter().rposition(|version| !version.names().any(|name| Self::is_prerelease(name)));
        aliased("stable").or_else(|| aliased("latest")).or_else(released).or(versions.len().checked_sub(1))
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &String> {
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

/// Words after a number that mark a release.
const RELEASED: &[&str] =
    &["final", "fix", "ga", "hotfix", "lts", "p", "patch", "pl", "post", "release", "sp", "stable", "update"];

/// What follows a name's dotted number, or its `v` and number. A commit's digits and a date are neither.
fn suffix(name: &str) -> Option<&str> {
    let is_dotted = |three: &[u8]| three[0].is_ascii_digit() && three[1] == b'.' && three[2].is_ascii_digit();
    let dotted = name.as_bytes().windows(3).position(is_dotted).map(|at| &name[at..]);
    let lettered = || name.strip_prefix('v').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let suffix = dotted.or_else(lettered)?.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    // `v9_6_2` and `v2024-05-01` go on with their number.
    (dotted.is_some() || suffix.contains(|c: char| c.is_ascii_alphabetic())).then_some(suffix)
}

/// As in semver, a suffix marks a prerelease unless it says otherwise. A lone letter counts patches, as
/// in `1.1.1a`. What follows a space or an underscore and a digit is a remark or a build.
fn marks_release(suffix: &str) -> bool {
    let word =
        suffix.trim_start_matches(['-', '_', '.', '~']).split(|c: char| !c.is_ascii_alphabetic()).next();
    let is_line = suffix.split('.').all(|part| part == "x");
    let is_remark = suffix.starts_with([' ', '/'])
        || suffix.strip_prefix('_').is_some_and(|rest| rest.parse::<u64>().is_ok());
    suffix.len() <= 1 || is_line || is_remark || word.is_some_and(|word| RELEASED.contains(&word))
}

/// The index of the latest of `versions`, of which there is at least one.
pub(super) fn latest(versions: &[VersionSpec]) -> u32 {
    VersionSpec::latest_of(versions).unwrap_or(0) as u32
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
        assert_eq!(latest_of(&["1.0", "1.0-sp1", "2.0c1", "2.0.CR1", "v3-ea"]), "1.0-sp1");
        assert_eq!(latest_of(&["1.0", "1.1+build-5"]), "1.1+build-5");
        assert_eq!(latest_of(&["1.0", "1.x", "2.0.x"]), "2.0.x");
    }
}
