// The app without its server, with new and broken indexes, and with the reader's own files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { controls, exportApp, visitApp } from "../support/app.mjs";
import { newPage } from "../support/browser.mjs";
import { eventually, expectTexts } from "../support/page.mjs";
import { absent, serve } from "../support/server.mjs";
import { buildIndex, revfind, tempFolder, writeFolder } from "../support/site.mjs";

const OTTER = {
  "1.0/otter.md": "river otter",
  "2.0/otter.md": "sea otter `</script>`",
};
const HERON = { "1.0/heron.md": "grey heron", "1.1/heron.md": "purple heron" };
const otterApp = exportApp(OTTER);
const heronFile = buildIndex(HERON);

const kept = (page) => page.evaluate(async () => void (await navigator.serviceWorker.ready));
const chooser = (page, folder) =>
  page.locator(`[type=file]${folder ? "[webkitdirectory]" : ":not([webkitdirectory])"}`);

test("after one visit it is installable, and works with the server gone", async (t) => {
  const headers = { "content-security-policy": "default-src 'self' 'wasm-unsafe-eval'" };
  const { page, context, input, titles, server, problems } = await visitApp(t, otterApp, "", {
    headers,
  });
  await kept(page);
  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  // A test's profile is a private one, in which nothing installs.
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );
  assert.deepEqual(problems, []);

  await server.close();
  await page.goto(`${server.url}index.html?from=home`);
  await input.fill("river");
  await expectTexts(page.locator(".range"), ["1.0"]);
  await page.getByRole("switch", { name: "Regex" }).check();
  await input.fill("s.a");
  await expectTexts(page.locator(".range"), ["2.0"]);
  await chooser(page, true).setInputFiles(writeFolder(HERON));
  await expectTexts(titles, ["heron.md"]);
  await expectTexts(page.locator(".toast"), ["Indexed 1 page in 2 versions."]);
});

test("a new export is picked up, and is the one that is kept", async (t) => {
  const root = exportApp(OTTER);
  const { page, titles, server } = await visitApp(t, root);
  await kept(page);
  const cacheNames = () => page.evaluate(() => caches.keys());
  const before = await cacheNames();

  exportApp(HERON, root);
  await page.reload();
  await expectTexts(titles, ["heron.md"]);
  await eventually(async () => {
    const names = await cacheNames();
    return [names.length, names.filter((name) => before.includes(name)).length];
  }, [2, 1]);
  await server.close();
  await page.reload();
  await expectTexts(titles, ["heron.md"]);
});

test("every part of a split index is kept", async (t) => {
  const notes = Array.from({ length: 40 }, (_, at) => [`${at}.txt`, `egret ${at} `.repeat(50)]);
  const [split, root] = [tempFolder(), join(tempFolder(), "app")];
  const source = writeFolder(Object.fromEntries(notes));
  revfind(["build", source, "--out-dir", split, "--part-size", "4096"]);
  revfind(["export", join(split, "index.revfind"), "-o", root]);
  const { page, input, server } = await visitApp(t, root);
  await kept(page);
  assert.ok(new Set(server.requests.filter((path) => /part/.test(path))).size > 1);
  await server.close();
  await page.reload();
  await input.fill("egret");
  await expectTexts(page.locator(".caption"), ["2,000 matches"]);
});

test("an open app offers a new index, and a broken one never replaces the kept one", async (t) => {
  const version = (body, etag) => (_, response) => response.writeHead(200, { etag }).end(body);
  const routes = { "/index.revfind": version(readFileSync(heronFile), '"1"') };
  const { page, titles, server } = await visitApp(t, otterApp, "", { routes });
  await kept(page);

  routes["/index.revfind"] = version("<!doctype html><p>Home", '"2"');
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await page.getByRole("button", { name: "Reload" }).click();
  assert.match(await page.getByRole("alert").textContent(), /index\.revfind.*HTML/);
  await server.close();
  await page.getByRole("button", { name: "Try again" }).click();
  await expectTexts(titles, ["heron.md"]);
});

