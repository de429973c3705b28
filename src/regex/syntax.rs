//! Parses an expression, and confines it to one line.

use regex_syntax::ast::{self, Ast, ClassSetItem, ErrorKind};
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

/// Counts the classes whose case takes milliseconds to fold, and refuses too many before any is.
struct WideClasses(usize);

impl WideClasses {
    /// A range of more characters than this is wide.
    const CHARACTERS: u32 = 1000;

    fn count(&mut self, is_wide: bool) -> Result<()> {
        self.0 += usize::from(is_wide);
        limits::within(self.0, limits::REGEX_CLASSES, "Unicode classes in a regular expression")
    }
}

impl ast::Visitor for WideClasses {
    type Output = ();
    type Err = Error;

    fn finish(self) -> Result<()> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        self.count(matches!(ast, Ast::ClassUnicode(_)))
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        self.count(match item {
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => true,
            ClassSetItem::Bracketed(inner) => inner.negated,
            ClassSetItem::Range(range) => {
                u32::from(range.end.c) - u32::from(range.start.c) > Self::CHARACTERS
            }
            _ => false,
        })
    }
}

pub(super) fn parse(pattern: &str, exact: bool) -> Result<Hir> {
    pattern::check(pattern.as_bytes())?;
    limits::within(pattern.len(), limits::REGEX_BYTES, "bytes in a regular expression")?;
    if let Ok(ast) = ast::parse::Parser::new().parse(pattern) {
        ast::visit(&ast, WideClasses(0))?;
    }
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
