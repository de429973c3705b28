//! Partial clones, which lack objects until these are asked for.
//!
//! Left alone, git fetches each missing object when it meets it, with a connection of its own. So the
//! objects that a build will read are fetched first, all at once.

use std::collections::HashSet;

use super::repository::{Oid, Repository};
use super::snapshots::Snapshot;
use crate::{Error, Result};

/// The remote that has promised the objects which the repository lacks, if it is a partial clone.
pub(super) fn promisor(repository: &Repository) -> Result<Option<String>> {
    let keys = r"^(remote\..*\.promisor|extensions\.partialclone)$";
    let settings = repository.look_up(&["config", "--get-regexp", keys])?;
    let remote = settings.lines().find_map(|line| match line.rsplit_once(' ')? {
        ("extensions.partialclone", remote) => Some(remote),
        (key, "true") => key.strip_prefix("remote.")?.strip_suffix(".promisor"),
        _ => None,
    });
    Ok(remote.map(String::from))
}

/// Fetches those of `wanted` that the repository lacks. All of them belong to `snapshots`.
pub(super) fn fetch<'a>(
    repository: &Repository,
    promisor: Option<&str>,
    snapshots: &[Snapshot],
    wanted: impl Iterator<Item = &'a Oid>,
) -> Result<()> {
    let Some(remote) = promisor else { return Ok(()) };
    // Of the commands that tell what is missing, only this one does not then fetch it.
    let arguments = ["rev-list", "--objects", "--no-walk", "--missing=print", "--quiet", "--stdin"];
    let listing = repository.ask(&arguments, snapshots.iter().map(|snapshot| &snapshot.commit))?;
    let mut missing: HashSet<&str> = listing.lines().filter_map(|line| line.strip_prefix('?')).collect();
    let wanted: Vec<&Oid> = wanted.filter(|object| missing.remove(&***object)).collect();
    if !wanted.is_empty() {
        // No ref moves. The filter keeps a tree from bringing all its blobs, wanted or not.
        let options = [
            "--no-tags",
            "--no-write-fetch-head",
            "--recurse-submodules=no",
            "--filter=blob:none",
            "--stdin",
        ];
        let fetch = ["-c", "fetch.negotiationAlgorithm=noop", "fetch", "--quiet"];
        repository.ask(&[&fetch[..], &options, &["--", remote]].concat(), wanted).map_err(|error| {
            Error::new(
                error.code(),
                format!("a partial clone needs its remote, {remote}, for the files that it lacks; {error}"),
            )
        })?;
    }
    Ok(())
}
