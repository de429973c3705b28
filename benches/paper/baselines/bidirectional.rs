//! The paper's bidirectional index, with a switch for each of the five speed-ups in its appendix.
//!
//! The plain version splits the pattern in every way into a *head*, which ends at a phrase boundary, and a
//! *tail*, which starts the *factor* after it: the next phrase's copy. One backward search gives the rows of
//! all the tails, and so their factors. But each head needs its rows in the reversed text, which takes a
//! backward search of its own. That is m²/2 steps in all, and every speed-up is a way to take fewer.
//!
//! It searches as the engine `bidirectional` does, on the run-length Ψ of the RLCSA-style baseline.

use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

use super::copies::{self, Phrase, Sources};
use super::succinct::{self, Ascending, Grid, Packed, partition_point};
use super::{Psi, Suffixes, fm};

#[derive(Clone, Copy, PartialEq)]
pub enum SpeedUp {
    /// 1: stop once as many occurrences are known as the BWT counts.
    Stop,
    /// 2: drop a split whose tail starts at no boundary.
    Begins,
    /// Not in the paper: drop a split whose tail starts no factor, before its head is looked for.
    Factors,
    /// 3: look for the head and the tail's first byte, in a grid of the prefixes that end one past a boundary.
    SecondGrid,
    /// 4: give up a head as soon as no boundary follows the part that is matched. That is the sharpest
    /// form of the paper's tests.
    GiveUp,
    /// 5: take the last bytes of a head from a table of those that precede a boundary.
    Table,
}

/// The combinations that are measured. The engine has the fourth.
pub const SPEED_UPS: [(&str, &[SpeedUp]); 7] = {
    use SpeedUp::{Begins, Factors, GiveUp, SecondGrid, Stop, Table};
    [
        ("None", &[]),
        ("1", &[Stop]),
        ("1, 2", &[Stop, Begins]),
        ("1, 2, F", &[Stop, Begins, Factors]),
        ("1, 2, F, 4", &[Stop, Begins, Factors, GiveUp]),
        ("1, 2, F, 4, 3", &[Stop, Begins, Factors, GiveUp, SecondGrid]),
        ("1, 2, F, 4, 5", &[Stop, Begins, Factors, GiveUp, Table]),
    ]
};

/// The rows of a string in the text, and the first of as many rows of its reverse in the reversed text.
struct Synchronised {
    rows: Range<u32>,
    mirrored_start: u32,
}

impl Synchronised {
    fn mirrored(&self) -> Range<u32> {
        self.mirrored_start..self.mirrored_start + self.rows.len() as u32
    }
}

/// A point for each boundary: its column is the rank of a reversed prefix, and its height that of the factor.
struct Prefixes {
    /// The paper's `end`: the rows of those prefixes in the reversed text.
    rows: Ascending,
    grid: Grid,
}

impl Prefixes {
    /// Of the prefixes that reach `past` bytes beyond a boundary.
    fn new(mirror: &Suffixes, ends: &[u32], heights: &[u32], past: u32) -> Self {
        let len = mirror.text.len() as u32;
        let starts: Vec<u32> = ends.iter().rev().filter_map(|end| len.checked_sub(end + past)).collect();
        let (rows, order) = mirror.sort(&starts);
        let heights = order.iter().map(|&from_last| heights[starts.len() - 1 - from_last as usize]);
        Self { rows: Ascending::new(&rows), grid: Grid::new(heights.collect()) }
    }

    fn bytes(&self) -> usize {
        self.rows.bytes() + self.grid.bytes()
    }
}

/// The strings of `h` bytes that precede a boundary, sorted, with their rows.
struct Table {
    h: usize,
    strings: Vec<u8>,
    /// The starts and lengths of the rows, and their starts in the reversed text.
    columns: [Packed; 3],
}

