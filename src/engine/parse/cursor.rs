//! Follows a string as it grows to the left a byte at a time, and tells early when the text lacks it.
//!
//! A folded search tries many spellings, and most fail after a few bytes. A [join](super::join) at every step
//! would be exact, but slow. So the cursor goes through three stages:
//!
//! 1. While the string has no cut, it lies in one chunk, and its rows in the dictionary are exact.
//! 2. Past a cut, the cursor has the rows of the first piece alone. That shows that each piece exists, though
//!    not that they are neighbours. It is cheap, and lets few wrong strings through.
//! 3. Wrong strings multiply, so at the second cut, or once it is long, the string is joined. From then on
//!    the cursor has the [`Contexts`] of its occurrences, which tell exactly what may come next.
//!
//! The compact dictionary searches afresh at each step, so with it a long string goes to the third stage even
//! without a cut.

use alloc::rc::Rc;
use alloc::vec::Vec;

use super::Parse;
use super::contexts::{Contexts, WIDTH, most_sites};
use super::found::Wanted;
use super::grammar::Site;
use crate::engine::Cursor;
use crate::engine::kit::dictionary::Dictionary;
use crate::ordinal::Rows;
use crate::utf8::is_continuation;

/// A string this long has few sites, so joining it is cheap.
const LONG: u32 = 32;
/// A string this long that still has too many sites repeats itself. Joining it is expensive, and is put off.
const PERIODIC: u32 = 1024;

/// What a parse engine's [`Cursor`] holds beside its rows.
#[derive(Clone, Default)]
pub(in crate::engine) struct Progress {
    contexts: Option<Rc<Contexts>>,
    /// How far the string has grown since those were read. Without them, the length of its first
    /// piece, whose rows the cursor has.
    depth: u32,
    /// The length before which it is not joined again, after it had too many sites.
    next_join: u32,
}

impl<D: Dictionary> Parse<D> {
    fn rows_of(&self, cursor: &Cursor) -> Rows {
        if cursor.len == 0 { self.chunks.all() } else { cursor.rows }
    }

    /// Moves `cursor` to `string`, which is one byte longer.
    pub(super) fn step(&self, cursor: &mut Cursor, string: &[u8], work: &mut usize) -> Option<()> {
        let depth = cursor.parse.depth as usize;
        let is_cut = string.get(1).is_some_and(|&next| self.cuts.is_between(string[0], next));
        let had_cut = depth < cursor.len as usize;
        let rows = self.rows_of(cursor);
        cursor.len += 1;
        cursor.parse.depth += 1;

        if let Some(contexts) = &mut cursor.parse.contexts {
            if contexts.shared_byte(depth) != Some(string[0]) {
                *contexts = Rc::new(contexts.with(string[0], depth, work)?);
            }
            if depth + 1 == WIDTH {
                let sites = contexts.sites(WIDTH).collect();
                self.settle(cursor, sites, string, work);
            }
            return Some(());
        }

        if is_cut {
            self.starts_chunk(rows, &string[1..=depth], work).then_some(())?;
            cursor.parse.depth = 1;
        }
        let piece = &string[..cursor.parse.depth as usize];
        cursor.rows = self.dictionary.narrow(if is_cut { self.chunks.all() } else { rows }, piece, work);
        if cursor.rows.is_empty() {
            return None;
        }
        if cursor.len < cursor.parse.next_join {
            return Some(());
        }
        if had_cut && (is_cut || cursor.len >= LONG) {
            let found = Some(self.join(string, Wanted::Sites(most_sites(string.len())), work))
                .filter(|found| found.count > 0)?;
            self.settle(cursor, if found.has_stopped { Vec::new() } else { found.sites }, string, work);
        } else if !self.dictionary.narrows_quickly() && !is_cut && cursor.len >= LONG.max(cursor.rows.len()) {
            let sites = cursor.rows.iter().filter_map(|row| self.site_of(row, string.len())).collect();
            self.settle(cursor, sites, string, work);
        }
        Some(())
    }

    /// Gives `cursor` the contexts of its `sites` or, where those are not known or too many, the rows
    /// of its first piece.
    fn settle(&self, cursor: &mut Cursor, sites: Vec<Site>, string: &[u8], work: &mut usize) {
        let contexts = self.contexts(sites, most_sites(string.len()), work).map(Rc::new);
        let next_join =
            if cursor.len < PERIODIC { cursor.len + cursor.len / 2 } else { cursor.len.saturating_mul(16) };
        cursor.parse = Progress { contexts, depth: 0, next_join };
        if cursor.parse.contexts.is_none() {
            let piece = &string[..self.cuts.first_len(string)];
            *work += piece.len();
            (cursor.rows, cursor.parse.depth) = (self.dictionary.find(piece), piece.len() as u32);
        }
    }

    /// Whether a chunk starts with `piece`, which has these `rows` and does not start with an end byte.
    fn starts_chunk(&self, rows: Rows, piece: &[u8], work: &mut usize) -> bool {
        let mut starts = false;
        self.starting_chunks(rows, piece, work, &mut |rows| starts |= !rows.is_empty());
        starts
    }

    pub(super) fn bytes_before(&self, cursor: &Cursor, string: &[u8], visit: &mut dyn FnMut(u8)) {
        let depth = cursor.parse.depth as usize;
        if let Some(contexts) = &cursor.parse.contexts {
            return contexts.bytes_at(depth, visit);
        }
        // In the dictionary a chunk follows some other chunk's end, which need not be the text's.
        let (rows, piece) = (self.rows_of(cursor), &string[..depth]);
        let may_be_cut = piece.first().is_some_and(|&first| !self.cuts.is_end(first));
        self.dictionary.preceding(rows, piece, &mut |byte| {
            if !(may_be_cut && self.cuts.is_end(byte)) {
                visit(byte);
            }
        });
        if may_be_cut && self.starts_chunk(rows, piece, &mut 0) {
            self.cuts.ends().iter().copied().for_each(visit);
        }
    }

    pub(super) fn is_ascii_before(&self, cursor: &Cursor) -> bool {
        let depth = cursor.parse.depth as usize;
        match &cursor.parse.contexts {
            Some(contexts) => contexts.shared_byte(depth).is_some_and(|byte| byte.is_ascii()),
            // Where the string starts a chunk, any end byte may stand before it. As a rule none
            // of those can end a longer character.
            None => {
                self.dictionary.is_ascii_before(cursor.rows, depth)
                    && self.cuts.ends().iter().all(|&end| !is_continuation(end))
            }
        }
    }

    /// The count of the cursor's string, where the cursor alone tells it.
    pub(super) fn known_count(&self, cursor: &Cursor) -> Option<u32> {
        let rules = &self.grammar.rules;
        match &cursor.parse.contexts {
            Some(contexts) => {
                Some(contexts.sites(0).map(|site| rules.frequency(site.symbol)).fold(0, u32::saturating_add))
            }
            None => (cursor.parse.depth == cursor.len)
                .then(|| self.chunks.weight(cursor.rows, &self.dictionary, &rules.frequencies)),
        }
    }
}
