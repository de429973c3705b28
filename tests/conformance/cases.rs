//! The texts of `cases.json`, the patterns to try on them, and the indexes to try.

use std::collections::BTreeSet;

use revfind::build::{Options, build_raw};
use revfind::{Engine, Index, Memory};
use serde_json::Value;

pub const NAME: &str = "text";

/// The generator of `tests/support/random.mjs`, so that both languages make the same texts.
struct Seeded(u32);

impl Seeded {
    fn new(seed: usize) -> Self {
        Self((seed as u32 + 1).wrapping_mul(0x9e37_79b1))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        ((u64::from(self.0) * bound as u64) >> 32) as usize
    }
}

/// Each copy is the one before, with `edits` places where up to two bytes give way to up to two others.
pub fn mutated_copies(seed: usize, letters: usize, length: usize, copies: usize, edits: usize) -> Vec<u8> {
    let mut random = Seeded::new(seed);
    let mut copy: Vec<u8> = (0..length).map(|_| random.below(letters) as u8).collect();
    let mut text = Vec::new();
    for _ in 0..copies {
        text.extend_from_slice(&copy);
        for _ in 0..edits {
            let (at, gone, come) = (random.below(copy.len()), random.below(3), random.below(3));
            copy.splice(at..copy.len().min(at + gone), (0..come).map(|_| random.below(letters) as u8));
        }
    }
    text
}

fn text_of(case: &Value) -> Vec<u8> {
    let number = |key: &str| case[key].as_u64().map(|number| number as usize);
    let once = if let Some(hex) = case["hex"].as_str() {
        (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
    } else if let Some(steps) = number("fibonacci") {
        (0..steps).fold((vec![b'a'], vec![b'b']), |(word, last), _| ([&word[..], &last].concat(), word)).0
    } else if let Some(bytes) = number("ascending") {
        (0..bytes).map(|byte| byte as u8).collect()
    } else {
        let [seed, letters, length, copies, edits] =
            ["seed", "letters", "length", "copies", "edits"].map(|key| number(key).unwrap());
        mutated_copies(seed, letters, length, copies, edits)
    };
    once.repeat(number("repeat").unwrap_or(1))
}

/// Each case's name and text.
pub fn texts() -> Vec<(String, Vec<u8>)> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("cases.json")).unwrap();
    cases.iter().map(|case| (case["name"].as_str().unwrap().into(), text_of(case))).collect()
}

/// Pieces of `text` from both ends and from all over, each also with a byte added, which mostly makes it
/// absent; the whole text; and more than that. A short text gives all its pieces.
pub fn patterns(text: &[u8]) -> BTreeSet<Vec<u8>> {
    let mut random = Seeded::new(text.len());
    let mut pieces = vec![text];
    if text.len() <= 32 {
        pieces.extend((1..text.len()).flat_map(|length| text.windows(length)));
    }
    for length in [1, 2, 3, 5, 8, 17, 33, 64, 300].into_iter().filter(|&length| length < text.len()) {
        let last = text.len() - length;
        let starts = [0, last].into_iter().chain((0..6).map(|_| random.below(last + 1)));
        pieces.extend(starts.map(|start| &text[start..start + length]));
    }
    let mut patterns = BTreeSet::from([text.repeat(2), vec![0], vec![255]]);
    for piece in pieces {
        patterns.extend([piece.into(), [piece, &[0]].concat(), [b"b", piece].concat()]);
    }
    patterns.remove(&Vec::new());
    patterns
}

pub fn scan(text: &[u8], pattern: &[u8]) -> Vec<u32> {
    (0..)
        .zip(text.windows(pattern.len()))
        .filter(|&(_, window)| window == pattern)
        .map(|(at, _)| at)
        .collect()
}

/// Every engine, and the sparse one at small and large d too.
pub fn settings() -> Vec<Options> {
    let engines = Engine::ALL.iter().map(|&engine| Options { engine, ..Options::default() });
    engines.chain([1, 4, 1024].map(|skip| Options { skip: Some(skip), ..Options::default() })).collect()
}

pub fn build(text: &[u8], options: &Options) -> Vec<u8> {
    let mut file = Vec::new();
    build_raw(NAME, text.into(), options.clone(), &mut file).unwrap();
    file
}

/// `file` opened in each memory form.
pub fn forms(file: &[u8]) -> [(Memory, Index); 2] {
    [Memory::Fast, Memory::Compact].map(|memory| (memory, Index::open(file.into(), memory).unwrap()))
}
