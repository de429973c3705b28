//! The public Rust interface. Programs are written against it, so nothing here may change: a later
//! release only adds. Most of this file checks by compiling.

use revfind::build::{Builder, Document, Heading, Options, Placement, Sink, Summary, VersionSpec, build_raw};
use revfind::{
    Change, ChangeKind, Engine, Error, ErrorCode, Hit, Hits, Index, Info, Loader, Memory, Page, PageEntry,
    PartFile, Refinements, Result, Results, Scope, Snippet, Spans, Version,
};

/// Names each field of a type with the field's own type.
macro_rules! fields {
    ($($owner:ty { $($field:ident: $kind:ty),* })*) => {
        $($(const _: fn($owner) -> $kind = |owner| owner.$field;)*)*
    };
}

fields! {
    Scope<'static> { exact: bool, version: Option<&'static str>, path: Option<&'static str> }
    Version { name: String, aliases: Vec<String>, date: Option<String>, url: String }
    Version { message: Option<String>, commit_url: Option<String> }
    Change { path: String, change: ChangeKind, from: Option<String> }
    Hits { total: u64, hits: Vec<Hit> }
    Hit { path: String, versions: Vec<(u32, u32)>, start: u32, end: u32 }
    Results { total: u32, more: bool, pages: Vec<Page>, corrected: Option<String> }
    Page { path: String, title: String, url: String, version: String, versions: Spans, snippets: Vec<Snippet> }
    Snippet { text: String, ranges: Vec<(u32, u32)>, heading: Option<String>, url: String }
    Page { trail: Vec<String>, missing: Vec<String>, title_ranges: Vec<(u32, u32)>, marks: Vec<String> }
    Snippet { heading_ranges: Vec<(u32, u32)>, cut_before: bool, cut_after: bool }
    Refinements<'static> { loose: bool, filter: &'static [(&'static str, &'static [&'static str])] }
    PageEntry { path: String, title: String, url: String }
    PartFile { name: String, bytes: u32 }
    Info { format: u32, engine: &'static str, raw: bool, bytes: u64, n: u64, r: u64, z: Option<u64>, e: Option<u64> }
    Info { skip: Option<u32>, parts: u32, versions: u32, pages: u32, revisions: u32 }
    Options { engine: Engine, skip: Option<u32>, base_url: Option<String>, split: bool, part_bytes: usize }
    Document { text: String, title: Option<String>, headings: Vec<Heading> }
    Heading { range: std::ops::Range<usize>, anchor: Option<String> }
    Placement { first: u32, last: u32, location: Option<String> }
    VersionSpec { name: String, aliases: Vec<String>, date: Option<i64>, folder: String }
    Summary { versions: u32, pages: u32, revisions: u32, parts: u32, poor_fit: bool }
    Summary { text_bytes: u64, total_bytes: u64, index_bytes: u64 }
}

type Paged<T> = fn(&Index, &str, Scope, usize, usize) -> Result<T>;
const _: fn(&Index, &str, Scope, Refinements, usize, usize) -> Result<Results> = Index::search_with;
const _: fn(&Index) -> Vec<(&str, &str)> = Index::filters;
type OfPage<T> = fn(&Index, &str, Option<&str>) -> Result<T>;
type History = fn(&Index, &str, bool, Option<&str>) -> Result<Vec<u64>>;
type Start = fn(Vec<VersionSpec>, Options, &'static mut dyn Sink) -> Result<Builder<'static>>;

const _: fn(Vec<u8>, Memory) -> Result<Index> = Index::open;
const _: fn(&Index) -> &[Version] = Index::versions;
const _: fn(&Index) -> &Version = Index::latest;
const _: fn(&Index, &str, Scope) -> Result<u64> = Index::count;
const _: (Paged<Hits>, Paged<Results>) = (Index::locate, Index::search);
const _: (OfPage<String>, OfPage<Vec<u8>>) = (Index::text, Index::bytes);
const _: (History, History) = (Index::history, Index::history_regex);
const _: fn(&Index, &str, Scope) -> Result<u64> = Index::count_regex;
const _: Paged<Hits> = Index::locate_regex;
const _: fn(&Index, &str, &str) -> Result<Vec<Change>> = Index::changes;
const _: fn(ChangeKind) -> &'static str = ChangeKind::as_str;
const _: fn(&Index, &[u8]) -> Result<Vec<u32>> = Index::offsets;
const _: fn(&Index, Option<&str>) -> Result<Vec<PageEntry>> = Index::pages;
const _: fn(&Index, &str) -> Result<Vec<Spans>> = Index::revisions;
const _: fn(&Index) -> Info = Index::info;
const _: fn(&Index) -> Result<()> = Index::verify;
const _: fn(Vec<u8>, Memory) -> Result<Loader> = Loader::new;
const _: fn(&Loader) -> Vec<PartFile> = Loader::files;
const _: fn(&mut Loader, Vec<u8>) -> Result<()> = Loader::supply;
const _: fn(Loader) -> Result<Index> = Loader::finish;
const _: fn(ErrorCode, String) -> Error = Error::new;
const _: fn(&Error) -> ErrorCode = Error::code;
const _: fn(&Error) -> &str = Error::message;
const _: Start = Builder::new;
const _: fn(&mut Builder<'static>, &str, &Document, &[Placement]) -> Result<()> = Builder::add;
const _: fn(Builder<'static>) -> Result<Summary> = Builder::finish;
const _: fn(&str, Vec<u8>, Options, &mut dyn Sink) -> Result<Summary> = build_raw;
const _: fn(u32, u32) -> Placement = Placement::between;
const _: fn(String) -> VersionSpec = VersionSpec::named;
const _: fn(Index) -> Box<dyn Send> = |index| Box::new(index);
const _: fn(Error) -> Box<dyn std::error::Error + Send + Sync> = |error| Box::new(error);

#[test]
fn engines_keep_their_names() {
    use Engine::{Bidirectional, Cdawg, CdawgSuccinct, DeBruijn, Full, Light, Parse, Sparse};
    let names = ["sparse", "light", "bidirectional", "full", "cdawg", "cdawg-succinct", "parse", "debruijn"];
    for (engine, name) in
        [Sparse, Light, Bidirectional, Full, Cdawg, CdawgSuccinct, Parse, DeBruijn].into_iter().zip(names)
    {
        assert_eq!((engine.name(), name.parse()), (name, Ok(engine)));
    }
    assert_eq!((Engine::default(), Memory::default()), (Parse, Memory::Fast));
}

#[test]
fn error_codes_keep_their_names() {
    for (code, name) in [
        (ErrorCode::NotAnIndex, "NOT_AN_INDEX"),
        (ErrorCode::UnsupportedFormat, "UNSUPPORTED_FORMAT"),
        (ErrorCode::Damaged, "DAMAGED"),
        (ErrorCode::MissingPart, "MISSING_PART"),
        (ErrorCode::EmptyPattern, "EMPTY_PATTERN"),
        (ErrorCode::UnknownVersion, "UNKNOWN_VERSION"),
        (ErrorCode::UnknownPage, "UNKNOWN_PAGE"),
        (ErrorCode::NotRaw, "NOT_RAW"),
        (ErrorCode::Limit, "LIMIT"),
        (ErrorCode::BadArgument, "BAD_ARGUMENT"),
        (ErrorCode::BadInput, "BAD_INPUT"),
        (ErrorCode::Io, "IO"),
    ] {
        assert_eq!(code.as_str(), name);
    }
}
