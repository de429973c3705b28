//! `build --onto` and `--drop`, held to a build from all the files.

use std::path::Path;

use revfind::{Index, Memory, Refinements, Scope};
use serde_json::{Value, json};

use crate::git::Repository;
use crate::sandbox::{Sandbox, column, noise};

/// All that an index answers about its versions and pages, and some searches that go by its notes.
fn answers(sandbox: &Sandbox, file: &str) -> Value {
    let index = Index::open(sandbox.read(file), Memory::Fast).unwrap();
    let mut loose = Refinements::default();
    loose.loose = true;
    let of_version = |version: &str| {
        let (pages, scope) =
            (index.pages(Some(version)).unwrap(), Scope { version: Some(version), ..Scope::default() });
        let texts: Vec<_> = pages.iter().map(|page| index.text(&page.path, Some(version)).unwrap()).collect();
        let revisions: Vec<_> = pages.iter().map(|page| index.revisions(&page.path).unwrap()).collect();
        let searches = ["kiln", "glaze", "cone", "pottery", "lump", "firing schedule", "e"]
            .map(|query| index.search_with(query, scope, loose, 0, 20).unwrap());
        json!({ "pages": pages, "texts": texts, "revisions": revisions, "searches": searches })
    };
    let names = index.versions().iter().map(|version| &*version.name).chain(["all"]);
    let each: Vec<_> = names.map(of_version).collect();
    json!({ "versions": index.versions(), "latest": index.latest(), "filters": index.filters(), "each": each })
}

