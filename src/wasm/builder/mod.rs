//! The builder module's exports: the command, and building from a script or a dropped folder.

mod host;

use js_sys::{Function, Uint8Array};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::cli::job::{self, Choices};
use crate::cli::{self, Next, Request, injection};
use crate::ingest::files::{MemoryFiles, join};
use crate::ingest::git::Selection;
use crate::ingest::records::Records;
use crate::ingest::{self, Built, Source, Stage};
use crate::{Error, ErrorCode, Result};
use host::JsHost;

/// Runs the command. It gives the exit status, or for `serve` a server that is still to listen.
#[wasm_bindgen(unchecked_return_type = "number | Server")]
pub fn run(host: JsHost, words: Vec<String>) -> JsValue {
    match cli::run(&host, &words) {
        Next::Exit(status) => status.into(),
        Next::Serve(server) => Server { host, server }.into(),
    }
}

/// What `serve` answers.
#[wasm_bindgen]
pub struct Server {
    host: JsHost,
    server: cli::Server,
}

/// An HTTP response.
#[wasm_bindgen(getter_with_clone)]
pub struct Reply {
    #[wasm_bindgen(readonly)]
    pub status: u16,
    /// Names and values in turn.
    #[wasm_bindgen(readonly)]
    pub headers: Vec<String>,
    #[wasm_bindgen(readonly)]
    pub body: Uint8Array,
}

#[wasm_bindgen]
impl Server {
    /// The ports to try, in turn.
    pub fn ports(&self) -> Vec<u16> {
        self.server.ports()
    }

    /// Prints the address.
    pub fn listening(&self, port: u16) {
        self.server.listening(&self.host, port);
    }

    /// Says that no port could be had, and gives the exit status.
    #[wasm_bindgen(js_name = cannotListen)]
    pub fn cannot_listen(&self, cause: &str) -> u8 {
        self.server.cannot_listen(&self.host, cause)
    }

    /// Answers a request. `host` and `cached` are its `Host` and `If-None-Match` headers.
    pub fn respond(&mut self, method: &str, target: &str, host: &str, cached: &str) -> Reply {
        let response = self.server.respond(&self.host, &Request { method, target, host, cached });
        let headers = response.headers.into_iter().flat_map(|(name, value)| [name.into(), value]).collect();
        Reply { status: response.status, headers, body: Uint8Array::from(&*response.body) }
    }
}

/// A finished build.
#[wasm_bindgen(getter_with_clone)]
pub struct Product {
    /// The index, unless it went to the disk. Then this is empty.
    #[wasm_bindgen(readonly)]
    pub bytes: Uint8Array,
    /// The account of the build, as JSON.
    #[wasm_bindgen(readonly)]
    pub summary: String,
}

impl Product {
    fn new(bytes: &[u8], built: &Built) -> Self {
        Self { bytes: bytes.into(), summary: job::account(built).to_string() }
    }
}

/// A script's source, tagged with its kind.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum ScriptSource {
    Folder(String),
    Named(Vec<(String, String)>),
    Git { path: String, tags: Vec<String>, end: Option<String> },
    Raw(String),
    Records(Records),
}

fn malformed(what: &str, error: impl std::fmt::Display) -> Error {
    let cause = error.to_string();
    let cause = cause.trim_start_matches("Error: ").split(" at line ").next().unwrap_or_default();
    Error::new(ErrorCode::BadArgument, format!("malformed {what}: {cause}"))
}

/// Builds for a script, into `file` or `dir` or else into memory. `choices` is JSON.
#[wasm_bindgen]
pub fn build(
    host: &JsHost,
    source: JsValue,
    choices: &str,
    file: Option<String>,
    dir: Option<String>,
    inject: bool,
    on_progress: &Function,
) -> Result<Product> {
    let source = match serde_wasm_bindgen::from_value(source).map_err(|error| malformed("source", error))? {
        ScriptSource::Folder(dir) => Source::Folder(dir),
        ScriptSource::Named(folders) => Source::Named(folders),
        ScriptSource::Git { path, tags, end } => Source::Git {
            git: host,
            path: cli::Host::slashed(host, &path),
            selection: Selection::new(tags, end),
        },
        ScriptSource::Raw(path) => Source::Raw(cli::Host::slashed(host, &path)),
        ScriptSource::Records(records) => Source::Records(records),
    };
    let choices: Choices = serde_json::from_str(choices).map_err(|error| malformed("options", error))?;
    let (settings, progress) = (choices.settings(host)?, &relay(on_progress));
    let mut bytes = Vec::new();
    let built = match (file, dir) {
        (None, dir) if inject => {
            let site = if let Source::Folder(site) = &source { site } else { "" };
            let out = dir.unwrap_or_else(|| join(site, "revfind"));
            let (built, injected) = injection::build(host, source, settings, &out, progress)?;
            let mut account = job::account(&built);
            account["injected"] = injected.pages.into();
            return Ok(Product { bytes: Uint8Array::new_with_length(0), summary: account.to_string() });
        }
        (Some(_), _) if inject => return Err(malformed("options", "give outFile or inject, not both")),
        (None, None) => ingest::build(host, source, settings, &mut bytes, progress)?,
        (Some(file), None) => job::to_file(host, source, settings, &file, progress)?,
        (None, Some(dir)) => job::to_folder(host, source, settings, &dir, progress)?,
        _ => return Err(malformed("options", "give outFile or outDir, not both")),
    };
    Ok(Product::new(&bytes, &built))
}

/// Takes the injected box out of a site's pages, and gives the number that had it.
#[wasm_bindgen]
pub fn uninject(host: &JsHost, site: &str, follow_symlinks: bool) -> Result<f64> {
    injection::undo(host, site, follow_symlinks, &|_, _, _| {}).map(|pages| pages as f64)
}

/// A folder that is in memory only.
#[wasm_bindgen]
#[derive(Default)]
pub struct Folder(MemoryFiles);

#[wasm_bindgen]
impl Folder {
    /// An empty folder.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file.
    pub fn add(&mut self, path: &str, bytes: Vec<u8>) {
        self.0.insert(path, bytes);
    }

    /// Builds its index, as `revfind build` would with no flags.
    pub fn build(&self, on_progress: &Function) -> Result<Product> {
        let (source, mut bytes) = (Source::Folder(".".into()), Vec::new());
        let built = ingest::build(&self.0, source, Default::default(), &mut bytes, &relay(on_progress))?;
        Ok(Product::new(&bytes, &built))
    }
}

fn relay(on_progress: &Function) -> impl Fn(Stage, usize, usize) {
    |stage, done, total| {
        let stage = match stage {
            Stage::Listing => "listing",
            Stage::Comparing => "comparing",
            Stage::Reading => "reading",
            Stage::Indexing => "indexing",
            Stage::Injecting => "injecting",
        };
        // A fault in showing progress is no reason to lose the build.
        _ = on_progress.call3(&JsValue::NULL, &stage.into(), &done.into(), &total.into());
    }
}

/// Sends a panic's message to the console.
#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// A JavaScript `Error` with the same message and a `code`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(error.message());
        // Setting a property of a new `Error` cannot fail.
        let _ = js_sys::Reflect::set(&thrown, &"code".into(), &error.code().as_str().into());
        thrown.into()
    }
}
