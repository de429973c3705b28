//! What describes a page and is not in its text: keywords, a summary, and what its images show.

use std::collections::HashSet;

use super::PageId;
use super::names::{Name, Names};
use super::runs::{Runs, Span, depths, overlap, with_key};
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

/// What stands in for a description where its author gave none.
const STAND_INS: [&str; 11] = [
    "alt",
    "alt text",
    "figure",
    "icon",
    "image",
    "img",
    "logo",
    "none",
    "undefined",
    "picture",
    "screenshot",
];
const IMAGE_TYPES: [&str; 7] = ["avif", "gif", "jpeg", "jpg", "png", "svg", "webp"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Described {
    page: PageId,
    anchor: Name,
    text: Name,
    /// The words of it that the page lacks. Where a template fills in each page's title, they are the template's.
    gist: Name,
    is_keyword: bool,
}

#[derive(Default)]
pub(super) struct Descriptions {
    /// Those that say something new.
    described: Runs<Described>,
    /// The pages that have each text, new to them or not, and each gist.
    uses: Runs<(Name, PageId)>,
    names: Names,
}

fn is_stand_in(text: &str) -> bool {
    !text.contains(char::is_alphabetic)
        || STAND_INS.iter().any(|word| text.eq_ignore_ascii_case(word))
        || IMAGE_TYPES.contains(&&*split_extension(text).1)
}

/// What a reader would see of a text. A summary that a generator cut from the page's source may end in
/// half a word, and have the addresses of Markdown's links.
fn shown(text: &str) -> String {
    let cut = text.strip_suffix("...").or_else(|| text.strip_suffix('…'));
    let mut pieces =
        cut.map_or(text, |text| text.rsplit_once(' ').map_or(text, |(whole, _)| whole)).split("](");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |all, piece| all + " " + piece.split_once(')').unwrap_or_default().1)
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
        given.sort_by_key(|(given, _)| given.section);
        given.truncate(MOST_TEXTS);
        let visible: Vec<String> = given.iter().map(|(_, text)| shown(text)).collect();
        let new = new_words(visible.iter().map(String::as_str), document);
        for ((given, text), visible) in given.into_iter().zip(visible) {
            let gist: Vec<String> =
                words(&visible).map(str::to_lowercase).filter(|word| new.contains(word)).collect();
            // Without spaces, a word cannot be told from its neighbours.
            let is_new = !gist.is_empty() && (text.is_ascii() || !document.text.contains(&visible));
            let gist = self.names.of(&gist.join("\n"));
            let anchor = given.section.map(|section| &*facts.sections[section].anchor);
            let anchor =
                self.names.of(anchor.filter(|anchor| anchor.len() <= NAME_BYTES).unwrap_or_default());
            let text = self.names.of(text);
            for span in content.placements.iter().map(|at| (at.first, at.last)) {
                self.uses.add((text, page), span);
                if is_new {
                    self.uses.add((gist, page), span);
                    self.described
                        .add(Described { page, anchor, text, gist, is_keyword: given.is_keyword }, span);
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
        // The parts of a span in which fewer than `many` pages use a name, and those are not most of them.
        let rare = |name: Name, many: u32, span: Span| {
            let mut pieces = Vec::new();
            for &(_, (pages, run)) in with_key(&counts, name, |&(name, _)| name) {
                match overlap(span, run) {
                    Some(span) if pages == 1 => pieces.push(span),
                    Some(span) if pages < many => {
                        let large = sizes.iter().filter(|&&(size, _)| 2 * pages <= size);
                        pieces.extend(large.filter_map(|&(_, run)| overlap(span, run)));
                    }
                    _ => {}
                }
            }
            pieces
        };
        let mut chosen = Runs::default();
        for (Described { page, anchor, text, gist, is_keyword }, span) in self.described.finish() {
            for span in rare(text, if is_keyword { u32::MAX } else { MANY_PAGES }, span) {
                rare(gist, u32::MAX, span)
                    .into_iter()
                    .for_each(|span| chosen.add((page, anchor, text), span));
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
