//! The one error type: a stable code for programs and a message for people.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

/// The result of anything in this crate that can fail.
pub type Result<T> = core::result::Result<T, Error>;

/// What kind of failure an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorCode {
    /// The bytes are not a revfind index at all.
    NotAnIndex,
    /// The index was written by a later release.
    UnsupportedFormat,
    /// The index is cut short or altered.
    Damaged,
    /// The index is split, and one of its part files was not supplied.
    MissingPart,
    /// The pattern is empty or folds to nothing.
    EmptyPattern,
    /// No version has that name or alias.
    UnknownVersion,
    /// The version has no page with that path.
    UnknownPage,
    /// Byte offsets were asked of an index that was not built from one raw file.
    NotRaw,
    /// A stated limit was passed.
    Limit,
    /// An argument or option makes no sense.
    BadArgument,
    /// The files to index cannot be used.
    BadInput,
    /// Reading, writing or running git failed.
    Io,
}

impl ErrorCode {
    /// The code as JavaScript sees it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::NotAnIndex => "NOT_AN_INDEX",
            Self::UnsupportedFormat => "UNSUPPORTED_FORMAT",
            Self::Damaged => "DAMAGED",
            Self::MissingPart => "MISSING_PART",
            Self::EmptyPattern => "EMPTY_PATTERN",
            Self::UnknownVersion => "UNKNOWN_VERSION",
            Self::UnknownPage => "UNKNOWN_PAGE",
            Self::NotRaw => "NOT_RAW",
            Self::Limit => "LIMIT",
            Self::BadArgument => "BAD_ARGUMENT",
            Self::BadInput => "BAD_INPUT",
            Self::Io => "IO",
        }
    }
}

/// A failure. Its message names the cause and, where there is one, the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Failure>);

/// It is boxed so that a `Result` fits a register, and each `?` is a test and a return.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Failure {
    code: ErrorCode,
    message: String,
}

impl Error {
    /// Makes an error.
    #[cold]
    #[inline(never)]
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self(Box::new(Failure { code, message: message.into() }))
    }

    /// The kind of failure.
    pub fn code(&self) -> ErrorCode {
        self.0.code
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file uses something that a later release added.
    #[cold]
    pub(crate) fn too_new(what: &str, number: u32) -> Self {
        let number = decimal(number as usize);
        let words = [
            "the index has a newer format (",
            what,
            " ",
            &number,
            ") than this revfind reads; update revfind",
        ];
        Self::new(ErrorCode::UnsupportedFormat, words.concat())
    }

    /// A file is not as it was written. `what` says how.
    #[cold]
    #[inline(never)]
    pub(crate) fn damaged(what: &str) -> Self {
        let words = ["the index is damaged (", what, "); fetch or build it again"];
        Self::new(ErrorCode::Damaged, words.concat())
    }

    /// Data with a right checksum breaks a rule of the format. `what` says which.
    ///
    /// No accident gets that far, so a search box does not download the words for each rule.
    #[inline(always)]
    pub(crate) fn unsound(what: &'static str) -> Self {
        if cfg!(slim) { Self::unsound_somewhere() } else { Self::damaged(what) }
    }

    #[cold]
    #[inline(never)]
    fn unsound_somewhere() -> Self {
        Self::damaged("it breaks a rule of the format, which `revfind verify` names")
    }
}

/// `number` for a message. `to_string` would link `core::fmt` into the readers.
pub(crate) fn decimal(number: usize) -> String {
    let mut digits = if number < 10 { String::new() } else { decimal(number / 10) };
    digits.push_str(&"0123456789"[number % 10..][..1]);
    digits
}

/// Refuses stored data as [unsound](Error::unsound) unless `holds`.
#[inline(always)]
pub(crate) fn ensure(holds: bool, what: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::unsound(what)) }
}

/// Refuses a file as [damaged](Error::damaged) unless `holds`.
pub(crate) fn intact(holds: bool, what: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::damaged(what)) }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl core::error::Error for Error {}