impl Table {
    fn new(suffixes: &Suffixes, mirror: &Suffixes, ends: &[u32], h: usize) -> Self {
        let before = |&end: &u32| Some(&suffixes.text[(end as usize).checked_sub(h)?..end as usize]);
        let mut strings: Vec<&[u8]> = ends.iter().filter_map(before).collect();
        strings.sort_unstable();
        strings.dedup();
        let mut columns: [Vec<u32>; 3] = Default::default();
        for string in &strings {
            let (rows, reversed): (_, Vec<u8>) =
                (suffixes.rows(string), string.iter().rev().copied().collect());
            for (column, number) in
                columns.iter_mut().zip([rows.start, rows.len(), mirror.rows(&reversed).start])
            {
                column.push(number as u32);
            }
        }
        Self { h, strings: strings.concat(), columns: columns.map(|column| Packed::new(&column)) }
    }

    fn get(&self, wanted: &[u8]) -> Option<Synchronised> {
        let string = |index: u32| self.strings[index as usize * self.h..].get(..self.h);
        let index =
            partition_point(0..(self.strings.len() / self.h) as u32, |index| string(index) < Some(wanted));
        (string(index)? == wanted).then(|| {
            let [start, len, mirrored_start] = self.columns.each_ref().map(|column| column.get(index));
            Synchronised { rows: start..start + len, mirrored_start }
        })
    }

    fn bytes(&self) -> usize {
        self.strings.len() + self.columns.iter().map(Packed::bytes).sum::<usize>()
    }
}

pub struct Bidirectional {
    psi: Rc<Psi>,
    alphabet: Vec<u8>,
    boundaries: Ascending,
    sources: Sources,
    /// The paper's `begin`: the rows of the suffixes that start at a boundary.
    begins: Ascending,
    /// The paper's V: the rows of each factor, in the suffix tree's preorder.
    factor_starts: Ascending,
    factor_ends: Packed,
    /// The phrase before each factor.
    phrases: Packed,
    /// Those that end at a boundary, and one byte past it.
    prefixes: [Prefixes; 2],
    table: Table,
}

impl Bidirectional {
    pub fn new(psi: Rc<Psi>, suffixes: &Suffixes, phrases: &[Phrase]) -> Self {
        let (text, boundaries) = (suffixes.text, copies::boundaries(phrases));
        let (ends, alphabet) = (&boundaries[1..], fm::alphabet(text));
        // The text's end is a boundary too, with an empty factor.
        let copies = phrases[1..].iter().map(|next| &text[next.start as usize..next.end() as usize - 1]);
        let factors: Vec<Range<usize>> = copies.chain([&[][..]]).map(|copy| suffixes.rows(copy)).collect();
        let mut order: Vec<u32> = (0..phrases.len() as u32).collect();
        order.sort_by_key(|&phrase| (factors[phrase as usize].start, Reverse(factors[phrase as usize].end)));
        let sorted = order.iter().map(|&phrase| &factors[phrase as usize]);
        let (starts, stops): (Vec<u32>, Vec<u32>) =
            sorted.map(|rows| (rows.start as u32, rows.end as u32)).unzip();

        let reversed: Vec<u8> = text.iter().rev().copied().collect();
        let (mirror, heights) = (Suffixes::new(&reversed), succinct::inverse(&order));
        // Long enough to spare the steps that narrow the rows most, and short enough to repeat.
        let h = if alphabet.len() <= 16 { 8 } else { 4 };
        Self {
            psi,
            alphabet,
            boundaries: Ascending::new(&boundaries),
            sources: Sources::new(phrases),
            begins: Ascending::new(&suffixes.sort(ends).0),
            factor_starts: Ascending::new(&starts),
            factor_ends: Packed::new(&stops),
            phrases: Packed::new(&order),
            prefixes: [0, 1].map(|past| Prefixes::new(&mirror, ends, &heights, past)),
            table: Table::new(suffixes, &mirror, ends, h),
        }
    }

    /// The size of the structures that these speed-ups use.
    pub fn bytes(&self, on: &[SpeedUp]) -> usize {
        let parse = self.boundaries.bytes() + self.sources.bytes() + self.begins.bytes();
        let factors = self.factor_starts.bytes() + self.factor_ends.bytes() + self.phrases.bytes();
        let extra = on.iter().map(|speed_up| match speed_up {
            SpeedUp::SecondGrid => self.prefixes[1].bytes(),
            SpeedUp::Table => self.table.bytes(),
            _ => 0,
        });
        self.psi.bytes() + parse + factors + self.prefixes[0].bytes() + extra.sum::<usize>()
    }

