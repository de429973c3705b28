//! Count, locate and history for a regular expression.
//!
//! Plainly, that is to read each revision and match its lines. But a history has most lines many times over.
//! So only the distinct [`Lines`] are matched, and a match then counts at every position where the text has
//! its line. Most expressions also have *needles*, strings that every match must hold. If those are rare, the
//! index finds the few lines that have one, and no others are matched.
//!
//! The parse engine already has the distinct lines, where its chunks are lines. Any other needs a
//! [`LineTable`], which takes a reading of the whole text to make. So queries go the plain way at first,
//! through the revisions that hold a needle. The table is made once they have read an eighth of the text's
//! length in all.

use alloc::vec::Vec;
use core::ops::Range;

use super::hits::{HITS, Selection, Window};
use super::{Corpus, Hits, Scope};
use crate::engine::kit::line_table::LineTable;
use crate::engine::{Cursor, Lines, Locator};
use crate::error::Result;
use crate::limits;
use crate::ordinal::Position;
use crate::succinct::{Pair, sort_keys};

/// Follows each needle. No match holds it.
pub(crate) const NEEDLE_END: u8 = b'\n';
/// Follows each set of needles. UTF-8 never holds it.
pub(crate) const SET_END: u8 = 0xff;

/// About how much text is matched at a time.
const BATCH_BYTES: usize = 1 << 16;
/// About how many bytes are matched in the time that it takes to find and fetch one line.
const BYTES_PER_LINE: u32 = 64;
/// A table of lines is made once queries have read the text's length divided by this.
const WORTH_A_TABLE: u64 = 8;
/// `locate` keeps this many matches while it counts. With more, it goes again through the few revisions that
/// hold the hits asked for.
const MOST_KEPT: u64 = 1 << 16;

/// A compiled regular expression.
pub(crate) trait Expression {
    /// Sets of strings, none of them empty. Every match holds a string of each set.
    fn needles(&self) -> &[u8];

    /// Appends the matches in `text`, in order. It has whole lines, which may be altered.
    fn find(&mut self, text: &mut [u8], out: &mut Vec<Range<u32>>) -> Result<()>;
}

/// Takes the first field off `bytes`, each of which is followed by `end`.
#[inline(never)]
fn next_field<'a>(bytes: &mut &'a [u8], end: u8) -> Option<&'a [u8]> {
    let field;
    (field, *bytes) = bytes.split_at(bytes.iter().position(|&byte| byte == end)? + 1);
    Some(&field[..field.len() - 1])
}

fn fields(mut bytes: &[u8], end: u8) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || next_field(&mut bytes, end))
}

/// The set of needles that occurs least often, and how often that is.
fn rarest(needles: &[u8], locator: &dyn Locator) -> (Vec<u8>, u64) {
    let mut best = (&[][..], u64::from(u32::MAX));
    for set in fields(needles, SET_END) {
        let mut count = 0;
        for needle in fields(set, NEEDLE_END) {
            count += u64::from(locator.count(&Cursor::default(), needle, &mut 0));
        }
        if count < best.1 {
            best = (set, count);
        }
    }
    (best.0.into(), best.1)
}

/// One pass through some revisions.
struct Pass<'a> {
    corpus: &'a Corpus,
    expression: &'a mut dyn Expression,
    selection: &'a Selection,
    is_selected: Vec<bool>,
    /// The matches in each selected revision, and in all of them.
    counts: Vec<u32>,
    total: u64,
    /// While `total` is within this, the present part's matches are kept, by position and length.
    most_kept: u64,
    kept: Vec<Pair>,
    part: usize,
    text: Vec<u8>,
}

