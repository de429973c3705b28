//! The memory that building a CDAWG takes, which is known before any of the graph is allocated.
//!
//! Text that does not repeat has more arcs than bytes, and each takes tens of bytes to build. So the
//! graph is counted first. A text has at least as many arcs as its BWT has runs, and the runs alone
//! refuse the worst texts at once. Others are refused when the count passes the limit.

use std::ops::ControlFlow;

use super::Of;
use super::nodes::{self, Table};
use crate::error::{Error, ErrorCode, Result};
use crate::rlbwt::Runs;

/// 12 in the [`Table`], and up to 4 in its buckets.
const RUN_BYTES: u64 = 16;
/// 8 in the graph, and the rest for the walk that writes it.
const NODE_BYTES: u64 = 16;
/// 12 in the graph, 12 where it is filed, and up to 4 in the buckets there. The stored graph later
/// reuses those 16.
const ARC_BYTES: u64 = 28;

/// How large a graph is, or at least is.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    n: u32,
    r: u32,
    pub(super) nodes: usize,
    pub(super) arcs_to_nodes: usize,
    pub(super) arcs_to_sink: usize,
}

impl Size {
    /// Makes the table of `runs` and counts the graph, unless building it would take over `limit` bytes.
    pub(super) fn count(runs: Runs, of: Of, limit: u64) -> Result<(Table, Self)> {
        let mut size = Self { n: runs.n, r: runs.r, ..Self::default() };
        if size.bytes() > limit {
            return Err(size.refusal(limit));
        }
        let table = Table::new(runs);
        let counted = nodes::try_enumerate(&table, |_, _, repeat| {
            let Some(repeat) = repeat else { return ControlFlow::Continue(()) };
            let arcs = of.arcs(&repeat);
            let to_sink = arcs.iter().filter(|arc| arc.is_unique()).count();
            size.nodes += 1;
            size.arcs_to_sink += to_sink;
            size.arcs_to_nodes += arcs.len() - to_sink;
            if size.bytes() > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if counted.is_break() { Err(size.refusal(limit)) } else { Ok((table, size)) }
    }

    pub(super) fn arcs(self) -> usize {
        (self.arcs_to_nodes + self.arcs_to_sink).max(self.r as usize)
    }

    /// The most memory that the build holds at once after the suffixes are sorted, the text included.
    pub(super) fn bytes(self) -> u64 {
        u64::from(self.n)
            + RUN_BYTES * u64::from(self.r)
            + NODE_BYTES * self.nodes as u64
            + ARC_BYTES * self.arcs() as u64
    }

    fn refusal(self, limit: u64) -> Error {
        let message = format!(
            "over the limit of {} MiB of memory to build a CDAWG: a part of {} bytes has at least {} arcs; \
             build with another engine, or with a lower --part-size if the part is more than one file",
            limit >> 20,
            self.n - 1,
            self.arcs(),
        );
        Error::new(ErrorCode::Limit, message)
    }
}
