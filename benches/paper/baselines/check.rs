//! Holds every baseline to a plain scan, on small seeded texts. The benchmark runs this before it times.

use std::rc::Rc;

use super::{Baseline, Bidirectional, Fm, Hybrid, Lz77, Psi, Rlcsa, SPEED_UPS, Suffixes, Variant, parse};

const LONGEST: [u32; 4] = [1, 2, 5, 16];

/// Every short binary text, periodic ones, and edited copies over small and large alphabets.
fn texts(random: &mut fastrand::Rng) -> Vec<Vec<u8>> {
    let binary = |len: u32| (0..1 << len).map(move |bits| (0..len).map(|bit| bits >> bit & 1).collect());
    let mut texts: Vec<Vec<u8>> = (1..=7).flat_map(binary).collect();
    texts.extend([vec![7; 700], b"abc".repeat(90), (0..=255).chain(0..=255).collect()]);
    for greatest in [1, 3, 25, 255].repeat(8) {
        let mut copy: Vec<u8> = (0..random.usize(1..300)).map(|_| random.u8(..=greatest)).collect();
        let mut text = Vec::new();
        for _ in 0..random.usize(1..12) {
            text.extend_from_slice(&copy);
            copy.insert(random.usize(..=copy.len()), random.u8(..=greatest));
        }
        texts.push(text);
    }
    texts
}

/// Cut from both ends of the text and from anywhere, and each once more with one byte changed.
fn patterns(text: &[u8], random: &mut fastrand::Rng) -> Vec<Vec<u8>> {
    let mut patterns = vec![[text, &text[..1]].concat()];
    for m in [1, 2, 3, 4, 5, 9, 16, 40].into_iter().filter(|&m| m <= text.len()) {
        let last = text.len() - m;
        for start in [0, last, random.usize(..=last), random.usize(..=last), random.usize(..=last)] {
            let mut changed = text[start..start + m].to_vec();
            changed[random.usize(..m)] ^= 1;
            patterns.extend([text[start..start + m].to_vec(), changed]);
        }
    }
    patterns
}

/// Panics at the first wrong answer.
pub fn check() {
    let mut random = fastrand::Rng::with_seed(16);
    for text in texts(&mut random) {
        let suffixes = Suffixes::new(&text);
        let (psi, phrases) = (Rc::new(Psi::new(&suffixes)), parse(&suffixes));
        // Each with its name, and the longest pattern that it takes.
        let mut indexes: Vec<(&str, u32, Box<dyn Baseline>)> = vec![
            ("RLCSA", u32::MAX, Box::new(Rlcsa::new(psi.clone(), &suffixes, 4))),
            ("LZ77 with tries", u32::MAX, Box::new(Lz77::new(&suffixes, &phrases, Variant::Tries))),
            ("LZ77", u32::MAX, Box::new(Lz77::new(&suffixes, &phrases, Variant::BinarySearch))),
        ];
        if let Some(index) = Fm::new(&text, 4) {
            indexes.push(("FM", u32::MAX, Box::new(index)));
        }
        for longest in LONGEST {
            indexes.push(("hybrid", longest, Box::new(Hybrid::new(&text, &phrases, longest))));
        }
        let bidirectional = Bidirectional::new(psi, &suffixes, &phrases);

        for pattern in patterns(&text, &mut random) {
            let windows = (0..).zip(text.windows(pattern.len()));
            let scanned: Vec<u32> =
                windows.filter(|&(_, bytes)| bytes == pattern).map(|(at, _)| at).collect();
            let hold = |name: &str, mut found: Vec<u32>| {
                found.sort_unstable();
                assert_eq!(found, scanned, "{name} is wrong about {pattern:?} in {text:?}");
            };
            for (name, _, index) in
                indexes.iter().filter(|&&(_, longest, _)| pattern.len() <= longest as usize)
            {
                hold(name, index.locate(&pattern, usize::MAX));
                assert!(index.count(&pattern).is_none_or(|count| count == scanned.len()), "{name} miscounts");
            }
            for (name, on) in SPEED_UPS {
                hold(name, bidirectional.locate(&pattern, on).0);
            }
        }
    }
}
