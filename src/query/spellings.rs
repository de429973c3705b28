//! Finds the ways in which the text spells a folded pattern, by a backward search that branches.
//!
//! Plainly, one would look up every string that folds to the pattern, but their number is exponential in its
//! length. So they are built from the end, a character at a time, and a branch is dropped as soon as the text
//! lacks it. For `cafe` the search tries `e`, `E` and `é`, then `f` and `F` before each that occurs, and so
//! on. Only characters that the collection holds are tried, and few branches survive. Every match is in
//! exactly one spelling.
//!
//! A folded space matches a whole run of white space, which needs care at the pattern's ends. There only the
//! run's innermost character is spelled, and a match that is shown is [widened](super::widen) to the rest. A
//! pattern that is one space has no inner side. It is spelled as a run's first character, with a *margin*:
//! enough of the character before to show that the run starts there.

use alloc::vec::Vec;

use super::Folds;
use super::growing::Growing;
use super::pattern::joiners;
use crate::engine::{Cursor, Locator};
use crate::error::Result;
use crate::limits;
use crate::ordinal::{Extent, Position};

/// The steps taken plus the bytes of the spellings found, in all parts.
const MOST_WORK: usize = 1 << 26;

/// A string in one part, each occurrence of which holds one match.
pub(super) struct Spelling {
    pub(super) part: u32,
    pub(super) bytes: Vec<u8>,
    /// How many occurrences there are: at least one.
    pub(super) count: u32,
    /// The bytes before the match.
    pub(super) margin: u32,
    /// Whether only the occurrence at the start of the text is meant.
    pub(super) starts_text: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Nothing is matched, and the next character ends the match.
    End,
    /// What is matched takes no more white space.
    Letter,
    /// In a run of white space.
    Space,
    /// Before a lone space, with this many bytes of what might be more white space.
    BeforeRun(u8),
}

#[derive(Clone)]
struct Branch {
    state: State,
    cursor: Cursor,
    /// How many characters of the pattern are still to match.
    left: u32,
    margin: u32,
    /// The length of the spelling so far, whose first bytes are `added`.
    len: u32,
    added: ([u8; 4], u8),
}

struct Search<'a> {
    locator: &'a dyn Locator,
    folds: &'a Folds,
    pattern: &'a [char],
    part: u32,
    pending: Vec<Branch>,
    /// The current branch's spelling.
    spelling: Growing,
    /// Whether only ASCII need be tried before it, once another character has come up.
    only_ascii: Option<bool>,
    work: &'a mut usize,
    out: &'a mut Vec<Spelling>,
}

/// Appends the spellings in `part` of the folded `pattern`, and adds its cost to `work`.
pub(super) fn spell(
    pattern: &[char],
    folds: &Folds,
    part: u32,
    locator: &dyn Locator,
    work: &mut usize,
    out: &mut Vec<Spelling>,
) -> Result<()> {
    let (left, mut pending) = (pattern.len() as u32, Vec::with_capacity(16));
    pending.push(Branch {
        state: State::End,
        cursor: Cursor::default(),
        left,
        margin: 0,
        len: 0,
        added: ([0; 4], 0),
    });
    let mut search = Search {
        locator,
        folds,
        pattern,
        part,
        pending,
        spelling: Growing::default(),
        only_ascii: None,
        work,
        out,
    };
    while let Some(branch) = search.pending.pop() {
        let added = &branch.added.0[..usize::from(branch.added.1)];
        search.spelling.put(added, branch.len as usize - added.len());
        search.visit(&branch);
        limits::within(*search.work, MOST_WORK, "steps to fold a pattern; match it exactly")?;
    }
    Ok(())
}

