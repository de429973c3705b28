//! What the engines that keep a BWT of the whole text share: counting by backward search.
//!
//! A string's occurrences are one range of rows there, so its cursor is exact. These engines differ
//! only in how they turn rows into positions and read text, which is a [`RowLocator`].

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::engine::{Cursor, Locator, Measures};
use crate::error::{Result, ensure};
use crate::limits;
use crate::ordinal::{Extent, Position, Rows};
use crate::rlbwt::Bwt;

/// The methods that share a name with one of [`Locator`] are as described there.
pub(in crate::engine) trait RowLocator: Send {
    fn bwt(&self) -> &dyn Bwt;

    fn measures(&self) -> Measures;

    /// Appends the start of each occurrence of `pattern` to the empty `out`, once and in any order.
    /// `rows` are the pattern's rows, and are not empty. `out` has room for that many; the caller
    /// checks how many came and that they lie in the text.
    fn locate(&self, pattern: &[u8], rows: Rows, out: &mut Vec<Position>) -> Result<()>;

    fn extract(&self, extent: Extent, out: &mut Vec<u8>);

    fn utf16_len(&self, extent: Extent) -> u32;

    fn bytes_per_occurrence(&self) -> u32 {
        1
    }
}

pub(in crate::engine) fn locator(engine: impl RowLocator + 'static) -> Box<dyn Locator> {
    Box::new(WholeText(Box::new(engine)))
}

struct WholeText(Box<dyn RowLocator>);

impl WholeText {
    fn rows(&self, cursor: &Cursor, string: &[u8]) -> Rows {
        let bwt = self.0.bwt();
        let rows = if cursor.len == 0 { bwt.all() } else { cursor.rows };
        bwt.prepend_all(&string[..string.len() - cursor.len as usize], rows)
    }
}

impl Locator for WholeText {
    fn text_len(&self) -> u32 {
        self.0.bwt().n() - 1
    }

    fn measures(&self) -> Measures {
        self.0.measures()
    }

    fn extend(&self, cursor: &Cursor, string: &[u8], _work: &mut usize) -> Option<Cursor> {
        let rows = self.rows(cursor, string);
        (!rows.is_empty()).then_some(Cursor { len: string.len() as u32, rows, ..Cursor::default() })
    }

    fn preceding(&self, cursor: &Cursor, string: &[u8], visit: &mut dyn FnMut(u8)) {
        let (bwt, rows) = (self.0.bwt(), self.rows(cursor, string));
        let mut unexplained = rows.len() - u32::from(rows.contains(bwt.text_row()));
        // Inside a long run of white space, one of the first bytes tried explains every row.
        for byte in b" \n".iter().copied().chain((0..=u8::MAX).filter(|byte| !b" \n".contains(byte))) {
            if unexplained == 0 {
                break;
            }
            let found = bwt.prepend(byte, rows).len();
            if found > 0 {
                unexplained -= found;
                visit(byte);
            }
        }
    }

    fn count(&self, cursor: &Cursor, string: &[u8], _work: &mut usize) -> u32 {
        self.rows(cursor, string).len()
    }

    fn locate(&self, pattern: &[u8], out: &mut Vec<Position>) -> Result<()> {
        let rows = self.rows(&Cursor::default(), pattern);
        if rows.is_empty() {
            return Ok(());
        }
        limits::reserve_occurrences(out, rows.len())?;
        self.0.locate(pattern, rows, out)?;
        let last = u64::from(out.iter().fold(0, |last, start| start.0.max(last)));
        let inside = last + pattern.len() as u64 <= u64::from(self.text_len());
        ensure(out.len() == rows.len() as usize && inside, "its positions disagree with its counts")
    }

    fn extract(&self, extent: Extent, out: &mut Vec<u8>) {
        self.0.extract(extent, out);
    }

    fn utf16_len(&self, extent: Extent) -> u32 {
        self.0.utf16_len(extent)
    }

    fn bytes_per_occurrence(&self) -> u32 {
        self.0.bytes_per_occurrence()
    }

    #[cfg(feature = "build")]
    fn verify(&self, text: &[u8]) -> Result<()> {
        let bwt = self.0.bwt();
        let mut row = bwt.text_row();
        for &byte in text {
            ensure(row.0 != 0 && bwt.first_byte(row) == byte, "its BWT disagrees with its text")?;
            row = bwt.next_row(row);
        }
        Ok(())
    }
}
