//! Turns one page, in all its versions, into passages and postings.

use super::Draft;
use super::glue::Token;
use super::labels::{Labels, each_label, span_of};
use super::likeness::alike_together;
use super::sections::{Lineages, Section, sections};
use super::weave::{Texts, Weave};
use crate::collection::{Stretch, anchor_below, heading_below};
use crate::engine::utf16_len;
use crate::error::{Error, Result};
use crate::lazy::stored::{
    COARSE, FINE, Frame, Heading, Layer, PageLine, Passage, PassageLine, Posting, Span, TokenId,
};

/// A section in all its versions.
#[derive(Default)]
struct Lineage<'c> {
    weave: Weave,
    labels: Labels<'c>,
    appearances: Vec<Appearance>,
    /// Its index in the last revision that has it, after the age of that revision.
    order: (u32, usize),
}

/// A section in one stretch.
struct Appearance {
    span: Span,
    /// The UTF-16 units before it.
    start: u32,
    frame: Frame,
    /// Its heading's words, for the passages after its first.
    words: Option<String>,
}

/// A posting whose token ids are not yet known, since atoms may still be put in before it.
#[derive(Clone, Copy)]
struct Pending {
    word: u32,
    atom: u32,
    next: Option<u32>,
    posting: Posting,
}

#[derive(Default)]
struct PageDraft<'c> {
    followed: Lineages,
    lineages: Vec<Lineage<'c>>,
    texts: Texts,
    postings: Vec<Pending>,
    /// For each atom, the index of its last posting.
    last_posting: Vec<Option<usize>>,
}

impl<'c> Draft<'c> {
    pub(super) fn add_page(&mut self, page: u32) -> Result<()> {
        let (corpus, mut draft) = (&self.index.corpus, PageDraft::default());
        let (mut bytes, mut len) = (Vec::new(), 0);
        for stretch in corpus.collection.stretches_of(page) {
            corpus.extract(stretch.revision, 0..u32::MAX, &mut bytes);
            let text = str::from_utf8(&bytes).map_err(|_| Error::unsound("a page is not UTF-8"))?;
            self.add_stretch(&mut draft, page, stretch, text);
            if len == 0 || stretch.first <= self.head.latest {
                len = text.len() as u32;
            }
        }
        let ((record, classes), first) = (self.describe(page), self.head.passages.len() as u32);
        // The sections that are gone come last, so that a block mostly has text that is in use.
        draft.lineages[1..].sort_by_key(|lineage| lineage.order);
        let order = alike_together(draft.lineages.iter().map(|lineage| &lineage.weave), &draft.texts);
        let (mut token_ids, mut passages) = (vec![TokenId::default(); draft.texts.len()], Vec::new());
        for lineage in order {
            self.add_lineage(&draft.lineages[lineage], page, &draft.texts, &mut token_ids, &mut passages);
        }
        self.head.pages.push(PageLine { passages: first..self.head.passages.len() as u32, len, classes });
        for Pending { word, atom, next, posting } in draft.postings {
            let id = token_ids[atom as usize];
            self.inverted.add(
                word,
                Posting { id, next: next.map_or(id.following(), |next| token_ids[next as usize]), ..posting },
            );
        }
        self.blocks.add(&mut self.head, &record, passages, self.sizes.block_text)
    }

    fn add_stretch(&mut self, draft: &mut PageDraft<'c>, page: u32, stretch: &Stretch, text: &str) {
        let (corpus, span, bytes) = (&self.index.corpus, span_of(stretch), text.as_bytes());
        let collection = &corpus.collection;
        let sections = sections(collection.headings_of(stretch), text.len());
        let lineages = draft.followed.follow(&sections, bytes, &collection.strings);
        draft.lineages.resize_with(
            draft.lineages.len().max(lineages.iter().max().map_or(0, |most| most + 1)),
            Lineage::default,
        );
        // What only ranks is taken from the latest version, or from the nearest to it.
        let is_preferred = span.first <= self.head.latest;
        let echoes =
            each_label(collection, page, stretch, &sections, &mut |section, layer, text, span, links| {
                if !text.is_empty() {
                    let (versions, known) =
                        draft.lineages[lineages[section]].labels.entry((layer, text)).or_default();
                    *known = if is_preferred || versions.0.is_empty() { links } else { *known };
                    versions.add(span);
                }
            });

        let tokens = self.glue.tokens(text, &corpus.folds);
        let (mut left, mut start, mut listed) = (&tokens[..], 0, Vec::new());
        for (index, (section, &lineage)) in sections.iter().zip(&lineages).enumerate() {
            let (own, lineage) = (
                left.split_off(..left.partition_point(|own| own.range.start < section.range.end))
                    .unwrap_or_default(),
                &mut draft.lineages[lineage],
            );
            // A section may start with glue, which is then an atom with no token.
            let mut cuts: Vec<usize> = [section.range.start]
                .into_iter()
                .chain(own.iter().map(|own| own.range.start))
                .chain([section.range.end])
                .collect();
            cuts.dedup();
            let atoms: Vec<&[u8]> = cuts.windows(2).map(|pair| &bytes[pair[0]..pair[1]]).collect();
            lineage.weave.add(&atoms, span, &mut draft.texts);
            let heading = Posting {
                layer: Layer::Heading,
                links: echoes[index],
                field_len: rough(section.heading.len()),
                span,
                ..Posting::default()
            };
            for (token, atom) in own.iter().zip(lineage.weave.ids().skip(atoms.len() - own.len())) {
                listed.push((
                    token,
                    atom,
                    if token.range.start < section.heading.end {
                        heading
                    } else {
                        Posting { span, ..Posting::default() }
                    },
                ));
            }
            lineage.order = (u32::MAX - span.last.min(self.head.latest).0, index);
            lineage.appearances.push(self.appearance(section, bytes, span, start));
            start += utf16_len(&bytes[section.range.clone()]);
        }

        draft.last_posting.resize(draft.texts.len(), None);
        for (index, &(&Token { ref range, lead, trail }, atom, posting)) in listed.iter().enumerate() {
            let (next, spelling) = (listed.get(index + 1).map(|next| next.1), &text[range.clone()]);
            let goes_on = |last: &&mut Pending| {
                (last.next, last.posting.span.last + 1) == (next, span.first)
                    && (last.posting.layer, last.posting.lead, last.posting.trail)
                        == (posting.layer, lead, trail)
                    && self.inverted.spelling(last.word) == spelling
            };
            if let Some(last) =
                draft.last_posting[atom as usize].map(|last| &mut draft.postings[last]).filter(goes_on)
            {
                let span = Span { first: last.posting.span.first, last: span.last };
                last.posting =
                    Posting { span, lead, trail, ..if is_preferred { posting } else { last.posting } };
            } else {
                draft.last_posting[atom as usize] = Some(draft.postings.len());
                draft.postings.push(Pending {
                    word: self.inverted.word(spelling),
                    atom,
                    next,
                    posting: Posting { lead, trail, ..posting },
                });
            }
        }
    }

