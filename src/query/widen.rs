//! Widens a folded match to all that it stands for: whole runs of white space, and the last letter's accents.

use alloc::vec::Vec;
use core::ops::Range;

use super::Corpus;
use super::matcher::Match;
use super::pattern::{Pattern, first_char, last_char, marks_len};
use crate::ordinal::RevisionId;

/// Room for more accents than any letter carries, and for most runs of white space.
const WINDOW: u32 = 32;

impl Corpus {
    /// The bytes of its revision that `found`, a match of `pattern`, is shown as.
    pub(super) fn widened(&self, found: Match, pattern: &Pattern, text: &mut Vec<u8>) -> Range<u32> {
        let Range { mut start, mut end } = found.start..found.start + found.len;
        let Pattern::Folded(chars, _) = pattern else { return start..end };
        if chars.len() > 1 && chars[0] == ' ' {
            start = self.edge_of_run(found.revision, start, false, text);
        }
        if chars.last() == Some(&' ') {
            end = self.edge_of_run(found.revision, end, true, text);
        }
        if self.has_accents {
            self.extract(found.revision, end..end + WINDOW, text);
            end += marks_len(text, &self.folds) as u32;
        }
        start..end
    }

    /// Passes the white space on one side of `at`, and the ignored characters that lie within it.
    fn edge_of_run(&self, revision: RevisionId, mut at: u32, forwards: bool, text: &mut Vec<u8>) -> u32 {
        let mut edge = at;
        loop {
            self.extract(
                revision,
                if forwards { at..at + WINDOW } else { at.saturating_sub(WINDOW)..at },
                text,
            );
            let mut rest = &text[..];
            while let Some(c) = if forwards { first_char(rest) } else { last_char(rest) } {
                let len = c.len_utf8();
                (rest, at) = if forwards {
                    (&rest[len..], at + len as u32)
                } else {
                    (&rest[..rest.len() - len], at - len as u32)
                };
                match self.folds.fold(c).to() {
                    [' '] => edge = at,
                    [] => {}
                    _ => return edge,
                }
            }
            // Else the window ended, perhaps inside a character.
            if rest.len() == text.len() {
                return edge;
            }
        }
    }
}
