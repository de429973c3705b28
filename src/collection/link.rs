//! The URL of a page in a version.

use alloc::string::String;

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

/// Appends `text` with all but letters, digits, `-._~/!*'()` and the bytes in `keep` percent-encoded.
/// A colon is encoded too, so that no path can read as a scheme.
pub(crate) fn percent_encode(text: &[u8], keep: &[u8], url: &mut String) {
    for &byte in text {
        if byte.is_ascii_alphanumeric() || b"-._~/!*'()".iter().chain(keep).any(|&kept| kept == byte) {
            url.push(char::from(byte));
        } else {
            url.push('%');
            push_digits(url, u32::from(byte >> 4), u32::from(byte & 15));
        }
    }
}

/// Appends two digits, decimal or hexadecimal.
pub(super) fn push_digits(text: &mut String, high: u32, low: u32) {
    text.push(char::from(b"0123456789ABCDEF"[high as usize]));
    text.push(char::from(b"0123456789ABCDEF"[low as usize]));
}

/// The URL of the file at `path`, without its last `cut` bytes and with a version's `folder` put in after
/// `at` bytes.
pub(crate) fn url_of(base_url: &str, path: &str, (at, cut): (u32, u32), folder: &str) -> String {
    let (mut url, (before, after)) =
        (String::new(), path.as_bytes()[..path.len() - cut as usize].split_at(at as usize));
    percent_encode(before, b"", &mut url);
    url.push_str(folder);
    percent_encode(after, b"", &mut url);
    // Two leading slashes would name another host.
    [base_url, if url.starts_with("//") { url.trim_start_matches('/') } else { &url }].concat()
}

/// `url` with the fragment `anchor`, unless that is empty.
pub(crate) fn with_anchor(url: &str, anchor: &str) -> String {
    let mut url = String::from(url);
    if !anchor.is_empty() {
        url.push('#');
        percent_encode(anchor.as_bytes(), b"$&+,;=:@?", &mut url);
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