    fn appearance(&self, section: &Section, text: &[u8], span: Span, start: u32) -> Appearance {
        let shown = heading_below(section.above).map(|own| own.start as usize..own.end as usize);
        let words = shown.clone().map(|own| String::from_utf8_lossy(&text[own]).into_owned());
        let heading = match &words {
            Some(_) if shown == Some(section.heading.clone()) => Heading::Own,
            Some(words) => Heading::Above(words.clone()),
            None => Heading::None,
        };
        let anchor = self.index.corpus.collection.strings.get(anchor_below(section.above)).into();
        Appearance {
            span,
            start,
            frame: Frame { heading_len: section.heading.len() as u32, heading, anchor },
            words,
        }
    }

    /// Cuts a section into passages, which it adds to the head. That settles the `token_ids` of its atoms.
    fn add_lineage(
        &mut self,
        lineage: &Lineage,
        page: u32,
        texts: &Texts,
        token_ids: &mut [TokenId],
        passages: &mut Vec<Passage>,
    ) {
        let (section, atoms) = (self.head.passages.len() as u32, &lineage.weave.atoms);
        let mut shares = atoms.chunks(self.sizes.passage_tokens);
        let count = shares.len().max(lineage.labels.len().div_ceil(TokenId::TEXT as usize)).max(1);
        // For each appearance, the bytes and the UTF-16 units of its passages so far.
        let (mut done, mut labels) = (vec![(0, 0); lineage.appearances.len()], lineage.labels.iter());
        for number in section..section + count as u32 {
            let (atoms, mut passage) = (shares.next().unwrap_or_default(), Passage::default());
            self.head.passages.push(PassageLine { address: self.head.addresses, page, section });
            self.head.addresses =
                self.head.addresses.wrapping_add(COARSE.value(COARSE.step_up(atoms.len() as u32)));
            (0..).zip(atoms).for_each(|(token, atom)| {
                token_ids[atom.id as usize] = TokenId::new(number, TokenId::TEXT, token)
            });
            for run in atoms.chunk_by(|a, b| a.span == b.span) {
                passage
                    .pieces
                    .push((run[0].span, run.iter().flat_map(|atom| texts.get(atom.id)).copied().collect()));
            }
            for (own, (bytes, utf16)) in lineage.appearances.iter().zip(&mut done) {
                let mut text = Vec::new();
                passage.read(own.span.first, &mut text);
                let mut frame =
                    Frame { heading_len: own.frame.heading_len.saturating_sub(*bytes), ..own.frame.clone() };
                if frame.heading == Heading::Own && (*bytes > 0 || frame.heading_len as usize > text.len()) {
                    frame.heading = Heading::Above(own.words.clone().unwrap_or_default());
                }
                passage.starts.push(own.span, own.start + *utf16);
                passage.frames.push(own.span, frame);
                (*bytes, *utf16) = (*bytes + text.len() as u32, *utf16 + utf16_len(&text));
            }
            for (label, (&(layer, text), (versions, links))) in (0..TokenId::TEXT).zip(labels.by_ref()) {
                let field_len = if layer == Layer::Anchor { 0 } else { rough(text.len()) };
                for (token, Token { range, lead, trail }) in
                    (0..).zip(self.glue.tokens(text, &self.index.corpus.folds))
                {
                    let (word, id) = (self.inverted.word(&text[range]), TokenId::new(number, label, token));
                    for &span in &versions.0 {
                        self.inverted.add(
                            word,
                            Posting {
                                id,
                                next: id.following(),
                                span,
                                layer,
                                lead,
                                trail,
                                links: *links,
                                field_len,
                            },
                        );
                    }
                }
                if layer == Layer::Description {
                    passage.descriptions.extend(versions.0.iter().map(|&span| (span, text.into())));
                }
            }
            passages.push(passage);
        }
    }
}

fn rough(len: usize) -> u32 {
    FINE.value(FINE.step(len as u32))
}
