//! Whether a page holds some terms in versions other than the one being searched.
//!
//! A word mostly stays where it was, so it is first looked for near its place in the last revision.
//! Showing that a revision lacks it takes a whole scan, and once scans have cost as much as locating
//! would, the [probe](super::probe) locates it.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::entry;
use super::term::Term;
use crate::collection::{NoteKind, Stretch};
use crate::error::Result;
use crate::ordinal::VersionId;
use crate::query::Corpus;

/// How far from its place in one revision a word is first looked for in the next.
const DRIFT: u32 = 192;
/// A scan is made in pieces of this size, between which it may give way to locating.
const PIECE: u32 = 1 << 15;

/// A term to look for, with where it was last seen in the page and which of its probes saw it.
#[derive(Clone, Copy, Default)]
pub(super) struct Trace {
    pub(super) term: usize,
    pub(super) offset: u32,
    pub(super) probe: usize,
}

/// The runs of versions of `stretch` in which the page holds all the terms that are `traced`.
pub(super) fn versions_holding(
    corpus: &Corpus,
    (page, stretch): (u32, &Stretch),
    terms: &mut [Term],
    traced: &mut [Trace],
    loose: bool,
) -> Result<Vec<(VersionId, VersionId)>> {
    let collection = &corpus.collection;
    let mut runs = alloc::vec![(stretch.first, stretch.last)];
    for trace in traced {
        let term = &mut terms[trace.term];
        if in_label(term, collection.title_of(stretch)) || in_text(corpus, stretch, term, trace)? {
            continue;
        }
        // A description may change while the text does not.
        let mut described = Vec::new();
        for note in
            collection.all_notes_of(page).iter().filter(|note| loose && note.kind == NoteKind::Description)
        {
            for &(first, last) in &runs {
                let run = (first.max(note.first), last.min(note.last));
                if run.0 <= run.1
                    && !described.contains(&run)
                    && in_label(term, collection.strings.get(note.text))
                {
                    described.insert(described.partition_point(|other| *other < run), run);
                }
            }
        }
        runs = described;
        if runs.is_empty() {
            break;
        }
    }
    Ok(runs)
}

fn in_label(term: &Term, label: &str) -> bool {
    term.probes.iter().any(|probe| probe.owner.is_none() && probe.find(label.as_bytes(), 0).is_some())
}

fn in_text(corpus: &Corpus, stretch: &Stretch, term: &mut Term, trace: &mut Trace) -> Result<bool> {
    let near = trace.offset.saturating_sub(DRIFT)..trace.offset + DRIFT;
    let pieces =
        (0..corpus.len_of(stretch.revision)).step_by(PIECE as usize).map(|start| start..start + PIECE);
    let (count, first) = (term.probes.len(), trace.probe);
    for range in core::iter::once(near).chain(pieces) {
        for place in (0..count).map(|step| (first + step) % count) {
            let probe = &mut term.probes[place];
            let owner = probe.owner.clone();
            let flow = probe.each_in_revision(stretch.revision, range.clone(), &mut |found, _| {
                if !owner.as_ref().is_none_or(|owner| entry::is_member(corpus, stretch, found.start, owner)) {
                    return ControlFlow::Continue(());
                }
                (trace.offset, trace.probe) = (found.start, place);
                ControlFlow::Break(())
            })?;
            if flow.is_break() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
