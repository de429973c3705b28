//! A page's title, address and headings, for the app's page view.

use alloc::string::String;
use alloc::vec::Vec;

use super::Corpus;
use crate::collection::unknown_page;
use crate::error::Result;

#[derive(serde::Serialize)]
pub(crate) struct Outline {
    title: String,
    url: String,
    headings: Vec<Heading>,
}

/// Its offsets count UTF-16 units of the page's text.
#[derive(serde::Serialize)]
struct Heading {
    start: u32,
    end: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    anchor: Option<String>,
}

impl Corpus {
    pub(crate) fn outline(&self, path: &str, version: Option<&str>) -> Result<Outline> {
        let collection = &self.collection;
        let (page, version) = (collection.page(path)?, self.version_or_latest(version)?);
        let (stretch, version) = collection
            .choose(page, version, &mut |_| true)
            .ok_or_else(|| unknown_page(path, Some(&collection.versions[version.unwrap_or_default()])))?;
        let (mut byte, mut unit) = (0, 0u32);
        let mut advance = |to: u32| {
            unit = unit.wrapping_add(self.utf16_len(stretch.revision, core::mem::replace(&mut byte, to)..to));
            unit
        };
        let mut headings = Vec::new();
        for heading in collection.headings_of(&stretch).iter().filter(|heading| !heading.is_return()) {
            let anchor = Some(collection.strings.get(heading.anchor)).filter(|anchor| !anchor.is_empty());
            let (start, end) = (advance(heading.start), advance(heading.end));
            headings.push(Heading { start, end, anchor: anchor.map(String::from) });
        }
        let (title, url) = (collection.shown_title(page, &stretch), collection.url(page, &stretch, version));
        Ok(Outline { title, url, headings })
    }
}
