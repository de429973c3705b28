//! A page as a tree of blocks, each with a hash and a measure of its words but not the words themselves.
//!
//! This is what is kept of a page to compare it with others.

use std::ops::Range;

use scraper::ElementRef;
use xxhash_rust::xxh3::xxh3_64;

use super::dom::{attribute, classes, is_note};
use super::flow::{Item, Role};

/// Templates nest less deeply than this. What lies deeper counts with the block around it.
const DEPTH: usize = 16;

/// What a block is, by its tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// It lays out other blocks, as a `div` does.
    Container,
    /// A cell, which may be a column of the layout or a datum.
    Cell,
    /// A row of a table.
    Row,
    /// An `hr`.
    Rule,
    /// A paragraph, a list, or the words between two blocks.
    Prose,
    Heading(u8),
    /// Code or definitions, which only an author writes.
    Listing,
}

/// A hash of some words, whatever their markup and punctuation, and how many letters and digits they have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Words {
    pub(super) hash: u64,
    pub(super) letters: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Block {
    /// An earlier block. `None` for the elements of the content themselves.
    pub(super) parent: Option<usize>,
    /// The index after the last block inside it.
    pub(super) end: usize,
    /// Its part of the flow.
    pub(super) items: Range<usize>,
    pub(super) shape: Shape,
    /// Hashes of its tag, its id and its first class, or 0.
    pub(super) tag: u64,
    pub(super) id: u64,
    pub(super) class: u64,
    pub(super) all: Words,
    /// Its words outside links and headings.
    pub(super) plain: Words,
    /// The letters in links, outside headings.
    pub(super) linked: usize,
    pub(super) links: usize,
    pub(super) has_listing: bool,
    /// It is, or lies in, a note.
    pub(super) in_note: bool,
    pub(super) has_note: bool,
    /// How many of its links lead to another host, or to a download.
    outward_links: usize,
    /// It has a date or a copyright sign, as a footer does.
    pub(super) is_stamped: bool,
}

fn is_dated(text: &str) -> bool {
    let is_date = |ten: &[u8]| {
        ten.iter()
            .zip(b"0000-00-00")
            .all(|(&byte, &form)| byte == form || (form == b'0' && byte.is_ascii_digit()))
    };
    text.len() < 80 && text.as_bytes().windows(10).any(is_date)
}

/// The hash is a polynomial in this, so it does not depend on where blocks part the words. A menu then
/// reads the same whichever of its items is set apart as the current one.
const BASE: u64 = 0x9e37_79b9_7f4a_7c15;

impl Words {
    /// A date counts as any other, so that "Last changed on …" reads the same on every page.
    fn add(&mut self, text: &str, is_dated: bool) {
        for letter in text.chars().filter(|&c| c.is_alphanumeric() && !(is_dated && c.is_ascii_digit())) {
            self.hash = self.hash.wrapping_mul(BASE).wrapping_add(letter.into());
            self.letters += 1;
        }
    }

    fn join(&mut self, other: Self) {
        self.hash = self.hash.wrapping_mul(BASE.wrapping_pow(other.letters as u32)).wrapping_add(other.hash);
        self.letters += other.letters;
    }
}

/// A hash of two hashes, in order.
pub(super) fn mix(first: u64, second: u64) -> u64 {
    xxh3_64([first.to_le_bytes(), second.to_le_bytes()].as_flattened())
}

impl Block {
    fn new(parent: Option<usize>, start: usize, shape: Shape, element: Option<ElementRef>) -> Self {
        let hash = |name: Option<&str>| name.map_or(0, |name| xxh3_64(name.as_bytes()));
        let is_note = element.is_some_and(is_note);
        Self {
            parent,
            end: 0,
            items: start..start,
            shape,
            tag: hash(element.map(|element| element.value().name())),
            id: hash(element.and_then(|element| attribute(element, "id"))),
            class: hash(element.and_then(|element| classes(element).next())),
            all: Words::default(),
            plain: Words::default(),
            linked: 0,
            links: 0,
            has_listing: shape == Shape::Listing,
            in_note: is_note,
            has_note: is_note,
            outward_links: 0,
            is_stamped: false,
        }
    }

    /// Whether most of its links leave the site's pages. A pager may stand beside a credit that does.
    pub(super) fn leads_out(&self) -> bool {
        2 * self.outward_links > self.links
    }

