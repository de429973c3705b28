//! Which files are taken, going by their paths alone: the user's globs and the default rules.

use std::collections::BTreeSet;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use super::paths::{ancestors, file_name};
use crate::ingest::generators::{PROFILES, any_lists};
use crate::ingest::read::{Format, split_extension};
use crate::ingest::skip::Skip;
use crate::{Error, ErrorCode, Result};

const DEPENDENCIES: [&str; 5] =
    ["node_modules", "bower_components", "jspm_packages", "site-packages", "__pycache__"];

/// Where a common GitHub action publishes the builds of pull requests, for any generator.
const PREVIEWS: [&str; 1] = ["pr-preview/pr-[0-9]*"];

/// Extensions that are never text, which spares reading files that are often large.
const BINARY: &str = "7z apk avi avif bam bmp bz2 class deb dll dmg docx dylib eot epub exe flac gif gz ico \
    img iso jar jpeg jpg m4a mkv mov mp3 mp4 npy npz odt ogg onnx otf parquet pdf png pptx psd pyc rar rlib \
    rpm safetensors so sqlite tar tgz tif tiff ttf wasm wav webm webp whl woff woff2 xlsx xz zip zst";

/// What a site generator writes beside its pages.
const ASSETS: &str = "atom cjs css inv js json map md5 mjs pagefind pf_filter pf_fragment pf_index pf_meta rss \
    svg webmanifest xml xsl";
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

/// The user's say in what is taken from a folder.
#[derive(Clone, Debug, Default)]
pub(crate) struct SiteOptions {
    pub(crate) filter: Filter,
    /// Take the folder as one version, whatever is in it.
    pub(crate) no_versions: bool,
    /// The folder is known to belong to a site with versions, so one that has no others beside it is a version too.
    pub(crate) is_excerpt: bool,
    /// Follow symlinks that lead out of the folder.
    pub(crate) follow_symlinks: bool,
    /// The format that every file will be read as. Unless it is HTML, no folder counts as a built site.
    pub(crate) format: Option<Format>,
}

impl SiteOptions {
    /// Whether these are the files of a built site, from which only the pages are taken.
    pub(crate) fn is_built_site<'a>(&self, paths: impl Iterator<Item = &'a str>) -> bool {
        self.reads_html() && is_built_html(paths)
    }

    /// Whether a file is taken from a built site.
    pub(crate) fn is_site_page(&self, path: &str) -> bool {
        (Format::of(path) == Format::Html && !path.split('/').any(is_asset_folder))
            || self.filter.include.asks_for(path)
    }

    /// Whether HTML files will be read as such.
    pub(super) fn reads_html(&self) -> bool {
        self.format.is_none_or(|format| format == Format::Html)
    }
}

/// The `--include`, `--exclude` and `--keep` globs, with the default rules.
///
/// As in `.gitignore`, a glob without a slash matches at any depth, `*` stays within one name, and
/// a glob that matches a folder matches all that is in it.
#[derive(Clone, Debug)]
pub(crate) struct Filter {
    include: Globs,
    keep: Globs,
    exclude: GlobSet,
    previews: GlobSet,
}

/// Globs that can override a default rule, but only for what they spell out.
#[derive(Clone, Debug)]
struct Globs {
    paths: GlobSet,
    /// The names that they spell out, such as `.github`.
    spelled: GlobSet,
    /// The file names that they ask for, such as `*.txt`, unlike a whole folder's worth.
    wanted: GlobSet,
}

impl Globs {
    fn new(globs: &[String]) -> Result<Self> {
        let names = globs.iter().flat_map(|glob| glob.split('/'));
        let spelled = names.filter(|name| !name.starts_with(['*', '?']) && !matches!(*name, "" | "."));
        let wanted =
            globs.iter().map(|glob| file_name(glob)).filter(|name| !matches!(*name, "" | "*" | "**"));
        // A slash between braces leaves halves that are no globs, and name nothing.
        let whole = |name: &str| glob(name).is_ok().then(|| name.into());
        Ok(Self {
            paths: glob_set(globs.iter().flat_map(|glob| expand(glob)))?,
            spelled: glob_set(spelled.filter_map(whole))?,
            wanted: glob_set(wanted.filter_map(whole))?,
        })
    }

    fn spells(&self, name: &str) -> bool {
        self.spelled.is_match(name)
    }

    fn asks_for(&self, path: &str) -> bool {
        self.wanted.is_match(file_name(path))
    }
}

impl Default for Filter {
    fn default() -> Self {
        Self::new(&[], &[], &[]).expect("a profile's globs are valid")
    }
}

impl Filter {
    /// Refuses a malformed glob.
    pub(crate) fn new(include: &[String], exclude: &[String], keep: &[String]) -> Result<Self> {
        let previews = PROFILES.iter().flat_map(|profile| profile.previews).chain(&PREVIEWS);
        Ok(Self {
            include: Globs::new(include)?,
            keep: Globs::new(keep)?,
            exclude: glob_set(exclude.iter().flat_map(|glob| expand(glob)))?,
            previews: glob_set(previews.map(|glob| format!("**/{glob}")))?,
        })
    }

    /// The default rules, but for the one against previews.
    pub(super) fn with_previews() -> Self {
        Self { previews: GlobSet::empty(), ..Self::default() }
    }

