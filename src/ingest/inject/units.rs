//! A page as a row of code units, in which ASCII can be found, added and cut without decoding the rest.
//!
//! Every encoding of the web but UTF-16 spells markup in single ASCII bytes. The second byte of a
//! Shift-JIS, GBK or Big5 character may be a letter or a digit, but is never `<`, `>`, `/`, `=`, a quote
//! or a space. Only ISO-2022-JP uses those, between escapes.

use std::ops::Range;

use memchr::{memchr, memmem};

/// Stands in an outline for a unit that is not ASCII.
const OTHER: char = '?';

const ESCAPE: u8 = 0x1b;

/// How ASCII is spelled: as one byte of a unit whose others are zero.
#[derive(Clone, Copy)]
pub(super) struct Units {
    width: usize,
    /// Which byte.
    low: usize,
}

const BYTES: Units = Units { width: 1, low: 0 };

/// UTF-16 and UTF-32, each in both byte orders.
const WIDE: [Units; 4] = [
    Units { width: 2, low: 0 },
    Units { width: 2, low: 1 },
    Units { width: 4, low: 0 },
    Units { width: 4, low: 3 },
];

impl Units {
    /// The units in which a page has the most tags. That needs no byte-order mark and no `--encoding`.
    pub(super) fn of(bytes: &[u8]) -> Self {
        if memchr(0, bytes).is_none() {
            return BYTES;
        }
        let tags = |units: &Self| {
            let outline = units.outline(bytes);
            outline.split('<').skip(1).filter(|rest| rest.starts_with(char::is_alphabetic)).count()
        };
        WIDE.into_iter().chain([BYTES]).max_by_key(tags).unwrap_or(BYTES)
    }

    /// One ASCII character for each unit, so that an offset in it counts units.
    pub(super) fn outline(self, bytes: &[u8]) -> String {
        let mut is_shifted = false;
        let outlined = |(at, unit): (usize, &[u8])| {
            let code = unit[self.low];
            if code == ESCAPE && self.width == 1 {
                match bytes[at + 1..] {
                    [b'$', b'@' | b'B', ..] | [b'(', b'I', ..] => is_shifted = true,
                    [b'(', b'B' | b'J', ..] => is_shifted = false,
                    _ => {}
                }
            }
            let is_ascii =
                code.is_ascii() && code != 0 && unit.iter().filter(|&&byte| byte != 0).count() == 1;
            if is_ascii && !is_shifted { char::from(code) } else { OTHER }
        };
        bytes.chunks_exact(self.width).enumerate().map(outlined).collect()
    }

    /// Whether the bytes of `ascii` are anywhere in `bytes`. It is far quicker than an outline.
    pub(super) fn contains(self, bytes: &[u8], ascii: &str) -> bool {
        memmem::find(bytes, &self.spell(ascii)).is_some()
    }

    /// `bytes` with each ASCII text added at its offset. The offsets ascend.
    pub(super) fn splice(self, bytes: &[u8], additions: &[(usize, &str)]) -> Vec<u8> {
        self.replace(bytes, additions.iter().map(|&(at, ascii)| (at..at, ascii)))
    }

    /// `bytes` without the units in `cuts`, which ascend.
    pub(super) fn cut(self, bytes: &[u8], cuts: &[Range<usize>]) -> Vec<u8> {
        self.replace(bytes, cuts.iter().map(|cut| (cut.clone(), "")))
    }

    fn replace<'a>(self, bytes: &[u8], edits: impl Iterator<Item = (Range<usize>, &'a str)>) -> Vec<u8> {
        let (mut edited, mut done) = (Vec::with_capacity(bytes.len()), 0);
        for (Range { start, end }, ascii) in edits {
            edited.extend_from_slice(&bytes[done..start * self.width]);
            edited.extend(self.spell(ascii));
            done = end * self.width;
        }
        edited.extend_from_slice(&bytes[done..]);
        edited
    }

    fn spell(self, ascii: &str) -> Vec<u8> {
        let unit = |code| (0..self.width).map(move |at| if at == self.low { code } else { 0 });
        ascii.bytes().flat_map(unit).collect()
    }
}
