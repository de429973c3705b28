//! The figures as tables: the paper's claims, its space formulas, and each index.

use std::fmt::Write;

use crate::measure::{RLCSA, Row, Series};

/// The lengths that the paper's claim about the CDAWG is for.
const SHORT: [usize; 3] = [2, 4, 8];

fn table(header: &[String], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut out = format!("| {} |\n| --- |{}\n", header.join(" | "), " --: |".repeat(header.len() - 1));
    rows.into_iter().for_each(|row| writeln!(out, "| {} |", row.join(" | ")).expect("a string takes all"));
    out
}

fn shown(figure: Option<String>) -> String {
    figure.unwrap_or_else(|| "–".into())
}

pub fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let (unit, name) =
        units.into_iter().find(|&(unit, _)| nanoseconds >= unit * 0.9995).unwrap_or((1.0, "ns"));
    let value = nanoseconds / unit;
    format!("{value:.*} {name}", usize::from(value < 9.95 && (value - value.round()).abs() >= 0.05))
}

fn megabytes(bytes: usize) -> String {
    format!("{:.2}", bytes as f64 / 1e6)
}

/// How much smaller the file of `small` is than that of `large`.
fn saving(series: &Series, small: (&str, Option<u32>), large: &str) -> Option<String> {
    let (small, large) = (series.row(small.0, small.1, false)?, series.row(large, None, false)?);
    Some(format!("{:.0}%", 100.0 * (1.0 - small.file as f64 / large.file as f64)))
}

/// The least and the greatest of `figures`.
fn range(figures: impl Iterator<Item = f64>, decimals: usize, unit: &str) -> Option<String> {
    let figures: Vec<f64> = figures.collect();
    let (least, most) =
        (figures.iter().copied().reduce(f64::min)?, figures.iter().copied().reduce(f64::max)?);
    Some(format!("{least:.decimals$} to {most:.decimals$}{unit}"))
}

fn time_saved(series: &Series) -> Option<String> {
    let (coded, succinct) = (series.row("cdawg", None, false)?, series.row("cdawg-succinct", None, false)?);
    let saved =
        coded.cells.iter().filter_map(|cell| Some(100.0 * (1.0 - cell.locate? / succinct.locate(cell.m)?)));
    range(saved, 0, "%")
}

/// Against the smallest RLCSA that takes at least as much memory, or else the largest.
fn speed_up(series: &Series) -> Option<String> {
    let cdawg = series.row("cdawg", None, true)?;
    let rivals = || series.rows.iter().filter(|row| row.name == RLCSA);
    let rival = rivals().filter(|row| row.memory >= cdawg.memory).min_by_key(|row| row.memory);
    let rival = rival.or_else(|| rivals().max_by_key(|row| row.memory))?;
    let ratios = SHORT.iter().filter_map(|&m| Some(rival.locate(m)? / cdawg.locate(m)?));
    Some(format!("{} (rate {})", range(ratios, 1, "×")?, rival.parameter?))
}

/// The file as a share of the paper's formula. σ is taken as 4, the least of any text, so as not to flatter.
fn share_of_formula(series: &Series, name: &str, skip: Option<u32>) -> Option<String> {
    let row = series.row(name, skip, false)?;
    let (n, r, z) = (series.n as f64, series.r as f64, row.measure? as f64);
    let rlbwt = r * (1.125 * (n / r).log2() + 2.0);
    let bits = match name {
        "full" => 6.0 * z * n.log2() + 2.0 * rlbwt,
        "bidirectional" => 6.0 * z * n.log2() + rlbwt,
        _ => z * (3.0 * n.log2() + (n / z).log2()) + rlbwt,
    };
    Some(format!("{:.0}%", 800.0 * row.file as f64 / bits))
}

type Figure = fn(&Series) -> Option<String>;

const CLAIMS: &[(&str, Figure)] = &[
    ("bidirectional is smaller than full by", |series| saving(series, ("bidirectional", None), "full")),
    ("light is smaller than bidirectional by", |series| saving(series, ("light", None), "bidirectional")),
    ("sparse at d = 32 is smaller than light by", |series| saving(series, ("sparse", Some(32)), "light")),
    ("cdawg-succinct is smaller than cdawg by", |series| saving(series, ("cdawg-succinct", None), "cdawg")),
    ("cdawg takes less time than cdawg-succinct by", time_saved),
    ("cdawg outruns an RLCSA of its size, m = 2 to 8, by", speed_up),
    ("sparse at d = 32, of its formula", |series| share_of_formula(series, "sparse", Some(32))),
    ("light, of its formula", |series| share_of_formula(series, "light", None)),
    ("bidirectional, of its formula", |series| share_of_formula(series, "bidirectional", None)),
    ("full, of its formula", |series| share_of_formula(series, "full", None)),
];

fn line(row: &Row, lengths: [usize; 3]) -> Vec<String> {
    let count = row.cells.iter().find(|cell| cell.m == lengths[1]).and_then(|cell| cell.count);
    let mut line = vec![
        row.label() + if row.compact { ", compact" } else { "" },
        shown(row.measure.map(|measure| measure.to_string())),
        megabytes(row.file),
        megabytes(row.memory),
        format!("{:.1}", row.build_seconds),
        (row.build_memory / 1_000_000).to_string(),
        shown(count.map(duration)),
    ];
    line.extend(lengths.map(|m| shown(row.locate(m).map(duration))));
    line
}

pub fn markdown(all: &[Series]) -> String {
    let header: Vec<String> =
        [String::new()].into_iter().chain(all.iter().map(|series| series.text.clone())).collect();
    let claims = CLAIMS.iter().map(|&(claim, figure)| {
        [claim.into()].into_iter().chain(all.iter().map(|series| shown(figure(series)))).collect()
    });
    let mut out = format!("## Claims\n\n{}", table(&header, claims));
    for series @ Series { text, n, r, rows } in all {
        let lengths = series.lengths();
        let mut header =
            ["Index", "z or e", "File, MB", "Memory, MB", "Build, s", "Build, MB"].map(String::from).to_vec();
        header.push(format!("Count, m = {}", lengths[1]));
        header.extend(lengths.map(|m| format!("Locate, m = {m}")));
        let table = table(&header, rows.iter().map(|row| line(row, lengths)));
        write!(out, "\n## {text}\n\nn = {n}, r = {r}\n\n{table}").expect("a string takes all");
    }
    out
}

/// Every time, in nanoseconds.
pub fn times(all: &[Series]) -> String {
    let mut out =
        String::from("text\tindex\tcompact\tm\tcount per pattern\tlocate per occurrence\tpatterns located\n");
    for (series, row) in all.iter().flat_map(|series| series.rows.iter().map(move |row| (series, row))) {
        for cell in &row.cells {
            let [count, locate] = [cell.count, cell.locate]
                .map(|time| time.map_or_else(String::new, |time| format!("{time:.1}")));
            let (text, label) = (&series.text, row.label());
            writeln!(
                out,
                "{text}\t{label}\t{}\t{}\t{count}\t{locate}\t{}",
                row.compact, cell.m, cell.located
            )
            .expect("a string takes all");
        }
    }
    out
}
