//! Loose search: what it finds beyond plain search, and what it marks.

use std::collections::BTreeMap;

use fastrand::Rng;
use revfind::build::Document;
use revfind::{ErrorCode, Index, Refinements, Scope};

use crate::model::{Model, TRICKY, loose, loose_in, page, paths, plain, slice, spans};

/// An index of these texts, whose paths are `0`, `1` and so on.
fn index(texts: &[&str]) -> Index {
    Model::of(texts.iter().enumerate().map(|(place, text)| (place.to_string(), page(None, text)))).index()
}

fn marked(text: &str, ranges: &[(u32, u32)]) -> Vec<String> {
    ranges.iter().map(|&range| slice(text, range)).collect()
}

#[test]
fn pages_and_versions_equal_a_scan_for_every_spelling_of_each_word() {
    // Each query word, with all the pieces that it should find.
    let words = [
        ("policies", &["policy", "Policies", "retry_policy"][..]),
        ("maxCount", &["max_count", "max-counts", "MAXCOUNT", "max\ncount"]),
        ("warmup", &["warm-up", "warmups"]),
        ("--dry", &["–dry", "x--dry"]),
    ];
    let others = ["police", "climax count", "warm update", "laundry", "the", "and"];
    let pieces = words.iter().flat_map(|(_, found)| *found).chain(others.iter().cycle().take(60));
    let pieces: Vec<String> = pieces.map(|piece| format!("{piece}; ")).collect();
    for seed in 0..30 {
        let mut random = Rng::with_seed(seed);
        let model = Model::generate(&mut random, &pieces, 9, 24);
        let index = model.index();
        let asked = random.choose_multiple(words, 1 + seed as usize % 2);
        let query = asked.iter().map(|(word, _)| *word).collect::<Vec<_>>().join(" of the ");
        let holds = |page: &Option<Document>| {
            page.as_ref().is_some_and(|page| {
                asked.iter().all(|(_, found)| found.iter().any(|own| page.text.contains(own)))
            })
        };
        for place in 0..=model.versions {
            let mut expected = BTreeMap::new();
            for (path, history) in &model.pages {
                let versions: Vec<usize> = (0..model.versions).filter(|&own| holds(&history[own])).collect();
                let shown = versions.iter().rfind(|&&own| own == place || place == model.versions);
                expected.extend(shown.map(|shown| (path.clone(), (format!("v{shown}"), spans(&versions)))));
            }
            let version = if place == model.versions { "all".into() } else { format!("v{place}") };
            let results = loose_in(&index, &query, Some(&version), 99);
            let whole = results
                .pages
                .into_iter()
                .filter(|page| page.missing.is_empty() && results.corrected.is_none());
            let found: BTreeMap<_, _> =
                whole.map(|page| (page.path, (page.version, page.versions))).collect();
            assert_eq!(found, expected, "{query} in {version}, seed {seed}");
        }
    }
}

#[test]
fn it_finds_all_that_plain_search_does() {
    let extra = ["_", ".", "(", ")", "?", "the", "of", "설", "火", "の", "ก"].map(String::from);
    let pieces: Vec<String> =
        TRICKY.chars().filter(|c| !"'’".contains(*c)).map(String::from).chain(extra).collect();
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let model = Model::generate(&mut random, &pieces, 8, 40);
        let (index, all) = (model.index(), Scope { version: Some("all"), ..Scope::default() });
        for (_, text, _) in model.revisions() {
            let query: String = text.chars().skip(random.usize(..20)).take(random.usize(1..8)).collect();
            let Some(plain) = index.search(&query, all, 0, 99).ok().filter(|own| own.corrected.is_none())
            else {
                continue;
            };
            let found = loose_in(&index, &query, Some("all"), 99);
            for path in paths(&plain) {
                let is_whole = found.pages.iter().any(|page| page.path == path && page.missing.is_empty());
                assert!(is_whole && found.corrected.is_none(), "{query:?} in {path}, seed {seed}");
            }
        }
    }
}

