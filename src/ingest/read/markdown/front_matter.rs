//! Front matter: the YAML or TOML block that opens a Markdown file. Only its title is of use.
//!
//! The title is picked out line by line, so that a fault elsewhere in the block does not lose it.

use super::super::compose::one_line;

/// The front matter's title, and the rest of the file.
pub(super) fn split(source: &str) -> (Option<String>, &str) {
    let mut lines = source.trim_start_matches('\n').split_inclusive('\n');
    let (closers, separator): (&[&str], char) = match lines.next().map(str::trim_end) {
        Some("---") => (&["---", "..."], ':'),
        Some("+++") => (&["+++"], '='),
        _ => return (None, source),
    };
    let block: Vec<&str> = lines.clone().take_while(|line| !closers.contains(&line.trim_end())).collect();
    let Some(body) = lines.nth(block.len()).map(|_| lines.map(str::len).sum::<usize>()) else {
        return (None, source);
    };
    // Two horizontal rules with prose between them look the same from outside.
    let mut settings =
        block.iter().map(|line| line.trim()).filter(|line| !line.is_empty() && !line.starts_with('#'));
    if separator == ':' && settings.next().is_some_and(|first| setting(first, separator).is_none()) {
        return (None, source);
    }
    (title(&block, separator), &source[source.len() - body..])
}

/// The key and value of a line that sets one.
fn setting(line: &str, separator: char) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(separator)?;
    Some((key.trim_end().trim_matches(['"', '\'']), value.trim()))
}

fn title(block: &[&str], separator: char) -> Option<String> {
    // In TOML, what follows a `[table]` line is no longer at the top level.
    let mut lines = block.iter().take_while(|line| !line.starts_with('['));
    let (_, first) = lines
        .find_map(|line| setting(line, separator).filter(|(key, _)| key.eq_ignore_ascii_case("title")))?;
    let more = lines.take_while(|line| separator == ':' && line.starts_with([' ', '\t', '\n']));
    let more: String = more.copied().collect();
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
