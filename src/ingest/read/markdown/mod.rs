//! Markdown and MDX, as they read on GitHub or on a site built from them.
//!
//! The source is rendered to HTML and read as that, so that HTML inside it follows the same rules
//! as anywhere else.

mod dialect;
mod front_matter;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::html::Rules;
use crate::Result;
use crate::build::Document;

/// Elements that would hide or swallow the rest of the file if prose named one without closing it.
const SWALLOWING: [&str; 17] = [
    "audio",
    "canvas",
    "dialog",
    "iframe",
    "noembed",
    "noframes",
    "noscript",
    "object",
    "plaintext",
    "script",
    "select",
    "style",
    "svg",
    "template",
    "textarea",
    "title",
    "video",
];

pub(super) fn read(source: &str, is_mdx: bool, rules: &Rules) -> Result<Document> {
    let (title, body) = front_matter::split(source);
    let mut document = rules.read_rendered(&render(&dialect::plain(body, is_mdx)))?;
    document.title = document.title.or(title);
    Ok(document)
}

fn render(source: &str) -> String {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_GFM;
    let mut html = String::from("<!doctype html><body>");
    let mut closed = BTreeMap::new();
    let mut heading: Option<Vec<Event>> = None;
    let events = Parser::new_ext(source, options).flat_map(|event| {
        let event = match event {
            Event::FootnoteReference(_) | Event::TaskListMarker(_) => Event::Text("".into()),
            Event::Start(Tag::FootnoteDefinition(_)) => Event::Html("<div>".into()),
            Event::End(TagEnd::FootnoteDefinition) => Event::Html("</div>".into()),
            Event::InlineHtml(tag) | Event::Html(tag) if swallows(&tag, source, &mut closed) => {
                Event::Text(tag)
            }
            other => other,
        };
        // A heading is held back until its end, where its id may be written.
        let (held, event) = match (&event, &mut heading) {
            (Event::End(TagEnd::Heading(_)), _) => (heading.take().map(with_written_id), Some(event)),
            (Event::Start(Tag::Heading { .. }), _) | (_, Some(_)) => {
                heading.get_or_insert_default().push(event);
                (None, None)
            }
            _ => (None, Some(event)),
        };
        held.into_iter().flatten().chain(event)
    });
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

/// Whether `tag` opens one of [`SWALLOWING`] that the source never closes. `closed` keeps the answers.
fn swallows(tag: &str, source: &str, closed: &mut BTreeMap<&'static str, bool>) -> bool {
    let name = tag.strip_prefix('<').and_then(|rest| rest.split([' ', '\n', '/', '>']).next());
    SWALLOWING
        .into_iter()
        .find(|known| name.is_some_and(|name| name.eq_ignore_ascii_case(known)))
        .is_some_and(|name| {
            let is_closed = || source.to_ascii_lowercase().contains(&format!("</{name}"));
            !*closed.entry(name).or_insert_with(is_closed)
        })
}

/// Moves a closing `{#id}` from a heading's words to its tag. Other braces are words.
fn with_written_id(events: Vec<Event>) -> Vec<Event> {
    let mut events: Vec<Event> = pulldown_cmark::TextMergeStream::new(events.into_iter()).collect();
    if let [Event::Start(Tag::Heading { id, .. }), .., Event::Text(text)] = &mut events[..]
        && let Some((words, attributes)) = text.strip_suffix('}').and_then(|text| text.rsplit_once('{'))
        && let Some(written) = attributes.trim_start_matches([':', ' ']).strip_prefix('#')
        && let Some(written) = written.split_whitespace().next()
    {
        *id = Some(written.to_owned().into());
        *text = words.to_owned().into();
    }
    events
}
