//! Hand-made sites, read by the template that their pages show.

use crate::build::Document;
use crate::ingest::read::{File, Outcome, ReadOptions, Reader, Template, may_join_pages};
use crate::ingest::skip::Skip;

const TOPICS: [(&str, &str); 8] = [
    ("Glazes", "Dip each pot twice and let it dry."),
    ("Kilns", "Fire slowly until the cone bends."),
    ("Wheels", "Centre the lump with wet hands."),
    ("Slips", "Sieve the mix through a fine mesh."),
    ("Handles", "Pull a strap and score both ends."),
    ("Lids", "Measure the rim with a pair of calipers."),
    ("Tiles", "Roll the slab between two sticks."),
    ("Moulds", "Pour the plaster in one steady go."),
];

fn read_all(pages: &[(String, String)], options: &ReadOptions) -> Vec<Result<Document, Skip>> {
    let reader = Reader::new(options).unwrap();
    let sketches: Vec<_> = pages
        .iter()
        .filter_map(|(path, source)| Some((path, reader.sketch(path, path, source.as_bytes())?)))
        .collect();
    let all: Vec<_> = sketches.iter().map(|(_, sketch)| sketch).collect();
    let suspects: Vec<_> =
        sketches.iter().filter(|(path, _)| may_join_pages(path)).map(|(_, sketch)| sketch).collect();
    let template = Template::learn(&all, &suspects);
    let read = |(path, source): &(String, String)| match reader
        .read(File { path, name: path, template: Some(&template), is_kept: false }, source.as_bytes())
    {
        Ok(Outcome::Page { document, .. }) => Ok(document),
        Ok(Outcome::Skipped(skip)) => Err(skip),
        other => panic!("{other:?}"),
    };
    pages.iter().map(read).collect()
}

/// `count` pages in one layout. `NAME` and `WORDS` are each page's own, `NEXT` is the next one's name, and
/// `DAY` differs too.
fn pages(count: usize, layout: &str) -> Vec<(String, String)> {
    let page = |at: usize| {
        let ((name, words), next) = (TOPICS[at], TOPICS[(at + 1) % count].0);
        let source = layout.replace("NAME", name).replace("WORDS", words).replace("NEXT", next);
        (format!("{name}.html"), source.replace("DAY", &format!("2020-01-1{at}")))
    };
    (0..count).map(page).collect()
}

fn documents(pages: &[(String, String)]) -> Vec<Document> {
    read_all(pages, &ReadOptions::default()).into_iter().map(Result::unwrap).collect()
}

#[test]
fn what_most_pages_share_is_furniture() {
    let menu = "<a href=a>Start</a> | <a href=b>Shop</a>";
    for layout in [
        "<div>MENU</div><div><h1>NAME</h1><p>WORDS</p></div><div>Made by the guild</div>",
        "MENU<hr><h1>NAME</h1>WORDS<hr>Made by the guild",
        "<div><h1>Pottery</h1><ul><li>MENU</ul></div><div><h2>NAME</h2><p>WORDS</div>",
        "<div><h2>Pottery</h2><p>Since 1900</div><h2>NAME</h2><p>WORDS",
        "<div><h3>Pottery</h3></div><h1>NAME</h1><p>WORDS",
        "<h1><a href=../>Pottery</a></h1><h1>NAME</h1><p>WORDS<p>Last changed on DAY",
        "<table><tr><td>MENU<td><h1>NAME</h1><p>WORDS</table><table><tr><td>Made by the guild</table>",
        "<div id=NAME-page><div><h3>Visit</h3><p>Open on Sundays</div><div class=x><h1>NAME</h1><p>WORDS</div></div>",
        "<main><div class=old>This manual is out of date.</div><h1>NAME</h1><p>WORDS</p><div class=ask>Helpful?</div></main>",
        // Navigation that differs on every page.
        "<div><a href=a>Start</a> &gt; NAME</div><div><h1>NAME</h1><p>WORDS</div><div>Next: <a href=n>NEXT</a></div>",
        "<h1>NAME</h1><div><p>MENU <a href=n>NEXT</a> <a href=https://example.org>Forum</a></div><div><p>WORDS</div>",
        "<div><h1>NAME</h1><p>WORDS</div><div class=end>Next: <a href=n>NEXT</a> <a href=https://example.org>Tool</a></div>",
        "<main><h1>NAME</h1><p>WORDS</p><div class=turn><a href=n>NEXT</a></div></main>",
    ] {
        for count in [3, 8] {
            let documents = documents(&pages(count, &layout.replace("MENU", menu)));
            for (document, (name, words)) in documents.iter().zip(TOPICS) {
                assert_eq!(
                    (document.title.as_deref(), &document.text),
                    (Some(name), &format!("{name}\n{words}")),
                    "{layout}"
                );
            }
        }
    }
}

