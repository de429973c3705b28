//! Notices when the titles of a collection look alike, which is the usual sign that it was misread.

use std::collections::BTreeMap;

use super::plan::Content;
use super::report::{Report, grouped};

/// Fewer pages than this may share a title by chance, as `Overview` or `Index`.
const FEWEST: usize = 3;

/// And so may less than one page in this many.
const ONE_IN: usize = 4;

/// The title of each page's newest content.
#[derive(Default)]
pub(super) struct Titles<'a>(Vec<(&'a Content, Option<String>)>);

impl<'a> Titles<'a> {
    /// Takes the contents in the plan's order. Only an HTML page is expected to have a title.
    pub(super) fn note(&mut self, content: &'a Content, title: Option<&str>, is_html: bool) {
        self.0.pop_if(|(last, _)| last.path == content.path);
        if is_html || title.is_some() {
            self.0.push((content, title.map(String::from)));
        }
    }

    /// Leaves a note on the first page of each set that is too large.
    pub(super) fn warn(self, report: &mut Report) {
        let mut sets: BTreeMap<Option<&str>, (&str, usize)> = BTreeMap::new();
        for (content, title) in &self.0 {
            sets.entry(title.as_deref()).or_insert((&content.file, 0)).1 += 1;
        }
        for (title, (file, count)) in sets {
            if count >= FEWEST && count * ONE_IN >= self.0.len() {
                let pages = format!("{} of {} pages", grouped(count as u64), grouped(self.0.len() as u64));
                let fault = match title {
                    Some(title) => format!("have the same title as this one, \"{title}\""),
                    None => "have no title of their own, as this one, and show their paths".into(),
                };
                let remedy =
                    "give each its own heading, or point --selector or --ignore past the site's name";
                report.note(file, format!("titles look alike: {pages} {fault}; {remedy}"));
            }
        }
    }
}
