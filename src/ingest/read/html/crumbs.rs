//! Reads a page's breadcrumbs, as they stand: with the site's home and the page itself, if they have those.

use scraper::{ElementRef, Html, Node};
use serde_json::Value;

use super::dom::{attribute, has_class_word, heading_level, parent};
use super::furniture;
use crate::ingest::read::compose::one_line;
use crate::ingest::read::facts::Crumb;

/// An element with more nodes than this is a layout that is named after its breadcrumbs.
const MOST_NODES: usize = 500;

/// `known` are the crumbs that the generator's profile names.
pub(super) fn read(page: &Html, known: &[ElementRef]) -> Vec<Crumb> {
    // A theme may print them above the text and again below.
    if let Some(&first) = known.first() {
        return known
            .iter()
            .filter(|&&item| parent(item) == parent(first))
            .map(|&item| of_item(item))
            .collect();
    }
    let mut data = Vec::new();
    for element in page.root_element().descendent_elements() {
        if element.value().name() == "script" {
            if data.is_empty() && attribute(element, "type") == Some("application/ld+json") {
                data = element.text().next().and_then(of_linked_data).unwrap_or_default();
            }
        } else if is_trail(element) {
            let crumbs = of_trail(element);
            if !crumbs.is_empty() {
                return crumbs;
            }
        }
    }
    data
}

fn is_trail(element: ElementRef) -> bool {
    const WORD: &[u8] = b"breadcrumb";
    let says_so = |(name, value): (&str, &str)| {
        matches!(name, "class" | "id" | "aria-label" | "itemtype" | "typeof")
            && value.as_bytes().windows(WORD.len()).any(|part| part.eq_ignore_ascii_case(WORD))
    };
    matches!(element.value().name(), "nav" | "div" | "ol" | "ul" | "p" | "span" | "section" | "td")
        && element.value().attrs().any(says_so)
        && element.descendants().nth(MOST_NODES).is_none()
        && !element.descendent_elements().any(|inner| heading_level(inner) == Some(1))
}

/// The items of its first list, or else its links and the words between them.
fn of_trail(trail: ElementRef) -> Vec<Crumb> {
    if let Some(list) = trail.descendent_elements().find(|inner| matches!(inner.value().name(), "ol" | "ul"))
    {
        let items = list.child_elements().filter(|&item| !has_class_word(item, &["aside"]));
        return items.map(of_item).collect();
    }
    let mut crumbs = Vec::new();
    let mut todo = vec![*trail];
    while let Some(node) = todo.pop() {
        match (node.value(), ElementRef::wrap(node)) {
            (Node::Text(text), _) if text.contains(char::is_alphanumeric) => crumbs.push(crumb(text, None)),
            (_, Some(link)) if link.value().name() == "a" => crumbs.push(of_item(link)),
            (_, Some(inner)) if inner != trail && furniture::is_unseen(inner) => {}
            _ => todo.extend(node.children().rev()),
        }
    }
    crumbs
}

fn of_item(item: ElementRef) -> Crumb {
    let (mut text, mut href, mut is_current) = (String::new(), None, false);
    let mut todo = vec![*item];
    while let Some(node) = todo.pop() {
        match (node.value(), ElementRef::wrap(node)) {
            (Node::Text(words), _) => text.push_str(words),
            // A list in a crumb is a menu of its siblings.
            (_, Some(inner))
                if furniture::is_unseen(inner) || matches!(inner.value().name(), "ul" | "ol") => {}
            (_, Some(inner)) => {
                href = href.or(attribute(inner, "href"));
                is_current |= attribute(inner, "aria-current").is_some_and(|value| value != "false")
                    || has_class_word(inner, &["active", "current"]);
                todo.extend(node.children().rev());
            }
            _ => {}
        }
    }
    crumb(&text, href.filter(|_| !is_current))
}

fn crumb(text: &str, href: Option<&str>) -> Crumb {
    let text = text.trim_matches(|c: char| c.is_whitespace() || "»›→/|·".contains(c));
    // A type's name may end in a bracket of its own.
    let text = if text.contains('<') { text } else { text.trim_matches('>') };
    Crumb { text: one_line(text).unwrap_or_default(), href: href.map(String::from) }
}

/// A `BreadcrumbList` of schema.org, whose last item is the page itself.
fn of_linked_data(json: &str) -> Option<Vec<Crumb>> {
    const TYPE: &str = "BreadcrumbList";
    let data: Value = serde_json::from_str(Some(json).filter(|json| json.contains(TYPE))?).ok()?;
    let many = data.as_array().or_else(|| data["@graph"].as_array());
    let list = many
        .into_iter()
        .flatten()
        .chain([&data, &data["breadcrumb"]])
        .find(|thing| thing["@type"] == TYPE)?;
    let mut items: Vec<&Value> = list["itemListElement"].as_array()?.iter().collect();
    items.sort_by_key(|item| item["position"].as_u64());
    let mut crumbs: Vec<Crumb> = (items.into_iter())
        .map(|entry| {
            let (name, item) = (&entry["name"], &entry["item"]);
            crumb(
                name.as_str().or(item["name"].as_str()).unwrap_or_default(),
                item.as_str().or(item["@id"].as_str()),
            )
        })
        .collect();
    crumbs.last_mut()?.href = None;
    Some(crumbs)
}
