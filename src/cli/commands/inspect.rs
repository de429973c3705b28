//! `show`, `info` and `verify`: the commands that look at an index without searching it.

use serde_json::json;

use crate::cli::args::{Show, Subject};
use crate::cli::console::{Console, Style};
use crate::cli::escape::visible;
use crate::cli::{Stream, labels, stored};
use crate::ingest::report::{counted, grouped, sized};
use crate::{Result, Version};

/// With more versions than this, `info` names only the first and the last.
const VERSIONS_SHOWN: usize = 24;

/// A pipe or a file gets the page's own bytes, so that it can be compared or saved. A terminal gets
/// the same with control characters spelled out.
pub(in crate::cli) fn show(console: &mut Console, show: &Show) -> Result<()> {
    let index = stored::open(console.host, &show.subject.index)?;
    let (page, version) = (&show.page, show.at.as_deref());
    if show.subject.json {
        console.print_json(&index.text(page, version)?)
    } else if console.host.columns(Stream::Out).is_some() {
        let text = index.text(page, version)?;
        console.print(format!("{}\n", visible(text.strip_suffix('\n').unwrap_or(&text), "\n\t")))
    } else {
        console.print(index.bytes(page, version)?)
    }
}

pub(in crate::cli) fn info(console: &mut Console, subject: &Subject) -> Result<()> {
    let index = stored::open(console.host, &subject.index)?;
    let info = index.info();
    if subject.json {
        let mut facts = json!(info);
        facts["latest"] = json!(index.latest().name);
        facts["versionList"] = json!(index.versions());
        return console.print_json(&facts);
    }

    let dated = |version: &Version| match labels::day(version) {
        Some(day) => format!("{} of {day}", labels::with_aliases(version)),
        None => labels::with_aliases(version),
    };
    let names = match index.versions() {
        all @ [first, .., last] if all.len() > VERSIONS_SHOWN => {
            format!("{} to {}", dated(first), dated(last))
        }
        all => all.iter().map(labels::with_aliases).collect::<Vec<_>>().join(", "),
    };
    let skip = info.skip.map(|skip| format!(", skip {skip}")).unwrap_or_default();
    let rows = [
        ("format", Some(format!("{}{}", info.format, if info.raw { ", one raw file" } else { "" }))),
        ("engine", Some(format!("{}{skip}", info.engine))),
        (
            "size",
            Some(format!(
                "{} ({}), {}",
                sized(info.bytes),
                counted(info.bytes, "byte"),
                counted(info.parts.into(), "part")
            )),
        ),
        ("versions", Some(format!("{}: {names}", grouped(info.versions.into())))),
        ("latest", Some(dated(index.latest()))),
        ("pages", Some(grouped(info.pages.into()))),
        ("revisions", Some(grouped(info.revisions.into()))),
        ("n", Some(counted(info.n, "symbol") + " of distinct text")),
        ("r", Some(counted(info.r, "run") + " in its BWT")),
        ("z", info.z.map(|z| counted(z, "phrase"))),
        ("e", info.e.map(|e| counted(e, "CDAWG arc"))),
    ];
    for (label, value) in rows {
        let Some(value) = value else { continue };
        let label = console.paint(Style::Faint, &format!("{label:10}"));
        console.print(format!("{label} {}\n", console.paint(Style::Plain, &value)))?;
    }
    Ok(())
}

pub(in crate::cli) fn verify(console: &mut Console, subject: &Subject) -> Result<()> {
    let path = &subject.index;
    let index = stored::open(console.host, path)?;
    index.verify().map_err(|error| stored::about(path, error))?;
    let lazy = stored::lazy_files(console.host, &stored::find(console.host, path)?)?.len();
    let revisions = index.info().revisions;
    if subject.json {
        return console.print_json(&json!({ "ok": true, "revisions": revisions }));
    }
    let lazy = if lazy > 0 { format!(" and {}", counted(lazy as u64, "lazy file")) } else { String::new() };
    let verdict = format!("{path}: ok, {}{lazy} checked", counted(revisions.into(), "revision"));
    console.print(console.paint(Style::Plain, &verdict) + "\n")
}
