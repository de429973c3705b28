//! Documenter, for Julia.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "Documenter",
    marks: &[
        "#documenter",
        ".docstring-binding",
        "script[src$='documenter.js']",
        "script[data-main$='documenter.js']",
    ],
    content: &["#documenter-page", "article#docs"],
    furniture: &[".docs-sourcelink", ".source-link", "article#docs > header", ".outdated-warning-overlay"],
    entries: &[".docstring > header", ".docstring > summary", ".docstring-header"],
    pages_with: &[(Skip::Navigation, &["#documenter-search-results", "ul#search-results"])],
    previews: &["previews/PR[0-9]*"],
    version_files: &["siteinfo.js"],
    ..Profile::EMPTY
};
