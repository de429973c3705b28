//! `build`: reads the source from the arguments, runs the job and gives an account of it.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::cli::args::Build;
use crate::cli::console::Console;
use crate::cli::escape::{attribute, visible};
use crate::cli::injection::Injected;
use crate::cli::progress::Bar;
use crate::cli::stored::HEAD;
use crate::cli::{Host, injection, job};
use crate::ingest::files::{Kind, join, split};
use crate::ingest::git::Selection;
use crate::ingest::report::{counted, grouped, sized};
use crate::ingest::{Built, Source};
use crate::{Error, ErrorCode, Result};

/// Without `--verbose`: the files named for each reason to skip, and the notes shown.
const FILES_SHOWN: usize = 5;
const NOTES_SHOWN: usize = 20;

const PATH_ESCAPES: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub(in crate::cli) fn build(console: &mut Console, build: Build) -> Result<()> {
    let host = console.host;
    let source = match (build.git, build.raw) {
        (Some(path), _) => Source::Git {
            git: host,
            path: host.slashed(&path),
            selection: Selection::new(build.tags, build.end),
        },
        (_, Some(path)) => Source::Raw(host.slashed(&path)),
        _ => folders(host, &build.folders)?,
    };
    let site = if let Source::Folder(dir) = &source { Some(dir.clone()) } else { None };
    let settings = build.choices.settings(host)?;
    let base_url = settings.index.base_url.clone();

    let bar = Bar::new(host, build.quiet);
    let progress = &|stage, done, total| bar.show(stage, done, total);
    let mut injected = None;
    let (built, written, lines) = match build.output {
        Some(path) => (job::to_file(host, source, settings, &path, progress)?, path, None),
        None => {
            let out = build.out_dir.unwrap_or_else(|| join(site.as_deref().unwrap_or(""), "revfind"));
            let built = if build.inject {
                let (built, done) = injection::build(host, source, settings, &out, progress)?;
                injected = Some(done);
                built
            } else {
                job::to_folder(host, source, settings, &out, progress)?
            };
            (built, join(&out, HEAD), Some(lines_to_paste(host, site.as_deref(), &out, base_url.as_deref())?))
        }
    };
    drop(bar);

    if !build.quiet {
        describe(console, &built, build.verbose, Some(&written));
        if let Some(Injected { pages, changed }) = injected {
            let (pages, changed) = (counted(pages, "page"), grouped(changed));
            console.say(&format!(
                "The search box is in {pages} ({changed} changed); `revfind uninject` takes it out"
            ));
        }
    }
    if build.json {
        let mut account = job::account(&built);
        account["index"] = written.into();
        lines.into_iter().for_each(|lines| account["html"] = lines.into());
        injected.into_iter().for_each(|injected| account["injected"] = injected.pages.into());
        return console.print_json(&account);
    }
    let Some(lines) = lines.filter(|_| !build.quiet && !build.inject) else { return Ok(()) };
    console.say("");
    console.say("To show the search box, publish that folder with your site and paste this into its pages:");
    console.print(format!("{}\n", visible(&lines, "\n")))
}

/// `DIR`, or `NAME=DIR` for each version. A lone folder with `=` in its name is still a folder.
fn folders(host: &dyn Host, arguments: &[String]) -> Result<Source<'static>> {
    let refuse = |message| Error::new(ErrorCode::BadArgument, message);
    if let [dir] = arguments {
        // NAME=DIR may be too long to be a file's name.
        match host.stat(dir).or_else(|error| if dir.contains('=') { Ok(None) } else { Err(error) })? {
            Some(stat) if stat.kind == Kind::Dir => return Ok(Source::Folder(dir.clone())),
            Some(_) => return Err(refuse(format!("{dir} is not a folder; to index one file, use --raw"))),
            None if !dir.contains('=') => return Err(refuse(format!("{dir} does not exist"))),
            None => {}
        }
    }
    let named = arguments.iter().map(|argument| match argument.split_once('=') {
        Some((name, dir)) if !name.is_empty() && !dir.is_empty() => Ok((name.into(), dir.into())),
        _ => Err(refuse(format!(
            "\"{argument}\" is not NAME=DIR; give one folder, or name each, as in 1.0=old 2.0=new"
        ))),
    });
    named.collect::<Result<_>>().map(Source::Named)
}

