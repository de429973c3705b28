//! A text with its suffix array, from which the baselines are built.

use std::ops::Range;

pub struct Suffixes<'a> {
    pub text: &'a [u8],
    /// The position of each row. Row 0 is the empty suffix.
    pub array: Vec<u32>,
}

impl<'a> Suffixes<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let mut array = vec![text.len() as i32; text.len() + 1];
        divsufsort::sort_in_place(text, &mut array[1..]);
        Self { text, array: array.into_iter().map(i32::unsigned_abs).collect() }
    }

    /// The rows that start with `prefix`.
    pub fn rows(&self, prefix: &[u8]) -> Range<usize> {
        let suffix = |start: u32| &self.text[start as usize..];
        let first = self.array.partition_point(|&start| suffix(start) < prefix);
        first..first + self.array[first..].partition_point(|&start| suffix(start).starts_with(prefix))
    }

    /// Sorts the suffixes at the ascending `positions`. Gives each one's row, and its index in `positions`.
    pub fn sort(&self, positions: &[u32]) -> (Vec<u32>, Vec<u32>) {
        let mut is_wanted = vec![false; self.array.len()];
        positions.iter().for_each(|&position| is_wanted[position as usize] = true);
        let wanted = (0..).zip(&self.array).filter(|&(_, &start)| is_wanted[start as usize]);
        wanted.map(|(row, start)| (row, positions.partition_point(|other| other < start) as u32)).unzip()
    }
}

pub fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}
