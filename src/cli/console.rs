//! Results go to standard output and messages to standard error. Text from an index, a path or an
//! argument is escaped here, on its way out.

use super::args::Color;
use super::escape::{json, visible};
use super::{FAILED, Host, Stream};
use crate::{Error, ErrorCode, Result};

/// Results are sent on once this many bytes have gathered.
const BUFFER_BYTES: usize = 64 << 10;

/// What a piece of a result is. The colours are grep's.
#[derive(Clone, Copy)]
pub(super) enum Style {
    Plain,
    Path,
    Number,
    Version,
    Match,
    Title,
    Faint,
}

/// The standard streams of one run.
pub(super) struct Console<'a> {
    pub(super) host: &'a dyn Host,
    colored: bool,
    buffer: Vec<u8>,
    /// Whether whoever read the results has gone, as `head` does.
    closed: bool,
}

impl<'a> Console<'a> {
    pub(super) fn new(host: &'a dyn Host, color: Color) -> Self {
        let set = |name| host.variable(name).filter(|value| !value.is_empty());
        let colored = match color {
            Color::Always => true,
            Color::Never => false,
            Color::Auto if set("NO_COLOR").is_some() => false,
            Color::Auto => match set("FORCE_COLOR") {
                Some(level) => level != "0",
                None => capable_columns(host, Stream::Out).is_some(),
            },
        };
        Self { host, colored, buffer: Vec::new(), closed: false }
    }

    /// `text`, made safe and then coloured.
    pub(super) fn paint(&self, style: Style, text: &str) -> String {
        let text = visible(text, "\t");
        let code = match style {
            Style::Plain => "",
            Style::Path => "35",
            Style::Number => "32",
            Style::Version => "36",
            Style::Match => "1;31",
            Style::Title => "1",
            Style::Faint => "2",
        };
        if self.colored && !code.is_empty() { format!("\x1b[{code}m{text}\x1b[0m") } else { text.into() }
    }

    /// Adds to the results as it is, so users' text must have been through [`Self::paint`].
    pub(super) fn print(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.buffer.extend_from_slice(bytes.as_ref());
        if self.buffer.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    pub(super) fn print_json(&mut self, value: &impl serde::Serialize) -> Result<()> {
        self.print(json(value) + "\n")
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        let failure = |cause| Error::new(ErrorCode::Io, format!("cannot write to standard output: {cause}"));
        let printed = self.host.print(Stream::Out, &std::mem::take(&mut self.buffer));
        self.closed = !printed.map_err(failure)?;
        if self.closed { Err(failure("it is closed".into())) } else { Ok(()) }
    }

    /// Gives one line of message, after the results so far.
    pub(super) fn tell(&mut self, line: &str) -> Result<()> {
        self.flush().map(|()| self.say(line))
    }

    /// Gives one line of message. If that fails there is nowhere left to say so.
    pub(super) fn say(&self, line: &str) {
        _ = self.host.print(Stream::Err, format!("{}\n", visible(line, "")).as_bytes());
    }

    /// Reports the error that ended a command, and gives the exit status.
    pub(super) fn fail(&mut self, error: &Error) -> u8 {
        if self.closed {
            return 0;
        }
        _ = self.flush();
        self.say(&format!("revfind: {error}"));
        FAILED
    }
}

/// The stream's width, if it is a terminal that takes colours and redrawing.
pub(super) fn capable_columns(host: &dyn Host, stream: Stream) -> Option<usize> {
    host.columns(stream).filter(|_| host.variable("TERM").as_deref() != Some("dumb"))
}
