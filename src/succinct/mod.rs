//! Succinct structures: bit vectors, Elias-Fano sequences, wavelet trees and parentheses.
//!
//! Ranges are half-open, rank counts what lies before a place, and select counts from 0.
//!
//! The `sucds` crate does not serve here. It has no Huffman-shaped tree and no parentheses. Its
//! Elias-Fano builder takes values only in order, so the RLBWT would need a word for each run while
//! opening. It allocates without a way to fail, and trusts the lengths and directories that it loads.
//! Here only plain bits are ever loaded, through [`crate::limits::Budget`], and directories are rebuilt.

mod bits;
mod elias_fano;
mod huffman;
mod ranked;
#[cfg(test)]
mod tests;

pub(crate) use bits::{Bits, Packed};
pub(crate) use elias_fano::{EliasFano, EliasFanoBuilder};
pub(crate) use huffman::{HuffmanBuilder, HuffmanTree};
pub(crate) use ranked::Ranked;
