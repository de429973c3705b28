//! One way in which a word of the query may stand in a text.
//!
//! A probe is a pattern, which any engine can find, and a test of the text around each match, which
//! gives its *quality*. The forms of `policies` are the matches of `polic` that start a word with
//! the stem `polici`.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::{ControlFlow, Range};

use super::letters::{Boundary, boundary, is_word};
use super::weights;
use crate::error::Result;
use crate::language::Language;
use crate::ordinal::RevisionId;
use crate::query::Corpus;
use crate::query::matcher::Matcher;
use crate::query::openings::Openings;
use crate::query::pattern::{Pattern, first_char, marks_len};

/// Bytes on either side of a match that are read to judge it: enough for any ending or prefix.
const CONTEXT: u32 = 40;
/// Nobody types a longer word.
const LONGEST_LISTED: usize = 64;
/// Little is read at first, since a reading often stops early.
const FIRST_PIECE: u32 = 192;
const LAST_PIECE: u32 = 1 << 15;
/// How many words a probe remembers having stemmed.
const KNOWN_FORMS: usize = 24;

/// How well a match stands for the word that was typed. 0 is no match.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Quality(pub(super) u8);

impl Quality {
    /// That of a match that starts in the middle of a word, and of no other.
    pub(super) const MIDDLE: Self = Self(1);
    /// That of the whole word as typed.
    const WHOLE: Self = Self(254);
    /// That of the same at the start of a line.
    pub(super) const OPENS_LINE: Self = Self(255);

    /// `share` is at most 1.
    pub(super) fn new(share: f32) -> Self {
        Self((share * f32::from(Self::WHOLE.0)) as u8).max(Self(Self::MIDDLE.0 + 1))
    }

    /// What it is worth beside the whole word as typed.
    #[inline(always)]
    pub(super) fn share(self) -> f32 {
        f32::from(self.0.min(Self::WHOLE.0)) * (1.0 / f32::from(Self::WHOLE.0))
    }

    /// Whether such a match in running text says so little that one in a page is as good as many.
    #[inline(always)]
    pub(super) fn is_weak(self) -> bool {
        self.share() < weights::WEAK
    }
}

/// Which matches count.
#[derive(Clone)]
pub(super) enum Test<'a> {
    /// All of them.
    Substring,
    /// Those that start a word or a part of one.
    Start,
    /// Those that are a whole word.
    Whole,
    /// Those in a word that has this stem.
    Form(Language<'a>, Pattern<'a>),
}

pub(super) struct Probe<'a> {
    pub(super) matcher: Matcher<'a>,
    test: Test<'a>,
    /// What a match must spell to be as typed.
    pub(super) typed: &'a str,
    /// The most quality that a match can have.
    ceiling: f32,
    /// For the last part of a qualified name, the part before it.
    pub(super) owner: Option<Pattern<'a>>,
    has_prefixes: bool,
    openings: Openings,
    forms: RefCell<Vec<(String, bool)>>,
}

/// Takes a match's range, quality and bytes. It may break with an offset.
type Visit<'v> = &'v mut dyn FnMut(Range<u32>, Quality, &[u8]) -> ControlFlow<u32>;

impl<'a> Probe<'a> {
    pub(super) fn new(
        corpus: &'a Corpus,
        pattern: Pattern<'a>,
        test: Test<'a>,
        typed: &'a str,
        ceiling: f32,
    ) -> Result<Self> {
        Ok(Self {
            has_prefixes: matches!(test, Test::Form(language, _) if language.has_prefixes()),
            openings: Openings::of(&pattern),
            matcher: Matcher::of(corpus, pattern)?,
            test,
            typed,
            ceiling,
            owner: None,
            forms: RefCell::default(),
        })
    }

    /// Whether its pattern spells the whole word, and not a root.
    pub(super) fn is_name(&self) -> bool {
        !matches!(self.test, Test::Form(..))
    }

    /// Whether every match of its pattern counts.
    pub(super) fn takes_any(&self) -> bool {
        matches!(self.test, Test::Substring)
    }

