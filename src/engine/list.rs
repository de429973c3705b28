//! The one list of engines.

use alloc::boxed::Box;
use core::str::FromStr;

use super::{Locator, bidirectional, cdawg, cdawg_succinct, full, light, sparse};
use crate::error::{Error, ErrorCode, Result};
use crate::limits::Budget;
use crate::rlbwt::Memory;
#[cfg(feature = "build")]
use crate::rlbwt::Suffixes;
use crate::wire::Reader;

macro_rules! engines {
    ($($(#[$doc:meta])* $variant:ident = $codec:literal, $name:literal, $read:path, $write:path;)*) => {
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
            ) -> Result<Box<dyn Locator>> {
                if cfg!(slim) && self != Self::Sparse {
                    return Err(Error::too_new("engine", u32::from(self.codec())));
                }
                match self {
                    $(Self::$variant => $read(reader, memory, budget),)*
                }
            }

            /// Appends what [`Engine::read`] reads. `skip` is the d that the user asked for.
            #[cfg(feature = "build")]
            pub(crate) fn write(self, suffixes: Suffixes, skip: Option<u32>, out: &mut Vec<u8>) {
                match self {
                    $(Self::$variant => $write(suffixes, skip, out),)*
                }
            }
        }
    };
}

engines! {
    /// The RLBWT with a sparse LZ77 parse: the smallest file, and the one tuned for speed.
    #[default]
    Sparse = 1, "sparse", sparse::read, sparse::write;
    /// The RLBWT with a sample at the end of each LZ77 phrase.
    Light = 2, "light", light::read, light::write;
    /// The RLBWT with a grid of LZ77 boundaries. Locating is quadratic in the pattern's length.
    Bidirectional = 3, "bidirectional", bidirectional::read, bidirectional::write;
    /// The RLBWTs of the text and of its reverse, with a grid of LZ77 boundaries.
    Full = 4, "full", full::read, full::write;
    /// The RLBWT with a CDAWG in variable-length bytes: the largest file.
    Cdawg = 5, "cdawg", cdawg::read, cdawg::write;
    /// The RLBWT with a CDAWG whose spanning tree is in balanced parentheses.
    CdawgSuccinct = 6, "cdawg-succinct", cdawg_succinct::read, cdawg_succinct::write;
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
