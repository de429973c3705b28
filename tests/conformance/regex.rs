//! Regular expressions, against matching each line of each revision in turn.

use fastrand::Rng;
use regex_automata::meta::Regex;
use regex_automata::util::syntax;
use revfind::build::{Builder, Document, Options, Placement, VersionSpec};
use revfind::{Engine, ErrorCode, Index, Memory, Scope};

use crate::cases::{build, forms, mutated_copies};

const EXACT: Scope = Scope { exact: true, version: None, path: None };
const VERSIONS: usize = 4;

/// A hit's page, the first version of its revision, its start and its end.
type Found = (String, u32, u32, u32);
/// Each path with its text in each version.
type Pages = Vec<(String, Vec<String>)>;

fn compile(pattern: &str, exact: bool) -> Regex {
    Regex::builder().syntax(syntax::Config::new().case_insensitive(!exact)).build(pattern).unwrap()
}

/// The matches in `text`, in UTF-16 units.
fn scan(regex: &Regex, text: &str) -> Vec<(u32, u32)> {
    let (mut found, mut unit) = (Vec::new(), 0);
    for line in text.split('\n') {
        let mut byte = 0;
        let mut advance = |to: usize| {
            unit += line[std::mem::replace(&mut byte, to)..to].encode_utf16().count() as u32;
            unit
        };
        for own in regex.find_iter(line).filter(|own| !own.is_empty()) {
            found.push((advance(own.start()), advance(own.end())));
        }
        advance(line.len());
        unit += 1;
    }
    found
}

fn index_of(pages: &Pages, options: Options) -> Vec<u8> {
    let (mut file, names) = (Vec::new(), (0..VERSIONS).map(|place| VersionSpec::named(place.to_string())));
    let mut builder = Builder::new(names.collect(), options, &mut file).unwrap();
    for (path, texts) in pages {
        for (version, text) in (0..).zip(texts) {
            let page = Document { text: text.clone(), ..Document::default() };
            builder.add(path, &page, &[Placement::between(version, version)]).unwrap();
        }
    }
    builder.finish().unwrap();
    file
}

fn expected(pages: &Pages, regex: &Regex, scope: Scope) -> Vec<Found> {
    let mut all = Vec::new();
    for (path, texts) in pages.iter().filter(|(path, _)| scope.path.is_none_or(|own| own == path)) {
        for (first, text) in (0..).zip(texts).filter(|&(at, text)| !texts[..at as usize].contains(text)) {
            if scope.version.is_none_or(|name| texts[name.parse::<usize>().unwrap()] == *text) {
                all.extend(
                    scan(regex, text).into_iter().map(|(start, end)| (path.clone(), first, start, end)),
                );
            }
        }
    }
    all
}

fn located(index: &Index, pattern: &str, scope: Scope, offset: usize, limit: usize) -> (u64, Vec<Found>) {
    let hits = index.locate_regex(pattern, scope, offset, limit).unwrap();
    (hits.total, hits.hits.into_iter().map(|hit| (hit.path, hit.versions[0].0, hit.start, hit.end)).collect())
}

const WORDS: [&str; 20] = [
    "kiln", "Kiln", "KILN", "glaze", "ash", "a", "é", "É", "straße", "ſlip", "печь", "Печь", "窯", "🦊", "’",
    "12", "x_y", "(", ".", "-",
];
/// Each of these is on a line or two, so that the index is asked for it.
const RARE: [&str; 4] = ["damper", "Raku", "ёлка", "温度"];

fn line(random: &mut Rng) -> String {
    let length = if random.u8(..20) == 0 { 120 } else { random.usize(..9) };
    let word = |_| [random.choice(WORDS).unwrap(), random.choice([" ", " ", ""]).unwrap()].concat();
    (0..length).map(word).collect()
}

fn pages(random: &mut Rng) -> Pages {
    let page = |(number, rare): (usize, &str)| {
        let mut lines: Vec<_> = (0..30 * number).map(|_| line(random)).collect();
        lines.insert(random.usize(..=lines.len()), format!("{}{rare}{}", line(random), line(random)));
        let version = |_| {
            for _ in 0..random.usize(..3) {
                let at = random.usize(..lines.len());
                lines[at] =
                    if random.bool() { line(random) } else { lines[random.usize(..lines.len())].clone() };
            }
            lines.join("\n") + if number % 2 == 0 { "" } else { "\n" }
        };
        (format!("page{number}"), (0..VERSIONS).map(version).collect())
    };
    RARE.into_iter().enumerate().map(page).collect()
}

