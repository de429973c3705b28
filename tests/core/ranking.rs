//! The order of `search`'s results.

use fastrand::Rng;
use revfind::build::{Document, Heading};
use revfind::{Page, Scope};

use crate::model::{Model, loose, loose_in, page, paths, plain};

/// Checks that a loose search gives `pages` in this order, whatever the order of their paths.
#[track_caller]
fn assert_ranked(query: &str, pages: &[Document]) {
    for step in [1, -1] {
        let names: Vec<String> =
            (0..pages.len() as i32).map(|place| (50 + step * place).to_string()).collect();
        assert_eq!(paths(&loose(&Model::of(names.iter().zip(pages.iter().cloned())).index(), query)), names);
    }
}

fn entry(anchor: &str, heading: &str) -> Document {
    let headings = vec![Heading { range: 0..heading.len(), anchor: Some(anchor.into()) }];
    Document { headings, ..plain(&format!("{heading}\nIt does its work.")) }
}

#[test]
fn title_beats_heading_beats_body_beats_the_middle_of_a_word() {
    let pages = [
        page(Some("Kiln"), "Nothing"),
        page(None, "# Kiln\nNothing"),
        page(Some("Fire the kiln slowly"), "Nothing"),
        page(None, "# All about a kiln\nNothing"),
        page(None, "a kiln, a kiln"),
        page(None, "a kiln"),
        page(None, "the kilns"),
        page(None, "a kilnman"),
        page(None, &"limekiln ".repeat(40)),
    ];
    assert_ranked("kiln", &pages);
}

#[test]
fn a_phrase_beats_near_words_and_those_beat_far_ones() {
    let filler = "and so on ".repeat(12);
    let pages = [
        format!("some red\n clay {filler}"),
        format!("some clay, red {filler}"),
        format!("some red {filler} clay"),
    ];
    assert_ranked("red clay", &pages.map(|text| plain(&text)));
}

#[test]
fn words_in_one_section_beat_words_in_two() {
    let filler = "and so on ".repeat(12);
    let pages =
        [format!("# A\nso red {filler} clay\n# B\nso"), format!("# A\nso red {filler}\n# B\nso clay")];
    assert_ranked("red clay", &pages.map(|text| page(None, &text)));
}

#[test]
fn the_word_on_fewer_pages_counts_for_more() {
    let pages = [page(None, "# Glaze\non clay"), page(None, "# Clay\nin glaze"), plain("some clay")];
    let index = Model::of(["c", "b", "a"].into_iter().zip(pages)).index();
    assert_eq!(paths(&loose(&index, "glaze clay")), ["c", "b"]);
}

#[test]
fn a_match_as_typed_beats_a_looser_one() {
    for (query, texts) in [
        ("policies", &["two policies", "one policy"][..]),
        ("max_count", &["set max_count", "set max-count", "set max count"]),
        ("--force", &["use --force", "use force"]),
        ("fire()", &["call fire() now", "call fire now"]),
        ("Kiln", &["one Kiln", "one kiln"]),
        ("bàn", &["cái bàn", "tôi bán"]),
    ] {
        assert_ranked(query, &texts.iter().map(|text| plain(text)).collect::<Vec<_>>());
    }
}

#[test]
fn a_function_word_ranks_only_beside_its_neighbour() {
    assert_ranked("group by", &[plain("we group by rows"), plain("by by by by group")]);
    assert_ranked("is null", &[plain("it is null here"), plain("it null is here")]);
}

#[test]
fn the_entry_that_is_named_beats_its_namesakes_and_any_mention() {
    let pages = [
        entry("pots.Kiln.fire", "fire(cone, hours)"),
        entry("pots.kiln.fire", "fire(cone, hours)"),
        page(None, &"Call Kiln.fire now. ".repeat(5)),
    ];
    assert_ranked("Kiln.fire", &pages);
    assert_ranked(
        "fire",
        &[
            entry("fire/2", "fire(cone, hours)"),
            entry("Kiln.fire", "fire(cone)"),
            entry("hot", "fire(cone, hours)"),
        ],
    );
    assert_ranked(
        "kiln fire",
        &[entry("Kiln.fire", "fire(cone)"), entry("Oven.fire", "fire(cone)")]
            .map(|page| Document { text: page.text.clone() + " A kiln.", ..page }),
    );
}

#[test]
fn release_notes_come_after_a_page_like_them() {
    let text = "# Glazes\nA glaze melts.";
    assert_ranked("glaze", &[page(Some("Finishing work"), text), page(Some("Release notes"), text)]);
}

#[test]
fn a_versions_results_do_not_depend_on_the_history_beside_it() {
    let words = [
        "kiln ",
        "kilns ",
        "fire.hot ",
        "fire hot\n",
        "Fire_hot ",
        "the ",
        "glaze\n",
        "glazed ",
        "e ",
        "窯の火 ",
    ];
    let pieces: Vec<String> =
        words.into_iter().map(String::from).chain((0..20).map(|n| format!("w{n} "))).collect();
    for seed in 0..12 {
        let mut random = Rng::with_seed(seed);
        let model = Model::generate(&mut random, &pieces, 8, [12, 6000][seed as usize % 2]);
        let place = random.usize(..model.versions);
        let own = model.pages.iter().filter_map(|(path, history)| Some((path, history[place].clone()?)));
        let (whole, alone) = (model.index(), Model::of(own).index());
        let shown = |pages: Vec<Page>| {
            let snippets = |page: &Page| {
                page.snippets.iter().map(|own| (own.text.clone(), own.ranges.clone())).collect()
            };
            pages
                .into_iter()
                .map(|page| (snippets(&page), page.path, page.missing))
                .collect::<Vec<(Vec<_>, _, _)>>()
        };
        let version = format!("v{place}");
        for query in
            ["e", "the kilns", "fire.hot", "\"fire hot\" w1", "glazing w7 w8 w9", "w1x", "火窯", "kilm"]
        {
            let (beside, own) = (loose_in(&whole, query, Some(&version), 10), loose(&alone, query));
            assert_eq!(
                (beside.corrected, shown(beside.pages)),
                (own.corrected, shown(own.pages)),
                "{query}, seed {seed}"
            );
            let beside =
                whole.search(query, Scope { version: Some(&version), ..Scope::default() }, 0, 10).unwrap();
            assert_eq!(
                shown(beside.pages),
                shown(alone.search(query, Scope::default(), 0, 10).unwrap().pages)
            );
        }
    }
}
