//! Finds the folders that are only another name for a version: symlinks to it, folders of redirects
//! to it, and unnumbered exact copies of it.

use std::collections::{BTreeMap, BTreeSet};

use super::group::{Group, Member, Page};
use super::names::{Look, compare_versions};
use super::paths::{as_prefix, file_name, parent};
use super::tree::Tree;
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::generators::Claim;
use crate::ingest::read::{Format, Outcome, claim};
use crate::ingest::skip::Skip;

/// How many of a version's pages are asked for its claim. The first may be redirects.
const PAGES_ASKED: usize = 3;

/// Turns the group's stand-ins into aliases, and leaves its members sorted oldest first.
pub(super) fn resolve(tree: &Tree, group: &mut Group) -> Result<()> {
    // The folder that each stand-in stands for, which may be a stand-in too.
    let mut targets: BTreeMap<String, String> = BTreeMap::new();
    let links = tree.links.iter().filter(|(link, _)| parent(link) == group.parent);
    targets.extend(links.map(|(link, target)| (link.clone(), target.clone())));

    // Folders with any name may be stand-ins, though they could not be versions.
    let mut members = std::mem::take(&mut group.members);
    let mut others: BTreeMap<String, &String> = tree
        .folders
        .get(&group.parent)
        .into_iter()
        .flatten()
        .map(|name| (join(&group.parent, name), name))
        .collect();
    for folder in members.iter().map(|member| &member.folder).chain(&group.stand_ins) {
        others.remove(folder);
    }
    let others = others.into_iter().map(|(folder, name)| Member::in_folder(tree, name, &folder));
    let others: Vec<Member> = others.filter(|other| !other.pages.is_empty()).collect();

    // Of two equal folders, `main` is the version and `latest` its alias; the root comes last.
    members.sort_by(|a, b| {
        let lateness = |member: &Member| {
            let is_pointer = matches!(member.name.as_str(), "stable" | "latest");
            (
                !member.declared && !Look::of(&member.name).is_numbered(),
                member.folder == group.parent,
                is_pointer,
            )
        };
        lateness(a).cmp(&lateness(b)).then_with(|| compare_versions(&a.name, &b.name))
    });
    let candidates = members.into_iter().map(|member| (member, true));
    for (member, is_version) in candidates.chain(others.into_iter().map(|other| (other, false))) {
        let is_root = member.folder == group.parent;
        let target = match redirects(tree, &member, &group.parent)? {
            Redirects::To(target) => target,
            Redirects::Elsewhere => continue,
            Redirects::No => match original(tree, &member, &group.members)? {
                Some(original) => original.folder.clone(),
                None if is_version => {
                    group.members.push(member);
                    continue;
                }
                None => continue,
            },
        };
        if is_root {
            // Its files cannot be set aside as a folder, so they are named one by one.
            group.stand_ins.extend(member.pages.into_iter().map(|page| page.location));
        }
        targets.insert(member.folder, target);
    }
    name_aliases(group, &targets);
    hear_claims(tree, group)?;
    group.members.sort_by(|a, b| compare_versions(&a.name, &b.name).then(b.declared.cmp(&a.declared)));
    // Tagged folders under different parents may have one name. The second is then no version.
    group.members.dedup_by(|a, b| a.name == b.name);
    Ok(())
}

/// Gives each stand-in's name to the member that its chain of targets ends at.
fn name_aliases(group: &mut Group, targets: &BTreeMap<String, String>) {
    let indices: BTreeMap<String, usize> =
        group.members.iter().map(|member| member.folder.clone()).zip(0..).collect();
    for (stand_in, target) in targets {
        let chain = std::iter::successors(Some(target), |target| targets.get(*target));
        let Some(&index) = chain.take(targets.len() + 1).find_map(|target| indices.get(target)) else {
            continue;
        };
        let member = &mut group.members[index];
        let mut name = String::from(
            stand_in
                .strip_prefix(&as_prefix(&group.parent))
                .filter(|name| !name.is_empty())
                .unwrap_or("latest"),
        );
        // A release may be published in `latest/`, with its number redirecting there.
        if Look::of(&name) == Look::Release && Look::of(&member.name) == Look::Channel && !member.declared {
            std::mem::swap(&mut name, &mut member.name);
        }
        member.aliases.push(name);
        if *stand_in != group.parent {
            group.stand_ins.insert(stand_in.clone());
        }
    }
}

