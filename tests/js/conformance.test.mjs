// The cases of tests/conformance, built and queried in wasm: every engine, both memory forms.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { open } from "revfind";
import { build } from "revfind/build";
import { seeded } from "../support/random.mjs";
import { ENGINES, root, writeFolder } from "../support/site.mjs";

const CASES = JSON.parse(readFileSync(join(root, "tests/conformance/cases.json"), "utf8"));
const SETTINGS = [
  ...ENGINES.map((engine) => ({ engine })),
  ...[1, 4, 1024].map((skip) => ({ skip })),
];

function mutatedCopies({ seed, letters, length, copies, edits }) {
  const { below, bytes } = seeded(seed);
  const copy = [...bytes(length, letters)];
  const text = [];
  for (let made = 0; made < copies; made++) {
    text.push(...copy);
    for (let edit = 0; edit < edits; edit++) {
      copy.splice(below(copy.length), below(3), ...bytes(below(3), letters));
    }
  }
  return Buffer.from(text);
}

const fibonacci = (steps, word = "a", last = "b") =>
  steps ? fibonacci(steps - 1, word + last, word) : word;

function textOf(recipe) {
  let once;
  if ("hex" in recipe) once = Buffer.from(recipe.hex, "hex");
  else if (recipe.fibonacci) once = Buffer.from(fibonacci(recipe.fibonacci));
  else if (recipe.ascending) once = Buffer.from([...Array(recipe.ascending).keys()]);
  else once = mutatedCopies(recipe);
  return Buffer.concat(Array(recipe.repeat ?? 1).fill(once));
}

/** As `patterns` in cases.rs. */
function patternsOf(text) {
  const { below } = seeded(text.length);
  const pieces = [text];
  for (let start = 0; text.length <= 32 && start < text.length; start++) {
    for (let end = start + 1; end <= text.length; end++) pieces.push(text.subarray(start, end));
  }
  for (const length of [1, 2, 3, 5, 8, 17, 33, 64, 300].filter((length) => length < text.length)) {
    const last = text.length - length;
    const starts = [0, last, ...Array.from({ length: 6 }, () => below(last + 1))];
    pieces.push(...starts.map((start) => text.subarray(start, start + length)));
  }
  const longer = pieces.flatMap((piece) => [piece, [...piece, 0], [98, ...piece]]);
  const all = [[...text, ...text], [0], [255], ...longer].filter((bytes) => bytes.length);
  const distinct = new Set(all.map((bytes) => Buffer.from(bytes).toString("hex")));
  return [...distinct].map((hex) => Buffer.from(hex, "hex"));
}

function scan(text, pattern) {
  const found = [];
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) found.push(at);
  return found;
}

function runs(text) {
  const starts = [...Array(text.length + 1).keys()];
  starts.sort((a, b) => text.subarray(a).compare(text.subarray(b)));
  const bwt = starts.map((start) => text[start - 1] ?? -1);
  return bwt.filter((symbol, row) => symbol !== bwt[row - 1]).length;
}

async function buildRaw(text, options) {
  const folder = writeFolder({ text });
  const outFile = join(folder, "index");
  await build({ raw: join(folder, "text") }, { ...options, outFile });
  return outFile;
}

for (const recipe of CASES) {
  test(`${recipe.name}: every engine equals a scan`, async () => {
    const text = textOf(recipe);
    const expected = patternsOf(text).map((pattern) => [pattern, scan(text, pattern)]);
    const wholeRuns = runs(text);
    for (const options of SETTINGS) {
      const file = await buildRaw(text, options);
      // One form opens the file, and the other its bytes.
      for (const [memory, source] of Object.entries({ fast: file, compact: readFileSync(file) })) {
        const label = JSON.stringify({ ...options, memory });
        const index = await open(source, { memory });
        const { n, r, engine } = await index.info();
        assert.deepEqual(
          { n, engine },
          { n: text.length + 1, engine: options.engine ?? "sparse" },
          label,
        );
        // These two count the runs of their dictionaries.
        if (engine !== "parse" && engine !== "debruijn") assert.equal(r, wholeRuns, label);
        assert.equal(await index.text("text"), text.toString("latin1"), label);
        for (const [pattern, starts] of expected) {
          const found = [...(await index.offsets(pattern)).sort()];
          assert.deepEqual(found, starts, `${label} ${pattern.toString("hex")}`);
        }
        index.close();
      }
    }
  });
}

test("the bidirectional engine refuses a pattern past its limit, and still counts it", async () => {
  const index = await open(await buildRaw(Buffer.alloc(9000, "a"), { engine: "bidirectional" }));
  await assert.rejects(index.offsets("a".repeat(8193)), { code: "LIMIT", message: /8192/ });
  assert.equal(await index.count("a".repeat(8193), { exact: true }), 808);
  index.close();
});
