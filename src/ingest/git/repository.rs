//! Finding the repository that a path lies in, and running git there.

use crate::ingest::files::{Files, Kind};
use crate::{Error, ErrorCode, Result};

/// A way to run the `git` program.
pub(crate) trait Git {
    /// Runs git without [`super::UNSET_VARIABLES`], feeds it `input` and waits for it. The outer error is
    /// for git not starting at all; the inner one is what it said on standard error as it failed.
    fn git(&self, arguments: &[&str], input: &[u8]) -> Result<std::result::Result<Vec<u8>, String>>;
}

/// An object's name, in hexadecimal: 40 digits, or 64 in a SHA-256 repository.
pub(super) type Oid = std::rc::Rc<str>;

/// A repository, and the part of it that is to be indexed.
pub(super) struct Repository<'a> {
    git: &'a dyn Git,
    /// Where git is run.
    dir: String,
    /// The way from the repository's root to `dir`: empty, or ending in `/`. Pages are named
    /// without it.
    pub(super) prefix: Vec<u8>,
    /// The one file in `dir` to index, if a file was named.
    pub(super) file: Option<String>,
    pub(super) shallow: bool,
}

impl<'a> Repository<'a> {
    /// `path` is a repository, bare or not, or a folder or file in its work tree.
    pub(super) fn open(git: &'a dyn Git, files: &dyn Files, path: &str) -> Result<Self> {
        let missing = || Error::new(ErrorCode::Io, format!("{path} does not exist"));
        let (dir, file) = match files.stat(path)?.ok_or_else(missing)?.kind {
            Kind::Dir => (path, None),
            _ => {
                let (dir, file) = crate::ingest::files::split(path);
                (dir, Some(file.to_owned()))
            }
        };
        let mut repository = Self { git, dir: dir.into(), prefix: Vec::new(), file, shallow: false };
        let answer = repository.run(&["rev-parse", "--is-shallow-repository", "--show-prefix"], b"")?;
        let mut lines = answer.strip_suffix(b"\n").unwrap_or(&answer).splitn(2, |&byte| byte == b'\n');
        repository.shallow = lines.next() == Some(b"true");
        repository.prefix = lines.next().unwrap_or_default().to_vec();
        Ok(repository)
    }

    /// Git's standard output.
    pub(super) fn run(&self, arguments: &[&str], input: &[u8]) -> Result<Vec<u8>> {
        let arguments = [&["-C", &self.dir, "--literal-pathspecs"], arguments].concat();
        self.git.git(&arguments, input)?.map_err(|said| {
            let said = said.trim_start_matches("fatal: ").split_whitespace().collect::<Vec<_>>().join(" ");
            Error::new(ErrorCode::Io, format!("git cannot read {}: {said}", self.dir))
        })
    }

    /// Git's standard output as text, or nothing if it fails, as it does when a search finds nothing.
    pub(super) fn look_up(&self, arguments: &[&str]) -> Result<String> {
        let output = self.git.git(&[&["-C", &self.dir], arguments].concat(), b"")?.unwrap_or_default();
        Ok(String::from_utf8_lossy(&output).into_owned())
    }

    /// Git's standard output as text, with `lines` as its input.
    pub(super) fn ask(
        &self,
        arguments: &[&str],
        lines: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<String> {
        Ok(String::from_utf8_lossy(&self.run(arguments, &joined(lines))?).into_owned())
    }

    /// The commit that each name leads to, through any number of tags.
    pub(super) fn commits(&self, names: &[&str]) -> Result<Vec<Option<Oid>>> {
        let peeled = names.iter().map(|name| format!("{name}^{{commit}}"));
        let answer = self.ask(&["cat-file", "--buffer", "--batch-check=%(objectname)"], peeled)?;
        let commits: Vec<_> = answer.lines().map(|line| (!line.contains(' ')).then(|| line.into())).collect();
        if commits.len() == names.len() { Ok(commits) } else { Err(self.unexpected("cat-file")) }
    }

    /// The error for output that does not have the form that git documents.
    pub(super) fn unexpected(&self, command: &str) -> Error {
        Error::new(ErrorCode::Io, format!("git {command} gave unexpected output for {}", self.dir))
    }
}

/// `lines`, each with its line end.
pub(super) fn joined(lines: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for line in lines {
        bytes.extend_from_slice(line.as_ref().as_bytes());
        bytes.push(b'\n');
    }
    bytes
}

/// Takes the bytes before the next `end` off `rest`, and `end` with them.
pub(super) fn take_until<'b>(rest: &mut &'b [u8], end: u8) -> Option<&'b [u8]> {
    let (taken, after) = rest.split_at(rest.iter().position(|&byte| byte == end)?);
    *rest = &after[1..];
    Some(taken)
}
