//! The paper's claims, each as one number for a text.

use crate::figures::{HYBRID, LZ_SEARCH, LZ_TRIES, RLCSA, Row, Series};

/// The d of the sparse index that is set against the LZ77 and hybrid indexes, in the paper's compact form.
pub const SKIP: u32 = 128;
/// The least d in the paper's comparison of sizes with the hybrid index.
const WIDE_SKIP: u32 = 1024;

#[derive(Clone, Copy)]
pub enum Unit {
    Share,
    Multiple,
    Number,
}

pub struct Claim {
    pub what: &'static str,
    /// The paper's own figure.
    pub paper: &'static str,
    pub unit: Unit,
    pub figure: fn(&Series) -> Option<f64>,
}

const fn claim(
    what: &'static str,
    paper: &'static str,
    unit: Unit,
    figure: fn(&Series) -> Option<f64>,
) -> Claim {
    Claim { what, paper, unit, figure }
}

/// Each table's title, and its claims.
#[rustfmt::skip]
pub const TABLES: [(&str, &[Claim]); 3] = {
    use Unit::{Multiple, Number, Share};
    [
        ("Claims about size", &[
            claim("`bidirectional` is smaller than `full` by", "20%", Share, |s| saving(s, "bidirectional", None, "full")),
            claim("`light` is smaller than `bidirectional` by", "20%", Share, |s| saving(s, "light", None, "bidirectional")),
            claim("`sparse` at d = 32 is smaller than `light` by", "35%", Share, |s| saving(s, "sparse", Some(32), "light")),
            claim("`cdawg-succinct` is smaller than `cdawg` by", "20–30%", Share, |s| saving(s, "cdawg-succinct", None, "cdawg")),
            claim("Memory of `sparse` ÷ LZ77's with tries", "About 1×", Multiple, |s| memory(s, LZ_TRIES)),
            claim("Memory of `sparse` ÷ LZ77's with binary search", "About 1×", Multiple, |s| memory(s, LZ_SEARCH)),
            claim("Least M at which the hybrid index outgrows `sparse` at d = 1,024", "64–128", Number, crossing),
        ]),
        ("Claims about time", &[
            claim("Locate, m = 16: `sparse` ÷ LZ77 with tries", "10–100×", Multiple, |s| slower(s, LZ_TRIES, 16)),
            claim("Locate, m = 16: `sparse` ÷ LZ77 with binary search", "10–100×", Multiple, |s| slower(s, LZ_SEARCH, 16)),
            claim("Locate, m = 512: LZ77 with binary search ÷ `sparse`", "10–100×", Multiple, |s| slower(s, LZ_SEARCH, 512).map(f64::recip)),
            claim("Locate, m = 1,024: `sparse` ÷ LZ77 with tries", "About 1×", Multiple, |s| slower(s, LZ_TRIES, 1024)),
            claim("Locate, m = 16: `sparse` ÷ hybrid", "About 30×", Multiple, |s| slower(s, HYBRID, 16)),
            claim("Locate, m = 512: `sparse` ÷ hybrid", "About 30×", Multiple, |s| slower(s, HYBRID, 512)),
            claim("Count, m = 8: LZ77 with tries ÷ `sparse`", "100–10,000×", Multiple, |s| counting(s, LZ_TRIES, 8)),
            claim("Count, m = 8: hybrid ÷ `sparse`", "100–10,000×", Multiple, |s| counting(s, HYBRID, 8)),
            claim("Count, m = 512: LZ77 with binary search ÷ `sparse`", "100–10,000×", Multiple, |s| counting(s, LZ_SEARCH, 512)),
            claim("Count, m = 512: LZ77 with tries ÷ `sparse`", "Less than at m = 8", Multiple, |s| counting(s, LZ_TRIES, 512)),
            claim("Count, m = 512: hybrid ÷ `sparse`", "Less than at m = 8", Multiple, |s| counting(s, HYBRID, 512)),
            claim("Locate, m = 2: an RLCSA of its size ÷ `cdawg`", "Over 10×", Multiple, |s| over_rlcsa(s, 2)),
            claim("Locate, m = 8: an RLCSA of its size ÷ `cdawg`", "4–10×", Multiple, |s| over_rlcsa(s, 8)),
            claim("`cdawg` saves of `cdawg-succinct`'s time, median over m", "20–80%", Share, time_saved),
            claim("Speed-ups 1 and 2 save, m = 1,024", "Up to 80%", Share, shaved),
        ]),
        ("Files as a share of the paper's formulas", &[
            claim("`sparse`, d = 32", "100%", Share, |s| share_of_formula(s, "sparse", Some(32))),
            claim("`light`", "100%", Share, |s| share_of_formula(s, "light", None)),
            claim("`bidirectional`", "100%", Share, |s| share_of_formula(s, "bidirectional", None)),
            claim("`full`", "100%", Share, |s| share_of_formula(s, "full", None)),
        ]),
    ]
};

