//! Judges the text of a link: whether it says anything, and whether that is new to its target.

use xxhash_rust::xxh3::xxh3_64;

use crate::ingest::read::letters;

/// A longer text is a sentence or a teaser, and not a name for its target.
const MOST_WORDS: usize = 10;
const MOST_BYTES: usize = 100;

/// A text of only these words and numbers points at its target without describing it.
const POINTERS: &str = "a above also and appendix article back below chapter click continue detail details \
    doc docs documentation earlier example examples figure following for footnote full further go guide here \
    home info information it later learn link listing more next note on one page paragraph part prev previous \
    read reference section see source src table that the there these this to top up view \
    hier ici aquí aqui qui здесь тут 这里 此处 這裡 こちら ここ 여기";

/// What stands before a number in a cross-reference.
const LABELS: [&str; 9] =
    ["section", "chapter", "appendix", "part", "table", "figure", "example", "listing", "§"];

/// The start of `text` that fits in `most` bytes.
pub(super) fn shortened(text: &str, most: usize) -> &str {
    &text[..(0..=most.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// `Section 9.3, “Sums”` and `9.3. Sums` without their numbers.
fn unnumbered(text: &str) -> &str {
    let (first, after) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let is_labelled = LABELS.iter().any(|label| first.eq_ignore_ascii_case(label));
    let (number, rest) = if is_labelled {
        after.split_once(char::is_whitespace).unwrap_or((after, ""))
    } else {
        (first, after)
    };
    let is_count = |part: &str| {
        part.bytes().all(|byte| byte.is_ascii_digit())
            || (part.len() == 1 && part != part.to_ascii_lowercase())
            || (is_labelled && part.bytes().all(|byte| b"IVX".contains(&byte)))
    };
    let is_number = (is_labelled || number.contains('.')) && words(number).all(is_count);
    if is_number && (is_labelled || words(number).next().is_some()) { rest.trim_start() } else { text }
}

/// `heat (clay.Kiln.fire parameter)` without its bracket, since the target's anchor has that name.
fn unqualified(term: &str) -> &str {
    term.split_once(" (").filter(|(_, remark)| remark.contains('.')).map_or(term, |(name, _)| name)
}

/// The text as it is stored, unless it is of no use. An index's term is never a mere pointer.
pub(super) fn useful(text: &str, is_term: bool) -> Option<String> {
    let text = if is_term { unqualified(text) } else { unnumbered(text) };
    let text = text.trim_matches(|c: char| c.is_whitespace() || "“”\"«»→←›‹¶,;".contains(c));
    let is_pointer = |word: &str| {
        let word = word.to_lowercase();
        !word.contains(char::is_alphabetic)
            || (!is_term && POINTERS.split(' ').any(|pointer| pointer == word))
    };
    let is_address = text.contains("://")
        || text.starts_with("www.")
        || (!text.contains(' ') && [".html", ".htm", ".md"].iter().any(|ending| text.contains(ending)));
    if text.len() > MOST_BYTES
        || is_address
        || words(text).count() > MOST_WORDS
        || words(text).all(is_pointer)
    {
        return None;
    }
    // Texts that differ only by a capital at the start of a word are one. A name keeps its spelling.
    let plain = |word: &str| {
        if word.chars().skip(1).any(|c| c.is_uppercase() || c == '.') {
            word.into()
        } else {
            word.to_lowercase()
        }
    };
    Some(text.split_whitespace().map(plain).collect::<Vec<String>>().join(" "))
}

/// What comes before a list of arguments, or before a remark in brackets.
fn head(text: &str) -> &str {
    text.split(['(', '<']).next().filter(|head| words(head).next().is_some()).unwrap_or(text)
}

/// A heading or title, as far as is needed to know it again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Echo {
    whole: u32,
    /// The last word before any bracket, which in `pub fn fire(heat)` or `Class Kiln` is a name.
    name: u32,
}

fn hash(text: &str) -> u32 {
    xxh3_64(letters(text).as_bytes()) as u32
}

impl Echo {
    pub(super) fn of(heading: &str) -> Self {
        let heading = unnumbered(heading);
        let head = head(heading);
        let last = head.split_whitespace().next_back().unwrap_or_default();
        let is_name =
            head.len() < heading.len() || last.chars().skip(1).any(|c| c == '_' || c.is_uppercase());
        Self { whole: hash(heading), name: hash(if is_name { last } else { heading }) }
    }

    /// Whether `text` says no more than the heading, or than the name that ends `anchor`.
    pub(super) fn is_repeated_by(self, text: &str, anchor: &str) -> bool {
        let name = head(text);
        let ends_anchor = || {
            let mut own = words(head(anchor)).rev();
            words(name)
                .rev()
                .all(|word| own.next().is_some_and(|own| own.to_lowercase() == word.to_lowercase()))
        };
        hash(text) == self.whole || [self.whole, self.name].contains(&hash(name)) || ends_anchor()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pointers_numbers_and_addresses_say_nothing() {
        let long = "word ".repeat(11);
        for text in
            ["here", "Read more", "Section\u{a0}9.3", "Appendix B", "[1]", "https://a.b/c", "a/b.html", &long]
        {
            assert_eq!(useful(text, false), None, "{text}");
        }
        assert_eq!(useful("Section 9.3, “Sums of maxRows”", false).unwrap(), "sums of maxRows");
        assert_eq!(useful("Table partitions", false).unwrap(), "table partitions");
        assert_eq!(useful("table", true).unwrap(), "table");
    }

    #[test]
    fn knows_what_only_repeats_its_target() {
        let repeats = |text, heading, anchor| Echo::of(heading).is_repeated_by(text, anchor);
        assert!(repeats("firing a kiln", "9.3. Firing a Kiln", "x"));
        assert!(repeats("Kiln.fire()", "fire(heat)", "clay.Kiln.fire"));
        assert!(repeats("fire() (clay.Kiln method)", "fire(heat)", "clay.Kiln.fire"));
        assert!(repeats("fire", "pub fn fire(heat: u8)", "m1"));
        assert!(!repeats("kiln", "Firing a kiln", "x"));
        assert!(!repeats("ire", "Heat", "fire"));
    }
}
