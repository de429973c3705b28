//! What a file says besides its text, before it is compared with the other files of its version.

use super::compose::one_line;

/// A section, as an index in [`Facts::sections`]. `None` is the top of the page.
pub(crate) type SectionRef = Option<usize>;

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
    pub(crate) section: SectionRef,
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

/// A keyword, a summary of the page, or what an image shows.
#[derive(Debug)]
pub(crate) struct Description {
    pub(crate) section: SectionRef,
    pub(crate) text: String,
    pub(crate) is_keyword: bool,
}

/// One of the breadcrumbs. An icon has no text.
#[derive(Debug)]
pub(crate) struct Crumb {
    pub(crate) text: String,
    pub(crate) href: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct Facts {
    pub(crate) sections: Vec<Section>,
    /// The ids in the content, in order, each with the section that it leads into.
    pub(crate) ids: Vec<(String, usize)>,
    pub(crate) links: Vec<Link>,
    /// A file that is skipped has nothing but these.
    pub(crate) terms: Vec<Term>,
    pub(crate) descriptions: Vec<Description>,
    /// Its language tag, and the values of its attributes for filters and weights, all unchecked.
    pub(crate) language: Option<String>,
    pub(crate) filters: Vec<String>,
    pub(crate) weights: Vec<String>,
    pub(crate) crumbs: Vec<Crumb>,
    /// Its link to the page that it stands under.
    pub(crate) up: Option<String>,
    /// Its title is the name of the site.
    pub(crate) has_site_name: bool,
}

impl Facts {
    pub(super) fn describe(&mut self, section: SectionRef, text: &str) {
        self.descriptions.extend(one_line(text).map(|text| Description { section, text, is_keyword: false }));
    }

    pub(super) fn add_keywords(&mut self, list: &str) {
        let keywords = list.split([',', ';', '，', '、']).filter_map(one_line);
        self.descriptions.extend(keywords.map(|text| Description { section: None, text, is_keyword: true }));
    }
}
