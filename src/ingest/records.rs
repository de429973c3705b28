//! Plans pages that a script gives in memory.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

use super::files::join;
use super::plan::{Content, Plan, Supply};
use super::report::Report;
use super::site::{Filter, ONLY_VERSION, compare_versions};
use crate::build::{Placement, VersionSpec};
use crate::{Error, ErrorCode, Result};

/// Pages with their versions.
#[derive(Debug, Deserialize)]
pub(crate) struct Records {
    records: Vec<Record>,
    /// Oldest first. Without it, the records' versions are ordered by name.
    versions: Option<Vec<NamedVersion>>,
}

/// One page of one version. It is read as a file with its path would be.
#[derive(Debug, Deserialize)]
struct Record {
    path: String,
    content: String,
    version: Option<String>,
    title: Option<String>,
    location: Option<String>,
}

#[derive(Debug, Deserialize)]
struct NamedVersion {
    name: String,
    aliases: Option<Vec<String>>,
    /// Unix seconds.
    date: Option<i64>,
}

impl Record {
    fn version(&self) -> &str {
        self.version.as_deref().unwrap_or(ONLY_VERSION)
    }
}

fn bad(message: String) -> Error {
    Error::new(ErrorCode::BadInput, message)
}

pub(super) fn plan(
    Records { records, versions }: Records,
    filter: &Filter,
    report: &mut Report,
) -> Result<Plan<'static>> {
    report.detected = "records given in memory".into();
    let versioned = versions.is_some() || records.iter().any(|record| record.version.is_some());
    if let Some(record) = records.iter().find(|record| versioned && record.version.is_none()) {
        return Err(bad(format!("the record {} names no version, though there are versions", record.path)));
    }
    let versions: Vec<_> = versions
        .unwrap_or_else(|| versions_of(&records))
        .into_iter()
        .map(|NamedVersion { name, aliases, date }| {
            let folder = if versioned { format!("{name}/") } else { String::new() };
            VersionSpec { name, aliases: aliases.unwrap_or_default(), date, folder }
        })
        .collect();

    let indices: HashMap<&str, u32> = versions.iter().map(|version| &*version.name).zip(0..).collect();
    let mut placed = Vec::new();
    for record in &records {
        let (path, name) = (&record.path, record.version());
        if path.is_empty() {
            return Err(bad("a record has an empty path".into()));
        }
        let unknown = || bad(format!("the record {path} names the version {name}, which is not in the list"));
        placed.push((record, *indices.get(name).ok_or_else(unknown)?));
    }
    placed.sort_by_key(|&(record, version)| (&record.path, version));
    if let Some(twins) =
        placed.windows(2).find(|two| (&two[0].0.path, two[0].1) == (&two[1].0.path, two[1].1))
    {
        return Err(bad(format!("two records have the path {} in one version", twins[0].0.path)));
    }

    let (mut contents, mut texts) = (Vec::new(), Vec::new());
    let mut distinct = HashMap::new();
    for (record, version) in placed {
        let usual = join(&versions[version as usize].folder, &record.path);
        let index = *distinct.entry((&record.path, &record.content, &record.title)).or_insert_with(|| {
            contents.push(Content {
                path: record.path.clone(),
                file: usual.clone(),
                bytes: texts.len(),
                is_kept: filter.keeps(&[&record.path, &usual]),
                title: record.title.as_ref().map(|title| title.nfc().collect()),
                ..Content::default()
            });
            // The mark settles the encoding, whatever the text declares: it is already decoded.
            let content = ["\u{feff}", record.content.trim_start_matches('\u{feff}')].concat();
            texts.push(content);
            contents.len() - 1
        });
        let location = Some(record.location.clone().unwrap_or(usual));
        contents[index].placements.push(Placement { first: version, last: version, location });
    }
    let versions = versions.into_iter().map(Into::into).collect();
    Ok(Plan { versions, contents, supply: Box::new(Texts(texts)) })
}

fn versions_of(records: &[Record]) -> Vec<NamedVersion> {
    let mut names: Vec<_> =
        records.iter().map(Record::version).collect::<BTreeSet<_>>().into_iter().collect();
    names.sort_by(|a, b| compare_versions(a, b));
    names.into_iter().map(|name| NamedVersion { name: name.into(), aliases: None, date: None }).collect()
}

struct Texts(Vec<String>);

impl Supply for Texts {
    fn load(&mut self, queue: &[usize]) -> Result<Cow<'_, [u8]>> {
        Ok(self.0[queue[0]].as_bytes().into())
    }
}
