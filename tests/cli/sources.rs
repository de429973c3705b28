//! `build` on folders and raw files, and the account that it gives.

use serde_json::json;

use crate::sandbox::{PROGRAM, Sandbox, column, noise};

#[test]
fn the_summary_says_what_was_detected_and_skipped() {
    let sandbox = Sandbox::new(&[
        ("site/1.0/a.txt", "one"),
        ("site/2.0/a.txt", "one"),
        ("site/2.0/b.dat", "\0\x01\x02\0\0"),
    ]);
    sandbox.write("site/2.0/old.txt", b"la cr\xe8me br\xfbl\xe9e du caf\xe9");
    let ran = sandbox.ok(&["build", "site", "-o", "index"]);
    let lines: Vec<_> = ran.err.lines().collect();
    assert!(lines[0].starts_with("Detected: ") && lines[0].contains("2.0"), "{ran:?}");
    assert_eq!(lines[1], "Skipped 1 (binary): 2.0/b.dat");
    assert!(lines[2].starts_with("Note: 2.0/old.txt: "), "{ran:?}");
    assert!(
        lines[3].starts_with("Indexed 2 versions, 2 pages, 2 revisions: 33 B of text (30 B distinct)"),
        "{ran:?}"
    );
    assert_eq!((lines.len(), &*ran.out), (4, ""));

    let account = sandbox.json(&["build", "site", "-o", "index"]);
    assert_eq!(account["skipped"], json!([{ "file": "2.0/b.dat", "reason": "binary" }]));
    assert_eq!(account["indexBytes"], sandbox.read("index").len());
    assert_eq!(sandbox.ok(&["build", "site", "-o", "index", "--quiet"]).err, "");
}

#[test]
fn named_versions_keep_their_order_and_lead_their_urls() {
    let sandbox = Sandbox::new(&[("x/a.txt", "plum"), ("y=z/a.txt", "pear"), ("w/a.txt", "plum")]);
    sandbox.ok(&["build", "9=x", "2=y=z", "new one=w", "-o", "index", "--base-url", "/docs/"]);
    assert_eq!(sandbox.versions(), ["9", "2", "new one"]);
    let pages = &sandbox.json(&["search", "index", "plum"])["pages"];
    assert_eq!(column(pages, "url"), ["/docs/new%20one/a.txt"]);
    assert_eq!(pages[0]["versions"], json!([[0, 0], [2, 2]]));
    assert_eq!(sandbox.json(&["build", "y=z", "-o", "index"])["pages"], 1);
    let longer_than_a_file_name = "v".repeat(300);
    sandbox.ok(&["build", &format!("{longer_than_a_file_name}=x"), "-o", "index"]);
    assert_eq!(sandbox.versions(), [longer_than_a_file_name]);
}

#[test]
fn each_flag_reaches_the_readers() {
    let page = "<title>T</title><main>main <b>bold</b></main><aside>aside <i>note</i></aside>";
    let sandbox =
        Sandbox::new(&[("site/1.0/a.html", page), ("site/2.0/a.html", page), ("outside.html", "<p>far")]);
    sandbox.write("site/2.0/b.html", b"<p>\xe4\xee\xec");
    sandbox.link("site/2.0/c.html", "../../outside.html");
    let count = |flags: &[&str], pattern| {
        sandbox.ok(&[&["build", "site", "-o", "index"], flags].concat());
        sandbox.json(&["count", "index", pattern])
    };
    assert_eq!([count(&[], "bold"), count(&[], "aside"), count(&[], "far")], [1, 0, 0]);
    assert_eq!(count(&["--no-versions"], "bold"), 2);
    assert_eq!(count(&["--selector", "aside"], "note"), 1);
    assert_eq!(count(&["--ignore", "b"], "bold"), 0);
    assert_eq!(count(&["--as", "text"], "<b>"), 1);
    assert_eq!(count(&["--exclude", "a.*"], "bold"), 0);
    assert_eq!(count(&["--include", "b.*"], "bold"), 0);
    assert_eq!(count(&["--encoding", "windows-1251"], "дом"), 1);
    assert_eq!(count(&["--follow-symlinks"], "far"), 1);
    assert_eq!(count(&["--skip", "7"], "bold"), 1);
    assert_eq!(sandbox.json(&["info", "index"])["skip"], 7);
}

