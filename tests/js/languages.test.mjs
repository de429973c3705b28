// The languages' pieces in Node: which a build writes, how they load, and doing without them.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { open } from "../../pkg/index.js";
import { open as openInline } from "../../pkg/inline/index.js";
import {
  FOUND,
  firstPages,
  PIECES,
  piecesAmong,
  polyglotFolder,
  QUERIES,
} from "../support/languages.mjs";
import { pkg, revfind } from "../support/site.mjs";

const folder = polyglotFolder();
const file = join(folder, "index.revfind");
const WITHOUT_GERMAN = [null, ...FOUND.slice(1)];

/** What an index finds once it is open, and the warnings on the way. */
async function outcome(t, opener, source, options) {
  const warn = t.mock.method(console, "warn", () => {});
  const found = await firstPages(await opener(source, options), QUERIES);
  warn.mock.restore();
  return { found, warnings: warn.mock.calls.map((call) => call.arguments[0]) };
}

test("a build writes the pieces of its own languages", () => {
  assert.deepEqual(piecesAmong(readdirSync(folder)), PIECES);
});

test("an index finds other forms, from a path, from bytes and with every engine", async (t) => {
  for (const [source, options] of [[file], [readFileSync(file)], [file, { memory: "compact" }]]) {
    assert.deepEqual(await outcome(t, open, source, options), { found: FOUND, warnings: [] });
  }
});

test("the command finds the same", () => {
  for (const [at, query] of QUERIES.entries()) {
    assert.ok(revfind(["search", "--loose", file, query]).includes(FOUND[at]), query);
  }
});

test("a piece that cannot be used is one warning, and costs only its own language", async (t) => {
  const empty = new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  for (const de of [join(folder, "absent"), file, empty, join(pkg, "revfind.wasm"), 7]) {
    const { found, warnings } = await outcome(t, open, file, { languages: { de } });
    assert.deepEqual(found, WITHOUT_GERMAN);
    assert.deepEqual(
      warnings.map((text) => text.includes(PIECES[0])),
      [true],
    );
  }
});

test("the embedded runtime looks beside the index, and otherwise needs the option", async (t) => {
  assert.deepEqual(await outcome(t, openInline, file), { found: FOUND, warnings: [] });
  const languages = { no: join(pkg, PIECES[1]), ru: readFileSync(join(pkg, PIECES[2])) };
  const { found, warnings } = await outcome(t, openInline, readFileSync(file), { languages });
  assert.deepEqual(found, WITHOUT_GERMAN);
  assert.match(warnings.join("\n"), /^revfind: .*revfind-lang-de\.wasm.*languages option$/);
});

test("each piece holds one language, and imports nothing", () => {
  const files = piecesAmong(readdirSync(pkg));
  assert.equal(files.length, 40);
  for (const name of files) {
    const bytes = readFileSync(join(pkg, name));
    assert.deepEqual(WebAssembly.Module.imports(new WebAssembly.Module(bytes)), []);
    assert.ok(gzipSync(bytes).length < (/-(el|sr|uk)\./.test(name) ? 32_000 : 9000), name);
  }
});
