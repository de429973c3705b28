//! Orders the sections of a page so that those which are alike lie side by side.
//!
//! A reference repeats the text of an inherited method under each class. Within a block the copies cost
//! next to nothing, and their postings lie close together too.

use std::collections::HashMap;

use super::weave::{Texts, Weave};
use crate::format::hash;

/// Two sections are compared by their *shingles*: runs of this many atoms.
const SHINGLE: usize = 5;
/// One shingle in this many is looked at, by its hash.
const SAMPLED: u64 = 3;
/// A section follows another that has one of this many of its shingles.
const LEAST_SHARE: usize = 6;

/// The indices of `weaves`, each after the last earlier one that has much of its text, and otherwise in order.
pub(super) fn alike_together<'w>(weaves: impl Iterator<Item = &'w Weave>, texts: &Texts) -> Vec<usize> {
    // For each shingle, the last section that has it. For each section, those that are to follow it.
    let (mut last_with, mut followers, mut rest) = (HashMap::new(), Vec::<Vec<usize>>::new(), Vec::new());
    for (index, weave) in weaves.enumerate() {
        let atoms: Vec<u64> = weave.atoms.iter().map(|atom| hash(texts.get(atom.id))).collect();
        let shingles =
            atoms.windows(SHINGLE).map(|own| own.iter().fold(0, |sum: u64, atom| sum.rotate_left(7) ^ atom));
        let earlier = shingles
            .filter(|own| own % SAMPLED == 0)
            .map(|own| last_with.insert(own, index).filter(|&own| own < index));
        let mut earlier: Vec<Option<usize>> = earlier.collect();
        earlier.sort_unstable();
        let most = earlier.chunk_by(|a, b| a == b).filter(|own| own[0].is_some()).max_by_key(|own| own.len());
        match most.filter(|own| LEAST_SHARE * own.len() >= earlier.len()).and_then(|own| own[0]) {
            Some(like) => followers[like].push(index),
            None => rest.push(index),
        }
        followers.push(Vec::new());
    }
    let mut order = Vec::new();
    rest.reverse();
    while let Some(index) = rest.pop() {
        order.push(index);
        rest.extend(followers[index].iter().rev());
    }
    order
}
