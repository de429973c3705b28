//! The parse in memory: a grammar that spells the text, and can be walked both ways.
//!
//! A *symbol* is a chunk, or a *rule* that stands for a few other symbols in a row. The *root* is the rule
//! for the whole text. Revisions share all the rules that their edits leave alone. One grammar for the
//! [parse](super) `0 1 0 2 0 2` is:
//!
//! ```text
//! A    → 0 2
//! root → 0 1 A A
//! ```
//!
//! Going down from the root reads text. Going up locates it, through each *use* of a symbol in a rule. `hen`
//! is at offset 5 of chunk 2, which A uses at offset 8, which the root uses at 17 and 34. So it occurs at 30
//! and 47. A symbol with an offset in it is a [`Site`], and stands for all the positions that it leads up to.
//!
//! Space: about 7 bytes for each use, and 8 for each symbol. An edit adds some 10 uses.

mod expand;
mod rope;
mod rules;

use alloc::vec::Vec;
use core::ops::Range;

pub(super) use self::expand::Expansion;
pub(super) use self::rope::Rope;
pub(super) use self::rules::Rules;
use crate::engine::kit::dictionary::Chunks;
pub(super) use crate::engine::kit::dictionary::Symbol;
use crate::error::{Result, ensure};
use crate::limits::{self, Budget};
use crate::ordinal::Position;
use crate::succinct::{Buckets, Packed};

/// Every rule but the root has at most this many children.
const MOST_CHILDREN: u32 = 8;

/// An offset in a symbol's text. It stands for as many positions as the symbol's frequency.
#[derive(Clone, Copy, Default)]
pub(super) struct Site {
    pub(super) symbol: Symbol,
    pub(super) offset: u32,
}

/// One occurrence of a symbol as the child of a rule.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) rule: Symbol,
    /// How many children come before, and how many bytes.
    pub(super) rank: u32,
    pub(super) offset: u32,
}

/// The `rank` and the `offset` of a [`Use`] in a rule other than the root, as one number.
#[derive(Clone, Copy)]
struct Slot(u32);

impl Slot {
    #[inline(always)]
    fn new(rank: u32, offset: u32) -> Self {
        Self(offset * MOST_CHILDREN + rank)
    }

    #[inline(always)]
    fn of(self, rule: Symbol) -> Use {
        Use { rule, rank: self.0 % MOST_CHILDREN, offset: self.0 / MOST_CHILDREN }
    }
}

pub(super) struct Grammar {
    pub(super) rules: Rules,
    /// The bytes of each symbol but the root.
    lens: Packed,
    /// Where each of the root's children starts, and the text's end.
    top_starts: Vec<u32>,
    top_by_start: Buckets,
    /// The uses are sorted by symbol. Those in the root are apart from the others, because they are
    /// the last step of every occurrence and need less.
    first_in_rules: Packed,
    first_in_root: Packed,
    /// For a use in a rule: the rule, and its [`Slot`] in that.
    parents: Packed,
    slots: Packed,
    /// For a use in the root: its rank, and its offset once more, so that locating reads them in order.
    ranks: Packed,
    positions: Vec<Position>,
}

