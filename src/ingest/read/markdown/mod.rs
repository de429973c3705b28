//! Markdown and MDX, as they read on GitHub or on a site built from them.
//!
//! The source is rendered to HTML and read as that, so that HTML inside it follows the same rules
//! as anywhere else.

mod dialect;
mod front_matter;
mod templating;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use front_matter::{About, FrontMatter};

/// What rendered Markdown is put after.
pub(super) const OPENING: &str = "<!doctype html><body>";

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

/// A page's source as HTML, with what its front matter says.
pub(super) struct Rendered {
    pub(super) html: String,
    pub(super) title: Option<String>,
    pub(super) is_unlisted: bool,
    pub(super) about: About,
}

pub(super) fn read(source: &str, is_mdx: bool) -> Rendered {
    let split = front_matter::split(source);
    let is_source = split.is_some();
    let (FrontMatter { title, is_unlisted, about }, body) = split.unwrap_or((FrontMatter::default(), source));
    let mut html = String::from(OPENING);
    render(&dialect::plain(&templating::strip(body, title.as_deref(), is_source), is_mdx), &mut html);
    Rendered { html, title, is_unlisted, about }
}

/// HTML that opens with front matter is a page's source too. `None` for any other.
pub(super) fn read_html(source: &str) -> Option<Rendered> {
    let (FrontMatter { title, is_unlisted, about }, body) = front_matter::split(source)?;
    Some(Rendered { html: templating::strip_html(body, title.as_deref()), title, is_unlisted, about })
}

/// Appends plain Markdown to `html`.
pub(super) fn render(source: &str, html: &mut String) {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_GFM;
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
            (Event::End(TagEnd::Heading(_)), _) => (heading.take().map(with_written_attributes), Some(event)),
            (Event::Start(Tag::Heading { .. }), _) | (_, Some(_)) => {
                heading.get_or_insert_default().push(event);
                (None, None)
            }
            _ => (None, Some(event)),
        };
        held.into_iter().flatten().chain(event)
    });
    pulldown_cmark::html::push_html(html, events);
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

/// Moves a closing `{#id}` or `{ data-search-exclude }` from a heading's words to its tag. Other braces
/// are words.
fn with_written_attributes(events: Vec<Event>) -> Vec<Event> {
    let mut events: Vec<Event> = pulldown_cmark::TextMergeStream::new(events.into_iter()).collect();
    if let [Event::Start(Tag::Heading { id, attrs, .. }), .., Event::Text(text)] = &mut events[..]
        && let Some((words, list)) = text.strip_suffix('}').and_then(|text| text.rsplit_once('{'))
    {
        let mut list = list.trim_start_matches(':').split_whitespace();
        let written =
            list.clone().next().and_then(|first| first.strip_prefix('#')).filter(|id| !id.is_empty());
        attrs.extend(
            list.find(|&name| name == "data-search-exclude").map(|name| (name.to_owned().into(), None)),
        );
        *id = written.map(|id| id.to_owned().into());
        if id.is_some() || !attrs.is_empty() {
            *text = words.to_owned().into();
        }
    }
    events
}
