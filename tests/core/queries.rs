//! Count, locate, history and text on every engine equal folding and scanning.

use fastrand::Rng;
use revfind::build::{Options, build_raw};
use revfind::{Engine, ErrorCode, Index, Memory, Scope};

use crate::model::{Model, TRICKY, folds_to_nothing, plain, scan, spans};

fn pattern_from(random: &mut Rng, text: &str, pieces: &[String]) -> String {
    let chars: Vec<char> = text.chars().collect();
    if chars.is_empty() || random.usize(..4) == 0 {
        return (0..random.usize(1..4)).map(|_| pieces[random.usize(..pieces.len())].as_str()).collect();
    }
    let longest = [2, 5, 12, 80][random.usize(..4)];
    chars[random.usize(..chars.len())..].iter().take(random.usize(1..=longest)).collect()
}

fn check(model: &Model, index: &Index, random: &mut Rng, pieces: &[String]) {
    let revisions = model.revisions();
    for (path, text, versions) in &revisions {
        assert_eq!(index.text(path, Some(&format!("v{}", versions[0]))).unwrap(), *text);
    }
    for _ in 0..24 {
        let (path, text, _) = &revisions[random.usize(..revisions.len())];
        let (pattern, exact) = (pattern_from(random, text, pieces), random.usize(..3) == 0);
        let version = (random.usize(..3) == 0).then(|| random.usize(..model.versions));
        let name = version.map(|version| format!("v{version}"));
        let scope = Scope { exact, version: name.as_deref(), path: (random.usize(..4) == 0).then_some(path) };
        if !exact && folds_to_nothing(&pattern) {
            assert_eq!(index.count(&pattern, scope).unwrap_err().code(), ErrorCode::EmptyPattern);
            continue;
        }

        let (mut expected, mut history) = (Vec::new(), vec![0; model.versions]);
        for (path, text, versions) in
            revisions.iter().filter(|known| scope.path.is_none_or(|path| path == known.0))
        {
            let found = scan(text, &pattern, exact);
            versions.iter().for_each(|&version| history[version] += found.len() as u64);
            if version.is_none_or(|version| versions.contains(&version)) {
                expected.extend(
                    found.iter().map(|&(start, end)| (path.to_string(), spans(versions), start, end)),
                );
            }
        }
        let about = format!("{pattern:?} in {scope:?} of {index:?}");
        assert_eq!(index.count(&pattern, scope).unwrap(), expected.len() as u64, "{about}");
        assert_eq!(index.history(&pattern, exact, scope.path).unwrap(), history, "{about}");
        for (offset, limit) in [(0, usize::MAX), (random.usize(..20), random.usize(..5))] {
            let found = index.locate(&pattern, scope, offset, limit).unwrap();
            let hits: Vec<_> =
                found.hits.into_iter().map(|hit| (hit.path, hit.versions, hit.start, hit.end)).collect();
            assert_eq!(found.total, expected.len() as u64, "{about}");
            assert_eq!(
                hits,
                expected.iter().skip(offset).take(limit).cloned().collect::<Vec<_>>(),
                "{about}"
            );
        }
    }
}

fn some_pieces(random: &mut Rng) -> Vec<String> {
    let mut pieces: Vec<String> = TRICKY.chars().map(String::from).collect();
    random.shuffle(&mut pieces);
    pieces.truncate([2, 5, 12, 100][random.usize(..4)]);
    pieces
}

#[test]
fn the_sparse_engine_equals_a_scan_at_any_skip_and_part_size() {
    for seed in 0..120 {
        let mut random = Rng::with_seed(seed);
        let pieces = some_pieces(&mut random);
        let model =
            Model::generate(&mut random, &pieces, 1 + seed as usize % 4, [6, 120, 1500][seed as usize % 3]);
        let skip = [None, Some(1), Some(3), Some(40)][random.usize(..4)];
        let part_bytes = [1 << 20, 1 << 20, 3000, 1][random.usize(..4)];
        let folder = model.build(Options { skip, part_bytes, split: random.bool(), ..Options::default() });
        let index = folder.open(if seed % 5 == 0 { Memory::Compact } else { Memory::Fast }).unwrap();
        index.verify().unwrap();
        check(&model, &index, &mut random, &pieces);
    }
}

#[test]
fn every_engine_equals_a_scan() {
    for &engine in Engine::ALL {
        for seed in 0..12 {
            let mut random = Rng::with_seed(seed);
            let pieces = some_pieces(&mut random);
            let model = Model::generate(&mut random, &pieces, 3, 100);
            let memory = if seed % 2 == 0 { Memory::Fast } else { Memory::Compact };
            let index = model.build(Options { engine, ..Options::default() }).open(memory).unwrap();
            check(&model, &index, &mut random, &pieces);
        }
    }
}

