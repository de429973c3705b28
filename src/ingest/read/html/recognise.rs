//! Tells which generators made a page, and finds what their profiles name in it.
//!
//! There are hundreds of selectors, and a large site has millions of elements. So, as in a browser,
//! each selector is filed under a name that its element must have, and only those are tried.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use ego_tree::NodeId;
use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use scraper::{ElementRef, Html, Selector};

use super::dom::{attribute, classes};
use crate::ingest::generators::PROFILES;
use crate::ingest::skip::Skip;

/// Some of the [`PROFILES`], by their indices.
pub(super) type Generators = BTreeSet<usize>;

/// Which list of a profile a selector is from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Mark,
    /// With its index in the list.
    Content(usize),
    Title,
    Furniture,
    Entry,
    Index,
    Crumb,
    Page(Skip),
}

struct Rule {
    key: Key<'static>,
    selector: Selector,
    profile: usize,
    role: Role,
}

/// A class, id or tag. Its length comes first, which settles most comparisons.
type Key<'a> = (usize, &'a str);

/// Every profile, ready to be matched. A build with no HTML never makes it.
pub(super) static RECOGNISER: LazyLock<Recogniser> = LazyLock::new(Recogniser::new);

pub(super) struct Recogniser {
    /// Sorted by key.
    rules: Vec<Rule>,
    /// For each first byte, a bit for each length that some key has.
    lengths: [u64; 256],
    paths: GlobSet,
    /// For each of `paths`, its profile and what it says of a page.
    path_rules: Vec<(usize, Skip)>,
}

/// What the profiles say of one page.
#[derive(Default)]
pub(super) struct Recognised<'a> {
    pub(super) generators: Generators,
    /// The elements that hold its content, and the selector that found them.
    pub(super) content: Option<(Vec<ElementRef<'a>>, &'static str)>,
    pub(super) title: Option<NodeId>,
    pub(super) furniture: BTreeSet<NodeId>,
    pub(super) entries: BTreeSet<NodeId>,
    /// The part of `furniture` that is a generated index.
    pub(super) indexes: Vec<ElementRef<'a>>,
    pub(super) crumbs: Vec<ElementRef<'a>>,
    pub(super) generated: Option<Skip>,
}

impl Recogniser {
    fn new() -> Self {
        let (mut rules, mut paths, mut path_rules) = (Vec::new(), GlobSetBuilder::new(), Vec::new());
        for (at, profile) in PROFILES.iter().enumerate() {
            let lists = [
                (Role::Mark, profile.marks),
                (Role::Title, profile.title),
                (Role::Furniture, profile.furniture),
                (Role::Entry, profile.entries),
                (Role::Index, profile.indexes),
                (Role::Crumb, profile.crumbs),
            ];
            let content = profile.content.chunks(1).enumerate().map(|(rank, css)| (Role::Content(rank), css));
            let pages = profile.pages_with.iter().map(|&(skip, list)| (Role::Page(skip), list));
            for (role, list) in lists.into_iter().chain(content).chain(pages) {
                rules.extend(list.iter().map(|css| {
                    let selector = Selector::parse(css).expect("a profile's selectors are valid");
                    Rule { key: key_of(css), selector, profile: at, role }
                }));
            }
            for &(skip, globs) in profile.pages_at {
                for glob in globs {
                    let whole = glob.strip_prefix('/').map_or_else(|| format!("**/{glob}"), String::from);
                    let glob = GlobBuilder::new(&whole).literal_separator(true).build();
                    paths.add(glob.expect("a profile's globs are valid"));
                    path_rules.push((at, skip));
                }
            }
        }
        rules.sort_by_key(|rule| rule.key);
        let mut lengths = [0; 256];
        for Rule { key: (length, name), .. } in &rules {
            lengths[usize::from(name.as_bytes()[0])] |= 1 << (length % 64);
        }
        Self { rules, lengths, paths: paths.build().expect("a profile's globs are valid"), path_rules }
    }

    /// `named` is what the page's `<meta name="generator">` tags say.
    pub(super) fn recognise<'a>(&self, page: &'a Html, named: &[String]) -> Recognised<'a> {
        let mut matches = Vec::new();
        for element in page.root_element().descendent_elements() {
            for name in classes(element).chain(attribute(element, "id")).chain([element.value().name()]) {
                let rules = self.filed_under(name).iter().filter(|rule| rule.selector.matches(&element));
                matches.extend(rules.map(|rule| (rule, element)));
            }
        }
        let is_named = |name: &str| {
            named
                .iter()
                .any(|tag| tag.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name)))
        };
        let marked = matches.iter().filter(|(rule, _)| rule.role == Role::Mark).map(|(rule, _)| rule.profile);
        let generators =
            (0..PROFILES.len()).filter(|&at| is_named(PROFILES[at].name)).chain(marked).collect();
        let mut found = Recognised { generators, ..Recognised::default() };
        matches.retain(|(rule, _)| found.generators.contains(&rule.profile));

        let mut best = None;
        for (rule, element) in &matches {
            match rule.role {
                Role::Mark => {}
                Role::Content(rank) => best = best.into_iter().chain([(rule.profile, rank)]).min(),
                Role::Title => _ = found.title.get_or_insert(element.id()),
                Role::Furniture | Role::Index => _ = found.furniture.insert(element.id()),
                Role::Entry => _ = found.entries.insert(element.id()),
                Role::Crumb => found.crumbs.push(*element),
                Role::Page(skip) => _ = found.generated.get_or_insert(skip),
            }
            found.indexes.extend((rule.role == Role::Index).then_some(*element));
        }
        found.content = best.map(|(profile, rank)| {
            let roots = matches
                .iter()
                .filter(|(rule, _)| (rule.profile, rule.role) == (profile, Role::Content(rank)));
            (roots.map(|(_, element)| *element).collect(), PROFILES[profile].content[rank])
        });
        found
    }

    /// Why one of these generators would have made a page at `path`, if not for its author.
    pub(super) fn generated_at(&self, path: &str, generators: &Generators) -> Option<Skip> {
        let mut rules = self.paths.matches(path).into_iter().map(|glob| self.path_rules[glob]);
        rules.find(|(profile, _)| generators.contains(profile)).map(|(_, skip)| skip)
    }

    fn filed_under(&self, name: &str) -> &[Rule] {
        let lengths = name.as_bytes().first().map_or(0, |&first| self.lengths[usize::from(first)]);
        if lengths & 1 << (name.len() % 64) == 0 {
            return &[];
        }
        let key = (name.len(), name);
        let from = &self.rules[self.rules.partition_point(|rule| rule.key < key)..];
        &from[..from.partition_point(|rule| rule.key == key)]
    }
}

/// The last class or id in a selector's last part, or else its tag.
fn key_of(css: &str) -> Key<'_> {
    let outer = if css.ends_with(']') { css.rsplit_once('[').map_or(css, |(before, _)| before) } else { css };
    let name = outer.rsplit([' ', '.', '#']).next().unwrap_or(outer);
    (name.len(), name)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A selector under a wrong key would never match, and nothing would say so.
    #[test]
    fn every_selector_is_filed_under_a_plain_name() {
        for Rule { key: (_, name), .. } in Recogniser::new().rules {
            let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
            assert!(is_plain, "{name}");
        }
        assert_eq!([".a > b.c", "#a b[c='d .e']", "a[b] > #c"].map(|css| key_of(css).1), ["c", "b", "c"]);
    }
}
