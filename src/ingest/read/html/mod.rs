//! HTML: finds a page's main content and reads it, or finds that the file is no page at all.
//!
//! A page is parsed, its generator is recognised, and its `content` is flattened into a `flow`. The
//! version's `template` takes the furniture out of that, and `sections` writes down what is left.

mod anchor;
mod blocks;
mod content;
mod crumbs;
mod declared;
mod dom;
mod flow;
mod furniture;
mod generated;
mod gutter;
mod head;
mod landmarks;
mod layout;
mod parse;
mod recognise;
mod sections;
mod shell;
mod template;
mod terms;
#[cfg(test)]
mod tests;
mod title;

use std::fmt;

use scraper::{ElementRef, Html, Selector};

use super::compose::Gap;
use super::facts::{Facts, Term};
use super::format::split_extension;
use super::tags;
use crate::build::Document;
use crate::ingest::generators::{Claim, PROFILES};
use crate::ingest::skip::Skip;
use crate::{Error, ErrorCode, Result};
use content::Content;
use flow::{Item, Source};
use head::{Head, STUB_BYTES};
use landmarks::Landmarks;
use layout::Sample;
use recognise::{RECOGNISER, Recognised};
use title::SiteName;

pub(crate) use head::page_name;
pub(crate) use shell::Shell;
pub(crate) use template::{Sketch, Template, may_join_pages};
pub(super) use terms::is_called_index;

/// What decides how pages are read, whatever their version.
pub(super) struct Rules {
    /// The user's choice of content.
    chosen: Option<Selector>,
    ignore: Vec<Selector>,
}

/// What was taken as a page's content. It displays as a phrase for the build's summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Taken {
    content: Content,
    generator: Option<&'static str>,
    /// The version's template left something out.
    is_trimmed: bool,
}

impl fmt::Display for Taken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.content.fmt(f)?;
        self.generator.map_or(Ok(()), |name| write!(f, " ({name})"))?;
        f.write_str(if self.is_trimmed { " without the blocks that pages share" } else { "" })
    }
}

/// A page as it was read, and why it should be left out, if it should.
pub(super) struct Page {
    pub(super) document: Document,
    pub(super) taken: Taken,
    pub(super) skip: Option<Skip>,
    pub(super) facts: Facts,
}

/// A parsed page, as far as it can be understood alone.
struct Parts<'a> {
    head: Head,
    recognised: Recognised<'a>,
    roots: Vec<ElementRef<'a>>,
    content: Content,
    flow: Vec<Item<'a>>,
}

impl Parts<'_> {
    fn terms(&self) -> Vec<Term> {
        terms::read(if self.recognised.indexes.is_empty() { &self.roots } else { &self.recognised.indexes })
    }
}

impl Rules {
    pub(super) fn new(chosen: Option<&str>, ignore: &[String]) -> Result<Self> {
        Ok(Self {
            chosen: chosen.map(selector).transpose()?,
            ignore: ignore.iter().map(|css| selector(css)).collect::<Result<_>>()?,
        })
    }

    /// Reads a whole page, which has `path` inside its version and `name` outside. `declared` is the
    /// title in its front matter, if it is a site's source.
    pub(super) fn read(
        &self,
        path: &str,
        name: &str,
        source: &str,
        declared: Option<String>,
        template: &Template,
    ) -> Result<Page> {
        let html = parse_file(name, source)?;
        let mut parts = self.parts(&html);
        parts.head.title = declared.or(parts.head.title);
        let (mut page, landmarks) = self.finish(path, &parts, template);
        page.facts = landmarks.into_facts();
        declared::read(&html, &mut page.facts);
        page.facts.descriptions.retain(|given| Some(&given.text) != parts.head.title.as_ref());
        page.facts.crumbs = crumbs::read(&html, &parts.recognised.crumbs);
        page.facts.has_site_name =
            page.document.title.as_deref().is_some_and(|title| template.site_name.is(title));
        let is_index = page.skip == Some(Skip::Navigation) && is_called_index(path);
        if is_index || !parts.recognised.indexes.is_empty() {
            page.facts.terms = parts.terms();
        }
        Ok(page)
    }

    /// The entries of a page that is known to be an index. One that cannot be parsed has none.
    pub(super) fn terms(&self, name: &str, source: &str) -> Vec<Term> {
        parse_file(name, source).map(|page| self.parts(&page).terms()).unwrap_or_default()
    }

    /// What a page adds to its version's template. A stub or a generated page adds nothing.
    pub(super) fn sketch(&self, path: &str, name: &str, source: &str) -> Option<Sketch> {
        let page = parse_file(name, source).ok()?;
        let parts = self.parts(&page);
        let Page { document, skip: None, .. } = self.finish(path, &parts, &Template::default()).0 else {
            return None;
        };
        let Parts { head, recognised, content, flow, .. } = parts;
        let names =
            [head.title.as_deref(), document.title.as_deref()].map(Option::unwrap_or_default).join("\n");
        Some(Sketch {
            path: path.into(),
            title: head.title,
            title_alone: document.title,
            language: head.language,
            generators: recognised.generators,
            marks_content: content == Content::Marked,
            is_noindex: head.is_noindex,
            sample: Sample::of(&flow, content, &names),
        })
    }

