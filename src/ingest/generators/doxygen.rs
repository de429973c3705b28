//! Doxygen.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "Doxygen",
    marks: &["#MSearchSelectWindow", "div.headertitle", "body.SRPage", "h2.memtitle"],
    title: &[".headertitle > .title"],
    furniture: &[
        "div#top",
        "#titlearea",
        "#side-nav",
        "#nav-path",
        "#page-nav",
        "#MSearchSelectWindow",
        "#MSearchResultsWindow",
        ".header > .summary",
        ".ingroups",
        ".headertitle .mlabels",
        "span.permalink",
        "span.overload",
        ".ttc",
        ".dynheader",
        ".dyncontent",
        // Members that are documented in a base class.
        "tr.inherit",
        "tr.inherit_header",
        // "Definition at line 9 of file a.h", which changes with every edit above it.
        "p.definition",
        "address.footer",
    ],
    indexes: &["div.directory", "div.classindex", "table.classindex", "div.qindex", "div.levels"],
    pages_with: &[(Skip::Navigation, &["body.SRPage", "#SRIndex"])],
    pages_at: &[
        (Skip::SourceListing, &["*_source.html", "*-source.html"]),
        (
            Skip::Navigation,
            &[
                "*-members.html",
                "{functions,globals,namespacemembers,modulemembers}.html",
                "{functions,globals,namespacemembers,modulemembers}_*.html",
                "{annotated,classes,files,hierarchy,inherits,namespaces,graph_legend,doxygen_crawl}.html",
                "dir_*.html",
            ],
        ),
    ],
    ..Profile::EMPTY
};
