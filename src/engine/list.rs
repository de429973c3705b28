//! The one list of engines.

use core::convert::identity;
use core::str::FromStr;

use super::{Opening, bidirectional, cdawg, cdawg_succinct, debruijn, full, light, opened, parse, sparse};
use crate::error::{Error, ErrorCode, Result};
use crate::limits::Budget;
use crate::rlbwt::Memory;
use crate::wire::Reader;

/// What an engine's `write` returns: nothing, or a `Result` if it can refuse a text.
#[cfg(feature = "build")]
trait Written {
    fn into_result(self) -> Result<()>;
}

#[cfg(feature = "build")]
impl Written for () {
    fn into_result(self) -> Result<()> {
        Ok(())
    }
}

#[cfg(feature = "build")]
impl Written for Result<()> {
    fn into_result(self) -> Self {
        self
    }
}

macro_rules! engines {
    ($($(#[$doc:meta])* $variant:ident = $codec:literal, $name:literal, $read:path, $opening:path, $write:path;)*) => {
        /// One of the paper's indexes. All give the same answers.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Engine {
            $($(#[$doc])* $variant,)*
        }

        impl Engine {
            /// Every engine.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name that `--engine` takes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The number that stands for this engine in a file.
            pub(crate) fn codec(self) -> u8 {
                match self {
                    $(Self::$variant => $codec,)*
                }
            }

            pub(crate) fn read(
                self,
                reader: &mut Reader,
                memory: Memory,
                budget: &mut Budget,
            ) -> Result<Opening> {
                match self {
                    $(Self::$variant if const { !cfg!(slim) || Self::$variant.is_in_slim_reader() } => {
                        $read(reader, memory, budget).map($opening)
                    })*
                    _ => Err(Error::too_new("engine", u32::from(self.codec()))),
                }
            }

            /// Appends what [`Engine::read`] reads. `skip` is the d that the user asked for.
            #[cfg(feature = "build")]
            pub(crate) fn write(self, text: &[u8], skip: Option<u32>, out: &mut Vec<u8>) -> Result<()> {
                match self {
                    $(Self::$variant => $write(text, skip, out).into_result(),)*
                }
            }
        }
    };
}

engines! {
    /// The RLBWT with a sparse LZ77 parse. It suits text that has no lines, such as DNA.
    Sparse = 1, "sparse", sparse::read, opened, sparse::write;
    /// The RLBWT with a sample at the end of each LZ77 phrase.
    Light = 2, "light", light::read, opened, light::write;
    /// The RLBWT with a grid of LZ77 boundaries. Locating is quadratic in the pattern's length.
    Bidirectional = 3, "bidirectional", bidirectional::read, opened, bidirectional::write;
    /// The RLBWTs of the text and of its reverse, with a grid of LZ77 boundaries.
    Full = 4, "full", full::read, opened, full::write;
    /// The RLBWT with a CDAWG in variable-length bytes: the largest file.
    Cdawg = 5, "cdawg", cdawg::read, opened, cdawg::write;
    /// The RLBWT with a CDAWG whose spanning tree is in balanced parentheses.
    CdawgSuccinct = 6, "cdawg-succinct", cdawg_succinct::read, opened, cdawg_succinct::write;
    /// The RLBWT of the distinct lines, with their sequence: the smallest file, and the fastest.
    #[default]
    Parse = 7, "parse", parse::read, identity, parse::write;
    /// The edges of the text's compressed de Bruijn graph, with an FM-index of their sequence.
    DeBruijn = 8, "debruijn", debruijn::read, identity, debruijn::write;
}

impl Engine {
    /// Whether a slim reader has it. `revfind.wasm` has the defaults of every format, and the box's own
    /// reader only today's.
    pub(crate) const fn is_in_slim_reader(self) -> bool {
        matches!(self, Self::Parse) || matches!(self, Self::Sparse) && !cfg!(search_only)
    }

    pub(crate) fn with_codec(codec: u8) -> Result<Self> {
        let engine = Self::ALL.iter().find(|engine| engine.codec() == codec);
        engine.copied().ok_or_else(|| Error::too_new("engine", u32::from(codec)))
    }
}

impl FromStr for Engine {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|engine| engine.name() == name).ok_or_else(|| {
            let names: alloc::vec::Vec<_> = Self::ALL.iter().map(|engine| engine.name()).collect();
            let words = ["there is no engine \"", name, "\"; choose from ", &names.join(", ")];
            Error::new(ErrorCode::BadArgument, words.concat())
        })
    }
}
