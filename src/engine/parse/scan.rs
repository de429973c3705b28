//! The join's last resort: reading the whole text, with the algorithm of Knuth, Morris and Pratt.
//!
//! A long pattern in text that repeats with a short period overlaps itself, and checking each occurrence
//! alone would take m steps. The scan instead keeps how much of the pattern the text ends with so far. When
//! the next byte does not fit, it falls back to the longest *border* of that much: a shorter start of the
//! pattern that also ends it, as `ab` does `abcab`. It never goes back in the text, and takes O(n + m) in
//! all.

use alloc::vec::Vec;

use super::Parse;
use super::found::Found;
use super::grammar::Site;
use crate::engine::kit::dictionary::Dictionary;

const WINDOW: u32 = 1 << 16;

/// How much of `pattern` the text ends with after `byte`, if that was `matched` before it. `borders`
/// has, for each length up to `matched`, the longest shorter start of the pattern that ends that much.
fn after(byte: u8, mut matched: usize, pattern: &[u8], borders: &[u32]) -> usize {
    while pattern.get(matched) != Some(&byte) {
        if matched == 0 {
            return 0;
        }
        matched = borders[matched] as usize;
    }
    matched + 1
}

impl<D: Dictionary> Parse<D> {
    /// Adds the occurrences of `pattern`, which is not empty, to `found`. Returns the bytes read.
    pub(super) fn scan(&self, pattern: &[u8], found: &mut Found) -> u32 {
        let mut borders = alloc::vec![0, 0];
        for (len, &byte) in pattern.iter().enumerate().skip(1) {
            borders.push(after(byte, borders[len] as usize, pattern, &borders) as u32);
        }
        let (root, mut matched, mut window) = (self.grammar.root(), 0, Vec::new());
        let len = self.grammar.len(root);
        for start in (0..len).step_by(WINDOW as usize) {
            if found.has_stopped {
                return start;
            }
            window.clear();
            self.read_text(root, start..len.min(start + WINDOW), &mut window);
            for (end, &byte) in (start + 1..).zip(&window) {
                matched = after(byte, matched, pattern, &borders);
                if matched == pattern.len() {
                    found.add(Site { symbol: root, offset: end - matched as u32 }, 1);
                }
            }
        }
        len
    }
}
