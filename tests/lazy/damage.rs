//! Files that are cut, altered or exchanged.

use fastrand::Rng;
use revfind::build::Options;
use revfind::lazy::Lazy;
use revfind::{ErrorCode, Refinements, Scope};
use xxhash_rust::xxh64::xxh64;

use crate::pair::{Pair, small};
use crate::strings::history;

fn pair(seed: u64) -> Pair {
    let random = &mut Rng::with_seed(seed);
    Pair::new(history(random, false).build(Options::default()).head, small(random))
}

/// Where the head's checksum starts, and where the head ends.
fn head_of(file: &[u8]) -> (usize, usize) {
    let digits = 1 + file[22..].iter().take_while(|&&byte| byte >= 0x80).count();
    let len = file[22..22 + digits].iter().rev().fold(0, |len, &byte| len << 7 | usize::from(byte & 0x7f));
    (22 + digits, 22 + digits + len)
}

#[test]
fn a_file_that_is_not_the_named_one_is_refused() {
    let mut pair = pair(4);
    let files: Vec<_> = pair.files.iter().collect();
    for (place, &(name, bytes)) in files.iter().enumerate() {
        let mut altered = bytes.clone();
        altered[place % bytes.len()] ^= 1;
        let other = files[(place + 1) % files.len()].1;
        for wrong in [&bytes[..bytes.len() - 1], &[&bytes[..], b"\0"].concat(), &altered, other, b"<html>"] {
            let error = pair.lazy.supply(name, wrong).unwrap_err();
            assert!(error.code() == ErrorCode::Damaged && error.message().contains(name), "{error}");
        }
    }
    pair.same_catalogue("after the refusals");
}

#[test]
fn the_head_opens_alone_and_not_if_cut_or_altered() {
    let Pair { file, .. } = pair(4);
    let (_, end) = head_of(&file);
    assert!(Lazy::open(&file[..end]).is_ok());
    for at in 0..end {
        assert!(Lazy::open(&file[..at]).is_err(), "cut at {at}");
        let mut altered = file[..end].to_vec();
        altered[at] ^= 4;
        // The file's length is the business of whoever reads all of it.
        assert!(Lazy::open(&altered).is_err() || (12..20).contains(&at), "altered at {at}");
    }
}

/// The head then says other things of files that are sound, so each is read wrongly in its own way.
#[test]
fn a_head_that_is_altered_under_a_right_checksum_causes_no_panic() {
    let mut opened = 0;
    for seed in 0..12 {
        let (mut pair, random) = (pair(seed), &mut Rng::with_seed(seed));
        let (start, end) = head_of(&pair.file);
        for _ in 0..400 {
            let mut file = pair.file[..end].to_vec();
            file[random.usize(start + 8..end)] ^= 1 << random.u8(..8);
            let checksum = xxh64(&file[start + 8..], 0);
            file[start..start + 8].copy_from_slice(&checksum.to_le_bytes());
            let Ok(lazy) = Lazy::open(&file) else { continue };
            (opened, pair.lazy) = (opened + 1, lazy);
            pair.files.iter().for_each(|(name, bytes)| _ = pair.lazy.supply(name, bytes));
            exercise(&pair.lazy);
        }
    }
    assert!(opened > 100, "{opened}");
}

/// Asks one of each kind of query. Any answer or error will do.
pub fn exercise(lazy: &Lazy) {
    let mut refinements = Refinements::default();
    refinements.loose = true;
    for version in [None, Some("all")] {
        let scope = Scope { version, ..Scope::default() };
        for query in ["kiln", "the kiln. fire", "Kiln.fire", "e", "kilm", " a"] {
            _ = lazy.search(query, scope, refinements, 0..20, false);
            _ = (
                lazy.count(query, scope),
                lazy.locate(query, scope, 0, 50),
                lazy.history(query, false, None),
            );
        }
        for page in lazy.pages(version).unwrap_or_default() {
            _ = (lazy.text(&page.path, version), lazy.revisions(&page.path));
        }
    }
    _ = lazy.info();
}
