//! Picks the tokens of a list that a match of a pattern could overlap.
//!
//! A match lies inside one token, or else is *tiled*: by the end of one token, then whole ones, then the
//! start of one. `pool.size` is tiled by `QueuePool`, the glue `.` and `size_limit`.
//!
//! The pattern is taken as an automaton, whose state i says that i characters have been matched. A set of
//! states is the bits of one number, so a character advances them all with a mask and a shift, as in the
//! Shift-And algorithm. Running a token through it gives a few *moves*, each from a state at the token's
//! start to some at its end. Above, `QueuePool` moves from 0 to 4, `.` from 4 to 5, and `size_limit` from 5
//! to the last state, 9. The tokens that are wanted are those with a move on some path from the first state
//! to the last.
//!
//! This does not know which tokens are neighbours in the text. So it may pick a token that takes part in no
//! match, but it never misses one.

use alloc::vec::Vec;

use super::stored::{Letter, Words, signature};
use super::tokens::{Class, class};
use crate::query::Folds;
use crate::query::letters::Boundary;
use crate::query::pattern::{PARTING, Pattern, first_char, joiners, last_char};
use crate::query::search::probe::{AROUND_SPACE, Probe, Test};

/// A set of states, as bits.
type States = u128;

/// The index of a list, and of a token in it.
pub(super) type Listed = (usize, usize);

struct Move {
    /// `None` for glue.
    token: Option<Listed>,
    from: usize,
    to: States,
}

pub(super) struct Automaton<'p> {
    probe: &'p Probe<'p>,
    pub(super) chars: Vec<char>,
    /// For each ASCII character, the states that it leads out of.
    ascii: [States; 128],
    /// The states before a joint.
    joints: States,
    /// The states at which one token may end and the next begin.
    cuts: States,
    /// What must lie before a match, and after it.
    edges: [Boundary; 2],
}

/// What [`Automaton::tile`] found.
#[derive(Default)]
pub(super) struct Tiling {
    /// Some may be there twice.
    pub(super) tokens: Vec<Listed>,
    /// The most tokens that a match overlaps, or 0 if each lies inside one, with none of its glue.
    pub(super) depth: usize,
    /// Whether a match may lie in glue alone. The inverted index cannot find those.
    pub(super) is_in_glue: bool,
}

impl<'p> Automaton<'p> {
    /// `None` if the pattern is too long, or is exact and has an ignored character at one end.
    pub(super) fn new(probe: &'p Probe<'p>) -> Option<Self> {
        let (folds, folded) = (probe.folds, &probe.pattern);
        // An exact match is also a folded one.
        let chars = match folded {
            Pattern::Folded(chars, _) => chars.clone(),
            Pattern::Exact(bytes) => {
                class(first_char(bytes)?, folds).and(class(last_char(bytes)?, folds))?;
                let Ok(Pattern::Folded(chars, _)) = Pattern::new(str::from_utf8(bytes).ok()?, Some(folds))
                else {
                    return None;
                };
                chars
            }
        };
        (chars.len() < States::BITS as usize).then_some(())?;
        let edges = match probe.test {
            _ if probe.has_prefixes => [Boundary::None; 2],
            Test::Substring => [Boundary::None; 2],
            Test::Start | Test::Form(..) => [Boundary::Part, Boundary::None],
            Test::Parts => [Boundary::Part; 2],
            Test::Whole | Test::Parted => [Boundary::Word; 2],
        };
        let (mut ascii, mut joints, mut cuts) = ([0; 128], 0, 0);
        for (state, &c) in chars.iter().enumerate() {
            if joiners(c).is_some() {
                joints |= 1 << state;
                cuts |= States::from(is_cut_at_joint(&chars, state)) * (3 << state);
            } else if c.is_ascii() {
                ascii[c as usize] |= 1 << state;
            }
        }
        for state in (1..chars.len()).filter(|state| joints >> (state - 1) & 3 == 0) {
            cuts |= States::from(is_cut(chars[state - 1], chars[state], folds)) << state;
        }
        Some(Self { probe, chars, ascii, joints, cuts, edges })
    }

    fn last(&self) -> States {
        1 << self.chars.len()
    }

