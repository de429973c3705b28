//! Scores a page.
//!
//! A word scores by the best place where it stands, times how well it fits a word of the text there,
//! plus less than 1 for repeats. The page's score is the mean of its words', weighted by rarity, and
//! the query found as a phrase adds more than any words can. The constants keep these in order:
//!
//! | | Whole word | Start of a word | Middle |
//! | --- | --- | --- | --- |
//! | Title | 16 to 20 | 12.8 to 16 | 4 to 5 |
//! | Heading | 6 to 12 | 4.8 to 9.6 | 1.5 to 3 |
//! | Body | 2.4 | 1.9 | 0.6 |
//!
//! The ranges reward covering more of the title or heading.

use alloc::vec::Vec;
use core::ops::Range;

use super::term::{Term, Terms};
use crate::collection::Stretch;
use crate::ordinal::RevisionId;
use crate::query::pattern::{first_char, last_char};

const TITLE: f32 = 16.0;
const HEADING: f32 = 6.0;
const BODY: f32 = 2.4;
const PHRASE: f32 = 22.0;
const WHOLE_WORD: f32 = 1.0;
const WORD_START: f32 = 0.8;
const MIDDLE: f32 = 0.25;
/// How many of a page's matches are read to find one that starts a word.
const MATCHES_READ: usize = 64;

/// A match worth showing, in bytes of its revision.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) score: f32,
}

/// Whether `c` continues a word. Scripts without spaces, from CJK on, never do. The reader has no
/// Unicode tables, so beyond ASCII this goes by blocks.
pub(super) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || matches!(c, '\u{c0}'..='\u{dff}' | '\u{1000}'..='\u{1fff}' | '\u{ac00}'..='\u{d7af}')
}

/// How well `range` of `text` fits a word.
fn fit(text: &[u8], range: Range<usize>) -> f32 {
    let joined = |at: usize| {
        last_char(&text[..at]).is_some_and(is_word) && first_char(&text[at..]).is_some_and(is_word)
    };
    match (joined(range.start), joined(range.end)) {
        (true, _) => MIDDLE,
        (false, true) => WORD_START,
        (false, false) => WHOLE_WORD,
    }
}

/// The best match in a title or heading, with its fit raised by `reward` for covering all of it.
fn best_in(term: &Term, text: &[u8], reward: f32) -> Option<(Range<usize>, f32)> {
    let (mut best, mut from): (Option<(Range<usize>, f32)>, _) = (None, 0);
    while let Some(range) = term.matcher.pattern.find(text, from) {
        let score = fit(text, range.clone()) * (1.0 + reward * range.len() as f32 / text.len() as f32);
        from = range.start + 1;
        if best.as_ref().is_none_or(|best| score > best.1) {
            best = Some((range, score));
        }
    }
    best
}

fn in_title(term: &Term, stretch: &Stretch) -> f32 {
    let title = term.matcher.corpus.collection.title_of(stretch);
    best_in(term, title.as_bytes(), 0.25).map_or(0.0, |(_, score)| TITLE * score)
}

/// Whether each word of the query starts a word of the title.
pub(super) fn is_in_title(terms: &Terms, stretch: &Stretch) -> bool {
    terms.words().iter().all(|term| in_title(term, stretch) >= TITLE * WORD_START)
}

fn in_headings(term: &Term, stretch: &Stretch) -> Option<Sighting> {
    if term.located && term.count_in(stretch.revision) == 0 {
        return None;
    }
    let corpus = term.matcher.corpus;
    let mut best: Option<Sighting> = None;
    for (heading, text) in corpus.collection.headings_of(stretch).iter().zip(&*corpus.heading_texts(stretch))
    {
        let Some((range, score)) = best_in(term, text, 1.0) else { continue };
        if best.is_none_or(|best| HEADING * score > best.score) {
            let (start, end) = (heading.start + range.start as u32, heading.start + range.end as u32);
            best = Some(Sighting { start, end, score: HEADING * score });
        }
    }
    best
}

