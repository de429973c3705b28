//! Walks a folder and keeps the names of its files.
//!
//! Each real folder is entered once, under its own name if it has one in the tree. Any other way
//! to it is only noted as a link, so loops end and links to links cannot multiply the work.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::filter::SiteOptions;
use super::names::Look;
use super::paths::{ancestors, as_prefix, file_name, is_within, parent};
use crate::ingest::files::{Entry, Files, Kind, join};
use crate::ingest::generators::any_lists;
use crate::ingest::read::{Format, ReadOptions, Reader, check_size, split_extension};
use crate::ingest::skip::Skip;
use crate::{Error, ErrorCode, Result};

/// The files of the offline app that are not named after revfind.
const APP_FILES: [&str; 5] = ["index", "app", "sw", "manifest", "icon"];

/// What a folder holds. Paths are relative to it, and the folder itself is `""`.
pub(super) struct Tree<'a> {
    source: &'a dyn Files,
    root: &'a str,
    /// Reads pages to compare them, under the default options.
    pub(super) reader: Reader,
    pub(super) files: BTreeSet<String>,
    /// Each folder that was entered, with the names of the folders in it.
    pub(super) folders: BTreeMap<String, Vec<String>>,
    /// Each symlink to one of `folders`, and that folder.
    pub(super) links: BTreeMap<String, String>,
    /// The folders that hold a `versions.json`.
    pub(super) manifests: BTreeSet<String>,
    /// The folders that hold a file which some generator writes at the top of each version.
    pub(super) builds: BTreeSet<String>,
    /// The files and folders that a default rule skips, and that are only here for `--keep`.
    pub(super) barred: BTreeMap<String, Skip>,
    /// The folders that hold nothing at all.
    pub(super) empty: BTreeSet<String>,
    pub(super) skipped: Vec<(String, Skip)>,
}

impl<'a> Tree<'a> {
    /// Walks `root`. Exclude globs may name its files with the folder `under` before them.
    pub(super) fn walk(
        source: &'a dyn Files,
        root: &'a str,
        under: &str,
        options: &SiteOptions,
    ) -> Result<Self> {
        match source.stat(root)? {
            Some(stat) if stat.kind == Kind::Dir => {}
            Some(_) => return Err(Error::new(ErrorCode::BadInput, format!("{root} is not a folder"))),
            None => return Err(Error::new(ErrorCode::Io, format!("there is no folder called {root}"))),
        }
        let tree = Self {
            source,
            root,
            reader: Reader::new(&ReadOptions::default())?,
            files: BTreeSet::new(),
            folders: BTreeMap::new(),
            links: BTreeMap::new(),
            manifests: BTreeSet::new(),
            builds: BTreeSet::new(),
            barred: BTreeMap::new(),
            empty: BTreeSet::new(),
            skipped: Vec::new(),
        };
        let real_root = source.real_path(root)?;
        let mut walk = Walk {
            tree,
            options,
            under,
            real_root: real_root.clone(),
            entered: BTreeMap::new(),
            links: VecDeque::new(),
        };
        walk.descend(String::new(), real_root)?;
        while let Some(link) = walk.links.pop_front() {
            walk.follow(link)?;
        }
        Ok(walk.tree)
    }

    /// Drops the files that are not taken from a built site.
    pub(super) fn keep_site_pages(&mut self, options: &SiteOptions) {
        self.files.retain(|path| {
            if options.is_site_page(path) {
                return true;
            }
            let stays = options.filter.brings_back(path, Skip::NotHtml);
            if stays {
                self.barred.entry(path.clone()).or_insert(Skip::NotHtml);
            } else {
                self.skipped.push((path.clone(), Skip::NotHtml));
            }
            stays
        });
    }

    /// The files that would be here without `--keep`.
    pub(super) fn unbarred(&self) -> impl Iterator<Item = &str> {
        self.inside("").filter(|&file| !self.barred.contains_key(file))
    }

    /// The files at any depth in a folder, by their paths inside it.
    pub(super) fn inside<'b>(&'b self, folder: &str) -> impl Iterator<Item = &'b str> + use<'b> {
        let prefix = as_prefix(folder);
        self.files.range(prefix.clone()..).map_while(move |path| path.strip_prefix(&prefix))
    }

    pub(super) fn on_disk(&self, path: &str) -> String {
        join(self.root, path)
    }

    /// A file's bytes, for a look at it. One that is too large reads as empty here, and is refused
    /// later if it is taken.
    pub(super) fn peek(&self, path: &str) -> Result<Vec<u8>> {
        let file = self.on_disk(path);
        let size = self.source.stat(&file)?.map_or(0, |stat| stat.size);
        if check_size(&file, size).is_ok() { self.source.read(&file) } else { Ok(Vec::new()) }
    }
}

struct Walk<'a, 'b> {
    tree: Tree<'a>,
    options: &'b SiteOptions,
    under: &'b str,
    real_root: String,
    /// The real path of each folder entered, and its path in the tree.
    entered: BTreeMap<String, String>,
    /// Symlinks, which wait until the real folders have been entered.
    links: VecDeque<String>,
}

