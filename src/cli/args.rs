//! The command line's grammar. The doc comments here are its `--help`.

use clap::builder::PossibleValuesParser;
use clap::error::{ContextKind, ErrorKind};
use clap::{ArgGroup, Args, CommandFactory, Parser, Subcommand, ValueEnum};
use serde::Deserialize;

use crate::Engine;

const CLOSING_HELP: &str = "\
Examples:
  revfind build site --inject              index a site, and put a search box on its pages
  revfind build --git . -o docs.revfind    index a git history
  revfind history docs.revfind 'unsafe {'  see where a string came and went
  revfind changes site 1.0 2.0             list the pages that differ
  revfind serve .                          browse a folder or repository

Exit status: 0 found or done, 1 nothing found, 2 error.";

/// Search every version of a set of documents from one small file
#[derive(Parser)]
#[command(name = "revfind", version, after_help = CLOSING_HELP)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,
    /// When to colour results
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub(super) color: Color,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Color {
    Auto,
    Always,
    Never,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Index a site, version folders, a git history or one file
    Build(Build),
    /// Take the search box that `build --inject` added out of a site's pages
    Uninject(Uninject),
    /// Print how often a string occurs
    Count(Count),
    /// Print each occurrence of a string, as grep does
    Locate(Locate),
    /// Find the pages that hold every word, best first
    Search(Search),
    /// Print where a string came, changed in number and went
    History(History),
    /// List the pages that were added, removed, changed or moved between two versions
    Changes(Changes),
    /// Print a page's text
    Show(Show),
    /// Describe an index
    Info(Subject),
    /// Check a whole index against its stored hashes
    Verify(Subject),
    /// Serve the app on loopback, for an index, a folder or a repository
    Serve(Serve),
    /// Write the offline app, or one self-contained page
    Export(Export),
}

#[derive(Args)]
#[command(group(ArgGroup::new("source").args(["folders", "git", "raw"])))]
#[command(group(ArgGroup::new("input").required(true).multiple(true).args(["folders", "git", "raw", "onto"])))]
#[command(override_usage = "revfind build DIR [OPTIONS]
       revfind build NAME=DIR NAME=DIR... [OPTIONS]
       revfind build --git REPO [--tags GLOB] [OPTIONS]
       revfind build --raw FILE [OPTIONS]
       revfind build --onto INDEX [SOURCE] [--drop VERSION] [OPTIONS]")]
pub(super) struct Build {
    /// A site or folder, whose versions are detected; or NAME=DIR for each version, oldest first
    #[arg(value_name = "DIR")]
    pub(super) folders: Vec<String>,
    /// Index each first-parent commit that changes an indexed file. REPO may be a path inside a repository
    #[arg(long, value_name = "REPO", conflicts_with_all = ["no_versions", "follow_symlinks"])]
    pub(super) git: Option<String>,
    /// With --git: index each matching tag instead
    #[arg(long, value_name = "GLOB", num_args = 0..=1, default_missing_value = "*", conflicts_with_all = ["folders", "raw"])]
    pub(super) tags: Vec<String>,
    /// With --git: the branch, tag or commit whose history to index [default: HEAD]
    #[arg(long = "ref", value_name = "REF", conflicts_with_all = ["folders", "raw", "tags"])]
    pub(super) end: Option<String>,
    /// Index the file's bytes as one text
    #[arg(long, value_name = "FILE", conflicts_with_all = READING_FLAGS)]
    pub(super) raw: Option<String>,
    /// Write only the index, as one file
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<String>,
    /// Write the index and the search box here [default: DIR/revfind, or ./revfind]
    #[arg(long, value_name = "OUT", conflicts_with = "output")]
    pub(super) out_dir: Option<String>,
    /// Also put the search box into every page of DIR. `revfind uninject DIR` takes it out
    #[arg(long, conflicts_with_all = ["git", "raw", "output"])]
    pub(super) inject: bool,
    /// Name every file that was skipped
    #[arg(short, long)]
    pub(super) verbose: bool,
    /// Print no progress and no summary
    #[arg(short, long, conflicts_with = "verbose")]
    pub(super) quiet: bool,
    /// Print the summary as JSON
    #[arg(long)]
    pub(super) json: bool,
    #[command(flatten)]
    pub(super) choices: Choices,
}

#[derive(Args)]
pub(super) struct Uninject {
    /// The site
    #[arg(value_name = "DIR")]
    pub(super) site: String,
    /// Follow symbolic links that lead out of DIR
    #[arg(long)]
    pub(super) follow_symlinks: bool,
}