    /// Whether the file at `path` is to be read.
    pub(crate) fn takes(&self, path: &str) -> std::result::Result<(), Skip> {
        self.selects(&[path])?;
        let mut by_default = self.allows_file(path);
        for folder in ancestors(path) {
            match self.allows_name(folder) {
                Err(skip) if !self.opens(folder) => return Err(skip),
                verdict => by_default = verdict.and(by_default),
            }
        }
        by_default.or_else(|skip| {
            if self.brings_back(path, skip) && self.keeps(&[path]) { Ok(()) } else { Err(skip) }
        })
    }

    /// Whether a file that is to be read would not be without `--keep`.
    pub(crate) fn takes_only_to_keep(&self, path: &str) -> bool {
        self.allows_file(path).is_err() || ancestors(path).any(|folder| self.allows_name(folder).is_err())
    }

    /// Whether `--keep` matches a file that goes by any of these paths.
    pub(crate) fn keeps(&self, paths: &[&str]) -> bool {
        paths.iter().any(|path| self.keep.paths.is_match(path))
    }

    /// Whether `--keep` could bring back a file, whichever of its folders turns out to be its version.
    /// It takes scripts, styles and binary files only by name.
    pub(crate) fn brings_back(&self, path: &str, skip: Skip) -> bool {
        let inner = path.match_indices('/').map(|(slash, _)| &path[slash + 1..]);
        let extension = split_extension(path).1;
        let is_asset = skip == Skip::Binary || (skip == Skip::NotHtml && is_among(&extension, ASSETS));
        skip != Skip::OwnOutput
            && inner.chain([path]).any(|path| self.keep.paths.is_match(path))
            && (!is_asset || self.keep.asks_for(path))
    }

    /// Whether `--keep` spells out a folder that a default rule skips, or the one that holds previews.
    pub(super) fn opens(&self, folder: &str) -> bool {
        let names = if self.previews.is_match(folder) { 2 } else { 1 };
        folder.rsplit('/').take(names).any(|name| self.keep.spells(name))
    }

    /// Applies the globs to a file that goes by any of these paths.
    pub(super) fn selects(&self, paths: &[&str]) -> std::result::Result<(), Skip> {
        if paths.iter().any(|path| self.excludes(path)) {
            Err(Skip::Excluded)
        } else if !self.include.paths.is_empty()
            && !paths.iter().any(|path| self.include.paths.is_match(path))
        {
            Err(Skip::NotIncluded)
        } else {
            Ok(())
        }
    }

    pub(super) fn excludes(&self, path: &str) -> bool {
        self.exclude.is_match(path)
    }

    pub(super) fn spells(&self, name: &str) -> bool {
        self.include.spells(name)
    }

    /// The default rules for the last name in a path.
    pub(super) fn allows_name(&self, path: &str) -> std::result::Result<(), Skip> {
        match file_name(path) {
            name if self.spells(name) => Ok(()),
            name if name.starts_with('.') || name == "__MACOSX" => Err(Skip::Hidden),
            name if DEPENDENCIES.contains(&name) => Err(Skip::Dependency),
            _ if self.previews.is_match(path)
                && !path.split('/').rev().take(2).any(|name| self.spells(name)) =>
            {
                Err(Skip::Preview)
            }
            _ => Ok(()),
        }
    }

    /// The default rules for a file.
    pub(super) fn allows_file(&self, path: &str) -> std::result::Result<(), Skip> {
        self.allows_name(path)?;
        let name = file_name(path);
        let (format, extension) = (Format::of(name), split_extension(name).1);
        // In a site, `vendor/` may as well be a chapter.
        let vendored = format != Format::Html && path.split('/').rev().skip(1).any(|dir| dir == "vendor");
        if extension == "revfind"
            || matches!(name, "revfind.js" | "revfind-inject.js" | "revfind-worker.js" | "revfind.wasm")
        {
            Err(Skip::OwnOutput)
        } else if vendored && !self.spells("vendor") {
            Err(Skip::Dependency)
        } else if format != Format::Fasta && is_among(&extension, BINARY) && !self.include.asks_for(path) {
            Err(Skip::Binary)
        } else {
            Ok(())
        }
    }
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|other| other == word)
}

/// Matches what one glob of the user's names, as `--exclude` would. Refuses a malformed one.
pub(crate) fn matcher(glob: &str) -> Result<GlobSet> {
    glob_set(expand(glob).into_iter())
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
fn is_built_html<'a>(paths: impl Iterator<Item = &'a str>) -> bool {
    let (pages, others): (Vec<&str>, Vec<&str>) = paths.partition(|path| Format::of(path) == Format::Html);
    let is_front =
        |path: &&str| path.matches('/').count() <= 2 && file_name(path).eq_ignore_ascii_case("index.html");
    let looks_built = pages.iter().any(is_front) && !others.iter().any(|path| PROJECT_FILES.contains(path));
    let stems: BTreeSet<&str> = pages.iter().flat_map(|&page| [page, split_extension(page).0]).collect();

    // In quarters of a page: where nothing says that this is a site, many scripts say it is not.
    let weight = |path: &str| {
        let (stem, extension) = split_extension(path);
        let generated = path.split('/').any(|name| SITE_FILES.contains(&name) || is_asset_folder(name))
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

fn is_asset_folder(name: &str) -> bool {
    any_lists(|profile| profile.asset_folders, name)
}
