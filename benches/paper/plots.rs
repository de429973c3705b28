//! The points of the plots, as the JSON that `benches/plot.ts` draws: a row of panels for each text.

use serde_json::{Value, json};

use crate::figures::{HYBRID, Row, Series};

fn point(series: &Series, column: &str, row: &Row, x: usize, nanoseconds: f64) -> Value {
    let is_fast_form = row.file.is_some() && !row.compact;
    json!({
        "row": series.text, "column": column, "series": row.name, "filled": is_fast_form,
        "x": x, "ms": nanoseconds / 1e6,
    })
}

fn by_size(all: &[Series], bytes: fn(&Row) -> Option<usize>) -> Vec<Value> {
    let panel = |series: &Series, m: usize| -> Vec<Value> {
        let place = |row| Some(point(series, &format!("m = {m}"), row, bytes(row)?, row.locate(m)?));
        series.rows.iter().filter_map(place).collect()
    };
    all.iter().flat_map(|series| series.lengths().map(|m| panel(series, m))).flatten().collect()
}

fn by_length(all: &[Series]) -> Vec<Value> {
    let mut points = Vec::new();
    for (series, row) in all.iter().flat_map(|series| series.rows.iter().map(move |row| (series, row))) {
        if row.name != HYBRID && row.parameter.is_some_and(|parameter| parameter != 32) {
            continue;
        }
        let form = if row.file.is_some() && !row.compact { "fast" } else { "compact" };
        for cell in &row.cells {
            for (what, time) in [("Count", cell.count), ("Locate", cell.locate())] {
                points.extend(time.map(|time| point(series, &format!("{what}, {form}"), row, cell.m, time)));
            }
        }
    }
    points
}

/// Each plot by the name of its file.
pub fn json(all: &[Series]) -> Value {
    let up = "Time to locate an occurrence";
    // A baseline has no file, so its memory stands for one.
    let file = |row: &Row| (!row.compact).then(|| row.file.unwrap_or(row.memory));
    json!({
        "memory.svg": {
            "across": "Memory (filled: the fast form)", "unit": "bytes", "up": up,
            "points": by_size(all, |row| Some(row.memory)),
        },
        "file.svg": { "across": "Size of the file", "unit": "bytes", "up": up, "points": by_size(all, file) },
        "length.svg": {
            "across": "m, with d and the sampling rates at 32", "unit": "number",
            "up": "Time to count a pattern, or to locate an occurrence", "points": by_length(all),
        },
    })
}
