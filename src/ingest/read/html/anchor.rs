//! Finds the fragment that links to a heading.

use std::collections::BTreeMap;

use scraper::ElementRef;
use unicode_normalization::char::is_combining_mark;

use super::{is_blank, parent};

/// The fragment that links to this very element.
pub(super) fn own(element: ElementRef<'_>) -> Option<&str> {
    let name = || element.attr("name").filter(|_| element.value().name() == "a");
    // Docusaurus puts the same id on every page's title, where it stands for the page as a whole.
    element.attr("id").or_else(name).filter(|id| !id.is_empty() && !id.starts_with("__docusaurus"))
}

/// The heading's own id, else one inside it, else that of the section it opens, else that of an
/// empty anchor just before it.
pub(super) fn of_heading(heading: ElementRef<'_>) -> Option<&str> {
    within(heading)
        .or_else(|| {
            // A `header` or a wrapper for the permalink may stand between heading and section.
            let mut opened = std::iter::successors(opened_by(heading), |&inner| opened_by(inner));
            opened.by_ref().take(2).find_map(own)
        })
        .or_else(|| {
            let before = heading.prev_siblings().take(2).find_map(ElementRef::wrap)?;
            before.descendent_elements().find_map(own).filter(|_| is_blank(before))
        })
}

/// The first fragment that links to the element or to something inside it.
pub(super) fn within(element: ElementRef<'_>) -> Option<&str> {
    own(element).or_else(|| {
        let mut inner = element.descendent_elements();
        inner.find_map(|inner| own(inner).filter(|_| matches!(inner.value().name(), "a" | "span")))
    })
}

/// The section whose first words are those of `element`.
fn opened_by(element: ElementRef<'_>) -> Option<ElementRef<'_>> {
    let is_first = element.prev_siblings().filter_map(ElementRef::wrap).all(is_blank);
    parent(element).filter(|parent| {
        is_first
            && matches!(parent.value().name(), "section" | "div" | "header" | "hgroup" | "article")
            && parent.attr("role") != Some("main")
    })
}

/// Makes the anchors that GitHub gives the headings of one Markdown file.
#[derive(Default)]
pub(super) struct Slugs {
    /// Each slug given out, and the last number that was added to it.
    taken: BTreeMap<String, u32>,
}

impl Slugs {
    pub(super) fn next(&mut self, heading: &str) -> Option<String> {
        let kept = |&c: &char| c.is_alphanumeric() || is_combining_mark(c) || matches!(c, ' ' | '-' | '_');
        let plain = heading.to_lowercase().chars().filter(kept).collect::<String>().replace(' ', "-");
        let mut slug = plain.clone();
        while self.taken.contains_key(&slug) {
            let number = self.taken.entry(plain.clone()).or_default();
            *number += 1;
            slug = format!("{plain}-{number}");
        }
        self.taken.insert(slug.clone(), 0);
        (!slug.is_empty()).then_some(slug)
    }
}
