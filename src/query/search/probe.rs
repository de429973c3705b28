//! One way in which a word of the query may stand in a text.
//!
//! A probe is a pattern, which any engine can find, and a test of the text around each match, which
//! gives its *quality*. The forms of `policies` are the matches of `polic` that start a word with
//! the stem `polici`.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

use super::weights;
use crate::language::Language;
use crate::query::Folds;
use crate::query::letters::{Boundary, boundary, is_word};
use crate::query::pattern::{Pattern, first_char, marks_len};
use crate::query::prefilter::Prefilter;
use crate::utf8::is_continuation;

/// Bytes on either side of a match that are read to judge it: enough for any ending or prefix.
pub(crate) const CONTEXT: u32 = 40;
/// A space parts a word only with this many folded bytes before it and after it. Short words make chance
/// pairs, as `notable` makes `no table`.
pub(crate) const AROUND_SPACE: [usize; 2] = [3, 2];
/// How many words a probe remembers having stemmed.
const KNOWN_FORMS: usize = 24;

/// How well a match stands for the word that was typed. 0 is no match.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Quality(pub(super) u8);

impl Quality {
    /// That of a match that starts in the middle of a word, and of no other.
    pub(crate) const MIDDLE: Self = Self(1);
    /// That of the whole word as typed.
    const WHOLE: Self = Self(254);
    /// That of the same at the start of a line.
    pub(crate) const OPENS_LINE: Self = Self(255);

    /// `share` is at most 1.
    pub(crate) fn new(share: f32) -> Self {
        Self((share * f32::from(Self::WHOLE.0)) as u8).max(Self(Self::MIDDLE.0 + 1))
    }

    /// What it is worth beside the whole word as typed.
    #[inline(always)]
    pub(crate) fn share(self) -> f32 {
        f32::from(self.0.min(Self::WHOLE.0)) * (1.0 / f32::from(Self::WHOLE.0))
    }

    /// Whether such a match in running text says so little that one in a page is as good as many.
    #[inline(always)]
    pub(crate) fn is_weak(self) -> bool {
        self.share() < weights::WEAK
    }
}

/// Which matches count.
#[derive(Clone)]
pub(crate) enum Test<'a> {
    /// All of them.
    Substring,
    /// Those that start a word or a part of one.
    Start,
    /// Those that end one too.
    Parts,
    /// Those that are a whole word.
    Whole,
    /// Those that are whole words, parted where the typed one is not.
    Parted,
    /// Those in a word that has this stem.
    Form(Language<'a>, Pattern<'a>),
}

pub(crate) struct Probe<'a> {
    pub(crate) folds: &'a Folds,
    pub(crate) pattern: Pattern<'a>,
    pub(crate) test: Test<'a>,
    /// What a match must spell to be as typed.
    pub(crate) typed: &'a str,
    /// The most quality that a match can have.
    ceiling: f32,
    /// For the last part of a qualified name, the part before it.
    pub(crate) owner: Option<Box<Probe<'a>>>,
    /// Whether a match may start after a prefix, in the middle of its word.
    pub(crate) has_prefixes: bool,
    prefilter: Prefilter,
    forms: RefCell<Vec<(String, bool)>>,
}

impl<'a> Probe<'a> {
    pub(crate) fn new(
        folds: &'a Folds,
        pattern: Pattern<'a>,
        test: Test<'a>,
        typed: &'a str,
        ceiling: f32,
    ) -> Self {
        Self {
            has_prefixes: matches!(test, Test::Form(language, _) if language.has_prefixes()),
            prefilter: Prefilter::of(&pattern),
            folds,
            pattern,
            test,
            typed,
            ceiling,
            owner: None,
            forms: RefCell::default(),
        }
    }

    /// Whether its pattern spells the whole word, and not a root.
    pub(crate) fn is_name(&self) -> bool {
        !matches!(self.test, Test::Form(..))
    }