const READING_FLAGS: [&str; 16] = [
    "onto",
    "drop",
    "messages",
    "commit_url",
    "include",
    "exclude",
    "keep",
    "filter",
    "weight",
    "urls",
    "selector",
    "ignore",
    "encoding",
    "format",
    "no_versions",
    "follow_symlinks",
];

/// How to build. `revfind/build` takes the same choices, as JSON.
#[derive(Args, Default, Deserialize, PartialEq)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[command(about = None, long_about = None, next_help_heading = "Indexing")]
pub(crate) struct Choices {
    /// Keep this index's versions, and add the source's after them or in place of those with the same name
    #[arg(long, value_name = "INDEX")]
    pub(super) onto: Option<String>,
    /// Leave out this version (may be repeated)
    #[arg(long, value_name = "VERSION")]
    pub(super) drop: Vec<String>,
    /// Store the first line of each commit's or tag's message. `serve` always does
    #[arg(long)]
    pub(super) messages: bool,
    /// Link each version to its commit, as in https://example.com/repo/commit/{commit}
    #[arg(long, value_name = "TEMPLATE")]
    pub(super) commit_url: Option<String>,
    /// Take only the files that match (may be repeated)
    #[arg(long, value_name = "GLOB")]
    pub(super) include: Vec<String>,
    /// Leave out the files that match (may be repeated)
    #[arg(long, value_name = "GLOB")]
    pub(super) exclude: Vec<String>,
    /// Take the pages that match, though a default rule skips them (may be repeated)
    #[arg(long, value_name = "GLOB")]
    pub(super) keep: Vec<String>,
    /// Give the pages that match a value that searches can filter by (may be repeated)
    #[arg(long, value_name = "KEY:VALUE=GLOB")]
    pub(super) filter: Vec<String>,
    /// Multiply the score of the pages that match (may be repeated)
    #[arg(long, value_name = "N=GLOB")]
    pub(super) weight: Vec<String>,
    /// The element that holds an HTML page's content
    #[arg(long, value_name = "CSS")]
    pub(super) selector: Option<String>,
    /// Elements to leave out of HTML pages (may be repeated)
    #[arg(long, value_name = "CSS")]
    pub(super) ignore: Vec<String>,
    /// What to put before the url of each result
    #[arg(long, value_name = "URL")]
    pub(super) base_url: Option<String>,
    /// Link to a/index.html and b.html as they are, as a/ and b.html, or as a/ and b [default: file]
    #[arg(long, value_name = "FORM", value_parser = ["file", "folder", "bare"])]
    pub(super) urls: Option<String>,
    /// The files' encoding, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    pub(super) encoding: Option<String>,
    /// Take DIR as one version, whatever its folders are called
    #[arg(long)]
    pub(super) no_versions: bool,
    /// Follow symbolic links that lead out of DIR
    #[arg(long)]
    pub(super) follow_symlinks: bool,
    /// Read every file as this, whatever its extension
    #[arg(long = "as", value_name = "FORMAT", value_parser = ["text", "markdown", "html", "fasta"])]
    #[serde(rename = "as")]
    pub(super) format: Option<String>,
    /// The index structure [default: parse, or sparse for text that has no lines]
    #[arg(long, value_parser = PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name())))]
    pub(super) engine: Option<String>,
    /// Use the sparse engine, with this gap between phrases: more is smaller and slower [default: chosen for the text]
    #[arg(long, value_name = "D")]
    pub(super) skip: Option<u32>,
    /// The most text in one part: less takes less memory, and makes a larger index [default: 96 MiB]
    #[arg(long, value_name = "BYTES")]
    pub(super) part_size: Option<usize>,
    /// Write no lazy form beside a large index: fewer files, and a longer wait for readers
    #[arg(long)]
    pub(super) no_lazy: bool,
}

/// The index that a command reads, and the form of its answer.
#[derive(Args)]
pub(super) struct Subject {
    /// An index file, or the folder that it was written to
    pub(super) index: String,
    /// Print JSON
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Args)]
pub(super) struct Pattern {
    /// Any string. If it is spelled like an option of this command, put -- before it
    #[arg(allow_hyphen_values = true)]
    pub(super) pattern: String,
    /// Tell case, accents, quotes and white space apart
    #[arg(long)]
    pub(super) exact: bool,
    /// Read the pattern as a regular expression, in the syntax of Rust's regex, and match it line by line
    #[arg(long)]
    pub(super) regex: bool,
    /// Look in this page only
    #[arg(long, value_name = "PAGE", allow_hyphen_values = true)]
    pub(super) path: Option<String>,
}

