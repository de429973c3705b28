//! The *fields* of a page: the kinds of text that ranking tells apart.

use super::occurrence::Occurrence;

/// The kinds of text in which a match may lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Title,
    Description,
    Link,
    Heading,
    Body,
}

impl Kind {
    /// Whether a match here shows that its page has the word. One that does not only ranks.
    pub(crate) fn holds(self, loose: bool) -> bool {
        self != Self::Link && (self != Self::Description || loose)
    }
}

/// A title, a description, the text of a link, a heading, or the text under a heading.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub(crate) kind: Kind,
    /// Its section's number in the page. That of a title which no heading repeats is 0.
    pub(crate) section: u32,
    /// Where its occurrences are counted from.
    pub(crate) start: u32,
    pub(crate) len: u32,
    /// The bit length of how many pages link here with these words.
    pub(crate) links: u8,
}

/// Takes a field, its anchor if it is a heading, and its matches.
pub(crate) type Visit<'v> = &'v mut dyn FnMut(&Field, &[u8], &[Occurrence]);
