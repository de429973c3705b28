//! Turns a query into *terms*: its distinct words in one language, each with the probes that find it.
//!
//! A plain search requires every word, and looks for it as a substring. A loose search also gives each word a
//! [`Role`], so that `the` need not occur, and adds a [`Probe`] for each other way in which a page may have
//! it:
//!
//! | Typed | Also finds | By |
//! | --- | --- | --- |
//! | `fire()` | `fire` | Dropping the punctuation around it |
//! | `maxRetries` | `max_retries` | A *joint* between its parts, which matches any joiner or none |
//! | `warmup` | `warm-up` | A *parting* between every two letters |
//! | `policies` | `policy` | Its root, in a word that has the same stem |
//! | `Kiln.fire` | The heading `fire` | Its last name, where the anchor or the title has the *owner* `Kiln` |
//!
//! The last word of a Korean query also gets the words that it may become as [typing](hangul) goes on.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::probe::{Probe, Test, stem_of};
use super::word_set::WordSet;
use super::words::Word;
use super::{hangul, unspaced, weights};
use crate::error::Result;
use crate::language::Language;
use crate::limits;
use crate::query::Folds;
use crate::query::letters::{Boundary, boundary, is_unspaced, is_word, trimmed};
use crate::query::pattern::{JOINT, PARTING, Pattern};

/// A longer word was pasted, and is looked for only as it is.
const LONGEST_LOOSE: usize = 160;
/// Only this many words of a query get further probes, since each probe may cost a reading of the version.
const MOST_LOOSENED: usize = 32;
/// How many strings are looked up, in all, to cut a query that has no spaces.
const MOST_LOOKED_UP: u32 = 400;

/// Whether `c` ends a sentence or a call, and says nothing of how the word is spelled in a page.
fn is_idle_punctuation(c: char) -> bool {
    matches!(c, '?' | '!' | '.' | ',' | ';' | ':' | '(' | ')' | '¿' | '¡' | '？' | '！' | '؟' | '،' | '।')
}

/// What it means for a page to lack a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// No page may lack it.
    Required,
    /// A page may lack it, if few have every word.
    Counted,
    /// A function word, or stop word, such as `the`. It ranks and is marked only beside its neighbours in the
    /// query.
    Function,
}

pub(crate) struct Term<'a> {
    /// Where the query first has it, without the punctuation that is optional.
    pub(crate) range: Range<usize>,
    /// That range of the query.
    pub(crate) bare: &'a str,
    pub(crate) role: Role,
    /// Which of the query's words it is.
    pub(crate) words: WordSet,
    /// The first is for the word as typed.
    pub(crate) probes: Vec<Probe<'a>>,
    /// How many pages have it, where each counts by the quality of its best match.
    pub(crate) document_frequency: f32,
}

/// What reading a query asks of the pages that are searched.
pub(crate) trait Lexicon {
    /// How many of them have a match of `probe`.
    fn document_frequency(&self, probe: &Probe) -> Result<u32>;

    /// Whether it may have one in any version.
    fn occurs(&self, probe: &Probe) -> Result<bool>;
}

/// How a query is read.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub(crate) folds: &'a Folds,
    pub(crate) query: &'a str,
    pub(crate) exact: bool,
    pub(crate) loose: bool,
    pub(crate) language: Language<'a>,
}

