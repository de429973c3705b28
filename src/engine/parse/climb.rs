//! The climb: from a chunk that holds a piece of the pattern, up to the rules that hold all of it.
//!
//! At each use of a symbol, the climb compares the rule's other children with the rest of the pattern, to the
//! left and to the right. If they differ, it drops the rule. If they match and the pattern reaches beyond the
//! rule, it goes on to that rule's own uses. If the pattern ends within the rule on both sides, it has found
//! a site, which counts as often as the text has the rule.
//!
//! So a passage is compared once, however many revisions share it.

use core::ops::Range;

use super::Parse;
use super::found::Found;
use super::grammar::{Site, Symbol};
use crate::engine::kit::dictionary::Dictionary;

/// How many comparisons are remembered. A symbol's uses mostly have the same rules beside them.
const REMEMBERED: usize = 16;
/// Comparing this many bytes counts as a step.
const BYTES_PER_STEP: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// A comparison of a rule with the pattern, outwards from an offset of the pattern.
#[derive(Clone, Copy, Default)]
struct Comparison {
    rule: Symbol,
    from: usize,
    reached: Option<usize>,
}

pub(super) struct Climb<'a, D> {
    parse: &'a Parse<D>,
    pattern: &'a [u8],
    recent: [[Comparison; REMEMBERED]; 2],
    pub(super) steps: usize,
    /// Past this many it stops, with only some of the occurrences.
    most_steps: usize,
    pub(super) found: Found,
}

impl<'a, D: Dictionary> Climb<'a, D> {
    pub(super) fn new(parse: &'a Parse<D>, pattern: &'a [u8], most_steps: usize, found: Found) -> Self {
        Self { parse, pattern, recent: Default::default(), steps: 0, most_steps, found }
    }

    /// Whether it has given up, or found too much.
    pub(super) fn has_ended(&self) -> bool {
        self.steps > self.most_steps || self.found.has_stopped
    }

    /// Finds the occurrences that have this `piece` of the pattern at a site in a chunk. The pattern's
    /// cuts are the text's, so a piece that is not the first must start its chunk, and one that is
    /// not the last must end it.
    pub(super) fn start(&mut self, Site { symbol, offset }: Site, piece: Range<usize>) {
        self.steps += 1;
        let ends_chunk = offset as usize + piece.len() == self.parse.chunks.range(symbol).len();
        if (piece.start == 0 || offset == 0) && (piece.end == self.pattern.len() || ends_chunk) {
            self.climb(symbol, offset.wrapping_sub(piece.start as u32), piece);
        }
    }

    /// Goes on from `symbol`, which holds the `matched` part of the pattern. The pattern starts at
    /// `offset` in it, which has wrapped around while it starts before.
    fn climb(&mut self, symbol: Symbol, offset: u32, matched: Range<usize>) {
        let grammar = &self.parse.grammar;
        if matched.len() == self.pattern.len() {
            return self.found.add(Site { symbol, offset }, grammar.rules.frequency(symbol));
        }
        for parent in grammar.all_uses(symbol) {
            if self.has_ended() {
                return;
            }
            let edges = grammar.rules.edges(parent.rule);
            let own = edges.start + parent.rank;
            if let Some(start) = self.pass_children(edges.start..own, Side::Left, matched.start)
                && let Some(end) = self.pass_children(own + 1..edges.end, Side::Right, matched.end)
            {
                self.climb(parent.rule, offset.wrapping_add(parent.offset), start..end);
            }
            self.steps += 1;
        }
    }

    /// Compares the children at `edges` with the pattern, from offset `at` of it towards `side`.
    /// Gives the offset at which they or the pattern end, unless they differ.
    #[inline(always)]
    fn pass_children(&mut self, mut edges: Range<u32>, side: Side, mut at: usize) -> Option<usize> {
        let end = if side == Side::Left { 0 } else { self.pattern.len() };
        while at != end
            && let Some(edge) = if side == Side::Left { edges.next_back() } else { edges.next() }
        {
            at = self.pass(self.parse.grammar.rules.child(edge), side, at)?;
        }
        Some(at)
    }

    /// The same for one symbol.
    fn pass(&mut self, symbol: Symbol, side: Side, at: usize) -> Option<usize> {
        let Parse { grammar, chunks, dictionary, .. } = self.parse;
        self.steps += 1;
        if grammar.rules.is_chunk(symbol) {
            let chunk = chunks.range(symbol);
            let len = chunk.len().min(if side == Side::Left { at } else { self.pattern.len() - at });
            let (start, from, reached) = match side {
                Side::Left => (chunk.end - len as u32, at - len, at - len),
                Side::Right => (chunk.start, at, at + len),
            };
            self.steps += len / BYTES_PER_STEP;
            return dictionary.has_at(start, &self.pattern[from..from + len]).then_some(reached);
        }
        let slot = usize::from(symbol) % REMEMBERED;
        let known = self.recent[side as usize][slot];
        if (known.rule, known.from) == (symbol, at) {
            return known.reached;
        }
        let reached = self.pass_children(grammar.rules.edges(symbol), side, at);
        self.recent[side as usize][slot] = Comparison { rule: symbol, from: at, reached };
        reached
    }
}