/// Takes what each version's pages say of it: whether it is the latest, and the number of a release
/// that is published in `latest/` alone. The release with no folder is the latest unless it says not.
fn hear_claims(tree: &Tree, group: &mut Group) -> Result<()> {
    let mut names: BTreeSet<String> = group.members.iter().map(|member| member.name.clone()).collect();
    for member in &mut group.members {
        let pages = member.pages.iter().filter(|page| Format::of(&page.path) == Format::Html);
        let mut claims = pages
            .take(PAGES_ASKED)
            .filter_map(|page| tree.peek(&page.location).map(|bytes| claim(&bytes)).transpose());
        if let Some(Claim { version, is_latest, .. }) = claims.next().transpose()? {
            member.is_latest = member.is_latest.or(is_latest);
            if Look::of(&member.name) == Look::Channel
                && !member.declared
                && Look::of(&version).is_numbered()
                && names.insert(version.clone())
            {
                member.aliases.push(std::mem::replace(&mut member.name, version));
            }
        }
        if member.folder == group.parent && member.is_latest != Some(false) {
            member.aliases.push("latest".into());
        }
    }
    Ok(())
}

enum Redirects {
    /// The folder has pages of its own.
    No,
    /// Its pages redirect to their namesakes in this sibling folder.
    To(String),
    /// It holds only redirects, but not to one sibling.
    Elsewhere,
}

fn redirects(tree: &Tree, member: &Member, parent: &str) -> Result<Redirects> {
    let mut verdict = Redirects::No;
    for Page { path, location: file } in &member.pages {
        if Format::of(file) != Format::Html {
            continue;
        }
        let bytes = tree.peek(file)?;
        let Some(target) = tree.reader.redirect_target(&bytes) else {
            match tree.reader.read_alone(file, &bytes) {
                Ok(Outcome::Skipped(Skip::NotFound)) => continue,
                _ => return Ok(Redirects::No),
            }
        };
        if !matches!(verdict, Redirects::To(_)) {
            let sibling = sibling_named(&target, path).map(|name| join(parent, name)).filter(|sibling| {
                *sibling != member.folder
                    && (tree.folders.contains_key(sibling) || tree.links.contains_key(sibling))
            });
            // A version's front page may lead on to any page of the version that it stands for.
            let by_name = || {
                let siblings = target.split('/').filter(|name| Look::of(name) != Look::Other);
                let mut siblings = siblings.map(|name| join(parent, name));
                let is_version = Look::of(&member.name) != Look::Other;
                siblings
                    .find(|other| is_version && *other != member.folder && tree.folders.contains_key(other))
            };
            verdict = sibling.or_else(by_name).map_or(Redirects::Elsewhere, Redirects::To);
        }
    }
    Ok(verdict)
}

/// The name in `target` that comes just before the page's own path: `2.0` in `../../2.0/guide/`
/// for `guide/index.html`.
fn sibling_named<'a>(target: &'a str, path: &str) -> Option<&'a str> {
    fn bare(path: &str) -> &str {
        path.trim_end_matches("index.html").trim_end_matches(".html").trim_end_matches('/')
    }
    let target = target.split(['#', '?']).next()?;
    let folder = bare(target).strip_suffix(bare(path))?;
    Some(file_name(folder.trim_end_matches('/'))).filter(|name| !name.is_empty())
}

/// The last of `versions` that an unnumbered folder is an exact copy of.
fn original<'a>(tree: &Tree, copy: &Member, versions: &'a [Member]) -> Result<Option<&'a Member>> {
    if copy.declared || copy.pages.is_empty() || Look::of(&copy.name).is_numbered() {
        return Ok(None);
    }
    'versions: for version in versions.iter().rev().filter(|version| version.paths().eq(copy.paths())) {
        for (one, other) in version.pages.iter().zip(&copy.pages) {
            if tree.peek(&one.location)? != tree.peek(&other.location)? {
                continue 'versions;
            }
        }
        return Ok(Some(version));
    }
    Ok(None)
}
