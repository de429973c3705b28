//! How a collection is split, and what the builder refuses.

use fastrand::Rng;
use revfind::build::{Builder, Document, Heading, Options, Placement, VersionSpec};
use revfind::{Engine, Error, ErrorCode, Index, Memory, Scope};

use crate::model::{Model, plain};

fn many_pages() -> Model {
    let mut random = Rng::with_seed(7);
    let mut text = || (0..random.usize(200..400)).map(|_| random.lowercase()).collect::<String>();
    Model::of((0..600).map(|page| (format!("p{page:03}"), plain(&text()))).collect::<Vec<_>>())
}

#[test]
fn a_small_collection_stays_one_file() {
    assert!(many_pages().build(Options { split: true, ..Options::default() }).parts.is_empty());
}

#[test]
fn an_edit_leaves_most_part_files_as_they_were() {
    let options = Options { split: true, part_bytes: 8000, ..Options::default() };
    let mut model = many_pages();
    let before = model.build(options.clone()).parts;
    model.pages.insert("p001a".into(), vec![Some(plain(&"a new page ".repeat(150)))]);
    let after = model.build(options).parts;
    let changed = after.keys().filter(|name| !before.contains_key(*name)).count();
    assert!(after.len() > 20 && (1..=5).contains(&changed), "{changed} of {}", after.len());
}

#[test]
fn one_page_can_span_parts() {
    let history = (0..9).map(|version| Some(plain(&format!("{version} {}", "clay ".repeat(50))))).collect();
    let model = Model { versions: 9, pages: [("a".to_string(), history)].into() };
    let index = model.build(Options { part_bytes: 600, ..Options::default() }).open(Memory::Fast).unwrap();
    assert_eq!((index.info().parts, index.history("clay", true, None).unwrap()), (5, vec![50; 9]));
}

#[test]
fn text_without_repeats_is_called_a_poor_fit() {
    let mut random = Rng::with_seed(8);
    let noise: Vec<u8> = (0..1 << 20).map(|_| random.lowercase() as u8).collect();
    let fit = |bytes: Vec<u8>| {
        revfind::build::build_raw("a", bytes, Options::default(), &mut Vec::new()).unwrap().poor_fit
    };
    assert!(!fit(noise[..1 << 14].repeat(64)));
    assert!(fit(noise));
}

#[test]
fn misuse_of_the_builder_is_an_error() {
    let add = |steps: &[(&str, &Document, u32, u32)]| {
        let mut file = Vec::new();
        let mut builder = Builder::new(
            vec![VersionSpec::named("1"), VersionSpec::named("2")],
            Options::default(),
            &mut file,
        )?;
        for &(path, page, first, last) in steps {
            builder.add(path, page, &[Placement::between(first, last)])?;
        }
        builder.finish()
    };
    let page = &plain("é");
    let split_letter = &Document { headings: vec![Heading { range: 0..1, anchor: None }], ..page.clone() };
    assert!(add(&[("a", page, 0, 0), ("a", page, 1, 1), ("b", page, 0, 1)]).is_ok());
    assert_eq!(add(&[]).unwrap_err().code(), ErrorCode::BadInput);
    for (steps, words) in [
        (&[("b", page, 0, 0), ("a", page, 0, 0)][..], "order of their paths"),
        (&[("a", page, 1, 1), ("a", page, 0, 0)], "oldest first"),
        (&[("a", page, 0, 1), ("a", page, 1, 1)], "two documents"),
        (&[("a", page, 0, 2)], "versions that exist"),
        (&[("a", split_letter, 0, 0)], "headings"),
    ] {
        assert!(add(steps).unwrap_err().message().contains(words), "{words}");
    }

    let start = |names: &[&str], options| {
        let versions = names.iter().map(|&name| VersionSpec::named(name)).collect();
        Builder::new(versions, options, &mut Vec::new()).err().map(|error| error.code())
    };
    assert_eq!(start(&["all"], Options::default()), Some(ErrorCode::BadInput));
    assert_eq!(start(&["1", "1"], Options::default()), Some(ErrorCode::BadInput));
    assert_eq!(start(&vec!["1"; 1_000_001], Options::default()), Some(ErrorCode::Limit));
    assert_eq!(start(&["1"], Options { skip: Some(0), ..Options::default() }), Some(ErrorCode::BadArgument));
    for &engine in Engine::ALL.iter().filter(|engine| !matches!(engine, Engine::Sparse | Engine::Parse)) {
        assert_eq!(
            start(&["1"], Options { engine, skip: Some(8), ..Options::default() }),
            Some(ErrorCode::BadArgument)
        );
    }
}

#[test]
fn names_are_bounded_and_the_base_url_is_encoded() {
    let build = |base_url: &str, anchor: &str| {
        let options = Options { base_url: Some(base_url.into()), ..Options::default() };
        let mut file = Vec::new();
        let mut builder = Builder::new(vec![VersionSpec::named("0123456789ab")], options, &mut file)?;
        let headings = vec![Heading { range: 0..1, anchor: Some(anchor.into()) }];
        builder.add("a", &Document { headings, ..plain("x") }, &[Placement::between(0, 0)])?;
        builder.finish()?;
        let scope = Scope { version: Some("0123456789ab0123456789ab0123456789ab0123"), ..Scope::default() };
        Ok::<_, Error>(
            Index::open(file, Memory::Fast)?.search("x", scope, 0, 1)?.pages[0].snippets[0].url.clone(),
        )
    };
    assert_eq!(build("https://a.example/d o/%41é", "x").unwrap(), "https://a.example/d%20o/%41%C3%A9/a#x");
    assert_eq!(build("", &"x".repeat(4096)).unwrap().len(), 4098);
    assert_eq!(build("", &"x".repeat(4097)).unwrap(), "a");
    assert_eq!(build(&"x".repeat(4097), "x").unwrap_err().code(), ErrorCode::Limit);
}

#[test]
fn a_location_that_only_shortens_its_path_is_not_stored() {
    let build = |shorten: fn(&str) -> &str| {
        let mut file = Vec::new();
        let version = VersionSpec { folder: "1.0/".into(), ..VersionSpec::named("1.0") };
        let mut builder = Builder::new(vec![version], Options::default(), &mut file).unwrap();
        for page in 0..200 {
            let path = format!("{page:03}{}/index.html", page * 7919 % 1009);
            let placed =
                Placement { location: Some(format!("1.0/{}", shorten(&path))), ..Placement::between(0, 0) };
            builder.add(&path, &plain("oak"), &[placed]).unwrap();
        }
        builder.finish().unwrap();
        (file.len(), Index::open(file, Memory::Fast).unwrap().pages(None).unwrap().remove(0).url)
    };
    let (whole, short) = (build(|path| path), build(|path| path.trim_end_matches("index.html")));
    assert_eq!((&*whole.1, &*short.1), ("1.0/0000/index.html", "1.0/0000/"));
    assert!(short.0 < whole.0 + 20, "{short:?} against {whole:?}");
}
