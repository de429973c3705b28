//! Follows each section of a page from one revision to the next, wherever it moves.
//!
//! A diff of whole revisions would take a moved section for one that was removed and one that is new. So
//! sections are paired first, in rounds: those with the same anchor, then those left over with the same text,
//! and so on through the [`Signs`]. A section that finds no partner starts a new *lineage*.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use crate::collection::{Heading, Strings, top_section};
use crate::format::hash;

/// A section of one revision.
pub(super) struct Section<'c> {
    /// Its heading and those before it.
    pub(super) above: &'c [Heading],
    pub(super) heading: Range<usize>,
    /// Its text, with the heading.
    pub(super) range: Range<usize>,
}

/// The sections of a text of `len` bytes. The first starts the text.
pub(super) fn sections(headings: &[Heading], len: usize) -> Vec<Section<'_>> {
    let section = |number: usize| {
        let above = &headings[..number];
        let heading = above.last().map_or(0..0, |own| own.start as usize..own.end as usize);
        Section {
            above,
            range: heading.start..headings.get(number).map_or(len, |next| next.start as usize),
            heading,
        }
    };
    (top_section(headings) as usize..=headings.len()).map(section).collect()
}

/// Hashes of what tells that two sections are the same, the surest first: the anchor, all the text, the
/// heading, and the last name in the anchor.
type Signs = [Option<u64>; 4];

/// The sections that a page has had so far. Each is a *lineage*, and lineage 0 is whichever opens the page.
#[derive(Default)]
pub(super) struct Lineages(Vec<Signs>);

impl Lineages {
    /// The lineage of each of a revision's `sections`.
    pub(super) fn follow(&mut self, sections: &[Section], text: &[u8], strings: &Strings) -> Vec<usize> {
        let signs = |section: &Section| {
            let anchor = section.above.last().map_or("", |own| strings.get(own.anchor));
            let name = anchor.rsplit('.').next().unwrap_or_default();
            let signs = [
                anchor.as_bytes(),
                &text[section.range.clone()],
                &text[section.heading.clone()],
                name.as_bytes(),
            ];
            // A return to a section has that section's anchor.
            signs.map(|own| (!own.is_empty()).then(|| hash(own) ^ u64::from(section.heading.is_empty())))
        };
        let own: Vec<Signs> = sections.iter().map(signs).collect();
        let (mut lineages, mut is_taken) = (vec![None; sections.len()], vec![false; self.0.len()]);
        if let Some(first) = is_taken.first_mut() {
            (lineages[0], *first) = (Some(0), true);
        }
        for sign in 0..Signs::default().len() {
            let mut free: HashMap<u64, VecDeque<usize>> = HashMap::new();
            for (lineage, signs) in self.0.iter().enumerate().filter(|own| !is_taken[own.0]) {
                signs[sign].into_iter().for_each(|own| free.entry(own).or_default().push_back(lineage));
            }
            for (lineage, signs) in lineages.iter_mut().zip(&own).filter(|own| own.0.is_none()) {
                *lineage = signs[sign].and_then(|own| free.get_mut(&own)?.pop_front());
                lineage.iter().for_each(|&lineage| is_taken[lineage] = true);
            }
        }
        let settle = |(lineage, signs): (Option<usize>, Signs)| {
            let lineage = lineage.unwrap_or(self.0.len());
            self.0.resize(self.0.len().max(lineage + 1), signs);
            self.0[lineage] = signs;
            lineage
        };
        lineages.into_iter().zip(own).map(settle).collect()
    }
}
