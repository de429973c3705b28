//! Walking many rows at once.
//!
//! The paper walks from each occurrence on its own. But the rows of one run stay together under Ψ and LF, and the same
//! passage in a hundred revisions is a hundred neighbouring rows. So whole ranges are walked, and a range is split
//! only where a run ends.

use alloc::vec::Vec;

use crate::ordinal::Rows;

/// Rows walked at once. It bounds the list of ranges.
pub(super) const ROWS_AT_ONCE: u32 = 1 << 16;

/// Where some rows have got to, in no order.
#[derive(Default)]
pub(crate) struct Ranges(pub(crate) Vec<Rows>);

impl Ranges {
    /// Starts afresh with the first of the `waiting` rows, and takes those out. Says whether there were any.
    pub(crate) fn take_from(&mut self, waiting: &mut Rows) -> bool {
        let taken = Rows::new(waiting.start, waiting.end.min(waiting.start + ROWS_AT_ONCE));
        waiting.start = taken.end;
        self.0.clear();
        self.0.push(taken);
        !taken.is_empty()
    }

    /// Moves the range at `index` one step. `image_of` maps the first of some rows, and those that share its
    /// run. If the range falls apart, its later parts go to the end of the list.
    #[inline(always)]
    pub(crate) fn advance(&mut self, index: usize, mut image_of: impl FnMut(Rows) -> Rows) {
        let mut rest = self.0[index];
        self.0[index] = image_of(rest);
        rest.start += self.0[index].len();
        while !rest.is_empty() {
            let image = image_of(rest);
            self.0.push(image);
            rest.start += image.len();
        }
    }
}
