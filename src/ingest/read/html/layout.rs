//! Learns which blocks are a site's furniture, by comparing some of its pages.
//!
//! A block's *slot* is its way down from the content's root, by tags and by the ids and classes that
//! recur. Three kinds of block are furniture:
//!
//! - the *banner*: the same first heading on most pages;
//! - *boilerplate*: the same words in the same slot on most pages, such as a menu or a footer;
//! - *navigation*: a slot that on most pages holds little but links, such as breadcrumbs or a pager.
//!
//! Text that is wrongly kept is noise, but text wrongly dropped is lost. So apart from menus, a block
//! must lie before or after all of a page's own prose, and headings, code and definitions stay. So do
//! an author's notes, and the plain paragraphs under a heading, however many pages repeat them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::blocks::{Block, Shape, mix, outline};
use super::content::Content;
use super::flow::Item;

/// Navigation is among the first or last few blocks that share a slot.
const RANKS: usize = 3;

/// A breadcrumb trail has no more letters than this outside its links.
const TRAIL_LETTERS: usize = 200;

/// Navigation above the title may always have this many letters outside its links, since it often
/// spells the title. Below, where it could be mistaken for a closing remark, it may have a quarter.
const FREE_LETTERS: usize = 64;

/// A menu has more links than this.
const FEW_LINKS: usize = 3;

/// What is kept of a page to learn from.
pub(super) struct Sample {
    blocks: Vec<Block>,
    content: Content,
    /// The leaves that have links, and beside them only words from the page's title.
    trails: BTreeSet<usize>,
}

/// The furniture of the pages that one generator made for one version.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Layout {
    /// The ids that most pages have. Others belong to the text, and do not count in a slot.
    ids: BTreeSet<u64>,
    /// The hash of its words.
    banner: Option<u64>,
    /// Slots, each with the hash of its words.
    boilerplate: BTreeSet<(u64, u64)>,
    /// Ranked slots, each with the most that it may hold.
    navigation: BTreeMap<u64, Size>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Size {
    /// The letters outside links.
    letters: usize,
    links: usize,
}

impl Sample {
    pub(super) fn of(flow: &[Item], content: Content, title: &str) -> Self {
        let blocks = outline(flow);
        let echoes = |item: &Item| match item {
            Item::Text { text, is_link: false, .. } => {
                title.contains(text.trim_matches(|c: char| !c.is_alphanumeric()))
            }
            _ => true,
        };
        let is_trail = |block: &Block| {
            block.is_leaf()
                && block.links > 0
                && block.plain.letters <= TRAIL_LETTERS
                && flow[block.items.clone()].iter().all(echoes)
        };
        let trails = (0..blocks.len()).filter(|&at| is_trail(&blocks[at])).collect();
        Self { blocks, content, trails }
    }

    /// A hash of all its words.
    pub(super) fn hash(&self) -> u64 {
        self.blocks
            .iter()
            .filter(|block| block.parent.is_none())
            .fold(0, |hash, root| mix(hash, root.all.hash))
    }

    /// The hash of each paragraph, list and listing.
    pub(super) fn passages(&self) -> impl Iterator<Item = u64> {
        self.blocks
            .iter()
            .filter(|block| block.is_leaf() && block.plain.letters > 0)
            .map(|leaf| leaf.plain.hash)
    }

    /// For each block, the letters of prose before it that the page does not share, and then those of all.
    fn own_letters(&self, shared: &BTreeSet<u64>) -> Vec<usize> {
        let mut sums = vec![0];
        for (at, block) in self.blocks.iter().enumerate() {
            let is_own = block.is_leaf()
                && !shared.contains(&block.plain.hash)
                && !self.trails.contains(&at)
                // A menu spells the page that it is on without a link.
                && (block.links < 2 || block.plain.letters > block.linked);
            sums.push(sums[at] + if is_own { block.plain.letters } else { 0 });
        }
        sums
    }
}

