//! Corrects a query that no page holds all of, by one typo at a time: a character inserted, dropped, swapped
//! or replaced.
//!
//! Plainly, one would try every edit of every word with every character. Three things narrow that down:
//!
//! 1. Only the [`rarest`] few words are suspected.
//! 2. Edits go from a word's end to its start, so the *tail* after an edit is as typed. The index supplies
//!    the characters that may stand before that tail, and no others are put in. Once a tail occurs nowhere,
//!    no edit further left can help.
//! 3. The edited words that occur are ranked by their [`Likelihood`], and only the best few are tried as
//!    queries.
//!
//! The first that some page holds in full is the correction. Failing that, a loose search takes one that
//! leaves fewer words missing. A whole index and a lazy one share all this, and each is a [`Speller`].

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::probe::{Probe, Quality, Test};
use super::term::{Role, Term};
use super::weights;
use crate::error::{ErrorCode, Result};
use crate::query::Folds;
use crate::query::letters::{is_unspaced, is_word, trimmed};
use crate::query::pattern::Pattern;
use crate::succinct::sort_keys;

/// A loose search corrects a typo in this many words, and a plain one in one.
const MOST_TYPOS: u32 = 3;
/// Nobody types a longer word.
const WORD_CHARS: Range<usize> = 2..65;
/// Two ASCII letters are one typo from nearly anything, while two of Chinese are a common word.
const FEWEST_BYTES: usize = 3;
/// This many of the rarest words are suspected of a typo.
const MOST_SUSPECTS: usize = 3;
/// How many corrections are tried as queries.
const MOST_TRIED: usize = 12;
/// And how many words those have in all, since each try is a search.
const MOST_WORDS_TRIED: usize = 120;

/// How well the pages answer a query.
#[derive(Clone, Copy)]
pub(crate) struct Verdict {
    /// How many hold every word.
    pub(crate) complete: usize,
    /// The fewest words that any lacks, unless that would be expensive to find out.
    pub(crate) fewest_missing: Option<u16>,
}

/// What correcting a typo asks of an index.
pub(crate) trait Speller {
    /// The characters that may stand between one of `heads` and `tail`, in a match of at least the quality
    /// `threshold`. `None` says that nothing ends with `tail`.
    fn fillers(&self, heads: [&str; 2], tail: &str, threshold: Quality) -> Result<Option<Vec<char>>>;

    /// Visits the quality of the best match in each page that is searched. Says whether the text of any
    /// version may have one.
    fn each_page(&self, probe: &Probe, visit: &mut dyn FnMut(Quality)) -> Result<bool>;

    fn verdict(&self, query: &str) -> Result<Verdict>;

    /// The fewest words of `query` that any page lacks, however expensive that is to find out.
    fn fewest_missing(&self, query: &str) -> Result<u16>;
}

/// How likely an edited word is to be the one that was meant. The fields decide in their order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Likelihood {
    /// That of its best match: a whole word beats a piece of one.
    quality: Quality,
    /// How many pages have such a match.
    pages: usize,
    len: usize,
}

/// The least quality of a whole word. Corrections are capped at it, so that case and accents do not count.
pub(crate) fn whole_word() -> Quality {
    Quality::new(weights::OTHER_SPELLING)
}

/// The words of a query that count in every language, the most rarely held first, each with its document
/// frequency. `readings` has the query's terms in each language.
pub(crate) fn rarest(readings: &[&[Term]], loose: bool) -> Vec<(Range<usize>, f32)> {
    // A loose search never corrects a quoted phrase, which is all that it requires.
    let suspect_role = if loose { Role::Counted } else { Role::Required };
    let mut words: Vec<(Range<usize>, f32)> = Vec::new();
    for term in readings.first().copied().unwrap_or_default() {
        let mut document_frequency = Some(0.0);
        for terms in readings {
            let same = terms.iter().find(|own| own.range == term.range && own.role == suspect_role);
            document_frequency =
                document_frequency.zip(same).map(|(sum, same)| sum + same.document_frequency);
        }
        if let Some(document_frequency) = document_frequency {
            words.insert(
                words.partition_point(|other| other.1 <= document_frequency),
                (term.range.clone(), document_frequency),
            );
        }
    }
    // A loose search has pages that lack a word to fall back on, so it never suspects a word that is there.
    let absent = words.partition_point(|(_, document_frequency)| *document_frequency == 0.0);
    words.truncate(if absent > 0 || loose { absent.min(MOST_SUSPECTS) } else { MOST_SUSPECTS });
    words
}

/// Corrects the typos of one query.
pub(crate) struct Corrector<'m> {
    pub(crate) speller: &'m dyn Speller,
    /// Corrections are looked for down to each of these qualities in turn, of which the last is 0. An index
    /// that pays more for worse ones gives several. The outcome is the same.
    pub(crate) thresholds: &'m [Quality],
    pub(crate) folds: &'m Folds,
    pub(crate) exact: bool,
    pub(crate) loose: bool,
    /// Whether every version is searched.
    pub(crate) is_all: bool,
    /// How many words the query has.
    pub(crate) words: usize,
}

