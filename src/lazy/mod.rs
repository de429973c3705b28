//! An index that is opened by a small *head*, and asks for only the files that each query needs.
//!
//! No part of the whole index can be read alone. Its *lazy form* lies beside it, and is a positional inverted
//! index in many small files:
//!
//! - A page is cut into *passages*, each a section or a share of a long one. All the versions of a passage
//!   are merged into one sequence of [`tokens`], each of which is there for a span of versions.
//! - *Blocks* hold the text of the passages.
//! - *Shards* hold the *postings* of each distinct token. A posting says where the token stands, in which
//!   versions, with what spaces and punctuation around it, and where the next one stands.
//! - The *vocabulary* lists the distinct tokens, and the *catalogue* the pages.
//!
//! A usual inverted index finds only whole words. These postings are the whole text over again, sorted by
//! token, so they can find any substring. For `fox jum`, [`tiling`] picks the tokens that a match could
//! overlap: those that end with `fox` or start with `jum`. [`reach`] picks their shards, and [`strands`]
//! chains their postings into scraps of text such as `fox jumps`. The pattern is matched in those as in any
//! text, so the answer is exact.
//!
//! Nothing here reads a file. A query that lacks some fails with
//! [`MissingPart`](crate::ErrorCode::MissingPart). The caller asks what is [lacking](Lazy::lacking),
//! [supplies](Lazy::supply) it, and repeats the query.

#[cfg(all(any(test, fuzzing), feature = "build"))]
pub mod damage;
mod hits;
mod pages;
mod reach;
mod search;
mod store;
mod stored;
mod strands;
mod tiling;
mod tokens;
#[cfg(feature = "build")]
mod write;

use alloc::string::String;
use alloc::vec::Vec;

pub use self::store::Lazy;
#[cfg(feature = "build")]
pub use self::write::{Form, Sizes, write};
use crate::collection::find_version;
use crate::error::Result;
use crate::ordinal::VersionId;
use crate::{Engine, Info, PartFile, Version};

/// Each method answers as that of [`Index`](crate::Index) does.
impl Lazy {
    pub fn versions(&self) -> &[Version] {
        &self.head.versions
    }

    pub fn latest(&self) -> &Version {
        &self.head.versions[self.head.latest]
    }

    pub fn filters(&self) -> Vec<(&str, &str)> {
        (0..self.head.filters.len() as u32 / 2).map(|index| self.head.filter(index)).collect()
    }

    /// The part files of the whole index.
    pub fn parts(&self) -> Vec<PartFile> {
        self.head.parts.iter().map(|file_ref| file_ref.file()).collect()
    }

    pub fn info(&self) -> Result<Info> {
        let [engine, bytes, n, r, z, e, skip, parts, revisions] = self.head.measures;
        Ok(Info {
            format: self.format,
            engine: Engine::with_codec(engine as u8)?.name(),
            raw: false,
            bytes: bytes.saturating_add(self.head_bytes),
            n,
            r,
            z: z.checked_sub(1),
            e: e.checked_sub(1),
            skip: (skip as u32).checked_sub(1),
            parts: parts as u32,
            versions: self.head.versions.len() as u32,
            pages: self.head.pages.len() as u32,
            revisions: revisions as u32,
        })
    }

    /// What [`Lazy::info`] reads.
    #[cfg(feature = "build")]
    fn measures(info: &Info) -> Result<[u64; 9]> {
        let engine = u64::from(info.engine.parse::<Engine>()?.codec());
        let [z, e, skip] = [info.z, info.e, info.skip.map(u64::from)].map(|own| own.map_or(0, |own| own + 1));
        Ok([engine, info.bytes, info.n, info.r, z, e, skip, info.parts.into(), info.revisions.into()])
    }

    /// The version that `name` stands for, or `otherwise` without a name. `None` stands for all.
    fn version(&self, name: Option<&str>, otherwise: Option<VersionId>) -> Result<Option<VersionId>> {
        name.map_or(Ok(otherwise), |name| find_version(&self.head.versions, self.head.latest, name))
    }
}

fn text_of(bytes: Vec<u8>) -> String {
    crate::collection::Content::Pages.decode(bytes)
}
