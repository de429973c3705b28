//! How to build.

use super::Engine;
use crate::error::{Error, ErrorCode, Result};
use crate::limits;

/// How to build.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// The index to build.
    pub engine: Engine,
    /// Whether a part that the parse engine does not suit, such as DNA, gets the sparse engine instead.
    /// The command sets it unless an engine is named.
    pub adapt: bool,
    /// The paper's d, for the sparse engine, which it selects in place of the default. Left out, it is
    /// picked from the text.
    pub skip: Option<u32>,
    /// Put before every URL.
    pub base_url: Option<String>,
    /// Whether a large index goes to part files beside a small head.
    pub split: bool,
    /// The most text in one part. A revision is never cut, so a larger one is a part of its own.
    pub part_bytes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: Engine::default(),
            adapt: false,
            skip: None,
            base_url: None,
            split: false,
            part_bytes: 96 << 20,
        }
    }
}

impl Options {
    pub(super) fn check(&self) -> Result<()> {
        let refuse = |message: String| Err(Error::new(ErrorCode::BadArgument, message));
        match self.skip {
            Some(_) if self.engine != Engine::Sparse => {
                refuse(format!("skip is for the sparse engine, not for {}", self.engine.name()))
            }
            Some(skip) if !(1..=limits::SKIP).contains(&skip) => {
                refuse(format!("skip must be from 1 to {}, not {skip}", limits::SKIP))
            }
            _ => limits::within(self.part_bytes, limits::PAGE_BYTES, "bytes in a part"),
        }
    }
}
