//! MkDocs, with its own themes and Material.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "MkDocs",
    marks: &[".md-content__inner", ".md-container", "#mkdocs-search-results"],
    content: &[".md-content__inner", ".rst-content div[role=main]"],
    crumbs: &["li.md-path__item"],
    furniture: &[
        ".md-content__button",
        ".md-source-file",
        ".md-source-date",
        ".md-feedback",
        ".md-tags",
        ".md-top",
        ".md-banner",
        ".md-sidebar",
        ".md-tooltip",
        "div[data-md-component=outdated]",
        ".git-revision-date-localized-plugin",
        // mkdocstrings folds each function's source under its description.
        ".doc-contents > details.quote",
        "details.mkdocstrings-source",
    ],
    pages_with: &[(Skip::PrintCopy, &["#print-site-page"])],
    unlisted: &["search.exclude: true"],
    ..Profile::EMPTY
};
