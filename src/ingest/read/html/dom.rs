//! Small questions about a parsed page.

use ego_tree::NodeRef;
use scraper::{ElementRef, Node};

/// 1 to 6 for `h1` to `h6`.
pub(super) fn heading_level(element: ElementRef) -> Option<u8> {
    match element.value().name().as_bytes() {
        [b'h', digit @ b'1'..=b'6'] => Some(digit - b'0'),
        _ => None,
    }
}

/// As `ElementRef::attr`, which interns the name on each call and so is several times slower.
pub(super) fn attribute<'a>(element: ElementRef<'a>, wanted: &str) -> Option<&'a str> {
    element.value().attrs().find(|(name, _)| *name == wanted).map(|(_, value)| value)
}

pub(super) fn classes(element: ElementRef<'_>) -> impl Iterator<Item = &str> {
    attribute(element, "class").unwrap_or_default().split_ascii_whitespace()
}

pub(super) fn has_class(element: ElementRef, class: &str) -> bool {
    classes(element).any(|other| other == class)
}

/// Whether a word in one of its classes starts with one of `stems`, as `tab` does in `code-tabs_x`.
pub(super) fn has_class_word(element: ElementRef, stems: &[&str]) -> bool {
    let starts =
        |word: &str, stem: &str| word.get(..stem.len()).is_some_and(|s| s.eq_ignore_ascii_case(stem));
    let mut words = classes(element).flat_map(|class| class.split(['-', '_']));
    words.any(|word| stems.iter().any(|stem| starts(word, stem)))
}

/// Whether an element is an author's note, as a warning or "New in version 2" is.
pub(super) fn is_note(element: ElementRef) -> bool {
    const NOTES: [&str; 12] = [
        "admonition",
        "callout",
        "alert",
        "note",
        "tip",
        "warning",
        "caution",
        "important",
        "seealso",
        "deprecated",
        "versionadded",
        "versionchanged",
    ];
    has_class_word(element, &NOTES)
}

pub(super) fn parent(element: ElementRef<'_>) -> Option<ElementRef<'_>> {
    element.parent().and_then(ElementRef::wrap)
}

/// The element and those around it, innermost first.
pub(super) fn lineage(element: ElementRef<'_>) -> impl Iterator<Item = ElementRef<'_>> {
    std::iter::successors(Some(element), |&inner| parent(inner))
}

/// The element after this one, with at most one text or comment between them.
pub(super) fn next_element(element: ElementRef<'_>) -> Option<ElementRef<'_>> {
    element.next_siblings().take(2).find_map(ElementRef::wrap)
}

pub(super) fn is_blank(element: ElementRef) -> bool {
    element.text().all(|text| text.trim().is_empty())
}

pub(super) fn is_blank_node(node: NodeRef<Node>) -> bool {
    match ElementRef::wrap(node) {
        Some(element) => is_blank(element),
        None => node.value().as_text().is_none_or(|text| text.trim().is_empty()),
    }
}
