//! What loose search knows of a language: its word forms and its function words.

use alloc::borrow::Cow;
use alloc::string::String;

/// A language, by the primary subtag of its name in lower case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Language<'a>(pub(crate) &'a str);

impl Language<'_> {
    /// That of a page which declares none.
    pub(crate) const ENGLISH: Language<'static> = Language("en");

    /// What the forms of `word` share, in lower case. `None` where the language has no stemmer.
    pub(crate) fn stem(self, word: &str) -> Option<String> {
        #[cfg(any(feature = "build", feature = "wasm"))]
        if self == Language::ENGLISH {
            let stemmer = frostem::Stemmer::new(frostem::Algorithm::English);
            return Some(stemmer.stem(&word.to_ascii_lowercase()).into_owned());
        }
        _ = word;
        None
    }

    /// A piece of `stem` that every form with that stem holds, once both are folded.
    pub(crate) fn root(self, stem: &str) -> &str {
        stem.char_indices().skip(2).last().map_or(stem, |(last, _)| &stem[..last])
    }

    /// Whether a form may have letters before its root.
    pub(crate) fn has_prefixes(self) -> bool {
        false
    }

    /// The words that carry grammar and no topic, in lower case and parted by single spaces.
    pub(crate) fn function_words(self) -> Cow<'static, str> {
        if self != Language::ENGLISH {
            return "".into();
        }
        "a about am an and any are as at be been being but by can could did do does for from had has have how i \
         if in into is it its me must my of on or our should so some such than that the their them then there \
         these they this those to was we were what when where which who why will with would you your"
            .into()
    }
}
