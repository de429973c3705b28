//! Keeps users' text from acting on a terminal or a page.

use std::borrow::Cow;
use std::fmt::Write;

/// `text` with each control character spelled out, as `\n` or `\x1b`, except those in `kept`.
/// That covers the C1 controls too, which some terminals obey.
pub(super) fn visible<'a>(text: &'a str, kept: &str) -> Cow<'a, str> {
    let is_risky = |c: char| c.is_control() && !kept.contains(c);
    if !text.contains(is_risky) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            _ if !is_risky(c) => shown.push(c),
            '\n' | '\r' | '\t' => shown.extend(c.escape_default()),
            _ => _ = write!(shown, "\\x{:02x}", u32::from(c)),
        }
    }
    shown.into()
}

/// `value` as JSON on one line. JSON lets DEL and the C1 controls stand bare; here they do not.
pub(super) fn json(value: &impl serde::Serialize) -> String {
    let bare = serde_json::to_string(value).expect("results have no map whose keys are not strings");
    let mut safe = String::with_capacity(bare.len());
    for c in bare.chars() {
        match c.is_control() {
            true => _ = write!(safe, "\\u{:04x}", u32::from(c)),
            false => safe.push(c),
        }
    }
    safe
}

/// `text` for the inside of a double-quoted HTML attribute.
pub(super) fn attribute(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_control_character_gets_through() {
        let text = "a\x1b[2J\u{9b}\x7f\r\n\té";
        assert_eq!(visible(text, "\t"), "a\\x1b[2J\\x9b\\x7f\\r\\n\té");
        assert!(!json(&text).contains(char::is_control));
        assert_eq!(serde_json::from_str::<String>(&json(&text)).unwrap(), text);
    }
}
