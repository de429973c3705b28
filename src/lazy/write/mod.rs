//! Writes the lazy form of an open index.
//!
//! Each [`page`] is cut into sections, and each section's revisions are merged into one [`weave`]. That gives
//! the passages, which go into [`blocks`] at once, and the postings, which wait in the [`inverted`] until
//! all are known.

mod blocks;
mod glue;
mod inverted;
mod labels;
mod likeness;
mod page;
mod sections;
mod weave;

use std::collections::HashMap;

use self::blocks::Blocks;
use self::glue::Glue;
use self::inverted::InvertedIndex;
use super::Lazy;
use super::stored::{Catalogue, Class, Head, Packet, TokenId, Words};
use crate::error::Result;
use crate::format::FileRef;
use crate::query::Folds;
use crate::wire::Write;
use crate::{Index, PartFile};

/// A lazy form has about this many files of each kind at most. With the files of the build before, which
/// stay for a while, that is half of the 20,000 that some hosts allow a site.
const MOST_FILES: u64 = 2400;

/// How large the files of a lazy form are.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    /// The most tokens in a passage, up to 3,072.
    pub passage_tokens: usize,
    /// A block is ended once it has this many bytes of text.
    pub block_text: usize,
    /// The size that a shard aims at.
    pub shard_bytes: usize,
}

impl Sizes {
    /// For an index of `bytes`. A result then costs about 5 kB and a word about 8, which a slow link sends in
    /// a quarter of a round trip. Smaller files would compress worse, and lengthen the head.
    pub fn of(bytes: u64) -> Self {
        // The shards take about twice the index's size, and the text of the passages five times.
        let share = (bytes / MOST_FILES) as usize;
        Self { passage_tokens: 2048, block_text: 14_000.max(5 * share), shard_bytes: 8000.max(2 * share) }
    }
}

/// A lazy form.
pub struct Form {
    head: Vec<u8>,
    /// Each file's name and contents.
    pub files: Vec<(String, Vec<u8>)>,
    /// Roughly what a first search fetches, in bytes.
    pub first_search: u64,
}

impl Form {
    /// The index `file`, with the lazy form's head put in at its start.
    pub fn mark(&self, file: &[u8]) -> Result<Vec<u8>> {
        crate::format::with_lazy_head(file, &self.head)
    }
}

/// Hands out numbers to distinct values.
struct Numbered<T>(HashMap<T, u32>);

impl<T: std::hash::Hash + Eq> Numbered<T> {
    fn number(&mut self, value: T) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(value).or_insert(next)
    }

    fn into_list(self) -> Vec<T> {
        let mut list: Vec<_> = self.0.into_iter().collect();
        list.sort_by_key(|own| own.1);
        list.into_iter().map(|own| own.0).collect()
    }
}

/// All that grows as the pages are read.
struct Draft<'i> {
    index: &'i Index,
    sizes: Sizes,
    glue: Glue,
    head: Head,
    classes: Numbered<Class>,
    catalogue: Catalogue,
    inverted: InvertedIndex,
    blocks: Blocks,
}

/// The lazy form of `index`, whose part files are `parts`. An index of a raw file has none, nor one of over a
/// million sections. `progress` takes how many pages are done, and of how many.
pub fn write(
    index: Index,
    parts: &[PartFile],
    sizes: Sizes,
    progress: &dyn Fn(usize, usize),
) -> Result<Option<Form>> {
    let (info, collection) = (index.info(), &index.corpus.collection);
    if info.raw || collection.pages.is_empty() {
        return Ok(None);
    }
    let glue = Glue::of(&index.corpus);
    let head = Head {
        versions: collection.versions.clone(),
        latest: collection.latest,
        base_url: collection.strings.get(collection.base_url).into(),
        measures: Lazy::measures(&info)?,
        parts: parts.iter().filter_map(FileRef::of).collect(),
        filters: index.filters().into_iter().flat_map(|(key, value)| [key.into(), value.into()]).collect(),
        glue: Words::of(glue.list.clone()),
        shard_bytes: sizes.shard_bytes as u32,
        ..Head::default()
    };
    let (classes, catalogue) = (Numbered(HashMap::new()), Catalogue::default());
    let (inverted, blocks) = (InvertedIndex::default(), Blocks::default());
    let mut draft = Draft { index: &index, sizes, glue, head, classes, catalogue, inverted, blocks };
    for page in 0..collection.pages.len() as u32 {
        progress(page as usize, collection.pages.len());
        draft.add_page(page)?;
        if draft.head.passages.len() > TokenId::PASSAGES {
            return Ok(None);
        }
    }

    let Draft { mut head, mut catalogue, inverted, mut blocks, classes, .. } = draft;
    // The text is no longer needed, and the shards need its memory.
    let folds = Folds::read(&index.corpus.folds.write())?;
    drop(index);
    head.classes = classes.into_list();
    blocks.end(&mut head)?;
    let (vocabulary, shards) = inverted.write(&mut head, &folds)?;
    let mean = |files: &[Vec<u8>]| {
        // A byte is as likely to be wanted as any other, so a large file is wanted more often.
        let lens = || files.iter().map(|file| file.len() as u64);
        lens().map(|len| len * len).sum::<u64>() / lens().sum::<u64>().max(1)
    };
    let first_search = 2 * sizes.shard_bytes as u64 + 5 * mean(&blocks.files) + vocabulary.len() as u64 / 4;
    let catalogue = Packet::write(head.newest(), |packet| catalogue.code(packet, &head))?;
    let contents = [catalogue, vocabulary].into_iter().chain(shards).chain(blocks.files);
    let mut files = Vec::new();
    for bytes in contents {
        head.files.push(FileRef::new(&bytes));
        files.push((FileRef::new(&bytes).lazy_file().name, bytes));
    }
    let mut bytes = Vec::new();
    bytes.put_block(&folds.write());
    bytes.extend(Packet::write(head.newest(), |packet| head.code(packet))?);
    Ok(Some(Form { first_search: first_search + bytes.len() as u64, head: bytes, files }))
}
