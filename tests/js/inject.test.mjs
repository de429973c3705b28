// Injecting under Node, from a script and from the command. tests/cli has the rules themselves.

import assert from "node:assert/strict";
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build, uninject } from "revfind/build";
import { htmlPage } from "../support/kiln.mjs";
import { revfind, root, writeFolder } from "../support/site.mjs";

const WIDE = Buffer.from(`\ufeff${htmlPage("窯", "<p>Clay")}`, "utf16le");

test("a script injects, and takes the box out again", async () => {
  const site = writeFolder({ "1.0/a.html": WIDE, "2.0/a.html": htmlPage("Kiln", "<p>Glaze") });
  const page = join(site, "1.0/a.html");
  chmodSync(page, 0o440);
  const stages = new Set();
  const result = await build(site, { inject: true, onProgress: ({ stage }) => stages.add(stage) });
  assert.deepEqual(Object.keys(result), ["summary"]);
  assert.equal(result.summary.injected, 2);
  assert.equal([...stages].at(-1), "injecting");
  assert.ok(existsSync(join(site, "revfind/revfind-inject.js")));
  assert.match(readFileSync(page, "utf16le"), /<revfind-box [^>]*"\.\.\/revfind\/index\.revfind"/);
  assert.equal(statSync(page).mode & 0o777, 0o440);

  assert.equal(await uninject(pathToFileURL(site)), 2);
  assert.deepEqual(readFileSync(page), WIDE);
  revfind(["build", site, "--inject"]);
  assert.notDeepEqual(readFileSync(page), WIDE);
  revfind(["uninject", site]);
  assert.deepEqual(readFileSync(page), WIDE);
});

test("a script is told what cannot be injected", async () => {
  const site = writeFolder({ "a.html": WIDE });
  for (const [call, message] of [
    [() => build(site, { inject: "yes" }), /inject must be a boolean/],
    [() => build(site, { inject: true, outFile: join(site, "x") }), /outFile or inject/],
    [() => build({ records: [] }, { inject: true }), /one folder/],
    [() => uninject(1), /folder's path/],
  ]) {
    await assert.rejects(call, { code: "BAD_ARGUMENT", message });
  }
  assert.deepEqual(readdirSync(site), ["a.html"]);
});

test("each theme belongs to a generator's profile", () => {
  const profiles = join(root, "src/ingest/generators");
  const names = readdirSync(profiles).map((file) =>
    /^ {4}name: "(\w+)"/m.exec(readFileSync(join(profiles, file), "utf8"))?.[1].toLowerCase(),
  );
  const themes = readFileSync(join(root, "www/inject/themes.ts"), "utf8");
  const wanted = [...themes.matchAll(/generator: "(.*?)"/g)].map(([, name]) => name);
  assert.notEqual(wanted.length, 0);
  for (const name of wanted) assert.ok(names.includes(name), name);
});
