//! Each profile, on a page in its generator's shape.

use super::sections::anchor_of;
use crate::ingest::read::tests::{page, skip};
use crate::ingest::skip::Skip;

fn made_by(generator: &str, body: &str) -> String {
    format!("<meta name=generator content='{generator}'>{body}")
}

#[test]
fn a_page_keeps_its_title_and_its_entry_and_nothing_else() {
    for (generator, body) in [
        (
            "DocBook XSL Stylesheets",
            "<div class=navheader>Up</div><div class=book><h1>Kiln</h1><div class=sect1 id=fire><h2>fire</h2>Heats.</div>\
             <div class=index><h1>Index</h1>fire, 1</div></div>",
        ),
        (
            "",
            "<article id=documenter-page><h1>Kiln</h1><details class=docstring><summary id=fire>\
             <a class=docstring-binding>fire</a></summary><section>Heats.<a class=docs-sourcelink>source</a></section></details></article>",
        ),
        (
            "Doxygen 1.9.4",
            "<div id=top>Pots</div><div class=header><div class=summary>Members</div><div class=headertitle>\
             <div class=title>Kiln<div class=ingroups>Ovens</div></div></div></div><div class=contents><a id=fire></a>\
             <h2 class=memtitle><span class=permalink><a href=#fire>◆</a></span>fire</h2><div>Heats.<p class=definition>At line 9</div></div>",
        ),
        (
            "ExDoc v0.39.3",
            "<main><div id=content class=content-inner><h1>Kiln <small class=app-vsn>(v1)</small></h1>\
             <section id=summary class=details-list><h1>Summary</h1></section><section class=detail id=fire>\
             <div class=detail-header><h1 class=signature>fire</h1><a class=icon-action>Source</a></div>Heats.</section></div></main>",
        ),
        (
            "Hugo 0.111.3",
            "<main>Edit<div class=td-content><h1>Kiln</h1><p class=reading-time>1 minute<h2 id=fire>fire</h2>Heats.</div></main>",
        ),
        (
            "",
            "<div id=package-header><ul id=page-menu><li>Index</ul></div><div id=module-header><p class=caption>Kiln</div>\
             <div id=synopsis>fire</div><div class=top><p class=src><a id=fire>fire</a> <a class=link>Source</a><p>Heats.</div>",
        ),
        (
            "javadoc/ClassWriterImpl",
            "<main><div class=header><div class=sub-title>pots</div><h1>Kiln</h1></div><section class=method-summary>Heats.</section>\
             <ul><li><section class=detail id=fire><h3>fire</h3>Heats.</section></ul></main>",
        ),
        (
            "",
            "<div class=topNav><a name=navbar.top></a>Overview</div><div class=header><h2 class=title>Kiln</h2></div>\
             <a name=fire><!-- --></a><ul><li><h4>fire</h4>Heats.</ul><p class=legalCopy>All rights",
        ),
        (
            "Jekyll v4.3",
            "<main><h1>Kiln</h1><h2 class=text-delta>Contents</h2><ol id=markdown-toc><li>fire</ol><h2 id=fire>fire</h2>Heats.</main>",
        ),
        (
            "rustdoc",
            "<section id=main-content><h1>Kiln<button id=copy-path>Copy</button></h1><span id=fire class=structfield>\
             <a class=anchor href=#fire>§</a>fire</span><div>Heats.</div><div id=blanket-implementations-list>impl Any</div></section>",
        ),
        (
            "Starlight v0.36",
            "<main data-pagefind-body><h1>Kiln</h1><div class=sl-markdown-content><div><h2 id=fire>fire</h2>\
             <a class=sl-anchor-link href=#fire>Section titled fire</a></div>Heats.</div></main>",
        ),
        (
            "makeinfo",
            "<div class=header>Next: Pots</div><h3>Kiln</h3><dl><dt id=fire>fire<dd>Heats.</dl><table class=menu><tr><td>Pots</table>",
        ),
        (
            "VitePress v1.6.4",
            "<div class=VPDoc><div>On this page</div><div class=vp-doc><h1>Kiln</h1><h2 id=fire>fire</h2>\
             <p>Heats.<span class=twoslash-popup-container>string</span></div></div>",
        ),
    ] {
        let document = page("a.html", made_by(generator, body));
        assert_eq!(
            (document.title.as_deref(), &*document.text),
            (Some("Kiln"), "Kiln\nfire\nHeats."),
            "{body}"
        );
        assert_eq!(anchor_of(&document, "Heats"), "fire", "{body}");
    }
}

#[test]
fn generated_pages_are_skipped_only_for_their_generator() {
    let (list, source) = (Some(Skip::Navigation), Some(Skip::SourceListing));
    let sphinx = "<a class='reference internal'>Kiln</a>";
    for (generator, path, body, expected) in [
        ("Doxygen", "d1/classKiln-members.html", "", list),
        ("Doxygen", "functions_func_k.html", "", list),
        ("Doxygen", "functions_func.html", "", list),
        (
            "Doxygen",
            "Core_source.html",
            "<div class=contents><div class=fragment><a id=l00001></a></div></div>",
            source,
        ),
        ("Doxygen", "functions_explained.html", "", None),
        ("Doxygen", "install_source.html", "", None),
        ("javadoc", "src-html/pots/Kiln.html", "", source),
        ("javadoc", "index-files/index-3.html", "", list),
        ("javadoc", "pots/class-use/Kiln.html", "", list),
        ("rustdoc", "src/pots/lib.rs.html", "<body class='rustdoc src'>", source),
        ("rustdoc", "pots/all.html", "<ul class=all-items></ul>", list),
        ("Hugo", "fr/tags/clay/index.html", "", list),
        ("Hugo", "docs/tags/index.html", "", None),
        ("ExDoc", "api-reference.html", "", list),
        ("makeinfo", "Concept-Index.html", "<table class=index-cp></table>", list),
        ("", "print.html", "<h1 class=menu-title>Book</h1>", Some(Skip::PrintCopy)),
        ("", "genindex-K.html", sphinx, list),
        ("", "_modules/index.html", sphinx, source),
    ] {
        assert_eq!(skip(path, made_by(generator, &format!("{body}<p>Words"))), expected, "{path}");
        assert_eq!(skip(path, "<div class=index><div class=top-nav>Words"), None, "{path}");
    }
}

#[test]
fn an_index_of_any_generator_is_known_by_its_name_and_its_links() {
    let links: String =
        (0..60).map(|number| format!("<li><a href=a.html#{number}>term {number}</a>")).collect();
    assert_eq!(skip("keyword_index.html", &links), Some(Skip::Navigation));
    assert_eq!(skip("a.html", format!("<h1>Index of terms</h1>{links}")), Some(Skip::Navigation));
    assert_eq!(skip("index.html", format!("<h1>Index</h1>{links}")), None);
    assert_eq!(skip("suppliers.html", &links), None);
    assert_eq!(skip("create-index.html", links.replace("</a>", "</a> and what it does")), None);
}

#[test]
fn a_listing_of_any_generator_is_known_by_its_place_and_its_code() {
    let listing = format!("<h1>kiln.c</h1><pre>{}</pre>", "fire(cone);\n".repeat(60));
    assert_eq!(skip("api/src/kiln.c.html", &listing), Some(Skip::SourceListing));
    assert_eq!(skip("src/example.html", listing.replace("kiln.c", "An example")), None);
    assert_eq!(skip("man/kiln.1.html", &listing), None);
    assert_eq!(skip("src/guide.html", format!("{listing}{}", "<p>Then wait for it.".repeat(9))), None);
}
