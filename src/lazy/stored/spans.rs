//! Runs of versions, sets of them, and values that change from version to version.

use alloc::vec::Vec;

use super::Packet;
use crate::error::{Result, ensure};
use crate::ordinal::VersionId;
use crate::wire::Channel;

/// Consecutive versions, of which there is at least one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub(crate) first: VersionId,
    pub(crate) last: VersionId,
}

impl Span {
    #[inline(always)]
    pub(crate) fn has(self, version: VersionId) -> bool {
        self.first <= version && version <= self.last
    }

    /// The versions that are in both, if any are.
    pub(crate) fn intersect(self, other: Self) -> Option<Self> {
        let (first, last) = (self.first.max(other.first), self.last.min(other.last));
        (first <= last).then_some(Self { first, last })
    }

    /// Its versions from `first` on, if it has any.
    pub(crate) fn from(self, first: VersionId) -> Option<Self> {
        self.intersect(Self { first, ..self })
    }

    /// How many contexts [`Span::code`] takes.
    pub(super) const CONTEXTS: usize = 3;

    /// It starts at `least` or later. With one version, nothing is stored.
    pub(super) fn code(
        &mut self,
        packet: &mut Packet<impl Channel>,
        context: usize,
        least: u32,
    ) -> Result<()> {
        let newest = packet.newest.0;
        let first = if least == newest { least } else { packet.after(context, self.first.0, least) };
        let mut last = newest;
        if first < newest {
            let len = if self.last.0 == newest { 0 } else { self.last.0.wrapping_sub(first).wrapping_add(1) };
            if let Some(more) = packet.number(context + 1 + usize::from(first == 0), len).checked_sub(1) {
                last = first.saturating_add(more);
            }
        }
        *self = Self { first: VersionId(first), last: VersionId(last) };
        ensure(least <= first && first <= last && last <= newest, "a span of versions is unsound")
    }
}

/// A set of versions, as spans that ascend and do not touch.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Versions(pub(crate) Vec<Span>);

impl Versions {
    pub(crate) fn has(&self, version: VersionId) -> bool {
        self.0.iter().any(|span| span.has(version))
    }

    pub(crate) fn add(&mut self, mut span: Span) {
        let index = self.0.partition_point(|own| own.last + 1 < span.first);
        while let Some(&own) = self.0.get(index).filter(|own| own.first <= span.last + 1) {
            if own.first <= span.first && span.last <= own.last {
                return;
            }
            span = Span { first: span.first.min(own.first), last: span.last.max(own.last) };
            self.0.remove(index);
        }
        self.0.insert(index, span);
    }

    /// The versions that are in both.
    pub(crate) fn intersect(&self, other: &Self) -> Self {
        let mut both = Self::default();
        for span in &self.0 {
            for common in other.0.iter().filter_map(|own| own.intersect(*span)) {
                both.0.push(common);
            }
        }
        both
    }
}

/// A value for each of some spans, which ascend and do not overlap.
#[derive(Clone, Default)]
pub(crate) struct Versioned<T>(pub(crate) Vec<(Span, T)>);

impl<T: Default> Versioned<T> {
    pub(crate) fn at(&self, version: VersionId) -> Option<&T> {
        self.0.iter().find(|(span, _)| span.has(version)).map(|(_, value)| value)
    }

    /// Gives `span`, which is later than all before, a value.
    #[cfg(feature = "build")]
    pub(crate) fn push(&mut self, span: Span, value: T)
    where
        T: PartialEq,
    {
        match self.0.last_mut() {
            Some((last, same)) if last.last + 1 == span.first && *same == value => last.last = span.last,
            _ => self.0.push((span, value)),
        }
    }

    /// How many contexts [`Versioned::code`] takes, besides those of the values.
    pub(super) const CONTEXTS: usize = 1 + 2 * Span::CONTEXTS;

    pub(super) fn code<C: Channel>(
        &mut self,
        packet: &mut Packet<C>,
        context: usize,
        value: &mut dyn FnMut(&mut Packet<C>, &mut T) -> Result<()>,
    ) -> Result<()> {
        let mut least = 0;
        for (span, own) in packet.list(context, &mut self.0)? {
            span.code(packet, context + 1 + if least == 0 { 0 } else { Span::CONTEXTS }, least)?;
            least = span.last.0 + 1;
            value(packet, own)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_set_of_versions_agrees_with_a_mask() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut some = || {
            let (mut set, mut mask) = (Versions::default(), 0u32);
            for _ in 0..random.usize(..6) {
                let (first, more) = (random.u32(..20), random.u32(..5));
                set.add(Span { first: VersionId(first), last: VersionId(first + more) });
                mask |= ((2 << more) - 1) << first;
            }
            (set, mask)
        };
        for _ in 0..2000 {
            let ((a, in_a), (b, in_b)) = (some(), some());
            for (set, mask) in [(a.intersect(&b), in_a & in_b), (a, in_a)] {
                assert!((0..32).all(|version| set.has(VersionId(version)) == (mask >> version & 1 == 1)));
                assert!(set.0.windows(2).all(|pair| pair[0].last + 1 < pair[1].first));
            }
        }
    }
}
