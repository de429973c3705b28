//! Snowball's stemmer for English, and for each piece that has one.

use std::borrow::Cow;

use frostem::{Algorithm, Stemmer};

/// The stem of a word in lower case. It is empty where there is no stemmer.
#[inline(always)]
pub(super) fn stem<'a>(piece: &str, word: &'a str) -> Cow<'a, str> {
    let algorithm = match piece {
        "ar" => Algorithm::Arabic,
        "ca" => Algorithm::Catalan,
        "cs" => Algorithm::Czech,
        "da" => Algorithm::Danish,
        "de" => Algorithm::German,
        "el" => Algorithm::Greek,
        "en" => Algorithm::English,
        "eo" => Algorithm::Esperanto,
        "es" => Algorithm::Spanish,
        "et" => Algorithm::Estonian,
        "eu" => Algorithm::Basque,
        "fa" => Algorithm::Persian,
        "fi" => Algorithm::Finnish,
        "fr" => Algorithm::French,
        "ga" => Algorithm::Irish,
        "hi" => Algorithm::Hindi,
        "hu" => Algorithm::Hungarian,
        "hy" => Algorithm::Armenian,
        "id" => Algorithm::Indonesian,
        "it" => Algorithm::Italian,
        "lt" => Algorithm::Lithuanian,
        "ne" => Algorithm::Nepali,
        // Snowball's other Dutch stemmer rewrites the inside of a fifth of all words, which leaves no root.
        "nl" => Algorithm::DutchPorter,
        "no" => Algorithm::Norwegian,
        "pl" => Algorithm::Polish,
        "pt" => Algorithm::Portuguese,
        "ro" => Algorithm::Romanian,
        "ru" => Algorithm::Russian,
        "sr" => Algorithm::Serbian,
        "st" => Algorithm::Sesotho,
        "sv" => Algorithm::Swedish,
        "ta" => Algorithm::Tamil,
        "tr" => Algorithm::Turkish,
        "uk" => Algorithm::Ukrainian,
        "yi" => Algorithm::Yiddish,
        _ => return "".into(),
    };
    let stem = Stemmer::new(algorithm).stem(word);
    if piece == "sr" && word.starts_with(|letter| CYRILLIC.contains(letter)) {
        return in_cyrillic(&stem).into();
    }
    stem
}

/// Serbian's two alphabets, letter for letter. The last three are written as pairs in the Latin one.
const CYRILLIC: &str = "абвгдђежзијклмнопрстћуфхцчшљњџ";
const LATIN: &str = "abvgdđežzijklmnoprstćufhcčš";

/// The Serbian stemmer answers in Latin letters, which a Cyrillic page does not hold.
fn in_cyrillic(stem: &str) -> String {
    let mut written = String::new();
    for latin in stem.chars() {
        let found = LATIN.chars().zip(CYRILLIC.chars()).find(|&(each, _)| each == latin);
        let letter = found.map_or(latin, |(_, cyrillic)| cyrillic);
        match (written.pop(), letter) {
            (Some('л'), 'ј') => written.push('љ'),
            (Some('н'), 'ј') => written.push('њ'),
            (Some('д'), 'ж') => written.push('џ'),
            (before, _) => written.extend(before.into_iter().chain([letter])),
        }
    }
    written
}
