//! FASTA: one page per record. Its text is the sequence without line breaks, so that a match can
//! span them; its title is the header.

use std::collections::BTreeSet;

use super::compose::{nfc, one_line};
use crate::build::Document;
use crate::{Error, ErrorCode, Result};

/// Each record costs far more memory than its two lines, so the file's size alone is no bound.
const RECORDS: usize = 1_000_000;

/// The records, each named by its header's first word. A name that is taken gets `~` and the
/// record's number added. `None` if the text does not open with a header.
pub(super) fn read(text: &str) -> Result<Option<Vec<(String, Document)>>> {
    let mut records: Vec<(String, Document)> = Vec::new();
    let mut names = BTreeSet::new();
    for line in text.lines().map(str::trim) {
        if let Some(header) = line.strip_prefix('>') {
            if records.len() == RECORDS {
                return Err(Error::new(ErrorCode::Limit, format!("it has more than {RECORDS} records")));
            }
            let title = one_line(header);
            let number = records.len() + 1;
            let word = title.as_deref().and_then(|title| title.split(' ').next());
            let mut name = word.map_or_else(|| number.to_string(), String::from);
            while !names.insert(name.clone()) {
                name = format!("{name}~{number}");
            }
            records.push((name, Document { title, ..Document::default() }));
        } else if !line.is_empty() && !line.starts_with([';', '#']) {
            let Some((_, record)) = records.last_mut() else { return Ok(None) };
            record.text.extend(line.split_whitespace());
        }
    }
    for (_, record) in &mut records {
        record.text = nfc(std::mem::take(&mut record.text).into()).into_owned();
    }
    Ok(Some(records))
}
