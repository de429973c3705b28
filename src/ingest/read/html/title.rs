//! Chooses what a reader would call a page, from its headings and the title that it declares.
//!
//! Neither can be trusted alone. The first `h1` may be the site's name or the first of several
//! sections, and `<title>` may carry the site's name, or nothing but a template's placeholder.

use std::collections::{BTreeMap, BTreeSet};

use scraper::ElementRef;

use super::dom::{attribute, parent};
use super::flow::Source;

/// What parts a page's name from the site's in a `<title>`.
const SEPARATORS: [&str; 12] =
    [" - ", " – ", " — ", " | ", " · ", " • ", " :: ", " » ", " « ", " / ", ": ", " ("];

/// What editors and generators write where the author gave no title.
const DEFAULTS: [&str; 11] = [
    "untitled",
    "untitled document",
    "untitled page",
    "no title",
    "<no title>",
    "(no title)",
    "document",
    "title",
    "insert title here",
    "undefined",
    "null",
];

/// A title is among a page's first headings, after at most a banner and a sidebar's.
const HEADINGS_TRIED: usize = 8;

/// A heading that could be the title.
pub(super) struct Candidate {
    pub(super) words: String,
    /// 0 for what a generator's profile names as the title.
    pub(super) level: u8,
    /// Only headings come before it.
    pub(super) opens_page: bool,
    pub(super) is_logo: bool,
}

/// The parts of `<title>` that most pages of a version share.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct SiteName {
    /// Each with its separator.
    prefixes: BTreeSet<String>,
    suffixes: BTreeSet<String>,
    /// The name alone.
    whole: BTreeSet<String>,
    /// Pages have titles of their own, so what is left without the name can be trusted.
    titles_differ: bool,
}

impl SiteName {
    /// Adds what most of these titles share.
    pub(super) fn learn(&mut self, titles: &[&str]) {
        let longest = |pieces: fn(&str) -> Vec<&str>, fewest: usize| {
            let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
            titles
                .iter()
                .flat_map(|title| pieces(title))
                .for_each(|piece| *counts.entry(piece).or_default() += 1);
            let shared = counts.into_iter().filter(|&(_, count)| count >= fewest && 2 * count > titles.len());
            shared.map(|(piece, _)| piece).max_by_key(|piece| piece.len()).map(String::from)
        };
        // Two pages may well be called the same.
        let whole = longest(|title| vec![title], 3);
        if whole.is_none() && longest(|title| vec![title], 2).is_none() {
            self.suffixes.extend(longest(|title| cuts(title).map(|(at, _)| &title[at..]).collect(), 2));
            self.prefixes.extend(longest(|title| cuts(title).map(|(_, after)| &title[..after]).collect(), 2));
        }
        self.titles_differ |= whole.is_none() && titles.len() > 2;
        self.whole.extend(whole);
    }

    pub(super) fn is(&self, words: &str) -> bool {
        let mut affixes = self.prefixes.iter().chain(&self.suffixes);
        self.whole.contains(words) || affixes.any(|affix| same_words(affix, words))
    }

    /// What is left of a title without the site's name.
    fn strip<'a>(&self, title: &'a str) -> Option<&'a str> {
        let shortest = |rests: &mut dyn Iterator<Item = &'a str>| rests.min_by_key(|rest| rest.len());
        let rest =
            shortest(&mut self.suffixes.iter().filter_map(|end| title.strip_suffix(end))).unwrap_or(title);
        let rest =
            shortest(&mut self.prefixes.iter().filter_map(|start| rest.strip_prefix(start))).unwrap_or(rest);
        Some(rest).filter(|rest| !rest.is_empty() && !self.is(title))
    }
}

/// Where each separator starts and ends. Only the first few count, which bounds the work.
fn cuts(title: &str) -> impl Iterator<Item = (usize, usize)> {
    SEPARATORS
        .into_iter()
        .flat_map(|mark| title.match_indices(mark).take(8).map(move |(at, _)| (at, at + mark.len())))
}

