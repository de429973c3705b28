//! From a file's bytes to what a reader sees in it.
//!
//! Whatever the format, the text that comes out is in NFC with `\n` line ends, and depends on
//! nothing but the bytes, the file's name, the options and the template of the file's version.

mod compose;
mod decode;
mod facts;
mod fasta;
mod format;
mod html;
mod markdown;
mod notebook;
pub(super) mod tags;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::Encoding;
use flate2::read::MultiGzDecoder;

use super::generators::{Claim, any_lists};
use super::skip::Skip;
use crate::build::Document;
use crate::limits::PAGE_BYTES;
use crate::{Error, ErrorCode, Result};

pub(crate) use compose::letters;
pub(crate) use compose::one_line;
pub(crate) use facts::{Crumb, Facts};
pub(crate) use format::{Format, split_extension};
pub(crate) use html::{Shell, Sketch, Taken, Template, may_join_pages, page_name};

/// The most that a Git LFS pointer holds, by its specification.
const POINTER_BYTES: usize = 1024;

/// The user's say in how files are read.
#[derive(Clone, Debug, Default)]
pub(crate) struct ReadOptions {
    /// The format of every file, whatever its extension.
    pub(crate) format: Option<Format>,
    /// The WHATWG label of the encoding of files that are not UTF-8 and have no byte-order mark.
    pub(crate) encoding: Option<String>,
    /// The CSS selector of an HTML page's content.
    pub(crate) selector: Option<String>,
    /// CSS selectors of elements to leave out.
    pub(crate) ignore: Vec<String>,
}

/// What a file turned out to hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// One page. The note is for the user, to be shown after the file's name. An HTML page says what
    /// was taken as its content.
    Page { document: Document, note: Option<String>, taken: Option<Taken> },
    /// Several pages, with distinct names, in the file's order.
    Records(Vec<(String, Document)>),
    /// Nothing to index.
    Skipped(Skip),
}

/// A file, and what its collection adds to its bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct File<'a> {
    /// Its path inside its version.
    pub(crate) path: &'a str,
    /// What messages call it. It ends in the extension that gives its format.
    pub(crate) name: &'a str,
    pub(crate) template: Option<&'a Template>,
    /// It is a page even where a default rule says otherwise.
    pub(crate) is_kept: bool,
}

/// Reads files under one set of options.
pub(crate) struct Reader {
    format: Option<Format>,
    encoding: Option<&'static Encoding>,
    html: html::Rules,
}

impl Reader {
    /// Refuses an unknown encoding or a malformed selector.
    pub(crate) fn new(options: &ReadOptions) -> Result<Self> {
        Ok(Self {
            format: options.format,
            encoding: options.encoding.as_deref().map(decode::encoding_named).transpose()?,
            html: html::Rules::new(options.selector.as_deref(), &options.ignore)?,
        })
    }

    /// Reads one file of a collection.
    pub(crate) fn read(&self, file: File, bytes: &[u8]) -> Result<Outcome> {
        Ok(self.read_with_facts(file, bytes)?.0)
    }

    /// Also gives what the file says besides its text.
    pub(crate) fn read_with_facts(&self, file: File, bytes: &[u8]) -> Result<(Outcome, Facts)> {
        let mut facts = Facts::default();
        let outcome = self.outcome(file, bytes, &mut facts).map_err(|error| naming(file.name, &error))?;
        match outcome {
            Outcome::Page { .. } => {}
            Outcome::Skipped(Skip::Navigation) => facts = Facts { terms: facts.terms, ..Facts::default() },
            _ => facts = Facts::default(),
        }
        Ok((outcome, facts))
    }

    /// Reads a file with no other to compare it with.
    pub(crate) fn read_alone(&self, path: &str, bytes: &[u8]) -> Result<Outcome> {
        self.read(File { path, name: path, ..File::default() }, bytes)
    }

    /// Whether a file with this name is read by its version's template.
    pub(crate) fn has_template(&self, name: &str) -> bool {
        self.format_of(name) == Format::Html
    }

    /// What such a file adds to that template. One that cannot be read is refused later, in its turn.
    pub(crate) fn sketch(&self, path: &str, name: &str, bytes: &[u8]) -> Option<Sketch> {
        let text =
            decode::decode(bytes, Format::Html, self.encoding).filter(|_| bytes.len() <= PAGE_BYTES)?.text;
        self.html.sketch(
            path,
            name,
            markdown::read_html(&text).as_ref().map_or(&*text, |source| &source.html),
        )
    }

    fn format_of(&self, name: &str) -> Format {
        self.format.unwrap_or_else(|| Format::of(name))
    }

    /// Where a file sends its visitors, if it is a redirect stub that says so.
    pub(crate) fn redirect_target(&self, bytes: &[u8]) -> Option<String> {
        self.html.redirect_target(&decode::decode(bytes, Format::Html, None)?.text)
    }

    /// What a page is like around its text. `None` if the file is binary.
    pub(crate) fn shell(&self, name: &str, bytes: &[u8]) -> Result<Option<Shell>> {
        let page = decode::decode(bytes, Format::Html, self.encoding);
        page.map(|page| self.html.shell(name, &page.text)).transpose()
    }

