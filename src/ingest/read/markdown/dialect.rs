//! Rewrites what site generators add to Markdown as plain Markdown: admonition fences, and MDX's
//! imports, comments and components. Code is never touched.
//!
//! Components cannot be run, so their tags go and their children stay. Nothing here fails: what
//! is not understood is left as text.

use std::borrow::Cow;

/// The longest component tag or comment that is looked for, which keeps the search linear.
const TAG_BYTES: usize = 4096;

/// The source as plain Markdown. A `.md` file that imports a component is MDX too.
pub(super) fn plain(source: &str, is_mdx: bool) -> Cow<'_, str> {
    if !is_mdx && ![":::", "!!! ", "???", "=== \"", "import "].iter().any(|mark| source.contains(mark)) {
        return source.into();
    }
    let mut rewriter = Rewriter { is_mdx, ..Rewriter::default() };
    let mut rest = source;
    while !rest.is_empty() {
        rest = rewriter.line(rest);
    }
    rewriter.out.into()
}

#[derive(Default)]
struct Rewriter<'a> {
    is_mdx: bool,
    out: String,
    /// The fence of the open code block, and the indentation to take off its lines.
    fence: Option<(&'a str, usize)>,
    /// How far the body of each open MkDocs admonition is indented.
    bodies: Vec<usize>,
}

