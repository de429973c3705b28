//! The matches of a query's terms, from the strands of some shards.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Result;
use crate::lazy::Lazy;
use crate::lazy::stored::{EDGE, Layer, Posting, Shard, Span, TokenId, TokenKey};
use crate::lazy::strands::{Strand, Tiles};
use crate::query::search::probe::{Probe, Quality};
use crate::query::search::term::Term;

/// Stands for text of an anchor that is not known. No pattern matches it, since it is not UTF-8.
pub(super) const UNKNOWN: u8 = 0xff;

#[derive(Clone, Copy)]
pub(super) struct Match {
    /// That of its first token, with the versions that have the match.
    pub(super) posting: Posting,
    /// From the start of that token to its own, in bytes. It may start in the glue before.
    pub(super) start: i16,
    pub(super) len: u16,
    /// From its end to the start of the next token, which is `posting.next`.
    pub(super) rest: u16,
    pub(super) term: u8,
    pub(super) quality: Quality,
    /// Whether it is the last part of a qualified name, in a heading that has the owner.
    pub(super) is_member: bool,
    /// The index of its text among the spellings. In an anchor, that is all of its strand.
    pub(super) spelling: u32,
}

#[derive(Default)]
pub(super) struct Matches {
    pub(super) list: Vec<Match>,
    pub(super) spellings: Vec<Vec<u8>>,
}

/// A match in a strand: its range from the start of the strand's first token, its quality and its spelling.
type Found = (Range<isize>, Quality, u32);

impl Matches {
    /// Adds the matches that `shards` hold of some probes of `term`, in the postings that `is_wanted` takes.
    /// Says which of the probes may have any.
    pub(super) fn add(
        &mut self,
        lazy: &Lazy,
        shards: &[&Shard],
        probes: &[&Probe],
        term: u8,
        is_wanted: &dyn Fn(&Posting) -> bool,
    ) -> Result<Vec<bool>> {
        let tiles = Tiles::new(lazy, shards, probes);
        let tiled: Vec<&Probe> =
            probes.iter().zip(&tiles.is_tiled).filter(|own| *own.1).map(|own| *own.0).collect();
        // What the last strand had. Unless a match may leave its token, the next mostly has the same.
        let (mut last, mut found) = (Vec::new(), Vec::new());
        tiles.each_strand(is_wanted, &mut |strand| {
            let (first, text) = (strand.tokens[0].0, &strand.text[..]);
            let opens_line = text[..strand.first.start].ends_with(b"\n");
            let decisive = if tiles.depth > 0 {
                text
            } else {
                &text[strand.first.start - usize::from(opens_line)..strand.first.end]
            };
            if decisive != last || tiles.depth > 0 {
                last.clear();
                last.extend_from_slice(decisive);
                self.find(strand, &tiled, &mut found);
            }
            for (range, quality, mut spelling) in found.iter().cloned() {
                let end = strand.first.start.wrapping_add_signed(range.end);
                let Some(&(own, glue_end)) = strand.tokens.iter().find(|own| own.1 >= end) else { continue };
                if first.layer == Layer::Anchor {
                    let unknown = |glue: u8| &[UNKNOWN][..usize::from(glue != EDGE)];
                    spelling =
                        self.spell([unknown(first.lead), &text[..glue_end], unknown(own.trail)].concat());
                }
                self.list.push(Match {
                    posting: Posting { span: strand.span, next: own.next, ..*first },
                    start: range.start as i16,
                    len: range.len() as u16,
                    rest: (glue_end - end) as u16,
                    term,
                    quality,
                    is_member: false,
                    spelling,
                });
            }
        })?;
        Ok(tiles.is_tiled)
    }

    fn spell(&mut self, spelling: Vec<u8>) -> u32 {
        if self.spellings.last() != Some(&spelling) {
            self.spellings.push(spelling);
        }
        self.spellings.len() as u32 - 1
    }

