// Queries that the reader does not type: from the address, after Back, and from earlier visits.

import assert from "node:assert/strict";
import { test } from "node:test";
import { visitBox, withAttributes } from "../support/box.mjs";
import { BOX, buildKiln } from "../support/kiln.mjs";
import { assertAccessible, eventually, expectTexts, MARKUP } from "../support/page.mjs";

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

for (const frame of ["", "dialog"]) {
  test(`the query and the version survive Back in the ${frame || "inline box"}`, async (t) => {
    const header = withAttributes(frame);
    const { page, input, part, server, problems } = await visit(t, "host.html", { header });
    await page.keyboard.press("/");
    await page.keyboard.type("pyrometer");
    await part("picker").selectOption("1.0");
    await expectTexts(part("title"), ["Glazes"]);
    await input.press("Enter");
    await page.waitForURL("**/1.0/glazes.html*");
    assert.equal(await input.inputValue(), "");

    await page.goBack();
    await eventually(() => input.inputValue(), "pyrometer");
    assert.equal(await part("panel").isVisible(), false);
    await page.keyboard.press("/");
    await expectTexts(part("title"), ["Glazes"]);
    assert.equal(await part("picker").inputValue(), "1.0");

    // A new visit to the same address starts afresh.
    await page.goto(`${server.url}3.0/index.html`);
    await page.goto(`${server.url}host.html`);
    assert.equal(await input.inputValue(), "");
    assert.deepEqual(problems, []);
  });
}

test("Back brings what the reader made of ?q=", async (t) => {
  const header = withAttributes('query-param="q"');
  const { page, input, part } = await visit(t, "host.html?q=cone", { header });
  await input.fill("electric");
  await input.press("Enter");
  await page.waitForURL("**/3.0/index.html*");
  await page.goBack();
  await expectTexts(part("title"), ["Kiln"]);
  assert.equal(await input.inputValue(), "electric");
});

for (const keepsBox of [true, false]) {
  test(`the query survives Back under a router that ${keepsBox ? "keeps" : "replaces"} the box`, async (t) => {
    const { page, input } = await visit(t, "3.0/index.html");
    await page.evaluate((keeps) => {
      const render = () => {
        const box = document.querySelector("revfind-box");
        if (!keeps) box.replaceWith(box.cloneNode());
      };
      addEventListener("popstate", render);
      document.addEventListener("revfind-navigate", (event) => {
        event.preventDefault();
        history.pushState("the router's", "", event.detail.url);
        render();
      });
    }, keepsBox);
    for (const [query, url] of [
      ["cone", "**/glazes.html"],
      ["hour", "**/firing.html#heat"],
    ]) {
      await input.fill(query);
      await input.press("Enter");
      await page.waitForURL(url);
    }
    await page.goBack();
    await eventually(() => input.inputValue(), "hour");
    assert.equal(await page.evaluate(() => history.state), "the router's");
    await page.goBack();
    await eventually(() => input.inputValue(), "cone");
  });
}

/** Chooses the first result of each query, and stays on the page with an empty field. */
async function searchFor({ page, input }, queries) {
  await page.evaluate(() =>
    addEventListener("revfind-navigate", (event) => event.preventDefault()),
  );
  for (const query of queries) {
    await input.fill(query);
    await input.press("Enter");
    await eventually(() => page.locator("[part=panel]").isVisible(), false);
  }
  await input.fill("");
}

test("the last five searches that led to a page are kept, as text, and can be cleared", async (t) => {
  const visited = await visit(t, "3.0/index.html", { reducedMotion: "reduce" });
  const { page, input, part, problems } = visited;
  await input.fill("porcelain");
  await part("notice").getByText("No results").waitFor();
  const marked = `pyrometer cone glaze ${MARKUP}`;
  await searchFor(visited, ["electric", "cone", "hour", "crackle", marked, "buckets", "hour"]);
  const recent = ["hour", "buckets", marked, "crackle", "cone"];
  await expectTexts(part("recent"), recent);

  await page.reload();
  await input.focus();
  await expectTexts(part("recent"), recent);
  await part("picker").waitFor();
  await assertAccessible(page);
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await input.press(key);
  await expectTexts(part("title"), ["Glazes"]);
  assert.equal(await input.inputValue(), "buckets");

  await part("clear").click();
  await part("recent").first().waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await part("notice").getByText("Put “quotes”").waitFor();
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /crackle/);
  assert.equal(await page.evaluate(() => globalThis.ran), undefined);
  assert.deepEqual(problems, []);
});

test("recent searches can be chosen before the index has come, and are each site's own", async (t) => {
  const visited = await visit(t, "3.0/index.html");
  const { page, input, part, server } = visited;
  await searchFor(visited, ["cone"]);
  server.routes["/revfind/index.revfind"] = () => undefined;
  await page.reload();
  await input.focus();
  await expectTexts(part("recent"), ["cone"]);
  await input.press("Enter");
  await part("progress").waitFor();
  assert.equal(await input.inputValue(), "cone");

  await page.locator("revfind-box").evaluate((box) => {
    box.base = "/another/";
    box.show("");
  });
  assert.equal(await part("recent").count(), 0);
});

test("where storage is forbidden, the box only forgets", async (t) => {
  const forbid = `<script>for (const area of ["localStorage", "sessionStorage"])
    Object.defineProperty(window, area, { get() { throw new Error("forbidden"); } })</script>`;
  const visited = await visit(t, "host.html", { header: forbid + BOX });
  await searchFor(visited, ["cone"]);
  await visited.part("notice").getByText("Put “quotes”").waitFor();
  assert.deepEqual(visited.problems, []);
});
