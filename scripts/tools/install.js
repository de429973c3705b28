// Finds the tools that the build and the tests need, and installs those that are missing, saying so.
// It runs before `npm ci`, so it imports nothing but Node's own modules.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { output, root, run, say } from "./shell.js";

/**
 * A way to compile for one target.
 * @typedef {object} Toolchain
 * @property {string} cargo
 * @property {string} rustc
 * @property {string[]} args What every cargo command needs.
 * @property {Record<string, string>} env
 */

export const WASM_TARGET = "wasm32-unknown-unknown";
export const WASM_CRATES = "std,panic_abort";

/** Installs the npm packages unless node_modules already matches the lock file. */
export function ensurePackages() {
  const stamp = join(root, "node_modules/.lock-hash");
  const lock = readFileSync(join(root, "package-lock.json"));
  const hash = createHash("sha256").update(lock).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  say("Installing the npm packages");
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  run([...npm, "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
  writeFileSync(stamp, hash);
}

/**
 * @param {string[]} packages Debian's names.
 * @param {string} otherwise What to do on a system without apt.
 */
function aptInstall(packages, otherwise) {
  if (!output(["apt-get", "--version"])) throw new Error(otherwise);
  say(`Installing with apt: ${packages.join(" ")}`);
  const apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  if (process.getuid?.() !== 0) apt.unshift("sudo");
  run([...apt, "update"]);
  run([...apt, "install", "--yes", "--no-install-recommends", ...packages]);
}

/** Makes sure of cargo, rustfmt and clippy. */
export function ensureRust() {
  const advice = "install Rust with rustfmt and clippy (https://rustup.rs), then try again";
  if (!output(["cargo", "--version"]))
    aptInstall(["rustc-web", "cargo-web", "gcc", "libc6-dev"], advice);
  if (output(["cargo", "fmt", "--version"]) && output(["cargo", "clippy", "--version"])) return;
  if (!output(["rustup", "--version"]))
    return aptInstall(["rustfmt-web", "rust-web-clippy"], advice);
  say("Installing rustfmt and clippy");
  run(["rustup", "component", "add", "rustfmt", "clippy"]);
}

/**
 * A toolchain for `target`: the usual one where it has or can add the target, else one that
 * compiles the standard library.
 * @param {string} target
 * @param {string} crates The standard crates that the target has.
 * @returns {Toolchain}
 */
export function ensureTarget(target, crates) {
  const libraries = output(["rustc", "--print", "target-libdir", "--target", target]);
  if (hasOrAdds(libraries, "target", target)) {
    return { cargo: "cargo", rustc: "rustc", args: ["--target", target], env: {} };
  }
  return ensureStdSource(target, crates);
}

/**
 * A toolchain that compiles the standard library for `target` from source: the usual one where it
 * has or can add the source, else Debian's. RUSTC_BOOTSTRAP lets a stable compiler do that.
 * @param {string} target
 * @param {string} crates
 * @returns {Toolchain}
 */
export function ensureStdSource(target, crates) {
  const args = ["--target", target, `-Zbuild-std=${crates}`];
  if (output(["rustup", "--version"]) && hasOrAdds(stdSource("rustc"), "component", "rust-src")) {
    return { cargo: "cargo", rustc: "rustc", args, env: { RUSTC_BOOTSTRAP: "1" } };
  }
  const rustc = "/usr/bin/rustc";
  if (!debianIsReady(rustc)) {
    const advice = 'install Rust with rustup, and run "rustup component add rust-src"';
    aptInstall(["rustc-web", "cargo-web", "rust-web-src"], advice);
    aptInstall([`lld-${llvmVersion(rustc)}`], advice);
  }
  const linkerVariable = `CARGO_TARGET_${target.toUpperCase().replaceAll("-", "_")}_LINKER`;
  return {
    cargo: "/usr/bin/cargo",
    rustc,
    args,
    env: { RUSTC_BOOTSTRAP: "1", RUSTC: rustc, [linkerVariable]: `wasm-ld-${llvmVersion(rustc)}` },
  };
}

/**
 * Whether the usual toolchain has `folder`, after asking rustup for it if need be.
 * REVFIND_TOOLCHAIN=debian makes the answer no, to try the other route.
 * @param {string | undefined} folder
 * @param {"target" | "component"} kind
 * @param {string} name
 */
function hasOrAdds(folder, kind, name) {
  if (!folder || process.env.REVFIND_TOOLCHAIN === "debian") return false;
  if (!existsSync(folder) && output(["rustup", "--version"])) {
    say(`Installing the Rust ${kind} ${name}`);
    if (output(["rustup", kind, "add", name]) === undefined) console.error("rustup cannot add it");
  }
  return existsSync(folder);
}

/** @param {string} rustc */
function stdSource(rustc) {
  const sysroot = output([rustc, "--print", "sysroot"]);
  return sysroot && join(sysroot, "lib/rustlib/src/rust/library/std");
}

/** @param {string} rustc */
function llvmVersion(rustc) {
  return output([rustc, "-vV"])?.match(/LLVM version: (\d+)/)?.[1];
}

/** @param {string} rustc */
function debianIsReady(rustc) {
  return (
    existsSync(stdSource(rustc) ?? "") &&
    output(["/usr/bin/cargo", "--version"]) !== undefined &&
    output([`wasm-ld-${llvmVersion(rustc)}`, "--version"]) !== undefined
  );
}

/** The wasm-bindgen program of the version in Cargo.lock, kept in the user's cache folder. */
export function ensureBindgen() {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = lock.match(/name = "wasm-bindgen"\r?\nversion = "(.+)"/)?.[1];
  if (!version) throw new Error("Cargo.lock does not name wasm-bindgen");
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const folder = join(cache, "revfind", `wasm-bindgen-${version}`);
  const cached = join(folder, "bin", "wasm-bindgen");
  const found = [cached, "wasm-bindgen"].find(
    (program) => output([program, "--version"]) === `wasm-bindgen ${version}`,
  );
  if (found) return found;
  say(`Installing wasm-bindgen ${version} into ${folder}`);
  // Unoptimised, because it compiles in a third of the time and runs for only seconds.
  const what = ["wasm-bindgen-cli", "--version", version, "--bin", "wasm-bindgen", "--debug"];
  run(["cargo", "install", ...what, "--root", folder], { CARGO_PROFILE_DEV_DEBUG: "false" });
  return cached;
}

/**
 * The path of the first of these programs that is on PATH.
 * @param {string[]} names
 */
function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** The browser for tests: the one that CHROMIUM names, else one on PATH, else undefined. */
export function findChromium() {
  // The shell has no windows to set up, and so opens a profile in a quarter of the time.
  const names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
  return process.env.CHROMIUM || onPath(...names);
}

/** Makes sure of a browser for the tests. */
export function ensureChromium() {
  if (findChromium()) return;
  aptInstall(
    ["chromium-headless-shell"],
    "install Chromium or Chrome, and put it on PATH or its path in CHROMIUM",
  );
}

/** The Firefox that FIREFOX names, else one on PATH, else undefined. */
export function findFirefox() {
  return process.env.FIREFOX || onPath("firefox-esr", "firefox");
}

/** Makes sure of Firefox, and of WebKitGTK with its driver and a display for it. */
export function ensureOtherBrowsers() {
  const missing = [
    ...(findFirefox() ? [] : ["firefox-esr"]),
    ...(onPath("WebKitWebDriver") ? [] : ["webkit2gtk-driver"]),
    ...(onPath("Xvfb") ? [] : ["xvfb"]),
  ];
  if (!missing.length) return;
  aptInstall(missing, `install what Debian calls ${missing.join(", ")}, and put it on PATH`);
}
