//! Scores a page from the matches in it.
//!
//! The plain version is BM25: each term earns its inverse document frequency, times a share that grows
//! with its matches towards 1, and grows more slowly in a long text. A page earns that twice, once as a
//! whole and once for its best section. Short fields do not repeat a word, so there a term earns by
//! its best match, and by how much of the field the query covers. [`weights`] has the proportions.
//!
//! ```text
//! page    = weight × (BM25 of its text + title + descriptions + its best section)
//! section = BM25 of its text + proximity + phrase + heading + definition + its best link
//! ```
//!
//! No text is read here.

use alloc::vec::Vec;

use super::edition::{Field, Kind};
use super::entry::Definition;
use super::evidence::Occurrence;
use super::term::{Role, Term};
use super::weights;

/// Words that are side by side have at most this many bytes between them, as in `a, b` and `a::b`.
const WIDEST_GAP: u32 = 2;
/// Terms further apart than a line are not near each other at all.
const FURTHEST: u32 = 80;

/// What is usual in the pages being ranked.
#[derive(Clone, Copy, Default)]
pub(super) struct Averages {
    pub(super) page_len: f32,
    pub(super) section_len: f32,
}

/// Gives each term its inverse document frequency among this many pages.
pub(super) fn weigh(terms: &mut [Term], pages: usize) {
    let (mut sum, mut counted) = (0.0, 0.0);
    for term in terms.iter_mut().filter(|term| term.role != Role::Function) {
        // A float's bits are its binary logarithm, to within 0.09.
        let ratio = (pages as f32 + 1.0) / (term.spread + 0.5);
        term.weight = ratio.to_bits() as f32 / (1 << 23) as f32 - 127.0;
        (sum, counted) = (sum + term.weight, counted + 1.0);
    }
    for term in terms.iter_mut().filter(|term| term.role == Role::Function) {
        term.weight = weights::FUNCTION_WORD * sum / counted;
    }
}

/// Whether `next` stands right after `last`, as it does somewhere in the query.
#[inline(always)]
pub(super) fn follows(terms: &[Term], last: &Occurrence, next: &Occurrence) -> bool {
    next.start.wrapping_sub(last.end) <= WIDEST_GAP
        && terms[last.term].places << 1 & terms[next.term].places != 0
}

/// Drops the function words that no chain of neighbours, as typed, joins to a word that counts.
pub(super) fn drop_stray_function_words(terms: &[Term], occurrences: &mut Vec<Occurrence>) {
    let (mut kept, mut start) = (0, 0);
    for end in 1..=occurrences.len() {
        if occurrences.get(end).is_some_and(|next| follows(terms, &occurrences[end - 1], next)) {
            continue;
        }
        if occurrences[start..end].iter().any(|own| terms[own.term].role != Role::Function) {
            occurrences.copy_within(start..end, kept);
            kept += end - start;
        }
        start = end;
    }
    occurrences.truncate(kept);
}

/// What one term has shown, in the page and in the current field.
#[derive(Clone, Copy, Default)]
struct Sums {
    in_page: f32,
    described: f32,
    in_field: f32,
    best: f32,
    closeness: f32,
    defined: f32,
}

/// What one section has earned.
#[derive(Clone, Copy, Default)]
pub(super) struct Section {
    /// By its own heading and text.
    pub(super) own: f32,
    pub(super) linked: f32,
}

pub(super) struct Scorer<'t, 'a> {
    terms: &'t [Term<'a>],
    averages: Averages,
    sums: Vec<Sums>,
    /// Those of the page that was scored last.
    pub(super) sections: Vec<Section>,
}

#[inline(always)]
fn saturated(matches: f32, len: f32, average: f32, length_weight: f32) -> f32 {
    matches / (matches + weights::SATURATION * (1.0 - length_weight + length_weight * len / average))
}

