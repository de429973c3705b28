// The search box on a site that has a lazy form.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { newPage } from "../support/browser.mjs";
import { isLazyFile, largeSite, lazyFiles, word } from "../support/large.mjs";
import { assertAccessible, eventually, expectTexts } from "../support/page.mjs";
import { absent, serve } from "../support/server.mjs";
import { buildIndex, pkg } from "../support/site.mjs";

const INDEX = "/revfind/index.revfind";
const root = largeSite();
const packaged = (name) => readFileSync(join(pkg, name));

async function visit(t, serving) {
  const server = await serve(t, { root, ...serving });
  const { page, problems } = await newPage(t);
  await page.goto(`${server.url}3.0/p1.html`);
  const asked = (name) => server.requests.filter((path) => path.endsWith(name)).length;
  const input = page.getByRole("combobox").first();
  return { page, problems, server, asked, input, titles: page.locator("[part=title]") };
}

test("five rows come first, and stay in place as the list fills and grows", async (t) => {
  const { page, input, titles, problems, asked } = await visit(t);
  await page.evaluate(() => {
    const list = document.querySelector("revfind-box").shadowRoot.querySelector("[role=listbox]");
    const own = () => [...list.querySelectorAll("[part=title]")].map((title) => title.textContent);
    globalThis.states = [];
    const note = () => globalThis.states.push({ titles: own(), rows: list.childElementCount });
    new MutationObserver(note).observe(list, { childList: true });
  });
  await input.fill(word(12));
  await page.locator("[part=section]").first().waitFor();
  assert.deepEqual([asked(INDEX), asked("/revfind.wasm")], [1, 0]);
  await eventually(async () => {
    await page
      .getByRole("option")
      .last()
      .evaluate((row) => row.scrollIntoView());
    await titles.last().scrollIntoViewIfNeeded();
    return (await titles.count()) >= 30;
  }, true);
  const states = (await page.evaluate(() => globalThis.states)).filter((state) => state.rows);
  assert.deepEqual([states[0].titles.length, states[0].rows], [5, 5]);
  const last = states.at(-1).titles;
  for (const { titles } of states) assert.deepEqual(titles, last.slice(0, titles.length));
  assert.equal(new Set(last).size, last.length);
  await assertAccessible(page);
  assert.deepEqual(problems, []);
});

test("it says where a word was last seen, and finds a typo and the middle of a word", async (t) => {
  const { page, input, titles, asked } = await visit(t);
  await input.fill("obsolete_damper");
  await page.getByRole("button", { name: "Search 2.0" }).click();
  await expectTexts(titles, ["Page 7"]);
  await page.locator("[part=picker]").selectOption("3.0");
  for (const query of ["limekilm", "mekil"]) {
    await input.fill("");
    await expectTexts(titles, []);
    await input.fill(query);
    await expectTexts(titles, ["Page 8"]);
  }
  assert.equal(asked(INDEX), 1);
});

test("the next page asks the network for nothing, unless the server says to", async (t) => {
  for (const [control, expected] of [
    ["max-age=600", 1],
    ["no-cache", 2],
  ]) {
    const { page, input, titles, server, asked } = await visit(t, {
      headers: { "cache-control": control },
    });
    for (const next of ["p2", "p3"]) {
      await input.fill("limekiln");
      await expectTexts(titles, ["Page 8"]);
      await page.goto(`${server.url}3.0/${next}.html`);
    }
    assert.equal(asked(INDEX), expected);
  }
});

test("a missing file shows an error, and the next key tries again", async (t) => {
  const routes = Object.fromEntries(lazyFiles(root).map((name) => [`/revfind/${name}`, absent]));
  const { page, input, titles, asked } = await visit(t, {
    routes,
    headers: { "cache-control": "max-age=600" },
  });
  await input.fill("limekil");
  assert.match(await page.getByRole("alert").textContent(), /revlazy.*404/);
  for (const path of Object.keys(routes)) delete routes[path];
  await input.press("n");
  await expectTexts(titles, ["Page 8"]);
  assert.equal(asked("/revfind.wasm"), 0);
});

