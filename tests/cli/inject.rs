//! `build --inject` and `uninject` on a real disk. What happens inside a page is tested beside its code.

use std::collections::BTreeMap;
use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};

use crate::sandbox::{Sandbox, noise};

const INJECT: [&str; 3] = ["build", "site", "--inject"];

fn page(text: &str) -> String {
    format!("<!doctype html><title>Kiln</title><body><h1>Kiln</h1><p>{text}</p></body>\r\n")
}

/// Every regular file of the site but the build's own, with its mode and bytes.
fn snapshot(sandbox: &Sandbox) -> BTreeMap<String, (u32, Vec<u8>)> {
    let listed = sandbox.shell("find site -path site/revfind -prune -o -type f -print").out;
    let entry =
        |path: &str| (path.into(), (fs::metadata(sandbox.path(path)).unwrap().mode(), sandbox.read(path)));
    listed.lines().map(entry).collect()
}

fn with_box(sandbox: &Sandbox) -> Vec<String> {
    let has_box = |bytes: &[u8]| String::from_utf8_lossy(bytes).contains("</revfind-box>");
    snapshot(sandbox)
        .into_iter()
        .filter(|(_, (_, bytes))| has_box(bytes))
        .map(|(path, _)| path[5..].into())
        .collect()
}

fn site() -> Sandbox {
    let (old, new) = (page("Old clay"), page("New clay"));
    let sandbox = Sandbox::new(&[
        ("site/index.html", "<meta http-equiv=refresh content='0; url=latest/'>"),
        ("site/404.html", &page("Not found")),
        ("site/1.0/guide/a.html", &old),
        ("site/1.0/_static/macros.html", &old),
        ("site/2.0/guide/a.html", &new),
        ("site/latest/guide/a.html", &new),
        ("site/pr-preview/pr-1/a.HTM", &new),
        ("site/.cache/a.html", &new),
        ("site/style.css", "p {}"),
    ]);
    sandbox.link("site/stable", "2.0");
    fs::set_permissions(sandbox.path("site/1.0/guide/a.html"), Permissions::from_mode(0o440)).unwrap();
    sandbox
}

#[test]
fn every_page_gets_the_box_once_and_can_lose_it() {
    let sandbox = site();
    let before = snapshot(&sandbox);
    let ran = sandbox.ok(&["build", "site", "--inject", "--exclude", "404.html"]);
    assert!(ran.out.is_empty() && ran.err.contains("The search box is in 5 pages (5 changed)"), "{ran:?}");
    let pages =
        ["1.0/guide/a.html", "2.0/guide/a.html", "404.html", "latest/guide/a.html", "pr-preview/pr-1/a.HTM"];
    assert_eq!(with_box(&sandbox), pages);
    assert!(sandbox.list("site/revfind").contains(&"revfind-inject.js".into()));
    assert!(sandbox.path("site/stable").is_symlink());
    let after = snapshot(&sandbox);
    assert_eq!(after["site/1.0/guide/a.html"].0 & 0o777, 0o440);

    let file = || fs::metadata(sandbox.path("site/404.html")).unwrap().ino();
    let first = file();
    assert_eq!(sandbox.json(&INJECT)["injected"], 5);
    assert_eq!((snapshot(&sandbox), file()), (after, first));

    assert!(sandbox.ok(&["uninject", "site"]).err.contains("out of 5 pages"));
    assert_eq!(snapshot(&sandbox), before);
    assert!(sandbox.ok(&["uninject", "site"]).err.contains("out of 0 pages"));
}

#[test]
fn the_box_changes_no_index() {
    // The current pages lie higher than their copy, so their boxes differ.
    let shallow = Sandbox::new(&[]);
    for path in ["a.html", "b.html", "1.0/a.html", "1.0/b.html", "2.0/a.html", "2.0/b.html"] {
        shallow.write(&format!("site/{path}"), page(&path[path.len() - 6..]));
    }
    for sandbox in [site(), shallow] {
        let build = |flags: &[&str]| {
            let summary = sandbox.json(&[&["build", "site", "-o", "index"], flags].concat());
            (summary["detected"].clone(), sandbox.read("index"))
        };
        let before = [build(&[]), build(&["--as", "text"])];
        sandbox.ok(&INJECT);
        assert_eq!([build(&[]), build(&["--as", "text"])], before);
    }
}

