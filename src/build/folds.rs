//! How characters fold, and the share of that which an index stores.
//!
//! The reader has no Unicode tables. It gets the folds of just those characters that could match
//! something in the collection, whether they are in the text or only on a reader's keyboard.

use std::collections::HashSet;
use std::sync::LazyLock;

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;

use crate::query::{Fold, Folds};

/// No later character has a case or an accent that folds.
const LAST_FOLDING: char = '\u{1efff}';

static FOLDING: LazyLock<Vec<(char, Vec<char>)>> = LazyLock::new(|| {
    let candidates =
        ('\0'..=LAST_FOLDING).filter(|&c| !matches!(c, '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7ff}'));
    candidates.map(|c| (c, fold(c))).filter(|(c, folded)| folded[..] != [*c]).collect()
});

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

fn is_latin_or_greek(c: char) -> bool {
    c.is_alphabetic() && matches!(c, '\0'..='\u{2af}' | '\u{370}'..='\u{3ff}' | '\u{1e00}'..='\u{1fff}')
}

fn fold(c: char) -> Vec<char> {
    match c {
        _ if c.is_whitespace() => vec![' '],
        '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}' => vec![],
        'İ' | 'ı' => vec!['i'],
        'Ё' | 'ё' => vec!['е'],
        '\u{2018}'..='\u{201b}' => vec!['\''],
        '\u{201c}'..='\u{201f}' => vec!['"'],
        '\u{ff01}'..='\u{ff5e}' => vec![char::from((c as u32 - 0xfee0) as u8).to_ascii_lowercase()],
        _ => {
            let without_accents =
                |c: char| c.nfd().next().filter(|&base| is_latin_or_greek(base)).unwrap_or(c);
            // An accent that NFC could not join to its letter is ignored.
            std::iter::once(c).default_case_fold().filter(|&c| !is_accent(c)).map(without_accents).collect()
        }
    }
}

/// The characters that a collection holds.
pub(super) struct Alphabet {
    seen: Vec<bool>,
}

impl Default for Alphabet {
    fn default() -> Self {
        Self { seen: vec![false; char::MAX as usize + 1] }
    }
}

impl Alphabet {
    pub(super) fn note(&mut self, text: &[u8]) {
        for chunk in text.utf8_chunks() {
            chunk.valid().chars().for_each(|c| self.seen[c as usize] = true);
        }
    }

    pub(super) fn folds(&self) -> Folds {
        let seen = |c: char| self.seen[c as usize];
        let folded: HashSet<char> =
            FOLDING.iter().filter(|(c, _)| seen(*c)).flat_map(|(_, to)| to).copied().collect();
        let can_match = |to: &[char]| to.iter().all(|&c| c == ' ' || seen(c) || folded.contains(&c));
        let needed = FOLDING.iter().filter(|(_, to)| can_match(to));
        Folds::new(needed.map(|(c, to)| Fold::new(*c, to, seen(*c))).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folded(text: &str) -> String {
        text.chars().flat_map(fold).collect()
    }

    #[test]
    fn folds_case_accents_quotes_and_widths() {
        assert_eq!(
            folded("Straße ẞ ΣΟΦΌΣ ς İıI Éǖ Ёж ’“ Ａ１ ﬁ ᾴ"),
            "strasse ss σοφοσ σ iii eu еж '\" a1 fi αι"
        );
        assert_eq!(folded("a\u{ad}b\u{200b}c\u{a0}x\u{301}"), "abc x");
    }

    #[test]
    fn keeps_marks_that_make_another_letter() {
        assert_eq!(folded("Й が कि น้ำ ≠ 한"), "й が कि น้ำ ≠ 한");
    }

    #[test]
    fn a_fold_is_short_and_folds_no_further() {
        for (c, to) in &*FOLDING {
            assert!(to.len() <= 3, "{c:?}");
            assert_eq!(to.iter().flat_map(|&c| fold(c)).collect::<Vec<_>>(), *to, "{c:?}");
        }
    }
}
