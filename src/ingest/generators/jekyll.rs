//! Jekyll, with the themes Just the Docs and Minimal Mistakes.

use super::profile::Profile;

pub(super) const PROFILE: Profile = Profile {
    name: "Jekyll",
    marks: &["#markdown-toc", ".rouge-gutter"],
    furniture: &[
        "#markdown-toc",
        ".rouge-gutter",
        "h2.text-delta",
        ".page__meta",
        ".page__share",
        ".page__related",
    ],
    unlisted: &["search_exclude: true", "search: exclude", "exclude_from_search: true"],
    ..Profile::EMPTY
};
