//! What a build tells: how far it is, what it found besides pages, and the wording of its figures.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use super::read::Taken;

/// What a build is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Finding the versions and their files.
    Listing,
    /// Finding the files that are equal.
    Comparing,
    /// Reading files, and building each part that fills up.
    Reading,
    /// Building the last part, which for most collections is the only one, and then any lazy form.
    Indexing,
    /// Putting the search box into the pages, or taking it out.
    Injecting,
}

/// Told the stage, the steps done in it and the steps in all. The last is 0 when it is not known.
pub(crate) type Progress<'a> = &'a dyn Fn(Stage, usize, usize);

/// What was detected, what was left out and what deserves a look.
#[derive(Debug, Default)]
pub(crate) struct Report {
    /// One line on how the versions were found.
    pub(crate) detected: String,
    /// For each way in which the content of an HTML page was found, in how many files.
    pub(super) content: BTreeMap<Taken, u64>,
    /// For each reason, the files that were skipped for it.
    pub(crate) skipped: BTreeMap<String, BTreeSet<String>>,
    /// Files that were indexed, each with a remark such as a guessed encoding.
    pub(crate) notes: BTreeSet<(String, String)>,
}

impl Report {
    pub(super) fn skip(&mut self, file: &str, why: impl Display) {
        self.skipped.entry(why.to_string()).or_default().insert(file.into());
    }

    pub(crate) fn note(&mut self, file: &str, note: impl Into<String>) {
        self.notes.insert((file.into(), note.into()));
    }

    /// What was taken as the content of HTML pages, commonest first. `None` if there were none.
    pub(crate) fn content(&self) -> Option<String> {
        let mut ways: Vec<_> = self.content.iter().collect();
        ways.sort_by_key(|&(_, files)| std::cmp::Reverse(files));
        let ways: Vec<_> =
            ways.iter().map(|&(way, &files)| format!("{way} in {}", counted(files, "file"))).collect();
        (!ways.is_empty()).then(|| ways.join("; "))
    }

    /// One phrase for each reason, naming at most `most` files.
    pub(crate) fn skips(&self, most: usize) -> impl Iterator<Item = String> {
        self.skipped.iter().map(move |(why, files)| {
            format!(
                "{} ({why}): {}",
                grouped(files.len() as u64),
                listed(files.iter().map(|file| &**file), most)
            )
        })
    }
}

/// `a, b, c and 4 more`.
pub(crate) fn listed<'a>(names: impl ExactSizeIterator<Item = &'a str>, most: usize) -> String {
    let more = names.len().saturating_sub(most);
    let shown = names.take(most).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {} more", grouped(more as u64)) }
}

/// `1,234,567`.
pub(crate) fn grouped(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

/// `1 page`, `1,200 pages`.
pub(crate) fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// A size in decimal units, to three digits: `950 B`, `1.37 MB`.
pub(crate) fn sized(bytes: u64) -> String {
    let mut value = bytes as f64;
    let mut unit = "B";
    for larger in ["kB", "MB", "GB", "TB"] {
        if value >= 999.5 {
            (value, unit) = (value / 1000.0, larger);
        }
    }
    let decimals = if unit == "B" { 0 } else { usize::from(value < 99.95) + usize::from(value < 9.995) };
    format!("{value:.decimals$} {unit}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_read_well_at_their_edges() {
        let sizes = [0, 999, 1000, 9_996, 99_960, 999_499, 999_500, 31_038_430].map(sized);
        assert_eq!(sizes, ["0 B", "999 B", "1.00 kB", "10.0 kB", "100 kB", "999 kB", "1.00 MB", "31.0 MB"]);
        assert_eq!([0, 1, 1_002_003].map(|n| counted(n, "page")), ["0 pages", "1 page", "1,002,003 pages"]);
        assert_eq!(listed(["a", "b", "c"].into_iter(), 2), "a, b and 1 more");
    }
}
