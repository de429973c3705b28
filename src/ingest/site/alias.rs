//! Finds the folders that are only another name for a version: symlinks to it, folders of redirects
//! to it, and unnumbered exact copies of it.

use std::collections::{BTreeMap, BTreeSet};

use super::filter::file_name;
use super::layout::{Group, Member};
use super::names::{Look, compare_versions};
use super::tree::{Tree, as_prefix, parent};
use crate::Result;
use crate::ingest::files::join;
use crate::ingest::read::{Format, Outcome, Skip, antora_version};

/// Turns the group's stand-ins into aliases, and leaves its members sorted oldest first.
pub(super) fn resolve(tree: &Tree, group: &mut Group) -> Result<()> {
    // The folder that each stand-in stands for, which may be a stand-in too.
    let mut targets: BTreeMap<String, String> = BTreeMap::new();
    let links = tree.links.iter().filter(|(link, _)| parent(link) == group.parent);
    targets.extend(links.map(|(link, target)| (link.clone(), target.clone())));

    // Folders with any name may be stand-ins, though they could not be versions.
    let mut members = std::mem::take(&mut group.members);
    let mut others: BTreeMap<String, &String> =
        tree.folders[&group.parent].iter().map(|name| (join(&group.parent, name), name)).collect();
    for folder in members.iter().map(|member| &member.folder).chain(&group.stand_ins) {
        others.remove(folder);
    }
    let others = others.into_iter().map(|(folder, name)| Member::in_folder(tree, name, folder));
    let others: Vec<Member> = others.filter(|other| !other.files.is_empty()).collect();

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
                    let aliases =
                        if is_root && !member.declared { vec!["latest".into()] } else { member.aliases };
                    group.members.push(Member { aliases, ..member });
                    continue;
                }
                None => continue,
            },
        };
        if is_root {
            // Its files cannot be set aside as a folder, so they are named one by one.
            group.stand_ins.extend(member.files);
        }
        targets.insert(member.folder, target);
    }
    name_aliases(group, &targets);
    number_antora_releases(tree, group)?;
    group.members.sort_by(|a, b| compare_versions(&a.name, &b.name));
    Ok(())
}

/// Gives each stand-in's name to the member that its chain of targets ends at.
fn name_aliases(group: &mut Group, targets: &BTreeMap<String, String>) {
    let places: BTreeMap<String, usize> =
        group.members.iter().map(|member| member.folder.clone()).zip(0..).collect();
    for (stand_in, target) in targets {
        let chain = std::iter::successors(Some(target), |target| targets.get(*target));
        let Some(&place) = chain.take(targets.len() + 1).find_map(|target| places.get(target)) else {
            continue;
        };
        let member = &mut group.members[place];
        let mut name = String::from(
            stand_in
                .strip_prefix(&as_prefix(&group.parent))
                .filter(|name| !name.is_empty())
                .unwrap_or("latest"),
        );
        // Antora can publish a release in `latest/`, and redirect its number there.
        if Look::of(&name) == Look::Release && Look::of(&member.name) == Look::Channel && !member.declared {
            std::mem::swap(&mut name, &mut member.name);
        }
        member.aliases.push(name);
        if *stand_in != group.parent {
            group.stand_ins.insert(stand_in.clone());
        }
    }
}

/// Antora can also publish a release in `latest/` alone. Its number is then only in its pages.
fn number_antora_releases(tree: &Tree, group: &mut Group) -> Result<()> {
    let mut names: BTreeSet<String> = group.members.iter().map(|member| member.name.clone()).collect();
    for member in group.members.iter_mut().filter(|member| Look::of(&member.name) == Look::Channel) {
        if let Some(page) = member.files.iter().find(|file| Format::of(file) == Format::Html)
            && let Some(number) = antora_version(&tree.peek(page)?)
            && Look::of(&number).is_numbered()
            && names.insert(number.clone())
        {
            member.aliases.push(std::mem::replace(&mut member.name, number));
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
    for (file, path) in member.files.iter().zip(member.paths()) {
        if Format::of(file) != Format::Html {
            continue;
        }
        let bytes = tree.peek(file)?;
        let Some(target) = tree.reader.redirect_target(&bytes) else {
            match tree.reader.read(file, &bytes) {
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
    if copy.declared || copy.files.is_empty() || Look::of(&copy.name).is_numbered() {
        return Ok(None);
    }
    'versions: for version in versions.iter().rev().filter(|version| version.paths().eq(copy.paths())) {
        for (one, other) in version.files.iter().zip(&copy.files) {
            if tree.peek(one)? != tree.peek(other)? {
                continue 'versions;
            }
        }
        return Ok(Some(version));
    }
    Ok(None)
}
