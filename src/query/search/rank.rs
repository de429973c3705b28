//! Scores a page from the matches in it.
//!
//! The plain version is BM25. A term that has f matches in a text earns
//!
//! ```text
//! idf × f / (f + k1 × (1 - b + b × length / mean length))
//! ```
//!
//! Its *inverse document frequency*, idf, is higher the fewer pages have it. The fraction grows towards 1, so
//! that the tenth match adds less than the first, and it grows more slowly in a long text.
//!
//! Here a match counts by its [`Quality`], and a page earns BM25 twice, once as a whole and once for its best
//! section. Short fields such as a title do not repeat a word, so there a term earns by its best match, and
//! by how much of the field the query covers. [`weights`] has the proportions.
//!
//! ```text
//! page    = weight × (BM25 of its text + title + descriptions + its best section)
//! section = BM25 of its text + proximity + phrase + heading + definition + its best link
//! ```
//!
//! No text is read here.

use alloc::vec::Vec;

use super::entry::Definition;
use super::field::{Field, Kind, Visit};
use super::occurrence::Occurrence;
use super::probe::Quality;
use super::term::{Role, Term};
use super::weights;
use super::word_set::WordSet;
use crate::collection::{Note, NoteKind, WEIGHT_UNIT};

/// Terms further apart than a line are not near each other at all.
const FURTHEST: u32 = 80;
/// How many of a page's sections are named. It shows three, but may return to one of them.
const BEST_SECTIONS: usize = 5;

/// A page's score, and its best sections with theirs, best first. A score of 0 stands for no section.
#[derive(Clone, Copy, Default)]
pub(crate) struct Scored {
    pub(crate) score: f32,
    pub(crate) sections: [(u32, f32); BEST_SECTIONS],
}

/// How much there is of one page, or of many.
#[derive(Clone, Copy, Default)]
pub(crate) struct Size {
    pub(crate) pages: usize,
    pub(crate) sections: usize,
    /// In bytes.
    pub(crate) len: f32,
}

/// What a field earns for its page, and the same for choosing the sections to show.
#[derive(Clone, Copy, Default)]
struct Worth {
    earned: f32,
    shown: f32,
}

/// What one term has shown in the current field.
#[derive(Clone, Copy, Default)]
struct InField {
    sum: f32,
    best: f32,
    closeness: f32,
    defined: f32,
    in_anchor: f32,
}

/// What one term is worth, and what it has shown in the current page.
#[derive(Clone, Copy, Default)]
struct Account {
    /// Its share of the query's inverse document frequency.
    weight: f32,
    in_text: f32,
    described: f32,
    is_in_title: bool,
    field: InField,
}

pub(crate) struct Scorer<'t, 'a> {
    terms: &'t [Term<'a>],
    accounts: Vec<Account>,
    /// The query's last word, if there are several.
    last_word: WordSet,
    /// How far the query is taken for a name, and not for a sentence.
    literalness: f32,
    page_len: f32,
    section_len: f32,
}

/// What a note multiplies its page's score by.
pub(crate) fn weight_of(note: &Note) -> f32 {
    match note.kind {
        NoteKind::Weight => note.number as f32 / WEIGHT_UNIT as f32,
        NoteKind::ReleaseNotes => weights::RELEASE_NOTES,
        _ => 1.0,
    }
}

/// A term's inverse document frequency among this many pages.
pub(crate) fn idf(term: &Term, pages: usize) -> f32 {
    // `core` has no logarithm. A float's bits over 2²³ are 127 more than its binary logarithm, to within 0.09.
    // Taking a little less than 127 off keeps every weight above 0.
    ((pages as f32 + 1.0) / (term.document_frequency + 0.5)).to_bits() as f32 / (1 << 23) as f32 - 126.99
}

/// BM25's fraction.
#[inline(always)]
fn saturated(matches: f32, relative_len: f32, length_weight: f32) -> f32 {
    matches / (matches + weights::SATURATION * (1.0 - length_weight + length_weight * relative_len))
}

#[inline(always)]
fn raise(known: &mut f32, value: f32) {
    if value > *known {
        *known = value;
    }
}