impl Corrector<'_> {
    pub(crate) fn most_typos(&self) -> u32 {
        if self.loose { MOST_TYPOS } else { 1 }
    }

    /// The likeliest query with one typo corrected in one of the `suspects`, that some page holds all of.
    /// Failing that, in a loose search, the likeliest that some page holds more of. `verdict` is that of
    /// `query`.
    pub(crate) fn correction(
        &self,
        query: &str,
        verdict: Verdict,
        suspects: &[(Range<usize>, f32)],
    ) -> Result<Option<String>> {
        let (mut better, mut tried) = (None, 0);
        let most =
            if verdict.complete == 0 { MOST_TRIED.min(MOST_WORDS_TRIED.div_ceil(self.words)) } else { 0 };
        for &threshold in self.thresholds {
            let ranked = if tried < most { self.candidates(query, suspects, threshold)? } else { Vec::new() };
            for (likelihood, Reverse(correction)) in ranked.into_iter().take(most).skip(tried) {
                tried += 1;
                let other = match self.speller.verdict(&correction) {
                    // A space that is put in may take the query over a limit.
                    Err(error) if error.code() != ErrorCode::MissingPart => continue,
                    other => other?,
                };
                if other.complete > 0 {
                    return Ok(Some(correction));
                }
                let fewest = |own: Verdict, query| {
                    own.fewest_missing.map_or_else(|| self.speller.fewest_missing(query), Ok)
                };
                if self.loose
                    && better.is_none()
                    && likelihood.quality == whole_word()
                    && fewest(other, &correction)? < fewest(verdict, query)?
                {
                    better = Some(correction);
                }
            }
        }
        Ok(better)
    }

    /// The likeliest corrections of `query` that reach `threshold`, best first.
    fn candidates(
        &self,
        query: &str,
        suspects: &[(Range<usize>, f32)],
        threshold: Quality,
    ) -> Result<Vec<(Likelihood, Reverse<String>)>> {
        let (mut ranked, folds) = (Vec::new(), (!self.exact).then_some(self.folds));
        for (word, _) in suspects {
            let typed = Pattern::new(&query[word.clone()], folds)?;
            for (edited, parts_it) in self.edits(&query[word.clone()], threshold)? {
                let Ok(pattern) = Pattern::new(&edited, folds) else { continue };
                // Nobody meant the middle of a word, or pieces of two.
                let test = match threshold {
                    _ if threshold >= whole_word() || self.loose && parts_it => Test::Whole,
                    _ if threshold > Quality::MIDDLE || self.loose => Test::Start,
                    _ => Test::Substring,
                };
                let mut best = Likelihood { len: edited.len(), ..Likelihood::default() };
                let occurs = !pattern.same_as(&typed)
                    && self.speller.each_page(
                        &Probe::new(self.folds, pattern, test, &edited, 1.0),
                        &mut |quality| {
                            let quality = quality.min(whole_word());
                            if quality > best.quality {
                                (best.quality, best.pages) = (quality, 0);
                            }
                            best.pages += usize::from(quality == best.quality && quality.0 > 0);
                        },
                    )?;
                let own = (best, Reverse([&query[..word.start], &edited, &query[word.end..]].concat()));
                if occurs
                    && best.quality >= threshold
                    && (best.pages > 0 || self.is_all && !(self.loose && parts_it))
                    && !ranked.contains(&own)
                {
                    ranked.insert(ranked.partition_point(|other| *other > own), own);
                    ranked.truncate(MOST_TRIED);
                }
            }
        }
        Ok(ranked)
    }

    /// The strings one edit from `word` that might occur, each with whether it puts in a space or a symbol.
    fn edits(&self, word: &str, threshold: Quality) -> Result<Vec<(String, bool)>> {
        let mut cuts: Vec<usize> = word.char_indices().map(|(at, _)| at).collect();
        let mut edits = Vec::new();
        if !WORD_CHARS.contains(&cuts.len()) || word.len() < FEWEST_BYTES {
            return Ok(edits);
        }
        cuts.push(word.len());
        // From the end, each edit leaves a longer tail of the word as typed, until that tail occurs nowhere.
        for index in (0..cuts.len()).rev() {
            let (head, tail) = word.split_at(cuts[index]);
            let (one, two) = (cuts[index.saturating_sub(1)], cuts[index.saturating_sub(2)]);
            let heads = [head, &head[..one]];
            let Some(fillers) = self.speller.fillers(heads, tail, threshold)? else { break };
            let mut add = |head: &str, middle: &str, parts_it: bool| {
                let edited = [head, middle, tail].concat();
                if let (whole, 2..) = trimmed(&edited, 0..edited.len(), &|c| !c.is_whitespace())
                    && whole.len() == edited.len()
                {
                    edits.push((edited, parts_it));
                }
            };
            add(&head[..one], "", false);
            add(&head[..two], &[&head[one..], &head[two..one]].concat(), false);
            let mut codes: Vec<u64> = Vec::new();
            // Nobody slips into a script without spaces from one that has them.
            for c in fillers.into_iter().filter(|&c| !is_unspaced(c) || word.chars().any(is_unspaced)) {
                let fold = self.folds.fold(c);
                match (self.exact, fold.to()) {
                    (false, []) => {}
                    (false, &[folded]) => codes.push(u64::from(folded)),
                    _ => codes.push(u64::from(c)),
                }
            }
            sort_keys(&mut codes);
            codes.dedup();
            for c in codes.into_iter().filter_map(|code| char::from_u32(code as u32)) {
                let parts_it = !is_word(c, self.folds) && !is_unspaced(c);
                for head in heads {
                    // Punctuation at an end finds no page that the word without it does not.
                    let is_idle = parts_it && (tail.is_empty() || head.is_empty());
                    // Nor does a second space.
                    let is_second = c == ' '
                        && (head.ends_with(char::is_whitespace) || tail.starts_with(char::is_whitespace));
                    if c != '"' && !is_idle && (self.exact || !is_second) {
                        add(head, c.encode_utf8(&mut [0; 4]), parts_it);
                    }
                }
            }
        }
        Ok(edits)
    }
}
