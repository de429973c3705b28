use encoding_rs::{BIG5, Encoding, GB18030, ISO_2022_JP, SHIFT_JIS, WINDOWS_1252};

use super::*;
use crate::ingest::files::MemoryFiles;
use crate::ingest::read::ReadOptions;

/// Injects into a site that has `assets/main.js`, with its index in `out`.
fn inject(path: &str, bytes: &[u8], out: &str, base_url: Option<&str>) -> Verdict {
    let mut files = MemoryFiles::default();
    files.insert("assets/main.js", "");
    let reader = Reader::new(&ReadOptions::default()).unwrap();
    with_box(&reader, &Layout { files: &files, site: ".", out, base_url }, path, bytes)
}

#[track_caller]
fn boxed(path: &str, bytes: &[u8]) -> Vec<u8> {
    let Verdict::Boxed(boxed) = inject(path, bytes, "revfind", None) else { panic!("no box in {bytes:?}") };
    assert_eq!(without_box(&boxed).as_deref(), Some(bytes));
    boxed
}

fn scripts(folder: &str) -> String {
    let script =
        |name| format!(r#"<script data-revfind-injected="" type="module" src="{folder}{name}"></script>"#);
    script("revfind-inject.js") + &script("revfind.js")
}

fn element(folder: &str) -> String {
    format!(
        r#"<revfind-box data-revfind-injected="" dialog="" query-param="q" src="{folder}index.revfind"></revfind-box>"#
    )
}

/// A page with `|` where the box belongs, without it and with it.
fn before_and_after(page: &str) -> [String; 2] {
    [page.replace('|', ""), page.replace('|', &(scripts("revfind/") + &element("revfind/")))]
}

#[test]
fn the_box_goes_where_a_browser_would_run_it() {
    for page in [
        "<!doctype html><body><p>Clay|</body></html>\n",
        "<HTML>\r\n<BODY>Clay\r\n|</BODY >\r\n</HTML>\r\n",
        "<html><p>Clay|</html>",
        "<h1>Clay</h1>|",
        "<body>Clay|</body><!-- </body> --><script>'</body>'</script>",
        "<body><textarea></body></textarea><a title='</body>'>Clay</a>|</body>",
        "<body>|Clay<!-- never closed </body>",
        "<body class=a>|Clay<template></body></html>",
        "<body>|Clay<svg></body>",
        "<body>|Clay<plaintext></body>",
        "<body>|Clay<a href='",
        "<body>Clay \0 and a stray zero byte, which does not make a page binary.|</body>",
        "<body><pre>&lt;revfind-box data-revfind-injected></pre><!-- <revfind-box data-revfind-injected> -->|</body>",
    ] {
        let [before, after] = before_and_after(page);
        assert_eq!(without_box(before.as_bytes()), None, "{page}");
        assert_eq!(String::from_utf8(boxed("a.html", before.as_bytes())).unwrap(), after);
    }
}

#[test]
fn a_page_keeps_its_encoding() {
    // In ISO-2022-JP, 次, 社 and 主 begin with the byte of `<`. In Shift-JIS, 表 ends in a backslash.
    let japanese = "<meta charset=LABEL><body><p title='表'>次の社主。|</body>";
    let legacy: [(&Encoding, &str); 5] = [
        (SHIFT_JIS, japanese),
        (ISO_2022_JP, japanese),
        (GB18030, "<body>窑𠀀|</body>"),
        (BIG5, "<body>許功蓋|</body>"),
        (WINDOWS_1252, "<body>Café|</body>"),
    ];
    for (encoding, page) in legacy {
        let [before, after] = before_and_after(&page.replace("LABEL", encoding.name()))
            .map(|page| encoding.encode(&page).0.to_vec());
        assert_eq!(boxed("a.html", &before), after, "{}", encoding.name());
    }

    let unicode: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        |text| text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
    ];
    // Each half of 㰼 is the byte of `<`.
    let page = "\u{feff}<body>\r\n㰼 窯 😀|</body>\r\n";
    let unmarked = unicode[..3].iter().map(|encode| (encode, &page[3..]));
    for (encode, page) in unicode.iter().map(|encode| (encode, page)).chain(unmarked) {
        let [before, after] = before_and_after(page).map(|page| encode(&page));
        assert_eq!(boxed("a.html", &before), after);
    }
}

