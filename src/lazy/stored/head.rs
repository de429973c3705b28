//! What every query needs: the versions, the shape of each page, and the names of the other files.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::scale::COARSE;
use super::{Packet, TokenId, Versioned, Words, words};
use crate::collection::{LANGUAGE_FILTER, Version};
use crate::error::{Result, ensure};
use crate::format::FileRef;
use crate::language::Language;
use crate::limits;
use crate::ordinal::VersionId;
use crate::query::search::Filter;
use crate::wire::Channel;

const NUMBER: usize = words::CONTEXTS;
const ALIASES: usize = NUMBER + 1;
const HAS_FIELD: usize = ALIASES + 1;
const FILE_LEN: usize = HAS_FIELD + 1;
const BLOCK_LEN: usize = FILE_LEN + 1;
const PASSAGES: usize = BLOCK_LEN + 1;
const PAGE_LEN: usize = PASSAGES + 1;
const CLASS: usize = PAGE_LEN + 1;
const CONTINUES: usize = CLASS + 1;
const RUNS: usize = CONTINUES + 1;
const ROOM: usize = RUNS + Versioned::<()>::CONTEXTS;

/// The glue at either end of a text or label. Like glue 0, which lies between tokens that touch, it is empty.
pub(crate) const EDGE: u8 = 1;

/// The filters and the weight that some pages share.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Class {
    /// Indices in [`Head::filters`]. The first language among them is the one that the pages are searched in.
    pub(crate) filters: Vec<u32>,
    /// The bits of a float.
    pub(crate) weight: u32,
}

#[derive(Default)]
pub(crate) struct PageLine {
    /// There is at least one, and the first opens the page in every version.
    pub(crate) passages: Range<u32>,
    /// Roughly its bytes, in the latest version that has it.
    pub(crate) len: u32,
    /// Its class in each version that has it.
    pub(crate) classes: Versioned<u32>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct PassageLine {
    /// The *address* of its first token. Addresses number the tokens of all passages, with room to spare.
    pub(crate) address: u32,
    pub(crate) page: u32,
    /// The first passage of its section.
    pub(crate) section: u32,
}

/// A file of the lazy form.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum File {
    Catalogue,
    Vocabulary,
    Shard(usize),
    Block(usize),
}

#[derive(Default)]
pub(crate) struct Head {
    pub(crate) versions: Vec<Version>,
    pub(crate) latest: VersionId,
    pub(crate) base_url: String,
    /// What [`Info`](crate::Info) says of the whole index, and does not follow from the rest.
    pub(crate) measures: [u64; 9],
    /// The part files of the whole index.
    pub(crate) parts: Vec<FileRef>,
    /// Each key, followed by one of its values, in order.
    pub(crate) filters: Vec<String>,
    pub(crate) classes: Vec<Class>,
    pub(crate) pages: Vec<PageLine>,
    pub(crate) passages: Vec<PassageLine>,
    /// The address after the last passage.
    pub(crate) addresses: u32,
    pub(crate) glue: Words,
    /// The size that a shard aims at. What a search may fetch goes by it.
    pub(crate) shard_bytes: u32,
    /// Each shard has the keys from its own up to the next one's. The first is empty.
    pub(crate) shard_keys: Vec<String>,
    /// The passage after each block's last.
    pub(crate) block_ends: Vec<u32>,
    /// The catalogue, the vocabulary, the shards and the blocks.
    pub(crate) files: Vec<FileRef>,
}

impl Head {
    pub(crate) fn newest(&self) -> VersionId {
        VersionId(self.versions.len() as u32 - 1)
    }

    pub(crate) fn page_of(&self, passage: u32) -> usize {
        self.passages[passage as usize].page as usize
    }

    pub(crate) fn section_of(&self, passage: u32) -> u32 {
        self.passages[passage as usize].section
    }

    /// The passage after the last of a `section`, which is given by its first.
    pub(crate) fn section_end(&self, section: u32) -> u32 {
        section
            + self.passages[section as usize..].iter().take_while(|own| own.section == section).count() as u32
    }

    /// How many tokens some `passages` have room for.
    pub(crate) fn room(&self, passages: Range<u32>) -> u32 {
        let address =
            |passage: u32| self.passages.get(passage as usize).map_or(self.addresses, |own| own.address);
        address(passages.end) - address(passages.start)
    }

    pub(crate) fn address_of(&self, id: TokenId) -> u32 {
        self.passages[id.passage() as usize].address.wrapping_add(id.token())
    }

    pub(super) fn token_at(&self, address: u32) -> Result<TokenId> {
        ensure(address < self.addresses, "a token lies outside the text")?;
        let passage = self.passages.partition_point(|own| own.address <= address) - 1;
        Ok(TokenId::new(passage as u32, TokenId::TEXT, address - self.passages[passage].address))
    }

    /// The shard that has `key`.
    pub(crate) fn shard_of(&self, key: &str) -> usize {
        self.shard_keys.partition_point(|first| first.as_str() <= key) - 1
    }

    pub(crate) fn block_of(&self, passage: u32) -> usize {
        self.block_ends.partition_point(|&end| end <= passage)
    }

    pub(crate) fn passages_in(&self, block: usize) -> Range<u32> {
        block.checked_sub(1).map_or(0, |before| self.block_ends[before])..self.block_ends[block]
    }

    /// The index of `file` among [`Head::files`].
    pub(crate) fn index_of(&self, file: File) -> usize {
        match file {
            File::Catalogue => 0,
            File::Vocabulary => 1,
            File::Shard(shard) => 2 + shard,
            File::Block(block) => 2 + self.shard_keys.len() + block,
        }
    }

