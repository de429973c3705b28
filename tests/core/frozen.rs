//! Files that a release wrote still give their answers. See `tests/frozen/README.md`.

use std::fs;
use std::path::{Path, PathBuf};

use revfind::lazy::Lazy;
use revfind::{ErrorCode, Index, Memory, Scope};
use serde_json::{Value, json};

use crate::model::{Folder, loose};

fn frozen(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen").join(name)
}

fn open(name: &str, memory: Memory) -> Index {
    let mut folder = Folder { head: fs::read(frozen(name)).unwrap(), ..Folder::default() };
    for entry in fs::read_dir(frozen(name).parent().unwrap()).unwrap().map(Result::unwrap) {
        folder.parts.extend(entry.file_name().into_string().ok().zip(fs::read(entry.path()).ok()));
    }
    folder.open(memory).unwrap()
}

fn check(index: &Index, answers: &Value) {
    index.verify().unwrap();
    assert_eq!(json!(index.versions()), answers["versions"]);
    assert_eq!(index.latest().name, answers["latest"]);
    let mut pages = Vec::new();
    for version in index.versions().iter().map(|version| version.name.as_str()) {
        for page in index.pages(Some(version)).unwrap() {
            let text = index.text(&page.path, Some(version)).unwrap();
            pages.push(json!({ "version": version, "path": page.path, "title": page.title, "url": page.url, "text": text }));
        }
    }
    assert_eq!(json!(pages), answers["pages"]);
    for query in answers["queries"].as_array().unwrap() {
        let (pattern, exact) = (query["pattern"].as_str().unwrap(), query["exact"] == true);
        assert_eq!(json!(index.history(pattern, exact, None).unwrap()), query["history"]);
        assert_eq!(
            json!(index.locate(pattern, Scope { exact, ..Scope::default() }, 0, 100).unwrap()),
            query["found"]
        );
    }
    let query = answers["section"]["query"].as_str().unwrap();
    let snippet = &index.search(query, Scope::default(), 0, 1).unwrap().pages[0].snippets[0];
    assert_eq!(json!({ "query": query, "heading": snippet.heading, "url": snippet.url }), answers["section"]);
    for note in answers["notes"].as_array().into_iter().flatten() {
        let pages = loose(index, note["query"].as_str().unwrap()).pages;
        let found: Vec<_> =
            pages.iter().map(|page| json!({ "path": page.path, "trail": page.trail })).collect();
        assert_eq!(json!(found), note["pages"]);
    }
    let filters = answers["filters"].as_object().into_iter().flatten();
    let pairs =
        filters.flat_map(|(key, values)| values.as_array().unwrap().iter().map(move |value| (key, value)));
    assert_eq!(json!(index.filters()), json!(pairs.collect::<Vec<_>>()));
}

fn answers(format: u32) -> Value {
    serde_json::from_slice(&fs::read(frozen(&format!("{format}/answers.json"))).unwrap()).unwrap()
}

#[test]
fn every_engine_and_the_split_index_give_their_answers() {
    let first = ["sparse", "light", "bidirectional", "full", "cdawg", "cdawg-succinct"];
    for (format, engines) in [(1, first.to_vec()), (2, [&first[..], &["parse", "debruijn"]].concat())] {
        for memory in [Memory::Fast, Memory::Compact] {
            for &engine in &engines {
                let index = open(&format!("{format}/{engine}.revfind"), memory);
                assert_eq!((index.info().engine, index.info().format), (engine, format));
                check(&index, &answers(format));
            }
            check(&open(&format!("{format}/split/index.revfind"), memory), &answers(format));
        }
    }
}

#[test]
fn the_lazy_form_gives_its_answers() {
    let answers = answers(2);
    check(&open("2/lazy/index.revfind", Memory::Fast), &answers);
    let read = |name: &str| fs::read(frozen("2/lazy").join(name)).unwrap();
    let mut lazy = Lazy::open(&read("index.revfind")).unwrap();
    lazy.files().iter().for_each(|file| lazy.supply(&file.name, &read(&file.name)).unwrap());
    assert_eq!(json!(lazy.versions()), answers["versions"]);
    for page in answers["pages"].as_array().unwrap() {
        let (path, version) = (page["path"].as_str().unwrap(), page["version"].as_str());
        let entry = lazy.pages(version).unwrap().into_iter().find(|entry| entry.path == path).unwrap();
        let text = lazy.text(path, version).unwrap();
        assert_eq!(
            json!({ "version": version, "path": path, "title": entry.title, "url": entry.url, "text": text }),
            *page
        );
    }
    for query in answers["queries"].as_array().unwrap() {
        let scope = Scope { exact: query["exact"] == true, ..Scope::default() };
        assert_eq!(
            json!(lazy.locate(query["pattern"].as_str().unwrap(), scope, 0, 100).unwrap()),
            query["found"]
        );
    }
}

#[test]
fn the_raw_files_give_their_bytes() {
    let bytes = fs::read(frozen("1/raw.bin")).unwrap();
    assert_eq!(open("1/raw.revfind", Memory::Fast).bytes("bytes", None).unwrap(), bytes);
    assert_eq!(open("2/raw.revfind", Memory::Fast).bytes("raw.bin", None).unwrap(), bytes);
    let punctuated = open("2/punctuated.revfind", Memory::Fast);
    assert_eq!((punctuated.verify(), punctuated.count(";", Scope::default())), (Ok(()), Ok(9000)));
}

#[test]
fn a_tiny_file_with_a_huge_text_is_answered_or_refused() {
    let (index, scope) = (open("1/huge.revfind", Memory::Fast), Scope::default());
    assert_eq!(index.count("AA", scope).unwrap(), (1 << 28) - 1);
    assert_eq!(index.locate("aa", scope, 5, 1).unwrap().hits[0].start, 5);
    assert_eq!(index.search("aaa", scope, 0, 1).unwrap().total, 1);
    assert_eq!(index.offsets(b"a").unwrap_err().code(), ErrorCode::Limit);
    assert_eq!(index.search(&"a".repeat(300), scope, 0, 1).unwrap_err().code(), ErrorCode::Limit);
}
