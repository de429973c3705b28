//! Markdown and its dialects.

use super::super::tests::{headings, page, skip};
use crate::ingest::skip::Skip;

fn text(source: &str) -> String {
    page("a.md", source).text
}

#[test]
fn markup_is_read_as_it_shows() {
    for (source, expected) in [
        ("Keep **the**\n[door](b.md) ~~not~~ `a  ??= <b>` &amp; \\*.", "Keep the door not a ??= <b> & *."),
        ("- [x] one\n- two\n\n> [!NOTE]\n> three", "one\ntwo\nthree"),
        ("```js title=a\nif (a)\n  b(\"<i>\");\n```\nafter", "if (a)\n  b(\"<i>\");\nafter"),
        ("| a | b |\n|---|---|\n| c<br>d | e |", "a\tb\nc\nd\te"),
        ("Heat[^1] it ![alt](a.png)\n\n[^1]: Slowly.\n\n[ref]: https://example.org", "Heat it\nSlowly."),
        ("<!-- note -->\n<div class=toc>\n\n*kept*\n\n</div>\n<script>gone()</script>", "kept"),
        ("<div data-revfind-ignore>\n\ngone\n\n</div>\n\nkept", "kept"),
        ("Set the <title> and <script> tags.\n\nMore.", "Set the <title> and <script> tags.\nMore."),
        ("", ""),
    ] {
        assert_eq!(text(source), expected);
    }
}

#[test]
fn headings_get_githubs_slugs() {
    let source = "# The `a.b()` *call*, Zoë!\n## Use\n## Use\n## Use-1\nC++ & Go 🦊\n---\n## Set {#own_id}\n\
        ## Map {key}\n<h2>Raw</h2>\n\n## 再起動\n## ?";
    let expected = [
        "The a.b() call, Zoë!#the-ab-call-zoë",
        "Use#use",
        "Use#use-1",
        "Use-1#use-1-1",
        "C++ & Go 🦊#c--go-",
        "Set#own_id",
        "Map {key}#map-key",
        "Raw#raw",
        "再起動#再起動",
        "?#the-ab-call-zoë",
    ];
    assert_eq!(headings(&page("a.md", source)), expected);
}

#[test]
fn front_matter_gives_a_title_and_no_text() {
    for (matter, title) in [
        ("---\nslug: zq\ntitle: Kilns # draft\n---", Some("Kilns")),
        ("---\r\ntitle: \"A: \\\"B\\\" \\u00e9\"\r\n...", Some("A: \"B\" é")),
        ("---\ntitle: 'It''s hot'\n---", Some("It's hot")),
        ("---\ntitle: >-\n  Two\n  lines\ntags: [a\n---", Some("Two lines")),
        ("+++\ntitle = \"Kilns\"\n[extra]\ntitle = \"No\"\n+++", Some("Kilns")),
        ("---\nseo:\n  title: Inner\n---", None),
        ("---\n---", None),
    ] {
        let document = page("a.md", format!("{matter}\nWords."));
        assert_eq!((document.title.as_deref(), &*document.text), (title, "Words."), "{matter}");
    }
    assert_eq!(text("---\nJust prose.\n\n---\nMore."), "Just prose.\nMore.");
    assert_eq!(text("---\nnever: closed"), "never: closed");
}

#[test]
fn only_an_opening_top_heading_outranks_front_matter() {
    let title = |body: &str| page("a.md", format!("---\ntitle: Matter\n---\n{body}")).title.unwrap();
    assert_eq!(title("# Heading"), "Heading");
    assert_eq!(title("## Section"), "Matter");
    assert_eq!(title("Words.\n# Heading"), "Matter");
    assert_eq!(title("Words.\n# MATTER"), "Matter");
    assert_eq!(title("# 1. Heading"), "1. Heading");
    assert_eq!(title("# 1. Mix\nWords.\n# 2. Fire"), "Matter");
    assert_eq!(title("[![Build](a.svg)](b)\n# Heading"), "Heading");
    let alone = |source: &str| page("a.md", source).title;
    assert_eq!(alone("## Section\n### Part\nWords.\n# Appendix").unwrap(), "Section");
    assert_eq!(alone("Words.\n# Heading").unwrap(), "Heading");
    assert_eq!(alone("Words.\n## Section"), None);
}

#[test]
fn admonitions_keep_their_title_and_body() {
    let source = ":::tip[Go slow]\nUse **gloves**.\n:::\n\n!!! note \"Hot\"\n    Wait *first*.\n\n    ```\n    :::a\n    ```\n\nEnd";
    assert_eq!(text(source), "Go slow\nUse gloves.\nHot\nWait first.\n:::a\nEnd");
}

#[test]
fn what_only_resembles_a_dialect_is_kept() {
    let document = page("a.mdx", "Title\n=== \n\n!!! so it goes\n\n> ```\n> <Kept />\n> ```\n\n<Gone />");
    assert_eq!(document.text, "Title\n!!! so it goes\n<Kept />");
    assert_eq!(document.title.as_deref(), Some("Title"));
}

