//! The one interface through which the engines and the baselines are measured.

use revfind::{Index, Scope};

use crate::Outcome;
use crate::baselines::Baseline;
use crate::patterns::Pattern;

pub trait Contender {
    /// `None` if it has to locate the occurrences to count them.
    fn count(&self, pattern: &Pattern) -> Outcome<Option<usize>>;

    /// The positions of `pattern`. An index that finds each on its own stops at `enough`.
    fn locate(&self, pattern: &Pattern, enough: usize) -> Outcome<Vec<u32>>;
}

impl Contender for Index {
    fn count(&self, pattern: &Pattern) -> Outcome<Option<usize>> {
        let string = pattern.string.as_deref().ok_or("the pattern cuts a character")?;
        Ok(Some(Index::count(self, string, Scope { exact: true, ..Scope::default() })? as usize))
    }

    fn locate(&self, pattern: &Pattern, _enough: usize) -> Outcome<Vec<u32>> {
        Ok(self.offsets(&pattern.bytes)?)
    }
}

impl<T: Baseline> Contender for T {
    fn count(&self, pattern: &Pattern) -> Outcome<Option<usize>> {
        Ok(Baseline::count(self, &pattern.bytes))
    }

    fn locate(&self, pattern: &Pattern, enough: usize) -> Outcome<Vec<u32>> {
        Ok(Baseline::locate(self, &pattern.bytes, enough))
    }
}
