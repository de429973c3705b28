//! Files that are altered and then named anew in the head, so that they pass its check.

use super::{Lazy, Sizes, write};
use crate::build::{Builder, Document, Heading, Options, Placement, VersionSpec};
use crate::format::Chunk;
use crate::{Index, Memory, Refinements, Scope};

const TEXTS: [&str; 3] = [
    "Kiln.fire()\nLoad the kiln slowly, and warm-up => the clay.\nGlazes\nCéladon 天目 runs.\n",
    "Kiln.fire()\nLoad the limekiln quickly, and warm up the clay.\nGlazes\nCéladon 天目 runs.\n",
    "Kiln.fire()\nLoad the kiln.\nGlazes\nSieve max_heat twice.\n",
];

fn index() -> Vec<u8> {
    let (versions, mut file) = (["1", "2", "3"].map(VersionSpec::named).into(), Vec::new());
    let mut builder = Builder::new(versions, Options::default(), &mut file).unwrap();
    for (shift, path) in ["a", "b"].into_iter().enumerate() {
        for version in 0..3 {
            let text = TEXTS[(version as usize + shift) % 3];
            let heading = |words: &str| {
                let start = text.find(words).unwrap();
                Heading { range: start..start + words.len(), anchor: Some(words.into()) }
            };
            let headings = vec![heading("Kiln.fire()"), heading("Glazes")];
            let page = Document { text: text.into(), title: Some("The kiln".into()), headings };
            builder.add(path, &page, &[Placement::between(version, version)]).unwrap();
        }
    }
    builder.finish().unwrap();
    file
}

#[test]
fn no_file_causes_a_panic() {
    let (file, mut random, mut taken) = (index(), fastrand::Rng::with_seed(7), 0);
    let sizes = Sizes { passage_tokens: 6, block_text: 150, shard_bytes: 100 };
    let form =
        write(Index::open(file.clone(), Memory::Fast).unwrap(), &[], sizes, &|_, _| {}).unwrap().unwrap();
    let start = form.mark(&file).unwrap();
    for _ in 0..4000 {
        let (mut lazy, altered) = (Lazy::open(&start).unwrap(), random.usize(..form.files.len()));
        for (place, (_, bytes)) in form.files.iter().enumerate() {
            let mut bytes = bytes.clone();
            if place == altered {
                let at = random.usize(..bytes.len());
                bytes[at] ^= 1 << random.u8(..8);
            }
            lazy.head.files[place] = Chunk::new(&bytes);
            let is_taken = lazy.supply(&Chunk::new(&bytes).lazy_file().name, &bytes).is_ok();
            taken += usize::from(is_taken && place == altered);
        }
        for version in [None, Some("all")] {
            let (scope, refinements) =
                (Scope { version, ..Scope::default() }, Refinements { loose: true, filter: &[] });
            for query in ["the kiln", "Kiln.fire", "e", "kilm", " a", "\"warm up\" 天目"] {
                _ = lazy.search(query, scope, refinements, 0..9, false);
                _ = (lazy.locate(query, scope, 0, 50), lazy.history(query, false, Some("b")));
            }
            _ = (lazy.pages(version), lazy.text("a", version), lazy.revisions("b"));
        }
    }
    assert!(taken > 200, "{taken}");
}
