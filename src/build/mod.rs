//! Construction: from documents to the bytes of an index.
//!
//! ```
//! use revfind::build::{Builder, Document, Options, Placement, VersionSpec};
//! use revfind::{Index, Memory, Scope};
//!
//! let mut file = Vec::new();
//! let versions = vec![VersionSpec::named("1.0"), VersionSpec::named("2.0")];
//! let mut builder = Builder::new(versions, Options::default(), &mut file)?;
//! let page = Document { text: "Sand the oak.".into(), ..Document::default() };
//! builder.add("wood.txt", &page, &[Placement::between(0, 1)])?;
//! builder.finish()?;
//!
//! let index = Index::open(file, Memory::Fast)?;
//! assert_eq!(index.count("OAK", Scope::default())?, 1);
//! assert_eq!(index.history("oak", true, None)?, [1, 1]);
//! # Ok::<(), revfind::Error>(())
//! ```

mod builder;
mod catalogue;
mod document;
mod folds;
mod notes;
mod options;
mod parts;
mod releases;
mod versions;

pub use builder::{Builder, Summary, build_raw};
pub use catalogue::Placement;
pub use document::{Document, Heading};
#[cfg(all(test, feature = "cli"))]
pub(crate) use folds::fold;
#[cfg(feature = "cli")]
pub(crate) use notes::Draft;
pub use options::Options;
pub(crate) use versions::Commit;
pub use versions::VersionSpec;

pub use crate::engine::Engine;
pub use crate::format::Sink;
