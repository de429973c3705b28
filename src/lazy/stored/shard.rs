//! One file of the inverted index: the tokens with some range of keys, and all their postings.
//!
//! A token's postings are in order, so each is stored by its distance from the one before. Its versions, glue
//! and field are mostly those of the one before too, and the next token mostly has the next id. Each of those
//! then costs a fraction of a bit.

use alloc::vec::Vec;

use super::scale::FINE;
use super::{Head, Layer, Packet, Posting, Span, TokenId, Words, words};
use crate::error::{Result, ensure};
use crate::wire::Channel;

const COUNT: usize = words::CONTEXTS;
const LABEL_COUNT: usize = COUNT + 1;
const PASSAGE: usize = LABEL_COUNT + 1;
const LAYER: usize = PASSAGE + 2;
const LABEL: usize = LAYER + 2;
const TOKEN: usize = LABEL + 2;
const IS_HEADING: usize = TOKEN + 2;
const IS_SAME_FIELD: usize = IS_HEADING + 1;
const FIELD_LEN: usize = IS_SAME_FIELD + 1;
const LINKS: usize = FIELD_LEN + 3;
const IS_SAME_SPAN: usize = LINKS + 3;
const SPAN: usize = IS_SAME_SPAN + 1;
const LEAD: usize = SPAN + 2 * Span::CONTEXTS;
const TRAIL: usize = LEAD + GLUE_CASES;
const JUMPS: usize = TRAIL + GLUE_CASES;
const JUMP: usize = JUMPS + 1;
const GAP: usize = JUMP + 3;

/// Glue is coded under the token's last glue on that side, as far as this tells them apart.
const GLUE_CASES: usize = 8;
/// Postings that are fewer tokens apart tend to have more in common.
const NEAR: u32 = 128;

#[derive(Default)]
pub(crate) struct Shard {
    pub(crate) words: Words,
    /// For each word: those in labels and then those in the text, each in order of position.
    pub(crate) postings: Vec<Vec<Posting>>,
}

/// Passes the postings of one word.
struct Postings<'p, C> {
    packet: &'p mut Packet<C>,
    head: &'p Head,
    last: Posting,
    /// How far the last one in the text was from the one before: 0 for not at all, 1 for near, else 2.
    distance: usize,
    address: u32,
    /// The size of the mean gap between addresses, from 0 to 7.
    rarity: usize,
}

impl Shard {
    pub(crate) fn code<C: Channel>(&mut self, packet: &mut Packet<C>, head: &Head) -> Result<()> {
        self.words.code(packet)?;
        while self.postings.len() < self.words.spellings.len() {
            self.postings.push(Vec::new());
        }
        for postings in &mut self.postings {
            let labels = postings.iter().take_while(|own| !own.layer.is_text()).count();
            let postings = packet.list(COUNT, postings)?;
            let labels = packet.below(LABEL_COUNT, labels as u32, postings.len() + 1)? as usize;
            let mean_gap = head.addresses / (postings.len() - labels + 1) as u32;
            let rarity = ((mean_gap.max(1).ilog2() as usize).saturating_sub(5) / 2).min(7);
            let mut list =
                Postings { packet, head, last: Posting::default(), distance: 2, address: 0, rarity };
            for (index, own) in postings.iter_mut().enumerate() {
                if index < labels { list.in_label(own) } else { list.in_text(own) }?;
                list.last = *own;
            }
        }
        Ok(())
    }
}

