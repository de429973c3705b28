//! Cargo's build script. It lists the files of pkg/ that the native command writes and serves, so
//! that `cargo install` needs no Node. A file that is not there is left out, and the command says so
//! when it needs it.

use std::path::Path;
use std::{env, fs, io};

const RUNTIME: [&str; 11] = [
    "revfind.js",
    "revfind-inject.js",
    "revfind-worker.js",
    "revfind.wasm",
    "revfind-whole.js",
    "revfind-box.wasm",
    "revfind-lazy.js",
    "revfind-lazy.wasm",
    "revfind-engines.wasm",
    "revfind-regex.wasm.gz",
    "revfind-builder.wasm",
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=scripts/embed.rs");
    let variable = |name| env::var(name).unwrap_or_default();
    // The wasm builds make pkg/, so they must not depend on it.
    if variable("CARGO_FEATURE_CLI").is_empty() || variable("CARGO_CFG_TARGET_FAMILY") == "wasm" {
        return Ok(());
    }
    // Cargo takes a missing folder for a changed one, and would compile the crate anew each time.
    _ = fs::create_dir("pkg");
    println!("cargo::rerun-if-changed=pkg");

    let app = fs::read_dir("pkg/app").into_iter().flatten().flatten();
    let mut paths: Vec<_> = app.map(|entry| format!("app/{}", entry.file_name().display())).collect();
    let top = fs::read_dir("pkg")?.flatten().map(|entry| entry.file_name().display().to_string());
    paths
        .extend(top.filter(|name| name.starts_with("revfind-lang-") || name.starts_with("revfind-strings-")));
    paths.sort();
    paths.extend(RUNTIME.map(String::from));

    // Copies, because pkg/ may be replaced between now and the compiler's reading.
    let out = Path::new(&variable("OUT_DIR")).to_owned();
    let mut table = String::new();
    for (place, path) in paths.iter().enumerate() {
        if let Ok(bytes) = fs::read(Path::new("pkg").join(path)) {
            fs::write(out.join(place.to_string()), bytes)?;
            table += &format!("({path:?}, include_bytes!(concat!(env!(\"OUT_DIR\"), \"/{place}\"))),\n");
        }
    }
    fs::write(out.join("package.rs"), format!("&[\n{table}]\n"))
}
