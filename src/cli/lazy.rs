//! Gives an index that is built into a folder its lazy form, where that shortens a reader's wait.

use super::destination::Folder;
use super::stored::Stored;
use crate::build::Sink;
use crate::ingest::{Built, LazyForm, Progress, Stage};
use crate::lazy::{self, Form, Sizes};
use crate::{Loader, Memory, Result};

/// A slow link sends a smaller index in about the time of a lazy search's two further round trips.
const LEAST_BYTES: u64 = 200_000;
/// The lazy form is made from the open index, which with the postings takes about 60 times its size in
/// memory. The builder that Node runs has 4 GB at most.
const MOST_BYTES: u64 = 32 << 20;

/// Passes on an index's part files, and keeps its head and enough to open it.
pub(super) struct Kept<'k, 'f> {
    folder: &'k mut Folder<'f>,
    index: Stored,
    bytes: u64,
}

impl Sink for Kept<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.bytes += bytes.len() as u64;
        self.index.head.write(bytes)
    }

    fn write_part(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.bytes += bytes.len() as u64;
        self.index.parts.push((name.into(), bytes.into()));
        if self.bytes > MOST_BYTES {
            self.index.parts.clear();
        }
        self.folder.write_part(name, bytes)
    }
}

impl<'k, 'f> Kept<'k, 'f> {
    pub(super) fn new(folder: &'k mut Folder<'f>) -> Self {
        Self { folder, index: Stored::default(), bytes: 0 }
    }

    /// Writes the index's head and, if it is `wanted` and pays, its lazy form, which it adds to `built`.
    pub(super) fn finish(self, wanted: bool, built: &mut Built, progress: Progress) -> Result<()> {
        let is_tried = wanted && (LEAST_BYTES..=MOST_BYTES).contains(&self.bytes);
        let form =
            if is_tried { self.form(&|done, total| progress(Stage::Indexing, done, total))? } else { None };
        let Some(form) = form.filter(|form| 2 * form.first_search < self.bytes) else {
            return self.folder.write(&self.index.head);
        };
        let head = form.mark(&self.index.head)?;
        self.folder.write(&head)?;
        built.summary.index_bytes += (head.len() - self.index.head.len()) as u64;
        let added = built.lazy.insert(LazyForm::default());
        for (name, bytes) in &form.files {
            self.folder.write_part(name, bytes)?;
            (added.files, added.bytes) = (added.files + 1, added.bytes + bytes.len() as u64);
        }
        Ok(())
    }

    fn form(&self, progress: &dyn Fn(usize, usize)) -> Result<Option<Form>> {
        let mut loader = Loader::new(self.index.head.clone(), Memory::Fast)?;
        let parts = loader.files();
        for (_, bytes) in &self.index.parts {
            loader.supply(bytes.clone())?;
        }
        lazy::write(loader.finish()?, &parts, Sizes::of(self.bytes), progress)
    }
}
