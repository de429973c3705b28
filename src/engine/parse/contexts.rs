//! The sites of a string, each with the bytes that stand before it: its *context*.
//!
//! To grow the string by a byte on the left, keep the sites whose context has that byte next. No search is
//! needed, and while all the contexts agree, a step is one comparison.

use alloc::vec::Vec;

use super::Parse;
use super::grammar::Site;
use crate::engine::kit::dictionary::Dictionary;

/// The bytes kept before each site. They are read anew when the string has grown by that many.
pub(super) const WIDTH: usize = 32;
/// Reading a context takes about this many steps of a search.
const STEPS_PER_CONTEXT: usize = 8;

/// The most sites whose contexts are kept for a string of `len` bytes. A short string has good reason
/// to have many. A long one has that many only in text with a short period, where reading them again
/// and again would take longer than following the string through the dictionary alone.
pub(super) fn most_sites(len: usize) -> usize {
    ((1 << 22) / len).clamp(1 << 11, 1 << 16)
}

#[derive(Clone, Copy)]
struct Context {
    site: Site,
    /// The nearest byte first. Only the text's start cuts them short.
    bytes: [u8; WIDTH],
}

impl Context {
    fn byte(&self, depth: usize) -> Option<u8> {
        (depth < self.site.offset as usize).then(|| self.bytes[depth])
    }
}

/// There is at least one. A *depth* is how far the string has grown since they were read.
pub(super) struct Contexts {
    list: Vec<Context>,
    /// Below this depth they are all the same.
    common: usize,
}

impl Contexts {
    fn of(list: Vec<Context>) -> Option<Self> {
        let first = list.first()?;
        let common = list.iter().fold(WIDTH, |common, other| {
            (0..common).find(|&depth| other.byte(depth) != first.byte(depth)).unwrap_or(common)
        });
        Some(Self { list, common })
    }

    /// The byte at `depth`, if all of them agree up to there.
    #[inline(always)]
    pub(super) fn shared_byte(&self, depth: usize) -> Option<u8> {
        if depth < self.common { self.list[0].byte(depth) } else { None }
    }

    /// Those with `byte` at `depth`, where not all have it.
    pub(super) fn with(&self, byte: u8, depth: usize, work: &mut usize) -> Option<Self> {
        if depth < self.common {
            return None;
        }
        *work += self.list.len() / STEPS_PER_CONTEXT;
        Self::of(self.list.iter().filter(|context| context.byte(depth) == Some(byte)).copied().collect())
    }

    /// Visits once each byte that one of them has at `depth`.
    pub(super) fn bytes_at(&self, depth: usize, visit: &mut dyn FnMut(u8)) {
        let mut seen = [false; 256];
        for byte in self.list.iter().filter_map(|context| context.byte(depth)) {
            if !core::mem::replace(&mut seen[usize::from(byte)], true) {
                visit(byte);
            }
        }
    }

    /// Where the string starts, once it has grown by `depth`.
    pub(super) fn sites(&self, depth: usize) -> impl Iterator<Item = Site> {
        self.list
            .iter()
            .map(move |context| Site { offset: context.site.offset - depth as u32, ..context.site })
    }
}

impl<D: Dictionary> Parse<D> {
    /// Reads the contexts of `sites`, unless they come to be more than `most` or there is none. A site too
    /// near the start of its symbol gives way to one in each of the symbol's uses.
    pub(super) fn contexts(&self, mut sites: Vec<Site>, most: usize, work: &mut usize) -> Option<Contexts> {
        let (mut list, mut bytes) = (Vec::new(), Vec::new());
        while let Some(site) = sites.pop() {
            if list.len() + sites.len() >= most {
                return None;
            }
            if site.offset < WIDTH as u32 && site.symbol != self.grammar.root() {
                let uses = self.grammar.all_uses(site.symbol);
                sites.extend(
                    uses.take(most + 1)
                        .map(|parent| Site { symbol: parent.rule, offset: parent.offset + site.offset }),
                );
                continue;
            }
            bytes.clear();
            self.read_text(site.symbol, site.offset.saturating_sub(WIDTH as u32)..site.offset, &mut bytes);
            let mut context = Context { site, bytes: [0; WIDTH] };
            context.bytes.iter_mut().zip(bytes.iter().rev()).for_each(|(slot, &byte)| *slot = byte);
            list.push(context);
            *work += STEPS_PER_CONTEXT;
        }
        Contexts::of(list)
    }
}
