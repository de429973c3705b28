//! The app's files, put together with an index. `serve` and `export` give the same ones.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use serde_json::json;
use xxhash_rust::xxh3::Xxh3;

use super::stored::Stored;
use super::{Host, pieces};
use crate::language::Language;
use crate::{Error, ErrorCode, Result};

/// The service worker. It changes whenever the app or the index does, which is how a browser
/// learns that there is something new.
pub(super) const SERVICE_WORKER: &str = "sw.js";
/// Only an exported app has this file beside its index.
pub(super) const BUILDER: &str = "revfind-builder.wasm";
pub(super) const LAZY_READER: &str = "revfind-lazy.wasm";
pub(super) const REGEX_MATCHER: &str = "revfind-regex.wasm.gz";
/// The reader for an index of any engine. The small one reads only the parse and sparse engines.
pub(super) const EVERY_ENGINE: &str = "revfind-engines.wasm";

const TEMPLATE: &str = "single.html";
/// The files from the top of the package, each by its name in the app. The app opens any index that
/// is dropped on it, so its reader is the one with every engine.
const RUNTIME: [(&str, &str); 5] = [
    ("revfind-worker.js", "revfind-worker.js"),
    ("revfind.wasm", EVERY_ENGINE),
    (LAZY_READER, LAZY_READER),
    (REGEX_MATCHER, REGEX_MATCHER),
    (BUILDER, BUILDER),
];

/// A file of the npm package.
pub(super) fn packaged(host: &dyn Host, path: &str) -> Result<Vec<u8>> {
    host.packaged(path).map_err(|cause| incomplete(path, &cause))
}

fn incomplete(path: &str, cause: &str) -> Error {
    let message = format!("this copy of revfind cannot use its browser file pkg/{path}: {cause}");
    Error::new(ErrorCode::Io, message)
}

/// Every file of the app by name, for the index with this `head`, but for the index's own.
pub(super) fn files(host: &dyn Host, head: &[u8]) -> Result<Vec<(String, Vec<u8>)>> {
    let mut names = host.app_files().map_err(|cause| incomplete("app", &cause))?;
    names.retain(|name| name != TEMPLATE && name != SERVICE_WORKER);
    names.sort();
    // Every language, since any index or folder may be dropped on the app.
    let pieces: Vec<_> = Language::pieces().map(pieces::file).collect();
    let paths = names.iter().map(|name| (&**name, format!("app/{name}")));
    let paths = paths.chain(pieces.iter().map(|name| (&**name, name.clone())));

    // A head names its parts by their hashes, so it stands for them too.
    let mut hash = Xxh3::new();
    hash.update(head);
    let mut files = Vec::new();
    for (name, path) in paths.chain(RUNTIME.map(|(name, path)| (name, path.into()))) {
        let bytes = packaged(host, &path)?;
        hash.update(&bytes);
        files.push((name.into(), bytes));
    }
    let worker = fill(host, SERVICE_WORKER, &[("%REVFIND_BUILD%", &format!("{:016x}", hash.digest()))])?;
    files.push((SERVICE_WORKER.into(), worker));
    Ok(files)
}

/// The app as one page, with the index's own languages. Nothing of the index but its base64 goes into
/// the template, so no page's text, title or path can be taken for markup.
pub(super) fn single_page(host: &dyn Host, index: Stored) -> Result<Vec<u8>> {
    let mut languages = json!({});
    for &piece in &index.pieces {
        languages[piece] = json!({ "base64": BASE64_STANDARD.encode(packaged(host, &pieces::file(piece))?) });
    }
    let index = BASE64_STANDARD.encode(index.joined()?);
    fill(host, TEMPLATE, &[("%REVFIND_LANGUAGES%", &languages.to_string()), ("%REVFIND_INDEX%", &index)])
}

/// A file of the app, with each marker replaced by its value.
fn fill(host: &dyn Host, name: &str, values: &[(&str, &str)]) -> Result<Vec<u8>> {
    let path = format!("app/{name}");
    let mut text = String::from_utf8(packaged(host, &path)?).unwrap_or_default();
    for (marker, value) in values {
        if !text.contains(marker) {
            return Err(incomplete(&path, &format!("{marker} is not in it")));
        }
        text = text.replace(marker, value);
    }
    Ok(text.into())
}
