//! Entropy-coded streams of 32-bit numbers.
//!
//! A number is split into a *token*, which gives its size and top three bits, and raw low bits. 100 is the
//! token for 96..112, and then 4 in four bits. There are only 124 tokens, so the stream can carry their
//! frequencies for each of the caller's *contexts*.
//!
//! A Huffman code would spend a whole number of bits on each token, and so at least one on a token that is
//! nearly certain. Duda's *tabled asymmetric numeral systems* (tANS) carry the fractions over in a *state*,
//! one of 1,024. A token that has the share f / 1,024 of its context owns f of the states. To decode, look
//! the state up in the context's table. The entry gives the token, how many bits to read, and what to add to
//! them to get the next state. That is about log(1,024 / f) bits on average, which is the token's information.
//!
//! The encoder runs these steps in reverse, so it goes through the numbers from last to first.
//!
//! Decoding one number is one table look-up and one unaligned load, which is what lets an index open as fast
//! as an archive unpacks.

use alloc::vec::Vec;

use super::Reader;
use crate::error::{Result, ensure};

/// Ten bits of state lose 0.3% to rounding, and keep a context's table at 8 kB.
const STATE_BITS: u32 = 10;
const STATES: usize = 1 << STATE_BITS;
const TOKENS: usize = 124;
/// The encoder works backwards, so it starts afresh this often to bound its memory.
const BLOCK: u32 = 1 << 16;
/// A stream is padded to hold at most this many numbers in a byte. A count read from a file is thus
/// bounded by the file's size.
const NUMBERS_PER_BYTE: usize = 32;

/// The least number with this token, and how many raw bits follow it.
fn token_range(token: u32) -> (u32, u32) {
    if token < 8 {
        return (token, 0);
    }
    let raw_bits = token / 4 - 1;
    ((4 + token % 4) << raw_bits, raw_bits)
}

/// Visits every state with its token and its rank among that token's states, counted from the
/// token's frequency. `frequencies` sum to [`STATES`].
///
/// The stride is odd, so it reaches every state once, and scatters each token's states evenly among them.
fn for_each_state(frequencies: &[u32], mut visit: impl FnMut(usize, usize, u32)) {
    let mut tokens = [0u8; STATES];
    let mut state = 0;
    for (token, &frequency) in frequencies.iter().enumerate() {
        for _ in 0..frequency {
            tokens[state] = token as u8;
            state = (state + STATES * 5 / 8 + 3) % STATES;
        }
    }
    let mut ranks = [0; TOKENS];
    for (state, &token) in tokens.iter().enumerate() {
        let token = usize::from(token);
        visit(state, token, frequencies[token] + ranks[token]);
        ranks[token] += 1;
    }
}

/// What decoding does in one state. The number is `least` plus the next `raw_bits`, and the next state is
/// `next_state` plus the `state_bits` that come before those.
#[derive(Clone, Copy, Default)]
struct Step {
    least: u32,
    next_state: u16,
    state_bits: u8,
    raw_bits: u8,
}

/// Reads a stream. Past its end it yields arbitrary numbers, and [`Decoder::finish`] then fails.
pub(crate) struct Decoder<'a> {
    steps: Vec<Step>,
    bytes: &'a [u8],
    bit: u64,
    state: usize,
    left_in_block: u32,
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(reader: &mut Reader<'a>, contexts: usize) -> Result<Self> {
        let mut steps = alloc::vec![Step::default(); contexts * STATES];
        for table in steps.chunks_exact_mut(STATES) {
            let mut frequencies = [0; TOKENS];
            let tokens = usize::from(reader.byte()?);
            ensure(tokens <= TOKENS, "a code table is too long")?;
            if tokens == 0 {
                continue;
            }
            let mut sum = 0u64;
            for frequency in &mut frequencies[..tokens] {
                *frequency = reader.varint()?;
                sum += u64::from(*frequency);
            }
            ensure(sum == STATES as u64, "a code table does not add up")?;
            for_each_state(&frequencies, |state, token, rank| {
                let (least, raw_bits) = token_range(token as u32);
                let state_bits = STATE_BITS - rank.ilog2();
                table[state] = Step {
                    least,
                    next_state: ((rank << state_bits) - STATES as u32) as u16,
                    state_bits: state_bits as u8,
                    raw_bits: raw_bits as u8,
                };
            });
        }
        Ok(Self { steps, bytes: reader.block()?, bit: 0, state: 0, left_in_block: 0 })
    }

    /// Checks that the stream is long enough to hold `numbers` numbers.
    pub(crate) fn expect(&self, numbers: u64) -> Result<()> {
        let most = self.bytes.len() as u64 * NUMBERS_PER_BYTE as u64;
        ensure(numbers <= most, "a count exceeds its data")
    }

    /// At least 57 bits from the current position.
    #[inline(always)]
    fn peek(&self) -> u64 {
        let rest = self.bytes.get((self.bit >> 3) as usize..).unwrap_or_default();
        let word = match rest.first_chunk() {
            Some(word) => u64::from_le_bytes(*word),
            None => last_word(rest),
        };
        word >> (self.bit & 7)
    }

    /// The next number, for loops that run once for each BWT run.
    #[inline(always)]
    pub(crate) fn number_inline(&mut self, context: usize) -> u32 {
        if self.left_in_block == 0 {
            self.left_in_block = BLOCK;
            self.state = self.peek() as usize % STATES;
            self.bit += u64::from(STATE_BITS);
        }
        self.left_in_block -= 1;
        let step = self.steps[context * STATES + self.state];
        let bits = self.peek();
        self.bit += u64::from(step.state_bits + step.raw_bits);
        self.state = usize::from(step.next_state) + (bits as usize & ((1 << step.state_bits) - 1));
        step.least + ((bits >> step.state_bits) as u32 & ((1 << step.raw_bits) - 1))
    }

    /// The next number.
    #[inline(never)]
    pub(crate) fn number(&mut self, context: usize) -> u32 {
        self.number_inline(context)
    }

    pub(crate) fn finish(self) -> Result<()> {
        ensure(self.bit <= self.bytes.len() as u64 * 8, "coded data is cut short")
    }
}

#[cold]
fn last_word(rest: &[u8]) -> u64 {
    rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// Undoes [`zigzag`]. Add the result to a base with wrapping.
pub(crate) fn unzigzag(number: u32) -> u32 {
    (number >> 1) ^ (number & 1).wrapping_neg()
}

/// Maps a wrapped difference to a number that is small when the difference is near zero.
pub(crate) fn zigzag(difference: u32) -> u32 {
    (difference << 1) ^ (difference >> 31).wrapping_neg()
}

#[cfg(feature = "build")]
mod encoder;
#[cfg(feature = "build")]
pub(crate) use encoder::Encoder;
