//! `search`: which pages it finds, and what it shows of them.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use revfind::build::{Document, Heading, Options};
use revfind::{Index, Memory, Results, Scope};

use crate::model::{Model, TRICKY, folds_to_nothing, page, plain, scan, slice, spans};

fn search(index: &Index, query: &str) -> Results {
    index.search(query, Scope::default(), 0, 10).unwrap()
}

#[test]
fn pages_and_versions_equal_a_scan_for_rare_and_frequent_words() {
    let mut approximate = 0;
    for seed in 0..14 {
        let mut random = Rng::with_seed(seed);
        let mut pieces: Vec<String> = (0..300).map(|word| format!("w{word}ß ")).collect();
        pieces.extend(["eeeee ", "Tée\n", "tttttt "].repeat(60).into_iter().map(String::from));
        let mut model = Model::generate(&mut random, &pieces, if seed % 2 == 0 { 5 } else { 110 }, 300);
        for page in model.pages.values_mut().flatten().flatten().filter(|_| random.usize(..4) == 0) {
            page.title = Some("W7ss title".into());
        }
        let options = Options { part_bytes: [1 << 20, 40_000][seed as usize % 3 % 2], ..Options::default() };
        let index = model.build(options).open(Memory::Fast).unwrap();
        for words in
            [&["e"][..], &["T", "e"], &["w7ss"], &["w21", "tee"], &["title", "e"], &["\"tee w1\"", "t"]]
        {
            let holds = |page: &Option<Document>| {
                let in_any = |page: &Document, word: &str| {
                    [page.title.as_deref().unwrap_or(""), &page.text]
                        .iter()
                        .any(|text| !scan(text, word, false).is_empty())
                };
                page.as_ref()
                    .is_some_and(|page| words.iter().all(|word| in_any(page, word.trim_matches('"'))))
            };
            let place = random.usize(..=model.versions);
            let version = if place == model.versions { "all".into() } else { format!("v{place}") };
            let mut expected = BTreeMap::new();
            for (path, history) in &model.pages {
                let versions: Vec<usize> =
                    (0..model.versions).filter(|&version| holds(&history[version])).collect();
                let shown = versions.iter().rfind(|&&version| version == place || place == model.versions);
                expected.extend(shown.map(|&shown| (path.clone(), (shown, spans(&versions)))));
            }

            let (mut found, scope) = (BTreeMap::new(), Scope { version: Some(&version), ..Scope::default() });
            loop {
                let results = index.search(&words.join(" "), scope, found.len(), 13).unwrap();
                let total = results.total as usize;
                if results.corrected.is_some() {
                    break;
                }
                assert!(total == expected.len() || results.more && total < expected.len());
                approximate += usize::from(results.more);
                if results.pages.is_empty() {
                    break;
                }
                for page in results.pages {
                    let shown: usize = page.version[1..].parse().unwrap();
                    assert_eq!(page.url, format!("{}/{}", page.version, page.path));
                    for snippet in &page.snippets {
                        assert!(
                            model.pages[&page.path][shown].as_ref().unwrap().text.contains(&snippet.text)
                        );
                        for mark in snippet.ranges.iter().map(|&range| slice(&snippet.text, range)) {
                            let whole = [(0, mark.encode_utf16().count() as u32)];
                            assert!(
                                words.iter().any(|word| scan(&mark, word.trim_matches('"'), false) == whole)
                            );
                        }
                    }
                    assert!(!page.snippets[0].ranges.is_empty() || page.title != page.path);
                    assert!(found.insert(page.path, (shown, page.versions)).is_none(), "a page came twice");
                }
            }
            assert_eq!(found, expected, "{words:?} in {version}, seed {seed}");
        }
    }
    assert!(approximate > 0, "no word was frequent enough for former pages to be put off");
}