    pub(crate) fn file_at(&self, index: usize) -> File {
        match (index, index.checked_sub(self.index_of(File::Block(0)))) {
            (0, _) => File::Catalogue,
            (1, _) => File::Vocabulary,
            (_, None) => File::Shard(index - 2),
            (_, Some(block)) => File::Block(block),
        }
    }

    pub(crate) fn size_of(&self, file: File) -> u64 {
        u64::from(self.files[self.index_of(file)].len)
    }

    /// The key and value of the filter at `index`.
    pub(crate) fn filter(&self, index: u32) -> (&str, &str) {
        (&self.filters[2 * index as usize], &self.filters[2 * index as usize + 1])
    }

    pub(crate) fn class_of(&self, page: usize, version: VersionId) -> Option<&Class> {
        self.pages[page].classes.at(version).map(|&class| &self.classes[class as usize])
    }

    pub(crate) fn language_of(&self, class: &Class) -> Language<'_> {
        let own = class.filters.iter().map(|&index| self.filter(index)).find(|own| own.0 == LANGUAGE_FILTER);
        own.map_or(Language::ENGLISH, |(_, tag)| Language(tag))
    }

    pub(crate) fn passes(&self, class: &Class, filter: Filter) -> bool {
        let own = || class.filters.iter().map(|&index| self.filter(index));
        filter.iter().all(|(key, values)| own().any(|own| own.0 == *key && values.contains(&own.1)))
    }

    pub(crate) fn code(&mut self, packet: &mut Packet<impl Channel>) -> Result<()> {
        self.code_versions(packet)?;
        packet.string(&mut self.base_url)?;
        self.measures = self.measures.map(|measure| packet.word(measure));
        packet.strings(NUMBER, &mut self.filters)?;
        for class in packet.list(NUMBER, &mut self.classes)? {
            for filter in packet.list(NUMBER, &mut class.filters)? {
                *filter = packet.below(CLASS, *filter, self.filters.len() / 2)?;
            }
            class.weight = packet.number(NUMBER, class.weight);
        }
        self.code_pages(packet)?;

        self.glue.code(packet)?;
        ensure(self.glue.spellings.len() <= 256, "there is too much glue")?;
        self.shard_bytes = packet.number(NUMBER, self.shard_bytes);
        let mut keys = Words::default();
        keys.spellings = core::mem::take(&mut self.shard_keys);
        keys.code(packet)?;
        self.shard_keys = keys.spellings;
        let is_sorted = self.shard_keys.windows(2).all(|pair| pair[0] < pair[1]);
        ensure(
            is_sorted && self.shard_keys.first().is_some_and(String::is_empty),
            "the shards are out of order",
        )?;
        let mut before = 0;
        for end in packet.list(NUMBER, &mut self.block_ends)? {
            *end = packet.after(BLOCK_LEN, *end, before);
            ensure(core::mem::replace(&mut before, *end) < *end, "the blocks are out of order")?;
        }
        for files in [&mut self.parts, &mut self.files] {
            for file in packet.list(NUMBER, files)? {
                *file = FileRef { len: packet.number(FILE_LEN, file.len), hash: packet.word(file.hash) };
            }
        }
        let files = self.index_of(File::Block(self.block_ends.len()));
        ensure(before as usize == self.passages.len() && files == self.files.len(), "a file is missing")
    }

    fn code_versions(&mut self, packet: &mut Packet<impl Channel>) -> Result<()> {
        let count = packet.count(NUMBER, self.versions.len())?;
        ensure(count <= limits::VERSIONS, "the versions are miscounted")?;
        self.latest.0 = packet.below(NUMBER, self.latest.0, count)?;
        for index in 0..count {
            if index == self.versions.len() {
                limits::push(&mut self.versions, Version::blank())?;
            }
            let Version { name, aliases, date, url, message, commit_url } = &mut self.versions[index];
            packet.string(name)?;
            packet.strings(ALIASES, aliases)?;
            packet.optional((HAS_FIELD, 0), date)?;
            packet.string(url)?;
            packet.optional((HAS_FIELD, 1), message)?;
            packet.optional((HAS_FIELD, 2), commit_url)?;
        }
        packet.newest = self.newest();
        Ok(())
    }

    fn code_pages<C: Channel>(&mut self, packet: &mut Packet<C>) -> Result<()> {
        let (mut pages, mut end, mut address) = (core::mem::take(&mut self.pages), 0, 0u32);
        for (page, line) in (0..).zip(packet.list(NUMBER, &mut pages)?) {
            let count = packet.count(PASSAGES, line.passages.len())?;
            ensure(
                count > 0 && count <= TokenId::PASSAGES - end as usize,
                "a page's passages are miscounted",
            )?;
            line.passages = end..end + count as u32;
            end = line.passages.end;
            line.len = COARSE.value(packet.number(PAGE_LEN, COARSE.step(line.len)));
            line.classes.code(packet, RUNS, &mut |packet, class| {
                packet.below(CLASS, *class, self.classes.len()).map(|own| *class = own)
            })?;
            let (mut section, mut step) = (0, 0);
            for passage in line.passages.clone() {
                let given = C::WRITES.then(|| (self.section_of(passage), self.room(passage..passage + 1)));
                let (own, room) = given.unwrap_or_default();
                let is_first = passage == line.passages.start;
                if is_first || !packet.flag(CONTINUES, step, own != passage) {
                    section = passage;
                }
                let context = if is_first { ROOM } else { ROOM + 1 + step / 6 };
                step =
                    packet.below(context, COARSE.step(room), COARSE.step(TokenId::TOKENS) as usize)? as usize;
                if !C::WRITES {
                    limits::push(&mut self.passages, PassageLine { address, page, section })?;
                }
                address += COARSE.value(step as u32);
            }
        }
        (self.pages, self.addresses) = (pages, address);
        Ok(())
    }
}
