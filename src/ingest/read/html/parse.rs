//! Parses HTML as browsers do, within limits on its depth, nodes and attributes.
//!
//! The standard's algorithm takes time quadratic in the depth, and reopens every unclosed
//! formatting element in each new paragraph. So the limits are checked while parsing, not after.

use std::cell::Cell;

use ego_tree::NodeId;
use ego_tree::iter::Edge;
use html5ever::ParseOpts;
use html5ever::tendril::TendrilSink;
use html5ever::tree_builder::Tracer;
use scraper::{Html, HtmlTreeSink};

use crate::ingest::read::tags::tags;
use crate::limits::HTML_DEPTH;
use crate::{Error, ErrorCode, Result};

/// About 500 MB of tree, which still fits a wasm memory.
const NODES: usize = 4_000_000;

/// In one tag. The parser compares each with all before it.
const ATTRIBUTES: usize = 10_000;

/// How much is parsed between checks.
const STEP_BYTES: usize = 1024;

/// Counts the elements that the parser holds: the open ones, the formatting ones among them once
/// more, and a few besides.
#[derive(Default)]
struct Held(Cell<usize>);

impl Tracer for Held {
    type Handle = NodeId;

    fn trace_handle(&self, _: &NodeId) {
        self.0.set(self.0.get() + 1);
    }
}

pub(super) fn parse(source: &str) -> Result<Html> {
    if tags(source).any(|tag| tag.attributes > ATTRIBUTES) {
        let message = format!("one of its tags has more attributes than the limit of {ATTRIBUTES}");
        return Err(Error::new(ErrorCode::Limit, message));
    }
    let mut options = ParseOpts::default();
    options.tokenizer.discard_bom = false;
    let mut parser = html5ever::parse_document(HtmlTreeSink::new(Html::new_document()), options);

    // Markup that spells out its elements has fewer nodes than bytes.
    let most_nodes = NODES.min(source.len() + 100_000);
    let mut rest = source;
    while !rest.is_empty() {
        let end = (STEP_BYTES..rest.len()).find(|&at| rest.is_char_boundary(at)).unwrap_or(rest.len());
        parser.process(rest[..end].into());
        rest = &rest[end..];

        let builder = &parser.tokenizer.sink;
        let held = Held::default();
        builder.trace_handles(&held);
        if held.0.get() > 2 * HTML_DEPTH + 8 {
            return Err(too_deep());
        }
        if builder.sink.0.borrow().tree.values().len() > most_nodes {
            let message = format!("its markup makes more than {most_nodes} elements and texts");
            return Err(Error::new(ErrorCode::Limit, message));
        }
    }
    let page = parser.finish();
    if depth(&page) > HTML_DEPTH { Err(too_deep()) } else { Ok(page) }
}

fn depth(page: &Html) -> usize {
    let (mut depth, mut deepest) = (0, 0);
    for edge in page.tree.root().traverse() {
        match edge {
            Edge::Open(node) if node.value().is_element() => depth += 1,
            Edge::Close(node) if node.value().is_element() => depth -= 1,
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

fn too_deep() -> Error {
    Error::new(ErrorCode::Limit, format!("its elements nest deeper than the limit of {HTML_DEPTH}"))
}
