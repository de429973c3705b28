//! Keeps the time to find *all* matches in a line linear in its length.
//!
//! One search is linear, but it may read far past the match that it gives. `.*[^A]|A` reads a whole line
//! of `A`s to learn that its first branch fails, settles for one letter, and does the same from the next.
//!
//! The cure is from Reps, "Maximal-munch tokenization in linear time". What a DFA reads past its last match
//! is a dead end. A later search that is in the same state at the same position can stop there. Here only
//! every [`STRIDE`]th position is remembered.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_automata::Input;
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_syntax::hir::Hir;

const STRIDE: usize = 32;
/// With more dead ends than this, further ones are not remembered until the search has passed some.
const MOST_DEAD_ENDS: usize = 1 << 22;

pub(super) struct Horizon {
    dfa: DFA,
    cache: Cache,
    dead_ends: BTreeSet<(usize, LazyStateID)>,
    /// How often the cache had been cleared when those were found. Clearing it numbers the states anew.
    clearings: usize,
}

impl Horizon {
    pub(super) fn new(hir: &Hir) -> Option<Self> {
        let config = thompson::Config::new().which_captures(WhichCaptures::None).utf8(false);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(hir).ok()?;
        let config = DFA::config().unicode_word_boundary(true).skip_cache_capacity_check(true);
        let dfa = DFA::builder().configure(config).build_from_nfa(nfa).ok()?;
        Some(Self { cache: dfa.create_cache(), dfa, dead_ends: BTreeSet::new(), clearings: 0 })
    }

    /// Starts on another line.
    pub(super) fn forget(&mut self) {
        self.dead_ends.clear();
    }

    /// How far a search in the `rest` of a line needs to read: to the end of its match, if the DFA can tell.
    /// Each call must start at or after the end of the last one's match.
    pub(super) fn after(&mut self, text: &[u8], rest: Range<usize>) -> usize {
        while self.dead_ends.first().is_some_and(|&(position, _)| position < rest.start) {
            self.dead_ends.pop_first();
        }
        self.match_end(text, rest.clone()).unwrap_or(rest.end)
    }

    fn match_end(&mut self, text: &[u8], rest: Range<usize>) -> Option<usize> {
        let Self { dfa, cache, dead_ends, clearings } = self;
        let mut state = dfa.start_state_forward(cache, &Input::new(text).range(rest.clone())).ok()?;
        let mut end = None;
        // A DFA tells of a match one byte late, so the line's end is read too.
        for position in rest.start..=rest.end {
            state = match text.get(position) {
                Some(&byte) => dfa.next_state(cache, state, byte).ok()?,
                None => dfa.next_eoi_state(cache, state).ok()?,
            };
            if state.is_match() {
                end = Some(position);
            } else if state.is_dead() {
                break;
            } else if state.is_quit() {
                // It met a word boundary's letter outside ASCII. Where it has been may yet lead to a match.
                dead_ends.clear();
                return None;
            }
            if position % STRIDE == 0 {
                if std::mem::replace(clearings, cache.clear_count()) != *clearings {
                    dead_ends.clear();
                }
                if dead_ends.contains(&(position, state)) {
                    break;
                }
                if dead_ends.len() < MOST_DEAD_ENDS {
                    dead_ends.insert((position, state));
                }
            }
        }
        end
    }
}
