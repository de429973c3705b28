//! A quick test of where in a text one of a set of strings might start, by its first two bytes.
//!
//! A table says of each byte whether it may come first, and whether it may come second. A scan tries the
//! whole pattern only where two neighbours pass. The test may pass a pair that starts no string, but never
//! fails one that does.
//!
//! With wasm's SIMD, sixteen bytes are tested at once. Its table look-up has only sixteen entries, so each
//! half of a byte is looked up apart, and both must pass.

use super::pattern::{Pattern, joiners};

const FIRST: u8 = 1;
const SECOND: u8 = 2;

pub(crate) struct Prefilter {
    /// For each byte, whether it may come first and whether it may come second.
    bytes: [u8; 256],
    /// The same for all the bytes that share their low four bits, and then their high four.
    nibbles: [[u8; 16]; 2],
}

impl Prefilter {
    pub(crate) fn new() -> Self {
        Self { bytes: [0; 256], nibbles: [[0; 16]; 2] }
    }

    /// For every way in which the collection's characters could spell `pattern`.
    pub(crate) fn of(pattern: &Pattern) -> Self {
        let mut prefilter = Self::new();
        let (chars, folds) = match pattern {
            Pattern::Folded(chars, folds) => (chars, folds),
            Pattern::Exact(bytes) => {
                prefilter.add(bytes);
                return prefilter;
            }
        };
        let between = chars.get(1).and_then(|&c| joiners(c));
        between.unwrap_or_default().iter().for_each(|joiner| prefilter.allow(joiner.as_bytes()[0], SECOND));
        let second = chars.get(1 + usize::from(between.is_some())).copied();
        folds.starting_with(Some(chars[0]), &mut |c| match c.encode_utf8(&mut [0; 4]).as_bytes() {
            &[byte] if second.is_some() => prefilter.allow(byte, FIRST),
            bytes => prefilter.add(bytes),
        });
        for next in [second, None].into_iter().filter(|_| chars[0].is_ascii()) {
            folds.starting_with(next, &mut |c| {
                prefilter.allow(c.encode_utf8(&mut [0; 4]).as_bytes()[0], SECOND)
            });
        }
        prefilter
    }

    /// Adds `string`, which is not empty.
    pub(crate) fn add(&mut self, string: &[u8]) {
        self.allow(string[0], FIRST);
        match string.get(1) {
            Some(&second) => self.allow(second, SECOND),
            None => (0..=u8::MAX).for_each(|second| self.allow(second, SECOND)),
        }
    }

    fn allow(&mut self, byte: u8, role: u8) {
        self.bytes[usize::from(byte)] |= role;
        self.nibbles[0][usize::from(byte & 15)] |= role;
        self.nibbles[1][usize::from(byte >> 4)] |= role;
    }

    /// The first position in `text` where two bytes could open one of the strings.
    #[inline(never)]
    pub(crate) fn find(&self, text: &[u8]) -> Option<usize> {
        let mut at = 0;
        loop {
            at += self.passable(&text[at..]);
            let &[first, second] = text[at..].first_chunk()?;
            if self.bytes[usize::from(first)] & FIRST != 0 && self.bytes[usize::from(second)] & SECOND != 0 {
                return Some(at);
            }
            at += 1;
        }
    }

    /// How many positions at the start of `text` their halves rule out, 16 at a time.
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    #[inline(always)]
    fn passable(&self, text: &[u8]) -> usize {
        use core::arch::wasm32::{
            u8x16_bitmask, u8x16_shl, u8x16_shr, u8x16_splat, u8x16_swizzle, u64x2, v128, v128_and,
        };

        #[inline(always)]
        fn load(bytes: &[u8; 16]) -> v128 {
            let word = u128::from_le_bytes(*bytes);
            u64x2(word as u64, (word >> 64) as u64)
        }
        let (low, high, mut rest) = (load(&self.nibbles[0]), load(&self.nibbles[1]), text);
        // Whether the byte before those in hand may come first.
        let mut carry = 0;
        while let Some((window, after)) = rest.split_first_chunk() {
            let bytes = load(window);
            let roles = v128_and(
                u8x16_swizzle(low, v128_and(bytes, u8x16_splat(15))),
                u8x16_swizzle(high, u8x16_shr(bytes, 4)),
            );
            // Each role's bit moves to the top of its byte, which is what the mask collects.
            let firsts = u32::from(u8x16_bitmask(u8x16_shl(roles, 7))) << 1 | carry;
            let seconds = firsts & u32::from(u8x16_bitmask(u8x16_shl(roles, 6)));
            if seconds != 0 {
                return text.len() - rest.len() + seconds.trailing_zeros() as usize - 1;
            }
            (carry, rest) = (firsts >> 16, after);
        }
        text.len() - rest.len() - carry as usize
    }

    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    fn passable(&self, _: &[u8]) -> usize {
        0
    }
}
