//! Haddock, for Haskell.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "Haddock",
    marks: &["#package-header > #page-menu", "body > pre .hs-keyword"],
    title: &["#module-header > .caption"],
    // The synopsis repeats each signature below it.
    furniture: &["#package-header", "#table-of-contents", "#synopsis", "a.link", "a.selflink", "div#footer"],
    entries: &[".top > p.src"],
    pages_with: &[(Skip::SourceListing, &["body > pre .hs-keyword"])],
    pages_at: &[(Skip::Navigation, &["doc-index*.html"])],
    ..Profile::EMPTY
};
