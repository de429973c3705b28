//! Cuts text into tokens, and says under which keys the inverted index lists each.
//!
//! A token is a word, one character of a script without spaces, or a *separator*: all that lies between two
//! of those. The commonest separators are *glue*, which is not listed itself. Each posting names the glue on
//! either side of it.
//!
//! ```text
//! text     Set max_retryCount => warm-up.
//! tokens   "Set"   "max_retryCount"                  " => "   "warm-up"
//! keys     set     maxretrycount, retrycount, count  =>       warmup, up
//! ```
//!
//! A reader finds a released file's postings by these same rules, so a change to them needs a new codec.

use alloc::string::String;
use alloc::vec::Vec;

use crate::query::Folds;
use crate::query::letters::{Boundary, boundary, is_unspaced, is_word};

/// A key is cut after this many bytes, which tell nearly all words apart.
const KEY_BYTES: usize = 24;
/// A token with more parts is a hash or a drawing. It is listed only by its start.
const MOST_KEYS: usize = 8;
/// Likewise a longer one, since each shard that lists a token spells it out.
const LONGEST_PARTED: usize = 96;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Word,
    Unspaced,
    Separator,
}

/// The class of a character, which is also that of its fold. One that is ignored has none.
pub(super) fn class(c: char, folds: &Folds) -> Option<Class> {
    let first = if c.is_ascii() { c } else { *folds.fold(c).to().first()? };
    Some(match first {
        _ if is_word(c, folds) => Class::Word,
        first if is_unspaced(first) => Class::Unspaced,
        _ => Class::Separator,
    })
}

/// Visits the end and the class of each token of `text`.
///
/// A hyphen between two letters is part of their word. An ignored character belongs to the word that it
/// touches, as it does for [`boundary`], or else to the token before it.
#[cfg(feature = "build")]
pub(super) fn split(text: &str, folds: &Folds, visit: &mut impl FnMut(usize, Class)) {
    let next_class = |at: usize| text[at..].chars().find_map(|c| class(c, folds));
    let (mut current, mut ignored) = (None, None);
    for (at, c) in text.char_indices() {
        let Some(mut own) = class(c, folds) else {
            ignored.get_or_insert(at);
            continue;
        };
        if c == '-' && current == Some(Class::Word) && next_class(at + 1) == Some(Class::Word) {
            own = Class::Word;
        }
        let start = ignored.take().filter(|_| own == Class::Word).unwrap_or(at);
        if let Some(last) = current.replace(own).filter(|&last| last != own || own == Class::Unspaced) {
            visit(start, last);
        }
    }
    if !text.is_empty() {
        visit(text.len(), current.unwrap_or(Class::Word));
    }
}

/// The key of folded characters that start a token or a part of one. It leaves out what joins the parts of
/// a word, and ends at a space. Only if nothing else is left does it start with such a character.
pub(super) fn key(chars: &[char], is_word: bool) -> String {
    let mut key = String::new();
    for &c in chars.iter().take_while(|&&c| c != ' ') {
        if key.len() < KEY_BYTES && !(is_word && matches!(c, '_' | '-')) {
            key.push(c);
        }
    }
    if key.is_empty() {
        key.extend(chars.first());
    }
    key
}

/// The keys of a token: one for each part of a word, and for each run of symbols in a separator.
pub(super) fn keys(token: &str, folds: &Folds) -> Vec<String> {
    let (mut chars, mut starts) = (Vec::new(), Vec::new());
    let own = token.chars().find_map(|c| class(c, folds));
    for (at, c) in token.char_indices().take(LONGEST_PARTED + 1) {
        let fold = folds.fold(c);
        let starts_part = match (own, fold.to()) {
            (_, [] | [' ']) | (Some(Class::Word), ['_' | '-']) => false,
            (Some(Class::Word), _) => {
                starts.is_empty() || boundary(token.as_bytes(), at, folds) > Boundary::None
            }
            _ => chars.last().is_none_or(|&last| last == ' '),
        };
        if starts_part {
            starts.push(chars.len());
        }
        chars.extend(fold.to());
    }
    if starts.is_empty() {
        starts.push(0);
    }
    let most = if starts.len() > MOST_KEYS || token.len() > LONGEST_PARTED { 1 } else { MOST_KEYS };
    starts.into_iter().take(most).map(|start| key(&chars[start..], own == Some(Class::Word))).collect()
}
