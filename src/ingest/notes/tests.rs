//! Builds small sites, and reads their notes back from the index.

use crate::collection::NoteKind;
use crate::ingest::files::MemoryFiles;
use crate::ingest::{Settings, Source, build};
use crate::{Index, Memory};

fn index_with(files: &[(&str, &str)], settings: Settings) -> (Index, Vec<String>) {
    let mut folder = MemoryFiles::default();
    files.iter().for_each(|&(path, text)| folder.insert(path, text));
    let mut bytes = Vec::new();
    let built = build(&folder, Source::Folder("/".into()), settings, &mut bytes, &|_, _, _| {}).unwrap();
    let remarks = built.report.notes.into_iter().map(|(file, note)| format!("{file}: {note}"));
    (Index::open(bytes, Memory::Fast).unwrap(), remarks.collect())
}

fn index(files: &[(&str, &str)]) -> Index {
    index_with(files, Settings::default()).0
}

/// The notes of one kind in a version, each as `path#key=text*number`.
fn notes_in(index: &Index, version: &str, kind: NoteKind) -> Vec<String> {
    let collection = &index.corpus.collection;
    let version = collection.version(version).unwrap().unwrap();
    let mut found = Vec::new();
    for page in 0..collection.pages.len() as u32 {
        for note in collection.notes_of(page, version).filter(|note| note.kind == kind) {
            let [key, text] = [note.key, note.text].map(|id| collection.strings.get(id));
            found.push(format!("{}#{key}={text}*{}", collection.path(page), note.number));
        }
    }
    found.sort();
    found
}

fn notes(files: &[(&str, &str)], kind: NoteKind) -> Vec<String> {
    notes_in(&index(files), "latest", kind)
}

const KILN: &str = "<main><h1>Kilns</h1><p>Ovens.</p><section id='fire'><span id='label'></span>\
    <h2>Firing</h2><p id='inner'>Heat it.</p></section><h2 id='é'>Cooling</h2><p>Wait.</p></main>";

#[test]
fn a_link_finds_its_page_however_it_is_written() {
    for href in
        ["../kiln/", "../kiln", "../kiln/index.html?x=1", "/kiln/", "/base/kiln", "../k%69ln/#nothing"]
    {
        let page = format!("<main><h1>Pots</h1><p>Use <a href='{href}'>an oven</a>.</p></main>");
        let found = notes(&[("kiln/index.html", KILN), ("pots/a.html", &page)], NoteKind::Link);
        assert_eq!(found, ["kiln/index.html#=an oven*1"], "{href}");
    }
}

#[test]
fn a_fragment_leads_to_the_section_that_holds_it() {
    let page = "<nav><a href='kiln.html'>menu entry</a></nav><main><h1>Pots</h1><p><a href='kiln.html#label'>baking</a>, \
        <a href='kiln.html#inner'>heat</a>, <a href='kiln.html#%C3%A9'>Cooling</a>, <a href='kiln.html'>here</a>, \
        <a href='https://far.example/kiln.html'>far away</a></p></main>";
    let files = [("kiln.html", KILN), ("a.html", page), ("b.html", "<p><a href='kiln.html#fire'>Baking</a>")];
    assert_eq!(
        notes(&files, NoteKind::Link),
        ["kiln.html#fire=baking*2", "kiln.html#fire=heat*1", "kiln.html#é=*1"]
    );
}

#[test]
fn a_page_may_link_to_itself_but_not_by_its_contents() {
    let page = "# Kilns\n\n- [Making fire](#firing)\n\n## Firing\n\nThen [let it rest](#cooling), and \
        [fire again](#firing).\n\n## Cooling\n\nSee [pottery](pots.html).\n";
    let found = notes(&[("a.md", page), ("pots.md", "# Pots")], NoteKind::Link);
    assert_eq!(found, ["a.md#cooling=let it rest*1", "pots.md#=pottery*1"]);
}

#[test]
fn an_index_page_gives_its_terms() {
    let sphinx = "<div class='genindex-jumpbox'></div><table class='indextable genindextable'><tr><td><ul>\
        <li>heat<ul><li><a href='kiln.html#inner'>rising</a>, <a href='kiln.html'>[1]</a></li></ul></li>\
        <li><a href='kiln.html#fire'>fire() (Kiln method)</a></li></ul></td></tr></table>";
    let found = notes(&[("kiln.html", KILN), ("genindex.html", sphinx)], NoteKind::Link);
    assert_eq!(found, ["kiln.html#=heat rising*1", "kiln.html#fire=*1", "kiln.html#fire=heat rising*1"]);
    let docbook = "<div class='index'><div class='indexdiv'><dl><dt>heat, <a href='kiln.html'>Kilns</a></dt>\
        <dd><dl><dt>rising, <a href='kiln.html#inner'>Firing</a></dt></dl></dd></dl></div></div>";
    let found = notes(&[("kiln.html", KILN), ("ix01.html", docbook)], NoteKind::Link);
    assert_eq!(found, ["kiln.html#=heat*1", "kiln.html#fire=heat rising*1"]);
}

