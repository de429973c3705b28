//! Reads a site's own index: the terms that its authors chose, and where each leads.
//!
//! An entry is a list item or a row, in one of two forms. Either the term is the first link, and
//! further targets follow as `[1]`, or the term is plain text and links follow that spell sections' titles.

use std::collections::BTreeSet;

use scraper::{ElementRef, Node};

use super::dom::{attribute, lineage};
use super::furniture::{self, Context};
use super::head::page_name;
use crate::ingest::read::compose::one_line;
use crate::ingest::read::facts::Term;

/// An item with more text than this is prose.
const TERM_BYTES: usize = 200;

/// Whether a generated page's path says that it is an index, and not a menu or a list of posts.
pub(in crate::ingest::read) fn is_called_index(path: &str) -> bool {
    let name = page_name(path).to_ascii_lowercase();
    name != "index" && name.contains("index")
}

pub(super) fn read(roots: &[ElementRef]) -> Vec<Term> {
    let mut terms = Vec::new();
    // Each element with the term that it stands under.
    let mut todo: Vec<(ElementRef, Option<String>)> = roots.iter().map(|&root| (root, None)).collect();
    let ids: BTreeSet<_> = roots.iter().map(|root| root.id()).collect();
    todo.retain(|(root, _)| !lineage(*root).skip(1).any(|outer| ids.contains(&outer.id())));
    while let Some((element, above)) = todo.pop() {
        let mut last_term = None;
        for child in element.child_elements().filter(|&child| !is_left_out(child)) {
            let name = child.value().name();
            let entry = matches!(name, "li" | "dt" | "tr").then(|| entry(child)).flatten();
            let term = entry.filter(|(term, _)| term.len() <= TERM_BYTES).map(|(term, hrefs)| {
                let text = above.as_deref().map_or_else(|| term.clone(), |above| joined(above, &term));
                terms.extend(hrefs.into_iter().map(|href| Term { href: href.into(), text: text.clone() }));
                term
            });
            let inner = match name {
                "dt" => {
                    last_term = term;
                    continue;
                }
                "dd" => last_term.clone(),
                _ => term,
            };
            todo.push((child, inner.or_else(|| above.clone())));
        }
    }
    terms
}

fn is_left_out(element: ElementRef) -> bool {
    furniture::is_unseen(element) || furniture::is_furniture(element, Context::default())
}

/// In `fire() (Kiln method)` over `(Oven method)`, the second bracket takes the place of the first.
fn joined(above: &str, term: &str) -> String {
    format!("{} {term}", above.split_once(" (").map_or(above, |(name, _)| name))
}

/// An entry's term, and the links that belong to it.
fn entry(element: ElementRef<'_>) -> Option<(String, Vec<&str>)> {
    let (mut lead, mut links) = (String::new(), Vec::new());
    let mut todo: Vec<_> = element.children().rev().collect();
    while let Some(node) = todo.pop() {
        match (node.value(), ElementRef::wrap(node)) {
            (Node::Text(text), _) if links.is_empty() => lead.push_str(text),
            (_, Some(inner)) if matches!(inner.value().name(), "ul" | "ol" | "dl" | "table") => {}
            (_, Some(inner)) => match attribute(inner, "href") {
                Some(href) => links.push((href, inner.text().collect::<String>())),
                None => todo.extend(inner.children().rev()),
            },
            _ => {}
        }
    }
    if lead.contains(char::is_alphabetic) {
        let term = one_line(lead.trim_end().trim_end_matches([',', ':']))?;
        return Some((term, links.into_iter().map(|(href, _)| href).collect()));
    }
    let ((first, term), others) = links.split_first()?;
    let more = others.iter().filter(|(_, text)| !text.contains(char::is_alphabetic));
    Some((one_line(term)?, [*first].into_iter().chain(more.map(|(href, _)| *href)).collect()))
}
