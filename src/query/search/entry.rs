//! API entries: headings whose anchor or page tells what they define.
//!
//! An entry's anchor usually spells its qualified name, as `pottery.Kiln.ignite` or `method.ignite`.
//! That is all the evidence used, so it serves any generator and any index, however old.

use super::edition::Field;
use super::letters::{Boundary, boundary};
use super::probe::Probe;
use super::term::{Role, Term};
use crate::collection::Stretch;
use crate::query::Corpus;
use crate::query::pattern::Pattern;

/// How surely a heading defines a name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Definition {
    None,
    /// The name is all of its anchor and all of its text, as it is of many a heading in prose.
    Unqualified,
    /// The anchor ends with it, and is a longer name or stands for a longer signature.
    Qualified,
    /// And spells it just as it was typed.
    AsTyped,
    /// And has no owner before it, as a built-in function has none.
    Global,
}

/// Whether the heading `field`, which holds `term`, defines it.
pub(super) fn definition(term: &Term, stretch: &Stretch, field: &Field) -> Definition {
    let corpus = term.probes[0].matcher.corpus;
    let heading = &corpus.collection.headings_of(stretch)[field.section as usize - 1];
    // Overloads are told apart by their parameters, their arity or a number.
    let anchor = match corpus.collection.strings.get(heading.anchor).as_bytes() {
        [own @ .., b')'] => &own[..own.iter().position(|&byte| byte == b'(').unwrap_or(0)],
        [own @ .., b'/' | b'-', b'0'..=b'9'] | own => own,
    };
    let is_separator = |byte: &u8| matches!(byte, b'.' | b':');
    let starts_name = |start: usize| start == 0 || is_separator(&anchor[start - 1]);
    let ends_anchor = |probe: &Probe| {
        let (pattern, last) = (&probe.matcher.pattern, probe.typed.as_bytes().last());
        last.zip(anchor.last()).is_some_and(|(own, other)| own.eq_ignore_ascii_case(other))
            && (0..anchor.len())
                .rev()
                .any(|start| starts_name(start) && pattern.match_at(anchor, start) == Some(anchor.len()))
            && probe.owner.as_ref().is_none_or(|owner| is_member(corpus, stretch, heading.start, owner))
    };
    let is_spelled = |probe: &Probe| {
        probe.owner.is_none()
            && anchor.strip_suffix(probe.typed.as_bytes()).is_some_and(|before| starts_name(before.len()))
    };
    if term.role == Role::Function || !term.probes.iter().any(|probe| probe.is_name() && ends_anchor(probe)) {
        Definition::None
    } else if !anchor.iter().any(is_separator) && field.len as usize <= anchor.len() {
        Definition::Unqualified
    } else if term.probes.iter().any(is_spelled) {
        if anchor == term.bare.as_bytes() && !anchor.iter().any(is_separator) {
            Definition::Global
        } else {
            Definition::AsTyped
        }
    } else {
        Definition::Qualified
    }
}

/// Whether `offset` of a page lies in a heading whose anchor, or else whose page's title, names `owner`.
pub(super) fn is_member(corpus: &Corpus, stretch: &Stretch, offset: u32, owner: &Pattern) -> bool {
    let collection = &corpus.collection;
    let headings = collection.headings_of(stretch);
    let above = headings[..headings.partition_point(|heading| heading.start <= offset)].last();
    let names_owner = |text: &str| {
        let text = text.as_bytes();
        let is_edge = |at: usize| boundary(text, at, &corpus.folds) > Boundary::None;
        (0..text.len())
            .any(|start| owner.match_at(text, start).is_some_and(|end| is_edge(start) && is_edge(end)))
    };
    above.is_some_and(|heading| {
        offset < heading.end
            && (names_owner(collection.strings.get(heading.anchor))
                || names_owner(collection.title_of(stretch)))
    })
}
