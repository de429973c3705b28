// Lazy opening: what it fetches, and what it does when a file is not as it should be.
// tests/lazy holds its answers to those of the whole index.

import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { open } from "revfind";
import { isLazyFile, largeSite, lazyFiles, rebuild, word } from "../support/large.mjs";
import { eventually } from "../support/page.mjs";
import { absent, serve } from "../support/server.mjs";
import { buildIndex, pkg, revfind, tempFolder } from "../support/site.mjs";

const INDEX = "/revfind/index.revfind";
const site = largeSite();
const whole = await open(join(site, INDEX));
const { bytes } = await whole.info();
const paths = ({ pages }) => pages.map((page) => page.path);

async function openLazily(t, root = site, options = {}) {
  const server = await serve(t, { root });
  const index = await open(new URL(INDEX, server.url), { lazy: true, ...options });
  t.after(() => index.close());
  const sizeOf = (path) => statSync(join(root, path)).size;
  return {
    index,
    server,
    fetched: () => server.requests.filter(isLazyFile).reduce((sum, path) => sum + sizeOf(path), 0),
    wholes: () => server.requests.filter((path) => path === INDEX).length - 1,
  };
}

function copyOfSite() {
  const copy = tempFolder();
  cpSync(site, copy, { recursive: true });
  return copy;
}

function everyLazyFile(server, route) {
  for (const name of lazyFiles(site)) server.routes[`/revfind/${name}`] = route?.(name);
}

test("each call gives the whole index's answer from a few files", async (t) => {
  for (const ask of [
    (index) => index.count("bsolete_dam"),
    (index) => index.history("=> {"),
    (index) => index.locate("温度", { version: "3.0" }),
    (index) => index.text("p7.html", "1.0"),
    (index) => index.pages("all"),
    (index) => index.revisions("p7.html"),
    (index) => index.filters(),
    (index) => index.search("mekil"),
    (index) => index.search("limekilm", { loose: true }),
    (index) => index.search("obsoleteDamper", { loose: true, version: "all" }),
    async (index) => [index.versions, index.latest, { ...(await index.info()), memory: 0 }],
    (index) => index.text("p7.html", "9").catch((error) => error),
    (index) => index.offsets("a").catch((error) => error),
  ]) {
    const { index, fetched, wholes } = await openLazily(t);
    assert.deepEqual(await ask(index), await ask(whole), String(ask));
    assert.ok(fetched() < bytes / 3 && wholes() === 0, String(ask));
  }
});

test("a path opens lazily too", async () => {
  const index = await open(join(site, INDEX), { lazy: true });
  assert.equal((await index.search("limekiln", { quick: true })).partial, true);
  index.close();
});

test("a quick search gives five pages with a snippet each, which then stay first", async (t) => {
  const { index, wholes } = await openLazily(t);
  const query = `${word(40)} ${word(55)}`;
  const quick = await index.search(query, { loose: true, quick: true });
  assert.deepEqual(
    quick.pages.map((page) => page.snippets.length),
    [1, 1, 1, 1, 1],
  );
  assert.deepEqual([quick.partial, quick.more, wholes()], [true, true, 0]);

  // Listing them all takes most blocks, so the whole index takes over on the way.
  const listed = [];
  for (let more = true; more; ) {
    const next = await index.search(query, { loose: true, offset: listed.length });
    listed.push(...paths(next));
    more = next.more || listed.length < next.total;
  }
  assert.deepEqual([listed.slice(0, 5), wholes()], [paths(quick), 1]);
  const expected = await whole.search(query, { loose: true, limit: Infinity });
  assert.deepEqual(listed.toSorted(), paths(expected).toSorted());
});

test("a long visit costs less than twice the whole index, and then needs no network", async (t) => {
  const { index, server, fetched, wholes } = await openLazily(t);
  for (let rank = 300; rank < 3000; rank += 47) await index.search(word(rank));
  assert.ok(fetched() > bytes / 4 && fetched() < 0.8 * bytes && wholes() === 1);
  await server.close();
  assert.equal(await index.count("e"), await whole.count("e"));
});

test("the whole index is fetched ahead, but not under Save-Data", async (t) => {
  t.after(() => delete globalThis.navigator);
  for (const saveData of [false, true]) {
    const navigator = { value: { connection: { saveData } }, configurable: true };
    Object.defineProperty(globalThis, "navigator", navigator);
    const { index, fetched, wholes } = await openLazily(t);
    for (let page = 0; fetched() < 0.5 * bytes; page++) await index.text(`p${page}.html`);
    assert.equal(wholes(), 0);
    if (saveData) await sleep(2500);
    await eventually(wholes, saveData ? 0 : 1);
  }
});

test("what only an aborted call was fetching is abandoned", async (t) => {
  const { index, server } = await openLazily(t);
  let held = 0;
  everyLazyFile(server, () => (_, response) => {
    held++;
    response.on("close", () => held--);
  });
  const controller = new AbortController();
  const search = index.search(word(70), { signal: controller.signal, quick: true });
  await eventually(() => held > 0, true);
  controller.abort();
  await assert.rejects(search, { code: "ABORTED" });
  await eventually(() => held, 0);

  const waiting = index.count(word(70));
  await eventually(() => held > 0, true);
  index.close();
  await assert.rejects(waiting, { code: "CLOSED" });
  await eventually(() => held, 0);
});

