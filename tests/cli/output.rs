//! What `build` and `export` put on the disk, and what a failure leaves there.

use crate::sandbox::{Sandbox, noise};

const FOLDER: [&str; 7] = [
    "index.revfind",
    "revfind-box.wasm",
    "revfind-engines.wasm",
    "revfind-regex.wasm.gz",
    "revfind-worker.js",
    "revfind.js",
    "revfind.wasm",
];

fn lines(folder: &str, more: &str) -> String {
    format!(
        "<script type=\"module\" src=\"{folder}/revfind.js\"></script>\n\
         <revfind-box src=\"{folder}/index.revfind\"{more}></revfind-box>\n"
    )
}

#[test]
fn a_site_gets_its_box_and_the_lines_to_paste() {
    let sandbox = Sandbox::new(&[("site/a.txt", "text")]);
    assert_eq!(sandbox.ok(&["build", "site"]).out, lines("/revfind", ""));
    assert_eq!(sandbox.list("site/revfind"), FOLDER);
    let first = sandbox.read("site/revfind/index.revfind");
    sandbox.ok(&["build", "site/"]);
    assert_eq!(sandbox.read("site/revfind/index.revfind"), first);
    assert_eq!(sandbox.ok(&["count", "site", "text"]).out, "1\n");

    let pasted = |words: &[&str]| sandbox.ok(&[&["build"], words].concat()).out;
    assert_eq!(pasted(&["site", "--out-dir", "site/a b/find"]), lines("/a%20b/find", " base=\"/\""));
    assert_eq!(pasted(&["site", "--base-url", "/docs/"]), lines("/docs/revfind", ""));
    assert_eq!(pasted(&["site", "--out-dir", "public/find"]), lines("/find", ""));
    assert_eq!(pasted(&["1=site"]), lines("/revfind", ""));
    assert_eq!(sandbox.list("revfind"), FOLDER);
}

