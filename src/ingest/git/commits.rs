//! What the versions of a history say of their commits: the first line of a message, and a link.
//!
//! Git is not asked for a message unless it is wanted, and never for an author.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::repository::Repository;
use super::snapshots::{Selection, Snapshot};
use crate::build::Commit;
use crate::limits::NAME_BYTES;
use crate::{Error, ErrorCode, Result};

const PLACEHOLDER: &str = "{commit}";
/// The hexadecimal digits of a SHA-256 commit.
const MOST_DIGITS: usize = 64;

/// What to store.
#[derive(Default)]
pub(crate) struct Wanted {
    messages: bool,
    url_template: Option<String>,
}

impl Wanted {
    pub(crate) fn new(messages: bool, url_template: Option<String>) -> Result<Self> {
        let Some(template) = &url_template else { return Ok(Self { messages, url_template }) };
        let lowercase = template.to_ascii_lowercase();
        // Any other scheme could run a script in the reader's page.
        let fault = if !lowercase.starts_with("https://") && !lowercase.starts_with("http://") {
            "does not start with https:// or http://"
        } else if !template.contains(PLACEHOLDER) {
            "has no {commit}"
        } else if template.contains(|c: char| c.is_whitespace() || c.is_control()) {
            "has white space or a control character"
        } else if template.replace(PLACEHOLDER, &"0".repeat(MOST_DIGITS)).len() > NAME_BYTES {
            "is over the limit of 4,096 bytes"
        } else {
            return Ok(Self { messages, url_template });
        };
        let example = "https://example.com/repo/commit/{commit}";
        Err(Error::new(ErrorCode::BadArgument, format!("the commit URL {fault}; write it as in {example}")))
    }

    pub(crate) fn is_anything(&self) -> bool {
        self.messages || self.url_template.is_some()
    }

    pub(crate) fn with_messages(self) -> Self {
        Self { messages: true, ..self }
    }

    /// One for each of `snapshots`.
    pub(super) fn commits(
        &self,
        repository: &Repository,
        selection: &Selection,
        snapshots: &[Snapshot],
    ) -> Result<Vec<Commit>> {
        let (mut of_commits, mut of_tags) = Default::default();
        if self.messages {
            of_commits = commit_messages(repository, snapshots)?;
            if matches!(selection, Selection::Tags(_)) {
                of_tags = tag_messages(repository)?;
            }
        }
        let commits = snapshots.iter().map(|Snapshot { version, commit, .. }| Commit {
            message: of_tags.get(&version.name).or(of_commits.get(&**commit)).cloned(),
            url: self.url_template.as_ref().map(|template| template.replace(PLACEHOLDER, commit)),
        });
        Ok(commits.collect())
    }
}

/// The first line of a message that has one, cut to the size of a stored string.
fn first_line(message: &str) -> Option<String> {
    let line = message.lines().map(str::trim).find(|line| !line.is_empty())?;
    let mut bytes = 0;
    let fits = |c: &char| {
        bytes += c.len_utf8();
        bytes <= NAME_BYTES
    };
    Some(line.nfc().take_while(fits).collect())
}

/// By the commit's full name. Git's own `%s` would join all the lines of the first paragraph.
fn commit_messages(repository: &Repository, snapshots: &[Snapshot]) -> Result<HashMap<String, String>> {
    let arguments = ["rev-list", "--no-walk", "--encoding=UTF-8", "--format=%B%x00", "--stdin"];
    let answer = repository.ask(&arguments, snapshots.iter().map(|snapshot| &snapshot.commit))?;
    let parse = |record: &str| {
        let (id, message) = record.trim_start().strip_prefix("commit ")?.split_once('\n')?;
        Some((id.into(), first_line(message)?))
    };
    Ok(answer.split('\0').filter_map(parse).collect())
}

/// By the tag's name. Only an annotated tag has a message of its own.
fn tag_messages(repository: &Repository) -> Result<HashMap<String, String>> {
    let format = "--format=%(objecttype) %(refname:strip=2) %(contents:lines=1)";
    let listing = repository.ask(&["for-each-ref", format, "refs/tags/"], [""; 0])?;
    let parse = |line: &str| {
        let (name, message) = line.strip_prefix("tag ")?.split_once(' ')?;
        Some((name.into(), first_line(message)?))
    };
    Ok(listing.lines().filter_map(parse).collect())
}
