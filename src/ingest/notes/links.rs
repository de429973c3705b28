//! What links call each page and section.
//!
//! A link may be read long before its target, so both are kept until the last page is in: as numbers
//! and hashes, and once for each run of versions.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use xxhash_rust::xxh3::xxh3_64;

use super::PageId;
use super::directory::{self, Directory};
use super::names::{Name, Names};
use super::runs::{Runs, Span, cut, depths, with_key};
use super::wording::{self, Echo};
use crate::build::Draft;
use crate::collection::NoteKind;
use crate::ingest::plan::Content;
use crate::ingest::read::Facts;
use crate::limits::NAME_BYTES;

/// The most texts that a version keeps for one target. Further ones are rare, and mostly variants.
const MOST_TEXTS: usize = 8;

/// All index pages count as this one page, since a site may print its index both whole and by letter.
const INDEX: PageId = PageId(u32::MAX);

/// The hash of an id.
type Fragment = u64;

fn fragment(id: &str) -> Fragment {
    xxh3_64(id.as_bytes())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    to: PageId,
    fragment: Fragment,
    text: Name,
    from: PageId,
}

/// Where a fragment leads. The empty one leads to the top, which is named by the title.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Target {
    page: PageId,
    fragment: Fragment,
    anchor: Name,
    echo: Echo,
}

#[derive(Default)]
pub(super) struct Links {
    links: Runs<Link>,
    targets: Runs<Target>,
    names: Names,
}

impl Links {
    /// Takes one content of `page`. `title` is `None` if it was skipped, so that no link leads to it.
    pub(super) fn add(
        &mut self,
        directory: &Directory,
        (page, content): (PageId, &Content),
        title: Option<&str>,
        facts: &Facts,
    ) {
        // A browser goes to the first element with an id, but a heading's anchor is its own.
        let anchors = facts.sections.iter().map(|section| &*section.anchor).zip(0..);
        let ids = facts.ids.iter().map(|(id, section)| (&**id, *section));
        let sections: HashMap<&str, usize> = ids.rev().chain(anchors).collect();
        if let Some(title) = title {
            self.add_targets((page, content), title, facts, &sections);
        }

        let links = facts.links.iter().map(|link| (&link.href, &link.text, Some(link)));
        let terms = facts.terms.iter().map(|term| (&term.href, &term.text, None));
        let (mut pages, mut texts) = (HashMap::new(), HashMap::new());
        for (href, text, link) in links.chain(terms) {
            let Some((path, id)) = directory::split(href) else { continue };
            let useful = || wording::useful(text, link.is_none()).map(|text| self.names.of(&text));
            let Some(text) = *texts.entry((text, link.is_none())).or_insert_with(useful) else { continue };
            let found: &Vec<_> = pages.entry(path).or_insert_with_key(|path| {
                let resolved = content.placements.iter().flat_map(|at| match &**path {
                    "" => vec![(page, (at.first, at.last))],
                    _ => directory.resolve(content, at, path),
                });
                resolved.collect()
            });
            let leads_elsewhere = link.is_none_or(|link| {
                link.is_in_prose && sections.get(&*id).is_some_and(|&section| Some(section) != link.section)
            });
            let from = if link.is_some() { page } else { INDEX };
            for &(to, span) in found.iter().filter(|(to, _)| *to != page || leads_elsewhere) {
                self.links.add(Link { to, fragment: fragment(&id), text, from }, span);
            }
        }
    }

    fn add_targets(
        &mut self,
        (page, content): (PageId, &Content),
        title: &str,
        facts: &Facts,
        sections: &HashMap<&str, usize>,
    ) {
        let named: Vec<_> = (facts.sections.iter())
            .map(|section| {
                let is_stored = section.anchor.len() <= NAME_BYTES;
                is_stored.then(|| (self.names.of(&section.anchor), Echo::of(&section.heading)))
            })
            .collect();
        let inner = sections.iter().filter_map(|(&id, &section)| Some((id, named[section]?)));
        for (id, (anchor, echo)) in inner.chain([("", (Name::default(), Echo::of(title)))]) {
            for at in &content.placements {
                self.targets.add(Target { page, fragment: fragment(id), anchor, echo }, (at.first, at.last));
            }
        }
    }

