// The injected box in a browser, on small stand-ins for themes. tests/sites has the real ones.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { newPage } from "../support/browser.mjs";
import { htmlPage } from "../support/kiln.mjs";
import { assertAccessible, eventually, isInViewport } from "../support/page.mjs";
import { serve } from "../support/server.mjs";
import { revfind, writeFolder } from "../support/site.mjs";

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

const firing = (advice) => htmlPage("Firing", `<h2 id="heat">Heat</h2><p>${advice}</p>`);
const themed = (generator, header, head = "") =>
  htmlPage("Host", "<p>A page.</p>", header).replace(
    "</head>",
    `<meta name="generator" content="${generator}">${head}</head>`,
  );

const folder = writeFolder({
  "a b/1.0/guide/firing.html": firing("Close the flue."),
  "a b/2.0/guide/firing.html": firing("Open the flue."),
  "a b/1.0/based.html": themed("none", "", '<base href="/elsewhere/">'),
  "a b/1.0/strict.xhtml": `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>X</title></head><body><p>A page.</p></body></html>`,
  "a b/1.0/tidy.html": themed("none", '<script src="tidy.js"></script>'),
  "a b/1.0/tidy.js": 'history.replaceState(null, "", location.pathname);',
  "a b/1.0/framed.html": htmlPage("Host", '<iframe title="Demo" src="based.html"></iframe>'),
  "a b/1.0/material.html": themed(
    "mkdocs",
    '<div class="md-header"><div class="md-search"><input aria-label="Old"></div></div>' +
      '<input type="checkbox" id="__search" checked>',
  ),
  "a b/1.0/pydata.html": themed(
    "sphinx",
    `<div id="wide"><button class="search-button__button">Old</button></div>
     <dialog id="pst-search-dialog"></dialog>
     <div id="narrow"><button class="search-button__button">Old</button></div>`,
    '<link rel="stylesheet" href="widths.css">',
  ),
  "a b/1.0/widths.css": `@media (width < 900px) { #wide { display: none } }
    @media (width < 500px) { #narrow { display: none } }`,
  "a b/1.0/vitepress.html": themed(
    "vitepress",
    '<div id="app"><div class="VPNavBarSearch"></div></div>',
    '<script async src="slow.js"></script>',
  ),
});
revfind(["build", join(folder, "a b"), "--inject", "--out-dir", join(folder, "a b/x/search")]);

async function visit(t, path) {
  const xhtml = (_, response) => {
    response.setHeader("content-type", "application/xhtml+xml");
    response.end(readFileSync(join(folder, "a b/1.0/strict.xhtml")));
  };
  const server = await serve(t, {
    root: folder,
    // A page with this script never finishes loading, so the box never gives up on its framework.
    routes: { "/a b/1.0/strict.xhtml": xhtml, "/a b/1.0/slow.js": () => {} },
    headers: { "content-security-policy": POLICY },
  });
  const { page, problems } = await newPage(t);
  await page.goto(`${server.url}a%20b/${path}`, {
    waitUntil: path.includes("vitepress") ? "domcontentloaded" : "load",
  });
  const box = page.locator("revfind-box");
  const parent = () =>
    box.evaluate(({ parentElement: { id, className, localName } }) => id || className || localName);
  /** Requires that the open box has found the old version's page. */
  async function expectResult() {
    const href = await page.locator("[part=result]").getAttribute("href");
    assert.equal(href, `${server.url}a%20b/1.0/guide/firing.html#heat`);
    assert.deepEqual(problems, []);
  }
  return { page, box, parent, expectResult };
}

test("on any site it is a button in a corner, under any path and a strict policy", async (t) => {
  const { page, box, expectResult } = await visit(t, "1.0/guide/firing.html");
  assert.equal(await box.evaluate((element) => getComputedStyle(element).position), "fixed");
  assert.ok(await isInViewport(box));
  await assertAccessible(page);
  await page.getByRole("button", { name: "Search" }).click();
  await page.keyboard.type("flue");
  await expectResult();
});

for (const path of ["based.html", "strict.xhtml", "tidy.html"]) {
  test(`?q= opens it in ${path}`, async (t) => {
    await (await visit(t, `1.0/${path}?q=flue`)).expectResult();
  });
}

test("it takes the place and the keys of a theme's search, also after a router's step", async (t) => {
  const { page, box, parent, expectResult } = await visit(t, "1.0/material.html");
  assert.equal(await parent(), "md-header");
  assert.equal(await page.getByLabel("Old").isVisible(), false);
  assert.equal(await page.locator("#__search").isChecked(), false);
  await page.evaluate(async () => {
    const next = new DOMParser().parseFromString(await (await fetch("")).text(), "text/html");
    history.pushState(null, "", "deep/er/");
    document.body.replaceWith(next.body);
  });
  assert.equal(await box.count(), 1);
  assert.equal(await parent(), "md-header");
  await page.keyboard.type("s");
  await page.keyboard.type("flue");
  await expectResult();
});

test("it follows the theme's search as the width changes, and stays open", async (t) => {
  const { page, parent, expectResult } = await visit(t, "1.0/pydata.html?q=flue");
  assert.equal(await parent(), "wide");
  await page.locator("#pst-search-dialog").evaluate((own) => own.showModal());
  assert.equal(await page.locator("#pst-search-dialog").getAttribute("open"), null);
  for (const [width, place] of [
    [700, "narrow"],
    [400, "body"],
  ]) {
    await page.setViewportSize({ width, height: 600 });
    await eventually(parent, place);
    assert.ok(await page.getByRole("dialog").isVisible());
    await expectResult();
  }
});

test("it stays out of a framework's elements until they are hydrated", async (t) => {
  const { page, parent, expectResult } = await visit(t, "1.0/vitepress.html?q=flue");
  await expectResult();
  assert.ok(await page.getByRole("dialog").isVisible());
  assert.equal(await parent(), "body");
  await page.evaluate(() => Object.assign(document.getElementById("app"), { __vue_app__: {} }));
  await page.keyboard.press("Escape");
  await eventually(parent, "app");
});

test("a page in a frame leaves the search to the page around it", async (t) => {
  const { page, box } = await visit(t, "1.0/framed.html");
  assert.equal(await box.count(), 1);
  assert.equal(await page.frameLocator("iframe").locator("main").count(), 1);
  assert.equal(await page.frameLocator("iframe").locator("revfind-box").count(), 0);
});
