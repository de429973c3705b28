//! An index in both forms, and the comparisons of their answers.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use revfind::lazy::{self, Lazy, Sizes};
use revfind::{ErrorCode, Index, Memory, Page, Refinements, Result, Results, Scope};

pub struct Pair {
    pub whole: Index,
    pub lazy: Lazy,
    /// The index file, with the lazy head.
    pub file: Vec<u8>,
    pub files: BTreeMap<String, Vec<u8>>,
    /// How many queries the lazy form answered, and how many it left to the whole index.
    pub answered: usize,
    pub declined: usize,
    /// Set for text that is full of ignored characters and of letters that fold to several. The two forms
    /// find the characters to try in a typo in their own ways, which differ beside those.
    pub may_mend_otherwise: bool,
}

/// Sizes at which even a small collection has many files, and long sections.
pub fn small(random: &mut Rng) -> Sizes {
    Sizes {
        passage_tokens: [3, 16, 2048][random.usize(..3)],
        block_text: random.usize(50..2000),
        shard_bytes: [10, 100, 5000][random.usize(..3)],
    }
}

impl Pair {
    pub fn new(file: Vec<u8>, sizes: Sizes) -> Self {
        let open = |file: &[u8]| Index::open(file.into(), Memory::Fast).unwrap();
        let form = lazy::write(open(&file), &[], sizes, &|_, _| {}).unwrap().unwrap();
        let file = form.mark(&file).unwrap();
        let (whole, lazy) = (open(&file), Lazy::open(&file).unwrap());
        Self {
            whole,
            lazy,
            file,
            files: form.files.into_iter().collect(),
            answered: 0,
            declined: 0,
            may_mend_otherwise: false,
        }
    }

    /// Drops every file that has been supplied.
    pub fn forget(&mut self) {
        self.lazy = Lazy::open(&self.file).unwrap();
    }

    /// Asks until nothing is lacking. `None` if only the whole index can answer.
    pub fn ask<T>(&mut self, query: impl Fn(&Lazy) -> Result<T>) -> Option<Result<T>> {
        let mut supplied = BTreeSet::new();
        loop {
            match query(&self.lazy) {
                Err(error) if error.code() == ErrorCode::MissingPart => {}
                answer => {
                    self.answered += 1;
                    return Some(answer);
                }
            }
            let lacking = self.lazy.lacking();
            if lacking.is_empty() {
                self.declined += 1;
                return None;
            }
            assert!(lacking.iter().all(|file| !supplied.contains(&file.name)), "a file was asked for twice");
            for file in lacking {
                self.lazy.supply(&file.name, &self.files[&file.name]).unwrap();
                supplied.insert(file.name);
            }
        }
    }

    /// Requires the same answer, or the same error, from both.
    #[track_caller]
    pub fn same<T: PartialEq + std::fmt::Debug>(
        &mut self,
        about: &str,
        whole: impl Fn(&Index) -> Result<T>,
        lazy: impl Fn(&Lazy) -> Result<T>,
    ) {
        if let Some(answer) = self.ask(lazy) {
            assert_eq!(answer, whole(&self.whole), "{about}");
        }
    }

    pub fn same_catalogue(&mut self, about: &str) {
        assert_eq!(self.lazy.info().unwrap(), self.whole.info(), "{about}");
        assert_eq!((self.lazy.versions(), self.lazy.latest()), (self.whole.versions(), self.whole.latest()));
        assert_eq!(self.lazy.filters(), self.whole.filters());
        let names: Vec<String> = self.whole.versions().iter().map(|version| version.name.clone()).collect();
        let paths: Vec<String> =
            self.whole.pages(Some("all")).unwrap().into_iter().map(|page| page.path).collect();
        for version in names.iter().map(|name| Some(name.as_str())).chain([None, Some("all"), Some("none")]) {
            self.same(about, |whole| whole.pages(version), |lazy| lazy.pages(version));
            for path in paths.iter().map(String::as_str).chain(["absent"]) {
                self.same(about, |whole| whole.text(path, version), |lazy| lazy.text(path, version));
                self.same(about, |whole| whole.revisions(path), |lazy| lazy.revisions(path));
            }
        }
    }

