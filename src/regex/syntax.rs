//! Parses an expression, and confines it to one line.

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition,
};
use regex_syntax::{Error as Fault, ParserBuilder};

use crate::error::{Error, ErrorCode, Result};
use crate::limits;
use crate::query::pattern;

/// Which letters a word boundary knows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Words {
    Ascii,
    Unicode,
}

pub(super) fn parse(pattern: &str, exact: bool) -> Result<Hir> {
    pattern::check(pattern.as_bytes())?;
    limits::within(pattern.len(), limits::REGEX_BYTES, "bytes in a regular expression")?;
    ParserBuilder::new().case_insensitive(!exact).build().parse(pattern).map_err(|fault| {
        let (why, at, code) = match &fault {
            Fault::Parse(fault) if matches!(fault.kind(), ErrorKind::NestLimitExceeded(_)) => {
                (fault.kind().to_string(), fault.span().start.offset, ErrorCode::Limit)
            }
            Fault::Parse(fault) => {
                (fault.kind().to_string(), fault.span().start.offset, ErrorCode::BadArgument)
            }
            Fault::Translate(fault) => {
                (fault.kind().to_string(), fault.span().start.offset, ErrorCode::BadArgument)
            }
            other => (other.to_string(), 0, ErrorCode::BadArgument),
        };
        let character = pattern[..at].chars().count() + 1;
        Error::new(code, format!("the regular expression cannot be read at character {character}: {why}"))
    })
}

/// An expression that matches in a text of many lines just what `hir` matches in each of them alone.
///
/// It takes no line feed, its anchors hold at every line's ends, and its groups capture nothing.
pub(super) fn confined(hir: &Hir, words: Words) -> Hir {
    let all = |subs: &[Hir]| subs.iter().map(|sub| confined(sub, words)).collect();
    match hir.kind() {
        HirKind::Literal(literal) if literal.0.contains(&b'\n') => Hir::fail(),
        HirKind::Empty | HirKind::Literal(_) => hir.clone(),
        HirKind::Class(class) => Hir::class(without_line_feed(class.clone())),
        HirKind::Look(look) => Hir::look(confined_look(*look, words)),
        HirKind::Repetition(repetition) => {
            Hir::repetition(Repetition { sub: Box::new(confined(&repetition.sub, words)), ..*repetition })
        }
        HirKind::Capture(capture) => confined(&capture.sub, words),
        HirKind::Concat(subs) => Hir::concat(all(subs)),
        HirKind::Alternation(subs) => Hir::alternation(all(subs)),
    }
}

fn without_line_feed(mut class: Class) -> Class {
    match &mut class {
        Class::Unicode(set) => set.difference(&ClassUnicode::new([ClassUnicodeRange::new('\n', '\n')])),
        Class::Bytes(set) => set.difference(&ClassBytes::new([ClassBytesRange::new(b'\n', b'\n')])),
    }
    class
}

fn confined_look(look: Look, words: Words) -> Look {
    match look {
        Look::Start => Look::StartLF,
        Look::End => Look::EndLF,
        _ if words == Words::Unicode => look,
        Look::WordUnicode => Look::WordAscii,
        Look::WordUnicodeNegate => Look::WordAsciiNegate,
        Look::WordStartUnicode => Look::WordStartAscii,
        Look::WordEndUnicode => Look::WordEndAscii,
        Look::WordStartHalfUnicode => Look::WordStartHalfAscii,
        Look::WordEndHalfUnicode => Look::WordEndHalfAscii,
        _ => look,
    }
}