/// The directory of words must lose no match, wherever words, parts and ignored characters meet.
#[test]
fn every_substring_finds_the_pages_that_a_scan_does() {
    let pieces: Vec<String> = TRICKY.chars().chain("_.aAbB1".chars()).map(String::from).collect();
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        let model = Model::generate(&mut random, &pieces, 12, 40);
        let (index, latest) = (model.index(), model.versions - 1);
        let texts =
            || model.pages.iter().filter_map(|(path, history)| Some((path, &history[latest].as_ref()?.text)));
        for (_, text) in texts() {
            let chars: Vec<char> = text.chars().collect();
            let word: String =
                chars.iter().skip(random.usize(..=chars.len())).take(random.usize(1..4)).collect();
            let (word, exact) = (
                word.trim_matches(|c: char| c.is_whitespace() || folds_to_nothing(&c.to_string())),
                random.bool(),
            );
            if word.is_empty() {
                continue;
            }
            let results =
                index.search(&format!("\"{word}\""), Scope { exact, ..Scope::default() }, 0, 99).unwrap();
            let found: BTreeSet<_> = results.pages.iter().map(|page| &page.path).collect();
            let expected =
                texts().filter(|(_, text)| !scan(text, word, exact).is_empty()).map(|(path, _)| path);
            assert_eq!(found, expected.collect(), "{word:?}, exact {exact}, seed {seed}");
        }
    }
}

#[test]
fn a_snippet_has_its_heading_and_anchor_and_cuts_no_word() {
    let filler = "lorem ipsum dolor ".repeat(20);
    let source =
        format!("# Intro\n{filler}\n# Wet work\n{filler}the 🦊 Needle {filler}\n# End\n{filler}thread");
    let index = Model::of([("a b.html", page(None, &source))]).index();
    let mut snippets = search(&index, "needle thread").pages.remove(0).snippets;
    snippets.sort_by(|a, b| b.url.cmp(&a.url));
    assert_eq!(snippets[0].heading.as_deref(), Some("Wet work"));
    assert_eq!(snippets[0].url, "v0/a%20b.html#wet%20work");
    assert_eq!(slice(&snippets[0].text, snippets[0].ranges[0]), "Needle");
    assert!(snippets[0].text.split(' ').all(|word| source.split(' ').any(|whole| whole == word)));
    assert_eq!(snippets[1].url, "v0/a%20b.html#end");
}

#[test]
fn a_match_in_the_title_alone_shows_the_opening_text() {
    let index = Model::of([("glaze", page(Some("Kilns"), "First words")), ("kiln", plain("other"))]).index();
    let results = search(&index, "kiln");
    assert_eq!((results.total, results.pages[0].snippets[0].text.as_str()), (1, "First words"));
}

#[test]
fn an_unpaired_quote_is_literal() {
    let index = Model::of([("a", plain("a 12\" rule")), ("b", plain("rule 12"))]).index();
    assert_eq!(search(&index, "12\" rule").total, 1);
    assert_eq!(search(&index, "“rule 12”").pages[0].path, "b");
}

#[test]
fn one_typo_of_each_kind_is_corrected_to_the_whole_word() {
    let index =
        Model::of([("a", plain("the compressor hums, and a decompressor. Молоко 再起動します"))]).index();
    for typo in
        ["comprssor", "compresssor", "comrpessor", "compressox", "xompressor", "compressro", "ocmpressor"]
    {
        assert_eq!(search(&index, typo).corrected.as_deref(), Some("compressor"), "{typo}");
    }
    assert_eq!(search(&index, "hums Comprssor").corrected.as_deref(), Some("hums Compressor"));
    assert_eq!(search(&index, "\"the comprssor\"").corrected.as_deref(), Some("\"the compressor\""));
    assert_eq!(search(&index, "малоко").corrected.as_deref(), Some("молоко"));
    assert_eq!(search(&index, "再記動します").corrected.as_deref(), Some("再起動します"));
    assert_eq!(search(&index, "compressor").corrected, None);
    assert_eq!(search(&index, "cmprssor"), Results::default());
}

