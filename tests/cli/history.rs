//! The questions that people ask of a history: why something changed, what changed, and where a shape of text is.

use serde_json::{Value, json};

use crate::git::Repository;
use crate::sandbox::{Sandbox, column};

fn field(sandbox: &Sandbox, name: &str) -> Value {
    json!(column(&sandbox.json(&["info", "index"])["versionList"], name))
}

/// Commits a new text with `message`, and gives the commit's full name.
fn commit(repository: &Repository, text: &str, message: &str) -> String {
    repository.commit(&[("a.txt", text)]);
    repository.git(&["commit", "--amend", "--allow-empty-message", "--cleanup=verbatim", "-m", message]);
    repository.git(&["rev-parse", "HEAD"])
}

#[test]
fn messages_and_links_are_stored_only_when_asked_for() {
    let repository = Repository::new();
    let sandbox = &repository.sandbox;
    let long = "é".repeat(3000);
    let messages = ["Light the kiln\r\nand wait\n\nSigned-off-by: Test", "", "\ncommit <b>\x1b[2J", &long];
    let commits: Vec<_> =
        (0..).zip(messages).map(|(at, own)| commit(&repository, &"kiln ".repeat(at + 1), own)).collect();
    sandbox.ok(&["build", "--git", "repo", "-o", "index"]);
    assert_eq!(
        [field(sandbox, "message"), field(sandbox, "commitUrl")],
        [(); 2].map(|()| json!([null, null, null, null]))
    );

    let template = "https://example.test/{commit}?again={commit}";
    sandbox.ok(&["build", "--git", "repo", "-o", "index", "--messages", "--commit-url", template]);
    assert_eq!(
        field(sandbox, "message"),
        json!(["Light the kiln", null, "commit <b>\x1b[2J", "é".repeat(2048)])
    );
    let links: Vec<_> = commits.iter().map(|commit| template.replace("{commit}", commit)).collect();
    assert_eq!(field(sandbox, "commitUrl"), json!(links));
    let out = sandbox.ok(&["history", "index", "kiln"]).out;
    assert!(
        out.contains("came     1  Light the kiln\n") && out.contains("(was 2)  commit <b>\\x1b[2J\n"),
        "{out}"
    );
}

#[test]
fn a_tag_has_its_own_message_or_else_its_commits() {
    let repository = Repository::new();
    let first = commit(&repository, "one", "The first commit");
    repository.git(&["tag", "v1"]);
    let second = commit(&repository, "two", "The second commit");
    repository.git(&["tag", "v2", "-m", "Release two\nwith more\n\nand more"]);
    let words = ["--tags", "--messages", "--commit-url", "https://example.test/{commit}"];
    repository.sandbox.ok(&[&["build", "--git", "repo", "-o", "index"][..], &words].concat());
    assert_eq!(field(&repository.sandbox, "message"), json!(["The first commit", "Release two"]));
    let links = [first, second].map(|commit| format!("https://example.test/{commit}"));
    assert_eq!(field(&repository.sandbox, "commitUrl"), json!(links));
}

#[test]
fn a_link_that_is_unsafe_or_has_no_commit_is_refused() {
    let repository = Repository::new();
    repository.commit(&[("a.txt", "one")]);
    for (template, cause) in [
        ("javascript:alert('{commit}')", "does not start with https://"),
        ("https://example.test/commit/", "has no {commit}"),
        ("https://example.test/\n{commit}", "white space"),
    ] {
        repository
            .sandbox
            .refuses(&["build", "--git", "repo", "-o", "index", "--commit-url", template], cause);
    }
    repository.sandbox.refuses(&["build", "repo", "-o", "index", "--messages"], "only a git history");
}

#[test]
fn a_commit_is_named_by_any_start_of_its_hash_that_no_other_has() {
    let sandbox = Sandbox::new(&[("one/a.txt", "One."), ("two/a.txt", "Two.")]);
    sandbox.ok(&["build", "abcd01234567=one", "abcd89abcdef=two", "20240101=one", "-o", "index"]);
    for name in ["abcd8", "abcd89abcdef", "abcd89abcdef0123", &format!("abcd89abcdef{}", "0".repeat(28))] {
        assert_eq!(sandbox.ok(&["show", "index", "a.txt", "--at", name]).out, "Two.", "{name}");
    }
    for name in ["abc", "abcd", "abcd9", "2024"] {
        sandbox.refuses(&["show", "index", "a.txt", "--at", name], "there is no version");
    }
}

#[test]
fn changes_prints_a_line_for_each_page() {
    let sandbox = Sandbox::indexed(&[
        ("1.0/a.txt", "One."),
        ("1.0/gone.txt", "This goes."),
        ("1.0/old.txt", "This moves."),
        ("2.0/a.txt", "Two."),
        ("2.0/b\x1b.txt", "This comes."),
        ("2.0/new.txt", "This moves."),
    ]);
    let lines = "changed  a.txt\nadded    b\\x1b.txt\nremoved  gone.txt\nmoved    new.txt (from old.txt)\n";
    assert_eq!(sandbox.ok(&["changes", "index", "1.0", "latest"]).out, lines);
    let back = sandbox.json(&["changes", "index", "2.0", "1.0"]);
    assert_eq!(back[0], json!({ "path": "a.txt", "change": "changed" }));
    assert_eq!(back[3], json!({ "path": "old.txt", "change": "moved", "from": "new.txt" }));
    assert_eq!(sandbox.run(&["changes", "index", "1.0", "1.0"]).status, Some(1));
    sandbox.refuses(&["changes", "index", "1.0", "3.0"], "there is no version \"3.0\"");
}

#[test]
fn count_locate_and_history_take_a_regular_expression() {
    let sandbox = Sandbox::indexed(&[("1.0/a.txt", "Cone 6\ncone 10"), ("2.0/a.txt", "Cone six")]);
    assert_eq!(sandbox.json(&["count", "index", "--regex", r"^cone \d+$"]), 2);
    assert_eq!(sandbox.json(&["count", "index", r"^cone \d+$"]), 0);
    assert_eq!(sandbox.json(&["history", "index", "--regex", "--exact", r"C\w+"]), json!([1, 1]));
    assert_eq!(sandbox.ok(&["locate", "index", "--regex", r"\d\d"]).out, "a.txt:2:6: [1.0] cone 10\n");
    sandbox.refuses(
        &["locate", "index", "--regex", "--json", "cone ["],
        "character 6: unclosed character class",
    );
}