    /// Reads what Markdown was rendered to. `declared` is the title in its front matter.
    pub(super) fn read_rendered(
        &self,
        source: &str,
        declared: Option<&str>,
        facts: &mut Facts,
    ) -> Result<Document> {
        let page = parse::parse(source)?;
        let flow =
            flow::flatten(&[page.root_element()], Source::Markdown, &self.ignore, &Recognised::default());
        let (document, headings, landmarks) = sections::write(flow.into_iter(), Source::Markdown);
        *facts = landmarks.into_facts();
        declared::read(&page, facts);
        Ok(Document {
            title: title::choose(declared, &headings, &SiteName::default(), Source::Markdown),
            ..document
        })
    }

    /// Where a redirect stub leads.
    pub(super) fn redirect_target(&self, source: &str) -> Option<String> {
        self.redirect_of(&parse_file("", source).ok()?)
    }

    fn redirect_of(&self, page: &Html) -> Option<String> {
        let Parts { head, flow, .. } = self.parts(page);
        head.redirect(&sections::write(flow.into_iter(), Source::Page).0).map(String::from)
    }

    fn parts<'a>(&self, page: &'a Html) -> Parts<'a> {
        let head = Head::of(page);
        let recognised = RECOGNISER.recognise(page, &head.generators);
        let (roots, content) = content::find(page, self.chosen.as_ref(), head.marks_content, &recognised);
        let flow = flow::flatten(&roots, Source::Page, &self.ignore, &recognised);
        Parts { head, recognised, roots, content, flow }
    }

    /// The page, as yet without its facts.
    fn finish<'a>(&self, path: &str, parts: &Parts<'a>, template: &Template) -> (Page, Landmarks<'a>) {
        let Parts { head, recognised, content, flow, .. } = parts;
        let maker = recognised.generators.first().copied();
        // The user's selector is taken at its word.
        let layout = template.layouts.get(&maker).filter(|_| *content != Content::Chosen);
        let furniture = layout.map(|layout| layout.furniture(flow)).unwrap_or_default();
        let starts = [0].into_iter().chain(furniture.iter().map(|range| range.end));
        let ends = furniture.iter().map(|range| range.start).chain([flow.len()]);
        let kept: Vec<&[Item]> = starts.zip(ends).map(|(start, end)| &flow[start..end]).collect();
        // A block that is left out still parts the words on either side of it.
        let parted = kept.iter().flat_map(|items| items.iter().copied().chain([Item::Gap(Gap::Line)]));

        let (mut document, headings, landmarks) = sections::write(parted, Source::Page);
        document.title = title::choose(head.title.as_deref(), &headings, &template.site_name, Source::Page);
        // The site's name is what a reader calls its front page.
        if document.title.is_none() && split_extension(path).0.rsplit('/').next() == Some("index") {
            document.title = head.title.clone().filter(|title| template.site_name.is(title));
        }
        let skip = reason_to_skip(path, parts, &document, template);
        let skip = skip.or_else(|| generated::by_shape(path, &document, &kept));
        let generator = maker.map(|at| PROFILES[at].name);
        let taken = Taken { content: *content, generator, is_trimmed: !furniture.is_empty() };
        (Page { document, taken, skip, facts: Facts::default() }, landmarks)
    }
}

fn reason_to_skip(path: &str, parts: &Parts, document: &Document, template: &Template) -> Option<Skip> {
    let Parts { head, recognised, roots, content, .. } = parts;
    let is_unmarked = template.marks_content && !matches!(content, Content::Marked | Content::Chosen);
    let is_withheld = !roots.is_empty() && roots.iter().all(|&root| content::is_withheld(root));
    let reasons = [
        (
            Skip::Navigation,
            !recognised.indexes.is_empty() && document.text.len() < STUB_BYTES && document.headings.len() < 2,
        ),
        (Skip::PrintCopy, template.copies.contains(path) || path.split('/').any(|name| name == "_print")),
        (Skip::NoIndex, head.is_noindex && template.drops_noindex),
        (Skip::Unlisted, is_unmarked || is_withheld),
        (Skip::NoMatch, roots.is_empty() && *content == Content::Chosen),
        (Skip::Empty, document.text.is_empty() && document.title.is_none()),
    ];
    (head.is_own_output().then_some(Skip::OwnOutput))
        .or_else(|| head.reason_to_skip(path, document))
        .or(recognised.generated)
        .or_else(|| RECOGNISER.generated_at(path, &recognised.generators))
        .or_else(|| reasons.into_iter().find(|&(_, applies)| applies).map(|(skip, _)| skip))
}

/// What a page, or its `head` alone, says of its version.
pub(super) fn claim(source: &str) -> Option<Claim> {
    let page = parse::parse(source).ok()?;
    PROFILES.iter().find_map(|profile| (profile.claim)(&page)).filter(|claim| !claim.version.is_empty())
}

fn parse_file(path: &str, source: &str) -> Result<Html> {
    parse::parse(&tags::as_html(source, split_extension(path).1 == "xhtml"))
}

fn selector(css: &str) -> Result<Selector> {
    Selector::parse(css).map_err(|_| {
        let message = format!("{css:?} is not a CSS selector that can be matched against a file");
        Error::new(ErrorCode::BadArgument, message)
    })
}
