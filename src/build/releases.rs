//! Tells the pages that list what changed in releases. They mention everything, and define nothing.

use super::Document;

/// What such a page, or its folder, is called. Each is matched as whole words.
const NAMES: [&str; 26] = [
    "changelog",
    "changelogs",
    "change log",
    "release notes",
    "releasenotes",
    "release note",
    "relnotes",
    "releaselog",
    "release history",
    "version history",
    "revision history",
    "whatsnew",
    "whats new",
    "what s new",
    "änderungsprotokoll",
    "versionshinweise",
    "notes de version",
    "journal des modifications",
    "notas de la versión",
    "notas de versão",
    "список изменений",
    "история изменений",
    "更新日志",
    "変更履歴",
    "リリースノート",
    "릴리스 노트",
];

/// Words that say so only beside a version's number, as in "Release 15.1" or "Migrating to v3".
const BESIDE_A_VERSION: [&str; 14] = [
    "release",
    "releases",
    "released",
    "announcing",
    "changes",
    "changed",
    "new",
    "news",
    "migration",
    "migrations",
    "migrating",
    "upgrade",
    "upgrading",
    "porting",
];

/// Names that other pages have too, so that the headings must bear them out.
const HINTS: [&str; 4] = ["changes", "history", "news", "releases"];

/// Fewer headings than this may name versions by chance.
const FEWEST_HEADINGS: usize = 4;

/// Each release may have this many headings, such as "Added" and "Fixed", to its one with the number.
const HEADINGS_TO_A_RELEASE: usize = 6;

pub(super) fn is_release_notes(path: &str, document: &Document) -> bool {
    let title = without_section_number(document.title.as_deref().unwrap_or_default());
    let stem = path.rsplit_once('.').filter(|(_, end)| end.chars().all(char::is_alphabetic));
    let stem = stem.map_or(path, |(stem, _)| stem);
    let stem = stem.strip_suffix("/index").unwrap_or(stem);
    let name = stem.rsplit('/').next().unwrap_or(stem);
    let parent = stem.rsplit('/').nth(1).unwrap_or_default();

    let title_words = words(title);
    let says = |list: &[&str], words: &str| list.iter().any(|name| words.contains(&format!(" {name} ")));
    let is = |list: &[&str], name: &str| list.contains(&words(name).trim());
    // "Writing a changelog" is a guide. "Kiln changelog" and "What's new in Kiln" are not.
    let is_named = NAMES.iter().any(|name| {
        title_words.split_once(&format!(" {name} ")).is_some_and(|(before, after)| {
            let is_short = before.split_whitespace().count() <= 1 && after.is_empty();
            is_short || names_version(title) || (before.is_empty() && after.starts_with("in "))
        })
    });
    let is_numbered =
        title_words.strip_prefix(" release ").is_some_and(|rest| rest.trim().parse::<u32>().is_ok());
    if is_named
        || is_numbered
        || stem.split('/').any(|name| is(&NAMES, name))
        || (names_version(title) && says(&BESIDE_A_VERSION, &title_words))
        || (is(&HINTS, parent) && (names_version(name) || names_version(title)))
    {
        return true;
    }

    let headings = document.headings.iter().filter_map(|heading| document.text.get(heading.range.clone()));
    let headings: Vec<&str> = headings.filter(|heading| !heading.is_empty()).collect();
    let releases = headings.iter().filter(|heading| is_release_heading(heading)).count();
    let is_hinted = is(&HINTS, name) || is(&HINTS, title) || says(&NAMES, &title_words);
    let is_hinted_text = is_hinted && headings.is_empty() && {
        document.text.lines().filter(|line| is_release_heading(line)).count() >= FEWEST_HEADINGS
    };
    is_hinted_text
        || (is_hinted && releases > 0)
        || (releases >= FEWEST_HEADINGS && releases * HEADINGS_TO_A_RELEASE >= headings.len())
}

/// The words in lower case, with a space before and after each.
fn words(text: &str) -> String {
    let text = text.to_lowercase();
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.fold(String::from(" "), |all, word| all + word + " ")
}

/// "E.2. Release 15.1" without its "E.2.", and "9.3 New tables" without its "9.3".
fn without_section_number(title: &str) -> &str {
    let Some((number, rest)) = title.split_once(char::is_whitespace) else { return title };
    let is_number = number.contains('.')
        && number.split('.').all(|part| part.len() == 1 || part.bytes().all(|byte| byte.is_ascii_digit()));
    let is_release =
        !number.ends_with('.') && matches!(words(rest).trim(), "release" | "released" | "release notes");
    if is_number && !is_release { rest.trim_start() } else { title }
}

