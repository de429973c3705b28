// The search box against servers that misbehave, strict policies, input methods and markup.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { newPage } from "../support/browser.mjs";
import { BOX, buildKiln, htmlPage } from "../support/kiln.mjs";
import { assertAccessible, compose, eventually, expectTexts, MARKUP } from "../support/page.mjs";
import { absent, serve } from "../support/server.mjs";
import { revfind, tempFolder, writeFolder } from "../support/site.mjs";

const root = buildKiln(() => BOX);
const INDEX = "/revfind/index.revfind";
const index = readFileSync(join(root, INDEX));

async function visit(t, serving, path = "3.0/index.html") {
  const server = await serve(t, { root, ...serving });
  const { page, problems } = await newPage(t);
  await page.goto(server.url + path);
  const input = page.getByRole("combobox").first();
  return { page, problems, server, input, titles: page.locator("[part=title]") };
}

const send = (body, headers) => (_, response) => response.writeHead(200, headers).end(body);

const zipped = gzipSync(index);
const wasm = readFileSync(join(root, "revfind/revfind-box.wasm"));
for (const [name, routes] of Object.entries({
  "gzip and the compressed length": {
    [INDEX]: send(zipped, { "content-encoding": "gzip", "content-length": zipped.length }),
  },
  "no length": { [INDEX]: send(index, { "transfer-encoding": "chunked" }) },
  "wasm without its type": {
    "/revfind/revfind-box.wasm": send(wasm, { "content-type": "application/octet-stream" }),
  },
})) {
  test(`it searches with ${name}`, async (t) => {
    const { input, titles, problems } = await visit(t, { routes });
    await input.fill("cone");
    await expectTexts(titles, ["Glazes"]);
    assert.deepEqual(problems, []);
  });
}

const sparse = () => buildKiln(() => BOX, ["--engine", "sparse"]);

for (const [name, serving, readers] of [
  ["the box takes its own reader", () => ({}), ["revfind-box.wasm"]],
  [
    "without its own reader, the box takes the general one",
    () => ({ routes: { "/revfind/revfind-box.wasm": absent } }),
    ["revfind-box.wasm", "revfind.wasm"],
  ],
  [
    "a sparse index comes with a script that takes the general reader",
    () => ({ root: sparse() }),
    ["revfind.wasm"],
  ],
  [
    "a script that expected a parse index still opens a sparse one",
    () => ({ routes: { [INDEX]: readFileSync(join(sparse(), INDEX)) } }),
    ["revfind-box.wasm", "revfind-engines.wasm"],
  ],
]) {
  test(name, async (t) => {
    const { input, titles, server } = await visit(t, serving());
    await input.fill("cone");
    await expectTexts(titles, ["Glazes"]);
    const asked = server.requests.filter((path) => path.endsWith(".wasm"));
    assert.deepEqual(
      asked,
      readers.map((reader) => `/revfind/${reader}`),
    );
  });
}

test("the script's own open has every query, beside a box that has only search", async (t) => {
  const { page, input, titles } = await visit(t);
  await input.fill("cone");
  await expectTexts(titles, ["Glazes"]);
  const paths = await page.evaluate(async (src) => {
    const index = await (await import("/revfind/revfind.js")).open(src);
    return (await index.locate("cone")).hits.map(({ path }) => path);
  }, INDEX);
  assert.match(paths[0], /glazes/);
});

test("progress shows while the index loads, and typing goes on", async (t) => {
  const half = index.length >> 1;
  let finish;
  const slow = (_, response) => {
    response.writeHead(200, { "content-length": index.length }).write(index.subarray(0, half));
    finish = () => response.end(index.subarray(half));
  };
  const { page, input, titles } = await visit(t, { routes: { [INDEX]: slow } });
  await input.pressSequentially("cone");
  const bar = page.getByRole("progressbar");
  await eventually(() => bar.getAttribute("aria-valuenow"), "50");
  await input.press("Space");
  assert.equal(await bar.getAttribute("aria-valuenow"), "50");
  await assertAccessible(page);
  finish();
  await expectTexts(titles, ["Glazes"]);
  assert.equal(await bar.count(), 0);
});

const newer = Buffer.from(index);
// The format version follows the eight bytes of magic.
newer.writeUInt32LE(99, 8);

for (const [name, route, cause] of [
  ["an HTML page", send("<!doctype html><p>Home", { "content-type": "text/html" }), /HTML/],
  ["404", absent, /404/],
  ["a newer format", send(newer), /newer|later/],
  [
    "half of the index",
    (_, response) => {
      response.writeHead(200, { "content-length": index.length });
      response.write(index.subarray(0, index.length >> 1), () => response.destroy());
    },
    /cut|broke|network/i,
  ],
]) {
  test(`when the server sends ${name}, the box says so and can try again`, async (t) => {
    const { page, input, titles, server } = await visit(t, { routes: { [INDEX]: route } });
    await input.fill("cone");
    const message = await page.getByRole("alert").textContent();
    assert.match(message, cause);
    assert.ok(message.includes(INDEX), message);

    delete server.routes[INDEX];
    if (name === "404") await input.press("Backspace");
    else await page.getByRole("button", { name: "Try again" }).click();
    await expectTexts(titles, ["Glazes"]);
    assert.equal(await page.getByRole("alert").count(), 0);
  });
}

