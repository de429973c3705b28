//! Both constructions against the CDAWG's definition.

use std::collections::BTreeMap;

use super::*;
use crate::error::ErrorCode;
use crate::rlbwt::Suffixes;
use crate::wire::Reader;

/// A graph with its nodes numbered as a breadth-first walk meets them: each one's length and arcs.
type Canonical = Vec<(u32, Vec<Arc>)>;

/// `describe` gives a node's length and arcs, in which nodes are numbered in any way, the root 0.
fn canonical(mut describe: impl FnMut(u32) -> (u32, Vec<Arc>)) -> Canonical {
    let (mut met, mut numbers, mut graph) = (vec![0], BTreeMap::new(), Vec::new());
    while let Some(&node) = met.get(graph.len()) {
        let (length, mut arcs) = describe(node);
        for arc in &mut arcs {
            if let Target::Node { node, .. } = &mut arc.target {
                *node = *numbers.entry(*node).or_insert_with(|| {
                    met.push(*node);
                    met.len() as u32 - 1
                });
            }
        }
        graph.push((length, arcs));
    }
    graph
}

/// Works on lists of occurrences: a string is lengthened for as long as all of them agree.
fn naive(text: &[u8]) -> Canonical {
    let mut nodes: Vec<(usize, Vec<usize>)> = vec![(0, (0..=text.len()).collect())];
    canonical(|node| {
        let (length, starts) = nodes[node as usize].clone();
        let mut by_next: BTreeMap<Option<u8>, Vec<usize>> = BTreeMap::new();
        for start in starts {
            by_next.entry(text.get(start + length).copied()).or_default().push(start);
        }
        let arcs = by_next.into_iter().map(|(byte, starts)| {
            let agree = |offset: isize| {
                let at = |&start: &usize| text.get(start.wrapping_add_signed(offset));
                at(&starts[0]).is_some() && starts.iter().all(|start| at(start) == at(&starts[0]))
            };
            let target = match (byte, &starts[..]) {
                (None, _) => Target::End,
                (_, &[start]) => Target::Sink { position: start as u32 },
                _ => {
                    let right = (length as isize..).take_while(|&offset| agree(offset)).count();
                    let left = (1..).take_while(|&back: &isize| agree(-back)).count();
                    let repeat = (left + length + right, starts.iter().map(|start| start - left).collect());
                    let node = nodes.iter().position(|known| *known == repeat).unwrap_or_else(|| {
                        nodes.push(repeat);
                        nodes.len() - 1
                    });
                    Target::Node { node: node as u32, right: right as u32 }
                }
            };
            Arc { byte, target }
        });
        (length as u32, arcs.collect())
    })
}

fn with_runs<T>(text: &[u8], work: impl FnOnce(Runs) -> T) -> T {
    let mut runs = Vec::new();
    Suffixes::new(text).write_runs(&mut runs);
    work(Runs::read(&mut Reader::new(&runs)).unwrap())
}

fn constructed(text: &[u8], of: Of) -> Canonical {
    let built = with_runs(text, |runs| from_bwt(runs, of, u64::MAX)).unwrap();
    let (_, size) = with_runs(text, |runs| Size::count(runs, of, u64::MAX)).unwrap();
    assert_eq!((size.nodes, size.arcs()), (built.nodes() as usize, built.e() as usize), "the count is wrong");
    let graph = canonical(|node| (built.length(node), built.arcs(node).collect()));
    assert_eq!(graph.len() as u32, built.nodes(), "a node cannot be reached");
    graph
}

fn check(text: &[u8]) {
    let (expected, reversed) = (naive(text), text.iter().rev().copied().collect::<Vec<_>>());
    assert_eq!(constructed(text, Of::Text), expected, "Lemma 1 on {text:?}");
    assert_eq!(constructed(&reversed, Of::Reverse), expected, "Lemma 2 on {text:?}");
}

#[test]
fn the_naive_graph_is_the_one_worked_out_on_paper() {
    // The maximal repeats of "abab" are the empty string and "ab", which "b" is widened to.
    let arc = |byte: u8, target| Arc { byte: Some(byte), target };
    let end = Arc { byte: None, target: Target::End };
    let root = vec![
        end,
        arc(b'a', Target::Node { node: 1, right: 2 }),
        arc(b'b', Target::Node { node: 1, right: 1 }),
    ];
    assert_eq!(naive(b"abab"), [(0, root), (2, vec![end, arc(b'a', Target::Sink { position: 0 })])]);
}

#[test]
fn both_lemmas_give_the_naive_graph_of_every_short_binary_text() {
    for len in 0..=9 {
        for bits in 0..1u32 << len {
            check(&(0..len).map(|index| (bits >> index & 1) as u8 * 255).collect::<Vec<_>>());
        }
    }
}

#[test]
fn both_lemmas_give_the_naive_graph_of_mutated_copies() {
    let mut random = fastrand::Rng::with_seed(8);
    for round in 0..60 {
        let letters = [2, 4, 26, 256][round % 4];
        let mut copy: Vec<u8> = (0..random.usize(1..90)).map(|_| random.u32(..letters) as u8).collect();
        let mut text = Vec::new();
        for _ in 0..random.usize(1..7) {
            text.extend_from_slice(&copy);
            copy.insert(random.usize(..=copy.len()), random.u32(..letters) as u8);
        }
        check(&text);
    }
    check(&(0..=255).chain(0..=255).collect::<Vec<u8>>());
}

#[test]
fn a_graph_over_the_limit_is_refused_as_soon_as_that_shows() {
    let mut random = fastrand::Rng::with_seed(9);
    let text: Vec<u8> = (0..5000).map(|_| random.u8(..4)).collect();
    let (_, size) = with_runs(&text, |runs| Size::count(runs, Of::Text, u64::MAX)).unwrap();
    let build = |limit| with_runs(&text, |runs| from_bwt(runs, Of::Text, limit));
    let arcs_when_refused = |limit| -> usize {
        let error = build(limit).err().expect("the limit is too low");
        assert_eq!(error.code(), ErrorCode::Limit);
        assert!(error.message().contains("another engine"), "{error}");
        error.message().split("at least ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap()
    };
    let r = with_runs(&text, |runs| runs.r as usize);

    assert!(build(size.bytes()).is_ok());
    assert_eq!(arcs_when_refused(size.bytes() - 1), size.arcs());
    assert!((r + 1..size.arcs() * 3 / 4).contains(&arcs_when_refused(size.bytes() * 3 / 4)));
    assert_eq!(arcs_when_refused(size.bytes() / 4), r);
}
