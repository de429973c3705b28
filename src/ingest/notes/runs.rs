//! Sets in which each member holds for some runs of versions.
//!
//! What a page says mostly outlasts its revisions, so such a set grows with the changes in a history
//! and not with its length.

/// The indices of a first and a last version.
pub(super) type Span = (u32, u32);

pub(super) fn overlap(a: Span, b: Span) -> Option<Span> {
    Some((a.0.max(b.0), a.1.min(b.1))).filter(|(first, last)| first <= last)
}

/// Cuts `span` into the pieces that `runs` cover, each with its value, and those between them. The runs
/// are in order of their first versions. Where they overlap, the earlier one wins.
pub(super) fn cut<T>(span: Span, runs: impl Iterator<Item = (T, Span)>) -> Vec<(Option<T>, Span)> {
    let (mut pieces, mut next) = (Vec::new(), span.0);
    for (value, run) in runs {
        let Some(shared) = overlap((next, span.1), run) else { continue };
        pieces.extend((next < shared.0).then(|| (None, (next, shared.0 - 1))));
        pieces.push((Some(value), shared));
        next = shared.1 + 1;
    }
    pieces.extend((next <= span.1).then_some((None, (next, span.1))));
    pieces
}

/// How many of `spans` hold each version, as runs in order. Versions that none holds are left out.
pub(super) fn depths(spans: impl Iterator<Item = Span>) -> Vec<(u32, Span)> {
    let mut steps: Vec<(u32, i32)> = spans.flat_map(|(first, last)| [(first, 1), (last + 1, -1)]).collect();
    steps.sort_unstable();
    let (mut runs, mut depth) = (Vec::new(), 0);
    for pair in steps.windows(2) {
        depth += pair[0].1;
        if depth > 0 && pair[0].0 < pair[1].0 {
            runs.push((depth as u32, (pair[0].0, pair[1].0 - 1)));
        }
    }
    runs
}

pub(in crate::ingest) struct Runs<T> {
    items: Vec<(T, Span)>,
    /// How many there were after the last merge.
    merged: usize,
}

impl<T> Default for Runs<T> {
    fn default() -> Self {
        Self { items: Vec::new(), merged: 0 }
    }
}

impl<T: Ord> Runs<T> {
    /// Fewer than this are not worth merging early.
    const FEW: usize = 1 << 12;

    pub(in crate::ingest) fn add(&mut self, member: T, span: Span) {
        self.items.push((member, span));
        if self.items.len() > 2 * self.merged + Self::FEW {
            self.merge();
        }
    }

    fn merge(&mut self) {
        // The stable sort makes use of what is in order already.
        self.items.sort();
        self.items.dedup_by(|(member, span), (kept, kept_span)| {
            let joins = member == kept && span.0 <= kept_span.1 + 1;
            if joins {
                kept_span.1 = kept_span.1.max(span.1);
            }
            joins
        });
        self.merged = self.items.len();
    }

    /// The members in order, each once for every longest run of it.
    pub(in crate::ingest) fn finish(mut self) -> Vec<(T, Span)> {
        self.merge();
        self.items
    }
}

/// The part of a sorted list that has this key.
pub(super) fn with_key<T, K: Ord>(items: &[T], key: K, key_of: impl Fn(&T) -> K) -> &[T] {
    let from = &items[items.partition_point(|item| key_of(item) < key)..];
    &from[..from.partition_point(|item| key_of(item) == key)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_merge_and_are_counted() {
        let mut runs = Runs::default();
        (0..100_000).for_each(|version| runs.add('a', (version, version)));
        assert!(runs.items.len() < 5000);
        [(5, 6), (0, 1), (1, 3)].into_iter().for_each(|span| runs.add('b', span));
        assert_eq!(runs.finish(), [('a', (0, 99_999)), ('b', (0, 3)), ('b', (5, 6))]);
        assert_eq!(
            depths([(0, 2), (2, 3), (7, 7)].into_iter()),
            [(1, (0, 1)), (2, (2, 2)), (1, (3, 3)), (1, (7, 7))]
        );
        let pieces = cut((1, 6), [('a', (0, 2)), ('b', (2, 2)), ('c', (4, 5))].into_iter());
        assert_eq!(pieces, [(Some('a'), (1, 2)), (None, (3, 3)), (Some('c'), (4, 5)), (None, (6, 6))]);
    }
}