/// On how many pages each key is. A page counts once for a key.
pub(super) fn tally<K: Ord>(pages: impl Iterator<Item = impl Iterator<Item = K>>) -> BTreeMap<K, usize> {
    let mut counts = BTreeMap::new();
    for key in pages.flat_map(BTreeSet::from_iter) {
        *counts.entry(key).or_default() += 1;
    }
    counts
}

/// The keys that at least `fewest` of the pages have, and more than half of them.
fn on_most<K: Ord>(
    pages: impl ExactSizeIterator<Item = impl Iterator<Item = K>>,
    fewest: usize,
) -> BTreeSet<K> {
    let fewest = fewest.max(pages.len() / 2 + 1);
    tally(pages).into_iter().filter(|&(_, count)| count >= fewest).map(|(key, _)| key).collect()
}

impl Layout {
    /// Learns from pages that all differ.
    pub(super) fn learn(pages: &[&Sample]) -> Self {
        let mut ids = on_most(pages.iter().map(|page| page.blocks.iter().map(|block| block.id)), 2);
        ids.remove(&0);
        let shared = on_most(pages.iter().map(|page| page.passages()), 2);
        let mut layout = Self { ids, banner: banner(pages, &shared), ..Self::default() };
        let votes: Vec<Votes> = pages.iter().map(|page| layout.votes(page, &shared)).collect();
        layout.boilerplate = on_most(votes.iter().map(|votes| votes.menus.iter().copied()), 2);

        // Prose takes more proof than a menu does: over two thirds of the pages, so that of three it
        // must be on all. And only pages with prose of their own show that it lies outside that.
        let nearly_all = |pages: usize| 3.max(pages * 2 / 3 + 1);
        let on_all = on_most(votes.iter().map(|votes| votes.edges.iter().copied()), nearly_all(votes.len()));
        let votes: Vec<&Votes> = votes.iter().filter(|votes| votes.has_prose).collect();
        let with_prose = |fewest| on_most(votes.iter().map(|votes| votes.edges.iter().copied()), fewest);
        layout.boilerplate.extend(with_prose(2).intersection(&on_all));
        layout.boilerplate.extend(with_prose(nearly_all(votes.len())));
        for slot in
            on_most(votes.iter().map(|votes| votes.navigation.keys().copied()), nearly_all(votes.len()))
        {
            let sizes = || votes.iter().filter_map(|votes| votes.navigation.get(&slot));
            let letters = sizes().map(|size| size.letters).max().unwrap_or(0);
            // With room for pages that were not seen, and rounded so that versions tend to agree.
            let letters = (2 * letters).max(FREE_LETTERS / 4).next_power_of_two();
            let links = sizes().map(|size| size.links).max().unwrap_or(0).next_power_of_two();
            layout.navigation.insert(slot, Size { letters, links });
        }
        if layout.boilerplate.is_empty() && layout.navigation.is_empty() {
            layout.ids.clear();
        }
        layout
    }

    /// The parts of a flow that are furniture, in order.
    pub(super) fn furniture(&self, flow: &[Item]) -> Vec<Range<usize>> {
        if *self == Self::default() {
            return Vec::new();
        }
        let blocks = outline(flow);
        let (slots, ranked) = self.slots(&blocks);
        let (banner, title) = self.banner_and_title(&blocks);
        let below = &blocks[title.unwrap_or(0)..];
        let plain_below: usize =
            below.iter().filter(|block| block.is_leaf()).map(|leaf| leaf.plain.letters).sum();
        let mut found = Vec::new();
        let mut at = 0;
        while let Some(block) = blocks.get(at) {
            let is_above = title.is_none_or(|title| block.end <= title);
            // A page of nothing but links has no navigation to tell them from, so only a usual few go.
            let is_all = !is_above && block.plain.letters == plain_below;
            let fits = |most: &Size| {
                block.plain.letters <= most.letters.max(if is_above { FREE_LETTERS } else { 0 })
                    && (!is_all || block.links <= most.links)
            };
            let mut sizes = ranked[at].iter().flatten().filter_map(|slot| self.navigation.get(slot));
            let is_navigation = could_navigate(block, at, title) && sizes.any(fits);
            if banner == Some(at) || is_navigation || self.boilerplate.contains(&(slots[at], block.all.hash))
            {
                found.push(block.items.clone());
                at = block.end;
            } else {
                at += 1;
            }
        }
        found
    }

