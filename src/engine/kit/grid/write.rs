//! Builds the grid from the suffix arrays of the text and of its reverse.

use super::{BYTE, CONTEXTS, MARK, ROWS, START, key};
use crate::engine::kit::lz::{Marks, plain, rows_of};
use crate::ordinal::{Extent, Position, Row, Rows};
use crate::rlbwt::Suffixes;
use crate::succinct::{EliasFano, WaveletMatrix};
use crate::wire::Encoder;

/// Appends the text's RLBWT, the reversed text's if `both_ways`, and what [`super::read`] reads.
pub(in crate::engine) fn write(suffixes: Suffixes, both_ways: bool, out: &mut Vec<u8>) {
    let text = suffixes.text();
    suffixes.write_runs(out);

    let mut grid = Vec::new();
    let list = plain::write(&suffixes, &mut grid);
    let boundaries: Vec<Position> = list.iter().map(|phrase| phrase.gap + 1).collect();
    let begins = rows_of(&suffixes, &boundaries);
    Marks::write(&begins, &mut grid);

    let factor = |(mark, &(row, phrase)): (usize, &(Row, u32))| {
        let after = list.get(phrase as usize + 1);
        let copy = after.map_or(&[][..], |after| Extent::new(after.start, after.gap).of(text));
        (rows_around(&suffixes, row, copy), mark)
    };
    let mut factors: Vec<(Rows, usize)> = begins.iter().enumerate().map(factor).collect();
    factors.sort_unstable_by_key(|&(rows, mark)| (key(rows), mark));
    drop(suffixes);
    Encoder::write(&mut grid, CONTEXTS, |encoder| {
        let mut start = Row(0);
        for &(rows, mark) in &factors {
            encoder.put(START, rows.start - start);
            encoder.put(ROWS, rows.len());
            encoder.put(MARK, (mark - begins.partition_point(|&(row, _)| row < rows.start)) as u32);
            encoder.put(BYTE, text[usize::from(list[begins[mark].1 as usize].gap)].into());
            start = rows.start;
        }
    });

    let reversed: Vec<u8> = text.iter().rev().copied().collect();
    let mirror = Suffixes::new(&reversed);
    if both_ways {
        mirror.write_runs(out);
    }
    out.append(&mut grid);
    let mirrored: Vec<Position> =
        boundaries.iter().rev().map(|boundary| Position(text.len() as u32 - boundary.0)).collect();
    let (rows, indices): (Vec<u32>, Vec<u32>) =
        rows_of(&mirror, &mirrored).into_iter().map(|(row, index)| (row.0, index)).unzip();
    EliasFano::write(&rows, out);

    // By the index of a boundary in `mirrored`, which counts from the text's end.
    let mut heights = vec![0; list.len()];
    for (height, &(_, mark)) in (0..).zip(&factors) {
        heights[list.len() - 1 - begins[mark].1 as usize] = height;
    }
    WaveletMatrix::write(indices.iter().map(|&index| heights[index as usize]).collect(), out);
}

/// The rows that start with `prefix`, of which `row` is one. Most factors have few, so the search
/// gallops outwards.
fn rows_around(suffixes: &Suffixes, row: Row, prefix: &[u8]) -> Rows {
    let matches = |&start: &u32| suffixes.text()[start as usize..].starts_with(prefix);
    let (before, after) = suffixes.array().split_at(row.into());
    let (mut back, mut ahead) = (1, 1);
    while back < before.len() && matches(&before[before.len() - back]) {
        back *= 2;
    }
    while after.get(ahead).is_some_and(matches) {
        ahead *= 2;
    }
    let from = before.len().saturating_sub(back);
    Rows {
        start: Row((from + before[from..].partition_point(|start| !matches(start))) as u32),
        end: row + after[..ahead.min(after.len())].partition_point(matches) as u32,
    }
}