test("a missing index, a missing worker and a strict policy each get a visible error", async (t) => {
  for (const [serving, cause] of [
    [{ routes: { "/index.revfind": absent } }, /index\.revfind.*404/],
    [{ routes: { "/app-engine.js": absent } }, /app-engine\.js/],
    [{ headers: { "content-security-policy": "default-src 'self'" } }, /wasm-unsafe-eval/],
  ]) {
    const { page } = await visitApp(t, otterApp, "", serving);
    assert.match(await page.getByRole("alert").textContent(), cause);
  }
});

test("a failed download of the regular expressions is said, and can be tried again", async (t) => {
  const routes = { "/revfind-regex.wasm.gz": (_, response) => response.writeHead(503).end() };
  const { page } = await visitApp(t, otterApp, "#q=r.ver&regex=1&page=otter.md&at=1.0", { routes });
  assert.match(await page.getByRole("alert").textContent(), /revfind-regex.*503/);
  delete routes["/revfind-regex.wasm.gz"];
  await page.getByRole("button", { name: "Try again" }).click();
  await expectTexts(page.locator("mark"), ["river", "river"]);
});

test("the single page searches and opens files from file://, and asks for nothing", async (t) => {
  const file = exportApp(OTTER, join(tempFolder(), "search.html"));
  const { page, context, problems } = await newPage(t);
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  const { input, titles } = controls(page);
  await input.fill("</script>");
  await page.locator(".excerpt", { hasText: "</script>" }).click();
  await expectTexts(page.locator(".sheet .current"), ["</script>"]);
  await page.getByRole("switch", { name: "Regex" }).check();
  await input.fill("o\\w+");
  await expectTexts(page.locator(".sheet .current"), ["otter"]);
  await chooser(page, false).setInputFiles(heronFile);
  await expectTexts(titles, ["heron.md"]);
  assert.deepEqual(
    requests.filter((url) => !/^(blob|data):/.test(url)),
    [pathToFileURL(file).href],
  );
  assert.deepEqual(problems, []);
});

test("an opened file is kept for the next visit, and can be saved and removed", async (t) => {
  const { page, titles, server, problems } = await visitApp(t, otterApp);
  const indexes = page.getByRole("button", { name: /^Indexes/ });
  for (const name of ["index", "index (2)"]) {
    await chooser(page, false).setInputFiles(heronFile);
    await expectTexts(indexes, [`Indexes: ${name}`]);
    await expectTexts(titles, ["heron.md"]);
  }
  await page.goto("about:blank");
  await page.goto(server.url);
  await expectTexts(titles, ["heron.md"]);

  await indexes.click();
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save index (2)" }).click();
  assert.equal((await saving).suggestedFilename(), "index (2).revfind");
  assert.deepEqual(readFileSync(await (await saving).path()), readFileSync(heronFile));

  await page.getByRole("button", { name: "Remove index (2)" }).dblclick();
  await expectTexts(titles, ["otter.md"]);
  await page.reload();
  await indexes.click();
  await expectTexts(page.locator(".kept .title"), ["Built-in index", "index"]);
  assert.deepEqual(problems, []);
});

test("a file that is no index, or a folder with no text, changes nothing", async (t) => {
  const { page, titles } = await visitApp(t, otterApp);
  const folder = writeFolder({ "photo.revfind": { hex: "89504e4700000000" } });
  await chooser(page, false).setInputFiles(join(folder, "photo.revfind"));
  assert.match(await page.getByRole("alert").textContent(), /photo\.revfind.*not a revfind index/);
  await chooser(page, true).setInputFiles(folder);
  await page.getByRole("alert").getByText("The folder cannot be indexed").waitFor();
  await expectTexts(page.locator(".kept .title"), ["Built-in index"]);
  await expectTexts(titles, ["otter.md"]);
});