impl<C: Channel> Postings<'_, C> {
    fn in_label(&mut self, own: &mut Posting) -> Result<()> {
        let (packet, last) = (&mut *self.packet, self.last);
        let is_first = usize::from(last.layer.is_text());
        let passage = packet.after(PASSAGE + is_first, own.id.passage(), last.id.passage());
        ensure((passage as usize) < self.head.passages.len(), "a passage is missing")?;
        let layer = packet.below(LAYER + usize::from(last.layer == Layer::Anchor), own.layer as u32, 5)?;
        own.layer = Layer::LABELS[layer as usize];
        let is_anchor = usize::from(own.layer == Layer::Anchor);
        let label = packet.below(LABEL + is_anchor, own.id.label(), TokenId::TEXT as usize)?;
        let token = packet.below(TOKEN + is_anchor, own.id.token(), TokenId::TOKENS as usize)?;
        own.id = TokenId::new(passage, label, token);
        own.next = own.id.following();
        if own.layer != Layer::Anchor {
            self.field(own);
        }
        self.surroundings(own, 3 + is_anchor)
    }

    fn in_text(&mut self, own: &mut Posting) -> Result<()> {
        let (packet, head, last) = (&mut *self.packet, self.head, self.last);
        let address = if C::WRITES { head.address_of(own.id) } else { 0 };
        let address = packet.after(GAP + 2 * self.rarity + self.distance / 2, address, self.address);
        let gap = address.wrapping_sub(self.address);
        (self.address, self.distance) = (address, usize::from(gap > 0) + usize::from(gap >= NEAR));
        own.id = head.token_at(address)?;

        // A heading opens its passage.
        let depth = (own.id.token() + 1).ilog2().min(7) as usize;
        let case = 4 * depth + 2 * usize::from(last.layer == Layer::Heading) + self.distance / 2;
        if packet.flag(IS_HEADING, case, own.layer == Layer::Heading) {
            own.layer = Layer::Heading;
            self.field(own);
        }
        self.surroundings(own, self.distance)?;

        let (packet, passage) = (&mut *self.packet, own.id.passage());
        let case = 4 * usize::from(own.trail).min(15) + usize::from(own.span.first.0 > 0) * 2;
        let case = case + usize::from(own.span.last < packet.newest);
        if !packet.flag(JUMPS, case, own.next != own.id.following()) {
            own.next = own.id.following();
            return Ok(());
        }
        let next = packet.near(JUMP, own.next.passage(), passage);
        let (context, base) = if next == passage { (JUMP + 1, own.id.token() + 2) } else { (JUMP + 2, 0) };
        let token = packet.after(context, own.next.token(), base);
        ensure(
            (next as usize) < head.passages.len() && token < TokenId::TOKENS,
            "a token's next is missing",
        )?;
        own.next = TokenId::new(next, TokenId::TEXT, token);
        Ok(())
    }

    fn field(&mut self, own: &mut Posting) {
        let (packet, last) = (&mut *self.packet, self.last);
        let is_same = (own.field_len, own.links) == (last.field_len, last.links);
        let case = 2 * own.layer as usize + usize::from(own.id.passage() == last.id.passage());
        if packet.flag(IS_SAME_FIELD, case, is_same) {
            (own.field_len, own.links) = (last.field_len, last.links);
            return;
        }
        let kind = (own.layer as usize).saturating_sub(Layer::Description as usize);
        own.field_len = FINE.value(packet.number(FIELD_LEN + kind, FINE.step(own.field_len)));
        own.links = packet.number(LINKS + kind, u32::from(own.links)) as u8;
    }

    /// Passes its versions and its glue. `case` is its distance in the text, or more for a label.
    fn surroundings(&mut self, own: &mut Posting, case: usize) -> Result<()> {
        let (packet, last) = (&mut *self.packet, self.last);
        if case == 0 && packet.flag(IS_SAME_SPAN, 0, last.span.last < own.span.first) {
            // The same token goes on with other neighbours.
            own.span.code(packet, SPAN + Span::CONTEXTS, last.span.last.0 + 1)?;
        } else if packet.newest.0 == 0 || packet.flag(IS_SAME_SPAN, 1 + case, own.span == last.span) {
            own.span = last.span;
        } else {
            own.span.code(packet, SPAN, 0)?;
        }
        let glue = self.head.glue.spellings.len();
        let case =
            |last: u8| if case > 2 { GLUE_CASES + 2 - case } else { usize::from(last).min(GLUE_CASES - 3) };
        own.lead = packet.below(LEAD + case(last.lead), u32::from(own.lead), glue)? as u8;
        own.trail = packet.below(TRAIL + case(last.trail), u32::from(own.trail), glue)? as u8;
        Ok(())
    }
}
