// What a page must be able to do, however the package got into it. The console must stay clean.

import assert from "node:assert/strict";
import { newPage } from "./browser.mjs";
import { FOUND, firstPages, PIECES, piecesAmong, polyglotFolder, QUERIES } from "./languages.mjs";
import { serve } from "./server.mjs";

const polyglot = polyglotFolder();
export const GERMAN = "revfind-strings-de.json";

export const pageWith = (
  script,
) => `<!doctype html><title>Test</title><link rel="icon" href="data:,">
  <revfind-box src="index.revfind"></revfind-box><script type="module" src="${script}"></script>`;

export const useApi = `
  globalThis.openIndex = open;
  globalThis.counts = Promise.all(
    [true, false].map(async (worker) => (await open("index.revfind", { worker })).count("connect()")),
  );`;

/** Requires that the API works with and without a worker, and that the box finds a page. */
export async function check(t, url) {
  const { page, problems } = await newPage(t);
  await page.goto(url);
  await page.waitForFunction(() => globalThis.counts);
  assert.deepEqual(await page.evaluate(() => globalThis.counts), [3, 3]);
  assert.equal(page.workers().length, 1, "the worker started, with no fallback");
  await page.getByRole("combobox").first().fill("mutex");
  assert.equal(await page.locator("[role=option] mark").first().textContent(), "mutex");
  assert.deepEqual(problems, []);
}

/** A bundle that embeds the reader finds the pieces beside the index. Any other has its own. */
export async function checkLanguages(t, url, isEmbedded, hasWordsBeside = isEmbedded) {
  const beside = await serve(t, {
    root: polyglot,
    headers: { "access-control-allow-origin": "*" },
  });
  const { page, problems } = await newPage(t);
  await page.goto(url);
  await page.waitForFunction(() => globalThis.openIndex !== undefined);
  const index = await page.evaluateHandle(
    (folder) => globalThis.openIndex(`${folder}index.revfind`),
    beside.url,
  );
  assert.deepEqual(await index.evaluate(firstPages, QUERIES), FOUND);
  assert.deepEqual(piecesAmong(beside.requests), isEmbedded ? PIECES : []);
  await page.locator("revfind-box").evaluate((box, folder) => {
    box.src = `${folder}index.revfind`;
    document.documentElement.lang = "de";
  }, beside.url);
  await page.getByPlaceholder("Dokumentation durchsuchen").waitFor();
  assert.equal(beside.requests.includes(`/${GERMAN}`), hasWordsBeside);
  assert.deepEqual(problems, []);
}

/** Server code that opens the index at `path`, with the element imported as for rendering. */
export const useOnServer = (path) => `import { open } from "revfind"; import "revfind/element";
  export const count = async () => (await open(${JSON.stringify(path)})).count("connect()");`;
