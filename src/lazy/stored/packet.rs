//! The coding of every lazy file: its strings as one compressed text, and its numbers as one stream.

use alloc::string::String;
use alloc::vec::Vec;

use super::strings;
use crate::error::{Error, Result, ensure};
use crate::limits;
use crate::ordinal::VersionId;
use crate::wire::{Channel, Input, Model, Reader, unzigzag, zigzag};

const CONTEXTS: usize = 96;
/// Follows each string. It is not UTF-8.
const END: u8 = 0xff;
/// A packet is padded to hold at most this many items of lists, and bytes of strings, for each of its own
/// bytes. What it unpacks to is thus bounded by its size.
const MOST_ITEMS: usize = 8;
const MOST_TEXT: usize = 64;

/// A packet that is being written or read. Like a [`Model`], it takes values and gives them back.
pub(crate) struct Packet<C> {
    model: Model<C>,
    text: Vec<u8>,
    /// How much of the text has been read.
    at: usize,
    /// How many items there have been, and may be.
    items: usize,
    most_items: usize,
    /// The last version, which bounds every span.
    pub(super) newest: VersionId,
}

impl<'a> Packet<Input<'a>> {
    /// Reads `bytes` through `code`.
    pub(crate) fn read<T: Default>(
        bytes: &'a [u8],
        newest: VersionId,
        code: impl FnOnce(&mut T, &mut Self) -> Result<()>,
    ) -> Result<T> {
        let (mut packet, mut value) = (Self::open(bytes, newest)?, T::default());
        code(&mut value, &mut packet)?;
        Ok(value)
    }

    fn open(bytes: &'a [u8], newest: VersionId) -> Result<Self> {
        let mut reader = Reader::new(bytes);
        let text = strings::read(&mut reader, bytes.len().saturating_mul(MOST_TEXT))?;
        let model = Model::new(Input::new(reader.rest()), CONTEXTS);
        Ok(Self { model, text, at: 0, items: 0, most_items: bytes.len().saturating_mul(MOST_ITEMS), newest })
    }
}

#[cfg(feature = "build")]
impl Packet<crate::wire::Output> {
    /// The bytes of what `code` passes.
    pub(crate) fn write(newest: VersionId, code: impl FnOnce(&mut Self) -> Result<()>) -> Result<Vec<u8>> {
        let model = Model::new(crate::wire::Output::new(), CONTEXTS);
        let mut packet = Self { model, text: Vec::new(), at: 0, items: 0, most_items: usize::MAX, newest };
        code(&mut packet)?;
        let mut bytes = Vec::new();
        strings::write(&packet.text, &mut bytes);
        bytes.extend(packet.model.channel.finish());
        let least = packet.items.div_ceil(MOST_ITEMS).max(packet.text.len().div_ceil(MOST_TEXT));
        bytes.resize(bytes.len().max(least), 0);
        Ok(bytes)
    }
}

impl<C: Channel> Packet<C> {
    #[inline(always)]
    pub(super) fn flag(&mut self, context: usize, case: usize, value: bool) -> bool {
        self.model.flag(context, case, value)
    }

    #[inline(always)]
    pub(super) fn number(&mut self, context: usize, value: u32) -> u32 {
        self.model.number(context, value)
    }

    pub(super) fn word(&mut self, value: u64) -> u64 {
        self.model.word(value)
    }

    /// A number that is less than `end`.
    pub(super) fn below(&mut self, context: usize, value: u32, end: usize) -> Result<u32> {
        let value = self.number(context, value);
        ensure((value as usize) < end, "a number is out of range").map(|()| value)
    }

    /// A number that is seldom far above `base`.
    pub(super) fn after(&mut self, context: usize, value: u32, base: u32) -> u32 {
        base.wrapping_add(self.number(context, value.wrapping_sub(base)))
    }

    /// A number that is seldom far from `base`.
    pub(super) fn near(&mut self, context: usize, value: u32, base: u32) -> u32 {
        base.wrapping_add(unzigzag(self.number(context, zigzag(value.wrapping_sub(base)))))
    }

    /// How many items follow, of which there are `count`.
    pub(super) fn count(&mut self, context: usize, count: usize) -> Result<usize> {
        let count = self.number(context, count as u32) as usize;
        self.claim(count).map(|()| count)
    }

    fn claim(&mut self, items: usize) -> Result<()> {
        self.items = self.items.saturating_add(items);
        ensure(self.items <= self.most_items, "a count exceeds its data")
    }

    /// The length of `items`. A reader gets that many default ones, to pass each in turn.
    pub(super) fn list<'i, T: Default>(
        &mut self,
        context: usize,
        items: &'i mut Vec<T>,
    ) -> Result<&'i mut [T]> {
        let count = self.count(context, items.len())?;
        limits::reserve(items, count - items.len())?;
        while items.len() < count {
            items.push(T::default());
        }
        Ok(items)
    }

    /// Bytes of UTF-8 text, which may start or end inside a character.
    pub(super) fn bytes(&mut self, bytes: &mut Vec<u8>) -> Result<()> {
        if C::WRITES {
            self.text.extend(bytes.iter().chain(&[END]));
            return Ok(());
        }
        let rest = &self.text[self.at..];
        let len =
            rest.iter().position(|&byte| byte == END).ok_or_else(|| Error::unsound("a string is missing"))?;
        *bytes = rest[..len].into();
        self.at += len + 1;
        Ok(())
    }

    pub(super) fn string(&mut self, string: &mut String) -> Result<()> {
        let mut bytes = core::mem::take(string).into_bytes();
        self.bytes(&mut bytes)?;
        *string = checked_text(bytes)?;
        Ok(())
    }

    /// A string that is known to equal the one `before`. It counts towards what the packet unpacks to.
    pub(super) fn repeat(&mut self, string: &mut String, before: &str) -> Result<()> {
        self.claim(before.len() / MOST_TEXT)?;
        *string = before.into();
        Ok(())
    }

    pub(super) fn strings(&mut self, context: usize, strings: &mut Vec<String>) -> Result<()> {
        self.list(context, strings)?.iter_mut().try_for_each(|string| self.string(string))
    }

    pub(super) fn optional(
        &mut self,
        (context, slot): (usize, usize),
        string: &mut Option<String>,
    ) -> Result<()> {
        if self.flag(context, slot, string.is_some()) {
            self.string(string.get_or_insert_default())
        } else {
            Ok(())
        }
    }
}

pub(super) fn checked_text(bytes: Vec<u8>) -> Result<String> {
    String::from_utf8(bytes).map_err(|_| Error::unsound("a string is not UTF-8"))
}
