//! The files that have been supplied, and those that a query has asked for in vain.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::stored::{Block, Catalogue, File, Head, Packet, Passage, Record, Shard, Words};
use crate::PartFile;
use crate::error::{Error, ErrorCode, Result};
use crate::format;
use crate::query::Folds;
use crate::wire::Reader;

enum Contents {
    Catalogue(Catalogue),
    /// Every token of the index. Where its postings are follows from its keys.
    Vocabulary(Words),
    Shard(Shard),
    Block(Block),
}

/// A lazily opened index.
pub struct Lazy {
    pub(super) head: Head,
    pub(super) folds: Folds,
    pub(super) format: u32,
    /// What the head adds to the index file.
    pub(super) head_bytes: u64,
    /// For each of the head's files.
    supplied: Vec<Option<Box<Contents>>>,
    /// The indices of those that the current query lacks, ascending.
    lacking: RefCell<Vec<usize>>,
}

impl Lazy {
    /// Opens the head that an index file starts with. The rest of the file need not be there.
    pub fn open(start: &[u8]) -> Result<Self> {
        let (bytes, head_bytes) = format::lazy_head(start)?;
        let mut reader = Reader::new(bytes);
        let folds = Folds::read(reader.block()?)?;
        let mut head: Head = Packet::read(reader.rest(), Default::default(), Head::code)?;
        head.glue.fold(&folds)?;
        let supplied = head.files.iter().map(|_| None).collect();
        Ok(Self {
            head,
            folds,
            format: format::version(start),
            head_bytes,
            supplied,
            lacking: RefCell::default(),
        })
    }

    /// Every file of the lazy form.
    pub fn files(&self) -> Vec<PartFile> {
        self.head.files.iter().map(|file_ref| file_ref.lazy_file()).collect()
    }

    /// The files that the last query lacked. If there are none, only the whole index can answer it.
    pub fn lacking(&self) -> Vec<PartFile> {
        self.lacking.take().into_iter().map(|index| self.head.files[index].lazy_file()).collect()
    }

    /// Checks the file called `name`, and takes it in.
    pub fn supply(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        let (head, folds, hash) = (&self.head, &self.folds, format::hash(bytes));
        let mut is_known = false;
        for (index, file_ref) in head.files.iter().enumerate() {
            if file_ref.hash != hash
                || file_ref.len as usize != bytes.len()
                || file_ref.lazy_file().name != name
            {
                continue;
            }
            is_known = true;
            let newest = head.newest();
            self.supplied[index] = Some(Box::new(match head.file_at(index) {
                File::Catalogue => {
                    Contents::Catalogue(Packet::read(bytes, newest, |own: &mut Catalogue, packet| {
                        own.code(packet, head)
                    })?)
                }
                File::Vocabulary => {
                    Contents::Vocabulary(Packet::read(bytes, newest, |own: &mut Words, packet| {
                        own.code(packet).and_then(|()| own.fold(folds))
                    })?)
                }
                File::Shard(_) => Contents::Shard(Packet::read(bytes, newest, |own: &mut Shard, packet| {
                    own.code(packet, head).and_then(|()| own.words.fold(folds))
                })?),
                File::Block(block) => {
                    Contents::Block(Packet::read(bytes, newest, |own: &mut Block, packet| {
                        own.code(packet, head, head.passages_in(block))
                    })?)
                }
            }));
        }
        if is_known { Ok(()) } else { Err(format::altered(name)) }
    }

    /// Runs a query, which fails if it has asked for any file in vain.
    pub(super) fn answer<T>(&self, query: impl FnOnce() -> Result<T>) -> Result<T> {
        self.lacking.take();
        query().and_then(|answer| self.ready().map(|()| answer))
    }

    /// Fails if a file is lacking. Until it is called, a query can go on to name more of them.
    pub(super) fn ready(&self) -> Result<()> {
        if self.lacking.borrow().is_empty() { Ok(()) } else { Err(lacks()) }
    }

    /// The error of a query that only the whole index can answer.
    pub(super) fn needs_whole(&self) -> Error {
        self.lacking.take();
        lacks()
    }

    /// Runs `work` that a query can do without. It is given up, with all that it lacks, if that is more
    /// than `most` bytes or the whole index.
    pub(super) fn if_cheap<T>(&self, most: u64, work: impl FnOnce() -> Result<T>) -> Option<T> {
        let (before, outcome) = (self.lacking.take(), work());
        let own = self.lacking.replace(before);
        if own.iter().map(|&index| u64::from(self.head.files[index].len)).sum::<u64>() <= most {
            own.into_iter().for_each(|index| self.lack(index));
        }
        outcome.ok()
    }

    fn lack(&self, index: usize) {
        let mut lacking = self.lacking.borrow_mut();
        if let Err(at) = lacking.binary_search(&index) {
            lacking.insert(at, index);
        }
    }

    /// Gives `file` or, if it is not there, notes that it is lacking. So do the methods below.
    fn get(&self, file: File) -> Option<&Contents> {
        let index = self.head.index_of(file);
        if self.supplied[index].is_none() {
            self.lack(index);
        }
        self.supplied[index].as_deref()
    }

    pub(super) fn catalogue(&self) -> Result<&[Record]> {
        let Some(Contents::Catalogue(own)) = self.get(File::Catalogue) else { return Err(lacks()) };
        Ok(&own.0)
    }

    pub(super) fn vocabulary(&self) -> Result<&Words> {
        let Some(Contents::Vocabulary(own)) = self.get(File::Vocabulary) else { return Err(lacks()) };
        Ok(own)
    }

    pub(super) fn shard(&self, shard: usize) -> Option<&Shard> {
        let Contents::Shard(own) = self.get(File::Shard(shard))? else { return None };
        Some(own)
    }

    /// The record of a passage's page, and the passages of its block from that one on.
    pub(super) fn passage(&self, passage: u32) -> Option<(&Record, &[Passage])> {
        let (head, block) = (&self.head, self.head.block_of(passage));
        let Contents::Block(own) = self.get(File::Block(block))? else { return None };
        let first = head.passages_in(block).start;
        Some((
            &own.records[head.page_of(passage) - head.page_of(first)],
            &own.passages[(passage - first) as usize..],
        ))
    }
}

#[cold]
fn lacks() -> Error {
    Error::new(ErrorCode::MissingPart, "the lazy index needs more files to answer this")
}
