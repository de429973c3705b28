//! What a site says around its text, from the build to `search`: links, filters, weights and breadcrumbs.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, column};

fn html(language: &str, title: &str, body: &str) -> String {
    format!("<html lang=\"{language}\"><title>{title}</title><main><h1>{title}</h1>{body}</main></html>")
}

fn indexed(pages: &[(&str, String)]) -> Sandbox {
    Sandbox::indexed(&pages.iter().map(|(path, page)| (*path, page.as_str())).collect::<Vec<_>>())
}

fn paths(sandbox: &Sandbox, arguments: &[&str]) -> Vec<Value> {
    column(&sandbox.json(&[&["search", "index"], arguments].concat())["pages"], "path")
}

#[test]
fn the_text_of_links_ranks_their_target_and_finds_nothing() {
    let body = "<h2 id=a>First</h2><p>Some cooling.</p><h2 id=b>Second</h2><p>More cooling.</p>";
    let link =
        "<p>Read up on <a href=\"b.html#b\">slow cooling</a> first, long before you begin the work.</p>";
    let sandbox = indexed(&[
        ("a.html", html("en", "Ovens", body)),
        ("b.html", html("en", "Kilns", body)),
        ("c.html", html("en", "Tips", link)),
    ]);
    let results = sandbox.json(&["search", "index", "cooling"]);
    assert_eq!(results["pages"][0]["snippets"][0]["url"], "b.html#b");
    assert_eq!(paths(&sandbox, &["--loose", "slow"]), ["c.html"]);
}

#[test]
fn a_description_finds_its_page_only_loosely_and_only_while_it_is_there() {
    let page = |alt: &str| html("en", "Layout", &format!("<p>See below.</p><img src=x.png alt=\"{alt}\">"));
    let sandbox = indexed(&[("1.0/a.html", page("Relay board")), ("2.0/a.html", page("Fuse box"))]);
    assert_eq!(paths(&sandbox, &["fuse"]), [""; 0]);
    let found = &sandbox.json(&["search", "index", "--loose", "--at", "all", "relays"])["pages"][0];
    assert_eq!((&found["version"], &found["versions"]), (&json!("1.0"), &json!([[0, 0]])));
    assert_eq!(found["snippets"][0]["text"], "See below.");
}

#[test]
fn each_page_is_searched_in_its_own_language() {
    let sandbox = indexed(&[
        ("de.html", html("de-AT", "Eins", "<p>Das Haus steht.</p>")),
        ("en.html", html("en", "Two", "<p>Haus is a word. Dice die.</p>")),
        ("fr.html", html("fr", "Trois", "<p>Les chevaux de l’application.</p>")),
    ]);
    assert_eq!(paths(&sandbox, &["--loose", "Wo stehen die Häuser?"]), ["de.html"]);
    assert_eq!(paths(&sandbox, &["--loose", "how do I fly"]), [""; 0]);
    assert_eq!(paths(&sandbox, &["--loose", "Häuser"]), ["de.html"]);
    assert_eq!(paths(&sandbox, &["--loose", "où est le cheval des applications"])[0], "fr.html");
}

#[test]
fn a_page_that_changed_its_language_is_found_once() {
    let sandbox = indexed(&[
        ("1.0/a.html", html("", "Eins", "<p>Das Haus.</p>")),
        ("2.0/a.html", html("de", "Eins", "<p>Ein Haus.</p>")),
    ]);
    for query in ["haus", "das"] {
        assert_eq!(paths(&sandbox, &["--at", "all", query]), ["a.html"]);
    }
}

#[test]
fn a_filter_needs_one_value_of_every_key() {
    let page =
        |language, kind| html(language, kind, &format!("<p data-revfind-filter=\"kind:{kind}\">A kiln.</p>"));
    let sandbox = indexed(&[
        ("a.html", page("en", "api")),
        ("b.html", page("en", "faq")),
        ("c.html", page("de", "api")),
    ]);
    assert_eq!(paths(&sandbox, &["kiln", "--filter", "kind:api", "--filter", "lang:en"]), ["a.html"]);
    assert_eq!(paths(&sandbox, &["kiln", "--filter", "kind:api", "--filter", "kind:faq"]).len(), 3);
    assert_eq!(paths(&sandbox, &["kiln", "--filter", "colour:red"]), [""; 0]);
    sandbox.refuses(&["search", "index", "kiln", "--filter", "api"], "is not KEY:VALUE");
}

#[test]
fn a_weight_multiplies_the_score() {
    let sandbox = indexed(&[
        ("a.html", html("en", "Kiln", "<p>A kiln.</p>")),
        ("b.html", html("en", "Oven", "<p>A kiln.</p>")),
    ]);
    for (weight, first) in [("20=b.html", "b.html"), ("1.1=b.html", "a.html"), ("0=a.html", "b.html")] {
        sandbox.ok(&["build", "site", "-o", "index", "--weight", weight]);
        let found = paths(&sandbox, &["kiln"]);
        assert_eq!((found.len(), &found[0]), (2, &json!(first)), "{weight}");
    }
}

#[test]
fn a_result_shows_its_trail_and_what_it_lacks() {
    let crumbs = "<nav aria-label=breadcrumb><ol><li><a href=g.html>Guides</a><li><a href=f.html>Firing</a><li>Cones</ol></nav>";
    let sandbox = indexed(&[("a.html", html("en", "Cones", &format!("{crumbs}<p>A cone bends.</p>")))]);
    let shown = sandbox.ok(&["search", "index", "--loose", "bending porcelain"]).out;
    assert!(shown.contains("In Guides › Firing\n  Without porcelain\n"), "{shown}");
}
