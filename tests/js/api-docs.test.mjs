// docs/api.md is true: its examples run, and it lists the error codes that the types do.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { example, examples, runExample } from "../support/docs.mjs";
import { root, tempFolder } from "../support/site.mjs";

const PAGE = "docs/api.md";

test("the examples give the results that they show", () => {
  const folder = tempFolder();
  runExample(example(PAGE, "Example", "sh"), "sh", folder);
  for (const { code } of examples(PAGE, "js")) {
    assert.match(code, /\/\/ => /);
    runExample(code, "js", folder);
  }
});

test("an example that shows a wrong result fails", () => {
  assert.throws(() => runExample("1 + 1; // => 3", "js", tempFolder()), /2 !== 3/);
});

test("the manual, the types and the Rust core agree on the error codes", () => {
  const codes = (file, pattern) =>
    new Set(
      Array.from(readFileSync(join(root, file), "utf8").matchAll(pattern), (match) => match[1]),
    );
  const typed = codes("www/client/error.ts", /\| "([A-Z_]+)"/g);
  assert.deepEqual(codes(PAGE, /^\| `([A-Z_]+)` \|/gm), typed);
  const core = [...codes("src/error.rs", /=> "([A-Z_]+)"/g)];
  assert.ok(core.includes("DAMAGED"));
  assert.deepEqual(
    core.filter((code) => !typed.has(code)),
    [],
  );
});
