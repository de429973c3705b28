//! Tells what is not a page's text: what browsers do not show, what interrupts the reading, and
//! what any theme puts around the content. What one generator adds is in its profile.
//!
//! Class names are listed only where they cannot mean anything else, or with the context that
//! makes them unambiguous: text that is wrongly kept is noise, but text wrongly dropped is lost.

use ego_tree::NodeRef;
use scraper::{ElementRef, Node};

use super::dom::{
    attribute, classes, has_class, has_class_word, heading_level, is_blank, is_blank_node, next_element,
    parent,
};

/// A shorter list of links within the page is more likely a "see also" than a table of contents.
const CONTENTS_LINKS: usize = 5;

/// Six levels of lists with their wrappers. It also bounds how often each element is looked at.
const CONTENTS_DEPTH: usize = 16;

/// Where in the content an element stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub(super) in_code: bool,
    pub(super) in_heading: bool,
    pub(super) in_link: bool,
    /// That link leads to another host, or to a file that is no page.
    pub(super) leads_out: bool,
    /// The content is the whole `body`, and no `article` or `section` has been entered.
    pub(super) in_frame: bool,
    /// Some `h1` lies outside every `header`, so that a `header` holds the site's name at most.
    pub(super) titled_elsewhere: bool,
}

/// A `main` or `article` in here is not the page's content.
pub(super) fn holds_no_content(element: ElementRef) -> bool {
    match element.value().name() {
        "head" | "nav" | "aside" | "footer" | "template" | "noscript" | "dialog" => true,
        "main" | "article" => attribute(element, "hidden").is_some(),
        _ => false,
    }
}

/// Not shown as text, or only an annotation to the text around it.
pub(super) fn is_unseen(element: ElementRef) -> bool {
    match element.value().name() {
        "head" | "title" | "script" | "style" | "template" | "noscript" | "noembed" | "noframes" => true,
        "svg" | "canvas" | "iframe" | "object" | "audio" | "video" | "select" | "datalist" => true,
        "rt" | "rp" | "rtc" | "annotation" | "annotation-xml" => true,
        "dialog" => attribute(element, "open").is_none(),
        "a" if is_permalink_sign(element) && !is_sign_in_sentence(element) => true,
        _ => is_hidden(element) && !is_a_click_away(element),
    }
}

/// Marked by its author as not to be searched: for Pagefind, Material for MkDocs, Sphinx and others.
pub(super) fn is_withheld(element: ElementRef) -> bool {
    element.value().attrs().any(|pair| match pair {
        ("data-pagefind-ignore" | "data-search-exclude", _) => true,
        ("class", names) => {
            names.split_ascii_whitespace().any(|name| matches!(name, "no-search" | "nosearch"))
        }
        _ => false,
    })
}

/// A tab that is not the chosen one, or a folded part of an accordion.
fn is_a_click_away(element: ElementRef) -> bool {
    let is_switched = |element: ElementRef| {
        let is_tab = has_class_word(element, &["tab"]) && !has_class_word(element, &["table", "tabular"]);
        is_tab
            || has_class_word(element, &["accordion", "collaps"])
            || element
                .value()
                .attrs()
                .any(|pair| matches!(pair, ("role", "tabpanel") | ("data-tab" | "data-tab-item", _)))
    };
    let holds_panels = |outer: ElementRef| {
        is_switched(outer)
            && !has_class_word(outer, &["pane"])
            && attribute(outer, "role") != Some("tabpanel")
    };
    // An icon in a tab's label is hidden for good.
    let is_block =
        matches!(element.value().name(), "div" | "section" | "article" | "pre" | "li" | "dd" | "p");
    attribute(element, "role") == Some("tabpanel")
        || (is_block && (is_switched(element) || parent(element).is_some_and(holds_panels)))
}

fn is_hidden(element: ElementRef) -> bool {
    element.value().attrs().any(|pair| match pair {
        ("hidden", value) => value != "until-found",
        ("aria-hidden", value) => value == "true",
        ("style", style) => style.split(';').filter_map(|rule| rule.split_once(':')).any(|(name, value)| {
            name.trim().eq_ignore_ascii_case("display") && value.trim_start().starts_with("none")
        }),
        _ => false,
    })
}