#[test]
fn pages_that_lack_a_word_follow_the_others_while_those_are_few() {
    let some = index(&["red clay pot", "red clay, red clay", "a pot", "bored", "nothing"]);
    let results = loose(&some, "red clay Pots?");
    assert_eq!(paths(&results), ["0", "1", "2"]);
    let missing: Vec<_> = results.pages.iter().map(|page| page.missing.join(" ")).collect();
    assert_eq!(missing, ["", "Pots", "red clay"]);
    assert_eq!(paths(&loose(&some, "clay pot")), ["0"]);
    assert_eq!(loose(&some, "clay porcelain").total, 2);
    assert_eq!(paths(&loose(&some, "\"clay pot\" red porcelain")), ["0"]);

    for (whole, total) in [(9, 10), (10, 10)] {
        assert_eq!(
            loose(&index(&[vec!["red clay pot"; whole], vec!["red clay"]].concat()), "red clay pot").total,
            total
        );
    }
}

#[test]
fn a_typo_is_mended_before_a_word_is_let_go() {
    let index = index(&["red clay pot", "red pot", "glaze", "blaze red"]);
    let results = loose(&index, "the red caly");
    assert_eq!((results.corrected.as_deref(), paths(&results)), (Some("the red clay"), vec!["0"]));
    let results = loose(&index, "red caly porcelain");
    assert_eq!((results.corrected.as_deref(), paths(&results)[0]), (Some("red clay porcelain"), "0"));
    assert_eq!(loose(&index, "rde caly ptos").corrected.as_deref(), Some("red clay ptos"));
    assert_eq!(loose(&index, "how's teh caly opt").corrected.as_deref(), Some("how's teh clay pot"));
    for query in ["red glaze", "\"red caly\""] {
        assert_eq!(loose(&index, query).corrected, None);
    }
}

#[test]
fn any_pair_of_quotation_marks_makes_a_phrase() {
    let index = index(&["red clay", "clay red", "red clays it's «hot»"]);
    for query in [
        "«red clay»",
        "»red clay«",
        "「red clay」",
        "《red clay》",
        "„red clay“",
        "'red clay'?",
        "‘red clay’",
    ] {
        let mut found = paths(&loose(&index, query)).join("").into_bytes();
        found.sort_unstable();
        assert_eq!(found, b"02", "{query}");
    }
    assert_eq!(loose(&index, "«red clay").total, 3);
    assert_eq!(paths(&loose(&index, "it's \"«hot»\"")), ["2"]);
    assert_eq!(paths(&loose(&index, "\"the clays\"")), [""; 0]);
}

#[test]
fn a_word_finds_its_parts_joined_in_any_way_but_by_chance() {
    let texts = [
        "an e-mail",
        "email to_string",
        "max_retry_count",
        "App\\Models",
        "no table",
        "set up",
        "환경 설정",
        "user",
    ];
    for (query, found) in [
        ("email", &["1", "0"][..]),
        ("tostring", &["1"]),
        ("maxretrycount", &["2"]),
        ("App.Models", &["3"]),
        ("setup", &["5"]),
        ("user-\u{ad}?", &["7"]),
        ("환경설정", &["6"]),
        ("환경 설ㅈ", &["6"]),
        ("what's the user’s — & ?", &["7"]),
    ] {
        let results = loose(&index(&texts), query);
        assert_eq!((paths(&results), &results.corrected), (found.to_vec(), &None), "{query}");
        assert!(results.pages.iter().all(|page| page.missing.is_empty()), "{query}");
    }
    assert!(loose(&index(&texts), "notable").corrected.is_some());
}

#[test]
fn a_member_is_found_however_its_name_is_joined_or_called() {
    let index =
        Model::of([("a", page(Some("Class Kiln"), "Intro\n# Other\nmax_temp\n# max_temp(unit)\nThe most."))])
            .index();
    for query in
        ["Kiln.maxTemp", "pots::Kiln::max_temp()", "Kiln#max_temp(int)", "Kiln.max_temp/1", "Kiln->max_temp"]
    {
        let results = loose(&index, query);
        assert_eq!(
            (results.pages[0].snippets[0].heading.as_deref(), &results.corrected),
            (Some("max_temp(unit)"), &None),
            "{query}"
        );
    }
    assert_eq!(loose(&index, "Oven.max_temp").total, 0);
}

#[test]
fn the_section_shown_is_that_of_the_words_beyond_the_title() {
    let index =
        Model::of([("a", page(Some("Kiln care"), "# Kiln care\nIntro.\n# Later\nBrush the glaze."))]).index();
    assert_eq!(loose(&index, "kiln glaze").pages[0].snippets[0].text, "Brush the glaze.");
}

#[test]
fn function_words_alone_are_looked_for() {
    assert_eq!(paths(&loose(&index(&["to be or not", "to do"]), "to be")), ["0"]);
}