    /// Replaces `found` with the strand's own matches. Of those that overlap, the best stays.
    fn find(&mut self, strand: &Strand, probes: &[&Probe], found: &mut Vec<Found>) {
        found.clear();
        for probe in probes {
            let mut starts = strand.starts();
            while let Some((range, quality)) = probe.find(&strand.text, starts.clone()) {
                if !strand.owns(range.end) {
                    starts.start = starts.start.max(range.start) + 1;
                    continue;
                }
                starts.start = range.end;
                let own = range.start as isize - strand.first.start as isize
                    ..range.end as isize - strand.first.start as isize;
                let other = found.iter().position(|other| other.0.start < own.end && own.start < other.0.end);
                if other.is_none_or(|other| found[other].1 < quality) {
                    let own = (own, quality, self.spell(strand.text[range].into()));
                    match other {
                        Some(other) => found[other] = own,
                        None => found.insert(found.partition_point(|other| other.0.start < own.0.start), own),
                    }
                }
            }
        }
    }

    /// Adds the matches of all the probes of `term`, which is at `index`.
    pub(super) fn add_term(
        &mut self,
        lazy: &Lazy,
        shards: &[&Shard],
        term: &mut Term,
        index: u8,
        is_wanted: &dyn Fn(&Posting) -> bool,
    ) -> Result<()> {
        for probe in &term.probes {
            if let Some(owner) = &probe.owner {
                self.add_members(lazy, shards, [probe, owner], index, is_wanted)?;
            }
        }
        let plain: Vec<&Probe> = term.probes.iter().filter(|probe| probe.owner.is_none()).collect();
        let mut is_tiled = self.add(lazy, shards, &plain, index, is_wanted)?.into_iter().enumerate();
        // A Hangul syllable has hundreds of completions, and marking would try each. So past the first four
        // probes, those that no token fits are dropped.
        term.probes.retain(|probe| {
            probe.owner.is_some() || is_tiled.next().is_some_and(|(index, own)| own || index < 4)
        });
        Ok(())
    }

    /// Adds the matches of a member in the headings whose anchor, or whose page's title, has its owner.
    fn add_members(
        &mut self,
        lazy: &Lazy,
        shards: &[&Shard],
        [member, owner]: [&Probe; 2],
        term: u8,
        is_wanted: &dyn Fn(&Posting) -> bool,
    ) -> Result<()> {
        let (head, mut owners, start) = (&lazy.head, Self::default(), self.list.len());
        owners.add(lazy, shards, &[owner], term, &|own| own.layer <= Layer::Anchor && is_wanted(own))?;
        owners.sort(lazy)?;
        self.add(lazy, shards, &[member], term, &|own| own.layer == Layer::Heading && is_wanted(own))?;
        for own in self.list.split_off(start) {
            let passage = own.posting.id.passage();
            let (top, section) = (head.pages[head.page_of(passage)].passages.start, head.section_of(passage));
            let titles =
                owners.within(top..top + 1).iter().filter(|other| other.posting.layer != Layer::Anchor);
            let anchors = owners
                .within(section..head.section_end(section))
                .iter()
                .filter(|other| other.posting.layer == Layer::Anchor);
            for span in
                titles.chain(anchors).filter_map(|other| other.posting.span.intersect(own.posting.span))
            {
                self.list.push(Match { posting: Posting { span, ..own.posting }, is_member: true, ..own });
            }
        }
        Ok(())
    }

    /// Adds a match that was found by reading the page that starts with `passage`.
    pub(super) fn add_read(&mut self, passage: u32, span: Span, term: u8, quality: Quality, spelling: &[u8]) {
        let posting = Posting {
            id: TokenId::new(passage, TokenId::TEXT, TokenId::TOKENS - 1),
            span,
            ..Posting::default()
        };
        let (len, spelling) = (spelling.len() as u16, self.spell(spelling.into()));
        self.list.push(Match { posting, start: 0, len, rest: 0, term, quality, is_member: false, spelling });
    }

    /// Puts them in order of their token ids.
    pub(super) fn sort(&mut self, lazy: &Lazy) -> Result<()> {
        if self.list.len() > TokenKey::MOST_ITEMS {
            return Err(lazy.needs_whole());
        }
        let mut order: Vec<u64> =
            self.list.iter().enumerate().map(|(item, own)| TokenKey::new(own.posting.id, item).0).collect();
        crate::succinct::sort_keys(&mut order);
        self.list = order.into_iter().map(|key| self.list[TokenKey(key).item()]).collect();
        Ok(())
    }

    /// Those in some passages, once they are sorted.
    pub(super) fn within(&self, passages: Range<u32>) -> &[Match] {
        let before = |passage: u32| self.list.partition_point(|own| own.posting.id.passage() < passage);
        &self.list[before(passages.start)..before(passages.end)]
    }
}
