//! What a search gives.

use alloc::string::String;
use alloc::vec::Vec;

use crate::collection::Spans;

/// The pages that a search found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Results {
    /// How many pages match: at least, with `more`.
    pub total: u32,
    /// Whether further pages may match. Only very frequent words in a search of every version set it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "core::ops::Not::not"))]
    pub more: bool,
    /// Those asked for, best first.
    pub pages: Vec<Page>,
    /// The query that was answered, where the one asked had a typo.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub corrected: Option<String>,
}

/// A page that matches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Page {
    /// Its path.
    pub path: String,
    /// Its title, or its path where it has none.
    pub title: String,
    /// Its address in `version`.
    pub url: String,
    /// The version that `url` and `snippets` come from.
    pub version: String,
    /// Every version in which it matches, or holds as much of the query as it does in `version`.
    pub versions: Spans,
    /// One to three passages from different sections, the best first.
    pub snippets: Vec<Snippet>,
    /// The breadcrumbs above it, outermost first.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub trail: Vec<String>,
    /// In a loose search, the words of the query that it lacks.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub missing: Vec<String>,
    /// In a loose search, the matches in `title`, like [`Snippet::ranges`].
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub title_ranges: Vec<(u32, u32)>,
    /// In a loose search, the strings to highlight once the page is opened, as it spells them.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub marks: Vec<String>,
}

/// A passage of a page.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Snippet {
    /// A slice of the page's text.
    pub text: String,
    /// The matches in `text`, in UTF-16 units: ascending and apart.
    pub ranges: Vec<(u32, u32)>,
    /// The heading that it stands under.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub heading: Option<String>,
    /// In a loose search, the matches in `heading`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub heading_ranges: Vec<(u32, u32)>,
    /// The page's address, with the nearest anchor.
    pub url: String,
    /// Whether its section has more text before it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "core::ops::Not::not"))]
    pub cut_before: bool,
    /// Whether its section has more text after it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "core::ops::Not::not"))]
    pub cut_after: bool,
}

impl Snippet {
    /// One with no text.
    pub(crate) fn blank(url: String) -> Self {
        let (text, ranges, heading_ranges) = Default::default();
        Self { text, ranges, heading: None, heading_ranges, url, cut_before: false, cut_after: false }
    }
}
