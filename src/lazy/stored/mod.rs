//! What the files of a lazy form hold. `docs/format-lazy.md` describes every byte.
//!
//! Each type has one `code` method, which both writes and reads it through a [`packet`], and checks all
//! that the rest of the module assumes of it.

mod block;
mod head;
mod packet;
mod posting;
mod record;
mod scale;
mod shard;
mod spans;
mod strings;
mod words;

pub(super) use block::{Block, Passage};
#[cfg(feature = "build")]
pub(super) use block::{Frame, Heading};
#[cfg(feature = "build")]
pub(super) use head::{Class, PageLine, PassageLine};
pub(super) use head::{EDGE, File, Head};
pub(super) use packet::Packet;
pub(super) use posting::{Layer, Posting, TokenId, TokenKey};
#[cfg(feature = "build")]
pub(super) use record::State;
pub(super) use record::{Catalogue, Record};
#[cfg(feature = "build")]
pub(super) use scale::{COARSE, FINE};
pub(super) use shard::Shard;
pub(super) use spans::{Span, Versioned, Versions};
pub(super) use words::{Letter, Words, signature};
