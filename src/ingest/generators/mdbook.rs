//! mdBook.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "mdBook",
    marks: &["h1.menu-title", "body.sidebar-iframe-inner", "pre .boring"],
    content: &["#content > main", "#mdbook-content > main"],
    // The lines of an example that are hidden until asked for.
    furniture: &["pre .boring", "pre > .buttons"],
    pages_with: &[(Skip::Navigation, &["body.sidebar-iframe-inner"])],
    pages_at: &[(Skip::PrintCopy, &["print.html"])],
    ..Profile::EMPTY
};
