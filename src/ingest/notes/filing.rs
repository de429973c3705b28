//! A page's filters and weight, from its own attributes and from the user's flags.

use globset::GlobSet;

use super::PageId;
use super::names::{Name, Names};
use super::runs::{Runs, Span, with_key};
use crate::build::Draft;
use crate::collection::{LANGUAGE_FILTER, NoteKind, WEIGHT_UNIT};
use crate::ingest::plan::Content;
use crate::ingest::read::{Facts, one_line};
use crate::ingest::report::Report;
use crate::ingest::site::matcher;
use crate::limits::NAME_BYTES;
use crate::{Error, ErrorCode, Result};

/// The greatest weight, also as a product. Its thousandths still fit a stored number.
const MOST_WEIGHT: f64 = 1e6;

/// What `--filter` and `--weight` say of the pages that their globs match.
#[derive(Default)]
pub(crate) struct Flags {
    filters: Vec<((String, String), GlobSet)>,
    weights: Vec<(f64, GlobSet)>,
}

/// What was read, or else what is wrong with it.
type Parsed<T> = std::result::Result<T, &'static str>;

/// `pt` for `pt-BR`. `None` for what is no language tag, such as a template's placeholder.
pub(super) fn primary_subtag(tag: &str) -> Option<String> {
    let primary = tag.trim().split(['-', '_']).next()?;
    let is_subtag =
        (2..=8).contains(&primary.len()) && primary.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_subtag.then(|| primary.to_ascii_lowercase())
}

fn filter(text: &str) -> Parsed<(String, String)> {
    let pair = text.split_once(':').and_then(|(key, value)| one_line(key).zip(one_line(value)));
    match pair.ok_or("it needs a key, a colon and a value")? {
        (key, value) if key.len().max(value.len()) > NAME_BYTES => {
            Err("a key or value has at most 4,096 bytes")
        }
        (key, value) if key == LANGUAGE_FILTER => {
            Ok((key, primary_subtag(&value).ok_or("the value of lang must be a language tag, such as en")?))
        }
        pair => Ok(pair),
    }
}

fn weight(text: &str) -> Parsed<f64> {
    let number = text.trim().parse().ok().filter(|number| (0.0..=MOST_WEIGHT).contains(number));
    number.ok_or("a weight is a number from 0 to 1000000")
}

/// Reads each `WHAT=GLOB` of one flag.
fn with_globs<T>(
    flags: &[String],
    name: &str,
    example: &str,
    read: fn(&str) -> Parsed<T>,
) -> Result<Vec<(T, GlobSet)>> {
    let one = |flag: &String| {
        let refuse = |fault| {
            let message = format!("the {name} {flag:?} is malformed: {fault}; write it as in {example}");
            Error::new(ErrorCode::BadArgument, message)
        };
        let halves = flag.split_once('=').filter(|(_, glob)| !glob.is_empty());
        let (what, glob) = halves.ok_or_else(|| refuse("it needs = and a glob at its end"))?;
        Ok((read(what).map_err(refuse)?, matcher(glob)?))
    };
    flags.iter().map(one).collect()
}

impl Flags {
    pub(crate) fn new(filters: &[String], weights: &[String]) -> Result<Self> {
        Ok(Self {
            filters: with_globs(filters, "filter", "kind:api=reference/**", filter)?,
            weights: with_globs(weights, "weight", "0.5=blog/**", weight)?,
        })
    }
}

/// Reads the values of one attribute. Those that are malformed are reported, and do nothing.
fn of_attribute<T>(
    values: &[String],
    name: &str,
    read: fn(&str) -> Parsed<T>,
    report: &mut dyn FnMut(String),
) -> Vec<T> {
    let one = |value: &String| {
        let shown = super::wording::shortened(value, 80);
        read(value).map_err(|fault| report(format!("{name}={shown:?} was ignored: {fault}"))).ok()
    };
    values.iter().filter_map(one).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    Filter(Name, Name),
    Weight(u32),
}

#[derive(Default)]
pub(super) struct Filing {
    entries: Runs<(PageId, Entry)>,
    names: Names,
}

impl Filing {
    pub(super) fn add(
        &mut self,
        flags: &Flags,
        (page, content): (PageId, &Content),
        facts: &Facts,
        report: &mut Report,
    ) {
        let mut report = |fault| report.note(&content.file, fault);
        let own_filters = of_attribute(&facts.filters, "data-revfind-filter", filter, &mut report);
        let own_weights = of_attribute(&facts.weights, "data-revfind-weight", weight, &mut report);
        let language =
            facts.language.as_deref().and_then(primary_subtag).map(|tag| (LANGUAGE_FILTER.into(), tag));
        for at in &content.placements {
            // A glob may name the page with its version's folder. `--urls` may have shortened the file's name.
            let location = at.location.as_deref().unwrap_or(&content.path);
            let name_start = |path: &str| path.rfind('/').map_or(0, |slash| slash + 1);
            let file =
                [&location[..name_start(location)], &content.path[name_start(&content.path)..]].concat();
            let matches =
                |globs: &GlobSet| [&*content.path, location, &file].iter().any(|path| globs.is_match(path));

            let flagged = flags.filters.iter().filter(|(_, globs)| matches(globs)).map(|(pair, _)| pair);
            let filters = flagged.chain(&own_filters);
            let is_overruled = filters.clone().any(|(key, _)| key == LANGUAGE_FILTER);
            for (key, value) in filters.chain(language.as_ref().filter(|_| !is_overruled)) {
                let entry = Entry::Filter(self.names.of(key), self.names.of(value));
                self.entries.add((page, entry), (at.first, at.last));
            }

            let flagged = flags.weights.iter().filter(|(_, globs)| matches(globs)).map(|(weight, _)| weight);
            let product = flagged.chain(&own_weights).product::<f64>();
            let number = ((product * f64::from(WEIGHT_UNIT)).round() as u32)
                .clamp(u32::from(product > 0.0), MOST_WEIGHT as u32 * WEIGHT_UNIT);
            if number != WEIGHT_UNIT {
                self.entries.add((page, Entry::Weight(number)), (at.first, at.last));
            }
        }
    }

    pub(super) fn finish(self) -> Filed {
        Filed { entries: self.entries.finish(), names: self.names }
    }
}

/// [`Filing`] with all pages in.
pub(super) struct Filed {
    entries: Vec<((PageId, Entry), Span)>,
    names: Names,
}

impl Filed {
    pub(super) fn notes(&self, page: PageId, notes: &mut Vec<Draft>) {
        for &((_, entry), versions) in with_key(&self.entries, page, |((page, _), _)| *page) {
            let (kind, names, number) = match entry {
                Entry::Filter(key, value) => (NoteKind::Filter, [key, value], 0),
                Entry::Weight(number) => (NoteKind::Weight, Default::default(), number),
            };
            let [key, text] = names.map(|name| self.names.get(name).into());
            notes.push(Draft { kind, key, text, number, versions });
        }
    }
}
