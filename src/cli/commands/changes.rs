//! `changes`: one line for each page that differs between two versions.

use crate::cli::args::Changes;
use crate::cli::console::{Console, Style};
use crate::cli::stored;
use crate::{ChangeKind, Result};

pub(in crate::cli) fn changes(console: &mut Console, asked: &Changes) -> Result<bool> {
    let changes = stored::open(console.host, &asked.subject.index)?.changes(&asked.from, &asked.to)?;
    if asked.subject.json {
        return console.print_json(&changes).map(|()| !changes.is_empty());
    }
    for change in &changes {
        let style = match change.change {
            ChangeKind::Added => Style::Number,
            ChangeKind::Removed => Style::Match,
            ChangeKind::Changed | ChangeKind::Moved => Style::Plain,
        };
        let kind = console.paint(style, &format!("{:7}", change.change.as_str()));
        let from = change.from.as_ref().map(|from| format!(" (from {})", console.paint(Style::Path, from)));
        console.print(format!(
            "{kind}  {}{}\n",
            console.paint(Style::Path, &change.path),
            from.unwrap_or_default()
        ))?;
    }
    Ok(!changes.is_empty())
}
