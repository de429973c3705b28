//! A generated site, with links, descriptions, filters, languages and API entries.

use std::fmt::Write;
use std::process::Command;

use fastrand::Rng;
use revfind::lazy::Sizes;
use revfind::{Refinements, Scope};

use crate::pair::{Pair, small};

const SYLLABLES: [&str; 12] = ["ka", "lin", "mor", "te", "sul", "pra", "vo", "den", "ri", "gol", "na", "bex"];

/// Some words are far commoner than others.
fn word(random: &mut Rng) -> String {
    let mut rank = 1500f32.powf(random.f32()) as usize + SYLLABLES.len();
    let mut word = String::new();
    while rank > 0 {
        word += SYLLABLES[rank % SYLLABLES.len()];
        rank /= SYLLABLES.len();
    }
    word + ["", "", "", "s", "ing"][random.usize(..5)]
}

fn words(random: &mut Rng, count: usize) -> String {
    let own = |_| if random.usize(..6) == 0 { "the".into() } else { word(random) };
    (0..count).map(own).collect::<Vec<_>>().join(" ")
}

/// Each section has a seed of its own, which some versions change.
fn page(seed: u64, page: u64, version: u64) -> String {
    let random = &mut Rng::with_seed(seed << 16 | page);
    let (title, language) = (words(random, 2), ["en", "en", "de"][page as usize % 3]);
    let description = words(&mut Rng::with_seed(page + version / 2), 4);
    let mut html = format!(
        "<html lang={language}><title>{title}</title><meta name=description content='{description}'>\
         <main data-revfind-filter='kind:k{}'><h1>{title}</h1>",
        (page + version / 2) % 2
    );
    for section in 0..random.u64(1..6) {
        let random = &mut Rng::with_seed(random.u64(..) + version / (1 + section));
        let (owner, name, len) = (word(random), word(random), random.usize(3..60));
        let (text, link, target) = (words(random, len), words(random, 2), random.u64(..40));
        write!(
            html,
            "<h2 id='{owner}.{name}'>{name}()</h2><p>{text}. See <a href='p{target}.html'>{link}</a>.</p>"
        )
        .unwrap();
    }
    html + "</main>"
}

fn site(seed: u64) -> Vec<u8> {
    let dir = tempfile::tempdir().unwrap();
    for (version, number) in (0..4).flat_map(|version| (0..40).map(move |number| (version, number))) {
        let folder = dir.path().join(format!("site/{version}.0"));
        std::fs::create_dir_all(&folder).unwrap();
        if (number + version) % 9 > 0 {
            std::fs::write(folder.join(format!("p{number}.html")), page(seed, number, version)).unwrap();
        }
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_revfind"));
    let arguments = ["build", "site", "-q", "-o", "index", "--weight", "3=p1*"];
    assert!(command.args(arguments).current_dir(dir.path()).status().unwrap().success());
    std::fs::read(dir.path().join("index")).unwrap()
}

fn query(random: &mut Rng) -> String {
    let one = |random: &mut Rng| {
        let own = word(random);
        match random.usize(..9) {
            0 => own[..random.usize(1..=own.len())].into(),
            1 => own[random.usize(..own.len())..].into(),
            2 => format!("{own}.{}", word(random)),
            3 => format!("{own}{}", word(random)),
            4 => own.replacen(['a', 'e', 'i'], "u", 1),
            5 => "the".into(),
            _ => own,
        }
    };
    (0..random.usize(1..5)).map(|_| one(random)).collect::<Vec<_>>().join(" ")
}

#[test]
fn search_reaches_the_same_pages() {
    for seed in 0..std::env::var("SEEDS").map_or(3, |own| own.parse::<u64>().unwrap() / 15) {
        let (random, about) = (&mut Rng::with_seed(seed), &format!("seed {seed}"));
        let mut pair = Pair::new(site(seed), small(random));
        pair.same_catalogue(about);
        for _ in 0..100 {
            let mut refinements = Refinements::default();
            refinements.loose = random.usize(..4) > 0;
            let filters: [&[(&str, &[&str])]; 4] =
                [&[], &[], &[("lang", &["de"])], &[("kind", &["k1", "k7"])]];
            refinements.filter = filters[random.usize(..4)];
            let version = [None, Some("all"), Some("1.0")][random.usize(..3)];
            pair.same_pages(about, &query(random), Scope { version, ..Scope::default() }, refinements);
        }
        assert!(pair.answered > 10 * pair.declined);
    }
}

#[test]
fn the_best_page_is_mostly_the_same_and_takes_two_rounds() {
    let (random, mut refinements) = (&mut Rng::with_seed(1), Refinements::default());
    let mut pair = Pair::new(site(1), Sizes { passage_tokens: 2048, block_text: 1000, shard_bytes: 400 });
    refinements.loose = true;
    let (mut same, mut asked) = (0, 0);
    while asked < 100 {
        let query = words(random, 1 + asked % 2);
        let whole = pair.whole.search_with(&query, Scope::default(), refinements, 0, 1).unwrap();
        if whole.total < 3 || whole.corrected.is_some() || !whole.pages[0].missing.is_empty() {
            continue;
        }
        pair.forget();
        let rounds = std::cell::Cell::new(0);
        let lazy = pair.ask(|lazy| {
            rounds.set(rounds.get() + 1);
            lazy.search(&query, Scope::default(), refinements, 0..5, true)
        });
        let (own, best) = (&lazy.unwrap().unwrap().pages[0], &whole.pages[0]);
        same += usize::from(own.snippets[0] == best.snippets[0] && rounds.get() == 3);
        asked += 1;
    }
    assert!(same >= 85, "{same} of 100");
}
