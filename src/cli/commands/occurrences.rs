//! `count` and `history`: how often a pattern occurs, in all and version by version.

use unicode_normalization::UnicodeNormalization;

use crate::cli::args::{Count, History, Pattern};
use crate::cli::console::{Console, Style};
use crate::cli::{labels, stored};
use crate::{Index, Result, Scope};

/// Names are padded to line up, but not to match a longer one than this.
const WIDEST_NAME: usize = 40;

impl Pattern {
    /// The pattern in NFC, as pages are. A raw file is as it came, so an exact pattern for it is too.
    pub(super) fn for_index(&self, index: &Index) -> String {
        if self.exact && index.info().raw { self.pattern.clone() } else { self.pattern.nfc().collect() }
    }
}

impl Count {
    pub(super) fn scope(&self) -> Scope<'_> {
        Scope { exact: self.pattern.exact, version: self.at.as_deref(), path: self.pattern.path.as_deref() }
    }
}

pub(in crate::cli) fn count(console: &mut Console, count: &Count) -> Result<bool> {
    let index = stored::open(console.host, &count.subject.index)?;
    let ask = if count.pattern.regex { Index::count_regex } else { Index::count };
    let number = ask(&index, &count.pattern.for_index(&index), count.scope())?;
    console.print_json(&number).map(|()| number > 0)
}

pub(in crate::cli) fn history(console: &mut Console, history: &History) -> Result<bool> {
    let index = stored::open(console.host, &history.subject.index)?;
    let pattern = history.pattern.for_index(&index);
    let ask = if history.pattern.regex { Index::history_regex } else { Index::history };
    let counts = ask(&index, &pattern, history.pattern.exact, history.pattern.path.as_deref())?;
    let found = counts.iter().any(|&count| count > 0);
    if history.subject.json {
        return console.print_json(&counts).map(|()| found);
    }

    let befores = [0].into_iter().chain(counts.iter().copied());
    let steps = index.versions().iter().zip(befores.zip(counts.iter().copied()));
    let changes: Vec<_> = steps.filter(|(_, (before, now))| before != now).collect();
    let width =
        changes.iter().map(|(version, _)| version.name.chars().count()).max().unwrap_or(0).min(WIDEST_NAME);
    for (version, (before, now)) in changes {
        let (style, event, number) = match (before, now) {
            (0, _) => (Style::Number, "came", now.to_string()),
            (_, 0) => (Style::Match, "went", format!("0 (was {before})")),
            _ => (Style::Plain, "changed", format!("{now} (was {before})")),
        };
        let name = console.paint(Style::Version, &format!("{:width$}", version.name));
        let day = labels::day(version).map(|day| console.paint(Style::Faint, day) + "  ").unwrap_or_default();
        let event = console.paint(style, &format!("{event:7}"));
        let message =
            version.message.as_ref().map(|message| format!("  {}", console.paint(Style::Faint, message)));
        console.print(format!("{name}  {day}{event}  {number}{}\n", message.unwrap_or_default()))?;
    }
    Ok(found)
}