/// Says what was detected and skipped, and ends with the line of figures.
pub(super) fn describe(console: &Console, built: &Built, verbose: bool, written: Option<&str>) {
    let Built { summary, report, lazy } = built;
    let (files, notes) = if verbose { (usize::MAX, usize::MAX) } else { (FILES_SHOWN, NOTES_SHOWN) };
    console.say(&format!("Detected: {}", report.detected));
    report.content().into_iter().for_each(|content| console.say(&format!("Content: {content}")));
    report.skips(files).for_each(|skip| console.say(&format!("Skipped {skip}")));
    report.notes.iter().take(notes).for_each(|(file, note)| console.say(&format!("Note: {file}: {note}")));
    if report.notes.len() > notes {
        let more = grouped((report.notes.len() - notes) as u64);
        console.say(&format!("Note: there are {more} more notes; `build --verbose` shows them all"));
    }
    if summary.adapted_parts > 0 {
        let which = match summary.parts - summary.adapted_parts {
            0 => "this text".into(),
            _ => format!("{} of the {} parts", summary.adapted_parts, summary.parts),
        };
        console.say(&format!(
            "Note: the sparse engine was used for {which}, because it has no lines of a useful length, as in DNA. \
             The default, parse, would be slower or need more memory; `--engine parse` uses it all the same."
        ));
    }
    if summary.poor_fit {
        console.say(&format!(
            "Note: this text hardly repeats, so this index is a poor fit: it answers rightly, but it is large{}. \
             An index of words would be smaller.",
            if lazy.is_some() { "" } else { ", and readers download all of it" },
        ));
    }
    if let Some(lazy) = lazy {
        let (files, bytes) = (counted(lazy.files, "file"), sized(lazy.bytes));
        console.say(&format!("Lazy form: {files}, {bytes} in all, of which a search fetches a few"));
    }
    console.say(&format!(
        "Indexed {}, {}, {}: {} of text ({} distinct) into {} in {:.1} s{}",
        counted(summary.versions.into(), "version"),
        counted(summary.pages.into(), "page"),
        counted(summary.revisions.into(), "revision"),
        sized(summary.total_bytes),
        sized(summary.text_bytes),
        sized(summary.index_bytes),
        console.host.seconds(),
        written.map(|path| format!(", at {path}")).unwrap_or_default(),
    ));
}

/// The HTML that shows the box. A folder outside the site is taken to be published at its root.
fn lines_to_paste(host: &dyn Host, site: Option<&str>, out: &str, base_url: Option<&str>) -> Result<String> {
    let out = host.real_path(out)?;
    let site = site.map(|site| host.real_path(site)).transpose()?;
    let site = site.map(|site| format!("{}/", site.trim_end_matches('/')));
    let inside = site.and_then(|site| format!("{out}/").strip_prefix(&site).map(String::from));
    let root = match (base_url, &inside) {
        (Some(url), Some(_)) => format!("{}/", attribute(url.trim_end_matches('/'))),
        _ => "/".into(),
    };
    let folder = inside.unwrap_or_else(|| format!("{}/", split(&out).1));
    // Unless told, the box takes the site's root to be one folder above the index.
    let base = if folder.matches('/').count() == 1 { String::new() } else { format!(" base=\"{root}\"") };
    let folder = utf8_percent_encode(&folder, PATH_ESCAPES);
    Ok(format!(
        "<script type=\"module\" src=\"{root}{folder}revfind.js\"></script>\n\
         <revfind-box src=\"{root}{folder}{HEAD}\"{base}></revfind-box>"
    ))
}
