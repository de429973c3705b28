//! Finding primary occurrences by walking a pattern's rows until they meet the start of a gap.
//!
//! The paper walks each row on its own. Here rows that stay together are walked as one *piece*.

use alloc::vec::Vec;

use super::{Found, Marks};
use crate::ordinal::Rows;
use crate::rlbwt::Bwt;

/// Rows walked at once. It bounds the list of pieces.
const ROWS_AT_ONCE: u32 = 1 << 14;

/// The direction of a walk.
#[derive(Clone, Copy)]
pub(crate) enum Way<'a> {
    /// By Ψ, to find the occurrences that start in a copy, or at a gap's start, and reach that gap.
    Forward(&'a dyn Bwt),
    /// By this LF, to find those that start later in a gap.
    Backward(&'a dyn Fn(Rows) -> Rows),
}

/// Looks for `marks`, the rows of the gaps' starts, up to `reach - 1` steps from `rows`. Gives up, and
/// returns false, when it sees that it would move more than `effort` pieces.
#[inline(never)]
pub(crate) fn walk(
    mut rows: Rows,
    way: Way,
    reach: u32,
    mut effort: u64,
    marks: &Marks,
    found: &mut Found,
) -> bool {
    let mut pieces = Vec::new();
    while !rows.is_empty() {
        pieces.clear();
        pieces.push(Rows { start: rows.start, end: rows.end.min(rows.start + ROWS_AT_ONCE) });
        rows.start = pieces[0].end;
        for step in 0..reach {
            if found.is_complete() {
                return true;
            }
            let batches = u64::from(rows.len() / ROWS_AT_ONCE + 1);
            if pieces.len() as u64 * u64::from(reach - step) * batches > effort {
                return false;
            }
            effort -= pieces.len() as u64;
            if step > 0 {
                advance(&mut pieces, way);
            }
            for &piece in &pieces {
                for mark in marks.within(piece) {
                    // An occurrence belongs to the phrase that it starts in, whatever else it meets.
                    let place = marks.phrases.get(mark) as usize;
                    let (start, gap) = (found.phrases.get(place).start, found.phrases.gap(place));
                    match way {
                        Way::Forward(_) if step <= gap.start - start => found.add(gap.start - step),
                        Way::Backward(_) if 0 < step && step < gap.len() => found.add(gap.start + step),
                        _ => {}
                    }
                }
            }
        }
    }
    true
}

/// Moves every piece one step. A piece that falls apart adds its later parts to the list.
fn advance(pieces: &mut Vec<Rows>, way: Way) {
    for place in 0..pieces.len() {
        let whole = pieces[place];
        let mut rest = whole;
        while !rest.is_empty() {
            let image = match way {
                Way::Forward(bwt) => bwt.forward(rest),
                Way::Backward(backward) => backward(rest),
            };
            if rest == whole {
                pieces[place] = image;
            } else {
                pieces.push(image);
            }
            rest.start += image.len();
        }
    }
}
