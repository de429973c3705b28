//! Docusaurus, built or as sources. Other sites write its `docsearch:` tags too.

use scraper::Html;

use super::profile::{Claim, Profile, Sources, first, meta};
use crate::ingest::skip::Skip;

pub(super) const PROFILE: Profile = Profile {
    name: "Docusaurus",
    marks: &["#__docusaurus", ".theme-doc-markdown", ".mainContainer .post"],
    // The second is for version 1, whose title lies outside the `article`.
    content: &[".theme-doc-markdown", ".mainContainer .post"],
    furniture: &[
        ".theme-doc-version-banner",
        ".theme-doc-version-badge",
        ".theme-doc-toc-mobile",
        ".theme-edit-this-page",
        ".theme-last-updated",
        ".edit-page-link",
        ".docs-prevnext",
        ".docLastUpdate",
    ],
    pages_with: &[(Skip::Navigation, &["html.blog-tags-post-list-page", "html.blog-tags-list-page"])],
    unlisted: &["unlisted: true"],
    claim,
    sources,
    ..Profile::EMPTY
};

fn claim(page: &Html) -> Option<Claim> {
    // DocSearch allows a list, such as `2.0,latest`.
    let version = meta(page, &["docsearch:version", "docusaurus_version"])?.split(',').next()?.trim();
    // The tag is `docs-INSTANCE-VERSION`.
    let tag = meta(page, &["docusaurus_tag", "docsearch:docusaurus_tag"]).unwrap_or_default();
    let instance = tag.strip_suffix(version).unwrap_or_default();
    let language = meta(page, &["docusaurus_locale", "docsearch:language"]).unwrap_or_default();
    // Every version but the latest has a banner, unless the site turns it off.
    let is_latest = first(page, ".theme-doc-version-banner").map(|_| false);
    Some(Claim { version: version.into(), series: format!("{instance}{language}"), is_latest })
}

/// `[INSTANCE_]versioned_docs` and `i18n/LOCALE/docusaurus-plugin-content-docs[-INSTANCE]`.
fn sources(folder: &str) -> Option<Sources> {
    let (website, name) = folder.split_at(folder.rfind('/').map_or(0, |slash| slash + 1));
    let (unreleased, path_prefix) = if let Some(instance) = name.strip_suffix("versioned_docs") {
        let docs = if instance.is_empty() { "docs" } else { instance.strip_suffix('_')? };
        // The docs may also lie beside the site's folder.
        let above = website.trim_end_matches('/').rsplit_once('/').map_or("", |(above, _)| above);
        let beside = format!("{above}/{docs}").trim_start_matches('/').into();
        (vec![format!("{website}{docs}"), beside], format!("{website}{docs}"))
    } else {
        let instance = name.strip_prefix("docusaurus-plugin-content-docs")?;
        let (site, locale) = website.rsplit_once("i18n/")?;
        let docs = instance.strip_prefix('-').unwrap_or("docs");
        (vec![format!("{folder}/current")], format!("{site}{locale}{docs}"))
    };
    Some(Sources { folder_prefix: "version-", unreleased, path_prefix })
}
