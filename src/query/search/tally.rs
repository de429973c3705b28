//! Which pages are results, and in which order, given what each holds of the query.

use super::probe::Quality;
use super::term::{Role, Term};

/// With fewer pages that hold every word, a query of three words or more gets those that lack some.
pub(crate) const FULL_LIST: usize = 10;

/// What one page holds of the query.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    /// How many terms it holds, function words aside.
    pub(crate) held: u16,
    /// How many of those are required.
    required: u16,
    /// Whether it holds any of them other than in the middle of a word.
    is_relevant: bool,
}

impl Tally {
    /// That of a page which holds all the `terms`.
    pub(crate) fn full(terms: &[Term]) -> Self {
        let count = |role: Role| terms.iter().filter(|term| term.role == role).count() as u16;
        let required = count(Role::Required);
        Self { held: required + count(Role::Counted), required, is_relevant: true }
    }

    /// Takes a match of a term whose `best` so far it may replace.
    #[inline(always)]
    pub(crate) fn add(&mut self, term: &Term, best: &mut Quality, quality: Quality) {
        if quality > *best {
            let is_new = best.0 == 0;
            self.held += u16::from(is_new);
            self.required += u16::from(is_new && term.role == Role::Required);
            self.is_relevant |= quality > Quality::MIDDLE;
            *best = quality;
        }
    }

    /// Whether so few pages are `complete` that those which lack a word are listed too. This is the
    /// [full](Tally::full) tally of the query.
    pub(crate) fn is_short(self, complete: usize) -> bool {
        complete < if self.held > 2 { FULL_LIST } else { 1 }
    }

    /// Whether its page is a result.
    pub(crate) fn is_listed(self, full: Self, takes_partial: bool) -> bool {
        self.held == full.held || takes_partial && self.required == full.required && self.is_relevant
    }
}

/// What decides a page's rank before its score does.
pub(crate) enum Tier {
    Complete,
    /// It held every word only at another time, and was not looked for at first.
    Deferred,
    Partial,
}

/// The key that sorts a page into the results. They sort by tier, then by score, then as they were found.
///
/// From the highest bit: 2 of tier, 30 of score, and 32 for the index of the candidate.
pub(crate) struct RankKey(pub(crate) u64);

impl RankKey {
    pub(crate) fn new(tier: Tier, score: f32, candidate: usize) -> Self {
        // Floats that are not negative sort as their bits do, so inverting those puts the best first. Dropping
        // the sign and the lowest bit makes room for the tier.
        let inverted_score = !score.abs().to_bits() << 1 >> 2;
        Self(u64::from((tier as u32) << 30 | inverted_score) << 32 | candidate as u64)
    }

    pub(crate) fn candidate(&self) -> usize {
        self.0 as u32 as usize
    }
}
