//! Backward search that branches over the ways in which the text spells a folded pattern.
//!
//! Each step tries every character of the collection that folds to what the pattern needs next, and
//! drops those that the text lacks there. Few branches survive.
//!
//! A folded space takes a whole run of white space. At an end of the pattern that makes the match
//! depend on its neighbour, so the spelling then includes enough of the neighbour to show that the
//! run stops. Every match is thus in exactly one spelling.

use alloc::vec::Vec;

use super::Folds;
use super::ends::Ends;
use super::growing::Growing;
use crate::engine::{Cursor, Locator};
use crate::error::Result;
use crate::limits;
use crate::ordinal::Position;

/// The steps taken plus the bytes of the spellings found, in all parts.
const MOST_WORK: usize = 1 << 26;

/// A string in one part, each occurrence of which holds one match.
pub(super) struct Spelling {
    pub(super) part: u32,
    pub(super) bytes: Vec<u8>,
    /// How many occurrences there are: at least one.
    pub(super) count: u32,
    /// The bytes before and after the match.
    pub(super) margins: (u32, u32),
    /// The one position, where the neighbour is an end of the text.
    pub(super) position: Option<Position>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Nothing is matched, and the next character ends the match.
    End,
    /// Nothing is matched, and what follows the closing space is.
    AfterEnd,
    /// The last character taken is not white space.
    Letter,
    /// In a run of white space.
    Space,
    /// Before the opening space, with this many bytes of what might be more white space.
    BeforeStart(u8),
}

#[derive(Clone, Copy)]
struct Branch {
    state: State,
    cursor: Cursor,
    /// How many characters of the pattern are still to match.
    left: u32,
    margins: (u32, u32),
    at_text_end: bool,
    /// The length of the spelling so far, whose first bytes are `added`.
    len: u32,
    added: ([u8; 4], u8),
}

struct Search<'a> {
    locator: &'a dyn Locator,
    ends: Ends<'a>,
    folds: &'a Folds,
    pattern: &'a [char],
    part: u32,
    pending: Vec<Branch>,
    /// The current branch's spelling.
    spelling: Growing,
    /// The encodings of the white space and ignored characters, if the pattern has a space at an end.
    blanks: Vec<Vec<u8>>,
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
    let (pending, spelling, ends) = (Vec::with_capacity(16), Growing::default(), Ends::new(locator));
    let mut search =
        Search { locator, ends, folds, pattern, part, pending, spelling, blanks: Vec::new(), work, out };
    let closing_space = pattern.last() == Some(&' ');
    if closing_space || pattern[0] == ' ' {
        for last in [Some(' '), None] {
            folds.ending_with(last, &mut |fold| {
                search.blanks.push(fold.from.encode_utf8(&mut [0; 4]).as_bytes().into())
            });
        }
    }
    let root = Branch {
        state: if closing_space { State::AfterEnd } else { State::End },
        cursor: Cursor::default(),
        left: pattern.len() as u32,
        margins: (0, 0),
        at_text_end: false,
        len: 0,
        added: ([0; 4], 0),
    };
    if closing_space {
        search.start_after_end(root, &[]);
    } else {
        search.pending.push(root);
    }
    while let Some(branch) = search.pending.pop() {
        let added = &branch.added.0[..usize::from(branch.added.1)];
        search.spelling.put(added, branch.len as usize - added.len());
        search.visit(branch);
        limits::within(*search.work, MOST_WORK, "steps to fold a pattern; match it exactly")?;
    }
    Ok(())
}

