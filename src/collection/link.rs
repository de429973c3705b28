//! The URL of a page in a version.

use alloc::string::String;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC};

use super::{Collection, Stretch, StringId};
use crate::ordinal::VersionId;

/// Where a page's file is, relative to the indexed folder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Link {
    /// At its path, with the version's folder put in after `at` bytes, and without its last `cut`.
    InFolder { at: u32, cut: u32 },
    /// At the same location in every version.
    Fixed(StringId),
}

/// The bytes to encode in each kind of text.
pub(crate) mod escapes {
    use super::{AsciiSet, NON_ALPHANUMERIC};

    /// A colon is encoded too, so that no path can read as a scheme.
    pub(crate) const PATH: &AsciiSet = &without(NON_ALPHANUMERIC, b"-._~/!*'()");
    pub(super) const ANCHOR: &AsciiSet = &without(PATH, b"$&+,;=:@?");
    /// For what is a URL already.
    #[cfg(feature = "build")]
    pub(crate) const URL: &AsciiSet = &without(ANCHOR, b"%#[]");

    const fn without(set: &AsciiSet, bytes: &[u8]) -> AsciiSet {
        match bytes {
            [] => set.union(AsciiSet::EMPTY),
            [byte, rest @ ..] => without(&set.remove(*byte), rest),
        }
    }
}

/// Appends `text`, with the bytes in `escapes` and those outside ASCII percent-encoded.
pub(crate) fn percent_encode(text: &[u8], escapes: &'static AsciiSet, url: &mut String) {
    url.extend(percent_encoding::percent_encode(text, escapes));
}

/// The URL of the file at `path`, without its last `cut` bytes and with a version's `folder` put in after
/// `at` bytes.
pub(crate) fn url_of(base_url: &str, path: &str, (at, cut): (u32, u32), folder: &str) -> String {
    let (mut url, (before, after)) =
        (String::new(), path.as_bytes()[..path.len() - cut as usize].split_at(at as usize));
    percent_encode(before, escapes::PATH, &mut url);
    url.push_str(folder);
    percent_encode(after, escapes::PATH, &mut url);
    // Two leading slashes would name another host.
    [base_url, if url.starts_with("//") { url.trim_start_matches('/') } else { &url }].concat()
}

/// `url` with the fragment `anchor`, unless that is empty.
pub(crate) fn with_anchor(url: &str, anchor: &str) -> String {
    let mut url = String::from(url);
    if !anchor.is_empty() {
        url.push('#');
        percent_encode(anchor.as_bytes(), escapes::ANCHOR, &mut url);
    }
    url
}

impl Collection {
    /// What stands before every URL, if anything does.
    #[cfg(feature = "cli")]
    pub(crate) fn base_url(&self) -> Option<&str> {
        Some(self.strings.get(self.base_url)).filter(|url| !url.is_empty())
    }

    pub(crate) fn url(&self, page: u32, stretch: &Stretch, version: VersionId) -> String {
        let base_url = self.strings.get(self.base_url);
        match stretch.link {
            Link::InFolder { at, cut } => {
                url_of(base_url, self.path(page), (at, cut), &self.versions[version].url)
            }
            Link::Fixed(location) => url_of(base_url, self.strings.get(location), (0, 0), ""),
        }
    }
}