impl Grammar {
    pub(super) fn new(rules: Rules, chunks: &Chunks, budget: &mut Budget) -> Result<Self> {
        let (root, top) = (rules.root, rules.edges(rules.root));
        let mut numbers: Vec<u32> = budget.filled(usize::from(root) + 2)?;
        let (mut top_starts, mut longest) = (budget.vec(top.len() + 1)?, 0);
        top_starts.push(0);
        for symbol in (0..=root.0).map(Symbol) {
            let mut len = 0;
            if rules.is_chunk(symbol) {
                len = chunks.range(symbol).len() as u32;
            } else {
                for edge in rules.edges(symbol) {
                    len += numbers[usize::from(rules.child(edge))];
                    ensure(len as usize <= limits::PART_BYTES, "a text is too long")?;
                    if symbol == root { top_starts.push(len) } else { longest = len.max(longest) }
                }
            }
            numbers[usize::from(symbol)] = len;
        }
        let text_len = numbers[usize::from(root)];
        let lens = Packed::from_slice(&numbers[..root.into()], budget)?;

        let first_in_rules = rules.count_uses(0..top.start, &mut numbers, budget)?;
        let mut parents = Packed::zeros(top.start, Packed::width_below(root.0), budget)?;
        let mut slots = Packed::zeros(top.start, Packed::width_below(Slot::new(0, longest).0), budget)?;
        for rule in rules.chunks()..root.0 {
            let mut offset = 0;
            for (rank, edge) in (0..).zip(rules.edges(Symbol(rule))) {
                let child = rules.child(edge);
                let index = &mut numbers[usize::from(child)];
                parents.set(*index, rule);
                slots.set(*index, Slot::new(rank, offset).0);
                (*index, offset) = (*index + 1, offset + lens.get(child.0));
            }
        }

        let first_in_root = rules.count_uses(top.clone(), &mut numbers, budget)?;
        let mut ranks = Packed::zeros(top.len() as u32, Packed::width_below(top.len() as u32), budget)?;
        let mut positions = budget.filled(top.len())?;
        for (rank, edge) in (0..).zip(top) {
            let index = &mut numbers[usize::from(rules.child(edge))];
            ranks.set(*index, rank);
            positions[*index as usize] = Position(top_starts[rank as usize]);
            *index += 1;
        }
        let top_by_start = Buckets::new(&top_starts, |&start| start, text_len, 2, budget)?;
        Ok(Self {
            rules,
            lens,
            top_starts,
            top_by_start,
            first_in_rules,
            first_in_root,
            parents,
            slots,
            ranks,
            positions,
        })
    }

    #[inline(always)]
    pub(super) fn root(&self) -> Symbol {
        self.rules.root
    }

    /// The bytes that `symbol` spells.
    pub(super) fn len(&self, symbol: Symbol) -> u32 {
        if symbol == self.root() {
            self.top_starts[self.top_starts.len() - 1]
        } else {
            self.lens.get(symbol.0)
        }
    }

    /// The children of `rule` that overlap `range`, which lies in it, each with where it starts and ends.
    #[inline(always)]
    pub(super) fn children(
        &self,
        rule: Symbol,
        range: Range<u32>,
    ) -> impl Iterator<Item = (Symbol, Range<u32>)> {
        let (mut edge, mut end) = (self.rules.edges(rule).start, 0);
        if rule == self.root() {
            let passed = self.top_by_start.count_to(&self.top_starts, |&start| start, range.start) - 1;
            (edge, end) = (edge + passed as u32, self.top_starts[passed]);
        }
        core::iter::from_fn(move || {
            while end < range.end {
                let (child, start) = (self.rules.child(edge), end);
                (edge, end) = (edge + 1, start + self.lens.get(child.0));
                if end > range.start {
                    return Some((child, start..end));
                }
            }
            None
        })
    }

    /// The indices of the uses of `symbol`: for [`Grammar::use_in_rule`], and for [`Grammar::use_in_root`].
    #[inline(always)]
    fn uses(&self, symbol: Symbol) -> (Range<u32>, Range<u32>) {
        (self.first_in_rules.span(symbol.0), self.first_in_root.span(symbol.0))
    }

    #[inline(always)]
    fn use_in_rule(&self, index: u32) -> Use {
        Slot(self.slots.get(index)).of(Symbol(self.parents.get(index)))
    }

    #[inline(always)]
    fn use_in_root(&self, index: u32) -> Use {
        Use { rule: self.root(), rank: self.ranks.get(index), offset: self.positions[index as usize].0 }
    }

    /// Every use of `symbol`. The root has none.
    #[inline(always)]
    pub(super) fn all_uses(&self, symbol: Symbol) -> impl ExactSizeIterator<Item = Use> {
        let (in_rules, in_root) = self.uses(symbol);
        (in_rules.start..in_rules.end + in_root.len() as u32).map(
            #[inline(always)]
            move |index| match index.checked_sub(in_rules.end) {
                None => self.use_in_rule(index),
                Some(beyond) => self.use_in_root(in_root.start + beyond),
            },
        )
    }
}
