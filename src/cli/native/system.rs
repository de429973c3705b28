//! [`Host`] over the standard library.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;
use crate::cli::{Host, Outcome, Stream};
use crate::ingest::files::{Entry, Files, Kind, Stat, unreadable};
use crate::ingest::git::{Git, UNSET_VARIABLES, not_started};

pub(super) struct System {
    package: &'static [(&'static str, &'static [u8])],
    started: Instant,
}

impl System {
    pub(super) fn new(package: &'static [(&'static str, &'static [u8])]) -> Self {
        Self { package, started: Instant::now() }
    }
}

/// The system's words for a failure, without its number.
pub(super) fn cause(error: io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}

fn kind(file_type: fs::FileType) -> Kind {
    match file_type {
        _ if file_type.is_file() => Kind::File,
        _ if file_type.is_dir() => Kind::Dir,
        _ if file_type.is_symlink() => Kind::Symlink,
        _ => Kind::Other,
    }
}

impl Files for System {
    fn list(&self, dir: &str) -> Result<Vec<Entry>> {
        let entry = |entry: fs::DirEntry| {
            Ok(match entry.file_name().into_string() {
                Ok(name) => Entry { name, kind: kind(entry.file_type()?) },
                Err(name) => Entry { name: name.to_string_lossy().into(), kind: Kind::BadName },
            })
        };
        let listed = fs::read_dir(dir).and_then(|listing| listing.map(|next| entry(next?)).collect());
        let mut entries: Vec<Entry> = listed.map_err(|error| unreadable(dir, cause(error)))?;
        entries.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(entries)
    }

    fn stat(&self, path: &str) -> Result<Option<Stat>> {
        match fs::metadata(path) {
            Ok(found) => Ok(Some(Stat { kind: kind(found.file_type()), size: found.len() })),
            Err(error) if error.kind() == ErrorKind::PermissionDenied => Err(unreadable(path, cause(error))),
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
            // A loop of links has no error kind of its own yet.
            Err(_) if fs::symlink_metadata(path).is_ok_and(|found| found.is_symlink()) => Ok(None),
            Err(error) => Err(unreadable(path, cause(error))),
        }
    }

    fn read(&self, path: &str) -> Result<Vec<u8>> {
        fs::read(path).map_err(|error| unreadable(path, cause(error)))
    }

    fn real_path(&self, path: &str) -> Result<String> {
        let real = dunce::canonicalize(path).map_err(|error| unreadable(path, cause(error)))?;
        let real = real.to_str().ok_or_else(|| unreadable(path, "it leads to a name that is not UTF-8"))?;
        Ok(self.slashed(real))
    }
}

impl Git for System {
    fn git(&self, arguments: &[&str], input: &[u8]) -> Result<Outcome<Vec<u8>>> {
        let mut command = Command::new("git");
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        UNSET_VARIABLES.iter().for_each(|name| _ = command.env_remove(name));
        let mut child = command.spawn().map_err(|error| not_started(cause(error)))?;
        let pipe = child.stdin.take();
        // Git answers while it is still being asked, so one thread doing both would block. If git
        // stops reading, its exit status tells why.
        let ended = std::thread::scope(|scope| {
            scope.spawn(|| pipe.map(|mut pipe| pipe.write_all(input)));
            child.wait_with_output()
        });
        Ok(ended.map_err(cause).and_then(|output| match output.status.success() {
            true => Ok(output.stdout),
            false if output.stderr.is_empty() => Err(output.status.to_string()),
            false => Err(String::from_utf8_lossy(&output.stderr).into()),
        }))
    }
}

impl Host for System {
    fn print(&self, stream: Stream, bytes: &[u8]) -> Outcome<bool> {
        let written = match stream {
            Stream::Out => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Stream::Err => io::stderr().write_all(bytes),
        };
        match written {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
            written => written.map(|()| true).map_err(cause),
        }
    }

    fn columns(&self, stream: Stream) -> Option<usize> {
        let (is_terminal, size) = match stream {
            Stream::Out => (io::stdout().is_terminal(), terminal_size::terminal_size_of(io::stdout())),
            Stream::Err => (io::stderr().is_terminal(), terminal_size::terminal_size_of(io::stderr())),
        };
        is_terminal.then(|| size.map_or(80, |(width, _)| width.0.into()))
    }

    fn variable(&self, name: &str) -> Option<String> {
        std::env::var(name).ok()
    }

    fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn slashed(&self, path: &str) -> String {
        path.replace(std::path::MAIN_SEPARATOR, "/")
    }

    fn random(&self) -> u32 {
        RandomState::new().hash_one(std::process::id()) as u32
    }

    fn append(&self, path: &str, bytes: &[u8]) -> Outcome<()> {
        File::options()
            .create(true)
            .append(true)
            .open(path)
            .and_then(|mut file| file.write_all(bytes))
            .map_err(cause)
    }

    fn sync(&self, path: &str) -> Outcome<()> {
        // Windows syncs only what is open for writing.
        File::options()
            .read(true)
            .write(cfg!(windows))
            .open(path)
            .and_then(|file| file.sync_all())
            .map_err(cause)
    }

    fn copy_access(&self, from: &str, to: &str) -> Outcome<()> {
        let model = fs::metadata(from).map_err(cause)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, chown};
            // Only root may give a file away, but others may choose among their groups.
            _ = chown(to, None, Some(model.gid())).and_then(|()| chown(to, Some(model.uid()), None));
        }
        fs::set_permissions(to, model.permissions()).map_err(cause)
    }

    fn rename(&self, from: &str, to: &str) -> Outcome<()> {
        fs::rename(from, to).map_err(cause)
    }

    fn make_dir(&self, path: &str) -> Outcome<()> {
        fs::create_dir(path).map_err(cause)
    }

    fn remove(&self, path: &str) -> Outcome<()> {
        fs::remove_file(path).or_else(|_| fs::remove_dir(path)).map_err(cause)
    }

    fn packaged(&self, path: &str) -> Outcome<Vec<u8>> {
        let found = self.package.iter().find(|(name, _)| *name == path);
        let missing = "it was not there at compile time; run `npm run pkg`, then compile again";
        found.map(|(_, bytes)| bytes.to_vec()).ok_or_else(|| missing.into())
    }

    fn app_files(&self) -> Outcome<Vec<String>> {
        Ok(self.package.iter().filter_map(|(path, _)| Some(path.strip_prefix("app/")?.into())).collect())
    }
}