impl<'a> Rewriter<'a> {
    /// Rewrites the line that opens `rest`, or more where a construct spans lines. Returns what is left.
    fn line(&mut self, rest: &'a str) -> &'a str {
        let (line, after) = rest.split_at(rest.find('\n').map_or(rest.len(), |end| end + 1));
        let words = line.trim_start_matches(' ');
        let indent = line.len() - words.len();
        if let Some((fence, margin)) = self.fence {
            let marks = words.trim_start_matches(['>', ' ', '\t']).trim_end();
            if marks.starts_with(fence) && marks.bytes().all(|byte| byte == fence.as_bytes()[0]) {
                self.fence = None;
            }
            self.out.push_str(&line[indent.min(margin)..]);
            return after;
        }
        if words.trim().is_empty() {
            self.out.push('\n');
            return after;
        }
        self.bodies.retain(|&body| body <= indent);
        // MDX has no indented code, and the children of a component are often indented.
        let margin = if self.is_mdx { indent } else { self.bodies.last().copied().unwrap_or(0) };
        let opens_block = self.out.is_empty() || self.out.ends_with("\n\n");
        if let Some(fence) = opening_fence(words) {
            self.fence = Some((fence, margin));
        } else if indent == 0 && opens_block && self.is_module_code(line) {
            self.is_mdx = true;
            return after_module_code(rest);
        } else if indent - margin < 4
            && let Some(title) = self.admonition(words, indent)
        {
            self.out.extend(["\n", title, "\n\n"]);
            return after;
        } else if self.is_mdx {
            return self.mdx_line(&rest[indent..]);
        }
        self.out.push_str(&line[margin..]);
        after
    }

    fn is_module_code(&self, line: &str) -> bool {
        let from_module = [" from '", " from \""].iter().any(|from| line.contains(from));
        match line.split_once(' ') {
            Some(("import", _)) => self.is_mdx || from_module,
            Some(("export", _)) => self.is_mdx,
            _ => false,
        }
    }

    /// The title on a line that opens or closes an admonition; empty if it has none.
    fn admonition(&mut self, words: &'a str, indent: usize) -> Option<&'a str> {
        if words.starts_with(":::") {
            let kind = words.trim_start_matches(':').trim();
            let title = kind.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-');
            return match title.chars().next() {
                None | Some('{') => Some(""),
                Some(' ') => Some(title.trim_start()),
                Some('[') => Some(title[1..].rsplit_once(']')?.0),
                // Such as `::: module.name`, which includes a docstring.
                Some(_) => None,
            };
        }
        let rest = ["!!! ", "??? ", "???+ ", "=== "].iter().find_map(|mark| words.strip_prefix(mark))?;
        let (kind, title) = rest.split_once('"').unwrap_or((rest, ""));
        let is_kind = match kind.split_whitespace().collect::<Vec<_>>()[..] {
            [] => !title.is_empty(),
            [kind] | [kind, "inline", ..] => kind.chars().all(|c| c.is_ascii_lowercase() || c == '-'),
            _ => false,
        };
        is_kind.then(|| {
            self.bodies.push(indent + 4);
            title.trim_end().trim_end_matches('"')
        })
    }

    /// Copies a line without its component tags and comments, which may run on over further lines.
    fn mdx_line(&mut self, mut rest: &'a str) -> &'a str {
        let start = self.out.len();
        while let Some(at) = rest.find(['\n', '\\', '`', '<', '{']) {
            self.out.push_str(&rest[..at]);
            rest = &rest[at..];
            let kept = match rest.as_bytes()[0] {
                b'\n' => {
                    self.out.push('\n');
                    return &rest[1..];
                }
                b'\\' => 1 + usize::from(rest[1..].starts_with(['\\', '`', '<', '{'])),
                b'`' => code_span_length(rest),
                _ => match markup_length(rest) {
                    Some(length) => {
                        let (markup, after) = rest.split_at(length);
                        self.out.push_str(&stand_in(markup, self.out.len() == start));
                        rest = if self.out.len() == start { after.trim_start_matches(' ') } else { after };
                        continue;
                    }
                    None => 1,
                },
            };
            self.out.push_str(&rest[..kept]);
            rest = &rest[kept..];
        }
        self.out.push_str(rest);
        ""
    }
}

fn opening_fence(words: &str) -> Option<&str> {
    let words = words.trim_start_matches(|c: char| c.is_ascii_digit() || " \t-*+.>".contains(c));
    let mark = words.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let info = words.trim_start_matches(mark);
    let fence = &words[..words.len() - info.len()];
    (fence.len() >= 3 && !(mark == '`' && info.contains('`'))).then_some(fence)
}

/// Skips imports and exports, which end at a blank line outside all brackets.
fn after_module_code(source: &str) -> &str {
    let mut depth = 0;
    let mut length = 0;
    let mut first_blank = None;
    for line in source.split_inclusive('\n').take_while(|line| opening_fence(line).is_none()).take(500) {
        if line.trim().is_empty() {
            if depth <= 0 {
                return &source[length..];
            }
            first_blank.get_or_insert(length);
        }
        depth += line.matches(['{', '(', '[']).count() as i64 - line.matches(['}', ')', ']']).count() as i64;
        length += line.len();
    }
    // The brackets never closed: one of them was inside a string.
    &source[first_blank.filter(|_| depth > 0).unwrap_or(length)..]
}

/// The length of the code span that opens `text`, or of its backticks if the line does not close it.
fn code_span_length(text: &str) -> usize {
    let ticks = text.len() - text.trim_start_matches('`').len();
    let mut run = 0;
    for (at, byte) in text.bytes().chain(*b"\n").enumerate().skip(ticks).take(TAG_BYTES) {
        match byte {
            b'`' => run += 1,
            _ if run == ticks => return at,
            b'\n' => break,
            _ => run = 0,
        }
    }
    ticks
}

/// The length of the JSX tag, `{/* comment */}` or `{" "}` that opens `text`.
fn markup_length(text: &str) -> Option<usize> {
    let bytes = &text.as_bytes()[..text.len().min(TAG_BYTES)];
    if text.starts_with("{/*") {
        return bytes.windows(3).position(|end| end == b"*/}").map(|at| at + 3);
    }
    if text.starts_with("{\" \"}") || text.starts_with("{' '}") {
        return Some(5);
    }
    let name = tag_name(text)?;
    let is_tag = match text.trim_start_matches(['<', '/']).as_bytes().get(name.len())? {
        b'>' => true,
        b' ' | b'\n' | b'/' => name.starts_with(|c: char| c.is_ascii_alphabetic()),
        _ => false,
    };
    let (mut depth, mut quote) = (0, None);
    for (at, &byte) in bytes.iter().enumerate().skip(1).take_while(|_| is_tag) {
        match (byte, quote) {
            (_, Some(open)) => quote = (byte != open).then_some(open),
            (b'"' | b'\'', _) if depth == 0 => quote = Some(byte),
            (b'{', _) => depth += 1,
            (b'}', _) => depth -= 1,
            (b'>', _) if depth == 0 => return Some(at + 1),
            (b'<', _) if depth == 0 => break,
            _ => {}
        }
    }
    None
}

fn tag_name(tag: &str) -> Option<&str> {
    let rest = tag.strip_prefix('<')?;
    let rest = rest.strip_prefix('/').unwrap_or(rest);
    rest.split(|c: char| !c.is_ascii_alphanumeric() && !matches!(c, '.' | '-' | '_')).next()
}

/// What takes the place of a piece of JSX. HTML elements stay, without their computed attributes.
fn stand_in(markup: &str, opens_line: bool) -> Cow<'_, str> {
    match tag_name(markup) {
        Some(name) if name.starts_with(|c: char| c.is_ascii_lowercase()) => {
            let ignored = if markup.contains("data-revfind-ignore") { " data-revfind-ignore" } else { "" };
            let tag = match (markup.ends_with("/>") && name != "br", markup.contains('{')) {
                (true, _) => format!("<{name}></{name}>"),
                (false, true) => format!("<{name}{ignored}>"),
                (false, false) => markup.replace('\n', " "),
            };
            // Markdown goes on inside an element, which CommonMark allows only after a blank line.
            let is_block = matches!(name, "div" | "details" | "summary" | "section" | "center" | "p");
            if opens_line && is_block { tag + "\n\n" } else { tag }.into()
        }
        None if !markup.starts_with("{/*") => " ".into(),
        _ => "".into(),
    }
}
