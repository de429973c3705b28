//! The commands that read an index: what they print and how they end.

use serde_json::json;

use crate::sandbox::{PROGRAM, Ran, Sandbox};

fn orchard() -> Sandbox {
    Sandbox::indexed(&[
        ("1.0/a.txt", "hay\n"),
        ("1.0/old.txt", "quince\n"),
        ("1.1/a.txt", "hay\n🦊 one Kiwi\n"),
        ("1.2/a.txt", "hay\n🦊 one Kiwi\n"),
        ("2.0/a.txt", "kiwi, kiwi\n"),
        ("3.0/a.txt", "run with --ci, -v or --exact\n"),
        ("3.0/b.md", "# Tools\n\n## Shears\n\nKeep the\nshears dry.\n"),
    ])
}

#[test]
fn the_status_is_greps() {
    let sandbox = orchard();
    for command in ["count", "locate", "history", "search"] {
        for json in [&[][..], &["--json"]] {
            let status = |pattern| sandbox.run(&[&[command, "index", pattern], json].concat()).status;
            assert_eq!(
                [status("shears"), status("zzzzz"), status("")],
                [Some(0), Some(1), Some(2)],
                "{command}"
            );
        }
    }
    assert_eq!(sandbox.run(&["count", "index", "zzzzz"]).out, "0\n");
    assert_eq!(sandbox.ok(&["--version"]).out, concat!("revfind ", env!("CARGO_PKG_VERSION"), "\n"));
    sandbox.refuses(&[], "Usage");
}

#[test]
fn count_prints_the_number_alone() {
    let sandbox = orchard();
    let count = |words: &[&str]| sandbox.ok(&[&["count", "index"], words].concat()).out;
    assert_eq!(count(&["kiwi"]), "3\n");
    assert_eq!(count(&["kiwi", "--exact"]), "2\n");
    assert_eq!(count(&["--at", "1.2", "kiwi"]), "1\n");
}

#[test]
fn a_pattern_may_begin_with_a_dash() {
    let sandbox = orchard();
    let forms: [&[&str]; 6] = [
        &["--ci"],
        &["--ci", "--exact"],
        &["--exact", "--ci"],
        &["-v"],
        &["--", "--exact"],
        &["--at", "3.0", "--", "--ci"],
    ];
    for words in forms {
        assert_eq!(sandbox.ok(&[&["count", "index"], words].concat()).out, "1\n", "{words:?}");
    }
    assert_eq!(sandbox.json(&["search", "index", "--ci", "run", "--at", "3.0"])["total"], 1);
    sandbox.refuses(&["count", "index", "kiwi", "--exat"], "--exat");
}

#[test]
fn locate_prints_a_line_for_each_occurrence() {
    let sandbox = orchard();
    let lines =
        "a.txt:2:7: [1.1..1.2] 🦊 one Kiwi\na.txt:1:1: [2.0] kiwi, kiwi\na.txt:1:7: [2.0] kiwi, kiwi\n";
    assert_eq!(sandbox.ok(&["locate", "index", "kiwi"]).out, lines);
    assert_eq!(sandbox.ok(&["locate", "index", "hay 🦊"]).out, "a.txt:1:1: [1.1..1.2] hay\\n🦊 one Kiwi\n");
    let second =
        json!({ "total": 3, "hits": [{ "path": "a.txt", "versions": [[3, 3]], "start": 0, "end": 4 }] });
    assert_eq!(sandbox.json(&["locate", "index", "kiwi", "--offset", "1", "--limit", "1"]), second);
    assert_eq!(sandbox.json(&["locate", "index", "kiwi", "--limit", "0"]), json!({ "total": 3, "hits": [] }));
}

#[test]
fn locate_clips_a_long_line() {
    let sandbox = Sandbox::indexed(&[("a.txt", &format!("{0}pin{0}", "é".repeat(5000)))]);
    assert_eq!(
        sandbox.ok(&["locate", "index", "pin"]).out,
        format!("a.txt:1:5001: …{0}pin{0}…\n", "é".repeat(100))
    );
}

#[test]
fn history_names_each_change() {
    let sandbox = orchard();
    let lines = "1.1  came     1\n2.0  changed  2 (was 1)\n3.0  went     0 (was 2)\n";
    assert_eq!(sandbox.ok(&["history", "index", "kiwi"]).out, lines);
    assert_eq!(sandbox.json(&["history", "index", "i", "--path", "old.txt"]), json!([1, 0, 0, 0, 0]));
}

#[test]
fn search_marks_matches_and_points_to_other_versions() {
    let sandbox = orchard();
    let plain = sandbox.ok(&["search", "index", "dry"]).out;
    assert!(
        plain.starts_with("Tools  b.md  [3.0]\n  Shears  3.0/b.md#shears\n") && !plain.contains('\x1b'),
        "{plain}"
    );
    assert!(
        sandbox.ok(&["search", "index", "dry", "--color", "always"]).out.contains("\x1b[1;31mdry\x1b[0m")
    );
    assert!(sandbox.ok(&["search", "index", "sheras"]).err.contains("results for \"shears\""));
    assert!(sandbox.run(&["search", "index", "quince"]).err.contains("--at all finds 1"));
}

