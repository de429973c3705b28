//! Binary arithmetic coding of flags and numbers, under probabilities that are learned along the way.
//!
//! The whole stream is read as one number, and both sides keep an interval that holds it. Each bit splits the
//! interval in proportion to its probability, and keeps its own side. A bit with a probability of 0.9 keeps
//! nine tenths, which costs 0.15 bits of output. Once both ends of the interval have the same first byte,
//! that byte is written and shifted out.
//!
//! Every probability starts at a half, and moves towards each bit that is coded under it. The reader sees the
//! same bits, so it learns the same. A number is coded as a series of such bits.
//!
//! The stream thus carries no tables. That suits a few kilobytes, where those of [`super::Decoder`] would
//! outweigh what they save. It is about ten times slower for each number.
//!
//! Writing and reading are the same steps. Each call takes the value to write and gives the value that stands
//! in the stream, and a reader's argument is ignored. So a format is spelled out only once.

use alloc::vec::Vec;

/// The estimates in one context.
const SLOTS: usize = 64;
/// A probability is a share of this.
const CERTAIN: i32 = 1 << 16;
/// No outcome is taken to be rarer than one in 2,048.
const MARGIN: i32 = 32;
/// An estimate is the mean of the outcomes so far, and from this many on it forgets the oldest.
const MEMORY: u16 = 120;
/// Below `2 << WHOLLY_LEARNED`, each number has estimates of its own. Of a larger one, only its size has.
const WHOLLY_LEARNED: u32 = 4;

/// One direction of a stream of bits.
pub(crate) trait Channel {
    const WRITES: bool;

    /// Passes a bit that is set with this `probability`.
    fn pass(&mut self, probability: u32, bit: bool) -> bool;
}

/// The numbers that the stream may still turn out to be. Each bit keeps a share as large as its probability.
#[derive(Clone, Copy)]
struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const ALL: Self = Self { low: 0, high: u32::MAX };

    /// The last number that stands for a set bit.
    #[inline(always)]
    fn middle(self, probability: u32) -> u32 {
        self.low + ((u64::from(self.high - self.low) * u64::from(probability)) >> 16) as u32
    }

    #[inline(always)]
    fn keep(&mut self, middle: u32, bit: bool) {
        *self = if bit { Self { high: middle, ..*self } } else { Self { low: middle + 1, ..*self } };
    }

    /// Takes off the first byte, once all the numbers share it.
    #[inline(always)]
    fn settled(&mut self) -> Option<u8> {
        let Self { low, high } = *self;
        ((low ^ high) >> 24 == 0).then(|| {
            *self = Self { low: low << 8, high: high << 8 | 0xff };
            (low >> 24) as u8
        })
    }
}

/// Reads a stream. Past its end it gives arbitrary bits.
pub(crate) struct Input<'a> {
    interval: Interval,
    number: u32,
    rest: &'a [u8],
}

impl<'a> Input<'a> {
    pub(crate) fn new(rest: &'a [u8]) -> Self {
        let mut input = Self { interval: Interval::ALL, number: 0, rest };
        (0..4).for_each(|_| input.shift());
        input
    }

    #[inline(always)]
    fn shift(&mut self) {
        self.number = self.number << 8 | self.rest.split_off_first().map_or(0, |&byte| u32::from(byte));
    }
}

impl Channel for Input<'_> {
    const WRITES: bool = false;

    #[inline(always)]
    fn pass(&mut self, probability: u32, _: bool) -> bool {
        let middle = self.interval.middle(probability);
        let bit = self.number <= middle;
        self.interval.keep(middle, bit);
        while self.interval.settled().is_some() {
            self.shift();
        }
        bit
    }
}

/// Writes what [`Input`] reads.
#[cfg(feature = "build")]
pub(crate) struct Output {
    interval: Interval,
    bytes: Vec<u8>,
}

#[cfg(feature = "build")]
impl Output {
    pub(crate) fn new() -> Self {
        Self { interval: Interval::ALL, bytes: Vec::new() }
    }

    /// The ends of the interval differ in their first byte, so that of `high`, with zeros after it, is inside.
    pub(crate) fn finish(mut self) -> Vec<u8> {
        self.bytes.push((self.interval.high >> 24) as u8);
        self.bytes
    }
}

#[cfg(feature = "build")]
impl Channel for Output {
    const WRITES: bool = true;