fn expression(random: &mut Rng, depth: u32) -> String {
    const ATOMS: [&str; 20] = [
        ".",
        "[a-z]",
        "[^a ]",
        r"\s",
        r"\S",
        r"\d",
        r"\p{Cyrillic}",
        r"\n",
        " ",
        "(?s:.)",
        "^",
        "$",
        r"\A",
        r"\z",
        r"\b",
        r"\B",
        r"\b{start}",
        r"(?-u:\b)",
        "(?-i:K)",
        "",
    ];
    let kind = if depth == 0 { random.u8(..3) } else { random.u8(..9) };
    let mut inner = || expression(random, depth - 1);
    match kind {
        0 => regex_syntax::escape(random.choice(WORDS).unwrap()),
        1 => random.choice(RARE).unwrap().into(),
        2 => random.choice(ATOMS).unwrap().into(),
        3 => format!("({}|{})", inner(), inner()),
        4 | 5 => {
            format!("(?:{}){}", inner(), random.choice(["*", "+", "?", "*?", "+?", "{2}", "{1,3}"]).unwrap())
        }
        _ => [inner(), inner()].concat(),
    }
}

#[test]
fn every_engine_equals_a_scan() {
    let seeds = std::env::var("SEEDS").map_or(2, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let random = &mut Rng::with_seed(seed);
        let pages = pages(random);
        let engines = Engine::ALL.iter().map(|&engine| Options { engine, ..Options::default() });
        let settings = engines.chain([Options { part_bytes: 4000, ..Options::default() }]);
        let indexes: Vec<_> = settings.flat_map(|options| forms(&index_of(&pages, options))).collect();
        let mut matched = 0;
        for _ in 0..30 {
            let (pattern, exact) = (format!("(?:{})", expression(random, 3)), random.bool());
            let regex = compile(&pattern, exact);
            let version = random.usize(..2 * VERSIONS).to_string();
            let version = Some(&*version).filter(|name| name.parse::<usize>().unwrap() < VERSIONS);
            let path = pages.get(random.usize(..3 * pages.len())).map(|(path, _)| &**path);
            let (scope, offset) = (Scope { exact, version, path }, random.usize(..3));
            let all = expected(&pages, &regex, scope);
            let wanted = (all.len() as u64, all.iter().skip(offset).take(500).cloned().collect());
            let chosen = pages.iter().filter(|(own, _)| path.is_none_or(|path| path == own));
            let history: Vec<u64> = (0..VERSIONS)
                .map(|at| chosen.clone().map(|(_, texts)| scan(&regex, &texts[at]).len() as u64).sum())
                .collect();
            matched += usize::from(!all.is_empty());
            for (memory, index) in &indexes {
                let label =
                    format!("seed {seed}, {}, {memory:?}, {pattern:?}, {scope:?}", index.info().engine);
                assert!(located(index, &pattern, scope, offset, 500) == wanted, "{label}");
                if *memory == Memory::Fast {
                    assert_eq!(index.count_regex(&pattern, scope), Ok(wanted.0), "{label}");
                    assert_eq!(index.history_regex(&pattern, exact, path).unwrap(), history, "{label}");
                }
            }
        }
        assert!(matched > 5, "seed {seed} tries too little");
    }
}

/// With many matches in a line, each search is bounded by what the earlier ones have read.
#[test]
fn a_long_line_with_many_matches_equals_a_scan() {
    let random = &mut Rng::with_seed(1);
    let patterns =
        [".*c|a", "a(ab|b)*c|b", "(..)*c|.", "b*", r"a.*c\b|\b|b", "[ab]{0,40}c|a|$", r"(a|é)+\b|b"];
    for letters in ["ab", "aaabbb ", "aaaaaaaaaaaaaaabbbbbbbbbbbbbbbbbbbbbbbc", "aaaaaaaaaaabbbbbbbbbbb é"] {
        let letters: Vec<char> = letters.chars().collect();
        let mut line = || (0..700).map(|_| letters[random.usize(..letters.len())]).collect::<String>();
        let text = [line(), line(), line()].join("\n");
        let index = Index::open(build(text.as_bytes(), &Options::default()), Memory::Fast).unwrap();
        for pattern in patterns {
            let found =
                located(&index, pattern, EXACT, 0, usize::MAX).1.into_iter().map(|own| (own.2, own.3));
            assert!(found.eq(scan(&compile(pattern, true), &text)), "{pattern} in {letters:?}");
        }
    }
}

