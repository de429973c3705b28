//! Small pages in the shape that each generator gives them.

mod generators;
mod sections;
mod template;

use super::super::tests::{headings, outcome, page, skip};
use super::super::{Outcome, ReadOptions, claim_in_head};
use super::*;
use crate::limits::HTML_DEPTH;

fn text(body: &str) -> String {
    page("a.html", format!("<!doctype html><main>{body}</main>")).text
}

#[test]
fn text_is_laid_out_as_in_a_browser() {
    for (body, expected) in [
        ("<p>  re<b>try</b>Limit \n <i> now </i> </p>", "retryLimit now"),
        ("one<br>two<ul><li>oak<li>elm</ul>end", "one\ntwo\noak\nelm\nend"),
        ("<table><tr><td>fir<td>yew<tr><td>ash</table>", "fir\tyew\nash"),
        ("<p>a</p><pre>\nif x:\n    y  = &lt;b&gt;\n</pre><p>b", "a\nif x:\n    y  = <b>\nb"),
        ("<pre><div><span>a</span><br></div><div><br></div><div>  b<br></div></pre>", "a\n\n  b"),
        ("&amp;lt; a&nbsp;b cafe&#x301; x&shy;y", "&lt; a\u{a0}b café x\u{ad}y"),
        ("<p>設定を\n  変更 する\n한국\n어", "設定を変更 する 한국 어"),
        ("<ruby>漢<rp>(</rp><rt>かん</rt><rp>)</rp>字</ruby>", "漢字"),
        ("left<nav>menu</nav>right", "left\nright"),
    ] {
        assert_eq!(text(body), expected);
    }
}

#[test]
fn what_is_not_shown_is_left_out() {
    let unseen = "<script>s()</script><style>p{}</style><template>t</template><noscript><p>n</noscript><!-- c -->\
        <svg><title>icon</title></svg><p hidden>h</p><p style='color:red; display: none'>d</p>\
        <i aria-hidden=true>i</i><span class=sr-only>r</span><img alt=picture><button>Copy</button>";
    assert_eq!(text(&format!("{unseen}kept")), "kept");
    let a_click_away = "<details><summary>More</summary>inside</details><div role=tabpanel hidden>tab</div>";
    assert_eq!(text(a_click_away), "More\ninside\ntab");
}

#[test]
fn decoration_is_left_out_of_code() {
    for block in [
        "<pre><span class=linenos>1</span>a = 1\n<span class=linenos>2</span>b</pre>",
        "<table><tr><td class=linenos><pre>1\n2</pre><td class=code><pre>a = 1\nb</pre></table>",
        "<pre class=line-numbers><code><span class=ln>1</span>a = 1\nb</code><button>Copy</button></pre>",
        "<pre><span class=boring>fn main() {\n</span>a = 1\nb<span class=boring>}</span></pre>",
        "<pre>a = 1<i class=conum data-value=1></i><b>(1)</b>\nb</pre>",
        "<div><button class=copy></button><span class=lang>js</span><pre>a = 1\nb</pre></div>",
        "<table><tr><td><pre><i>9\n</i><i>10</i></pre><td><pre>a = 1\nb</pre></table>",
        "<div><div class=x>1<br>2</div><pre>a = 1\nb</pre></div>",
        "<pre><span class=x>7 </span>a = 1\n<span class=x>8 </span>b\n</pre>",
        "<pre><span style='padding:0 5px'>1</span>a = 1\n<span style='padding:0 5px'>2</span>b</pre>",
        "<pre><div><a href=#1>1</a>a = 1</div><div><a href=#2>2</a>b</div></pre>",
        "<pre><span style='-moz-user-select: none'>4</span>a = 1\nb</pre>",
        "<pre>a = 1<span role=tooltip>int</span>\nb<span class=tooltiptext>str</span></pre>",
    ] {
        assert_eq!(text(block), "a = 1\nb", "{block}");
    }
}

#[test]
fn numbers_that_belong_to_the_code_stay() {
    for (block, expected) in [
        ("<pre>1 a\n2 b</pre>", "1 a\n2 b"),
        ("<pre><span class=mi>1</span>,a\n<span class=mi>2</span>,b</pre>", "1,a\n2,b"),
        ("<pre><i style=color:red>1</i>,a\n<i style=color:red>2</i>,b</pre>", "1,a\n2,b"),
        ("<pre><b>400</b> a\n<b>401</b> b</pre>", "400 a\n401 b"),
        ("<pre><b>10</b> a\n<b>20</b> b</pre>", "10 a\n20 b"),
        ("<pre><b>1</b>\n<b>2</b></pre>", "1\n2"),
        ("<pre>1\n2\n3</pre><pre>seq 3</pre>", "1\n2\n3\nseq 3"),
        ("<table><tr><td>1<td><pre>ls</pre></table>", "1\nls"),
        ("<table><tr><td><code>1</code><td><code>true</code></table>", "1\ttrue"),
    ] {
        assert_eq!(text(block), expected);
    }
}