#[test]
fn what_is_no_page_gets_no_box() {
    for page in [
        "<meta http-equiv=refresh content='0; url=2.0/'><body>Moved</body>",
        "<title>Redirecting</title><script>location.replace('2.0/')</script>",
        "<meta name=generator content=revfind><body>The app</body>",
        "<body><revfind-box src=mine.revfind></revfind-box></body>",
        "google-site-verification: google1234.html",
        "",
    ] {
        assert_eq!(inject("a.html", page.as_bytes(), "revfind", None), Verdict::Passed, "{page}");
    }
    for page in ["<frameset><frame src=a.html></frameset>", &"<div>".repeat(5000)] {
        assert!(matches!(inject("a.html", page.as_bytes(), "revfind", None), Verdict::Unfit(_)));
    }
    // A script that may set the location does not make a page a redirect.
    boxed("a.html", b"<script>if (old) location.replace('new.html')</script><p>Clay");
}

#[test]
fn a_page_finds_the_index_from_where_it_is_served() {
    let folder = |path, head: &str, out, base_url| {
        let Verdict::Boxed(page) = inject(path, format!("{head}<p>Clay").as_bytes(), out, base_url) else {
            panic!()
        };
        let page = String::from_utf8(page).unwrap();
        let element = tags(&page).find(|tag| tag.is_among(&["revfind-box"])).unwrap();
        let folder = element.attribute("src").unwrap().strip_suffix("index.revfind").unwrap();
        [folder, element.attribute("data-root").unwrap_or("")].join(" ").trim_end().to_owned()
    };
    let at = |url| format!("<script src='https://cdn.example/a.js'></script><script src='{url}'></script>");
    for (path, head, base_url, expected) in [
        ("a/b/c.html", "", None, "../../revfind/"),
        ("a/b.html", "", Some("/docs/"), "../revfind/"),
        ("a/b.html", &at("/assets/main.js"), None, "../revfind/"),
        ("a/b.html", &at("/docs/assets/main.js?v=1"), None, "/docs/revfind/"),
        ("a/b.html", &at("/é \"/assets/main.js"), None, "/%C3%A9%20%22/revfind/"),
        ("a/b.html", &at("/docs/missing.js"), None, "../revfind/"),
        ("a/b.html", &(at("/shared/assets/main.js") + &at("own.js")), None, "../revfind/"),
        ("404.html", "", None, "revfind/"),
        ("404.html", &at("/assets/main.js"), None, "/revfind/"),
        ("404.html", "", Some("https://example.org/docs"), "https://example.org/docs/revfind/"),
    ] {
        assert_eq!(folder(path, head, "revfind", base_url), expected, "{path} {head}");
    }
    assert_eq!(folder("a/b.html", "", "x/\"ü~", None), "../x/%22%C3%BC%7E/ ../../");
    assert_eq!(folder("a/b.html", "", "", None), "../ ./");
}

#[test]
fn scripts_come_before_a_base_but_on_an_error_page() {
    let page = "<head><base href=/elsewhere/></head><body>Clay</body>";
    let after = page.replace("</body", &(element("revfind/") + "</body"));
    assert_eq!(
        boxed("a.html", page.as_bytes()),
        after.replace("<base", &(scripts("revfind/") + "<base")).as_bytes()
    );
    let on_error = after.replace("<revfind-box", &(scripts("revfind/") + "<revfind-box"));
    assert_eq!(boxed("404.html", page.as_bytes()), on_error.as_bytes());
}

#[test]
fn the_box_names_the_generators() {
    let page =
        boxed("a.html", b"<meta name=generator content='mkdocs-1.6'><div class=rst-content>Clay</div>");
    assert!(String::from_utf8(page).unwrap().contains(r#" data-generator="mkdocs sphinx">"#));
}

#[test]
fn a_minified_box_is_still_taken_out() {
    let page = "<p>a<script src=x data-revfind-injected></script><revfind-box data-revfind-injected dialog></revfind-box>b";
    assert_eq!(without_box(page.as_bytes()).unwrap(), b"<p>ab");
}

/// Whatever gets a box can lose it again, which `boxed` checks too. Nothing may panic.
#[test]
fn any_jumble_of_markup_comes_back() {
    let pieces = "<body>|</body>|</html>|<!--|-->|<script>|</script>|<svg>|<base href=a>|<a b='|'|>|<|/|\0|\x1b$B|\x1b(B|é|<template>";
    let pieces: Vec<&str> = pieces.split('|').collect();
    let (mut random, mut boxes) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let page: String = (0..random.usize(1..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        if let Verdict::Boxed(boxed) = inject("a.html", page.as_bytes(), "revfind", None) {
            assert_eq!(without_box(&boxed).unwrap(), page.as_bytes());
            boxes += 1;
        }
    }
    assert!(boxes > 500, "{boxes}");
}