test("everything works under a policy that allows wasm, styles too", async (t) => {
  const headers = { "content-security-policy": "default-src 'self' 'wasm-unsafe-eval'" };
  const { page, input, problems } = await visit(t, { headers });
  await input.fill("crackle");
  const row = page.locator("[role=option]");
  assert.equal(await row.evaluate((link) => getComputedStyle(link).display), "grid");
  await row.click();
  const colour = () =>
    page
      .locator("main b")
      .evaluate((b) => getComputedStyle(b, "::highlight(revfind)").backgroundColor);
  await eventually(colour, "rgb(255, 226, 122)");
  assert.deepEqual(problems, []);
});

test("it works without popovers and highlights, as in the oldest browsers", async (t) => {
  const { page, input, titles, problems } = await visit(t);
  await page.addInitScript(() => {
    for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"]) {
      delete HTMLElement.prototype[name];
    }
    delete CSS.highlights;
    delete globalThis.Highlight;
  });
  await page.reload();
  await input.fill("crackle");
  await page.locator("[role=option]").click();
  await page.waitForURL("**/glazes.html#faults");
  await page.keyboard.press("Escape");
  await input.fill("electric");
  await expectTexts(titles, ["Kiln"]);
  assert.deepEqual(problems, []);
});

test("a policy that forbids wasm is named", async (t) => {
  const headers = { "content-security-policy": "default-src 'self'" };
  const { page, input } = await visit(t, { headers });
  await input.fill("cone");
  assert.match(await page.getByRole("alert").textContent(), /wasm-unsafe-eval/);
});

test("it searches while text is composed, and the Enter that confirms it opens nothing", async (t) => {
  const { page, input, titles } = await visit(t);
  await page.evaluate(() => {
    globalThis.opened = [];
    document.addEventListener("revfind-navigate", (event) => {
      event.preventDefault();
      opened.push(event.detail.page.title);
    });
  });
  await input.focus();
  const confirm = await compose(page, "cone");
  await expectTexts(titles, ["Glazes"]);
  await confirm();
  // Safari's order: composition has ended, and only the key's code tells.
  await input.dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  assert.deepEqual(await page.evaluate(() => opened), []);
  await input.press("Enter");
  await eventually(() => page.evaluate(() => opened), ["Glazes"]);
});

test("markup is shown as text, wherever it is", async (t) => {
  const escaped = MARKUP.replace("<", "&lt;");
  const content = htmlPage(escaped, `<h2 id="h">${escaped}!</h2><p>trap ${escaped}</p>`);
  const old = writeFolder({ [`${MARKUP}.html`]: content });
  const site = tempFolder();
  const versions = [
    `${MARKUP.replaceAll("=", "")}=${old}`,
    `2=${writeFolder({ "a.html": "<p>a" })}`,
  ];
  revfind(["build", ...versions, "--out-dir", join(site, "revfind")]);
  const routes = { "/": htmlPage("Host", "", BOX) };
  const { page, input, titles, problems } = await visit(t, { root: site, routes }, "");

  await input.fill(`${MARKUP}?`);
  await page.getByText("Last seen in <img").first().waitFor();
  await input.fill(`${MARKUP} absent`);
  await page.getByText(`No results for “${MARKUP} absent”`).first().waitFor();
  await input.fill("trap");
  await page.getByRole("button", { name: "Search all" }).click();
  await expectTexts(titles, [MARKUP]);
  assert.ok((await page.locator("[part=snippet]").textContent()).includes(`trap ${MARKUP}`));
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.evaluate(() => globalThis.ran), undefined);
  assert.deepEqual(problems, []);
});

test("a javascript: path or base runs nothing", async (t) => {
  const site = writeFolder({ "javascript:ran=1;.html": "<p>trap" });
  revfind(["build", site]);
  const based = (base) => htmlPage("Host", "", BOX.replace("<revfind-box", `$& base="${base}"`));
  const routes = { "/plain.html": based("/"), "/based.html": based("javascript:ran=1//") };
  const { page, input, server } = await visit(t, { root: site, routes }, "plain.html");
  await input.fill("trap");
  await page.locator("[role=option]").click();
  await page.waitForURL(`${server.url}javascript%3A*`);

  await page.goto(`${server.url}based.html`);
  await input.fill("trap");
  assert.match(await page.getByRole("alert").textContent(), /cannot link to javascript:/);

  revfind(["build", site, "--base-url", "javascript:ran=1//"]);
  await page.goto(`${server.url}plain.html`);
  await input.fill("trap");
  await page.locator("[role=option]").click();
  assert.equal(await page.locator("[role=option]").getAttribute("href"), null);
  assert.equal(await page.evaluate(() => globalThis.ran), undefined);
});