#[test]
fn a_front_page_of_links_alone_counts_among_the_three() {
    let mut site = pages(3, "<h1>NAME</h1><p>WORDS<div>Made by the guild</div>");
    site[0].1 = site[0].1.replace(TOPICS[0].1, "<a href=a>Kilns</a>");
    assert!(documents(&site).iter().all(|page| !page.text.contains("guild")));
}

#[test]
fn a_menu_may_mark_its_own_page() {
    let mut pages = pages(
        4,
        "<div><a href=a>Glazes</a> <a href=b>Kilns</a> <a href=c>Wheels</a></div><h1>NAME</h1><p>WORDS",
    );
    pages[0].1 = pages[0].1.replace("<a href=a>Glazes</a>", "<b>Glazes</b>");
    assert_eq!(documents(&pages)[0].text, "Glazes\nDip each pot twice and let it dry.");
}

#[test]
fn a_menu_may_set_its_own_page_in_a_block() {
    let mut pages = pages(
        3,
        "<div><a href=a>Glazes</a><a href=a>Kilns</a><a href=a>Wheels</a></div><h1>NAME</h1><p>WORDS",
    );
    for ((_, source), (name, _)) in pages.iter_mut().zip(TOPICS) {
        *source = source.replace(&format!("<a href=a>{name}</a>"), &format!("<div class=on>{name}</div>"));
    }
    for (document, (name, words)) in documents(&pages).iter().zip(TOPICS) {
        assert_eq!(document.text, format!("{name}\n{words}"));
    }
}

#[test]
fn a_page_of_links_keeps_them_where_other_pages_have_a_pager() {
    let mut pages = pages(8, "<main><h1>NAME</h1><p>WORDS<div class=links><a href=n>NEXT</a></div></main>");
    pages[0].1 =
        "<main><h1>All</h1><div class=links><a href=a>Ash</a> <a href=b>Bone</a></div></main>".into();
    pages[1].1 =
        pages[1].1.replace("<a href=n>Wheels</a>", "Report faults to <a href=n>us</a>, with the number.");
    let documents = documents(&pages);
    assert_eq!(documents[0].text, "All\nAsh Bone");
    assert!(documents[1].text.contains("Report faults") && !documents[2].text.contains("Slips"));
}

#[test]
fn a_number_is_a_title_only_with_its_words() {
    let titles = |pages: &[(String, String)]| -> Vec<_> {
        documents(pages).into_iter().map(|page| page.title.unwrap()).collect()
    };
    assert_eq!(titles(&pages(3, "<title>Notes - DAY</title><p>WORDS"))[0], "Notes - 2020-01-10");
    assert_eq!(
        titles(&pages(2, "<title>Pottery</title><h1>1. NAME</h1><p>WORDS")),
        ["1. Glazes", "1. Kilns"]
    );
}

#[test]
fn a_warning_that_a_few_pages_repeat_stays() {
    for (count, warned) in [(3, 2), (5, 3), (8, 3), (8, 5)] {
        let mut pages = pages(count, "<div>Pottery guild</div><h1>NAME</h1><!--x--><p>WORDS");
        for (_, source) in &mut pages[..warned] {
            *source = source.replace("<!--x-->", "<div class=warning>Wear gloves.</div>");
        }
        let documents = documents(&pages);
        assert_eq!(documents.iter().filter(|page| page.text.contains("gloves")).count(), warned);
        assert!(documents.iter().all(|page| !page.text.contains("guild")));
    }
}

