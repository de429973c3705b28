//! The text of some consecutive passages, in every version.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Head, Packet, Record, Span, Versioned, record};
use crate::error::{Result, ensure};
use crate::ordinal::VersionId;
use crate::wire::Channel;

const COUNT: usize = record::CONTEXTS;
const STARTS: usize = COUNT + 1;
const START: usize = STARTS + Versioned::<()>::CONTEXTS;
const FRAMES: usize = START + 2;
const HEADING_LEN: usize = FRAMES + Versioned::<()>::CONTEXTS;
const HEADING: usize = HEADING_LEN + 1;
const IS_SAME_ANCHOR: usize = HEADING + 1;
const PIECES: usize = IS_SAME_ANCHOR + 1;
const IS_SPAN_BEFORE: usize = PIECES + 1;
const SPAN: usize = IS_SPAN_BEFORE + 1;
const DESCRIPTIONS: usize = SPAN + Span::CONTEXTS;

/// The heading that a passage is shown under.
#[derive(Clone, Default, PartialEq)]
pub(crate) enum Heading {
    #[default]
    None,
    /// The one that it starts with.
    Own,
    Above(String),
}

/// How a passage stands in its page.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Frame {
    /// How many of its first bytes are a heading.
    pub(crate) heading_len: u32,
    pub(crate) heading: Heading,
    /// The one that leads to it. Empty for none.
    pub(crate) anchor: String,
}

/// A section of a page, or a share of a long one.
#[derive(Default)]
pub(crate) struct Passage {
    /// The UTF-16 units before it, in the versions that have its section.
    pub(crate) starts: Versioned<u32>,
    pub(crate) frames: Versioned<Frame>,
    /// Its text in a version that has its section is the pieces that span that version, joined.
    pub(crate) pieces: Vec<(Span, Vec<u8>)>,
    /// What describes it, though it is not in the text.
    pub(crate) descriptions: Vec<(Span, Vec<u8>)>,
}

impl Frame {
    /// Its heading's words, given the passage's `text`.
    pub(crate) fn words(&self, text: &[u8]) -> Option<Vec<u8>> {
        match &self.heading {
            Heading::None => None,
            Heading::Own => Some(text[..text.len().min(self.heading_len as usize)].into()),
            Heading::Above(words) => Some(words.as_bytes().into()),
        }
    }

    fn code(&mut self, packet: &mut Packet<impl Channel>, before: &mut String) -> Result<()> {
        self.heading_len = packet.number(HEADING_LEN, self.heading_len);
        let mut above = if let Heading::Above(words) = &self.heading { words.clone() } else { String::new() };
        let case = usize::from(self.heading_len == 0);
        self.heading = if packet.flag(HEADING, case, self.heading == Heading::Own) {
            Heading::Own
        } else if packet.flag(HEADING, 2, self.heading == Heading::None) {
            Heading::None
        } else {
            packet.string(&mut above)?;
            Heading::Above(above)
        };
        if packet.flag(IS_SAME_ANCHOR, case, self.anchor == *before) {
            return packet.repeat(&mut self.anchor, before);
        }
        packet.string(&mut self.anchor)?;
        before.clone_from(&self.anchor);
        Ok(())
    }
}

impl Passage {
    /// Appends its text in `version`.
    pub(crate) fn read(&self, version: VersionId, text: &mut Vec<u8>) {
        for (_, piece) in self.pieces.iter().filter(|(span, _)| span.has(version)) {
            text.extend_from_slice(piece);
        }
    }

    /// `first_start` and `anchor` are those of the passage before, and become its own.
    fn code(
        &mut self,
        packet: &mut Packet<impl Channel>,
        first_start: &mut u32,
        anchor: &mut String,
    ) -> Result<()> {
        let mut before = None;
        self.starts.code(packet, STARTS, &mut |packet, start| {
            *start =
                packet.near(START + usize::from(before.is_some()), *start, before.unwrap_or(*first_start));
            if before.replace(*start).is_none() {
                *first_start = *start;
            }
            Ok(())
        })?;
        self.frames.code(packet, FRAMES, &mut |packet, frame| frame.code(packet, anchor))?;
        for (context, pieces) in [(PIECES, &mut self.pieces), (DESCRIPTIONS, &mut self.descriptions)] {
            // After an edit, the text mostly goes on in the versions that it had before.
            let mut recent = [Span::default(); 3];
            for (span, piece) in packet.list(context, pieces)? {
                let mut is_at = |age: usize| {
                    packet.newest.0 > 0 && packet.flag(IS_SPAN_BEFORE, age, *span == recent[age])
                };
                match (1..recent.len()).find(|&age| is_at(age)) {
                    Some(age) => *span = recent[age],
                    None => span.code(packet, SPAN, 0)?,
                }
                recent = [*span, recent[0], recent[1]];
                packet.bytes(piece)?;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct Block {
    /// Those of the pages that its passages belong to.
    pub(crate) records: Vec<Record>,
    pub(crate) passages: Vec<Passage>,
}

impl Block {
    /// `passages` are the numbers of those that it holds.
    pub(crate) fn code(
        &mut self,
        packet: &mut Packet<impl Channel>,
        head: &Head,
        passages: Range<u32>,
    ) -> Result<()> {
        let pages = head.page_of(passages.end - 1) - head.page_of(passages.start) + 1;
        Record::code_all(&mut self.records, packet, pages)?;
        let (mut first_start, mut anchor) = (0, String::new());
        for passage in packet.list(COUNT, &mut self.passages)? {
            passage.code(packet, &mut first_start, &mut anchor)?;
        }
        ensure(self.passages.len() == passages.len(), "a passage is missing")
    }
}
