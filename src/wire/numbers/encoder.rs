//! Writes what [`super::Decoder`] reads.

use super::{BLOCK, NUMBERS_PER_BYTE, STATE_BITS, STATES, TOKENS, for_each_state, token_range};
use crate::wire::Write;

fn token_of(number: u32) -> usize {
    if number < 8 {
        return number as usize;
    }
    let raw_bits = number.ilog2() - 2;
    (raw_bits * 4 + (number >> raw_bits)) as usize
}

/// Takes the numbers of one stream.
pub(crate) struct Encoder {
    counts: Vec<[u64; TOKENS]>,
    /// Empty while the numbers are being counted.
    tables: Vec<Table>,
    block: Vec<(u8, u32)>,
    bits: Bits,
}

impl Encoder {
    /// Appends a stream to `out`. `produce` runs twice, to count and to code, and must give the same
    /// numbers both times.
    pub(crate) fn write(out: &mut Vec<u8>, contexts: usize, produce: impl Fn(&mut Self)) {
        let counts = vec![[0; TOKENS]; contexts];
        let mut encoder = Self { counts, tables: Vec::new(), block: Vec::new(), bits: Bits::default() };
        produce(&mut encoder);
        encoder.tables = encoder.counts.iter().map(Table::new).collect();
        for table in &encoder.tables {
            out.push(table.frequencies.len() as u8);
            table.frequencies.iter().for_each(|&frequency| out.put_varint(frequency));
        }
        produce(&mut encoder);
        encoder.code_block();

        let numbers: u64 = encoder.counts.iter().flatten().sum();
        let mut bytes = encoder.bits.into_bytes();
        bytes.resize(bytes.len().max(numbers.div_ceil(NUMBERS_PER_BYTE as u64) as usize), 0);
        out.put_block(&bytes);
    }

    #[inline]
    pub(crate) fn put(&mut self, context: usize, number: u32) {
        if self.tables.is_empty() {
            self.counts[context][token_of(number)] += 1;
            return;
        }
        self.block.push((context as u8, number));
        if self.block.len() == BLOCK as usize {
            self.code_block();
        }
    }

    /// Finds the bits of each number from the last to the first, and writes them from the first to the last.
    fn code_block(&mut self) {
        if self.block.is_empty() {
            return;
        }
        let mut fields = Vec::with_capacity(self.block.len());
        let mut state = STATES as u32;
        for (context, number) in self.block.drain(..).rev() {
            let table = &self.tables[usize::from(context)];
            let token = token_of(number);
            let frequency = table.frequencies[token];
            let most_bits = STATE_BITS - frequency.ilog2();
            let state_bits = most_bits - u32::from(state >> most_bits < frequency);
            let (least, raw_bits) = token_range(token as u32);
            let field = u64::from(state & ((1 << state_bits) - 1)) | u64::from(number - least) << state_bits;
            fields.push((field, state_bits + raw_bits));
            let index = table.firsts[token] + (state >> state_bits) - frequency;
            state = STATES as u32 + u32::from(table.states[index as usize]);
        }
        self.bits.put(u64::from(state) - STATES as u64, STATE_BITS);
        fields.iter().rev().for_each(|&(field, width)| self.bits.put(field, width));
    }
}

struct Table {
    frequencies: Vec<u32>,
    /// Where each token's states begin in `states`.
    firsts: Vec<u32>,
    states: Vec<u16>,
}

impl Table {
    fn new(counts: &[u64; TOKENS]) -> Self {
        let frequencies = scale(counts);
        let firsts: Vec<u32> = frequencies
            .iter()
            .scan(0, |sum, &frequency| Some(std::mem::replace(sum, *sum + frequency)))
            .collect();
        let mut states = vec![0; STATES];
        if !frequencies.is_empty() {
            for_each_state(&frequencies, |state, token, rank| {
                states[(firsts[token] + rank - frequencies[token]) as usize] = state as u16;
            });
        }
        Self { frequencies, firsts, states }
    }
}

/// Shares the states among the tokens that occur, by the Sainte-Laguë method. Integers alone are
/// used, so that every platform writes the same bytes.
fn scale(counts: &[u64; TOKENS]) -> Vec<u32> {
    let used: Vec<usize> = (0..TOKENS).filter(|&token| counts[token] > 0).collect();
    let Some(&last) = used.last() else { return Vec::new() };
    let mut frequencies: Vec<u32> = counts[..=last].iter().map(|&count| u32::from(count > 0)).collect();
    let claim = |token: usize, frequency: u32| ((counts[token] << 12) / u64::from(2 * frequency + 1), token);
    let mut claims: std::collections::BinaryHeap<_> = used.iter().map(|&token| claim(token, 1)).collect();
    for _ in used.len()..STATES {
        let mut top = claims.peek_mut().expect("a token is used");
        frequencies[top.1] += 1;
        *top = claim(top.1, frequencies[top.1]);
    }
    frequencies
}

/// Packs bit fields, lowest bit first.
#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    pending: u64,
    width: u32,
}

impl Bits {
    fn put(&mut self, field: u64, width: u32) {
        self.pending |= field << self.width;
        self.width += width;
        while self.width >= 8 {
            self.bytes.push(self.pending as u8);
            self.pending >>= 8;
            self.width -= 8;
        }
    }

    fn into_bytes(mut self) -> Vec<u8> {
        self.put(0, 7);
        self.bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wire::{Decoder, Reader, unzigzag, zigzag};

    #[test]
    fn numbers_of_every_size_come_back_at_every_block_edge() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in [0, 1, 2, 100, BLOCK - 1, BLOCK, BLOCK + 1, 2 * BLOCK + 7] {
            let numbers: Vec<(usize, u32)> = (0..len)
                .map(|_| match random.usize(..3) {
                    0 => (0, 5),
                    1 => (1, random.u32(..) >> random.u32(..32)),
                    _ => (3, u32::MAX - random.u32(..2)),
                })
                .collect();
            let mut bytes = Vec::new();
            Encoder::write(&mut bytes, 4, |out| numbers.iter().for_each(|&(context, n)| out.put(context, n)));
            let mut decoder = Decoder::new(&mut Reader::new(&bytes), 4).unwrap();
            decoder.expect(u64::from(len)).unwrap();
            assert!(numbers.iter().all(|&(context, number)| decoder.number(context) == number));
            decoder.finish().unwrap();
        }
    }

    #[test]
    fn a_constant_stream_is_padded_to_vouch_for_its_count() {
        let mut bytes = Vec::new();
        Encoder::write(&mut bytes, 1, |out| (0..64_000).for_each(|_| out.put(0, 3)));
        let decoder = Decoder::new(&mut Reader::new(&bytes), 1).unwrap();
        assert!(decoder.expect(64_000).is_ok());
        assert!(decoder.expect(64_001).is_err());
    }

    #[test]
    fn zigzag_keeps_small_differences_small() {
        assert_eq!([0, -1i32, 1, -2].map(|difference| zigzag(difference as u32)), [0, 1, 2, 3]);
        assert_eq!(unzigzag(zigzag(1 << 31)), 1 << 31);
    }
}
