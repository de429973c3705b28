//! Cuts the stream of revisions into parts, and builds an engine over each.
//!
//! Building a part takes up to about seven times its text in memory. At most [`AT_ONCE`] are built at a time
//! while the next fills, so memory does not grow with the collection.
//!
//! Cutting at a fixed size would let one edit move the end of every later part, and readers would fetch them
//! all again. So the cuts depend on the content: a part ends, in the second half of its room, before the page
//! whose path has the lowest hash.

use std::collections::VecDeque;

use super::Options;
use crate::engine::Engine;
use crate::engine::parse::Draft;
use crate::error::Result;
use crate::format::{Writer, hash, kind};
use crate::ordinal::{Interval, RevisionId};
use crate::threads::Job;
use crate::wire::Write;

/// Two parts of the default size fit in 2 GiB, however many cores there are.
const AT_ONCE: usize = 2;

/// A part as it is stored, and the engine that it is for.
type Section = (Engine, Vec<u8>);

/// A boundary between two revisions where a part may end.
struct Cut {
    bytes: usize,
    revisions: RevisionId,
    /// Lower is better. It depends on the page that follows and not on what came before, so an edit
    /// in one part seldom moves the ends of the others, and their files stay cached.
    rank: u64,
}

pub(super) struct Parts {
    options: Options,
    text: Vec<u8>,
    cuts: Vec<Cut>,
    revisions: RevisionId,
    last_path: u64,
    jobs: VecDeque<Job<Result<Section>>>,
    ranges: Vec<Interval<RevisionId>>,
    adapted: u32,
}

impl Parts {
    pub(super) fn new(options: Options) -> Self {
        let (text, cuts, jobs, ranges) = Default::default();
        Self { options, text, cuts, revisions: RevisionId(0), last_path: 0, jobs, ranges, adapted: 0 }
    }

    /// Appends a revision of the page at `path`: its `text`, and then `end`.
    pub(super) fn push(&mut self, path: &str, text: &[u8], end: &[u8], writer: &mut Writer) -> Result<()> {
        let path = hash(path.as_bytes());
        if !self.text.is_empty() {
            let rank = if path == self.last_path { u64::MAX } else { path };
            self.cuts.push(Cut { bytes: self.text.len(), revisions: self.revisions, rank });
        }
        while !self.text.is_empty() && self.text.len() + text.len() + end.len() > self.options.part_bytes {
            self.cut(writer)?;
        }
        let needed = self.text.len() + text.len() + end.len();
        if needed > self.text.capacity() {
            self.text.reserve_exact((2 * needed).min(self.options.part_bytes).max(needed) - self.text.len());
        }
        self.text.extend_from_slice(text);
        self.text.extend_from_slice(end);
        (self.revisions, self.last_path) = (self.revisions + 1, path);
        Ok(())
    }

    /// Ends a part at the best cut in the second half of the text, or else at the last.
    fn cut(&mut self, writer: &mut Writer) -> Result<()> {
        let late = self.cuts.iter().enumerate().rev().filter(|(_, cut)| cut.bytes >= self.text.len() / 2);
        let (index, cut) = late.min_by_key(|(_, cut)| cut.rank).expect("there is a cut at the text's end");
        let (bytes, revisions) = (cut.bytes, cut.revisions);
        self.cuts.drain(..=index);
        self.cuts.iter_mut().for_each(|cut| cut.bytes -= bytes);
        let rest = self.text.split_off(bytes);
        let text = std::mem::replace(&mut self.text, rest);
        self.start(text, revisions, writer)
    }

    fn start(&mut self, mut text: Vec<u8>, revisions: RevisionId, writer: &mut Writer) -> Result<()> {
        text.shrink_to_fit();
        if self.jobs.len() == AT_ONCE {
            self.write_oldest(writer)?;
        }
        self.ranges
            .push(Interval::new(self.ranges.last().map_or(RevisionId(0), |range| range.end), revisions));
        let Options { engine, adapt, skip, .. } = self.options;
        match Job::start(move || section(&text, engine, adapt, skip)) {
            Job::Done(Err(refusal)) => return Err(refusal),
            job => self.jobs.push_back(job),
        }
        Ok(())
    }

    fn write_oldest(&mut self, writer: &mut Writer) -> Result<()> {
        let Some((engine, section)) = self.jobs.pop_front().map(Job::wait).transpose()? else {
            return Ok(());
        };
        let codec = engine.codec();
        self.adapted += u32::from(engine != self.options.engine);
        if self.options.split && (self.ranges.len() > 1 || !writer.has_room(&section)) {
            writer.external(kind::PART, codec, &section)
        } else {
            writer.inline(kind::PART, codec, &section)
        }
    }

    /// Builds what is left. Returns the revisions in each part, and how many parts got another engine.
    pub(super) fn finish(mut self, writer: &mut Writer) -> Result<(Vec<Interval<RevisionId>>, u32)> {
        let text = std::mem::take(&mut self.text);
        self.start(text, self.revisions, writer)?;
        while !self.jobs.is_empty() {
            self.write_oldest(writer)?;
        }
        Ok((self.ranges, self.adapted))
    }
}

fn section(text: &[u8], mut engine: Engine, adapt: bool, skip: Option<u32>) -> Result<Section> {
    let mut section = Vec::new();
    section.put_u64(hash(text));
    if adapt && engine == Engine::Parse {
        if let Some(draft) = Draft::if_suited(text) {
            draft.write(&mut section);
            return Ok((engine, section));
        }
        engine = Engine::Sparse;
    }
    engine.write(text, skip, &mut section)?;
    Ok((engine, section))
}
