//! Flattens a page's content into what a reader sees, in reading order.
//!
//! What is hidden, or is furniture by its own markup, is left out here. Later steps then work on
//! ranges of a list, not on a tree. The walk keeps its own stack, so that no depth of nesting can
//! overflow the real one.

use std::collections::BTreeSet;

use ego_tree::{NodeId, NodeRef};
use scraper::{ElementRef, Node, Selector};

use super::dom::{attribute, has_class, heading_level, lineage};
use super::furniture::{self, Context};
use super::recognise::Recognised;
use super::{anchor, gutter};
use crate::ingest::read::compose::Gap;
use crate::ingest::read::format::split_extension;

/// Where markup comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Page,
    /// It has no theme around it, and gets GitHub's anchors.
    Markdown,
}

/// What a block is to the page's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// What the generator's profile names as the title.
    Title,
    Heading(u8),
    /// The first line of an API entry, or a term that can be linked to.
    Entry,
}

/// A piece of the flow. Each `Open` has its `Close`, and none lies inside a heading.
#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Open(ElementRef<'a>, Role),
    Close,
    Text {
        text: &'a str,
        is_code: bool,
        is_link: bool,
        leads_out: bool,
    },
    Gap(Gap),
    /// An inline element that a link can lead to.
    Target(&'a str),
    /// The start of a link that stays on the site.
    Link(ElementRef<'a>),
    /// What an image shows.
    Image(&'a str),
}

enum Step<'a> {
    Enter(NodeRef<'a, Node>, Context),
    Emit(Item<'a>),
}

struct Walk<'a, 'r> {
    ignore: &'r [Selector],
    source: Source,
    recognised: &'r Recognised<'a>,
    items: Vec<Item<'a>>,
    todo: Vec<Step<'a>>,
    line_numbers: BTreeSet<NodeId>,
    /// No words have come since the last target.
    at_target: bool,
}

/// The flow of `roots`, which were chosen as content and so are never taken for furniture.
pub(super) fn flatten<'a>(
    roots: &[ElementRef<'a>],
    source: Source,
    ignore: &[Selector],
    recognised: &Recognised<'a>,
) -> Vec<Item<'a>> {
    let (items, todo, line_numbers) = Default::default();
    let mut walk = Walk { ignore, source, recognised, items, todo, line_numbers, at_target: false };
    for &root in roots {
        if !lineage(root).any(|outer| walk.is_ignored(outer)) {
            walk.add(root);
        }
    }
    walk.items
}

impl<'a> Walk<'a, '_> {
    fn add(&mut self, root: ElementRef<'a>) {
        let in_frame = root.value().name() == "body";
        let titled_elsewhere = in_frame && has_bare_title(root);
        self.items.push(Item::Gap(Gap::Line));
        self.enter(root, Context { in_frame, titled_elsewhere, ..Context::default() });
        while let Some(step) = self.todo.pop() {
            match step {
                Step::Emit(item) => self.items.push(item),
                Step::Enter(node, context) => match (node.value(), ElementRef::wrap(node)) {
                    (Node::Text(text), _) => self.text(text, context),
                    (_, Some(element)) if self.is_left_out(element, context) => self.pass(element, context),
                    (_, Some(element)) => self.enter(element, context),
                    _ => {}
                },
            }
        }
    }

    fn text(&mut self, text: &'a str, context: Context) {
        self.at_target = self.at_target && text.trim().is_empty();
        let is_code = context.in_code && !context.in_heading;
        self.items.push(Item::Text { text, is_code, is_link: context.in_link, leads_out: context.leads_out });
    }

    fn is_ignored(&self, element: ElementRef) -> bool {
        attribute(element, "data-revfind-ignore").is_some()
            || self.ignore.iter().any(|selector| selector.matches(&element))
    }

    fn is_left_out(&self, element: ElementRef, context: Context) -> bool {
        let is_line_number = || match element.value().name() {
            "td" | "div" | "pre" if gutter::is_column(element) => true,
            _ if !context.in_code => false,
            _ => self.line_numbers.contains(&element.id()) || gutter::is_unselectable_number(element),
        };
        self.is_ignored(element)
            || furniture::is_withheld(element)
            || furniture::is_unseen(element)
            || self.recognised.furniture.contains(&element.id())
            || (self.source == Source::Page && furniture::is_furniture(element, context))
            || is_line_number()
    }

    /// A block that is left out still parts the words on either side of it.
    fn pass(&mut self, element: ElementRef<'a>, context: Context) {
        if !context.in_code {
            self.items.push(Item::Gap(gap_around(element)));
            self.note_target(element);
        }
        // On a heading, the mark stands for the text under it too.
        if heading_level(element).is_some() && attribute(element, "data-search-exclude").is_some() {
            let is_heading = |node| ElementRef::wrap(node).and_then(heading_level).is_some();
            while matches!(self.todo.last(), Some(&Step::Enter(node, _)) if !is_heading(node)) {
                self.todo.pop();
            }
        }
    }

    fn note_target(&mut self, element: ElementRef<'a>) {
        if let Some(id) = anchor::of_inline(element) {
            self.items.push(Item::Target(id));
            self.at_target = true;
        }
    }

    fn enter(&mut self, element: ElementRef<'a>, mut context: Context) {
        let name = element.value().name();
        match name {
            "br" if context.in_code && !context.in_heading => return self.text("\n", context),
            "br" => return self.items.push(Item::Gap(Gap::Line)),
            "pre" | "listing" | "xmp" | "plaintext" | "textarea" if !context.in_code => {
                context.in_code = true;
                self.line_numbers = gutter::numbers_in(element).iter().map(|number| number.id()).collect();
            }
            "img" => self.items.extend(attribute(element, "alt").map(Item::Image)),
            "article" | "section" | "main" => context.in_frame = false,
            "a" => {
                let href = attribute(element, "href");
                context.in_link |= href.is_some();
                context.leads_out |= href.is_some_and(leads_out);
                if href.is_some_and(|href| !href.contains("//")) {
                    self.items.push(Item::Link(element));
                }
            }
            _ => {}
        }
        let role = if context.in_heading { Role::Plain } else { self.role(element, context) };
        let gap = gap_around(element);
        if role != Role::Plain || (gap >= Gap::Cell && !context.in_heading) {
            context.in_heading = role != Role::Plain;
            self.items.push(Item::Open(element, role));
            self.todo.push(Step::Emit(Item::Close));
        } else if gap != Gap::None {
            self.items.push(Item::Gap(gap));
            self.todo.push(Step::Emit(Item::Gap(gap)));
        } else if !context.in_code {
            self.note_target(element);
        }
        self.todo.extend(element.children().rev().map(|child| Step::Enter(child, context)));
    }

    fn role(&self, element: ElementRef, context: Context) -> Role {
        let is_entry = || match element.value().name() {
            // A footnote's label is no entry.
            "dt" => !has_class(element, "label") && (self.at_target || anchor::within(element).is_some()),
            "div" | "header" | "summary" | "p" => !context.in_code && anchor::is_linked_line(element),
            _ => false,
        };
        match heading_level(element) {
            _ if self.recognised.title == Some(element.id()) => Role::Title,
            Some(level) => Role::Heading(level),
            None if self.recognised.entries.contains(&element.id()) || is_entry() => Role::Entry,
            None => Role::Plain,
        }
    }
}

/// Whether a link leads to another host, or to a download. The name of a page may have dots too, so
/// only a short ending of letters is taken for a file's type.
fn leads_out(href: &str) -> bool {
    let path = href.split(['?', '#']).next().unwrap_or_default();
    let is_absolute =
        path.starts_with("//") || path.split('/').next().is_some_and(|first| first.contains(':'));
    let ending = split_extension(path).1;
    let is_type = (2..=3).contains(&ending.len()) && ending.starts_with(|c: char| c.is_ascii_alphabetic());
    is_absolute || (is_type && !matches!(&*ending, "htm" | "php" | "asp" | "jsp" | "md"))
}

/// Whether some `h1` lies outside the `header` and `nav` elements.
fn has_bare_title(body: ElementRef) -> bool {
    let mut todo = vec![body];
    while let Some(element) = todo.pop() {
        match element.value().name() {
            "h1" => return true,
            "header" | "nav" | "aside" | "footer" => {}
            _ => todo.extend(element.child_elements()),
        }
    }
    false
}

/// What parts an element from its neighbours under a browser's default styles.
pub(super) fn gap_around(element: ElementRef) -> Gap {
    match element.value().name() {
        "address" | "article" | "aside" | "blockquote" | "body" | "br" | "caption" | "center" | "dd"
        | "details" | "dialog" | "dir" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure"
        | "footer" | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "header" | "hgroup" | "hr"
        | "legend" | "li" | "listing" | "main" | "menu" | "nav" | "ol" | "p" | "plaintext" | "pre"
        | "search" | "section" | "summary" | "table" | "textarea" | "tr" | "ul" | "xmp" => Gap::Line,
        "td" | "th" => Gap::Cell,
        "button" if furniture::words_beside(element) != (false, false) => Gap::None,
        "button" | "label" | "input" | "select" => Gap::Space,
        // Sphinx's styles put the colon and space between a parameter and its type.
        "span" if has_class(element, "classifier") => Gap::Space,
        _ => Gap::None,
    }
}
