//! Formats, encodings and limits, through [`Reader`].

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::*;

pub(super) fn outcome(path: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Outcome> {
    Reader::new(options)?.read_alone(path, bytes.as_ref())
}

fn page_with(path: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> (Document, Option<String>) {
    match outcome(path, bytes, options) {
        Ok(Outcome::Page { document, note, .. }) => (document, note),
        other => panic!("{path} is not a page: {other:?}"),
    }
}

pub(super) fn page(path: &str, bytes: impl AsRef<[u8]>) -> Document {
    let (document, note) = page_with(path, bytes, &ReadOptions::default());
    assert_eq!(note, None);
    document
}

pub(super) fn skip(path: &str, bytes: impl AsRef<[u8]>) -> Option<Skip> {
    match outcome(path, bytes, &ReadOptions::default()).unwrap() {
        Outcome::Skipped(skip) => Some(skip),
        _ => None,
    }
}

/// Each heading as `words#anchor`.
pub(super) fn headings(document: &Document) -> Vec<String> {
    let spelled = document.headings.iter().map(|heading| {
        format!("{}#{}", &document.text[heading.range.clone()], heading.anchor.as_deref().unwrap_or(""))
    });
    spelled.collect()
}

fn noted(path: &str, bytes: impl AsRef<[u8]>) -> (String, String) {
    let (document, note) = page_with(path, bytes, &ReadOptions::default());
    (document.text, note.expect("a note"))
}

fn encoded(text: &str, label: &str) -> Vec<u8> {
    Encoding::for_label(label.as_bytes()).unwrap().encode(text).0.into()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_extension_gives_the_format_in_any_case() {
    for (path, format) in [
        ("a/INDEX.HTM", Format::Html),
        ("a.Md", Format::Markdown),
        ("a.mdx", Format::Markdown),
        ("a.FASTA.GZ", Format::Fasta),
        ("a.html.gz", Format::Text),
        ("a.md/notes", Format::Text),
        ("a.rs", Format::Text),
    ] {
        assert_eq!(Format::of(path), format, "{path}");
    }
}

#[test]
fn text_is_unchanged_but_for_line_ends_and_composition() {
    let source = "\r\n# Cafe\u{301}  <b>\r\n\tnext\rlast \x1b[0m\n\n";
    let expected =
        Document { text: "\n# Café  <b>\n\tnext\nlast \x1b[0m\n\n".into(), ..Document::default() };
    assert_eq!(page("a.py", source), expected);
    let as_text = ReadOptions { format: Some(Format::Text), ..ReadOptions::default() };
    assert_eq!(page_with("a.md", source, &as_text).0, expected);
    assert_eq!(page("empty.txt", ""), Document::default());
}

#[test]
fn unicode_encodings_read_like_plain_utf8() {
    let source = "# Zoë 🦊\n\nЛиса и 狐 run far.\n";
    let marked = format!("\u{feff}{source}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let utf32 = |bytes: fn(u32) -> [u8; 4]| marked.chars().flat_map(|c| bytes(c.into())).collect::<Vec<u8>>();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(source, u16::to_le_bytes),
        utf16(source, u16::to_be_bytes),
        utf32(u32::to_le_bytes),
        utf32(u32::to_be_bytes),
    ] {
        assert_eq!(page("a.md", bytes), page("a.md", source));
    }
}

#[test]
fn a_declared_encoding_is_honoured() {
    let late = format!("<!--{}--><meta charset='koi8-r'><p>", " ".repeat(3000));
    for (path, opening, label, words) in [
        ("a.html", "<meta charset=windows-1252><p>", "windows-1252", "crème – 5€"),
        ("a.html", "<meta http-equiv=Content-Type content='text/html; charset=Shift_JIS'>", "sjis", "再起動"),
        ("a.html", "<meta charset=iso-2022-jp>", "iso-2022-jp", "再起動"),
        ("a.html", &late, "koi8-r", "да"),
        ("a.xhtml", "<?xml version='1.0' encoding='ISO-8859-2'?><p>", "iso-8859-2", "łąka"),
        ("a.py", "#!/bin/python\n# -*- coding: latin-1 -*-\n", "latin1", "señal"),
    ] {
        let text = page(path, encoded(&format!("{opening}{words}"), label)).text;
        assert_eq!(text.lines().last(), Some(words));
    }
}

#[test]
fn valid_utf8_outweighs_a_stale_declaration() {
    assert_eq!(page("a.html", "<meta charset=iso-8859-1><p>crème").text, "crème");
    assert_eq!(page("a.html", "<meta charset=utf-16><p>crème").text, "crème");
}

#[test]
fn a_guess_or_a_lost_byte_is_never_silent() {
    for (words, label) in [
        ("La crème brûlée est déjà prête à être servie.", "windows-1252"),
        ("Печь остывает всю ночь, и утром её открывают.", "windows-1251"),
        ("設定を変更したら、サーバーを再起動してください。", "Shift_JIS"),
    ] {
        let (text, note) = noted("a.txt", encoded(words, label));
        assert_eq!(text, words);
        assert!(note.contains(label) && note.contains("--encoding"), "{note}");
    }
    assert_eq!(noted("a.html", b"<meta charset=utf-8><p>d\xe9j\xe0 pr\xeat").0, "déjà prêt");

    let (text, note) = noted("a.txt", ["née\ndéjà ".as_bytes(), b"\xff"].concat());
    assert_eq!(text, "née\ndéjà \u{fffd}");
    assert!(note.contains("UTF-8") && note.contains("line 2"), "{note}");
}

#[test]
fn the_chosen_encoding_applies_to_files_that_are_not_utf8() {
    let options = ReadOptions { encoding: Some("koi8-r".into()), ..ReadOptions::default() };
    let declared_wrongly = encoded("<meta charset=latin1>да", "koi8-r");
    for bytes in [declared_wrongly, "да".into()] {
        let (document, note) = page_with("a.html", bytes, &options);
        assert_eq!((document.text.as_str(), note), ("да", None));
    }
}

#[test]
fn bad_options_are_named() {
    let encoding = ReadOptions { encoding: Some("klingon".into()), ..ReadOptions::default() };
    let selector = ReadOptions { ignore: vec!["div >".into()], ..ReadOptions::default() };
    for (error, named) in [
        (Reader::new(&encoding).err(), "klingon"),
        (Reader::new(&selector).err(), "div >"),
        ("pdf".parse::<Format>().err(), "pdf"),
    ] {
        let error = error.unwrap();
        assert_eq!(error.code(), ErrorCode::BadArgument);
        assert!(error.message().contains(named), "{error}");
    }
}

#[test]
fn binary_files_are_skipped() {
    let mut random = fastrand::Rng::with_seed(1);
    let no_zeros: Vec<u8> = (0..500).map(|_| random.u8(1..)).collect();
    let small_numbers: Vec<u8> = (0..200u16).flat_map(u16::to_le_bytes).collect();
    for bytes in
        [&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..], b"a\0b", b"%PDF-1.4\n%\xe2\xe3", &no_zeros, &small_numbers]
    {
        assert_eq!(skip("a.txt", bytes), Some(Skip::Binary));
    }
}

#[test]
fn a_stray_zero_byte_does_not_lose_a_page() {
    let words = "Enough words to show that this is a page of prose, not data.";
    assert_eq!(page("a.html", format!("<p>{words}\0")).text, words);
    assert_eq!(skip("a.html", "<p>\0\0\0\0"), Some(Skip::Binary));
}

#[test]
fn a_notebook_reads_as_its_cells_and_what_they_printed() {
    let source = r##"{"cells": [
        {"cell_type": "markdown", "source": "# Cones\nThey *bend*."},
        {"cell_type": "code", "source": ["if a<b:\n", "  fire()"], "outputs": [
            {"output_type": "stream", "text": ["\u001b[1;31mhot\u001b[0m\n"]},
            {"output_type": "execute_result", "data": {"text/plain": "1200", "text/html": "<b>1200</b>"}},
            {"output_type": "display_data", "data": {"text/plain": "<Figure>", "image/png": "AAAA"}}]},
        {"cell_type": "code", "source": "gone", "metadata": {"tags": ["remove_cell"]}},
        {"cell_type": "raw", "source": "gone"}]}"##;
    let document = page("a.ipynb", source);
    assert_eq!(document.text, "Cones\nThey bend.\nif a<b:\n  fire()\nhot\n1200");
    assert_eq!((document.title.as_deref(), headings(&document)), (Some("Cones"), vec!["Cones#cones".into()]));

    let old = r#"{"worksheets": [{"cells": [{"cell_type": "heading", "level": 1, "source": ["Old"]},
        {"cell_type": "code", "input": ["1 + 1"], "outputs": [{"text": ["2"]}]}]}]}"#;
    assert_eq!(page("a.ipynb", old).text, "Old\n1 + 1\n2");
    assert!(noted("a.ipynb", "{\"cells\": [").1.contains("notebook"));
}

