//! The way in for the fuzz targets in `tests/fuzz`, compiled only by cargo-fuzz.
//!
//! Each function may be refused its input, but panics if what comes out breaks a promise that the
//! builder relies on.

use std::cell::RefCell;
use std::collections::BTreeSet;

use unicode_normalization::is_nfc;

use super::files::{Files, MemoryFiles};
use super::git::{self, Git, Selection};
use super::inject::{Layout, Verdict, with_box, without_box};
use super::read::{File, Outcome, ReadOptions, Reader, Template};
use super::report::Report;
use super::site::{self, SiteOptions, compare_versions};
use super::{Settings, Source, survey};
use crate::build::Document;
use crate::{Index, Memory, Result};

thread_local! {
    static READER: Reader = Reader::new(&ReadOptions::default()).unwrap();
}

/// Reads a file whose extension the first byte picks.
pub fn page(input: &[u8]) {
    let Some((&pick, bytes)) = input.split_first() else { return };
    let paths = ["a.html", "a.md", "a.mdx", "a.txt", "a.fa.gz", "a.ipynb"];
    let path = paths[usize::from(pick.wrapping_sub(b'0')) % paths.len()];
    if path == "a.html" {
        READER.with(|reader| by_template(reader, bytes));
    }
    match READER.with(|reader| reader.read_alone(path, bytes)) {
        Ok(Outcome::Page { document, .. }) => check(&document),
        Ok(Outcome::Records(records)) => {
            let mut names = BTreeSet::new();
            for (name, document) in &records {
                assert!(!name.is_empty() && names.insert(name));
                check(document);
            }
        }
        Ok(Outcome::Skipped(_)) => {}
        Err(error) => assert!(error.message().contains(path)),
    }
}

/// Learns a template from the pages between form feeds, and reads each by it.
fn by_template(reader: &Reader, bytes: &[u8]) {
    let pages = || bytes.split(|&byte| byte == 0x0c).take(8);
    let sketches: Vec<_> = pages().filter_map(|page| reader.sketch("a.html", "a.html", page)).collect();
    let template = Template::learn(&sketches.iter().collect::<Vec<_>>(), &[]);
    let file = File { path: "a.html", name: "a.html", template: Some(&template), is_kept: false };
    for page in pages() {
        if let Ok(Outcome::Page { document, .. }) = reader.read(file, page) {
            check(&document);
        }
    }
}

fn check(Document { text, title, headings }: &Document) {
    assert!(is_nfc(text) && !text.contains('\r'));
    assert!(title.as_ref().is_none_or(|title| is_nfc(title) && !title.is_empty()));
    let mut end = 0;
    for heading in headings {
        let words = &text[heading.range.clone()];
        assert!(heading.range.start >= end && words.is_empty() == words.trim().is_empty());
        end = heading.range.end;
    }
}

/// Detects the versions among `path=content` and `path->target` lines.
pub fn site(listing: &str) {
    let mut files = MemoryFiles::default();
    files.insert("private/key.txt", "key");
    let mut paths: Vec<String> = Vec::new();
    for line in listing.lines() {
        let file = line.split_once('=');
        let Some((path, rest)) = file.or_else(|| line.split_once("->")) else { continue };
        // As on a disk, names are plain, and nothing lies inside a file or link.
        let inside = format!("site/{path}/");
        let clashes = paths.iter().any(|other| other.starts_with(&inside) || inside.starts_with(other));
        if clashes || path.split('/').any(|name| matches!(name, "" | "." | "..")) {
            continue;
        }
        match file {
            Some(_) => files.insert(&inside, rest),
            None => files.link(inside.trim_end_matches('/'), rest),
        }
        paths.push(inside);
    }
    if paths.is_empty() {
        return;
    }
    let site = site::detect(&files, "site", &SiteOptions::default()).unwrap();

    assert!(!site.versions.is_empty());
    assert!(site.versions.is_sorted_by(|a, b| compare_versions(&a.name, &b.name).is_lt()));
    let mut names = BTreeSet::new();
    for version in &site.versions {
        assert!(
            version.aliases.iter().chain([&version.name]).all(|name| !name.is_empty() && names.insert(name))
        );
    }
    assert!(site.files.is_sorted_by(|a, b| (&a.path, a.version) < (&b.path, b.version)));
    for file in &site.files {
        assert!((file.version as usize) < site.versions.len() && !file.path.is_empty());
        assert_eq!(file.file, format!("site/{}", file.location));
        assert!(files.read(&file.file).is_ok() && files.real_path(&file.file).unwrap().starts_with("/site/"));
    }
}

