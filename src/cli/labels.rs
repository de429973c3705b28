//! How versions are written for people.

use crate::Version;

/// `1.0..1.2, 2.0`. With more than `most` spans, the middle ones are left out.
pub(super) fn spans(versions: &[Version], spans: &[(u32, u32)], most: usize) -> String {
    let name = |index: u32| &versions[index as usize].name;
    let label = |&(first, last): &(u32, u32)| match first == last {
        true => name(first).clone(),
        false => format!("{}..{}", name(first), name(last)),
    };
    match spans {
        [first, middle @ .., last] if spans.len() > most => {
            format!("{}, {} more, {}", label(first), middle.len(), label(last))
        }
        _ => spans.iter().map(label).collect::<Vec<_>>().join(", "),
    }
}

/// `2.0 (latest, stable)`.
pub(super) fn with_aliases(version: &Version) -> String {
    match version.aliases.is_empty() {
        true => version.name.clone(),
        false => format!("{} ({})", version.name, version.aliases.join(", ")),
    }
}

/// The day of the version's date, if it has one.
pub(super) fn day(version: &Version) -> Option<&str> {
    version.date.as_ref()?.split('T').next()
}