impl Walk<'_, '_> {
    fn descend(&mut self, top: String, real: String) -> Result<()> {
        let mut todo = vec![(top, real)];
        while let Some((folder, real)) = todo.pop() {
            if let Some(first) = self.entered.get(&real) {
                self.tree.links.insert(folder, first.clone());
                continue;
            }
            let entries = self.tree.source.list(&self.tree.on_disk(&folder))?;
            if let Err(skip) =
                self.reason_to_pass(&folder, &entries).map_or(Ok(()), |skip| self.bar(&folder, skip))
            {
                self.tree.skipped.push((folder, skip));
                continue;
            }
            self.entered.insert(real.clone(), folder.clone());
            self.tree.folders.insert(folder.clone(), Vec::new());
            if let Some(siblings) = self.tree.folders.get_mut(parent(&folder)).filter(|_| !folder.is_empty())
            {
                siblings.push(file_name(&folder).into());
            }
            if entries.is_empty() {
                self.tree.empty.insert(folder.clone());
            }
            let holds_app = entries.iter().any(|entry| entry.name == "revfind-builder.wasm");
            let mut links = Vec::new();
            for Entry { name, kind } in entries {
                let path = join(&folder, &name);
                match self.allows(&path, kind).map(|()| kind) {
                    Ok(Kind::File) if holds_app && is_app_file(&name) => {
                        self.tree.skipped.push((path, Skip::OwnOutput))
                    }
                    Ok(Kind::File) => self.add_file(path),
                    Ok(Kind::Dir) => todo.push((path, join(&real, &name))),
                    Ok(Kind::Symlink) => links.push(path),
                    Ok(Kind::Other) => self.tree.skipped.push((path, Skip::Special)),
                    Ok(Kind::BadName) => self.tree.skipped.push((path, Skip::BadName)),
                    Err(skip) => self.tree.skipped.push((path, skip)),
                }
            }
            // Of `2.0` and `latest`, both leading out to one folder, the first is the version.
            links.sort_by_key(|link| !Look::of(file_name(link)).is_numbered());
            self.links.extend(links);
        }
        Ok(())
    }

    /// A file's name is judged later, with the rest of its path.
    fn allows(&mut self, path: &str, kind: Kind) -> std::result::Result<(), Skip> {
        let filter = &self.options.filter;
        if filter.excludes(path) || filter.excludes(&join(self.under, path)) {
            return Err(Skip::Excluded);
        }
        if kind == Kind::File {
            Ok(())
        } else {
            filter.allows_name(path).or_else(|skip| self.bar(path, skip))
        }
    }

    /// Lets the walk into a folder that a default rule skips, if `--keep` asks for something in it.
    fn bar(&mut self, folder: &str, skip: Skip) -> std::result::Result<(), Skip> {
        if skip == Skip::OwnOutput || !self.options.filter.opens(folder) {
            return Err(skip);
        }
        self.tree.barred.insert(folder.into(), skip);
        Ok(())
    }

    /// Knows Python environments, build caches and earlier output by what is in them.
    fn reason_to_pass(&self, folder: &str, entries: &[Entry]) -> Option<Skip> {
        let holds = |name: &str| entries.iter().any(|entry| entry.name == name);
        let is_output = |entry: &Entry| {
            entry.kind == Kind::File
                && (entry.name.contains("revfind") || crate::format::is_hashed_name(&entry.name))
        };
        if folder.is_empty() || self.options.filter.spells(file_name(folder)) {
            None
        } else if holds("pyvenv.cfg") || holds("CACHEDIR.TAG") {
            Some(Skip::Dependency)
        } else {
            let only_output = file_name(folder) == "revfind" || entries.iter().all(is_output);
            (holds("index.revfind") && only_output).then_some(Skip::OwnOutput)
        }
    }

    fn add_file(&mut self, path: String) {
        match file_name(&path) {
            "versions.json" => self.tree.manifests.insert(parent(&path).into()),
            name if any_lists(|profile| profile.version_files, name) => {
                self.tree.builds.insert(parent(&path).into())
            }
            _ => false,
        };
        let is_packed_fasta = self.options.format == Some(Format::Fasta) && split_extension(&path).1 == "gz";
        let by_folder = ancestors(&path).find_map(|folder| self.tree.barred.get(folder).copied());
        let by_name = self.options.filter.allows_file(&path).err();
        match by_name.filter(|&skip| !(skip == Skip::Binary && is_packed_fasta)).or(by_folder) {
            Some(skip) if !self.options.filter.brings_back(&join(self.under, &path), skip) => {
                return self.tree.skipped.push((path, skip));
            }
            Some(skip) => _ = self.tree.barred.insert(path.clone(), skip),
            None => {}
        }
        self.tree.files.insert(path);
    }

    fn follow(&mut self, link: String) -> Result<()> {
        let on_disk = self.tree.on_disk(&link);
        let Some(stat) = self.tree.source.stat(&on_disk)? else {
            self.tree.skipped.push((link, Skip::BrokenLink));
            return Ok(());
        };
        let real = self.tree.source.real_path(&on_disk)?;
        match stat.kind {
            _ if !is_within(&real, &self.real_root) && !self.options.follow_symlinks => {
                self.tree.skipped.push((link, Skip::OutsideLink));
            }
            Kind::File => self.add_file(link),
            Kind::Dir => self.descend(link, real)?,
            _ => self.tree.skipped.push((link, Skip::Special)),
        }
        Ok(())
    }
}

fn is_app_file(name: &str) -> bool {
    name.split(['.', '-']).next().is_some_and(|stem| stem == "revfind" || APP_FILES.contains(&stem))
}
