//! Where words and their parts begin and end.
//!
//! The reader has no Unicode tables, so beyond ASCII this goes by blocks.
//!
//! [`is_unspaced`], [`is_word`] and [`boundary`] also cut the tokens of the lazy form, so they are part of its
//! format (docs/format-lazy.md). A change to them needs a new codec, with these rules kept for the old one.

use core::ops::Range;

use crate::query::Folds;
use crate::query::pattern::{first_char, last_char};

/// Thai, Lao, Burmese, Khmer, kana and Han, which are written without spaces.
pub(crate) fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}'
        | '\u{3005}'..='\u{3007}' | '\u{3041}'..='\u{30fa}' | '\u{30fc}'..='\u{312f}' | '\u{3190}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{ff66}'..='\u{ff9f}' | '\u{20000}'..)
}

#[inline(always)]
pub(crate) fn is_ascii_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether `c` continues a word of a script that has spaces. It goes by the fold, so that a folded
/// match of such characters lies inside one word.
pub(crate) fn is_word(c: char, folds: &Folds) -> bool {
    if c.is_ascii() {
        return is_ascii_word(c as u8);
    }
    let is_letter = |&c: &char| match c {
        '×' | '÷' | '־' | '،' | '؛' | '؟' | '।' => false,
        '\u{c0}'..='\u{dff}'
        | '\u{10a0}'..='\u{177f}'
        | '\u{1800}'..='\u{1fff}'
        | '\u{ac00}'..='\u{d7af}' => true,
        _ => c.is_ascii() && is_ascii_word(c as u8),
    };
    let fold = folds.fold(c);
    fold.to().is_empty() || fold.to().iter().any(is_letter)
}

/// From the first character in `range` of `text` that `is_kept` to the last, and how many there are.
pub(crate) fn trimmed(
    text: &str,
    range: Range<usize>,
    is_kept: &dyn Fn(char) -> bool,
) -> (Range<usize>, usize) {
    let (mut kept, mut count) = (range.start..range.start, 0);
    for (at, c) in text[range.clone()].char_indices() {
        if is_kept(c) {
            let at = range.start + at;
            (kept, count) = (if count == 0 { at } else { kept.start }..at + c.len_utf8(), count + 1);
        }
    }
    (kept, count)
}

/// What lies between two neighbouring characters, from the weakest to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Boundary {
    None,
    /// That of the parts of a name, as twice in `max_retryCount`, and in `HTTPServer` and `utf8`.
    Part,
    Word,
}

/// The boundary before the byte `at` of `text`.
pub(crate) fn boundary(text: &[u8], at: usize, folds: &Folds) -> Boundary {
    let (before, after) = text.split_at(at);
    let is_inside = match (before.last(), after.first()) {
        (Some(&last @ ..0x80), Some(&next @ ..0x80)) => is_ascii_word(last) && is_ascii_word(next),
        (_, None | Some(0xf8..)) | (None | Some(0xf8..), _) => false,
        _ => [last_char(before), first_char(after)].iter().all(|c| c.is_some_and(|c| is_word(c, folds))),
    };
    if !is_inside {
        return Boundary::Word;
    }
    match (before[at - 1], after) {
        (b'_', _)
        | (_, [b'_', ..])
        | (b'a'..=b'z', [b'A'..=b'Z', ..])
        | (b'A'..=b'Z', [b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', ..]) => Boundary::Part,
        (last, _) if last.is_ascii_digit() != after[0].is_ascii_digit() => Boundary::Part,
        _ => Boundary::None,
    }
}
