//! What a file says besides its text, before it is compared with the other files of its version.

/// A section, as a place in [`Facts::sections`]. `None` is the top of the page.
pub(crate) type Place = Option<usize>;

/// A heading that can be linked to.
#[derive(Debug)]
pub(crate) struct Section {
    pub(crate) anchor: String,
    pub(crate) heading: String,
}

#[derive(Debug)]
pub(crate) struct Link {
    /// As it is written.
    pub(crate) href: String,
    pub(crate) text: String,
    /// Where it stands.
    pub(crate) place: Place,
    /// Other words stand beside it, as they do not in a table of contents.
    pub(crate) is_in_prose: bool,
}

/// An entry of a site's own index.
#[derive(Debug)]
pub(crate) struct Term {
    pub(crate) href: String,
    /// With the term that it stands under.
    pub(crate) text: String,
}

#[derive(Debug, Default)]
pub(crate) struct Facts {
    pub(crate) sections: Vec<Section>,
    /// The ids in the content, in order, each with the section that it leads into.
    pub(crate) ids: Vec<(String, usize)>,
    pub(crate) links: Vec<Link>,
    /// A file that is skipped has nothing but these.
    pub(crate) terms: Vec<Term>,
}