impl Search<'_> {
    /// `branch` with `bytes` put before it, unless the text is seen to lack that.
    fn grown(&mut self, mut branch: Branch, bytes: &[u8]) -> Option<Branch> {
        *self.work += 1;
        if branch.at_text_end && !self.ends.has_before_last(bytes, branch.len) {
            return None;
        }
        let longer = self.spelling.put(bytes, branch.len as usize);
        branch.cursor = self.locator.extend(branch.cursor, longer, self.work)?;
        branch.len += bytes.len() as u32;
        branch.added =
            (core::array::from_fn(|place| bytes.get(place).copied().unwrap_or(0)), bytes.len() as u8);
        Some(branch)
    }

    fn grow(&mut self, branch: Branch, bytes: &[u8]) {
        if let Some(branch) = self.grown(branch, bytes) {
            self.pending.push(branch);
        }
    }

    /// Starts a branch for each shortest string that begins with `prefix` and shows that no white
    /// space or ignored character starts there.
    fn start_after_end(&mut self, root: Branch, prefix: &[u8]) {
        let margins = (0, prefix.len() as u32);
        self.grow(Branch { at_text_end: true, margins, ..root }, prefix);
        let mut bytes = [prefix, &[0]].concat();
        for byte in 0..=u8::MAX {
            bytes[prefix.len()] = byte;
            match self.blanks.iter().find(|blank| blank.starts_with(&bytes)) {
                None => self.grow(Branch { margins: (0, bytes.len() as u32), ..root }, &bytes),
                Some(blank) if blank.len() > bytes.len() => self.start_after_end(root, &bytes),
                Some(_) => {}
            }
        }
    }

    fn visit(&mut self, branch: Branch) {
        let Branch { state, left, .. } = branch;
        match state {
            State::Letter if left == 0 => return self.emit(branch, None),
            State::BeforeStart(bytes) => return self.bound_start(branch, bytes),
            State::Space if left == 0 => self.bound_start(branch, 0),
            _ => self.take(branch, Some(self.pattern[left as usize - 1]), false),
        }
        if state == State::Space {
            self.take(branch, Some(' '), true);
        }
        if state != State::End {
            self.take(branch, None, false);
        }
    }

    /// Grows `branch` by each character whose fold ends with `last`, or each ignored one for `None`.
    /// With `again`, the pattern's space is already matched.
    fn take(&mut self, branch: Branch, last: Option<char>, again: bool) {
        let (folds, wanted) = (self.folds, &self.pattern[..branch.left as usize]);
        folds.ending_with(last, &mut |fold| {
            let len = fold.from.len_utf8() as u32;
            let mut next = branch;
            match last {
                None if branch.state == State::AfterEnd => next.margins.1 += len,
                None if branch.left == 0 => next.margins.0 += len,
                None => {}
                Some(_) if again => next.margins.0 = 0,
                Some(_) if !wanted.ends_with(fold.to()) => return,
                Some(last) => {
                    next.left -= fold.to().len() as u32;
                    next.state = if last == ' ' { State::Space } else { State::Letter };
                }
            }
            self.grow(next, fold.from.encode_utf8(&mut [0; 4]).as_bytes());
        });
    }

    /// Emits `branch` with each byte before it that shows that no white space or ignored character
    /// ends there. Its first `partial` bytes could be the end of one.
    fn bound_start(&mut self, branch: Branch, partial: u8) {
        let spelling = self.spelling.last(branch.len as usize);
        let mut before = Vec::new();
        self.locator.preceding(branch.cursor, spelling, &mut |byte| before.push(byte));
        let mut bytes = [&[0], &spelling[..usize::from(partial)]].concat();
        let may_start_text = !branch.at_text_end || branch.len == self.locator.text_len();
        if may_start_text && self.ends.starts_with(spelling, self.work) {
            self.emit(branch, Some(Position(0)));
        }
        let margins = (branch.margins.0 + 1, branch.margins.1);
        for byte in before {
            bytes[0] = byte;
            let blank = self.blanks.iter().find(|blank| blank.ends_with(&bytes)).map(Vec::len);
            if blank == Some(bytes.len()) {
                continue;
            }
            let next = Branch { state: State::BeforeStart(partial + 1), margins, ..branch };
            match self.grown(next, &[byte]) {
                Some(next) if blank.is_some() => self.pending.push(next),
                Some(next) => self.emit(next, None),
                None => {}
            }
        }
    }

    /// Adds the spelling of `branch`, which was the last to be grown or visited, if it occurs.
    fn emit(&mut self, branch: Branch, position: Option<Position>) {
        let bytes = self.spelling.last(branch.len as usize);
        let position =
            position.or_else(|| branch.at_text_end.then(|| Position(self.locator.text_len() - branch.len)));
        let count = if position.is_some() { 1 } else { self.locator.count(branch.cursor, bytes, self.work) };
        *self.work += bytes.len() + 8;
        if count > 0 {
            self.out.push(Spelling {
                part: self.part,
                bytes: bytes.into(),
                count,
                margins: branch.margins,
                position,
            });
        }
    }
}
