// Regular expressions, `changes` and `onto`, through wasm. tests/conformance and tests/core hold
// their answers to plain scans at length.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { open } from "revfind";
import { build } from "revfind/build";
import { SAMPLE, sampleIndex } from "../support/sample.mjs";
import { serve } from "../support/server.mjs";
import { ENGINES, pkg, tempFolder, writeFolder } from "../support/site.mjs";

const MODULE = readFileSync(join(pkg, "revfind-regex.wasm.gz"));
const regex = true;

/** These mean the same in JavaScript as in Rust, on this text. */
const PATTERNS = ["c\\w+\\(\\)", "^.", ".$", "[^ ]+é", "😀.*", "\\s+", "x*", "(?:old|new) ways"];

function scan(text, pattern, exact) {
  const found = [];
  let start = 0;
  for (const line of text.split("\n")) {
    for (const { 0: own, index } of line.matchAll(new RegExp(pattern, exact ? "gu" : "giu"))) {
      if (own) found.push([start + index, start + index + own.length]);
    }
    start += line.length + 1;
  }
  return found;
}

test("every engine gives the matches of JavaScript's own scan", async () => {
  const site = writeFolder(SAMPLE);
  for (const engine of ENGINES) {
    const index = await open((await build(site, { engine })).bytes);
    for (const [pattern, exact] of PATTERNS.flatMap((own) =>
      [false, true].map((is) => [own, is]),
    )) {
      const history = [];
      for (const { name: version } of index.versions) {
        const expected = [];
        for (const { path } of await index.pages(version)) {
          const found = scan(await index.text(path, version), pattern, exact);
          expected.push(...found.map((range) => [path, ...range]));
        }
        const { hits } = await index.locate(pattern, { regex, exact, version });
        const found = hits.map(({ path, start, end }) => [path, start, end]);
        assert.deepEqual(found, expected, `${engine}: ${pattern} in ${version}`);
        assert.equal(await index.count(pattern, { regex, exact, version }), expected.length);
        history.push(expected.length);
      }
      assert.deepEqual(await index.history(pattern, { regex, exact }), history);
    }
    index.close();
  }
});

test("a bad expression rejects, and leaves the index working", async () => {
  const index = await open(sampleIndex());
  await assert.rejects(index.count("(a", { regex }), {
    code: "BAD_ARGUMENT",
    message: /character 1: unclosed group$/,
  });
  await assert.rejects(index.history("(a{1000}){1000}", { regex }), { code: "LIMIT" });
  await assert.rejects(index.locate("", { regex }), { code: "EMPTY_PATTERN" });
  await assert.rejects(index.count("a", { regex: "yes" }), { code: "BAD_ARGUMENT" });
  await assert.rejects(index.count("a", { regex, version: "9" }), { code: "UNKNOWN_VERSION" });
  const deepest = `${"(?:q|c".repeat(60)}afe\u0301${")+".repeat(60)}`;
  assert.equal(await index.count(`${deepest}|cafe\u0301`, { regex }), 1);
  index.close();
  await assert.rejects(index.count("a", { regex }), { code: "CLOSED" });
});

test("the matcher is fetched at the first expression, and again after a failure", async (t) => {
  const server = await serve(t, { routes: {} });
  const index = await open(sampleIndex(), { regex: new URL("/matcher", server.url) });
  await index.count("connect");
  await index.changes("1.0", "2.0");
  assert.deepEqual(server.requests, []);
  await assert.rejects(index.count("con+ect", { regex }), { code: "FETCH_FAILED" });
  server.routes["/matcher"] = MODULE;
  assert.equal(await index.count("con+ect", { regex }), 3);
  assert.equal(await index.count("dia.", { regex }), 1);
  assert.deepEqual(server.requests, ["/matcher", "/matcher"]);
});

test("the matcher may be given as bytes, zipped or not", async () => {
  for (const bytes of [MODULE, gunzipSync(MODULE)]) {
    const index = await open(sampleIndex(), { regex: bytes });
    assert.equal(await index.count("con+ect", { regex }), 3);
  }
  const index = await open(sampleIndex(), { regex: MODULE.subarray(0, 5000) });
  await assert.rejects(index.count("a", { regex }), { code: "WASM_FAILED" });
});

test("changes lists what differs, in either direction", async () => {
  const index = await open(sampleIndex());
  const changes = (path) => [
    { path: "guide.md", change: "changed" },
    { path: "new.md", change: path === "new.md" ? "added" : "removed" },
    { path: "old.md", change: path === "old.md" ? "added" : "removed" },
  ];
  assert.deepEqual(await index.changes("1.0", "latest"), changes("new.md"));
  assert.deepEqual(await index.changes("2.0", "1.0"), changes("old.md"));
  await assert.rejects(index.changes("1.0"), { code: "BAD_ARGUMENT" });
  await assert.rejects(index.changes("1.0", "9"), { code: "UNKNOWN_VERSION" });
});

test("a script builds onto an index, and drops a version", async () => {
  const outFile = join(tempFolder(), "index.revfind");
  const content = await (await open(sampleIndex())).text("new.md");
  const records = [{ version: "3.0", path: "moved.txt", content }];
  await build({ records }, { onto: sampleIndex(), drop: ["1.1"], outFile });
  await build({ folders: [] }, { onto: outFile, drop: ["1.0"], outFile });
  const index = await open(outFile);
  assert.deepEqual(await index.history("mutex"), [1, 1]);
  assert.deepEqual(await index.changes("2.0", "3.0"), [
    { path: "guide.md", change: "removed" },
    { path: "moved.txt", change: "moved", from: "new.md" },
  ]);
});
