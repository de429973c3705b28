//! Writes a flow down as text, and keeps track of the section that each piece of it lies in.
//!
//! A section starts at a heading or an API entry. It ends at the next heading of its level or above,
//! or with the element that holds it. The text then returns to the section around it, so a match
//! always links to the innermost section that holds it, and never to a neighbour.

use std::collections::BTreeSet;

use scraper::ElementRef;

use super::anchor::{self, Slugs};
use super::dom::{attribute, classes, has_class_word, is_note};
use super::flow::{Item, Role, Source, gap_around};
use super::landmarks::Landmarks;
use super::title::{self, Candidate};
use crate::build::Document;
use crate::ingest::read::compose::Composer;
use crate::ingest::read::facts::SectionRef;

/// The level of an API entry: below every real heading.
const ENTRY_LEVEL: u8 = 7;

/// A badge or a label of this size may stand in a section before its heading.
const LABEL_BYTES: usize = 80;

/// How many wrappers may lie between a heading and the element whose id it takes.
const WRAPPERS: usize = 6;

/// An open block.
struct Block<'a> {
    element: ElementRef<'a>,
    role: Role,
    /// The bytes of text, and the number of headings, that came before it.
    text_before: usize,
    headings_before: usize,
    /// The target that stood just before it.
    target: Option<&'a str>,
}

struct Section<'a> {
    /// An API entry's tag and class. The next sibling with both starts another entry, anchored or not.
    form: Option<(&'a str, &'a str)>,
    level: u8,
    /// Its own anchor, or else that of the section around it.
    anchor: Option<String>,
    /// The section that has that anchor.
    section_ref: SectionRef,
    /// How many of the blocks around its heading are still open.
    depth: usize,
    /// Where the text after its heading starts.
    body: usize,
    end: End,
}

/// What ends a section, besides the end of a box that holds it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    /// The next heading of its level or above.
    Heading,
    /// Only the end of the block at this depth, which is the section itself.
    Block(usize),
    /// The end of its list, or the next term once this one has been defined.
    Term { is_defined: bool },
}

#[derive(Default)]
struct Writer<'a> {
    composer: Composer,
    blocks: Vec<Block<'a>>,
    /// The open sections, outermost first.
    sections: Vec<Section<'a>>,
    headings: usize,
    candidates: Vec<Candidate>,
    /// The last target, if no text has come since.
    target: Option<&'a str>,
    /// A browser goes to the first element with an id, so a second one has no anchor.
    used: BTreeSet<&'a str>,
    slugs: Option<Slugs>,
    /// Some text has come that is in no heading.
    has_prose: bool,
    landmarks: Landmarks<'a>,
}

/// The document, without a title, the headings that could be its title, and what stands where.
pub(super) fn write<'a>(
    flow: impl Iterator<Item = Item<'a>>,
    source: Source,
) -> (Document, Vec<Candidate>, Landmarks<'a>) {
    let mut writer = Writer { slugs: (source == Source::Markdown).then(Slugs::default), ..Writer::default() };
    for item in flow {
        match item {
            Item::Open(element, role) => writer.open(element, role),
            Item::Close => writer.close(),
            Item::Text { text, is_code, is_link, .. } => {
                writer.text(text, is_code);
                if !is_link {
                    writer.landmarks.prose(text);
                }
            }
            Item::Gap(gap) => writer.composer.gap(gap),
            Item::Target(id) => {
                writer.target = Some(id);
                writer.landmarks.id(id);
            }
            Item::Link(link) => writer.landmarks.link(link),
            Item::Image(alt) => writer.landmarks.image(alt, writer.section_ref()),
        }
    }
    writer.landmarks.settle(writer.section_ref());
    (writer.composer.finish(), writer.candidates, writer.landmarks)
}

impl<'a> Writer<'a> {
    fn text(&mut self, text: &str, is_code: bool) {
        if is_code {
            self.composer.verbatim(text)
        } else {
            self.composer.flow(text)
        }
        if !text.trim_start().is_empty() {
            self.target = None;
            if self.blocks.last().is_none_or(|block| block.role == Role::Plain) {
                self.has_prose = true;
                self.landmarks.settle(self.section_ref());
            }
        }
    }

    fn section_ref(&self) -> SectionRef {
        self.sections.last()?.section_ref
    }

