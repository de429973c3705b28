//! [`Host`] over a JavaScript object, which www/node/host.ts makes.

use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::Result;
use crate::cli::{Host, Outcome, Stream};
use crate::ingest::files::{Entry, Files, Kind, Stat, unreadable};
use crate::ingest::git::{Git, UNSET_VARIABLES, not_started};

#[wasm_bindgen(typescript_custom_section)]
const HOST: &str = r#"
export type Kind = "file" | "dir" | "symlink" | "other" | "bad-name";

/** The machine, for the commands. A method that fails throws a string with the cause. */
export interface Host {
  list(dir: string): [name: string, kind: Kind][];
  stat(path: string): [kind: Kind, size: number] | undefined;
  read(path: string): Uint8Array;
  realPath(path: string): string;
  /** Git's output, or what it said as it failed. It throws only if git does not start. */
  git(words: string[], input: Uint8Array, unset: string[]): Uint8Array | string;
  print(descriptor: number, bytes: Uint8Array): boolean;
  columns(descriptor: number): number | undefined;
  variable(name: string): string | undefined;
  seconds(): number;
  slashed(path: string): string;
  append(path: string, bytes: Uint8Array): void;
  sync(path: string): void;
  copyAccess(from: string, to: string): void;
  rename(from: string, to: string): void;
  makeDir(path: string): void;
  remove(path: string): void;
  packaged(path: string): Uint8Array;
  appFiles(): string[];
}
"#;

type Thrown<T> = std::result::Result<T, JsValue>;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Host")]
    pub type JsHost;

    #[wasm_bindgen(method, catch, js_name = list)]
    fn js_list(this: &JsHost, dir: &str) -> Thrown<JsValue>;
    #[wasm_bindgen(method, catch, js_name = stat)]
    fn js_stat(this: &JsHost, path: &str) -> Thrown<JsValue>;
    #[wasm_bindgen(method, catch, js_name = read)]
    fn js_read(this: &JsHost, path: &str) -> Thrown<Uint8Array>;
    #[wasm_bindgen(method, catch, js_name = realPath)]
    fn js_real_path(this: &JsHost, path: &str) -> Thrown<String>;
    #[wasm_bindgen(method, catch, js_name = git)]
    fn js_git(this: &JsHost, words: Vec<String>, input: &[u8], unset: Vec<String>) -> Thrown<JsValue>;
    #[wasm_bindgen(method, catch, js_name = print)]
    fn js_print(this: &JsHost, descriptor: u8, bytes: &[u8]) -> Thrown<bool>;
    #[wasm_bindgen(method, js_name = columns)]
    fn js_columns(this: &JsHost, descriptor: u8) -> Option<usize>;
    #[wasm_bindgen(method, js_name = variable)]
    fn js_variable(this: &JsHost, name: &str) -> Option<String>;
    #[wasm_bindgen(method, js_name = seconds)]
    fn js_seconds(this: &JsHost) -> f64;
    #[wasm_bindgen(method, js_name = slashed)]
    fn js_slashed(this: &JsHost, path: &str) -> String;
    #[wasm_bindgen(method, catch, js_name = append)]
    fn js_append(this: &JsHost, path: &str, bytes: &[u8]) -> Thrown<()>;
    #[wasm_bindgen(method, catch, js_name = sync)]
    fn js_sync(this: &JsHost, path: &str) -> Thrown<()>;
    #[wasm_bindgen(method, catch, js_name = copyAccess)]
    fn js_copy_access(this: &JsHost, from: &str, to: &str) -> Thrown<()>;
    #[wasm_bindgen(method, catch, js_name = rename)]
    fn js_rename(this: &JsHost, from: &str, to: &str) -> Thrown<()>;
    #[wasm_bindgen(method, catch, js_name = makeDir)]
    fn js_make_dir(this: &JsHost, path: &str) -> Thrown<()>;
    #[wasm_bindgen(method, catch, js_name = remove)]
    fn js_remove(this: &JsHost, path: &str) -> Thrown<()>;
    #[wasm_bindgen(method, catch, js_name = packaged)]
    fn js_packaged(this: &JsHost, path: &str) -> Thrown<Uint8Array>;
    #[wasm_bindgen(method, catch, js_name = appFiles)]
    fn js_app_files(this: &JsHost) -> Thrown<Vec<String>>;
}

