//! The fast form of the dictionary: its text, and the length of each row's prefix.
//!
//! That array is the suffix array of the reversed text. Plainly, a string is found by two binary searches,
//! which compare it from its end with the prefixes. Here they compare eight bytes at a time as one number, a
//! *key*, and begin in a small table that has the key of every so many rows.
//!
//! A table of the BWT's runs would be no smaller, since prose has a run for every four or five bytes, and it
//! could not locate.
//!
//! The array starts as LF. The opening walk reads each entry once, and overwrites it with the prefix's
//! length, so opening needs no memory beyond the result.
//!
//! Space: 9 + log D bits for each of D bytes. Time to find a string: O(log D) probes for each eight bytes of
//! it, until few rows are left.

use alloc::vec::Vec;
use core::ops::Range;

use super::Dictionary;
use crate::error::Result;
use crate::limits::Budget;
use crate::ordinal::{Row, Rows};
use crate::rlbwt::{FirstColumn, Runs};
use crate::succinct::Packed;

/// A *key* is the eight bytes before an offset as a little-endian number. Keys sort as prefixes do.
const KEY: usize = 8;
/// A range of at most this many rows is compared row by row, and not searched.
const FEW_ROWS: u32 = 6;

pub(in crate::engine) struct PrefixArray {
    /// The dictionary, after a key's length of zeros.
    text: Vec<u8>,
    array: Packed,
    /// The key of one row in `1 << spacing`.
    keys: Vec<u64>,
    spacing: u32,
    last_bytes: FirstColumn,
}

/// The first of `range` for which `is_before` fails, as it does for all after it.
///
/// It probes three positions at a time and does not branch on them, so that their cache misses overlap.
#[inline(always)]
fn first_not(range: Range<u32>, is_before: impl Fn(u32) -> bool) -> u32 {
    let (mut start, mut len) = (range.start, range.end - range.start);
    while len > 0 {
        let step = len / 4 + 1;
        let (first, second, third) = (step.min(len), (2 * step).min(len), (3 * step).min(len));
        let quarters = u32::from(is_before(start + first - 1))
            + u32::from(is_before(start + second - 1))
            + u32::from(is_before(start + third - 1));
        let passed = len.min(quarters * step);
        (start, len) = (start + passed, (len - passed).min(step - 1));
    }
    start
}

impl PrefixArray {
    fn len(&self) -> u32 {
        (self.text.len() - KEY) as u32
    }

    #[inline(always)]
    fn key(&self, offset: usize) -> u64 {
        self.text[offset..].first_chunk().map_or(0, |&word| u64::from_le_bytes(word))
    }

    /// The key that lies `depth` bytes before the end of the prefix in `row`.
    #[inline(always)]
    fn key_of(&self, row: u32, depth: usize) -> u64 {
        self.key((self.array.get(row) as usize).saturating_sub(depth))
    }

    /// The first of `rows` whose key at `depth` is above `bound`. Every key is above `None`.
    #[inline(never)]
    fn first_row_above(&self, rows: Range<u32>, depth: usize, bound: Option<u64>) -> u32 {
        let Some(bound) = bound else { return rows.start };
        first_not(
            rows,
            #[inline(always)]
            |row| self.key_of(row, depth) <= bound,
        )
    }

    /// The same for `indices` in the table of keys.
    #[inline(never)]
    fn first_key_above(&self, indices: Range<u32>, bound: Option<u64>) -> u32 {
        let Some(bound) = bound else { return indices.start };
        first_not(
            indices,
            #[inline(always)]
            |index| self.keys[index as usize] <= bound,
        )
    }

    /// Narrows `rows`, whose prefixes agree in their last `depth` bytes, to those that have `bytes` just before
    /// that. There are from one to eight `bytes`, and `least..=greatest` are the keys that end with them.
    fn refine(&self, rows: Rows, depth: usize, bytes: &[u8]) -> Rows {
        let least = match bytes.first_chunk() {
            Some(&word) => u64::from_le_bytes(word),
            None => bytes.iter().fold(0, |key, &byte| key >> 8 | u64::from(byte) << 56),
        };
        let greatest = least | u64::MAX >> 1 >> (8 * bytes.len() - 1);
        let (mut lower, mut upper) = (rows.start.0..rows.end.0, rows.start.0..rows.end.0);
        if depth == 0 {
            // The table tells between which two of its rows each end lies.
            let keyed = rows.start.0.div_ceil(1 << self.spacing)..rows.end.0.div_ceil(1 << self.spacing);
            let below = self.first_key_above(keyed.clone(), least.checked_sub(1));
            let is_wide = below < keyed.end && self.keys[below as usize] <= greatest;
            let to = if is_wide { self.first_key_above(below..keyed.end, Some(greatest)) } else { below };
            let before = |index: u32| {
                let start = (index << self.spacing).saturating_sub((1 << self.spacing) - 1);
                start.max(rows.start.0)..rows.end.0.min(index << self.spacing)
            };
            (lower, upper) = (before(below), before(to));
        }
        let mut start = self.first_row_above(lower, depth, least.checked_sub(1));
        let end = self.first_row_above(upper, depth, Some(greatest)).max(start);
        // A prefix that is too short has been taken to have zeros before it.
        while bytes[0] == 0 && start < end && (self.array.get(start) as usize) < depth + bytes.len() {
            start += 1;
        }
        Rows::new(Row(start), Row(end))
    }

