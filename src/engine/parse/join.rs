//! Finds a pattern that has cuts inside, and so spans several chunks.
//!
//! The plain way is to find one piece of the pattern in the dictionary, and to compare the rest at
//! every position where the text holds that chunk. But most of those positions are the same passage in
//! other revisions, so the join [climbs](super::climb) the grammar instead. Each occurrence is
//! reached once, from the chunk that its piece lies in.
//!
//! The piece to start from, the *anchor*, is the rarest of the first few that are tried.

use alloc::vec::Vec;
use core::ops::Range;

use super::Parse;
use super::climb::Climb;
use super::found::{Found, Wanted};
use crate::engine::kit::dictionary::Dictionary;
use crate::ordinal::Rows;
use crate::succinct::{Pair, sort_keys};

/// Prices are in uses that the climb will try. Looking a piece up takes about as long as this many.
const LOOK_UP: usize = 16;
/// A piece with this many rows or fewer is priced by its chunks. Any other is priced by its rows.
const FEW_ROWS: u32 = 4;
const USES_PER_ROW: usize = 4;
/// A scan reads this many bytes in the time of one step of the climb.
const SCANNED_PER_STEP: usize = 8;
/// The climb may take this many steps however short the text is.
const FREE_STEPS: usize = 256;

/// A piece of the pattern, and its rows.
struct Anchor {
    piece: Range<usize>,
    rows: Rows,
    price: usize,
}

impl<D: Dictionary> Parse<D> {
    /// Finds `pattern`, which is not empty.
    pub(super) fn join(&self, pattern: &[u8], wanted: Wanted, work: &mut usize) -> Found {
        let text_len = self.grammar.len(self.grammar.root()) as usize;
        let most_steps = (text_len + pattern.len()) / SCANNED_PER_STEP + FREE_STEPS;
        let mut climb = Climb::new(self, pattern, most_steps, Found::new(wanted));
        if let Some(Anchor { piece, rows, .. }) = self.anchor(pattern, work) {
            self.candidates(pattern, &piece, rows, work, &mut |rows| {
                for site in rows.iter().filter_map(|row| self.site_of(row, piece.len())) {
                    if climb.has_ended() {
                        break;
                    }
                    climb.start(site, piece.clone());
                }
            });
        }
        *work += climb.steps;
        if climb.found.has_stopped || !climb.has_ended() {
            return climb.found;
        }
        // Text that repeats with a short period matches at so many shifts that reading it all is quicker.
        let mut found = Found::new(wanted);
        *work += self.scan(pattern, &mut found) as usize / SCANNED_PER_STEP;
        found
    }

    /// Tries the longest pieces first, for as long as that costs less than climbing from the best so
    /// far would. There is none if some piece is not in the dictionary.
    fn anchor(&self, pattern: &[u8], work: &mut usize) -> Option<Anchor> {
        let mut by_len: Vec<Pair> = Vec::with_capacity(16);
        for piece in self.cuts.pieces(pattern) {
            by_len.push(Pair::new(piece.len() as u32, piece.start as u32));
        }
        sort_keys(&mut by_len);
        *work += pattern.len() / SCANNED_PER_STEP;
        let (mut best, mut spent) = (Anchor { piece: 0..0, rows: Rows::default(), price: usize::MAX }, 0);
        while best.price > spent
            && let Some(key) = by_len.pop()
        {
            let piece = key.second() as usize..(key.second() + key.first()) as usize;
            let rows = Some(self.dictionary.find(&pattern[piece.clone()])).filter(|rows| !rows.is_empty())?;
            let mut price = 0;
            self.candidates(pattern, &piece, rows, work, &mut |rows| price += self.price(rows));
            (spent, *work) = (spent + LOOK_UP, *work + LOOK_UP);
            if price < best.price {
                best = Anchor { piece, rows, price };
            }
        }
        Some(best)
    }

    /// Visits the `rows` of `piece` at which the pattern may occur, and perhaps others. A piece that is not the
    /// first must start its chunk.
    fn candidates(
        &self,
        pattern: &[u8],
        piece: &Range<usize>,
        rows: Rows,
        work: &mut usize,
        visit: &mut dyn FnMut(Rows),
    ) {
        if piece.start == 0 || rows.len() <= FEW_ROWS {
            return visit(rows);
        }
        self.starting_chunks(rows, &pattern[piece.clone()], work, visit);
    }

    /// Visits those of the `rows` of `piece` in which it starts a chunk, if it can. In the dictionary
    /// a chunk may follow any of the end bytes, or nothing, which sorts first.
    pub(super) fn starting_chunks(
        &self,
        rows: Rows,
        piece: &[u8],
        work: &mut usize,
        visit: &mut dyn FnMut(Rows),
    ) {
        if !rows.is_empty() && self.dictionary.prefix_len(rows.start) as usize == piece.len() {
            visit(Rows::at(rows.start));
        }
        let mut longer = [&[0], piece].concat();
        for &end in self.cuts.ends() {
            longer[0] = end;
            visit(self.dictionary.narrow(rows, &longer, work));
        }
    }

    /// About how many uses a climb from `rows` would try first.
    fn price(&self, rows: Rows) -> usize {
        if rows.len() > FEW_ROWS {
            return rows.len() as usize * USES_PER_ROW;
        }
        let sites = rows.iter().filter_map(|row| self.site_of(row, 0));
        sites.map(|site| self.grammar.all_uses(site.symbol).len()).sum()
    }
}
