//! The builder, folding and the query syntax: the first line is a query, and the rest is a page.

#![no_main]

use revfind::build::{Builder, Document, Options, Placement, VersionSpec};
use revfind::{Engine, Index, Memory, Refinements, Scope};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((query, text)) = input.split_once('\n') else { return };
    let mut file = Vec::new();
    let options = match text.len() % 3 {
        0 => Options { skip: Some(1 + query.len() as u32 % 5), ..Options::default() },
        1 => Options { engine: Engine::DeBruijn, ..Options::default() },
        _ => Options::default(),
    };
    let mut builder = Builder::new(vec![VersionSpec::named("1")], options, &mut file).unwrap();
    builder
        .add("a", &Document { text: text.into(), ..Document::default() }, &[Placement::between(0, 0)])
        .unwrap();
    builder.finish().unwrap();
    let index = Index::open(file, Memory::Fast).unwrap();
    assert_eq!(index.text("a", None).unwrap(), text);

    let Ok(exact) = index.count(query, Scope { exact: true, ..Scope::default() }) else { return };
    assert_eq!(
        exact as usize,
        (0..text.len()).filter(|&at| text.as_bytes()[at..].starts_with(query.as_bytes())).count()
    );
    // Counting adds up spellings, while locating may scan: the two must agree.
    if let Ok(found) = index.locate(query, Scope::default(), 0, usize::MAX) {
        assert_eq!(found.hits.len() as u64, found.total);
    }
    let mut refinements = Refinements::default();
    let plain = index.search(query, Scope::default(), 0, 1).unwrap_or_default();
    assert!(plain.pages.iter().all(|page| !page.snippets[0].ranges.is_empty()));
    refinements.loose = true;
    let loose = index.search_with(query, Scope::default(), refinements, 0, 1).unwrap_or_default();
    for page in plain.pages.into_iter().chain(loose.pages) {
        for snippet in page.snippets {
            let units = snippet.text.encode_utf16().count() as u32;
            assert!(text.contains(&snippet.text));
            assert!(snippet.ranges.iter().all(|&(start, end)| start < end && end <= units));
        }
    }
});
