//! The two ways that stored data is written: plain bytes and entropy-coded numbers.
//!
//! Every stored byte is read through [`Reader`], which checks each length before it is used.

mod bytes;
mod numbers;

pub(crate) use bytes::Reader;
#[cfg(feature = "build")]
pub(crate) use bytes::Write;
pub(crate) use numbers::{Decoder, unzigzag};
#[cfg(feature = "build")]
pub(crate) use numbers::{Encoder, zigzag};
