//! Looks at what lies around `main` and `article` on a page of no known generator, where authors
//! put their own words too.

use std::collections::HashSet;

use scraper::{ElementRef, Html};

use super::furniture::{self, Place};
use super::{heading_level, is_blank, parent};

/// The content, after the `h1` that stands before it if it has none itself.
pub(super) fn with_title<'a>(page: &'a Html, mut content: Vec<ElementRef<'a>>) -> Vec<ElementRef<'a>> {
    if !has_title(&content) {
        let mut before =
            shown(page, &content, Place::default()).take_while(|element| Some(element) != content.first());
        let title = before
            .find(|&element| heading_level(element) == Some(1) && !is_blank(element) && !is_logo(element));
        content.splice(..0, title);
    }
    content
}

/// Whether articles are all that a page says: they hold its title, and no prose lies outside them.
pub(super) fn are_whole_page(page: &Html, articles: &[ElementRef]) -> bool {
    let is_prose = |element: ElementRef| {
        let is_block = matches!(element.value().name(), "p" | "pre" | "blockquote" | "dl");
        (is_block || heading_level(element).is_some()) && !is_blank(element)
    };
    let frame = Place { in_frame: true, titled_elsewhere: true, ..Place::default() };
    has_title(articles) && !shown(page, articles, frame).any(is_prose)
}

fn has_title(content: &[ElementRef]) -> bool {
    content.iter().flat_map(ElementRef::descendent_elements).any(|element| heading_level(element) == Some(1))
}

/// A heading that leads to another page is the site's name.
fn is_logo(heading: ElementRef) -> bool {
    let mut near = heading.descendent_elements().chain(parent(heading));
    near.any(|link| link.attr("href").is_some_and(|href| !href.starts_with('#')))
}

/// The elements that are neither hidden, furniture nor inside `content`, in reading order.
fn shown<'a>(
    page: &'a Html,
    content: &[ElementRef],
    place: Place,
) -> impl Iterator<Item = ElementRef<'a>> + use<'a> {
    let content: HashSet<_> = content.iter().map(|root| root.id()).collect();
    let mut todo = vec![page.root_element()];
    std::iter::from_fn(move || {
        let element = todo.pop()?;
        if !content.contains(&element.id()) {
            todo.extend(element.children().rev().filter_map(ElementRef::wrap).filter(|&child| {
                !(furniture::holds_no_content(child)
                    || furniture::is_unseen(child)
                    || furniture::is_furniture(child, place))
            }));
        }
        Some(element)
    })
}
