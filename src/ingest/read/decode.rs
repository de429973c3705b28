//! From bytes to a string: tells text from binary data, finds the encoding, unifies line ends.
//!
//! The encoding is the first of these that applies: a byte-order mark, valid UTF-8, the user's
//! choice, the file's own declaration, a guess. A guess or a lost byte always leaves a note.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};

use super::format::Format;
use super::tags::tags;
use crate::{Error, ErrorCode, Result};

/// How much of a file is looked at to tell whether it is binary. Git looks at as much.
const SNIFF_BYTES: usize = 8000;

/// How much of a file the guess of its encoding rests on, from its first byte that is not ASCII.
const GUESS_BYTES: usize = 1 << 20;

/// How far into a page its `<meta>` tags are looked for.
pub(super) const HEAD_BYTES: usize = 64 << 10;

const ESCAPE: u8 = 0x1b;

/// A file's text, with `\n` line ends but not yet normalised.
pub(super) struct Decoded<'a> {
    pub(super) text: Cow<'a, str>,
    /// What the user should know about how it was decoded.
    pub(super) note: Option<String>,
}

/// The encoding that a label stands for, also as Python and iconv spell it (`latin-1`, `utf_8`).
fn encoding_for(label: &str) -> Option<&'static Encoding> {
    let label = label.to_ascii_lowercase();
    let windows = match label.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "macroman" | "mac-roman" | "mac_roman" => "macintosh",
        other => other,
    };
    [windows, &label.replace('_', "-"), &label.replace(['_', '-'], "")]
        .into_iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

/// The encoding that the user asked for.
pub(super) fn encoding_named(label: &str) -> Result<&'static Encoding> {
    encoding_for(label).ok_or_else(|| {
        let examples = "utf-8, windows-1252, shift_jis or utf-16le";
        let message = format!("there is no encoding called {label:?}; use a label such as {examples}");
        Error::new(ErrorCode::BadArgument, message)
    })
}

/// Decodes a file. `None` if it is binary.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    format: Format,
    chosen: Option<&'static Encoding>,
) -> Option<Decoded<'a>> {
    let Decoded { text, note } = decode_marked(bytes).or_else(|| decode_unmarked(bytes, format, chosen))?;
    if has_telling_nul(text.as_bytes(), format) {
        return None;
    }
    let text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text };
    Some(Decoded { text, note })
}

fn opening(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SNIFF_BYTES)]
}

/// A zero byte tells that a file is no 8-bit text, unless it is a stray one in what is known to be markup.
fn has_telling_nul(bytes: &[u8], format: Format) -> bool {
    let opening = opening(bytes);
    opening.contains(&0) && (!matches!(format, Format::Html | Format::Markdown) || is_binary(opening))
}

fn decode_marked(bytes: &[u8]) -> Option<Decoded<'_>> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        _ => Encoding::for_bom(bytes).map(|(encoding, mark)| decode_as(&bytes[mark..], encoding)),
    }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<Decoded<'static>> {
    let text: Option<String> =
        bytes.chunks(4).map(|four| char::from_u32(unit(four.try_into().ok()?))).collect();
    Some(Decoded { text: text?.into(), note: None })
}

fn decode_unmarked<'a>(
    bytes: &'a [u8],
    format: Format,
    chosen: Option<&'static Encoding>,
) -> Option<Decoded<'a>> {
    let utf8 = std::str::from_utf8(bytes).ok();
    let has_nul = has_telling_nul(bytes, format);
    if let Some(wide) = chosen.filter(|&encoding| encoding == UTF_16LE || encoding == UTF_16BE)
        && (has_nul || utf8.is_none())
    {
        return Some(decode_as(bytes, wide));
    }
    if has_nul {
        return Some(decode_as(bytes, unmarked_utf16(opening(bytes))?));
    }
    let stated = || chosen.or_else(|| declared(bytes, format));
    if let Some(text) = utf8 {
        // ISO-2022-JP is made of ASCII bytes, so it passes for UTF-8.
        let shifts = text.contains(char::from(ESCAPE)) && text.is_ascii() && text.contains("\x1b$B");
        return Some(match shifts.then(stated) {
            Some(Some(encoding)) => decode_as(bytes, encoding),
            Some(None) => guessed(bytes, ISO_2022_JP),
            None => Decoded { text: text.into(), note: None },
        });
    }
    if is_binary(opening(bytes)) {
        return None;
    }
    Some(match stated() {
        Some(encoding) if chosen.is_some() || encoding != UTF_8 => decode_as(bytes, encoding),
        _ if is_mostly_utf8(bytes) => decode_as(bytes, UTF_8),
        _ => guessed(bytes, guess(bytes)),
    })
}

