//! The parts that several engines are made of. None of them is an engine itself.
//!
//! | Kit | Is | For |
//! | --- | --- | --- |
//! | [`dictionary`] | Distinct chunks of the text, with an index | parse, debruijn |
//! | [`whole_text`] | Counting by a BWT of the whole text | All the others |
//! | [`lz`] | LZ77 phrases, and the occurrences that they copy | sparse, light, bidirectional, full |
//! | [`grid`] | The phrases' boundaries as points | bidirectional, full |
//! | [`graph`] | The CDAWG | cdawg, cdawg-succinct |
//! | [`line_table`] | The distinct lines, for regular expressions | Any whose chunks are not lines |

pub(super) mod dictionary;
pub(super) mod graph;
pub(super) mod grid;
pub(crate) mod line_table;
pub(crate) mod lz;
pub(super) mod whole_text;