impl<'t, 'a> Scorer<'t, 'a> {
    /// For pages like those that `all` sums up.
    pub(crate) fn new(terms: &'t [Term<'a>], all: Size) -> Self {
        let (pages, len) = (all.pages, all.len + 1.0);
        let (mut sum, mut counted, mut words) = (0.0, 0.0, WordSet::default());
        for term in terms {
            words = words | term.words;
            if term.role != Role::Function {
                (sum, counted) = (sum + idf(term, pages), counted + 1.0);
            }
        }
        // Weights sum to 1, so that scores compare across languages, whose statistics differ.
        let mut accounts = Vec::new();
        for term in terms {
            let weight = if term.role == Role::Function {
                weights::FUNCTION_WORD / counted / (words.len() - 1) as f32
            } else {
                idf(term, pages) / sum
            };
            accounts.push(Account { weight, ..Account::default() });
        }
        let literalness = if counted < terms.len() as f32 { weights::IN_SENTENCE } else { 1.0 };
        Self {
            terms,
            accounts,
            last_word: words.last_of_several(),
            literalness,
            page_len: len / pages.max(1) as f32,
            section_len: len / (all.sections + 1) as f32,
        }
    }

    /// Scores a page whose matches `each_field` visits, those of its title first.
    pub(crate) fn score(&mut self, size: Size, weight: f32, each_field: &dyn Fn(Visit)) -> Scored {
        let mut scored = Scored::default();
        // For each section: what its own heading and text earn, and what its best link does.
        let mut sections = alloc::vec![[Worth::default(); 2]; size.sections];
        each_field(&mut |field, anchor, own| {
            if field.kind == Kind::Heading && !self.last_word.is_empty() {
                self.note_anchor(anchor);
            }
            let (worth, [text, linked]) = (self.field(field, own), &mut sections[field.section as usize]);
            match field.kind {
                Kind::Title | Kind::Description => scored.score += worth.earned,
                Kind::Link if worth.earned > linked.earned => *linked = worth,
                Kind::Link => {}
                Kind::Heading | Kind::Body => {
                    *text = Worth { earned: text.earned + worth.earned, shown: text.shown + worth.shown }
                }
            }
        });
        let mut best_section = 0.0;
        for (section, [text, linked]) in sections.iter().enumerate() {
            raise(&mut best_section, text.earned + linked.earned);
            let (shown, mut next) = (text.shown + linked.shown, (section as u32, text.shown + linked.shown));
            if shown > scored.sections[BEST_SECTIONS - 1].1 {
                for known in scored.sections.iter_mut().skip_while(|known| known.1 >= shown) {
                    core::mem::swap(known, &mut next);
                }
            }
        }
        let relative_len = size.len / self.page_len;
        for account in &mut self.accounts {
            let in_text = saturated(account.in_text, relative_len, weights::PAGE_LENGTH);
            scored.score += account.weight * (in_text + weights::DESCRIPTION * account.described);
            *account = Account { weight: account.weight, ..Account::default() };
        }
        scored.score = (scored.score + best_section) * weight;
        scored
    }

    /// Credits the next field, a heading, with the terms that its anchor has.
    fn note_anchor(&mut self, anchor: &[u8]) {
        for (term, account) in self.terms.iter().zip(&mut self.accounts) {
            if term.role != Role::Function
                && let Some((_, quality)) = term.probes[0].find(anchor, 0..anchor.len())
            {
                account.field.in_anchor = weights::IN_ANCHOR * quality.share();
            }
        }
    }

    /// What the matches in one field are worth.
    fn field(&mut self, field: &Field, occurrences: &[Occurrence]) -> Worth {
        let mut covered = 0;
        for own in occurrences {
            let (seen, quality) = (&mut self.accounts[usize::from(own.term)].field, own.quality.share());
            covered += if seen.best == 0.0 { own.end - own.start + 1 } else { 0 };
            raise(&mut seen.best, quality);
            seen.sum += quality;
            if own.term(self.terms).role != Role::Function {
                let defined = match own.definition {
                    Definition::None if field.kind == Kind::Body && own.quality == Quality::OPENS_LINE => 1.0,
                    Definition::None => 0.0,
                    Definition::Unqualified => quality * weights::UNQUALIFIED,
                    Definition::Qualified => quality * weights::RESPELLED,
                    Definition::AsTyped => quality,
                    Definition::Global => quality * weights::GLOBAL,
                };
                raise(&mut seen.defined, defined);
            }
        }
        let phrase = if !self.last_word.is_empty() { self.note_closeness(occurrences) } else { 0.0 };

        let coverage = covered.min(field.len + 1) as f32 / (field.len + 1) as f32;
        let named = (1.0 - weights::COVERAGE * (1.0 - coverage))
            * (1.0 + weights::POPULARITY * f32::from(field.links));
        let (mut worth, relative_len) = (Worth::default(), field.len as f32 / self.section_len);
        for account in
            self.accounts.iter_mut().filter(|account| account.field.best + account.field.in_anchor > 0.0)
        {
            let InField { sum, mut best, closeness, defined, in_anchor } =
                core::mem::take(&mut account.field);
            raise(&mut best, in_anchor);
            let together = weights::PROXIMITY * closeness / (closeness + 1.0) + weights::PHRASE * phrase;
            // A title that no heading repeats stands in for one.
            let is_heading = field.kind == Kind::Heading || field.kind == Kind::Title && field.section == 0;
            account.in_text +=
                sum * if is_heading { weights::HEADING_MATCHES } else { f32::from(field.kind == Kind::Body) };
            account.is_in_title |= field.kind == Kind::Title && best >= weights::PART;
            let earned = account.weight
                * match field.kind {
                    Kind::Title if is_heading => {
                        (weights::TITLE + weights::HEADING) * named * (best + together)
                    }
                    Kind::Title => weights::TITLE * named * (best + together),
                    Kind::Link => weights::LINK * named * (best + together),
                    Kind::Heading => {
                        weights::HEADING * named * (best + together)
                            + weights::DEFINITION * defined * account.weight * self.literalness
                    }
                    Kind::Body => {
                        weights::SECTION * saturated(sum, relative_len, weights::SECTION_LENGTH)
                            + together
                            + weights::OPENS_LINE * defined
                    }
                    Kind::Description => {
                        raise(&mut account.described, best);
                        0.0
                    }
                };
            worth.earned += earned;
            worth.shown += earned * if account.is_in_title { weights::IN_TITLE } else { 1.0 };
        }
        worth
    }

    /// Credits the terms that stand near each other. Gives the quality of the whole query as a phrase.
    fn note_closeness(&mut self, occurrences: &[Occurrence]) -> f32 {
        let (terms, mut last, mut phrase) = (self.terms, &occurrences[0], 0.0);
        // Shift-And over words: `chain` has word i if the matches so far end with the query's words 0 to i,
        // side by side. `weakest` is the worst quality among those matches.
        let (mut chain, mut weakest) = (last.term(terms).words & WordSet::FIRST, last.quality);
        for own in &occurrences[1..] {
            let (term, follows) = (own.term(terms), own.follows(last, terms));
            let continued = if follows { chain.next() & term.words } else { WordSet::default() };
            chain = continued | term.words & WordSet::FIRST;
            weakest = if continued.is_empty() { own.quality } else { weakest.min(own.quality) };
            if !(chain & self.last_word).is_empty() {
                raise(&mut phrase, weakest.share());
            }
            let gap = own.start.wrapping_sub(last.end);
            let both_count = term.role != Role::Function && last.term(terms).role != Role::Function;
            if last.term != own.term && (follows || both_count && gap < FURTHEST) {
                let nearness =
                    if follows { 1.0 } else { weights::NEARBY / (1.0 + gap as f32 / weights::NEARBY_BYTES) };
                // A function word does not lend its neighbour a second claim to its own weight.
                for side in [last, own] {
                    if both_count || side.term(terms).role == Role::Function {
                        self.accounts[usize::from(side.term)].field.closeness +=
                            nearness * own.quality.share() * last.quality.share();
                    }
                }
            }
            last = own;
        }
        phrase
    }
}
