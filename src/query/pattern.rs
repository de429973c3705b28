//! A checked pattern, and matching it against text in hand.

use alloc::vec::Vec;

use super::Folds;
use crate::error::{Error, ErrorCode, Result};
use crate::limits;
use crate::utf8::is_continuation;

/// In a folded pattern, one of [`JOINERS`] or nothing. Folding leaves no such character.
pub(crate) const JOINT: char = '\n';
/// Like a joint, but with only [`PARTERS`], which are far quicker to try between every two letters.
pub(crate) const PARTING: char = '\r';
const PARTERS: [&str; 4] = ["_", "-", " ", "\n"];
/// What may stand between the parts of a name. The first that fits is taken.
const JOINERS: [&str; 13] = ["_", "->", "-", " ", "\n", ".", "::", "/", "\\", "#", "–", "\u{2011}", "\u{a0}"];

/// What `c` stands for, if it is a joint or a parting.
#[inline(always)]
pub(crate) fn joiners(c: char) -> Option<&'static [&'static str]> {
    match c {
        JOINT => Some(&JOINERS),
        PARTING => Some(&PARTERS),
        _ => None,
    }
}

/// Refuses a pattern that is empty or over the limit.
#[inline]
pub(crate) fn check(pattern: &[u8]) -> Result<()> {
    if pattern.is_empty() {
        return Err(empty("the pattern is empty"));
    }
    limits::within(pattern.len(), limits::PATTERN_BYTES, "bytes in a pattern")
}

#[cold]
pub(crate) fn empty(message: &str) -> Error {
    Error::new(ErrorCode::EmptyPattern, message)
}

/// The character that `bytes` start with, if they start with one.
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    if let [byte @ ..0x80, ..] = bytes {
        return Some(char::from(*byte));
    }
    let len = (bytes.first()?.leading_ones() as usize).max(1);
    core::str::from_utf8(bytes.get(..len)?).ok()?.chars().next()
}

/// The character that `bytes` end with, if they end with one.
pub(crate) fn last_char(bytes: &[u8]) -> Option<char> {
    let last = &bytes[bytes.iter().rposition(|&byte| !is_continuation(byte))?..];
    first_char(last).filter(|c| c.len_utf8() == last.len())
}

/// The bytes of the accents that `bytes` start with. Folding ignores an accent that has no composed
/// form, but a match that ends with its letter is shown with it.
pub(crate) fn accents_len(bytes: &[u8]) -> usize {
    2 * bytes
        .as_chunks()
        .0
        .iter()
        .take_while(|pair| matches!(pair, [0xcc, _] | [0xcd, ..=0x84 | 0x86..=0xaf]))
        .count()
}

/// As [`accents_len`], and also the vowel marks of Hebrew and Arabic where `folds` ignores them.
pub(crate) fn marks_len(bytes: &[u8], folds: &Folds) -> usize {
    let mut len = accents_len(bytes);
    while first_char(&bytes[len..])
        .is_some_and(|c| matches!(c, '\u{591}'..='\u{6ff}') && folds.fold(c).to().is_empty())
    {
        len += 2;
    }
    len
}

#[inline(always)]
fn fold_ascii(byte: u8) -> char {
    char::from(if matches!(byte, b'\t'..=b'\r') { b' ' } else { byte.to_ascii_lowercase() })
}

/// A pattern that is not empty.
#[derive(Clone)]
pub(crate) enum Pattern<'a> {
    Exact(Vec<u8>),
    /// The folded characters, with no two spaces in a row.
    Folded(Vec<char>, &'a Folds),
}

impl<'a> Pattern<'a> {
    /// Folds `text` by `folds`, or takes it as it is for `None`.
    pub(crate) fn new(text: &str, folds: Option<&'a Folds>) -> Result<Self> {
        check(text.as_bytes())?;
        let Some(folds) = folds else { return Ok(Self::Exact(text.into())) };
        let mut chars = Vec::with_capacity(text.len());
        let mut push = |c: char| {
            if c != ' ' || chars.last() != Some(&' ') {
                chars.push(c);
            }
        };
        for c in text.chars() {
            if c.is_ascii() {
                push(fold_ascii(c as u8));
            } else {
                folds.fold(c).to().iter().copied().for_each(&mut push);
            }
        }
        if chars.is_empty() {
            return Err(empty("the pattern has only characters that are ignored; match it exactly"));
        }
        Ok(Self::Folded(chars, folds))
    }

    pub(crate) fn same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Exact(a), Self::Exact(b)) => a == b,
            (Self::Folded(a, _), Self::Folded(b, _)) => a == b,
            _ => false,
        }
    }

    /// Whether `other` is a part of it. Both are folded.
    pub(crate) fn contains(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Folded(all, _), Self::Folded(part, _)) if all.windows(part.len()).any(|own| own == part))
    }

    /// Whether a match depends on the text around it, as a folded space at either end does.
    /// [`Pattern::match_at`] is not for such a pattern.
    pub(crate) fn needs_context(&self) -> bool {
        matches!(self, Self::Folded(chars, _) if chars.first() == Some(&' ') || chars.last() == Some(&' '))
    }

    /// The end of the match that starts at `start` of `text`, if there is one.
    pub(crate) fn match_at(&self, text: &[u8], start: usize) -> Option<usize> {
        let (mut wanted, folds) = match self {
            Self::Exact(bytes) => return text[start..].starts_with(bytes).then_some(start + bytes.len()),
            Self::Folded(chars, folds) => (&chars[..], folds),
        };
        let (mut at, mut in_space) = (start, false);
        while let Some((&next, rest)) = wanted.split_first() {
            if let Some(joiners) = joiners(next) {
                let joiner = joiners.iter().find(|joiner| text[at..].starts_with(joiner.as_bytes()));
                at += joiner.map_or(0, |joiner| joiner.len());
                wanted = rest;
                continue;
            }
            let byte = *text.get(at)?;
            let (ascii, other);
            let folded = if byte.is_ascii() {
                ascii = [fold_ascii(byte)];
                at += 1;
                &ascii[..]
            } else {
                other = folds.fold(first_char(&text[at..])?);
                if other.to().is_empty() && at == start {
                    return None;
                }
                at += other.from.len_utf8();
                other.to()
            };
            for &c in folded {
                if c != ' ' || !in_space {
                    wanted = wanted.split_first().filter(|(first, _)| **first == c)?.1;
                }
                in_space = c == ' ';
            }
        }
        Some(at)
    }
}