#[test]
fn a_tab_is_read_however_it_is_hidden() {
    for tab in [
        "<div class=tabcontent style='display:none'>tab</div>",
        "<div class=code-tabs><pre hidden>tab</pre></div>",
        "<section data-tab=b aria-hidden=true>tab</section>",
        "<div class=tab-pane hidden>tab<div hidden>gone</div></div><div class=table-row hidden>gone</div>",
    ] {
        assert_eq!(text(tab), "tab");
    }
    assert_eq!(text("<h2 data-search-exclude>A</h2><p>gone</p>gone<h2>B</h2>kept"), "B\nkept");
}

#[test]
fn each_generators_content_is_found() {
    let (title, words) = ("<h1>Kiln</h1>", "<p>Fire it.</p>");
    for layout in [
        "<main><div class=theme-doc-version-banner>Old</div><article><span>Version: 1</span>\
         <div class='theme-doc-markdown markdown'><header>TITLE</header>WORDS</div>Edit</article></main>",
        "<h2>Site</h2><div class='container mainContainer'><div class=post><header><a class=edit-page-link>Edit</a>\
         TITLE</header><article>WORDS</article></div><div class=docs-prevnext>Next</div></div>",
        "<main>Menu<article class=md-content__inner><a class=md-content__button>Edit</a>TITLEWORDS\
         <aside class=md-source-file>May 3</aside></article></main>",
        "<div class=navbar>Site</div><div class=col-md-9 role=main>TITLEWORDS</div>",
        "<div class=rst-content>Docs<div role=main>TITLEWORDS<div class=toctree-wrapper>Next</div></div></div>",
        "<main>Top<article id=furo-main-content role=main>TITLEWORDS</article></main>",
        "<main>Top<article class=bd-article>TITLEWORDS</article>Show Source</main>",
        "<div class=documentwrapper><div class=body>TITLEWORDS</div></div><div>Quick search</div>",
        "<main><div class=toolbar>Edit</div><article class=doc>TITLEWORDS<nav>Next</nav></article></main>",
        "<h1 class=menu-title>Book</h1><div id=content><main>TITLEWORDS</main><a>Next</a></div>",
        "<aside><article>Advert</article></aside><div>Site</div><article>TITLEWORDS</article>",
        "<header><h1>Site</h1></header><aside>Links</aside>TITLEWORDS<footer>Made in 2020</footer>",
        "<header>TITLE<nav>Home</nav></header>WORDS",
    ] {
        let document = page("a.html", layout.replace("TITLE", title).replace("WORDS", words));
        assert_eq!(
            (&*document.text, document.title.as_deref()),
            ("Kiln\nFire it.", Some("Kiln")),
            "{layout}"
        );
    }
}

#[test]
fn a_table_of_contents_is_known_by_its_links() {
    let list = |count, item: &str| format!("<ul>{}</ul>end", format!("<li>{item}").repeat(count));
    assert_eq!(text(&list(5, "1.2 <a href=#a>Clay</a>")), "end");
    for kept in [
        list(4, "<a href=#a>Clay</a>"),
        list(5, "<a href=a.html>Clay</a>"),
        list(5, "<a href=#a>Clay</a> is wet"),
    ] {
        assert!(text(&kept).starts_with("Clay"), "{kept}");
    }
}

#[test]
fn an_authors_asides_and_citations_stay() {
    let body = "<aside>Tip</aside><aside class=sidebar><p class=sidebar-title>Aside</aside><div class=sidebar>Menu</div>\
        <blockquote>Said<footer>Someone</footer></blockquote><a href=#op>+=</a><footer>Updated</footer>";
    assert_eq!(text(body), "Tip\nAside\nSaid\nSomeone\n+=");
}

#[test]
fn headings_get_their_anchors() {
    let document = page(
        "a.html",
        "<main id=content><h1 id=__docusaurus>No anchor</h1>\
         <h2 id=own>Cafe&#x301; <a class=headerlink href=#own>link</a></h2>\
         <section id=outer><span id=label></span><h2>Section<a href=#outer>¶</a></h2><h3>Second</h3></section>\
         <h2><a name=named></a>Named<br>twice</h2>\
         <h2 id=wrapped><a class=header-anchor href=#wrapped>Wrapped</a></h2>\
         <h2 id=listed><a href=#toc role=doc-backlink>Listed</a><sup class=footnote>[1]</sup></h2>\
         <p>Words</p><a id=before></a>\n<h2>After</h2><h2 id=blank> </h2>\
         <dl><dt id=kiln.fire>fire(<em>cone</em>)<a><span class=viewcode-link>[source]</span></a><dd>Fires.\
         <dt>Plain term</dl>",
    );
    let expected = [
        "No anchor#",
        "Café#own",
        "Section#outer",
        "Second#",
        "Named twice#named",
        "Wrapped#wrapped",
        "Listed#listed",
        "After#before",
        "fire(cone)#kiln.fire",
        "#before",
    ];
    assert_eq!(headings(&document), expected);
}

