//! What correcting a typo asks of a lazy index. The vocabulary supplies the characters to put in.

use alloc::vec::Vec;

use super::matches::Matches;
use super::{Answer, Request, Stage};
use crate::error::Result;
use crate::lazy::reach::Shards;
use crate::lazy::stored::{Letter, signature};
use crate::lazy::tokens::{Class, class};
use crate::query::letters::Boundary;
use crate::query::search::probe::{Probe, Quality, Test};
use crate::query::search::typo::{self, Speller, Verdict};

pub(super) struct LazySpeller<'a>(pub(super) &'a Request<'a>);

/// Whether `letters` spell `codes` from `at` on.
fn spells(letters: &[Letter], at: usize, codes: &[u32]) -> bool {
    letters
        .get(at..at + codes.len())
        .is_some_and(|own| own.iter().zip(codes).all(|(own, &code)| own.code() == code))
}

impl LazySpeller<'_> {
    /// The folded characters of `text` from one of its ends to the first that is in no word.
    fn word_at_end(&self, text: &str, is_start: bool) -> Result<Vec<u32>> {
        let (lazy, mut codes) = (self.0.lazy, Vec::new());
        for c in text.chars() {
            match class(c, &lazy.folds) {
                // A character that is left out there is a token of its own, and the inverted index cannot
                // guess it.
                Some(Class::Unspaced) => return Err(lazy.needs_whole()),
                Some(Class::Separator) if is_start => break,
                Some(Class::Separator) => codes.clear(),
                _ => codes.extend(lazy.folds.fold(c).to().iter().map(|c| u32::from(c.to_ascii_lowercase()))),
            }
        }
        Ok(codes)
    }

    /// Whether a token ends with `word`, or else starts with it, and has at least that boundary on its other side.
    fn is_at_edge(&self, word: &[u32], ends: bool, least: Boundary) -> Result<bool> {
        let mut is_there = word.is_empty();
        self.0.lazy.vocabulary()?.each_with(signature(word.iter().copied()), &mut |_, letters, _| {
            let start = if ends { letters.len().saturating_sub(word.len()) } else { 0 };
            is_there |= spells(letters, start, word)
                && letters.get(if ends { start } else { word.len() }).is_none_or(|own| own.follows(least));
        });
        Ok(is_there)
    }

    /// Adds the characters that stand between two pieces in a word, with at least that boundary around all.
    fn add_letters(
        &self,
        [before, after]: [&[u32]; 2],
        least: Boundary,
        fillers: &mut Vec<char>,
    ) -> Result<()> {
        let (folds, vocabulary) = (&self.0.lazy.folds, self.0.lazy.vocabulary()?);
        vocabulary.each_with(signature(before.iter().chain(after).copied()), &mut |index, letters, _| {
            let is_bounded = |at: usize| letters.get(at).is_none_or(|own| own.follows(least));
            for start in
                (0..letters.len()).filter(|&start| is_bounded(start) && spells(letters, start, before))
            {
                // One character may fold to several, as ß does.
                for len in 1..=if vocabulary.spellings[index].is_ascii() { 1 } else { 3 } {
                    let (at, end) = (start + before.len(), start + before.len() + len);
                    if !(spells(letters, end, after) && is_bounded(end + after.len())) {
                        continue;
                    }
                    let codes = || letters[at..end].iter().map(|own| own.code());
                    let folds_so = |c: &char| folds.fold(*c).to().iter().map(|&c| u32::from(c)).eq(codes());
                    let filler = match len {
                        1 => char::from_u32(letters[at].code()),
                        _ => vocabulary.spellings[index].chars().find(folds_so),
                    };
                    fillers.extend(filler.filter(|c| !fillers.contains(c)));
                }
            }
        });
        Ok(())
    }

    /// Adds the characters of the separators that have at `most` so many.
    fn add_separators(&self, most: usize, fillers: &mut Vec<char>) -> Result<()> {
        let lazy = self.0.lazy;
        for words in [&lazy.head.glue, lazy.vocabulary()?] {
            words.each_with(0, &mut |_, letters, _| {
                let chars = letters
                    .iter()
                    .filter(|_| letters.len() <= most)
                    .filter_map(|own| char::from_u32(own.code()));
                for c in chars.take_while(|&c| class(c, &lazy.folds) == Some(Class::Separator)) {
                    if !fillers.contains(&c) {
                        fillers.push(c);
                    }
                }
            });
        }
        Ok(())
    }

    /// The matches of `probe` in every page and version, unless shards are lacking.
    fn matches(&self, probe: &Probe) -> Result<Matches> {
        let (lazy, mut matches) = (self.0.lazy, Matches::default());
        matches
            .add(lazy, &Shards::all(lazy, probe)?.get(lazy), &[probe], 0, &|own| own.layer.holds(false))?;
        Ok(matches)
    }
}

impl Speller for LazySpeller<'_> {
    fn fillers(&self, heads: [&str; 2], tail: &str, threshold: Quality) -> Result<Option<Vec<char>>> {
        let Request { lazy, exact, loose, .. } = *self.0;
        lazy.ready()?;
        if exact {
            return Err(lazy.needs_whole());
        }
        let (after, mut fillers) = (self.word_at_end(tail, true)?, Vec::new());
        let is_whole = threshold >= typo::whole_word();
        let least = if is_whole || loose { Boundary::Word } else { Boundary::None };
        for head in heads {
            let before = self.word_at_end(head, false)?;
            self.add_letters(
                [&before, &after],
                if is_whole { Boundary::Word } else { Boundary::None },
                &mut fillers,
            )?;
            let is_inside = !head.is_empty() && !tail.is_empty();
            if is_inside && self.is_at_edge(&before, true, least)? && self.is_at_edge(&after, false, least)? {
                // Between two words the filler is a whole separator. Elsewhere it is any part of one.
                self.add_separators(
                    if before.is_empty() || after.is_empty() { usize::MAX } else { 1 },
                    &mut fillers,
                )?;
            }
        }
        Ok(Some(fillers))
    }

    fn each_page(&self, probe: &Probe, visit: &mut dyn FnMut(Quality)) -> Result<bool> {
        let (Request { lazy, is_all, editions, .. }, matches) = (self.0, self.matches(probe)?);
        let is_in_text = |matches: &Matches| matches.list.iter().any(|own| own.posting.layer.is_text());
        let mut is_wanted = *is_all && matches!(probe.test, Test::Start);
        for edition in editions {
            edition.each_best(lazy, &matches, &mut |quality| {
                is_wanted = true;
                visit(quality);
            });
        }
        if is_in_text(&matches) || !is_wanted {
            return Ok(is_in_text(&matches));
        }
        Ok(is_in_text(&self.matches(&Probe::new(
            probe.folds,
            probe.pattern.clone(),
            Test::Substring,
            probe.typed,
            1.0,
        ))?))
    }

    fn verdict(&self, query: &str) -> Result<Verdict> {
        self.0.lazy.ready()?;
        let near = Answer::new(self.0, query, Stage::Near)?.verdict;
        if near.complete > 0 { Ok(near) } else { Ok(Answer::new(self.0, query, Stage::Settled)?.verdict) }
    }

    fn fewest_missing(&self, query: &str) -> Result<u16> {
        Answer::new(self.0, query, Stage::All).map(|all| all.verdict.fewest_missing.unwrap_or_default())
    }
}
