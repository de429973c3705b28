// What the box does with an index that answers in part, or reports progress once it is open.
// The real client stands behind a gate, which the test opens one search at a time.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { visitBox } from "../support/box.mjs";
import { buildKiln } from "../support/kiln.mjs";
import { eventually, expectTexts } from "../support/page.mjs";
import { pkg } from "../support/site.mjs";

const root = buildKiln();

const GATE = `import { open as real } from "./revfind.js";
  export async function open(source, options) {
    const index = await real(source, options);
    Object.assign(globalThis, { options, waiting: [] });
    const search = async (query, asked) => {
      await new Promise((answer) => waiting.push({ asked, answer }));
      const results = await index.search(query, asked);
      return asked.quick ? { ...results, pages: results.pages.slice(0, 5), partial: true } : results;
    };
    return { ...index, search };
  }`;

test("quick rows are filled out, and late progress shows only where there is no list", async (t) => {
  const routes = {
    "/revfind/element.js": readFileSync(join(pkg, "element.js")),
    "/revfind/index.js": GATE,
    // Without its element, which would take the name first.
    "/revfind/revfind.js": readFileSync(join(pkg, "index.js")),
  };
  const header = `<script type="module" src="/revfind/element.js"></script>
    <revfind-box src="/revfind/index.revfind"></revfind-box>`;
  const { page, input, part, problems } = await visitBox(t, root, "host.html", { header, routes });
  const report = () => page.evaluate(() => options.onProgress({ loaded: 1, total: 4 }));
  const waiting = () =>
    page.evaluate(() => waiting.map(({ asked }) => [asked.quick ?? false, asked.offset ?? 0]));
  const answer = () => page.evaluate(() => waiting.shift().answer());

  await input.focus();
  await part("notice").getByText("Put “quotes”").waitFor();
  assert.equal(await page.evaluate(() => options.lazy), true);
  await report();
  assert.equal(await part("progress").count(), 0, "no search is waiting");

  await input.fill("stoneware");
  await eventually(waiting, [[true, 0]]);
  await report();
  assert.equal(await part("progress").getAttribute("aria-valuenow"), "25");
  await answer();
  await expectTexts(part("summary"), ["25 pages"]);
  await input.press("ArrowDown");
  await eventually(waiting, [[false, 0]]);
  await answer();
  await eventually(waiting, [[false, 5]]);
  assert.equal(await part("result").first().getAttribute("aria-selected"), "true");

  await input.fill("stoneware body");
  await report();
  assert.equal(await part("result").count(), 5);
  assert.deepEqual(problems, []);
});