fn cause(thrown: JsValue) -> String {
    thrown.as_string().unwrap_or_else(|| format!("{thrown:?}"))
}

/// What the host said of `path`.
fn about<T: DeserializeOwned>(path: &str, answer: Thrown<JsValue>) -> Result<T> {
    let value = answer.map_err(|thrown| unreadable(path, cause(thrown)))?;
    serde_wasm_bindgen::from_value(value).map_err(|error| unreadable(path, error))
}

fn kind(name: &str) -> Kind {
    match name {
        "file" => Kind::File,
        "dir" => Kind::Dir,
        "symlink" => Kind::Symlink,
        "bad-name" => Kind::BadName,
        _ => Kind::Other,
    }
}

impl Files for JsHost {
    fn list(&self, dir: &str) -> Result<Vec<Entry>> {
        let mut listed: Vec<(String, String)> = about(dir, self.js_list(dir))?;
        listed.sort();
        Ok(listed.into_iter().map(|(name, what)| Entry { name, kind: kind(&what) }).collect())
    }

    fn stat(&self, path: &str) -> Result<Option<Stat>> {
        let found: Option<(String, u64)> = about(path, self.js_stat(path))?;
        Ok(found.map(|(what, size)| Stat { kind: kind(&what), size }))
    }

    fn read(&self, path: &str) -> Result<Vec<u8>> {
        self.js_read(path).map(|bytes| bytes.to_vec()).map_err(|thrown| unreadable(path, cause(thrown)))
    }

    fn real_path(&self, path: &str) -> Result<String> {
        self.js_real_path(path).map_err(|thrown| unreadable(path, cause(thrown)))
    }
}

impl Git for JsHost {
    fn git(&self, arguments: &[&str], input: &[u8]) -> Result<Outcome<Vec<u8>>> {
        let owned = |words: &[&str]| words.iter().map(|&word| word.into()).collect();
        let answer = self.js_git(owned(arguments), input, owned(&UNSET_VARIABLES));
        let answer = answer.map_err(|thrown| not_started(cause(thrown)))?;
        Ok(answer.as_string().map_or_else(|| Ok(answer.unchecked_ref::<Uint8Array>().to_vec()), Err))
    }
}

impl Host for JsHost {
    fn print(&self, stream: Stream, bytes: &[u8]) -> Outcome<bool> {
        self.js_print(stream as u8, bytes).map_err(cause)
    }

    fn columns(&self, stream: Stream) -> Option<usize> {
        self.js_columns(stream as u8)
    }

    fn variable(&self, name: &str) -> Option<String> {
        self.js_variable(name)
    }

    fn seconds(&self) -> f64 {
        self.js_seconds()
    }

    fn slashed(&self, path: &str) -> String {
        self.js_slashed(path)
    }

    fn random(&self) -> u32 {
        (js_sys::Math::random() * f64::from(u32::MAX)) as u32
    }

    fn append(&self, path: &str, bytes: &[u8]) -> Outcome<()> {
        self.js_append(path, bytes).map_err(cause)
    }

    fn sync(&self, path: &str) -> Outcome<()> {
        self.js_sync(path).map_err(cause)
    }

    fn copy_access(&self, from: &str, to: &str) -> Outcome<()> {
        self.js_copy_access(from, to).map_err(cause)
    }

    fn rename(&self, from: &str, to: &str) -> Outcome<()> {
        self.js_rename(from, to).map_err(cause)
    }

    fn make_dir(&self, path: &str) -> Outcome<()> {
        self.js_make_dir(path).map_err(cause)
    }

    fn remove(&self, path: &str) -> Outcome<()> {
        self.js_remove(path).map_err(cause)
    }

    fn packaged(&self, path: &str) -> Outcome<Vec<u8>> {
        self.js_packaged(path).map(|bytes| bytes.to_vec()).map_err(cause)
    }

    fn app_files(&self) -> Outcome<Vec<String>> {
        self.js_app_files().map_err(cause)
    }
}