/// Writes a version of a small site, whose pages, links and labels come and go with `seed`.
fn write_version(sandbox: &Sandbox, folder: &str, seed: u64) {
    let random = &mut fastrand::Rng::with_seed(seed);
    for path in ["index.html", "a/index.html", "a/é b.html", "changelog.html", "z.html"] {
        let mut pick = |words: [&'static str; 2]| words[random.usize(..2)];
        let page = format!(
            "<html lang={}><title>{path}</title><meta name=keywords content={}><main data-revfind-filter=kind:{} \
             data-revfind-weight={}><h1>{path}</h1><p>The {} is hot. See <a href={}z.html#part>{}</a>.</p>\
             <h2 id={}>Part</h2><p>A kiln.</p></main>",
            pick(["en", "de"]),
            pick(["pottery", "lump"]),
            pick(["api", "guide"]),
            pick(["1", "3"]),
            pick(["kiln", "glaze"]),
            if path.contains('/') { "../" } else { "" },
            pick(["firing schedule", "cone"]),
            pick(["part", "other"]),
        );
        if path == "z.html" || random.u8(..4) > 0 {
            sandbox.write(&format!("{folder}/{path}"), page);
        }
    }
}

#[test]
fn adding_replacing_and_dropping_answer_as_a_full_build_does() {
    for (seed, urls) in [(0, "file"), (10, "folder"), (20, "bare")] {
        let sandbox = Sandbox::new(&[]);
        // The third is the first again, so a text comes back.
        for (folder, own) in [("a", 0), ("b", 1), ("c", 0), ("d", 2), ("e", 3)] {
            write_version(&sandbox, folder, seed + own);
        }
        let build = |words: &[&str]| sandbox.ok(&[&["build", "--urls", urls], words].concat());
        build(&["1=a", "-o", "index", "--base-url", "https://example.test/a b"]);
        for (step, all) in [
            (&["2 β=b"][..], &["1=a", "2 β=b"][..]),
            (&["3=c", "4=c"], &["1=a", "2 β=b", "3=c", "4=c"]),
            (&["5=e", "3=d"], &["1=a", "2 β=b", "3=d", "4=c", "5=e"]),
            (&["--drop", "3", "--drop", "1"], &["2 β=b", "4=c", "5=e"]),
            (&["6=a", "2 β=c", "--drop", "5"], &["2 β=c", "4=c", "6=a"]),
        ] {
            build(&[&["--onto", "index", "-o", "index"], step].concat());
            build(&[&["-o", "full", "--base-url", "https://example.test/a b"], all].concat());
            assert_eq!(answers(&sandbox, "index"), answers(&sandbox, "full"), "seed {seed}, {step:?}");
        }
    }
}

#[test]
fn a_history_goes_on_from_a_shallow_clone() {
    let repository = Repository::new();
    let sandbox = &repository.sandbox;
    let build = |words: &[&str]| {
        sandbox
            .ok(&[&["build", "--messages", "--commit-url", "https://example.test/{commit}"], words].concat())
    };
    repository.commit(&[("a.md", "# Kiln\n\nOne."), ("b.md", "A glaze.")]);
    repository.commit(&[("a.md", "# Kiln\n\nTwo.")]);
    build(&["--git", "repo", "-o", "index"]);
    repository.commit(&[("unread.png", "\0\x01\0")]);
    assert_eq!(sandbox.shell("git clone --quiet --depth 1 \"file://$PWD/repo\" idle").status, Some(0));
    let said = build(&["--onto", "index", "--git", "idle", "-o", "index"]).err;
    assert!(said.contains("it changes no page") && !said.contains("unshallow"), "{said}");
    repository.commit(&[("c.md", "A cone.")]);
    assert_eq!(sandbox.shell("git clone --quiet --depth 1 \"file://$PWD/repo\" shallow").status, Some(0));
    build(&["--git", "repo", "-o", "full"]);
    for source in ["shallow", "repo"] {
        build(&["--onto", "index", "--git", source, "-o", "index"]);
        assert_eq!(answers(sandbox, "index"), answers(sandbox, "full"), "{source}");
    }
}

#[test]
fn every_index_of_format_1_is_carried_over() {
    let frozen = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen/1");
    let sandbox = Sandbox::new(&[("new/added.txt", "Only here.")]);
    sandbox.link("frozen", frozen.to_str().unwrap());
    let expected = answers(&sandbox, "frozen/sparse.revfind");
    for old in ["sparse.revfind", "cdawg.revfind", "split"] {
        sandbox.ok(&["build", "--onto", &format!("frozen/{old}"), "99=new", "-o", "index"]);
        assert_eq!(sandbox.json(&["info", "index"])["format"], 2);
        assert_eq!(sandbox.ok(&["show", "index", "added.txt", "--at", "99"]).out, "Only here.");
        sandbox.ok(&["build", "--onto", "index", "--drop", "99", "-o", "index"]);
        assert_eq!(answers(&sandbox, "index"), expected, "{old}");
    }
    sandbox.refuses(&["build", "--onto", "frozen/raw.revfind", "99=new", "-o", "index"], "one raw file");
}

#[test]
fn an_alias_goes_to_the_source_that_names_it() {
    let manifest = |name: &str| json!([{ "version": name, "aliases": ["latest"] }]).to_string();
    let sandbox = Sandbox::indexed(&[("versions.json", &manifest("1.0")), ("1.0/a.html", "<p>One.")]);
    sandbox.write("next/versions.json", manifest("2.0"));
    sandbox.write("next/2.0/a.html", "<p>Two.");
    let aliases = || json!(column(&sandbox.json(&["info", "index"])["versionList"], "aliases"));
    let said = sandbox.ok(&["build", "--onto", "index", "1.0=site/1.0", "1.5=next/2.0", "-o", "index"]).err;
    assert!(said.contains("1.0: it stays the latest, by its alias latest"), "{said}");
    assert_eq!(aliases(), json!([["latest"], []]));
    sandbox.ok(&["build", "--onto", "index", "next", "-o", "index"]);
    assert_eq!(aliases(), json!([[], [], ["latest"]]));
    sandbox.ok(&["build", "--onto", "index", "--drop", "latest", "-o", "index"]);
    assert_eq!(sandbox.versions(), ["1.0", "1.5"]);
}

#[test]
fn a_manifest_moves_the_aliases_of_versions_that_the_source_lacks() {
    let entry = |name: &str, aliases: &[&str]| json!({ "version": name, "aliases": aliases });
    let manifest = json!([entry("2.0", &["dev"]), entry("1.0", &["latest"])]).to_string();
    let sandbox = Sandbox::indexed(&[
        ("versions.json", &manifest),
        ("1.0/a.html", "<p>One."),
        ("2.0/a.html", "<p>Two."),
    ]);
    let manifest = json!([entry("3.0", &["dev"]), entry("2.0", &["latest"]), entry("1.0", &[])]).to_string();
    for folder in ["site", "next"] {
        sandbox.write(&format!("{folder}/versions.json"), &manifest);
        sandbox.write(&format!("{folder}/3.0/a.html"), "<p>Three.");
    }
    let said = sandbox.ok(&["build", "--onto", "index", "next", "-o", "index"]).err;
    sandbox.ok(&["build", "site", "-o", "full"]);
    assert_eq!(answers(&sandbox, "index"), answers(&sandbox, "full"));
    assert!(!said.contains("Note"), "{said}");
}

#[test]
fn a_lone_release_is_named_by_its_tag() {
    let page = |tag: &str, text: &str| format!("<meta name=docsearch:version content={tag}><p>{text}");
    let sandbox =
        Sandbox::indexed(&[("docs/a.html", &page("2.0", "Two.")), ("docs/1.0/a.html", &page("1.0", "One."))]);
    sandbox.write("again/docs/a.html", page("2.0", "Mended."));
    sandbox.ok(&["build", "--onto", "index", "again", "-o", "index"]);
    assert_eq!(sandbox.versions(), ["1.0", "2.0"]);
    assert_eq!(sandbox.ok(&["show", "index", "a.html"]).out.trim(), "Mended.");
    sandbox.write("next/docs/a.html", page("3.0", "Three."));
    let said = sandbox.ok(&["build", "--onto", "index", "next", "-o", "index"]).err;
    assert!(said.contains("2.0: its links now lead to the pages of 3.0"), "{said}");
}

#[test]
fn a_version_that_is_added_out_of_order_is_noted() {
    let sandbox = Sandbox::indexed(&[("1.0/a.txt", "One."), ("2.0/a.txt", "Two.")]);
    let said = |source| sandbox.ok(&["build", "--onto", "index", source, "-o", "other"]).err;
    assert!(said("1.5=site/1.0").contains("1.5: it was added after 2.0, and is now the latest"));
    assert!(!said("10.0=site/1.0").contains("Note") && !said("1.0=site/2.0").contains("Note"));
}

#[test]
fn a_split_index_is_built_onto_in_its_own_folder() {
    let sandbox =
        Sandbox::new(&[("a/1.txt", &noise(1, 9000)), ("a/2.txt", &noise(2, 9000)), ("b/2.txt", "Short.")]);
    sandbox.ok(&["build", "1=a", "--out-dir", "out", "--part-size", "5000"]);
    sandbox.ok(&["build", "--onto", "out", "2=b", "--out-dir", "out", "--part-size", "5000"]);
    sandbox.ok(&["verify", "out"]);
    assert_eq!(sandbox.ok(&["show", "out", "2.txt", "--at", "1"]).out, noise(2, 9000));
    assert_eq!(sandbox.ok(&["show", "out", "2.txt"]).out, "Short.");
}

#[test]
fn a_version_is_dropped_from_any_build() {
    let sandbox = Sandbox::indexed(&[("1.0/a.txt", "One."), ("2.0/a.txt", "Two."), ("3.0/a.txt", "One.")]);
    sandbox.ok(&["build", "site", "--drop", "2.0", "-o", "index"]);
    assert_eq!(sandbox.versions(), ["1.0", "3.0"]);
    assert_eq!(sandbox.json(&["info", "index"])["revisions"], 1);
}

#[test]
fn a_failure_leaves_the_earlier_index_whole() {
    let sandbox = Sandbox::indexed(&[("1.0/a.txt", &noise(1, 50_000)), ("2.0/a.txt", "Two.")]);
    sandbox.write("empty/.keep", "");
    sandbox.write("binary/a.txt", "\0\x01\x02\0\0");
    sandbox.write("cut", &sandbox.read("index")[..900]);
    let (before, files) = (sandbox.read("index"), sandbox.list(""));
    for (words, cause) in [
        (&["--onto", "index", "2.0=empty"][..], "there is no file to index"),
        (&["--onto", "index", "2.0=binary"], "there is no file to index"),
        (&["--onto", "index", "3.0=nowhere"], "nowhere"),
        (&["--onto", "index", "--drop", "9"], "no version \"9\" to drop; they go from 1.0 to 2.0"),
        (&["--onto", "index", "--drop", "latest"], "no version \"latest\" to drop"),
        (&["--onto", "index", "--drop", "1.0", "--drop", "2.0"], "every version would be dropped"),
        (&["--onto", "index", "3=site/2.0", "3=site/1.0"], "two versions are named"),
        (&["--onto", "index", "--raw", "cut"], "cannot be used with"),
        (&["--onto", "cut", "site"], "cut: the index is damaged"),
        (&["--onto", "nowhere", "site"], "nowhere does not exist"),
    ] {
        sandbox.refuses(&[&["build", "-o", "index"], words].concat(), cause);
    }
    let full_disk =
        sandbox.shell("trap '' XFSZ; ulimit -f 8; \"$0\" build --onto index 3.0=site/2.0 -o index");
    assert!(full_disk.status == Some(2) && full_disk.err.contains("cannot write"), "{full_disk:?}");
    assert!(sandbox.read("index") == before);
    assert_eq!(sandbox.list(""), files);
}
