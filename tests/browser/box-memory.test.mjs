// Queries that the reader does not type: from the address, after Back, and from earlier visits.

import assert from "node:assert/strict";
import { test } from "node:test";
import { visitBox, withAttributes } from "../support/box.mjs";
import { BOX, buildKiln } from "../support/kiln.mjs";
import { expectTexts, MARKUP } from "../support/page.mjs";

const root = buildKiln(() => BOX);
const visit = (t, path, options) => visitBox(t, root, path, options);

for (const frame of ["", "dialog"]) {
  test(`?q= opens the ${frame || "inline box"} with its query`, async (t) => {
    const header = withAttributes(`${frame} query-param="q"`);
    const { page, input, part, problems } = await visit(t, "host.html?a=1&q=caf%C3%A9+glaze", {
      header,
    });
    await expectTexts(part("title"), ["Glazes"]);
    assert.equal(await input.inputValue(), "café glaze");
    await page.keyboard.press("Enter");
    await page.waitForURL("**/3.0/glazes.html*");
    assert.deepEqual(problems, []);
  });
}

test("?q= is for a box that asks for it and is on show, and stays text", async (t) => {
  const header = `${BOX}<div hidden>${withAttributes('dialog query-param="q"')}</div>`;
  const path = `host.html?q=${encodeURIComponent(MARKUP)}`;
  const { page, input, part } = await visit(t, path, { header });
  assert.equal(await input.inputValue(), "");
  assert.equal(await page.locator("dialog[open]").count(), 0);

  await page.evaluate(() => {
    document.querySelector("revfind-box").queryParam = "q";
  });
  await part("notice").getByText(`No results for “${MARKUP}”`).waitFor();
  assert.equal(await page.evaluate(() => globalThis.ran), undefined);
});
