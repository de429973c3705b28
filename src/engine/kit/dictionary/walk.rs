//! The dictionary as it is stored, and the walk that opens it.
//!
//! Row 0 is the empty prefix, and LF leads to the next longer one. So following LF from there spells the
//! dictionary, and passes each row when the length of its prefix is known. The same walk notes where the
//! chunks start, and adds up the rows' weights.
//!
//! As one chain, each of its steps would wait for memory before the next could begin. So the file also has
//! the rows of up to 64 evenly spaced prefixes, and a *lane* starts from each. The lanes step in turn, and
//! their waits overlap. Each must end where the next began, or the file is refused.

use alloc::vec::Vec;

use super::chunks::Weights;
use super::{Chunks, Cuts, Dictionary};
use crate::error::{Result, ensure};
use crate::limits::Budget;
use crate::ordinal::Row;
use crate::rlbwt::{FirstColumn, Runs};
use crate::succinct::Packed;
use crate::wire::Reader;

/// A few times as many loads as a processor keeps under way.
const LANES: u32 = 64;
/// A small dictionary stays in the cache, and need not pay for many lanes.
const SHORTEST_LANE: u32 = 1 << 14;

fn stride(len: u32) -> u32 {
    len.div_ceil(LANES).max(SHORTEST_LANE)
}

/// A prefix of the dictionary.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Point {
    row: Row,
    /// How many chunks start in it.
    chunks: u32,
}

pub(in crate::engine) struct Stored<'a> {
    runs: Runs<'a>,
    /// Where each lane starts, and where the last ends.
    points: Vec<Point>,
}

impl<'a> Stored<'a> {
    pub(in crate::engine) fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let runs = Runs::read(reader)?;
        let (len, mut points) = (runs.n - 1, alloc::vec![Point::default()]);
        for lane in 0..len.div_ceil(stride(len)) as usize {
            let (row, chunks) = (Row(reader.varint()?), reader.varint()?.saturating_add(points[lane].chunks));
            ensure(row.0 <= len && chunks <= len, "a lane is out of range")?;
            points.push(Point { row, chunks });
        }
        Ok(Self { runs, points })
    }

    pub(in crate::engine) fn len(&self) -> u32 {
        self.runs.n - 1
    }

    pub(in crate::engine) fn r(&self) -> u32 {
        self.runs.r
    }

    pub(in crate::engine) fn chunks(&self) -> u32 {
        self.points[self.points.len() - 1].chunks
    }

    pub(in crate::engine) fn unpack<D: Dictionary>(self, budget: &mut Budget) -> Result<Unpacked<D>> {
        let (len, last_bytes) = (self.len(), FirstColumn::new(&self.runs));
        ensure(self.points[self.points.len() - 1].row == self.runs.text_row, LANES_DO_NOT_MEET)?;
        let bytes_before = self.points.iter().map(|point| last_bytes.byte(point.row)).collect();
        Ok(Unpacked {
            dictionary: D::unpack(self.runs, last_bytes, budget)?,
            len,
            points: self.points,
            bytes_before,
        })
    }
}

const LANES_DO_NOT_MEET: &str = "the lanes do not meet";

/// A dictionary that no longer needs the file, and has yet to be walked.
pub(in crate::engine) struct Unpacked<D> {
    dictionary: D,
    len: u32,
    points: Vec<Point>,
    /// The last byte of each point's prefix.
    bytes_before: Vec<u8>,
}

