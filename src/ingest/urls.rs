//! The form in which results link to pages.

use std::str::FromStr;

use super::plan::Content;
use crate::{Error, ErrorCode, Result};

/// How `a/index.html` and `b.html` are linked to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Urls {
    /// As they are.
    #[default]
    File,
    /// As `a/` and `b.html`.
    Folder,
    /// As `a/` and `b`.
    Bare,
}

impl FromStr for Urls {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "file" => Ok(Self::File),
            "folder" => Ok(Self::Folder),
            "bare" => Ok(Self::Bare),
            _ => Err(Error::new(
                ErrorCode::BadArgument,
                format!("there is no form of urls called {name:?}; choose file, folder or bare"),
            )),
        }
    }
}

impl Urls {
    /// Puts each location of `content` in this form. One that is left out is the page's path.
    pub(super) fn apply(self, content: &mut Content) {
        for placement in &mut content.placements {
            let location = placement.location.as_deref().unwrap_or(&content.path);
            if let Some(short) = self.shorten(location) {
                placement.location = Some(short.into());
            }
        }
    }

    fn shorten(self, location: &str) -> Option<&str> {
        let name = location.rsplit('/').next()?;
        match (self, name) {
            (Self::File, _) => None,
            (_, "index.html" | "index.htm") => location.strip_suffix(name),
            // Without their extension, these would name a folder.
            (Self::Folder, _) | (_, ".html" | "..html" | "...html") => None,
            (Self::Bare, _) => location.strip_suffix(".html"),
        }
    }
}
