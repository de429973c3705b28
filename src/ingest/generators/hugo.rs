//! Hugo, with the themes Docsy, Book, Hextra, Relearn and PaperMod.

use super::profile::Profile;
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "Hugo",
    // Hugo writes its tag only on the front page, unless the theme asks for it.
    marks: &[
        ".td-content",
        ".book-page > .book-header",
        ".hextra-toc",
        "#R-body-inner",
        ".post-single > .post-header",
    ],
    content: &[".td-content", ".book-page > article", "#R-body-inner", "article.post-single"],
    furniture: &[
        ".td-page-meta__lastmod",
        ".td-page-meta",
        ".feedback--title",
        ".feedback--question",
        ".feedback--response",
        ".reading-time",
        ".section-index",
        ".taxonomy-terms",
        ".pageinfo.pageinfo-primary.d-print-none",
        ".post-meta",
    ],
    // Lists of the pages with each tag, and the further pages of any list.
    pages_at: &[(
        Skip::Navigation,
        &["/{tags,categories}/**", "/{??,??-??}/{tags,categories}/**", "page/[0-9]*/index.html"],
    )],
    unlisted: &[
        "exclude_search: true",
        "excludeSearch: true",
        "bookSearchExclude: true",
        "searchHidden: true",
    ],
    ..Profile::EMPTY
};