    /// Each block's slot. Then that slot with its rank from the first and from the last of the
    /// siblings that share it, which is all that tells plain `div`s apart.
    fn slots(&self, blocks: &[Block]) -> (Vec<u64>, Vec<[Option<u64>; 2]>) {
        let mut slots: Vec<u64> = Vec::with_capacity(blocks.len());
        let mut siblings: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (at, block) in blocks.iter().enumerate() {
            let name = if self.ids.contains(&block.id) { block.id } else { block.class };
            // The root's class often names the page.
            slots.push(block.parent.map_or(block.tag, |parent| mix(slots[parent], mix(block.tag, name))));
            if block.all.letters > 0 {
                siblings.entry((block.parent, slots[at])).or_default().push(at);
            }
        }
        let mut ranked = vec![[None; 2]; blocks.len()];
        for ((_, slot), members) in siblings {
            for (rank, (&first, &last)) in (0..).zip(members.iter().zip(members.iter().rev()).take(RANKS)) {
                ranked[first][0] = Some(mix(slot, rank));
                ranked[last][1] = Some(mix(slot, !rank));
            }
        }
        (slots, ranked)
    }

    /// Where the site's name is, and the first heading of the highest level after it.
    fn banner_and_title(&self, blocks: &[Block]) -> (Option<usize>, Option<usize>) {
        let banner = top_heading(blocks, None).filter(|&at| Some(blocks[at].all.hash) == self.banner);
        (banner, top_heading(blocks, banner))
    }

    fn votes(&self, page: &Sample, shared: &BTreeSet<u64>) -> Votes {
        let (blocks, own) = (&page.blocks, page.own_letters(shared));
        let all_own = own[blocks.len()];
        let (slots, ranked) = self.slots(blocks);
        let (_, title) = self.banner_and_title(blocks);
        let mut votes = Votes { has_prose: all_own > 0, ..Votes::default() };
        let mut vetoed = Vec::new();
        // Whether the last leaf was a heading below the title.
        let mut under_heading = false;
        let authored = authored(blocks, title);
        for (at, block) in
            blocks.iter().enumerate().filter(|(_, block)| block.parent.is_some() && block.all.letters > 0)
        {
            let is_named = block.class != 0 || self.ids.contains(&block.id);
            let is_menu = block.links > 1 && block.linked >= block.plain.letters;
            let at_edge = own[at] == 0 || own[block.end] == all_own;
            // Inside what the author calls the content, a block with no name is the author's.
            let is_apart = !under_heading && !authored[at] && (is_named || page.content == Content::Body);
            let fills = |outer: usize| {
                blocks[outer].shape == Shape::Cell && blocks[outer].all.letters == block.all.letters
            };
            let is_datum = block.shape == Shape::Cell || block.parent.is_some_and(fills);
            // A heading above the title is no section of the page.
            let is_above = title.is_some_and(|title| block.end <= title);
            let has_words = (is_above || block.linked + block.plain.letters > 0) && !block.has_listing;
            if has_words && block.shape != Shape::Row && !holds(block, at, title) {
                if is_menu
                    && !(authored[at] && (block.in_note || block.has_note))
                    && (is_named || page.content == Content::Body)
                {
                    votes.menus.push((slots[at], block.all.hash));
                } else if at_edge && is_apart && !is_datum {
                    votes.edges.push((slots[at], block.all.hash));
                }
            }

            // A profile has already said what varies, and a bare list of links may be the author's.
            let may_vary =
                !matches!(page.content, Content::Profile(_)) && (is_named || !block.is_leaf() || is_above);
            let own_inside = own[block.end] - own[at];
            let is_slight = 4 * own_inside <= block.all.letters && 2 * own_inside < all_own;
            let is_outside = at_edge
                && match own[block.end] == all_own {
                    _ if title.is_none() || is_above => true,
                    // After the prose, links that lead out are its references.
                    true => !block.leads_out(),
                    // Between the title and the prose, a few links are a byline or the like.
                    false => block.links > FEW_LINKS,
                };
            for &slot in ranked[at].iter().flatten() {
                if may_vary && is_apart && is_outside && is_slight && could_navigate(block, at, title) {
                    votes.navigation.insert(slot, Size { letters: block.plain.letters, links: block.links });
                } else {
                    vetoed.push(slot);
                }
            }
            if block.is_leaf() {
                under_heading =
                    matches!(block.shape, Shape::Heading(_)) && title.is_some_and(|title| at > title);
            }
        }
        vetoed.iter().for_each(|slot| _ = votes.navigation.remove(slot));
        votes
    }
}

