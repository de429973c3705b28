//! The fragments that link to elements, and those that GitHub makes for Markdown's headings.

use std::collections::BTreeMap;

use scraper::ElementRef;
use unicode_normalization::char::is_combining_mark;

use super::dom::{attribute, has_class_word, heading_level, is_blank, next_element, parent};

/// The most text in an entry's first line. A block with more is prose that has a permalink.
const SIGNATURE_BYTES: usize = 500;

/// The fragment that links to this very element.
pub(super) fn own(element: ElementRef<'_>) -> Option<&str> {
    let name = || attribute(element, "name").filter(|_| element.value().name() == "a");
    // An id that starts like this is a framework's, and stands for the page as a whole.
    let is_the_authors =
        |id: &&str| !id.is_empty() && !["__docusaurus", "__next", "__nuxt"].iter().any(|x| id.starts_with(x));
    attribute(element, "id").or_else(name).filter(is_the_authors)
}

/// The fragment of an `a` or `span`. Other inline elements have ids for scripts and forms.
pub(super) fn of_inline(element: ElementRef<'_>) -> Option<&str> {
    matches!(element.value().name(), "a" | "span").then(|| own(element))?
}

/// The first fragment that links to the element, to something inside it, or to its permalink just after it.
pub(super) fn within(element: ElementRef<'_>) -> Option<&str> {
    own(element).or_else(|| element.descendent_elements().find_map(of_inline)).or_else(|| {
        let link = next_element(element).filter(|&next| link_target(next).is_some() && is_blank(next))?;
        of_inline(link).filter(|_| next_element(link).is_none())
    })
}

/// The fragment that a link within the page leads to.
pub(super) fn link_target(link: ElementRef<'_>) -> Option<&str> {
    attribute(link, "href")?.strip_prefix('#')
}

/// Whether a block is one short line with a link to itself, or to the block that it opens. API entries
/// that are neither headings nor terms have this shape. So do captions, and lines of a listing.
pub(super) fn is_linked_line(block: ElementRef) -> bool {
    let opened = || {
        parent(block)
            .filter(|outer| outer.child_elements().take(8).find(|&first| !is_blank(first)) == Some(block))
    };
    // A paragraph's own permalink makes it no entry, but a link to a name in it does.
    let names = |target: &str| {
        block.child_elements().take(8).any(|inner| own(inner) == Some(target) && !is_sign(inner))
    };
    let is_permalink = |link: ElementRef| match link_target(link) {
        Some(target) if block.value().name() == "p" => names(target),
        Some(target) => {
            [own(link), own(block)].contains(&Some(target))
                || names(target)
                || (parent(block).and_then(own) == Some(target) && opened().is_some())
        }
        None => false,
    };
    let is_block = |inner: ElementRef| {
        heading_level(inner).is_some()
            || matches!(inner.value().name(), "p" | "div" | "pre" | "ul" | "ol" | "dl" | "table")
    };
    block.child_elements().any(is_permalink)
        && !has_class_word(block, &["caption", "line", "footnote"])
        && !block.descendent_elements().skip(1).any(is_block)
        && block.text().map(|text| text.trim().len()).sum::<usize>() <= SIGNATURE_BYTES
        && !is_sign(block)
}

/// Whether an element spells no word, as a pilcrow or a footnote's number does not.
fn is_sign(element: ElementRef) -> bool {
    !element.text().any(|text| text.contains(char::is_alphabetic))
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
