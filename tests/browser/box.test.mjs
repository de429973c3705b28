// The search box, used as a reader uses it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { visitBox, withAttributes } from "../support/box.mjs";
import { newPage } from "../support/browser.mjs";
import { BOX, buildKiln, htmlPage, kilnFiles } from "../support/kiln.mjs";
import {
  assertAccessible,
  eventually,
  expectTexts,
  highlights,
  isInViewport,
} from "../support/page.mjs";
import { serve } from "../support/server.mjs";
import { revfind, writeFolder } from "../support/site.mjs";

// Version 1.0 was published before the site had a box.
const root = buildKiln((version) => (version === "1.0" ? "" : BOX));

const visit = (t, path, options) => visitBox(t, root, path, options);

test("a dark page that declares no colour scheme gets a dark box", async (t) => {
  const header = `<style>body { color: #eee; background: #111 }</style>${BOX}`;
  const { part } = await visit(t, "host.html", { header });
  const background = await part("field").evaluate(
    (field) => getComputedStyle(field).backgroundColor,
  );
  assert.equal(background, "rgb(27, 29, 38)");
});

test("only the script loads before the reader shows intent", async (t) => {
  const { page, input, server, problems } = await visit(t, "3.0/index.html");
  await page.waitForLoadState("networkidle");
  const loaded = () => server.requests.filter((path) => path.startsWith("/revfind/"));
  assert.deepEqual(loaded(), ["/revfind/revfind.js"]);
  await input.focus();
  await page.getByText("Put “quotes”").waitFor();
  assert.ok(loaded().includes("/revfind/index.revfind"));
  assert.deepEqual(problems, []);
});

test("a row has a title, a heading, a marked snippet and a range", async (t) => {
  const { page, input, part, problems } = await visit(t, "3.0/index.html");
  await input.fill("pyrometer hour");
  await expectTexts(part("title"), ["Firing"]);
  await expectTexts(part("heading"), ["Measuring heat"]);
  await expectTexts(part("range"), ["2.1 to 3.0"]);
  await expectTexts(page.locator("[role=option] mark"), ["pyrometer", "hour"]);
  await expectTexts(part("summary"), ["1 page"]);
  assert.deepEqual(problems, []);
});

for (const [path, header, version] of [
  ["2.4/clays/3.html", undefined, "2.4"],
  ["stable/index.html", undefined, "3.0"],
  ["about.html", BOX, "3.0"],
  ["3.0/host.html", withAttributes('version="2.1"'), "2.1"],
]) {
  test(`${path} searches ${version}`, async (t) => {
    const { input, part, server } = await visit(t, path, { header });
    await input.fill("electric");
    await eventually(() => part("picker").inputValue(), version);
    const href = await part("result").getAttribute("href");
    assert.ok(href.startsWith(`${server.url}${version}/index.html`), href);
  });
}

test("it says where a string was last or first seen, and goes there", async (t) => {
  const { page, input, part } = await visit(t, "3.0/index.html");
  await input.fill("--damper");
  await part("notice").getByText("Not in 3.0. Last seen in 2.4.").waitFor();
  assert.equal(await page.locator("[role=option]").count(), 0);
  await input.press("Enter");
  await expectTexts(part("range"), ["2.1 to 2.4"]);
  assert.equal(await part("picker").inputValue(), "2.4");

  await part("picker").selectOption("1.0");
  await part("notice").getByText("Not in 1.0. First seen in 2.1.").waitFor();
  await page.getByRole("button", { name: "Search all versions" }).click();
  await expectTexts(part("title"), ["Firing"]);
  assert.equal(await part("picker").inputValue(), "all");
});

test("a typo is mended and said, and no match is not a failure", async (t) => {
  const { page, input, part } = await visit(t, "3.0/index.html");
  await input.fill("electrc");
  await expectTexts(part("summary"), ["Showing results for “electric”"]);
  await input.fill("porcelain");
  await part("notice").getByText("No results for “porcelain”").waitFor();
  assert.equal(await page.getByRole("alert").count(), 0);
  assert.equal(await input.getAttribute("aria-expanded"), "false");
});

test("the keyboard reaches every result, and the page hears none of it", async (t) => {
  const { page, input, part } = await visit(t, "3.0/index.html");
  await page.evaluate(() => {
    globalThis.heard = [];
    document.addEventListener("keydown", ({ key }) => heard.push(key));
  });
  await input.pressSequentially("stoneware");
  await expectTexts(part("summary"), ["25 pages"]);
  const seen = new Set();
  for (let at = 0; at < 25; at++) {
    await part("result").nth(at).waitFor();
    await input.press("ArrowDown");
    const selected = page.locator("[aria-selected=true]");
    assert.equal(
      await input.getAttribute("aria-activedescendant"),
      await selected.getAttribute("id"),
    );
    seen.add(await selected.getAttribute("href"));
  }
  assert.equal(seen.size, 25);

  await input.press("Escape");
  assert.equal(await input.getAttribute("aria-expanded"), "false");
  assert.equal(await input.inputValue(), "stoneware");
  await input.press("ArrowDown");
  await eventually(() => input.getAttribute("aria-expanded"), "true");
  await input.press("Escape");
  await input.press("Escape");
  assert.equal(await input.inputValue(), "");
  assert.deepEqual(await page.evaluate(() => heard), []);
});

