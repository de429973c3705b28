//! What differs between two versions, and which pages have moved.

use std::collections::BTreeMap;

use fastrand::Rng;
use revfind::build::{Builder, Options, Placement, VersionSpec};
use revfind::{ErrorCode, Index, Memory};

use crate::model::plain;

type Files = Vec<(String, String)>;

fn files(pages: &[(&str, &str)]) -> Files {
    pages.iter().map(|&(path, text)| (path.into(), text.into())).collect()
}

/// An index whose versions are named by their places.
fn index_of(versions: &[Files]) -> Index {
    let mut pages = BTreeMap::new();
    for (version, files) in (0..).zip(versions) {
        pages.extend(files.iter().map(|(path, text)| ((path, version), text)));
    }
    let (mut file, names) = (Vec::new(), (0..versions.len()).map(|at| VersionSpec::named(at.to_string())));
    let mut builder = Builder::new(names.collect(), Options::default(), &mut file).unwrap();
    for ((path, version), text) in pages {
        builder.add(path, &plain(text), &[Placement::between(version, version)]).unwrap();
    }
    builder.finish().unwrap();
    Index::open(file, Memory::Fast).unwrap()
}

fn listed(index: &Index, from: usize, to: usize) -> Vec<String> {
    let changes = index.changes(&from.to_string(), &to.to_string()).unwrap().into_iter();
    let from = |path: Option<String>| path.map(|path| format!(" from {path}")).unwrap_or_default();
    changes.map(|own| format!("{} {}{}", own.change.as_str(), own.path, from(own.from))).collect()
}

fn prose(seed: u64, words: usize) -> String {
    let random = &mut Rng::with_seed(seed);
    (0..words)
        .map(|_| (0..random.usize(2..9)).map(|_| random.lowercase()).collect::<String>() + " ")
        .collect()
}

#[test]
fn each_kind_is_listed_by_path_in_either_direction() {
    let [kept, edited, moving, gone, new] = [1, 2, 3, 4, 5].map(|seed| prose(seed, 100));
    let index = index_of(&[
        files(&[("a", &kept), ("b", &edited), ("c", &moving), ("d", &gone)]),
        files(&[("a", "for a while")]),
        files(&[("a", &kept), ("b", &format!("{edited}.")), ("e", &new), ("f", &format!("New. {moving}"))]),
    ]);
    assert_eq!(listed(&index, 0, 2), ["changed b", "removed d", "added e", "moved f from c"]);
    assert_eq!(listed(&index, 2, 0), ["changed b", "moved c from f", "added d", "removed e"]);
    assert_eq!(listed(&index, 1, 1), [""; 0]);
    assert_eq!(index.changes("0", "9").unwrap_err().code(), ErrorCode::UnknownVersion);
    assert_eq!(index.changes("all", "0").unwrap_err().code(), ErrorCode::BadArgument);
}

#[test]
fn a_page_has_moved_when_most_of_its_text_was_in_a_removed_one() {
    for seed in 0..50 {
        let (old, other) = (prose(seed, 400), prose(seed + 100, 400));
        let mixed = |percent: usize| format!("{}{}", &other[..(100 - percent) * 20], &old[..percent * 20]);
        let new = files(&[("most", &mixed(58)), ("some", &mixed(44))]);
        let index = index_of(&[files(&[("old", &old)]), new]);
        assert_eq!(listed(&index, 0, 1), ["moved most from old", "added some"], "seed {seed}");
    }
}

#[test]
fn a_move_is_seen_through_wrapping_and_edits_in_any_script() {
    let old = prose(1, 300);
    let words = old.split(' ').enumerate();
    let edited: String =
        words.map(|(at, word)| format!("{}\n  ", if at % 15 == 7 { "changed" } else { word })).collect();
    let unspaced: String = old.bytes().filter_map(|byte| char::from_u32(0x4e00 + u32::from(byte))).collect();
    let index = index_of(&[
        files(&[("a", &old), ("b", &unspaced), ("c", "Short."), ("d", ""), ("e", "Brief.")]),
        files(&[
            ("v", &edited),
            ("w", &format!("窯{unspaced}")),
            ("x", "Short."),
            ("y", ""),
            ("z", "Other."),
        ]),
    ]);
    let expected = [
        "removed d",
        "removed e",
        "moved v from a",
        "moved w from b",
        "moved x from c",
        "added y",
        "added z",
    ];
    assert_eq!(listed(&index, 0, 1), expected);
}

#[test]
fn a_copy_is_added_and_the_halves_of_a_split_page_have_moved() {
    let (first, second) = (prose(1, 200), prose(2, 200));
    let whole = format!("{first}{second}");
    let index = index_of(&[
        files(&[("whole", &whole)]),
        files(&[("one", &first), ("two", &second)]),
        files(&[("copy", &first), ("whole", &whole)]),
    ]);
    assert_eq!(listed(&index, 0, 1), ["moved one from whole", "moved two from whole"]);
    assert_eq!(listed(&index, 0, 2), ["added copy"]);
}

/// Every other page is nothing but the text that all of them share.
#[test]
fn the_pages_of_a_renamed_folder_each_find_their_own() {
    let notice = prose(0, 100);
    let page = |folder: &str, number: u64| {
        (
            format!("{folder}/{number:03}/index"),
            format!("{notice}{}", prose(number, 20 * (number % 2) as usize)),
        )
    };
    let index = index_of(&["old", "new"].map(|folder| (0..300).map(|number| page(folder, number)).collect()));
    let expected = (0..300).map(|number| format!("moved new/{number:03}/index from old/{number:03}/index"));
    assert_eq!(listed(&index, 0, 1), expected.collect::<Vec<_>>());
}