impl Search<'_> {
    /// `branch` with `bytes` put before it, unless the text is seen to lack that.
    fn grown(&mut self, branch: &Branch, bytes: &[u8]) -> Option<Branch> {
        *self.work += 1;
        let longer = self.spelling.put(bytes, branch.len as usize);
        Some(Branch {
            cursor: self.locator.extend(&branch.cursor, longer, self.work)?,
            len: longer.len() as u32,
            added: (core::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)), bytes.len() as u8),
            ..*branch
        })
    }

    fn visit(&mut self, branch: &Branch) {
        match (branch.state, branch.left as usize) {
            (State::BeforeRun(partial), _) => self.bound_run(branch, partial),
            (_, 0) => self.emit(branch, false),
            (_, left) if joiners(self.pattern[left - 1]).is_some() => {
                for joiner in joiners(self.pattern[left - 1]).unwrap_or_default().iter().chain(&[""]) {
                    if let Some(next) = self.grown(branch, joiner.as_bytes()) {
                        self.pending.push(Branch { left: branch.left - 1, ..next });
                    }
                }
            }
            (state, left) => {
                self.only_ascii = None;
                self.take(branch, Some(self.pattern[left - 1]), false);
                if state == State::Space {
                    self.take(branch, Some(' '), true);
                }
                if state != State::End {
                    self.take(branch, None, false);
                }
            }
        }
    }

    /// Grows `branch` by each character whose fold ends with `last`, or each ignored one for `None`.
    /// With `again`, the pattern's space is already matched.
    fn take(&mut self, branch: &Branch, last: Option<char>, again: bool) {
        let (folds, wanted) = (self.folds, &self.pattern[..branch.left as usize]);
        folds.ending_with(last, &mut |fold| {
            let ask = || self.locator.follows_only_ascii(&branch.cursor);
            if !fold.from.is_ascii() && *self.only_ascii.get_or_insert_with(ask) {
                return;
            }
            let (mut left, mut state) = (branch.left, branch.state);
            if last.is_some() && !again {
                if !wanted.ends_with(fold.to()) {
                    return;
                }
                left -= fold.to().len() as u32;
                state = match (last, state) {
                    (Some(' '), State::End) if left == 0 => State::BeforeRun(0),
                    (Some(' '), State::Letter) => State::Space,
                    _ => State::Letter,
                };
            }
            if let Some(next) = self.grown(branch, fold.from.encode_utf8(&mut [0; 4]).as_bytes()) {
                self.pending.push(Branch { left, state, ..next });
            }
        });
    }

    /// Emits `branch` with each byte before it that shows that no white space ends there, with or
    /// without ignored characters after it. Its first `partial` bytes could be the end of either.
    fn bound_run(&mut self, branch: &Branch, partial: u8) {
        let (spelling, mut before, mut opening) =
            (self.spelling.last(branch.len as usize), Vec::new(), Vec::new());
        self.locator.preceding(&branch.cursor, spelling, &mut |byte| before.push(byte));
        let mut bytes = [&[0], &spelling[..usize::from(partial)]].concat();
        self.locator
            .extract(Extent::sized(Position(0), branch.len.min(self.locator.text_len())), &mut opening);
        *self.work += opening.len();
        if opening == spelling {
            self.emit(branch, true);
        }
        for byte in before {
            bytes[0] = byte;
            let state = match (self.ends(&bytes, Some(' ')), self.ends(&bytes, None)) {
                (Some(true), _) => continue,
                (_, Some(true)) => State::BeforeRun(0),
                (None, None) => State::Letter,
                _ => State::BeforeRun(partial + 1),
            };
            if let Some(next) = self.grown(branch, &[byte]) {
                self.pending.push(Branch { state, margin: branch.margin + 1, ..next });
            }
        }
    }

    /// If `bytes` end a character whose fold ends with `last`, or an ignored one for `None`: whether
    /// they are all of it.
    fn ends(&self, bytes: &[u8], last: Option<char>) -> Option<bool> {
        let mut is_whole = None;
        self.folds.ending_with(last, &mut |fold| {
            if fold.from.encode_utf8(&mut [0; 4]).as_bytes().ends_with(bytes) {
                is_whole = Some(fold.from.len_utf8() == bytes.len());
            }
        });
        is_whole
    }

    /// Adds the spelling of `branch`, which is being visited, if it occurs.
    fn emit(&mut self, branch: &Branch, starts_text: bool) {
        let bytes = self.spelling.last(branch.len as usize);
        let count = if starts_text { 1 } else { self.locator.count(&branch.cursor, bytes, self.work) };
        *self.work += bytes.len() + 8;
        if count > 0 {
            self.out.push(Spelling {
                part: self.part,
                bytes: bytes.into(),
                count,
                margin: branch.margin,
                starts_text,
            });
        }
    }
}
