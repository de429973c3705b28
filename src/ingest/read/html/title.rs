//! Chooses what a reader would call a page, from its headings and the title that it declares.
//!
//! Neither can be trusted alone. The first `h1` may be the site's name or the first of several
//! sections, and `<title>` may carry the site's name, or nothing but a template's placeholder.

use std::collections::{BTreeMap, BTreeSet};

use scraper::ElementRef;

use super::dom::{attribute, parent};
use super::flow::Source;
use crate::ingest::read::letters;

/// What parts a page's name from the site's in a `<title>`.
const SEPARATORS: [&str; 13] =
    [" - ", " -- ", " – ", " — ", " | ", " · ", " • ", " :: ", " » ", " « ", " / ", ": ", " ("];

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
    /// Top headings that several pages have though their `<title>`s say otherwise, such as the name
    /// of a part of the site.
    stock_headings: BTreeSet<String>,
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

    /// Adds the headings that would make several of these pages look alike. Each is given as its
    /// `<title>` and the title that it has when read alone.
    pub(super) fn learn_stock_headings<'a>(&mut self, pages: impl Iterator<Item = (&'a str, &'a str)>) {
        let mut titles: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        for (declared, alone) in pages.filter(|(declared, alone)| !overlap(first_part(declared), alone)) {
            titles.entry(alone).or_default().insert(declared);
        }
        let stock = titles.into_iter().filter(|(_, declared)| declared.len() > 2);
        self.stock_headings.extend(stock.map(|(heading, _)| heading.into()));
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
        // A bare number names no page, so what the titles share is then part of each.
        let rest = if rest.contains(char::is_alphabetic) { rest } else { title };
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
        let is_shared = site.is(&heading.words) || site.stock_headings.contains(&heading.words);
        let names_site = (heading.is_logo && headings.len() > 1) || (declared.is_some() && is_shared);
        let is_declared = declared.is_some_and(|title| same_words(first_part(title), &heading.words));
        !is_placeholder(&heading.words) && (!names_site || is_declared || heading.level == 0)
    };
    // Of the rest, only the `h1`s count.
    let tried = headings.iter().enumerate().filter(|(at, heading)| *at < HEADINGS_TRIED || heading.level < 2);
    let headings: Vec<&Candidate> = tried.map(|(_, heading)| heading).filter(usable).collect();
    let top: Vec<&Candidate> = headings.iter().copied().filter(|heading| heading.level == 1).collect();
    let is_section_one = |heading: &Candidate| {
        let is_next = |other: &&Candidate| {
            other.level == heading.level
                && !std::ptr::eq(*other, heading)
                && unnumbered(&other.words) != other.words
        };
        is_first_numbered(&heading.words) && headings.iter().any(is_next)
    };
    // Front matter is the title as it is meant to be shown, and needs no heading to confirm it.
    let agrees = |heading: &&&Candidate| {
        source == Source::Page
            && !is_section_one(heading)
            && declared.is_some_and(|title| is_named_in(title, &heading.words))
    };
    let opening = headings.first().filter(|first| first.opens_page);

    let named = headings.iter().find(|heading| heading.level == 0);
    // Of the site's name and the page's, both in `<title>`, the page's heading is the later.
    let agreed = top.iter().take(2).rfind(agrees);
    let first = top.first().filter(|first| match source {
        _ if is_section_one(first) => false,
        Source::Page if site.titles_differ && declared.is_some() && is_first_numbered(&first.words) => false,
        Source::Markdown => first.opens_page && (declared.is_none() || std::ptr::eq(**first, headings[0])),
        // If `<title>` calls the page something else, an `h1` must be the only one and open the page.
        Source::Page if site.titles_differ && declared.is_some_and(|title| !overlap(title, &first.words)) => {
            top.len() == 1 && first.opens_page
        }
        Source::Page => top.len() == 1 || first.opens_page,
    });
    let lower = || headings.iter().find(agrees);
    let words = named.or(agreed).or(first).or_else(lower).map(|heading| &*heading.words).or(declared);
    // Where `<title>` is the same on every page, any heading tells more.
    let any = || headings.first().filter(|_| !site.whole.is_empty());
    let later = || top.first().or_else(any).filter(|heading| !is_section_one(heading));
    words.or_else(|| Some(&opening.or_else(later)?.words)).map(String::from)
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
    let one = letters(one);
    !one.is_empty() && one == letters(other)
}

/// Whether one holds the other, as `Class Kiln` does `Kiln`.
fn overlap(one: &str, other: &str) -> bool {
    let (one, other) = (letters(one), letters(other));
    one.contains(&other) || other.contains(&one)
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
