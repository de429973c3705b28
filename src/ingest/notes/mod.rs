//! Turns what each file says besides its text into the notes of the pages.
//!
//! Most of it takes a whole version to judge, so it is gathered while the pages go into the builder and
//! handed over after the last. Everything is kept with the versions in which it holds, and judged in
//! each alone: a version's notes never depend on the history beside it.

mod descriptions;
mod directory;
mod filing;
mod links;
mod names;
mod runs;
#[cfg(test)]
mod tests;
mod trails;
mod wording;

use super::plan::Content;
use super::read::Facts;
use super::report::Report;
use crate::build::{Document, Draft};
use descriptions::Descriptions;
use directory::Directory;
use filing::Filing;
use links::Links;
use runs::depths;
use trails::Trails;

pub(super) use filing::Flags;
pub(super) use runs::Runs;

/// A page, by the index of its first content in the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct PageId(u32);

impl PageId {
    fn of(contents: &[Content], index: usize) -> Self {
        Self(contents.partition_point(|other| other.path < contents[index].path) as u32)
    }
}

pub(super) struct Notebook<'a> {
    contents: &'a [Content],
    flags: &'a Flags,
    directory: Directory,
    /// Those that are in the index.
    pages: Runs<PageId>,
    links: Links,
    descriptions: Descriptions,
    filing: Filing,
    trails: Trails,
}

impl<'a> Notebook<'a> {
    pub(super) fn new(contents: &'a [Content], flags: &'a Flags) -> Self {
        let (pages, links, descriptions, filing, trails) = Default::default();
        Self {
            contents,
            flags,
            directory: Directory::new(contents),
            pages,
            links,
            descriptions,
            filing,
            trails,
        }
    }

    /// Takes the content at `index`. It has no `document` if it was skipped.
    pub(super) fn add(
        &mut self,
        index: usize,
        document: Option<&Document>,
        facts: &Facts,
        report: &mut Report,
    ) {
        let page @ (id, content) = (PageId::of(self.contents, index), &self.contents[index]);
        let title = document.map(|document| document.title.as_deref().unwrap_or_default());
        self.links.add(&self.directory, page, title, facts);
        self.trails.add(&self.directory, page, title, facts);
        if let Some(document) = document {
            content.placements.iter().for_each(|at| self.pages.add(id, (at.first, at.last)));
            self.descriptions.add(page, document, facts);
            self.filing.add(self.flags, page, facts, report);
        }
    }

    /// Gives `annotate` each page's path and notes, in order of the paths.
    pub(super) fn hand_over(self, annotate: &mut dyn FnMut(&str, Vec<Draft>)) {
        let pages = self.pages.finish();
        let descriptions = self.descriptions.finish(&depths(pages.iter().map(|&(_, span)| span)));
        let (links, filed, trails) = (self.links.finish(), self.filing.finish(), self.trails.finish());
        for runs in pages.chunk_by(|a, b| a.0 == b.0) {
            let (page, mut notes) = (runs[0].0, Vec::new());
            links.notes(page, &mut notes);
            descriptions.notes(page, &mut notes);
            filed.notes(page, &mut notes);
            runs.iter().for_each(|&(_, span)| trails.notes(page, span, &mut notes));
            annotate(&self.contents[page.0 as usize].path, notes);
        }
    }
}
