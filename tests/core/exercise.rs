//! Puts every kind of query to whatever opens. The damage tests and the fuzzer share it.

use revfind::{Index, Memory, Refinements, Scope};

const HEADER_BYTES: usize = 20;

/// Gives a file the length and checksum that its other bytes call for.
pub fn seal(mut file: Vec<u8>) -> Vec<u8> {
    let len = file.len();
    if len >= HEADER_BYTES + 8 {
        file[HEADER_BYTES - 8..HEADER_BYTES].copy_from_slice(&(len as u64).to_le_bytes());
        let checksum = xxhash_rust::xxh64::xxh64(&file[..len - 8], 0);
        file[len - 8..].copy_from_slice(&checksum.to_le_bytes());
    }
    file
}

/// Returns whether the file opened. Any answer or error will do, but no panic.
pub fn exercise(file: Vec<u8>, memory: Memory) -> bool {
    let Ok(index) = Index::open(file, memory) else { return false };
    let (oldest, pages) = (&index.versions()[0].name, index.pages(Some("all")).unwrap_or_default());
    let _ = (index.info(), index.latest(), index.filters(), index.verify());
    for page in pages.iter().take(3) {
        let _ = (index.text(&page.path, Some("all")), index.revisions(&page.path));
    }
    for (place, pattern) in
        ["e", " ", "the kilns", "É", "Kiln.glaze ", "kilm", "\"a k\" é"].into_iter().enumerate()
    {
        let narrow =
            Scope { exact: true, version: Some(oldest), path: pages.first().map(|page| page.path.as_str()) };
        let mut refinements = Refinements::default();
        refinements.loose = place % 2 == 0;
        for scope in [Scope { version: Some("all"), ..Scope::default() }, narrow] {
            let _ = (
                index.count(pattern, scope),
                index.locate(pattern, scope, 1, 50),
                index.search_with(pattern, scope, refinements, 0, 5),
            );
        }
        let _ = (index.history(pattern, false, None), index.offsets(pattern.as_bytes()));
    }
    let _ = index.changes(oldest, &index.latest().name);
    #[cfg(feature = "regex")]
    for pattern in ["ki[a-z]n", "[a-e]+"] {
        let _ = index.locate_regex(pattern, Scope { exact: true, ..Scope::default() }, 1, 50);
    }
    true
}
