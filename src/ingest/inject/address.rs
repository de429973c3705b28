//! How a page refers to the folder of the index.
//!
//! A relative address holds under any path, as long as the page is served from where it lies. Two kinds
//! of page are not. An error page is served at any address. And many hosts serve `a/index.html` as `a`,
//! one folder higher, which does no harm at a host's root, since `..` stops there. Sites that are
//! served so name their own scripts and styles from the host's root, and that tells where they are.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::ingest::files::{Files, Kind, join};
use crate::ingest::read::{Shell, page_name};

/// What is left is safe in an attribute, and the same in every encoding. `~` is not, in ISO-2022-JP.
const NAME_ESCAPES: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_');

/// For what is a URL already.
const URL_ESCAPES: &AsciiSet =
    &NAME_ESCAPES.remove(b'%').remove(b':').remove(b'@').remove(b'+').remove(b'[').remove(b']');

/// Where a site and its index lie.
pub(crate) struct Layout<'a> {
    pub(crate) files: &'a dyn Files,
    pub(crate) site: &'a str,
    /// The index's folder inside the site.
    pub(crate) out: &'a str,
    /// Where the user says that the site is published.
    pub(crate) base_url: Option<&'a str>,
}

/// Two addresses, each empty or ending in a slash.
pub(super) struct Address {
    /// The index's folder, from the page.
    pub(super) folder: String,
    /// The site's root, from the index's folder.
    pub(super) root: String,
}

impl Layout<'_> {
    pub(super) fn address(&self, path: &str, shell: &Shell) -> Address {
        let out: Vec<&str> = self.out.split('/').filter(|name| !name.is_empty()).collect();
        let site = match self.published_at(path, shell) {
            Some(site) => utf8_percent_encode(&site, URL_ESCAPES).to_string(),
            None => "../".repeat(path.matches('/').count()),
        };
        let inside = out.iter().map(|name| format!("{}/", utf8_percent_encode(name, NAME_ESCAPES)));
        Address {
            folder: site + &inside.collect::<String>(),
            root: if out.is_empty() { "./".into() } else { "../".repeat(out.len()) },
        }
    }

    /// The site's address, if this page needs it and it is known.
    fn published_at(&self, path: &str, shell: &Shell) -> Option<String> {
        let is_error_page = is_error_page(path);
        let told = self.base_url.filter(|url| url.starts_with('/') || url.contains("://"));
        if let Some(url) = told.filter(|_| is_error_page) {
            return Some(format!("{}/", url.trim_end_matches('/')));
        }
        let is_elsewhere = |url: &&String| url.starts_with("//") || url.contains(':');
        let own: Vec<&String> = shell.assets.iter().filter(|url| !is_elsewhere(url)).collect();
        if !own.iter().all(|url| url.starts_with('/')) {
            return None;
        }
        let prefix = own.into_iter().find_map(|url| self.prefix_of(url))?;
        (is_error_page || prefix != "/").then(|| prefix.into())
    }

    /// The shortest start of `url` after which it names a file of the site.
    fn prefix_of<'a>(&self, url: &'a str) -> Option<&'a str> {
        let url = url.split(['?', '#']).next().unwrap_or(url);
        for (prefix, rest) in url.match_indices('/').map(|(slash, _)| url.split_at(slash + 1)) {
            let file = percent_decode_str(rest).decode_utf8_lossy();
            if file.split('/').any(|name| matches!(name, "" | "..")) {
                continue;
            }
            // A name that the system refuses is no file of the site.
            let found = self.files.stat(&join(self.site, &file)).unwrap_or_default();
            if found.is_some_and(|stat| stat.kind == Kind::File) {
                return Some(prefix);
            }
        }
        None
    }
}

/// Whether a host may serve this page in place of any that is missing.
pub(super) fn is_error_page(path: &str) -> bool {
    page_name(path) == "404"
}