    /// Of `rows`, which end with the last `depth` bytes of `string`, those that end with all of it.
    fn compare_each(&self, rows: Rows, string: &[u8], depth: usize) -> Rows {
        let mut found = Rows::default();
        for row in rows.iter() {
            let start = self.prefix_len(row).checked_sub(string.len() as u32);
            if start.is_some_and(|start| self.has_at(start, &string[..string.len() - depth])) {
                found = Rows::new(if found.is_empty() { row } else { found.start }, row + 1);
            }
        }
        found
    }

    /// One more than the byte before the last `depth` of the prefix in `row`, or 0 if it has none.
    #[inline(always)]
    fn before(&self, row: Row, depth: usize) -> u32 {
        let offset = (self.prefix_len(row) as usize).checked_sub(depth + 1);
        offset.map_or(0, |offset| u32::from(self.text[KEY + offset]) + 1)
    }
}

impl Dictionary for PrefixArray {
    fn bytes_per_occurrence(&self) -> u32 {
        16
    }

    fn narrows_quickly(&self) -> bool {
        true
    }

    fn unpack(runs: Runs, last_bytes: FirstColumn, budget: &mut Budget) -> Result<Self> {
        let n = runs.n;
        let text = budget.zeros(n as usize - 1 + KEY)?;
        let mut array = Packed::zeros(n, Packed::width_below(n), budget)?;
        let mut images: [Row; 256] = core::array::from_fn(|byte| last_bytes.rows(byte as u8).start);
        let (mut filler, sentinel) = (array.filler(), runs.text_row);
        runs.decode(|run| {
            if run.row == sentinel + 1 {
                filler.push(0, 1);
            }
            let image = &mut images[usize::from(run.byte)];
            filler.push(image.0, run.len);
            *image += run.len;
        })?;
        Ok(Self { text, array, keys: Vec::new(), spacing: super::spacing(n), last_bytes })
    }

    #[inline(always)]
    fn lf(&self, row: Row) -> Row {
        Row(self.array.get(row.0))
    }

    #[inline(always)]
    fn learn(&mut self, row: Row, len: u32, next: Row) -> u8 {
        let byte = self.last_bytes.byte(next);
        self.array.set_inline(row.0, len);
        self.text[KEY + len as usize] = byte;
        byte
    }

    fn finish(&mut self, last: Row, budget: &mut Budget) -> Result<()> {
        self.array.set(last.0, self.len());
        let mut keys = budget.vec((self.len() >> self.spacing) as usize + 1)?;
        for row in (0..=self.len()).step_by(1 << self.spacing) {
            keys.push(self.key_of(row, 0));
        }
        self.keys = keys;
        Ok(())
    }

    fn find(&self, string: &[u8]) -> Rows {
        let (mut rows, mut depth) = (self.last_bytes.rows(string[string.len() - 1]), 0);
        for bytes in string.rchunks(KEY) {
            if rows.len() <= FEW_ROWS {
                return self.compare_each(rows, string, depth);
            }
            rows = self.refine(rows, depth, bytes);
            depth += bytes.len();
        }
        rows
    }

    fn narrow(&self, rows: Rows, string: &[u8], _work: &mut usize) -> Rows {
        let (depth, wanted) = (string.len() - 1, u32::from(string[0]) + 1);
        if depth == 0 {
            return self.last_bytes.rows(string[0]);
        }
        if rows.is_empty() {
            return rows;
        }
        // A folded search mostly tries bytes that are not there, and the two ends often show that.
        let (least, greatest) = (self.before(rows.start, depth), self.before(rows.end - 1, depth));
        if wanted < least || greatest < wanted {
            return Rows::default();
        }
        if least == greatest {
            return rows;
        }
        if depth < KEY && rows.len() >> self.spacing > 1 {
            return self.refine(rows, 0, string);
        }
        self.refine(rows, depth, &string[..1])
    }

    fn preceding(&self, mut rows: Rows, string: &[u8], visit: &mut dyn FnMut(u8)) {
        let mut seen = 0;
        loop {
            rows.start =
                Row(first_not(rows.start.0..rows.end.0, |row| self.before(Row(row), string.len()) <= seen));
            match rows.iter().next().map(|row| self.before(row, string.len())) {
                Some(next) if next > seen => seen = next,
                _ => return,
            }
            visit((seen - 1) as u8);
        }
    }

    /// The rows are in order of the byte before, so the last has the greatest.
    fn is_ascii_before(&self, rows: Rows, len: usize) -> bool {
        !rows.is_empty() && self.before(rows.end - 1, len) <= 0x80
    }

    #[inline(always)]
    fn prefix_len(&self, row: Row) -> u32 {
        self.array.get(row.0)
    }

    fn read(&self, range: Range<u32>, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.text[KEY + range.start as usize..KEY + range.end as usize]);
    }

    fn has_at(&self, start: u32, bytes: &[u8]) -> bool {
        let own = &self.text[KEY + start as usize..][..bytes.len()];
        // By words: wasm has no instruction to compare memory, and the library's loop goes by bytes.
        let ((own_words, own_rest), (words, rest)) = (own.as_chunks::<KEY>(), bytes.as_chunks::<KEY>());
        own_words.iter().zip(words).all(|(&a, &b)| u64::from_le_bytes(a) == u64::from_le_bytes(b))
            && own_rest.iter().zip(rest).all(|(a, b)| a == b)
    }
}
