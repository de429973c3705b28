//! `serve`: works out what its path is, and indexes it if it is not an index yet.

use super::build::describe;
use crate::cli::args::Serve;
use crate::cli::console::Console;
use crate::cli::progress::Bar;
use crate::cli::stored::{self, HEAD, Stored};
use crate::cli::{Host, Server};
use crate::ingest::files::{Kind, join};
use crate::ingest::git::{self, Selection};
use crate::ingest::{self, Source};
use crate::{Error, ErrorCode, Result};

pub(in crate::cli) fn serve(console: &mut Console, serve: Serve) -> Result<Server> {
    let Serve { path, port, git, tags, no_git, choices } = serve;
    let host = console.host;
    let path = host.slashed(&path);
    let wants_history = git || !tags.is_empty();
    let wants_build = wants_history || no_git || !choices.is_empty();
    let is_folder = host.stat(&path)?.is_some_and(|stat| stat.kind == Kind::Dir);
    let is_index = if is_folder { !wants_build && has(host, &path, HEAD)? } else { !wants_history };
    if is_index {
        let head = stored::find(host, &path)?;
        if wants_build {
            let message = format!("{path} is not a folder, so there is nothing to index with those options");
            return Err(Error::new(ErrorCode::BadArgument, message));
        }
        return Server::new(host, Stored::read(host, &head)?, Some(head), port);
    }

    let source = match wants_history || (!no_git && has_history(console, &path)?) {
        true => Source::Git { git: host, path, selection: Selection::new(tags, None) },
        false => Source::Folder(path),
    };
    let mut settings = choices.settings(host)?;
    // Nothing is published, so the messages can do no harm.
    if matches!(source, Source::Git { .. }) {
        settings.commits = settings.commits.with_messages();
    }
    let mut index = Stored::default();
    let bar = Bar::new(host, false);
    let progress = &|stage, done, total| bar.show(stage, done, total);
    let built = ingest::build(host, source, settings, &mut index.head, progress)?;
    drop(bar);
    describe(console, &built, false, None);
    Server::new(host, index, None, port)
}

fn has(host: &dyn Host, dir: &str, name: &str) -> Result<bool> {
    Ok(host.stat(&join(dir, name))?.is_some())
}

/// Whether `dir` is the top of a repository whose history can be read. If it only looks like one,
/// says why its files are taken instead.
fn has_history(console: &Console, dir: &str) -> Result<bool> {
    let host = console.host;
    let is_bare = has(host, dir, "HEAD")? && has(host, dir, "objects")? && has(host, dir, "refs")?;
    if !is_bare && !has(host, dir, ".git")? {
        return Ok(false);
    }
    let checked = git::check(host, host, dir);
    if let Err(error) = &checked {
        console.say(&format!("Taking the working files, because {error}"));
    }
    Ok(checked.is_ok())
}