#[test]
fn each_version_has_its_own_links_and_only_the_commonest() {
    let many: String = (b'a'..=b'z').map(|letter| format!("[name{}](b.md#fire) ", letter as char)).collect();
    let files = [
        ("1.0/a.md", "[old name](b.md#fire)"),
        ("1.0/b.md", "# B"),
        ("2.0/a.md", "[old name](b.md#fire) [elsewhere](../1.0/b.md)"),
        ("2.0/b.md", "# B\n## Fire"),
        ("3.0/a.md", &many),
        ("3.0/b.md", "# B\n## Fire"),
        ("3.0/c.md", "[namez](b.md#fire)"),
    ];
    let all = index(&files);
    assert_eq!(notes_in(&all, "1.0", NoteKind::Link), ["b.md#=old name*1"]);
    assert_eq!(notes_in(&all, "2.0", NoteKind::Link), ["b.md#fire=old name*1"]);
    let newest = notes_in(&all, "3.0", NoteKind::Link);
    assert_eq!((newest.len(), &*newest[7]), (8, "b.md#fire=namez*2"));
    let alone: Vec<_> =
        files.iter().filter_map(|(path, text)| Some((path.strip_prefix("3.0/")?, *text))).collect();
    assert_eq!(notes(&alone, NoteKind::Link), newest);
}

#[test]
fn release_notes_are_noted_in_the_versions_where_they_are_that() {
    let all = index(&[("1.0/a.md", "# Plans"), ("2.0/a.md", "# Release notes")]);
    assert!(notes_in(&all, "1.0", NoteKind::ReleaseNotes).is_empty());
    assert_eq!(notes_in(&all, "2.0", NoteKind::ReleaseNotes), ["a.md#=*0"]);
}

#[test]
fn a_description_is_what_neither_the_text_nor_the_whole_site_says() {
    let page = |head: &str, body: &str| {
        format!(
            "<meta name='keywords' content='pottery'>{head}<main><h1>Kilns</h1><img alt='Clay Inc'>{body}</main>"
        )
    };
    let kiln = page(
        "<meta name='Keywords' content='oven, kilns'><meta name='description' content='Heat it slo…'>",
        "<h2 id='fire'>Firing</h2><p>Heat it slowly.</p><img alt='A glowing cone'><img alt='x.png'><h2 id='b'>B</h2>",
    );
    let files =
        [("a.html", &*kiln), ("b.html", &page("<meta name='description' content='On glazes'>", "<p>Dip."))];
    assert_eq!(
        notes(&files, NoteKind::Description),
        ["a.html#=oven*0", "a.html#fire=A glowing cone*0", "b.html#=On glazes*0"]
    );
}

#[test]
fn front_matter_describes_a_page() {
    let files = [
        (
            "a.md",
            "---\nlang: pt-BR\ndescription: >\n  On\n  glazes\ntags:\n- raku # old\n- 'salt'\nkeywords: [ash, \"tin\"]\n---\n![Cones](c.png)",
        ),
        ("b.md", "+++\ntags = [\n  \"slip\",\n]\nother = 1\n+++\nB"),
    ];
    let texts = ["Cones", "On glazes", "ash", "raku", "salt", "tin"].map(|text| format!("a.md#={text}*0"));
    assert_eq!(notes(&files, NoteKind::Description), [&texts[..], &["b.md#=slip*0".into()]].concat());
    assert_eq!(notes(&files, NoteKind::Filter), ["a.md#lang=pt*0"]);
}

#[test]
fn attributes_and_flags_file_a_page() {
    let page = "<html lang='EN-gb'><body data-revfind-weight='2'><p data-revfind-filter='kind: guide'>A\
        <p data-revfind-filter='kind:how:to' data-revfind-weight='1.5'>B<p data-revfind-filter='odd' data-revfind-weight='-1'>";
    let files = [("1.0/a.html", page), ("2.0/a.html", page), ("2.0/fr/b.html", "<html lang='en'><p>B")];
    let settings = Settings {
        filters: vec!["lang:fr-CA=fr".into(), "age:old=1.0/*.html".into()],
        weights: vec!["0.1=1.0/**".into(), "1=fr".into()],
        urls: "bare".parse().unwrap(),
        ..Settings::default()
    };
    let (all, remarks) = index_with(&files, settings);
    let own = ["a.html#kind=guide*0", "a.html#kind=how:to*0", "a.html#lang=en*0"];
    assert_eq!(notes_in(&all, "1.0", NoteKind::Filter), [&["a.html#age=old*0"], &own[..]].concat());
    assert_eq!(notes_in(&all, "2.0", NoteKind::Filter), [&own[..], &["fr/b.html#lang=fr*0"]].concat());
    assert_eq!(notes_in(&all, "1.0", NoteKind::Weight), ["a.html#=*300"]);
    assert_eq!(notes_in(&all, "2.0", NoteKind::Weight), ["a.html#=*3000"]);
    assert_eq!(remarks.iter().filter(|remark| remark.contains("was ignored")).count(), 2, "{remarks:?}");
}

