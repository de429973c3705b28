//! Succinct structures: bit vectors, Elias-Fano sequences, wavelet trees, parentheses and buckets.
//!
//! Ranges are half-open, rank counts what lies before a position, and select counts from 0.
//!
//! The `sucds` crate does not serve here. It has no Huffman-shaped tree and no parentheses. Its
//! Elias-Fano builder takes values only in order, so the RLBWT would need a word for each run while
//! opening. It allocates without a way to fail, so a file that claims too much would end the process.
//! Here only plain bits are ever loaded, through [`crate::limits::Budget`], and directories are rebuilt.

mod bits;
mod buckets;
mod elias_fano;
mod wavelet_tree;
mod packed;
mod parentheses;
mod rank_select;
mod sort;
#[cfg(test)]
mod tests;
mod wavelet_matrix;

pub(crate) use bits::Bits;
pub(crate) use buckets::Buckets;
pub(crate) use elias_fano::{EliasFano, EliasFanoBuilder};
pub(crate) use wavelet_tree::{WaveletTreeBuilder, WaveletTree};
pub(crate) use packed::Packed;
pub(crate) use parentheses::Parentheses;
pub(crate) use rank_select::RankSelect;
pub(crate) use sort::{Pair, sort_keys};
pub(crate) use wavelet_matrix::WaveletMatrix;
