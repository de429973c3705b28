// The API, through wasm, against a plain scan of generated collections.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { open } from "revfind";
import { seeded } from "../support/random.mjs";
import { buildIndex, ENGINES, revfind, writeFolder } from "../support/site.mjs";

/** One to four bytes each. Folding changes only the two capitals and the accent. */
const LETTERS = [..."aaabbcAB.(é語😀"];
const PATHS = ["a.txt", "b/c.txt", "d.txt", "é.txt"];
const fold = (text) => text.toLowerCase().replaceAll("é", "e");

function starts(text, pattern) {
  const found = [];
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) found.push(at);
  return found;
}

function spansOf(places) {
  const spans = [];
  for (const place of places) {
    if (spans.at(-1)?.[1] === place - 1) spans.at(-1)[1] = place;
    else spans.push([place, place]);
  }
  return spans;
}

/** Versions in which pages are edited, removed, brought back and reverted. */
function generate({ below, pick }) {
  const word = (length) => Array.from({ length }, () => pick(LETTERS));
  const names = Array.from({ length: 2 + below(7) }, (_, at) => `1.${at}`);
  const files = {};
  const revisions = [];
  for (const path of PATHS) {
    const past = [word(1 + below(400))];
    for (const [place, name] of names.entries()) {
      if (path !== PATHS[0] && below(4) === 0) continue;
      const letters = [...(below(5) ? past.at(-1) : pick(past))];
      if (below(2)) letters.splice(below(letters.length), below(9), ...word(1 + below(9)));
      past.push(letters);
      const text = letters.join("");
      files[`${name}/${path}`] = text;
      const same = revisions.find((other) => other.path === path && other.text === text);
      if (same) same.places.push(place);
      else revisions.push({ path, text, places: [place] });
    }
  }
  return { names, files, revisions };
}

function scan(revisions, pattern, { exact, place, path }) {
  const form = exact ? (text) => text : fold;
  return revisions
    .filter((revision) => place === undefined || revision.places.includes(place))
    .filter((revision) => path === undefined || revision.path === path)
    .flatMap(({ path, text, places }) =>
      starts(form(text), form(pattern)).map((start) => ({
        path,
        versions: spansOf(places),
        start,
        end: start + pattern.length,
      })),
    );
}

const SETTINGS = [
  ...ENGINES.map((engine) => ["--engine", engine]),
  ...["1", "5", "200"].map((skip) => ["--skip", skip]),
];

for (const [seed, flags] of SETTINGS.entries()) {
  test(`a collection built with ${flags.join(" ")} answers as a scan does`, async () => {
    const random = seeded(seed);
    const { below, pick } = random;
    const { names, files, revisions } = generate(random);
    const file = buildIndex(files, flags);

    for (const memory of ["fast", "compact"]) {
      const index = await open(file, { memory });
      assert.deepEqual(
        index.versions.map((version) => version.name),
        names,
      );
      for (const [name, text] of Object.entries(files)) {
        const [version, ...path] = name.split("/");
        assert.equal(await index.text(path.join("/"), version), text);
      }
      for (const path of new Set(revisions.map((revision) => revision.path))) {
        const own = revisions.filter((revision) => revision.path === path);
        assert.deepEqual(
          await index.revisions(path),
          own.map((revision) => spansOf(revision.places)),
        );
      }

      for (let round = 0; round < 60; round++) {
        const from = pick(revisions);
        const letters = [...from.text];
        const at = below(letters.length);
        const length = pick([1, 2, 3, 5, 9, 40, 300]);
        const pattern = letters.slice(at, at + length).join("") + pick(["", "", "", "b"]);
        const exact = below(2) === 0;
        const place = below(2) ? pick(from.places) : undefined;
        const path = below(3) ? undefined : from.path;
        const version = names[place];
        const label = JSON.stringify({ memory, pattern, exact, version, path });
        const typed = pattern.normalize(pick(["NFC", "NFD"]));

        const everywhere = scan(revisions, pattern, { exact, place });
        assert.equal(await index.count(typed, { exact, version }), everywhere.length, label);

        const hits = scan(revisions, pattern, { exact, place, path });
        const [offset, limit] = [pick([0, 0, 1, 7]), pick([0, 3, 1000, Infinity])];
        assert.deepEqual(
          await index.locate(typed, { exact, version, path, offset, limit }),
          { total: hits.length, hits: hits.slice(offset, offset + limit) },
          label,
        );

        assert.deepEqual(
          await index.history(typed, { exact, path }),
          names.map((_, place) => scan(revisions, pattern, { exact, place, path }).length),
          label,
        );

        if (everywhere.length && version) {
          const { pages } = await index.search(typed, { exact, version });
          const paths = new Set(everywhere.map((hit) => hit.path));
          assert.deepEqual(new Set(pages.map((page) => page.path)), paths, label);
        }
      }
      index.close();
    }
  });
}

function buildRaw(bytes) {
  const folder = writeFolder({ text: bytes });
  revfind(["build", "--raw", "text", "-o", "index"], { cwd: folder });
  return open(join(folder, "index"));
}

test("offsets equal a scan for all 256 byte values, and for patterns of any length", async () => {
  const { below, pick, bytes } = seeded(99);
  const base = Buffer.concat([bytes(6000), bytes(3000, 2)]);
  const copies = Array.from({ length: 8 }, () => base.with(below(base.length), below(256)));
  const text = Buffer.concat(copies);
  const index = await buildRaw(text);
  for (let round = 0; round < 300; round++) {
    const at = below(text.length);
    const pattern = text.subarray(at, at + pick([1, 2, 8, 33, 4096, 4097, 20000]));
    const found = await index.offsets(pattern);
    assert.ok(found instanceof Uint32Array);
    assert.deepEqual([...found.sort()], starts(text, pattern));
  }
  index.close();
});

test("a raw text is searched without normalising the pattern", async () => {
  const index = await buildRaw("caf\u00e9 cafe\u0301 cafe\u0301");
  assert.deepEqual(
    [...(await index.offsets("e\u0301"))].sort((a, b) => a - b),
    [9, 16],
  );
  assert.equal(await index.count("e\u0301", { exact: true }), 2);
  assert.equal(await index.count("\u00e9", { exact: true }), 1);
  index.close();
});

test("patterns around the sizes at which the writer changes its method", async () => {
  const texts = { "a.txt": "x".repeat(9000), "b.txt": `${"x".repeat(5000)}語${"é".repeat(5000)}` };
  const index = await open(buildIndex(texts));
  for (const length of [31, 32, 33, 2047, 2048, 2049, 4093, 4094, 4095, 4096, 4097, 1]) {
    for (const pattern of ["x".repeat(length), `${"x".repeat(length)}語`, "é".repeat(length)]) {
      const expected = Object.values(texts).flatMap((text) => starts(text, pattern)).length;
      assert.equal(await index.count(pattern, { exact: true }), expected, `${length}`);
    }
  }
  // U+0178 has the low byte of "x".
  assert.equal(await index.count("\u0178", { exact: true }), 0);
  index.close();
});