    /// Whether `text` is all or part of one word, so that a directory of words has it.
    pub(super) fn is_within_word(&self, text: &[u8]) -> bool {
        let is_word = |c: char| is_word(c, &self.matcher.corpus.folds);
        core::str::from_utf8(text).is_ok_and(|text| text.chars().all(is_word))
    }

    /// Whether a directory is to be asked for its matches within words. Scanning the list for a long
    /// pattern could take its length at every byte.
    pub(super) fn is_listed(&self) -> bool {
        self.typed.len() <= LONGEST_LISTED
            && self.matcher.spellings.iter().any(|own| self.is_within_word(&own.bytes))
    }

    /// What a match at `range` of `text` covers, and its quality, if it counts.
    fn judge(&self, text: &[u8], range: Range<usize>) -> Option<(Range<usize>, Quality)> {
        let boundary = |at: usize| boundary(text, at, &self.matcher.corpus.folds);
        let is_cut = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
        let stops = |&at: &usize| is_cut(&at) && boundary(at) > Boundary::None;
        let Range { mut start, mut end } = range;
        if end < text.len() && !text[end].is_ascii() {
            end += marks_len(&text[end..], &self.matcher.corpus.folds);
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
        if matches!(self.test, Test::Whole) && !(is_whole && end == stop) {
            return None;
        }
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
        let folds = &self.matcher.corpus.folds;
        let word = core::str::from_utf8(word).unwrap_or_default();
        let mut forms = self.forms.borrow_mut();
        if let Some((_, is_form)) = forms.iter().find(|(known, _)| known == word) {
            return *is_form;
        }
        let own = Pattern::new(&stem_of(word, language, self.matcher.corpus), Some(folds));
        let is_form = own.is_ok_and(|own| own.same_as(stem));
        if forms.len() == KNOWN_FORMS {
            forms.clear();
        }
        forms.push((word.into(), is_form));
        is_form
    }

    /// The first match that counts and starts in `starts` of `text`.
    pub(super) fn find(&self, text: &[u8], mut starts: Range<usize>) -> Option<(Range<usize>, Quality)> {
        while !starts.is_empty() {
            // The openings are pairs of bytes, which leaves the last place for the pattern to try.
            let skipped = self.openings.find(&text[starts.clone()]);
            let start = skipped.map_or(starts.end - 1, |skipped| starts.start + skipped);
            let end = self.matcher.pattern.match_at(text, start);
            if let found @ Some(_) = end.and_then(|end| self.judge(text, start..end)) {
                return found;
            }
            starts.start = start + 1;
        }
        None
    }

    /// Visits in order the matches that count and start in `starts` of `revision`, until `visit` breaks.
    /// `text` is room to read into.
    pub(super) fn read(
        &self,
        revision: RevisionId,
        mut starts: Range<u32>,
        text: &mut Vec<u8>,
        visit: Visit,
    ) -> ControlFlow<u32> {
        let mut piece = FIRST_PIECE;
        while !starts.is_empty() {
            let (from, end) = (starts.start.saturating_sub(CONTEXT), starts.end.min(starts.start + piece));
            self.matcher.corpus.extract(revision, from..end + self.matcher.longest as u32 + CONTEXT, text);
            let mut within = (starts.start - from) as usize..text.len().min((end - from) as usize);
            while let Some((found, quality)) = self.find(text, within.clone()) {
                visit(from + found.start as u32..from + found.end as u32, quality, &text[found.clone()])?;
                within.start = found.end;
            }
            (starts.start, piece) = (end.max(from + within.start as u32), LAST_PIECE.min(4 * piece));
        }
        ControlFlow::Continue(())
    }
}

/// The stem of a word, or of a name's parts with nothing between them. Without a stemmer, the word.
pub(super) fn stem_of(word: &str, language: Language, corpus: &Corpus) -> String {
    let mut letters = String::new();
    letters
        .extend(word.chars().filter(|&c| matches!(c, '\'' | '’') || c != '_' && is_word(c, &corpus.folds)));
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
