//! tests/cases/*.json through the command. Each case is a folder, built with its `flags`, and checks on
//! its index. The expected results are model-labelled.
//!
//! | Check | Expects |
//! | --- | --- |
//! | `locate` | `marks`: the text of each hit, with white space collapsed and no soft hyphens |
//! | `count` | `is` |
//! | `history` | `counts` |
//! | `versions` | the names |
//! | `search` | by page: `paths`, `titles`, `urls`, `spans`, `anchors`; the `first` page; pages that it `finds` anywhere; `marks` of the first snippet; `corrected` |

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, column};

#[test]
fn every_case_of_text_gives_its_results() {
    run(include_str!("../cases/text.json"));
}

#[test]
fn every_case_of_reading_gives_its_results() {
    run(include_str!("../cases/reading.json"));
}

#[test]
fn every_case_of_finding_gives_its_results() {
    run(include_str!("../cases/finding.json"));
}

fn run(cases: &str) {
    let cases: Vec<Value> = serde_json::from_str(cases).unwrap();
    for case in cases {
        let sandbox = Sandbox::new(&[]);
        for (name, file) in case["files"].as_object().unwrap() {
            let path = format!("site/{name}");
            match (file.as_str(), file["hex"].as_str()) {
                (Some(text), _) => sandbox.write(&path, text),
                (_, Some(hex)) => {
                    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
                    sandbox.write(&path, (0..hex.len()).step_by(2).map(byte).collect::<Vec<_>>());
                }
                _ => sandbox.link(&path, file["symlink"].as_str().unwrap()),
            }
        }
        let flags = case["flags"].as_array().into_iter().flatten().filter_map(Value::as_str);
        sandbox.ok(&["build", "site", "-o", "index"].into_iter().chain(flags).collect::<Vec<_>>());
        // No argument can hold a NUL. tests/js/cases.test.mjs asks that one.
        for check in
            case["checks"].as_array().unwrap().iter().filter(|check| !check.to_string().contains("\\u0000"))
        {
            let answer = answer(&sandbox, check);
            for (field, expected) in check.as_object().unwrap() {
                if field == "finds" {
                    let is_found = |path| answer["paths"].as_array().unwrap().contains(path);
                    assert!(expected.as_array().unwrap().iter().all(is_found), "{}: {check}", case["name"]);
                } else if !["locate", "count", "history", "search", "exact", "loose", "version"]
                    .contains(&field.as_str())
                {
                    assert_eq!(&answer[field], expected, "{}: {field} of {check}", case["name"]);
                }
            }
        }
    }
}

/// Every field that a check of this kind may expect.
fn answer(sandbox: &Sandbox, check: &Value) -> Value {
    let versions = sandbox.versions();
    let kinds = ["locate", "count", "history", "search"];
    let Some((kind, pattern)) = kinds.into_iter().find_map(|kind| Some((kind, check[kind].as_str()?))) else {
        return json!({ "versions": versions });
    };
    let mut arguments = vec![kind, "index", pattern];
    arguments.extend((check["exact"] == true).then_some("--exact"));
    arguments.extend((check["loose"] == true).then_some("--loose"));
    arguments.extend(check["version"].as_str().into_iter().flat_map(|version| ["--at", version]));
    let found = sandbox.json(&arguments);
    match kind {
        "locate" => {
            let mark = |hit: &Value| {
                let version = &versions[hit["versions"][0][0].as_u64().unwrap() as usize];
                let text = sandbox.json(&["show", "index", hit["path"].as_str().unwrap(), "--at", version]);
                slice(&text, &hit["start"], &hit["end"])
            };
            json!({ "marks": found["hits"].as_array().unwrap().iter().map(mark).collect::<Vec<_>>() })
        }
        "search" => {
            let pages = &found["pages"];
            let snippet = &pages[0]["snippets"][0];
            let ranges = snippet["ranges"].as_array().into_iter().flatten();
            let urls = column(pages, "url");
            let anchor = |snippets: &Value| {
                let url = snippets[0]["url"].as_str().unwrap();
                url.split_once('#').map_or("", |(_, anchor)| anchor).to_owned()
            };
            json!({
                "anchors": column(pages, "snippets").iter().map(anchor).collect::<Vec<_>>(),
                "paths": column(pages, "path"),
                "first": pages[0]["path"],
                "titles": column(pages, "title"),
                "urls": urls.iter().map(|url| url.as_str().unwrap().split('#').next()).collect::<Vec<_>>(),
                "spans": column(pages, "versions"),
                "marks": ranges.map(|range| slice(&snippet["text"], &range[0], &range[1])).collect::<Vec<_>>(),
                "corrected": found["corrected"],
            })
        }
        _ => json!({ "is": found, "counts": found }),
    }
}

fn slice(text: &Value, start: &Value, end: &Value) -> String {
    let units: Vec<u16> = text.as_str().unwrap().encode_utf16().collect();
    let mark =
        String::from_utf16(&units[start.as_u64().unwrap() as usize..end.as_u64().unwrap() as usize]).unwrap();
    mark.replace('\u{ad}', "").split_whitespace().collect::<Vec<_>>().join(" ")
}