#[test]
fn a_raw_file_comes_back_byte_for_byte() {
    let bytes: Vec<u8> = (0..=255).chain(*b"cafe\xcc\x81\r\n").chain((0..=255).rev()).collect();
    let sandbox = Sandbox::new(&[("text", "cafe\u{301} caf\u{e9}")]);
    sandbox.write("data/all.bin", &bytes);
    sandbox.ok(&["build", "--raw", "data/all.bin", "-o", "index"]);
    assert_eq!(sandbox.program(PROGRAM, &["show", "index", "all.bin"]).output().unwrap().stdout, bytes);
    sandbox.ok(&["build", "--raw", "text", "-o", "index"]);
    assert_eq!(sandbox.json(&["locate", "index", "cafe\u{301}", "--exact"])["hits"][0]["start"], 0);
}

#[test]
fn text_that_does_not_repeat_is_called_a_poor_fit() {
    let sandbox = Sandbox::new(&[
        ("noise/a.txt", &noise(1, 1 << 20)),
        ("echo/a.txt", &noise(1, 1 << 10).repeat(1 << 10)),
    ]);
    assert!(sandbox.ok(&["build", "noise", "-o", "index"]).err.contains("poor fit"));
    assert!(!sandbox.ok(&["build", "echo", "-o", "index"]).err.contains("poor fit"));
}

#[test]
fn bad_sources_are_refused_and_leave_nothing() {
    let sandbox =
        Sandbox::new(&[("pictures/a.png", "x"), ("blobs/a.dat", "\0\x01\x02\0\0"), ("site/a.txt", "text")]);
    let refusals: [(&[&str], &str); 14] = [
        (&["nowhere"], "nowhere does not exist"),
        (&["1=site", "2=nowhere"], "nowhere"),
        (&["--raw", "nowhere"], "nowhere does not exist"),
        (&["--raw", "site"], "takes a file"),
        (&["site/a.txt"], "--raw"),
        (&["pictures"], "no file to index in pictures; skipped 1 (binary)"),
        (&["blobs"], "no file to index in blobs; skipped 1 (binary)"),
        (&["site", "pictures"], "NAME=DIR"),
        (&["1=site", "1=site"], "two versions"),
        (&["site", "--tags", "v*"], "--tags"),
        (&["site", "--engine", "fast"], "sparse"),
        (&["site", "--engine", "parse", "--skip", "8"], "skip is for the sparse engine"),
        (&["site", "--include", "[a"], "[a"),
        (&["site", "--skip", "0"], "skip"),
    ];
    for (words, cause) in refusals {
        sandbox.refuses(&[&["build", "-o", "new/folder/index"], words].concat(), cause);
    }
    assert_eq!(sandbox.list(""), ["blobs", "pictures", "site"]);
}

#[test]
fn the_build_says_where_the_default_gave_way_to_the_sparse_engine() {
    let sandbox = Sandbox::new(&[("site/b.txt", "Sand the oak.")]);
    let mut random = fastrand::Rng::with_seed(1);
    let genome: String = (0..5000).map(|_| ['A', 'C', 'G', 'T'][random.usize(..4)]).collect();
    sandbox.write("site/a.txt", genome.repeat(80));
    let engine = || sandbox.json(&["info", "index"])["engine"].clone();

    let said = sandbox.ok(&["build", "site", "-o", "index"]).err;
    assert!(said.contains("the sparse engine was used for this text"), "{said}");
    assert_eq!(engine(), "sparse");

    let said = sandbox.ok(&["build", "site", "--part-size", "400001", "-o", "index"]).err;
    assert!(said.contains("for 1 of the 2 parts"), "{said}");
    assert_eq!(sandbox.ok(&["count", "index", "OAK"]).out, "1\n");
    sandbox.ok(&["verify", "index"]);

    let account = sandbox.json(&["build", "site", "--engine", "parse", "-o", "index"]);
    assert_eq!((&account["adaptedParts"], engine()), (&json!(0), json!("parse")));
}
