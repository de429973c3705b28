//! `search`: ranked pages with their marked snippets.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::locate::Cursor;
use crate::cli::args::Search;
use crate::cli::console::{Console, Style};
use crate::cli::{labels, stored};
use crate::ingest::report::{counted, grouped};
use crate::{Error, ErrorCode, Index, Page, Refinements, Result, Scope, Snippet};

const SPANS_SHOWN: usize = 6;

pub(in crate::cli) fn search(console: &mut Console, search: &Search) -> Result<bool> {
    let index = stored::open(console.host, &search.subject.index)?;
    let words: Vec<_> = [&search.query].into_iter().chain(&search.more_words).map(String::as_str).collect();
    let query: String = words.join(" ").nfc().collect();
    let scope = Scope { exact: search.exact, version: search.at.as_deref(), path: None };
    let filter = filter_of(&search.filter)?;
    let filter: Vec<_> = filter.iter().map(|(key, values)| (*key, &values[..])).collect();
    let refinements = Refinements { loose: search.loose, filter: &filter };
    let results = index.search_with(&query, scope, refinements, search.offset, search.limit)?;
    let found = results.total > 0;
    if search.subject.json {
        return console.print_json(&results).map(|()| found);
    }

    if let Some(corrected) = &results.corrected {
        console.say(&format!("Nothing matches \"{query}\", so these are the results for \"{corrected}\"."));
    }
    for page in &results.pages {
        print_page(console, &index, page)?;
    }

    let within = match scope.version {
        _ if index.versions().len() == 1 => String::new(),
        Some("all") => " in any version".into(),
        name => format!(" in {}", name.unwrap_or(&index.latest().name)),
    };
    let mut closing = format!("{}{within}", counted(results.total.into(), "page"));
    let next = search.offset.saturating_add(results.pages.len());
    if results.more || next < results.total as usize {
        let about = if results.more { "At least " } else { "" };
        closing = format!("{about}{closing}; --offset {next} shows the next");
    } else if !found && index.versions().len() > 1 && scope.version != Some("all") {
        let elsewhere =
            index.search_with(&query, Scope { version: Some("all"), ..scope }, refinements, 0, 1)?;
        if elsewhere.total > 0 && elsewhere.corrected.is_none() {
            closing += &format!("; --at all finds {} in other versions", grouped(elsewhere.total.into()));
        }
    }
    console.tell(&closing).map(|()| found)
}

fn filter_of(arguments: &[String]) -> Result<BTreeMap<&str, Vec<&str>>> {
    let mut filter = BTreeMap::<_, Vec<_>>::new();
    for argument in arguments {
        let refusal = || {
            Error::new(
                ErrorCode::BadArgument,
                format!("--filter \"{argument}\" is not KEY:VALUE, as in lang:en"),
            )
        };
        let (key, value) = argument.split_once(':').ok_or_else(refusal)?;
        filter.entry(key).or_default().push(value);
    }
    Ok(filter)
}

fn print_page(console: &mut Console, index: &Index, page: &Page) -> Result<()> {
    let mut first_line = Vec::new();
    if page.title != page.path {
        first_line.push(console.paint(Style::Title, &page.title));
    }
    first_line.push(console.paint(Style::Path, &page.path));
    if index.versions().len() > 1 {
        let spans = labels::spans(index.versions(), &page.versions, SPANS_SHOWN);
        first_line.push(console.paint(Style::Version, &format!("[{spans}]")));
    }
    console.print(first_line.join("  ") + "\n")?;
    if !page.trail.is_empty() {
        console.print(format!(
            "  {}\n",
            console.paint(Style::Faint, &format!("In {}", page.trail.join(" › ")))
        ))?;
    }
    if !page.missing.is_empty() {
        console.print(format!(
            "  {}\n",
            console.paint(Style::Faint, &format!("Without {}", page.missing.join(", ")))
        ))?;
    }

    let mut last_link = &page.path;
    for snippet in &page.snippets {
        if snippet.url != *last_link {
            let heading = snippet.heading.as_ref().filter(|heading| **heading != page.title);
            let heading =
                heading.map(|heading| console.paint(Style::Plain, heading) + "  ").unwrap_or_default();
            console.print(format!("  {heading}{}\n", console.paint(Style::Faint, &snippet.url)))?;
            last_link = &snippet.url;
        }
        console.print(format!("    {}\n", marked(console, snippet)))?;
    }
    console.print("\n")
}

/// The snippet on one line, with its matches coloured.
fn marked(console: &Console, snippet: &Snippet) -> String {
    let mut cursor = Cursor::new(&snippet.text);
    let mut after_space = true;
    let mut piece = |style, end| {
        let from = cursor.byte;
        cursor.advance_to(end);
        let spaced = snippet.text[from..cursor.byte].chars().map(|c| if c.is_whitespace() { ' ' } else { c });
        let collapsed = spaced.filter(|&c| !(std::mem::replace(&mut after_space, c == ' ') && c == ' '));
        console.paint(style, &collapsed.collect::<String>())
    };
    let ellipsis = |is_cut: bool| if is_cut { "…" } else { "" };
    let mut line = String::from(ellipsis(snippet.cut_before));
    for &(start, end) in &snippet.ranges {
        line += &piece(Style::Plain, start);
        line += &piece(Style::Match, end);
    }
    line + piece(Style::Plain, u32::MAX).trim_end() + ellipsis(snippet.cut_after)
}