fn raw(bytes: &[u8]) -> Index {
    let mut file = Vec::new();
    build_raw("raw", bytes.into(), Options::default(), &mut file).unwrap();
    Index::open(file, Memory::Fast).unwrap()
}

#[test]
fn white_space_at_the_ends_of_a_raw_text_is_matched_whole() {
    for text in [" ", " \n a\u{ad} \u{ad}\t", "\u{ad} a  a \u{200b}", "a"] {
        for pattern in [" ", " a", "a ", " a "] {
            let hits = raw(text.as_bytes()).locate(pattern, Scope::default(), 0, 10).unwrap().hits;
            let found: Vec<_> = hits.iter().map(|hit| (hit.start, hit.end)).collect();
            assert_eq!(found, scan(text, pattern, false), "{pattern:?} in {text:?}");
        }
    }
}

#[test]
fn a_raw_file_that_is_not_utf8_reads_as_latin1() {
    let index = raw(b"\xff\x80caf\xe9 bar");
    assert_eq!(index.text("raw", None).unwrap(), "ÿ\u{80}café bar");
    assert_eq!(index.locate("BAR", Scope::default(), 0, 1).unwrap().hits[0].start, 7);
    assert_eq!(index.offsets(b"\xff\x80").unwrap(), [0]);
}

#[test]
fn a_long_chain_of_copies_is_extracted_and_measured() {
    // Each revision adds to the last, so the first line of the newest is 3,000 copies deep.
    let line = |place: usize| format!("é{}\n", place * 7919 % 10_007);
    let mut text: String = (0..3000).map(|place| (place..place + 12).map(line).collect::<String>()).collect();
    text.push_str("the end");
    let index = Model::of([("a", plain(&text))]).build(Options { skip: Some(1), ..Options::default() });
    let index = index.open(Memory::Fast).unwrap();
    assert_eq!(index.text("a", None).unwrap(), text);
    let hit = &index.locate("the end", Scope::default(), 0, 1).unwrap().hits[0];
    assert_eq!(hit.end as usize, text.encode_utf16().count());
}

#[test]
fn bad_arguments_name_their_cause() {
    let mut model = Model::of([("a.txt", plain("text"))]);
    model.versions = 2;
    let index = model.index();
    let scope = Scope::default();
    let failures = [
        (index.count("", scope).unwrap_err(), ErrorCode::EmptyPattern, "empty"),
        (index.count("\u{ad}", scope).unwrap_err(), ErrorCode::EmptyPattern, "ignored"),
        (
            index.count("t", Scope { version: Some("9"), ..scope }).unwrap_err(),
            ErrorCode::UnknownVersion,
            "\"9\"",
        ),
        (index.history("t", false, Some("b.txt")).unwrap_err(), ErrorCode::UnknownPage, "b.txt"),
        (index.text("a.txt", Some("v1")).unwrap_err(), ErrorCode::UnknownPage, "v1"),
        (index.offsets(b"t").unwrap_err(), ErrorCode::NotRaw, "--raw"),
        (index.count(&"t".repeat((1 << 20) + 1), scope).unwrap_err(), ErrorCode::Limit, "1048576"),
        (index.search(&"t ".repeat(257), scope, 0, 1).unwrap_err(), ErrorCode::Limit, "256"),
        (index.search(" \u{ad} ", scope, 0, 1).unwrap_err(), ErrorCode::EmptyPattern, "no word"),
    ];
    for (error, code, words) in failures {
        assert!(error.code() == code && error.message().contains(words), "{error:?}");
    }
}

#[test]
fn more_hits_than_the_limit_are_refused_but_can_be_paged() {
    let index = raw(&[b'a'; 1_000_001]);
    assert_eq!(index.locate("a", Scope::default(), 0, usize::MAX).unwrap_err().code(), ErrorCode::Limit);
    assert_eq!(index.locate("a", Scope::default(), 1_000_000, usize::MAX).unwrap().hits[0].start, 1_000_000);
}

#[test]
fn a_very_long_run_of_white_space_is_one_space() {
    let index = Model::of([("a", plain(&format!("x{}y", " ".repeat(300_000))))]).index();
    for pattern in [" ", " y", "x ", "x y"] {
        assert_eq!(index.count(pattern, Scope::default()).unwrap(), 1);
    }
}

#[test]
fn a_match_keeps_an_accent_that_has_no_composed_form() {
    let index = Model::of([("a", plain("\u{1eb9}\u{301}\u{302} x"))]).index();
    assert_eq!(index.locate("e", Scope::default(), 0, 1).unwrap().hits[0].end, 3);
    assert_eq!(
        index.locate("\u{1eb9}", Scope { exact: true, ..Scope::default() }, 0, 1).unwrap().hits[0].end,
        1
    );
    assert_eq!(index.search("e", Scope::default(), 0, 1).unwrap().pages[0].snippets[0].ranges, [(0, 3)]);
}
