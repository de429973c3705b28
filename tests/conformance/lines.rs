//! The shapes that hurt an engine which cuts the text into lines, at sizes where its shortcuts give out.

use fastrand::Rng;
use revfind::build::{Options, build_raw};
use revfind::{Engine, Index, Memory, Scope};

use crate::cases::{NAME, build, forms, mutated_copies, scan};

const EXACT: Scope = Scope { exact: true, version: None, path: None };

fn parsed(text: &str) -> [(Memory, Index); 2] {
    forms(&build(text.as_bytes(), &Options { engine: Engine::Parse, ..Options::default() }))
}

fn letters(text: Vec<u8>, alphabet: &[u8]) -> String {
    text.into_iter().map(|letter| char::from(alphabet[usize::from(letter)])).collect()
}

#[test]
fn one_line_repeated_is_counted_and_located_at_any_length() {
    let (line, lines) = ("the same line\n", 60_000);
    for (memory, index) in parsed(&line.repeat(lines)) {
        for times in [1, 2, 50, 20_000, lines, lines + 1] {
            let (pattern, expected) = (line.repeat(times), (lines + 1 - times) as u32);
            assert_eq!(index.count(&pattern, EXACT).unwrap(), u64::from(expected), "{memory:?}, {times}");
            let mut offsets = index.offsets(pattern.as_bytes()).unwrap();
            offsets.sort_unstable();
            assert!(
                offsets.into_iter().eq((0..expected).map(|at| at * line.len() as u32)),
                "{memory:?}, {times}"
            );
        }
        let folded = "THE same  line ".repeat(300);
        assert_eq!(index.count(&folded, Scope::default()).unwrap(), lines as u64 - 299, "{memory:?}");
    }
}

#[test]
fn a_long_folded_pattern_is_not_refused_in_megabytes_of_one_line() {
    let file = build("the same line\n".repeat(2_000_000).as_bytes(), &Options::default());
    let count =
        Index::open(file, Memory::Fast).unwrap().count(&"THE same line ".repeat(5000), Scope::default());
    assert_eq!(count, Ok(2_000_000 - 4999));
}

#[test]
fn only_line_ends_are_one_run_of_white_space() {
    let text = format!("a{}b", "\n".repeat(100_000));
    for (_, index) in parsed(&text) {
        assert_eq!(index.count("\n\n", EXACT).unwrap(), 99_999);
        for (pattern, start, end) in
            [(" ", 1, 100_001), ("A ", 0, 100_001), (" B", 1, 100_002), ("a b", 0, 100_002)]
        {
            let hits = index.locate(pattern, Scope::default(), 0, 5).unwrap().hits;
            assert_eq!(
                hits.iter().map(|hit| (hit.start, hit.end)).collect::<Vec<_>>(),
                [(start, end)],
                "{pattern:?}"
            );
        }
    }
}

/// Each revision breaks some lines elsewhere, so a passage has many spellings, and far more that are
/// right in every part but occur nowhere as a whole.
#[test]
fn a_long_passage_is_found_however_each_revision_breaks_its_lines() {
    let mut random = Rng::with_seed(1);
    let words: Vec<String> =
        (0..1500).map(|_| (0..random.usize(2..8)).map(|_| random.lowercase()).collect()).collect();
    let mut spaces: Vec<&str> =
        (0..words.len()).map(|place| if place % 9 == 8 { "\n" } else { " " }).collect();
    let mut text = String::new();
    for _ in 0..40 {
        text.extend(words.iter().zip(&spaces).flat_map(|(word, space)| [word.as_str(), space]));
        for _ in 0..5 {
            spaces[random.usize(..words.len())] =
                random.choice([" ", "\n", "\n\n", " \n  ", "\n \n\t\n"]).unwrap();
        }
    }
    for (memory, index) in parsed(&text) {
        let passage = words[if memory == Memory::Fast { 0 } else { 1300 }..].join(" ").to_uppercase();
        assert_eq!(index.count(&passage, Scope::default()).unwrap(), 40, "{memory:?}");
        assert_eq!(index.count(&format!("{passage} 7"), Scope::default()).unwrap(), 0, "{memory:?}");
    }
}

/// The engine that the command's default gives `text`, and the size of the index.
fn adapted(text: &str) -> (&'static str, usize) {
    let mut file = Vec::new();
    let summary =
        build_raw(NAME, text.into(), Options { adapt: true, ..Options::default() }, &mut file).unwrap();
    let (size, index) = (file.len(), Index::open(file, Memory::Fast).unwrap());
    let pattern = &text.as_bytes()[1000..1400];
    assert_eq!(index.offsets(pattern).unwrap().len(), scan(text.as_bytes(), pattern).len());
    assert_eq!(summary.adapted_parts, u32::from(index.info().engine == "sparse"));
    (index.info().engine, size)
}

#[test]
fn the_default_takes_the_engine_that_suits_the_text() {
    let dna = letters(mutated_copies(1, 4, 20_000, 30, 10), b"ACGT");
    assert_eq!(adapted(&dna).0, "sparse");
    assert_eq!(parsed(&dna)[0].1.info().engine, "parse", "an engine that is named is used");
    assert_eq!(adapted(&"\n".repeat(600_000)).0, "sparse");
    assert_eq!(adapted(&letters(mutated_copies(3, 3, 300_000, 1, 0), b"ab\n")).0, "sparse");

    let alphabet = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVW;";
    let minified = letters(mutated_copies(2, alphabet.len(), 20_000, 30, 10), alphabet);
    let (engine, size) = adapted(&minified);
    assert_eq!(engine, "parse");
    assert!(
        size < build(minified.as_bytes(), &Options { engine: Engine::Sparse, ..Options::default() }).len()
    );
}
