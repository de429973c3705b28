//! API entries: headings whose anchor or page tells what they define.
//!
//! An entry's anchor usually spells its qualified name, as `pottery.Kiln.ignite` or `method.ignite`.
//! That is all the evidence used, so it serves any generator and any index, however old.

use super::letters::{Boundary, boundary};
use crate::collection::{Heading, Stretch};
use crate::query::Corpus;
use crate::query::pattern::Pattern;

/// How surely a heading defines a name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Definition {
    None,
    /// The name is all of its anchor, as it is of many a heading in prose.
    Unqualified,
    /// The anchor is a longer name that ends with it.
    Qualified,
    /// And spells it just as it was typed.
    AsTyped,
}

/// Whether `heading`, which holds `name`, defines it. The whole word was `typed`.
pub(super) fn definition(corpus: &Corpus, heading: &Heading, name: &Pattern, typed: &str) -> Definition {
    let anchor = corpus.collection.strings.get(heading.anchor).as_bytes();
    // Overloads are told apart by their parameters, their arity or a number.
    let anchor = anchor.split(|&byte| byte == b'(').next().unwrap_or_default();
    let anchor = match anchor {
        [own @ .., b'/' | b'-', b'0'..=b'9'] => own,
        _ => anchor,
    };
    let ends_anchor = |&start: &usize| name.match_at(anchor, start) == Some(anchor.len());
    let mut starts = (0..anchor.len()).rev().filter(|&at| at == 0 || matches!(anchor[at - 1], b'.' | b':'));
    match (starts.find(ends_anchor), anchor.strip_suffix(typed.as_bytes())) {
        (None, _) => Definition::None,
        _ if !anchor.iter().any(|byte| matches!(byte, b'.' | b':')) => Definition::Unqualified,
        (_, Some([] | [.., b'.' | b':'])) => Definition::AsTyped,
        _ => Definition::Qualified,
    }
}

/// Whether `offset` of a page lies in a heading whose anchor, or else whose page's title, names `owner`.
pub(super) fn is_member(corpus: &Corpus, stretch: &Stretch, offset: u32, owner: &Pattern) -> bool {
    let collection = &corpus.collection;
    let headings = collection.headings_of(stretch);
    let above = headings[..headings.partition_point(|heading| heading.start <= offset)].last();
    let names_owner = |text: &str| {
        let text = text.as_bytes();
        let is_edge = |at: usize| boundary(text, at, &corpus.folds) == Boundary::Word;
        (0..text.len())
            .any(|start| owner.match_at(text, start).is_some_and(|end| is_edge(start) && is_edge(end)))
    };
    above.is_some_and(|heading| {
        offset < heading.end
            && (names_owner(collection.strings.get(heading.anchor))
                || names_owner(collection.title_of(stretch)))
    })
}
