//! The anchor that each stretch of text links to.

use crate::build::Document;
use crate::ingest::read::tests::{headings, page};

/// The anchor of a word, by the rule that `Heading` states.
pub(super) fn anchor_of<'a>(document: &'a Document, word: &str) -> &'a str {
    let at = document.text.find(word).unwrap_or_else(|| panic!("no {word} in {:?}", document.text));
    let mut above = document.headings.iter().filter(|heading| heading.range.start <= at);
    let deciding = above.rfind(|heading| heading.anchor.is_some() || heading.range.is_empty());
    deciding.and_then(|heading| heading.anchor.as_deref()).unwrap_or("")
}

#[test]
fn text_links_to_the_innermost_section_that_holds_it() {
    for (body, expected) in [
        ("<h2 id=a>A</h2><dl><dt id=f>f<dd>Text.</dl><p>HERE", "a"),
        ("<dl><dt id=f>f<dd>Text.</dl><p>HERE", ""),
        ("<h2 id=a>A</h2><div class=func id=f><h3>f</h3><p>Text.</div>HERE", "a"),
        ("<h2 id=a>A</h2><div class=card><h3 id=c>C</h3><p>Text.</div>HERE", "a"),
        ("<h2 id=a>A</h2><table><tr><td><h3 id=l>L</h3>Text.<td>HERE</table>", "a"),
        (
            "<h2 id=a>A</h2><div class=s id=f>f() <a href=#f>¶</a></div><p>Text.<div class=s>g()</div>HERE",
            "a",
        ),
        ("<dl><dt id=c>C<dd><dl><dt id=m>m<dd>Text.</dl>HERE</dl>", "c"),
        ("<dl><dt id=f>f(a)<dt>f(a, b)<dd><h4>Example</h4>HERE</dl>", "f"),
        ("<h2 id=a>A</h2><dl><dt id=f>f<dd>Text.<dt>g<dd>HERE</dl>", "a"),
        ("<dl><a name=f></a><dt>f<dd>Text.<a name=g></a><dt>g<dd>HERE</dl>", "g"),
        ("<h2 id=a>A</h2><h3 id=b>B</h3><p>Text.<h3>C</h3>HERE", "a"),
        ("<h2 id=a>A</h2><p>Text.<h2>B</h2>HERE", ""),
        ("<h2 id=a>A</h2><h3 id=x>B</h3><p>Text.<h2 id=c>C</h2><h3 id=x>B</h3>HERE", "c"),
        ("<h2 id=a>A</h2><div class='admonition note'><h3 id=n>Note</h3><p>Text.</div>HERE", "a"),
        ("<p>Text.<div class=cell><h2 id=a>A</h2><p>Text.</div><div class=cell>HERE</div>", "a"),
        ("<article><h4 id=f>f</h4><div><h3>Types</h3></div>HERE</article>", "f"),
        ("<h2 id=a>A</h2><p><a id=f>f</a> :: Int <a href=#f>#</a><p>HERE", "f"),
        ("<h2 id=a>A</h2><p id=p>Text. <a id=q href=#q>¶</a><a href=#p>¶</a><p>HERE", "a"),
        ("<article><h4 id=f>f</h4><h4 id=g>g</h4><div><h3 id=t>Types</h3>Int</div>HERE</article>", "g"),
        ("<h2 id=a>A</h2><div class='doc doc-object'><h3 id=f>f</h3><div>Text.</div></div>HERE", "a"),
        ("<div class=method-header><h3 id=f>f</h3><span>async</span></div>HERE", "f"),
        (
            "<article><div class=func-head><h4 id=f>f</h4></div><div><h3>Types</h3>Int</div>HERE</article>",
            "f",
        ),
        ("<section><header><h2 id=a>A</h2></header>Text.<header><h2>B</h2></header>HERE</section>", ""),
        ("<header><h2 id=a>A</h2><p>Subtitle</header>HERE", "a"),
        ("<p>Text.<div><h2>A</h2><a id=a href=#a></a></div>HERE", "a"),
        ("<p>Text.<section id=a><b>New</b><h2>A</h2>HERE</section>", "a"),
        ("<section id=all><div><h2 id=a>A</h2>Text.</div><div><h2>B</h2>HERE</div></section>", ""),
        ("<p>Text.<div id=f><div>def f(x) <a href=#f>¶</a></div><p>HERE</div>", "f"),
        ("<h2 id=a>A</h2><div id=f><div>def f(x) <a href=#f>¶</a></div><p>Text.</div>HERE", "a"),
        (
            "<h2 id=a>A</h2><div id=l><div class=code-caption>Listing <a href=#l>¶</a></div><pre>HERE</pre></div>",
            "a",
        ),
    ] {
        assert_eq!(anchor_of(&page("a.html", format!("<main>{body}</main>")), "HERE"), expected, "{body}");
    }
    assert_eq!(anchor_of(&page("a.md", "## A\n> ### Aside\n> Text.\n\nHERE"), "HERE"), "a");
}

#[test]
fn a_return_is_marked_only_where_text_follows() {
    let source = "<h2 id=a>A</h2><dl><dt id=f>f<dd>x</dl> <dl><dt id=g>g<dd>y</dl><h2 id=b>B</h2><dl><dt id=h>h<dd>z</dl>\n";
    assert_eq!(headings(&page("a.html", source)), ["A#a", "f#f", "g#g", "B#b", "h#h"]);
}

/// Writes random nested sections, and notes the anchor that each word must have.
struct Author {
    random: fastrand::Rng,
    source: String,
    expected: Vec<(String, String)>,
}

impl Author {
    fn word(&mut self, anchor: &str) -> String {
        self.expected.push((format!("w{}.", self.expected.len()), anchor.into()));
        self.expected[self.expected.len() - 1].0.clone()
    }

    fn fill(&mut self, outer: &str, level: u8) {
        for _ in 0..self.random.usize(1..4) {
            let id = format!("s{}", self.expected.len());
            let forms = [
                ("<section id=ID><hN>WORD</hN>", "</section>"),
                ("<div class=sect2 id=ID><div><div><hN>WORD</hN></div></div>", "</div>"),
                ("<div class=section><a name=ID></a><hN>WORD</hN>", "</div>"),
                ("<details><summary><section id=ID><hN>WORD</hN></section></summary>", "</details>"),
                ("<dl><dt id=ID>WORD</dt><dd>", "</dd></dl>"),
                ("<section><hN>WORD</hN>", "</section>"),
            ];
            match forms.get(self.random.usize(..forms.len() + 2)).filter(|_| level <= 5) {
                Some((open, close)) => {
                    let anchor = if open.contains("ID") { &id } else { outer };
                    let word = self.word(anchor);
                    self.source +=
                        &open.replace("ID", &id).replace("WORD", &word).replace('N', &level.to_string());
                    self.fill(anchor, level + 1);
                    self.source += close;
                }
                None => {
                    let word = self.word(outer);
                    self.source += &format!("<p>{word}</p>\n");
                }
            }
        }
    }
}

#[test]
fn any_nesting_of_sections_gives_each_word_its_own_anchor() {
    for seed in 0..300 {
        let source = "<main><h1 id=top>Title</h1>".into();
        let mut author = Author { random: fastrand::Rng::with_seed(seed), source, expected: Vec::new() };
        author.fill("top", 2);
        let document = page("a.html", &author.source);
        for (word, anchor) in &author.expected {
            assert_eq!(anchor_of(&document, word), anchor, "{word} in {}", author.source);
        }
    }
}
