//! Antora, with its default interface or one made from it.

use scraper::Html;

use super::profile::{Claim, Profile, first};

pub(super) const PROFILE: Profile = Profile {
    name: "Antora",
    marks: &["article.doc", ".nav-container[data-component]"],
    content: &["article.doc"],
    furniture: &[".source-toolbox"],
    component_sites: &["_"],
    claim,
    ..Profile::EMPTY
};

/// A prerelease may have a plain number, so only the page can tell that it is not the latest.
fn claim(page: &Html) -> Option<Claim> {
    let navigation = first(page, "[data-component][data-version]")?;
    let (component, version) = (navigation.attr("data-component")?, navigation.attr("data-version")?);
    let by_menu = || {
        first(page, ".version.is-latest").and(first(page, ".version.is-current"))?;
        Some(first(page, ".version.is-current.is-latest").is_some())
    };
    // The canonical address is that of the newest release which has this page.
    let by_address = || {
        let address = first(page, "link[rel=canonical]")?.attr("href")?;
        let folder = address.rsplit_once(&format!("/{component}/"))?.1.split('/').next()?;
        (folder != version && folder.contains(|c: char| c.is_ascii_digit())).then_some(false)
    };
    Some(Claim {
        version: version.into(),
        series: component.into(),
        is_latest: by_menu().or_else(by_address),
    })
}
