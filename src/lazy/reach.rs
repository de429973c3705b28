//! Which shards to fetch for a pattern.
//!
//! Shards are sorted by *key*, and a token has a key for each of its parts. So the matches that start a word
//! or a part of one are in the shards that the pattern's own keys sort into. These are the *near* shards. The
//! head names them, so they can be fetched at once, and their matches are the ones that rank well.
//!
//! The *far* shards have the rest, such as `lock` in `deadlock`. Finding those takes the vocabulary, and so
//! one more round trip.

use alloc::vec::Vec;

use super::Lazy;
use super::stored::{File, Shard};
use super::tiling::{Automaton, is_cut};
use super::tokens::{Class, class, key, keys};
use crate::error::Result;
use crate::query::pattern::joiners;
use crate::query::search::probe::{Probe, Test};

/// Some shards, by their numbers, in the order in which they were added.
#[derive(Clone, Default)]
pub(super) struct Shards(Vec<usize>);

impl Shards {
    fn add(&mut self, shard: usize) {
        if !self.0.contains(&shard) {
            self.0.push(shard);
        }
    }

    /// Their size. It makes no difference which are there already, so that no answer depends on that.
    pub(super) fn bytes(&self, lazy: &Lazy) -> u64 {
        self.0.iter().map(|&shard| lazy.head.size_of(File::Shard(shard))).sum()
    }

    /// Those that are there. The others are noted as lacking.
    pub(super) fn get<'l>(&self, lazy: &'l Lazy) -> Vec<&'l Shard> {
        self.0.iter().filter_map(|&shard| lazy.shard(shard)).collect()
    }

    /// Adds the shard of each token that `probe` spells. Then come those with longer words that start as its
    /// last token does, while all stay within `most` bytes.
    pub(super) fn add_near(&mut self, lazy: &Lazy, probe: &Probe, most: u64) {
        let Some(automaton) = Automaton::new(probe) else { return };
        let (head, folds) = (&lazy.head, &lazy.folds);
        let chars: Vec<char> = automaton.chars.into_iter().filter(|&c| joiners(c).is_none()).collect();
        let is_word = |c: char| class(c, folds) == Some(Class::Word);
        // A word with a hyphen is one token, and is also looked for as two.
        for joins_hyphens in [true, false] {
            let is_inner = |at: usize| {
                joins_hyphens
                    && chars[at] == '-'
                    && at > 0
                    && is_word(chars[at - 1])
                    && chars.get(at + 1).is_some_and(|&c| is_word(c))
            };
            let ends = |&at: &usize| {
                at == chars.len()
                    || is_cut(chars[at - 1], chars[at], folds) && !is_inner(at - 1) && !is_inner(at)
            };
            let mut start = 0;
            for end in (1..=chars.len()).filter(ends) {
                let token = &chars[core::mem::replace(&mut start, end)..end];
                let key = key(&token[usize::from(token[0] == ' ' && token.len() > 1)..], is_word(token[0]));
                let is_glue = key == "-"
                    || head.glue.spellings.iter().any(|glue| glue.trim_ascii() == key.trim_ascii());
                if is_glue && token.len() < chars.len() {
                    continue;
                }
                let is_open =
                    end == chars.len() && !matches!(probe.test, Test::Parts | Test::Whole | Test::Parted);
                let first = head.shard_of(&key);
                let further =
                    head.shard_keys[first + 1..].iter().take_while(|next| is_open && next.starts_with(&key));
                for shard in first..=first + further.count() {
                    let is_required = shard == first && joins_hyphens && probe.is_name();
                    if is_required || self.bytes(lazy) + head.size_of(File::Shard(shard)) <= most {
                        self.add(shard);
                    }
                }
            }
        }
    }

    /// Adds all the shards that `probe` needs besides, and says whether they hold its every match.
    pub(super) fn add_far(&mut self, lazy: &Lazy, probe: &Probe) -> Result<bool> {
        let Some(automaton) = Automaton::new(probe) else { return Ok(false) };
        let (head, vocabulary) = (&lazy.head, lazy.vocabulary()?);
        let tiling = automaton.tile(&head.glue, &[vocabulary]);
        // A token is in the shard of each of its parts. The one is taken that has the most tokens for its size.
        let (mut choices, mut tokens) = (Vec::new(), alloc::vec![0; head.shard_keys.len()]);
        for (_, index) in tiling.tokens {
            let own: Vec<usize> = keys(&vocabulary.spellings[index], &lazy.folds)
                .iter()
                .map(|key| head.shard_of(key))
                .collect();
            own.iter().for_each(|&shard| tokens[shard] += 1);
            choices.push(own);
        }
        for only_forced in [true, false] {
            for own in choices.iter().filter(|own| own.len() == 1 || !only_forced) {
                if !own.iter().any(|shard| self.0.contains(shard)) {
                    self.0.extend(
                        own.iter().min_by_key(|&&shard| head.size_of(File::Shard(shard)) / tokens[shard]),
                    );
                }
            }
        }
        Ok(!tiling.is_in_glue)
    }

    /// The shards that hold every match of `probe`.
    pub(super) fn all(lazy: &Lazy, probe: &Probe) -> Result<Self> {
        let mut shards = Self::default();
        if shards.add_far(lazy, probe)? { Ok(shards) } else { Err(lazy.needs_whole()) }
    }
}