    fn open(&mut self, element: ElementRef<'a>, role: Role) {
        let depth = self.blocks.len();
        self.landmarks.edge();
        anchor::own(element).into_iter().for_each(|id| self.landmarks.id(id));
        let is_in_list = matches!(element.value().name(), "dt" | "dd");
        let term = || self.sections.iter().rposition(|section| matches!(section.end, End::Term { .. }));
        if let Some(at) = is_in_list.then(term).flatten().filter(|&at| self.sections[at].depth == depth) {
            match (element.value().name(), self.sections[at].end) {
                ("dd", _) => self.sections[at].end = End::Term { is_defined: true },
                // Terms with no definition between them are spellings of one entry.
                ("dt", End::Term { is_defined }) if is_defined || role == Role::Entry => self.end_from(at),
                _ => {}
            }
        }
        let is_like =
            |entry: &Section| entry.depth == depth && entry.form.is_some() && entry.form == form_of(element);
        if role == Role::Plain && !is_in_list && self.sections.last().is_some_and(is_like) {
            self.end_from(self.sections.len() - 1);
        }
        if role == Role::Plain {
            self.composer.gap(gap_around(element))
        } else {
            self.composer.open_heading()
        }
        let (text_before, headings_before) = (self.composer.written(), self.headings);
        self.blocks.push(Block { element, role, text_before, headings_before, target: self.target });
    }

    fn close(&mut self) {
        let Some(block) = self.blocks.pop() else { return };
        self.landmarks.edge();
        let (depth, written) = (self.blocks.len(), self.composer.written());
        if written == block.text_before {
            self.target = anchor::own(block.element).or(self.target);
        }
        if block.role != Role::Plain {
            if let Some(words) = self.composer.close_heading() {
                self.start_section(&block, words);
            }
            return;
        }
        self.composer.gap(gap_around(block.element));
        let first_inside = self.sections.partition_point(|section| section.depth <= depth);
        let ends = |section: &Section| match section.end {
            End::Term { .. } => true,
            // A block that holds only the heading is its wrapper, whatever it is called.
            _ if written == section.body => false,
            End::Block(own) if own == depth => true,
            _ => is_box(block.element),
        };
        if let Some(at) = self.sections[first_inside..].iter().position(ends) {
            self.end_from(first_inside + at);
        }
        for section in self.sections.iter_mut().skip(first_inside) {
            section.depth = depth;
            if section.end == End::Block(depth) {
                section.end = End::Heading;
            }
        }
    }

    /// Ends the section at this index in the stack, and those inside it.
    fn end_from(&mut self, at: usize) {
        // Leaving a page's one unlinked heading changes nothing that a reader would see.
        let is_idle = at == 0 && self.headings == 1 && self.sections[0].anchor.is_none();
        self.sections.truncate(at);
        if !is_idle {
            self.composer.return_to(self.sections.last().and_then(|outer| outer.anchor.as_deref()));
        }
    }

    fn start_section(&mut self, heading: &Block<'a>, words: String) {
        let level = match heading.role {
            Role::Heading(level) => level,
            Role::Title => 0,
            _ => ENTRY_LEVEL,
        };
        let depth = self.blocks.len();
        let is_in_header = self.blocks.last().is_some_and(|block| is_header(block.element));
        let is_ended = |section: &Section| {
            // A heading ends its sibling's section whatever holds them, but an entry may have headings.
            let is_sibling = (section.depth == depth || section.depth + 1 == depth && is_in_header)
                && (section.level < ENTRY_LEVEL || level == ENTRY_LEVEL);
            section.level >= level && (section.end == End::Heading || is_sibling)
        };
        let mut ended = None;
        while let Some(section) = self.sections.pop_if(|section| is_ended(section)) {
            ended = Some(section);
        }
        let opened = self.opened_by(heading);
        let own = match &mut self.slugs {
            Some(slugs) => anchor::own(heading.element).map(String::from).or_else(|| match heading.role {
                Role::Entry => anchor::within(heading.element).or(heading.target).map(String::from),
                _ => slugs.next(&words),
            }),
            None => self.anchor_of(heading, opened).filter(|id| self.used.insert(id)).map(String::from),
        };
        let section = opened.filter(|&at| anchor::own(self.blocks[at].element) == own.as_deref());
        let section_ref = own.as_deref().map(|anchor| self.landmarks.section(anchor, &words));
        let section_ref = section_ref.or(self.section_ref());
        self.landmarks.settle(section_ref);
        let anchor = own.or_else(|| self.sections.last()?.anchor.clone());
        self.composer.link_heading(anchor.as_deref());

        let end = self.end_of(heading, level, section, ended);
        let body = self.composer.written();
        self.sections.push(Section {
            form: form_of(heading.element).filter(|_| level == ENTRY_LEVEL),
            level,
            anchor,
            section_ref,
            depth,
            body,
            end,
        });
        self.headings += 1;
        if level < ENTRY_LEVEL {
            let is_logo = title::leads_home(heading.element);
            self.candidates.push(Candidate { words, level, opens_page: !self.has_prose, is_logo });
        }
    }

