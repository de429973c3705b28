//! All that the commands need from the machine they run on.

use crate::ingest::files::Files;
use crate::ingest::git::Git;

/// A value, or the system's words for why there is none. The caller adds what it was doing.
pub(crate) type Outcome<T> = std::result::Result<T, String>;

/// A standard stream, by its descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stream {
    Out = 1,
    Err = 2,
}

/// The operating system, or Node. Every call is synchronous.
pub(crate) trait Host: Files + Git {
    /// Writes all of `bytes`. False if nobody reads the stream any more.
    fn print(&self, stream: Stream, bytes: &[u8]) -> Outcome<bool>;

    /// The stream's width, if it is a terminal.
    fn columns(&self, stream: Stream) -> Option<usize>;

    /// An environment variable.
    fn variable(&self, name: &str) -> Option<String>;

    /// Seconds since the host started.
    fn seconds(&self) -> f64;

    /// `path` with `/` for whatever else parts names on this system.
    fn slashed(&self, path: &str) -> String;

    /// A number for naming temporary files, which another call or process is unlikely to get.
    fn random(&self) -> u32;

    /// Appends `bytes` to a file, which is made if it is not there.
    fn append(&self, path: &str, bytes: &[u8]) -> Outcome<()>;

    /// Waits until a file, or a folder's list of names, is on the disk.
    fn sync(&self, path: &str) -> Outcome<()>;

    /// Gives the file `to` the permissions of `from`, and its owner where the system allows that.
    fn copy_access(&self, from: &str, to: &str) -> Outcome<()>;

    /// Puts `from` in the place of `to`, in one step.
    fn rename(&self, from: &str, to: &str) -> Outcome<()>;

    /// Makes a folder inside one that exists.
    fn make_dir(&self, path: &str) -> Outcome<()>;

    /// Removes a file or an empty folder.
    fn remove(&self, path: &str) -> Outcome<()>;

    /// A file of the npm package, by its path in `pkg/`.
    fn packaged(&self, path: &str) -> Outcome<Vec<u8>>;

    /// The names of the files in `pkg/app/`.
    fn app_files(&self) -> Outcome<Vec<String>>;
}