#[test]
fn mdx_loses_its_code_and_keeps_its_words() {
    let source = r#"import Tabs from '@theme/Tabs';
export const Box = () => {

  return <b>gone</b>;
};

# Install {/* gone */}

<Tabs values={[
  {label: 'a > b', run: () => 1},
]}>
    <TabItem value="npm">
        Run **this** with `<Tabs a={1}>`, if a < b.

        ```js
        import a from 'b';
          <Kept />
        ```
    </TabItem>
</Tabs>

<div style={{color: 'red'}}>
In <Badge text="new" />a *box*{" "}here.
</div>
"#;
    let expected =
        "Install\nRun this with <Tabs a={1}>, if a < b.\nimport a from 'b';\n  <Kept />\nIn a box here.";
    assert_eq!(page("a.mdx", source).text, expected);
    assert_eq!(text(source), expected);
    assert_eq!(text("import duties are high\n\n    code"), "import duties are high\ncode");
}

#[test]
fn a_generators_tags_go_and_what_they_hold_stays() {
    for (source, expected) in [
        ("{% if a %}Hot{%- endif -%} {% include a.html b=\"c\" %}kiln", "Hot kiln"),
        (
            "See [it]({{ site.baseurl }}/a), [that]({{ \"/b\" | relative_url }}) {{ site.name }}.",
            "See it, that .",
        ),
        ("See [it][a].\n\n[a]: {{< ref \"a.md\" >}}", "See it."),
        ("a{% comment %}gone {b}{% endcomment %}z {% comment %}kept", "az kept"),
        ("{% raw %}Write {% if a %}.{% endraw %}", "Write {% if a %}."),
        ("```\n{% raw %}{{ page.a }}{% endraw %}\n{% if a %}\n```", "{{ page.a }}\n{% if a %}"),
        ("Use `{% raw %}`, `{{< a >}}` or {{ b }}.{% endif %}", "Use {% raw %}, {{< a >}} or {{ b }}."),
        ("```\n{{</* note */>}}\n```", "{{< note >}}"),
        ("{% highlight c %} \n#include <a>\n*b*\n{% endhighlight %}", "#include <a>\n*b*"),
        ("{{< highlight go >}}\n# a\n{{< /highlight >}}\n\n    {{< tab >}}", "# a"),
        ("Hot.\n{: .note }\n\nA map {:a 1}.", "Hot.\nA map {:a 1}."),
        ("a\n\ngone\n{ data-search-exclude }\n\n## Gone { data-search-exclude }\ngone\n## z", "a\nz"),
    ] {
        assert_eq!(text(&format!("---\nlayout: page\n---\n{source}")), expected);
    }
}

#[test]
fn a_placeholder_for_the_title_is_filled_in() {
    for placeholder in
        ["{{ page.title }}", "{{ $frontmatter.title }}", "{{% param \"title\" %}}", "{frontMatter.title}"]
    {
        let document = page("a.mdx", format!("---\ntitle: Pots *and* pans\n---\n# {placeholder}\nWords."));
        assert_eq!(
            (document.title.as_deref(), &*document.text),
            (Some("Pots *and* pans"), "Pots *and* pans\nWords.")
        );
    }
    assert_eq!(page("a.md", "# {{ title }}\nWords.").title, None);
    let source = page("a.html", "---\ntitle: A <b>\n---\n{% include top.html %}<p>On {{ page.title }}.");
    assert_eq!((source.title.as_deref(), &*source.text), (Some("A <b>"), "On A <b>."));
}

#[test]
fn front_matter_can_keep_a_page_out() {
    for (matter, is_unlisted) in [
        ("---\nsearch_exclude: true # old\n---", true),
        ("---\nsearch: exclude\n---", true),
        ("---\nsearch:\n  boost: 2\n  exclude: True\n---", true),
        ("---\nsearch: { exclude: true }\n---", true),
        ("---\r\npagefind: \"false\"\r\n---", true),
        ("+++\n[params]\nexclude_search = true\n+++", true),
        ("---\nsearch_exclude: false\nsearch: true\n---", false),
        ("---\nsitemap:\n  exclude: true\ntheme:\n  search: false\n---", false),
    ] {
        assert_eq!(
            skip("a.md", format!("{matter}\nWords.")),
            is_unlisted.then_some(Skip::Unlisted),
            "{matter}"
        );
    }
    assert_eq!(skip("a.rst", ":orphan:\n:nosearch:\n\nWords."), Some(Skip::Unlisted));
    assert_eq!(skip("a.rst", "Write\n\n:nosearch:"), None);
}

#[test]
fn words_that_a_reader_sees_in_a_tag_stay() {
    for (source, expected) in [
        ("Write {% extends \"a\" %} and {{ base_url }}.", "Write {% extends \"a\" %} and {{ base_url }}."),
        ("A{% include top.html %}{{ \"a\" | relative_url }}", "A"),
        ("{{< figure src=\"a.png\" subtitle=\"no\" caption=\"The <kiln>\" >}}", "The <kiln>"),
        ("{{% alert title=\"Hot\" %}}Wait.{{% /alert %}}", "Hot Wait."),
        ("---\na: b\n---\n{% include note.html content=\"Never unplug it\" %}", "Never unplug it"),
    ] {
        assert_eq!(page("a.md", source).text, expected, "{source}");
    }
}
