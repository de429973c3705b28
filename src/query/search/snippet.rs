//! Chooses the sections that a result shows, and cuts a passage from each.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::Snippet;
use super::edition::{Kind, section_ranges, top_section};
use super::entry::Definition;
use super::evidence::Occurrence;
use super::letters::is_ascii_word;
use super::marks::Marker;
use super::probe::Quality;
use super::rank::{Section, follows};
use super::term::{Role, Term};
use super::weights;
use crate::collection::{Content, Heading, Stretch, StringId};

const MOST_SNIPPETS: usize = 3;
/// Bytes shown before the first match, few enough that it stays on a phone's first line or two.
const BEFORE: u32 = 48;
const AFTER: u32 = 140;
/// A longer match is shown by its start.
const LONGEST_MATCH: u32 = 1024;
/// A longer heading is shown by its start.
const HEADING_BYTES: u32 = 256;
/// How far a cut moves to reach white space.
const REACH: usize = 24;
/// The best passage is looked for among this many of a section's matches.
const MOST_COMPARED: usize = 256;

/// A page whose snippets are to be cut.
pub(super) struct Cutter<'c, 't, 'a> {
    pub(super) marker: &'c Marker<'t, 'a>,
    pub(super) terms: &'t [Term<'a>],
    pub(super) stretch: &'c Stretch,
    pub(super) occurrences: &'c [Occurrence],
    pub(super) url: &'c str,
    pub(super) loose: bool,
}

