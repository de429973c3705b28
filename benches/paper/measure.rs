//! Builds every index of one text, and times it. Every answer that is timed is checked too.

use std::time::Duration;

use cpu_time::ProcessTime;
use fm_index::{FMIndexWithLocate, SearchIndex, Text};
use peak_alloc::PeakAlloc;
use revfind::build::{Options, build_raw};
use revfind::{Engine, Index, Memory};
use serde::{Deserialize, Serialize};

use crate::Outcome;
use crate::contender::{Contender, Pattern};
use crate::patterns::Set;
use crate::rlcsa::{self, Psi, Rlcsa};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const SKIPS: [u32; 6] = [32, 64, 128, 256, 512, 1024];
const RLCSA_RATES: [u32; 9] = [4, 8, 16, 32, 64, 128, 256, 512, 1024];
/// Occurrences of one pattern that a baseline locates. Each costs it the same, however many there are.
const ENOUGH: usize = 256;
/// A set is cut short at a pattern if, going by the next longer length, it would take this many budgets.
const OVERRUN: f64 = 10.0;

pub const RLCSA: &str = "RLCSA-style";
pub const FM: &str = "fm-index";

/// Everything about one text.
#[derive(Serialize, Deserialize)]
pub struct Series {
    pub text: String,
    pub n: u64,
    pub r: u64,
    pub rows: Vec<Row>,
}

/// One index in one memory form.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    /// d, or the sampling rate.
    pub parameter: Option<u32>,
    pub compact: bool,
    /// z or e.
    pub measure: Option<u64>,
    /// The baselines have no file: this is their memory.
    pub file: usize,
    pub memory: usize,
    pub build_seconds: f64,
    pub build_memory: usize,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Cell {
    pub m: usize,
    /// Nanoseconds for a pattern.
    pub count: Option<f64>,
    /// Nanoseconds for an occurrence, and the patterns that this is over.
    pub locate: Option<f64>,
    pub located: usize,
}

impl Series {
    /// A very short, a short and a long m: of those measured, the nearest to the ones in the paper's plots.
    pub fn lengths(&self) -> [usize; 3] {
        let measured = || self.rows[0].cells.iter().map(|cell| cell.m);
        [4, 16, 512].map(|m| measured().min_by_key(|other| other.abs_diff(m)).unwrap_or(m))
    }

    pub fn row(&self, name: &str, parameter: Option<u32>, compact: bool) -> Option<&Row> {
        self.rows.iter().find(|row| row.name == name && row.parameter == parameter && row.compact == compact)
    }
}

impl Row {
    pub fn locate(&self, m: usize) -> Option<f64> {
        self.cells.iter().find(|cell| cell.m == m)?.locate
    }

    pub fn label(&self) -> String {
        self.parameter.map_or_else(|| self.name.clone(), |parameter| format!("{} {parameter}", self.name))
    }
}

/// Runs `build`, and gives a row with its time and its peak memory.
fn built<T>(name: &str, parameter: Option<u32>, build: impl FnOnce() -> Outcome<T>) -> Outcome<(T, Row)> {
    let (start, before) = (ProcessTime::now(), HEAP.current_usage());
    HEAP.reset_peak_usage();
    let made = build()?;
    let (build_seconds, build_memory) = (start.elapsed().as_secs_f64(), HEAP.peak_usage() - before);
    Ok((made, Row { name: name.into(), parameter, build_seconds, build_memory, ..Row::default() }))
}

struct Trial<'a> {
    text: &'a [u8],
    /// The longest patterns first.
    sets: Vec<Vec<Pattern>>,
    budget: Duration,
}