#[test]
fn a_failed_or_killed_build_leaves_the_earlier_output_whole() {
    let sandbox =
        Sandbox::new(&[("small/a.txt", "text"), ("large/a.txt", &noise(1, 50_000)), ("bad/a.fa.gz", "")]);
    sandbox.write("bad/a.fa.gz", b"\x1f\x8b\x08 cut short");
    for (flags, names) in [("-o out/index.revfind", &FOLDER[..1]), ("--out-dir out", &FOLDER)] {
        let build =
            |before: &str, site: &str| sandbox.shell(&format!(r#"{before}; exec "$0" build {site} {flags}"#));
        assert_eq!(build("true", "small").status, Some(0));
        let earlier = sandbox.read("out/index.revfind");

        assert_eq!(build("true", "bad").status, Some(2));
        // Past the limit on a file's size, a write fails as on a full disk, or else kills the process.
        let full = build("trap '' XFSZ; ulimit -f 8", "large");
        assert!(full.status == Some(2) && full.err.contains("index.revfind: file too large"), "{full:?}");
        assert_eq!(sandbox.list("out"), names);
        assert_eq!(build("ulimit -c 0; ulimit -f 8", "large").status, None);
        assert_eq!(sandbox.read("out/index.revfind"), earlier);

        assert!(sandbox.list("out").len() > names.len());
        assert_eq!(build("true", "large").status, Some(0));
        assert_eq!(sandbox.list("out"), names);
    }
}

#[test]
fn the_parts_of_the_earlier_index_stay_for_one_more_build() {
    let sandbox = Sandbox::new(&[("site/a.txt", &noise(0, 900)), ("out/part-of-mine.txt", "")]);
    let build = |seed| {
        sandbox.write("site/b.txt", noise(seed, 900));
        sandbox.ok(&["build", "site", "--out-dir", "out", "--part-size", "1000"]);
        sandbox.write(&format!("out/head{seed}"), sandbox.read("out/index.revfind"));
        sandbox.list("out").iter().filter(|name| name.ends_with(".revpart")).count()
    };
    assert_eq!([build(1), build(2), build(3)], [2, 3, 3]);
    sandbox.ok(&["verify", "out/head3"]);
    sandbox.ok(&["verify", "out/head2"]);
    sandbox.refuses(&["verify", "out/head1"], ".revpart is missing");
    assert!(sandbox.path("out/part-of-mine.txt").exists());

    sandbox.ok(&["export", "out", "-o", "app"]);
    sandbox.ok(&["verify", "app"]);
    sandbox.ok(&["build", "site", "-o", "whole", "--part-size", "1000"]);
    sandbox.ok(&["export", "out", "-o", "split.html"]);
    sandbox.ok(&["export", "whole", "-o", "whole.html"]);
    assert!(sandbox.read("split.html") == sandbox.read("whole.html"));
}

#[test]
fn output_goes_through_a_link_and_never_over_the_input() {
    let sandbox = Sandbox::new(&[("site/a.txt", "text"), ("real", "")]);
    sandbox.link("link", "real");
    sandbox.ok(&["build", "site", "-o", "link"]);
    assert!(sandbox.path("link").is_symlink());
    sandbox.ok(&["verify", "real"]);
    let piped =
        sandbox.shell(r#"mkfifo pipe; "$0" build site -o pipe & cmp pipe real && wait $! && test -p pipe"#);
    assert_eq!(piped.status, Some(0), "{piped:?}");
    sandbox.refuses(&["build", "--raw", "site/a.txt", "-o", "./site/a.txt"], "it is the input");
    sandbox.refuses(&["build", "site", "-o", "site"], "it is a folder");
    sandbox.refuses(&["build", "site", "-o", "real/index"], "real is not a folder");
    sandbox.refuses(&["build", "site", "--out-dir", "real"], "real is not a folder");
    assert_eq!(sandbox.read("site/a.txt"), b"text");
}

#[test]
fn an_exported_app_changes_its_service_worker_with_its_index() {
    let sandbox = Sandbox::indexed(&[("a.txt", "one")]);
    sandbox.ok(&["export", "index", "-o", "app"]);
    assert_eq!(sandbox.read("app/index.revfind"), sandbox.read("index"));
    assert!(sandbox.path("app/index.html").exists() && !sandbox.path("app/single.html").exists());
    let first = sandbox.read("app/sw.js");
    sandbox.write("site/a.txt", "two");
    sandbox.ok(&["build", "site", "-o", "index"]);
    sandbox.ok(&["export", "index", "-o", "app"]);
    assert_ne!(sandbox.read("app/sw.js"), first);

    sandbox.write("site/index.html", "mine");
    sandbox.refuses(&["export", "index", "-o", "site"], "site/index.html");
    assert_eq!(sandbox.list("site"), ["a.txt", "index.html"]);
    sandbox.refuses(&["export", "site/a.txt", "-o", "other"], "site/a.txt");
}

#[test]
fn no_text_of_the_index_stands_bare_in_an_exported_page() {
    let sandbox = Sandbox::indexed(&[("<!--breakout.txt", "</script><script>breakout()</script>")]);
    sandbox.ok(&["export", "index", "-o", "page.HTML"]);
    let page = String::from_utf8(sandbox.read("page.HTML")).unwrap();
    assert!(page.contains("</script>") && !page.contains("breakout") && !page.contains("%REVFIND_"));
}

#[test]
fn a_file_that_is_read_is_not_overwritten_but_an_earlier_index_is() {
    let sandbox = Sandbox::new(&[("old/a.txt", "text"), ("old/b.txt", "text"), ("new/a.txt", "text")]);
    sandbox.link("link", "old/a.txt");
    for words in
        [&["old", "-o", "old/a.txt"][..], &["old", "-o", "link"], &["1=new", "2=old", "-o", "./old/a.txt"]]
    {
        sandbox.refuses(&[&["build"], words].concat(), "it is one of the files to index");
    }
    assert_eq!(sandbox.read("old/a.txt"), b"text");
    assert_eq!(sandbox.list("old"), ["a.txt", "b.txt"]);
    for output in ["old/index", "old/index", "old/a.revfind", "old/a.revfind", "new/a.txt"] {
        sandbox.ok(&["build", "old", "-o", output]);
        assert_eq!(sandbox.ok(&["count", output, "text"]).out, "2\n");
    }
}