impl<D: Dictionary> Unpacked<D> {
    /// A chunk starts at each of `cuts`, and at each of `starts`. That has room for every chunk's start and
    /// for the end, with 0 for those that the cuts give. The text has each chunk as often as `frequencies` says.
    pub(in crate::engine) fn walk(
        self,
        cuts: &Cuts,
        starts: Vec<u32>,
        frequencies: &Packed,
        budget: &mut Budget,
    ) -> Result<(D, Chunks)> {
        let Self { mut dictionary, len, points, bytes_before } = self;
        let (stride, last) = (stride(len), points[points.len() - 1]);
        let mut walk = Walk {
            cuts,
            frequencies,
            stride,
            rows: [Row(0); LANES as usize],
            lanes: [Lane::default(); LANES as usize],
            starts,
            weights: Weights::new(len + 1, budget)?,
        };
        for (index, pair) in points.windows(2).enumerate() {
            let chunks = pair[0].chunks;
            let weight = chunks.checked_sub(1).map_or(0, |chunk| frequencies.get(chunk));
            let (after_end, next_start) = (cuts.is_end(bytes_before[index]), walk.starts[chunks as usize]);
            walk.rows[index] = pair[0].row;
            walk.lanes[index] = Lane { chunks, most_chunks: pair[1].chunks, next_start, weight, after_end };
        }
        for step in 0..stride.min(len) {
            let lanes = (len - step).div_ceil(stride) as usize;
            ensure(walk.step(&mut dictionary, step, lanes), "a lane has too many chunks")?;
        }
        let ends = walk.rows.iter().zip(&walk.lanes).map(|(&row, lane)| Point { row, chunks: lane.chunks });
        ensure(ends.zip(&points[1..]).all(|(end, next)| end == *next), LANES_DO_NOT_MEET)?;
        dictionary.finish(last.row, budget)?;
        let Walk { mut starts, weights, .. } = walk;
        starts[last.chunks as usize] = len;
        Ok((dictionary, Chunks::new(starts, weights, budget)?))
    }
}

#[derive(Clone, Copy, Default)]
struct Lane {
    /// How many chunks have started, and how many will have when the lane ends.
    chunks: u32,
    most_chunks: u32,
    /// Where the next starts, if that was given.
    next_start: u32,
    /// The frequency of the last of them.
    weight: u32,
    after_end: bool,
}

struct Walk<'a> {
    cuts: &'a Cuts,
    frequencies: &'a Packed,
    stride: u32,
    rows: [Row; LANES as usize],
    lanes: [Lane; LANES as usize],
    starts: Vec<u32>,
    weights: Weights,
}

impl Walk<'_> {
    /// Passes a byte in each of the first `lanes`. A wasm engine swaps in optimised code only between
    /// calls, so this is a call of its own.
    #[inline(never)]
    fn step(&mut self, dictionary: &mut impl Dictionary, step: u32, lanes: usize) -> bool {
        // The two tables that miss the cache each have a short loop, so that many misses overlap.
        let mut images = [Row(0); LANES as usize];
        for (&row, image) in self.rows[..lanes].iter().zip(&mut images) {
            *image = dictionary.lf(row);
        }
        let mut offset = step;
        for ((row, &image), lane) in self.rows[..lanes].iter_mut().zip(&images).zip(&mut self.lanes) {
            let is_end = self.cuts.is_end(dictionary.learn(*row, offset, image));
            if lane.after_end && !is_end || offset == lane.next_start {
                if lane.chunks == lane.most_chunks {
                    return false;
                }
                self.starts[lane.chunks as usize] = offset;
                lane.weight = self.frequencies.get(lane.chunks);
                lane.chunks += 1;
                lane.next_start = self.starts[lane.chunks as usize];
            }
            (*row, lane.after_end, offset) = (image, is_end, offset + self.stride);
        }
        for (&row, lane) in self.rows[..lanes].iter().zip(&self.lanes) {
            self.weights.add(row, lane.weight);
        }
        true
    }
}

/// Appends what [`Stored::read`] reads, for a dictionary whose chunks have these `starts`.
#[cfg(feature = "build")]
pub(in crate::engine) fn write(mut dictionary: Vec<u8>, starts: Vec<usize>, out: &mut Vec<u8>) {
    use crate::wire::Write;

    let len = dictionary.len() as u32;
    let stride = stride(len);
    let mut ends = vec![Point::default(); len.div_ceil(stride) as usize];
    starts.into_iter().for_each(|start| ends[start / stride as usize].chunks += 1);
    dictionary.reverse();
    let suffixes = crate::rlbwt::Suffixes::new(&dictionary);
    for (row, &start) in (0..).zip(suffixes.array()).skip(1) {
        let prefix = len - start;
        if start == 0 || prefix.is_multiple_of(stride) {
            ends[((prefix - 1) / stride) as usize].row = Row(row);
        }
    }
    suffixes.write_runs(out);
    for end in ends {
        out.put_varint(end.row.0);
        out.put_varint(end.chunks);
    }
}
