//! Picks d, and reshapes the paper's parse into the one that is stored.

use super::SHORTEST_COPY;
use crate::engine::kit::lz::{Phrase, earliest};
use crate::ordinal::{Extent, Position};
use crate::rlbwt::Suffixes;

/// The values of d that the builder chooses from.
pub(super) const SKIPS: &[u32] = &[32, 48, 64, 96, 128, 192, 256];
/// About what one phrase takes in the file.
const PHRASE_BYTES: usize = 6;

/// Takes the least d at which the phrases add at most a fifth to the `runs_bytes` of the RLBWT.
/// A greater d saves little more, and costs memory and opening time for longer gaps.
pub(super) fn choose(
    suffixes: &Suffixes,
    skips: &[u32],
    mut parses: Vec<Vec<Phrase>>,
    runs_bytes: usize,
) -> (u32, Vec<Phrase>) {
    let small = parses.iter().position(|parse| parse.len() * PHRASE_BYTES * 5 <= runs_bytes);
    let index = small.unwrap_or(parses.len() - 1);
    let mut list = parses.swap_remove(index);
    drop(parses);
    reshape(suffixes.text(), &mut list);
    suffixes.fill_rows(&mut list);
    (skips[index], list)
}

fn reshape(text: &[u8], list: &mut [Phrase]) {
    let mut last_distance = 0;
    for index in 1..list.len() {
        let (done, rest) = list.split_at_mut(index);
        let phrase = &mut rest[0];
        if phrase.start == phrase.gap {
            continue;
        }
        // The gap before must keep one byte.
        let room = phrase.start - done[index - 1].gap - 1;
        let match_backwards = |source: Position| {
            let (before, earlier) = (&text[..phrase.start.into()], &text[..source.into()]);
            let pairs = before.iter().rev().zip(earlier.iter().rev()).take(room as usize);
            pairs.take_while(|(a, b)| a == b).count() as u32
        };
        // After an edit that keeps the length, the last copy's source carries on here.
        let resumed = phrase.start - last_distance;
        let copy = Extent::new(phrase.start, phrase.gap).of(text);
        let (mut source, mut back) = (phrase.source, match_backwards(phrase.source));
        if last_distance > 0 && text[resumed.into()..].starts_with(copy) && match_backwards(resumed) >= back {
            (source, back) = (resumed, match_backwards(resumed));
        }
        if copy.len() as u32 + back < SHORTEST_COPY {
            (phrase.source, phrase.gap) = (Position(0), phrase.start);
            continue;
        }
        phrase.start -= back;
        last_distance = phrase.start - (source - back);
        phrase.source = earliest(done, source - back, phrase.gap - phrase.start);
    }
}
