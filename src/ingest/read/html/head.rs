//! What a page says about itself: its title and maker, and whether it is meant to be found at all.

use scraper::{ElementRef, Html};

use super::dom::attribute;
use super::parse;
use crate::build::Document;
use crate::ingest::read::compose::one_line;
use crate::ingest::read::format::split_extension;
use crate::ingest::skip::Skip;

/// A redirect stub or a 404 page says a sentence or two. With more text it is taken for a real page.
pub(super) const STUB_BYTES: usize = 400;

#[derive(Default)]
pub(super) struct Head {
    pub(super) title: Option<String>,
    /// The `lang` of its root, or nothing.
    pub(super) language: String,
    /// What its `<meta name="generator">` tags say.
    pub(super) generators: Vec<String>,
    /// It asks crawlers to leave it out.
    pub(super) is_noindex: bool,
    /// Some element is marked as the content for Pagefind.
    pub(super) marks_content: bool,
    /// The target of a refresh tag.
    refresh: Option<String>,
    /// The refresh leaves nobody time to read the page.
    leaves_at_once: bool,
    /// The refresh is only for browsers without scripts.
    is_fallback: bool,
    /// The target of an inline script that sets the location; empty if the script computes it.
    script_target: Option<String>,
    /// It has an element for search results.
    shows_results: bool,
}

impl Head {
    pub(super) fn of(page: &Html) -> Self {
        let language = attribute(page.root_element(), "lang").unwrap_or_default().into();
        let mut head = Self { language, ..Self::default() };
        for element in page.root_element().descendent_elements() {
            head.marks_content |= attribute(element, "data-pagefind-body").is_some();
            match element.value().name() {
                "title" if head.title.is_none() && element.value().name.ns == html5ever::ns!(html) => {
                    head.title = one_line(&element.text().collect::<String>());
                }
                "meta" => head.note_meta(element),
                "noscript" if head.refresh.is_none() => head.note_noscript(element),
                "script" if head.script_target.is_none() => {
                    head.script_target = element.text().next().and_then(script_target);
                }
                "div" => {
                    head.shows_results |=
                        attribute(element, "id").is_some_and(|id| id.ends_with("search-results"))
                }
                _ => {}
            }
        }
        head
    }

    /// Stubs that redirect by script keep their refresh tag in here, where it is parsed as text.
    fn note_noscript(&mut self, noscript: ElementRef) {
        let markup = noscript.text().next().filter(|markup| markup.to_ascii_lowercase().contains("refresh"));
        let Some(Ok(inner)) = markup.map(parse::parse) else { return };
        let metas = inner.root_element().descendent_elements().filter(|inner| inner.value().name() == "meta");
        metas.for_each(|meta| self.note_meta(meta));
        self.is_fallback = true;
    }

    fn note_meta(&mut self, meta: ElementRef) {
        let name = meta.attr("http-equiv").or_else(|| meta.attr("name")).unwrap_or_default();
        let content = meta.attr("content").unwrap_or_default().trim();
        match name.trim().to_ascii_lowercase().as_str() {
            "generator" => self.generators.push(content.into()),
            "robots" => {
                let rules = content.to_ascii_lowercase();
                self.is_noindex |=
                    rules.split([',', ';', ' ']).any(|rule| matches!(rule, "noindex" | "none"));
            }
            "refresh" => {
                // Without a target the page only reloads itself.
                let Some((delay, target)) = content.split_once([';', ',']) else { return };
                let named = target.split_once('=').filter(|(key, _)| key.trim().eq_ignore_ascii_case("url"));
                let target = named.map_or(target, |(_, url)| url).trim().trim_matches(['"', '\'']);
                if !target.is_empty() {
                    self.leaves_at_once = delay.trim() == "0";
                    self.is_fallback = false;
                    self.refresh = Some(target.into());
                }
            }
            _ => {}
        }
    }

    /// Whether the page is an exported app.
    pub(super) fn is_own_output(&self) -> bool {
        self.generators.iter().any(|name| name == "revfind")
    }

    /// Where the page leads, if it is a redirect stub.
    pub(super) fn redirect(&self, document: &Document) -> Option<&str> {
        let short = document.text.len() < STUB_BYTES;
        let title = self.title.as_deref().unwrap_or_default();
        let announced = title.trim_end_matches(['.', '…']).eq_ignore_ascii_case("redirecting");
        let says_so = || [title, &document.text].iter().any(|text| text.to_lowercase().contains("redirect"));
        let is_stub = if self.is_fallback {
            short && (document.text.is_empty() || self.script_target.is_some() || says_so())
        } else {
            short || self.leaves_at_once
        };
        if let Some(target) = self.refresh.as_deref().filter(|_| is_stub) {
            return Some(target);
        }
        match &self.script_target {
            Some(target) if document.text.is_empty() || (short && says_so()) => Some(target),
            None if announced && document.text.is_empty() => Some(""),
            _ => None,
        }
    }

    /// Whether the file is a stub that only stands where a page would.
    pub(super) fn reason_to_skip(&self, path: &str, document: &Document) -> Option<Skip> {
        if self.redirect(document).is_some() {
            Some(Skip::Redirect)
        } else if is_not_found(path, document) {
            Some(Skip::NotFound)
        } else if self.shows_results && page_name(path) == "search" && document.text.len() < STUB_BYTES {
            Some(Skip::Navigation)
        } else {
            None
        }
    }
}

/// A manual's page about the status 404 has the same name and title as an error page, but is longer.
fn is_not_found(path: &str, document: &Document) -> bool {
    let stem = stem(path);
    if stem.rsplit('/').next() == Some("404") {
        return stem == "404" || document.text.len() < 2 * STUB_BYTES;
    }
    let title = document.title.as_deref().unwrap_or_default().to_lowercase();
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    document.text.len() < STUB_BYTES
        && matches!(
            words[..],
            ["404"]
                | ["404", "not", "found", ..]
                | ["404", "page", "not", "found", ..]
                | ["page", "not", "found", ..]
        )
}

/// A page's path without its extension or `/index.html`.
fn stem(path: &str) -> &str {
    let stem = split_extension(path).0;
    stem.strip_suffix("/index").unwrap_or(stem)
}

/// The last name in a page's [`stem`].
pub(crate) fn page_name(path: &str) -> &str {
    stem(path).rsplit('/').next().unwrap_or_default()
}

/// The string that a script hands to `location`.
fn script_target(script: &str) -> Option<String> {
    script.split("location").skip(1).find_map(|after| {
        let call = after.strip_prefix(".replace(").or_else(|| after.strip_prefix(".assign("));
        let assigned = || after.strip_prefix(".href").unwrap_or(after).trim_start().strip_prefix('=');
        let value = call.or_else(assigned).filter(|value| !value.starts_with('='))?.trim_start();
        let quotes = ['"', '\'', '`'];
        Some(value.strip_prefix(quotes).and_then(|rest| rest.split(quotes).next()).unwrap_or_default().into())
    })
}