#[test]
fn the_title_is_the_first_top_heading_else_the_title_element() {
    for (source, title, text) in [
        ("<title>Tab</title><h2>Low</h2><h1>A &amp;\n B</h1><h1>C</h1>", Some("A & B"), "Low\nA & B\nC"),
        ("<title> Tab\n one </title><h2>Low</h2>", Some("Tab one"), "Low"),
        ("<h2>Low</h2>words", Some("Low"), "Low\nwords"),
        ("<title>Tab</title><body></body>", Some("Tab"), ""),
        ("<header><h1>Kilns</h1><nav>Home</nav></header><main><p>x</p></main>", Some("Kilns"), "Kilns\nx"),
        ("<header><h1>Site</h1></header><main><h1>Kilns</h1></main>", Some("Kilns"), "Kilns"),
        ("<title>Tab</title><header><h1><a href=/>Site</a></h1></header><main>x</main>", Some("Tab"), "x"),
        (
            "<title>Tab</title><h1 class=menu-title>Book</h1><div id=content><main>x</main></div>",
            Some("Tab"),
            "x",
        ),
        ("<svg><title>Icon</title></svg>words<h2>Low</h2>", None, "words\nLow"),
    ] {
        let document = page("a.html", source);
        assert_eq!((document.title.as_deref(), &*document.text), (title, text));
    }
}

#[test]
fn the_user_chooses_what_is_read() {
    let source = "<nav class=part>one</nav><main>two <b class=ad>three</b> <i data-revfind-ignore>four</i></main>\
        <div class=part>five<p class=part>six</div><div data-revfind-ignore><p class=part>seven</div>";
    let read = |selector: Option<&str>, ignore: &str| {
        let options = ReadOptions {
            selector: selector.map(String::from),
            ignore: vec![ignore.into()],
            ..Default::default()
        };
        match outcome("a.html", source, &options).unwrap() {
            Outcome::Page { document, .. } => document.text,
            other => format!("{other:?}"),
        }
    };
    assert_eq!(read(None, "u"), "two three");
    assert_eq!(read(None, "u, main > .ad"), "two");
    assert_eq!(read(Some(".part"), "u"), "one\nfive\nsix");
    assert_eq!(read(Some("#absent"), "u"), "Skipped(NoMatch)");
    assert_eq!(read(None, "body"), "Skipped(Empty)");
}

#[test]
fn stubs_and_unlisted_pages_are_skipped() {
    let long = format!("<p>{}", "Words of a real page. ".repeat(50));
    let (redirect, not_found) = (Some(Skip::Redirect), Some(Skip::NotFound));
    for (path, source, expected) in [
        (
            "a.html",
            "<noscript><meta http-equiv=refresh content='1; url=b.html'></noscript>Redirecting",
            redirect,
        ),
        ("a.html", "<noscript><meta http-equiv=refresh content='0; url=b.html'></noscript>", redirect),
        (
            "a.html",
            "<noscript><meta http-equiv=refresh content='0; url=b'></noscript><script>location='b'</script>Weiter",
            redirect,
        ),
        ("a.html", "<noscript><meta http-equiv=refresh content='0; url=/plain'></noscript>Fire it.", None),
        ("a.html", "<body></body>", Some(Skip::Empty)),
        ("a.html", "<META HTTP-EQUIV=Refresh CONTENT=\"0;URL='b.html'\">LONG", redirect),
        ("a.html", "<script>window.location.href = '/b'</script>Redirecting...", redirect),
        ("a.html", "<title>Redirecting</title>", redirect),
        ("a.html", "<meta http-equiv=refresh content=30>Status", None),
        ("a.html", "<noscript><meta http-equiv=refresh content='0; url=/plain'></noscript>LONG", None),
        ("a.html", "<script>go = () => location.assign('/b')</script>Short page", None),
        ("a.html", "<h1>Redirecting</h1>How to send output to a file.", None),
        ("404.html", "LONG", not_found),
        ("fr/404/index.html", "Introuvable", not_found),
        ("missing.html", "<h1>Page Not Found</h1>", not_found),
        ("status/404.html", "<h1>404 Not Found</h1>LONG", None),
        ("genindex.html", "<h1>Index</h1><div class=genindex-jumpbox>A</div>", Some(Skip::Navigation)),
        ("search.html", "<h1>Search</h1><div id=search-results></div>", Some(Skip::Navigation)),
        ("search.html", "<div id=search-results></div>LONG", None),
        ("a.html", "<meta name=generator content=revfind>Search", Some(Skip::OwnOutput)),
    ] {
        assert_eq!(skip(path, source.replace("LONG", &long)), expected, "{source}");
    }
}

