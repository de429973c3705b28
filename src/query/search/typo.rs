//! Queries one typo away from the one asked: a character inserted, dropped, swapped or replaced.
//!
//! The index itself supplies the characters to insert: those that stand before the rest of the word
//! somewhere in the text. So no dictionary is stored, and it works in any script.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::answer::Answer;
use super::letters::trimmed;
use super::postings::{Collector, Posting};
use super::probe::Quality;
use super::term::Reading;
use super::{Request, weights};
use crate::engine::{Cursor, Locator};
use crate::error::Result;
use crate::language::Language;
use crate::query::Corpus;
use crate::query::matcher::Matcher;
use crate::query::pattern::first_char;
use crate::succinct::sort_keys;

/// Nobody types a longer word.
const WORD_CHARS: Range<usize> = 2..65;
/// Two ASCII letters are one typo from nearly anything, while two of Chinese are a common word.
const FEWEST_BYTES: usize = 3;
/// This many of the rarest words are doubted.
const MOST_DOUBTED: usize = 3;
/// How many corrections are tried as queries.
const MOST_TRIED: usize = 12;
/// And how many words those have in all, since each try is a search.
const MOST_WORDS_TRIED: usize = 120;

/// How likely an edited word is to be the one that was meant. The fields decide in their order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Likelihood {
    /// That of its best match: a whole word beats a piece of one.
    quality: Quality,
    /// How many matches of that quality the editions have.
    matches: usize,
    len: usize,
}

/// The likeliest query one typo from `query`, of so many `words`, that some page holds all of. Failing
/// that, in a loose search, the likeliest that some page holds more of. `answer` is that of `query`.
pub(super) fn correction(
    corpus: &Corpus,
    query: &str,
    words: usize,
    answer: &Answer,
    request: &Request,
) -> Result<Option<String>> {
    let mut better = None;
    let ranked = if answer.complete == 0 { candidates(corpus, query, answer, request)? } else { Vec::new() };
    for (likelihood, correction) in ranked.into_iter().take(MOST_WORDS_TRIED.div_ceil(words)) {
        // A space that is put in may take the query over a limit.
        let Ok(other) = Answer::new(corpus, &correction, request) else { continue };
        let (is_complete, holds_more) = (other.complete > 0, other.fewest_missing < answer.fewest_missing);
        drop(other);
        if is_complete {
            return Ok(Some(correction));
        }
        if request.loose && holds_more && likelihood.quality == whole_word() {
            better.get_or_insert(correction);
        }
    }
    Ok(better)
}

/// Every whole word is alike here, whatever its case and accents.
fn whole_word() -> Quality {
    Quality::new(weights::OTHER_SPELLING)
}

/// The likeliest corrections of `query`, best first.
fn candidates(
    corpus: &Corpus,
    query: &str,
    answer: &Answer,
    request: &Request,
) -> Result<Vec<(Likelihood, String)>> {
    let Request { exact, loose, version, .. } = *request;
    let mut doubted = answer.rarest();
    // A loose search has pages that lack a word to fall back on, so it never doubts a word that is there.
    let absent = doubted.partition_point(|(_, spread)| *spread == 0.0);
    doubted.truncate(if absent > 0 || loose { absent.min(MOST_DOUBTED) } else { MOST_DOUBTED });

    let mut ranked: Vec<(Likelihood, String)> = Vec::new();
    for (word, _) in doubted {
        let typed = Matcher::new(corpus, &query[word.clone()], exact)?;
        for edited in edits(corpus, &query[word.clone()], exact)? {
            let occurs = |matcher: Matcher| matcher.count > 0 && !matcher.pattern.same_as(&typed.pattern);
            let correction = [&query[..word.start], &edited, &query[word.end..]].concat();
            if !Matcher::new(corpus, &edited, exact).is_ok_and(occurs)
                || ranked.iter().any(|other| other.1 == correction)
            {
                continue;
            }
            let reading = Reading { corpus, query: &edited, exact, loose, language: Language::ENGLISH };
            let own = likelihood(reading, request)?;
            if own.matches > 0 || version.is_none() {
                ranked.insert(ranked.partition_point(|other| other.0 >= own), (own, correction));
                ranked.truncate(MOST_TRIED);
            }
        }
    }
    Ok(ranked)
}

