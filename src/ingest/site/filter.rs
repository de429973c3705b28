//! Which files are taken, going by their paths alone: the user's globs and the default rules.

use std::collections::BTreeSet;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use crate::ingest::read::{Format, Skip, split_extension};
use crate::{Error, ErrorCode, Result};

const DEPENDENCIES: [&str; 5] =
    ["node_modules", "bower_components", "jspm_packages", "site-packages", "__pycache__"];

/// Extensions that are never text, which spares reading files that are often large.
const BINARY: &str = "7z apk avi avif bam bmp bz2 class deb dll dmg docx dylib eot epub exe flac gif gz ico \
    img iso jar jpeg jpg m4a mkv mov mp3 mp4 npy npz odt ogg onnx otf parquet pdf png pptx psd pyc rar rlib \
    rpm safetensors so sqlite tar tgz tif tiff ttf wasm wav webm webp whl woff woff2 xlsx xz zip zst";

/// What a site generator writes beside its pages.
const ASSETS: &str = "atom cjs css inv js json map mjs rss svg webmanifest xml xsl";
const SITE_FILES: [&str; 8] = [
    "CNAME",
    "robots.txt",
    "humans.txt",
    "llms.txt",
    "llms-full.txt",
    "_headers",
    "_redirects",
    "sitemap.txt",
];

/// Files that mark the root of a project's sources.
const PROJECT_FILES: [&str; 6] =
    ["package.json", "Cargo.toml", "pyproject.toml", "go.mod", "Gemfile", "pom.xml"];

/// The `--include` and `--exclude` globs, with the default rules.
///
/// As in `.gitignore`, a glob without a slash matches at any depth, `*` stays within one name, and
/// a glob that matches a folder matches all that is in it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Filter {
    include: GlobSet,
    exclude: GlobSet,
    /// The names that include globs spell out, which the default rules then let through.
    spelled: GlobSet,
    /// The file names that include globs ask for, such as `*.txt`, unlike a whole folder's worth.
    wanted: GlobSet,
}

impl Filter {
    /// Refuses a malformed glob.
    pub(crate) fn new(include: &[String], exclude: &[String]) -> Result<Self> {
        let names = include.iter().flat_map(|glob| glob.split('/'));
        let spelled = names.filter(|name| !name.starts_with(['*', '?']) && !matches!(*name, "" | "."));
        let wanted =
            include.iter().map(|glob| file_name(glob)).filter(|name| !matches!(*name, "" | "*" | "**"));
        // A slash between braces leaves halves that are no globs, and name nothing.
        let whole = |name: &str| glob(name).is_ok().then(|| name.into());
        Ok(Self {
            include: glob_set(include.iter().flat_map(|glob| expand(glob)))?,
            exclude: glob_set(exclude.iter().flat_map(|glob| expand(glob)))?,
            spelled: glob_set(spelled.filter_map(whole))?,
            wanted: glob_set(wanted.filter_map(whole))?,
        })
    }

    /// Whether the file at `path` is to be read.
    pub(crate) fn takes(&self, path: &str) -> std::result::Result<(), Skip> {
        self.selects(&[path])?;
        path.split('/').try_for_each(|name| self.allows_name(name))?;
        self.allows_file(path)
    }

    /// Applies the globs to a file that goes by any of these paths.
    pub(super) fn selects(&self, paths: &[&str]) -> std::result::Result<(), Skip> {
        if paths.iter().any(|path| self.excludes(path)) {
            Err(Skip::Excluded)
        } else if !self.include.is_empty() && !paths.iter().any(|path| self.include.is_match(path)) {
            Err(Skip::NotIncluded)
        } else {
            Ok(())
        }
    }

    pub(super) fn excludes(&self, path: &str) -> bool {
        self.exclude.is_match(path)
    }

    pub(super) fn asks_for(&self, path: &str) -> bool {
        self.wanted.is_match(file_name(path))
    }

    pub(super) fn spells(&self, name: &str) -> bool {
        self.spelled.is_match(name)
    }

