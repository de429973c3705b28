//! Chooses the sections that a result shows, and cuts a passage from each.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::Snippet;
use super::edition::{Kind, section_ranges, top_section};
use super::entry::Definition;
use super::letters::is_ascii_word;
use super::marks::Shown;
use super::occurrence::Occurrence;
use super::probe::Quality;
use super::rank::{Scored, rarity};
use super::term::Role;
use super::weights;
use crate::collection::{Content, Heading, StringId};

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
const MOST_COMPARED: usize = 128;

impl Shown<'_, '_> {
    /// The snippets of the page's best sections, and the first of those sections.
    pub(super) fn snippets(&self, scored: &Scored, url: &str) -> (Vec<Snippet>, u32) {
        let (collection, stretch) = (&self.corpus.collection, &self.member.stretch);
        let ((best, most), mut top) = (scored.sections[0], top_section(collection.headings_of(stretch)));
        let mut is_title = false;
        self.each_field(self.evidence.at(self.member.labels.clone()), &mut |field, own| match field.kind {
            Kind::Title => is_title = self.has_every_word(own),
            Kind::Description if most == 0.0 => top = field.section,
            _ => {}
        });
        let opens_top = most == 0.0 || is_title && !self.defines(best);
        let first = if opens_top { top } else { best };
        let mut snippets = alloc::vec![self.snippet(first, opens_top, url)];
        for (section, score) in scored.sections {
            if section != first && score > most * weights::FURTHER_SECTION && snippets.len() < MOST_SNIPPETS {
                let snippet = self.snippet(section, false, url);
                if snippets.iter().all(|shown| shown.url != snippet.url || shown.heading != snippet.heading) {
                    snippets.push(snippet);
                }
            }
        }
        (snippets, first)
    }

    /// Whether each word that counts starts a word among these matches.
    fn has_every_word(&self, matches: &[Occurrence]) -> bool {
        let has = |place: usize| {
            matches.iter().any(|own| usize::from(own.term) == place && own.quality > Quality::MIDDLE)
        };
        self.terms.iter().enumerate().all(|(place, term)| term.role == Role::Function || has(place))
    }

    /// Whether a section defines the query's one word, as well spelled as the page ever has it.
    fn defines(&self, section: u32) -> bool {
        let (heading, _) = section_ranges(&self.corpus.collection, &self.member.stretch, section);
        let mut defines = false;
        self.each_field(self.postings(heading), &mut |_, own| {
            for own in own {
                defines |= own.definition == Definition::AsTyped
                    || own.definition == Definition::Qualified && own.quality.share() >= self.best[0].share();
            }
        });
        defines && self.terms.len() == 1
    }

    /// The first match of the passage of a section in which the most of the query comes together.
    fn focus(&self, section: Range<u32>, body: u32) -> Option<Range<u32>> {
        let (postings, pages) = (self.postings(section), self.evidence.tallies.len());
        let (mut focus, mut most) = (None, 0.0);
        let mut qualities = alloc::vec![0.0; self.terms.len()];
        self.each_field(&postings[..postings.len().min(MOST_COMPARED)], &mut |_, own| {
            for (place, first) in own.iter().enumerate().filter(|(_, first)| first.end > body) {
                let (mut worth, mut last) = (0.0, first);
                qualities.fill(0.0);
                for next in
                    own[place..].iter().take_while(|next| next.end <= first.end + AFTER - REACH as u32)
                {
                    let quality =
                        next.quality.share() * if next.follows(last, self.terms) { 2.0 } else { 1.0 };
                    let (term, known) = (next.term(self.terms), &mut qualities[usize::from(next.term)]);
                    if quality > *known {
                        let weight =
                            if term.role == Role::Function { 1.0 } else { 1.0 + rarity(term, pages).abs() };
                        worth += weight * (quality - core::mem::replace(known, quality));
                    }
                    last = next;
                }
                if worth > most {
                    (focus, most) = (Some(first.start..first.end.min(first.start + LONGEST_MATCH)), worth);
                }
            }
        });
        focus
    }

    fn snippet(&self, section: u32, is_opening: bool, url: &str) -> Snippet {
        let (corpus, stretch) = (self.corpus, &self.member.stretch);
        let (heading, mut body) = section_ranges(&corpus.collection, stretch, section);
        let above = &corpus.collection.headings_of(stretch)[..section as usize];
        // Under a heading that has the whole query, the opening says what the thing is.
        let mut is_opening = is_opening;
        self.each_field(self.postings(heading.clone()), &mut |_, own| {
            is_opening |= self.loose && self.has_every_word(own)
        });
        let focus = if is_opening { None } else { self.focus(heading.start..body.end, body.start) };
        // Under a heading with no text of its own, the next section's is shown.
        if body.len() < 2 {
            body.end = corpus.len_of(stretch.revision);
        }
        let focus = focus.unwrap_or(body.start..body.start);
        let mut snippet = self.cut(body.start.min(focus.start)..body.end.max(focus.end), focus);

        let words = heading_below(above).map(|heading| self.heading_text(heading));
        let marked = words.as_ref().map_or(Vec::new(), |words| self.ranges(words));
        if self.loose {
            snippet.heading_ranges = marked;
        } else if snippet.ranges.is_empty() && !marked.is_empty() && !heading.is_empty() {
            // A plain search marks no heading, so one that has the only match is repeated.
            snippet = self
                .cut(heading.start..body.end, heading.start..heading.end.min(heading.start + HEADING_BYTES));
        }
        snippet.heading = words.map(|words| corpus.decode(words));
        snippet.url = corpus.collection.with_anchor(url, anchor_below(above));
        snippet
    }

    fn heading_text(&self, heading: &Heading) -> Vec<u8> {
        let end = heading.end.min(heading.start + HEADING_BYTES);
        let mut text = self.read(heading.start..end);
        if end < heading.end {
            text.truncate(text.iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0));
        }
        text
    }

    /// The passage around `focus`, which lies `within` a section.
    fn cut(&self, within: Range<u32>, focus: Range<u32>) -> Snippet {
        let corpus = self.corpus;
        let from = focus.start.saturating_sub(BEFORE).max(within.start);
        // What is not used before the match is used after it.
        let to = within.end.min((focus.end + AFTER).max(from + BEFORE + AFTER) + 1);
        let bytes = self.read(from..to);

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

        let mut ranges = self.ranges(text);
        if ranges.is_empty() && focus.len() == LONGEST_MATCH as usize {
            ranges.push((self.units(&bytes[start.min(first)..first]), self.units(text)));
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
pub(super) fn anchor_below(above: &[Heading]) -> StringId {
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
