//! What the tests of the public interface cannot see. tests/conformance holds the matches to a plain scan.

use super::*;
use crate::query::grep::{NEEDLE_END, SET_END};

fn needles(pattern: &str) -> Vec<String> {
    let regex = Regex::new(pattern, true).unwrap();
    let sets = regex.needles.split_inclusive(|&byte| byte == SET_END);
    sets.map(|set| String::from_utf8_lossy(&set[..set.len() - 1]).replace(char::from(NEEDLE_END), ","))
        .collect()
}

#[test]
fn needles_are_found_wherever_a_match_must_hold_them() {
    assert_eq!(needles(r"\w+ing\b")[0], "ing,");
    assert!(needles(r"fn \w+_(mut|ref)").starts_with(&["_mut,_ref,".into(), "fn ,".into()]));
    assert_eq!(needles(r"\d+ apples|pears \d+"), [" apples,pears ,"]);
    assert_eq!(needles(r"(\w+kiln)+"), ["kiln,"]);
    assert_eq!(needles(r"(?i)\w+ab")[0], "AB,Ab,aB,ab,");
    assert_eq!(needles(r"a\nb"), [""], "nothing can match");
    for pattern in [r"\w+", "(kiln)?", r"kiln|\w", "^$"] {
        assert_eq!(needles(pattern), [""; 0], "{pattern}");
    }
}

/// A search from each letter to the line's end would take 5 * 10¹¹ steps, and this test would not end.
#[test]
fn the_matches_in_a_long_line_take_linear_time() {
    for pattern in [".*[^A]|A", "(AAA)*B|A", "A*B|"] {
        let (mut text, mut found) = (vec![b'A'; 1_000_000], Vec::new());
        Regex::new(pattern, true).unwrap().find(&mut text, &mut found).unwrap();
        assert_eq!(found.len(), if pattern.ends_with('A') { text.len() } else { 0 }, "{pattern}");
    }
}
