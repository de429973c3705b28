//! Walks the content of a page in reading order, and writes down its text and headings.
//!
//! The walk keeps its own stack, so that no depth of nesting can overflow the real one.

use ego_tree::NodeRef;
use scraper::{ElementRef, Node, Selector};

use super::super::compose::{Composer, Gap};
use super::anchor::{self, Slugs};
use super::furniture::{self, Place};
use super::{has_class, heading_level, parent};
use crate::build::Document;

/// The level given to an API entry's `dt`: below every real heading.
const ENTRY_LEVEL: u8 = 7;

/// Where markup comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Page,
    Markdown,
}

enum Step<'a> {
    Enter(NodeRef<'a, Node>, Place),
    Leave(Gap),
    LeaveHeading(ElementRef<'a>, u8),
}

pub(super) struct Extractor<'a> {
    ignore: &'a [Selector],
    source: Source,
    composer: Composer,
    slugs: Slugs,
    /// The words of the first `h1`.
    title: Option<String>,
}

impl<'a> Extractor<'a> {
    pub(super) fn new(ignore: &'a [Selector], source: Source) -> Self {
        Self { ignore, source, composer: Composer::default(), slugs: Slugs::default(), title: None }
    }

    /// Appends the text of `root`, which was chosen as content and so is never taken for furniture.
    pub(super) fn add(&mut self, root: ElementRef) {
        if std::iter::successors(Some(root), |&inner| parent(inner)).any(|outer| self.is_ignored(outer)) {
            return;
        }
        let in_frame = root.value().name() == "body";
        let place =
            Place { in_frame, titled_elsewhere: in_frame && has_bare_title(root), ..Place::default() };
        let mut todo = Vec::new();
        self.composer.gap(Gap::Line);
        self.enter(root, place, &mut todo);
        while let Some(step) = todo.pop() {
            match step {
                Step::Enter(node, place) => match (node.value(), ElementRef::wrap(node)) {
                    (Node::Text(text), _) if place.in_code && !place.in_heading => {
                        self.composer.verbatim(text)
                    }
                    (Node::Text(text), _) => self.composer.flow(text),
                    (_, Some(element)) if self.is_left_out(element, place) => self.pass_over(element, place),
                    (_, Some(element)) => self.enter(element, place, &mut todo),
                    _ => {}
                },
                Step::Leave(gap) => self.composer.gap(gap),
                Step::LeaveHeading(heading, level) => self.close_heading(heading, level),
            }
        }
    }

    pub(super) fn finish(self) -> Document {
        Document { title: self.title, ..self.composer.finish() }
    }

    fn is_ignored(&self, element: ElementRef) -> bool {
        element.value().attrs().any(|(name, _)| name == "data-revfind-ignore")
            || self.ignore.iter().any(|selector| selector.matches(&element))
    }

    fn is_left_out(&self, element: ElementRef, place: Place) -> bool {
        self.is_ignored(element)
            || furniture::is_unseen(element)
            || (self.source == Source::Page && furniture::is_furniture(element, place))
    }

    /// A block that is left out still parts the words on either side of it.
    fn pass_over(&mut self, element: ElementRef, place: Place) {
        if !place.in_code {
            self.composer.gap(gap_around(element));
        }
    }

    fn enter<'b>(&mut self, element: ElementRef<'b>, mut place: Place, todo: &mut Vec<Step<'b>>) {
        match element.value().name() {
            "br" if place.in_code && !place.in_heading => return self.composer.verbatim("\n"),
            "pre" | "listing" | "xmp" | "plaintext" | "textarea" => place.in_code = true,
            "article" | "section" | "main" => place.in_frame = false,
            _ => {}
        }
        let level = heading_level(element).or_else(|| is_entry(element).then_some(ENTRY_LEVEL));
        if let Some(level) = level.filter(|_| !place.in_heading) {
            place.in_heading = true;
            self.composer.open_heading();
            todo.push(Step::LeaveHeading(element, level));
        } else {
            let gap = gap_around(element);
            self.composer.gap(gap);
            todo.push(Step::Leave(gap));
        }
        todo.extend(element.children().rev().map(|child| Step::Enter(child, place)));
    }

    fn close_heading(&mut self, heading: ElementRef, level: u8) {
        let words = self.composer.close_heading(|words| match self.source {
            Source::Page => anchor::of_heading(heading).map(String::from),
            Source::Markdown => anchor::own(heading).map(String::from).or_else(|| self.slugs.next(words)),
        });
        if level == 1 && self.title.is_none() {
            self.title = words;
        }
    }
}

/// A term that can be linked to, such as a function's signature. Sphinx's footnote labels are not.
fn is_entry(element: ElementRef) -> bool {
    element.value().name() == "dt" && !has_class(element, "label") && anchor::within(element).is_some()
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
fn gap_around(element: ElementRef) -> Gap {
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