    fn outcome(&self, file: File, bytes: &[u8], facts: &mut Facts) -> Result<Outcome> {
        let format = self.format_of(file.name);
        if let Some(skip) =
            file.template.filter(|_| !file.is_kept).and_then(|template| template.generated_at(file.path))
        {
            if skip == Skip::Navigation && html::is_called_index(file.path) && bytes.len() <= PAGE_BYTES {
                let decoded = decode::decode(bytes, format, self.encoding);
                facts.terms = decoded.map(|page| self.html.terms(file.name, &page.text)).unwrap_or_default();
            }
            return Ok(Outcome::Skipped(skip));
        }
        let bytes = if format == Format::Fasta { gunzip(bytes, PAGE_BYTES)? } else { Cow::Borrowed(bytes) };
        if bytes.len() > PAGE_BYTES {
            return Err(too_large());
        }
        let Some(decode::Decoded { text, mut note }) = decode::decode(&bytes, format, self.encoding) else {
            return Ok(Outcome::Skipped(Skip::Binary));
        };
        if is_lfs_pointer(&text) && !file.is_kept {
            return Ok(Outcome::Skipped(Skip::LfsPointer));
        }
        let plain = |text| Document { text: compose::nfc(text).into_owned(), ..Document::default() };
        let (mut skip, mut taken) = (None, None);
        let document = match format {
            Format::Text => {
                // reStructuredText has a list of fields for front matter.
                let mut fields = text.trim_start().lines().take_while(|line| line.starts_with(':'));
                let is_unlisted = split_extension(file.name).1 == "rst"
                    && fields.any(|field| any_lists(|profile| profile.unlisted, field.trim_end()));
                skip = is_unlisted.then_some(Skip::Unlisted);
                plain(text)
            }
            Format::Markdown => {
                let source = markdown::read(&text, split_extension(file.name).1 == "mdx");
                skip = source.is_unlisted.then_some(Skip::Unlisted);
                let document = self.html.read_rendered(&source.html, source.title.as_deref(), facts)?;
                source.about.add_to(facts);
                document
            }
            Format::Notebook => match notebook::render(&text) {
                Some(html) => self.html.read_rendered(&html, None, facts)?,
                None => {
                    note.get_or_insert_with(|| "read as plain text, since it is not a valid notebook".into());
                    plain(text)
                }
            },
            Format::Html => {
                let source = markdown::read_html(&text);
                let (html, title) =
                    source.as_ref().map_or((&*text, None), |source| (&source.html, source.title.clone()));
                let alone = Template::default();
                let page =
                    self.html.read(file.path, file.name, html, title, file.template.unwrap_or(&alone))?;
                *facts = page.facts;
                source.iter().for_each(|source| source.about.add_to(facts));
                skip = source.filter(|source| source.is_unlisted).map(|_| Skip::Unlisted).or(page.skip);
                taken = Some(page.taken);
                page.document
            }
            Format::Fasta => match (fasta::read(&text)?, self.format) {
                // Records carry no note, and a guess must not pass in silence.
                (Some(_), _) if note.is_some() => {
                    let message = "it is not UTF-8, and --encoding does not name its encoding";
                    return Err(Error::new(ErrorCode::BadInput, message));
                }
                (Some(records), _) => return Ok(Outcome::Records(records)),
                (None, Some(_)) => return Ok(Outcome::Skipped(Skip::NotFasta)),
                // `README.fa` is in Persian.
                (None, None) => {
                    note.get_or_insert_with(|| "read as plain text, since it has no FASTA header".into());
                    plain(text)
                }
            },
        };
        let is_empty = document.text.is_empty() && document.title.is_none();
        Ok(match skip {
            Some(skip) if !file.is_kept || is_empty || matches!(skip, Skip::OwnOutput | Skip::NoMatch) => {
                Outcome::Skipped(skip)
            }
            _ => Outcome::Page { document, note, taken },
        })
    }
}

fn is_lfs_pointer(text: &str) -> bool {
    let has = |key: &str| text.lines().any(|line| line.starts_with(key));
    text.len() < POINTER_BYTES && text.starts_with("version https://") && has("oid sha256:") && has("size ")
}

/// What a page says of its version.
pub(crate) fn claim(bytes: &[u8]) -> Option<Claim> {
    html::claim(&decode::decode(bytes, Format::Html, None)?.text)
}

/// What a page's `head` says of its version, which is far quicker to find.
pub(crate) fn claim_in_head(bytes: &[u8]) -> Option<Claim> {
    let text = decode::decode(&bytes[..bytes.len().min(decode::HEAD_BYTES)], Format::Html, None)?.text;
    html::claim(
        text.split_once("</head>").or_else(|| text.split_once("<body")).map_or(&text, |(head, _)| head),
    )
}

/// The text of a small settings file, such as `versions.json`. `None` if it is binary.
pub(crate) fn plain_text(bytes: &[u8]) -> Option<Cow<'_, str>> {
    Some(decode::decode(bytes, Format::Text, None)?.text)
}

/// Refuses a file that is too large, so that it need not be loaded to find that out.
pub(crate) fn check_size(path: &str, size: u64) -> Result<()> {
    if size > PAGE_BYTES as u64 { Err(naming(path, &too_large())) } else { Ok(()) }
}

fn too_large() -> Error {
    Error::new(ErrorCode::Limit, format!("it holds more than the limit of {} MiB", PAGE_BYTES >> 20))
}

fn naming(path: &str, error: &Error) -> Error {
    Error::new(error.code(), format!("cannot index {path}: {error}; mend it or leave it out with --exclude"))
}

/// Unpacks gzip data, stopping as soon as it passes `limit` bytes. Other data is returned as it is.
fn gunzip(bytes: &[u8], limit: usize) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(Cow::Borrowed(bytes));
    }
    let damaged = |cause| Error::new(ErrorCode::BadInput, format!("its gzip data is damaged ({cause})"));
    let mut packed = MultiGzDecoder::new(bytes).take(limit as u64);
    let mut unpacked = Vec::new();
    packed.read_to_end(&mut unpacked).map_err(damaged)?;
    match packed.into_inner().read(&mut [0]).map_err(damaged)? {
        0 => Ok(Cow::Owned(unpacked)),
        _ => Err(too_large()),
    }
}