const contents = (name) => readFileSync(join(site, "revfind", name));
const FAULTS = {
  missing: ["FETCH_FAILED", () => absent],
  cut: ["DAMAGED", (name) => contents(name).subarray(0, -1)],
  "an HTML page": ["DAMAGED", () => "<!doctype html>"],
  "another file": ["DAMAGED", (name) => contents(lazyFiles(site).find((other) => other !== name))],
};
for (const [place, [fault, [code, route]]] of Object.entries(FAULTS).entries()) {
  test(`a file that is ${fault} is an error, and the next call tries again`, async (t) => {
    const { index, server, wholes } = await openLazily(t);
    const query = word(900 + place);
    everyLazyFile(server, route);
    await assert.rejects(index.count(query), { code, message: /lazy-\w+\.revlazy/ });
    everyLazyFile(server);
    const before = wholes();
    assert.deepEqual([await index.count(query), wholes()], [await whole.count(query), before]);
  });
}

test("an index that was published without its lazy files answers at the second try", async (t) => {
  const root = largeSite(2);
  const expected = await (await open(join(root, INDEX))).count(word(9));
  for (const name of lazyFiles(root)) rmSync(join(root, "revfind", name));
  const { index } = await openLazily(t, root);
  await assert.rejects(index.count(word(9)), { code: "FETCH_FAILED" });
  assert.equal(await index.count(word(9)), expected);
  assert.match(revfind(["verify", root]), /ok/);
});

test("a reader outlasts one deploy, and after two gets an error and never a mix", async (t) => {
  const root = copyOfSite();
  const { index } = await openLazily(t, root);
  rebuild(root, 3);
  assert.deepEqual(await index.history(word(500)), await whole.history(word(500)));
  await assert.rejects(index.count(" "), { code: "DAMAGED", message: /has been replaced/ });

  const { lazyFiles: count } = rebuild(root, 3);
  assert.equal(lazyFiles(root).length, count);
  for (const _ of ["first", "second"]) {
    await assert.rejects(index.text("p100.html"), { code: "DAMAGED", message: /replaced/ });
  }
  const again = await openLazily(t, root);
  assert.equal(
    await again.index.text("p100.html"),
    await (await open(join(root, INDEX))).text("p100.html"),
  );
});

test("an index with no lazy form costs one request, whatever lies beside it", async (t) => {
  const root = copyOfSite();
  cpSync(buildIndex({ "a.txt": "limekiln limekiln" }), join(root, INDEX));
  const { index, server } = await openLazily(t, root);
  assert.equal(await index.count("limekiln"), 2);
  assert.equal((await index.search("limekiln", { quick: true })).partial, undefined);
  assert.deepEqual(server.requests, [INDEX]);
});

test("the index file is whole by itself, and a cut head is refused", async (t) => {
  const file = readFileSync(join(site, INDEX));
  assert.equal(await (await open(file, { lazy: true })).count("limekiln"), 1);
  const { url } = await serve(t, { routes: { [INDEX]: file.subarray(0, 500) } });
  await assert.rejects(open(new URL(INDEX, url), { lazy: true }), { code: "DAMAGED" });
  await assert.rejects(open(file, { lazy: 1 }), { code: "BAD_ARGUMENT" });
});

test("a split index has a lazy form too", async (t) => {
  const root = largeSite(1, ["--part-size", "900000"]);
  const { index } = await openLazily(t, root);
  assert.ok((await index.info()).files.length > 1);
  for (const pattern of ["limekiln", " "]) {
    assert.deepEqual(await index.history(pattern), await whole.history(pattern));
  }
});

test("--no-lazy writes none, and the build after that clears the folder", () => {
  const root = copyOfSite();
  const script = () => readFileSync(join(root, "revfind/revfind.js"), "utf8");
  assert.equal(script(), readFileSync(join(pkg, "revfind-lazy.js"), "utf8"));
  assert.equal(rebuild(root, 1, ["--no-lazy"]).lazyFiles, 0);
  assert.equal(script(), readFileSync(join(pkg, "revfind-whole.js"), "utf8"));
  assert.notEqual(lazyFiles(root).length, 0);
  rebuild(root, 1, ["--no-lazy"]);
  assert.deepEqual(lazyFiles(root), []);
});

test("verify checks the lazy files", () => {
  const root = copyOfSite();
  const [first, second] = lazyFiles(root);
  assert.match(revfind(["verify", root]), /ok, .* and \d+ lazy files checked/);
  writeFileSync(join(root, "revfind", first), "x");
  assert.throws(() => revfind(["verify", root]), new RegExp(`${first} is cut short or altered`));
  cpSync(join(site, "revfind", first), join(root, "revfind", first));
  rmSync(join(root, "revfind", second));
  assert.throws(() => revfind(["verify", root]), new RegExp(`${second} is missing`));
});

test("a regular expression and changes are answered by the whole index", async (t) => {
  for (const ask of [
    (index) => index.locate("obsolete_\\w+", { regex: true }),
    (index) => index.changes("1.0", "3.0"),
  ]) {
    const { index, fetched, wholes } = await openLazily(t);
    assert.deepEqual(await ask(index), await ask(whole));
    assert.deepEqual([fetched(), wholes()], [0, 1]);
  }
});

test("an export has the lazy form, or else no sign of one", async (t) => {
  const [app, bare, alone] = [tempFolder(), tempFolder(), tempFolder()];
  revfind(["export", site, "-o", join(app, "revfind")]);
  assert.deepEqual(lazyFiles(app), lazyFiles(site));
  cpSync(join(site, INDEX), join(alone, "index.revfind"));
  revfind(["export", alone, "-o", join(bare, "revfind")]);
  const { index, server } = await openLazily(t, bare);
  assert.deepEqual(await index.search("limekiln"), await whole.search("limekiln"));
  assert.deepEqual(server.requests, [INDEX]);
});
