//! Jupyter notebooks: the Markdown cells as rendered, and the code with what it printed.

use pulldown_cmark::Event;
use serde_json::Value;

use super::markdown;

/// The notebook as HTML. `None` if the text is no notebook.
pub(super) fn render(source: &str) -> Option<String> {
    let notebook: Value = serde_json::from_str(source).ok()?;
    // Before format 4, the cells lie in a worksheet.
    let cells = notebook["cells"].as_array().or_else(|| notebook["worksheets"][0]["cells"].as_array())?;
    let mut html = String::from(markdown::OPENING);
    for cell in cells {
        let tags = cell["metadata"]["tags"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let tags: Vec<String> = tags.map(|tag| tag.replace('_', "-")).collect();
        let shows = |part: &str| !tags.iter().any(|tag| tag == "remove-cell" || tag == part);
        let source = joined(&cell["source"]) + &joined(&cell["input"]);
        match cell["cell_type"].as_str() {
            _ if !shows("remove-input") => {}
            Some("markdown") => markdown::render(&source, &mut html),
            Some("heading") => {
                let level = cell["level"].as_u64().unwrap_or(1).clamp(1, 6);
                markdown::render(&format!("{} {source}", "#".repeat(level as usize)), &mut html);
            }
            Some("code") => listing(&source, &mut html),
            // Raw cells are for converters.
            _ => {}
        }
        for output in cell["outputs"].as_array().into_iter().flatten().filter(|_| shows("remove-output")) {
            // Beside a picture or a widget, the text is only a stand-in such as `<Figure size 640x480>`.
            let data = if output["data"].is_object() { &output["data"] } else { output };
            let mut kinds = data.as_object().into_iter().flat_map(|data| data.keys());
            if !kinds.any(|kind| kind.starts_with("image/") || kind.contains("widget") || kind == "png") {
                listing(&without_colours(&(joined(&data["text/plain"]) + &joined(&data["text"]))), &mut html);
            }
        }
    }
    Some(html)
}

/// Text is stored as a string, or as a list of its lines.
fn joined(text: &Value) -> String {
    match text {
        Value::Array(lines) => lines.iter().filter_map(Value::as_str).collect(),
        _ => text.as_str().unwrap_or_default().into(),
    }
}

fn listing(code: &str, html: &mut String) {
    let events =
        [Event::Html("<pre>\n".into()), Event::Text(code.trim_end().into()), Event::Html("</pre>".into())];
    pulldown_cmark::html::push_html(html, events.into_iter());
}

/// Takes out a terminal's escape sequences, each of which ends with a letter.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let first = pieces.next();
    let rest = pieces.map(|piece| piece.split_once(|c: char| c.is_ascii_alphabetic()).unwrap_or_default().1);
    first.into_iter().chain(rest).collect()
}
