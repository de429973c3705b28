//! The DocBook XSL stylesheets, and GTK-Doc, which is built on them.

use super::profile::Profile;

pub(super) const PROFILE: Profile = Profile {
    name: "DocBook",
    marks: &["div.navheader", "div.navfooter", "div.titlepage > div > div", "div.indexdiv", "div.refnamediv"],
    furniture: &[
        "div.navheader",
        "div.navfooter",
        "table.navigation",
        "div.list-of-tables",
        "div.list-of-figures",
        "div.list-of-examples",
    ],
    indexes: &["div.index", "div.setindex", "div.indexdiv"],
    ..Profile::EMPTY
};
