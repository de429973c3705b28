//! The export that answers for a regular expression, which a module of its own matches.

#![allow(unsafe_code)]

use std::ops::Range;

use super::port;
use super::values::give;
use super::whole::index;
use crate::query::grep::Expression;
use crate::{Error, ErrorCode, Result, Scope, limits};

/// The expression that www/client/regex.ts has compiled.
struct Compiled {
    needles: Vec<u8>,
}

impl Expression for Compiled {
    fn needles(&self) -> &[u8] {
        &self.needles
    }

    fn find(&mut self, text: &mut [u8], out: &mut Vec<Range<u32>>) -> Result<()> {
        port::ask_matches(text);
        let too_many =
            || Error::new(ErrorCode::Limit, "a page has more matches than the limit or the device allows");
        for found in port::take_bytes()?.ok_or_else(too_many)?.as_chunks().0 {
            let both = u64::from_le_bytes(*found);
            limits::push(out, both as u32..(both >> 32) as u32)?;
        }
        Ok(())
    }
}

/// Takes the needles, a version and a path. Gives the history, or else the hits.
#[unsafe(no_mangle)]
extern "C" fn grep(is_history: bool, offset: usize, limit: usize) {
    port::settle(port::take_bytes().and_then(|needles| {
        let (version, path) = (port::take_string(), port::take_string());
        let scope = Scope { exact: true, version: version.as_deref(), path: path.as_deref() };
        let (expression, corpus) = (&mut Compiled { needles: needles.unwrap_or_default() }, &index()?.corpus);
        match is_history {
            true => give(corpus.grep_history(expression, scope.path)),
            false => give(corpus.grep_hits(expression, scope, offset, limit)),
        }
    }));
}
