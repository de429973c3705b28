// The native command as `cargo install --git` gives it, which compiles the crate once more.

import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gitEnvironment } from "../support/history.mjs";
import { pkg, root, succeed, writeFolder } from "../support/site.mjs";

const TARGET = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

test("installed by Cargo from a git URL, it has the browser files", () => {
  // A fixed path and date, so that Cargo's cache gets one copy of each tree and not one for each run.
  const repository = join(TARGET, "installed.git");
  const GIT_AUTHOR_DATE = "@1000000000 +0000";
  const env = { ...gitEnvironment(), GIT_AUTHOR_DATE, GIT_COMMITTER_DATE: GIT_AUTHOR_DATE };
  rmSync(repository, { recursive: true, force: true });
  succeed("git", ["init", "--bare", repository], { env });
  for (const words of ["add --all", "commit --message All"]) {
    const where = ["--git-dir", repository, "--work-tree", root];
    succeed("git", [...where, ...words.split(" ")], { cwd: root, env });
  }
  const cwd = writeFolder({ "site/a.txt": "text" });
  const flags = ["--locked", "--debug", "--target-dir", TARGET, "--root", cwd];
  succeed("cargo", ["install", "--git", pathToFileURL(repository).href, ...flags]);

  const installed = (...words) => succeed(join(cwd, "bin/revfind"), words, { cwd });
  installed("build", "site");
  installed("export", "site", "-o", "page.html");
  assert.equal(installed("count", "site", "text"), "1\n");
  const reader = readFileSync(join(cwd, "site/revfind/revfind.wasm"));
  assert.ok(reader.equals(readFileSync(join(pkg, "revfind.wasm"))));
});
