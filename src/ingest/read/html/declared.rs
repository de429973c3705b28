//! What a page declares for search engines: its language, description, filters and weights.

use scraper::{ElementRef, Html};

use super::dom::attribute;
use crate::ingest::read::facts::Facts;

pub(super) fn read(page: &Html, facts: &mut Facts) {
    let root = page.root_element();
    facts.language = attribute(root, "lang").or_else(|| attribute(root, "xml:lang")).map(String::from);
    for element in root.descendent_elements() {
        for (name, value) in element.value().attrs() {
            match name {
                "data-revfind-filter" => facts.filters.push(value.into()),
                "data-revfind-weight" => facts.weights.push(value.into()),
                "name" if element.value().name() == "meta" => read_meta(element, value, facts),
                // DocBook marks the link by its key alone.
                _ if facts.up.is_none()
                    && matches!((name, value), ("rel", "up" | "Up" | "UP") | ("accesskey", "u")) =>
                {
                    facts.up = attribute(element, "href").map(String::from);
                }
                _ => {}
            }
        }
    }
}

fn read_meta(meta: ElementRef, name: &str, facts: &mut Facts) {
    let content = attribute(meta, "content").unwrap_or_default();
    match name.trim().to_ascii_lowercase().as_str() {
        "description" => facts.describe(None, content),
        "keywords" => facts.add_keywords(content),
        _ => {}
    }
}
