//! What a page is like around its text: all that must be known to give it a search box.

use html5ever::ns;
use scraper::ElementRef;

use super::dom::attribute;
use super::head::Head;
use super::recognise::RECOGNISER;
use super::{Rules, parse_file};
use crate::Result;
use crate::build::Document;
use crate::ingest::generators::PROFILES;

/// A page, as `--inject` sees it.
#[derive(Debug, Default)]
pub(crate) struct Shell {
    /// It is neither a redirect nor an exported app.
    pub(crate) is_page: bool,
    /// The names of the generators that made it.
    pub(crate) generators: Vec<&'static str>,
    /// The addresses of its scripts and style sheets, as they are written.
    pub(crate) assets: Vec<String>,
    /// A `<base>` changes what its relative addresses mean.
    pub(crate) has_base: bool,
    /// The names of the attributes of each `<revfind-box>` that a browser would run.
    pub(crate) boxes: Vec<Vec<String>>,
}

impl Rules {
    pub(in crate::ingest::read) fn shell(&self, name: &str, source: &str) -> Result<Shell> {
        let page = &parse_file(name, source)?;
        let head = Head::of(page);
        // A page that would be no redirect even without its text need not be read.
        let is_redirect = head.redirect(&Document::default()).is_some() && self.redirect_of(page).is_some();
        let generators = RECOGNISER.recognise(page, &head.generators).generators;
        let mut shell = Shell {
            is_page: !is_redirect && !head.is_own_output(),
            generators: generators.into_iter().map(|at| PROFILES[at].name).collect(),
            ..Shell::default()
        };
        for element in page.root_element().descendent_elements() {
            let address = |name| attribute(element, name).map(|url| url.trim().to_owned());
            match element.value().name() {
                "script" => shell.assets.extend(address("src")),
                "link" if is_style_sheet(element) => shell.assets.extend(address("href")),
                "base" if is_live(element) => shell.has_base |= address("href").is_some(),
                "revfind-box" if is_live(element) => {
                    shell.boxes.push(element.value().attrs().map(|(name, _)| name.into()).collect());
                }
                _ => {}
            }
        }
        Ok(shell)
    }
}

fn is_style_sheet(link: ElementRef) -> bool {
    let mut kinds = attribute(link, "rel").unwrap_or_default().split_ascii_whitespace();
    kinds.any(|kind| kind.eq_ignore_ascii_case("stylesheet"))
}

/// Whether it is an HTML element outside every `template`, whose content hangs from a fragment.
fn is_live(element: ElementRef) -> bool {
    element.value().name.ns == ns!(html) && !element.ancestors().any(|node| node.value().is_fragment())
}
