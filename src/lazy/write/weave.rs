//! Merges the revisions of a section into one sequence, as SCCS does with the lines of a file.
//!
//! ```text
//! version 0   red fox jumps
//! version 1   red hen jumps high
//! weave       red₀₋₁ hen₁ fox₀ jumps₀₋₁ high₁
//! ```
//!
//! A version's text is the *atoms* that span it, in order. An atom is a token with the glue after it.
//!
//! Each revision is compared with the one before by a diff. The atoms that it keeps have their spans
//! extended, and the others are put in as new. So text that never changes is stored once, with one posting
//! for each token. Text that is removed and later comes back is stored again.

use imara_diff::{Algorithm, Diff, InternedInput};

use crate::lazy::stored::Span;

/// Fewer atoms between two changes are taken for changed too. A stray word that they share would cost more
/// in postings and spans than it saves.
const FEWEST_KEPT: usize = 3;

#[derive(Clone)]
pub(super) struct Atom {
    /// Its number in the page, in the order of making. It does not move as others are put in.
    pub(super) id: u32,
    pub(super) span: Span,
}

/// The text of every atom of a page.
#[derive(Default)]
pub(super) struct Texts {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Texts {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, id: u32) -> &[u8] {
        &self.bytes
            [(id as usize).checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[id as usize]]
    }

    fn add(&mut self, text: &[u8]) -> u32 {
        self.bytes.extend_from_slice(text);
        self.ends.push(self.bytes.len());
        self.ends.len() as u32 - 1
    }
}

#[derive(Default)]
pub(super) struct Weave {
    pub(super) atoms: Vec<Atom>,
    /// The indices of those that make the last revision.
    current: Vec<usize>,
}

impl Weave {
    /// The ids of the last revision's atoms.
    pub(super) fn ids(&self) -> impl Iterator<Item = u32> {
        self.current.iter().map(|&index| self.atoms[index].id)
    }

    /// Adds a revision, as the text of its atoms, for versions after all so far.
    pub(super) fn add(&mut self, revision: &[&[u8]], span: Span, texts: &mut Texts) {
        if !self.ids().map(|id| texts.get(id)).eq(revision.iter().copied()) {
            let kept = self.align(revision, texts);
            let (mut before, mut taken) = (std::mem::take(&mut self.atoms).into_iter(), 0);
            self.current.clear();
            // New text goes before the text that it replaces, so a section opens with its newest.
            for (text, kept) in revision.iter().zip(kept) {
                match kept {
                    Some(index) => self
                        .atoms
                        .extend(before.by_ref().take(index + 1 - std::mem::replace(&mut taken, index + 1))),
                    None => self.atoms.push(Atom { id: texts.add(text), span }),
                }
                self.current.push(self.atoms.len() - 1);
            }
            self.atoms.extend(before);
        }
        self.current.iter().for_each(|&index| self.atoms[index].span.last = span.last);
    }

    /// For each atom of `revision`, the index of the one that it goes on from.
    fn align(&self, revision: &[&[u8]], texts: &Texts) -> Vec<Option<usize>> {
        let mut kept = vec![None; revision.len()];
        if self.current.is_empty() {
            return kept;
        }
        let mut input = InternedInput::default();
        input.update_before(self.ids().map(|id| texts.get(id)));
        input.update_after(revision.iter().copied());
        let diff = Diff::compute(Algorithm::Histogram, &input);
        let (mut old, mut new) = (0, 0);
        let changes = diff
            .hunks()
            .map(|hunk| (hunk.after.start as usize, hunk.before.end as usize, hunk.after.end as usize));
        for (end, next_old, next_new) in changes.chain([(revision.len(), 0, 0)]) {
            if end - new >= FEWEST_KEPT || new == 0 || end == revision.len() {
                kept[new..end]
                    .iter_mut()
                    .zip(&self.current[old..])
                    .for_each(|(own, &index)| *own = Some(index));
            }
            (old, new) = (next_old, next_new);
        }
        kept
    }
}
