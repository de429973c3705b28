//! Sphinx, with its own themes and those of Read the Docs, Furo and PyData.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "Sphinx",
    marks: &[
        "script[src*='documentation_options.js']",
        "a.reference.internal",
        ".documentwrapper",
        ".sphinxsidebar",
        ".rst-content",
        "#furo-main-content",
        "article.bd-article",
        ".toctree-wrapper",
        ".viewcode-link",
        ".viewcode-back",
        ".genindex-jumpbox",
        ".modindex-jumpbox",
        "table.genindextable",
    ],
    content: &[
        ".rst-content div[role=main]",
        "#furo-main-content",
        "article.bd-article",
        ".documentwrapper .body",
    ],
    furniture: &[
        ".viewcode-link",
        ".viewcode-back",
        ".toctree-wrapper",
        ".contents.topic",
        ".contents.local",
        ".sphinxsidebar",
        ".rst-versions",
        ".rst-footer-buttons",
        ".prev-next-area",
        ".related-pages",
        "#bd-header-version-warning",
    ],
    indexes: &["table.indextable"],
    crumbs: &[".related li.nav-item"],
    pages_with: &[(Skip::Navigation, &[".genindex-jumpbox", ".modindex-jumpbox", ".domainindex-jumpbox"])],
    pages_at: &[
        (Skip::SourceListing, &["_modules/**"]),
        (
            Skip::Navigation,
            &["{genindex,genindex-*,*-modindex}.html", "{genindex,genindex-*,*-modindex}/index.html"],
        ),
    ],
    unlisted: &["nosearch: true", "no-search: true", ":nosearch:", ":no-search:"],
    asset_folders: &["_sources", "_static", "_downloads", "_images"],
    version_files: &["objects.inv"],
    ..Profile::EMPTY
};
