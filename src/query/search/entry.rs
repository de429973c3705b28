//! API entries: headings whose anchor or page tells what they define.
//!
//! An entry's anchor usually spells its qualified name, as `pottery.Kiln.ignite` or `method.ignite`.
//! That is all the evidence used, so it serves any generator and any index, however old.

use super::probe::Probe;
use super::term::{Role, Term};

/// How surely a heading defines a name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Definition {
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

/// What is known of a heading besides its text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry<'e> {
    pub(crate) anchor: &'e [u8],
    /// Its page's.
    pub(crate) title: &'e [u8],
}

/// The name that `anchor` spells. Overloads are told apart by their parameters, their arity or a number.
pub(crate) fn name_in(anchor: &[u8]) -> &[u8] {
    match anchor {
        [own @ .., b')'] => &own[..own.iter().position(|&byte| byte == b'(').unwrap_or(0)],
        [own @ .., b'/' | b'-', b'0'..=b'9'] | own => own,
    }
}

impl Entry<'_> {
    /// Whether the heading, which holds `term` and has `len` bytes, defines it.
    pub(crate) fn definition(self, term: &Term, len: u32) -> Definition {
        let anchor = name_in(self.anchor);
        let is_separator = |byte: &u8| matches!(byte, b'.' | b':');
        let starts_name = |start: usize| start == 0 || is_separator(&anchor[start - 1]);
        let ends_anchor = |probe: &Probe| {
            let (pattern, last) = (&probe.pattern, probe.typed.as_bytes().last());
            last.zip(anchor.last()).is_some_and(|(own, other)| own.eq_ignore_ascii_case(other))
                && (0..anchor.len())
                    .rev()
                    .any(|start| starts_name(start) && pattern.match_at(anchor, start) == Some(anchor.len()))
                && probe.owner.as_ref().is_none_or(|owner| self.is_member(owner))
        };
        let is_spelled = |probe: &Probe| {
            probe.owner.is_none()
                && anchor.strip_suffix(probe.typed.as_bytes()).is_some_and(|before| starts_name(before.len()))
        };
        if term.role == Role::Function
            || !term.probes.iter().any(|probe| probe.is_name() && ends_anchor(probe))
        {
            Definition::None
        } else if !anchor.iter().any(is_separator) && len as usize <= anchor.len() {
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

    /// Whether its anchor, or else its page's title, names `owner`.
    pub(crate) fn is_member(self, owner: &Probe) -> bool {
        owner.is_in(self.anchor) || owner.is_in(self.title)
    }
}
