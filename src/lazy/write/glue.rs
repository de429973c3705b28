//! Chooses the separators that are too common to list, and cuts text into the tokens that are listed.

use std::collections::HashMap;
use std::ops::Range;

use crate::lazy::stored::EDGE;
use crate::lazy::tokens::{Class, split};
use crate::query::{Corpus, Folds};

/// These are always glue. The first two are empty: see [`EDGE`]. Anchors are judged by the last two.
const FIXED: [&str; 6] = ["", "", " ", "\n", ".", ":"];
/// A separator with symbols is glue from one token in this many on. Nobody can look for it alone then.
const COMMON: usize = 1000;
/// And one of white space alone, which nobody would.
const COMMON_BLANK: usize = 20_000;
/// Glue with two symbols in a row has only these, so that `::` and `=>` can be looked for.
const PROSE: &str = ".,:;()\"'“”‘’（）「」、。，";
/// The commonest separators show in this much text.
const SAMPLE_BYTES: u64 = 4 << 20;

/// A token that is listed.
#[derive(Clone)]
pub(super) struct Token {
    pub(super) range: Range<usize>,
    pub(super) lead: u8,
    pub(super) trail: u8,
}

pub(super) struct Glue {
    pub(super) list: Vec<String>,
    numbers: HashMap<String, u8>,
}

fn may_be_glue(separator: &str) -> bool {
    let is_plain =
        |run: &str| run.chars().count() == 1 || run.chars().all(|c| PROSE.contains(c)) && !run.contains("::");
    separator.len() <= 32 && separator.split_whitespace().all(is_plain)
}

impl Glue {
    pub(super) fn of(corpus: &Corpus) -> Self {
        let (collection, mut counts, mut tokens) = (&corpus.collection, HashMap::<String, usize>::new(), 0);
        let last = |page: usize| collection.stretches_of(page as u32).last().map(|stretch| stretch.revision);
        let revisions: Vec<_> = (0..collection.pages.len()).filter_map(last).collect();
        let bytes: u64 = revisions.iter().map(|&revision| u64::from(corpus.len_of(revision))).sum();
        let mut text = Vec::new();
        for revision in revisions.into_iter().step_by((bytes / SAMPLE_BYTES) as usize + 1) {
            corpus.extract(revision, 0..u32::MAX, &mut text);
            let (text, mut start) = (String::from_utf8_lossy(&text), 0);
            split(&text, &corpus.folds, &mut |end, class| {
                let own = &text[std::mem::replace(&mut start, end)..end];
                tokens += usize::from(class != Class::Separator);
                if class == Class::Separator && !FIXED.contains(&own) {
                    *counts.entry(own.into()).or_default() += 1;
                }
            });
        }
        let is_common = |(own, count): &(String, usize)| {
            *count > tokens / if own.trim().is_empty() { COMMON_BLANK } else { COMMON }
                && *count > 4
                && may_be_glue(own)
        };
        let mut common: Vec<_> = counts.into_iter().filter(is_common).collect();
        common.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
        let list: Vec<String> = FIXED
            .map(String::from)
            .into_iter()
            .chain(common.into_iter().map(|own| own.0))
            .take(256)
            .collect();
        Self { numbers: list.iter().cloned().zip(0..=u8::MAX).collect(), list }
    }

    pub(super) fn tokens(&self, text: &str, folds: &Folds) -> Vec<Token> {
        let (mut tokens, mut start, mut lead) = (Vec::<Token>::new(), 0, EDGE);
        split(text, folds, &mut |end, class| {
            let range = std::mem::replace(&mut start, end)..end;
            let glue = match (class, &text[range.clone()]) {
                (Class::Separator, " ") => Some(2),
                (Class::Separator, own) => self.numbers.get(own).copied(),
                _ => None,
            };
            if let Some(last) = tokens.last_mut().filter(|last| last.range.end == range.start) {
                last.trail = glue.unwrap_or(0);
            }
            if glue.is_none() {
                tokens.push(Token { range, lead, trail: EDGE });
            }
            lead = glue.unwrap_or(0);
        });
        tokens
    }
}
