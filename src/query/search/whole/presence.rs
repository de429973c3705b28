//! Finds out in which other versions some pages hold a term.
//!
//! Plainly, one would locate the term in the whole history, which is slow for a frequent word. But such a
//! word is soon found by reading, since it mostly stays where it was. So each revision is read from the
//! section that the result shows, or from near the match in the revision before, up to the first match.
//!
//! Showing that a revision lacks the term takes a whole reading. Once reading has cost as much as locating
//! every match would, the rest are located.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::sought::Sought;
use crate::collection::{NoteKind, Stretch, StringId};
use crate::error::Result;
use crate::limits::{self, Budget};
use crate::ordinal::VersionId;
use crate::query::Corpus;
use crate::query::matcher::Matcher;
use crate::query::search::probe::Test;
use crate::query::search::term::Term;

/// How far before its position in one revision a word is first looked for in the next.
const DRIFT: u32 = 96;
/// Beginning to read a revision takes about as long as reading this many bytes.
const SEEK_BYTES: u64 = 1500;

/// The engine's estimate of what locating costs is for matches that many revisions share, and leaves out
/// finding each one's revision.
const LOCATING_FACTOR: u64 = 4;

/// Consecutive versions of one stretch of a page.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub(super) page: u32,
    pub(super) stretch: &'a Stretch,
    pub(super) first: VersionId,
    pub(super) last: VersionId,
    /// Where to look first, if not 0.
    hint: u32,
}

impl<'a> Run<'a> {
    /// Appends each stretch of `page`, whole. A term is first looked for under the `anchor`.
    pub(super) fn add_all(corpus: &'a Corpus, page: u32, anchor: StringId, runs: &mut Vec<Self>) {
        for stretch in corpus.collection.stretches_of(page) {
            let headings =
                if anchor == StringId::default() { &[] } else { corpus.collection.headings_of(stretch) };
            let hint =
                headings.iter().find(|heading| heading.anchor == anchor).map_or(0, |heading| heading.start);
            runs.push(Run { page, stretch, first: stretch.first, last: stretch.last, hint });
        }
    }
}

/// As much of `runs` as holds `term`, and all the runs of pages that `need` not hold it.
pub(super) fn holding<'a>(
    term: &Term,
    matchers: &[Matcher],
    runs: &[Run<'a>],
    loose: bool,
    needs: &dyn Fn(u32) -> bool,
) -> Result<Vec<Run<'a>>> {
    let collection = &matchers[0].corpus.collection;
    let in_label = |label: StringId| {
        let label = collection.strings.get(label).as_bytes();
        term.probes.iter().any(|probe| probe.owner.is_none() && probe.is_in(label))
    };
    let mut last_title = (StringId::default(), false);
    let mut is_settled = |run: &Run| {
        let title = collection.outlines[run.stretch.outline as usize].title;
        if title != last_title.0 {
            last_title = (title, in_label(title));
        }
        last_title.1 || !needs(run.page)
    };
    // For each revision that is not yet known to hold the term, a stretch of it.
    let mut unseen: Vec<Option<&Stretch>> = Budget::new().filled(collection.revisions.len())?;
    for run in runs.iter().filter(|run| !is_settled(run)) {
        unseen[run.stretch.revision] = Some(run.stretch);
    }
    for (probe, matcher) in term.probes.iter().zip(matchers) {
        strike_off(Sought { probe, matcher }, runs, &mut unseen)?;
    }

    let mut held: Vec<Run> = Vec::new();
    for run in runs {
        if unseen[run.stretch.revision].is_none() || is_settled(run) {
            limits::push(&mut held, *run)?;
            continue;
        }
        // A description may change while the text does not.
        let before = held.len();
        for note in if loose { collection.all_notes_of(run.page) } else { &[] } {
            let (first, last) = (run.first.max(note.first), run.last.min(note.last));
            if note.kind == NoteKind::Description && first <= last && in_label(note.text) {
                let is_known = held[before..].iter().any(|other| other.first <= first && last <= other.last);
                let index = before + held[before..].partition_point(|other| other.first < first);
                if !is_known {
                    held.insert(index, Run { first, last, ..*run });
                }
            }
        }
    }
    Ok(held)
}

/// Clears the revisions of `unseen` in which `probe` has a match.
fn strike_off(sought: Sought, runs: &[Run], unseen: &mut Vec<Option<&Stretch>>) -> Result<()> {
    let (corpus, mut text) = (sought.matcher.corpus, Vec::new());
    let mut first_in = |stretch: &Stretch, range: Range<u32>| {
        sought.read(stretch.revision, range, &mut text, &mut |found, _, _| {
            if sought.is_owned(stretch, found.start) {
                ControlFlow::Break(found.start)
            } else {
                ControlFlow::Continue(())
            }
        })
    };
    let (mut allowance, mut last, mut is_done) =
        (LOCATING_FACTOR * sought.matcher.scan_allowance(), (u32::MAX, 0u32), true);
    if allowance < SEEK_BYTES * unseen.iter().flatten().count() as u64 {
        allowance = 0;
    }
    for run in runs {
        let Some(stretch) = unseen[run.stretch.revision] else { continue };
        let (len, near) = (corpus.len_of(stretch.revision), if last.0 == run.page { last.1 } else { 0 });
        let near = if run.hint > 0 { run.hint } else { near.saturating_sub(DRIFT).min(len) };
        for range in [near..len, 0..near] {
            let end = u64::from(range.end).min(u64::from(range.start) + allowance) as u32;
            let found = first_in(stretch, range.start..end).break_value();
            allowance = allowance
                .saturating_sub(SEEK_BYTES + u64::from(found.unwrap_or(end).saturating_sub(range.start)));
            if let Some(start) = found {
                (last, unseen[stretch.revision]) = ((run.page, start), None);
                break;
            }
            is_done &= end == range.end;
        }
        if !is_done {
            return sought.matcher.locate_all(&mut |found| {
                let holds = |stretch| {
                    matches!(sought.probe.test, Test::Substring)
                        || first_in(stretch, found.start..found.start + 1).is_break()
                };
                if unseen[found.revision].is_some_and(holds) {
                    unseen[found.revision] = None;
                }
            });
        }
    }
    Ok(())
}
