//! Takes out the tags that a site's generator would have run: Hugo's shortcodes, Liquid's tags and
//! variables, and lists of attributes. A placeholder for the page's title becomes the title.
//!
//! Tags cannot be run, so they go and what lies between them stays, as do the words in
//! arguments such as a caption. In code they are what the page
//! is about, and stay too.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

/// The longest tag that is looked for, which keeps the search linear.
const TAG_BYTES: usize = 2048;

/// Longer than any fence inside the code that it is put around.
const FENCE: &str = "\n``````````\n";

/// How Liquid, Hugo, VitePress, MkDocs' macros and MDX ask for the title in the front matter.
const TITLES: [&str; 8] = [
    "page.title",
    ".Title",
    "param title",
    "$frontmatter.title",
    "frontMatter.title",
    "frontmatter.title",
    "page.meta.title",
    "title",
];

/// These give Jekyll away even in a file with no front matter, such as one that others include.
const JEKYLL_TAGS: [&str; 4] = ["include", "include_relative", "link", "post_url"];

/// The arguments of a tag that hold words for the reader.
const SHOWN_ARGUMENTS: [&str; 3] = ["title", "caption", "content"];

/// A stretch of the source that is shown as code.
struct Code {
    range: Range<usize>,
    is_indented: bool,
}

/// Markdown without its tags. `is_source` says that it has front matter, without which Jekyll runs nothing.
pub(super) fn strip<'a>(source: &'a str, title: Option<&str>, is_source: bool) -> Cow<'a, str> {
    if !["{{", "{%", "{:", "{front", "data-search-exclude"].iter().any(|mark| source.contains(mark)) {
        return source.into();
    }
    let code = Parser::new(source).into_offset_iter().filter_map(|(event, range)| match event {
        Event::Start(Tag::CodeBlock(kind)) => {
            Some(Code { range, is_indented: kind == CodeBlockKind::Indented })
        }
        Event::Code(_) => Some(Code { range, is_indented: false }),
        _ => None,
    });
    let escape = |c: char| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c]);
    let title: Option<String> = title.map(|title| title.chars().flat_map(escape).collect());
    let plain =
        Stripper { source, code: code.collect(), title: title.as_deref(), is_source, fences: (FENCE, FENCE) }
            .run();
    // This is how Hugo is made to show a shortcode.
    let escapes = [("{{</*", "{{<"), ("*/>}}", ">}}"), ("{{%/*", "{{%"), ("*/%}}", "%}}")];
    escapes.iter().fold(plain, |text, (escaped, shown)| text.replace(escaped, shown)).into()
}

/// The HTML source of a site's page, without its tags.
pub(super) fn strip_html(source: &str, title: Option<&str>) -> String {
    let title = title.map(|title| title.replace('&', "&amp;").replace('<', "&lt;"));
    Stripper {
        source,
        code: Vec::new(),
        title: title.as_deref(),
        is_source: true,
        fences: ("<pre>", "</pre>"),
    }
    .run()
}

struct Stripper<'a> {
    source: &'a str,
    /// In order.
    code: Vec<Code>,
    title: Option<&'a str>,
    is_source: bool,
    /// What opens and closes a block of code.
    fences: (&'a str, &'a str),
}

