// `filter`, `filters()` and `loose` as JavaScript passes them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "../../pkg/index.js";
import { buildIndex } from "../support/site.mjs";

const page = (language, ...filters) =>
  `<html lang="${language}"><main><h1>Kiln</h1>${filters.map((own) => `<p data-revfind-filter="${own}">Hot.</p>`).join("")}`;
const file = buildIndex({
  "a.html": page("en", "kind:api", "kind:faq"),
  "b.html": page("en-GB", "kind:faq", "__proto__:x"),
  "c.html": page("he", "kind:café"),
});

test("a filter keeps the pages with one of the values of every key", async (t) => {
  const index = await open(file);
  t.after(() => index.close());
  assert.deepEqual(Object.entries(await index.filters()), [
    ["__proto__", ["x"]],
    ["kind", ["api", "café", "faq"]],
    ["lang", ["en", "he"]],
  ]);
  for (const [filter, expected] of [
    [{ kind: "api" }, "a"],
    [{ kind: ["api", "cafe\u0301"] }, "ac"],
    [{ kind: "faq", lang: ["en", "he"] }, "ab"],
    [{ kind: undefined }, "abc"],
    [{ kind: [] }, ""],
    [{ kind: "api\tfaq" }, ""],
    [{ colour: "red" }, ""],
  ]) {
    const { pages, total } = await index.search("kiln", { filter, loose: true });
    const found = pages.map(({ path }) => path[0]).sort();
    assert.deepEqual([found.join(""), total], [expected, expected.length], JSON.stringify(filter));
  }
  for (const options of [
    { filter: "kind" },
    { filter: ["kind"] },
    { filter: { kind: 1 } },
    { loose: 1 },
  ]) {
    await assert.rejects(index.search("kiln", options), { code: "BAD_ARGUMENT" });
  }
});
