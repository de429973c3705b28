//! How characters fold, and the share of that which an index stores.
//!
//! The reader has no Unicode tables. It gets the folds of just those characters that could match
//! something in the collection, whether they are in the text or only on a reader's keyboard.

use std::collections::HashSet;
use std::sync::LazyLock;

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::query::{Fold, Folds};

/// No later character has a case or an accent that folds.
const LAST_FOLDING: char = '\u{1efff}';

static FOLDING: LazyLock<Vec<(char, Vec<char>)>> = LazyLock::new(|| {
    let candidates =
        ('\0'..=LAST_FOLDING).filter(|&c| !matches!(c, '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7ff}'));
    candidates.map(|c| (c, fold(c))).filter(|(c, folded)| folded[..] != [*c]).collect()
});

/// The Latin letters with a stroke or bar, which Unicode does not decompose, and each without it.
const STROKED: &str = "ⱥƀȼꞓđꟈɇꬳꞙǥꞡħɨɉꝁꝃꞣłƚⱡꝉꞥøɵꝋᵽꝑꝗꝙɍꞧꞩꟊŧⱦʉꞹꝟɏƶ";
const UNSTROKED: &str = "abccddeefgghijkkkllllnoooppqqrrssttuuvyz";

/// The vowel and chanting marks of Hebrew and Arabic, which most writing leaves out.
fn is_pointing(c: char) -> bool {
    matches!(c, '\u{591}'..='\u{6ff}') && is_combining_mark(c)
}

/// The one form of a lower-case character that keyboards and typesetters have several of.
fn usual_form(c: char) -> char {
    let digit = |zero: u32| char::from(b'0' + (c as u32 - zero) as u8);
    match c {
        '\u{2018}'..='\u{201b}' | '\u{2bb}'..='\u{2bd}' => '\'',
        // The acute accent, two primes, the Armenian apostrophe, the geresh and the saltillo.
        '\u{b4}' | '\u{2b9}' | '\u{2032}' | '\u{55a}' | '\u{5f3}' | '\u{a78c}' => '\'',
        '\u{201c}'..='\u{201f}' => '"',
        '\u{2010}' | '\u{2011}' => '-',
        // Alef with madda, hamza or wasla.
        '\u{622}' | '\u{623}' | '\u{625}' | '\u{671}' => '\u{627}',
        // Persian's yeh, and the dotless one that older keyboards have for it; its kaf; its heh with hamza.
        '\u{6cc}' | '\u{649}' => '\u{64a}',
        '\u{6a9}' => '\u{643}',
        '\u{6c0}' => '\u{647}',
        '\u{660}'..='\u{669}' => digit(0x660),
        '\u{6f0}'..='\u{6f9}' => digit(0x6f0),
        '\u{f8}'..='\u{2af}'
        | '\u{1d00}'..='\u{1eff}'
        | '\u{2c60}'..='\u{2c7f}'
        | '\u{a720}'..='\u{abff}' => {
            STROKED.chars().zip(UNSTROKED.chars()).find(|&(from, _)| from == c).map_or(c, |(_, to)| to)
        }
        _ => c,
    }
}

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

fn is_latin_or_greek(c: char) -> bool {
    c.is_alphabetic() && matches!(c, '\0'..='\u{2af}' | '\u{370}'..='\u{3ff}' | '\u{1e00}'..='\u{1fff}')
}

pub(crate) fn fold(c: char) -> Vec<char> {
    match c {
        _ if c.is_whitespace() => vec![' '],
        '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}' => vec![],
        // The tatweel, which only stretches a word, and the zero-width non-joiner.
        '\u{640}' | '\u{200c}' => vec![],
        _ if is_pointing(c) => vec![],
        // Half-width kana have their voicing mark apart, so full-width ones are taken apart to meet them.
        // A match never ends inside a character, so the plain kana does not find the voiced one.
        '\u{30a1}'..='\u{30fe}' => c.nfd().collect(),
        '\u{ff61}'..='\u{ff9f}' => c.nfkd().collect(),
        // The shapes that an Arabic letter has by its position in a word.
        '\u{fb50}'..='\u{fbff}' | '\u{fe80}'..='\u{fefc}' => c.nfkc().map(usual_form).collect(),
        'İ' | 'ı' => vec!['i'],
        'Ё' | 'ё' => vec!['е'],
        '\u{ff01}'..='\u{ff5e}' => vec![char::from((c as u32 - 0xfee0) as u8).to_ascii_lowercase()],
        _ => {
            let without_accents =
                |c: char| c.nfd().next().filter(|&base| is_latin_or_greek(base)).unwrap_or(c);
            // An accent that NFC could not join to its letter is ignored.
            let letters = std::iter::once(c).default_case_fold().filter(|&c| !is_accent(c));
            letters.map(without_accents).map(usual_form).collect()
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
    fn folds_strokes_pointing_and_the_forms_of_other_keyboards() {
        assert_eq!(STROKED.chars().count(), UNSTROKED.len());
        assert_eq!(folded(STROKED), UNSTROKED);
        assert_eq!(folded("Łódź Đổi ØǾ ʼ’´ a\u{2010}b\u{2011}c–"), "lodz doi oo ''' a-b-c–");
        for (a, b) in [
            ("مَدْرَسَة", "مدرسة"),
            ("إعدادات مـــلف", "اعدادات ملف"),
            ("کلید\u{200c}ها", "كليدها"),
            ("۱۲٣", "123"),
            ("\u{fefb}", "لا"),
            ("שָׁלוֹם", "שלום"),
            ("ﾃﾞｰﾀ ﾊﾟﾝ", "データ パン"),
        ] {
            assert_eq!(folded(a), folded(b));
        }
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