#[derive(Args)]
pub(super) struct Count {
    #[command(flatten)]
    pub(super) subject: Subject,
    #[command(flatten)]
    pub(super) pattern: Pattern,
    /// Look in this version [default: every revision, once each]
    #[arg(long, value_name = "VERSION")]
    pub(super) at: Option<String>,
}

#[derive(Args)]
pub(super) struct Locate {
    #[command(flatten)]
    pub(super) what: Count,
    /// Print at most this many [default: all]
    #[arg(long, value_name = "N")]
    pub(super) limit: Option<usize>,
    /// Pass over this many first
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) offset: usize,
}

#[derive(Args)]
pub(super) struct Search {
    #[command(flatten)]
    pub(super) subject: Subject,
    /// Words in any order, and "quoted phrases"
    #[arg(allow_hyphen_values = true)]
    pub(super) query: String,
    #[arg(hide = true)]
    pub(super) more_words: Vec<String>,
    /// Look in this version, or in all [default: the latest]
    #[arg(long, value_name = "VERSION|all")]
    pub(super) at: Option<String>,
    /// Tell case, accents and quotes apart
    #[arg(long)]
    pub(super) exact: bool,
    /// Read it as people type: word forms, questions, and names joined in any way
    #[arg(long)]
    pub(super) loose: bool,
    /// Keep the pages with this value; repeat it for more values or keys
    #[arg(long, value_name = "KEY:VALUE")]
    pub(super) filter: Vec<String>,
    /// Print at most this many pages
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub(super) limit: usize,
    /// Pass over this many first
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) offset: usize,
}

#[derive(Args)]
pub(super) struct History {
    #[command(flatten)]
    pub(super) subject: Subject,
    #[command(flatten)]
    pub(super) pattern: Pattern,
}

#[derive(Args)]
pub(super) struct Changes {
    #[command(flatten)]
    pub(super) subject: Subject,
    /// The version to start from
    pub(super) from: String,
    /// The version to arrive at, which may be the older
    pub(super) to: String,
}

#[derive(Args)]
pub(super) struct Show {
    #[command(flatten)]
    pub(super) subject: Subject,
    /// The page's path inside its version
    #[arg(allow_hyphen_values = true)]
    pub(super) page: String,
    /// Show it as it is in this version [default: the latest]
    #[arg(long, value_name = "VERSION")]
    pub(super) at: Option<String>,
}

#[derive(Args)]
pub(super) struct Serve {
    /// An index is served as it is. A folder or repository is indexed first, in memory
    #[arg(value_name = "INDEX|DIR|REPO", default_value = ".")]
    pub(super) path: String,
    /// The port, or 0 for any [default: 4747, or any if that is taken]
    #[arg(short, long)]
    pub(super) port: Option<u16>,
    /// Index the history, also of a path inside a repository
    #[arg(long)]
    pub(super) git: bool,
    /// Index each matching tag instead of each commit
    #[arg(long, value_name = "GLOB")]
    pub(super) tags: Vec<String>,
    /// Index a repository's working files instead of its history
    #[arg(long, conflicts_with_all = ["git", "tags"])]
    pub(super) no_git: bool,
    #[command(flatten)]
    pub(super) choices: Choices,
}

#[derive(Args)]
pub(super) struct Export {
    /// An index file, or the folder that it was written to
    pub(super) index: String,
    /// A folder for the offline app, or a .html file for one page that works from file://
    #[arg(short, long, value_name = "DIR|FILE.html")]
    pub(super) output: String,
}

impl Arguments {
    /// Parses the words after the program's name.
    ///
    /// A pattern may begin with a dash, so a misspelt flag passes for the pattern, and the real
    /// pattern is left over. A second reading, in which no value has a dash, then names the flag.
    pub(super) fn read(words: &[String]) -> Result<Self, clap::Error> {
        let line = || ["revfind"].into_iter().chain(words.iter().map(String::as_str));
        let strictly = || {
            let strict = |command: clap::Command| {
                command.mut_args(|arg| if arg.is_positional() { arg.allow_hyphen_values(false) } else { arg })
            };
            Self::command().mut_subcommands(strict).try_get_matches_from(line()).err()
        };
        let is_left_over = |error: &clap::Error| {
            error.kind() == ErrorKind::UnknownArgument
                && error.get(ContextKind::InvalidArg).is_some_and(|word| !word.to_string().starts_with('-'))
        };
        Self::try_parse_from(line())
            .map_err(|error| if is_left_over(&error) { strictly().unwrap_or(error) } else { error })
    }
}

impl Choices {
    /// Whether none was made.
    pub(super) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_grammar_is_consistent() {
        super::Arguments::command().debug_assert();
    }
}
