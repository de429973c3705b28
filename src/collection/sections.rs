//! What a page's headings say of the text that follows them.

use super::{Heading, StringId};

/// The section that a page opens with. A section's number is that of the headings up to its own.
pub(crate) fn top_section(headings: &[Heading]) -> u32 {
    u32::from(headings.first().is_some_and(|heading| heading.start == 0))
}

/// The anchor of the text that follows the last of `above`.
pub(crate) fn anchor_below(above: &[Heading]) -> StringId {
    let decides = |heading: &&Heading| heading.anchor != StringId::default() || heading.is_return();
    above.iter().rfind(decides).map(|heading| heading.anchor).unwrap_or_default()
}

/// The heading that this text is shown under.
pub(crate) fn heading_below(above: &[Heading]) -> Option<&Heading> {
    let last = above.last()?;
    if !last.is_return() {
        return Some(last);
    }
    let opens_it = |heading: &&Heading| heading.anchor == last.anchor && !heading.is_return();
    above.iter().find(opens_it).filter(|_| last.anchor != StringId::default())
}