    /// What will end the section that `heading` starts. `linked` is the depth of the block whose id it
    /// took, if any, and `ended` is the section that it has just ended.
    fn end_of(&self, heading: &Block, level: u8, linked: Option<usize>, ended: Option<Section>) -> End {
        if heading.element.value().name() == "dt" {
            return End::Term { is_defined: false };
        }
        let depth =
            self.blocks.len() - usize::from(self.blocks.last().is_some_and(|block| is_header(block.element)));
        // The content's own element is no section.
        let holder = depth.checked_sub(1).filter(|&at| at > 0).filter(|&at| {
            let outer = &self.blocks[at];
            // The first heading of a section holds all of it, even a higher heading further in. So does
            // an overload's heading after that one. The higher heading reaches no further than its block.
            let is_first = match heading.role {
                Role::Entry => outer.text_before == heading.text_before && is_box(outer.element),
                _ => outer.headings_before == self.headings && is_section(outer.element),
            };
            is_first
                || ended.is_some_and(|ended| ended.level == level && ended.end == End::Block(at))
                || self.sections.last().is_some_and(|around| around.level >= level && level < ENTRY_LEVEL)
        });
        linked.or(holder).map_or(End::Heading, End::Block)
    }

    /// The depth of the innermost block with an id whose first heading this is.
    fn opened_by(&self, heading: &Block) -> Option<usize> {
        let around = self.blocks.iter().enumerate().rev().take(WRAPPERS);
        let mut opened = around.take_while(|(_, block)| block.headings_before == self.headings);
        let (depth, block) = opened.find(|(_, block)| anchor::own(block.element).is_some())?;
        let lead = heading.text_before - block.text_before;
        let is_opened = match block.element.value().name() {
            // The element that holds the content, or a wrapper at the top of it, stands for the page.
            "section" => lead <= LABEL_BYTES,
            _ if depth == 0 => false,
            _ if is_section(block.element) => lead <= LABEL_BYTES,
            _ => lead == 0 && heading.text_before > 0,
        };
        is_opened.then_some(depth)
    }

    /// The heading's own id or one inside it, else that of the section it opens, else that of an
    /// empty element just before it, else that of any block it opens.
    fn anchor_of(&self, heading: &Block<'a>, opened: Option<usize>) -> Option<&'a str> {
        let opened = opened.map(|depth| self.blocks[depth].element);
        let linked = || {
            let mut targets = heading.element.descendent_elements().filter_map(anchor::link_target);
            let around = self
                .blocks
                .iter()
                .rev()
                .take(WRAPPERS)
                .filter(|block| block.headings_before == self.headings);
            targets.find(|&target| around.clone().any(|block| anchor::own(block.element) == Some(target)))
        };
        anchor::within(heading.element)
            .or_else(linked)
            .or_else(|| opened.filter(|&block| is_section(block)).and_then(anchor::own))
            .or(heading.target)
            .or_else(|| opened.and_then(anchor::own))
    }
}

fn form_of(element: ElementRef<'_>) -> Option<(&str, &str)> {
    Some((element.value().name(), attribute(element, "class")?))
}

/// Whether an element only wraps a heading, with perhaps a badge or a subtitle.
fn is_header(element: ElementRef) -> bool {
    element.value().name() == "header" || has_class_word(element, &["head", "title"])
}

/// Whether an element says that it is a section of the text.
fn is_section(element: ElementRef) -> bool {
    let is_named = |class: &str| {
        matches!(
            class.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches("-level-extent"),
            "sect"
                | "section"
                | "subsection"
                | "subsubsection"
                | "refsect"
                | "refsection"
                | "simplesect"
                | "refsynopsisdiv"
                | "refentry"
                | "chapter"
                | "appendix"
                | "preface"
                | "part"
        )
    };
    matches!(element.value().name(), "section" | "article") || classes(element).any(is_named)
}

/// Whether the headings in an element reach no further than it does. A plain `div` may be a row of
/// a layout or a cell of a notebook, and the section then goes on after it.
fn is_box(element: ElementRef) -> bool {
    const FRAMES: [&str; 2] = ["sidebar", "card"];
    const ENTRIES: [&str; 5] = ["object", "member", "method", "function", "docstring"];
    const PARTS: [&str; 5] = ["notebook", "title", "head", "sig", "name"];
    match element.value().name() {
        "aside" | "blockquote" | "dd" | "details" | "figure" | "li" | "td" => true,
        "div" if attribute(element, "role") == Some("tabpanel") => true,
        "div"
            if is_note(element) || has_class_word(element, &FRAMES) || has_class_word(element, &ENTRIES) =>
        {
            !has_class_word(element, &PARTS) || is_section(element)
        }
        _ => is_section(element),
    }
}
