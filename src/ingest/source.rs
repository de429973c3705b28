//! The one way in: any source, built into an index.

use super::files::{Files, Kind, split};
use super::git::{self, Git, Selection};
use super::inject::Unboxed;
use super::notes::Flags;
use super::plan::HELD_BYTES;
use super::read::{ReadOptions, Reader};
#[cfg(feature = "wasm")]
use super::records::{self, Records};
use super::report::{Progress, Report, Stage};
use super::site::{self, Filter, SiteOptions};
use super::urls::Urls;
use super::{folder, onto, pipeline, survey};
use crate::build::{Options, Sink, Summary, build_raw};
use crate::limits::PAGE_BYTES;
use crate::{Error, ErrorCode, Index, Result};

/// What to index.
pub(crate) enum Source<'a> {
    /// A site or any folder; its versions are detected.
    Folder(String),
    /// A folder for each version, by name, oldest first.
    Named(Vec<(String, String)>),
    /// The history of a repository, or of a folder or file in one.
    Git { git: &'a dyn Git, path: String, selection: Selection },
    /// One file's bytes as one text.
    Raw(String),
    /// Pages given in memory.
    #[cfg(feature = "wasm")]
    Records(Records),
}

/// Which files to take, how to read them, and how to index them.
#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) include: Vec<String>,
    pub(crate) exclude: Vec<String>,
    pub(crate) keep: Vec<String>,
    /// Each as `KEY:VALUE=GLOB`.
    pub(crate) filters: Vec<String>,
    /// Each as `N=GLOB`.
    pub(crate) weights: Vec<String>,
    pub(crate) urls: Urls,
    pub(crate) no_versions: bool,
    pub(crate) follow_symlinks: bool,
    pub(crate) read: ReadOptions,
    pub(crate) index: Options,
    /// Whether a folder gets no lazy form.
    pub(crate) no_lazy: bool,
    /// What a history's versions say of their commits.
    pub(crate) commits: git::Wanted,
    /// An index whose versions come before the source's.
    pub(crate) onto: Option<Index>,
    /// The versions to leave out.
    pub(crate) dropped: Vec<String>,
}

/// What a lazy form adds to a folder.
#[derive(Clone, Copy, Default)]
pub(crate) struct LazyForm {
    pub(crate) files: u64,
    /// The size of those files.
    pub(crate) bytes: u64,
}

/// The account of a finished build.
pub(crate) struct Built {
    pub(crate) summary: Summary,
    pub(crate) report: Report,
    pub(crate) lazy: Option<LazyForm>,
}

/// Writes the index of `source` to `sink`.
pub(crate) fn build(
    files: &dyn Files,
    source: Source,
    settings: Settings,
    sink: &mut dyn Sink,
    progress: Progress,
) -> Result<Built> {
    let Settings {
        include,
        exclude,
        keep,
        filters,
        weights,
        urls,
        no_versions,
        follow_symlinks,
        read,
        index,
        no_lazy: _,
        commits,
        onto,
        mut dropped,
    } = settings;
    let refuse = |message| Err(Error::new(ErrorCode::BadArgument, message));
    if commits.is_anything() && !matches!(source, Source::Git { .. }) {
        return refuse("only a git history has commit messages and links");
    }
    if matches!(source, Source::Raw(_)) && (onto.is_some() || !dropped.is_empty()) {
        return refuse("a raw file has no versions to add or drop");
    }
    let filter = Filter::new(&include, &exclude, &keep)?;
    let is_excerpt = onto.as_ref().is_some_and(|index| index.versions()[0].name != site::ONLY_VERSION);
    let options = SiteOptions { filter, no_versions, is_excerpt, follow_symlinks, format: read.format };
    let flags = Flags::new(&filters, &weights)?;
    let reader = Reader::new(&read)?;
    let (mut report, mut listed) = (Report::default(), Vec::new());
    let pages = &Unboxed(files);
    progress(Stage::Listing, 0, 0);
    let (mut plan, source_name) = match source {
        Source::Raw(path) => return raw(files, &path, index, sink, progress),
        Source::Folder(dir) => {
            let mut site = site::detect(pages, &dir, &options)?;
            listed = std::mem::take(&mut site.listed);
            (folder::plan(pages, site, &mut report, progress)?, dir)
        }
        Source::Named(folders) => {
            let site = site::named(pages, &folders, &options)?;
            (folder::plan(pages, site, &mut report, progress)?, "the folders".into())
        }
        Source::Git { git, path, selection } => {
            let plan = git::plan(git, files, &path, (&selection, &commits), &options, &reader, &mut report)?;
            (plan, format!("the history of {path}"))
        }
        #[cfg(feature = "wasm")]
        Source::Records(records) => {
            (records::plan(records, &options.filter, &mut report)?, "the records".into())
        }
    };
    // A source that has gone missing must not take the place of a version.
    if !plan.contents.is_empty() || plan.versions.is_empty() {
        plan.contents.iter_mut().for_each(|content| urls.apply(content));
        survey::learn_templates(&mut plan, &reader, progress)?;
        if let Some(index) = &onto
            && onto::repeats_last(&mut plan, index, &reader)?
        {
            report.note(&plan.versions[0].spec.name, "it changes no page, so it is no version");
            dropped.push(plan.versions[0].spec.name.clone());
        }
        let earlier = onto::prepare(&mut plan, onto, &listed, &dropped, &mut report)?;
        let (pages, reading) = ((plan, earlier), (&reader, &flags));
        if let Some(summary) =
            pipeline::run(pages, reading, (index, sink), HELD_BYTES, &mut report, progress)?
        {
            return Ok(Built { summary, report, lazy: None });
        }
    }
    let skips: String = report.skips(3).map(|skip| format!("; skipped {skip}")).collect();
    Err(Error::new(ErrorCode::BadInput, format!("there is no file to index in {source_name}{skips}")))
}

fn raw(
    files: &dyn Files,
    path: &str,
    options: Options,
    sink: &mut dyn Sink,
    progress: Progress,
) -> Result<Built> {
    match files.stat(path)? {
        Some(stat) if stat.size > PAGE_BYTES as u64 => {
            let message = format!("{path} is over the limit of {} MiB for one text", PAGE_BYTES >> 20);
            return Err(Error::new(ErrorCode::Limit, message));
        }
        Some(stat) if stat.kind == Kind::File => {}
        Some(_) => {
            return Err(Error::new(ErrorCode::BadInput, format!("--raw takes a file, and {path} is none")));
        }
        None => return Err(Error::new(ErrorCode::Io, format!("{path} does not exist"))),
    }
    let bytes = files.read(path)?;
    progress(Stage::Indexing, 0, 0);
    let summary = build_raw(split(path).1, bytes, options, sink)?;
    Ok(Built { summary, report: Report { detected: "one raw file".into(), ..Report::default() }, lazy: None })
}
