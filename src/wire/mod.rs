//! The ways that stored data is written: plain bytes, and numbers under fixed or learned odds.
//!
//! Every stored byte is read through [`Reader`], which checks each length before it is used.

mod adaptive;
mod bytes;
mod numbers;

#[cfg(feature = "build")]
pub(crate) use adaptive::Output;
pub(crate) use adaptive::{Channel, Input, Model};
pub(crate) use bytes::Reader;
#[cfg(feature = "build")]
pub(crate) use bytes::Write;
#[cfg(feature = "build")]
pub(crate) use numbers::Encoder;
pub(crate) use numbers::{Decoder, unzigzag, zigzag};
