//! The ways in which stored data is written.
//!
//! - [`bytes`] has plain fields. Every stored byte is read through its [`Reader`], which checks each length
//!   before it is used.
//! - [`numbers`] compresses long streams of numbers, under frequencies that are stored with them. It decodes
//!   fast.
//! - [`adaptive`] compresses short streams, under probabilities that both sides learn as they go.
//!
//! Both coders take a *context* with each number. That is the caller's name for its kind, such as "a run's
//! length", and each context has statistics of its own.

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
