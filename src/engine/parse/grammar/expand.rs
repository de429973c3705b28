//! From sites to text positions, up through every use.
//!
//! A frequent pattern has many sites below the same rule. The rule's positions are found for the
//! first of them, and for the others are copied with a shift, which is several times as quick.

use alloc::vec::Vec;

use super::{Grammar, Site, Symbol};
use crate::ordinal::Position;

/// One symbol is remembered for this many occurrences, so that clearing the table costs little.
const OCCURRENCES_PER_SLOT: u32 = 32;
const MOST_SLOTS: u32 = 1 << 12;

/// The positions of a site: `len` of the output, from `first` on.
#[derive(Clone, Copy, Default)]
struct Expanded {
    site: Site,
    first: u32,
    len: u32,
}

pub(in crate::engine::parse) struct Expansion<'a> {
    grammar: &'a Grammar,
    /// A direct-mapped cache: each symbol has one slot that it may be in.
    recent: Vec<Expanded>,
    pub(in crate::engine::parse) out: &'a mut Vec<Position>,
}

impl<'a> Expansion<'a> {
    /// `out` has room for the `count` positions that will be added.
    pub(in crate::engine::parse) fn new(
        grammar: &'a Grammar,
        count: u32,
        out: &'a mut Vec<Position>,
    ) -> Self {
        let slots = (count / OCCURRENCES_PER_SLOT).min(MOST_SLOTS).next_power_of_two();
        Self { grammar, recent: alloc::vec![Expanded::default(); slots as usize], out }
    }

    /// Appends every position that `site` stands for.
    pub(in crate::engine::parse) fn add(&mut self, site: Site) {
        let (grammar, first) = (self.grammar, self.out.len());
        if site.symbol == grammar.root() {
            return self.out.push(Position(site.offset));
        }
        let slot = self.slot(site.symbol);
        let earlier = self.recent[slot];
        if earlier.site.symbol == site.symbol && earlier.len > 0 {
            self.out.extend_from_within(earlier.first as usize..(earlier.first + earlier.len) as usize);
            let shift = site.offset.wrapping_sub(earlier.site.offset);
            return self.out[first..]
                .iter_mut()
                .for_each(|position| position.0 = position.0.wrapping_add(shift));
        }
        let (in_rules, in_root) = grammar.uses(site.symbol);
        for index in in_rules {
            let parent = grammar.use_in_rule(index);
            self.add(Site { symbol: parent.rule, offset: parent.offset + site.offset });
        }
        let positions = &grammar.positions[in_root.start as usize..in_root.end as usize];
        self.out.extend(positions.iter().map(|&position| position + site.offset));
        self.recent[slot] = Expanded { site, first: first as u32, len: (self.out.len() - first) as u32 };
    }

    fn slot(&self, symbol: Symbol) -> usize {
        usize::from(symbol) & (self.recent.len() - 1)
    }
}
