//! What is measured, as it is saved between runs. Times are nanoseconds of CPU time.

use serde::{Deserialize, Serialize};

pub const RLCSA: &str = "RLCSA-style";
pub const FM: &str = "fm-index";
pub const LZ_TRIES: &str = "LZ77, tries";
pub const LZ_SEARCH: &str = "LZ77, binary search";
pub const HYBRID: &str = "hybrid";

/// Everything about one text.
#[derive(Default, Serialize, Deserialize)]
pub struct Series {
    pub text: String,
    pub n: u64,
    /// The runs in the BWT of the whole text.
    pub r: u64,
    pub rows: Vec<Row>,
    pub speed_ups: Vec<SpeedUps>,
}

/// One index in one memory form.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    /// d, the sampling rate, or the hybrid index's M.
    pub parameter: Option<u32>,
    pub compact: bool,
    /// z or e.
    pub measure: Option<u64>,
    /// The baselines have none.
    pub file: Option<usize>,
    pub memory: usize,
    pub build_seconds: f64,
    pub build_memory: usize,
    pub cells: Vec<Cell>,
}

/// One index on the patterns of one length.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Cell {
    pub m: usize,
    /// The mean time for a pattern.
    pub count: Option<f64>,
    /// The time to locate each of the first patterns, and their occurrences in all.
    pub times: Vec<f32>,
    pub occurrences: usize,
}

/// The bidirectional index with some of the appendix's speed-ups.
#[derive(Serialize, Deserialize)]
pub struct SpeedUps {
    pub name: String,
    pub bytes: usize,
    pub efforts: Vec<Effort>,
}

/// The means for a pattern of length `m`.
#[derive(Serialize, Deserialize)]
pub struct Effort {
    pub m: usize,
    pub time: f64,
    /// Of backward search, for the heads.
    pub steps: f64,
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
    pub fn cell(&self, m: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.m == m)
    }

    pub fn locate(&self, m: usize) -> Option<f64> {
        self.cell(m)?.locate()
    }

    /// Its time to locate over that of `other`. A slow index is timed on fewer patterns, and they differ
    /// widely, so only those that both were timed on are compared.
    pub fn time_over(&self, other: &Self, m: usize) -> Option<f64> {
        let (ours, theirs) = (&self.cell(m)?.times, &other.cell(m)?.times);
        let shared = ours.len().min(theirs.len());
        (shared > 0).then(|| total(&ours[..shared]) / total(&theirs[..shared]))
    }

    pub fn label(&self) -> String {
        self.parameter.map_or_else(|| self.name.clone(), |parameter| format!("{} {parameter}", self.name))
    }
}

impl Cell {
    /// The mean time for an occurrence.
    pub fn locate(&self) -> Option<f64> {
        (self.occurrences > 0).then(|| total(&self.times) / self.occurrences as f64)
    }
}

fn total(times: &[f32]) -> f64 {
    times.iter().copied().map(f64::from).sum()
}
