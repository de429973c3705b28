//! At the low orders that short texts need to branch. tests/conformance tries the order that is built.

use super::write::{Parsed, write_with_order};
use super::*;
use crate::engine::{Cursor, Locator};
use crate::ordinal::{Extent, Position};

fn open(file: &[u8], memory: Memory) -> Result<Box<dyn Locator>> {
    let budget = &mut Budget::new();
    read(&mut Reader::new(file), memory, budget)?(budget)
}

fn file_of(text: &[u8], order: u32) -> Vec<u8> {
    let mut file = Vec::new();
    write_with_order(text, order, &mut file);
    file
}

#[test]
fn the_example_is_parsed_as_shown() {
    let Parsed { dictionary, starts, edges, .. } = Parsed::new(b"CATGACATTGACATG", 2);
    let spelled = edges
        .iter()
        .map(|&edge| &dictionary[starts[usize::from(edge)] as usize..starts[usize::from(edge) + 1] as usize]);
    assert_eq!(spelled.collect::<Vec<_>>().join(&b' '), b"CA T G ACA T TG ACA T G");
    assert_eq!(dictionary, b"CATGACAATTG");
}

#[test]
fn every_string_of_a_short_text_equals_a_scan() {
    let random = &mut fastrand::Rng::with_seed(1);
    for round in 0..400 {
        let (order, letters) = (1 + round % 5, 1 + round as u8 % 3);
        let mut text: Vec<u8> = (0..random.usize(..12)).map(|_| random.u8(..letters)).collect();
        for _ in 0..random.usize(..8) {
            text.extend_from_within(random.usize(..=text.len()).max(text.len().saturating_sub(20))..);
            text.push(random.u8(..=letters));
        }
        let memory = if round % 2 == 0 { Memory::Fast } else { Memory::Compact };
        let index = open(&file_of(&text, order), memory).unwrap();
        index.verify(&text).unwrap();
        let scan = |string: &[u8]| -> Vec<_> {
            (0..)
                .zip(text.windows(string.len()))
                .filter(|own| own.1 == string)
                .map(|own| Position(own.0))
                .collect()
        };
        for end in 1..=text.len() {
            let mut cursor = Cursor::default();
            for start in (end.saturating_sub(14)..end).rev() {
                let (string, mut before, mut found) = (&text[start..end], Vec::new(), Vec::new());
                index.preceding(&cursor, &string[1..], &mut |byte| before.push(byte));
                assert_eq!(
                    before.iter().filter(|&&byte| byte == string[0]).count(),
                    1,
                    "{text:?}, {string:?}"
                );
                let other = [&[string[0] ^ 1], &string[1..]].concat();
                assert_eq!(
                    index.count(&cursor, &other, &mut 0) as usize,
                    scan(&other).len(),
                    "{text:?}, {other:?}"
                );
                cursor = index.extend(&cursor, string, &mut 0).unwrap();
                index.locate(string, &mut found).unwrap();
                found.sort();
                assert_eq!(found, scan(string), "{text:?}, k = {order}, {string:?}");
                before.clear();
                index.extract(Extent::new(Position(start as u32), Position(end as u32)), &mut before);
                assert_eq!(before, string);
            }
        }
    }
}

#[test]
fn an_altered_graph_is_refused_or_stays_within_its_text() {
    let text = b"CATGACATTGACATGGGGGCATGACATTGACAT";
    let file = file_of(text, 3);
    let mut opened = 0;
    for (at, bit) in (0..file.len()).flat_map(|at| (0..8).map(move |bit| (at, bit))) {
        let mut altered = file.clone();
        altered[at] ^= 1 << bit;
        let Ok(index) = open(&altered, Memory::Fast) else { continue };
        opened += 1;
        for string in (1..9).flat_map(|len| text.windows(len)) {
            let mut found = Vec::new();
            if index.locate(string, &mut found).is_ok() {
                assert!(
                    found.iter().all(|start| usize::from(*start) + string.len() <= index.text_len() as usize)
                );
            }
        }
        let mut read = Vec::new();
        index.extract(Extent::sized(Position(0), index.text_len()), &mut read);
        assert_eq!(read.len(), index.text_len() as usize);
    }
    assert!(opened > 0, "no altered file was queried");
}