    /// The factors whose rows lie within `rows`.
    fn heights(&self, rows: &Range<u32>) -> Range<u32> {
        let starting = self.factor_starts.within(rows);
        partition_point(starting.clone(), |height| self.factor_ends.get(height) > rows.end)..starting.end
    }

    /// Puts `byte` before the string, and so after its reverse. The rows of that lose, at their front, one
    /// for each occurrence that has a smaller symbol in the byte's place.
    fn prepend(&self, byte: u8, string: &mut Synchronised, steps: &mut u64) {
        let mut prepend = |byte: u8| {
            *steps += 1;
            self.psi.prepend(byte, &string.rows)
        };
        let rows = prepend(byte);
        let mut smaller = usize::from(string.rows.contains(&self.psi.text_row()));
        for &other in self.alphabet.iter().take_while(|&&other| other < byte) {
            if smaller + rows.len() == string.rows.len() {
                break;
            }
            smaller += prepend(other).len();
        }
        *string = Synchronised { rows, mirrored_start: string.mirrored_start + smaller as u32 };
    }

    /// The columns of the `prefixes` that end with `head`.
    fn columns(&self, mut head: &[u8], prefixes: &Prefixes, on: &[SpeedUp], steps: &mut u64) -> Range<u32> {
        let mut string = Synchronised { rows: self.psi.all(), mirrored_start: 0 };
        if on.contains(&SpeedUp::Table) && head.len() >= self.table.h {
            let (rest, last) = head.split_at(head.len() - self.table.h);
            let Some(known) = self.table.get(last) else { return 0..0 };
            (head, string) = (rest, known);
        }
        let may_give_up = on.contains(&SpeedUp::GiveUp);
        for &byte in head.iter().rev() {
            let before = string.rows.len();
            self.prepend(byte, &mut string, steps);
            if may_give_up
                && string.rows.len() < before
                && prefixes.rows.within(&string.mirrored()).is_empty()
            {
                break;
            }
        }
        prefixes.rows.within(&string.mirrored())
    }

    fn copy(&self, phrase: u32) -> Range<u32> {
        let start = self.boundaries.get(phrase);
        start..self.boundaries.get((phrase + 1).min(self.boundaries.len() - 1)).max(start + 1) - 1
    }

    /// The positions of `pattern`, and the steps of backward search that its heads took.
    pub fn locate(&self, pattern: &[u8], on: &[SpeedUp]) -> (Vec<u32>, u64) {
        assert!(
            !on.contains(&SpeedUp::Table) || !on.contains(&SpeedUp::SecondGrid),
            "the table is the first grid's"
        );
        let (m, mut tails) = (pattern.len(), vec![self.psi.all()]);
        for &byte in pattern.iter().rev() {
            tails.push(self.psi.prepend(byte, &tails[tails.len() - 1]));
        }
        let (count, mut found, mut steps) = (tails[m].len(), Vec::new(), 0);
        for head in 1..=m {
            if count == 0 || on.contains(&SpeedUp::Stop) && found.len() == count {
                break;
            }
            let tail = m - head;
            if on.contains(&SpeedUp::Begins) && self.begins.within(&tails[tail]).is_empty() {
                continue;
            }
            let heights = self.heights(&tails[tail]);
            if on.contains(&SpeedUp::Factors) && heights.is_empty() {
                continue;
            }
            let past = usize::from(on.contains(&SpeedUp::SecondGrid) && tail > 0);
            let prefixes = &self.prefixes[past];
            let columns = self.columns(&pattern[..head + past], prefixes, on, &mut steps);
            for height in prefixes.grid.report(columns, heights) {
                // A factor that is not right-maximal can share its rows with a longer tail.
                let factor = self.copy(self.phrases.get(height) + 1);
                if factor.len() >= tail {
                    self.sources.spread(
                        factor.start - head as u32,
                        m as u32,
                        |phrase| self.copy(phrase),
                        &mut found,
                    );
                }
            }
        }
        (found, steps)
    }
}
