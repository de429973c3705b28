//! Sets of patterns of one length: cut from the text at random, or read from Pizza&Chili files.

use std::fs;
use std::path::Path;

use crate::baselines::Suffixes;
use crate::{Outcome, texts};

const PATTERNS: usize = 1000;

/// Not empty, and all of one length.
pub type Set = Vec<Vec<u8>>;

/// A pattern with its right answer, which comes from the suffix array.
pub struct Pattern {
    pub bytes: Vec<u8>,
    /// The same as the string that an index of its text reads it as, where there is one.
    pub string: Option<String>,
    /// The number of its occurrences, and the sum of their positions.
    pub count: usize,
    sum: u64,
}

fn sum(positions: &[u32]) -> u64 {
    positions.iter().copied().map(u64::from).sum()
}

impl Pattern {
    /// Gives `sets` their answers, and puts the shortest patterns first.
    pub fn answer(mut sets: Vec<Set>, suffixes: &Suffixes) -> Vec<Vec<Self>> {
        let is_utf8 = str::from_utf8(suffixes.text).is_ok();
        let pattern = |bytes: Vec<u8>| {
            let string = if is_utf8 {
                String::from_utf8(bytes.clone()).ok()
            } else {
                Some(bytes.iter().copied().map(char::from).collect())
            };
            let positions = &suffixes.array[suffixes.rows(&bytes)];
            Self { bytes, string, count: positions.len(), sum: sum(positions) }
        };
        sets.sort_by_key(|set| set[0].len());
        sets.into_iter().map(|set| set.into_iter().map(pattern).collect()).collect()
    }

    /// As runs of white space are, which can occur millions of times.
    pub fn is_very_frequent(&self) -> bool {
        self.count > 100_000
    }

    pub fn is_at(&self, positions: &[u32]) -> bool {
        positions.len() == self.count && sum(positions) == self.sum
    }
}

/// A set for each m from 2 to 1,024. In a UTF-8 text no character is cut, since `count` takes strings.
pub fn generate(text: &[u8]) -> Vec<Set> {
    let string = std::str::from_utf8(text).ok();
    let set = |m: usize| -> Set {
        let mut random = fastrand::Rng::with_seed(m as u64);
        let starts = (0..100 * PATTERNS).map(|_| random.usize(..=text.len() - m));
        let whole =
            starts.filter(|&start| string.is_none_or(|string| string.get(start..start + m).is_some()));
        whole.take(PATTERNS).map(|start| text[start..start + m].to_vec()).collect()
    };
    (1..=10)
        .map(|power| 1 << power)
        .filter(|&m| m <= text.len())
        .map(set)
        .filter(|set| !set.is_empty())
        .collect()
}

/// What `genpatterns` writes: a line `# number=N length=M file=NAME forbidden=...`, then N × M bytes.
pub struct File {
    /// The name of the text that it is for.
    pub text: String,
    pub patterns: Set,
}

impl File {
    pub fn read(path: &Path) -> Outcome<Self> {
        let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
        let expected = "a line \"# number=N length=M file=NAME\" and then N × M bytes";
        Self::parse(&bytes)
            .ok_or_else(|| format!("{} is no pattern file: expected {expected}", path.display()).into())
    }

    fn parse(bytes: &[u8]) -> Option<Self> {
        let (header, body) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')? + 1);
        let header = String::from_utf8_lossy(header);
        let field = |name: &str| header.split_whitespace().find_map(|word| word.strip_prefix(name));
        let (number, length): (usize, usize) =
            (field("number=")?.parse().ok()?, field("length=")?.parse().ok()?);
        let body = body.get(..number.checked_mul(length)?).filter(|body| !body.is_empty())?;
        let patterns = body.chunks(length).map(<[u8]>::to_vec).collect();
        Some(Self { text: texts::name_of(Path::new(field("file=")?)), patterns })
    }
}
