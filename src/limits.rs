//! The stated limits. Each lies well above real use, and passing one gives a quick refusal.

use alloc::vec::Vec;

use crate::error::{Error, ErrorCode, Result, decimal};

/// Bytes in a pattern or query.
pub(crate) const PATTERN_BYTES: usize = 1 << 20;
/// Bytes in a pattern that the bidirectional engine locates, since its time grows with their square.
pub(crate) const BIDIRECTIONAL_BYTES: usize = 8192;
/// Steps of backward search that it takes for one pattern: twice what the longest needs, unless the
/// text makes it count many smaller bytes on the way.
pub(crate) const BIDIRECTIONAL_STEPS: usize = 1 << 26;
/// Bytes in a regular expression.
#[cfg(feature = "regex")]
pub(crate) const REGEX_BYTES: usize = 16 << 10;
/// Wide classes in it, such as `\pL`, a wide range, or `\w` inside brackets.
#[cfg(feature = "regex")]
pub(crate) const REGEX_CLASSES: usize = 128;
/// Its matches in one page.
#[cfg(feature = "regex")]
pub(crate) const REGEX_MATCHES: usize = 1 << 25;
/// Bytes in its automaton, as in the regex crate.
#[cfg(feature = "regex")]
pub(crate) const AUTOMATON_BYTES: usize = 10 << 20;
/// Words in a `search` query.
pub(crate) const QUERY_WORDS: usize = 256;
/// Bytes of text and labels in the pages of one version and language, which a search numbers.
pub(crate) const SEARCHED_BYTES: usize = 3 << 30;
/// Hits that one call to `locate` returns.
pub(crate) const HITS: usize = 1_000_000;
/// Offsets that one call to `offsets` returns, and occurrences that any call finds in one part.
pub(crate) const OCCURRENCES: usize = 1 << 27;
/// Bytes in one page.
pub(crate) const PAGE_BYTES: usize = 256 << 20;
/// Bytes in one part: a page of the greatest size, and its separator.
pub(crate) const PART_BYTES: usize = PAGE_BYTES + 1;
/// Bytes in a path, a version's name, a title, an anchor or the base URL. The builder cuts a longer
/// title, and leaves out a longer anchor.
pub(crate) const NAME_BYTES: usize = 4096;
/// Depth of nested HTML elements.
#[cfg(feature = "cli")]
pub(crate) const HTML_DEPTH: usize = 2_000;
/// Versions in an index.
pub(crate) const VERSIONS: usize = 1_000_000;
/// The paper's d.
pub(crate) const SKIP: u32 = 1 << 16;
/// Bytes of tables in an open index.
pub(crate) const MEMORY_BYTES: u64 = 3 << 30;
/// Bytes that building the CDAWG of one part takes: half of what wasm can address.
#[cfg(feature = "build")]
pub(crate) const CDAWG_BUILD_BYTES: u64 = 2 << 30;

/// Refuses a `value` above `limit`. `what` is a plural, such as "bytes in a pattern".
#[inline]
pub(crate) fn within(value: usize, limit: usize, what: &str) -> Result<()> {
    if value <= limit { Ok(()) } else { Err(exceeded(limit, what)) }
}

#[cold]
#[inline(never)]
fn exceeded(limit: usize, what: &str) -> Error {
    Error::new(ErrorCode::Limit, ["over the limit of ", &decimal(limit), " ", what].concat())
}

/// The memory that an index being opened may still take.
///
/// Whatever is sized by a stored number is allocated through this, so that a file which claims too
/// much is refused and the process lives.
pub(crate) struct Budget {
    left: u64,
}

impl Budget {
    pub(crate) fn new() -> Self {
        Self { left: MEMORY_BYTES }
    }

    /// Accounts for `bytes` that the caller is about to allocate.
    pub(crate) fn spend(&mut self, bytes: u64) -> Result<()> {
        self.left = self.left.checked_sub(bytes).ok_or_else(out_of_memory)?;
        Ok(())
    }

    /// An empty vector with room for exactly `len` items.
    pub(crate) fn vec<T>(&mut self, len: usize) -> Result<Vec<T>> {
        self.spend(len as u64 * size_of::<T>() as u64)?;
        let mut items = Vec::new();
        reserve(&mut items, len)?;
        Ok(items)
    }

    /// Appends `item` to a vector whose final length is not known.
    #[inline]
    pub(crate) fn push<T>(&mut self, items: &mut Vec<T>, item: T) -> Result<()> {
        if items.len() == items.capacity() {
            let more = items.len() / 2 + 64;
            self.spend(more as u64 * size_of::<T>() as u64)?;
            reserve(items, more)?;
        }
        items.push(item);
        Ok(())
    }

    /// A vector of `len` default items.
    pub(crate) fn filled<T: Clone + Default>(&mut self, len: usize) -> Result<Vec<T>> {
        let mut items = self.vec(len)?;
        items.resize(len, T::default());
        Ok(items)
    }

    /// [`Budget::filled`] for many bytes.
    pub(crate) fn zeros(&mut self, len: usize) -> Result<Vec<u8>> {
        let mut bytes = self.vec(len)?;
        extend_with_zeros(&mut bytes, len);
        Ok(bytes)
    }
}

/// Lengthens `bytes` to `len`. In a build for size, [`Vec::resize`] would store one byte at a time.
pub(crate) fn extend_with_zeros(bytes: &mut Vec<u8>, len: usize) {
    let block = [0; 4096];
    while bytes.len() < len {
        bytes.extend_from_slice(&block[..block.len().min(len - bytes.len())]);
    }
}

/// Makes room for `more` items, or fails where the device has none.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    items.try_reserve_exact(more).map_err(|_| out_of_memory())
}

/// Makes room for `count` occurrences, or refuses to find so many.
pub(crate) fn reserve_occurrences<T>(out: &mut Vec<T>, count: u32) -> Result<()> {
    within(count as usize, OCCURRENCES, "occurrences to find at once")?;
    reserve(out, count as usize)
}

/// Appends `item`, or fails where the device has no room for it.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    if items.len() == items.capacity() {
        items.try_reserve(1).map_err(|_| out_of_memory())?;
    }
    items.push(item);
    Ok(())
}

#[cold]
pub(crate) fn out_of_memory() -> Error {
    Error::new(
        ErrorCode::Limit,
        "the index needs more memory than the device or the limit of 3 GiB allows; \
         open it with compact memory, or index less",
    )
}
