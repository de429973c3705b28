//! The engine against a plain scan, with sets of end bytes that only a large text would be given.

use fastrand::Rng;

use super::{Draft, read};
use crate::engine::kit::dictionary::Cuts;
use crate::engine::{Cursor, Locator};
use crate::limits::Budget;
use crate::ordinal::{Extent, Position};
use crate::rlbwt::Memory;
use crate::wire::Reader;

fn open(text: &[u8], ends: &[u8], memory: Memory) -> Box<dyn Locator> {
    let (mut bytes, mut budget) = (Vec::new(), Budget::new());
    Draft::with(text, Cuts::new(ends)).write(&mut bytes);
    read(&mut Reader::new(&bytes), memory, &mut budget).unwrap()(&mut budget).unwrap()
}

/// Revisions of a page over `letters`, each with a few stretches replaced by new text or by old.
fn history(random: &mut Rng, letters: &[u8], len: usize, revisions: usize) -> Vec<u8> {
    let fresh =
        |random: &mut Rng, len| (0..len).map(|_| *random.choice(letters).unwrap()).collect::<Vec<_>>();
    let (mut page, mut text) = (fresh(random, len), Vec::new());
    for _ in 0..revisions {
        text.extend(&page);
        for _ in 0..random.usize(..3) {
            let (from, len) = (random.usize(..text.len()), random.usize(..30));
            let new = if random.bool() {
                fresh(random, len)
            } else {
                text[from..text.len().min(from + len)].to_vec()
            };
            let at = random.usize(..=page.len());
            page.splice(at..page.len().min(at + random.usize(..20)), new);
        }
    }
    text
}

fn scan(text: &[u8], pattern: &[u8]) -> Vec<Position> {
    (0..)
        .zip(text.windows(pattern.len()))
        .filter(|(_, window)| window == &pattern)
        .map(|(at, _)| Position(at))
        .collect()
}

fn cases() -> impl Iterator<Item = (Rng, Vec<u8>, Box<dyn Locator>)> {
    (0..120).map(|seed| {
        let mut random = Rng::with_seed(seed);
        let letters: &[u8] = [&b"a\n"[..], b"aab.\n", b"\0\0\0\x01.", b"abcdefg  .\n\xff"][seed as usize % 4];
        let ends: &[u8] = [&b"\n"[..], b"\n\xff.", b".\0"][seed as usize % 3];
        let (len, revisions) = (random.usize(1..600), random.usize(1..30));
        let text = history(&mut random, letters, len, revisions);
        let locator = open(&text, ends, if seed % 5 == 0 { Memory::Compact } else { Memory::Fast });
        (random, text, locator)
    })
}

fn piece(random: &mut Rng, text: &[u8]) -> Extent {
    let start = random.u32(..text.len() as u32);
    let most = *random.choice(&[3, 12, 60, 1500]).unwrap();
    Extent::sized(Position(start), random.u32(1..=most).min(text.len() as u32 - start))
}

#[test]
fn counts_positions_and_text_equal_a_scan() {
    for (mut random, text, locator) in cases() {
        for _ in 0..30 {
            let (extent, mut pattern) = (piece(&mut random, &text), Vec::new());
            locator.extract(extent, &mut pattern);
            assert_eq!(pattern, extent.of(&text));
            assert_eq!(locator.utf16_len(extent), crate::engine::utf16_len(&pattern));
            if random.usize(..4) == 0 {
                pattern[random.usize(..extent.len() as usize)] = *random.choice(&text).unwrap();
            }
            let (expected, mut found) = (scan(&text, &pattern), Vec::new());
            locator.locate(&pattern, &mut found).unwrap();
            found.sort_unstable();
            assert_eq!(found, expected);
            assert_eq!(locator.count(&Cursor::default(), &pattern, &mut 0) as usize, expected.len());
        }
    }
}

#[test]
fn a_cursor_loses_no_string_and_counts_each_rightly() {
    for (mut random, text, locator) in cases() {
        let Extent { start, end } = piece(&mut random, &text);
        let mut cursor = Cursor::default();
        for from in (usize::from(start)..end.into()).rev().take(150) {
            let string = &text[from..end.into()];
            let mut before = Vec::new();
            locator.preceding(&cursor, &string[1..], &mut |byte| before.push(byte));
            assert_eq!(before.iter().filter(|&&byte| byte == string[0]).count(), 1);

            let other = [&[*random.choice(&text).unwrap()], &string[1..]].concat();
            let count = locator
                .extend(&cursor, &other, &mut 0)
                .map_or(0, |cursor| locator.count(&cursor, &other, &mut 0));
            assert_eq!(count as usize, scan(&text, &other).len());
            cursor = locator.extend(&cursor, string, &mut 0).unwrap();
        }
    }
}

/// Every pair of neighbours in it exists, so only a join can stop it.
#[test]
fn a_cursor_stops_a_string_that_grows_in_a_circle() {
    let locator = open(b"a\n \n \n \nb", b"\n", Memory::Fast);
    let string = [b" \n".repeat(6), b"b".into()].concat();
    assert!(locator.extend(&Cursor::default(), &string[6..], &mut 0).is_some());
    assert!(locator.extend(&Cursor::default(), &string, &mut 0).is_none());
}

#[test]
fn a_dictionary_of_several_lanes_comes_back_whatever_lies_on_their_edges() {
    let mut random = Rng::with_seed(1);
    for len in [(1 << 14) - 1, 1 << 14, (1 << 14) + 1, 3 << 14, 50_001] {
        // Lines of three bytes, all different, so that a cut falls on every third edge.
        let text: Vec<u8> = (0..)
            .flat_map(|line: u32| [32 + (line / 200) as u8, 32 + (line % 200) as u8, b'\n'])
            .take(len)
            .collect();
        for memory in [Memory::Fast, Memory::Compact] {
            let (locator, mut whole) = (open(&text, b"\n", memory), Vec::new());
            locator.extract(Extent::sized(Position(0), len as u32), &mut whole);
            assert!(whole == text);
            for _ in 0..20 {
                let pattern = &text[random.usize(..len - 4)..][..random.usize(1..5)];
                assert_eq!(
                    locator.count(&Cursor::default(), pattern, &mut 0) as usize,
                    scan(&text, pattern).len()
                );
            }
        }
    }
}