impl Cutter<'_, '_, '_> {
    /// The snippets of the best `sections`, and where the first of those starts.
    pub(super) fn snippets(&self, sections: &mut [Section]) -> (Vec<Snippet>, u32) {
        let collection = &self.marker.corpus.collection;
        let headings = collection.headings_of(self.stretch);
        let total = |section: &Section| section.own + section.linked;
        let best = |sections: &[Section]| {
            (0..sections.len()).fold(0, |best, place| {
                if total(&sections[place]) > total(&sections[best]) { place } else { best }
            })
        };
        let (mut place, top) = (best(sections), top_section(headings));
        let least = total(&sections[place]) * weights::FURTHER_SECTION;
        let opens_top = least == 0.0 || self.is_in_title() && !self.defines(place as u32);
        if opens_top {
            let described =
                self.occurrences.iter().find(|own| least == 0.0 && own.field.kind == Kind::Description);
            place = described.map_or(top, |own| own.field.section) as usize;
        }
        let start = section_ranges(collection, self.stretch, place as u32).0.start;
        let mut snippets = alloc::vec![self.snippet(place as u32, opens_top)];
        // A page may return to one section many times, so a few more than are wanted are tried.
        for _ in 0..4 * MOST_SNIPPETS {
            sections[place] = Section::default();
            place = best(sections);
            if snippets.len() == MOST_SNIPPETS || total(&sections[place]) <= least {
                break;
            }
            if sections[place].own > 0.0 {
                let snippet = self.snippet(place as u32, false);
                if snippets.iter().all(|shown| shown.url != snippet.url || shown.heading != snippet.heading) {
                    snippets.push(snippet);
                }
            }
        }
        (snippets, start)
    }

    /// Whether each word that counts starts a word of the title.
    fn is_in_title(&self) -> bool {
        let in_title = || self.occurrences.iter().take_while(|own| own.field.kind == Kind::Title);
        let has = |term: usize| in_title().any(|own| own.term == term && own.quality > Quality::MIDDLE);
        self.terms.iter().enumerate().all(|(place, term)| term.role == Role::Function || has(place))
    }

    /// Whether a section defines the query's one word, as well spelled as the page ever has it.
    fn defines(&self, section: u32) -> bool {
        let is_sure = |own: &Occurrence| match own.definition {
            Definition::Qualified => own.quality.share() >= self.marker.best[own.term].share(),
            other => other == Definition::AsTyped,
        };
        self.terms.len() == 1
            && self.occurrences.iter().any(|own| own.field.section == section && is_sure(own))
    }

    /// The first match of the passage of a section's text in which the most of the query comes together.
    fn focus(&self, section: u32, body: &Range<u32>) -> Option<Range<u32>> {
        let is_own = |own: &&Occurrence| {
            matches!(own.field.kind, Kind::Heading | Kind::Body)
                && own.field.section == section
                && own.end > body.start
        };
        let own: Vec<&Occurrence> = self.occurrences.iter().filter(is_own).take(MOST_COMPARED).collect();
        let (mut focus, mut most) = (None, 0.0);
        let mut qualities = alloc::vec![0.0f32; self.terms.len()];
        for (place, first) in own.iter().enumerate() {
            let (mut worth, mut last) = (0.0, *first);
            qualities.fill(0.0);
            for &next in own[place..].iter().take_while(|next| next.end <= first.end + AFTER - REACH as u32) {
                let quality = next.quality.share() * if follows(self.terms, last, next) { 2.0 } else { 1.0 };
                worth += self.terms[next.term].weight * (quality - qualities[next.term]).max(0.0);
                (qualities[next.term], last) = (qualities[next.term].max(quality), next);
            }
            if worth > most {
                (focus, most) = (Some(first.start..first.end.min(first.start + LONGEST_MATCH)), worth);
            }
        }
        focus
    }

    fn snippet(&self, section: u32, is_opening: bool) -> Snippet {
        let corpus = self.marker.corpus;
        let (heading, mut body) = section_ranges(&corpus.collection, self.stretch, section);
        let above = &corpus.collection.headings_of(self.stretch)[..section as usize];
        // An entry is shown from its start, which says what it is.
        let focus = if is_opening || self.defines(section) { None } else { self.focus(section, &body) };
        // Under a heading with no text of its own, the next section's is shown.
        if body.len() < 2 {
            body.end = corpus.len_of(self.stretch.revision);
        }
        let focus = focus.unwrap_or(body.start..body.start);
        let mut snippet = self.cut(body.start.min(focus.start)..body.end.max(focus.end), focus);

        let words = heading_below(above).map(|heading| self.heading_text(heading));
        let marked = words.as_ref().map_or(Vec::new(), |words| self.marker.ranges(words));
        if self.loose {
            snippet.heading_ranges = marked;
        } else if snippet.ranges.is_empty() && !marked.is_empty() && !heading.is_empty() {
            // A plain search marks no heading, so one that has the only match is repeated.
            snippet = self
                .cut(heading.start..body.end, heading.start..heading.end.min(heading.start + HEADING_BYTES));
        }
        snippet.heading = words.map(|words| corpus.decode(words));
        snippet.url = corpus.collection.with_anchor(self.url, anchor_below(above));
        snippet
    }

    fn heading_text(&self, heading: &Heading) -> Vec<u8> {
        let (mut text, end) = (Vec::new(), heading.end.min(heading.start + HEADING_BYTES));
        self.marker.corpus.extract(self.stretch.revision, heading.start..end, &mut text);
        if end < heading.end {
            text.truncate(text.iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0));
        }
        text
    }

    /// The passage around `focus`, which lies `within` a section.
    fn cut(&self, within: Range<u32>, focus: Range<u32>) -> Snippet {
        let corpus = self.marker.corpus;
        let from = focus.start.saturating_sub(BEFORE).max(within.start);
        // What is not used before the match is used after it.
        let to = within.end.min((focus.end + AFTER).max(from + BEFORE + AFTER) + 1);
        let mut bytes = Vec::new();
        corpus.extract(self.stretch.revision, from..to, &mut bytes);

        let offset = |position: u32| ((position - from) as usize).min(bytes.len());
        let (first, last) = (offset(focus.start), offset(focus.end));
        let is_raw = corpus.collection.content == Content::RawBytes;
        let starts_char = |&at: &usize| is_raw || bytes.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
        let is_space = |&at: &usize| bytes.get(at).is_some_and(u8::is_ascii_whitespace);
        // With no space near, a cut still keeps out of characters and of ASCII words.
        let is_cut = |at: &usize| starts_char(at) && !is_ascii_word(bytes[*at]);
        let mut start = 0;
        if from > within.start {
            let opens_sentence = |&at: &usize| matches!(bytes[..=at], [.., b'\n'] | [.., b'.', b' ']);
            let space = (0..first).find(opens_sentence).or_else(|| (0..first.min(REACH)).find(is_space));
            start = space.or_else(|| (0..first).find(is_cut)).unwrap_or(0);
            start = (start..first).find(starts_char).unwrap_or(first);
        }
        let mut end = bytes.len();
        if to < within.end && end > last + REACH {
            end = (end - REACH..end).rfind(is_space).or_else(|| (last..end).rfind(is_cut)).unwrap_or(end - 1);
            end = (last..=end).rfind(starts_char).unwrap_or(last);
        }
        let start = (start..end).find(|at| !is_space(at)).unwrap_or(end);
        let end = (start..end).rfind(|at| !is_space(at)).map_or(start, |at| at + 1);
        let text = &bytes[start..end];

        let mut ranges = self.marker.ranges(text);
        if ranges.is_empty() && focus.len() == LONGEST_MATCH as usize {
            let units = |text: &[u8]| corpus.decode(text.into()).chars().map(|c| c.len_utf16() as u32).sum();
            ranges.push((units(&bytes[start.min(first)..first]), units(text)));
        }
        Snippet {
            text: corpus.decode(text.into()),
            ranges,
            heading: None,
            heading_ranges: Vec::new(),
            url: String::new(),
            cut_before: from > within.start,
            cut_after: to < within.end,
        }
    }
}

/// The anchor of the text that follows the last of `above`.
fn anchor_below(above: &[Heading]) -> StringId {
    let decides = |heading: &&Heading| heading.anchor != StringId::default() || heading.is_return();
    above.iter().rfind(decides).map(|heading| heading.anchor).unwrap_or_default()
}

/// The heading that this text is shown under.
fn heading_below(above: &[Heading]) -> Option<&Heading> {
    let last = above.last()?;
    if !last.is_return() {
        return Some(last);
    }
    let opens_it = |heading: &&Heading| heading.anchor == last.anchor && !heading.is_return();
    above.iter().find(opens_it).filter(|_| last.anchor != StringId::default())
}
