//! `locate`: one line for each occurrence, as `PATH:LINE:COLUMN: [VERSIONS] TEXT`.

use crate::cli::args::Locate;
use crate::cli::console::{Console, Style};
use crate::cli::escape::json;
use crate::cli::{labels, stored};
use crate::ingest::report::grouped;
use crate::limits::HITS;
use crate::{Hit, Index, Result};

/// The characters shown on each side of a match. A line may be a whole chromosome.
const CONTEXT: usize = 100;
const SPANS_SHOWN: usize = 4;

pub(in crate::cli) fn locate(console: &mut Console, locate: &Locate) -> Result<bool> {
    let Locate { what, limit, offset } = locate;
    let index = stored::open(console.host, &what.subject.index)?;
    let pattern = what.pattern.for_index(&index);
    let ask = if what.pattern.regex { Index::locate_regex } else { Index::locate };
    let limit = limit.unwrap_or(usize::MAX);

    // One call gives only so many hits, so a very frequent pattern takes several.
    let mut shown = 0;
    let total = loop {
        let wanted = (limit - shown).min(HITS);
        let batch = ask(&index, &pattern, what.scope(), offset.saturating_add(shown), wanted)?;
        if what.subject.json {
            if shown == 0 {
                console.print(format!("{{\"total\":{},\"hits\":[", batch.total))?;
            }
            for (number, hit) in (shown..).zip(&batch.hits) {
                console.print(if number == 0 { json(hit) } else { format!(",{}", json(hit)) })?;
            }
        } else {
            for hits in batch.hits.chunk_by(|a, b| (&a.path, &a.versions) == (&b.path, &b.versions)) {
                print_revision(console, &index, hits)?;
            }
        }
        shown += batch.hits.len();
        if batch.hits.len() < wanted || shown == limit {
            break batch.total;
        }
    };
    if what.subject.json {
        console.print("]}\n")?;
    } else if (shown as u64) < total {
        console.tell(&format!("{} of {} shown", grouped(shown as u64), grouped(total)))?;
    }
    Ok(total > 0)
}

/// Prints the hits of one revision, which come in order of their start.
fn print_revision(console: &mut Console, index: &Index, hits: &[Hit]) -> Result<()> {
    let Hit { path, versions: spans, .. } = &hits[0];
    let versions = index.versions();
    let text = index.text(path, spans.first().map(|&(first, _)| &*versions[first as usize].name))?;
    let path = console.paint(Style::Path, path);
    let label = match versions.len() {
        1 => String::new(),
        _ => {
            console.paint(Style::Version, &format!("[{}]", labels::spans(versions, spans, SPANS_SHOWN))) + " "
        }
    };
    let mut start = Cursor::new(&text);
    for hit in hits {
        start.advance_to(hit.start);
        let mut end = start;
        end.advance_to(hit.end);
        let location = console.paint(Style::Number, &format!("{}:{}", start.line, start.column));
        let before = console.paint(Style::Plain, &line_end(&text[..start.byte]));
        let found = console.paint(Style::Match, &text[start.byte..end.byte]);
        let after = console.paint(Style::Plain, &line_start(&text[end.byte..]));
        console.print(format!("{path}:{location}: {label}{before}{found}{after}\n"))?;
    }
    Ok(())
}

/// The end of the last line of `text`.
fn line_end(text: &str) -> String {
    let line = text.char_indices().rev().take_while(|&(_, c)| c != '\n');
    let from = line.take(CONTEXT).last().map_or(text.len(), |(at, _)| at);
    let cut = text[..from].chars().next_back().is_some_and(|c| c != '\n');
    [if cut { "…" } else { "" }, &text[from..]].concat()
}

/// The start of the first line of `text`.
fn line_start(text: &str) -> String {
    let line = text.chars().take_while(|&c| c != '\n');
    let shown: String = line.take(CONTEXT).collect();
    let cut = text[shown.len()..].chars().next().is_some_and(|c| c != '\n');
    shown + if cut { "…" } else { "" }
}

/// A position in a text, counted in each way that a hit's line needs.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub(super) byte: usize,
    /// In UTF-16 units, as the index counts.
    unit: u32,
    /// From 1.
    line: usize,
    /// In characters, from 1.
    column: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, byte: 0, unit: 0, line: 1, column: 1 }
    }

    /// Moves forward to `unit`, or to the end of the text.
    pub(super) fn advance_to(&mut self, unit: u32) {
        for c in self.text[self.byte..].chars() {
            if self.unit >= unit {
                break;
            }
            self.byte += c.len_utf8();
            self.unit += c.len_utf16() as u32;
            (self.line, self.column) =
                if c == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
    }
}