    pub fn same_hits(&mut self, about: &str, pattern: &str, scope: Scope, random: &mut Rng) {
        let about = &format!("{about}: {pattern:?} in {scope:?}");
        let (offset, limit) =
            if random.bool() { (0, usize::MAX) } else { (random.usize(..6), random.usize(..6)) };
        self.same(about, |whole| whole.count(pattern, scope), |lazy| lazy.count(pattern, scope));
        self.same(
            about,
            |whole| whole.history(pattern, scope.exact, scope.path),
            |lazy| lazy.history(pattern, scope.exact, scope.path),
        );
        self.same(
            about,
            |whole| whole.locate(pattern, scope, offset, limit),
            |lazy| lazy.locate(pattern, scope, offset, limit),
        );
    }

    /// Requires the same pages in the end, and that a list which grows keeps its order. Gives them.
    pub fn same_pages(
        &mut self,
        about: &str,
        query: &str,
        scope: Scope,
        refinements: Refinements,
    ) -> Option<Results> {
        let about = &format!("{about}: {query:?} in {scope:?}, {refinements:?}");
        let search = |wanted: std::ops::Range<usize>, quick| {
            move |lazy: &Lazy| lazy.search(query, scope, refinements, wanted.clone(), quick)
        };
        let (first, early) = (self.ask(search(0..5, true)), self.ask(search(1..3, false)));
        let (all, whole) = match (
            self.ask(search(0..usize::MAX, false))?,
            self.whole.search_with(query, scope, refinements, 0, usize::MAX),
        ) {
            (Ok(all), Ok(whole)) => (all, whole),
            (lazy, whole) => {
                assert_eq!(lazy, whole, "{about}");
                return None;
            }
        };
        if self.may_mend_otherwise && all.corrected != whole.corrected {
            return None;
        }
        let paths =
            |results: &Results| results.pages.iter().map(|page| page.path.clone()).collect::<Vec<_>>();
        assert_eq!(
            (&all.corrected, all.total as usize, all.more),
            (&whole.corrected, all.pages.len(), false),
            "{about}"
        );
        for (part, offset) in [(first, 0), (early, 1)] {
            let Some(part) = part.map(Result::unwrap) else { continue };
            assert!(paths(&all)[offset.min(all.pages.len())..].starts_with(&paths(&part)), "{about}");
            assert_eq!(
                (part.pages.is_empty(), &part.corrected),
                (all.pages.len() <= offset, &all.corrected),
                "{about}"
            );
            assert!(part.total == all.total || part.more && part.total < all.total, "{about}");
        }
        let surplus =
            |a: &Results, b: &Results| a.pages.iter().find(|page| !paths(b).contains(&page.path)).cloned();
        assert_eq!(
            (surplus(&all, &whole), surplus(&whole, &all), all.total),
            (None, None, whole.total),
            "{about}"
        );
        for page in &all.pages {
            self.same_page(about, page, whole.pages.iter().find(|own| own.path == page.path).unwrap(), scope);
        }
        Some(all)
    }

    fn same_page(&self, about: &str, page: &Page, whole: &Page, scope: Scope) {
        assert!(whole.missing.iter().all(|word| page.missing.contains(word)), "{about}: {page:?}");
        assert_eq!(page.missing.is_empty(), whole.missing.is_empty(), "{about}: {page:?}");
        if page.missing.is_empty() {
            assert_eq!(page.versions, whole.versions, "{about}: {page:?}");
        }
        // Of all versions, it may show an older one in which a word matches better.
        if scope.version != Some("all") || page.version == whole.version {
            assert_eq!(
                (&page.version, &page.url, &page.title, &page.trail),
                (&whole.version, &whole.url, &whole.title, &whole.trail),
                "{about}"
            );
        }
        let text = self.whole.text(&page.path, Some(&page.version)).unwrap();
        assert!((1..=3).contains(&page.snippets.len()), "{about}");
        for snippet in &page.snippets {
            assert!(
                text.contains(&snippet.text) && snippet.url.starts_with(&page.url),
                "{about}: {snippet:?}"
            );
            assert!(snippet.heading.iter().all(|heading| text.contains(heading)), "{about}: {snippet:?}");
        }
    }
}