#[test]
fn what_an_author_repeats_on_every_page_stays() {
    for layout in [
        "<h1>NAME</h1><p>WORDS<div class=note>KEPT</div><p>And WORDS",
        "<h1>NAME</h1><div class=head><h2>KEPT</h2></div><p>WORDS",
        "<h2>KEPT</h2><p>WORDS",
        "<h2>KEPT</h2><pre>use pots;</pre><h2>Description</h2><p>WORDS",
        "<h1>NAME</h1><pre>KEPT</pre><p>WORDS",
        "<h1>NAME</h1><p>WORDS<h2>Returns</h2><p>KEPT",
        "<h1>NAME</h1><table><tr><th>KEPT<tr><td>WORDS</table>",
        "<h1>NAME</h1><p>KEPT",
        "<main><h1>NAME</h1><p>WORDS<p>KEPT</main>",
        "<h1>NAME</h1><p>WORDS<ul><li><a href=n>KEPT and NEXT</a></ul>",
        "<main><h1>NAME</h1><div class='admonition warning'><p>KEPT</div><p>WORDS</main>",
        "<main><h1>NAME</h1><p>WORDS<div class=seealso><a href=a>KEPT</a>, <a href=b>this</a></div></main>",
        "<h1>NAME</h1><p>KEPT<p>WORDS",
        "<h1>NAME</h1><p>WORDS<ol><li>Unpack<li>KEPT</ol>",
        "<h1>NAME</h1><p>WORDS<h2>Returns</h2><p>Zero.<p>KEPT",
        "<h1>NAME</h1><p class=by>By <a href=n>KEPT NEXT</a><p>WORDS",
        "<main><h1>NAME</h1><p>WORDS<p class=get>Get <a href=NAME.pdf>KEPT NAME</a></main>",
        "<h1>NAME</h1><p>WORDS<div class=refs><a href=https://example.org/NAME>KEPT on NEXT</a></div>",
        "<main><h1>KEPT</h1><p>WORDS<h2>On NAME</h2><p>And WORDS</main>",
    ] {
        assert!(documents(&pages(8, layout)).iter().all(|page| page.text.contains("KEPT")), "{layout}");
    }
}

#[test]
fn prose_stays_where_other_pages_have_navigation() {
    let mut pages = pages(8, "<div><h1>NAME</h1><p>WORDS</div><div>Next: <a href=n>NEXT</a></div>");
    let prose = "A long remark that stands where the pager usually does, and that has <a href=n>a link</a> in it as well.";
    pages[0].1 = format!("<div><h1>Glazes</h1><p>Dip.</div><div>{prose}</div>");
    let documents = documents(&pages);
    assert!(documents[0].text.contains("A long remark") && !documents[1].text.contains("Next"));
}

#[test]
fn a_page_published_twice_is_no_template() {
    let twins = ["a.html", "b.html", "c.html"]
        .map(|path| (path.into(), "<h1>Kilns</h1><div class=x>Hot.</div>".into()));
    assert!(documents(&twins).iter().all(|page| page.text == "Kilns\nHot."));
}

#[test]
fn a_selector_turns_the_template_off() {
    let options = ReadOptions { selector: Some("body".into()), ..ReadOptions::default() };
    let read = read_all(&pages(3, "<div>Pottery guild</div><h1>NAME</h1><p>WORDS"), &options);
    assert!(read[0].as_ref().unwrap().text.starts_with("Pottery guild\nGlazes"));
}

#[test]
fn the_sites_name_is_no_title() {
    for layout in [
        "<title>NAME | Pottery 3</title><p>WORDS",
        "<title>Pottery: NAME</title><p>WORDS",
        "<title>NAME - Guides - Pottery</title><p>WORDS",
        "<title>NAME (Pottery (edition 3))</title><p>WORDS",
        "<title>Pottery</title><h1>Pottery</h1><p>WORDS<h3>NAME</h3>",
        "<title>NAME — Pottery</title><h1>Pottery</h1><p>WORDS",
        "<title>NAME</title><h1>NEXT first</h1><p>WORDS<h1>Notes</h1><p>On NAME",
        "<title>NAME</title><h1>1. NAME</h1><p>WORDS<h1>2. Notes</h1>",
        "<title>NAME</title><p>WORDS<h1>After NEXT</h1>",
        "<title>NAME</title><h1>{{ page.title }}</h1><p>WORDS",
        "<title>{{ page.title }} | Pottery</title><h2>NAME</h2><p>WORDS",
        "<title>Untitled Document</title><h2>NAME</h2><p>WORDS",
    ] {
        let titles: Vec<_> =
            documents(&pages(3, layout)).into_iter().map(|page| page.title.unwrap()).collect();
        assert_eq!(titles, ["Glazes", "Kilns", "Wheels"], "{layout}");
    }
    let mut nameless = pages(3, "<title>Pottery</title><p>WORDS");
    nameless[0].0 = "index.html".into();
    let titles: Vec<_> = documents(&nameless).into_iter().map(|page| page.title).collect();
    assert_eq!(titles, [Some("Pottery".into()), None, None]);
}

