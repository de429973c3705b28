//! The builder that users hold.

use super::catalogue::Catalogue;
use super::folds::Alphabet;
use super::parts::Parts;
use super::{Commit, Document, Engine, Options, Placement, Sink, VersionSpec};
use crate::collection::{self, Content, SEPARATOR};
use crate::error::Result;
use crate::format::{Writer, kind};
use crate::query::Folds;

/// What a build made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of versions.
    pub versions: u32,
    /// The number of pages.
    pub pages: u32,
    /// The number of distinct texts of those pages.
    pub revisions: u32,
    /// The number of independent parts.
    pub parts: u32,
    /// How many of them got the sparse engine through [`Options::adapt`].
    pub adapted_parts: u32,
    /// The size of the revisions.
    pub text_bytes: u64,
    /// The size of every page in every version.
    pub total_bytes: u64,
    /// The size of the index, with its part files.
    pub index_bytes: u64,
    /// Whether the text repeats so little that an index of this kind is a poor fit for it.
    pub poor_fit: bool,
    /// Each key and value that a search can be filtered by.
    pub filters: Vec<(String, String)>,
}

/// Below this much text an index is small whatever it holds.
const SMALL_TEXT: u64 = 1 << 20;

/// Builds an index from a stream of documents, in memory that does not grow with their text.
pub struct Builder<'a> {
    catalogue: Catalogue,
    alphabet: Alphabet,
    parts: Parts,
    writer: Writer<'a>,
    split: bool,
    summary: Summary,
}

impl<'a> Builder<'a> {
    /// Starts an index of `versions`, oldest first.
    pub fn new(versions: Vec<VersionSpec>, options: Options, sink: &'a mut dyn Sink) -> Result<Self> {
        Self::with_content(&versions, &[], Content::Pages, options, sink)
    }

    /// `commits` has one for each version, or none.
    pub(crate) fn with_content(
        versions: &[VersionSpec],
        commits: &[Commit],
        content: Content,
        mut options: Options,
        sink: &'a mut dyn Sink,
    ) -> Result<Self> {
        if options.skip.is_some() && options.engine == Engine::default() {
            options.engine = Engine::Sparse;
        }
        options.check()?;
        Ok(Self {
            catalogue: Catalogue::new(
                versions,
                commits,
                content,
                options.base_url.as_deref().unwrap_or_default(),
            )?,
            alphabet: Alphabet::default(),
            split: options.split,
            parts: Parts::new(options),
            writer: Writer::new(sink),
            summary: Summary::default(),
        })
    }

    /// Adds the page at `path` as it is in some versions.
    ///
    /// Call it in ascending byte order of `path`, and for one path in order of first version. Equal
    /// texts of a path become one revision. After an error the builder is of no further use.
    pub fn add(&mut self, path: &str, document: &Document, placements: &[Placement]) -> Result<()> {
        self.alphabet.note(document.title.as_deref().unwrap_or_default().as_bytes());
        self.add_text(path, document.text.as_bytes(), document, placements)
    }

    /// Gives notes to a page that was added. No string in them may exceed [`crate::limits::NAME_BYTES`].
    ///
    /// They are stored most compactly if this is called after the last `add`, in order of paths.
    #[cfg(feature = "cli")]
    pub(crate) fn annotate(&mut self, path: &str, notes: &[super::Draft]) {
        notes.iter().for_each(|note| self.alphabet.note(note.text.as_bytes()));
        self.catalogue.annotate(path, notes);
    }

    fn add_text(
        &mut self,
        path: &str,
        text: &[u8],
        outline: &Document,
        placements: &[Placement],
    ) -> Result<()> {
        let is_new = self.catalogue.add(path, text, outline, placements)?;
        let versions: u64 =
            placements.iter().map(|placement| u64::from(placement.last - placement.first) + 1).sum();
        self.summary.total_bytes += versions * text.len() as u64;
        if !is_new {
            return Ok(());
        }
        self.summary.text_bytes += text.len() as u64;
        self.alphabet.note(text);
        let end: &[u8] = if self.catalogue.collection.content == Content::Pages { &[SEPARATOR] } else { &[] };
        self.parts.push(path, text, end, &mut self.writer)
    }

    /// Writes the rest of the index.
    pub fn finish(mut self) -> Result<Summary> {
        let (parts, adapted_parts) = self.parts.finish(&mut self.writer)?;
        let collection = self.catalogue.finish(parts)?;
        if self.split && !self.writer.has_room(&collection) {
            self.writer.external(kind::COLLECTION, collection::CODEC, &collection)?;
        } else {
            self.writer.inline(kind::COLLECTION, collection::CODEC, &collection)?;
        }
        // A query's function words and apostrophes must fold, though no page may have their letters.
        for language in self.catalogue.collection.languages() {
            self.alphabet.note(language.function_words().as_bytes());
        }
        self.writer.inline(kind::FOLDS, Folds::CODEC, &self.alphabet.folds().write())?;
        let (index_bytes, text_bytes) = (self.writer.finish()?, self.summary.text_bytes);
        let collection = &self.catalogue.collection;
        Ok(Summary {
            versions: self.catalogue.version_count(),
            pages: collection.pages.len() as u32,
            revisions: collection.revisions.len() as u32,
            parts: collection.parts.len() as u32,
            adapted_parts,
            index_bytes,
            // Prose that does not repeat comes to a third of its size, and histories to a twentieth.
            poor_fit: text_bytes >= SMALL_TEXT && 4 * index_bytes > text_bytes,
            filters: collection
                .filters()
                .into_iter()
                .map(|(key, value)| (key.into(), value.into()))
                .collect(),
            ..self.summary
        })
    }
}

/// Indexes `bytes` as one text, as in the paper. `name` names its one version and its one page.
pub fn build_raw(name: &str, bytes: Vec<u8>, options: Options, sink: &mut dyn Sink) -> Result<Summary> {
    let content = if std::str::from_utf8(&bytes).is_ok() { Content::RawText } else { Content::RawBytes };
    let version = VersionSpec::named(if name == collection::ALL { "raw" } else { name });
    let mut builder = Builder::with_content(&[version], &[], content, options, sink)?;
    builder.add_text(name, &bytes, &Document::default(), &[Placement::between(0, 0)])?;
    drop(bytes);
    builder.finish()
}
