//! What a join is asked for, and what it has found.

use alloc::vec::Vec;

use super::grammar::Site;
use crate::limits;

/// What a join is asked for.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Count,
    /// The sites too. It stops when it finds more than this many.
    Sites(usize),
}

/// What a join found.
pub(super) struct Found {
    /// The number of occurrences, and where they start.
    pub(super) count: u32,
    pub(super) sites: Vec<Site>,
    /// Whether it stopped early, with too many sites.
    pub(super) has_stopped: bool,
    wanted: Wanted,
}

impl Found {
    pub(super) fn new(wanted: Wanted) -> Self {
        Self { count: 0, sites: Vec::new(), has_stopped: false, wanted }
    }

    pub(super) fn add(&mut self, site: Site, frequency: u32) {
        self.count = self.count.saturating_add(frequency);
        if let Wanted::Sites(most) = self.wanted {
            self.has_stopped |= self.sites.len() == most || limits::push(&mut self.sites, site).is_err();
        }
    }
}
