//! Front matter: the YAML or TOML block that opens a page's source. It gives the title, describes
//! the page, and may keep it out of search.
//!
//! Settings are picked out line by line, so that a fault elsewhere in the block does not lose them.

use crate::ingest::generators::PROFILES;
use crate::ingest::read::compose::one_line;
use crate::ingest::read::facts::Facts;

/// What a page's front matter says.
#[derive(Default)]
pub(super) struct FrontMatter {
    pub(super) title: Option<String>,
    /// It has a setting with which some generator keeps a page out of its search.
    pub(super) is_unlisted: bool,
    pub(super) about: About,
}

/// What would be in the `head` of the built page.
#[derive(Default)]
pub(in crate::ingest::read) struct About {
    language: Option<String>,
    description: Option<String>,
    keywords: Vec<String>,
}

impl About {
    fn of(block: &[&str], separator: char) -> Self {
        Self {
            language: string(block, separator, "lang"),
            description: string(block, separator, "description"),
            keywords: ["keywords", "tags"].iter().flat_map(|key| list(block, separator, key)).collect(),
        }
    }

    pub(in crate::ingest::read) fn add_to(&self, facts: &mut Facts) {
        facts.language = self.language.clone().or(facts.language.take());
        self.description.iter().for_each(|text| facts.describe(None, text));
        self.keywords.iter().for_each(|keyword| facts.add_keywords(keyword));
    }
}

/// The front matter, and the rest of the file.
pub(super) fn split(source: &str) -> Option<(FrontMatter, &str)> {
    let mut lines = source.trim_start_matches('\n').split_inclusive('\n');
    let (closers, separator): (&[&str], char) = match lines.next().map(str::trim_end) {
        Some("---") => (&["---", "..."], ':'),
        Some("+++") => (&["+++"], '='),
        _ => return None,
    };
    let block: Vec<&str> = lines.clone().take_while(|line| !closers.contains(&line.trim_end())).collect();
    let body = lines.nth(block.len()).map(|_| lines.map(str::len).sum::<usize>())?;
    // Two horizontal rules with prose between them look the same from outside.
    let mut settings =
        block.iter().map(|line| line.trim()).filter(|line| !line.is_empty() && !line.starts_with('#'));
    if separator == ':' && settings.next().is_some_and(|first| setting(first, separator).is_none()) {
        return None;
    }
    let matter = FrontMatter {
        title: string(&block, separator, "title"),
        is_unlisted: is_unlisted(&block, separator),
        about: About::of(&block, separator),
    };
    Some((matter, &source[source.len() - body..]))
}

fn is_unlisted(block: &[&str], separator: char) -> bool {
    // The key or table that the lines are under.
    let (mut outer, mut in_table) = ("", false);
    block.iter().any(|line| {
        let line = line.split(" #").next().unwrap_or_default().trim_end();
        if let Some(table) = line.strip_prefix('[') {
            (outer, in_table) = (table.trim_end_matches(']'), true);
        }
        let Some((key, value)) = setting(line.trim_start(), separator) else { return false };
        let inline = value.strip_prefix('{').and_then(|map| map.strip_suffix('}'));
        let settings: Vec<(String, &str)> = match inline {
            Some(map) => {
                let inner = map.split(',').filter_map(|pair| setting(pair.trim_start(), separator));
                inner.map(|(name, value)| (format!("{key}.{name}"), value)).collect()
            }
            None if in_table || line.starts_with([' ', '\t']) => vec![(format!("{outer}.{key}"), value)],
            None => {
                outer = key;
                vec![(key.into(), value)]
            }
        };
        settings.into_iter().any(|(key, value)| {
            // Hugo takes a theme's settings under `params` too.
            let said = format!("{}: {}", key.trim_start_matches("params."), value.trim_matches(['"', '\'']));
            PROFILES
                .iter()
                .flat_map(|profile| profile.unlisted)
                .any(|known| known.eq_ignore_ascii_case(&said))
        })
    })
}

/// The key and value of a line that sets one.
fn setting(line: &str, separator: char) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(separator)?;
    Some((key.trim_end().trim_matches(['"', '\'']), value.trim()))
}

/// What follows a key at the top level on its line, and the lines after that.
fn find<'a>(
    block: &'a [&'a str],
    separator: char,
    name: &str,
) -> Option<(&'a str, impl Iterator<Item = &'a str> + use<'a>)> {
    // In TOML, what follows a `[table]` line is no longer at the top level.
    let mut lines = block.iter().copied().take_while(|line| !line.starts_with('['));
    let (_, first) =
        lines.find_map(|line| setting(line, separator).filter(|(key, _)| key.eq_ignore_ascii_case(name)))?;
    Some((first, lines))
}

/// The items of a list, whether in brackets, after dashes or between commas.
fn list(block: &[&str], separator: char, name: &str) -> Vec<String> {
    let Some((first, lines)) = find(block, separator, name) else { return Vec::new() };
    let more = lines.take_while(|line| line.starts_with([' ', '\t', '\n', '-', '"', '\'']));
    let lines =
        [first].into_iter().chain(more).map(|line| line.split(" #").next().unwrap_or_default().trim());
    let items =
        lines.filter(|line| !line.starts_with('#')).flat_map(|line| line.trim_start_matches("- ").split(','));
    items.filter_map(|item| one_line(item.trim_matches([' ', '[', ']', '"', '\'', '>', '|']))).collect()
}

fn string(block: &[&str], separator: char, name: &str) -> Option<String> {
    let (first, lines) = find(block, separator, name)?;
    let more = lines.take_while(|line| separator == ':' && line.starts_with([' ', '\t', '\n']));
    let more: String = more.collect();
    let value = format!("{first} {more}");
    one_line(&match value.trim_start().split_at_checked(1) {
        Some((">" | "|", _)) => more,
        Some(("\"", rest)) => double_quoted(rest.strip_prefix("\"\"").unwrap_or(rest)),
        Some(("'", rest)) => rest.rsplit_once('\'').map_or(rest, |(inside, _)| inside).replace("''", "'"),
        _ => value.split(" #").next().unwrap_or_default().into(),
    })
}

/// The string that ends at the first unescaped quote of `rest`.
fn double_quoted(rest: &str) -> String {
    let mut text = String::new();
    let mut chars = rest.chars();
    while let Some(c) = chars.next().filter(|&c| c != '"') {
        if c != '\\' {
            text.push(c);
            continue;
        }
        let digits = match chars.next() {
            Some('x') => 2,
            Some('u') => 4,
            Some('U') => 8,
            other => {
                text.extend(other.map(|c| if matches!(c, 'n' | 'r' | 't') { ' ' } else { c }));
                continue;
            }
        };
        let code: String = chars.by_ref().take(digits).collect();
        text.extend(u32::from_str_radix(&code, 16).ok().and_then(char::from_u32));
    }
    text
}
