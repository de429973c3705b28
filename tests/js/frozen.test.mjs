// Files that a release wrote still give their answers in wasm. See tests/frozen/README.md.

import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { open } from "revfind";
import { writeFolder } from "../support/site.mjs";

const folder = new URL("../frozen/1/", import.meta.url);
const answersIn = (own) => JSON.parse(readFileSync(new URL("answers.json", own), "utf8"));
const answers = answersIn(folder);

async function check(index, { versions, latest, pages, queries }) {
  assert.deepEqual([index.versions, index.latest], [versions, latest]);
  for (const { path, version, text } of pages) assert.equal(await index.text(path, version), text);
  for (const { pattern, exact, history, found } of queries) {
    assert.deepEqual(await index.history(pattern, { exact }), history);
    assert.deepEqual(await index.locate(pattern, { exact }), found);
  }
  index.close();
}

for (const format of [1, 2]) {
  const own = new URL(`../${format}/`, folder);
  const engines = readdirSync(own).filter((name) => /^(?!raw|huge|punct).*\.revfind$/.test(name));
  for (const name of [...engines, "split/index.revfind"]) {
    for (const memory of ["fast", "compact"]) {
      test(`${name} of format ${format} gives its answers with ${memory} memory`, async () => {
        await check(await open(new URL(name, own), { memory }), answersIn(own));
      });
    }
  }
}

test("the lazy form of format 2 gives its answers", async () => {
  const own = new URL("../2/", folder);
  await check(await open(new URL("lazy/index.revfind", own), { lazy: true }), answersIn(own));
});

test("the default engine of format 1 needs no reader but revfind.wasm", async () => {
  const alone = writeFolder({ "package.json": '{ "type": "module" }' });
  for (const name of ["index.js", "revfind.wasm"]) {
    copyFileSync(new URL(`../../pkg/${name}`, import.meta.url), join(alone, name));
  }
  const client = await import(pathToFileURL(join(alone, "index.js")));
  await assert.rejects(client.open(new URL("light.revfind", folder)), /revfind-engines/);
  for (const name of ["sparse.revfind", "split/index.revfind"]) {
    const index = await client.open(new URL(name, folder));
    assert.equal((await index.info()).format, 1);
    const [{ pattern, exact, found }] = answers.queries;
    assert.deepEqual(await index.locate(pattern, { exact }), found);
    index.close();
  }
});

test("a tiny file with a huge text is answered or refused in little memory", async () => {
  const index = await open(new URL("huge.revfind", folder));
  assert.equal(await index.count("aa"), 2 ** 28 - 1);
  assert.equal((await index.locate("a")).hits.length, 1000);
  await assert.rejects(index.offsets("a"), { code: "LIMIT" });
  await assert.rejects(index.locate("a", { limit: 2e6 }), { code: "LIMIT" });
  assert.ok((await index.info()).memory < 4e6);
});
