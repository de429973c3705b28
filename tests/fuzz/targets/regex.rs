//! Regular expressions against a scan of each line: the first line is an expression, and the rest is a text.

#![no_main]

use regex_automata::meta::Regex;
use regex_automata::util::syntax;
use revfind::build::{Options, build_raw};
use revfind::{Engine, Index, Memory, Scope};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((pattern, text)) = input.split_once('\n') else { return };
    // A line that is matched alone has no line feed after its carriage return, so `(?R)$` holds there too.
    let (text, exact) = (text.replace('\r', " "), input.len() % 2 == 0);
    let (engine, mut file) = ([Engine::Parse, Engine::Sparse][text.len() % 2], Vec::new());
    build_raw("a", text.clone().into(), Options { engine, ..Options::default() }, &mut file).unwrap();
    let index = Index::open(file, Memory::Fast).unwrap();
    let Ok(found) = index.locate_regex(pattern, Scope { exact, ..Scope::default() }, 0, usize::MAX) else {
        return;
    };
    let Ok(regex) = Regex::builder().syntax(syntax::Config::new().case_insensitive(!exact)).build(pattern)
    else {
        return;
    };
    let units = |end: usize| text[..end].encode_utf16().count() as u32;
    let (mut expected, mut start) = (Vec::new(), 0);
    for line in text.split('\n') {
        let own = regex.find_iter(line).filter(|own| !own.is_empty());
        expected.extend(own.map(|own| (units(start + own.start()), units(start + own.end()))));
        start += line.len() + 1;
    }
    assert_eq!(found.hits.iter().map(|hit| (hit.start, hit.end)).collect::<Vec<_>>(), expected);
});