    /// The default rules for the name of a file or folder.
    pub(super) fn allows_name(&self, name: &str) -> std::result::Result<(), Skip> {
        match name {
            _ if self.spells(name) => Ok(()),
            _ if name.starts_with('.') || name == "__MACOSX" => Err(Skip::Hidden),
            _ if DEPENDENCIES.contains(&name) => Err(Skip::Dependency),
            _ => Ok(()),
        }
    }

    /// The default rules for a file.
    pub(super) fn allows_file(&self, path: &str) -> std::result::Result<(), Skip> {
        let name = file_name(path);
        let (format, extension) = (Format::of(name), split_extension(name).1);
        // In a site, `vendor/` may as well be a chapter.
        let vendored = format != Format::Html && path.split('/').rev().skip(1).any(|dir| dir == "vendor");
        if extension == "revfind" || matches!(name, "revfind.js" | "revfind-worker.js" | "revfind.wasm") {
            Err(Skip::OwnOutput)
        } else if vendored && !self.spells("vendor") {
            Err(Skip::Dependency)
        } else if format != Format::Fasta && is_among(&extension, BINARY) && !self.asks_for(path) {
            Err(Skip::Binary)
        } else {
            Ok(())
        }
    }
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|other| other == word)
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The globs that match what the user's glob names, and everything inside that.
fn expand(glob: &str) -> [String; 2] {
    let glob = glob.trim_end_matches('/');
    let whole = match glob.strip_prefix("./").or_else(|| glob.strip_prefix('/')) {
        Some(anchored) => anchored.into(),
        None if glob.contains('/') => glob.into(),
        None => format!("**/{glob}"),
    };
    [format!("{whole}/**"), whole]
}

fn glob(text: &str) -> std::result::Result<globset::Glob, globset::Error> {
    GlobBuilder::new(text).literal_separator(true).backslash_escape(true).build()
}

fn glob_set(globs: impl Iterator<Item = String>) -> Result<GlobSet> {
    let malformed = |error: globset::Error| {
        let text = error.glob().unwrap_or_default().trim_start_matches("**/").trim_end_matches("/**");
        Error::new(ErrorCode::BadArgument, format!("the glob {text:?} is malformed: {}", error.kind()))
    };
    let mut set = GlobSetBuilder::new();
    for text in globs {
        set.add(glob(&text).map_err(malformed)?);
    }
    set.build().map_err(malformed)
}

/// Whether these are the files of a built site: its HTML pages outnumber the other files, leaving
/// aside those that generators write beside pages.
pub(crate) fn is_built_html<'a>(paths: impl Iterator<Item = &'a str>) -> bool {
    let (pages, others): (Vec<&str>, Vec<&str>) = paths.partition(|path| Format::of(path) == Format::Html);
    let is_front =
        |path: &&str| path.matches('/').count() <= 2 && file_name(path).eq_ignore_ascii_case("index.html");
    let looks_built = pages.iter().any(is_front) && !others.iter().any(|path| PROJECT_FILES.contains(path));
    let stems: BTreeSet<&str> = pages.iter().flat_map(|&page| [page, split_extension(page).0]).collect();

    // In quarters of a page: where nothing says that this is a site, many scripts say it is not.
    let weight = |path: &str| {
        let (stem, extension) = split_extension(path);
        let generated = path.split('/').any(|name| SITE_FILES.contains(&name) || is_sphinx_extra(name))
            || path.ends_with(".LICENSE.txt");
        let is_twin = stems.contains(stem) || stems.contains(format!("{stem}/index").as_str());
        match is_among(&extension, ASSETS) {
            _ if generated
                || (looks_built && is_twin)
                || is_among(&extension, BINARY) && extension != "gz" =>
            {
                0
            }
            true => usize::from(!looks_built),
            false => 4,
        }
    };
    let against: usize = others.iter().map(|path| weight(path)).sum();
    4 * pages.len() + usize::from(looks_built) > against
}

/// A folder in which Sphinx keeps what is not a page.
pub(super) fn is_sphinx_extra(name: &str) -> bool {
    matches!(name, "_sources" | "_static" | "_downloads" | "_images")
}
