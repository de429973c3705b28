//! From a file's bytes to what a reader sees in it.
//!
//! Whatever the format, the text that comes out is in NFC with `\n` line ends, and depends on
//! nothing but the bytes, the file's name and the options.

mod compose;
mod decode;
mod fasta;
mod html;
mod markdown;
mod skip;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::io::Read;
use std::str::FromStr;

use encoding_rs::Encoding;
use flate2::read::MultiGzDecoder;

use crate::build::Document;
use crate::limits::PAGE_BYTES;
use crate::{Error, ErrorCode, Result};

pub(crate) use html::head::{antora_version, declared_version};
pub(crate) use skip::Skip;

/// How a file's text is marked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Markdown,
    Html,
    Fasta,
}

impl Format {
    /// The format that a file's extension stands for.
    pub(crate) fn of(path: &str) -> Self {
        let (stem, last) = split_extension(path);
        let packed = last == "gz";
        match if packed { split_extension(stem).1 } else { last }.as_str() {
            "fa" | "fasta" | "fna" | "faa" | "ffn" | "frn" | "fas" | "fsa" | "mfa" => Self::Fasta,
            _ if packed => Self::Text,
            "html" | "htm" | "xhtml" => Self::Html,
            "md" | "mdx" | "markdown" | "mdown" | "mkd" | "mkdn" => Self::Markdown,
            _ => Self::Text,
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "text" => Ok(Self::Text),
            "markdown" => Ok(Self::Markdown),
            "html" => Ok(Self::Html),
            "fasta" => Ok(Self::Fasta),
            _ => Err(Error::new(
                ErrorCode::BadArgument,
                format!("there is no format called {name:?}; choose text, markdown, html or fasta"),
            )),
        }
    }
}

/// A path without its extension, and the extension in lower case (empty if there is none).
pub(crate) fn split_extension(path: &str) -> (&str, String) {
    match path.rsplit_once('.') {
        Some((stem, extension)) if !extension.contains('/') => (stem, extension.to_ascii_lowercase()),
        _ => (path, String::new()),
    }
}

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
    /// One page. The note is for the user, to be shown after the file's name.
    Page { document: Document, note: Option<String> },
    /// Several pages, with distinct names, in the file's order.
    Records(Vec<(String, Document)>),
    /// Nothing to index.
    Skipped(Skip),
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

    /// Reads one file. `path` gives its extension, and names it in errors.
    pub(crate) fn read(&self, path: &str, bytes: &[u8]) -> Result<Outcome> {
        self.outcome(path, bytes).map_err(|error| naming(path, &error))
    }

    /// Where a file sends its visitors, if it is a redirect stub that says so.
    pub(crate) fn redirect_target(&self, bytes: &[u8]) -> Option<String> {
        self.html.redirect_target(&decode::decode(bytes, Format::Html, None)?.text)
    }

    fn outcome(&self, path: &str, bytes: &[u8]) -> Result<Outcome> {
        let format = self.format.unwrap_or_else(|| Format::of(path));
        let bytes = if format == Format::Fasta { gunzip(bytes, PAGE_BYTES)? } else { Cow::Borrowed(bytes) };
        if bytes.len() > PAGE_BYTES {
            return Err(too_large());
        }
        let Some(decode::Decoded { text, mut note }) = decode::decode(&bytes, format, self.encoding) else {
            return Ok(Outcome::Skipped(Skip::Binary));
        };
        let plain = |text| Document { text: compose::nfc(text).into_owned(), ..Document::default() };
        let document = match format {
            Format::Text => plain(text),
            Format::Markdown => markdown::read(&text, split_extension(path).1 == "mdx", &self.html)?,
            Format::Html => match self.html.read(path, &text)? {
                Ok(document) => document,
                Err(skip) => return Ok(Outcome::Skipped(skip)),
            },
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
        Ok(Outcome::Page { document, note })
    }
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
