//! Finds primary occurrences by walking a pattern's rows until they meet the start of a gap.
//!
//! Backward search gives a row for each occurrence, but no position. The row of each gap's start is *marked*
//! with its phrase, so its position is known. A step of Ψ moves every occurrence one byte on in the text. If
//! a row meets a mark after three steps, its occurrence starts three bytes before that gap. Steps of LF do
//! the same for an occurrence that starts inside a gap.
//!
//! A row that meets no mark within reach belongs to a secondary occurrence, and is left to the
//! [`Sources`](super::Sources).

use super::ranges::ROWS_AT_ONCE;
use super::{Found, Marks, Ranges};
use crate::ordinal::Rows;
use crate::rlbwt::Bwt;

/// The direction of a walk.
#[derive(Clone, Copy)]
pub(crate) enum Way<'a> {
    /// By Ψ, to find the occurrences that start in a copy, or at a gap's start, and reach that gap.
    Forward(&'a dyn Bwt),
    /// By this LF, to find those that start later in a gap.
    Backward(&'a dyn Fn(Rows) -> Rows),
}

/// Looks for `marks`, the rows of the gaps' starts, up to `reach - 1` steps from `rows`. Gives up, and
/// returns false, when it sees that it would move more than `effort` ranges.
#[inline(never)]
pub(crate) fn walk(
    mut rows: Rows,
    way: Way,
    reach: u32,
    mut effort: u64,
    marks: &Marks,
    found: &mut Found,
) -> bool {
    let mut ranges = Ranges::default();
    while ranges.take_from(&mut rows) {
        for step in 0..reach {
            if found.is_complete() {
                return true;
            }
            let batches = u64::from(rows.len() / ROWS_AT_ONCE + 1);
            if ranges.0.len() as u64 * u64::from(reach - step) * batches > effort {
                return false;
            }
            effort -= ranges.0.len() as u64;
            if step > 0 {
                for index in 0..ranges.0.len() {
                    ranges.advance(index, |rows| match way {
                        Way::Forward(bwt) => bwt.psi(rows),
                        Way::Backward(lf) => lf(rows),
                    });
                }
            }
            for &range in &ranges.0 {
                for mark in marks.within(range) {
                    // An occurrence belongs to the phrase that it starts in, whatever else it meets.
                    let index = marks.phrases.get(mark) as usize;
                    let (start, gap) = (found.phrases.get(index).start, found.phrases.gap(index));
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