impl<'t, 'a> Scorer<'t, 'a> {
    pub(super) fn new(terms: &'t [Term<'a>], averages: Averages) -> Self {
        Self { terms, averages, sums: alloc::vec![Sums::default(); terms.len()], sections: Vec::new() }
    }

    /// The score of a page of `len` bytes that has this many headings.
    pub(super) fn score(&mut self, occurrences: &[Occurrence], len: u32, headings: usize) -> f32 {
        self.sums.fill(Sums::default());
        self.sections.clear();
        self.sections.resize(headings + 1, Section::default());
        let (mut score, mut best_section) = (0.0, 0.0f32);
        for own in occurrences.chunk_by(|a, b| a.field.start == b.field.start && a.field.kind == b.field.kind)
        {
            let Field { kind, section, .. } = own[0].field;
            let worth = self.field(own);
            let section = &mut self.sections[section as usize];
            match kind {
                Kind::Title => score += worth,
                Kind::Description => {}
                Kind::Link => section.linked = section.linked.max(worth),
                Kind::Heading | Kind::Body => section.own += worth,
            }
            best_section = best_section.max(section.own + section.linked);
        }
        for (term, sums) in self.terms.iter().zip(&self.sums) {
            let in_text = saturated(sums.in_page, len as f32, self.averages.page_len, weights::PAGE_LENGTH);
            score += term.weight * (in_text + weights::DESCRIPTION * sums.described);
        }
        score + best_section
    }

    /// What the matches in one field earn for it.
    fn field(&mut self, occurrences: &[Occurrence]) -> f32 {
        let (terms, field) = (self.terms, occurrences[0].field);
        let last_place = terms.iter().fold(0, |places, term| places | term.places).ilog2();
        let (mut covered, mut phrase) = (0, 0.0f32);
        // Bit i is set while the text ends with the query's words 0 to i, of which the worst has `weakest`.
        let (mut chain, mut weakest) = (0u64, 1.0f32);
        let mut last: Option<&Occurrence> = None;
        for own in occurrences {
            let (term, quality) = (&terms[own.term], own.quality.share());
            let is_chained = last.is_some_and(|last| follows(terms, last, own));
            let continued = if is_chained { chain << 1 & term.places } else { 0 };
            (chain, weakest) =
                (continued | term.places & 1, if continued > 0 { weakest.min(quality) } else { quality });
            if last_place > 0 && chain >> last_place > 0 {
                phrase = phrase.max(weakest);
            }
            if let Some(last) = last.filter(|last| last.term != own.term) {
                let gap = own.start.wrapping_sub(last.end);
                let both_count = term.role != Role::Function && terms[last.term].role != Role::Function;
                let nearby = if both_count && gap < FURTHEST {
                    weights::NEARBY / (1.0 + gap as f32 / weights::NEARBY_BYTES)
                } else {
                    0.0
                };
                let closeness = if is_chained { 1.0 } else { nearby } * quality * last.quality.share();
                for place in [last.term, own.term]
                    .into_iter()
                    .filter(|&place| both_count || terms[place].role == Role::Function)
                {
                    self.sums[place].closeness += closeness;
                }
            }
            last = Some(own);

            let sums = &mut self.sums[own.term];
            covered += if sums.best == 0.0 { own.end - own.start + 1 } else { 0 };
            sums.best = sums.best.max(quality);
            sums.in_field += if term.role == Role::Function { 0.0 } else { quality };
            sums.defined = sums.defined.max(match own.definition {
                Definition::None
                    if field.kind == Kind::Body
                        && own.quality.opens_line()
                        && term.role != Role::Function =>
                {
                    quality * quality
                }
                Definition::None => 0.0,
                Definition::Unqualified => quality * weights::UNQUALIFIED,
                Definition::Qualified => quality * weights::RESPELLED,
                Definition::AsTyped => 1.0,
            });
        }

        let coverage = (covered as f32 / (field.len + 1) as f32).min(1.0);
        let named = (1.0 - weights::COVERAGE + weights::COVERAGE * coverage)
            * (1.0 + weights::POPULARITY * f32::from(field.links));
        let mut worth = 0.0;
        for (term, sums) in terms.iter().zip(&mut self.sums) {
            let together =
                weights::PROXIMITY * sums.closeness / (sums.closeness + 1.0) + weights::PHRASE * phrase;
            worth += term.weight
                * match field.kind {
                    Kind::Title => weights::TITLE * named * (sums.best + together),
                    Kind::Link => weights::LINK * named * (sums.best + together),
                    Kind::Heading => {
                        weights::HEADING * named * (sums.best + together) + weights::DEFINITION * sums.defined
                    }
                    Kind::Description => {
                        sums.described = sums.described.max(sums.best);
                        0.0
                    }
                    Kind::Body => {
                        let Averages { section_len, .. } = self.averages;
                        weights::SECTION
                            * saturated(sums.in_field, field.len as f32, section_len, weights::SECTION_LENGTH)
                            + together
                            + weights::OPENS_LINE * sums.defined
                    }
                };
            let in_text = if matches!(field.kind, Kind::Heading | Kind::Body) { sums.in_field } else { 0.0 };
            *sums = Sums { in_page: sums.in_page + in_text, described: sums.described, ..Sums::default() };
        }
        worth
    }
}
