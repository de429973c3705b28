//! Generated histories of awkward text, and strings that are cut from it.

use fastrand::Rng;
use revfind::build::{Heading, Options};
use revfind::{Refinements, Scope};

use crate::model::{Model, TRICKY};
use crate::pair::{Pair, small};

const WORDS: &str = "kiln Kiln kilns limekiln fire fired firing max_heat maxHeat max heat warm-up warm up warmup \
    glaze Céladon the of a 1 12 x2 _ __ Kiln.fire 窯 釉薬 データ 설정 설치";
const SEPARATORS: [&str; 16] =
    [" ", " ", " ", " ", " ", "\n", "\n", ". ", ", ", ".", "::", "() ", "-", " -> ", "\n  ", "\t"];

/// A history whose pages have headings at some line starts, and titles.
pub fn history(random: &mut Rng, is_tricky: bool) -> Model {
    let mut pieces: Vec<String> = Vec::new();
    for word in WORDS.split(' ') {
        pieces.extend((0..3).map(|_| format!("{word}{}", SEPARATORS[random.usize(..SEPARATORS.len())])));
    }
    if is_tricky {
        pieces.truncate(random.usize(..20));
        pieces.extend(TRICKY.chars().chain("_-.ŉ".chars()).map(String::from));
    }
    let (pages, len) = (random.usize(1..14), random.usize(..90));
    let mut model = Model::generate(random, &pieces, pages, len);
    for page in model.pages.values_mut().flatten().flatten() {
        let mut start = 0;
        for line in page.text.split_inclusive('\n') {
            // A heading goes by its line, so that it mostly stays one from version to version.
            let (words, kind) = (line.trim_end(), line.len() % 5);
            let anchor = (kind == 0).then(|| format!("Kiln.{}", words.split(' ').next().unwrap_or_default()));
            if kind < 2 && !words.is_empty() {
                page.headings.push(Heading { range: start..start + words.len(), anchor });
            }
            start += line.len();
        }
        page.title =
            (page.text.len() % 3 > 0).then(|| pieces[page.text.len() / 8 % pieces.len()].trim().into());
    }
    model
}

/// A string from the text, or a few, and at times with a typo.
fn cut(random: &mut Rng, model: &Model, most: usize) -> String {
    let revisions = model.revisions();
    let mut chars: Vec<char> = revisions[random.usize(..revisions.len())].1.chars().collect();
    chars.drain(..random.usize(..=chars.len()));
    chars.truncate(random.usize(1..most));
    if random.usize(..6) == 0 {
        chars.insert(random.usize(..=chars.len()), ['x', 'i', ' ', 'é'][random.usize(..4)]);
    }
    chars.into_iter().collect()
}

fn each_case(seeds: std::ops::Range<u64>, mut check: impl FnMut(&str, &mut Rng, &Model, &mut Pair, Scope)) {
    let (mut answered, mut declined) = (0, 0);
    for seed in seeds {
        let random = &mut Rng::with_seed(seed);
        let model = history(random, seed % 3 == 0);
        let mut pair = Pair::new(model.build(Options::default()).head, small(random));
        pair.may_mend_otherwise = seed % 3 == 0;
        let about = &format!("seed {seed}");
        pair.same_catalogue(about);
        (pair.answered, pair.declined) = (0, 0);
        for _ in 0..40 {
            let version = format!("v{}", random.usize(..model.versions));
            let version = [None, Some("all"), Some(version.as_str())][random.usize(..3)];
            let path = model.pages.keys().nth(random.usize(..10 * model.pages.len())).map(String::as_str);
            if random.usize(..4) == 0 {
                pair.forget();
            }
            let scope = Scope { exact: random.usize(..5) == 0, version, path };
            check(about, random, &model, &mut pair, scope);
        }
        (answered, declined) = (answered + pair.answered, declined + pair.declined);
    }
    assert!(answered > 4 * declined, "{declined} of {} were left to the whole index", answered + declined);
}

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(60, |own| own.parse().unwrap())
}

#[test]
fn count_history_and_locate_are_the_whole_indexs() {
    each_case(seeds(), |about, random, model, pair, scope| {
        let most = [4, 12, 40][random.usize(..3)];
        pair.same_hits(about, &cut(random, model, most), scope, random);
    });
}

#[test]
fn search_reaches_the_same_pages() {
    each_case(seeds(), |about, random, model, pair, scope| {
        let word = |random: &mut Rng| match random.usize(..5) {
            0 => format!("\"{}\"", cut(random, model, 14)),
            1 | 2 => cut(random, model, 9),
            _ => WORDS.split(' ').nth(random.usize(..WORDS.split(' ').count())).unwrap().into(),
        };
        let query = (0..random.usize(1..4)).map(|_| word(random)).collect::<Vec<_>>().join(" ");
        let mut refinements = Refinements::default();
        refinements.loose = random.usize(..3) > 0;
        pair.same_pages(about, &query, scope, refinements);
    });
}