#[test]
fn a_copy_that_was_made_without_the_box_stays_an_alias() {
    let sandbox = site();
    sandbox.ok(&INJECT);
    sandbox.write("site/latest/guide/a.html", page("New clay"));
    assert!(sandbox.ok(&INJECT).err.contains("2 versions: 1.0, 2.0 (latest, stable)"));
}

#[test]
fn a_moved_index_is_followed() {
    let sandbox = site();
    sandbox.ok(&INJECT);
    sandbox.ok(&["build", "./site/", "--inject", "--out-dir", "site/./assets/search/"]);
    let page = String::from_utf8(sandbox.read("site/2.0/guide/a.html")).unwrap();
    assert_eq!(page.matches("<revfind-box").count(), 1);
    assert!(page.contains(r#"src="../../assets/search/index.revfind" data-root="../../""#), "{page}");
}

#[test]
fn links_stay_links_and_lead_out_only_on_request() {
    let sandbox = Sandbox::new(&[("site/b/a.html", &page("Clay")), ("shared/c.html", &page("Glaze"))]);
    sandbox.link("site/a.html", "b/a.html");
    sandbox.link("site/shared", "../shared");
    let said = sandbox.ok(&INJECT).err;
    assert!(
        said.contains("shared: it leads out of the site") && said.contains("a.html: it links to"),
        "{said}"
    );
    assert!(sandbox.path("site/a.html").is_symlink());
    assert!(String::from_utf8(sandbox.read("site/b/a.html")).unwrap().contains("\"../revfind/revfind.js\""));
    assert_eq!(sandbox.read("shared/c.html"), page("Glaze").as_bytes());

    assert_eq!(sandbox.json(&["build", "site", "--inject", "--follow-symlinks"])["injected"], 2);
    sandbox.ok(&["uninject", "site", "--follow-symlinks"]);
    assert_eq!(sandbox.read("shared/c.html"), page("Glaze").as_bytes());
}

#[test]
fn a_failed_write_leaves_every_page_whole() {
    let large = page(&format!("<!-- {} -->", noise(1, 3 << 20)));
    let sandbox = Sandbox::new(&[("site/a.html", &page("Clay")), ("site/b.html", &large)]);
    // No file may pass 1 or 2 MB, as the shell counts. Unless ignored, the signal for that kills.
    let ran = sandbox.shell(r#"trap "" XFSZ; ulimit -f 2000; "$0" build site --inject"#);
    assert!(ran.status == Some(2) && ran.err.contains("cannot write site/b.html: file too large"), "{ran:?}");
    assert_eq!(sandbox.list("site"), ["a.html", "b.html", "revfind"]);
    assert_ne!(sandbox.shell(r#"ulimit -c 0; ulimit -f 2000; "$0" build site --inject"#).status, Some(0));
    assert_eq!(sandbox.read("site/b.html"), large.as_bytes());

    assert!(sandbox.ok(&INJECT).err.contains("2 pages (1 changed)"));
    assert_eq!(sandbox.list("site"), ["a.html", "b.html", "revfind"]);
}

#[test]
fn what_may_lack_the_box_is_named() {
    let frames = "<frameset><frame src=a.html></frameset>";
    let sandbox =
        Sandbox::new(&[("site/a.html", &page("Clay")), ("site/a.html.gz", ""), ("site/f.html", frames)]);
    let said = sandbox.ok(&INJECT).err;
    assert!(
        said.contains("f.html: it got no box") && said.contains("a.html.gz: if it was compressed"),
        "{said}"
    );
}

#[test]
fn what_cannot_be_injected_is_refused_before_anything_is_written() {
    let sandbox = site();
    sandbox.write("notes/a.md", "# Clay");
    let before = snapshot(&sandbox);
    for (arguments, cause) in [
        (&["build", "notes", "--inject"][..], "notes has no HTML page"),
        (&["build", "site", "--inject", "--out-dir", "site-search"], "write it inside site"),
        (&["build", "site", "--inject", "--out-dir", "site/new/../../out"], "write it inside site"),
        (&["build", "site", "--inject", "-o", "index"], "cannot be used with"),
        (&["build", "1=site/1.0", "2=site/2.0", "--inject"], "one folder"),
        (&["build", "site", "--inject", "--selector", "["], "not a CSS selector"),
        (&["uninject", "nowhere"], "no folder called nowhere"),
    ] {
        sandbox.refuses(arguments, cause);
    }
    assert_eq!(snapshot(&sandbox), before);
    assert_eq!(sandbox.list(""), ["notes", "site"]);
}
