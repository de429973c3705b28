//! The reasons for leaving a file out of the index.

use std::fmt;

/// Why a file or folder is not indexed. It displays as a short label for the build's summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Skip {
    Excluded,
    NotIncluded,
    Hidden,
    Dependency,
    OwnOutput,
    NotHtml,
    NotFasta,
    Binary,
    Special,
    BadName,
    BrokenLink,
    OutsideLink,
    RepeatedFolder,
    Duplicate,
    Redirect,
    NotFound,
    NoIndex,
    Unlisted,
    Navigation,
    SourceListing,
    PrintCopy,
    Preview,
    LfsPointer,
    NoMatch,
    Empty,
}

impl fmt::Display for Skip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Excluded => "matched by --exclude",
            Self::NotIncluded => "not matched by --include",
            Self::Hidden => "hidden",
            Self::Dependency => "dependencies or build cache",
            Self::OwnOutput => "earlier revfind output",
            Self::NotHtml => "not a page of this built HTML site",
            Self::NotFasta => "does not open with a FASTA header",
            Self::Binary => "binary",
            Self::Special => "not a regular file",
            Self::BadName => "name is not valid UTF-8",
            Self::BrokenLink => "broken or looping symlink",
            Self::OutsideLink => "symlink out of the folder; see --follow-symlinks",
            Self::RepeatedFolder => "symlink to a folder that is read already",
            Self::Duplicate => "second copy of a page",
            Self::Redirect => "redirect",
            Self::NotFound => "404 page",
            Self::NoIndex => "marked noindex",
            Self::Unlisted => "kept out of search by its author",
            Self::Navigation => "generated index or search page",
            Self::SourceListing => "generated source listing",
            Self::PrintCopy => "copy of other pages for printing",
            Self::Preview => "preview of a pull request",
            Self::LfsPointer => "Git LFS pointer, not the file itself",
            Self::NoMatch => "nothing matches --selector",
            Self::Empty => "no text",
        })
    }
}
