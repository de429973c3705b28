//! A build's progress bar: one line of standard error, redrawn in place, and only on a terminal.

use std::cell::Cell;

use super::console::capable_columns;
use super::{Host, Stream};
use crate::ingest::Stage;
use crate::ingest::report::grouped;

/// Seconds between two drawings within a stage.
const PAUSE: f64 = 0.05;
const CELLS: usize = 24;
const ERASE: &str = "\r\x1b[K";

/// Erases its line when dropped, so that a summary or an error starts on a clean one.
pub(super) struct Bar<'a> {
    host: &'a dyn Host,
    columns: Option<usize>,
    /// The stage and time of the last drawing.
    drawn: Cell<Option<(Stage, f64)>>,
}

impl<'a> Bar<'a> {
    pub(super) fn new(host: &'a dyn Host, quiet: bool) -> Self {
        let columns = capable_columns(host, Stream::Err).filter(|_| !quiet);
        Self { host, columns, drawn: Cell::new(None) }
    }

    pub(super) fn show(&self, stage: Stage, done: usize, total: usize) {
        let Some(columns) = self.columns else { return };
        let now = self.host.seconds();
        if self.drawn.get().is_some_and(|(last, time)| last == stage && now - time < PAUSE) {
            return;
        }
        self.drawn.set(Some((stage, now)));
        // A line that wrapped could not be erased.
        let line: String = line(stage, done, total).chars().take(columns.saturating_sub(1)).collect();
        _ = self.host.print(Stream::Err, format!("{ERASE}{line}").as_bytes());
    }
}

impl Drop for Bar<'_> {
    fn drop(&mut self) {
        if self.drawn.get().is_some() {
            _ = self.host.print(Stream::Err, ERASE.as_bytes());
        }
    }
}

fn line(stage: Stage, done: usize, total: usize) -> String {
    let label = match stage {
        Stage::Listing => "Finding versions",
        Stage::Comparing => "Comparing files",
        Stage::Reading => "Reading files",
        Stage::Indexing => "Building the index",
        Stage::Injecting => "Editing pages",
    };
    let (done, total) = (done as u64, total as u64);
    let Some(percent) = (done * 100).checked_div(total) else { return format!("{label}...") };
    let filled = "=".repeat(percent as usize * CELLS / 100);
    format!("{label:<15} {percent:>3}% [{:<CELLS$}] {}/{}", filled + ">", grouped(done), grouped(total))
}
