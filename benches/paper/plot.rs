//! The plots, as SVG: a row of panels for each text, on logarithmic axes.

use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::Outcome;
use crate::measure::{FM, RLCSA, Row, Series};
use crate::report::duration;

const PANEL: (u32, u32) = (320, 240);
const LEGEND_HEIGHT: u32 = 76;
const FONT: (&str, u32) = ("sans-serif", 15);

/// Okabe and Ito's colours, with wine and grey.
const COLOURS: [(&str, RGBColor); 9] = [
    ("parse", RGBColor(136, 34, 85)),
    ("sparse", RGBColor(0, 158, 115)),
    ("light", RGBColor(230, 159, 0)),
    ("bidirectional", RGBColor(204, 121, 167)),
    ("full", RGBColor(213, 94, 0)),
    ("cdawg", RGBColor(0, 114, 178)),
    ("cdawg-succinct", RGBColor(86, 180, 233)),
    (RLCSA, RGBColor(0, 0, 0)),
    (FM, RGBColor(150, 150, 150)),
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// Points that are joined. Those of the compact form are hollow.
struct Line {
    colour: RGBColor,
    compact: bool,
    points: Vec<(f64, f64)>,
}

struct Panel {
    title: String,
    lines: Vec<Line>,
}

/// A line for each index and memory form, through the points that `points` makes of each of its rows.
fn lines(series: &Series, points: impl Fn(&Row) -> Vec<(f64, f64)>) -> Vec<Line> {
    let forms =
        COLOURS.iter().flat_map(|&(name, colour)| [false, true].map(|compact| (name, colour, compact)));
    let line = |(name, colour, compact): (&str, RGBColor, bool)| {
        let rows = series.rows.iter().filter(|row| row.name == name && row.compact == compact);
        Line { colour, compact, points: rows.flat_map(&points).collect() }
    };
    forms.map(line).collect()
}

fn panel(area: &Area, panel: &Panel, across: &str) -> Outcome<()> {
    let points: Vec<(f64, f64)> = panel.lines.iter().flat_map(|line| line.points.iter().copied()).collect();
    if points.is_empty() {
        return Ok(());
    }
    // Whole powers of ten, so that each axis has at least two labels.
    let bounds = |of: fn(&(f64, f64)) -> f64| {
        let (least, most) = points
            .iter()
            .map(of)
            .fold((f64::MAX, 0.0f64), |(least, most), value| (least.min(value), most.max(value)));
        (10f64.powf(least.log10().floor()) * 0.9..10f64.powf((most * 0.9).log10().ceil()) * 1.2).log_scale()
    };
    let mut chart = ChartBuilder::on(area)
        .caption(&panel.title, FONT)
        .margin(8)
        .x_label_area_size(38)
        .y_label_area_size(52)
        .build_cartesian_2d(bounds(|point| point.0), bounds(|point| point.1))?;
    chart
        .configure_mesh()
        .x_desc(across)
        .x_labels(5)
        .y_labels(7)
        .max_light_lines(0)
        .bold_line_style(RGBColor(228, 228, 228))
        .label_style((FONT.0, 14))
        .x_label_formatter(&|value| format!("{}", (value * 1e3).round() / 1e3))
        .y_label_formatter(&|&time| duration(time))
        .draw()?;
    for Line { colour, compact, points } in &panel.lines {
        let style = if *compact { colour.stroke_width(1) } else { colour.filled() };
        if points.len() > 1 {
            chart.draw_series([PathElement::new(points.clone(), colour.stroke_width(1))])?;
        }
        chart.draw_series(points.iter().map(|&point| Circle::new(point, 3 + u32::from(*compact), style)))?;
    }
    Ok(())
}

fn sheet(path: &Path, title: &str, across: &str, rows: Vec<Vec<Panel>>) -> Outcome<()> {
    let columns = rows[0].len();
    let size = (PANEL.0 * columns.max(3) as u32, LEGEND_HEIGHT + PANEL.1 * rows.len() as u32);
    let root = SVGBackend::new(path, size).into_drawing_area();
    root.fill(&WHITE)?;
    let (legend, body) = root.split_vertically(LEGEND_HEIGHT);
    legend.draw(&Text::new(title, (16, 12), (FONT.0, 18)))?;
    let mut left = 20;
    for (name, colour) in COLOURS {
        legend.draw(&Circle::new((left, 52), 4, colour.filled()))?;
        legend.draw(&Text::new(name, (left + 9, 47), FONT))?;
        left += 38 + 7 * name.len() as i32;
    }
    for (area, own) in body.split_evenly((rows.len(), columns)).iter().zip(rows.iter().flatten()) {
        panel(area, own, across)?;
    }
    Ok(root.present()?)
}

fn space_time(series: &Series, m: usize, bytes: fn(&Row) -> Option<usize>) -> Panel {
    let point = |row: &Row| Some((bytes(row)? as f64 / 1e6, row.locate(m)?));
    Panel {
        title: format!("{}, m = {m}", series.text),
        lines: lines(series, |row| point(row).into_iter().collect()),
    }
}

fn by_length(series: &Series, counting: bool, compact: bool) -> Panel {
    let points = |row: &Row| {
        let shown = row.compact == compact && row.parameter.is_none_or(|parameter| parameter == 32);
        let cells = row.cells.iter().filter(|_| shown);
        cells
            .filter_map(|cell| Some((cell.m as f64, if counting { cell.count } else { cell.locate }?)))
            .collect()
    };
    let what = if counting { "count a pattern" } else { "locate an occurrence" };
    Panel { title: format!("{}: {what}", series.text), lines: lines(series, points) }
}

pub fn draw(all: &[Series], folder: &Path) -> Outcome<()> {
    let grid = |bytes| {
        all.iter().map(|series| series.lengths().map(|m| space_time(series, m, bytes)).into()).collect()
    };
    let title = "Time to locate an occurrence, by memory. Hollow points are the compact form.";
    sheet(&folder.join("memory.svg"), title, "memory, MB", grid(|row| Some(row.memory)))?;
    let title = "Time to locate an occurrence in the fast form, by the size of the file.";
    sheet(&folder.join("file.svg"), title, "file, MB", grid(|row| (!row.compact).then_some(row.file)))?;
    let title =
        "Time by pattern length, with d and the sampling rates at 32. Hollow points are the compact form.";
    let panels = |series| {
        vec![by_length(series, true, false), by_length(series, false, false), by_length(series, false, true)]
    };
    sheet(&folder.join("length.svg"), title, "m", all.iter().map(panels).collect())
}