#[test]
fn show_and_info_describe_what_went_in() {
    let sandbox = orchard();
    assert_eq!(sandbox.ok(&["show", "index", "a.txt", "--at", "2.0"]).out, "kiwi, kiwi\n");
    let info = sandbox.json(&["info", "index"]);
    let facts = ["engine", "bytes", "versions", "pages", "revisions", "latest"].map(|field| &info[field]);
    assert_eq!(json!(facts), json!(["parse", sandbox.read("index").len(), 5, 3, 6, "3.0"]));
    assert!(["n", "r", "z"].iter().all(|field| info[field].as_u64() > Some(0)));
    assert!(sandbox.ok(&["info", "index"]).out.contains("5: 1.0, 1.1, 1.2, 2.0, 3.0\n"));
    assert_eq!(sandbox.ok(&["verify", "index"]).out, "index: ok, 6 revisions checked\n");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let sandbox = orchard();
    sandbox.refuses(&["count", "nowhere", "x"], "nowhere does not exist");
    sandbox.refuses(&["count", "site", "x"], "no index in it");
    sandbox.refuses(&["count", "site/2.0/a.txt", "x"], "site/2.0/a.txt: ");
    sandbox.refuses(&["locate", "index", "x", "--json", "--at", "9.9"], "9.9");
    sandbox.refuses(&["show", "index", "old.txt"], "old.txt");
    sandbox.refuses(&["history", "index", "x", "--path", "none.txt"], "none.txt");
    let mut bytes = sandbox.read("index");
    let middle = bytes.len() / 2;
    sandbox.write("cut", &bytes[..middle]);
    bytes[middle] ^= 1;
    sandbox.write("flipped", bytes);
    sandbox.refuses(&["verify", "cut"], "damaged");
    sandbox.refuses(&["verify", "flipped"], "damaged");
}

#[test]
fn control_characters_are_spelled_out() {
    let trap = "\x1b]0;x\x07\u{9b}2J\x7f";
    let prose = "Some ordinary words, so that this is taken for text.\n".repeat(9);
    let (page, text) = (format!("p{trap}\n.txt"), format!("{prose}bait {trap} end"));
    let sandbox =
        Sandbox::new(&[(&format!("a/{page}"), &text), (&format!("a/{trap}.png"), ""), ("b/x.txt", "x")]);
    let name = format!("v{trap}");
    let runs: [&[&str]; 10] = [
        &["build", &format!("{name}=a"), "w=b", "-o", "index"],
        &["locate", "index", "bait"],
        &["locate", "index", "bait", "--json"],
        &["search", "index", "bait", "--at", "all"],
        &["search", "index", "bait", "--at", "all", "--json"],
        &["history", "index", "bait"],
        &["info", "index"],
        &["show", "index", &page, "--at", &name, "--json"],
        &["show", "index", &page],
        &["info", "index", trap],
    ];
    for words in runs {
        let Ran { out, err, .. } = sandbox.run(words);
        let said = out + &err;
        assert!(!said.contains(|c: char| c.is_control() && c != '\n'), "{words:?}: {said:?}");
        assert!(
            words.contains(&trap) || said.contains("\\x1b") || said.contains("\\u001b"),
            "{words:?}: {said:?}"
        );
    }
    assert_eq!(sandbox.ok(&["show", "index", &page, "--at", &name]).out, text);
}

#[test]
fn a_closed_pipe_ends_quietly_and_a_full_disk_does_not() {
    let sandbox = Sandbox::indexed(&[("a.txt", &"line of text\n".repeat(20_000))]);
    let ran = sandbox.shell(r#"{ "$0" locate index text; echo "status $?" >&2; } | head -n 1"#);
    assert_eq!((&*ran.out, &*ran.err), ("a.txt:1:9: line of text\n", "status 0\n"));
    if let Ok(full) = std::fs::File::options().write(true).open("/dev/full") {
        let ran: Ran =
            sandbox.program(PROGRAM, &["count", "index", "text"]).stdout(full).output().unwrap().into();
        assert!(ran.status == Some(2) && ran.err.contains("no space left"), "{ran:?}");
    }
}

#[test]
fn a_misspelt_flag_is_blamed_and_not_the_pattern_after_it() {
    let sandbox = Sandbox::indexed(&[("a.txt", "connect --exactt")]);
    for command in ["count", "locate", "history", "show"] {
        sandbox.refuses(&[command, "index", "--exactt", "connect"], "unexpected argument '--exactt'");
    }
    sandbox.refuses(&["count", "index", "connect", "more"], "unexpected argument 'more'");
    assert_eq!(sandbox.ok(&["count", "index", "--exactt"]).out, "1\n");
}
