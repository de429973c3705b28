//! The one interface through which our engines and the baselines are measured.

use fm_index::{FMIndexWithLocate, MatchWithLocate, Search};
use revfind::{Index, Scope};

use crate::Outcome;
use crate::rlcsa::Rlcsa;

/// A pattern, and the same as the string that an index of its text reads it as, where there is one.
pub struct Pattern {
    pub bytes: Vec<u8>,
    pub string: Option<String>,
    /// Its occurrences.
    pub count: usize,
}

pub trait Contender {
    fn count(&self, pattern: &Pattern) -> Outcome<usize>;

    /// The positions of `pattern`. An index that finds each on its own may stop at `enough`.
    fn locate(&self, pattern: &Pattern, enough: usize) -> Outcome<Vec<u32>>;

    /// Whether it does.
    fn can_stop(&self) -> bool {
        true
    }
}

impl Contender for Index {
    fn count(&self, pattern: &Pattern) -> Outcome<usize> {
        let string = pattern.string.as_deref().ok_or("the pattern cuts a character")?;
        Ok(Index::count(self, string, Scope { exact: true, ..Scope::default() })? as usize)
    }

    fn locate(&self, pattern: &Pattern, _enough: usize) -> Outcome<Vec<u32>> {
        Ok(self.offsets(&pattern.bytes)?)
    }

    fn can_stop(&self) -> bool {
        false
    }
}

impl Contender for Rlcsa<'_> {
    fn count(&self, pattern: &Pattern) -> Outcome<usize> {
        Ok(self.psi.find(&pattern.bytes).len())
    }

    fn locate(&self, pattern: &Pattern, enough: usize) -> Outcome<Vec<u32>> {
        Ok(self.psi.find(&pattern.bytes).take(enough).map(|row| self.position(row)).collect())
    }
}

impl Contender for FMIndexWithLocate<u8> {
    fn count(&self, pattern: &Pattern) -> Outcome<usize> {
        Ok(self.search(&pattern.bytes).count())
    }

    fn locate(&self, pattern: &Pattern, enough: usize) -> Outcome<Vec<u32>> {
        Ok(self
            .search(&pattern.bytes)
            .iter_matches()
            .take(enough)
            .map(|found| found.locate() as u32)
            .collect())
    }
}