fn in_body(term: &Term, revision: RevisionId, matches: &[u64]) -> Option<Sighting> {
    let (mut best, mut word_starts, mut text): (Option<Sighting>, _, _) = (None, 0, Vec::new());
    for &key in matches.iter().take(MATCHES_READ) {
        let (start, end) = ((key >> 32) as u32, (key >> 32) as u32 + key as u32);
        let from = start.saturating_sub(3);
        term.matcher.corpus.extract(revision, from..end + 3, &mut text);
        let offset = |position: u32| ((position - from) as usize).min(text.len());
        let fit = fit(&text, offset(start)..offset(end));
        if best.is_none_or(|best| BODY * fit > best.score) {
            best = Some(Sighting { start, end, score: BODY * fit });
        }
        word_starts += usize::from(fit > MIDDLE);
        // While a word is being typed it is whole nowhere, so a few starts end the search.
        if fit == WHOLE_WORD || word_starts == 4 {
            break;
        }
    }
    best
}

fn repeats(count: usize) -> f32 {
    count as f32 / (count as f32 + 3.0)
}

/// About the binary logarithm of how many bytes of text there are for each match, plus one.
fn rarity(term: &Term) -> f32 {
    let ratio = (term.matcher.corpus.text_len + 1) as f32 / (term.matcher.count + 1) as f32;
    ratio.max(1.0).to_bits() as f32 / (1 << 23) as f32 - 126.0
}

/// Adds up the terms' `scores`.
fn total(terms: &Terms, stretch: &Stretch, scores: &mut dyn FnMut(usize) -> f32) -> f32 {
    let (mut sum, mut weights) = (0.0, 0.0);
    for (place, term) in terms.list.iter().enumerate().skip(terms.first_word) {
        sum += rarity(term) * scores(place);
        weights += rarity(term);
    }
    let phrase = if terms.first_word == 1 { scores(0) } else { 0.0 };
    let as_phrase = PHRASE * (phrase / (BODY * WORD_START)).min(1.0) + 2.0 * phrase;
    // Among equals, a page that still matches goes before one that once did.
    sum / weights + as_phrase + if stretch.holds(terms.corpus.collection.latest) { 0.05 } else { 0.0 }
}

/// A score that needs no text but the headings, and those only if `outlined`. A located word is given
/// the most that [`score`] can give it, so its pages come out in exact order. Any other is given the
/// least, so that its pages come out once they have been looked at.
pub(super) fn estimate(terms: &Terms, stretch: &Stretch, outlined: bool) -> f32 {
    let exact_order = terms.all_located();
    total(terms, stretch, &mut |place| {
        let term = &terms.list[place];
        let count =
            if term.located { term.count_in(stretch.revision) } else { u32::from(place >= terms.first_word) };
        let heading =
            if outlined { in_headings(term, stretch).map_or(0.0, |sighting| sighting.score) } else { 0.0 };
        let body = if count == 0 { 0.0 } else { BODY * if exact_order { WHOLE_WORD } else { MIDDLE } };
        in_title(term, stretch).max(heading).max(body) + repeats(count as usize)
    })
}

/// The score of a page that matches, and each term's best match in its text.
pub(super) fn score(terms: &mut Terms, stretch: &Stretch) -> (f32, Vec<Option<Sighting>>) {
    let (mut scores, mut sightings) = (Vec::new(), Vec::new());
    for term in &mut terms.list {
        let matches = term.ranked_matches(stretch.revision);
        let mut best = in_headings(term, stretch);
        if best.is_none_or(|heading| heading.score < BODY) {
            let body = in_body(term, stretch.revision, &matches);
            best = body.filter(|body| best.is_none_or(|heading| body.score > heading.score)).or(best);
        }
        scores
            .push(in_title(term, stretch).max(best.map_or(0.0, |best| best.score)) + repeats(matches.len()));
        sightings.push(best);
    }
    (total(terms, stretch, &mut |place| scores[place]), sightings)
}
