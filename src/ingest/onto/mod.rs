//! Building onto an earlier index, and leaving versions out.
//!
//! No structure of an index can be added to, so it is built anew. The earlier one stands in for the files
//! of its versions: it holds their text, headings, links and notes as they were read. Since each version is
//! judged alone, the result answers as a build from all the files would.
//!
//! The [`lineup`] settles which versions there are, and the plan is renumbered to suit it. The [`Merger`] then
//! gives the builder the earlier pages among the new ones, in its order.

mod lineup;
mod merger;
mod remarks;
mod repeat;

pub(super) use merger::{Earlier, Merger};
pub(super) use repeat::repeats_last;

use super::plan::Plan;
use super::report::{Report, counted};
use crate::build::VersionSpec;
use crate::collection::Content;
use crate::{Error, ErrorCode, Index, Result};
use lineup::Lineup;

/// Gives `plan` the versions of the result, and says which of `index` they take. `listed` is what
/// the source's manifest says.
pub(super) fn prepare(
    plan: &mut Plan,
    index: Option<Index>,
    listed: &[VersionSpec],
    dropped: &[String],
    report: &mut Report,
) -> Result<Option<Earlier>> {
    if index.is_none() && dropped.is_empty() {
        return Ok(None);
    }
    if index.as_ref().is_some_and(|index| index.corpus.collection.content != Content::Pages) {
        let message = "the earlier index is of one raw file, so it has no versions to add to";
        return Err(Error::new(ErrorCode::BadArgument, message));
    }
    let old = index.as_ref().map_or(&[][..], Index::versions);
    let lineup = Lineup::new(old, &plan.versions, listed, dropped)?;
    remarks::remark(&lineup, report);

    let earlier = format!("an earlier index of {}", counted(old.len() as u64, "version"));
    match (&index, plan.versions.is_empty()) {
        (None, _) => {}
        (_, true) => report.detected = earlier,
        (_, false) => report.detected += &format!("; onto {earlier}"),
    }
    if !lineup.dropped.is_empty() {
        report.detected += &format!("; dropped {}", lineup.dropped.join(", "));
    }

    for content in &mut plan.contents {
        content.placements = lineup.of_new.placed(&content.placements);
    }
    plan.contents.retain(|content| !content.placements.is_empty());
    plan.sort();
    plan.versions = lineup.versions;
    Ok(index.map(|index| Earlier::new(index, lineup.of_old)))
}
