//! What names a page and leads to it. Each block has that of its own pages, and the catalogue that of all.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Head, Packet, Versioned};
use crate::collection::url_of;
use crate::error::{Result, ensure};
use crate::ordinal::VersionId;
use crate::wire::Channel;

/// The contexts that records take are the first ones of their packet.
const COUNT: usize = 0;
const REVISION: usize = 1;
const IS_FIXED: usize = 2;
const AT: usize = 3;
const CUT: usize = 4;
const IS_SAME: usize = 5;
const RUNS: usize = 6;
pub(super) const CONTEXTS: usize = RUNS + Versioned::<()>::CONTEXTS;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct State {
    /// Its number among the page's, in the order of their first versions. Only the catalogue says.
    pub(crate) revision: u32,
    /// As in [`Link`](crate::collection::Link): its file's location in every version, or else how to find it.
    pub(crate) fixed: Option<String>,
    pub(crate) at: u32,
    pub(crate) cut: u32,
    /// Empty for none.
    pub(crate) title: String,
    /// The breadcrumbs, one to a line. Only a block says.
    pub(crate) trail: String,
}

#[derive(Clone, Default)]
pub(crate) struct Record {
    pub(crate) path: String,
    pub(crate) states: Versioned<State>,
}

impl Record {
    pub(crate) fn shown_title(&self, state: &State) -> String {
        if state.title.is_empty() { &self.path } else { &state.title }.clone()
    }

    pub(crate) fn url(&self, state: &State, head: &Head, version: VersionId) -> String {
        match &state.fixed {
            Some(location) => url_of(&head.base_url, location, (0, 0), ""),
            None => url_of(&head.base_url, &self.path, (state.at, state.cut), &head.versions[version].url),
        }
    }

    /// Passes the records of `count` pages.
    pub(super) fn code_all(
        records: &mut Vec<Self>,
        packet: &mut Packet<impl Channel>,
        count: usize,
    ) -> Result<()> {
        for Self { path, states } in packet.list(COUNT, records)? {
            packet.string(path)?;
            let (mut revisions, mut before) = (0, [String::new(), String::new()]);
            states.code(packet, RUNS, &mut |packet, state| {
                let age = revisions - state.revision as usize;
                state.revision =
                    (revisions - packet.below(REVISION, age as u32, revisions + 1)? as usize) as u32;
                revisions = revisions.max(state.revision as usize + 1);
                packet.optional((IS_FIXED, 0), &mut state.fixed)?;
                state.cut = packet.below(CUT, state.cut, path.len() + 1)?;
                state.at = packet.below(AT, state.at, path.len() + 1 - state.cut as usize)?;
                for (case, (own, before)) in
                    [&mut state.title, &mut state.trail].into_iter().zip(&mut before).enumerate()
                {
                    if packet.flag(IS_SAME, 2 * case + usize::from(before.is_empty()), own == before) {
                        packet.repeat(own, before)?;
                    } else {
                        packet.string(own)?;
                        before.clone_from(own);
                    }
                }
                Ok(())
            })?;
        }
        ensure(records.len() == count, "a page's record is missing")
    }
}

/// The record of every page, in order of their paths.
#[derive(Default)]
pub(crate) struct Catalogue(pub(crate) Vec<Record>);

impl Catalogue {
    pub(crate) fn code(&mut self, packet: &mut Packet<impl Channel>, head: &Head) -> Result<()> {
        Record::code_all(&mut self.0, packet, head.pages.len())
    }
}
