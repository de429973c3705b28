//! English's function words and roots, which every reader holds.

/// Model-written, by the rules in `function_words.rs`.
pub(super) const FUNCTION_WORDS: &str = "a about am an and any are as at be been being but by can could did do \
    does for from had has have how i if in into is it its me must my of on or our should so some such than \
    that the their them then there these they this those to was we were what when where which who why will \
    with would you your can't doesn't don't how's i'm isn't what's where's";

/// The stemmer only cuts, but for three last letters that it may write itself: `using` gives `use`,
/// `policy` gives `polici`, and `possibility` gives `possibl`.
pub(super) fn root(stem: &str) -> &str {
    match stem.as_bytes() {
        [_, _, .., b'e' | b'i'] | [_, .., b'b', b'l'] => &stem[..stem.len() - 1],
        _ => stem,
    }
}