#[test]
fn a_malformed_flag_is_refused() {
    let refusal =
        |filters: &[String], weights: &[String]| super::Flags::new(filters, weights).err().unwrap().code();
    for flag in ["kind:api", "kind=api", ":api=a", "kind:=a", "kind:api=", "kind:api=[", "lang:1=a"] {
        assert_eq!(refusal(&[flag.into()], &[]), crate::ErrorCode::BadArgument, "{flag}");
    }
    for flag in ["2", "=a", "-1=a", "NaN=a", "inf=a", "a=2"] {
        assert_eq!(refusal(&[], &[flag.into()]), crate::ErrorCode::BadArgument, "{flag}");
    }
}

#[test]
fn breadcrumbs_lose_the_home_the_version_and_the_page() {
    for crumbs in [
        "<nav aria-label='Breadcrumb'><ol><li><a href='/x/'><svg></svg></a><li>v2.0<li><a href='g.html'>Guide</a> »<li>Ovens<li>This</ol></nav>",
        "<div class='breadcrumbs'><a href='../index.html'>Clay</a> / <a href='g.html'>Guide</a> / Ovens / <a href='a.html'>This</a></div>",
        r#"<script type="application/ld+json">{"@type":"BreadcrumbList","itemListElement":[{"name":"Home"},{"name":"Guide"},{"item":{"name":"Ovens"}},{"name":"This"}]}</script>"#,
    ] {
        let page = format!("{crumbs}<main><h1>Kilns</h1></main>");
        assert_eq!(notes(&[("b/a.html", &page)], NoteKind::Trail), ["b/a.html#=Guide\nOvens*0"], "{crumbs}");
    }
}

#[test]
fn without_breadcrumbs_a_page_stands_under_its_parents() {
    let under = |up: &str, title: &str| format!("<link rel='up' href='{up}'><h1>{title}</h1>");
    let (part, kilns) = (under("index.html", "Part"), under("part.html", "Kilns"));
    let (cones, x, y) = (under("kilns.html", "Cones"), under("y.html", "X"), under("x.html", "Y"));
    let files = [
        ("index.html", "<h1>Clay</h1>"),
        ("part.html", &part),
        ("kilns.html", &kilns),
        ("cones.html", &cones),
        ("x.html", &x),
        ("y.html", &y),
    ];
    assert_eq!(
        notes(&files, NoteKind::Trail),
        ["cones.html#=Part\nKilns*0", "kilns.html#=Part*0", "x.html#=Y*0", "y.html#=X*0"]
    );

    let all = index(&[
        ("1.0/README.md", "# Clay"),
        ("1.0/guide/README.md", "# Guide"),
        ("1.0/guide/deep/a.md", "# A"),
        ("2.0/guide/README.md", "# Handbook"),
        ("2.0/guide/deep/a.md", "# A"),
    ]);
    assert_eq!(notes_in(&all, "1.0", NoteKind::Trail), ["guide/deep/a.md#=Guide*0"]);
    assert_eq!(notes_in(&all, "2.0", NoteKind::Trail), ["guide/deep/a.md#=Handbook*0"]);
}

#[test]
fn half_width_kana_and_pointed_words_match_whole() {
    let index = index(&[("a.txt", "データ が ﾊﾟﾝ مَدْرَسَةٌ")]);
    let count = |pattern| index.count(pattern, crate::Scope::default()).unwrap();
    assert_eq!(["ﾃﾞｰﾀ", "パン", "テ", "ﾃ", "か", "バン", "مدرسة"].map(count), [1, 1, 0, 0, 0, 0, 1]);
}

#[test]
fn a_summary_made_from_a_template_or_the_source_is_left_out() {
    let page = |title| format!("---\ndescription: {title}, from the Clay handbook\n---\n# {title}");
    let excerpt = "---\ndescription: See [glazes](https://far.example/tin) or sl…\n---\nSee glazes or slips.";
    let files = [("a.md", &*page("Kilns")), ("b.md", &page("Pots")), ("c.md", excerpt)];
    assert_eq!(notes(&files, NoteKind::Description), [""; 0]);
}
