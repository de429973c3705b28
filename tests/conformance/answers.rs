//! Occurrences and text. Sorted lists are compared whole, so an occurrence reported twice is a failure.

use revfind::build::{Builder, Document, Options, Placement, VersionSpec};
use revfind::{Engine, ErrorCode, Index, Memory, Scope};

use crate::cases::{NAME, build, forms, mutated_copies, patterns, scan, settings, texts};

const EXACT: Scope = Scope { exact: true, version: None, path: None };

fn offsets(index: &Index, pattern: &[u8]) -> Vec<u32> {
    let mut found = index.offsets(pattern).unwrap();
    found.sort_unstable();
    found
}

fn check(name: &str, text: &[u8]) {
    let expected: Vec<_> =
        patterns(text).into_iter().map(|pattern| (scan(text, &pattern), pattern)).collect();
    for options in settings() {
        for (memory, index) in forms(&build(text, &options)) {
            let label = format!("{name}: {:?}, d {:?}, {memory:?}", options.engine, options.skip);
            assert_eq!(index.bytes(NAME, None).unwrap(), text, "{label}");
            for (starts, pattern) in &expected {
                assert_eq!(&offsets(&index, pattern), starts, "{label}, {pattern:?}");
            }
        }
    }
}

#[test]
fn every_case_equals_a_scan() {
    for (name, text) in texts() {
        check(&name, &text);
    }
}

#[test]
fn short_mutated_copies_equal_a_scan_for_every_piece() {
    for seed in 0..24 {
        check(&format!("seed {seed}"), &mutated_copies(seed, 2 + seed % 3, 4 + seed % 4, 2 + seed % 3, 1));
    }
}

/// An index is only ever opened from its bytes, so a fresh one and a reloaded one are the same if those are.
#[test]
fn a_second_build_gives_the_same_bytes_and_they_verify() {
    let text = mutated_copies(1, 4, 200, 5, 2);
    for options in settings() {
        let file = build(&text, &options);
        assert_eq!(build(&text, &options), file, "{options:?}");
        forms(&file).iter().for_each(|(_, index)| index.verify().unwrap());
    }
}

/// More rows than a walk takes at once.
#[test]
fn very_frequent_patterns_equal_a_scan() {
    let text = mutated_copies(6, 2, 2000, 20, 3);
    for options in settings() {
        for (memory, index) in forms(&build(&text, &options)) {
            for pattern in [&[0][..], &[1, 0, 1]] {
                assert!(offsets(&index, pattern) == scan(&text, pattern), "{options:?}, {memory:?}");
            }
        }
    }
}

/// Pages far from any sampled row, and UTF-16 offsets deep in them, before and after those get a table.
#[test]
fn revisions_and_their_utf16_offsets_come_back() {
    let letters = ["a", "b", " ", "é", "語", "🦊"];
    let base: String =
        mutated_copies(7, 6, 2500, 1, 0).iter().map(|&letter| letters[usize::from(letter)]).collect();
    let pages: Vec<String> = (0..12).map(|page| format!("{}{base}needle", "é".repeat(page / 5))).collect();
    for options in settings() {
        let mut file = Vec::new();
        let mut builder = Builder::new(vec![VersionSpec::named("1")], options.clone(), &mut file).unwrap();
        for (place, text) in pages.iter().enumerate() {
            let page = Document { text: text.clone(), ..Document::default() };
            builder.add(&format!("{place:02}"), &page, &[Placement::between(0, 0)]).unwrap();
        }
        builder.finish().unwrap();
        let expected: Vec<u32> = pages.iter().map(|page| page.encode_utf16().count() as u32 - 6).collect();
        for (memory, index) in forms(&file) {
            let hits = index.locate("needle", EXACT, 0, 100).unwrap().hits;
            assert_eq!(
                hits.iter().map(|hit| hit.start).collect::<Vec<_>>(),
                expected,
                "{options:?}, {memory:?}"
            );
            for (place, page) in pages.iter().enumerate() {
                assert!(
                    &index.text(&format!("{place:02}"), None).unwrap() == page,
                    "{options:?}, {memory:?}"
                );
            }
        }
    }
}

#[test]
fn only_the_bidirectional_engine_refuses_a_long_pattern() {
    let text = mutated_copies(8, 4, 9000, 2, 1);
    for &engine in Engine::ALL {
        let index =
            Index::open(build(&text, &Options { engine, ..Options::default() }), Memory::Fast).unwrap();
        assert_eq!(offsets(&index, &text[..8192]), scan(&text, &text[..8192]));
        let long = &text[..8193];
        assert_eq!(
            index.count(std::str::from_utf8(long).unwrap(), EXACT).unwrap(),
            scan(&text, long).len() as u64
        );
        if engine == Engine::Bidirectional {
            let error = index.offsets(long).unwrap_err();
            assert!(error.code() == ErrorCode::Limit && error.message().contains("8192"), "{error}");
        } else {
            assert_eq!(offsets(&index, long), scan(&text, long));
        }
    }
}

/// Every tail starts a factor, the one occurrence shows only at the last split, and each step counts 255 bytes.
#[test]
fn the_bidirectional_engine_gives_up_on_its_worst_case() {
    let text = [(0..255).collect(), vec![255; 3999], vec![254], vec![255; 4000], vec![0]].concat();
    let file = build(&text, &Options { engine: Engine::Bidirectional, ..Options::default() });
    let error = Index::open(file, Memory::Fast).unwrap().offsets(&[255; 4000]).unwrap_err();
    assert!(error.code() == ErrorCode::Limit && error.message().contains("steps"), "{error}");
}
