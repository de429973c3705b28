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
use crate::error::Result;
use crate::limits;
use crate::rlbwt::{Bwt, Rows};

/// The steps taken plus the bytes of the spellings found, in all parts.
const MOST_WORK: usize = 1 << 26;

/// A string in one part, each occurrence of which holds one match.
pub(super) struct Spelling {
    pub(super) part: u32,
    pub(super) bytes: Vec<u8>,
    pub(super) rows: Rows,
    /// The bytes before and after the match.
    pub(super) margins: (u32, u32),
    /// The one position, where the neighbour is an end of the text.
    pub(super) position: Option<u32>,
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
    rows: Rows,
    /// How many characters of the pattern are still to match.
    left: u32,
    margins: (u32, u32),
    at_text_end: bool,
    /// The length of the spelling so far, whose first bytes are `added`.
    len: u32,
    added: ([u8; 4], u8),
}

struct Search<'a> {
    bwt: &'a dyn Bwt,
    folds: &'a Folds,
    pattern: &'a [char],
    part: u32,
    pending: Vec<Branch>,
    /// The current branch's spelling, backwards.
    reversed: Vec<u8>,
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
    bwt: &dyn Bwt,
    work: &mut usize,
    out: &mut Vec<Spelling>,
) -> Result<()> {
    let (pending, reversed) = (Vec::with_capacity(16), Vec::with_capacity(pattern.len() + 8));
    let mut search = Search { bwt, folds, pattern, part, pending, reversed, blanks: Vec::new(), work, out };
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
        rows: bwt.all(),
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
        search.reversed.truncate(branch.len as usize - added.len());
        search.reversed.extend(added.iter().rev());
        search.visit(branch);
        limits::within(*search.work, MOST_WORK, "steps to fold a pattern; match it exactly")?;
    }
    Ok(())
}

impl Search<'_> {
    /// `branch` with `bytes` put before it, if the text has that.
    fn grown(&mut self, mut branch: Branch, bytes: &[u8]) -> Option<Branch> {
        *self.work += 1;
        branch.rows = self.bwt.prepend_all(bytes, branch.rows);
        if branch.rows.is_empty() {
            return None;
        }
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
        self.grow(Branch { rows: Rows::at(0), at_text_end: true, margins, ..root }, prefix);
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
        let text_row = self.bwt.text_row();
        let mut unexplained = branch.rows.len();
        if branch.rows.contains(text_row) {
            unexplained -= 1;
            self.emit(Branch { rows: Rows::at(text_row), ..branch }, Some(0));
        }
        let mut bytes = alloc::vec![0];
        bytes.extend(self.reversed.iter().rev().take(usize::from(partial)));
        let margins = (branch.margins.0 + 1, branch.margins.1);
        // Inside a long run, the first byte tried explains every row.
        for byte in (0..=u8::MAX).map(|step| step.wrapping_add(b' ')) {
            if unexplained == 0 {
                break;
            }
            let next = Branch { state: State::BeforeStart(partial + 1), margins, ..branch };
            let Some(next) = self.grown(next, &[byte]) else { continue };
            unexplained -= next.rows.len();
            bytes[0] = byte;
            match self.blanks.iter().find(|blank| blank.ends_with(&bytes)) {
                None => {
                    self.reversed.push(byte);
                    self.emit(next, None);
                    self.reversed.pop();
                }
                Some(blank) if blank.len() > bytes.len() => self.pending.push(next),
                Some(_) => {}
            }
        }
    }

    fn emit(&mut self, branch: Branch, position: Option<u32>) {
        *self.work += self.reversed.len() + 8;
        self.out.push(Spelling {
            part: self.part,
            bytes: self.reversed.iter().rev().copied().collect(),
            rows: branch.rows,
            margins: branch.margins,
            position: position
                .or_else(|| branch.at_text_end.then(|| (self.bwt.n() - 1).saturating_sub(branch.len))),
        });
    }
}
