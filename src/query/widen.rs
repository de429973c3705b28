//! Widens a folded match to all that it stands for: whole runs of white space, and the last letter's accents.

use alloc::vec::Vec;
use core::ops::Range;

use super::Folds;
use super::pattern::{Pattern, first_char, last_char, marks_len};

/// Room for more accents than any letter carries, and for most runs of white space.
const WINDOW: u32 = 32;

/// Replaces a buffer with as much of a range as the text has.
pub(crate) type Read<'r> = &'r dyn Fn(Range<u32>, &mut Vec<u8>);

/// The bytes that `found`, a match of `pattern`, is shown as. `text` is room to `read` into.
pub(crate) fn widened(
    found: Range<u32>,
    pattern: &Pattern,
    has_accents: bool,
    read: Read,
    text: &mut Vec<u8>,
) -> Range<u32> {
    let Range { mut start, mut end } = found;
    let Pattern::Folded(chars, folds) = pattern else { return start..end };
    if chars.len() > 1 && chars[0] == ' ' {
        start = edge_of_run(start, false, folds, read, text);
    }
    if chars.last() == Some(&' ') {
        end = edge_of_run(end, true, folds, read, text);
    }
    if has_accents {
        read(end..end + WINDOW, text);
        end += marks_len(text, folds) as u32;
    }
    start..end
}

/// Passes the white space on one side of `at`, and the ignored characters that lie within it.
pub(crate) fn edge_of_run(mut at: u32, forwards: bool, folds: &Folds, read: Read, text: &mut Vec<u8>) -> u32 {
    let mut edge = at;
    loop {
        read(if forwards { at..at + WINDOW } else { at.saturating_sub(WINDOW)..at }, text);
        let mut rest = &text[..];
        while let Some(c) = if forwards { first_char(rest) } else { last_char(rest) } {
            let len = c.len_utf8();
            (rest, at) = if forwards {
                (&rest[len..], at + len as u32)
            } else {
                (&rest[..rest.len() - len], at - len as u32)
            };
            match folds.fold(c).to() {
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
