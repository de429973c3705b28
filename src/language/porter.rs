//! Snowball's English stemmer (Porter2) once more, small and without `std`, for the readers.
//!
//! frostem's generated code takes twice the room in the box's download. The tests hold this one
//! to the same answers, and what it calls often is kept out of line.
//! <https://snowballstem.org/algorithms/english/stemmer.html> defines the steps, and the regions R1
//! and R2 to which most of them are confined.

use alloc::string::String;
use alloc::vec::Vec;

use crate::utf8::is_continuation;

// A table lists endings, each before any that it ends with, and after `:` what takes its place.
const EXCEPTIONS: &str = "andes:andes atlas:atlas bias:bias cosmos:cosmos early:earli gently:gentl howe:howe \
    idly:idl news:news only:onli singly:singl skies:sky skis:ski sky:sky ugly:ugli";
const STEP_2: &str = "ational:ate tional:tion ization:ize ation:ate ator:ate izer:ize anci:ance enci:ence \
    abli:able bli:ble biliti:ble alli:al aliti:al alism:al fulli:ful fulness:ful lessli:less ousli:ous \
    ousness:ous entli:ent iviti:ive iveness:ive ogist:og ogi:og li";
const STEP_3: &str = "ational:ate tional:tion alize:al icate:ic iciti:ic ical:ic ful ness ative";
const STEP_4: &str = "ement ment ent ant ance ence able ible ate ive ize iti al ism ion er ic ous";
/// R1 begins after these, where the usual rule would merge unrelated words.
const BEGINNINGS: &str = "arsen commun emerg gener inter later organ past univers";

/// Stands for any character outside ASCII. No step looks closer at one, or moves it.
const FOREIGN: u8 = 0xff;

/// The stem of a word in lower case.
pub(super) fn stem(word: &str) -> String {
    if word.bytes().filter(|&byte| !is_continuation(byte)).count() < 3 {
        return word.into();
    }
    let bare = word.strip_prefix('\'').unwrap_or(word);
    let mut stem = Word::new(bare);
    match ending(word.as_bytes(), EXCEPTIONS) {
        Some(([], _, exception)) => stem.replace(0, exception),
        _ => {
            stem.drop_plural();
            stem.drop_tense();
            stem.drop_suffixes();
        }
    }
    let (mut typed, mut written) = (bare.chars(), String::new());
    for &letter in &stem.letters {
        let foreign = typed.next().filter(|_| letter == FOREIGN);
        written.push(foreign.unwrap_or(letter.to_ascii_lowercase().into()));
    }
    written
}

#[inline(never)]
fn is_vowel(letter: &u8) -> bool {
    matches!(letter, b'a' | b'e' | b'i' | b'o' | b'u' | b'y')
}

fn ends_in_short_syllable(letters: &[u8]) -> bool {
    match letters {
        [.., b'p', b'a', b's', b't'] => true,
        [vowel, last] => is_vowel(vowel) && !is_vowel(last),
        [.., b'w' | b'x' | b'Y'] => false,
        [.., first, vowel, last] => !is_vowel(first) && is_vowel(vowel) && !is_vowel(last),
        _ => false,
    }
}

/// Where the first consonant after a vowel ends, looking from `start`.
fn region(letters: &[u8], start: usize) -> usize {
    let found = (start + 1..letters.len()).find(|&at| is_vowel(&letters[at - 1]) && !is_vowel(&letters[at]));
    found.map_or(letters.len(), |at| at + 1)
}

/// The first ending of `table` that `letters` have: what stands before it, it, and what takes its place.
#[inline(never)]
fn ending<'a>(letters: &'a [u8], table: &'static str) -> Option<(&'a [u8], &'static [u8], &'static [u8])> {
    table.as_bytes().split(|&byte| byte == b' ').find_map(|entry| {
        let (old, new) = entry.split_at(entry.iter().take_while(|&&byte| byte != b':').count());
        Some((letters.strip_suffix(old)?, old, new.get(1..).unwrap_or_default()))
    })
}

fn is_one_of(letters: &[u8], table: &'static str) -> bool {
    matches!(ending(letters, table), Some(([], ..)))
}

struct Word {
    /// One byte for each character, with `Y` for a `y` that is a consonant.
    letters: Vec<u8>,
    r1: usize,
    r2: usize,
}