fn tokens(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '.').filter(|token| !token.is_empty())
}

fn names_version(text: &str) -> bool {
    tokens(text).any(|token| is_version(token.trim_end_matches('.')))
}

/// As `1.4`, `2.0.0b1`, `3.x` and `v3`.
fn is_version(token: &str) -> bool {
    let number = token.trim_start_matches(['v', 'V']);
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    match number.split_once('.') {
        Some((major, rest)) => {
            is_digits(major)
                && !rest.ends_with('.')
                && rest.starts_with(|c: char| c.is_ascii_digit() || c == 'x')
        }
        None => number.len() < token.len() && is_digits(number),
    }
}

/// Whether a heading is a version with little else: a date, or one word before it. A numbered section
/// has words after its number.
fn is_release_heading(heading: &str) -> bool {
    let mut tokens = tokens(without_closed_number(heading));
    let Some(before) = tokens.by_ref().take(4).position(is_version) else { return false };
    let rest: Vec<&str> = tokens.collect();
    let is_year = |token: &&str| {
        token.len() == 4 && token.parse().is_ok_and(|year: u32| year / 100 == 19 || year / 100 == 20)
    };
    let is_tag = |token: &&str| {
        let word = token.trim_end_matches(|c: char| !c.is_alphabetic());
        matches!(word, "" | "alpha" | "beta" | "rc" | "pre" | "dev" | "final" | "unreleased")
    };
    let lead = words(heading);
    let is_label =
        ["example", "figure", "table", "section", "chapter", "exercise", "step", "listing", "rule"]
            .iter()
            .any(|label| lead.starts_with(&format!(" {label} ")));
    let is_announced = before > 0 && [" version ", " release "].iter().any(|word| lead.starts_with(word));
    !is_label && (is_announced || rest.iter().all(is_tag) || (rest.len() <= 5 && rest.iter().any(is_year)))
}

/// A number that ends in a full stop counts a section for certain.
fn without_closed_number(heading: &str) -> &str {
    let is_closed = heading.split(char::is_whitespace).next().is_some_and(|first| first.ends_with('.'));
    if is_closed { without_section_number(heading) } else { heading }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::build::Heading;

    fn judge(path: &str, title: &str, headings: &[&str]) -> bool {
        let mut document = Document { title: Some(title.into()), ..Document::default() };
        for heading in headings {
            let start = document.text.len();
            document.text += &format!("{heading}\nSome words.\n");
            document.headings.push(Heading { range: start..start + heading.len(), anchor: None });
        }
        is_release_notes(path, &document)
    }

    #[test]
    fn a_name_tells() {
        for title in [
            "Changelog",
            "Kiln release notes",
            "What’s New In Kiln",
            "What changed in 0.6",
            "E.2. Release 15.1",
            "E.3. Release 15",
            "1.4 Changelog",
            "Migrating to v3",
        ] {
            assert!(judge("a.html", title, &[]), "{title}");
        }
        for path in ["CHANGELOG.md", "whatsnew/3.1.html", "release-notes/index.html", "releases/1.2.html"] {
            assert!(judge(path, "Kiln", &[]), "{path}");
        }
        for title in
            ["Writing a changelog", "9.3. New tables", "4.1 Release a lock", "Migrations", "HTTP 1.1"]
        {
            assert!(!judge("a.html", title, &[]), "{title}");
        }
        assert!(!judge("history.html", "History", &["Going back"]));
    }

    #[test]
    fn versions_tell_but_numbered_sections_do_not() {
        assert!(judge(
            "a.md",
            "Kiln",
            &["[1.2.0] - 2024-01-05", "Added", "v1.1", "Kiln 1.0 (May 2020)", "0.9-rc.1"]
        ));
        assert!(judge("NEWS.md", "Kiln", &["Version 2.0: all new"]));
        assert!(!judge("a.md", "Kiln", &["9.1. Logic", "9.2. Sums", "9.3. Functions", "9.4. Dates in 2000"]));
        assert!(!judge("a.md", "Kiln", &["9.1 Logic", "9.2 Sums", "9.3.1 Functions", "9.4 Dates"]));
        assert!(!judge("a.md", "Kiln", &["Example 1.1", "Example 1.2", "Example 1.3", "Example 1.4"]));
    }
}
