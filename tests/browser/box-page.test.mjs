// The box among the rest of a page: a theme's shortcuts, the highlights, and content that is too wide.

import assert from "node:assert/strict";
import { test } from "node:test";
import { visitBox, withAttributes } from "../support/box.mjs";
import { BOX, buildKiln } from "../support/kiln.mjs";
import { assertAccessible, eventually, expectTexts, highlights } from "../support/page.mjs";

const root = buildKiln(() => BOX);
const visit = (t, path, options) => visitBox(t, root, path, options);

/** Binds both shortcuts to a field of its own, wherever a theme may listen. */
const THEME = `<script>
  globalThis.claimed = 0;
  for (const [target, capture] of [[document, true], [document, false], [window, false]]) {
    target.addEventListener("keydown", (event) => {
      if (event.key !== "/" && event.key !== "k") return;
      event.preventDefault();
      claimed++;
      document.querySelector("main input").focus();
    }, capture);
  }</script>`;

for (const frame of ["", "dialog"]) {
  test(`/ and Ctrl-K reach the ${frame || "inline box"}, though a theme claims them`, async (t) => {
    const header = THEME + withAttributes(frame);
    const { page, input, part } = await visit(t, "host.html", { header });
    for (const [key, query, title] of [
      ["/", "cone", "Glazes"],
      ["Control+k", "electric", "Kiln"],
      ["Meta+k", "hour", "Firing"],
    ]) {
      await page.keyboard.press(key);
      await page.keyboard.type(query);
      await expectTexts(part("title"), [title]);
      assert.equal(await input.inputValue(), query);
      await page.mouse.click(5, 700);
    }
    assert.equal(await page.evaluate(() => claimed), 0);
  });
}

test("one box takes a shortcut: a dialog before a field, and never a hidden one", async (t) => {
  const header = `<div hidden>${withAttributes("dialog")}</div>${BOX}${BOX}${withAttributes("dialog")}`;
  const { page } = await visit(t, "host.html", { header });
  const focused = () =>
    page.evaluate(() =>
      [...document.querySelectorAll("revfind-box")].indexOf(document.activeElement),
    );
  await page.keyboard.press("Control+k");
  assert.equal(await focused(), 3);
  await page.keyboard.press("Control+k");
  assert.equal(await page.locator("dialog[open]").count(), 0);
  await page
    .locator("revfind-box")
    .last()
    .evaluate((box) => box.remove());
  // As a Russian layout sends it.
  await page.dispatchEvent("body", "keydown", { key: "л", keyCode: 75, ctrlKey: true });
  assert.equal(await focused(), 1);
});

test("an editor keeps a Ctrl-K that it uses", async (t) => {
  const editors = `<textarea onkeydown="event.preventDefault()"></textarea><p contenteditable>Text</p>`;
  const { page, part } = await visit(t, "host.html", { header: editors + BOX });
  await page.locator("textarea").press("Control+k");
  assert.equal(await part("panel").isVisible(), false);
  await page.locator("[contenteditable]").press("Control+k");
  assert.equal(await part("panel").isVisible(), true);
});

test("highlights go at Escape or by their button, and stay gone", async (t) => {
  const { page, input, part, problems } = await visit(t, "3.0/index.html");
  for (const [query, dismiss] of [
    ["crackle", () => page.keyboard.press("Escape")],
    ["buckets", () => part("dismiss").click()],
    ["cone", () => part("dismiss").press("Enter")],
  ]) {
    await input.fill(query);
    await input.press("Enter");
    await eventually(() => highlights(page), [query]);
    await expectTexts(part("dismiss").filter({ visible: true }), ["Clear highlights"]);
    await assertAccessible(page);
    await dismiss();
    assert.deepEqual(await highlights(page), []);
    assert.equal(await part("dismiss").isVisible(), false);
    assert.equal(await page.evaluate(() => localStorage.getItem("revfind")), null);
  }
  assert.deepEqual(problems, []);
});

test("the button goes when a router takes the highlighted page away", async (t) => {
  const { page, input, part } = await visit(t, "3.0/index.html");
  await input.fill("crackle");
  await input.press("Enter");
  await part("dismiss").waitFor();
  await page.evaluate(() => history.pushState(null, "", "/3.0/firing.html"));
  await part("dismiss").waitFor({ state: "hidden" });
});

const PHONE = { viewport: { width: 360, height: 640 }, isMobile: true, reducedMotion: "reduce" };

for (const dir of ["ltr", "rtl"]) {
  for (const [frame, name, gap] of [
    ["dialog", "dialog", 0],
    ["", "panel", 8],
  ]) {
    test(`on a phone the ${name} fits the screen, though the page is wider: ${dir}`, async (t) => {
      const header = `<meta name="viewport" content="width=device-width,initial-scale=1">
        <script>document.dir = "${dir}"</script>${withAttributes(frame)}
        <div style="width:1200px;height:2000px"></div>`;
      const { page, part } = await visit(t, "host.html", { header, ...PHONE });
      assert.ok((await page.evaluate(() => innerWidth)) > 1000, "the page widens the layout");
      await page.locator("revfind-box").evaluate((box) => box.show("stoneware"));
      await part("result").first().waitFor();
      const margins = () =>
        part(name).evaluate((element) => {
          const { left, right, bottom } = element.getBoundingClientRect();
          const { offsetLeft, offsetTop, width, height } = visualViewport;
          const sides = [left - offsetLeft, offsetLeft + width - right].map(Math.round);
          return [...sides.map(Math.abs), bottom <= offsetTop + height + 1];
        });
      await eventually(margins, [gap, gap, true]);
    });
  }
}

test("where a phone shrinks a wide page, the dialog keeps its size", async (t) => {
  const header = `${withAttributes("dialog")}<div style="width:1200px;height:2000px"></div>`;
  const { page, part } = await visit(t, "host.html", { header, ...PHONE });
  await eventually(() => page.evaluate(() => visualViewport.scale < 0.5), true);
  await part("button").click();
  const onScreen = (name) =>
    part(name).evaluate((element) => {
      const { left, width, height } = element.getBoundingClientRect();
      return [left, width, height].map((size) => Math.abs(Math.round(size * visualViewport.scale)));
    });
  await eventually(() => onScreen("dialog"), [0, 360, 640]);
  assert.equal((await onScreen("field"))[2], 48);
});
