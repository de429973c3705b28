//! Rewrites a site's pages on disk, to give them the search box or to take it away.
//!
//! A page is replaced in one step by a whole, synced copy with the same permissions. So whatever stops a
//! run, each page is as it was or as it should be, and the next run does the rest.

use super::app::packaged;
use super::staging::{Staging, unwritable};
use super::{Host, Outcome, job};
use crate::ingest::files::{join, split};
use crate::ingest::inject::{self, Layout, SCRIPT, Verdict};
use crate::ingest::read::{ReadOptions, Reader, check_size};
use crate::ingest::{Built, Progress, Published, Settings, Source, Stage, published};
use crate::{Error, ErrorCode, Result};

/// Ends the name of a page's copy until it takes the page's place.
const SUFFIX: &str = "-page.revfind-tmp";

/// What a run did.
pub(crate) struct Injected {
    /// How many files have the box now.
    pub(crate) pages: u64,
    /// How many were written.
    pub(crate) changed: u64,
}

/// Builds the index of a site into its folder `out`, and then gives every page the box.
pub(crate) fn build(
    host: &dyn Host,
    source: Source,
    settings: Settings,
    out: &str,
    progress: Progress,
) -> Result<(Built, Injected)> {
    let Source::Folder(site) = &source else {
        let message = "the box can be injected only into a site that is given as one folder";
        return Err(Error::new(ErrorCode::BadArgument, message));
    };
    let base_url = settings.index.base_url.clone();
    let reader =
        Reader::new(&ReadOptions { encoding: settings.read.encoding.clone(), ..Default::default() })?;
    let found = published(host, site, settings.follow_symlinks)?;
    if found.pages.is_empty() {
        let message =
            format!("{site} has no HTML page to put the box into; give the folder of the built site");
        return Err(Error::new(ErrorCode::BadInput, message));
    }
    let inside = inside(host, site, out)?;
    let script = packaged(host, SCRIPT)?;

    let mut built = job::to_folder(host, Source::Folder(site.into()), settings, out, progress)?;
    let mut staging = Staging::new(host, out)?;
    staging.put(SCRIPT, &script)?;
    staging.commit(&[])?;

    let report = &mut built.report;
    for link in &found.outside {
        report.note(link, "it leads out of the site, so it got no box; see --follow-symlinks");
    }
    for link in &found.displaced {
        report.note(
            link,
            "it links to pages at another depth, so through it they may not find the box's files",
        );
    }
    let layout = Layout { files: host, site, out: &inside, base_url: base_url.as_deref() };
    let mut pages = 0;
    let changed = rewrite(host, site, &found, progress, |path, bare| {
        match inject::with_box(&reader, &layout, path, bare) {
            Verdict::Boxed(bytes) => {
                pages += 1;
                let is_there = |packed: &String| matches!(host.stat(&join(site, packed)), Ok(Some(_)));
                for packed in
                    ["gz", "br", "zst"].map(|end| format!("{path}.{end}")).into_iter().filter(is_there)
                {
                    report
                        .note(&packed, "if it was compressed before its page got the box, compress it again");
                }
                return Some(bytes);
            }
            Verdict::Unfit(why) => report.note(path, format!("it got no box: {why}")),
            Verdict::Passed => {}
        }
        None
    })?;
    Ok((built, Injected { pages, changed }))
}

/// Takes the box out of every page, and gives the number that had it.
pub(crate) fn undo(host: &dyn Host, site: &str, follow_symlinks: bool, progress: Progress) -> Result<u64> {
    rewrite(host, site, &published(host, site, follow_symlinks)?, progress, |_, _| None)
}

/// The path of `out` inside `site`. It need not exist yet.
fn inside(host: &dyn Host, site: &str, out: &str) -> Result<String> {
    let slashed = host.slashed(out);
    let (mut there, mut missing) = (&*slashed, Vec::new());
    while !matches!(there, "." | "/" | "") && host.stat(there)?.is_none() {
        let (parent, name) = split(there.trim_end_matches('/'));
        missing.extend((name != ".").then_some(name));
        there = parent;
    }
    let real = missing.iter().rev().fold(host.real_path(there)?, |dir, name| join(&dir, name)) + "/";
    let site_prefix = format!("{}/", host.real_path(site)?.trim_end_matches('/'));
    let inside = real.strip_prefix(&site_prefix).filter(|_| !missing.contains(&".."));
    inside.map(String::from).ok_or_else(|| {
        let message =
            format!("the pages could not reach an index in {out}; to inject, write it inside {site}");
        Error::new(ErrorCode::BadArgument, message)
    })
}

/// Puts each page, without its box, to `edit`. `None` leaves it so. Gives the number of files written.
fn rewrite(
    host: &dyn Host,
    site: &str,
    found: &Published,
    progress: Progress,
    mut edit: impl FnMut(&str, &[u8]) -> Option<Vec<u8>>,
) -> Result<u64> {
    let mut changed = 0;
    for (done, (real, path)) in found.pages.iter().enumerate() {
        progress(Stage::Injecting, done, found.pages.len());
        // Such a file is too large to be read, so it never gets a box.
        if host.stat(real)?.is_some_and(|stat| check_size(path, stat.size).is_err()) {
            continue;
        }
        let old = host.read(real)?;
        let bare = inject::without_box(&old);
        let new = edit(path, bare.as_deref().unwrap_or(&old)).or(bare);
        if let Some(new) = new.filter(|new| *new != old) {
            replace(host, real, &new).map_err(|cause| {
                let state = "Every page is whole, and the next run does the rest";
                unwritable(
                    &join(site, path),
                    format!("{cause}, for the copy beside it that was to replace it. {state}"),
                )
            })?;
            changed += 1;
        }
    }
    // What a killed run left.
    found
        .hidden
        .iter()
        .filter(|path| path.ends_with(SUFFIX))
        .for_each(|path| _ = host.remove(&join(site, path)));
    Ok(changed)
}

fn replace(host: &dyn Host, file: &str, bytes: &[u8]) -> Outcome<()> {
    let copy = join(split(file).0, &format!(".{:08x}{SUFFIX}", host.random()));
    let replaced = (host.append(&copy, bytes))
        .and_then(|()| host.sync(&copy))
        .and_then(|()| host.copy_access(file, &copy))
        .and_then(|()| host.rename(&copy, file));
    replaced.inspect_err(|_| _ = host.remove(&copy))
}
