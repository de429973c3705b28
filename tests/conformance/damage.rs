//! An engine's own bytes, altered under a valid checksum: whatever opens must answer or fail, and end.

use fastrand::Rng;
use revfind::{Index, Memory};

use crate::cases::{NAME, build, mutated_copies, settings};
use crate::exercise::{exercise, seal};

/// Where the first section's length starts: after the header, its kind and its codec.
const LENGTH_AT: usize = 22;

/// A raw file's one part, and what follows it.
fn split(file: &[u8]) -> (&[u8], &[u8]) {
    let digits = file[LENGTH_AT..].iter().position(|&byte| byte < 0x80).unwrap() + 1;
    let (length, rest) = file[LENGTH_AT..].split_at(digits);
    rest.split_at(length.iter().rfold(0, |sum, &byte| sum << 7 | usize::from(byte & 0x7f)))
}

fn with_part(file: &[u8], part: &[u8]) -> Vec<u8> {
    let length = [part.len() as u8 | 0x80, (part.len() >> 7) as u8 | 0x80, (part.len() >> 14) as u8];
    seal([&file[..LENGTH_AT], &length, part, split(file).1].concat())
}

/// Whether it opened.
fn query(file: Vec<u8>, text: &[u8], random: &mut Rng) -> bool {
    let memory = if random.bool() { Memory::Fast } else { Memory::Compact };
    let Ok(index) = Index::open(file.clone(), memory) else { return false };
    for length in [1, 1, 2, 3, 4, 6, 9, 20, 60] {
        let start = random.usize(..text.len() - length);
        if let Ok(offsets) = index.offsets(&text[start..start + length]) {
            assert!(offsets.iter().all(|&offset| offset as usize + length <= text.len()));
        }
    }
    assert_eq!(index.bytes(NAME, None).unwrap().len(), text.len());
    if random.u8(..8) == 0 {
        exercise(file, memory);
    }
    true
}

fn rounds() -> u64 {
    std::env::var("REVFIND_MUTANTS").map_or(1000, |rounds| rounds.parse().unwrap())
}

#[test]
fn no_mutant_of_a_part_panics_or_hangs() {
    let texts = [
        mutated_copies(1, 3, 60, 5, 2),
        mutated_copies(2, 200, 90, 4, 1),
        b"ab".repeat(150),
        mutated_copies(4, 11, 200, 6, 2),
    ];
    for options in settings() {
        let files = texts.each_ref().map(|text| build(text, &options));
        let mut opened = 0;
        for seed in 0..rounds() {
            let mut random = Rng::with_seed(seed);
            let which = random.usize(..texts.len());
            let mut part = split(&files[which]).0.to_vec();
            // The later bytes are the engine's own.
            let at = random.usize(8..part.len()).max(random.usize(8..part.len()));
            let end = part.len().min(at + random.usize(1..12));
            match random.u8(..8) {
                0 => random.fill(&mut part[at..end]),
                1 => part[at..end].fill([0, 0xff][random.usize(..2)]),
                2 => random.shuffle(&mut part[at..end]),
                3 => drop(part.splice(at..=at, [0xff, 0xff, 0xff, 0xff, random.u8(..16)])),
                4 => part[at] = part[at].wrapping_add([1, 0xff][random.usize(..2)]),
                _ => part[at] ^= 1 << random.u8(..8),
            }
            opened += u64::from(query(with_part(&files[which], &part), &texts[which], &mut random));
        }
        assert!(opened > rounds() / 200, "{options:?}: only {opened} mutants opened");
    }
}

/// Structures that are each sound, but of different texts.
#[test]
fn no_cross_of_two_parts_panics_or_hangs() {
    let text = mutated_copies(3, 3, 30, 4, 2).iter().map(|letter| letter + b'\t').collect::<Vec<_>>();
    let others = [text.iter().rev().copied().collect(), vec![1; text.len()]];
    let mut random = Rng::with_seed(1);
    for options in settings() {
        let file = build(&text, &options);
        let mut opened = 0;
        for other in others.iter().map(|other| build(other, &options)) {
            let (head, tail) = (split(&file).0, split(&other).0);
            // The runs come first in every part, and the fields after them start at much the same place.
            for cut in 8..head.len().min(400) {
                for resume in
                    cut.saturating_sub(rounds() as usize / 100)..tail.len().min(cut + rounds() as usize / 100)
                {
                    let part = [&head[..cut], &tail[resume..]].concat();
                    opened += usize::from(query(with_part(&file, &part), &text, &mut random));
                }
            }
        }
        assert!(opened > 0, "{options:?}: no cross opened");
    }
}
