//! HTML: finds a page's main content and reads it, or finds that the file is no page at all.

mod anchor;
mod around;
mod furniture;
pub(super) mod head;
mod parse;
mod tags;
#[cfg(test)]
mod tests;
mod text;

use scraper::{ElementRef, Html, Selector};

use super::{Skip, split_extension};
use crate::build::Document;
use crate::{Error, ErrorCode, Result};
use head::Head;
use text::{Extractor, Source};

/// Where each generator puts a page's content. The first that matches wins.
const CONTENT: [&str; 9] = [
    // Docusaurus 2 and later; Docusaurus 1, whose title lies outside the `article`.
    ".theme-doc-markdown",
    ".mainContainer .post",
    // Material for MkDocs.
    ".md-content__inner",
    // Sphinx: the Read the Docs theme (also for MkDocs), Furo, PyData, and the basic themes.
    ".rst-content [role=main]",
    "#furo-main-content",
    "article.bd-article",
    ".documentwrapper .body",
    // Antora.
    "article.doc",
    // mdBook.
    "#content > main, #mdbook-content > main",
];

/// The selectors that decide what is read.
pub(super) struct Rules {
    /// The user's choice of content.
    chosen: Option<Selector>,
    content: Vec<Selector>,
    main: Selector,
    article: Selector,
    body: Selector,
    ignore: Vec<Selector>,
}

impl Rules {
    pub(super) fn new(chosen: Option<&str>, ignore: &[String]) -> Result<Self> {
        Ok(Self {
            chosen: chosen.map(selector).transpose()?,
            content: CONTENT.into_iter().map(selector).collect::<Result<_>>()?,
            main: selector("main, [role=main]")?,
            article: selector("article")?,
            body: selector("body")?,
            ignore: ignore.iter().map(|css| selector(css)).collect::<Result<_>>()?,
        })
    }

    /// Reads a whole page.
    pub(super) fn read(&self, path: &str, source: &str) -> Result<std::result::Result<Document, Skip>> {
        let page = parse::parse(&tags::as_html(source, split_extension(path).1 == "xhtml"))?;
        let head = Head::of(&page);
        let roots = self.content(&page);
        let mut document = self.extract(&roots, Source::Page);
        document.title = document.title.or_else(|| head.title.clone());
        Ok(match head.reason_to_skip(path, &document) {
            Some(skip) => Err(skip),
            None if roots.is_empty() && self.chosen.is_some() => Err(Skip::NoMatch),
            None if document.text.is_empty() && document.title.is_none() => Err(Skip::Empty),
            None => Ok(document),
        })
    }

    /// Reads what Markdown was rendered to. It has no theme around it, and gets GitHub's anchors.
    pub(super) fn read_rendered(&self, source: &str) -> Result<Document> {
        Ok(self.extract(&[parse::parse(source)?.root_element()], Source::Markdown))
    }

    /// Where a redirect stub leads.
    pub(super) fn redirect_target(&self, source: &str) -> Option<String> {
        let page = parse::parse(&tags::as_html(source, false)).ok()?;
        let document = self.extract(&self.content(&page), Source::Page);
        Head::of(&page).redirect(&document).map(String::from)
    }

    fn content<'a>(&self, page: &'a Html) -> Vec<ElementRef<'a>> {
        if let Some(chosen) = &self.chosen {
            return outermost(page, chosen, |_| false);
        }
        let find = |wanted| {
            Some(outermost(page, wanted, furniture::holds_no_content)).filter(|roots| !roots.is_empty())
        };
        self.content
            .iter()
            .find_map(find)
            .or_else(|| find(&self.main).map(|mains| around::with_title(page, mains)))
            .or_else(|| find(&self.article).filter(|articles| around::are_whole_page(page, articles)))
            .or_else(|| find(&self.body))
            .unwrap_or_default()
    }

    fn extract(&self, roots: &[ElementRef], source: Source) -> Document {
        let mut extractor = Extractor::new(&self.ignore, source);
        roots.iter().for_each(|&root| extractor.add(root));
        extractor.finish()
    }
}

fn selector(css: &str) -> Result<Selector> {
    Selector::parse(css).map_err(|_| {
        let message = format!("{css:?} is not a CSS selector that can be matched against a file");
        Error::new(ErrorCode::BadArgument, message)
    })
}

/// The matches that lie inside no other match and no `barred` element, in order.
fn outermost<'a>(page: &'a Html, wanted: &Selector, barred: fn(ElementRef) -> bool) -> Vec<ElementRef<'a>> {
    let mut found = Vec::new();
    let mut todo = vec![page.root_element()];
    while let Some(element) = todo.pop() {
        if barred(element) {
            continue;
        }
        if wanted.matches(&element) {
            found.push(element);
        } else {
            todo.extend(element.children().rev().filter_map(ElementRef::wrap));
        }
    }
    found
}

/// 1 to 6 for `h1` to `h6`.
fn heading_level(element: ElementRef) -> Option<u8> {
    match element.value().name().as_bytes() {
        [b'h', digit @ b'1'..=b'6'] => Some(digit - b'0'),
        _ => None,
    }
}

fn classes(element: ElementRef<'_>) -> impl Iterator<Item = &str> {
    element.attr("class").unwrap_or_default().split_ascii_whitespace()
}

fn has_class(element: ElementRef, class: &str) -> bool {
    classes(element).any(|other| other == class)
}

fn parent(element: ElementRef<'_>) -> Option<ElementRef<'_>> {
    element.parent().and_then(ElementRef::wrap)
}

fn is_blank(element: ElementRef) -> bool {
    element.text().all(|text| text.trim().is_empty())
}
