//! rustdoc.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "rustdoc",
    marks: &["body.rustdoc", "section > h3.code-header", "section > h4.code-header"],
    content: &["section#main-content", "section#main"],
    furniture: &[
        "a.src",
        "a.srclink",
        ".rightside",
        ".out-of-band",
        ".sub-heading",
        ".rustdoc-breadcrumbs",
        "#copy-path",
        "summary.hideme",
        "a.tooltip",
        "a.test-arrow",
        "a.anchor",
        // Every type has these, with the same words.
        "#synthetic-implementations",
        "#synthetic-implementations-list",
        "#blanket-implementations",
        "#blanket-implementations-list",
    ],
    entries: &["span.structfield", ".sub-variant-field > span"],
    pages_with: &[
        (Skip::SourceListing, &["body.rustdoc.src", "body.rustdoc.source"]),
        (Skip::Navigation, &["body.rustdoc.sys", "ul.all-items"]),
    ],
    pages_at: &[(Skip::Navigation, &["{help,settings,scrape-examples-help}.html"])],
    ..Profile::EMPTY
};