    #[inline(always)]
    fn pass(&mut self, probability: u32, bit: bool) -> bool {
        self.interval.keep(self.interval.middle(probability), bit);
        while let Some(byte) = self.interval.settled() {
            self.bytes.push(byte);
        }
        bit
    }
}

/// How likely a bit is to be set, and how many bits that was learned from.
#[derive(Clone, Copy)]
struct Estimate {
    probability: u16,
    seen: u16,
}

/// A channel, and what it has learned in each of the caller's *contexts*.
pub(crate) struct Model<C> {
    estimates: Vec<Estimate>,
    pub(crate) channel: C,
}

impl<C: Channel> Model<C> {
    pub(crate) fn new(channel: C, contexts: usize) -> Self {
        Self {
            estimates: alloc::vec![Estimate { probability: (CERTAIN / 2) as u16, seen: 0 }; contexts * SLOTS],
            channel,
        }
    }

    /// Codes one bit. A context that is used for flags has an estimate for each of 64 `case`s.
    #[inline(always)]
    pub(crate) fn flag_inline(&mut self, context: usize, case: usize, bit: bool) -> bool {
        let estimate = &mut self.estimates[context * SLOTS + case];
        let bit = self.channel.pass(u32::from(estimate.probability), bit);
        let (probability, outcome) =
            (i32::from(estimate.probability), if bit { CERTAIN - MARGIN } else { MARGIN });
        estimate.probability =
            (probability + (outcome - probability) / (i32::from(estimate.seen) + 2)) as u16;
        estimate.seen += u16::from(estimate.seen < MEMORY);
        bit
    }

    #[inline(never)]
    pub(crate) fn flag(&mut self, context: usize, case: usize, bit: bool) -> bool {
        self.flag_inline(context, case, bit)
    }

    /// Codes a number as whether it is 0, then the position of its top bit in five bits, then the bits below.
    #[inline(never)]
    pub(crate) fn number(&mut self, context: usize, value: u32) -> u32 {
        if self.flag_inline(context, 0, value == 0) {
            return 0;
        }
        let (size, mut node) = (value.max(1).ilog2(), 1);
        for bit in (0..5).rev() {
            node = node << 1 | usize::from(self.flag_inline(context, node, size >> bit & 1 == 1));
        }
        let (size, mut number) = (node as u32 - 32, 1);
        for bit in (0..size).rev() {
            let bit = value >> bit & 1 == 1;
            number = number << 1
                | u32::from(if size <= WHOLLY_LEARNED {
                    self.flag_inline(context, 32 + (1 << size) + number as usize, bit)
                } else {
                    self.channel.pass(CERTAIN as u32 / 2, bit)
                });
        }
        number
    }

    /// A number whose bits are taken to be random.
    pub(crate) fn word(&mut self, value: u64) -> u64 {
        let mut pass = |bit: u32| self.channel.pass(CERTAIN as u32 / 2, value >> bit & 1 == 1);
        (0..64).fold(0, |word, bit| word | u64::from(pass(bit)) << bit)
    }
}

#[cfg(all(test, feature = "build"))]
mod tests {
    use super::*;

    fn pass<C: Channel>(model: &mut Model<C>, values: &[u32]) -> Vec<u64> {
        let own = |(index, &value): (usize, &u32)| match index % 3 {
            0 => u64::from(model.number(0, value)),
            1 => u64::from(model.flag(1, 63, value > 9)),
            _ => model.word(u64::from(value) << 20),
        };
        values.iter().enumerate().map(own).collect()
    }

    #[test]
    fn values_of_every_size_come_back() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in (0..200).chain([30_000]) {
            let values: Vec<u32> = (0..len).map(|_| random.u32(..) >> random.u32(..32)).collect();
            let mut writer = Model::new(Output::new(), 2);
            let written = pass(&mut writer, &values);
            assert!(written.iter().zip(&values).step_by(3).all(|(a, b)| *a == u64::from(*b)));
            let bytes = writer.channel.finish();
            assert_eq!(pass(&mut Model::new(Input::new(&bytes), 2), &vec![0; len]), written);
        }
    }

    #[test]
    fn a_stream_costs_about_its_entropy() {
        let (mut random, mut writer) = (fastrand::Rng::with_seed(2), Model::new(Output::new(), 1));
        (0..80_000).for_each(|_| _ = writer.number(0, random.u32(16..24)));
        assert!((30_000..30_600).contains(&writer.channel.finish().len()));
    }
}