#[test]
fn symbols_that_tell_a_name_apart_are_kept() {
    let index = index(&["in C++", "in C", "a => b"]);
    assert_eq!(paths(&loose(&index, "c++")), ["0"]);
    assert_eq!(paths(&loose(&index, "=>")), ["2"]);
}

#[test]
fn a_run_without_spaces_is_cut_into_the_words_that_pages_have() {
    let index = index(&["修改端口", "端口可以修改", "修改密码", "サーバーの設定を変更します", "ตั้งค่าเครือข่าย"]);
    assert_eq!(paths(&loose(&index, "修改端口")), ["0", "1"]);
    assert_eq!(loose(&index, "删除端口").pages[0].missing, ["删除"]);
    for query in ["設定サーバー", "サーバーを変更する"] {
        let results = loose(&index, query);
        assert_eq!((paths(&results), results.pages[0].missing.len()), (vec!["3"], 0), "{query}");
    }
    let results = loose(&index, "เครือข่ายตั้งค่า");
    assert_eq!((paths(&results), results.pages[0].missing.len()), (vec!["4"], 0));
}

#[test]
fn it_marks_what_counts_as_the_page_spells_it() {
    let source = "# It’s a Café\nThe cafés throw rows, by and by.\n# Grouping\nUse GROUP BY on a row.";
    let index = Model::of([("a", page(Some("It’s a Café"), source))]).index();
    let found = loose(&index, "it's cafe").pages.remove(0);
    assert_eq!(marked(&found.title, &found.title_ranges), ["It’s", "Café"]);
    assert_eq!(found.marks, ["It’s", "Café", "cafés"]);
    assert_eq!(loose(&self::index(&["The café’s door."]), "cafe's").pages[0].marks, ["café’s"]);
    let found = loose(&index, "row group by").pages.remove(0);
    let best = &found.snippets[0];
    assert_eq!(marked(best.heading.as_ref().unwrap(), &best.heading_ranges), ["Grouping"]);
    assert_eq!(marked(&best.text, &best.ranges), ["GROUP", "BY", "row"]);
    assert_eq!(found.marks, ["Grouping", "GROUP BY", "row", "rows"]);
    let other = &loose(&index, "by cafe row").pages[0].snippets[0];
    assert_eq!(marked(&other.text, &other.ranges), ["cafés", "rows"]);
}

#[test]
fn snippets_come_from_three_sections_and_show_where_the_words_meet() {
    let filler = "lorem ipsum dolor ".repeat(30);
    let sections =
        (0..5).map(|place| format!("# Part {place}\nred {filler}clay {filler}so red clay pots {filler}\n"));
    let snippets = loose(&index(&[&sections.collect::<String>()]), "red clay").pages.remove(0).snippets;
    assert_eq!(
        snippets.iter().map(|own| own.url.as_str()).collect::<Vec<_>>(),
        ["v0/0#part%200", "v0/0#part%201", "v0/0#part%202"]
    );
    assert!(
        snippets.iter().all(|own| own.text.contains("so red clay pots") && own.cut_before && own.cut_after)
    );
}

#[test]
fn a_snippet_does_not_repeat_its_heading() {
    let snippet =
        &loose(&index(&["Intro\n# Kilns\nThey are hot.\n# Next\nMore."]), "kilns").pages[0].snippets[0];
    assert_eq!((&*snippet.text, snippet.cut_before, snippet.cut_after), ("They are hot.", false, false));
}

#[test]
fn a_query_at_the_limits_is_answered_or_refused() {
    let index = Model::of([("a", plain(&"火 w1 a_b ".repeat(2000)))]).index();
    let words: Vec<String> = (0..256).map(|word| format!("w{word}")).collect();
    assert_eq!(loose(&index, &words.join(" ")).pages[0].missing.len(), 255);
    assert_eq!(loose(&index, &(words[1..].join(" ") + " w1a_b")).pages[0].missing.len(), 255);
    for query in ["a_".repeat(1 << 19), "«".repeat(1 << 19), "火".repeat(300_000)] {
        assert_eq!(loose(&index, &query).total, 0);
    }
    let mut refinements = Refinements::default();
    refinements.loose = true;
    for query in [words.join(" ") + " more", "火a ".repeat(200)] {
        assert_eq!(
            index.search_with(&query, Scope::default(), refinements, 0, 1).unwrap_err().code(),
            ErrorCode::Limit
        );
    }
}
