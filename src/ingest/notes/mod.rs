//! Turns what each file says besides its text into the notes of the pages.
//!
//! Most of it takes a whole version to judge, so it is gathered while the pages go into the builder and
//! handed over after the last. Everything is kept with the versions in which it holds, and judged in
//! each alone: a version's notes never depend on the history beside it.

mod directory;
mod links;
mod names;
mod runs;
#[cfg(test)]
mod tests;
mod wording;

use super::plan::Content;
use super::read::Facts;
use crate::build::Builder;
use directory::Directory;
use links::Links;

/// A page, by the place of its first content in the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct PageId(u32);

impl PageId {
    fn of(contents: &[Content], place: usize) -> Self {
        Self(contents.partition_point(|other| other.path < contents[place].path) as u32)
    }
}

pub(super) struct Notebook<'a> {
    contents: &'a [Content],
    directory: Directory,
    /// Those that are in the index, in order.
    pages: Vec<PageId>,
    links: Links,
}

impl<'a> Notebook<'a> {
    pub(super) fn new(contents: &'a [Content]) -> Self {
        Self { contents, directory: Directory::new(contents), pages: Vec::new(), links: Links::default() }
    }

    /// Takes the content at `place`. `title` is `None` if it was skipped, and empty if it has none.
    pub(super) fn add(&mut self, place: usize, title: Option<&str>, facts: &Facts) {
        let (page, content) = (PageId::of(self.contents, place), &self.contents[place]);
        if title.is_some() && self.pages.last() != Some(&page) {
            self.pages.push(page);
        }
        self.links.add(&self.directory, (page, content), title, facts);
    }

    pub(super) fn hand_over(self, builder: &mut Builder) {
        let links = self.links.finish();
        for page in self.pages {
            let mut notes = Vec::new();
            links.notes(page, &mut notes);
            builder.annotate(&self.contents[page.0 as usize].path, &notes);
        }
    }
}