    /// What a match at `range` of `text` covers, and its quality, if it counts.
    fn judge(&self, text: &[u8], range: Range<usize>) -> Option<(Range<usize>, Quality)> {
        let boundary = |at: usize| boundary(text, at, self.folds);
        let is_cut = |&at: &usize| text.get(at).is_none_or(|&byte| !is_continuation(byte));
        let stops = |&at: &usize| is_cut(&at) && boundary(at) > Boundary::None;
        let Range { mut start, mut end } = range;
        if end < text.len() && !text[end].is_ascii() {
            end += marks_len(&text[end..], self.folds);
        }
        if self.has_prefixes {
            start = (start.saturating_sub(CONTEXT as usize / 2)..=start).rfind(stops)?;
        }
        let before = boundary(start);
        if before == Boundary::None {
            return matches!(self.test, Test::Substring).then_some((start..end, Quality::MIDDLE));
        }
        let furthest = text.len().min(end + CONTEXT as usize - 4);
        let stop = (end..furthest).find(stops).unwrap_or(furthest);
        let mut share = self.ceiling;
        if let Test::Form(language, stem) = &self.test {
            let root = (end - start).min(self.typed.len());
            share *= likeness(&text[start..start + root], &self.typed.as_bytes()[..root]);
            end = stop;
            self.is_form(&text[start..end], *language, stem).then_some(())?;
        } else {
            share *= likeness(&text[start..end], self.typed.as_bytes());
        }
        let is_whole = before == Boundary::Word && boundary(stop) == Boundary::Word;
        let counts = match self.test {
            Test::Parts => end == stop,
            Test::Whole => end == stop && is_whole,
            Test::Parted => end == stop && is_whole && is_parted(&text[start..end], self.folds),
            _ => true,
        };
        counts.then_some(())?;
        if !is_whole {
            share *= weights::PART;
        }
        if end < stop {
            share *= weights::PREFIX * (end - start) as f32 / (stop - start) as f32;
        }
        let opens_line = share == 1.0 && start > 0 && text[start - 1] == b'\n';
        Some((start..end, if opens_line { Quality::OPENS_LINE } else { Quality::new(share) }))
    }

    fn is_form(&self, word: &[u8], language: Language, stem: &Pattern) -> bool {
        let folds = self.folds;
        let word = core::str::from_utf8(word).unwrap_or_default();
        let mut forms = self.forms.borrow_mut();
        if let Some((_, is_form)) = forms.iter().find(|(known, _)| known == word) {
            return *is_form;
        }
        let own = Pattern::new(&stem_of(word, language, self.folds), Some(folds));
        let is_form = own.is_ok_and(|own| own.same_as(stem));
        if forms.len() == KNOWN_FORMS {
            forms.clear();
        }
        forms.push((word.into(), is_form));
        is_form
    }

    /// The first match that counts and starts in `starts` of `text`.
    pub(crate) fn find(&self, text: &[u8], mut starts: Range<usize>) -> Option<(Range<usize>, Quality)> {
        while !starts.is_empty() {
            // The prefilter tests pairs of bytes, which leaves the last position for the pattern to try.
            let skipped = self.prefilter.find(&text[starts.clone()]);
            let start = skipped.map_or(starts.end - 1, |skipped| starts.start + skipped);
            let end = self.pattern.match_at(text, start);
            if let found @ Some(_) = end.and_then(|end| self.judge(text, start..end)) {
                return found;
            }
            starts.start = start + 1;
        }
        None
    }

    /// Whether `text` has a match that counts.
    pub(crate) fn is_in(&self, text: &[u8]) -> bool {
        self.find(text, 0..text.len()).is_some()
    }
}

/// Whether `text` is parted, and by no space that is likely to be there by chance.
pub(crate) fn is_parted(text: &[u8], folds: &Folds) -> bool {
    let (mut least, mut len, mut is_parted) = (AROUND_SPACE[0], 0, false);
    for c in core::str::from_utf8(text).unwrap_or_default().chars() {
        is_parted |= matches!(c, ' ' | '\n' | '-' | '_');
        match c {
            ' ' | '\n' if len < least => return false,
            ' ' | '\n' => (least, len) = (AROUND_SPACE[1], 0),
            '-' | '_' => {}
            _ => folds.fold(c).to().iter().for_each(|c| len += c.len_utf8()),
        }
    }
    is_parted && len >= least
}

/// The stem of a word, or of a name's parts with nothing between them. Without a stemmer, the word.
pub(crate) fn stem_of(word: &str, language: Language, folds: &Folds) -> String {
    let mut letters = String::new();
    letters.extend(word.chars().filter(|&c| matches!(c, '\'' | '’') || c != '_' && is_word(c, folds)));
    language.stem(&letters).unwrap_or(letters)
}

/// The share of its quality that a match keeps for how it is spelled.
fn likeness(found: &[u8], typed: &[u8]) -> f32 {
    // Beyond ASCII the reader cannot tell a capital from an accent, so it takes the first letter for one.
    let first = first_char(typed).filter(|c| c.len_utf8() < typed.len()).map_or(0, char::len_utf8);
    let (found_rest, typed_rest) = (found.get(first..).unwrap_or_default(), &typed[first..]);
    if found == typed {
        1.0
    } else if found.eq_ignore_ascii_case(typed) || first > 1 && found_rest == typed_rest {
        weights::OTHER_CASE
    } else if found.iter().any(u8::is_ascii_whitespace)
        && !typed.iter().any(|byte| matches!(byte, b' ' | b'-'))
    {
        weights::AS_PROSE
    } else {
        weights::OTHER_SPELLING
    }
}
