//! Count, locate and history for a regular expression.
//!
//! Plainly, that is to read each revision and match each of its lines. But a history has most lines many
//! times over, and most expressions have *needles*: strings that every match must hold. So for each part:
//!
//! | The engine | With needles that are rare | Without |
//! | --- | --- | --- |
//! | Has a table of [`Lines`] | The table's lines that hold one are matched | All its lines are |
//! | Has none | The needles are located, and the lines around them read | The revisions are read |
//!
//! A line of the table stands for every position at which the text has it.

use alloc::vec::Vec;
use core::ops::Range;

use super::hits::{HITS, Selection, Window};
use super::{Corpus, Hits, Scope};
use crate::engine::{Cursor, Lines, Locator};
use crate::error::Result;
use crate::limits;
use crate::ordinal::{Position, RevisionId};
use crate::succinct::{Pair, sort_keys};

/// Follows each needle. No match holds it.
pub(crate) const NEEDLE_END: u8 = b'\n';
/// Follows each set of needles. UTF-8 never holds it.
pub(crate) const SET_END: u8 = 0xff;

/// About how much text is matched at a time.
const BATCH_BYTES: usize = 1 << 16;
/// About how many bytes are matched in the time that it takes to fetch one line: from a table, and by its
/// position.
const BYTES_PER_LINE: u32 = 64;
const BYTES_PER_POSITION: u32 = 512;
/// `locate` keeps this many matches while it counts. With more, it goes again through the few revisions that
/// hold the hits asked for.
const MOST_KEPT: u64 = 1 << 16;

/// Whether an [`Expression`] may be shown a line again.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Repeats {
    Never,
    Maybe,
}

/// A compiled regular expression.
pub(crate) trait Expression {
    /// Sets of strings, none of them empty. Every match holds a string of each set.
    fn needles(&self) -> &[u8];

    /// Appends the matches in `text`, in order. It has whole lines, which may be altered.
    fn find(&mut self, text: &mut [u8], repeats: Repeats, out: &mut Vec<Range<u32>>) -> Result<()>;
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
        let locator = &*self.corpus.parts[self.part].locator;
        let (needles, count) = rarest(self.expression.needles(), locator);
        if count == 0 {
            return Ok(());
        }
        let bytes = self.selection.bytes.min(locator.text_len().into()) as u32;
        if let Some(table) = locator.lines() {
            let (mut lines, most) = (Vec::new(), (bytes.min(table.bytes()) / BYTES_PER_LINE) as usize);
            if !needles.is_empty()
                && fields(&needles, NEEDLE_END).all(|own| table.find(own, most, &mut lines))
            {
                sort_keys(&mut lines);
                lines.dedup();
                return self.match_table(table, &mut lines.iter().map(|&line| line as u32));
            }
            if table.bytes() <= bytes {
                return self.match_table(table, &mut (0..table.len()));
            }
        } else if count < u64::from(bytes / (locator.bytes_per_occurrence() + BYTES_PER_POSITION)) {
            return self.match_around(locator, &needles);
        }
        for &revision in &self.selection.revisions {
            let (own, mut done) = (self.corpus.collection.revisions[revision], 0);
            while own.part as usize == self.part && done < own.len {
                done = self.match_lines(revision, done..done + BATCH_BYTES as u32)?;
            }
        }
        Ok(())
    }

    /// Matches these `lines` of a table.
    fn match_table(&mut self, table: &dyn Lines, lines: &mut dyn Iterator<Item = u32>) -> Result<()> {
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
            self.expression.find(&mut self.text, Repeats::Never, &mut matches)?;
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

    /// Matches the lines that hold one of `needles`.
    fn match_around(&mut self, locator: &dyn Locator, needles: &[u8]) -> Result<()> {
        let (mut keys, mut positions) = (Vec::new(), Vec::new());
        for needle in fields(needles, NEEDLE_END) {
            positions.clear();
            locator.locate(needle, &mut positions)?;
            positions.iter().try_for_each(|position| limits::push(&mut keys, u64::from(position.0)))?;
        }
        sort_keys(&mut keys);
        let mut done = Position(0);
        for position in keys.into_iter().map(|key| Position(key as u32)) {
            let (revision, offset) = self.corpus.revision_at(self.part, position);
            if position >= done && self.is_selected[revision] {
                done = position - offset + self.match_lines(revision, offset..offset)?;
            }
        }
        Ok(())
    }

    /// Matches the lines that `range` of `revision` lies in, and gives the offset after them.
    fn match_lines(&mut self, revision: RevisionId, range: Range<u32>) -> Result<u32> {
        let own = self.corpus.collection.revisions[revision];
        let (range, mut reach) = (range.start..range.end.min(own.len), BYTES_PER_LINE);
        let (origin, lines) = loop {
            let origin = range.start.saturating_sub(reach);
            self.corpus.extract(revision, origin..range.end + reach, &mut self.text);
            let (mut start, mut end) = ((range.start - origin) as usize, (range.end - origin) as usize);
            while start > 0 && self.text[start - 1] != b'\n' {
                start -= 1;
            }
            while end < self.text.len() && self.text[end] != b'\n' {
                end += 1;
            }
            if (start > 0 || origin == 0) && (end < self.text.len() || range.end + reach >= own.len) {
                break (origin, start..end);
            }
            reach *= 4;
        };
        let mut matches = Vec::new();
        self.expression.find(&mut self.text[lines.clone()], Repeats::Maybe, &mut matches)?;
        self.add(own.start + origin + lines.start as u32, 0, &matches)?;
        Ok(origin + lines.end as u32 + 1)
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
