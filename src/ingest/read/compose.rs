//! Lays out marked-up text as a browser would: white space collapses, and each block gets a line.
//!
//! The result does not depend on how the source was indented or wrapped, which keeps a page that
//! did not change byte for byte the same from version to version.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::build::{Document, Heading};

/// The text in NFC.
pub(super) fn nfc(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        text
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

/// The text on one line and in NFC. `None` if it is blank.
pub(crate) fn one_line(text: &str) -> Option<String> {
    let words: Vec<&str> = text.split_ascii_whitespace().collect();
    let line = nfc(words.join(" ").into());
    let line = line.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}');
    (!line.is_empty()).then(|| line.into())
}

/// The letters and digits in lower case.
pub(crate) fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// What parts two stretches of text. Where several meet, the greatest stands for them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    #[default]
    None,
    Space,
    /// A line end in the source: a space, but nothing inside Chinese or Japanese text.
    Wrap,
    Cell,
    Line,
}

/// A document being written from start to end.
#[derive(Default)]
pub(super) struct Composer {
    text: String,
    /// Written only when more text follows, so that none dangles.
    gap: Gap,
    headings: Vec<Heading>,
    /// Where the open heading's text starts, once it has some.
    heading_start: Option<usize>,
    in_heading: bool,
    /// The anchor that the text links to so far, which a heading without one inherits.
    anchor: Option<String>,
    /// The anchor of a section that the text returns to, to be marked if any text follows.
    returning: Option<Option<String>>,
}

impl Composer {
    /// Parts what was written from what comes next.
    pub(super) fn gap(&mut self, gap: Gap) {
        self.gap = self.gap.max(if self.in_heading { gap.min(Gap::Wrap) } else { gap });
    }

    /// Adds running text.
    pub(super) fn flow(&mut self, mut text: &str) {
        while !text.is_empty() {
            let (word, rest) = text.split_at(flow_length(text.as_bytes()));
            self.verbatim(word);
            text = rest.trim_ascii_start();
            let space = &rest[..rest.len() - text.len()];
            if !space.is_empty() {
                self.gap(if space.contains('\n') { Gap::Wrap } else { Gap::Space });
            }
        }
    }

    /// Adds text whose white space is kept.
    pub(super) fn verbatim(&mut self, text: &str) {
        let Some(next) = text.chars().next() else { return };
        match (self.text.chars().next_back(), std::mem::take(&mut self.gap)) {
            (None | Some('\n'), _) | (_, Gap::None) => {}
            (Some(last), Gap::Wrap) if is_unspaced(last) && is_unspaced(next) => {}
            (_, Gap::Space | Gap::Wrap) => self.text.push(' '),
            (_, Gap::Cell) => self.text.push('\t'),
            (_, Gap::Line) => self.text.push('\n'),
        }
        if self.in_heading {
            self.heading_start.get_or_insert(self.text.len());
        } else if !text.trim().is_empty()
            && let Some(anchor) = self.returning.take()
        {
            self.anchor.clone_from(&anchor);
            self.headings.push(Heading { range: self.text.len()..self.text.len(), anchor });
        }
        // Only a character reference can have brought a carriage return this far.
        if text.contains('\r') {
            self.text.push_str(&text.replace("\r\n", "\n").replace('\r', "\n"));
        } else {
            self.text.push_str(text);
        }
    }

    /// Starts a heading, which has a line to itself.
    pub(super) fn open_heading(&mut self) {
        self.gap(Gap::Line);
        self.in_heading = true;
    }

    /// Ends the heading and returns its words. A blank one is not recorded.
    pub(super) fn close_heading(&mut self) -> Option<String> {
        self.in_heading = false;
        self.gap(Gap::Line);
        let start = self.heading_start.take()?;
        self.text.truncate(self.text.trim_end().len().max(start));
        let words = one_line(&self.text[start..])?;
        self.headings.push(Heading { range: start..self.text.len(), anchor: None });
        self.returning = None;
        Some(words)
    }

    /// Makes the heading that was just closed link to `anchor`, or else to the top of the page.
    pub(super) fn link_heading(&mut self, anchor: Option<&str>) {
        let Some(heading) = self.headings.last_mut() else { return };
        let before = std::mem::replace(&mut self.anchor, anchor.map(String::from));
        match anchor {
            _ if anchor == before.as_deref() => {}
            Some(anchor) => heading.anchor = Some(anchor.into()),
            None => {
                let start = heading.range.start;
                self.headings.insert(self.headings.len() - 1, Heading { range: start..start, anchor: None });
            }
        }
    }

    /// Gives the text that follows back to the section with this anchor, or to the top of the page.
    pub(super) fn return_to(&mut self, anchor: Option<&str>) {
        self.returning = Some(anchor.map(String::from));
    }

    /// The bytes written so far.
    pub(super) fn written(&self) -> usize {
        self.text.len()
    }

    /// The document, without a title.
    pub(super) fn finish(mut self) -> Document {
        self.text.truncate(self.text.trim_end().len());
        // Headings lie between line ends, across which nothing composes, so the pieces can be
        // normalised one by one.
        let mut text = String::with_capacity(self.text.len());
        let mut done = 0;
        for heading in &mut self.headings {
            for edge in [&mut heading.range.start, &mut heading.range.end] {
                text.push_str(&nfc(self.text[done..*edge].into()));
                done = std::mem::replace(edge, text.len());
            }
        }
        text.push_str(&nfc(self.text[done..].into()));
        Document { text, title: None, headings: self.headings }
    }
}

/// How many bytes can be copied as they are: words with single spaces between them.
fn flow_length(text: &[u8]) -> usize {
    let is_word = |at: usize| text.get(at).is_some_and(|byte| !byte.is_ascii_whitespace());
    let stays = |at: usize| is_word(at) || (at > 0 && text[at] == b' ' && is_word(at + 1));
    (0..text.len()).find(|&at| !stays(at)).unwrap_or(text.len())
}

/// Han, kana and their punctuation, which are written without spaces. Hangul is not.
fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{3001}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{ff01}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}
