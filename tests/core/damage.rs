//! Damaged files are refused, and no file makes the reader panic.

use fastrand::Rng;
use revfind::build::{Options, build_raw};
use revfind::{Engine, ErrorCode, Index, Loader, Memory};

use crate::exercise::{exercise, seal};
use crate::sample;

fn refusal(file: Vec<u8>) -> (ErrorCode, String) {
    let error = Index::open(file, Memory::Fast).unwrap_err();
    (error.code(), error.message().into())
}

fn sample_file() -> Vec<u8> {
    sample::build(Options::default()).head
}

/// The sample with one more section before its checksum.
fn with_section(kind: u8, codec: u8) -> Vec<u8> {
    let mut file = sample_file();
    let end = file.len() - 8;
    file.splice(end..end, [kind, codec, 2, 0xab, 0xcd]);
    seal(file)
}

#[test]
fn every_cut_and_every_flipped_byte_is_refused() {
    let file = sample_file();
    for at in 0..file.len() {
        let (code, message) = refusal(file[..at].to_vec());
        assert!(
            at == 0 || code == ErrorCode::Damaged && message.contains("cut short"),
            "cut at {at}: {message}"
        );
        let mut flipped = file.clone();
        flipped[at] ^= 1 << (at % 8);
        let (code, message) = refusal(flipped);
        assert!(at < 12 || code == ErrorCode::Damaged, "flipped at {at}: {message}");
    }
    assert!(refusal([&file[..], b"\n"].concat()).1.contains("after its end"));
}

#[test]
fn other_files_are_named_for_what_they_are() {
    for (file, words) in
        [(&b""[..], "empty"), (b"\n<!doctype html>", "HTML"), (b"\x1f\x8b\x08", "gzip"), (b"text", "start")]
    {
        let (code, message) = refusal(file.into());
        assert!(code == ErrorCode::NotAnIndex && message.contains(words), "{message}");
    }
}

#[test]
fn what_a_later_release_adds_is_told_from_damage() {
    let mut newer = sample_file();
    newer[8] = 3;
    for file in [newer, with_section(1, 99), with_section(2, 3), with_section(127, 1)] {
        let (code, message) = refusal(file);
        assert!(code == ErrorCode::UnsupportedFormat && message.contains("newer"), "{message}");
    }
    Index::open(with_section(128, 1), Memory::Fast).unwrap().verify().unwrap();
}

#[test]
fn a_split_index_takes_only_its_own_parts() {
    let folder = sample::build(Options { split: true, part_bytes: 1, ..Options::default() });
    assert_eq!(refusal(folder.head.clone()).0, ErrorCode::MissingPart);
    let mut loader = Loader::new(folder.head.clone(), Memory::Fast).unwrap();
    let names: Vec<String> = loader.files().into_iter().map(|file| file.name).collect();
    let error = loader.supply(folder.parts[&names[1]].clone()).unwrap_err();
    assert!(error.code() == ErrorCode::Damaged && error.message().contains(&names[0]), "{error}");
    names.iter().for_each(|name| loader.supply(folder.parts[name].clone()).unwrap());
    loader.finish().unwrap().verify().unwrap();
}

fn try_mutants(engine: Engine) {
    let options = Options { engine, skip: (engine == Engine::Sparse).then_some(3), ..Options::default() };
    let mut raw = Vec::new();
    build_raw("raw", sample::raw_bytes(), options.clone(), &mut raw).unwrap();
    let files = [sample::build(options).head, raw];
    let mut opened = 0;
    for seed in 0..if matches!(engine, Engine::Parse | Engine::Sparse) { 4000 } else { 600 } {
        let mut random = Rng::with_seed(seed);
        let mut file = files[usize::from(seed % 4 == 0)].clone();
        for _ in 0..random.usize(1..3) {
            let at = random.usize(20..file.len() - 8);
            match random.usize(..8) {
                0 => file[at] = [0, 0x7f, 0x80, 0xff][random.usize(..4)],
                1 => file.swap(at, at + 1),
                _ => file[at] ^= 1 << random.u8(..8),
            }
        }
        opened +=
            usize::from(exercise(seal(file), if random.bool() { Memory::Fast } else { Memory::Compact }));
    }
    assert!(opened > 10, "{engine:?}: too few mutants opened to test the queries");
}

#[test]
fn no_mutation_with_a_valid_checksum_makes_any_engine_panic() {
    std::thread::scope(|threads| {
        for &engine in Engine::ALL {
            threads.spawn(move || try_mutants(engine));
        }
    });
}

#[test]
fn gaps_that_share_a_row_are_refused() {
    let file = include_bytes!("../cases/gaps-on-one-row.revfind");
    for memory in [Memory::Fast, Memory::Compact] {
        assert_eq!(Index::open(file.into(), memory).unwrap_err().code(), ErrorCode::Damaged);
    }
}
