//! Version names: which names look like one, and the order in which people read them.

use std::cmp::Ordering;

use crate::build::VersionSpec;

/// Unnumbered names of versions, in order. All come after the numbered ones.
const CHANNELS: [&str; 23] = [
    "lts",
    "stable",
    "current",
    "latest",
    "beta",
    "alpha",
    "preview",
    "prerelease",
    "next",
    "canary",
    "edge",
    "unstable",
    "dev",
    "devel",
    "develop",
    "development",
    "trunk",
    "master",
    "main",
    "head",
    "unreleased",
    "snapshot",
    "nightly",
];

/// How much a folder's name says that it is a version.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    /// `1.2`, `v3`, `26.x`, `release-2.0-rc1`.
    Release,
    /// `14`, `2024`, `2024-05-01`: as likely a chapter, a year or a page number.
    Number,
    /// `2.0-insiders`, `1.0-en`: spelled as the chapter `1.2-getting-started` is.
    Suffixed,
    /// `latest`, `next`, `main`.
    Channel,
    Other,
}

impl Look {
    pub(super) fn of(name: &str) -> Self {
        let lower = name.to_ascii_lowercase();
        if CHANNELS.contains(&lower.as_str()) {
            return Self::Channel;
        }
        let Some(Numbered { prefix, numbers, suffix }) = Numbered::parse(&lower) else { return Self::Other };
        let dotted = numbers.len() > 1 && lower[prefix.len()..].trim_start_matches(is_digit).starts_with('.');
        let said = matches!(prefix.trim_end_matches(SEPARATORS), "v" | "ver" | "version" | "rel" | "release");
        let plain = prerelease_stage(suffix).is_some() || !is_prerelease(suffix);
        match prefix {
            _ if said && (plain || dotted) => Self::Release,
            "" if plain && dotted => Self::Release,
            "" if plain && !matches!(name, "403" | "404" | "500") => Self::Number,
            // `tool-1.2` is a release as often as `figure-1.2` is not.
            _ if plain && dotted => Self::Number,
            _ if dotted => Self::Suffixed,
            _ => Self::Other,
        }
    }

    pub(super) fn is_numbered(self) -> bool {
        matches!(self, Self::Release | Self::Number | Self::Suffixed)
    }
}

/// Whether `name` is a channel that nobody calls a chapter or a source folder.
pub(super) fn is_unmistakable(name: &str) -> bool {
    matches!(name, "latest" | "stable" | "nightly")
}

const SEPARATORS: [char; 7] = ['-', '_', '.', '/', '@', ' ', '~'];

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// A name with a number in it, taken apart: `release-`, `[2, 0]`, `-rc1`.
struct Numbered<'a> {
    prefix: &'a str,
    /// An `x`, as in `2.x`, is the greatest number: it stands for the newest of its line.
    numbers: Vec<u64>,
    suffix: &'a str,
}

impl<'a> Numbered<'a> {
    fn parse(name: &'a str) -> Option<Self> {
        // The digit in `log4j-2.0` is part of a word.
        let starts_word = |&at: &usize| {
            let before = name[..at].strip_suffix(['v', 'r']).unwrap_or(&name[..at]);
            before.is_empty() || before.ends_with(SEPARATORS)
        };
        let digits = || name.match_indices(is_digit).map(|(at, _)| at);
        let is_fraction =
            |&at: &usize| name[..at].strip_suffix('.').is_some_and(|rest| rest.ends_with(is_digit));
        let start = digits().find(starts_word).filter(|at| !is_fraction(at)).or_else(|| digits().next())?;

        let (prefix, mut suffix) = name.split_at(start);
        let mut numbers = Vec::new();
        let mut separator = None;
        loop {
            let rest = suffix.trim_start_matches(is_digit);
            numbers.push(suffix[..suffix.len() - rest.len()].parse().unwrap_or(u64::MAX));
            suffix = rest;
            // One name keeps to one separator, so the `-1` of `1.0-1` is a suffix.
            let Some(next) = rest.chars().next().filter(|c| ".-_".contains(*c)) else { break };
            match &rest[1..] {
                _ if *separator.get_or_insert(next) != next => break,
                after if after.starts_with(is_digit) => suffix = after,
                "x" | "x.x" | "*" => suffix = "",
                _ => break,
            }
        }
        Some(Self { prefix, numbers, suffix })
    }
}

/// How far along a release is, earliest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Stage<'a> {
    Early,
    /// A prerelease. These go by the alphabet, as in semver.
    Named(&'a str),
    Released,
    Patched,
}

fn first_word(suffix: &str) -> &str {
    suffix.trim_start_matches(SEPARATORS).split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default()
}

/// Whether a number with this suffix is a prerelease, by the rule that picks the latest version.
fn is_prerelease(suffix: &str) -> bool {
    VersionSpec::is_prerelease(&format!("1.0{suffix}"))
}

fn stage(suffix: &str) -> Stage<'_> {
    match suffix {
        "" => Stage::Released,
        _ if !is_prerelease(suffix) => Stage::Patched,
        _ => prerelease_stage(suffix).unwrap_or(Stage::Named(first_word(suffix))),
    }
}

/// Where a prerelease stands among others, if its suffix is a usual one.
fn prerelease_stage(suffix: &str) -> Option<Stage<'static>> {
    Some(match first_word(suffix) {
        "" | "dev" | "snapshot" | "nightly" | "canary" | "next" => Stage::Early,
        "a" | "alpha" => Stage::Named("alpha"),
        "b" | "beta" => Stage::Named("beta"),
        "m" | "milestone" => Stage::Named("milestone"),
        "pre" | "preview" | "prerelease" => Stage::Named("pre"),
        "c" | "rc" | "cr" => Stage::Named("rc"),
        _ => return None,
    })
}

/// Splits text into words and numbers, so that `rc2` sorts before `rc10`.
fn natural(text: &str) -> Vec<(&str, u64)> {
    let mut pieces = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let (word, after) = rest.split_at(rest.find(is_digit).unwrap_or(rest.len()));
        rest = after.trim_start_matches(is_digit);
        let digits = &after[..after.len() - rest.len()];
        let number = if digits.is_empty() { 0 } else { digits.parse().unwrap_or(u64::MAX) };
        pieces.push((word.trim_matches(SEPARATORS), number));
    }
    pieces
}

/// Orders names oldest first: 1.9 < 1.10 < 2.0-rc1 < 2.0 < `next`.
///
/// Names that are neither numbered nor a known channel come first, so that a stray branch never
/// passes for the newest release. Only equal names compare as equal.
pub(crate) fn compare_versions(a: &str, b: &str) -> Ordering {
    fn key(name: &str) -> impl Ord {
        if let Some(index) = CHANNELS.iter().position(|channel| *channel == name) {
            return (2 + index, Vec::new(), Stage::Early, Vec::new());
        }
        let Some(Numbered { mut numbers, suffix, .. }) = Numbered::parse(name) else {
            return (0, Vec::new(), Stage::Early, Vec::new());
        };
        while numbers.last() == Some(&0) {
            numbers.pop();
        }
        (1, numbers, stage(suffix), natural(suffix))
    }
    let (lower_a, lower_b) = (a.to_ascii_lowercase(), b.to_ascii_lowercase());
    key(&lower_a).cmp(&key(&lower_b)).then_with(|| a.cmp(b))
}