/** Holds back the lazy files, until the function that it gives is told whether they fail. */
function hold(server) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  for (const name of lazyFiles(root)) {
    server.routes[`/revfind/${name}`] = async (_, response) =>
      (await released)
        ? absent(_, response)
        : response.end(readFileSync(join(root, "revfind", name)));
  }
  return release;
}

/** Shows the first rows for a common word, and stops the clock before they are filled out. */
async function firstRows(t) {
  const visited = await visit(t);
  await visited.page.clock.install();
  await visited.page.clock.pauseAt(Date.now() + 60_000);
  await visited.input.fill(word(12));
  await eventually(() => visited.titles.count(), 5);
  return { ...visited, first: await visited.titles.allTextContents() };
}

test("rows that the reader has turned to get no further sections", async (t) => {
  const { page, input, titles, first } = await firstRows(t);
  await input.press("ArrowUp");
  await page.clock.resume();
  await eventually(async () => (await titles.count()) > 5, true);
  const rows = await page
    .getByRole("option")
    .evaluateAll((all) => all.map((row) => `${row.part} ${row.ariaSelected}`));
  assert.deepEqual(rows.slice(0, 5), [...Array(4).fill("result false"), "result true"]);
  assert.deepEqual((await titles.allTextContents()).slice(0, 5), first);
});

test("rows stay on show above the error when what follows them fails", async (t) => {
  const { page, input, server, titles, first } = await firstRows(t);
  hold(server)(true);
  await input.press("ArrowUp");
  await page.clock.resume();
  await page.getByRole("alert").waitFor();
  await expectTexts(titles, first);
  await assertAccessible(page);
});

test("a slow search says that it is loading", async (t) => {
  const { page, input, server, titles } = await visit(t);
  await input.focus();
  await page.locator("[part=picker]").waitFor();
  const release = hold(server);
  await input.fill("limekiln");
  await page.getByRole("progressbar").waitFor();
  release(false);
  await expectTexts(titles, ["Page 8"]);
});

test("after a deploy that left no old file, the box starts again on the new index", async (t) => {
  const { page, input, server, titles } = await visit(t, {
    headers: { "cache-control": "max-age=600" },
  });
  await input.fill("limekiln");
  await expectTexts(titles, ["Page 8"]);
  for (const name of lazyFiles(root)) server.routes[`/revfind/${name}`] = absent;
  server.routes[INDEX] = readFileSync(buildIndex({ "new.md": `# New\n${word(700)}` }));
  await input.fill(word(700));
  await expectTexts(titles, ["New"]);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a script that did not expect a lazy index gets the one that does", async (t) => {
  const routes = {
    "/revfind/revfind.js": packaged("revfind.js"),
    "/revfind/revfind-lazy.js": packaged("revfind-lazy.js"),
  };
  const { page, input, titles, server, problems } = await visit(t, { routes });
  await input.fill("limekiln");
  await expectTexts(titles, ["Page 8"]);
  assert.ok(server.requests.some(isLazyFile));
  const isOurs = await page.evaluate(async (src) => {
    const { open, RevfindError } = await import("/revfind/revfind.js");
    return (await open(src, { lazy: true }))
      .count("")
      .catch((error) => error instanceof RevfindError);
  }, INDEX);
  assert.deepEqual([isOurs, problems], [true, []]);
});

for (const [name, routes, attribute] of [
  ['with load="whole"', {}, "whole"],
  ["without the lazy reader", { "/revfind/revfind-lazy.wasm": absent }],
  ["without the lazy script", { "/revfind/revfind.js": packaged("revfind.js") }],
]) {
  test(`${name} it opens the whole index`, async (t) => {
    const { page, input, titles, server } = await visit(t, { routes });
    await page
      .locator("revfind-box")
      .evaluate((box, load) => Object.assign(box, { load }), attribute);
    await input.fill("limekiln");
    await expectTexts(titles, ["Page 8"]);
    assert.ok(!server.requests.some(isLazyFile));
  });
}