/// That of the word which `reading` has for its query.
fn likelihood(reading: Reading, request: &Request) -> Result<Likelihood> {
    let probe = reading.substring(reading.query)?;
    let mut best = Likelihood { len: reading.query.len(), ..Likelihood::default() };
    for edition in request.editions.iter().flat_map(|(_, editions)| editions) {
        for posting in Collector::held(edition, &probe)? {
            let quality = Posting(posting).quality().min(whole_word());
            if quality > best.quality {
                (best.quality, best.matches) = (quality, 0);
            }
            best.matches += usize::from(quality == best.quality);
        }
    }
    Ok(best)
}

/// The strings one edit from `word` that might occur.
fn edits(corpus: &Corpus, word: &str, exact: bool) -> Result<Vec<String>> {
    let mut cuts: Vec<usize> = word.char_indices().map(|(at, _)| at).collect();
    let mut edits = Vec::new();
    if !WORD_CHARS.contains(&cuts.len()) || word.len() < FEWEST_BYTES {
        return Ok(edits);
    }
    cuts.push(word.len());
    // From the end, each edit leaves a longer tail of the word as typed, until that tail occurs nowhere.
    for place in (0..cuts.len()).rev() {
        let (head, tail) = word.split_at(cuts[place]);
        let mut before = Vec::new();
        if tail.is_empty() {
            for part in &corpus.parts {
                preceding(&*part.locator, &Cursor::default(), &[], 0, &mut before);
            }
        } else if let Ok(matcher) = Matcher::new(corpus, tail.trim_start(), exact) {
            if matcher.count == 0 {
                break;
            }
            for spelling in &matcher.spellings {
                let locator = &*corpus.parts[spelling.part as usize].locator;
                let space = &tail.as_bytes()[..tail.len() - tail.trim_start().len()];
                preceding(locator, &Cursor::default(), &[space, &spelling.bytes].concat(), 0, &mut before);
            }
        }
        let back = |chars: usize| place.checked_sub(chars).map(|place| cuts[place]);
        let mut add = |head: &str, middle: &str| {
            let edited = [head, middle, tail].concat();
            if let (whole, 2..) = trimmed(&edited, 0..edited.len(), &|c| !c.is_whitespace())
                && whole.len() == edited.len()
            {
                edits.push(edited);
            }
        };
        if let Some(one) = back(1) {
            add(&head[..one], "");
            if let Some(two) = back(2) {
                add(&head[..two], &[&head[one..], &head[two..one]].concat());
            }
        }
        let mut codes: Vec<u64> = Vec::new();
        for c in before {
            let fold = corpus.folds.fold(c);
            codes.push(u64::from(if let (false, &[folded]) = (exact, fold.to()) { folded } else { c }));
        }
        sort_keys(&mut codes);
        codes.dedup();
        for c in codes.into_iter().filter_map(|code| char::from_u32(code as u32)) {
            // Punctuation at an end finds no page that the word without it does not.
            if c != '"' && !(tail.is_empty() && c.is_ascii_punctuation()) {
                let mut buffer = [0; 4];
                let c = c.encode_utf8(&mut buffer);
                add(head, c);
                back(1).into_iter().for_each(|one| add(&head[..one], c));
            }
        }
    }
    Ok(edits)
}

/// Appends the characters that end with the first `partial` bytes of `string`, and stand before the
/// rest of it. `cursor` is that of a suffix of `string`.
fn preceding(locator: &dyn Locator, cursor: &Cursor, string: &[u8], partial: usize, out: &mut Vec<char>) {
    let Some(cursor) = locator.extend(cursor, string, &mut 0) else { return };
    let mut longer = [&[0], string].concat();
    locator.preceding(&cursor, string, &mut |byte| {
        longer[0] = byte;
        if byte & 0xc0 != 0x80 {
            out.extend(first_char(&longer).filter(|c| c.len_utf8() == partial + 1));
        } else if partial < 3 {
            preceding(locator, &cursor, &longer, partial + 1, out);
        }
    });
}
