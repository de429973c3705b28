//! A build from its choices to its files. The command and `revfind/build` both come here.

use serde_json::{Value, json};

use super::app::{EVERY_ENGINE, LAZY_READER, REGEX_MATCHER, packaged};
pub(crate) use super::args::Choices;
use super::destination::{Folder, Single};
use super::inputs::Inputs;
use super::lazy::Kept;
use super::staging::unwritable;
use super::{Host, pieces, stored};
use crate::build::Options;
use crate::ingest::git::Wanted;
use crate::ingest::read::ReadOptions;
use crate::ingest::{self, Built, Progress, Settings, Source};
use crate::{Engine, Error, ErrorCode, Result};

const SCRIPT: &str = "revfind.js";
const BOX_READER: &str = "revfind-box.wasm";
/// What else the script may need beside it, for the search box or for its `open`.
const BOX_FILES: [&str; 4] = ["revfind-worker.js", "revfind.wasm", EVERY_ENGINE, REGEX_MATCHER];

impl Choices {
    /// This reads all of the index to build onto, so the build may write over it.
    pub(crate) fn settings(self, host: &dyn Host) -> Result<Settings> {
        let format = self.format.map(|name| name.parse()).transpose()?;
        let named: Option<Engine> = self.engine.map(|name| name.parse()).transpose()?;
        if named == Some(Engine::Parse) && self.skip.is_some() {
            return Err(Error::new(ErrorCode::BadArgument, "skip is for the sparse engine, not for parse"));
        }
        let (engine, adapt) = (named.unwrap_or_default(), named.is_none());
        let part_bytes = self.part_size.unwrap_or(Options::default().part_bytes);
        let commits = Wanted::new(self.messages, self.commit_url)?;
        let onto = self.onto.map(|path| stored::open(host, &path)).transpose()?;
        let base_url =
            self.base_url.or_else(|| onto.as_ref()?.corpus.collection.base_url().map(String::from));
        Ok(Settings {
            commits,
            onto,
            dropped: self.drop,
            include: self.include,
            exclude: self.exclude,
            keep: self.keep,
            filters: self.filter,
            weights: self.weight,
            urls: self.urls.map(|name| name.parse()).transpose()?.unwrap_or_default(),
            no_lazy: self.no_lazy,
            no_versions: self.no_versions,
            follow_symlinks: self.follow_symlinks,
            read: ReadOptions {
                format,
                encoding: self.encoding,
                selector: self.selector,
                ignore: self.ignore,
            },
            index: Options { engine, adapt, skip: self.skip, base_url, part_bytes, split: false },
        })
    }
}

/// Builds one self-contained file.
pub(crate) fn to_file(
    host: &dyn Host,
    source: Source,
    settings: Settings,
    path: &str,
    progress: Progress,
) -> Result<Built> {
    if let Source::Raw(input) | Source::Git { path: input, .. } = &source
        && host.real_path(input).is_ok_and(|input| host.real_path(path) == Ok(input))
    {
        return Err(unwritable(path, "it is the input"));
    }
    let mut file = Single::new(host, path)?;
    let built = ingest::build(&Inputs::apart_from(host, path)?, source, settings, &mut file, progress)?;
    file.commit().map(|()| built)
}

/// Builds an index, in parts and with a lazy form if it is large, and puts the search box's files beside it.
pub(crate) fn to_folder(
    host: &dyn Host,
    source: Source,
    mut settings: Settings,
    dir: &str,
    progress: Progress,
) -> Result<Built> {
    let mut folder = Folder::new(host, dir)?;
    settings.index.split = true;
    let wants_parse = settings.index.engine == Engine::Parse && settings.index.skip.is_none();
    let (mut kept, wants_lazy) = (Kept::new(&mut folder), !settings.no_lazy);
    let mut built = ingest::build(host, source, settings, &mut kept, progress)?;
    kept.finish(wants_lazy, &mut built, progress)?;
    // The box has a reader for a lazy index, and one for a whole index of the parse engine. Each goes with a
    // script that expects it, and so asks for it at once.
    let (script, reader) = match built.lazy {
        Some(_) => ("revfind-lazy.js", Some(LAZY_READER)),
        None if wants_parse && built.summary.adapted_parts == 0 => ("revfind-whole.js", Some(BOX_READER)),
        None => (SCRIPT, None),
    };
    folder.staging.put(SCRIPT, &packaged(host, script)?)?;
    let filters = built.summary.filters.iter().map(|(key, value)| (&**key, &**value));
    for (name, bytes) in pieces::translations(host, filters.clone()) {
        folder.staging.put(&name, &bytes)?;
    }
    let languages = pieces::needed(filters);
    let names = BOX_FILES.into_iter().chain(reader).map(String::from);
    for name in names.chain(languages.into_iter().map(pieces::file)) {
        folder.staging.put(&name, &packaged(host, &name)?)?;
    }
    folder.commit(&[]).map(|()| built)
}

/// The account of a build, as `--json` and scripts get it.
pub(crate) fn account(Built { summary, report, lazy }: &Built) -> Value {
    let skipped = report
        .skipped
        .iter()
        .flat_map(|(reason, files)| files.iter().map(move |file| json!({ "file": file, "reason": reason })));
    let notes = report.notes.iter().map(|(file, note)| json!({ "file": file, "note": note }));
    json!({
        "versions": summary.versions,
        "pages": summary.pages,
        "revisions": summary.revisions,
        "parts": summary.parts,
        "adaptedParts": summary.adapted_parts,
        "textBytes": summary.text_bytes,
        "totalBytes": summary.total_bytes,
        "indexBytes": summary.index_bytes,
        "lazyFiles": lazy.unwrap_or_default().files,
        "lazyBytes": lazy.unwrap_or_default().bytes,
        "poorFit": summary.poor_fit,
        "detected": report.detected,
        "content": report.content().unwrap_or_default(),
        "skipped": skipped.collect::<Vec<_>>(),
        "notes": notes.collect::<Vec<_>>(),
    })
}
