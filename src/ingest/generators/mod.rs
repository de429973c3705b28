//! What only a site's generator can tell, one file for each.
//!
//! Most of a site is read by the template that its own pages show. A profile adds the rest: which
//! pages are generated lists, which blocks vary too much to be learned, and where versions are
//! declared. Markup that many generators share is known to the readers instead. To add a profile,
//! write its file and list it here.

mod antora;
mod docbook;
mod documenter;
mod docusaurus;
mod doxygen;
mod exdoc;
mod haddock;
mod hugo;
mod javadoc;
mod jekyll;
mod mdbook;
mod mkdocs;
mod profile;
mod rustdoc;
mod sphinx;
mod starlight;
mod texinfo;
mod vitepress;

pub(crate) use profile::{Claim, Profile};

/// Every profile. A page may fit several, as one made by MkDocs in a theme from Sphinx does. All of
/// them then apply, and the earlier one chooses the content.
pub(crate) const PROFILES: &[&Profile] = &[
    &antora::PROFILE,
    &docbook::PROFILE,
    &documenter::PROFILE,
    &docusaurus::PROFILE,
    &doxygen::PROFILE,
    &exdoc::PROFILE,
    &haddock::PROFILE,
    &hugo::PROFILE,
    &javadoc::PROFILE,
    &jekyll::PROFILE,
    &mdbook::PROFILE,
    &mkdocs::PROFILE,
    &rustdoc::PROFILE,
    &sphinx::PROFILE,
    &starlight::PROFILE,
    &texinfo::PROFILE,
    &vitepress::PROFILE,
];

/// Whether any profile has `name` in the given list.
pub(crate) fn any_lists(list: fn(&Profile) -> &[&str], name: &str) -> bool {
    PROFILES.iter().any(|profile| list(profile).contains(&name))
}