#[test]
fn a_heading_that_several_pages_share_is_no_title() {
    let mut site = pages(8, "<title>NAME</title><h1>On NAME</h1><p>WORDS");
    site.splice(..3, pages(3, "<title>NAME</title><h1>The guild's handbook</h1><p>WORDS"));
    let titles: Vec<_> = documents(&site).into_iter().map(|page| page.title.unwrap()).collect();
    assert_eq!(titles[2..4], ["Wheels", "On Slips"]);
}

#[test]
fn each_language_has_its_own_site_name() {
    let mut site = pages(3, "<html lang=en><title>NAME | Pottery</title><p>WORDS");
    site.extend(pages(3, "<html lang=fr><title>NAME | Poterie</title><p>Oui. WORDS"));
    assert!(documents(&site).iter().all(|page| !page.title.as_ref().unwrap().contains('|')));
}

#[test]
fn a_page_that_joins_others_is_known_by_its_words() {
    let mut site = pages(3, "<h1>NAME</h1><p>WORDS");
    let joined = site.iter().map(|(_, source)| &**source).collect();
    site.push(("all.html".into(), joined));
    site.push(("print.html".into(), "<h1>Printing</h1><p>Press a leaf into the clay.".into()));
    let skips: Vec<_> = read_all(&site, &ReadOptions::default()).into_iter().map(Result::err).collect();
    assert_eq!(skips, [None, None, None, Some(Skip::PrintCopy), None]);

    site.truncate(3);
    site.push((
        "complete.html".into(),
        format!("<p>{}<p>{}<p>Its own.<p>More.<p>Yet more.", TOPICS[0].1, TOPICS[1].1),
    ));
    assert!(read_all(&site, &ReadOptions::default()).iter().all(Result::is_ok));
}

#[test]
fn pages_without_the_mark_for_pagefind_stay_out_where_others_have_it() {
    let mut site = pages(3, "<p>Advert<div data-pagefind-body><h1>NAME</h1><p>WORDS</div>");
    site[1].1 = site[1].1.replace("data-pagefind-body", "");
    site[2].1 = site[2].1.replace("<p>Advert", "<body data-pagefind-ignore=all>");
    let read: Vec<_> =
        read_all(&site, &ReadOptions::default()).into_iter().map(|page| page.map(|page| page.text)).collect();
    assert_eq!(
        read,
        [Ok("Glazes\nDip each pot twice and let it dry.".into()), Err(Skip::Unlisted), Err(Skip::Unlisted)]
    );
}

#[test]
fn noindex_counts_only_as_the_exception() {
    for (hidden, skipped) in [(1, 1), (2, 2), (3, 0), (4, 0)] {
        let mut site =
            pages(4, "<meta name=ROBOTS content='index, max-image-preview:none'><h1>NAME</h1><p>WORDS");
        site[..hidden].iter_mut().for_each(|(_, source)| *source = source.replace("index,", "NOINDEX,"));
        let read = read_all(&site, &ReadOptions::default());
        assert_eq!(read.iter().filter(|page| **page == Err(Skip::NoIndex)).count(), skipped);
    }
}

/// Furniture is cut out of a flow by ranges, which must keep its blocks balanced.
#[test]
fn any_jumble_of_layouts_keeps_each_pages_own_paragraph() {
    let pieces: Vec<&str> = "<div>|<div class=a>|<div id=b>|</div>|</div>|<table><td>|<td>|</table>|<ul><li>|</ul>|<hr>|<br>|\
        <p>|<h1>Guild</h1>|<h2>NAME</h2>|<a href=a>Shop</a> |<a href=n>NEXT</a> |Welcome |<dl><dt id=c>c<dd>|</dl>|<section>"
        .split('|')
        .collect();
    let mut random = fastrand::Rng::with_seed(9);
    let mut trimmed = 0;
    for _ in 0..500 {
        let mut side =
            || (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]).collect::<String>();
        let layout = format!("{}<p>WORDS</p>{}", side(), side());
        for (document, (_, words)) in documents(&pages(4, &layout)).iter().zip(TOPICS) {
            assert!(document.text.lines().any(|line| line == words), "{layout}");
            assert!(document.headings.is_sorted_by(|a, b| a.range.end <= b.range.start), "{layout}");
            trimmed += usize::from(layout.contains("Welcome") && !document.text.contains("Welcome"));
        }
    }
    assert!(trimmed > 100);
}
