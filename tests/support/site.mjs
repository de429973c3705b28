// Scratch folders, and indexes built in them by the package's own command.
//
//   const folder = writeFolder({ "1.0/a.md": "# A", "2.0/a.md": "# A\nNew" });
//   revfind(["build", folder]);                       // writes folder/revfind/
//   const file = buildIndex({ "a.txt": "text" });     // the path of a self-contained index

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root } from "../../scripts/tools/shell.js";

export { root };
export const pkg = join(root, "pkg");
export const ENGINES = [
  "parse",
  "sparse",
  "light",
  "bidirectional",
  "full",
  "cdawg",
  "cdawg-succinct",
  "debruijn",
];

let scratch;

/** A new empty folder outside the checkout, removed when the process ends. */
export function tempFolder() {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), "revfind-test-"));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, "f"));
}

/** Writes `files` into a folder. Each is a string, bytes, `{ hex }` or `{ symlink }`. */
export function writeFolder(files, folder = tempFolder()) {
  for (const [name, contents] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (contents.symlink) symlinkSync(contents.symlink, path);
    else writeFileSync(path, contents.hex ? Buffer.from(contents.hex, "hex") : contents);
  }
  return folder;
}

/** Runs a program, requires that it succeed, and gives its standard output. */
export function succeed(program, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    ...options,
  });
  assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  return stdout;
}

/** Runs the `revfind` command, requires that it succeed, and gives its standard output. */
export function revfind(args, options) {
  return succeed(process.execPath, [join(pkg, "cli.js"), ...args], options);
}

/** Indexes `files` with further `flags` of `build`, and gives the index's path. */
export function buildIndex(files, flags = []) {
  const index = join(tempFolder(), "index.revfind");
  revfind(["build", writeFolder(files), "-o", index, ...flags]);
  return index;
}
