//! Files that are altered and then named anew in the head, so that they pass its check. A test and a
//! fuzz target share this.

use super::{Form, Lazy, Sizes, write};
use crate::build::{Builder, Document, Heading, Options, Placement, VersionSpec};
use crate::format::{self, FileRef};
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

/// A small index with its lazy form.
pub struct Sample {
    file: Vec<u8>,
    head: Vec<u8>,
    form: Form,
}

impl Default for Sample {
    fn default() -> Self {
        let (file, sizes) = (index(), Sizes { passage_tokens: 6, block_text: 150, shard_bytes: 100 });
        let form =
            write(Index::open(file.clone(), Memory::Fast).unwrap(), &[], sizes, &|_, _| {}).unwrap().unwrap();
        Self { head: format::lazy_head(&form.mark(&file).unwrap()).unwrap().0.into(), file, form }
    }
}

/// `bytes` with the bits in `flips` flipped. It grows if they are longer.
fn flipped(bytes: &[u8], flips: &[u8]) -> Vec<u8> {
    let at = |own: &[u8], offset| own.get(offset).copied().unwrap_or(0);
    (0..bytes.len().max(flips.len())).map(|offset| at(bytes, offset) ^ at(flips, offset)).collect()
}

impl Sample {
    /// Alters the file or the head that `pick` stands for, and asks one of each kind of query. Any answer or
    /// error will do. Says whether the altered bytes were taken.
    pub fn query_altered(&self, pick: usize, flips: &[u8]) -> bool {
        let (files, pick) = (&self.form.files, pick % (self.form.files.len() + 1));
        let altered = |number: usize, bytes: &[u8]| flipped(bytes, if number == pick { flips } else { &[] });
        let start = format::with_lazy_head(&self.file, &altered(files.len(), &self.head)).unwrap();
        let Ok(mut lazy) = Lazy::open(&start) else { return false };
        let mut is_taken = true;
        for (number, (_, bytes)) in files.iter().enumerate().take(lazy.head.files.len()) {
            let bytes = altered(number, bytes);
            lazy.head.files[number] = FileRef::new(&bytes);
            is_taken &= lazy.supply(&FileRef::new(&bytes).lazy_file().name, &bytes).is_ok();
        }
        for version in [None, Some("all")] {
            let (scope, refinements) =
                (Scope { version, ..Scope::default() }, Refinements { loose: true, filter: &[] });
            for query in ["the kiln", "Kiln.fire", "e", "kilm", " a", "\"warm up\" 天目"] {
                _ = lazy.search(query, scope, refinements, 0..9, false);
                _ = (lazy.locate(query, scope, 0, 50), lazy.history(query, false, Some("b")));
            }
            _ = (lazy.pages(version), lazy.text("a", version), lazy.revisions("b"), lazy.info());
        }
        is_taken
    }
}

#[test]
fn no_file_causes_a_panic() {
    let (sample, mut random, mut taken) = (Sample::default(), fastrand::Rng::with_seed(7), 0);
    for _ in 0..4000 {
        let pick = random.usize(..sample.form.files.len());
        let mut flips = vec![0; random.usize(..sample.form.files[pick].1.len())];
        flips.push(1 << random.u8(..8));
        taken += usize::from(sample.query_altered(pick, &flips));
    }
    assert!(taken > 200, "{taken}");
}
