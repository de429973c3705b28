// What the box shows of a loose search, and marks in the page that opens.

import assert from "node:assert/strict";
import { test } from "node:test";
import { newPage } from "../support/browser.mjs";
import { BOX, htmlPage } from "../support/kiln.mjs";
import { assertAccessible, eventually, expectTexts, highlights } from "../support/page.mjs";
import { serve } from "../support/server.mjs";
import { revfind, writeFolder } from "../support/site.mjs";

const filler = "Nothing of note stands here. ".repeat(12);
const crumbs = `<nav aria-label="breadcrumb"><ol><li><a href="guides.html">&lt;b>Guides</a></li>
  <li>Café</li></ol></nav>`;
const cafe = `${crumbs}<p>It’s open. Say “hello there”.</p>
  <h2 id="rows">Deleting rows</h2><p>${filler}I delete a row in time. ${filler}</p>
  <h2 id="undo">Undoing</h2><p>Deleted rows come back.</p>`;
const root = writeFolder({
  "1.0/old.html": htmlPage("Old", "<p>The damper flag.</p>", BOX),
  "2.0/cafe.html": htmlPage("The Café’s rules", cafe, BOX),
  "2.0/index.html": htmlPage("Home", "<p>One flag, and a row.</p>", BOX),
  "1.0/index.html": htmlPage("Home", "<p>Welcome.</p>", BOX),
});
revfind(["build", root]);

async function search(t, query) {
  const { page, problems } = await newPage(t);
  await page.goto(`${(await serve(t, { root })).url}2.0/index.html`);
  const input = page.getByRole("combobox").first();
  await input.fill(query);
  return { page, problems, input, part: (name) => page.locator(`[part=${name}]`) };
}

test("a question lists a page's trail and sections, and what other pages lack", async (t) => {
  const { page, part, input, problems } = await search(t, "how do I delete rows quickly");
  await expectTexts(part("title"), ["The Café’s rules", "Home"]);
  await expectTexts(part("trail"), ["<b>Guides"]);
  await expectTexts(part("heading"), ["Deleting rows", "Undoing"]);
  await expectTexts(part("missing"), ["Without quickly", "Without delete, quickly"]);
  await expectTexts(part("summary"), ["2 pages"]);
  await assertAccessible(page);

  await input.press("ArrowDown");
  await input.press("ArrowDown");
  await input.press("Enter");
  await page.waitForURL("**/2.0/cafe.html#undo");
  await eventually(() => highlights(page), ["Deleted", "rows"]);
  assert.deepEqual(problems, []);
});

test("a snippet shows where it is cut", async (t) => {
  const { part } = await search(t, "time");
  await expectTexts(part("mark"), ["time"]);
  assert.match(await part("snippet").textContent(), /^….* a row in time\. .*…$/);
});

for (const [query, inTitle, inPage] of [
  ["cafe's", ["Café’s"], ["Café’s"]],
  ["it's", [], ["It’s"]],
  ["“hello there”", [], ["hello there"]],
]) {
  test(`${query} is marked as the page spells it`, async (t) => {
    const { page, part, input } = await search(t, query);
    await expectTexts(part("title"), ["The Café’s rules"]);
    await expectTexts(part("title").locator("mark"), inTitle);
    await input.press("Enter");
    await page.waitForURL("**/2.0/cafe.html*");
    await eventually(() => highlights(page), inPage);
  });
}

test("a version that has every word beats pages that lack one here", async (t) => {
  const { part } = await search(t, "damper flags");
  await part("notice").getByText("Not in 2.0. Last seen in 1.0.").waitFor();
});
