// The app on an index that has a lazy form: first results before the whole, and the whole after.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { visitApp } from "../support/app.mjs";
import { largeSite, lazyFiles } from "../support/large.mjs";
import { eventually, expectTexts } from "../support/page.mjs";
import { absent } from "../support/server.mjs";
import { revfind, tempFolder } from "../support/site.mjs";

const site = largeSite();
const app = join(tempFolder(), "app");
revfind(["export", join(site, "revfind"), "-o", app]);
const index = readFileSync(join(app, "index.revfind"));

/** Sends the first half of the index file, which holds its lazy head, and holds back the rest. */
function holdIndex() {
  const held = new Set();
  const routes = {
    "/index.revfind": (_, response) => {
      response
        .writeHead(200, { "cache-control": "no-store" })
        .write(index.subarray(0, index.length >> 1));
      held.add(response.on("close", () => held.delete(response)));
    },
  };
  const release = (end) => {
    delete routes["/index.revfind"];
    for (const response of held) end(response);
  };
  return {
    routes,
    finish: () => release((response) => response.end(index.subarray(index.length >> 1))),
    cut: () => release((response) => response.destroy()),
  };
}

const download = (page) => page.locator(".completion progress[value]");

test("results and pages come before the whole index, which then adds the rest and is kept", async (t) => {
  const { routes, finish } = holdIndex();
  const { page, input, titles, server, problems } = await visitApp(t, app, "#q=limekiln", {
    routes,
  });
  await expectTexts(titles, ["Page 8"]);
  assert.match(await page.locator(".summary").textContent(), /^First results/);
  await titles.click();
  await expectTexts(page.locator(".sheet .current"), ["limekiln"]);
  await download(page).waitFor();
  finish();
  await expectTexts(page.locator(".caption"), ["1 match across 1 of 3 versions"]);
  await eventually(() => page.locator(".sheet h3").count(), 5);
  await expectTexts(page.locator(".card-head:focus .title"), ["Page 8"]);
  await expectTexts(page.locator(".sheet .current"), ["limekiln"]);
  assert.deepEqual(problems, []);

  await eventually(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller)), true);
  await server.close();
  await page.getByRole("switch", { name: "Regex" }).check();
  await input.fill("obsolete_\\w+");
  await expectTexts(titles, ["Page 7"]);
  await page.reload();
  await expectTexts(page.locator(".excerpt mark"), ["obsolete_damper"]);
});

test("what needs the whole index waits for it, and a download that fails is tried again", async (t) => {
  const { routes, cut } = holdIndex();
  const { page, titles } = await visitApp(t, app, "#q=lime.iln&regex=1", { routes });
  await page.getByText("This needs the whole index").waitFor();
  await download(page).waitFor();
  cut();
  assert.match(await page.getByRole("alert").textContent(), /did not arrive.*index\.revfind/);
  await page.getByRole("button", { name: "Try again" }).click();
  await expectTexts(titles, ["Page 8"]);
});

test("without the lazy form's files, or its reader, the whole index answers", async (t) => {
  for (const names of [lazyFiles(site), ["revfind-lazy.wasm"]]) {
    const routes = Object.fromEntries(names.map((name) => [`/${name}`, absent]));
    const { page } = await visitApp(t, app, "#q=limekiln", { routes });
    await expectTexts(page.locator(".count"), ["1 match"]);
  }
});
