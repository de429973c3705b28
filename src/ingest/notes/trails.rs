//! The breadcrumbs above each page: its own, or else the titles of the pages that it stands under.
//!
//! A trail leaves out what all pages of a version have, which is the site's home and the version's name.

use super::PageId;
use super::directory::{self, Directory, address, follow};
use super::filing::primary_subtag;
use super::names::{Name, Names};
use super::runs::{Runs, Span, cut, with_key};
use super::wording::{shortened, words};
use crate::build::Draft;
use crate::collection::NoteKind;
use crate::ingest::plan::Content;
use crate::ingest::read::{Crumb, Facts};

/// A result has room for few crumbs. These also keep a trail within the size of a stored string.
const MOST_CRUMBS: usize = 8;
const CRUMB_BYTES: usize = 200;

/// A first crumb of only these words and a number is the site's home or the version's name.
const HOME_WORDS: &str = "current dev doc docs documentation home homepage index latest main next page stable \
    top v version x accueil documentación dokumentation inicio início startseite главная 首页 主页 ホーム 홈";

#[derive(Default)]
pub(super) struct Trails {
    /// Each page's own, one crumb to a line.
    own: Runs<(PageId, Name)>,
    parents: Runs<(PageId, PageId)>,
    /// The home has none.
    titles: Runs<(PageId, Name)>,
    names: Names,
}

/// Whether the page with this address is the front of the site, or of its part in the page's language.
fn is_front(address: &str, facts: &Facts) -> bool {
    let folder = address.strip_suffix('/').filter(|folder| !folder.contains('/') && folder.len() <= 7);
    let language = || facts.language.as_deref().and_then(primary_subtag);
    address.is_empty() || folder.and_then(primary_subtag).is_some_and(|tag| Some(tag) == language())
}

fn is_label(text: &str) -> bool {
    words(&text.to_lowercase()).all(|word| {
        word.trim_start_matches('v').starts_with(|c: char| c.is_ascii_digit())
            || HOME_WORDS.split(' ').any(|known| known == word)
    })
}

/// The part of the page's breadcrumbs that lies between the home and the page.
fn own_trail(path: &str, title: &str, facts: &Facts) -> String {
    let folder = path.rsplit_once('/').map_or("", |(folder, _)| folder);
    let link =
        |crumb: &Crumb| Some(directory::split(crumb.href.as_deref()?)?.0).filter(|path| !path.is_empty());
    let is_page = |crumb: &Crumb| {
        let own = address(path).trim_end_matches('/');
        link(crumb)
            .and_then(|link| follow(folder, &link))
            .is_some_and(|to| address(&to).trim_end_matches('/') == own)
    };
    let is_home = |crumb: &Crumb| match link(crumb) {
        Some(link) if link.starts_with('/') => is_front(address(&link), facts),
        Some(link) => follow(folder, &link).is_none_or(|to| is_front(address(&to), facts)),
        None => false,
    };
    let mut crumbs = &facts.crumbs[..];
    if let [above @ .., last] = crumbs
        && (last.href.as_deref().is_none_or(|href| matches!(href, "" | "#")) || last.text == title)
    {
        crumbs = above;
    }
    crumbs = &crumbs[..crumbs.iter().position(is_page).unwrap_or(crumbs.len())];
    crumbs = &crumbs[crumbs.iter().rposition(is_home).map_or(0, |home| home + 1)..];
    let texts = crumbs.iter().map(|crumb| &*crumb.text).skip_while(|text| is_label(text));
    let texts = texts.filter(|text| !text.is_empty()).map(|text| shortened(text, CRUMB_BYTES));
    let mut texts: Vec<&str> = texts.take(MOST_CRUMBS).collect();
    texts.dedup();
    texts.join("\n")
}

impl Trails {
    /// `title` is `None` for a file that was skipped. The pages under it then stand under its parent.
    pub(super) fn add(
        &mut self,
        directory: &Directory,
        (page, content): (PageId, &Content),
        title: Option<&str>,
        facts: &Facts,
    ) {
        let is_home = facts.has_site_name || is_front(address(&content.path), facts);
        let title = title.unwrap_or_default();
        let own = self.names.of(&own_trail(&content.path, title, facts));
        let title = self.names.of(if is_home { "" } else { shortened(title, CRUMB_BYTES) });
        let up = facts.up.as_deref().and_then(directory::split).filter(|(path, _)| !path.is_empty());
        for at in &content.placements {
            let span = (at.first, at.last);
            for (runs, name) in [(&mut self.own, own), (&mut self.titles, title)] {
                if name != Name::default() {
                    runs.add((page, name), span);
                }
            }
            let mut named =
                up.as_ref().map(|(path, _)| directory.resolve(content, at, path)).unwrap_or_default();
            named.sort_by_key(|&(_, span)| span);
            for (parent, piece) in cut(span, named.into_iter()).into_iter().filter(|_| !is_home) {
                let parents = parent
                    .map_or_else(|| directory.above(content, at, piece), |parent| vec![(parent, piece)]);
                parents.into_iter().for_each(|(parent, piece)| self.parents.add((page, parent), piece));
            }
        }
    }

    pub(super) fn finish(self) -> Tree {
        fn by_version<T: Ord>(runs: Runs<(PageId, T)>) -> Vec<((PageId, T), Span)> {
            let mut runs = runs.finish();
            runs.sort_by_key(|&((page, _), span)| (page, span));
            runs
        }
        let Self { own, parents, titles, names } = self;
        Tree { own: by_version(own), parents: by_version(parents), titles: by_version(titles), names }
    }
}

/// [`Trails`] with all pages in.
pub(super) struct Tree {
    own: Vec<((PageId, Name), Span)>,
    parents: Vec<((PageId, PageId), Span)>,
    titles: Vec<((PageId, Name), Span)>,
    names: Names,
}

/// What `page` has in each piece of `span`.
fn of<T: Copy>(runs: &[((PageId, T), Span)], page: PageId, span: Span) -> Vec<(Option<T>, Span)> {
    cut(span, with_key(runs, page, |((page, _), _)| *page).iter().map(|&((_, value), span)| (value, span)))
}

impl Tree {
    /// `span` is a run of versions that have the page.
    pub(super) fn notes(&self, page: PageId, span: Span, notes: &mut Vec<Draft>) {
        let mut trails = Runs::default();
        for (own, piece) in of(&self.own, page, span) {
            match own {
                Some(own) => trails.add(self.names.get(own).into(), piece),
                None => self.climb(&[page], "", piece, &mut trails),
            }
        }
        let trails = trails.finish().into_iter().filter(|(text, _)| !text.is_empty());
        notes.extend(trails.map(|(text, versions)| Draft {
            kind: NoteKind::Trail,
            key: String::new(),
            text,
            number: 0,
            versions,
        }));
    }

    /// Goes on up from the last of the pages in `way`, which have given the crumbs `below`.
    fn climb(&self, way: &[PageId], below: &str, span: Span, trails: &mut Runs<String>) {
        for (parent, piece) in of(&self.parents, way[way.len() - 1], span) {
            let Some(parent) = parent.filter(|parent| way.len() <= MOST_CRUMBS && !way.contains(parent))
            else {
                trails.add(below.into(), piece);
                continue;
            };
            for (title, piece) in of(&self.titles, parent, piece) {
                let crumbs = [self.names.get(title.unwrap_or_default()), below].join("\n");
                self.climb(&[way, &[parent]].concat(), crumbs.trim_matches('\n'), piece, trails);
            }
        }
    }
}