impl Word {
    fn new(word: &str) -> Self {
        let mut letters = Vec::new();
        for letter in word.chars() {
            letters.push(match letter {
                'y' if letters.last().is_none_or(is_vowel) => b'Y',
                '\0'..='\x7f' => letter as u8,
                _ => FOREIGN,
            });
        }
        let beginning = (4..8).find(|&end| is_one_of(letters.get(..end).unwrap_or_default(), BEGINNINGS));
        let r1 = beginning.unwrap_or(region(&letters, 0));
        Self { r1, r2: region(&letters, r1), letters }
    }

    #[inline(never)]
    fn replace(&mut self, start: usize, new: &[u8]) {
        self.letters.truncate(start);
        self.letters.extend_from_slice(new);
    }

    /// Steps 0 and 1a.
    fn drop_plural(&mut self) {
        if let Some((rest, ..)) = ending(&self.letters, "'s' 's '") {
            self.replace(rest.len(), b"");
        }
        match ending(&self.letters, "sses:ss ss:ss us:us ied:i ies:i s") {
            Some((rest @ ([] | [_]), _, b"i")) => self.replace(rest.len(), b"ie"),
            Some((rest, b"s", _)) if !rest.iter().rev().skip(1).any(is_vowel) => {}
            Some((rest, _, new)) => self.replace(rest.len(), new),
            None => {}
        }
    }

    /// Step 1b.
    fn drop_tense(&mut self) {
        let Some((rest, old, new)) = ending(&self.letters, "eedly:ee eed:ee edly ed ingly ing") else {
            return;
        };
        let (end, is_ing) = (rest.len(), old == b"ing");
        if !new.is_empty() {
            if end >= self.r1 && !is_one_of(rest, "succ proc exc") {
                self.replace(end, new);
            }
            return;
        }
        if !rest.iter().any(is_vowel) || is_ing && is_one_of(rest, "even cann inn earr herr out") {
            return;
        }
        match rest {
            [first, b'y'] if is_ing && !is_vowel(first) => self.replace(1, b"ie"),
            _ if ending(rest, "at bl iz").is_some() => self.replace(end, b"e"),
            [b'a' | b'e' | b'o', one, two] if one == two => self.replace(end, b""),
            _ if ending(rest, "bb dd ff gg mm nn pp rr tt").is_some() => self.replace(end - 1, b""),
            _ if end == self.r1 && ends_in_short_syllable(rest) => self.replace(end, b"e"),
            _ => self.replace(end, b""),
        }
    }

    /// Steps 1c to 5.
    fn drop_suffixes(&mut self) {
        if let [_, .., before, last @ (b'y' | b'Y')] = &mut self.letters[..]
            && !is_vowel(before)
        {
            *last = b'i';
        }
        let Self { r1, r2, .. } = *self;
        for (table, region) in [(STEP_2, r1), (STEP_3, r1), (STEP_4, r2), ("e l", r1)] {
            let Some((rest, old, new)) = ending(&self.letters, table) else { continue };
            let follows = |letters| ending(rest, letters).is_some();
            let is_allowed = match old {
                b"ogi" => follows("l"),
                b"li" => follows("c d e g h k m n r t"),
                b"ative" => rest.len() >= r2,
                b"ion" => follows("s t"),
                b"e" => rest.len() >= r2 || !ends_in_short_syllable(rest),
                b"l" => rest.len() >= r2 && follows("l"),
                _ => true,
            };
            if is_allowed && rest.len() >= region {
                self.replace(rest.len(), new);
            }
        }
    }
}

#[cfg(all(test, feature = "languages"))]
mod tests {
    use super::*;

    fn assert_as_snowball(word: &str) {
        assert_eq!(stem(word), frostem::Stemmer::new(frostem::Algorithm::English).stem(word), "{word}");
    }

    #[test]
    fn agrees_with_snowball_on_the_manual() {
        let text = [include_str!("../../docs/sources.md"), include_str!("../../docs/api.md")].concat();
        text.to_lowercase().split(|c: char| !c.is_alphabetic() && c != '\'').for_each(assert_as_snowball);
    }

    #[test]
    fn agrees_with_snowball_on_any_chain_of_letters_and_endings() {
        let others = "a b c d e f g h i k l m n o p r s t u w x y z é 語 1 ' 's s sses us ied ies eed eedly ed \
            edly ing ingly succ proc exc even cann inn earr herr out at bl iz bb dd ff gg ll mm nn pp rr tt";
        let tables = [EXCEPTIONS, STEP_2, STEP_3, STEP_4, BEGINNINGS, others, others, others].join(" ");
        let parts: Vec<_> = tables.split([' ', ':']).collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500_000 {
            let chain = (0..random.usize(1..6)).map(|_| parts[random.usize(..parts.len())]);
            assert_as_snowball(&chain.collect::<String>());
        }
    }
}
