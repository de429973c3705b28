// The app's diff and place keeping, against their definitions, and how it tells code from prose.

import assert from "node:assert/strict";
import { test } from "node:test";
import { importApp } from "../support/app-modules.mjs";
import { seeded } from "../support/random.mjs";

const { carryLine, compare, headingsOf, looksOf, ROW_KINDS, splitLines } = await importApp(
  ...["align", "diff", "looks", "sheet"].map((name) => `engine/${name}.ts`),
);

function revision(lines) {
  const text = lines.join("");
  const matches = [...text.matchAll(/ox/g)].map(({ index }) => [index, index + 2]);
  return { text, matches };
}

function longestCommon(one, other) {
  let row = Array(other.length + 1).fill(0);
  for (const line of one) {
    const next = [0];
    for (const [at, each] of other.entries()) {
      next.push(line === each ? row[at] + 1 : Math.max(row[at + 1], next[at]));
    }
    row = next;
  }
  return row.at(-1);
}

function rowsOf({ text, starts, kinds, lines, oldLines }) {
  return [...kinds].map((kind, at) => ({
    kind: ROW_KINDS[kind],
    text: text.slice(starts[at], starts[at + 1]),
    line: lines[at],
    oldLine: oldLines[at],
  }));
}

test("a diff is shortest, holds both texts, and marks exactly the matches in its rows", () => {
  const { below } = seeded(5);
  const line = () => `${["ox", "a box", "", "yak 🐂", `fox ${below(30)}`][below(5)]}\n`;
  for (let round = 0; round < 300; round++) {
    const before = Array.from({ length: below(40) }, line);
    const after = [...before];
    for (let edits = below(5); edits > 0; edits--) {
      after.splice(below(after.length + 1), below(3), ...Array.from({ length: below(3) }, line));
    }
    for (const whole of [true, false]) {
      const { sheet, added, removed, changes } = compare(revision(before), revision(after), whole);
      const common = longestCommon(before, after);
      assert.deepEqual([removed, added], [before.length - common, after.length - common]);

      const side = (lines, without, number) =>
        rowsOf(sheet).flatMap((row) => {
          if (row.kind === without) return [];
          const at = row[number] - 1;
          if (row.kind === "fold") return lines.slice(at, at + Number(row.text));
          assert.equal(row.text, lines[at]);
          return row.text;
        });
      assert.deepEqual(side(before, "added", "oldLine"), before);
      assert.deepEqual(side(after, "removed", "line"), after);
      const kinds = rowsOf(sheet).map(({ kind }) => (/added|removed/.test(kind) ? "x" : " "));
      const runs = [...kinds.join("").matchAll(/x+/g)].map((run) => [
        run.index,
        run.index + run[0].length,
      ]);
      assert.deepEqual(changes, runs);
      const marked = [...sheet.matches.starts].map((start, at) => [start, sheet.matches.ends[at]]);
      assert.deepEqual(marked, revision([sheet.text]).matches);
    }
  }
});

test("a line is followed through insertions, and a deleted one lands beside its neighbour", () => {
  const before = ["a\n", "\n", "b\n", "\n", "c\n", "d"];
  const after = ["new\n", "new\n", "a\n", "\n", "b\n", "\n", "d\n", "e"];
  const carried = [...before.keys()].map((at) => carryLine(before, after, at));
  assert.deepEqual(carried, [2, 3, 4, 5, 5, 6]);
  assert.equal(carryLine(["x\n", "y\n"], [], 1), 0);
});

test("headings, code and prose are told apart", () => {
  const page = [
    ["heading", "Firing (fast)"],
    ["plain", "Call fire(kiln) once it is loaded, as in this example:"],
    ["code", "from kiln import fire"],
    ["code", ""],
    ["code", "with door_shut:"],
    ["code", "    fire(kiln)"],
    ["plain", "Note"],
    ["code", "let heat = 900;"],
    ["code", "loop"],
    ["code", "}"],
    ["plain", "Setting heat = 0 stops the kiln."],
    ["plain", "a list item"],
    ["heading", "$ and other signs"],
    ["code", "$ kiln --cool"],
    ["entry", "method kiln.heat.Kiln.fire(heat: int) → None"],
    ["plain", "窯の温度を設定する。"],
  ];
  const text = page.map(([, line]) => line).join("\n");
  const ranges = page
    .filter(([look]) => look === "heading" || look === "entry")
    .map(([, line]) => ({ start: text.indexOf(line), end: text.indexOf(line) + line.length }));
  const headings = headingsOf(splitLines(text), ranges);
  assert.deepEqual(headings, [
    { line: 1, text: "Firing (fast)" },
    { line: 13, text: "$ and other signs" },
    { line: 15, text: page[14][1], entry: "Kiln.fire()" },
  ]);
  const looks = looksOf(splitLines(text), headings);
  assert.deepEqual(
    page.map(([, line], at) => [looks[at], line]),
    page,
  );
});

test("markup that was indexed as it is gets no looks", () => {
  assert.deepEqual(looksOf(splitLines("# Firing\n\nHeat it\nslowly.\n"), []), []);
});
