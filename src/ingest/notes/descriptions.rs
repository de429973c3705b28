//! What describes a page and is not in its text: keywords, a summary, and what its images show.

use std::collections::HashSet;

use super::PageId;
use super::names::{Name, Names};
use super::runs::{Runs, Span, cut, depths, overlap, with_key};
use super::wording::{shortened, words};
use crate::build::{Document, Draft};
use crate::collection::NoteKind;
use crate::ingest::plan::Content;
use crate::ingest::read::{Facts, split_extension};
use crate::limits::NAME_BYTES;

/// The most that a page keeps, and the most of each. A search engine shows a third as much of a summary.
const MOST_TEXTS: usize = 256;
const MOST_BYTES: usize = 500;

/// A summary or an image on this many pages is the theme's, as an icon is. A keyword is meant to be shared.
const MANY_PAGES: u32 = 5;

/// What stands in for an image's description where its author gave none.
const STAND_INS: [&str; 9] =
    ["alt", "alt text", "figure", "icon", "image", "img", "logo", "picture", "screenshot"];
const IMAGE_TYPES: [&str; 7] = ["avif", "gif", "jpeg", "jpg", "png", "svg", "webp"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Described {
    page: PageId,
    anchor: Name,
    text: Name,
    is_keyword: bool,
}

#[derive(Default)]
pub(super) struct Descriptions {
    /// Those that say something new.
    described: Runs<Described>,
    /// The pages that have each text, new to them or not.
    uses: Runs<(Name, PageId)>,
    names: Names,
}

fn is_stand_in(text: &str) -> bool {
    !text.contains(char::is_alphabetic)
        || STAND_INS.iter().any(|word| text.eq_ignore_ascii_case(word))
        || IMAGE_TYPES.contains(&&*split_extension(text).1)
}

/// A summary that a generator cut from the text may end in half a word.
fn whole_words(text: &str) -> &str {
    let cut = text.strip_suffix("...").or_else(|| text.strip_suffix('…'));
    cut.map_or(text, |text| text.rsplit_once(' ').map_or(text, |(whole, _)| whole))
}

/// The words of `texts`, in lower case, that `document` lacks.
fn new_words<'a>(texts: impl Iterator<Item = &'a str>, document: &Document) -> HashSet<String> {
    let mut new: HashSet<String> = texts.flat_map(words).map(str::to_lowercase).collect();
    let mut lower = String::new();
    for word in words(document.title.as_deref().unwrap_or_default()).chain(words(&document.text)) {
        if new.is_empty() {
            break;
        } else if word.is_ascii() {
            word.clone_into(&mut lower);
            lower.make_ascii_lowercase();
        } else {
            lower = word.to_lowercase();
        }
        new.remove(&lower);
    }
    new
}

impl Descriptions {
    pub(super) fn add(&mut self, (page, content): (PageId, &Content), document: &Document, facts: &Facts) {
        let given = facts.descriptions.iter().filter(|given| given.is_keyword || !is_stand_in(&given.text));
        let mut given: Vec<_> = given.map(|given| (given, shortened(&given.text, MOST_BYTES))).collect();
        // What describes the whole page goes first.
        given.sort_by_key(|(given, _)| given.place);
        given.truncate(MOST_TEXTS);
        let new = new_words(given.iter().map(|(_, text)| whole_words(text)), document);
        for (given, text) in given {
            // Without spaces, a word cannot be told from its neighbours.
            let is_new = words(whole_words(text)).any(|word| new.contains(&word.to_lowercase()))
                && (text.is_ascii() || !document.text.contains(whole_words(text)));
            let anchor = given.place.map(|place| &*facts.sections[place].anchor);
            let anchor =
                self.names.of(anchor.filter(|anchor| anchor.len() <= NAME_BYTES).unwrap_or_default());
            let text = self.names.of(text);
            for span in content.placements.iter().map(|at| (at.first, at.last)) {
                self.uses.add((text, page), span);
                if is_new {
                    self.described.add(Described { page, anchor, text, is_keyword: given.is_keyword }, span);
                }
            }
        }
    }

    /// `sizes` tells how many pages each version has.
    pub(super) fn finish(self, sizes: &[(u32, Span)]) -> Chosen {
        let mut counts = Vec::new();
        for uses in self.uses.finish().chunk_by(|(a, _), (b, _)| a.0 == b.0) {
            let text = uses[0].0.0;
            counts.extend(depths(uses.iter().map(|&(_, span)| span)).into_iter().map(|run| (text, run)));
        }
        let mut chosen = Runs::default();
        for (Described { page, anchor, text, is_keyword }, span) in self.described.finish() {
            for &(_, (pages, run)) in with_key(&counts, text, |&(text, _)| text) {
                let Some(span) = overlap(span, run).filter(|_| is_keyword || pages < MANY_PAGES) else {
                    continue;
                };
                let pieces = if pages == 1 { vec![(None, span)] } else { cut(span, sizes.iter().copied()) };
                for (_, piece) in
                    pieces.into_iter().filter(|(size, _)| size.is_none_or(|size| 2 * pages <= size))
                {
                    chosen.add((page, anchor, text), piece);
                }
            }
        }
        Chosen { texts: chosen.finish(), names: self.names }
    }
}

/// [`Descriptions`] without what the site repeats.
pub(super) struct Chosen {
    texts: Vec<((PageId, Name, Name), Span)>,
    names: Names,
}

impl Chosen {
    pub(super) fn notes(&self, page: PageId, notes: &mut Vec<Draft>) {
        for &((_, anchor, text), versions) in with_key(&self.texts, page, |((page, ..), _)| *page) {
            let [key, text] = [anchor, text].map(|name| self.names.get(name).into());
            notes.push(Draft { kind: NoteKind::Description, key, text, number: 0, versions });
        }
    }
}