test("the dialog opens on / and Ctrl-K, and gives the focus back", async (t) => {
  const { page, input, part } = await visit(t, "host.html", { header: withAttributes("dialog") });
  const other = page.getByLabel("Other");
  await other.press("/");
  assert.equal(await other.inputValue(), "/");
  assert.equal(await part("dialog").isVisible(), false);

  await other.press("Control+k");
  await page.keyboard.type("cone/");
  assert.equal(await input.inputValue(), "cone/");
  await page.keyboard.press("Escape");
  assert.equal(await part("dialog").isVisible(), false);
  assert.ok(await other.evaluate((field) => field === document.activeElement));

  await other.blur();
  await page.keyboard.press("/");
  await page.keyboard.type("cone");
  await expectTexts(part("title"), ["Glazes"]);
  await page.mouse.click(5, 600);
  assert.equal(await part("dialog").isVisible(), false);
});

test("a late answer never replaces a newer one, and Enter waits for the newest", async (t) => {
  const { page, input, part } = await visit(t, "3.0/index.html");
  await input.fill("electric");
  await expectTexts(part("title"), ["Kiln"]);
  await page.evaluate(() => {
    const send = Worker.prototype.postMessage;
    globalThis.held = [];
    Worker.prototype.postMessage = function (...message) {
      if (!/buckets|hour/.test(JSON.stringify(message[0]))) send.apply(this, message);
      else held.push(() => send.apply(this, message));
    };
  });
  const release = async () => {
    await eventually(() => page.evaluate(() => held.length), 1);
    await page.evaluate(() => held.pop()());
  };
  await input.fill("buckets");
  await input.fill("number 17");
  await release();
  await expectTexts(part("title"), ["Clay 17"]);

  await input.fill("hour");
  await input.press("Enter");
  await expectTexts(part("title"), ["Clay 17"]);
  await release();
  await page.waitForURL("**/3.0/firing.html#heat");
});

test("a result opens at its heading, highlighted across inline tags", async (t) => {
  const { page, input, problems } = await visit(t, "3.0/index.html");
  await input.fill("CRACKLE");
  await input.press("Enter");
  await page.waitForURL("**/3.0/glazes.html#faults");
  await eventually(() => highlights(page), ["crackle"]);
  assert.ok(await isInViewport(page.locator("#faults")));
  assert.equal(await page.evaluate(() => localStorage.getItem("revfind")), null);

  // Within the same page, in another spelling, and far below the heading.
  await input.fill("cafe");
  await input.press("Enter");
  await eventually(() => highlights(page), ["Café"]);
  await input.fill("buckets");
  await input.press("Enter");
  await eventually(() => highlights(page), ["buckets"]);
  await eventually(() => isInViewport(page.locator("main").getByText("Wash the buckets")), true);
  assert.deepEqual(problems, []);
});

test("with bare urls it knows its version, and the opened page is highlighted", async (t) => {
  const files = kilnFiles(() => BOX);
  const folder = writeFolder(files);
  revfind(["build", folder, "--urls", "bare"]);
  const server = await serve(t, { root: folder });
  for (const path of ["/2.4/glazes", "/2.4.html"]) {
    server.routes[path] = (_, response) =>
      response.writeHead(200, { "content-type": "text/html" }).end(files["2.4/glazes.html"]);
  }
  const { page, problems } = await newPage(t);
  const input = page.getByRole("combobox").first();
  // A version's front page may lie beside its folder.
  await page.goto(`${server.url}2.4.html`);
  for (const [word, url] of [
    ["electric", "2.4/"],
    ["buckets", "2.4/glazes#faults"],
    ["schedule", "2.4/"],
  ]) {
    await input.fill(word);
    await page.locator(`[role=option][href="${server.url}${url}"]`).click();
    await page.waitForURL(server.url + url);
    await eventually(() => highlights(page), [word]);
  }
  assert.deepEqual(problems, []);
});

