//! Plans a site on disk. Most pages are the same file in many versions, so equal files are found
//! first and parsed once.

use std::borrow::Cow;
use std::collections::HashMap;

use xxhash_rust::xxh3::xxh3_128;

use super::files::Files;
use super::plan::{Content, Plan, Supply};
use super::read::{Format, check_size};
use super::report::{Progress, Report, Stage};
use super::site::{Site, SiteFile};
use crate::Result;
use crate::build::Placement;

pub(super) fn plan<'a>(
    files: &'a dyn Files,
    site: Site,
    report: &mut Report,
    progress: Progress,
) -> Result<Plan<'a>> {
    report.detected = site.detected;
    for (file, why) in site.skipped {
        report.skip(&file, why);
    }
    let (mut paths, mut contents) = (Vec::new(), Vec::new());
    let mut done = 0;
    for page in site.files.chunk_by(|a, b| a.path == b.path) {
        progress(Stage::Comparing, done, site.files.len());
        for (path, content) in distinct(files, page)? {
            contents.push(Content { bytes: paths.len(), ..content });
            paths.push(path);
        }
        done += page.len();
    }
    let versions = site.versions.into_iter().map(Into::into).collect();
    Ok(Plan { versions, contents, supply: Box::new(Disk { files, paths }) })
}

/// Groups the files of one page by their bytes, and gives a path to read for each group. Only files
/// that share a size need to be compared.
fn distinct(files: &dyn Files, page: &[SiteFile]) -> Result<Vec<(String, Content)>> {
    // A file outside the version folders is listed once for each version.
    let listings: Vec<_> = page.chunk_by(|a, b| a.file == b.file).collect();
    let mut sizes = Vec::new();
    let mut with_size: HashMap<u64, usize> = HashMap::new();
    for SiteFile { file, .. } in listings.iter().map(|listing| &listing[0]) {
        let size = files.stat(file)?.map_or(0, |stat| stat.size);
        check_size(file, size)?;
        // An injected box counts in a page's size, and differs with the page's depth.
        let size = if Format::of(file) == Format::Html { 0 } else { size };
        *with_size.entry(size).or_default() += 1;
        sizes.push(size);
    }

    let mut contents = Vec::new();
    let mut indices = HashMap::new();
    for (listing, size) in listings.into_iter().zip(sizes) {
        let file = &listing[0];
        let hash = if with_size[&size] > 1 { xxh3_128(&files.read(&file.file)?) } else { 0 };
        let index = *indices.entry((size, hash, file.is_kept)).or_insert_with(|| {
            let (path, name) = (file.path.clone(), file.location.clone());
            let content =
                Content { path, file: name, area: file.area, is_kept: file.is_kept, ..Content::default() };
            contents.push((file.file.clone(), content));
            contents.len() - 1
        });
        contents[index].1.placements.extend(listing.iter().map(|SiteFile { version, location, .. }| {
            Placement { first: *version, last: *version, location: Some(location.clone()) }
        }));
    }
    Ok(contents)
}

struct Disk<'a> {
    files: &'a dyn Files,
    /// Where each of the plan's contents lies.
    paths: Vec<String>,
}

impl Supply for Disk<'_> {
    fn load(&mut self, queue: &[usize]) -> Result<Cow<'_, [u8]>> {
        self.files.read(&self.paths[queue[0]]).map(Cow::Owned)
    }
}