#[test]
fn a_pointer_to_a_large_file_is_no_page_in_any_format() {
    let pointer =
        format!("version https://git-lfs.github.com/spec/v1\r\noid sha256:{}\r\nsize 9\r\n", "a".repeat(64));
    for path in ["a.csv", "a.html", "a.ipynb", "a.fa.gz"] {
        assert_eq!(skip(path, &pointer), Some(Skip::LfsPointer));
    }
    assert_eq!(skip("a.md", format!("A pointer:\n\n{pointer}")), None);
}

#[test]
fn fasta_gives_a_page_for_each_record() {
    let source = b"; made by hand\r\n>chr1 first one\r\nACGT\r\nac gt\r\n\r\n>chr1 again\nTT\n>\nGG";
    let record = |name: &str, title: Option<&str>, text: &str| {
        (
            name.to_owned(),
            Document { text: text.into(), title: title.map(String::from), headings: Vec::new() },
        )
    };
    let expected = Outcome::Records(vec![
        record("chr1", Some("chr1 first one"), "ACGTacgt"),
        record("chr1~2", Some("chr1 again"), "TT"),
        record("3", None, "GG"),
    ]);
    let in_blocks = [gzip(&source[..30]), gzip(&source[30..])].concat();
    for (path, bytes) in [("a.fa", source.to_vec()), ("a.fna.gz", gzip(source)), ("a.fa.gz", in_blocks)] {
        assert_eq!(outcome(path, bytes, &ReadOptions::default()).unwrap(), expected);
    }
}

