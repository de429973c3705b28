//! `versions.json`: mike's list of versions with their aliases, or a plain list of names.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::ingest::read::plain_text;

/// Each version that the file declares, with its aliases. JSON of another shape declares none.
pub(super) fn parse(bytes: &[u8]) -> serde_json::Result<BTreeMap<String, Vec<String>>> {
    let entries: Value = serde_json::from_str(&plain_text(bytes).unwrap_or_default())?;
    let declared = entries.as_array().into_iter().flatten().filter_map(|entry| {
        let name = entry.as_str().or_else(|| entry["version"].as_str())?;
        let aliases = entry["aliases"].as_array().into_iter().flatten().filter_map(Value::as_str);
        Some((name.into(), aliases.map(String::from).collect()))
    });
    Ok(declared.collect())
}
