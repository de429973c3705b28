//! A history has a version for each commit that changes a page. A shallow clone cannot tell whether its first does.

use crate::collection::is_commit_name;
use crate::ingest::plan::Plan;
use crate::ingest::read::{File, Outcome, Reader};
use crate::{Index, Result};

/// Whether `plan` starts with a commit that `index` lacks, and whose pages are just those of its last commit.
pub(in crate::ingest) fn repeats_last(plan: &mut Plan, index: &Index, reader: &Reader) -> Result<bool> {
    let (Some(first), Some(last)) = (plan.versions.first(), index.versions().last()) else {
        return Ok(false);
    };
    let is_known = index.versions().iter().any(|version| version.name == first.spec.name);
    if is_known || !is_commit_name(&first.spec.name) || !is_commit_name(&last.name) {
        return Ok(false);
    }
    let contents: Vec<_> = plan.contents.iter().filter(|content| content.placements[0].first == 0).collect();
    let (queue, mut pages): (Vec<_>, _) = (contents.iter().map(|content| content.bytes).collect(), 0);
    for (number, content) in contents.into_iter().enumerate() {
        let (path, template) = (&content.path, content.template.as_deref());
        let file = File { path, name: &content.file, template, is_kept: content.is_kept };
        match reader.read(file, &plan.supply.load(&queue[number..])?)? {
            Outcome::Skipped(_) => {}
            Outcome::Page { document, .. }
                if index.text(path, Some(&last.name)).as_ref() == Ok(&document.text) =>
            {
                pages += 1
            }
            _ => return Ok(false),
        }
    }
    Ok(pages == index.pages(Some(&last.name))?.len())
}
