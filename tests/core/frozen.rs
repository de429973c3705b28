//! Files that a release wrote still give their answers. See `tests/frozen/README.md`.

use std::fs;
use std::path::{Path, PathBuf};

use revfind::{Engine, ErrorCode, Index, Memory, Scope};
use serde_json::{Value, json};

use crate::model::Folder;

fn frozen(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen/1").join(name)
}

fn open(name: &str, memory: Memory) -> Index {
    let mut folder = Folder { head: fs::read(frozen(name)).unwrap(), ..Folder::default() };
    for entry in fs::read_dir(frozen("split")).unwrap().map(Result::unwrap) {
        folder.parts.insert(entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap());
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
}

#[test]
fn every_engine_and_the_split_index_give_their_answers() {
    let answers = serde_json::from_slice(&fs::read(frozen("answers.json")).unwrap()).unwrap();
    for memory in [Memory::Fast, Memory::Compact] {
        for engine in Engine::ALL.iter().filter(|engine| !matches!(engine, Engine::Parse | Engine::DeBruijn))
        {
            let index = open(&format!("{}.revfind", engine.name()), memory);
            assert_eq!((index.info().engine, index.info().format), (engine.name(), 1));
            check(&index, &answers);
        }
        check(&open("split/index.revfind", memory), &answers);
    }
}

#[test]
fn the_raw_file_gives_its_bytes() {
    assert_eq!(
        open("raw.revfind", Memory::Fast).bytes("bytes", None).unwrap(),
        fs::read(frozen("raw.bin")).unwrap()
    );
}

#[test]
fn a_tiny_file_with_a_huge_text_is_answered_or_refused() {
    let (index, scope) = (open("huge.revfind", Memory::Fast), Scope::default());
    assert_eq!(index.count("AA", scope).unwrap(), (1 << 28) - 1);
    assert_eq!(index.locate("aa", scope, 5, 1).unwrap().hits[0].start, 5);
    assert_eq!(index.search("aaa", scope, 0, 1).unwrap().total, 1);
    assert_eq!(index.offsets(b"a").unwrap_err().code(), ErrorCode::Limit);
    assert_eq!(index.search(&"a".repeat(300), scope, 0, 1).unwrap_err().code(), ErrorCode::Limit);
}
