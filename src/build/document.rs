//! What the builder takes in: a page's text with its title and headings.

use std::ops::Range;
use std::string::String;
use std::vec::Vec;

/// One page of one version, as a reader sees it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Document {
    /// The text: without markup, in NFC, with `\n` line ends.
    pub text: String,
    /// The title, in NFC. Without one, results show the page's path.
    pub title: Option<String>,
    /// The headings, in order and not overlapping.
    pub headings: Vec<Heading>,
}

/// A heading inside a [`Document`]. The text up to the next one is shown under it, and links to its
/// anchor or, where it has none, to the last anchor before it.
///
/// A heading with an empty range ends a nested section. The text after it belongs again to the first
/// heading with the same anchor or, where it has none, to the top of the page.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Heading {
    /// The bytes of the document's text that spell the heading.
    pub range: Range<usize>,
    /// The fragment that links to it, not percent-encoded and without `#`.
    pub anchor: Option<String>,
}
