//! Doxygen.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "Doxygen",
    marks: &["#MSearchSelectWindow", ".headertitle > .title", "body.SRPage", "h2.memtitle"],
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
    crumbs: &["li.navelem"],
    pages_with: &[
        (Skip::Navigation, &["body.SRPage", "#SRIndex"]),
        (
            Skip::SourceListing,
            &[".contents > .fragment:last-child a#l00001", ".contents > .fragment:last-child a[name=l00001]"],
        ),
    ],
    // An author's page may be called `install_source.html` too. A file's has `_8` for its dot.
    pages_at: &[
        (Skip::SourceListing, &["*_8*[_-]source.html", "a[0-9][0-9]*_source.html"]),
        (
            Skip::Navigation,
            &[
                "*-members.html",
                "{functions,globals,namespacemembers,modulemembers}.html",
                "{functions,globals,namespacemembers,modulemembers}_{?,0x*}.html",
                "{functions,globals,namespacemembers,modulemembers}_{defs,enum,eval,evnt,func,prop,rela,type,vars}{.html,_?.html,_0x*}",
                "{annotated,classes,files,hierarchy,inherits,namespaces,graph_legend,doxygen_crawl}.html",
                "dir_[0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f]*.html",
            ],
        ),
    ],
    ..Profile::EMPTY
};
