// Files that a release wrote still give their answers in wasm. See tests/frozen/README.md.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { copyFileSync, cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { open } from "revfind";
import { tempFolder, writeFolder } from "../support/site.mjs";

const folder = new URL("../frozen/1/", import.meta.url);
const second = new URL("../2/", folder);
const answersIn = (own) => JSON.parse(readFileSync(new URL("answers.json", own), "utf8"));
const answers = answersIn(folder);

async function check(index, expected) {
  const { versions, latest, pages, queries, filters = {}, counts = {}, revisions = {} } = expected;
  assert.deepEqual([index.versions, index.latest], [versions, latest]);
  assert.deepEqual({ ...(await index.filters()) }, filters);
  for (const { version, text, ...entry } of pages) {
    assert.equal(await index.text(entry.path, version), text);
    const listed = (await index.pages(version)).find(({ path }) => path === entry.path);
    assert.deepEqual(listed, entry);
  }
  for (const { pattern, exact, history, found } of queries) {
    assert.deepEqual(await index.history(pattern, { exact }), history);
    assert.deepEqual(await index.locate(pattern, { exact }), found);
  }
  await checkCounts(index, counts);
  for (const [path, spans] of Object.entries(revisions)) {
    assert.deepEqual(await index.revisions(path), spans);
  }
  await checkSearches(index, expected);
  index.close();
}

async function checkCounts(index, counts) {
  for (const [pattern, count] of Object.entries(counts)) {
    assert.equal(await index.count(pattern), count, pattern);
  }
}

/** Each section's query occurs once, and each search finds one page at most, so no ranking is pinned. */
async function checkSearches(index, { section, sections = [], notes = [], searches = [] }) {
  for (const { query, version, heading, url } of section ? [section] : sections) {
    const [snippet] = (await index.search(query, { version })).pages[0].snippets;
    assert.deepEqual([snippet.heading, snippet.url], [heading, url]);
  }
  for (const { query, options = { loose: true }, pages } of [...notes, ...searches]) {
    const results = await index.search(query, options);
    const found = results.pages.map(({ path, trail = [] }) => ({ path, trail }));
    assert.deepEqual(found, pages, query);
  }
}

/** Opens a copy that has no part files, so that the whole index cannot answer for the lazy form. */
function openLazyAlone(name) {
  const copy = tempFolder();
  const filter = (path) => !path.endsWith(".revpart");
  cpSync(new URL(name, second), copy, { recursive: true, filter });
  return open(join(copy, "index.revfind"), { lazy: true });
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

test("an index that is too small for its lazy form to pay opens lazily all the same", async () => {
  await check(await open(new URL("lazy/index.revfind", second), { lazy: true }), answersIn(second));
});

test("an index whose lazy head has an unknown codec is opened whole", async () => {
  const index = await open(new URL("rearranged/index.revfind", second), { lazy: true });
  await check(index, answersIn(second));
});

for (const memory of ["fast", "compact"]) {
  for (const [name, own] of [
    ["rearranged", "./"],
    ["studio", "studio/"],
    ["studio/lazy", "studio/"],
    ["single", "single/"],
  ]) {
    test(`${name} of format 2 gives its answers with ${memory} memory`, async () => {
      const index = await open(new URL(`${name}/index.revfind`, second), { memory });
      await check(index, answersIn(new URL(own, second)));
    });
  }

  const shapes = new URL("shapes/", second);
  for (const [name, { sha256, counts }] of Object.entries(answersIn(shapes))) {
    test(`shapes/${name} gives its text and counts with ${memory} memory`, async () => {
      const index = await open(new URL(name, shapes), { memory });
      for (const [path, hash] of Object.entries(sha256)) {
        const text = await index.text(path);
        assert.equal(createHash("sha256").update(text).digest("hex"), hash);
      }
      await checkCounts(index, counts);
      index.close();
    });
  }
}

for (const [name, own] of [
  ["studio/lazy/", "studio/"],
  ["single/", "single/"],
]) {
  test(`the lazy form in ${name} gives its answers alone`, async () => {
    await check(await openLazyAlone(name), answersIn(new URL(own, second)));
  });
}

// The reader works out for itself where tokens end and which shards list them. If those rules
// change, it misses matches in the files that were written under the old ones.
test("a frozen lazy form finds every three characters of its text", async () => {
  const { latest, pages } = answersIn(new URL("studio/", second));
  const whole = await open(new URL("studio/index.revfind", second));
  const lazy = await openLazyAlone("studio/lazy/");
  for (const { text, path } of pages.filter(({ version }) => version === latest)) {
    const characters = [...text];
    for (let end = 3; end <= characters.length; end++) {
      const pattern = characters.slice(end - 3, end).join("");
      if (!/[\p{L}\p{N}]/u.test(pattern)) continue;
      const count = await whole.count(pattern);
      assert.equal(await lazy.count(pattern), count, `${JSON.stringify(pattern)} in ${path}`);
    }
  }
  whole.close();
  lazy.close();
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
