//! The form of a generator's profile.

use scraper::{ElementRef, Html, Selector};

use crate::ingest::skip::Skip;

/// CSS selectors, one in each string. The last part of each has a class, an id or a tag, by which
/// it is looked up.
type Selectors = &'static [&'static str];

type Names = &'static [&'static str];

/// What is known of one generator. Its rules for a page apply only where it is recognised, so they
/// may use names that mean something else on other sites.
pub(crate) struct Profile {
    /// Its name, which also recognises it at the start of a `<meta name="generator">`.
    pub(crate) name: &'static str,
    /// Elements that only it writes, for pages without that tag.
    pub(crate) marks: Selectors,

    /// Where a page's content is. The first that matches wins.
    pub(crate) content: Selectors,
    /// The page's title, where that is no `h1`.
    pub(crate) title: Selectors,
    /// What it adds to the author's text.
    pub(crate) furniture: Selectors,
    /// The first lines of API entries that are neither headings nor `dt`s.
    pub(crate) entries: Selectors,
    /// Generated indexes. They are left out, and so is a page that holds little else.
    pub(crate) indexes: Selectors,
    /// Each of the breadcrumbs, where their markup does not call them that.
    pub(crate) crumbs: Selectors,
    /// Generated pages, by an element in them.
    pub(crate) pages_with: &'static [(Skip, Selectors)],
    /// Generated pages, by a glob for the end of their path. With a leading slash it is for the whole.
    pub(crate) pages_at: &'static [(Skip, Names)],
    /// The front matter, as `key: value` or `:field:`, with which authors keep a page out of its search.
    pub(crate) unlisted: Names,

    /// Folders of a built site in which nothing is a page.
    pub(crate) asset_folders: Names,
    /// Globs for the folders that hold builds of pull requests.
    pub(crate) previews: Names,
    /// Files that it writes at the top of each version.
    pub(crate) version_files: Names,
    /// Folders that it writes at the top of a site whose components each have their own versions.
    pub(crate) component_sites: Names,
    /// What a page says of its version. It may be given the page's `head` alone.
    pub(crate) claim: fn(&Html) -> Option<Claim>,
    /// Whether a folder of a site's sources holds the folders of its versions.
    pub(crate) sources: fn(&str) -> Option<Sources>,
}

impl Profile {
    /// A profile that tells nothing.
    pub(super) const EMPTY: Self = Self {
        name: "",
        marks: &[],
        content: &[],
        title: &[],
        furniture: &[],
        entries: &[],
        indexes: &[],
        crumbs: &[],
        pages_with: &[],
        pages_at: &[],
        unlisted: &[],
        asset_folders: &[],
        previews: &[],
        version_files: &[],
        component_sites: &[],
        claim: |_| None,
        sources: |_| None,
    };
}

/// A page's word on the version that it belongs to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Claim {
    pub(crate) version: String,
    /// Tells apart the sets of versions in one site, such as its languages.
    pub(crate) series: String,
    /// Whether the site sends its readers to this version, if the page tells.
    pub(crate) is_latest: Option<bool>,
}

/// Where a site's sources keep one set of versions.
pub(crate) struct Sources {
    /// What stands before a version's name in its folder's.
    pub(crate) folder_prefix: &'static str,
    /// The folders in which the unreleased version may be, likeliest first.
    pub(crate) unreleased: Vec<String>,
    /// What the paths of its pages start with, in a site that has several sets.
    pub(crate) path_prefix: String,
}

/// The `content` of the first `<meta>` tag with one of these names.
pub(super) fn meta<'a>(page: &'a Html, names: &[&str]) -> Option<&'a str> {
    let tags = page.root_element().descendent_elements().filter(|element| element.value().name() == "meta");
    let mut named = tags.filter(|tag| tag.attr("name").is_some_and(|name| names.contains(&name)));
    named.find_map(|tag| tag.attr("content")).map(str::trim)
}

/// The first element that matches `css`.
pub(super) fn first<'a>(page: &'a Html, css: &str) -> Option<ElementRef<'a>> {
    page.select(&Selector::parse(css).ok()?).next()
}
