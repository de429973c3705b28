//! `versions.json`: mike's list of versions with their aliases, or a plain list of names.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::ingest::read::plain_text;

/// Each version that the file declares, with its aliases. `None` if it is no such list.
pub(super) fn parse(bytes: &[u8]) -> Option<BTreeMap<String, Vec<String>>> {
    let entries: Vec<Value> = serde_json::from_str(&plain_text(bytes)?).ok()?;
    let declared = entries.iter().filter_map(|entry| {
        let name = entry.as_str().or_else(|| entry["version"].as_str())?;
        let aliases = entry["aliases"].as_array().into_iter().flatten().filter_map(Value::as_str);
        Some((name.into(), aliases.map(String::from).collect()))
    });
    Some(declared.collect())
}
