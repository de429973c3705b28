// The languages' pieces with a script tag and in the app. bundlers.test.mjs has them in bundles.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { controls, exportApp, visitApp } from "../support/app.mjs";
import { newPage } from "../support/browser.mjs";
import {
  FOUND,
  firstPages,
  PIECES,
  POLYGLOT,
  piecesAmong,
  polyglotFolder,
  QUERIES,
} from "../support/languages.mjs";
import { expectTexts } from "../support/page.mjs";
import { absent, serve } from "../support/server.mjs";
import { tempFolder } from "../support/site.mjs";

const root = polyglotFolder();

/** Serves the index and its runtime, to any origin. */
function host(t, routes) {
  const headers = { "access-control-allow-origin": "*" };
  return serve(t, { root, headers, routes: { "/": "<!doctype html>", ...routes } });
}

/** Opens the index of `site` with the script of `runtime`, and searches once the network is gone. */
async function search(t, site, runtime, worker) {
  const { page, context, problems } = await newPage(t);
  await page.goto(site.url);
  const index = await page.evaluateHandle(
    async ([script, worker]) => (await import(script)).open("index.revfind", { worker }),
    [`${runtime.url}revfind.js`, worker],
  );
  await context.setOffline(true);
  return { found: await index.evaluate(firstPages, QUERIES), problems };
}

for (const origin of ["its own", "another"]) {
  for (const worker of [true, false]) {
    test(`a script from ${origin} origin fetches just the index's pieces, worker: ${worker}`, async (t) => {
      const site = await host(t);
      const runtime = origin === "another" ? await host(t) : site;
      assert.deepEqual(await search(t, site, runtime, worker), { found: FOUND, problems: [] });
      assert.deepEqual(piecesAmong(runtime.requests), PIECES);
    });
  }
}

test("a site that lacks a piece still searches, and is told once", async (t) => {
  for (const answer of [absent, "<!doctype html>"]) {
    const site = await host(t, { [`/${PIECES[0]}`]: answer });
    const { found, problems } = await search(t, site, site, true);
    assert.deepEqual(found, [null, ...FOUND.slice(1)]);
    assert.equal(problems.filter((text) => text.includes(PIECES[0])).length, 1);
  }
});

test("the app keeps its languages for use offline", async (t) => {
  const { page, input, titles, server, problems } = await visitApp(t, exportApp(POLYGLOT));
  await page.evaluate(async () => void (await navigator.serviceWorker.ready));
  assert.deepEqual(problems, []);
  await server.close();
  await page.reload();
  await input.fill(QUERIES[3]);
  await expectTexts(titles, ["ru"]);
});

test("the single page holds its index's languages", async (t) => {
  const file = exportApp(POLYGLOT, join(tempFolder(), "app.html"));
  const { page, problems } = await newPage(t);
  await page.goto(pathToFileURL(file).href);
  const { input, titles } = controls(page);
  await input.fill(QUERIES[3]);
  await expectTexts(titles, ["ru"]);
  assert.deepEqual(problems, []);
});
