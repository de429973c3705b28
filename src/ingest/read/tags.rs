//! A quick pass over the tags of a source, for what must be known before it is parsed.

use std::borrow::Cow;
use std::ops::Range;

/// Elements whose content is text up to their end tag, whatever it looks like.
const RAW: [&str; 9] =
    ["iframe", "noembed", "noframes", "noscript", "script", "style", "textarea", "title", "xmp"];

/// Elements that have no end tag in HTML.
const VOID: [&str; 14] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track",
    "wbr",
];

/// A start tag, or an end tag, whose name then begins with a slash.
pub(crate) struct Tag<'a> {
    name: &'a str,
    /// The source from the end of the name to the end of the tag.
    rest: &'a str,
    /// Where it lies in the source, from `<` to after `>`.
    pub(crate) span: Range<usize>,
    pub(super) attributes: usize,
    /// Where its `/>` is, if it ends so.
    self_closed_at: Option<usize>,
}

impl<'a> Tag<'a> {
    /// The value of an attribute, as it is written.
    pub(crate) fn attribute(&self, wanted: &str) -> Option<&'a str> {
        let mut rest = self.rest;
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_ascii_whitespace() || c == '/');
            if rest.is_empty() {
                return None;
            }
            let (name, value, after) = split_attribute(rest);
            if name.eq_ignore_ascii_case(wanted) {
                return Some(value);
            }
            rest = after;
        }
    }

    pub(crate) fn is_among(&self, names: &[&str]) -> bool {
        names.iter().any(|name| name.eq_ignore_ascii_case(self.name))
    }
}

/// The tags outside comments and scripts, in order.
pub(crate) fn tags(source: &str) -> impl Iterator<Item = Tag<'_>> {
    let mut rest = source;
    std::iter::from_fn(move || {
        loop {
            rest = rest.split_once('<')?.1;
            if rest.starts_with("!--") {
                rest = rest.split_once("-->")?.1;
            } else if rest.strip_prefix('/').unwrap_or(rest).starts_with(|c: char| c.is_ascii_alphabetic()) {
                break;
            }
        }
        let start = source.len() - rest.len() - 1;
        let (name, after) = rest.split_at(1 + word_length(&rest[1..], b"/>"));
        let mut tag = Tag { name, rest: after, span: start..start, attributes: 0, self_closed_at: None };
        rest = after.trim_ascii_start();
        while !rest.is_empty() && !rest.starts_with('>') {
            if let Some(after) = rest.strip_prefix('/') {
                tag.self_closed_at = after.starts_with('>').then_some(source.len() - rest.len());
                rest = after;
            } else {
                tag.attributes += 1;
                rest = split_attribute(rest).2;
            }
            rest = rest.trim_ascii_start();
        }
        tag.rest = &after[..after.len() - rest.len()];
        tag.span.end = source.len() - rest.len().saturating_sub(1);
        if tag.self_closed_at.is_none() && tag.is_among(&RAW) {
            let is_end =
                |after: &str| after.get(..name.len()).is_some_and(|end| end.eq_ignore_ascii_case(name));
            let end = rest.match_indices("</").find(|(at, _)| is_end(&rest[at + 2..]));
            rest = end.map_or("", |(at, _)| &rest[at..]);
        }
        Some(tag)
    })
}

/// The name and value of the attribute that opens `text`, and what follows it.
fn split_attribute(text: &str) -> (&str, &str, &str) {
    let (name, after_name) = text.split_at(word_length(text, b"/>="));
    let after_name = after_name.trim_ascii_start();
    let Some(value) = after_name.strip_prefix('=').map(str::trim_ascii_start) else {
        return (name, "", after_name);
    };
    let (value, after) = match value.chars().next() {
        Some(quote @ ('"' | '\'')) => value[1..].split_once(quote).unwrap_or_default(),
        _ => value.split_at(word_length(value, b">")),
    };
    (name, value, after)
}

/// The bytes before white space or one of `ends`.
fn word_length(text: &str, ends: &[u8]) -> usize {
    text.bytes().position(|byte| byte.is_ascii_whitespace() || ends.contains(&byte)).unwrap_or(text.len())
}

/// Gives XHTML's self-closed elements an end tag. Read as HTML, `<script/>` would swallow the page.
///
/// A source is XHTML if it is `named_xhtml`, or if its opening says so.
pub(super) fn as_html(source: &str, named_xhtml: bool) -> Cow<'_, str> {
    let opening = String::from_utf8_lossy(&source.as_bytes()[..source.len().min(1024)]);
    let says_so = opening.trim_start().starts_with("<?xml")
        || ["/1999/xhtml", "//DTD XHTML"].iter().any(|mark| opening.contains(mark));
    if !named_xhtml && !says_so {
        return source.into();
    }
    let (mut html, mut done) = (String::new(), 0);
    for tag in tags(source) {
        if let Some(at) = tag.self_closed_at.filter(|_| !tag.is_among(&VOID) && !tag.name.starts_with('/')) {
            html.extend([&source[done..at], "></", tag.name]);
            done = at + 1;
        }
    }
    (html + &source[done..]).into()
}
