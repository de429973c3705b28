//! What loose search knows of a language: its word forms and its function words.
//!
//! Two words are forms of each other when they have the same *stem*, as Snowball's stemmers give it.
//! An index holds no stems. A search looks in the text for the stem's *root*, a piece that the forms
//! share, and stems each word that it finds there.
//!
//! The command and the builder hold every language. A wasm reader holds English, and asks a *piece*
//! for any other: a small module of its own, which the client loads if the index has that language.
//! With no features the crate has English alone.

mod english;
#[cfg(feature = "languages")]
mod function_words;
#[cfg(feature = "pieces")]
mod piece;
#[cfg(any(not(feature = "languages"), test))]
mod porter;
mod roots;
#[cfg(feature = "languages")]
mod stemmers;
#[cfg(all(test, feature = "cli"))]
mod tests;

use alloc::borrow::Cow;
use alloc::string::String;

/// Anything longer is no word, and is not stemmed. Tamil takes three bytes for a letter.
const LONGEST_WORD_BYTES: usize = 128;
/// Room for a piece's longest answer, which is its function words.
#[cfg(any(feature = "pieces", all(test, feature = "cli")))]
const ANSWER_BYTES: usize = 2048;

/// A language, by the primary subtag of its name in lower case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Language<'a>(pub(crate) &'a str);

impl Language<'_> {
    /// That of a page which declares none.
    pub(crate) const ENGLISH: Language<'static> = Language("en");

    /// What the forms of `word` share, in lower case. `None` where the language has no stemmer.
    pub(crate) fn stem(self, word: &str) -> Option<String> {
        if word.is_empty() || word.len() > LONGEST_WORD_BYTES {
            return None;
        }
        let mut plain = String::new();
        for letter in word.chars() {
            plain.push(match letter {
                '’' | 'ʼ' => '\'',
                // Unicode's lower case is wrong for these two in Turkish.
                'I' if self.0 == "tr" => 'ı',
                'İ' => 'i',
                _ => letter.to_ascii_lowercase(),
            });
        }
        if self == Language::ENGLISH {
            #[cfg(feature = "languages")]
            return Some(stemmers::stem("en", &plain).into());
            #[cfg(not(feature = "languages"))]
            return Some(porter::stem(&plain));
        }
        ask(self.piece()?, &plain).filter(|stem| !stem.is_empty())
    }

    /// A piece of `stem` that nearly every form with that stem holds, once both are folded.
    pub(crate) fn root(self, stem: &str) -> &str {
        if self == Language::ENGLISH { english::root(stem) } else { roots::rule(self.0).root(stem) }
    }

    /// Whether a form may have letters before its root.
    pub(crate) fn has_prefixes(self) -> bool {
        roots::rule(self.0).has_prefixes
    }

    /// The words that carry grammar and no topic, in lower case and parted by single spaces.
    pub(crate) fn function_words(self) -> Cow<'static, str> {
        if self == Language::ENGLISH {
            return english::FUNCTION_WORDS.into();
        }
        self.piece().and_then(|piece| ask(piece, "")).unwrap_or_default().into()
    }

    /// The name of the piece that knows this language. English needs none.
    pub(crate) fn piece(self) -> Option<&'static str> {
        roots::find(self.0).map(|(piece, _)| piece)
    }

    /// The name of every piece.
    #[cfg(feature = "cli")]
    pub(crate) fn pieces() -> impl Iterator<Item = &'static str> {
        roots::pieces()
    }
}

/// A piece's answer: the stem of `word`, which may still have capitals outside ASCII, or for no word
/// the function words.
#[cfg(feature = "languages")]
fn ask(piece: &str, word: &str) -> Option<String> {
    Some(answer(piece, &word.to_lowercase()).into())
}

#[cfg(all(feature = "wasm", not(feature = "languages")))]
use crate::wasm::pieces::ask;

#[cfg(not(any(feature = "wasm", feature = "languages")))]
fn ask(_piece: &str, _word: &str) -> Option<String> {
    None
}

/// The same for a word in lower case, and empty where there is no answer. It is inlined, as is what it
/// calls, so that a piece's module holds its own language and no other.
#[cfg(feature = "languages")]
#[inline(always)]
fn answer<'a>(piece: &str, word: &'a str) -> Cow<'a, str> {
    if word.is_empty() { function_words::of(piece).into() } else { stemmers::stem(piece, word) }
}