impl Trial<'_> {
    fn count(&self, index: &dyn Contender, set: &[Pattern]) -> Outcome<Option<f64>> {
        let set: Vec<&Pattern> = set.iter().filter(|pattern| pattern.string.is_some()).collect();
        let (start, mut done) = (ProcessTime::now(), 0);
        // Reading the clock costs as much as counting a short pattern, so it is read once for many.
        for batch in set.chunks(50).take_while(|_| start.elapsed() < self.budget / 4) {
            for pattern in batch {
                assert_eq!(index.count(pattern)?, pattern.count, "a count is wrong");
            }
            done += batch.len();
        }
        Ok((done > 0).then(|| start.elapsed().as_nanos() as f64 / done as f64))
    }

    /// The time for an occurrence, and the number of patterns. `expected` is a guess at the first.
    fn locate(&self, index: &dyn Contender, set: &[Pattern], expected: f64) -> Outcome<(Option<f64>, usize)> {
        let affordable = |pattern: &&Pattern| {
            index.can_stop() || pattern.count as f64 * expected <= OVERRUN * self.budget.as_nanos() as f64
        };
        let (mut spent, mut weighted, mut occurrences, mut patterns) = (Duration::ZERO, 0.0, 0, 0);
        for pattern in set.iter().filter(|pattern| pattern.count > 0).take_while(affordable) {
            let start = ProcessTime::now();
            let found = index.locate(pattern, ENOUGH)?;
            let time = start.elapsed();
            let right = |&start: &u32| self.text[start as usize..].starts_with(&pattern.bytes);
            let complete =
                found.len() == if index.can_stop() { pattern.count.min(ENOUGH) } else { pattern.count };
            assert!(complete && found.iter().step_by(found.len() / 16 + 1).all(right), "a position is wrong");
            weighted += time.as_nanos() as f64 * pattern.count as f64 / found.len() as f64;
            (spent, occurrences, patterns) = (spent + time, occurrences + pattern.count, patterns + 1);
            if spent >= self.budget {
                break;
            }
        }
        Ok(((patterns > 0).then(|| weighted / occurrences as f64), patterns))
    }

    fn time(&self, index: &dyn Contender, mut row: Row) -> Outcome<Row> {
        eprintln!("  {}{}", row.label(), if row.compact { ", compact" } else { "" });
        let mut expected = 0.0;
        for set in &self.sets {
            let (locate, located) = self.locate(index, set, expected)?;
            row.cells
                .insert(0, Cell { m: set[0].bytes.len(), count: self.count(index, set)?, locate, located });
            expected = locate.unwrap_or(expected);
        }
        Ok(row)
    }

    fn engine(&self, engine: Engine, skip: Option<u32>, series: &mut Series) -> Outcome<()> {
        let (file, row) = built(engine.name(), skip, || {
            let mut file = Vec::new();
            build_raw("text", self.text.into(), Options { engine, skip, ..Options::default() }, &mut file)?;
            Ok(file)
        })?;
        for compact in [false, true] {
            let before = HEAP.current_usage();
            let index = Index::open(file.clone(), if compact { Memory::Compact } else { Memory::Fast })?;
            let (memory, info) = (HEAP.current_usage() - before, index.info());
            (series.n, series.r) = (info.n, info.r);
            let row = Row { compact, measure: info.z.or(info.e), file: file.len(), memory, ..row.clone() };
            series.rows.push(self.time(&index, row)?);
        }
        Ok(())
    }
}

pub fn series(
    name: &str,
    text: &[u8],
    mut sets: Vec<Set>,
    budget: Duration,
    fm_levels: &[u32],
) -> Outcome<Series> {
    eprintln!("{name}");
    let mut series = Series { text: name.into(), n: 0, r: 0, rows: Vec::new() };
    let ((array, psi), shared) = built(RLCSA, None, || {
        let array = rlcsa::suffix_array(text);
        let psi = Psi::new(text, &array);
        Ok((array, psi))
    })?;
    let is_utf8 = std::str::from_utf8(text).is_ok();
    let pattern = |bytes: Vec<u8>| Pattern {
        string: if is_utf8 {
            String::from_utf8(bytes.clone()).ok()
        } else {
            Some(bytes.iter().map(|&byte| char::from(byte)).collect())
        },
        count: psi.find(&bytes).len(),
        bytes,
    };
    sets.sort_by_key(|set| std::cmp::Reverse(set[0].len()));
    let trial = Trial {
        text,
        sets: sets.into_iter().map(|set| set.into_iter().map(pattern).collect()).collect(),
        budget,
    };

    for &engine in Engine::ALL {
        let skips = if engine == Engine::Sparse { SKIPS.map(Some).to_vec() } else { vec![None] };
        skips.into_iter().try_for_each(|skip| trial.engine(engine, skip, &mut series))?;
    }
    for rate in RLCSA_RATES {
        let (index, mut row) = built(RLCSA, Some(rate), || Rlcsa::new(&psi, &array, rate))?;
        row.build_seconds += shared.build_seconds;
        row.build_memory += shared.build_memory;
        series.rows.push(trial.time(&index, Row { file: index.bytes(), memory: index.bytes(), ..row })?);
    }
    drop((array, psi));
    if text.contains(&0) {
        eprintln!("  {FM} is left out: it cannot index a zero byte");
        return Ok(series);
    }
    for &level in fm_levels {
        let ended = || Text::new([text, &[0]].concat());
        let (index, row) =
            built(FM, Some(1 << level), || Ok(FMIndexWithLocate::new(&ended(), level as usize)?))?;
        series
            .rows
            .push(trial.time(&index, Row { file: index.heap_size(), memory: index.heap_size(), ..row })?);
    }
    Ok(series)
}
