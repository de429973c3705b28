//! Notes in which section each id, link and image of a page stands, while its text is written.

use scraper::ElementRef;

use super::dom::attribute;
use crate::ingest::read::compose::one_line;
use crate::ingest::read::facts::{Facts, Link, Section, SectionRef};

#[derive(Default)]
pub(super) struct Landmarks<'a> {
    sections: Vec<Section>,
    ids: Vec<(&'a str, SectionRef)>,
    /// Each with whether other words stand in its block.
    links: Vec<(ElementRef<'a>, SectionRef, bool)>,
    images: Vec<(&'a str, SectionRef)>,
    /// How many ids and links know their section. The others wait for the next words, since an id
    /// often stands just before the heading that it is for.
    settled: (usize, usize),
    /// The first link of the current block.
    block_start: usize,
    block_has_prose: bool,
}

impl<'a> Landmarks<'a> {
    pub(super) fn id(&mut self, id: &'a str) {
        self.ids.push((id, None));
    }

    pub(super) fn link(&mut self, link: ElementRef<'a>) {
        self.links.push((link, None, false));
    }

    pub(super) fn image(&mut self, alt: &'a str, section: SectionRef) {
        self.images.push((alt, section));
    }

    /// Takes some text that is in no link.
    pub(super) fn prose(&mut self, text: &str) {
        self.block_has_prose = self.block_has_prose || text.contains(char::is_alphabetic);
    }

    /// A block starts or ends.
    pub(super) fn edge(&mut self) {
        let has_prose = std::mem::take(&mut self.block_has_prose);
        self.links[self.block_start..].iter_mut().for_each(|link| link.2 = has_prose);
        self.block_start = self.links.len();
    }

    pub(super) fn section(&mut self, anchor: &str, heading: &str) -> usize {
        self.sections.push(Section { anchor: anchor.into(), heading: heading.into() });
        self.sections.len() - 1
    }

    /// Words were written in `section`, which so holds all that waits.
    pub(super) fn settle(&mut self, section: SectionRef) {
        self.ids[self.settled.0..].iter_mut().for_each(|id| id.1 = section);
        self.links[self.settled.1..].iter_mut().for_each(|link| link.1 = section);
        self.settled = (self.ids.len(), self.links.len());
    }

    pub(super) fn into_facts(self) -> Facts {
        let ids = self.ids.into_iter().filter_map(|(id, section)| Some((id.into(), section?)));
        let links = self.links.into_iter().filter_map(|(link, section, is_in_prose)| {
            let text = one_line(&link.text().collect::<String>())?;
            Some(Link { href: attribute(link, "href")?.into(), text, section, is_in_prose })
        });
        let mut facts =
            Facts { sections: self.sections, ids: ids.collect(), links: links.collect(), ..Facts::default() };
        self.images.into_iter().for_each(|(alt, section)| facts.describe(section, alt));
        facts
    }
}