test("the browser finds the match in a version that has no box", async (t) => {
  const { page, input, part } = await visit(t, "3.0/index.html");
  await input.fill("ucket");
  await part("picker").selectOption("1.0");
  await page.locator("[role=option][href*='/1.0/']").click();
  await page.waitForURL(/1\.0\/glazes\.html#faults/);
  await eventually(() => isInViewport(page.getByText("Wash the buckets")), true);
});

test("it works under a sub-path", async (t) => {
  const { page, problems } = await newPage(t);
  const folder = root.split("/").at(-1);
  const server = await serve(t, { root: `${root}/..` });
  const header = BOX.replaceAll("/revfind/", "../revfind/");
  server.routes[`/${folder}/2.4/host.html`] = htmlPage("Host", "", header);
  await page.goto(`${server.url}${folder}/2.4/host.html`);
  await page.getByRole("combobox").fill("flue");
  const href = await page.locator("[role=option]").getAttribute("href");
  assert.equal(href, `${server.url}${folder}/2.4/firing.html#heat`);
  assert.deepEqual(problems, []);
});

test("a router can take over, and its page is highlighted", async (t) => {
  const { page, input, server } = await visit(t, "2.4/index.html");
  await page.evaluate(() => {
    document.addEventListener("revfind-navigate", async (event) => {
      event.preventDefault();
      globalThis.routed = event.detail.page.path;
      const markup = await (await fetch(event.detail.url)).text();
      history.pushState(null, "", event.detail.url);
      const next = new DOMParser().parseFromString(markup, "text/html");
      document.querySelector("main").replaceWith(next.querySelector("main"));
    });
  });
  await input.fill("flue");
  await page.locator("[role=option]").click();
  await eventually(() => highlights(page), ["flue"]);
  assert.equal(await page.evaluate(() => routed), "firing.html");
  assert.equal(page.url(), `${server.url}2.4/firing.html#heat`);

  await page.evaluate(() => history.pushState(null, "", "/3.0/firing.html"));
  await input.blur();
  await input.focus();
  await page.getByText("Not in 3.0. Last seen in 2.4.").first().waitFor();
});

test("properties work before and after the element is defined", async (t) => {
  const header = `<revfind-box></revfind-box><script>
    Object.assign(document.querySelector("revfind-box"), {
      src: "/revfind/index.revfind", version: "all", strings: { onePage: "Eine Seite" },
    })</script><script type="module" src="/revfind/revfind.js"></script>`;
  const { page, part, server, problems } = await visit(t, "host.html", { header });
  const box = page.locator("revfind-box");
  await box.evaluate((element) => element.show("flue"));
  await expectTexts(part("summary"), ["Eine Seite"]);
  await box.evaluate((element) => {
    element.strings = { onePage: "Eine Seite" };
  });
  assert.ok(await part("summary").isVisible());
  await box.evaluate((element) => {
    document.querySelector("main").append(element);
    Object.assign(element, { dialog: true, base: "https://docs.example/kiln" });
    element.show("cone");
  });
  await page.locator("dialog [href^='https://docs.example/kiln/3.0/glazes.html']").waitFor();
  assert.equal(server.requests.filter((path) => path.endsWith(".revfind")).length, 1);

  await box.evaluate((element) => element.remove());
  await eventually(() => page.workers().length, 0);
  assert.deepEqual(problems, []);
});

test("right to left on a phone, the results stay on the screen", async (t) => {
  const header = `<div dir="rtl" style="width:9em;margin-left:auto;overflow:hidden">${BOX}</div>`;
  const viewport = { width: 360, height: 640 };
  const { input, part } = await visit(t, "host.html", { header, viewport });
  await input.fill("cone");
  await part("result").waitFor();
  const [panel, title, range] = await Promise.all(
    ["panel", "title", "range"].map((name) => part(name).boundingBox()),
  );
  assert.ok(panel.x >= 0 && panel.x + panel.width <= 360 && panel.width > 300);
  assert.ok(range.x < title.x);
});

for (const [attributes, colorScheme] of [
  ["", "light"],
  ["dialog", "dark"],
]) {
  test(`axe finds nothing in any state: ${attributes || "inline"}, ${colorScheme}`, async (t) => {
    const header = `<style>:root{color-scheme:light dark}</style>${withAttributes(attributes)}`;
    const options = { header, colorScheme, reducedMotion: "reduce" };
    const { page, input, part } = await visit(t, "host.html", options);
    const box = page.locator("revfind-box");
    await assertAccessible(page);
    for (const [query, shown] of [
      ["", "Put “quotes”"],
      ["porcelain", "No results"],
      ["--damper", "Last seen"],
      ["stoneware", "25 pages"],
    ]) {
      await box.evaluate((element, text) => element.show(text), query);
      await part("panel").getByText(shown).waitFor();
      await input.press("ArrowDown");
      await assertAccessible(page);
    }
    assert.equal(
      await part("panel").evaluate((panel) => getComputedStyle(panel).animationName),
      "none",
    );
    await box.evaluate((element) => element.setAttribute("version", "9.9"));
    assert.match(await page.getByRole("alert").textContent(), /9\.9/);
    await assertAccessible(page);
  });
}
