//! The native host of `npm run bench`: the timed tasks of `probe/`, without wasm or JavaScript.
//!
//! It takes a task's name as its argument and the task as JSON on standard input, and prints JSON.
//! There is no idle second, because nothing is compiled in the background.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, io};

use revfind::{Index, Memory, Refinements, Results, Scope};
use serde::Deserialize;
use serde_json::{Value, json};

type Outcome<T> = Result<T, Box<dyn Error>>;

const PAGES: usize = 10;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Task {
    file: String,
    compact: bool,
    operation: String,
    patterns: String,
    length: usize,
    repeat_ms: f64,
    warm_up: Option<String>,
    queries: Vec<String>,
    version: Option<String>,
    loose: bool,
    word: String,
}

impl Task {
    fn open(&self, bytes: Vec<u8>) -> revfind::Result<Index> {
        Index::open(bytes, if self.compact { Memory::Compact } else { Memory::Fast })
    }

    fn search(&self, index: &Index, query: &str) -> revfind::Result<Results> {
        let scope = Scope { version: self.version.as_deref(), ..Scope::default() };
        let mut refinements = Refinements::default();
        refinements.loose = self.loose;
        index.search_with(query, scope, refinements, 0, PAGES)
    }
}

/// The result of `work`, and its milliseconds.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (black_box(work()), start.elapsed().as_secs_f64() * 1e3)
}

#[derive(Default)]
struct Pass {
    ms: f64,
    times: Vec<f64>,
    counts: Vec<u64>,
    sums: Vec<u32>,
}

fn count(index: &Index, patterns: &[&str]) -> Outcome<Pass> {
    let scope = Scope { exact: true, ..Scope::default() };
    let (counts, ms) = timed(|| patterns.iter().map(|p| index.count(p, scope)).collect::<Result<_, _>>());
    Ok(Pass { ms, counts: counts?, ..Pass::default() })
}

fn locate(index: &Index, patterns: &[&str]) -> Outcome<Pass> {
    let mut pass = Pass::default();
    for pattern in patterns {
        let (offsets, ms) = timed(|| index.offsets(pattern.as_bytes()));
        let offsets = offsets?;
        pass.ms += ms;
        pass.times.push(ms);
        pass.counts.push(offsets.len() as u64);
        pass.sums.push(offsets.into_iter().fold(0, u32::wrapping_add));
    }
    Ok(pass)
}

fn patterns(task: &Task) -> Outcome<Value> {
    let index = task.open(fs::read(&task.file)?)?;
    let file = fs::read_to_string(&task.patterns)?;
    let (_header, body) = file.split_once('\n').ok_or("the pattern file has no header")?;
    let patterns: Vec<_> =
        body.as_bytes().chunks(task.length).map(str::from_utf8).collect::<Result<_, _>>()?;
    let run = if task.operation == "count" { count } else { locate };

    run(&index, &patterns[..1])?;
    let Pass { ms, times, counts, sums } = run(&index, &patterns)?;
    let (mut best, mut spent) = (ms, ms);
    while spent < task.repeat_ms {
        let again = run(&index, &patterns)?.ms;
        best = best.min(again);
        spent += again;
    }
    Ok(json!({ "ms": ms, "best": best, "times": times, "counts": counts, "sums": sums }))
}

fn keystrokes(task: &Task) -> Outcome<Value> {
    let index = task.open(fs::read(&task.file)?)?;
    if let Some(query) = &task.warm_up {
        task.search(&index, query)?;
    }
    let (mut times, mut answers) = (Vec::new(), Vec::new());
    for query in &task.queries {
        let (results, ms) = timed(|| task.search(&index, query));
        let Results { pages, corrected, .. } = results?;
        let shown = pages.iter().filter(|page| !page.snippets.is_empty() && corrected.is_none());
        answers.push(shown.map(|page| page.path.clone()).collect::<Vec<_>>());
        times.push(ms);
    }
    Ok(json!({ "times": times, "answers": answers }))
}

fn open(task: &Task) -> Outcome<Value> {
    let once = || -> Outcome<Value> {
        let bytes = fs::read(&task.file)?;
        let (index, opening) = timed(|| task.open(bytes));
        let index = index?;
        let (results, query) = timed(|| task.search(&index, &task.word));
        Ok(json!({ "ms": opening + query, "query": query, "decoding": 0, "found": results?.pages.len() }))
    };
    Ok(json!({ "fresh": once()?, "again": once()? }))
}

/// Suffix sorting alone, with the builder's own general sorter.
fn sort(task: &Task) -> Outcome<Value> {
    let text = fs::read(&task.file)?;
    let mut array = vec![0; text.len()];
    let ((), ms) = timed(|| divsufsort::sort_in_place(&text, black_box(&mut array)));
    Ok(json!({ "ms": ms }))
}

fn main() -> Outcome<()> {
    let run = match env::args().nth(1).as_deref() {
        Some("patterns") => patterns,
        Some("keystrokes") => keystrokes,
        Some("open") => open,
        Some("sort") => sort,
        _ => {
            eprintln!("this program is run by `npm run bench -- CORPUS_FOLDER`");
            return Ok(());
        }
    };
    println!("{}", run(&serde_json::from_reader(io::stdin().lock())?)?);
    Ok(())
}
