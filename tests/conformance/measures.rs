//! The measures that `info` gives, against their definitions, and the files against the paper's sizes.

use std::collections::BTreeSet;

use revfind::build::Options;
use revfind::{Engine, Index, Info, Memory};

use crate::cases::{build, forms, mutated_copies, texts};

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

fn sorted_suffixes(text: &[u8]) -> Vec<usize> {
    let mut starts: Vec<usize> = (0..=text.len()).collect();
    starts.sort_by_key(|&start| &text[start..]);
    starts
}

fn before(text: &[u8], start: usize) -> Option<u8> {
    start.checked_sub(1).map(|at| text[at])
}

fn runs(text: &[u8]) -> u64 {
    sorted_suffixes(text).chunk_by(|&a, &b| before(text, a) == before(text, b)).count() as u64
}

/// Each is the longest piece that starts earlier too, and one more byte.
fn phrases(text: &[u8]) -> u64 {
    let (mut start, mut z) = (0, 0);
    while start < text.len() {
        start +=
            1 + (0..start).map(|source| common_prefix(&text[source..], &text[start..])).max().unwrap_or(0);
        z += 1;
    }
    z
}

/// The ways to extend the empty string and each maximal repeat by a byte or the sentinel.
fn arcs(text: &[u8]) -> u64 {
    let suffixes = sorted_suffixes(text);
    let (mut pending, mut e) = (vec![&suffixes[..]], 0);
    while let Some(starts) = pending.pop() {
        let length = common_prefix(&text[starts[0]..], &text[starts[starts.len() - 1]..]);
        let children = starts.chunk_by(|a, b| text.get(a + length) == text.get(b + length));
        if length == 0 || starts.iter().map(|&start| before(text, start)).collect::<BTreeSet<_>>().len() > 1 {
            e += children.clone().count() as u64;
        }
        pending.extend(children.filter(|child| child.len() > 1));
    }
    e
}

#[test]
fn n_r_z_and_e_meet_their_definitions() {
    for (name, text) in texts() {
        let (r, z, e) = (runs(&text), phrases(&text), arcs(&text));
        for &engine in Engine::ALL.iter().filter(|engine| !matches!(engine, Engine::Parse | Engine::DeBruijn))
        {
            let skip = (engine == Engine::Sparse).then_some(1);
            let is_graph = engine.name().starts_with("cdawg");
            let expected = (text.len() as u64 + 1, r, (!is_graph).then_some(z), is_graph.then_some(e));
            for (_, index) in forms(&build(&text, &Options { engine, skip, ..Options::default() })) {
                let info = index.info();
                assert_eq!((info.n, info.r, info.z, info.e), expected, "{name}: {engine:?}");
                assert_eq!(info.engine, engine.name());
            }
        }
    }
}

#[test]
fn the_parse_engine_counts_the_runs_of_its_reversed_dictionary() {
    let text = b"red fox\nblue hen\nred fox\ngrey hen\nred fox\ngrey hen\n";
    let dictionary: Vec<u8> = b"red fox\nblue hen\ngrey hen\n".iter().rev().copied().collect();
    for (_, index) in forms(&build(text, &Options::default())) {
        let info = index.info();
        assert_eq!(
            (info.engine, info.n, info.r, info.z),
            ("parse", text.len() as u64 + 1, runs(&dictionary), Some(2))
        );
    }
}

/// The paper's bits for an LZ77 engine, with the run heads that it leaves out for light and sparse.
fn formula(engine: Engine, info: &Info, letters: f64) -> f64 {
    let (n, r, z) = (info.n as f64, info.r as f64, info.z.unwrap() as f64);
    let rlbwt = r * (1.125 * (n / r).log2() + letters.log2());
    match engine {
        Engine::Full => 6.0 * z * n.log2() + 2.0 * rlbwt,
        Engine::Bidirectional => 6.0 * z * n.log2() + rlbwt,
        _ => z * (3.0 * n.log2() + (n / z).log2()) + rlbwt,
    }
}

#[test]
fn files_keep_the_papers_order_and_fit_its_formulas() {
    let text = mutated_copies(9, 26, 10_000, 20, 20);
    let info = |engine| {
        Index::open(build(&text, &Options { engine, ..Options::default() }), Memory::Fast).unwrap().info()
    };
    let mut smaller = 0;
    for engine in [Engine::Sparse, Engine::Light, Engine::Bidirectional, Engine::Full] {
        let info = info(engine);
        assert!(smaller < info.bytes && 8.0 * info.bytes as f64 <= formula(engine, &info, 26.0), "{info:?}");
        smaller = info.bytes;
    }
    assert!(info(Engine::CdawgSuccinct).bytes < info(Engine::Cdawg).bytes);
}
