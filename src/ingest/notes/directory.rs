//! Finds the page that a link leads to, among the files of the link's own version.

use std::collections::HashMap;

use percent_encoding::percent_decode_str;

use super::PageId;
use super::runs::{Span, cut};
use crate::build::Placement;
use crate::ingest::plan::Content;
use crate::ingest::read::{Format, split_extension};

/// A site may be served this many folders below its host's root, as in `/project/en/2.0/`.
const BASE_FOLDERS: usize = 3;

/// For the [`address`] of each file, the pages that lie there, in order of their versions.
pub(super) struct Directory(HashMap<String, Vec<(PageId, Span)>>);

/// A link's path and fragment, decoded. `None` if it leads to another host.
pub(super) fn split(href: &str) -> Option<(String, String)> {
    let (path, fragment) = href.trim().split_once('#').unwrap_or((href.trim(), ""));
    let path = path.split('?').next().unwrap_or_default();
    let decoded = |part| percent_decode_str(part).decode_utf8_lossy().into_owned();
    let is_absolute =
        path.starts_with("//") || path.split('/').next().is_some_and(|first| first.contains(':'));
    (!is_absolute).then(|| (decoded(path), decoded(fragment)))
}

/// What a link may call the file at `location`: `a/b` for `a/b.html` and `a/b.md`, and `a/` for `a/index.html`.
pub(super) fn address(location: &str) -> &str {
    let location = location.trim_start_matches('/');
    let is_page = matches!(Format::of(location), Format::Html | Format::Markdown | Format::Notebook);
    let stem = if is_page { split_extension(location).0 } else { location };
    let name = stem.rsplit('/').next().unwrap_or(stem);
    let is_front = ["index", "_index", "readme"].iter().any(|front| name.eq_ignore_ascii_case(front));
    if is_front { &stem[..stem.len() - name.len()] } else { stem }
}

/// `path` as seen from inside `folder`. `None` if it climbs out of the site.
pub(super) fn follow(folder: &str, path: &str) -> Option<String> {
    let mut names: Vec<&str> = folder.split('/').filter(|name| !name.is_empty()).collect();
    for name in path.split('/') {
        match name {
            "" | "." => {}
            ".." => _ = names.pop()?,
            _ => names.push(name),
        }
    }
    if matches!(path.rsplit('/').next(), Some("" | "." | "..")) {
        names.push("");
    }
    Some(names.join("/"))
}

fn location<'a>(content: &'a Content, placement: &'a Placement) -> &'a str {
    placement.location.as_deref().unwrap_or(&content.path)
}

impl Directory {
    pub(super) fn new(contents: &[Content]) -> Self {
        let mut files: HashMap<String, Vec<(PageId, Span)>> = HashMap::new();
        for (index, content) in contents.iter().enumerate() {
            let page = PageId::of(contents, index);
            for at in &content.placements {
                files
                    .entry(address(location(content, at)).into())
                    .or_default()
                    .push((page, (at.first, at.last)));
            }
        }
        for pages in files.values_mut() {
            pages.sort_unstable();
            pages.dedup_by(|(page, span), (kept, kept_span)| {
                let joins = page == kept && span.0 == kept_span.1 + 1;
                kept_span.1 = if joins { span.1 } else { kept_span.1 };
                joins
            });
            pages.sort_by_key(|&(_, span)| span.0);
        }
        Self(files)
    }

    /// The pages that `path` leads to from `content`, in the versions of `placement`.
    pub(super) fn resolve(
        &self,
        content: &Content,
        placement: &Placement,
        path: &str,
    ) -> Vec<(PageId, Span)> {
        let from = location(content, placement);
        let mut readings = Vec::new();
        if let Some(rooted) = path.strip_prefix('/') {
            // The site's root is the indexed folder or the version's, at some depth on its host.
            let inner = address(from).strip_suffix(address(&content.path));
            let roots = [""].into_iter().chain(inner.filter(|folder| !folder.is_empty()));
            let below =
                rooted.match_indices('/').map(|(at, _)| &rooted[at + 1..]).filter(|rest| !rest.is_empty());
            for root in roots {
                let tails = [rooted].into_iter().chain(below.clone().take(BASE_FOLDERS));
                readings.extend(tails.filter_map(|tail| follow(root, tail)));
            }
        } else {
            readings.extend(follow(from.rsplit_once('/').map_or("", |(folder, _)| folder), path));
            // A site that is built from `a.md` may serve it as `a/`, and its author then links from there.
            if Format::of(&content.file) != Format::Html {
                readings.extend(follow(address(from), path));
            }
        }
        self.first_of(&readings, (placement.first, placement.last))
    }

    /// The page of the nearest folder around `content` that has one, in each version of `span`.
    pub(super) fn above(&self, content: &Content, placement: &Placement, span: Span) -> Vec<(PageId, Span)> {
        let own = address(location(content, placement)).trim_end_matches('/');
        let folders: Vec<String> = own.rmatch_indices('/').map(|(slash, _)| own[..=slash].into()).collect();
        self.first_of(&folders, span)
    }

    /// In each version of `span`, the page at the first of `locations` that has one.
    fn first_of(&self, locations: &[String], span: Span) -> Vec<(PageId, Span)> {
        let (mut found, mut open) = (Vec::new(), vec![span]);
        for address in locations.iter().map(|location| address(location)) {
            let other_form = address.strip_suffix('/').map_or_else(|| format!("{address}/"), String::from);
            for pages in [address, &other_form].into_iter().filter_map(|address| self.0.get(address)) {
                for span in std::mem::take(&mut open) {
                    for (page, piece) in cut(span, pages.iter().copied()) {
                        match page {
                            Some(page) => found.push((page, piece)),
                            None => open.push(piece),
                        }
                    }
                }
            }
        }
        found
    }
}
