//! Files that are on no disk: a folder dropped on a page, or a test's.

use std::collections::BTreeMap;

use super::{Entry, Files, Kind, Stat, unreadable};
use crate::{Error, Result};

/// A tree of files held in memory. Its root is `/`, and relative paths start there.
#[derive(Debug, Default)]
pub(crate) struct MemoryFiles {
    /// Keyed by path with no leading slash. A folder exists when something lies inside it.
    nodes: BTreeMap<String, Node>,
}

#[derive(Debug)]
enum Node {
    File(Vec<u8>),
    #[cfg(any(test, fuzzing))]
    Link(String),
}

impl MemoryFiles {
    /// Adds a file, and with it the folders above it.
    pub(crate) fn insert(&mut self, path: &str, bytes: impl Into<Vec<u8>>) {
        self.nodes.insert(self.resolve(path).unwrap_or_default(), Node::File(bytes.into()));
    }

    /// Adds a symbolic link, whose `target` is absolute or relative to the link's folder.
    #[cfg(any(test, fuzzing))]
    pub(crate) fn link(&mut self, path: &str, target: &str) {
        self.nodes.insert(path.trim_start_matches('/').into(), Node::Link(target.into()));
    }

    /// The key that `path` leads to, whether or not anything is there. `None` if links loop.
    fn resolve(&self, path: &str) -> Option<String> {
        let mut done = Vec::new();
        let mut todo: Vec<&str> = path.rsplit('/').collect();
        #[cfg(any(test, fuzzing))]
        let mut hops = 0..40;
        while let Some(name) = todo.pop() {
            match name {
                "" | "." => {}
                ".." => drop(done.pop()),
                _ => done.push(name),
            }
            #[cfg(any(test, fuzzing))]
            if let Some(Node::Link(target)) = self.nodes.get(&done.join("/")) {
                hops.next()?;
                done.truncate(if target.starts_with('/') { 0 } else { done.len() - 1 });
                todo.extend(target.rsplit('/'));
            }
        }
        Some(done.join("/"))
    }

    /// Everything inside the folder with this key, by path relative to it.
    fn inside(&self, key: &str) -> impl Iterator<Item = (&str, &Node)> {
        let prefix = if key.is_empty() { String::new() } else { format!("{key}/") };
        let from = self.nodes.range(prefix.clone()..);
        from.map_while(move |(path, node)| Some((path.strip_prefix(&prefix)?, node)))
    }

    fn existing(&self, path: &str) -> Option<String> {
        self.resolve(path)
            .filter(|key| key.is_empty() || self.nodes.contains_key(key) || self.inside(key).next().is_some())
    }
}

fn missing(what: &str, path: &str) -> Error {
    unreadable(path, format!("no such {what}"))
}

impl Files for MemoryFiles {
    fn list(&self, dir: &str) -> Result<Vec<Entry>> {
        let key = self.existing(dir).filter(|key| !self.nodes.contains_key(key));
        let key = key.ok_or_else(|| missing("folder", dir))?;
        let kinds: BTreeMap<&str, Kind> = self
            .inside(&key)
            .map(|(path, node)| match (path.split_once('/'), node) {
                (Some((folder, _)), _) => (folder, Kind::Dir),
                (None, Node::File(_)) => (path, Kind::File),
                #[cfg(any(test, fuzzing))]
                (None, Node::Link(_)) => (path, Kind::Symlink),
            })
            .collect();
        Ok(kinds.into_iter().map(|(name, kind)| Entry { name: name.into(), kind }).collect())
    }

    fn stat(&self, path: &str) -> Result<Option<Stat>> {
        Ok(self.existing(path).map(|key| match self.nodes.get(&key) {
            Some(Node::File(bytes)) => Stat { kind: Kind::File, size: bytes.len() as u64 },
            _ => Stat { kind: Kind::Dir, size: 0 },
        }))
    }

    fn read(&self, path: &str) -> Result<Vec<u8>> {
        match self.resolve(path).and_then(|key| self.nodes.get(&key)) {
            Some(Node::File(bytes)) => Ok(bytes.clone()),
            _ => Err(missing("file", path)),
        }
    }

    fn real_path(&self, path: &str) -> Result<String> {
        let key = self.existing(path).ok_or_else(|| missing("file or folder", path))?;
        Ok(format!("/{key}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_files_behave_like_a_disk() {
        let mut files = MemoryFiles::default();
        files.insert("site/1.0/a.txt", "one");
        files.insert("site/1.0.txt", "beside");
        files.link("site/latest", "1.0");
        files.link("site/loop", "../site/loop");

        let listed = files.list("./site/").unwrap();
        let listed: Vec<_> = listed.iter().map(|entry| (&*entry.name, entry.kind)).collect();
        let links = [("latest", Kind::Symlink), ("loop", Kind::Symlink)];
        assert_eq!(listed, [[("1.0", Kind::Dir), ("1.0.txt", Kind::File)], links].concat());
        assert_eq!(files.read("site/latest/a.txt").unwrap(), b"one");
        assert_eq!(files.real_path("site/latest").unwrap(), "/site/1.0");
        assert_eq!(files.stat("site/1.0.txt").unwrap(), Some(Stat { kind: Kind::File, size: 6 }));
        assert_eq!(files.stat("site/loop").unwrap(), None);
        assert_eq!(files.stat("site/1").unwrap(), None);
        assert!(files.list("site/1.0.txt").is_err());
    }
}
