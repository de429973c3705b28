//! Texinfo, whose program calls itself makeinfo or texi2any.

use super::profile::Profile;

pub(super) const PROFILE: Profile = Profile {
    name: "Texinfo",
    marks: &["meta[content=makeinfo]", "meta[content^='makeinfo ']", "meta[content^=texi2any]"],
    furniture: &[
        "div.header",
        "table.header",
        "div.nav-panel",
        "table.menu",
        "ul.section-toc",
        "ul.mini-toc",
        "div.contents",
        "div.shortcontents",
    ],
    indexes: &["div.printindex", "table[class^=index-]", "ul[class^=index-]"],
    ..Profile::EMPTY
};
