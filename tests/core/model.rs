//! Generated collections, and the obvious way to answer each query on them.

use std::collections::BTreeMap;

use fastrand::Rng;
use revfind::build::{Builder, Document, Heading, Options, Placement, Sink, VersionSpec};
use revfind::{Index, Loader, Memory, Refinements, Result, Results, Scope, Spans};

/// Characters that fold together or nearly do, with every kind of blank.
pub const TRICKY: &str = "aAbsSßẞéeEÉiıİςσΣйиёеЁﬁfＡ'’がか🦊\0  \n\t\u{a0}\u{3000}\u{ad}\u{200b}—łØʼ‑-テデﾃﾞ\u{623}\u{627}\u{6f1}1\u{200c}";

/// For each path, the page in each version.
pub struct Model {
    pub versions: usize,
    pub pages: BTreeMap<String, Vec<Option<Document>>>,
}

/// A sink that keeps part files.
#[derive(Default)]
pub struct Folder {
    pub head: Vec<u8>,
    pub parts: BTreeMap<String, Vec<u8>>,
}

impl Sink for Folder {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.head.write(bytes)
    }

    fn write_part(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.parts.insert(name.into(), bytes.into());
        Ok(())
    }
}

impl Folder {
    pub fn open(&self, memory: Memory) -> Result<Index> {
        let mut loader = Loader::new(self.head.clone(), memory)?;
        for file in loader.files() {
            if let Some(bytes) = self.parts.get(&file.name) {
                loader.supply(bytes.clone())?;
            }
        }
        loader.finish()
    }
}

pub fn plain(text: &str) -> Document {
    Document { text: text.into(), ..Document::default() }
}

/// A page whose lines that start with `# ` are headings.
pub fn page(title: Option<&str>, source: &str) -> Document {
    let mut page = Document { title: title.map(String::from), ..Document::default() };
    for line in source.lines() {
        if let Some(heading) = line.strip_prefix("# ") {
            let range = page.text.len()..page.text.len() + heading.len();
            page.headings.push(Heading { range, anchor: Some(heading.to_lowercase()) });
        }
        page.text += &format!("{}\n", line.trim_start_matches("# "));
    }
    page
}

/// The first ten results of a loose search.
pub fn loose(index: &Index, query: &str) -> Results {
    loose_in(index, query, None, 10)
}

pub fn loose_in(index: &Index, query: &str, version: Option<&str>, limit: usize) -> Results {
    let mut refinements = Refinements::default();
    refinements.loose = true;
    index.search_with(query, Scope { version, ..Scope::default() }, refinements, 0, limit).unwrap()
}

pub fn paths(results: &Results) -> Vec<&str> {
    results.pages.iter().map(|page| page.path.as_str()).collect()
}

impl Model {
    /// One version of these pages.
    pub fn of(pages: impl IntoIterator<Item = (impl Into<String>, Document)>) -> Self {
        Self {
            versions: 1,
            pages: pages.into_iter().map(|(path, page)| (path.into(), vec![Some(page)])).collect(),
        }
    }

    /// Pages of up to `len` pieces each that are edited, deleted, restored and copied over time.
    pub fn generate(random: &mut Rng, pieces: &[String], pages: usize, len: usize) -> Self {
        let versions = random.usize(1..9);
        let mut model = Self { versions, pages: BTreeMap::new() };
        let mut text: Vec<usize> = Vec::new();
        for page in 0..pages {
            if random.usize(..4) > 0 {
                text = (0..random.usize(..=len)).map(|_| random.usize(..pieces.len())).collect();
            }
            let mut history: Vec<Option<Document>> = Vec::new();
            for version in 0..versions {
                for _ in 0..random.usize(..3) {
                    let at = random.usize(..=text.len());
                    let added: Vec<usize> =
                        (0..random.usize(..4)).map(|_| random.usize(..pieces.len())).collect();
                    text.splice(at..text.len().min(at + random.usize(..4)), added);
                }
                history.push(match random.usize(..8) {
                    0 if version > 0 || page > 0 => None,
                    1 if version > 0 => history[random.usize(..version)].clone(),
                    _ => Some(plain(&text.iter().map(|&piece| pieces[piece].as_str()).collect::<String>())),
                });
            }
            if history.iter().any(Option::is_some) {
                model.pages.insert(format!("dir/p{page}.txt"), history);
            }
        }
        model
    }

