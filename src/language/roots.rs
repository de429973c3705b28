//! The languages that have a piece, and how much of a stem can be trusted to stand in the text.
//!
//! A stemmer mostly cuts endings off, but may also write letters of its own. A root leaves those out.
//! It should leave out no more, since each letter less brings more words to be stemmed.
//! docs/languages.md has the share of real words that hold their root.

/// How a stem becomes a root. The counts are of characters.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    /// How many go from the start, and from the end.
    front: u8,
    back: u8,
    /// How many stay whatever those say.
    least: u8,
    pub(super) has_prefixes: bool,
}

/// Fewer than three letters begin too many words.
const WHOLE: Rule = Rule { front: 0, back: 0, least: 3, has_prefixes: false };

/// Each rule, after the names of its pieces.
const RULES: [(&str, Rule); 7] = [
    // The stemmer only cuts, or changes what folding changes too, or there is none.
    ("da de el eo eu he hi hu hy ja ko ne no pl ru sv th vi zh", WHOLE),
    // It may rewrite the last letter: `diferencia` gives `diferent`, and `kitabı` gives `kitap`.
    ("ca cs es fi it lt pt ro tr uk", Rule { back: 1, ..WHOLE }),
    // Or the last two: `application` gives `appliqu`.
    ("et fr sr ta", Rule { back: 2, ..WHOLE }),
    // It undoubles the last vowel, also in the shortest words: `naam` gives `nam`.
    ("nl", Rule { back: 1, least: 2, ..WHOLE }),
    // It takes prefixes off.
    ("st", Rule { has_prefixes: true, ..WHOLE }),
    // It does that, and may rewrite the last letter.
    ("ar fa yi", Rule { back: 1, has_prefixes: true, ..WHOLE }),
    // A prefix changes the first letter or splits it off: `memakai` gives `pakai`, and `chat` gives `cat`.
    ("ga id", Rule { front: 1, has_prefixes: true, ..WHOLE }),
];

impl Rule {
    pub(super) fn root(self, stem: &str) -> &str {
        let mut letters = stem.chars();
        let spare = letters.clone().fold(0u8, |count, _| count.saturating_add(1)).saturating_sub(self.least);
        for cut in 0..spare.min(self.front + self.back) {
            _ = if cut < self.front { letters.next() } else { letters.next_back() };
        }
        letters.as_str()
    }
}

#[cfg(feature = "cli")]
pub(super) fn pieces() -> impl Iterator<Item = &'static str> {
    RULES.iter().flat_map(|(pieces, _)| pieces.split(' '))
}

/// The piece for a language's tag, with its rule.
pub(super) fn find(tag: &str) -> Option<(&'static str, Rule)> {
    let name = match tag {
        "nb" | "nn" => "no",
        "bs" | "cnr" | "hr" => "sr",
        "ms" => "id",
        _ => tag,
    };
    for &(pieces, rule) in &RULES {
        // Each name has two letters.
        for start in (0..pieces.len()).step_by(3) {
            if let Some(piece) = pieces.get(start..start + 2).filter(|&piece| piece == name) {
                return Some((piece, rule));
            }
        }
    }
    None
}

pub(super) fn rule(tag: &str) -> Rule {
    find(tag).map_or(WHOLE, |(_, rule)| rule)
}
