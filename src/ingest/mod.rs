//! From what users have to what the builder takes: folders and git histories become versions and
//! pages, and each file's bytes become a document.

pub(crate) mod files;
