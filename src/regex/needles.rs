//! The strings that every match of an expression must hold.
//!
//! Every match of `fn \w+_(mut|ref)` holds `fn `, and also one of `_mut` and `_ref`. Each such *set* is
//! enough to narrow a search. Only the index knows which is rarest, so all are given. Where case is ignored, a
//! set spells out every case of a few letters.

use regex_syntax::hir::literal::Extractor;
use regex_syntax::hir::{Hir, HirKind};

use crate::query::grep::{NEEDLE_END, SET_END};

/// Each string costs the index a count. This many spell five letters in both cases.
const MOST_STRINGS: usize = 32;
/// The most strings in a set that is joined from those of an alternation's branches.
const MOST_JOINED: usize = 1024;
const MOST_SETS: usize = 8;
/// The most positions in a concatenation that a set is tried from.
const MOST_STARTS: usize = 32;
/// How many pieces of a concatenation one set may span.
const MOST_PIECES: usize = 16;

/// No string is empty. A set with none belongs to an expression that cannot match.
type Set = Vec<Vec<u8>>;

/// The best sets, in the form of [`Expression::needles`](crate::query::grep::Expression::needles).
pub(super) fn of(hir: &Hir) -> Vec<u8> {
    let mut sets = sets(hir);
    sets.sort_by_key(|set| std::cmp::Reverse(shortest(set)));
    let mut needles = Vec::new();
    for set in sets.iter().take(MOST_SETS) {
        set.iter().for_each(|string| needles.extend(string.iter().chain(&[NEEDLE_END])));
        needles.push(SET_END);
    }
    needles
}

fn shortest(set: &Set) -> usize {
    set.iter().map(Vec::len).min().unwrap_or(usize::MAX)
}

fn sets(hir: &Hir) -> Vec<Set> {
    match hir.kind() {
        HirKind::Concat(pieces) => {
            let starts = (0..pieces.len()).step_by(pieces.len().div_ceil(MOST_STARTS));
            let spans = starts.map(|start| pieces[start..].iter().take(MOST_PIECES).cloned().collect());
            let nested = pieces.iter().filter(|piece| !piece.kind().subs().is_empty()).flat_map(sets);
            spans.filter_map(|span| openings(&Hir::concat(span))).chain(nested).collect()
        }
        HirKind::Repetition(repetition) if repetition.min > 0 => {
            openings(hir).into_iter().chain(sets(&repetition.sub)).collect()
        }
        HirKind::Alternation(branches) => {
            let best = branches.iter().map(|branch| sets(branch).into_iter().max_by_key(shortest));
            let joined = best.collect::<Option<Vec<Set>>>().map(|sets| sets.concat());
            joined.filter(|set| set.len() <= MOST_JOINED).into_iter().collect()
        }
        _ => openings(hir).into_iter().collect(),
    }
}

/// A set of strings of which one opens each match, if there is one.
fn openings(hir: &Hir) -> Option<Set> {
    let found = Extractor::new().limit_total(MOST_STRINGS).extract(hir);
    let set: Set = found.literals()?.iter().map(|literal| literal.as_bytes().to_vec()).collect();
    (shortest(&set) > 0).then_some(set)
}
