//! Javadoc, from the frames of JDK 8 on.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "Javadoc",
    // It has named itself in a tag since JDK 13.
    marks: &[
        ".topNav > a[name^=navbar]",
        ".topNav > a[id^=navbar]",
        "div.sourceContainer",
        "div.indexContainer",
        "frame[name=classFrame]",
    ],
    title: &[".header > h2.title"],
    furniture: &[
        ".topNav",
        ".subNav",
        ".bottomNav",
        ".legalCopy",
        ".header > .subTitle",
        ".header > .sub-title",
        ".table-tabs",
        ".table-header",
        ".inherited-list",
        // These repeat the first sentence of each member below them.
        "section.method-summary",
        "section.field-summary",
        "section.constructor-summary",
        "section.constants-summary",
        "div.contentContainer > div.summary",
    ],
    pages_at: &[
        (Skip::SourceListing, &["src-html/**"]),
        (
            Skip::Navigation,
            &[
                "{class-use,index-files}/*.html",
                "{index-all,help-doc,search,deprecated-list,new-list,serialized-form}.html",
                "{allclasses,allpackages}*.html",
                "{package,overview,module}-{use,tree,frame}.html",
            ],
        ),
    ],
    ..Profile::EMPTY
};
