//! The pages that are ranked against each other: those of one version in one language.

use alloc::vec::Vec;

use super::matches::{Match, Matches};
use crate::language::Language;
use crate::lazy::Lazy;
use crate::lazy::pages::shown_version;
use crate::lazy::stored::Head;
use crate::ordinal::VersionId;
use crate::query::search::probe::Quality;
use crate::query::search::rank::Size;
use crate::query::search::{Filter, excludes};

pub(super) struct Edition<'h> {
    pub(super) language: Language<'h>,
    /// For each page of the index that it has, the version to look at.
    pub(super) versions: Vec<Option<VersionId>>,
    pub(super) size: Size,
}

impl<'h> Edition<'h> {
    /// One for each language that `filter` leaves. Without a `version`, they have the removed pages too,
    /// each as it last was. With a `page`, they have only that.
    pub(super) fn all(
        head: &'h Head,
        version: Option<VersionId>,
        only: Option<usize>,
        filter: Filter,
    ) -> Vec<Self> {
        let mut editions: Vec<Self> = Vec::new();
        for page in only.map_or(0..head.pages.len(), |page| page..page + 1) {
            let line = &head.pages[page];
            let Some(version) = shown_version(&line.classes, version, head.latest) else { continue };
            let Some(language) = head.class_of(page, version).map(|class| head.language_of(class)) else {
                continue;
            };
            if excludes(filter, language) {
                continue;
            }
            let index = editions.iter().position(|own| own.language == language).unwrap_or_else(|| {
                editions.push(Self {
                    language,
                    versions: alloc::vec![None; head.pages.len()],
                    size: Size::default(),
                });
                editions.len() - 1
            });
            let Self { versions, size, .. } = &mut editions[index];
            versions[page] = Some(version);
            size.pages += 1;
            size.sections += line.passages.len() + 1;
            size.len += line.len as f32;
        }
        editions
    }

    /// Visits the quality of the best of `matches` in each page whose title or text has one.
    pub(super) fn each_best(&self, lazy: &Lazy, matches: &Matches, visit: &mut dyn FnMut(Quality)) {
        let mut best = alloc::vec![Quality::default(); self.versions.len()];
        for Match { posting, quality, .. } in &matches.list {
            let page = lazy.head.page_of(posting.id.passage());
            if posting.layer.holds(false)
                && self.versions[page].is_some_and(|version| posting.span.has(version))
            {
                best[page] = best[page].max(*quality);
            }
        }
        best.into_iter().filter(|&best| best > Quality::default()).for_each(visit);
    }
}