/// More matches than are kept while counting, in more text than is matched at once.
#[test]
fn very_frequent_matches_are_paged_through() {
    let text = |seed| {
        mutated_copies(seed, 9, 70_000, 1, 0).iter().map(|&at| b"abcdefg \n"[at as usize] as char).collect()
    };
    let pages: Pages =
        (0..2).map(|page| (page.to_string(), [0, 0, 1, 1].map(|at| text(2 * page + at)).into())).collect();
    let all = expected(&pages, &compile("[a-f]", true), EXACT);
    let edge = all.iter().position(|found| found.0 == "1").unwrap();
    for engine in [Engine::Parse, Engine::Sparse] {
        let index =
            Index::open(index_of(&pages, Options { engine, ..Options::default() }), Memory::Fast).unwrap();
        for offset in [0, edge - 3, edge, all.len() - 2, all.len() + 5] {
            let wanted = all.iter().skip(offset).take(6).cloned().collect();
            assert_eq!(located(&index, "[a-f]", EXACT, offset, 6), (all.len() as u64, wanted), "{offset}");
        }
    }
}

/// The parse engine cuts such text at punctuation too, so its chunks are not lines.
#[test]
fn a_match_may_span_the_chunks_of_a_long_line() {
    let alphabet = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVW;";
    let letters = mutated_copies(2, alphabet.len(), 20_000, 30, 10);
    let text: String = letters.into_iter().map(|at| char::from(alphabet[usize::from(at)])).collect();
    let index = Index::open(build(text.as_bytes(), &Options::default()), Memory::Fast).unwrap();
    assert!(index.info().z > Some(100), "the text should have been cut");
    for pattern in ["[a-c];[a-c]", ";[^;]*;", "^.", ".$"] {
        let count = scan(&compile(pattern, true), &text).len() as u64;
        assert_eq!(index.count_regex(pattern, EXACT), Ok(count), "{pattern}");
    }
}

/// The first queries read revisions, and the later ones a table of lines, which one has made worth its cost.
#[test]
fn the_answer_is_the_same_before_and_after_a_table_of_lines_is_made() {
    let page = |number: usize| {
        let text = |version| format!("The same line\n\nPage {number} in {version} has a kiln{number}x");
        (format!("{number:02}"), (0..VERSIONS).map(text).collect())
    };
    let pages: Pages = (0..60).map(page).collect();
    let file = index_of(&pages, Options { engine: Engine::Sparse, ..Options::default() });
    let (index, page) = (Index::open(file, Memory::Fast).unwrap(), Scope { path: Some("07"), ..EXACT });
    for (pattern, scope) in
        [("kiln7.", EXACT), (r"\w+$", page), (r"\w+$", EXACT), ("kiln7.", EXACT), (r"\w+$", page)]
    {
        let all = expected(&pages, &compile(pattern, true), scope);
        assert_eq!(located(&index, pattern, scope, 0, usize::MAX), (all.len() as u64, all), "{pattern}");
    }
}

#[test]
fn case_is_ignored_and_nothing_else_is_folded() {
    let index =
        Index::open(build("Café  it’s\nSTRASSE".as_bytes(), &Options::default()), Memory::Fast).unwrap();
    let count = |pattern| index.count_regex(pattern, Scope::default()).unwrap();
    assert_eq!(
        ["CAFÉ", "strasse", "cafe", "é it", "it's", "straße", r"s\sS", "x*"].map(count),
        [1, 1, 0, 0, 0, 0, 0, 0]
    );
}

#[test]
fn bytes_that_are_not_utf8_match_nothing() {
    let index = Index::open(build(b"ab\x80cd\xffef", &Options::default()), Memory::Fast).unwrap();
    let found = located(&index, r"\b.+", EXACT, 0, 9).1.into_iter().map(|own| (own.2, own.3));
    assert_eq!(found.collect::<Vec<_>>(), [(0, 2), (3, 5), (6, 8)]);
}

#[test]
fn a_bad_expression_is_refused_with_its_cause() {
    let index = Index::open(build(b"text", &Options::default()), Memory::Fast).unwrap();
    let (long, deep) = ("a".repeat(20_000), "(".repeat(300) + &")".repeat(300));
    for (pattern, code, cause) in [
        ("é(a", ErrorCode::BadArgument, "character 2: unclosed group"),
        ("(?=a)", ErrorCode::BadArgument, "look-around"),
        (r"(a)\1", ErrorCode::BadArgument, "backreferences"),
        (r"\p{Kiln}", ErrorCode::BadArgument, "property"),
        ("", ErrorCode::EmptyPattern, "empty"),
        ("(a{1000}){1000}", ErrorCode::Limit, "10 MiB"),
        (&r"\pL".repeat(129), ErrorCode::Limit, "128 Unicode classes"),
        (&long, ErrorCode::Limit, "16384 bytes"),
        (&deep, ErrorCode::Limit, "nested"),
    ] {
        let error = index.count_regex(pattern, Scope::default()).unwrap_err();
        assert!(error.code() == code && error.message().contains(cause), "{error}");
    }
}
