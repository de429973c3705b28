//! Opens an index from its file or, for a split index, from its head and part files.

use alloc::vec::Vec;

use crate::collection::{self, Collection};
use crate::engine::{Engine, Opening, opened};
use crate::error::{Error, ErrorCode, Result, ensure};
use crate::format::{self, PartFile, Payload, Section, kind};
use crate::index::Index;
use crate::limits::{self, Budget};
use crate::query::{Corpus, Folds, Part};
use crate::rlbwt::Memory;
use crate::wire::Reader;

impl Index {
    /// Opens a self-contained index file. A split index needs a [`Loader`].
    pub fn open(bytes: Vec<u8>, memory: Memory) -> Result<Self> {
        Loader::new(bytes, memory)?.finish()
    }
}

/// An index being opened. Each section is unpacked as soon as its bytes are in, and they are then
/// dropped.
pub struct Loader {
    head: Vec<u8>,
    sections: Vec<Section>,
    /// The first section not yet unpacked, how many of its files are in, and their bytes.
    next: (usize, usize, Vec<u8>),
    unpacked: Unpacked,
    bytes: u64,
}

struct Unpacked {
    memory: Memory,
    budget: Budget,
    /// Each with its engine and the hash of its text.
    parts: Vec<(Engine, u64, Opening)>,
    collection: Option<Collection>,
    folds: Option<Folds>,
}

impl Loader {
    /// Checks `head`, which is a whole index file or the head of a split index.
    pub fn new(head: Vec<u8>, memory: Memory) -> Result<Self> {
        let sections = format::sections(&head)?;
        let unpacked =
            Unpacked { memory, budget: Budget::new(), parts: Vec::new(), collection: None, folds: None };
        let mut loader =
            Self { bytes: head.len() as u64, head, sections, next: (0, 0, Vec::new()), unpacked };
        loader.unpack_inline()?;
        Ok(loader)
    }

    /// The files to [`supply`](Loader::supply), in order. A self-contained index needs none.
    pub fn files(&self) -> Vec<PartFile> {
        let mut files = Vec::new();
        for section in &self.sections {
            if let Payload::External(external) = &section.payload {
                files.extend(external.files.iter().map(|chunk| chunk.file()));
            }
        }
        files
    }

    /// The length of the file that [`supply`](Loader::supply) takes next, if it needs one.
    #[cfg(all(feature = "wasm", not(any(feature = "cli", lazy))))]
    pub(crate) fn next_len(&self) -> Option<u32> {
        match &self.sections.get(self.next.0)?.payload {
            Payload::External(external) => Some(external.files[self.next.1].len),
            Payload::Inline(_) => None,
        }
    }

    /// Takes the next of [`files`](Loader::files).
    pub fn supply(&mut self, mut file: Vec<u8>) -> Result<()> {
        let (index, supplied, bytes) = &mut self.next;
        let Some(section @ Section { payload: Payload::External(external), .. }) = self.sections.get(*index)
        else {
            return Err(Error::new(ErrorCode::BadArgument, "the index needs no further file"));
        };
        external.files[*supplied].check(&file)?;
        self.bytes += file.len() as u64;
        if *supplied > 0 {
            limits::reserve(bytes, file.len())?;
            bytes.append(&mut file);
            file = core::mem::take(bytes);
        }
        if *supplied + 1 < external.files.len() {
            (*supplied, *bytes) = (*supplied + 1, file);
            return Ok(());
        }
        self.unpacked.add(section, &file)?;
        drop(file);
        // A part is opened while the next is on its way.
        if let Some((engine, text_hash, opening)) = self.unpacked.parts.pop() {
            self.unpacked.parts.push((engine, text_hash, opened(opening(&mut self.unpacked.budget)?)));
        }
        (*index, *supplied) = (*index + 1, 0);
        self.unpack_inline()
    }

    fn unpack_inline(&mut self) -> Result<()> {
        while let Some(section @ Section { payload: Payload::Inline(range), .. }) =
            self.sections.get(self.next.0)
        {
            self.unpacked.add(section, &self.head[range.clone()])?;
            self.next.0 += 1;
        }
        Ok(())
    }

    /// The open index, once every file is in.
    pub fn finish(self) -> Result<Index> {
        if let Some(Section { payload: Payload::External(external), .. }) = self.sections.get(self.next.0) {
            return Err(external.files[self.next.1].missing());
        }
        let Unpacked { mut budget, parts, collection: Some(collection), folds: Some(folds), .. } =
            self.unpacked
        else {
            return Err(Error::unsound("a section is missing"));
        };
        let version = format::version(&self.head);
        drop(self.head);
        let mut open = Vec::new();
        for (engine, text_hash, opening) in parts {
            open.push(Part::new(engine, opening(&mut budget)?, text_hash));
        }
        Ok(Index::new(Corpus::new(collection, folds, open, &mut budget)?, version, self.bytes))
    }
}

impl Unpacked {
    fn add(&mut self, section: &Section, bytes: &[u8]) -> Result<()> {
        let once = |fresh: bool| ensure(fresh, "a section is there twice");
        match (section.kind, section.codec) {
            (kind::PART, codec) => {
                let engine = Engine::with_codec(codec)?;
                let mut reader = Reader::new(bytes);
                let text_hash = reader.u64()?;
                self.parts.push((
                    engine,
                    text_hash,
                    engine.read(&mut reader, self.memory, &mut self.budget)?,
                ));
                reader.finish()
            }
            (kind::COLLECTION, codec @ 1..=collection::CODEC) => {
                once(self.collection.replace(Collection::read(bytes, codec, &mut self.budget)?).is_none())
            }
            (kind::FOLDS, Folds::CODEC) => once(self.folds.replace(Folds::read(bytes)?).is_none()),
            (kind::COLLECTION | kind::FOLDS, codec) => Err(Error::too_new("codec", u32::from(codec))),
            (kind, _) => Err(Error::too_new("section", u32::from(kind))),
        }
    }
}