fn is_permalink_sign(link: ElementRef) -> bool {
    let is_sign = |c: char| {
        c.is_whitespace()
            || matches!(c, '¶' | '#' | '§' | '🔗' | '⚓' | '↩' | '\u{200b}' | '\u{fe0e}' | '\u{fe0f}')
            || ('\u{e000}'..='\u{f8ff}').contains(&c)
    };
    attribute(link, "href").is_some_and(|href| href.contains('#'))
        && !is_blank(link)
        && link.text().all(|text| text.chars().all(is_sign))
        && !link.child_elements().any(|child| child.value().name() == "code")
}

/// As in "see § 4". A permalink stands in a heading, or at the edge of its block.
fn is_sign_in_sentence(link: ElementRef) -> bool {
    let after = link.next_sibling().and_then(|node| node.value().as_text()).map_or("", |text| text.trim());
    let opens_block = link.prev_siblings().take(4).all(is_blank_node);
    let in_heading =
        parent(link).is_some_and(|parent| heading_level(parent).is_some() || parent.value().name() == "dt");
    !in_heading && !after.is_empty() && (!opens_block || link.next_sibling().is_some_and(starts_with_digit))
}

fn starts_with_digit(node: NodeRef<Node>) -> bool {
    node.value().as_text().is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether running text comes right before an element, and right after it.
pub(super) fn words_beside(element: ElementRef) -> (bool, bool) {
    let is_words = |node: NodeRef<Node>| node.value().is_text() && !is_blank_node(node);
    (element.prev_sibling().is_some_and(is_words), element.next_sibling().is_some_and(is_words))
}

/// Whether a button's label is part of the prose, as in "click Save".
fn is_button_in_sentence(button: ElementRef) -> bool {
    let (before, after) = words_beside(button);
    let says_copy =
        |text: &str| ["copy", "clipboard"].iter().any(|word| text.to_ascii_lowercase().contains(word));
    let copies = button.value().attrs().any(|(name, value)| says_copy(name) || says_copy(value))
        || button.text().any(says_copy);
    let mut near =
        button.prev_siblings().take(2).chain(button.next_siblings().take(2)).filter_map(ElementRef::wrap);
    let by_code = near.any(|sibling| sibling.value().name() == "pre");
    let mut outer =
        std::iter::successors(parent(button), |&inner| parent(inner)).map(|outer| outer.value().name());
    let block = outer.find(|name| !matches!(*name, "span" | "b" | "i" | "em" | "strong" | "kbd" | "samp"));
    let in_prose = before || after || matches!(block, Some("p" | "li" | "td" | "dd"));
    (before && after) || (in_prose && !copies && !by_code)
}

/// Put there by a theme, not by the page's author.
pub(super) fn is_furniture(element: ElementRef, context: Context) -> bool {
    is_furniture_by_tag(element, context)
        || classes(element).any(|class| is_furniture_by_class(element, class, context))
        || element.value().attrs().any(|pair| match pair {
            ("role", "navigation" | "search" | "banner" | "contentinfo" | "menu" | "menubar") => true,
            ("role", "toolbar" | "dialog" | "tooltip" | "doc-toc" | "doc-noteref") => true,
            // Sphinx wraps a heading's words in a link back to the table of contents.
            ("role", "doc-backlink") => !context.in_heading,
            ("role", "complementary") => context.in_frame,
            ("id", "TOC" | "toc") => matches!(element.value().name(), "div" | "ul" | "details"),
            ("id", "version-warning-banner") | ("popover", "hint") => true,
            ("data-footnote-ref" | "data-footnote-backref", _) => true,
            _ => false,
        })
}

fn is_furniture_by_tag(element: ElementRef, context: Context) -> bool {
    let within =
        |names: &[&str]| parent(element).is_some_and(|parent| names.contains(&parent.value().name()));
    match element.value().name() {
        "nav" | "search" => true,
        "ul" | "ol" | "div" if !context.in_code && !context.in_heading => lists_sections(element),
        // A tab's label and an accordion's heading are buttons too.
        "button" if attribute(element, "role") == Some("tab") => false,
        "button" if context.in_heading => !is_all_of_parent(element) && words_beside(element) != (true, true),
        "button" => context.in_code || !is_button_in_sentence(element),
        "footer" => !within(&["blockquote", "figure"]),
        "header" => {
            let has_title = || element.descendent_elements().any(|inner| heading_level(inner) == Some(1));
            context.in_frame && (context.titled_elsewhere || !has_title())
        }
        "aside" => context.in_frame && !classes(element).any(|class| class.starts_with("footnote")),
        // Asciidoctor's stand-in for a callout's icon.
        "b" if context.in_code => {
            element.prev_sibling().and_then(ElementRef::wrap).is_some_and(|icon| has_class(icon, "conum"))
        }
        _ => false,
    }
}

/// Whether a block is a table of contents: links within the page, with at most numbers between them.
fn lists_sections(block: ElementRef) -> bool {
    let mut links = 0;
    let mut todo = vec![(*block, 0)];
    while let Some((node, depth)) = todo.pop() {
        match (node.value(), ElementRef::wrap(node)) {
            _ if depth > CONTENTS_DEPTH => return false,
            (Node::Text(text), _) if text.contains(char::is_alphabetic) => return false,
            (_, Some(element))
                if heading_level(element).is_some()
                    || matches!(element.value().name(), "pre" | "dt" | "table") =>
            {
                return false;
            }
            (_, Some(link))
                if attribute(link, "href").is_some_and(|href| href.len() > 1 && href.starts_with('#')) =>
            {
                // The labels of tabs are such links too.
                if link.value().attrs().any(|(name, _)| name == "role" || name.ends_with("-toggle")) {
                    return false;
                }
                links += usize::from(link.text().any(|text| text.contains(char::is_alphabetic)));
            }
            _ => todo.extend(node.children().rev().map(|child| (child, depth + 1))),
        }
    }
    links >= CONTENTS_LINKS
}

fn is_furniture_by_class(element: ElementRef, class: &str, context: Context) -> bool {
    let tag = element.value().name();
    match class {
        // Permalinks, unless the link is wrapped around the heading's words.
        "headerlink" | "hash-link" | "header-anchor" | "anchor-link" | "anchorjs-link" | "permalink"
        | "heading-anchor" | "doc-anchor" => tag == "a" && !is_all_of_parent(element),
        // Footnote marks, and text for screen readers alone.
        "footnote-ref" | "footnote-reference" | "footnote-backref" | "fn-bracket" | "backrefs" => true,
        "footnote" | "footnoteref" => tag == "sup",
        "sr-only" | "visually-hidden" | "visuallyhidden" | "screen-reader-text" | "skip-link" => true,
        // Line numbers and other decoration of code. Some themes put the same names on the block.
        "linenos" | "lineno" | "line-number" | "line-numbers" | "gutter" | "linenodiv" => {
            matches!(tag, "span" | "td" | "a") || class == "linenodiv"
        }
        "line-numbers-rows" | "hljs-ln-numbers" | "blob-num" | "react-syntax-highlighter-line-number" => true,
        "copybtn" | "copy-button" | "conum" => true,
        "ln" | "lnt" => context.in_code,
        "lang" => next_element(element).is_some_and(|next| next.value().name() == "pre"),
        // What shows on hovering. Plain `tooltip` is as often the words that are hovered over.
        "tooltiptext" | "tooltip-text" | "tooltip-content" | "tooltip-inner" | "tooltip__content" => true,
        // A sidebar with a title is the author's.
        "sidebar" => !element.child_elements().any(|child| has_class(child, "sidebar-title")),
        // Common to many themes.
        "toc" | "table-of-contents" | "breadcrumb" | "breadcrumbs" | "pagination" | "navbar"
        | "edit-this-page" | "edit-link" | "last-updated" | "version-banner" | "version-warning"
        | "versionwarning" | "outdated-banner" => !context.in_code && heading_level(element).is_none(),
        "footer" | "site-footer" | "site-header" => context.in_frame,
        _ => false,
    }
}

fn is_all_of_parent(element: ElementRef) -> bool {
    let mut near = element.prev_siblings().take(4).chain(element.next_siblings().take(4));
    near.all(is_blank_node)
}
