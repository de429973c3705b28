//! Finds the elements that hold a page's content.
//!
//! The user's selector comes first, then the author's mark for another search, the generator's
//! profile, and the elements that HTML has for it. What is left is the whole `body`.

use std::collections::BTreeSet;
use std::fmt;

use scraper::{ElementRef, Html, Selector};

use super::dom::{attribute, heading_level, is_blank, lineage, parent};
use super::furniture::{self, Context};
use super::recognise::Recognised;

/// How a page's content was found. It displays as a selector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Content {
    Chosen,
    Marked,
    Profile(&'static str),
    Main,
    Article,
    Body,
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Chosen => "--selector",
            Self::Marked => "[data-pagefind-body]",
            Self::Profile(css) => css,
            Self::Main => "main",
            Self::Article => "article",
            Self::Body => "body",
        })
    }
}

/// The content's elements, in order and none inside another. `is_marked` tells that some element
/// has Pagefind's mark for content.
pub(super) fn find<'a>(
    page: &'a Html,
    chosen: Option<&Selector>,
    is_marked: bool,
    recognised: &Recognised<'a>,
) -> (Vec<ElementRef<'a>>, Content) {
    if let Some(chosen) = chosen {
        return (outermost(page, &|element| chosen.matches(&element), |_| false), Content::Chosen);
    }
    let find = |wanted: &dyn Fn(ElementRef) -> bool| {
        Some(outermost(page, wanted, furniture::holds_no_content)).filter(|roots| !roots.is_empty())
    };
    let marked = || {
        let roots =
            is_marked.then(|| find(&|element| attribute(element, "data-pagefind-body").is_some()))??;
        Some((with_title(page, roots), Content::Marked))
    };
    let by_profile = || {
        let (matches, css) = recognised.content.as_ref()?;
        let matches: BTreeSet<_> = matches.iter().map(|element| element.id()).collect();
        Some((find(&|element| matches.contains(&element.id()))?, Content::Profile(css)))
    };
    let main = || {
        let roots =
            find(&|element| element.value().name() == "main" || attribute(element, "role") == Some("main"))?;
        Some((with_title(page, roots), Content::Main))
    };
    let articles = || {
        let roots = find(&|element| element.value().name() == "article")?;
        are_whole_page(page, &roots).then_some((roots, Content::Article))
    };
    let body = || (find(&|element| element.value().name() == "body").unwrap_or_default(), Content::Body);
    marked().or_else(by_profile).or_else(main).or_else(articles).unwrap_or_else(body)
}

/// The wanted elements that lie inside no other and no `barred` one, in order.
fn outermost<'a>(
    page: &'a Html,
    is_wanted: &dyn Fn(ElementRef) -> bool,
    barred: fn(ElementRef) -> bool,
) -> Vec<ElementRef<'a>> {
    let mut found = Vec::new();
    let mut todo = vec![page.root_element()];
    while let Some(element) = todo.pop() {
        if barred(element) {
            continue;
        }
        if is_wanted(element) {
            found.push(element);
        } else {
            todo.extend(element.children().rev().filter_map(ElementRef::wrap));
        }
    }
    found
}

/// Whether the author marked the element, or one around it, as not to be searched.
pub(super) fn is_withheld(root: ElementRef) -> bool {
    lineage(root).any(furniture::is_withheld)
}

/// The content, after the `h1` that stands before it if it has none itself.
fn with_title<'a>(page: &'a Html, mut content: Vec<ElementRef<'a>>) -> Vec<ElementRef<'a>> {
    if !has_title(&content) {
        let mut before =
            shown(page, &content, Context::default()).take_while(|element| Some(element) != content.first());
        let title = before
            .find(|&element| heading_level(element) == Some(1) && !is_blank(element) && !is_link(element));
        content.splice(..0, title);
    }
    content
}

/// Whether articles are all that a page says: they hold its title, and no prose lies outside them.
fn are_whole_page(page: &Html, articles: &[ElementRef]) -> bool {
    let is_prose = |element: ElementRef| {
        let is_block = matches!(element.value().name(), "p" | "pre" | "blockquote" | "dl");
        (is_block || heading_level(element).is_some()) && !is_blank(element)
    };
    let frame = Context { in_frame: true, titled_elsewhere: true, ..Context::default() };
    has_title(articles) && !shown(page, articles, frame).any(is_prose)
}

fn has_title(content: &[ElementRef]) -> bool {
    content.iter().flat_map(ElementRef::descendent_elements).any(|element| heading_level(element) == Some(1))
}

/// Outside the content, a heading that leads to another page is the site's name.
fn is_link(heading: ElementRef) -> bool {
    let mut near = heading.descendent_elements().chain(parent(heading));
    near.any(|link| attribute(link, "href").is_some_and(|href| !href.starts_with('#')))
}

/// The elements that are neither hidden, furniture nor inside `content`, in reading order.
fn shown<'a>(
    page: &'a Html,
    content: &[ElementRef],
    context: Context,
) -> impl Iterator<Item = ElementRef<'a>> + use<'a> {
    let content: BTreeSet<_> = content.iter().map(|root| root.id()).collect();
    let mut todo = vec![page.root_element()];
    std::iter::from_fn(move || {
        let element = todo.pop()?;
        if !content.contains(&element.id()) {
            todo.extend(element.children().rev().filter_map(ElementRef::wrap).filter(|&child| {
                !(furniture::holds_no_content(child)
                    || furniture::is_unseen(child)
                    || furniture::is_furniture(child, context))
            }));
        }
        Some(element)
    })
}
