//! Finds one match after another, with regex-automata.

use std::ops::Range;

use regex_automata::nfa::thompson::WhichCaptures;
use regex_automata::{Input, meta};
use regex_syntax::hir::Hir;

use super::horizon::Horizon;
use crate::error::{Error, ErrorCode, Result};
use crate::limits;

/// Each search may read to the end of its line. After this many in one line, a [`Horizon`] bounds them.
const FREE_SEARCHES: usize = 32;
const SHORT_MATCH: usize = 64;

pub(super) struct Searcher {
    hir: Hir,
    regex: meta::Regex,
    cache: meta::Cache,
    /// It is made when it is first needed, unless it is known to be of no use.
    horizon: Option<Option<Horizon>>,
}

impl Searcher {
    /// `hir` is confined to one line.
    pub(super) fn new(hir: Hir) -> Result<Self> {
        let config = meta::Config::new()
            .nfa_size_limit(Some(limits::AUTOMATON_BYTES))
            .which_captures(WhichCaptures::Implicit)
            // No empty match is reported, so it may as well lie inside a character.
            .utf8_empty(false);
        let regex = meta::Builder::new().configure(config).build_from_hir(&hir).map_err(|_| {
            let most = limits::AUTOMATON_BYTES >> 20;
            let why = format!("the regular expression is over the limit of {most} MiB once compiled");
            Error::new(ErrorCode::Limit, why + "; use smaller counts in {}, or [a-z] in place of \\w")
        })?;
        // Where every match is short, no search reads far past its own.
        let is_short = hir.properties().maximum_len().is_some_and(|len| len <= SHORT_MATCH);
        Ok(Self { hir, cache: regex.create_cache(), regex, horizon: is_short.then_some(None) })
    }

    /// Appends the matches in the whole lines at `range` of `text`, but for the empty ones.
    pub(super) fn search(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        out: &mut Vec<Range<u32>>,
    ) -> Result<()> {
        let (mut at, mut line_end, mut searches) = (range.start, range.start, 0);
        while at < range.end {
            let mut end = range.end;
            if searches >= FREE_SEARCHES
                && at < line_end
                && let Some(horizon) = self.horizon.get_or_insert_with(|| Horizon::new(&self.hir))
            {
                if searches == FREE_SEARCHES {
                    horizon.forget();
                }
                end = horizon.after(text, at..line_end);
            }
            let Some(found) = self.regex.search_with(&mut self.cache, &Input::new(text).range(at..end))
            else {
                at = end;
                continue;
            };
            if found.start() >= line_end {
                let rest = &text[found.end()..range.end];
                (line_end, searches) = (found.end() + memchr::memchr(b'\n', rest).unwrap_or(rest.len()), 0);
            }
            (at, searches) = (found.end().max(found.start() + 1), searches + 1);
            if !found.is_empty() {
                limits::within(out.len() + 1, limits::REGEX_MATCHES, "matches in one page")?;
                limits::push(out, found.start() as u32..found.end() as u32)?;
            }
        }
        Ok(())
    }
}