/// How much smaller the file of `small` is than that of `large`.
fn saving(series: &Series, small: &str, skip: Option<u32>, large: &str) -> Option<f64> {
    Some(1.0 - series.row(small, skip, false)?.file? as f64 / series.row(large, None, false)?.file? as f64)
}

/// The sparse index, and the baseline with this name that answers patterns of `m` bytes.
fn rivals<'a>(series: &'a Series, name: &str, m: usize) -> Option<(&'a Row, &'a Row)> {
    let baseline = series.rows.iter().find(|row| row.name == name && row.cell(m).is_some())?;
    Some((series.row("sparse", Some(SKIP), true)?, baseline))
}

fn memory(series: &Series, name: &str) -> Option<f64> {
    Some(series.row("sparse", Some(SKIP), true)?.memory as f64 / series.row(name, None, false)?.memory as f64)
}

fn slower(series: &Series, name: &str, m: usize) -> Option<f64> {
    let (sparse, baseline) = rivals(series, name, m)?;
    sparse.time_over(baseline, m)
}

fn counting(series: &Series, name: &str, m: usize) -> Option<f64> {
    let (sparse, baseline) = rivals(series, name, m)?;
    Some(baseline.cell(m)?.count? / sparse.cell(m)?.count?)
}

/// Memory against memory, since only the engine's file is entropy-coded.
fn crossing(series: &Series) -> Option<f64> {
    let sparse = series.row("sparse", Some(WIDE_SKIP), true)?;
    let larger = series.rows.iter().filter(|row| row.name == HYBRID && row.memory > sparse.memory);
    larger.filter_map(|row| row.parameter).min().map(f64::from)
}

/// Against the smallest RLCSA that takes at least as much memory, or else the largest.
fn over_rlcsa(series: &Series, m: usize) -> Option<f64> {
    let cdawg = series.row("cdawg", None, true)?;
    let rivals = || series.rows.iter().filter(|row| row.name == RLCSA);
    let rival = rivals().filter(|row| row.memory >= cdawg.memory).min_by_key(|row| row.memory);
    rival.or_else(|| rivals().max_by_key(|row| row.memory))?.time_over(cdawg, m)
}

fn time_saved(series: &Series) -> Option<f64> {
    let (coded, succinct) = (series.row("cdawg", None, false)?, series.row("cdawg-succinct", None, false)?);
    let mut ratios: Vec<f64> =
        coded.cells.iter().filter_map(|cell| coded.time_over(succinct, cell.m)).collect();
    ratios.sort_by(f64::total_cmp);
    Some(1.0 - ratios.get(ratios.len() / 2)?)
}

fn shaved(series: &Series) -> Option<f64> {
    let time = |name: &str| {
        let efforts = &series.speed_ups.iter().find(|combination| combination.name == name)?.efforts;
        Some(efforts.iter().find(|effort| effort.m == 1024)?.time)
    };
    Some(1.0 - time("1, 2")? / time("None")?)
}

/// σ is taken as 4, the least of any text, so as not to flatter.
fn share_of_formula(series: &Series, name: &str, skip: Option<u32>) -> Option<f64> {
    let row = series.row(name, skip, false)?;
    let (n, r, z) = (series.n as f64, series.r as f64, row.measure? as f64);
    let rlbwt = r * (1.125 * (n / r).log2() + 2.0);
    let bits = match name {
        "full" => 6.0 * z * n.log2() + 2.0 * rlbwt,
        "bidirectional" => 6.0 * z * n.log2() + rlbwt,
        _ => z * (3.0 * n.log2() + (n / z).log2()) + rlbwt,
    };
    Some(8.0 * row.file? as f64 / bits)
}
