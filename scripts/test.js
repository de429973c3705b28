// Runs every check, after installing what is missing.
//
//   npm test                    all but builder and sites
//   npm test -- lint browser    some: package, lint, rust, node, browser, other-browsers, builder, sites

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { staleness } from "./pkg/manifest.js";
import {
  ensureBindgen,
  ensureChromium,
  ensureOtherBrowsers,
  ensurePackages,
  ensureRust,
  ensureStdSource,
  ensureTarget,
  WASM_CRATES,
  WASM_TARGET,
} from "./tools/install.js";
import { nodeTool, root, run, say, script, start } from "./tools/shell.js";

/** @typedef {[name: string, check: () => unknown]} Check */

const buildPackage = [process.execPath, "scripts/pkg.js"];
const rebuilt = join(root, "target/rebuilt");
/** @type {(() => Promise<void>) | undefined} */
let finishRebuild;

/**
 * A stale pkg/ is a failure, but is replaced, so that the other checks try the present code.
 * A current one is left alone, because another toolchain would write other bytes. It is rebuilt
 * elsewhere while the other checks run, since linking keeps only one core busy.
 * @param {boolean} isWhole Whether to rebuild every module, which takes minutes, or only the one that
 *   `open` loads.
 */
function checkCurrent(isWhole) {
  const faults = staleness();
  if (faults.length) {
    console.error(`pkg/ is stale: ${faults.join("; ")}`);
    run(buildPackage);
    throw new Error("pkg/ was stale and has been rebuilt: commit it");
  }
  // Here, so that it is seen, and so that two processes never install at once.
  ensureStdSource(WASM_TARGET, WASM_CRATES);
  ensureTarget(WASM_TARGET, WASM_CRATES);
  if (isWhole) ensureBindgen();
  rmSync(rebuilt, { recursive: true, force: true });
  cpSync(join(root, "pkg"), join(rebuilt, "pkg"), { recursive: true });
  const command = [
    ...buildPackage,
    ...(isWhole ? [] : ["--module", "revfind.wasm"]),
    "--out",
    join(rebuilt, "pkg"),
  ];
  finishRebuild = start(command, join(rebuilt, "build.log"));
}

async function checkRebuilt() {
  if (!finishRebuild) throw new Error("there was no current pkg/ to compare with");
  await finishRebuild();
  const [ours, theirs] = await Promise.all([
    tryPackage(join(rebuilt, "pkg"), join(rebuilt, "new.revfind")),
    tryPackage(join(root, "pkg"), join(rebuilt, "committed.revfind")),
  ]);
  assert.notEqual(ours.results.total, 0, "the rebuilt package found nothing in the manual");
  assert.deepEqual(ours, theirs, "the rebuilt package and pkg/ behave differently");
}

/**
 * Indexes and searches the manual with one build of the package.
 * @param {string} pkg
 * @param {string} file Where to put the index.
 */
async function tryPackage(pkg, file) {
  run([process.execPath, join(pkg, "cli.js"), "build", "docs", "-o", file]);
  /** @type {typeof import("../www/client/index.ts")} */
  const { open } = await import(pathToFileURL(join(pkg, "index.js")).href);
  const index = await open(file);
  const results = await index.search("index");
  index.close();
  return { bytes: readFileSync(file), results };
}

/**
 * @param {string} features
 * @param {string[]} where
 * @param {string[]} [flags] For rustc.
 */
function clippy(features, where, flags = []) {
  const which = ["--no-default-features", `--features=${features}`];
  run(["cargo", "clippy", "--locked", ...which, ...where, "--", "-D", "warnings", ...flags]);
}

/**
 * @param {string} features
 * @param {string[]} [flags] For rustc.
 */
function clippyForWasm(features, flags = []) {
  const { args, env } = ensureTarget(WASM_TARGET, WASM_CRATES);
  // Where the target's std has to be compiled from source, the bindings are linted as if for this machine.
  clippy(features, ["--lib", ...(env.RUSTC_BOOTSTRAP ? [] : args)], flags);
}

/** The target has no std at all, so a dependency that needs it cannot slip in. */
function buildWithoutStd() {
  const { cargo, args, env } = ensureTarget("wasm32v1-none", "core,alloc");
  run([cargo, "build", "--locked", "--lib", "--no-default-features", ...args], env);
}

function checkTypes() {
  const projects = readdirSync(root).filter((name) => /^tsconfig(?!\.types).*\.json$/.test(name));
  for (const project of projects) run([...nodeTool("typescript/bin/tsc"), "-p", project]);
}