    pub fn build(&self, options: Options) -> Folder {
        let mut folder = Folder::default();
        let version =
            |place| VersionSpec { folder: format!("v{place}/"), ..VersionSpec::named(format!("v{place}")) };
        let mut builder =
            Builder::new((0..self.versions).map(version).collect(), options, &mut folder).unwrap();
        for (path, history) in &self.pages {
            for (version, page) in (0..).zip(history) {
                if let Some(page) = page {
                    builder.add(path, page, &[Placement::between(version, version)]).unwrap();
                }
            }
        }
        builder.finish().unwrap();
        folder
    }

    pub fn index(&self) -> Index {
        self.build(Options::default()).open(Memory::Fast).unwrap()
    }

    /// Each revision in result order: its path, its text and its versions.
    pub fn revisions(&self) -> Vec<(&str, &str, Vec<usize>)> {
        let mut revisions: Vec<(&str, &str, Vec<usize>)> = Vec::new();
        for (path, history) in &self.pages {
            for (version, page) in history.iter().enumerate() {
                let Some(Document { text, .. }) = page else { continue };
                match revisions.iter_mut().find(|known| known.0 == path && known.1 == text) {
                    Some(known) => known.2.push(version),
                    None => revisions.push((path, text, vec![version])),
                }
            }
        }
        revisions
    }
}

pub fn spans(versions: &[usize]) -> Spans {
    versions.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0] as u32, run[run.len() - 1] as u32)).collect()
}

/// The fold of each character in [`TRICKY`] and of ASCII, spelled out apart from the builder.
fn fold(c: char) -> String {
    match c {
        'ß' | 'ẞ' => "ss".into(),
        'é' | 'É' => "e".into(),
        'ı' | 'İ' => "i".into(),
        'ς' | 'Σ' => "σ".into(),
        'ё' | 'Ё' => "е".into(),
        'ﬁ' => "fi".into(),
        'Ａ' => "a".into(),
        '’' | 'ʼ' => "'".into(),
        'ł' => "l".into(),
        'Ø' => "o".into(),
        '‑' => "-".into(),
        'デ' => "テ\u{3099}".into(),
        'ﾃ' => "テ".into(),
        'ﾞ' => "\u{3099}".into(),
        '\u{623}' => "\u{627}".into(),
        '\u{6f1}' => "1".into(),
        '\u{ad}' | '\u{200b}' | '\u{200c}' => String::new(),
        _ if c.is_whitespace() => " ".into(),
        _ => c.to_ascii_lowercase().into(),
    }
}

/// A character of folded text, with where a match that starts or ends with it would start or end.
type Unit = (char, Option<u32>, Option<u32>);

fn units(text: &str, exact: bool) -> Vec<Unit> {
    let (mut units, mut at): (Vec<Unit>, u32) = (Vec::new(), 0);
    for c in text.chars() {
        let end = at + c.len_utf16() as u32;
        let folded: Vec<char> = if exact { vec![c] } else { fold(c).chars().collect() };
        match units.last_mut() {
            Some(last) if !exact && last.0 == ' ' && folded == [' '] => last.2 = Some(end),
            _ => units.extend(
                (1..)
                    .zip(&folded)
                    .map(|(nth, &c)| (c, (nth == 1).then_some(at), (nth == folded.len()).then_some(end))),
            ),
        }
        at = end;
    }
    units
}

pub fn folds_to_nothing(pattern: &str) -> bool {
    units(pattern, false).is_empty()
}

/// The matches of `pattern` in `text`, in UTF-16 units.
pub fn scan(text: &str, pattern: &str, exact: bool) -> Vec<(u32, u32)> {
    let (text, pattern) = (units(text, exact), units(pattern, exact));
    let matches =
        text.windows(pattern.len()).filter(|window| window.iter().zip(&pattern).all(|(a, b)| a.0 == b.0));
    matches.filter_map(|window| Some((window[0].1?, window[window.len() - 1].2?))).collect()
}

pub fn slice(text: &str, (start, end): (u32, u32)) -> String {
    String::from_utf16(&text.encode_utf16().collect::<Vec<_>>()[start as usize..end as usize]).unwrap()
}