/// A git that gives these answers in turn, whatever it is asked.
struct Scripted(RefCell<std::vec::IntoIter<Vec<u8>>>);

impl Git for Scripted {
    fn git(&self, _: &[&str], _: &[u8]) -> Result<std::result::Result<Vec<u8>, String>> {
        Ok(self.0.borrow_mut().next().ok_or_else(|| "fatal: no more answers".into()))
    }
}

/// Plans and reads a history. The first byte's lowest bit picks tags over commits, and the next adds messages.
pub fn git(input: &[u8]) {
    let Some((&pick, script)) = input.split_first() else { return };
    let with_zeros = |answer: &[u8]| answer.iter().map(|&byte| if byte == b'|' { 0 } else { byte }).collect();
    let answers: Vec<Vec<u8>> = script.split(|&byte| byte == b'~').map(with_zeros).collect();
    let git = Scripted(RefCell::new(answers.into_iter()));
    let selection = Selection::new(if pick % 2 == 1 { vec!["*".into()] } else { Vec::new() }, None);
    let (files, options) = (MemoryFiles::default(), SiteOptions::default());
    READER.with(|reader| {
        let wanted = git::Wanted::new(pick & 2 > 0, None).unwrap();
        let planned =
            git::plan(&git, &files, "/", (&selection, &wanted), &options, reader, &mut Report::default());
        let Ok(mut plan) = planned else { return };
        assert!(plan.contents.is_sorted_by_key(|content| (&content.path, content.placements[0].first)));
        if survey::learn_templates(&mut plan, reader, &|_, _, _| {}).is_err() {
            return;
        }
        for content in &plan.contents {
            let count = plan.versions.len() as u32;
            assert!(content.placements.iter().all(|at| at.first <= at.last && at.last < count));
            assert!(content.placements.is_sorted_by(|a, b| a.last < b.first));
            if plan
                .supply
                .load(&[content.bytes])
                .and_then(|bytes| reader.read_alone(&content.file, &bytes))
                .is_err()
            {
                return;
            }
        }
    });
}

/// Gives a page the search box, if it can take one.
pub fn inject(page: &[u8]) {
    let (files, page) = (MemoryFiles::default(), without_box(page).unwrap_or_else(|| page.into()));
    let layout = Layout { files: &files, site: ".", out: "revfind", base_url: None };
    if let Verdict::Boxed(boxed) = READER.with(|reader| with_box(reader, &layout, "a/b.html", &page)) {
        assert_eq!(without_box(&boxed), Some(page));
    }
}

/// Adds a version to `index`, whose text must not be so long that this takes all the time.
pub fn onto(index: Index) {
    let (mut files, mut file, info) = (MemoryFiles::default(), Vec::new(), index.info());
    files.insert("new/a.md", "# A\n\nNew.");
    let source = Source::Named(vec![("a new one".into(), "new".into())]);
    let settings = Settings { onto: Some(index), ..Settings::default() };
    if info.n < 1 << 16 && super::build(&files, source, settings, &mut file, &|_, _, _| {}).is_ok() {
        let built = Index::open(file, Memory::Fast).unwrap();
        assert!(built.verify().is_ok() && built.info().versions >= info.versions);
    }
}