/**
 * @param {string} folder
 * @param {number} [atOnce] How many files run at a time.
 * @param {number} [minutes] How long one may take.
 */
function nodeTests(folder, atOnce = 2, minutes = 10) {
  ensureChromium();
  const files = readdirSync(join(root, folder))
    .filter((name) => name.endsWith(".test.mjs"))
    .map((name) => join(folder, name));
  assert.notEqual(files.length, 0, `${folder} has no tests`);
  const options = [
    "--test-reporter=spec",
    `--test-concurrency=${atOnce}`,
    `--test-timeout=${minutes * 60_000}`,
  ];
  run([process.execPath, "--test", ...options, ...files]);
}

/** @type {(() => Promise<void>) | undefined} */
let finishRust;

/** The browsers leave a core idle for much of their time, which the Rust tests can use. */
function startRustTests() {
  mkdirSync(join(root, "target"), { recursive: true });
  const command = ["cargo", "test", "--locked", "--no-fail-fast"];
  finishRust = start(command, join(root, "target/rust-tests.log"), true);
}

function otherBrowserTests() {
  ensureOtherBrowsers();
  nodeTests("tests/other-browsers");
}

/**
 * The package comes first: the type check reads its glue, and the native command embeds it.
 * @type {Record<string, Check[]>}
 */
const GROUPS = {
  package: [["pkg/ is current", () => checkCurrent(false)]],
  builder: [["pkg/ is current, builder and all", () => checkCurrent(true)]],
  lint: [
    ["rustfmt", () => run(["cargo", "fmt", "--check"])],
    ["clippy, all targets", () => clippy("cli", ["--all-targets"])],
    ["clippy, the library with construction", () => clippy("build", ["--lib"])],
    ["clippy, the library with no features", () => clippy("", ["--lib"])],
    ["clippy, the wasm reader", () => clippyForWasm("wasm")],
    ["clippy, the box's reader", () => clippyForWasm("wasm", ["--cfg=slim", "--cfg=search_only"])],
    ["clippy, the lazy reader", () => clippyForWasm("wasm", ["--cfg=lazy"])],
    ["clippy, the wasm builder", () => clippyForWasm("wasm,cli")],
    ["clippy, the language pieces", () => clippyForWasm("pieces")],
    ["clippy, the regex module", () => clippyForWasm("regex-module")],
    ["the core builds without std", buildWithoutStd],
    ["Biome", () => run([...nodeTool("@biomejs/biome/bin/biome"), "ci", "--error-on-warnings"])],
    ["TypeScript", checkTypes],
  ],
  rust: [["starting the Rust tests", startRustTests]],
  browser: [["Chromium tests", () => nodeTests("tests/browser")]],
  "other-browsers": [["WebKit and Firefox tests", otherBrowserTests]],
  node: [["Node tests", () => nodeTests("tests/js")]],
  // Its files share their projects' folders.
  sites: [["Real generators and bundlers", () => nodeTests("tests/sites", 1, 40)]],
};

const ON_REQUEST = ["builder", "sites"];

await script(async () => {
  const asked = process.argv.slice(2);
  const usual = Object.keys(GROUPS).filter((name) => !ON_REQUEST.includes(name));
  // The one does all that the other does, in the same folder.
  const groups = (asked.length ? asked : usual).filter(
    (name) => name !== "package" || !asked.includes("builder"),
  );
  const checks = groups.flatMap((group) => {
    const found = Object.hasOwn(GROUPS, group) && GROUPS[group];
    if (found) return found;
    throw new Error(`there is no group "${group}"; try ${Object.keys(GROUPS).join(", ")}`);
  });

  if (groups.includes("rust")) checks.push(["Rust tests", () => finishRust?.()]);
  if (groups.includes("package") || groups.includes("builder"))
    checks.push(["pkg/ behaves as a new build does", checkRebuilt]);

  ensurePackages();
  if (groups.some((group) => ["package", "builder", "lint", "rust"].includes(group))) ensureRust();

  const lines = [];
  let failed = 0;
  for (const [name, check] of checks) {
    say(name);
    const began = performance.now();
    let fault = "";
    try {
      await check();
    } catch (error) {
      fault = error instanceof Error ? error.message : String(error);
      failed++;
    }
    const seconds = `${Math.round((performance.now() - began) / 1000)} s`.padStart(6);
    lines.push(fault ? `FAIL ${seconds}  ${name}: ${fault}` : `ok   ${seconds}  ${name}`);
  }

  say("Summary");
  console.log(`${lines.join("\n")}\n\nchecks: ${checks.length - failed} passed, ${failed} failed`);
  if (failed) process.exitCode = 1;
});
