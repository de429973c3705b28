//! The indexes that the paper measures its own against, and its bidirectional index with every speed-up.
//!
//! None shares code with the engines. They have no file form, and give the size of their structures.

mod bidirectional;
mod check;
mod copies;
mod fm;
mod hybrid;
mod lz77;
mod patricia;
mod rlcsa;
mod succinct;
mod suffixes;

pub use bidirectional::{Bidirectional, SPEED_UPS};
pub use check::check;
pub use copies::parse;
pub use fm::Fm;
pub use hybrid::Hybrid;
pub use lz77::{Lz77, Variant};
pub use rlcsa::{Psi, Rlcsa};
pub use suffixes::Suffixes;

pub trait Baseline {
    fn bytes(&self) -> usize;

    /// The positions of `pattern`, in any order. An index that finds each on its own stops at `enough`.
    fn locate(&self, pattern: &[u8], enough: usize) -> Vec<u32>;

    /// `None` if the index has to locate the occurrences to count them.
    fn count(&self, _pattern: &[u8]) -> Option<usize> {
        None
    }
}
