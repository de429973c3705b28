//! The matches in one field, and which of them stand side by side as they do in the query.

use alloc::vec::Vec;

use super::entry::Definition;
use super::probe::Quality;
use super::term::{Role, Term};

/// Words that are side by side have at most this many bytes between them, as in `a, b` and `a::b`.
const WIDEST_GAP: u32 = 2;

#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    /// Counted as its field's start is.
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// Its term's index.
    pub(crate) term: u8,
    pub(crate) quality: Quality,
    pub(crate) definition: Definition,
}

impl Occurrence {
    #[inline(always)]
    pub(crate) fn term<'t, 'a>(&self, terms: &'t [Term<'a>]) -> &'t Term<'a> {
        &terms[usize::from(self.term)]
    }

    /// Whether it stands right after `last`, as it does somewhere in the query.
    #[inline(always)]
    pub(crate) fn follows(&self, last: &Self, terms: &[Term]) -> bool {
        self.start.wrapping_sub(last.end) <= WIDEST_GAP
            && !(last.term(terms).words.next() & self.term(terms).words).is_empty()
    }
}

/// Appends `next`, or where it overlaps the last match of its term, makes the two one, of the better quality.
#[inline(always)]
pub(crate) fn push(occurrences: &mut Vec<Occurrence>, next: Occurrence) {
    match occurrences.last_mut() {
        Some(last) if last.term == next.term && next.start < last.end => {
            let better = if next.quality > last.quality { next } else { *last };
            *last = Occurrence { start: last.start, end: last.end.max(next.end), ..better };
        }
        _ => occurrences.push(next),
    }
}

/// Drops the function words that no chain of neighbours, as typed, joins to a word that counts.
pub(crate) fn drop_stray_function_words(terms: &[Term], occurrences: &mut Vec<Occurrence>) {
    let (mut kept, mut end, mut counts) = (0, 0, false);
    for index in 0..occurrences.len() {
        let own = occurrences[index];
        occurrences[end] = own;
        end += 1;
        counts |= own.term(terms).role != Role::Function;
        if !occurrences.get(index + 1).is_some_and(|next| next.follows(&own, terms)) {
            kept = if counts { end } else { kept };
            (end, counts) = (kept, false);
        }
    }
    occurrences.truncate(kept);
}
