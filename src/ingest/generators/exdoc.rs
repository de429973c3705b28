//! ExDoc, for Elixir and Erlang.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "ExDoc",
    content: &["#content.content-inner"],
    // The summary repeats the first lines of each entry below it.
    furniture: &[
        ".top-search",
        ".app-vsn",
        ".icon-action",
        ".view-source",
        ".detail-link",
        ".hover-link",
        ".bottom-actions",
        "section#summary.details-list",
    ],
    pages_at: &[(Skip::Navigation, &["api-reference.html", "search.html"])],
    ..Profile::EMPTY
};