impl Stripper<'_> {
    fn run(&self) -> String {
        let (mut out, mut done) = (String::new(), 0);
        let (raw_ends, comment_ends) = (self.ends("endraw"), self.ends("endcomment"));
        // The tag that ends the stretch being copied as it is, or being left out.
        let mut until: Option<(&str, bool)> = None;
        while let Some(at) = self.source[done..].find('{').map(|offset| done + offset) {
            let is_shown = until.is_none_or(|(_, is_shown)| is_shown);
            out.push_str(if is_shown { &self.source[done..at] } else { "" });
            let code = self.code.get(self.code.partition_point(|code| code.range.end <= at));
            let code = code.filter(|code| code.range.start <= at);
            let tag = Template::at(&self.source[at..]);
            let stand_in = tag.as_ref().and_then(|tag| match (tag.kind, tag.name(), until) {
                (Kind::Liquid | Kind::Shortcode, name, Some((end, _))) if name == end => {
                    until = None;
                    Some(if end.ends_with("highlight") { self.fences.1 } else { "" })
                }
                (.., Some(_)) => None,
                // A generator runs these in code too, but a manual of Liquid only names them there.
                (Kind::Liquid, "raw", _)
                    if code.is_none_or(|code| is_any_within(&raw_ends, at..code.range.end)) =>
                {
                    until = Some(("endraw", true));
                    Some("")
                }
                // The body of a shortcode is often indented.
                (kind, ..) if code.is_some_and(|code| !code.is_indented || kind != Kind::Shortcode) => None,
                (Kind::Liquid, "comment", _) if is_any_within(&comment_ends, at..self.source.len()) => {
                    until = Some(("endcomment", false));
                    Some("")
                }
                (Kind::Liquid | Kind::Shortcode, "highlight", _) => {
                    until =
                        Some((if tag.kind == Kind::Liquid { "endhighlight" } else { "/highlight" }, true));
                    Some(self.fences.0)
                }
                _ => self.stand_in(tag, at, &mut out),
            });
            match (tag, stand_in) {
                (Some(tag), Some(stand_in)) => {
                    out.push_str(stand_in);
                    done = at + tag.length;
                    // The tag's own line is not the first of the code.
                    let after = self.source[done..].trim_start_matches([' ', '\t']).strip_prefix('\n');
                    if let Some(code) = after.filter(|_| tag.name() == "highlight") {
                        done = self.source.len() - code.len();
                    }
                }
                _ => {
                    out.push_str(if is_shown { "{" } else { "" });
                    done = at + 1;
                }
            }
        }
        out + &self.source[done..]
    }

    /// Where each Liquid tag with this name is.
    fn ends(&self, name: &str) -> Vec<usize> {
        let is_tag = |&at: &usize| self.source[..at].trim_end_matches([' ', '-']).ends_with("{%");
        self.source.match_indices(name).map(|(at, _)| at).filter(is_tag).collect()
    }

    /// What takes the place of a tag outside code. `None` if it is text after all.
    fn stand_in<'t>(&'t self, tag: &Template<'t>, at: usize, out: &mut String) -> Option<&'t str> {
        let unfiltered = tag.inside.split('|').next().unwrap_or_default().trim().replace('"', "");
        let is_title =
            TITLES.contains(&&*unfiltered) && (tag.kind != Kind::Braces || unfiltered.starts_with("front"));
        let before = &self.source[..at];
        match tag.kind {
            _ if is_title && self.title.is_some() => self.title,
            // Without an address, a link's definition would be text.
            Kind::Liquid | Kind::Shortcode | Kind::Variable if before.ends_with("]: ") => Some("#"),
            // A file that is no site's source shows its tags, as a template engine's manual does.
            Kind::Liquid if !self.is_source && !JEKYLL_TAGS.contains(&tag.name()) => None,
            Kind::Liquid | Kind::Shortcode => {
                for words in SHOWN_ARGUMENTS.iter().filter_map(|name| tag.argument(name)) {
                    out.extend([&words.replace('<', "&lt;"), " "]);
                }
                Some("")
            }
            // On GitHub other double braces show as they are.
            Kind::Variable => {
                let is_the_sites = ["site.", "page.", "include.", "layout."]
                    .iter()
                    .any(|start| unfiltered.starts_with(start));
                let is_address =
                    before.ends_with("](") || (tag.inside.contains('|') && tag.inside.ends_with("_url"));
                (is_the_sites || is_address).then_some("")
            }
            // Attributes on a line of their own are those of the block above. A heading reads its own.
            Kind::Braces if before.ends_with('\n') && tag.inside.contains("data-search-exclude") => {
                out.truncate(out.rfind("\n\n").map_or(0, |blank| blank + 2));
                Some("")
            }
            Kind::Braces => {
                let attributes = tag.inside.strip_prefix(':')?.trim_start();
                let is_list =
                    attributes.starts_with('.') || attributes.contains("=\"") || attributes == "toc";
                (is_list && !attributes.contains('#') && !attributes.contains("data-search-exclude"))
                    .then_some("")
            }
        }
    }
}

fn is_any_within(sorted: &[usize], range: Range<usize>) -> bool {
    sorted.get(sorted.partition_point(|&at| at < range.start)).is_some_and(|at| range.contains(at))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// `{{< … >}}` or `{{% … %}}`.
    Shortcode,
    /// `{% … %}`.
    Liquid,
    /// `{{ … }}`.
    Variable,
    /// `{ … }`.
    Braces,
}

/// A tag of a template language.
struct Template<'a> {
    kind: Kind,
    inside: &'a str,
    length: usize,
}

impl<'a> Template<'a> {
    /// The tag that opens `text`.
    fn at(text: &'a str) -> Option<Self> {
        let forms = [
            ("{{<", ">}}", Kind::Shortcode),
            ("{{%", "%}}", Kind::Shortcode),
            ("{%", "%}", Kind::Liquid),
            ("{{", "}}", Kind::Variable),
            ("{", "}", Kind::Braces),
        ];
        let (open, close, kind) = forms.into_iter().find(|(open, ..)| text.starts_with(open))?;
        let rest = &text[open.len()..];
        let end =
            rest.as_bytes().windows(close.len()).take(TAG_BYTES).position(|end| end == close.as_bytes())?;
        let inside = rest[..end].trim_matches('-').trim();
        let is_tag = !inside.is_empty() && !inside.starts_with("/*") && !inside.contains("\n\n");
        is_tag.then_some(Self { kind, inside, length: open.len() + end + close.len() })
    }

    /// The value of an argument that is given as `name="value"`.
    fn argument(&self, name: &str) -> Option<&'a str> {
        let starts = self
            .inside
            .match_indices(name)
            .filter(|&(at, _)| self.inside[..at].ends_with(char::is_whitespace));
        starts
            .filter_map(|(at, _)| self.inside[at + name.len()..].strip_prefix("=\"")?.split('"').next())
            .next()
    }

    fn name(&self) -> &'a str {
        self.inside.split_whitespace().next().unwrap_or_default()
    }
}
