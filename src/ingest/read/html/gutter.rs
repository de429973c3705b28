//! Knows line numbers by their shape, whatever they are called and however they are styled.
//!
//! They come as a column beside the code, or as an element at the start of each of its lines. Numbers
//! that are the code's own, as in a column of data, must stay.

use scraper::ElementRef;

use super::dom::{attribute, classes, next_element, parent};

/// What highlighters call a number in the code: Pygments and its heirs, Prism, highlight.js, Pandoc.
const NUMBER_TOKENS: [&str; 10] =
    ["m", "mi", "mf", "mo", "il", "nl", "number", "hljs-number", "dv", "cm-number"];

/// A line number with its padding and line end is no longer than this.
const NUMBER_BYTES: usize = 16;

fn number(text: &str) -> Option<u64> {
    let digits = text.trim().trim_end_matches([':', '.', '|']).trim_end();
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}

fn counts_up(numbers: &[u64]) -> bool {
    numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

fn holds_code(element: ElementRef) -> bool {
    // A wrapper or two may stand around it.
    element.descendent_elements().take(4).any(|inner| matches!(inner.value().name(), "pre" | "code"))
}

/// Whether a block is a column of line numbers, beside a block of code.
pub(super) fn is_column(block: ElementRef) -> bool {
    let Some(code) = next_element(block).filter(|&next| holds_code(next)) else { return false };
    let numbers: Option<Vec<u64>> = block.text().flat_map(str::split_whitespace).map(number).collect();
    let Some(numbers) = numbers.filter(|numbers| !numbers.is_empty() && counts_up(numbers)) else {
        return false;
    };
    let breaks =
        code.descendent_elements().filter(|inner| matches!(inner.value().name(), "br" | "div")).count();
    let lines = 1 + code.text().collect::<String>().trim().matches('\n').count();
    match (block.value().name(), numbers.len()) {
        // One number in a cell may count the steps of a procedure, or be what the code gives.
        ("td", 1) => holds_code(block) && block.html().contains("<pre") && lines == 1,
        (_, 1) => false,
        ("td", _) => true,
        (_, count) => count == lines || (lines == 1 && breaks + 1 >= count),
    }
}

/// Whether an element in code is a number that its style keeps from being copied with the code.
pub(super) fn is_unselectable_number(element: ElementRef) -> bool {
    let mut rules =
        attribute(element, "style").unwrap_or_default().split(';').filter_map(|rule| rule.split_once(':'));
    rules.any(|(name, value)| name.trim().ends_with("user-select") && value.trim() == "none")
        && sole_number(element).is_some()
}

fn sole_number(element: ElementRef) -> Option<u64> {
    let mut texts = element.text().filter(|text| !text.trim().is_empty());
    number(texts.next().filter(|text| text.len() <= NUMBER_BYTES)?).filter(|_| texts.next().is_none())
}

/// The elements that number the lines of a `pre`. There are none unless each line has the next number.
pub(super) fn numbers_in(pre: ElementRef<'_>) -> Vec<ElementRef<'_>> {
    let (mut elements, mut numbers) = (Vec::new(), Vec::new());
    let (mut starts_line, mut has_code) = (true, false);
    for node in pre.descendants() {
        if let Some(element) = node.value().as_element() {
            starts_line |= matches!(element.name(), "br" | "div" | "li" | "tr") && has_code;
        }
        let Some(text) = node.value().as_text() else { continue };
        if starts_line && !text.trim().is_empty() {
            let holder = node.parent().and_then(ElementRef::wrap).filter(|&holder| is_apart(holder));
            let Some((holder, number)) = holder.and_then(|holder| Some((holder, sole_number(holder)?)))
            else {
                return Vec::new();
            };
            elements.push(holder);
            numbers.push(number);
            starts_line = false;
        } else if text.trim().contains('\n') {
            return Vec::new();
        } else {
            has_code |= !text.trim().is_empty();
            starts_line |= text.contains('\n');
        }
    }
    if has_code && numbers.len() > 1 && counts_up(&numbers) { elements } else { Vec::new() }
}

/// Whether an element could be set apart from the code, and is not just coloured as one of its tokens.
fn is_apart(element: ElementRef) -> bool {
    let is_spaced = |style: &str| {
        ["margin", "padding", "width", "float", "select"].iter().any(|rule| style.contains(rule))
    };
    let is_link = parent(element).into_iter().chain([element]).any(|near| near.value().name() == "a");
    // An author stresses a number that means something, such as an exit code.
    let is_stress =
        matches!(element.value().name(), "b" | "strong" | "em" | "i" | "var" | "code" | "kbd" | "tt")
            && element.value().attrs().next().is_none();
    is_link
        || (!is_stress
            && !classes(element).any(|class| NUMBER_TOKENS.contains(&class))
            && attribute(element, "style").is_none_or(is_spaced))
}