#[test]
fn a_page_names_its_version() {
    assert_eq!(claim_in_head(b"<meta content=2.x name=docsearch:version></head>").unwrap().version, "2.x");
    assert_eq!(claim_in_head(b"<!-- <meta name=docsearch:version content=1> -->"), None);
}

#[test]
fn nesting_is_read_up_to_the_limit_on_a_small_stack() {
    let nested = |depth: usize| format!("{}deep", "<div>".repeat(depth - ["html", "body"].len()));
    let small = std::thread::Builder::new().stack_size(128 << 10);
    let read = small.spawn(move || page("a.html", nested(HTML_DEPTH)).text);
    assert_eq!(read.unwrap().join().unwrap(), "deep");

    for (path, source) in
        [("a.html", nested(HTML_DEPTH + 1)), ("a.html", nested(1_000_000)), ("a.md", ">".repeat(9000))]
    {
        let error = outcome(path, source, &ReadOptions::default()).unwrap_err();
        assert_eq!(error.code(), ErrorCode::Limit);
        assert!(error.message().contains(path) && error.message().contains("2000"), "{error}");
    }
}

#[test]
fn markup_that_multiplies_itself_is_refused() {
    let unclosed: String = (0..1000).map(|id| format!("<b id={id}>")).collect();
    let source = format!("<p>{unclosed}{}", "<p>x".repeat(20_000));
    assert_eq!(outcome("a.html", source, &ReadOptions::default()).unwrap_err().code(), ErrorCode::Limit);
}

#[test]
fn words_around_articles_are_read() {
    for (source, expected) in [
        ("<h1>Blog</h1><p>intro words</p><article>card</article>", "Blog\nintro words\ncard"),
        ("<nav>Home</nav><div>intro</div><article>card</article><footer>2020</footer>", "intro\ncard"),
        ("<p>intro</p><article><h1>Post</h1></article>", "intro\nPost"),
        ("<header><h1>Site</h1><p>Motto</header><div>Menu</div><article><h1>Post</h1></article>", "Post"),
    ] {
        assert_eq!(page("a.html", source).text, expected);
    }
}

#[test]
fn buttons_and_signs_stay_only_in_a_sentence() {
    for (body, expected) in [
        ("<p>Click <button>Save</button> now</p>", "Click Save now"),
        ("<div>Click <button>Copy</button>.</div>", "Click Copy."),
        ("<ul><li><b><button>Save</button></b> keeps it</ul>", "Save keeps it"),
        ("<ul><li>Run:<button>Kopieren</button><pre>ls</pre></ul>", "Run:\nls"),
        ("<p><code>ls</code><button aria-label='Copy code'>C</button></p>", "ls"),
        ("<div><pre>ls</pre><div><button>Wrap</button></div></div>", "ls"),
        ("<p>Section <a href=#s4>§</a>4</p>", "Section §4"),
        ("<p><a href=#s4>§</a>4 applies</p>", "§4 applies"),
        ("<p><a href=#p>¶</a> Words <a href=#p>¶</a></p><h2><a href=#h>§</a>4 Kilns</h2>", "Words\n4 Kilns"),
    ] {
        assert_eq!(text(body), expected);
    }
}

#[test]
fn xhtml_may_close_any_element_in_its_start_tag() {
    let rest = r#"<head><title/><script src="a.js" title="a>b" /><script>if (a<b) c("<i/>")</script></head>
        <body><!-- <script> --><div hidden=""/>one<br/>two<iframe src='é'/> three</body></html>"#;
    for (path, opening) in [
        ("a.xhtml", "<html>"),
        ("a.html", "<?xml version='1.0'?><html>"),
        ("a.html", "<html xmlns='http://www.w3.org/1999/xhtml'>"),
    ] {
        assert_eq!(page(path, format!("{opening}{rest}")).text, "one\ntwo three", "{opening}");
    }
}

#[test]
fn a_tag_with_too_many_attributes_is_refused() {
    let many: String = (0..10_001).map(|number| format!(" a{number}='>'")).collect();
    for source in [format!("<p{many}>x"), format!("<script></script></p{many}")] {
        let error = outcome("a.html", source, &ReadOptions::default()).unwrap_err();
        assert!(error.code() == ErrorCode::Limit && error.message().contains("10000"), "{error}");
    }
    assert_eq!(text(&format!("<script>a<b{many}</script><!-- <p{many} --><p title=\"<p{many}\">x")), "x");
}
