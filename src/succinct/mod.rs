//! Succinct structures, which take little more room than their data and answer queries without being
//! unpacked.
//!
//! Most are built on two queries over bits. *Rank* counts the ones before a position, and *select* finds the
//! one that has a given rank. In `01101`, rank(3) = 2 and select(2) = 4. Ranges are half-open, and everything
//! counts from 0.
//!
//! | Structure | Holds |
//! | --- | --- |
//! | [`Bits`], [`RankSelect`] | Bits, without and with those two queries |
//! | [`Packed`] | Numbers of one width |
//! | [`EliasFano`] | Ascending numbers |
//! | [`WaveletTree`] | A string, with rank and select for each symbol |
//! | [`WaveletMatrix`] | Points on a grid |
//! | [`Parentheses`] | The shape of a tree |
//! | [`Buckets`] | A shortcut into a sorted array |
//!
//! The `sucds` crate does not serve here. It has no Huffman-shaped tree and no parentheses. Its Elias-Fano
//! builder takes values only in order, so the RLBWT would need a word for each run while opening. It
//! allocates without a way to fail, so a file that claims too much would end the process. Here only plain
//! bits are ever loaded, through [`crate::limits::Budget`], and directories are rebuilt.

mod bits;
mod buckets;
mod elias_fano;
mod packed;
mod parentheses;
mod rank_select;
mod sort;
#[cfg(test)]
mod tests;
mod wavelet_matrix;
mod wavelet_tree;

pub(crate) use bits::Bits;
pub(crate) use buckets::Buckets;
pub(crate) use elias_fano::{EliasFano, EliasFanoBuilder};
pub(crate) use packed::Packed;
pub(crate) use parentheses::Parentheses;
pub(crate) use rank_select::RankSelect;
pub(crate) use sort::{Pair, sort_keys};
pub(crate) use wavelet_matrix::WaveletMatrix;
pub(crate) use wavelet_tree::{WaveletTree, WaveletTreeBuilder};