#[test]
fn a_long_heading_is_cut_between_characters() {
    let index = Model::of([("a", page(None, &format!("# {}\nneedle", "語".repeat(200))))]).index();
    assert_eq!(search(&index, "needle").pages[0].snippets[0].heading, Some("語".repeat(85)));
}

#[test]
fn a_snippet_keeps_out_of_long_names() {
    let name = "mockReturnValueOnceAndThenSomeMore".repeat(2);
    let index = Model::of([("a", plain(&format!("{name}(needle).{name}.{name}.{name}")))]).index();
    assert_eq!(search(&index, "needle").pages[0].snippets[0].text, format!("(needle).{name}.{name}"));
}

#[test]
fn each_version_shows_its_own_heading_under_the_same_anchor() {
    let edition = |tool: &str| {
        let headings = vec![Heading { range: 0..7, anchor: Some("use".into()) }];
        Some(Document { headings, ..plain(&format!("Use {tool}\nfor the kiln")) })
    };
    let index =
        Model { versions: 2, pages: [("a".to_string(), vec![edition("pip"), edition("npm")])].into() }
            .index();
    for (version, heading) in [("v1", "Use npm"), ("v0", "Use pip")] {
        let results =
            index.search("kiln", Scope { version: Some(version), ..Scope::default() }, 0, 1).unwrap();
        assert_eq!(results.pages[0].snippets[0].heading.as_deref(), Some(heading));
    }
}

#[test]
fn a_missing_space_and_a_word_of_two_ideographs_are_corrected() {
    let index = Model::of([("a", plain("the foo bar is in 東京, not 東"))]).index();
    for (typo, corrected) in [("foobar", Some("foo bar")), ("東亰", Some("東京")), ("ix", None)] {
        assert_eq!(search(&index, typo).corrected.as_deref(), corrected);
    }
}

#[test]
fn quotes_around_nothing_are_looked_for() {
    assert_eq!(
        search(&Model::of([("a", plain("x = \"\"")), ("b", plain("\"x\""))]).index(), " \"\" ").total,
        1
    );
}

#[test]
fn a_phrase_that_only_ranks_cannot_fail_the_search() {
    let text = format!("{}0{}0", "0 ".repeat(1_000_100), " ".repeat(300));
    assert_eq!(search(&Model::of([("a", plain(&text))]).index(), "0 0").total, 1);
}

#[test]
fn text_after_a_nested_section_belongs_to_the_one_around_it() {
    let mut page = page(None, "# Kiln\nfirst\n# Ignite\nsecond\nthird\nfourth");
    for (word, anchor) in [("third", Some("kiln".into())), ("fourth", None)] {
        let at = page.text.find(word).unwrap();
        page.headings.push(Heading { range: at..at, anchor });
    }
    let index = Model::of([("a", page)]).index();
    for (word, heading, url) in
        [("second", Some("Ignite"), "a#ignite"), ("third", Some("Kiln"), "a#kiln"), ("fourth", None, "a")]
    {
        let snippet = &search(&index, word).pages[0].snippets[0];
        assert_eq!(snippet.heading.as_deref(), heading);
        assert!(snippet.url.ends_with(url), "{}", snippet.url);
    }
}

#[test]
fn a_match_in_the_title_opens_the_top_of_the_page() {
    let source = format!(
        "# Class Kiln catalog\n{}\n# Kiln\nIts constructor.\n# Log\nIts log.",
        "An oven. ".repeat(30)
    );
    let index = Model::of([("a", page(Some("Kiln catalog"), &source))]).index();
    for (query, heading) in
        [("kiln", "Class Kiln catalog"), ("kiln cat", "Class Kiln catalog"), ("log", "Log")]
    {
        assert_eq!(search(&index, query).pages[0].snippets[0].heading.as_deref(), Some(heading));
    }
}