    pub(super) fn finish(self) -> Resolver {
        Resolver { links: self.links.finish(), targets: self.targets.finish(), names: self.names }
    }
}

/// [`Links`] with all pages in.
pub(super) struct Resolver {
    links: Vec<(Link, Span)>,
    targets: Vec<(Target, Span)>,
    names: Names,
}

impl Resolver {
    pub(super) fn notes(&self, page: PageId, notes: &mut Vec<Draft>) {
        let calls = self.calls(page);
        for calls in calls.chunk_by(|(a, _), (b, _)| a.0 == b.0) {
            let key = self.names.get(calls[0].0.0);
            notes.extend(self.commonest(calls).into_iter().map(|((text, number), versions)| Draft {
                kind: NoteKind::Link,
                key: key.into(),
                text: text.into(),
                number,
                versions,
            }));
        }
    }

    /// The anchor, text and source of each link to `page`.
    fn calls(&self, page: PageId) -> Vec<((Name, Name, PageId), Span)> {
        let targets = with_key(&self.targets, page, |(target, _)| target.page);
        let targets_of = |fragment| {
            let mut found = with_key(targets, fragment, |(target, _)| target.fragment).to_vec();
            found.sort_by_key(|&(_, span)| span);
            found
        };
        let tops = targets_of(fragment(""));
        let mut calls = Runs::default();
        let links = with_key(&self.links, page, |(link, _)| link.to);
        for alike in links.chunk_by(|(a, _), (b, _)| (a.fragment, a.text) == (b.fragment, b.text)) {
            let Link { fragment, text, .. } = alike[0].0;
            let stored = |targets: &[(Target, Span)]| -> Vec<_> {
                let stored = targets.iter().map(|&(Target { anchor, echo, .. }, span)| {
                    let repeats = echo.is_repeated_by(self.names.get(text), self.names.get(anchor));
                    ((anchor, if repeats { Name::default() } else { text }), span)
                });
                stored.collect()
            };
            let (inner, mut top) = (stored(&targets_of(fragment)), None);
            for &(link, span) in alike {
                for (found, piece) in cut(span, inner.iter().copied()) {
                    let pieces = match found {
                        Some(_) => vec![(found, piece)],
                        None => cut(piece, top.get_or_insert_with(|| stored(&tops)).iter().copied()),
                    };
                    for (found, piece) in pieces {
                        found
                            .into_iter()
                            .for_each(|(anchor, text)| calls.add((anchor, text, link.from), piece));
                    }
                }
            }
        }
        calls.finish()
    }

    /// In each version, the texts that most pages use for one target, with the bit length of that number.
    fn commonest(&self, calls: &[((Name, Name, PageId), Span)]) -> Vec<((&str, u32), Span)> {
        // At each version where something changes, the texts that go and those that come.
        let mut changes: BTreeMap<u32, Vec<_>> = BTreeMap::new();
        for alike in calls.chunk_by(|(a, _), (b, _)| a.1 == b.1) {
            let text = self.names.get(alike[0].0.1);
            for (pages, (first, last)) in depths(alike.iter().map(|&(_, span)| span)) {
                let rank = (Reverse(pages), text.len(), text);
                changes.entry(first).or_default().push((rank, true));
                changes.entry(last + 1).or_default().push((rank, false));
            }
        }
        let (mut kept, mut present) = (Runs::default(), std::collections::BTreeSet::new());
        for ((&first, changes), next) in changes.iter().zip(changes.keys().skip(1)) {
            for &(rank, comes) in changes {
                _ = if comes { present.insert(rank) } else { present.remove(&rank) };
            }
            for &(Reverse(pages), _, text) in present.iter().take(MOST_TEXTS) {
                kept.add((text, pages.ilog2() + 1), (first, next - 1));
            }
        }
        kept.finish()
    }
}
