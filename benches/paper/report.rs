//! The figures as tables: the texts, the claims, the speed-ups, and each index.

use crate::claims::{self, Claim, Unit};
use crate::figures::{Row, Series};

fn table(title: &str, header: &[String], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let body: String = rows.into_iter().map(|row| line(&row)).collect();
    format!("## {title}\n\n{}| --- |{}\n{body}", line(header), " --: |".repeat(header.len() - 1))
}

/// A table with a column for each text. `rows` gives the cells before those, and a way to make the others.
fn by_text<F: Fn(&Series) -> Option<String>>(
    title: &str,
    header: &[&str],
    all: &[Series],
    rows: impl IntoIterator<Item = (Vec<String>, F)>,
) -> String {
    let names = header.iter().copied().chain(all.iter().map(|series| series.text.as_str()));
    let row = |(mut cells, figure): (Vec<String>, F)| {
        cells.extend(all.iter().map(|series| shown(figure(series))));
        cells
    };
    table(title, &names.map(String::from).collect::<Vec<_>>(), rows.into_iter().map(row))
}

fn shown(figure: Option<String>) -> String {
    figure.unwrap_or_else(|| "–".into())
}

fn whole(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", whole(number / 1000), number % 1000) }
}

/// To two significant digits, which is all that a time can bear.
fn rough(value: f64) -> String {
    let unit = 10f64.powf(value.log10().floor() - 1.0);
    match value {
        9.95.. => whole(((value / unit).round() * unit).round() as u64),
        0.995.. => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}

fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let (unit, name) =
        units.into_iter().find(|&(unit, _)| nanoseconds >= unit * 0.995).unwrap_or((1.0, "ns"));
    format!("{} {name}", rough(nanoseconds / unit))
}

fn megabytes(bytes: usize) -> String {
    format!("{:.2}", bytes as f64 / 1e6)
}

fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

fn texts(all: &[Series]) -> String {
    type Measure = fn(&Series) -> Option<u64>;
    let measures: [(&str, Measure); 5] = [
        ("n, bytes and a sentinel", |series| Some(series.n)),
        ("r, runs", |series| Some(series.r)),
        ("z, phrases", |series| series.row("light", None, false)?.measure),
        ("z at d = 32", |series| series.row("sparse", Some(32), false)?.measure),
        ("e, arcs", |series| series.row("cdawg", None, false)?.measure),
    ];
    let rows = measures
        .map(|(name, measure)| (vec![name.into()], move |series: &Series| measure(series).map(whole)));
    by_text("Texts", &[""], all, rows)
}

/// One size of each index in one memory form.
fn sizes(
    title: &str,
    all: &[Series],
    is_shown: fn(&Row) -> bool,
    bytes: fn(&Row) -> Option<usize>,
) -> String {
    let rows = all[0].rows.iter().filter(|row| is_shown(row)).map(|row| {
        let size =
            move |series: &Series| bytes(series.row(&row.name, row.parameter, row.compact)?).map(megabytes);
        (vec![row.label()], size)
    });
    by_text(title, &[""], all, rows)
}

fn claims(title: &str, claims: &[Claim], all: &[Series]) -> String {
    let rows = claims.iter().map(|claim| {
        let show = |value: f64| match claim.unit {
            Unit::Share => percent(value),
            Unit::Multiple => rough(value) + "×",
            Unit::Number => whole(value as u64),
        };
        (vec![claim.what.into(), claim.paper.into()], move |series: &Series| (claim.figure)(series).map(show))
    });
    by_text(title, &["Claim", "Paper"], all, rows)
}

fn speed_ups(Series { text, speed_ups, .. }: &Series) -> String {
    let plain = &speed_ups[0];
    let mut header = vec!["Speed-ups".into(), "Size".into()];
    header.extend(
        plain.efforts.iter().flat_map(|effort| {
            ["Steps", "Time"].map(|what| format!("{what}, m = {}", whole(effort.m as u64)))
        }),
    );
    let rows = speed_ups.iter().map(|own| {
        let mut line = vec![own.name.clone(), percent(own.bytes as f64 / plain.bytes as f64)];
        line.extend(
            own.efforts.iter().flat_map(|effort| [whole(effort.steps.round() as u64), duration(effort.time)]),
        );
        line
    });
    table(&format!("{text}: the speed-ups, for one pattern"), &header, rows)
}

fn indexes(series: &Series) -> String {
    let lengths = series.lengths();
    let mut header =
        ["Index", "z or e", "File, MB", "Memory, MB", "Build, s", "Build, MB"].map(String::from).to_vec();
    header.push(format!("Count, m = {}", lengths[1]));
    header.extend(lengths.map(|m| format!("Locate, m = {m}")));
    let rows = series.rows.iter().map(|row| {
        let mut line = vec![
            row.label() + if row.compact { ", compact" } else { "" },
            shown(row.measure.map(whole)),
            shown(row.file.map(megabytes)),
            megabytes(row.memory),
            format!("{:.1}", row.build_seconds),
            whole(row.build_memory as u64 / 1_000_000),
            shown(row.cell(lengths[1]).and_then(|cell| cell.count).map(duration)),
        ];
        line.extend(lengths.map(|m| shown(row.locate(m).map(duration))));
        line
    });
    table(&format!("{}: every index", series.text), &header, rows)
}

pub fn markdown(all: &[Series]) -> String {
    let mut tables = vec![
        texts(all),
        sizes("Files, MB", all, |row| row.file.is_some() && !row.compact, |row| row.file),
        sizes(
            "Memory when compact, MB",
            all,
            |row| row.file.is_none() || row.compact,
            |row| Some(row.memory),
        ),
    ];
    tables.extend(claims::TABLES.map(|(title, own)| claims(title, own, all)));
    tables.extend(all.iter().map(speed_ups));
    tables.extend(all.iter().map(indexes));
    tables.join("\n")
}

/// Every time, in nanoseconds.
pub fn times(all: &[Series]) -> String {
    let mut out =
        String::from("text\tindex\tcompact\tm\tcount per pattern\tlocate per occurrence\tpatterns located\n");
    for (series, row) in all.iter().flat_map(|series| series.rows.iter().map(move |row| (series, row))) {
        for cell in &row.cells {
            let [count, locate] = [cell.count, cell.locate()]
                .map(|time| time.map_or_else(String::new, |time| format!("{time:.1}")));
            let (text, label, located) = (&series.text, row.label(), cell.times.len());
            out += &format!("{text}\t{label}\t{}\t{}\t{count}\t{locate}\t{located}\n", row.compact, cell.m);
        }
    }
    out
}
