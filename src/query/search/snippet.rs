//! Chooses the sections that a result shows, and cuts a passage from each.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::Snippet;
use super::entry::Definition;
use super::field::{Kind, Visit};
use super::marks::Marker;
use super::occurrence::Occurrence;
use super::probe::Quality;
use super::rank::{Scored, idf};
use super::term::Role;
use super::weights;
use crate::collection::Content;
use crate::query::letters::is_ascii_word;
use crate::utf8::is_continuation;

pub(crate) const MOST_SNIPPETS: usize = 3;
/// Bytes shown before the first match, few enough that it stays on a phone's first line or two.
const BEFORE: u32 = 48;
const AFTER: u32 = 140;
/// A longer match is shown by its start.
const LONGEST_MATCH: u32 = 1024;
/// A longer heading is shown by its start.
pub(crate) const HEADING_BYTES: u32 = 256;
/// How far a cut moves to reach white space.
const REACH: usize = 24;

/// Takes some matches that follow each other in one field.
type VisitRun<'v> = &'v mut dyn FnMut(&[Occurrence]);

/// A section of a page, and the means to read it.
pub(crate) struct Section<'s> {
    pub(crate) heading: Range<u32>,
    pub(crate) body: Range<u32>,
    /// Where the text that can be read ends.
    pub(crate) text_len: u32,
    /// The heading that it is shown under, or enough of its start.
    pub(crate) words: Option<Vec<u8>>,
    pub(crate) url: String,
    pub(crate) read: &'s dyn Fn(Range<u32>) -> Vec<u8>,
    /// Visits the first matches in a range.
    pub(crate) each_run: &'s dyn Fn(Range<u32>, VisitRun),
}

/// The section that a result's link leads to.
pub(crate) struct Landing {
    pub(crate) section: u32,
    /// Whether it is shown from its start, since the page as a whole is what was asked for.
    is_top: bool,
}

impl Landing {
    /// Its snippet and those of the page's next best sections, at `most`. `cut` takes a section, and whether
    /// to show its start.
    pub(crate) fn snippets(
        &self,
        scored: &Scored,
        most: usize,
        cut: &dyn Fn(u32, bool) -> Snippet,
    ) -> Vec<Snippet> {
        let mut snippets = alloc::vec![cut(self.section, self.is_top)];
        for (section, score) in scored.sections {
            if section != self.section
                && score > scored.sections[0].1 * weights::FURTHER_SECTION
                && snippets.len() < most
            {
                let snippet = cut(section, false);
                if snippets.iter().all(|shown| shown.url != snippet.url || shown.heading != snippet.heading) {
                    snippets.push(snippet);
                }
            }
        }
        snippets
    }
}

impl Marker<'_> {
    /// Chooses between the page's `top` and its best section. `each_field` visits at least its title, its
    /// descriptions and that section's heading.
    pub(crate) fn landing(&self, scored: &Scored, mut top: u32, each_field: &dyn Fn(Visit)) -> Landing {
        let ((best, most), mut is_title, mut is_defined) = (scored.sections[0], false, false);
        each_field(&mut |field, _, own| match field.kind {
            Kind::Title => is_title = self.has_every_word(own),
            Kind::Description if most == 0.0 => top = field.section,
            Kind::Heading if field.section == best => is_defined |= own.iter().any(|own| self.defines(own)),
            _ => {}
        });
        let is_top = most == 0.0 || is_title && !is_defined;
        Landing { section: if is_top { top } else { best }, is_top }
    }

    /// Whether each word that counts starts a word among these matches.
    fn has_every_word(&self, matches: &[Occurrence]) -> bool {
        let has = |index: usize| {
            matches.iter().any(|own| usize::from(own.term) == index && own.quality > Quality::MIDDLE)
        };
        self.terms.iter().enumerate().all(|(index, term)| term.role == Role::Function || has(index))
    }

    /// Whether a match defines the query's one word, as well spelled as the page ever has it.
    fn defines(&self, own: &Occurrence) -> bool {
        self.terms.len() == 1
            && (own.definition == Definition::AsTyped
                || own.definition == Definition::Qualified && own.quality.share() >= self.best[0].share())
    }

    /// The first match of the passage of a section in which the most of the query comes together.
    fn focus(&self, section: &Section) -> Option<Range<u32>> {
        let (mut focus, mut most) = (None, 0.0);
        let mut qualities = alloc::vec![0.0; self.terms.len()];
        (section.each_run)(section.heading.start..section.body.end, &mut |own| {
            for (index, first) in own.iter().enumerate().filter(|(_, first)| first.end > section.body.start) {
                let (mut worth, mut last) = (0.0, first);
                qualities.fill(0.0);
                for next in
                    own[index..].iter().take_while(|next| next.end <= first.end + AFTER - REACH as u32)
                {
                    let quality =
                        next.quality.share() * if next.follows(last, self.terms) { 2.0 } else { 1.0 };
                    let (term, known) = (next.term(self.terms), &mut qualities[usize::from(next.term)]);
                    if quality > *known {
                        let weight =
                            if term.role == Role::Function { 1.0 } else { 1.0 + idf(term, self.pages).abs() };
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

    pub(crate) fn snippet(&self, section: Section, mut shows_start: bool) -> Snippet {
        let (heading, mut body) = (&section.heading, section.body.clone());
        // Under a heading that has the whole query, the section's start says what the thing is.
        (section.each_run)(heading.clone(), &mut |own| shows_start |= self.loose && self.has_every_word(own));
        let focus = if shows_start { None } else { self.focus(&section) };
        // Under a heading with no text of its own, the next section's is shown.
        if body.len() < 2 {
            body.end = section.text_len;
        }
        let focus = focus.unwrap_or(body.start..body.start);
        let mut snippet = self.cut(&section, body.start.min(focus.start)..body.end.max(focus.end), focus);

        let words = section.words.as_deref().map(|words| {
            let ends = |&at: &usize| words.get(at).is_none_or(|&byte| !is_continuation(byte));
            &words[..(0..=words.len().min(HEADING_BYTES as usize)).rfind(ends).unwrap_or(0)]
        });
        let marked = self.ranges(words.unwrap_or_default());
        if self.loose {
            snippet.heading_ranges = marked;
        } else if snippet.ranges.is_empty() && !marked.is_empty() && !heading.is_empty() {
            // A plain search marks no heading, so one that has the only match is repeated.
            let start = heading.start..heading.end.min(heading.start + HEADING_BYTES);
            snippet = self.cut(&section, heading.start..body.end, start);
        }
        snippet.heading = words.map(|words| self.content.decode(words.into()));
        snippet.url = section.url;
        snippet
    }

    /// The passage around `focus`, which lies `within` a section.
    fn cut(&self, section: &Section, within: Range<u32>, focus: Range<u32>) -> Snippet {
        let from = focus.start.saturating_sub(BEFORE).max(within.start);
        // What is not used before the match is used after it.
        let to = within.end.min((focus.end + AFTER).max(from + BEFORE + AFTER) + 1);
        let bytes = (section.read)(from..to);

        let offset = |position: u32| ((position - from) as usize).min(bytes.len());
        let (first, last) = (offset(focus.start), offset(focus.end));
        let is_raw = self.content == Content::RawBytes;
        let starts_char = |&at: &usize| is_raw || bytes.get(at).is_none_or(|&byte| !is_continuation(byte));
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
            text: self.content.decode(text.into()),
            ranges,
            cut_before: from > within.start,
            cut_after: to < within.end,
            ..Snippet::blank(String::new())
        }
    }
}
