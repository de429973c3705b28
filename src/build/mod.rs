//! Construction: from documents to the bytes of an index.

mod document;

pub use document::{Document, Heading};
