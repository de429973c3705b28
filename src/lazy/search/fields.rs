//! Presents the matches in a page to ranking, field by field.
//!
//! Ranking counts in bytes, and the inverted index in tokens. Between neighbours the distance is known exactly,
//! and otherwise it is estimated. An anchor is known only as far as the query's words are in it.

use alloc::vec::Vec;

use super::finding::{Finding, Held};
use super::matches::{Match, UNKNOWN};
use crate::lazy::stored::{Head, Layer, TokenId};
use crate::query::search::entry::{Definition, Entry};
use crate::query::search::field::{Field, Kind, Visit};
use crate::query::search::occurrence::{self, Occurrence};
use crate::query::search::probe::Quality;
use crate::query::search::term::Role;

/// A token with its glue, on average. It is also more than the widest gap between neighbours.
const TOKEN_BYTES: u32 = 6;
/// Where a field's first match is taken to be, so that none that starts in glue lies before 0.
const ORIGIN: u32 = 1 << 16;

/// Gives the matches of one field, in order, their offsets.
struct Ruler<'h> {
    head: &'h Head,
    /// The token of the last match and the one after that match, each with its offset.
    known: Option<[(TokenId, u32); 2]>,
}

impl Ruler<'_> {
    fn start_of(&mut self, own: &Match) -> u32 {
        let (id, to_next) = (own.posting.id, i32::from(own.start) + i32::from(own.len) + i32::from(own.rest));
        let tokens_after = |earlier: TokenId| {
            self.head.address_of(id).wrapping_sub(self.head.address_of(earlier)).min(ORIGIN)
        };
        let token = match self.known {
            None => ORIGIN,
            Some([last, _]) if last.0 == id => last.1,
            Some([_, next]) if next.0 == own.posting.next => next.1.wrapping_add_signed(-to_next),
            Some([_, next]) => next.1.wrapping_add(TOKEN_BYTES * tokens_after(next.0)),
        };
        self.known = Some([(id, token), (own.posting.next, token.wrapping_add_signed(to_next))]);
        token.wrapping_add_signed(own.start.into()) % (1 << 31)
    }
}

impl Finding<'_> {
    /// The matches in a page that rank. As in a whole index, a weak one in running text counts only if it is
    /// its term's best so far.
    pub(super) fn ranking(&self, held: &Held) -> Vec<&Match> {
        let (mut weak, mut ranking) =
            (alloc::vec![Quality::default(); self.terms.len()], Vec::<&Match>::new());
        for own in self.matches(held.page).iter().filter(|own| own.posting.span.has(held.version)) {
            let (layer, best) = (own.posting.layer, &mut weak[usize::from(own.term)]);
            if own.quality.is_weak() && layer == Layer::Body
                || own.quality == Quality::MIDDLE && layer.is_text()
            {
                if own.quality <= core::mem::replace(best, own.quality.max(*best)) {
                    continue;
                }
            } else if own.quality == Quality::MIDDLE && !layer.holds(self.request.loose) {
                continue;
            }
            // Several terms may lie in one token.
            let later = ranking
                .iter()
                .rev()
                .take_while(|other| other.posting.id == own.posting.id && other.start > own.start);
            ranking.insert(ranking.len() - later.count(), own);
        }
        ranking
    }

    /// Visits each field that has matches, its title first. Its section is its first passage's number in the
    /// page, from 1.
    pub(super) fn each_field(&self, held: &Held, visit: Visit) {
        let head = &self.request.lazy.head;
        let (line, mut occurrences) = (&head.pages[held.page], Vec::new());
        let token_bytes = line.len as f32 / head.room(line.passages.clone()).max(1) as f32;
        let section_of = |own: &Match| head.section_of(own.posting.id.passage());
        for matches in self.ranking(held).chunk_by(|a, b| section_of(a) == section_of(b)) {
            let (section, anchor) = (section_of(matches[0]), self.anchor(matches));
            let is_same = |a: &&Match, b: &&Match| {
                a.posting.layer == b.posting.layer && a.posting.id.label() == b.posting.id.label()
            };
            for matches in matches.chunk_by(is_same) {
                let first = &matches[0].posting;
                let Some(kind) = first.layer.kind() else { continue };
                let len = match kind {
                    Kind::Body => (head.room(section..head.section_end(section)) as f32 * token_bytes) as u32,
                    _ => first.field_len.min(ORIGIN),
                };
                let section =
                    if first.layer == Layer::LoneTitle { 0 } else { section - line.passages.start + 1 };
                let field = Field { kind, section, start: 0, len, links: first.links };
                self.occurrences(&field, &anchor, matches, &mut occurrences);
                if !occurrences.is_empty() {
                    visit(&field, &anchor, &occurrences);
                }
            }
        }
    }

    /// Replaces `occurrences` with those of one field's `matches`.
    fn occurrences(
        &self,
        field: &Field,
        anchor: &[u8],
        matches: &[&Match],
        occurrences: &mut Vec<Occurrence>,
    ) {
        let mut ruler = Ruler { head: &self.request.lazy.head, known: None };
        occurrences.clear();
        for own in matches {
            let (term, start) = (&self.terms[usize::from(own.term)], ruler.start_of(own));
            let mut definition = Definition::None;
            if field.kind == Kind::Heading && !own.quality.is_weak() {
                // An owner that is known to be in the anchor or the title is passed off as the title.
                let is_member = matches.iter().any(|other| other.is_member && other.term == own.term);
                let owner = term.probes.iter().find_map(|probe| probe.owner.as_ref()).filter(|_| is_member);
                definition = Entry { anchor, title: owner.map_or(&[], |owner| owner.typed.as_bytes()) }
                    .definition(term, field.len);
            }
            let end = start + u32::from(own.len);
            occurrence::push(
                occurrences,
                Occurrence { start, end, term: own.term, quality: own.quality, definition },
            );
        }
        if self.terms.iter().any(|term| term.role == Role::Function) {
            occurrence::drop_stray_function_words(&self.terms, occurrences);
        }
    }

    /// What the `matches` in a section show of its anchor: their strands, and last the longest that ends it.
    fn anchor(&self, matches: &[&Match]) -> Vec<u8> {
        let (mut anchor, mut last) = (Vec::new(), &[][..]);
        let label =
            matches.iter().find(|own| own.posting.layer == Layer::Anchor).map(|own| own.posting.id.label());
        for own in matches
            .iter()
            .filter(|own| own.posting.layer == Layer::Anchor && Some(own.posting.id.label()) == label)
        {
            let strand = &self.gathered.matches.spellings[own.spelling as usize][..];
            if strand.last() == Some(&UNKNOWN) {
                anchor.extend_from_slice(strand);
            } else if strand.len() > last.len() {
                last = strand;
            }
        }
        if last.first().is_some_and(|&first| first != UNKNOWN) {
            anchor.clear();
        }
        [&anchor, last].concat()
    }
}