/// The blocks that one page offers as furniture.
#[derive(Default)]
struct Votes {
    has_prose: bool,
    /// Slots with the hash of their words: blocks of links, and other blocks at the page's edges.
    menus: Vec<(u64, u64)>,
    edges: Vec<(u64, u64)>,
    /// By their ranked slots.
    navigation: BTreeMap<u64, Size>,
}

/// For each block, whether it is the author's however many pages have it: a note after the title, or
/// a plain paragraph or list beside a heading, with no rule between them.
fn authored(blocks: &[Block], title: Option<usize>) -> Vec<bool> {
    let mut authored = vec![false; blocks.len()];
    // The block that holds the last heading.
    let mut section = None;
    for (at, block) in blocks.iter().enumerate().skip(title.unwrap_or(blocks.len())) {
        match block.shape {
            Shape::Heading(_) => section = block.parent,
            Shape::Rule => section = None,
            _ => {}
        }
        let is_plain = block.shape == Shape::Prose && block.tag != 0 && block.class == 0 && block.id == 0;
        let is_text = is_plain && !block.is_stamped && section.is_some() && block.parent == section;
        authored[at] = is_text || block.in_note || block.has_note;
    }
    authored
}

fn holds(block: &Block, at: usize, inner: Option<usize>) -> bool {
    inner.is_some_and(|inner| (at..block.end).contains(&inner))
}

fn could_navigate(block: &Block, at: usize, title: Option<usize>) -> bool {
    // Above the title a trail may well start at another host. Below, only a menu does.
    let is_reference = block.leads_out() && block.links <= FEW_LINKS && title.is_some_and(|title| at > title);
    block.linked > 0 && !block.has_listing && !is_reference && !holds(block, at, title)
}

/// The first heading of the highest level, other than `except`.
fn top_heading(blocks: &[Block], except: Option<usize>) -> Option<usize> {
    let headings = blocks.iter().enumerate().filter_map(|(at, block)| match block.shape {
        Shape::Heading(level) if block.all.letters > 0 && Some(at) != except => Some((level, at)),
        _ => None,
    });
    headings.min().map(|(_, at)| at)
}

/// The hash of the top heading that most pages share, if that is the site's name. Two pages may be
/// called the same, unless the heading is a link. Below `h1`, or inside what the author calls the content,
/// it may be the pages' own, as `Synopsis` is, unless each page's own heading follows before any of its prose.
fn banner(pages: &[&Sample], shared: &BTreeSet<u64>) -> Option<u64> {
    let common = |fewest: usize, pick: &dyn Fn(&Sample, usize) -> Option<usize>| {
        let picked = pages.iter().map(|page| {
            let at = top_heading(&page.blocks, None).and_then(|top| pick(page, top));
            at.map(|at| page.blocks[at].all.hash).into_iter()
        });
        on_most(picked, fewest).pop_first()
    };
    let next = |page: &Sample, top| {
        top_heading(&page.blocks, Some(top)).filter(|&next| next > top && page.own_letters(shared)[next] == 0)
    };
    let is_outer = |page: &Sample, top: usize| {
        page.blocks[top].shape == Shape::Heading(1) && page.content == Content::Body
    };
    common(3, &|page, top| is_outer(page, top).then_some(top))
        .or_else(|| common(2, &|page, top| (page.blocks[top].links > 0).then_some(top)))
        .or_else(|| {
            common(3, &|page, top| next(page, top).map(|_| top)).filter(|_| common(2, &next).is_none())
        })
}
