//! Collects the postings of every token, and cuts them into shards.

use std::collections::HashMap;
use std::rc::Rc;

use crate::error::Result;
use crate::lazy::stored::{Head, Packet, Posting, Shard, Words};
use crate::lazy::tokens::keys;
use crate::query::Folds;

#[derive(Default)]
pub(super) struct InvertedIndex {
    numbers: HashMap<Rc<str>, u32>,
    words: Vec<(Rc<str>, Vec<Posting>)>,
}

/// The tokens that have one key, and about how many bytes they take.
struct Entry {
    key: String,
    words: Vec<u32>,
    bytes: usize,
}

impl InvertedIndex {
    /// The number of a token.
    pub(super) fn word(&mut self, spelling: &str) -> u32 {
        self.numbers.get(spelling).copied().unwrap_or_else(|| {
            let spelling = Rc::<str>::from(spelling);
            self.numbers.insert(spelling.clone(), self.words.len() as u32);
            self.words.push((spelling, Vec::new()));
            self.words.len() as u32 - 1
        })
    }

    pub(super) fn spelling(&self, word: u32) -> &str {
        &self.words[word as usize].0
    }

    pub(super) fn add(&mut self, word: u32, posting: Posting) {
        let postings = &mut self.words[word as usize].1;
        // These lists are most of a build's memory, so they do not double.
        if postings.len() == postings.capacity() {
            postings.reserve_exact(postings.len() / 4 + 1);
        }
        postings.push(posting);
    }

    /// Gives the files of the vocabulary and of the shards, and tells `head` the keys of those.
    pub(super) fn write(mut self, head: &mut Head, folds: &Folds) -> Result<(Vec<u8>, Vec<Vec<u8>>)> {
        self.words.sort_by_cached_key(|(spelling, _)| (spelling.to_ascii_lowercase(), spelling.clone()));
        for (_, postings) in &mut self.words {
            postings.sort_by_key(|own| (own.layer.is_text(), own.id, own.span));
        }
        let (entries, mut shards) = (self.entries(head, folds), Vec::new());
        let mut start = 0;
        while start < entries.len().max(1) {
            let end = start + shard_len(&entries[start..], head.shard_bytes as usize);
            let mut words: Vec<u32> =
                entries[start..end].iter().flat_map(|entry| &entry.words).copied().collect();
            words.sort_unstable();
            words.dedup();
            let (spellings, postings) = words
                .iter()
                .map(|&word| &self.words[word as usize])
                .map(|own| (own.0.to_string(), own.1.clone()))
                .unzip();
            let mut shard = Shard { words: Words::of(spellings), postings };
            shards.push(Packet::write(head.newest(), |packet| shard.code(packet, head))?);
            head.shard_keys.push(
                start
                    .checked_sub(1)
                    .map_or("", |before| parting(&entries[before].key, &entries[start].key))
                    .into(),
            );
            start = end.max(1);
        }
        let mut vocabulary = Words::of(self.words.iter().map(|own| own.0.to_string()).collect());
        Ok((Packet::write(head.newest(), |packet| vocabulary.code(packet))?, shards))
    }

    /// In order of their keys.
    fn entries(&self, head: &Head, folds: &Folds) -> Vec<Entry> {
        let mut listed: Vec<(String, u32)> = Vec::new();
        for (word, (spelling, _)) in (0..).zip(&self.words) {
            listed.extend(keys(spelling, folds).into_iter().map(|key| (key, word)));
        }
        listed.sort_unstable();
        let bytes = |word: u32| {
            let (spelling, postings) = &self.words[word as usize];
            // A posting takes the size of its gap, and about seven bits for the rest.
            spelling.len() / 2
                + postings.len() * ((head.addresses as usize / postings.len()).max(1).ilog2() as usize + 7)
                    / 8
        };
        let entry = |own: &[(String, u32)]| Entry {
            key: own[0].0.clone(),
            words: own.iter().map(|own| own.1).collect(),
            bytes: own.iter().map(|own| bytes(own.1)).sum(),
        };
        listed.chunk_by(|a, b| a.0 == b.0).map(entry).collect()
    }
}

/// The shortest start of `next` that sorts after `before`.
fn parting<'k>(before: &str, next: &'k str) -> &'k str {
    let len = next.char_indices().map(|(at, c)| at + c.len_utf8()).find(|&len| &next[..len] > before);
    &next[..len.unwrap_or(next.len())]
}

/// How many of `entries` go into the next shard. It ends where the keys differ soonest, so that the words
/// with one start are mostly in one shard. A large entry has a shard to itself, so that its neighbours do not
/// pay for it.
fn shard_len(entries: &[Entry], aim: usize) -> usize {
    let (mut bytes, mut best) = (0, None);
    for (len, pair) in (1..).zip(entries.windows(2)) {
        bytes += pair[0].bytes;
        if pair[0].bytes > aim || pair[1].bytes > aim && bytes < 4 * aim / 3 {
            return len;
        }
        if bytes > 4 * aim / 3 {
            return best.map_or(len, |(_, _, len)| len);
        }
        if bytes > 2 * aim / 3 {
            let own = (parting(&pair[0].key, &pair[1].key).len(), bytes.abs_diff(aim), len);
            best = Some(best.map_or(own, |best| own.min(best)));
        }
    }
    entries.len()
}