test("a dropped folder of versions is indexed, and nothing is sent", async (t) => {
  const { page, context, input, titles, problems } = await visitApp(t, otterApp);
  await kept(page);
  const requests = [];
  context.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  // More than one batch of a directory reader.
  const notes = Array.from({ length: 120 }, (_, at) => [`1.1/notes/${at}.txt`, `egret ${at}`]);
  const folder = writeFolder({ ...HERON, ...Object.fromEntries(notes) });
  const devtools = await context.newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await devtools.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  }
  await expectTexts(page.locator(".summary"), ["121 pages"]);
  await input.fill("purple");
  await expectTexts(titles, ["heron.md"]);
  await expectTexts(page.locator(".bar"), ["0", "1"]);
  assert.deepEqual(
    requests.filter((request) => !/^GET http:\/\/127\.0\.0\.1:\d+\/[\w.-]*$/.test(request)),
    [],
  );
  assert.deepEqual(problems, []);
});

for (const host of ["adds no slash", "takes the slash off", "has an app.js and an app.css"]) {
  test(`it starts at /app on a host that ${host}, and is kept for use offline`, async (t) => {
    const routes = {
      "takes the slash off": {
        "/app/": (_, response) => response.writeHead(308, { location: "/app" }).end(),
      },
      "has an app.js and an app.css": { "/app.js": "", "/app.css": "main { display: none }" },
    }[host];
    const server = await serve(t, { root: dirname(otterApp), routes, addsNoSlash: true });
    const { page } = await newPage(t);
    await page.goto(`${server.url}app?from=home#q=river`);
    await page.locator(".range").getByText("1.0").waitFor();
    assert.equal(page.url(), `${server.url}app/?from=home#q=river`);
    assert.equal(await page.getByText("add a slash").isVisible(), false);

    const state = async () => (await navigator.serviceWorker.getRegistration("./"))?.active?.state;
    await eventually(() => page.evaluate(state), "activated");
    await server.close();
    await page.goto(`${server.url}app/#q=sea`);
    await expectTexts(page.locator(".range"), ["2.0"]);
  });
}

test("at /app under a policy that forbids inline scripts, it says what to do", async (t) => {
  const headers = { "content-security-policy": "default-src 'self' 'wasm-unsafe-eval'" };
  const server = await serve(t, { root: dirname(otterApp), headers, addsNoSlash: true });
  const { page } = await newPage(t);
  await page.goto(`${server.url}app`);
  assert.ok(await page.getByText("add a slash").isVisible());
});

test("an index that the browser will not store opens, and the reader is told", async (t) => {
  const { page, titles, server } = await visitApp(t, otterApp);
  // As WebKit refuses: the transaction fails with no error.
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = function () {
      this.transaction.abort();
      IDBObjectStore.prototype.put = () => undefined;
    };
  });
  await chooser(page, false).setInputFiles(heronFile);
  await expectTexts(titles, ["heron.md"]);
  await page
    .locator(".toast")
    .getByText(/not kept for the next visit.*refused/)
    .waitFor();
  await page.getByRole("button", { name: /^Indexes/ }).click();
  await page.getByText("only until this page is closed").waitFor();
  await page.goto("about:blank");
  await page.goto(server.url);
  await expectTexts(titles, ["otter.md"]);
});

test("an index that was kept as a Blob is listed and opens", async (t) => {
  const { page, titles } = await visitApp(t, otterApp);
  await page.evaluate(
    (bytes) =>
      new Promise((resolve) => {
        const opening = indexedDB.open("revfind /");
        opening.onupgradeneeded = () =>
          opening.result.createObjectStore("indexes").put(new Blob([new Uint8Array(bytes)]), "old");
        opening.onsuccess = () => resolve();
      }),
    [...readFileSync(heronFile)],
  );
  await page.getByRole("button", { name: /^Indexes/ }).click();
  await page.getByRole("button", { name: /^old [1-9].*on this device/ }).click();
  await expectTexts(titles, ["heron.md"]);
});
