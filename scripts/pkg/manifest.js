// pkg/manifest.json ties the committed package to its sources. It holds a hash of the sources of
// each step and of each generated file, so staleness shows without rebuilding, and so without
// needing two toolchains to write the same wasm.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { root } from "../tools/shell.js";

/** @typedef {"reader" | "builder" | "pieces" | "regex" | "js"} Step */
/** @typedef {{ sources: Partial<Record<Step, string>>, files: Record<string, string> }} Manifest */

const NAME = "manifest.json";
const RUST = ["Cargo.toml", "Cargo.lock", "src", "scripts/pkg/wasm.js"];

/** @type {Record<Step, string[]>} */
const SOURCES = {
  reader: RUST,
  builder: RUST,
  pieces: [
    "Cargo.toml",
    "Cargo.lock",
    "src/language",
    "scripts/pkg/wasm.js",
    "scripts/pkg/pieces.js",
  ],
  regex: [
    "Cargo.toml",
    "Cargo.lock",
    "src/regex",
    "src/limits.rs",
    "src/query/grep.rs",
    "scripts/pkg/wasm.js",
  ],
  js: ["www", "scripts/pkg", "package-lock.json", "tsconfig.json", "tsconfig.types.json"],
};

/** @param {Uint8Array | string} data */
function hash(data) {
  return createHash("sha256").update(data).digest("hex").slice(0, 32);
}

/**
 * The files at or under `path`, in an order that is the same on every system, without the hidden
 * files that editors leave.
 * @param {string} base
 * @param {string} path
 */
function filesUnder(base, path) {
  if (statSync(join(base, path)).isFile()) return [path];
  return readdirSync(join(base, path), { recursive: true, encoding: "utf8" })
    .map((name) => join(path, name).replaceAll(sep, "/"))
    .filter((name) => !/(^|\/)\./.test(name) && statSync(join(base, name)).isFile())
    .sort();
}

/**
 * @param {string} base
 * @param {string[]} paths
 */
function hashFiles(base, paths) {
  const files = paths.flatMap((path) => filesUnder(base, path));
  return Object.fromEntries(files.map((file) => [file, hash(readFileSync(join(base, file)))]));
}

/**
 * @param {Step} step
 * @param {string} [checkout]
 */
export function hashSources(step, checkout = root) {
  return hash(JSON.stringify(hashFiles(checkout, SOURCES[step])));
}

/** @param {string} pkg */
function hashOutputs(pkg) {
  const { [NAME]: _itself, ...files } = hashFiles(pkg, ["."]);
  return files;
}

/**
 * @param {string} pkg
 * @returns {Manifest}
 */
function readManifest(pkg) {
  const path = join(pkg, NAME);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : { sources: {}, files: {} };
}

/**
 * Records the steps just built. The others keep what they had.
 * @param {string} pkg
 * @param {Manifest["sources"]} built
 */
export function writeManifest(pkg, built) {
  const manifest = { sources: { ...readManifest(pkg).sources, ...built }, files: hashOutputs(pkg) };
  writeFileSync(join(pkg, NAME), `${JSON.stringify(manifest, null, 2)}\n`);
}

/**
 * The ways in which a checkout's pkg/ is out of date; none if it is current.
 * @param {string} [checkout]
 */
export function staleness(checkout = root) {
  const pkg = join(checkout, "pkg");
  if (!existsSync(join(pkg, NAME))) return ["it has not been built"];
  const { sources, files } = readManifest(pkg);
  const present = hashOutputs(pkg);
  const steps = /** @type {Step[]} */ (Object.keys(SOURCES));
  return [
    ...steps
      .filter((step) => sources[step] !== hashSources(step, checkout))
      .map((step) => `its ${step} part is not a full build of the present sources`),
    ...Object.keys({ ...files, ...present })
      .filter((file) => files[file] !== present[file])
      .map((file) => `${file} was added, changed or removed after the build`),
  ];
}