impl Pass<'_> {
    /// Takes `matches`, whose offsets count from `origin` bytes before `position`.
    fn add(&mut self, position: Position, origin: u32, matches: &[Range<u32>]) -> Result<()> {
        let (revision, _) = self.corpus.revision_at(self.part, position);
        if !self.is_selected[revision] {
            return Ok(());
        }
        self.counts[revision] = self.counts[revision].wrapping_add(matches.len() as u32);
        self.total += matches.len() as u64;
        if self.total <= self.most_kept {
            for found in matches {
                let start = position + (found.start - origin);
                limits::push(&mut self.kept, Pair::new(start.0, found.end - found.start))?;
            }
        }
        Ok(())
    }

    fn search_part(&mut self) -> Result<()> {
        let part = &self.corpus.parts[self.part];
        let locator = &*part.locator;
        let (needles, count) = rarest(self.expression.needles(), locator);
        let bytes = self.selection.bytes.min(locator.text_len().into()) as u32;
        if count == 0 {
            return Ok(());
        }
        if locator.lines().is_none() && part.line_table.get().is_none() {
            let is_rare = count < u64::from(bytes / BYTES_PER_LINE);
            let holders = self.revisions(is_rare.then_some(&needles))?;
            part.bytes_read.set(part.bytes_read.get() + holders.bytes);
            if part.bytes_read.get() < u64::from(locator.text_len()) / WORTH_A_TABLE {
                return self.match_revisions(&holders);
            }
            _ = part.line_table.set(LineTable::new(locator)?);
        }
        let made = part.line_table.get().map(|table| (table, locator));
        let Some(table) = locator.lines().or(made.as_ref().map(|made| made as _)) else { return Ok(()) };

        let (mut lines, most) = (Vec::new(), (bytes.min(table.bytes()) / BYTES_PER_LINE) as usize);
        if !needles.is_empty() && fields(&needles, NEEDLE_END).all(|own| table.find(own, most, &mut lines)) {
            sort_keys(&mut lines);
            lines.dedup();
            self.match_lines(table, &mut lines.iter().map(|&line| line as u32))
        } else if table.bytes() <= bytes {
            self.match_lines(table, &mut (0..table.len()))
        } else {
            self.match_revisions(&self.revisions(None)?)
        }
    }

    /// The selected revisions of the part, or those of them that hold one of some `needles`.
    fn revisions(&self, needles: Option<&[u8]>) -> Result<Selection> {
        let mut holds = alloc::vec![needles.is_none(); self.is_selected.len()];
        for needle in fields(needles.unwrap_or_default(), NEEDLE_END) {
            let mut positions = Vec::new();
            self.corpus.parts[self.part].locator.locate(needle, &mut positions)?;
            positions
                .iter()
                .for_each(|&position| holds[self.corpus.revision_at(self.part, position).0] = true);
        }
        let mut revisions = Vec::new();
        for revision in self.corpus.collection.parts[self.part].iter() {
            if holds[revision] && self.is_selected[revision] {
                revisions.push(revision);
            }
        }
        Ok(Selection::of(self.corpus, revisions))
    }

    fn match_revisions(&mut self, selection: &Selection) -> Result<()> {
        for &revision in &selection.revisions {
            let mut matches = Vec::new();
            self.corpus.extract(revision, 0..u32::MAX, &mut self.text);
            self.expression.find(&mut self.text, &mut matches)?;
            self.add(self.corpus.collection.revisions[revision].start, 0, &matches)?;
        }
        Ok(())
    }

    /// Matches these `lines` of a table.
    fn match_lines(&mut self, table: &dyn Lines, lines: &mut dyn Iterator<Item = u32>) -> Result<()> {
        let (mut batch, mut matches, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            self.text.clear();
            while self.text.len() < BATCH_BYTES
                && let Some(line) = lines.next()
            {
                table.read(line, &mut self.text);
                batch.push((line, self.text.len() as u32));
            }
            if batch.is_empty() {
                return Ok(());
            }
            self.expression.find(&mut self.text, &mut matches)?;
            let (mut rest, mut start) = (&matches[..], 0);
            for &(line, end) in &batch {
                let own;
                (own, rest) = rest.split_at(rest.iter().take_while(|found| found.start < end).count());
                if !own.is_empty() {
                    positions.clear();
                    table.locate(line, &mut positions)?;
                    positions.iter().try_for_each(|&position| self.add(position, start, own))?;
                }
                start = end;
            }
            batch.clear();
            matches.clear();
        }
    }
}

impl Corpus {
    /// The matches in each revision of `selection`, and in all. `window` gets them in order, unless they are
    /// more than `most_kept`.
    fn grep(
        &self,
        expression: &mut dyn Expression,
        selection: &Selection,
        most_kept: u64,
        window: &mut Window,
    ) -> Result<(Vec<u32>, u64)> {
        let mut pass = Pass {
            corpus: self,
            expression,
            selection,
            is_selected: selection.flags(self),
            counts: alloc::vec![0; self.collection.revisions.len()],
            total: 0,
            most_kept,
            kept: Vec::new(),
            part: 0,
            text: Vec::new(),
        };
        for part in selection.parts.clone() {
            pass.part = part as usize;
            pass.search_part()?;
            window.take_all(self, part, core::mem::take(&mut pass.kept));
        }
        Ok((pass.counts, pass.total))
    }

    pub(crate) fn grep_history(
        &self,
        expression: &mut dyn Expression,
        path: Option<&str>,
    ) -> Result<Vec<u64>> {
        let selection = self.select(Scope { path, ..Scope::default() })?;
        self.history_of(&self.grep(expression, &selection, 0, &mut Window::new(0, 0))?.0, path)
    }

    /// With a `limit` of 0, this only counts.
    pub(crate) fn grep_hits(
        &self,
        expression: &mut dyn Expression,
        scope: Scope,
        offset: usize,
        limit: usize,
    ) -> Result<Hits> {
        let (mut selection, mut window) = (self.select(scope)?, Window::new(offset, limit));
        let most_kept = if limit == 0 { 0 } else { MOST_KEPT };
        let (counts, total) = self.grep(expression, &selection, most_kept, &mut window)?;
        let wanted = offset as u64..total.min((offset as u64).saturating_add(limit as u64));
        if total > most_kept && !wanted.is_empty() {
            limits::within((wanted.end - wanted.start) as usize, limits::HITS, HITS)?;
            let (mut holders, mut before) = (Vec::new(), 0);
            for &revision in &selection.revisions {
                let after = before + u64::from(counts[revision]);
                if before.max(wanted.start) < after.min(wanted.end) {
                    if holders.is_empty() {
                        window = Window::new((wanted.start - before) as usize, limit);
                    }
                    holders.push(revision);
                }
                before = after;
            }
            selection = Selection::of(self, holders);
            self.grep(expression, &selection, u64::MAX, &mut window)?;
        }
        Ok(Hits { total, hits: self.hits(&window.matches, None)? })
    }
}
