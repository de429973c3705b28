//! Cuts the passages that a result shows.

use alloc::vec::Vec;
use core::ops::Range;

use super::Snippet;
use super::rank::{Sighting, is_in_title};
use super::term::Terms;
use crate::collection::{Content, Heading, Stretch, StringId};
use crate::engine::utf16_len;
use crate::query::pattern::accents_len;
use crate::succinct::sort_keys;

const MOST_SNIPPETS: usize = 2;
/// Bytes shown before the match, few enough that it stays on a phone's first line or two.
const BEFORE: u32 = 48;
const AFTER: u32 = 140;
/// A longer match is shown by its start.
const LONGEST_MATCH: u32 = 1024;
/// How far a cut moves to reach white space.
const REACH: usize = 24;

/// One snippet around the best of `sightings`, and another if that leaves a word unshown. For a match
/// in the title, the first is the top of the page.
pub(super) fn snippets(
    terms: &Terms,
    stretch: &Stretch,
    sightings: &[Option<Sighting>],
    url: &str,
) -> Vec<Snippet> {
    let mut shown = alloc::vec![false; terms.list.len()];
    let mut snippets = Vec::new();
    if is_in_title(terms, stretch) {
        shown[..terms.first_word].fill(true);
        snippets.push(cut(terms, stretch, 0..0, url, &mut shown));
    }
    while snippets.len() < MOST_SNIPPETS {
        // The phrase comes first, and then the words from the rarest.
        let mut left = (0..).zip(sightings).filter_map(|(place, sighting)| Some((place, (*sighting)?)));
        let next = left.find(|&(place, _)| !shown[place]);
        let focus = match next {
            Some((place, sighting)) => {
                shown[place] = true;
                sighting.start..sighting.end.min(sighting.start + LONGEST_MATCH)
            }
            None if snippets.is_empty() => 0..0,
            None => break,
        };
        snippets.push(cut(terms, stretch, focus, url, &mut shown));
    }
    snippets
}

fn cut(terms: &Terms, stretch: &Stretch, focus: Range<u32>, url: &str, shown: &mut [bool]) -> Snippet {
    let corpus = terms.corpus;
    let headings = corpus.collection.headings_of(stretch);
    let above = &headings[..headings.partition_point(|heading| heading.start <= focus.start)];
    let section = above.last().map_or(0, |heading| heading.start);
    let from = focus.start.saturating_sub(BEFORE).max(section);
    let mut bytes = Vec::new();
    corpus.extract(stretch.revision, from..focus.end + AFTER + 1, &mut bytes);

    let offset = |position: u32| ((position - from) as usize).min(bytes.len());
    let (first, last) = (offset(focus.start), offset(focus.end));
    let is_raw = corpus.collection.content == Content::RawBytes;
    let starts_char = |&at: &usize| is_raw || bytes.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
    let is_space = |&at: &usize| bytes.get(at).is_some_and(u8::is_ascii_whitespace);
    // With no space near, a cut still keeps out of characters and of ASCII words.
    let is_cut = |at: &usize| starts_char(at) && !bytes[*at].is_ascii_alphanumeric() && bytes[*at] != b'_';
    let mut start = 0;
    if from > section {
        start = (0..first.min(REACH)).find(is_space).or_else(|| (0..first).find(is_cut)).unwrap_or(0);
        start = (start..first).find(starts_char).unwrap_or(first);
    }
    let mut end = bytes.len();
    if end > last + AFTER as usize {
        end = (end - REACH..end).rfind(is_space).or_else(|| (last..end).rfind(is_cut)).unwrap_or(end - 1);
        end = (last..=end).rfind(starts_char).unwrap_or(last);
    }
    let start = (start..first).find(|at| !is_space(at)).unwrap_or(first);
    let end = (last..end).rfind(|at| !is_space(at)).map_or(last, |at| at + 1);
    let text = &bytes[start..end];

    let mut keys = Vec::new();
    for (place, term) in terms.list.iter().enumerate().skip(terms.first_word) {
        let mut next = 0;
        while let Some(mut range) = term.matcher.pattern.find(text, next) {
            range.end += accents_len(&text[range.end..]);
            // Of two matches at one place, the longer sorts first.
            keys.push((range.start as u64) << 32 | u64::from(!(range.end as u32)));
            (next, shown[place]) = (range.end, true);
        }
    }
    if keys.is_empty() && first < last {
        keys.push(((first - start) as u64) << 32 | u64::from(!((end - start) as u32)));
    }
    sort_keys(&mut keys);
    let units = |len: u32| if is_raw { len } else { utf16_len(&text[..len as usize]) };
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    for key in keys {
        let range = (units((key >> 32) as u32), units(!(key as u32)));
        if ranges.last().is_none_or(|last| last.1 <= range.0) {
            ranges.push(range);
        }
    }

    let anchor = anchor_below(above);
    Snippet {
        text: corpus.decode(text.into()),
        ranges,
        heading: heading_below(above)
            .map(|place| corpus.decode(corpus.heading_texts(stretch)[place].clone())),
        url: corpus.collection.with_anchor(url, anchor),
    }
}

/// The anchor of the text that follows the last of `above`.
fn anchor_below(above: &[Heading]) -> StringId {
    let decides = |heading: &&Heading| heading.anchor != StringId::default() || heading.is_return();
    above.iter().rfind(decides).map(|heading| heading.anchor).unwrap_or_default()
}

/// The place of the heading that this text is shown under.
fn heading_below(above: &[Heading]) -> Option<usize> {
    let last = above.last()?;
    if !last.is_return() {
        return Some(above.len() - 1);
    }
    let opens_it = |heading: &Heading| heading.anchor == last.anchor && !heading.is_return();
    above.iter().position(opens_it).filter(|_| last.anchor != StringId::default())
}
