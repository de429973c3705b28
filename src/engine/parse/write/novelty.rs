//! A quick estimate of how much of a text does not repeat.
//!
//! It samples the windows whose hash is low. Equal windows are sampled alike, so the share of
//! distinct ones in the sample is about their share in the text.

/// Long enough not to recur by chance, even over four letters.
const WINDOW: usize = 24;
const ONE_IN: u64 = 256;
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// About how many of the windows of `text` are the first of their kind.
pub(super) fn novel_bytes(text: &[u8]) -> usize {
    let mut sample: Vec<u64> = Vec::new();
    for window in text.windows(WINDOW) {
        let words = window.as_chunks::<8>().0.iter().map(|&word| u64::from_le_bytes(word));
        let hash = words.fold(1u64, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(MULTIPLIER));
        if hash <= u64::MAX / ONE_IN && sample.last() != Some(&hash) {
            sample.push(hash);
        }
    }
    sample.sort_unstable();
    sample.dedup();
    sample.len() * ONE_IN as usize
}
