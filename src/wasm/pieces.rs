//! How a reader reaches the pieces, which hold the languages other than English.

use super::port;

/// A piece's answer, if it has been loaded.
pub(crate) fn ask(piece: &str, word: &str) -> Option<String> {
    port::push_string(piece);
    port::push_string(word);
    port::ask();
    port::take_string()
}
