//! The formats that files are read as.

use std::str::FromStr;

use crate::{Error, ErrorCode, Result};

/// How a file's text is marked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Markdown,
    Html,
    Notebook,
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
            "ipynb" => Self::Notebook,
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
