//! What is said of a page outside its text: its labels, its filters and weight, and its record.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::Draft;
use super::sections::Section;
use crate::collection::{Collection, Link, Note, NoteKind, Stretch, StringId};
use crate::lazy::stored::{Class, Layer, Record, Span, State, Versioned, Versions};
use crate::query::search::entry::name_in;
use crate::query::search::rank::weight_of;

/// The labels of one section, each with its versions and its [`links`](crate::lazy::stored::Posting::links).
/// A title comes first, and an anchor's name before the whole anchor.
pub(super) type Labels<'c> = BTreeMap<(Layer, &'c str), (Versions, u8)>;

pub(super) fn span_of(stretch: &Stretch) -> Span {
    Span { first: stretch.first, last: stretch.last }
}

/// The notes that a page has in any version of `span`, each with those versions.
fn notes(collection: &Collection, page: u32, span: Span) -> impl Iterator<Item = (&Note, Span)> {
    collection
        .all_notes_of(page)
        .iter()
        .filter_map(move |note| Some((note, Span { first: note.first, last: note.last }.intersect(span)?)))
}

/// Visits the labels of a stretch, each with its section's index. Gives for each section the `links` of the
/// links that only repeat its heading.
pub(super) fn each_label<'c>(
    collection: &'c Collection,
    page: u32,
    stretch: &Stretch,
    sections: &[Section],
    visit: &mut dyn FnMut(usize, Layer, &'c str, Span, u8),
) -> Vec<u8> {
    let (span, mut echoes) = (span_of(stretch), vec![0; sections.len()]);
    let mut by_anchor = HashMap::new();
    for (index, section) in sections.iter().enumerate() {
        let Some(heading) = section.above.last().filter(|own| own.anchor != StringId::default()) else {
            continue;
        };
        by_anchor.entry(heading.anchor).or_insert(index);
        if !heading.is_return() {
            let anchor = collection.strings.get(heading.anchor);
            visit(index, Layer::Anchor, &anchor[..name_in(anchor.as_bytes()).len()], span, 0);
            visit(index, Layer::Anchor, anchor, span, 0);
        }
    }
    for (note, span) in notes(collection, page, span) {
        let (index, text) =
            (by_anchor.get(&note.key).copied().unwrap_or(0), collection.strings.get(note.text));
        match note.kind {
            NoteKind::Link if text.is_empty() => echoes[index] = note.number.min(32) as u8,
            NoteKind::Link => visit(index, Layer::Link, text, span, note.number.min(32) as u8),
            NoteKind::Description => visit(index, Layer::Description, text, span, 0),
            _ => {}
        }
    }
    let layer = if sections[0].above.is_empty() { Layer::LoneTitle } else { Layer::Title };
    visit(0, layer, collection.title_of(stretch), span, echoes[0]);
    echoes
}

impl Draft<'_> {
    /// Adds a page's record to the catalogue. Gives the one for its blocks, and its classes.
    pub(super) fn describe(&mut self, page: u32) -> (Record, Versioned<u32>) {
        let (collection, filters) = (&self.index.corpus.collection, &self.head.filters);
        let mut listed = Record { path: collection.path(page).into(), ..Record::default() };
        let (mut record, mut classes) = (listed.clone(), Versioned::default());
        for stretch in collection.stretches_of(page) {
            let (whole, title) = (span_of(stretch), collection.title_of(stretch).into());
            let state = match stretch.link {
                Link::InFolder { at, cut } => State { at, cut, title, ..State::default() },
                Link::Fixed(location) => {
                    State { fixed: Some(collection.strings.get(location).into()), title, ..State::default() }
                }
            };
            let revision = stretch.revision - collection.pages[page as usize].revisions.start;
            listed.states.push(whole, State { revision, ..state.clone() });

            let filing = || notes(collection, page, whole).filter(|own| own.0.kind > NoteKind::Description);
            let ends: BTreeSet<_> =
                filing().flat_map(|(_, span)| [span.first, span.last + 1]).chain([whole.last + 1]).collect();
            let mut first = whole.first;
            for end in ends.into_iter().filter(|&end| end > whole.first) {
                let span = Span { first: std::mem::replace(&mut first, end), last: end - 1 };
                let (mut class, mut weight, mut trail) = (Class::default(), 1.0, Vec::new());
                for (note, _) in filing().filter(|own| own.1.has(span.first)) {
                    let filter = [note.key, note.text].map(|own| collection.strings.get(own));
                    match note.kind {
                        NoteKind::Filter => class.filters.extend(
                            filters
                                .as_chunks::<2>()
                                .0
                                .binary_search_by(|own| [&*own[0], &*own[1]].cmp(&filter))
                                .map(|index| index as u32),
                        ),
                        NoteKind::Trail => trail.push(filter[1]),
                        _ => weight *= weight_of(note),
                    }
                }
                classes.push(span, self.classes.number(Class { weight: f32::to_bits(weight), ..class }));
                record.states.push(span, State { trail: trail.join("\n"), ..state.clone() });
            }
        }
        self.catalogue.0.push(listed);
        (record, classes)
    }
}
