// `revfind/build`, and the examples of docs/cli.md.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build } from "../../pkg/build.js";
import { open } from "../../pkg/index.js";
import { examples, runExample } from "../support/docs.mjs";
import { writeHistory } from "../support/history.mjs";
import { SAMPLE } from "../support/sample.mjs";
import { revfind, tempFolder, writeFolder } from "../support/site.mjs";

const site = writeFolder(SAMPLE);
const COMMITS = [{ "a.txt": "one" }, { "a.txt": "two" }];

async function opened(t, source, options) {
  const index = await open((await build(source, options)).bytes);
  t.after(() => index.close());
  return index;
}

test("keep and urls are options too", async (t) => {
  const folder = writeFolder({
    "a/index.html": "<p>clay",
    "b.html": "<p>more clay",
    "draft.html": "<meta name=robots content=noindex><p>wet clay",
  });
  const index = await opened(t, folder, { keep: ["draft.html"], urls: "bare" });
  const { pages } = await index.search("clay");
  assert.deepEqual(pages.map((page) => page.url).sort(), ["a/", "b", "draft"]);
  await assert.rejects(build(folder, { urls: "pretty" }), { code: "BAD_ARGUMENT" });
});

test("each source gives the bytes and the summary that the command does", async () => {
  const git = writeHistory(COMMITS);
  const [old, raw] = [join(site, "1.0"), join(site, "1.0/old.md")];
  const options = { exclude: ["old.md"], as: "text", baseUrl: "/d/", skip: 9, noVersions: true };
  const flags = "--exclude old.md --as text --base-url /d/ --skip 9 --no-versions".split(" ");
  const file = join(tempFolder(), "index.revfind");
  for (const [source, words, choices] of [
    [site, [site, ...flags], options],
    [pathToFileURL(site), [site]],
    [{ folders: [["old", old]] }, [`old=${old}`]],
    [{ git, ref: "v1" }, ["--git", git, "--ref", "v1"]],
    [{ git, tags: "v*" }, ["--git", git, "--tags", "v*"]],
    [{ raw }, ["--raw", raw]],
  ]) {
    const { index: _, ...summary } = JSON.parse(revfind(["build", ...words, "-o", file, "--json"]));
    assert.deepEqual(await build(source, choices), {
      bytes: new Uint8Array(readFileSync(file)),
      summary,
    });
  }
});

test("it writes a file or a folder, and tells how far it is", async () => {
  const out = tempFolder();
  const stages = new Set();
  const onProgress = ({ stage }) => stages.add(stage);
  const written = await build(site, { outFile: join(out, "one"), onProgress });
  await build(site, { outDir: join(out, "box") });
  assert.deepEqual(Object.keys(written), ["summary"]);
  assert.deepEqual([...stages], ["listing", "comparing", "reading", "indexing"]);
  assert.deepEqual(readFileSync(join(out, "box/index.revfind")), readFileSync(join(out, "one")));
  assert.ok(readdirSync(join(out, "box")).includes("revfind.js"));
});

test("records are read as files with their paths would be", async () => {
  const records = Object.entries(SAMPLE).map(([name, content]) => {
    const [version, path] = name.split("/");
    return { version, path, content };
  });
  const folders = ["1.0", "1.1", "2.0"].map((name) => [name, join(site, name)]);
  const built = await build({ records: new Set(records.reverse()) });
  assert.deepEqual(built.bytes, (await build({ folders })).bytes);
});

test("records may set titles, locations and their versions' order", async (t) => {
  const content = "<meta charset=shift_jis><p>crème";
  const index = await opened(t, {
    versions: [
      { name: "zeta", aliases: ["stable"], date: "2020-02-03T04:05:06Z" },
      { name: "eta" },
    ],
    records: [
      { version: "eta", path: "a.html", content: "<p>other" },
      { version: "zeta", path: "a.html", content, title: "Given", location: "to a/" },
    ],
  });
  assert.deepEqual(await index.history("crème", { exact: true }), [1, 0]);
  assert.equal(Date.parse(index.versions[0].date), Date.parse("2020-02-03T04:05:06Z"));
  const [{ title, url }] = (await index.search("crème")).pages;
  assert.deepEqual([title, url], ["Given", "to%20a/"]);
});

test("bad input rejects with a code and its cause, and the next build works", async (t) => {
  const page = { path: "a.txt", content: "text" };
  for (const [source, options, code, message] of [
    [join(site, "nowhere"), {}, "IO", /nowhere/],
    [42, {}, "BAD_ARGUMENT", /source/],
    [{ git: site, tags: "v*", ref: "main" }, {}, "BAD_ARGUMENT", /source/],
    [site, { exlude: [] }, "BAD_ARGUMENT", /exlude/],
    [site, { engine: "fast" }, "BAD_ARGUMENT", /fast/],
    [site, { outDir: site, outFile: site }, "BAD_ARGUMENT", /not both/],
    [site, { outFile: site }, "IO", /is a folder/],
    [{ records: [] }, {}, "BAD_INPUT", /no file to index/],
    [{ records: [{ path: "a.txt" }] }, {}, "BAD_ARGUMENT", /content/],
    [{ records: [page, page] }, {}, "BAD_INPUT", /two records/],
    [{ records: [page, { ...page, version: "1" }] }, {}, "BAD_INPUT", /no version/],
    [{ records: [{ ...page, version: "1" }], versions: [] }, {}, "BAD_INPUT", /not in the list/],
    [{ records: [page], versions: [{ name: "1", date: "soon" }] }, {}, "BAD_ARGUMENT", /soon/],
  ]) {
    await assert.rejects(build(source, options), { code, message });
  }
  assert.equal(await (await opened(t, { records: [page] })).count("text"), 1);
});

test("the manual's examples run, and print what it shows", () => {
  const folder = tempFolder();
  writeFolder(SAMPLE, join(folder, "site"));
  writeHistory(COMMITS, join(folder, "repo"));
  for (const language of ["sh", "js"]) {
    for (const { code } of examples("docs/cli.md", language)) runExample(code, language, folder);
  }
  for (const { code } of examples("docs/cli.md", "console")) {
    for (const [, command, shown] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      assert.equal(runExample(command, "sh", folder), shown);
    }
  }
});
