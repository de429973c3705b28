//! Puts the search box into a page's bytes, and takes it out again. Nothing here writes a file.
//!
//! A page is never decoded and encoded again. A few ASCII tags are spliced into its own `units`, each
//! with the attribute [`MARK`], so cutting out the marked tags gives the first bytes back. A build reads
//! every page with them cut out, so they change no index.
//!
//! The tags stand at the end of the body, outside whatever a theme's scripts own. In the browser,
//! `revfind-inject.js` moves the box to where the theme has its search.

mod address;
mod markup;
#[cfg(test)]
mod tests;
mod units;

use std::ops::Range;

use super::files::{Entry, Files, Stat};
use super::read::tags::{Tag, tags};
use super::read::{Format, Reader, Shell, split_extension};
use crate::Result;
use markup::{MARK, PROBE};
use units::Units;

pub(crate) use address::Layout;
pub(crate) use markup::SCRIPT;

/// What becomes of a file.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// Its bytes with the box in them.
    Boxed(Vec<u8>),
    /// It needs none: it is a redirect, has a box of its own, or is no page.
    Passed,
    /// It is a page that cannot take one, for this reason.
    Unfit(String),
}

/// Gives the box to the page at `path` of a site. `bytes` must be [`without_box`].
pub(crate) fn with_box(reader: &Reader, layout: &Layout, path: &str, bytes: &[u8]) -> Verdict {
    let units = Units::of(bytes);
    let outline = units.outline(bytes);
    let tags: Vec<Tag> = tags(&outline).collect();
    // Such as the file by which a search engine knows a site's owner.
    if tags.is_empty() {
        return Verdict::Passed;
    }
    let last = |name| tags.iter().rfind(|tag| tag.is_among(&[name])).map(|tag| tag.span.start);
    let body = tags.iter().find(|tag| tag.is_among(&["body"])).map(|tag| tag.span.end);
    // An open comment, `template` or `svg` would swallow the box, so each position is tried on the parser.
    for end in [last("/body"), last("/html"), Some(outline.len()), body].into_iter().flatten() {
        let shell = match reader.shell(path, &units.splice(bytes, &[(end, PROBE)])) {
            Ok(Some(shell)) => shell,
            Ok(None) => return Verdict::Passed,
            Err(error) => return Verdict::Unfit(error.to_string()),
        };
        if !shell.is_page || shell.boxes.iter().any(|attributes| !attributes.iter().any(|name| name == MARK))
        {
            return Verdict::Passed;
        }
        if shell.boxes.is_empty() {
            continue;
        }
        let (scripts, element) = markup::write(
            &layout.address(path, &shell),
            &shell.generators,
            split_extension(path).1 == "xhtml",
        );
        let start = before_base(&tags, path, &shell).map_or(end, |base| base.min(end));
        let boxed = units.splice(bytes, &[(start, &scripts), (end, &element)]);
        if without_box(&boxed).as_deref() == Some(bytes) {
            return Verdict::Boxed(boxed);
        }
    }
    Verdict::Unfit("it has no body that could show one".into())
}

/// A script that precedes `<base>` is still found from the page's own address. An error page has no
/// address of its own, and needs its base.
fn before_base(tags: &[Tag], path: &str, shell: &Shell) -> Option<usize> {
    let base = tags.iter().find(|tag| tag.is_among(&["base"]) && tag.attribute("href").is_some())?;
    (shell.has_base && !address::is_error_page(path)).then_some(base.span.start)
}

/// A page as it was before it got the box. `None` if it has none.
pub(crate) fn without_box(bytes: &[u8]) -> Option<Vec<u8>> {
    let units = Units::of(bytes);
    if !units.contains(bytes, MARK) {
        return None;
    }
    let outline = units.outline(bytes);
    let mut tags = tags(&outline).peekable();
    let mut cuts: Vec<Range<usize>> = Vec::new();
    while let Some(tag) = tags.next() {
        if tag.is_among(&["script", "revfind-box"]) && tag.attribute(MARK).is_some() {
            let end = tags.next_if(|next| next.is_among(&["/script", "/revfind-box"]));
            cuts.push(tag.span.start..end.map_or(tag.span.end, |end| end.span.end));
        }
    }
    (!cuts.is_empty()).then(|| units.cut(bytes, &cuts))
}

/// Files whose pages read as they did before they got the box. Their sizes are still those on disk.
pub(super) struct Unboxed<'a>(pub(super) &'a dyn Files);

impl Files for Unboxed<'_> {
    fn read(&self, path: &str) -> Result<Vec<u8>> {
        let bytes = self.0.read(path)?;
        Ok((Format::of(path) == Format::Html).then(|| without_box(&bytes)).flatten().unwrap_or(bytes))
    }

    fn real_path(&self, path: &str) -> Result<String> {
        self.0.real_path(path)
    }

    fn stat(&self, path: &str) -> Result<Option<Stat>> {
        self.0.stat(path)
    }

    fn list(&self, dir: &str) -> Result<Vec<Entry>> {
        self.0.list(dir)
    }
}
