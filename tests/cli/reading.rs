//! How a site is read: its template, `--keep` and `--urls`, and what the build says of them.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, column};

const NOINDEX: &str = "<meta name=robots content=noindex>";

fn sorted(sandbox: &Sandbox, word: &str, field: &str) -> Vec<Value> {
    let mut values = column(&sandbox.json(&["search", "index", word, "--limit", "999"])["pages"], field);
    values.sort_by_key(ToString::to_string);
    values
}

#[test]
fn the_summary_says_what_was_taken_as_content() {
    let sandbox = Sandbox::new(&[("site/api.html", "<article class=doc><h1>API</h1></article>")]);
    for name in ["clay", "slip", "kilns"] {
        sandbox.write(&format!("site/{name}.html"), format!("<div>Guild</div><h1>{name}</h1><p>On {name}."));
    }
    let said = "body without the blocks that pages share in 3 files; article.doc (Antora) in 1 file";
    let ran = sandbox.ok(&["build", "site", "-o", "index"]);
    assert!(ran.err.contains(&format!("\nContent: {said}\n")) && !ran.err.contains("Note"), "{ran:?}");
    assert_eq!(sandbox.json(&["build", "site", "-o", "index"])["content"], said);
}

#[test]
fn titles_that_look_alike_are_reported() {
    for (name, page, fault) in [
        ("md", "# Notes\nWORDS", "3 of 3 pages have the same title as this one, \"Notes\""),
        ("html", "<title>Pottery</title>WORDS", "3 of 3 pages have no title of their own"),
    ] {
        let sandbox = Sandbox::new(&[]);
        for words in ["a", "b", "c"] {
            sandbox.write(&format!("site/{words}.{name}"), page.replace("WORDS", words));
        }
        let ran = sandbox.ok(&["build", "site", "-o", "index"]);
        assert!(ran.err.contains(&format!("Note: a.{name}: titles look alike: {fault}")), "{ran:?}");
    }
}

#[test]
fn noindex_is_judged_among_all_the_pages_of_each_version() {
    let sandbox = Sandbox::new(&[("site/draft.html", &format!("{NOINDEX}<p>clay"))]);
    for (version, hidden) in [("1.0", 100), ("2.0", 51), ("3.0", 49), ("4.0", 1)] {
        for page in 0..100 {
            let mark = if page < hidden { NOINDEX } else { "" };
            sandbox.write(&format!("site/{version}/p{page}.html"), format!("{mark}<main>clay {page}"));
        }
    }
    sandbox.ok(&["build", "site", "-o", "index"]);
    assert_eq!(sandbox.json(&["history", "index", "clay"]), json!([100, 100, 51, 99]));
}

#[test]
fn a_private_site_is_indexed_whole() {
    let page = format!("{NOINDEX}<p>clay");
    let sandbox = Sandbox::indexed(&[("about.html", &page), ("1.0/a.html", &page), ("2.0/a.html", &page)]);
    assert_eq!(sandbox.json(&["history", "index", "clay"]), json!([2, 2]));
}

#[test]
fn keep_brings_back_pages_and_drops_none() {
    let listing = "<a class=viewcode-back></a>clay";
    let sandbox = Sandbox::indexed(&[
        ("1.0/a.html", "clay"),
        ("1.0/b.html", "clay too"),
        ("1.0/draft.html", &format!("{NOINDEX}clay")),
        ("1.0/_modules/kiln.html", listing),
        ("1.0/_modules/wheel.html", listing),
    ]);
    assert_eq!(sorted(&sandbox, "clay", "path"), ["a.html", "b.html"]);
    sandbox.ok(&[
        "build",
        "site",
        "-o",
        "index",
        "--keep",
        "_modules/**",
        "--keep",
        "1.0/draft.html",
        "--exclude",
        "wheel.*",
    ]);
    assert_eq!(sorted(&sandbox, "clay", "path"), ["_modules/kiln.html", "a.html", "b.html", "draft.html"]);
    sandbox.refuses(&["build", "site", "-o", "index", "--keep", "[a"], "[a");
}

#[test]
fn urls_take_the_form_that_is_asked_for() {
    let pages = ["1.0/index.html", "1.0/a/index.html", "1.0/b c.html", "1.0/my-index.html"];
    let sandbox = Sandbox::indexed(&pages.map(|path| (path, "clay")));
    for (form, expected) in [
        ("file", ["/d/1.0/a/index.html", "/d/1.0/b%20c.html", "/d/1.0/index.html", "/d/1.0/my-index.html"]),
        ("folder", ["/d/1.0/", "/d/1.0/a/", "/d/1.0/b%20c.html", "/d/1.0/my-index.html"]),
        ("bare", ["/d/1.0/", "/d/1.0/a/", "/d/1.0/b%20c", "/d/1.0/my-index"]),
    ] {
        sandbox.ok(&["build", "site", "-o", "index", "--urls", form, "--base-url", "/d/"]);
        assert_eq!(sorted(&sandbox, "clay", "url"), expected);
        assert_eq!(sorted(&sandbox, "clay", "path")[0], "a/index.html");
    }
    sandbox.refuses(&["build", "site", "-o", "index", "--urls", "pretty"], "folder");
}

/// Versions share many of their files, and differ in how many pages have the footer.
#[test]
fn a_version_reads_the_same_whatever_lies_beside_it() {
    let mut random = fastrand::Rng::with_seed(3);
    let (sandbox, versions) = (Sandbox::new(&[]), ["1.0", "2.0", "3.0", "4.0", "5.0", "6.0"]);
    for version in versions {
        let share = random.u8(1..=6);
        for page in 0..45 {
            if random.u8(..10) > 0 {
                let footer = if random.u8(..6) < share { "<div>Guild</div>" } else { "" };
                sandbox.write(
                    &format!("site/{version}/p{page}.html"),
                    format!("<h1>{page}</h1><p>Lump {page}</p>{footer}"),
                );
            }
        }
    }
    let alone = versions.map(|version| {
        sandbox.ok(&["build", &format!("site/{version}"), "-o", "index"]);
        [sandbox.json(&["count", "index", "Guild"]), sandbox.json(&["count", "index", "Lump"])]
    });
    assert!(alone.iter().any(|[footers, _]| *footers == 0) && alone.iter().any(|[footers, _]| *footers != 0));
    sandbox.ok(&["build", "site", "-o", "index"]);
    let together = versions.map(|version| {
        ["Guild", "Lump"].map(|word| sandbox.json(&["count", "index", word, "--at", version]))
    });
    assert_eq!(together, alone);
}

#[test]
fn the_template_is_learned_among_many_redirects() {
    let sandbox = Sandbox::new(&[]);
    for page in 0..100 {
        let source = match page % 25 {
            0 => format!("<div>Guild</div><h1>{page}</h1><p>Lump {page}"),
            _ => "<meta http-equiv=refresh content='0; url=p0.html'>".into(),
        };
        sandbox.write(&format!("site/p{page}.html"), source);
    }
    sandbox.ok(&["build", "site", "-o", "index"]);
    assert_eq!(["Guild", "Lump"].map(|word| sandbox.json(&["count", "index", word])), [0, 4]);
}
