//! Cuts a query in a script without spaces into words. There is no word list: the pages that are searched
//! decide.
//!
//! A run is first cut where its script changes and around function words. What is left is cut where both
//! sides are on more pages than the whole: 修改端口 is on none, and 修改 and 端口 are on many. Every piece is a
//! substring of the run, so a page that holds the run as typed is always found.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Result;
use crate::query::letters::is_unspaced;

/// Hardly a word of Chinese or Japanese is shorter.
const FEWEST_CHARS: usize = 2;
/// Nobody types a longer run without a function word. It is looked for whole.
const MOST_BYTES: usize = 120;

/// A range of a word, and whether it is a function word.
pub(super) type Piece = (Range<usize>, bool);
/// On how many pages a string is.
pub(super) type DocumentFrequency<'s> = &'s mut dyn FnMut(&str) -> Result<u32>;

#[derive(Clone, Copy, PartialEq)]
enum Script {
    Spaced,
    Hiragana,
    Katakana,
    Other,
}

fn script(c: char) -> Script {
    match c {
        '\u{3041}'..='\u{309f}' => Script::Hiragana,
        '\u{30a1}'..='\u{30fa}' | '\u{30fc}'..='\u{30ff}' | '\u{ff66}'..='\u{ff9f}' => Script::Katakana,
        _ if is_unspaced(c) => Script::Other,
        _ => Script::Spaced,
    }
}

/// The pieces of `word`, in order. `function_words` are parted by spaces.
pub(super) fn pieces(word: &str, function_words: &str, frequency: DocumentFrequency) -> Result<Vec<Piece>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    let listed = |at: usize| {
        let (rest, mut longest) = (&word.as_bytes()[at..], None);
        if word[at..].chars().next().is_some_and(is_unspaced) {
            for own in function_words.as_bytes().split(|&byte| byte == b' ') {
                longest = longest.max(Some(own.len()).filter(|&len| len > 0 && rest.starts_with(own)));
            }
        }
        longest
    };
    while let Some(first) = word[start..].chars().next().map(script) {
        let ends = |&(at, c): &(usize, char)| at > 0 && (script(c) != first || listed(start + at).is_some());
        let len = listed(start).or_else(|| word[start..].char_indices().find(ends).map(|(at, _)| at));
        let range = start..len.map_or(word.len(), |len| start + len);
        // Beside other scripts, hiragana spells particles and endings.
        let is_function = listed(start).is_some() || first == Script::Hiragana && range.len() < word.len();
        start = range.end;
        if is_function || first == Script::Spaced || range.len() > MOST_BYTES {
            pieces.push((range, is_function));
        } else {
            cut(word, range, frequency, &mut pieces)?;
        }
    }
    Ok(pieces)
}

fn cut(word: &str, run: Range<usize>, frequency: DocumentFrequency, pieces: &mut Vec<Piece>) -> Result<()> {
    let starts: Vec<usize> = word[run.clone()].char_indices().map(|(at, _)| run.start + at).collect();
    let mut best = None;
    if starts.len() > FEWEST_CHARS {
        let mut most = frequency(&word[run.clone()])?;
        for (chars, &at) in starts.iter().enumerate().skip(FEWEST_CHARS) {
            let left = frequency(&word[run.start..at])?;
            if left == 0 {
                // No page has the first word, so it reaches to the next pair that some page has.
                for first in 1..starts.len() - 1 {
                    let pair = starts[first]..starts.get(first + FEWEST_CHARS).map_or(run.end, |&end| end);
                    if best.is_none() && frequency(&word[pair])? > 0 {
                        best = Some(starts[first]);
                    }
                }
                break;
            }
            let both = if starts.len() - chars < FEWEST_CHARS {
                0
            } else {
                left.min(frequency(&word[at..run.end])?)
            };
            // While nothing better is known, the longest start that is on some page is taken.
            if both > most || most == 0 {
                (best, most) = (Some(at), both);
            }
        }
    }
    match best {
        Some(at) => {
            cut(word, run.start..at, frequency, pieces)?;
            cut(word, at..run.end, frequency, pieces)
        }
        None => {
            pieces.push((run, false));
            Ok(())
        }
    }
}