#[test]
fn broken_fasta_is_refused_by_name() {
    let packed = gzip(b">a\nACGTACGTTTGACA\n");
    for (bytes, cause) in [(&b">d\xe9j\xe0\nACGT"[..], "--encoding"), (&packed[..packed.len() - 9], "gzip")] {
        let error = outcome("dna/a.fa.gz", bytes, &ReadOptions::default()).unwrap_err();
        assert_eq!(error.code(), ErrorCode::BadInput);
        assert!(error.message().contains("dna/a.fa.gz") && error.message().contains(cause), "{error}");
    }
}

#[test]
fn a_file_with_no_header_is_not_fasta() {
    let (text, note) = noted("README.fa", "سلام\n");
    assert_eq!(text, "سلام\n");
    assert!(note.contains("FASTA"), "{note}");
    let as_fasta = ReadOptions { format: Some(Format::Fasta), ..ReadOptions::default() };
    assert_eq!(outcome("README", "Hello", &as_fasta), Ok(Outcome::Skipped(Skip::NotFasta)));
}

#[test]
fn sizes_are_limited_also_after_unpacking() {
    let packed = gzip(&[b'A'; 5000]);
    assert_eq!(gunzip(&packed, 5000).unwrap().len(), 5000);
    assert_eq!(gunzip(&packed, 4999).unwrap_err().code(), ErrorCode::Limit);

    assert_eq!(check_size("big.txt", PAGE_BYTES as u64), Ok(()));
    let error = check_size("big.txt", PAGE_BYTES as u64 + 1).unwrap_err();
    assert!(error.message().contains("big.txt") && error.message().contains("256 MiB"), "{error}");
}

/// Whatever the input, a document keeps the promises that the builder relies on.
#[test]
fn any_jumble_of_markup_gives_a_well_formed_document() {
    let pieces: Vec<&str> = "<h1>|</h1>|<h2 id=a>|<dt id=b>|<pre>|</pre>|<br>|<p>|<td>|<table>|<a href=#x>|</a>|<rt>|<dd>|</dl>|<aside>|</aside>|{{|}}|{%|%}|{{<|>}}|raw|highlight|{:|\
        <Tab a={|}|/>|>|<|</|{/*|*/}|{#id}|# |## |---\n|+++\n|title: |\"|'|\\|`|```|:::|[|!!! note |import a from 'b'|\
        \n|\n\n|\r|    |\t| |e|é|\u{301}|&#x301;|&#13;|&nbsp;|\u{3000}|語|¶|\u{200b}|\u{1100}|\u{1161}"
        .split('|')
        .collect();
    let reader = Reader::new(&ReadOptions::default()).unwrap();
    let mut random = fastrand::Rng::with_seed(7);
    let mut with_headings = 0;
    for _ in 0..3000 {
        let source: String = (0..random.usize(..30)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        for path in ["a.html", "a.md", "a.mdx"] {
            let Outcome::Page { document, .. } = reader.read_alone(path, source.as_bytes()).unwrap() else {
                continue;
            };
            assert!(
                unicode_normalization::is_nfc(&document.text) && !document.text.contains('\r'),
                "{source:?}"
            );
            let mut end = 0;
            for heading in &document.headings {
                let words = document.text.get(heading.range.clone()).unwrap_or_default();
                assert!(
                    heading.range.start >= end && heading.range.is_empty() == words.trim().is_empty(),
                    "{source:?}"
                );
                assert!(document.text.is_char_boundary(heading.range.start), "{source:?}");
                end = heading.range.end;
            }
            with_headings += usize::from(end > 0);
        }
    }
    assert!(with_headings > 1000);
}