fn decode_as<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Decoded<'a> {
    let (text, lossy) = encoding.decode_without_bom_handling(bytes);
    let note = lossy.then(|| {
        let line = 1 + text.chars().take_while(|&c| c != '\u{fffd}').filter(|&c| c == '\n').count();
        let name = encoding.name();
        format!("bytes that are not valid {name}, first on line {line}, were replaced by U+FFFD")
    });
    Decoded { text, note }
}

fn guessed<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Decoded<'a> {
    let note = format!("not UTF-8, so read as {}, which is a guess; --encoding sets it", encoding.name());
    Decoded { note: Some(note), ..decode_as(bytes, encoding) }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + GUESS_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

fn is_control(code: u32) -> bool {
    code < 0x20 && !matches!(code, 0x09..=0x0d | 0x1a | 0x1b)
}

/// One byte in ten of compressed data is a control character; text has next to none.
fn is_binary(opening: &[u8]) -> bool {
    let controls = opening.iter().filter(|&&byte| is_control(byte.into())).count();
    opening.starts_with(b"%PDF-") || controls * 50 > opening.len()
}

/// Legacy text seldom holds valid multi-byte UTF-8 by chance, so a majority of it means UTF-8 with
/// a few stray bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good > bad
}

/// Knows UTF-16 without a mark by its spaces, line ends and Latin letters, whose zero bytes all
/// fall on one side.
fn unmarked_utf16(opening: &[u8]) -> Option<&'static Encoding> {
    let fits = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = opening.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        let ascii = units.iter().filter(|&&unit| unit < 0x80).count();
        let swapped = units.iter().filter(|&&unit| unit & 0xff == 0).count();
        // The last unit may be half of a pair that the end of the opening cut.
        let faults = char::decode_utf16(units.iter().copied()).filter(|c| c.is_err()).count();
        ascii >= 2
            && ascii * 10 >= units.len()
            && ascii > 4 * swapped
            && faults <= usize::from(opening.len() == SNIFF_BYTES)
            && !units.iter().any(|&unit| is_control(unit.into()))
    };
    match opening.len() % 2 {
        0 if fits(u16::from_le_bytes) => Some(UTF_16LE),
        0 if fits(u16::from_be_bytes) => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding that a file names: in a `<meta>` tag, an XML declaration, or a `coding:` comment
/// in its first two lines.
fn declared(bytes: &[u8], format: Format) -> Option<&'static Encoding> {
    let in_meta = (format == Format::Html).then(|| meta_charset(bytes)).flatten();
    let label = in_meta.or_else(|| {
        let opening = String::from_utf8_lossy(opening(bytes));
        let comments = opening.lines().take(2).filter(|line| line.starts_with(['#', '<', '/', ';', '%']));
        comments.into_iter().find_map(|line| value_after(line, "coding"))
    })?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    encoding_for(&label).map(Encoding::output_encoding)
}

fn meta_charset(bytes: &[u8]) -> Option<String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]);
    let in_head = tags(&head).take_while(|tag| !tag.is_among(&["/head"]));
    in_head.filter(|tag| tag.is_among(&["meta"])).find_map(|meta| {
        meta.attribute("charset").map(|label| label.trim().into()).or_else(|| {
            let name = meta.attribute("http-equiv").or_else(|| meta.attribute("name"))?;
            let content =
                meta.attribute("content").filter(|_| name.trim().eq_ignore_ascii_case("content-type"));
            value_after(content?, "charset")
        })
    })
}

/// The label in `key=label`, `key: label` or `key="label"`.
fn value_after(text: &str, key: &str) -> Option<String> {
    let text = text.to_ascii_lowercase();
    let value = text.split_once(key)?.1.trim_start().strip_prefix([':', '='])?;
    let mut words = value
        .trim_start_matches([' ', '"', '\''])
        .split(|c: char| !c.is_ascii_alphanumeric() && !matches!(c, '-' | '_'));
    words.next().map(String::from)
}
