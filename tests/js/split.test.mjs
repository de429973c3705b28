// A split index: how the client finds its parts, and what it says when it cannot.

import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { open } from "revfind";
import { splitIndex } from "../support/sample.mjs";
import { serve } from "../support/server.mjs";
import { tempFolder } from "../support/site.mjs";

const { folder, head, routes } = splitIndex();
const byPath = await open(join(folder, head));
const { files, bytes } = await byPath.info();

test("the parts are found beside a path, a URL, a Response and a redirect", async (t) => {
  const moved = (_request, response) => response.writeHead(302, { location: `/${head}` }).end();
  const { url } = await serve(t, { routes: { ...routes, "/old/place": moved } });
  const texts = async (index) => {
    const pages = await index.pages();
    return Promise.all(pages.map(({ path }) => index.text(path)));
  };
  const expected = await texts(byPath);
  assert.ok(files.length > 1 && expected.length > 1);
  const sources = [pathToFileURL(join(folder, head)), `${url + head}?v=2`, `${url}old/place`];
  for (const source of [...sources, await fetch(url + head)]) {
    assert.deepEqual(await texts(await open(source)), expected);
  }
});

test("progress covers the parts, and reaches its total only at the end", async () => {
  const seen = [];
  await open(join(folder, head), { onProgress: (progress) => seen.push(progress) });
  assert.deepEqual(seen.pop(), { loaded: bytes, total: bytes });
  assert.equal(seen.length, files.length - 1);
  assert.ok(seen.every(({ loaded, total }) => loaded < total));
});

test("later parts are requested while the first is still awaited", async (t) => {
  const [first, second] = files.map((name) => `/${name}`);
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const server = await serve(t, { routes: { ...routes } });
  server.routes[first] = (_request, response) => released.then(() => response.end(routes[first]));
  server.routes[second] = (_request, response) => response.end(routes[second], release);
  assert.deepEqual((await open(server.url + head)).versions, byPath.versions);
});

test("a head without a place says why it cannot open", async () => {
  const alone = routes[`/${head}`];
  const dataUrl = `data:;base64,${alone.toString("base64")}`;
  for (const source of [alone, new Blob([alone]), new Response(alone), dataUrl]) {
    await assert.rejects(open(source), { code: "MISSING_PART", message: /URL or path/ });
  }
});

test("a part that is missing, swapped or a web page is refused by name", async (t) => {
  const last = files.at(-1);
  const message = new RegExp(last);
  const server = await serve(t, { routes: { ...routes } });
  for (const [body, code] of [
    [undefined, "FETCH_FAILED"],
    [routes[`/${files[0]}`], "DAMAGED"],
    ["<!doctype html>", "DAMAGED"],
    ["", "DAMAGED"],
  ]) {
    server.routes[`/${last}`] = body;
    await assert.rejects(open(server.url + head), { code, message });
  }

  const copy = tempFolder();
  cpSync(folder, copy, { recursive: true });
  rmSync(join(copy, last));
  await assert.rejects(open(join(copy, head)), { code: "IO", message });
});

test("a split index of another engine opens too", async () => {
  const other = splitIndex(["--engine", "light"]);
  const index = await open(join(other.folder, other.head));
  assert.equal((await index.info()).engine, "light");
  assert.equal(await index.count("connect"), 7 * 200);
});