impl<'a> Reading<'a> {
    fn pattern(&self, text: &str) -> Result<Pattern<'a>> {
        Pattern::new(text, (!self.exact).then_some(self.folds))
    }

    fn probe(&self, text: &'a str, test: Test<'a>) -> Result<Probe<'a>> {
        Ok(Probe::new(self.folds, self.pattern(text)?, test, text, 1.0))
    }

    fn is_letter(&self, c: char) -> bool {
        c != '_' && is_word(c, self.folds) || is_unspaced(c) || matches!(c, 'ㄱ'..='ㅎ')
    }

    /// `range` without the punctuation around it, unless that is what tells it apart, as in `C++`.
    fn bare(&self, range: Range<usize>) -> Range<usize> {
        let (bare, _) = trimmed(self.query, range.clone(), &|c| self.is_letter(c));
        if (bare.len() > 1 || self.is_idle(&range, &bare)) && self.pattern(&self.query[bare.clone()]).is_ok()
        {
            bare
        } else {
            range
        }
    }

    /// Whether all that `range` has around `bare` is [idle punctuation](is_idle_punctuation).
    fn is_idle(&self, range: &Range<usize>, bare: &Range<usize>) -> bool {
        let is_idle = |range| trimmed(self.query, range, &|c| !is_idle_punctuation(c)).1 == 0;
        // A dot or a colon in front is part of a name, as in `.env`.
        let is_named = matches!(self.query.as_bytes()[range.start..bare.start], [.., b'.' | b':']);
        !is_named && is_idle(range.start..bare.start) && is_idle(bare.end..range.end)
    }

    /// The query's `words` in order, each with its role. One without spaces may come in several pieces.
    fn roles(&self, words: &[Word], lexicon: &dyn Lexicon) -> Result<Vec<(Range<usize>, Role)>> {
        let listed = if self.loose { self.language.function_words() } else { "".into() };
        let function_words = Pattern::new(&[" ", &listed, " "].concat(), Some(self.folds))?;
        let (mut roles, mut looked_up) = (Vec::new(), 0);
        let document_frequency = &mut |text: &str| {
            looked_up += 1;
            if looked_up > MOST_LOOKED_UP {
                Ok(1)
            } else {
                lexicon.document_frequency(&self.probe(text, Test::Substring)?)
            }
        };
        for word in words {
            if word.is_phrase || !self.loose || word.range.len() > LONGEST_LOOSE {
                roles.push((
                    word.range.clone(),
                    if self.loose && !word.is_phrase { Role::Counted } else { Role::Required },
                ));
                continue;
            }
            for (piece, is_function) in
                unspaced::pieces(&self.query[word.range.clone()], &listed, document_frequency)?
            {
                let range = word.range.start + piece.start..word.range.start + piece.end;
                if self.pattern(&self.query[range.clone()]).is_err() {
                    continue;
                }
                let bare = self.bare(range.clone());
                let text = &self.query[bare.clone()];
                let spaced = Pattern::new(&[" ", text, " "].concat(), Some(self.folds))?;
                let is_listed = self.is_idle(&range, &bare) && function_words.contains(&spaced);
                // Punctuation between the words of a sentence is none of them.
                let is_stop = |c: char| {
                    c.len_utf8() == text.len()
                        && (is_idle_punctuation(c) || matches!(c, '-' | '–' | '—' | '&'))
                };
                let is_stop = text.chars().next().is_some_and(is_stop);
                roles.push((
                    range,
                    if is_function || is_listed || is_stop { Role::Function } else { Role::Counted },
                ));
            }
            limits::within(roles.len(), limits::QUERY_WORDS, "words in a query")?;
        }
        if roles.iter().all(|(_, role)| *role == Role::Function) {
            roles.iter_mut().for_each(|(_, role)| *role = Role::Counted);
        }
        Ok(roles)
    }

    /// The terms of the query's `words`.
    pub(crate) fn terms(&self, words: &[Word], lexicon: &dyn Lexicon) -> Result<Vec<Term<'a>>> {
        let roles = self.roles(words, lexicon)?;
        let (mut terms, mut loosened) = (Vec::<Term>::new(), 0);
        for (index, (range, role)) in roles.iter().cloned().enumerate() {
            let words = WordSet::only(index);
            let bare = if role == Role::Required { range.clone() } else { self.bare(range.clone()) };
            let text = &self.query[if role == Role::Function { bare.clone() } else { range.clone() }];
            let pattern = self.pattern(text)?;
            let is_same = |term: &&mut Term| term.role == role && term.probes[0].pattern.same_as(&pattern);
            if let Some(term) = terms.iter_mut().find(is_same) {
                term.words = term.words | words;
                continue;
            }
            let test = if role == Role::Function { Test::Whole } else { Test::Substring };
            let mut probes = alloc::vec![Probe::new(self.folds, pattern, test, text, 1.0)];
            if role == Role::Counted && range.len() <= LONGEST_LOOSE && loosened < MOST_LOOSENED {
                loosened += 1;
                let ceiling = if range == bare {
                    1.0
                } else if self.is_idle(&range, &bare) {
                    weights::WITHOUT_STOP
                } else {
                    weights::WITHOUT_PUNCTUATION
                };
                self.loosen(
                    &self.query[bare.clone()],
                    ceiling,
                    (index + 1 == roles.len()).then_some(lexicon),
                    &mut probes,
                )?;
            }
            terms.push(Term {
                bare: &self.query[bare.clone()],
                range: bare,
                role,
                words,
                probes,
                document_frequency: 0.0,
            });
        }
        Ok(terms)
    }

    /// Adds the probes for all the other ways in which a page may have `word`. The query's last word may be
    /// unfinished, and comes with a lexicon of its `endings`.
    fn loosen(
        &self,
        word: &'a str,
        ceiling: f32,
        endings: Option<&dyn Lexicon>,
        probes: &mut Vec<Probe<'a>>,
    ) -> Result<()> {
        let joined = self.joined(word)?;
        let mut add = |pattern: Pattern<'a>, test: Test<'a>, typed: &'a str, share: f32, owner| {
            let is_known = |known: &Probe| known.is_name() && known.pattern.same_as(&pattern);
            if matches!(test, Test::Form(..)) || !probes.iter().any(is_known) {
                let mut probe = Probe::new(self.folds, pattern, test, typed, ceiling * share);
                probe.owner = owner;
                probes.push(probe);
            }
        };
        // Two letters joined in any way are in every page.
        let is_name = trimmed(word, 0..word.len(), &|c| self.is_letter(c)).1 > 2;
        add(if is_name { joined.clone() } else { self.pattern(word)? }, Test::Start, word, 1.0, None);
        if let Some((owner, member)) = qualified(word)
            && let (Ok(owner), Ok(pattern)) = (self.probe(owner, Test::Parts), self.joined(member))
        {
            add(pattern, Test::Start, member, 1.0, Some(Box::new(owner)));
        }
        let Pattern::Folded(chars, folds) = joined else { return Ok(()) };
        for completion in if endings.is_some() { hangul::completions(word) } else { Vec::new() } {
            if let Some(lexicon) = endings
                && lexicon.occurs(&self.probe(&completion, Test::Start)?)?
            {
                add(self.pattern(&completion)?, Test::Start, word, 1.0, None);
            }
        }

        let is_spaced = chars.iter().all(|&c| matches!(c, JOINT | '\'') || is_word(c, folds));
        let stem = stem_of(word, self.language, folds);
        // `it's` is no form of `it`.
        let is_name = is_name && (stem.len() > 2 || !chars.contains(&'\''));
        let (true, Ok(Pattern::Folded(root, _))) =
            (is_spaced && is_name, self.pattern(self.language.root(&stem)))
        else {
            return Ok(());
        };
        let form = Test::Form(self.language, self.pattern(&stem)?);
        let letters = chars.iter().filter(|&&c| c != JOINT).count();
        if letters < chars.len() {
            // The name's last part may have another ending.
            let ending = letters.saturating_sub(root.len());
            let last_part = chars.iter().rev().take_while(|&&c| c != JOINT).count();
            let kept = chars.len() - ending.min(last_part.saturating_sub(1));
            add(Pattern::Folded(chars[..kept].into(), folds), form, word, weights::OTHER_FORM, None);
            return Ok(());
        }
        add(Pattern::Folded(root, folds), form, word, weights::OTHER_FORM, None);
        // `warmup` may be `warm-up`.
        let mut parted = alloc::vec![PARTING; 2 * letters - 1];
        (0..letters).for_each(|index| parted[2 * index] = chars[index]);
        add(Pattern::Folded(parted, folds), Test::Parted, word, 1.0, None);
        Ok(())
    }

    /// The pattern of `word` with a joint wherever two of its parts meet, in place of what joins them.
    fn joined(&self, word: &str) -> Result<Pattern<'a>> {
        let folds = self.folds;
        let Pattern::Folded(..) = self.pattern(word)? else { return self.pattern(word) };
        let (mut chars, mut joiner) = (Vec::new(), String::new());
        for (at, c) in word.char_indices() {
            let fold = folds.fold(c);
            if matches!(fold.to(), ['_' | '-' | '.' | ':' | '/' | '\\' | '–']) || c == '>' && joiner == "-"
            {
                joiner.push(c);
                continue;
            }
            // The dot of a number joins no parts.
            let is_number = c.is_ascii_digit() && chars.last().is_some_and(char::is_ascii_digit);
            let is_joint = if joiner.is_empty() {
                boundary(word.as_bytes(), at, folds) == Boundary::Part
            } else {
                !is_number && self.is_letter(c) && chars.last().is_some_and(|&last| self.is_letter(last))
            };
            if is_joint {
                chars.push(JOINT);
            } else {
                chars.extend(joiner.chars());
            }
            chars.extend(fold.to().iter().map(char::to_ascii_lowercase));
            joiner.clear();
        }
        chars.extend(joiner.chars());
        Ok(Pattern::Folded(chars, folds))
    }
}

/// The last two names in a word such as `pots::Kiln::fire`, `Kiln#fire(int` or `Kiln.fire/2`.
fn qualified(word: &str) -> Option<(&str, &str)> {
    let name = word.as_bytes();
    let end = (0..name.len())
        .find(|&at| matches!(name[at..], [b'(', ..] | [b'/', b'0'..=b'9']))
        .unwrap_or(name.len());
    let parts = |byte: &u8| matches!(byte, b'.' | b':' | b'#' | b'>' | b'\\');
    let member = name[..end].iter().rposition(parts)?;
    let owner_end = name[..member].iter().rposition(|byte| !parts(byte) && *byte != b'-')? + 1;
    let owner = name[..owner_end].iter().rposition(parts).map_or(0, |before| before + 1);
    Some((&word[owner..owner_end], &word[member + 1..end]))
}