/// The page's title. `None` if nothing names it but the site's name or a placeholder.
pub(super) fn choose(
    declared: Option<&str>,
    headings: &[Candidate],
    site: &SiteName,
    source: Source,
) -> Option<String> {
    let is_default = |title: &str| {
        let first = first_part(title).to_lowercase();
        source == Source::Page
            && DEFAULTS.contains(&&*first)
            && (first.len() == title.len() || first.contains("titled") || first.contains("no title"))
    };
    let declared = declared.and_then(|title| site.strip(title));
    let declared = declared.filter(|title| !is_placeholder(first_part(title)) && !is_default(title));
    let usable = |heading: &&Candidate| {
        let names_site =
            (heading.is_logo && headings.len() > 1) || (declared.is_some() && site.is(&heading.words));
        let is_declared = declared.is_some_and(|title| same_words(first_part(title), &heading.words));
        !is_placeholder(&heading.words) && (!names_site || is_declared)
    };
    let headings: Vec<&Candidate> = headings.iter().filter(usable).collect();
    let top: Vec<&Candidate> = headings.iter().copied().filter(|heading| heading.level == 1).collect();
    let agrees = |heading: &&&Candidate| declared.is_some_and(|title| is_named_in(title, &heading.words));
    let opening = headings.first().filter(|first| first.opens_page);

    let named = headings.iter().find(|heading| heading.level == 0);
    // Of the site's name and the page's, both in `<title>`, the page's heading is the later.
    let agreed = top.iter().take(2).rfind(agrees);
    let first = top.first().filter(|first| match source {
        _ if declared.is_some() && is_first_numbered(&first.words) => false,
        Source::Markdown => first.opens_page && (declared.is_none() || std::ptr::eq(**first, headings[0])),
        // Of several, the first is a section like the others if `<title>` calls the page something else.
        Source::Page => top.len() == 1 || (first.opens_page && !(site.titles_differ && declared.is_some())),
    });
    let lower = || headings.iter().take(HEADINGS_TRIED).filter(|_| source == Source::Page).find(agrees);
    let words = named.or(agreed).or(first).or_else(lower).map(|heading| &*heading.words).or(declared);
    // Where `<title>` is the same on every page, any heading tells more.
    let any = || headings.first().filter(|_| !site.whole.is_empty());
    words.or_else(|| Some(&opening.or(top.first()).or_else(any)?.words)).map(String::from)
}

/// Whether a title is only a template's variable, such as `{{ page.title }}` or `%TITLE%`.
fn is_placeholder(words: &str) -> bool {
    let pairs = [
        ("{{", "}}"),
        ("{%", "%}"),
        ("<%", "%>"),
        ("${", "}"),
        ("{", "}"),
        ("%", "%"),
        ("$", "$"),
        ("@", "@"),
    ];
    pairs.iter().any(|(open, close)| {
        let inside = words.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).unwrap_or_default();
        let is_variable = inside.contains('.') && *open == "{{" && inside.contains(char::is_alphabetic);
        is_variable || inside.to_ascii_lowercase().contains("title")
    })
}

/// Whether a heading is, or lies in, a link to a front page.
pub(super) fn leads_home(heading: ElementRef) -> bool {
    let is_home = |href: &str| {
        let path =
            href.split_once("//").map_or(href, |(_, rest)| rest.find('/').map_or("", |at| &rest[at..]));
        !href.is_empty() && matches!(path.trim_start_matches(['.', '/']), "" | "index.html" | "index.htm")
    };
    let words = |element: ElementRef| element.text().map(|text| text.trim().len()).sum::<usize>();
    let mut links =
        heading.child_elements().chain(parent(heading).filter(|outer| outer.value().name() == "a"));
    links.any(|link| attribute(link, "href").is_some_and(is_home) && words(link) >= words(heading))
}

fn first_part(title: &str) -> &str {
    &title[..cuts(title).map(|(at, _)| at).min().unwrap_or(title.len())]
}

/// Whether a heading, with or without its number, is the title or its part before or after a separator.
fn is_named_in(title: &str, heading: &str) -> bool {
    let mut parts = cuts(title).flat_map(|(at, after)| [&title[..at], &title[after..]]).chain([title]);
    parts.any(|part| same_words(unnumbered(part), unnumbered(heading)))
}

fn same_words(one: &str, other: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    letters(one).next().is_some() && letters(one).eq(letters(other))
}

fn unnumbered(heading: &str) -> &str {
    match heading.split_once(char::is_whitespace) {
        Some((number, rest)) if number.bytes().all(|byte| byte.is_ascii_digit() || b".)".contains(&byte)) => {
            rest
        }
        _ => heading,
    }
}

/// As in `1. Syntax` and `1.0 Overview`.
fn is_first_numbered(heading: &str) -> bool {
    let number = heading[..heading.len() - unnumbered(heading).len()].trim_end();
    matches!(number.trim_end_matches(['.', ')']), "0" | "1" | "1.0")
}