    pub(super) fn is_leaf(&self) -> bool {
        !matches!(self.shape, Shape::Container | Shape::Cell | Shape::Row | Shape::Rule)
    }

    fn add(&mut self, text: &str, is_link: bool, leads_out: bool) {
        let is_dated = is_dated(text);
        self.is_stamped |= is_dated || text.contains('©') || text.contains("Copyright");
        let before = self.all.letters;
        self.all.add(text, is_dated);
        match self.shape {
            Shape::Heading(_) => {}
            _ if is_link => self.linked += self.all.letters - before,
            _ => self.plain.add(text, is_dated),
        }
        self.links += usize::from(is_link && self.all.letters > before);
        self.outward_links += usize::from(leads_out && self.all.letters > before);
    }
}

fn shape_of(element: ElementRef, role: Role, depth: usize) -> Shape {
    match (role, element.value().name()) {
        (Role::Title, _) => Shape::Heading(1),
        (Role::Heading(level), _) => Shape::Heading(level),
        (Role::Entry, _) | (_, "pre" | "dl" | "dt" | "dd" | "caption") => Shape::Listing,
        (_, "p" | "ul" | "ol" | "menu" | "blockquote" | "address") => Shape::Prose,
        _ if depth >= DEPTH => Shape::Prose,
        (_, "td" | "th") => Shape::Cell,
        (_, "tr") => Shape::Row,
        (_, "hr") => Shape::Rule,
        _ => Shape::Container,
    }
}

/// The blocks of a flow, each before those inside it. Only leaves hold words of their own.
pub(super) fn outline(flow: &[Item]) -> Vec<Block> {
    let mut tree = Outline::default();
    // The blocks that are open inside the current leaf, and whether that leaf has no element.
    let (mut nested, mut is_bare) = (0, false);
    for (at, item) in flow.iter().enumerate() {
        if is_bare && matches!(item, Item::Open(..) | Item::Close) {
            tree.close(at);
            is_bare = false;
        }
        let leaf = tree.open.last().copied().filter(|&block| tree.blocks[block].is_leaf());
        match (*item, leaf) {
            (Item::Open(..), Some(_)) => nested += 1,
            (Item::Open(element, role), None) => {
                tree.open(at, shape_of(element, role, tree.open.len()), Some(element))
            }
            (Item::Close, _) if nested > 0 => nested -= 1,
            (Item::Close, _) => tree.close(at + 1),
            (Item::Text { text, is_link, is_code, leads_out }, Some(leaf)) => {
                tree.blocks[leaf].add(text, is_link, leads_out);
                tree.blocks[leaf].has_listing |= is_code;
            }
            (Item::Text { text, is_link, leads_out, .. }, None) if !text.trim().is_empty() => {
                tree.open(at, Shape::Prose, None);
                tree.blocks.last_mut().into_iter().for_each(|bare| bare.add(text, is_link, leads_out));
                is_bare = true;
            }
            _ => {}
        }
    }
    tree.close(flow.len());
    tree.blocks
}

#[derive(Default)]
struct Outline {
    blocks: Vec<Block>,
    open: Vec<usize>,
}

impl Outline {
    fn open(&mut self, start: usize, shape: Shape, element: Option<ElementRef>) {
        let mut block = Block::new(self.open.last().copied(), start, shape, element);
        // The content's own element may be called anything.
        block.in_note = block.parent.is_some_and(|parent| block.in_note || self.blocks[parent].in_note);
        self.blocks.push(block);
        self.open.push(self.blocks.len() - 1);
    }

    fn close(&mut self, end: usize) {
        let Some(at) = self.open.pop() else { return };
        (self.blocks[at].items.end, self.blocks[at].end) = (end, self.blocks.len());
        let Block {
            parent: Some(parent),
            all,
            plain,
            linked,
            links,
            has_listing,
            has_note,
            outward_links,
            ..
        } = self.blocks[at]
        else {
            return;
        };
        let outer = &mut self.blocks[parent];
        outer.all.join(all);
        outer.plain.join(plain);
        outer.linked += linked;
        outer.links += links;
        outer.has_listing |= has_listing;
        outer.has_note |= has_note;
        outer.outward_links += outward_links;
    }
}