    /// Runs the `letters` of a token from `states`. Gives the states reached at its end that are cuts, and the
    /// last state if a match ends inside it. With `opens`, a match may also start anywhere in it.
    fn run(&self, letters: &[Letter], mut states: States, opens: bool) -> States {
        let (last, mut reached) = (self.last(), 0);
        for letter in letters {
            if states & last != 0 && letter.follows(self.edges[1]) {
                reached = last;
            }
            states |= States::from(opens && letter.follows(self.edges[0]));
            if states == 0 {
                if opens { continue } else { break }
            }
            states |= (states & self.joints) << 1;
            let code = letter.code();
            let leaving = self.ascii.get(code as usize).copied().unwrap_or_else(|| {
                self.chars.iter().rev().fold(0, |bits, &c| bits << 1 | States::from(u32::from(c) == code))
            });
            let joins = code == u32::from('_') || code == u32::from('-');
            states = (states & leaving) << 1 | if joins { states & self.joints } else { 0 };
        }
        reached | (states | (states & self.joints) << 1) & (self.cuts | last)
    }

    /// Adds the moves of the token `spelling`. `opens` is false if no match can start in it.
    fn add_moves(
        &self,
        token: Option<Listed>,
        spelling: &str,
        letters: &[Letter],
        opens: bool,
        moves: &mut Vec<Move>,
    ) {
        let mut to = if opens { self.run(letters, 0, true) } else { 0 };
        if to & self.last() != 0 && !self.probe.is_in(spelling.as_bytes()) {
            to ^= self.last();
        }
        if to != 0 {
            moves.push(Move { token, from: 0, to });
        }
        let Some(first) = letters.first().and_then(|first| char::from_u32(first.code())) else { return };
        let is_separator = self.joints != 0 && class(first, self.probe.folds) == Some(Class::Separator);
        let is_too_short = matches!(self.probe.test, Test::Parted) && spelling.len() < AROUND_SPACE[1];
        if !is_separator && (is_too_short || self.run(letters, self.cuts, false) == 0) {
            return;
        }
        for from in (1..self.chars.len()).filter(|from| self.cuts >> from & 1 == 1) {
            let spells =
                |joiner: &&str| joiner.chars().map(u32::from).eq(letters.iter().map(|own| own.code()));
            let to = match joiners(self.chars[from]) {
                Some(joiners) if is_separator => States::from(joiners.iter().any(spells)) << (from + 1),
                _ => self.run(letters, 1 << from, false),
            };
            if to != 0 {
                moves.push(Move { token, from, to });
            }
        }
    }

    /// Tiles the pattern with `glue` and the tokens of `lists`.
    pub(super) fn tile(&self, glue: &Words, lists: &[&Words]) -> Tiling {
        // The token in which a match starts has all the characters up to the first cut.
        let opening = self.chars.iter().take(self.cuts.trailing_zeros() as usize);
        let opening = signature(opening.filter(|&&c| joiners(c).is_none()).map(|&c| u32::from(c)));
        let mut moves = Vec::new();
        for (list, words) in [glue].iter().chain(lists).enumerate() {
            words.each_with(if self.cuts == 0 { opening } else { 0 }, &mut |index, letters, own| {
                let token = list.checked_sub(1).map(|list| (list, index));
                self.add_moves(token, &words.spellings[index], letters, opening & !own == 0, &mut moves);
            });
        }

        // No move goes back, so one pass over the states in each direction finds the paths.
        let (mut reached, mut leading): (States, States) = (1, self.last());
        let starts = || (0..self.chars.len()).filter(|state| (self.cuts | 1) >> state & 1 == 1);
        for state in starts() {
            for own in moves.iter().filter(|own| own.from == state) {
                reached |= own.to * (reached >> state & 1);
            }
        }
        for state in starts().rev() {
            let leads = moves.iter().any(|own| own.from == state && own.to & leading != 0);
            leading |= States::from(leads) << state;
        }
        let mut tiling = Tiling::default();
        for own in moves.iter().filter(|own| reached >> own.from & 1 == 1 && own.to & leading != 0) {
            tiling.tokens.extend(own.token);
            tiling.is_in_glue |= own.token.is_none() && own.from == 0 && own.to & self.last() != 0;
            if own.from > 0 {
                tiling.depth = self.cuts.count_ones() as usize + 1;
            }
        }
        tiling
    }
}

/// Whether a token may end between two characters of a pattern.
pub(super) fn is_cut(before: char, after: char, folds: &Folds) -> bool {
    let own = class(before, folds);
    // The letter ŉ folds to an apostrophe and an n.
    own != class(after, folds) || own == Some(Class::Unspaced) || after == '\''
}

/// A parting joins two tokens only as a space, and that only between pieces that are long enough.
fn is_cut_at_joint(chars: &[char], state: usize) -> bool {
    let bytes = |side: &[char]| side.iter().filter(|&&c| c != PARTING).map(|c| c.len_utf8()).sum::<usize>();
    chars[state] != PARTING
        || bytes(&chars[..state]) >= AROUND_SPACE[0] && bytes(&chars[state..]) >= AROUND_SPACE[1]
}
