// The app's search, timeline, page view and address.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { exportApp, pickVersion, visitApp } from "../support/app.mjs";
import { htmlPage, kilnFiles } from "../support/kiln.mjs";
import {
  assertAccessible,
  compose,
  eventually,
  expectTexts,
  isInViewport,
  MARKUP,
} from "../support/page.mjs";

const kiln = exportApp(kilnFiles());

/** 300 versions. "comet" is in v200 alone, and the long page has 10,000 matches of "tick". */
const long = Array.from({ length: 5000 }, (_, at) => `line ${at + 1} tick tick`).join("\n");
const many = exportApp({
  ...Object.fromEntries(
    Array.from({ length: 300 }, (_, at) => [`v${at + 1}/a.txt`, at === 199 ? "comet" : "sky"]),
  ),
  "v299/named.md": "# Old name",
  "v300/named.md": "# New name",
  "v300/long.txt": long,
  "v299/quotes.txt": 'say "yes" twice',
  "v300/quotes.txt": "say yes twice",
  "v300/wide.txt": `${"x".repeat(3998)}needle${"y".repeat(9000)}`,
});

const bars = (page) => page.locator(".bar");
const position = (page) => page.locator(".stepper [role=status]");

test("a string shows its count, its occurrences and their versions", async (t) => {
  const { page, input, titles, problems } = await visitApp(t, kiln);
  await input.fill("--DAMPER");
  await expectTexts(titles, ["Firing"]);
  await expectTexts(page.locator(".excerpt mark"), ["--damper"]);
  await expectTexts(page.locator(".range"), ["2.1 to 2.4"]);
  await expectTexts(page.locator(".caption"), ["2 matches across 2 of 4 versions"]);
  await expectTexts(bars(page), ["0", "1", "1", "0"]);
  await expectTexts(page.locator(".chip"), ["Came in 2.1", "Went in 3.0"]);

  await page.getByRole("switch", { name: "Exact" }).check();
  await page.getByText("No results for “--DAMPER”").waitFor();
  await page.getByRole("button", { name: "Ignore case" }).click();
  await expectTexts(titles, ["Firing"]);
  assert.deepEqual(problems, []);
});

test("what is no string anywhere is read as words, or as a typo", async (t) => {
  const { page, input } = await visitApp(t, kiln);
  await input.fill("hour pyrometer");
  await expectTexts(page.locator(".summary"), ["1 page with these words, in any order or form"]);
  await expectTexts(page.locator(".excerpt mark"), ["pyrometer", "hour"]);
  await input.fill("electrc");
  await expectTexts(page.locator(".summary"), [
    "1 page for “electric”, since nothing has “electrc”",
  ]);
});

test("quotes and end spaces are matched as typed", async (t) => {
  const { page, input, titles } = await visitApp(t, many, "#exact=1");
  for (const query of ['"yes"', '"', '" ']) {
    await input.fill(query);
    await expectTexts(page.locator(".excerpt mark").first(), [query]);
    await expectTexts(page.locator(".range"), ["v299"]);
  }
  await input.fill(" ");
  await eventually(
    async () => (await titles.allTextContents()).sort(),
    ["New name", "long.txt", "quotes.txt"],
  );
  await input.fill("sky ");
  await page.getByText("No results").waitFor();
});

test("the timeline jumps on a click, and leads to the change that removed the string", async (t) => {
  const { page } = await visitApp(t, kiln, "#q=--damper");
  await bars(page).last().click();
  await page.getByText("Not in 3.0. Last seen in 2.4.").waitFor();
  await expectTexts(page.locator(".toolbar .picker"), ["3.0"]);
  await page.getByRole("button", { name: "See where it went" }).click();
  await expectTexts(page.locator(".sheet del"), [
    "Raise the heat slowly at first.",
    "Pass --damper to open the flue.",
  ]);
  await expectTexts(page.locator(".sheet ins .edit"), ["very "]);
  await expectTexts(page.locator(".sheet del mark.current"), ["--damper"]);

  const before = await page.locator(".row").count();
  await page.locator(".fold").first().click();
  await eventually(async () => (await page.locator(".row").count()) > before + 100, true);
  await pickVersion(page, "Compared with", "1.0");
  await page.locator(".sheet ins", { hasText: "Safety note 30." }).waitFor({ state: "attached" });
});

test("one version among hundreds can be hit, by pointer or by key", async (t) => {
  const { page } = await visitApp(t, many, "#q=comet", { viewport: { width: 360, height: 640 } });
  const marker = await page.locator(".turns .came").boundingBox();
  await page.mouse.click(marker.x - 1, marker.y - 20);
  await expectTexts(page.locator(".caption"), ["1 match in v200"]);
  const chart = page.getByRole("slider");
  for (const [key, caption] of [
    ["Home", "0 matches in v1"],
    ["PageUp", "1 match in v200"],
    ["ArrowRight", "0 matches in v201"],
  ]) {
    await chart.press(key);
    await eventually(() => chart.getAttribute("aria-valuetext"), caption);
  }
});

test("a picker of hundreds opens at its choice, scrolls, and is worked by keys", async (t) => {
  const { page } = await visitApp(t, many, "#version=v100");
  const picker = page.locator(".toolbar .picker");
  await picker.waitFor();
  await picker.press("Enter");
  assert.ok(await isInViewport(page.getByRole("option", { name: "v100", selected: true })));
  await page.getByRole("listbox").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expectTexts(page.getByRole("option").last(), ["v1"]);
  await page.keyboard.type("v29");
  await expectTexts(page.locator("dialog .summary"), ["11 of 300 versions"]);
  for (const key of ["ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await expectTexts(picker, ["v298"]);
  assert.ok(await picker.evaluate((element) => element === document.activeElement));
});

test("the cards add up to the timeline's total, in all versions and in one", async (t) => {
  const { page } = await visitApp(t, kiln, "#q=pyrometer");
  await expectTexts(page.locator(".caption strong"), ["5 matches"]);
  const sorted = async (selector) => (await page.locator(selector).allTextContents()).sort();
  assert.deepEqual(await sorted(".count"), ["2 matches", "3 matches"]);
  assert.deepEqual(await sorted(".share"), [
    "In 2 revisions, with 1 in 3.0",
    "In 3 revisions, with 1 in 3.0",
  ]);
  await pickVersion(page, "Version", "2.4");
  await expectTexts(page.locator(".caption strong"), ["2 matches"]);
  await expectTexts(page.locator(".count"), ["1 match", "1 match"]);
});

test("a regular expression is listed, counted and marked, and a faulty one explained", async (t) => {
  const { page, input, titles, problems } = await visitApp(t, kiln);
  await page.getByRole("switch", { name: "Regex" }).check();
  await input.fill("--(DAMP");
  assert.match(await page.locator(".fault").textContent(), /unclosed group/);
  assert.equal(await page.getByRole("alert").count(), 0);
  await input.fill("--(DAMP|x)\\w+");
  await expectTexts(titles, ["Firing"]);
  await expectTexts(page.locator(".excerpt mark"), ["--damper"]);
  await expectTexts(bars(page), ["0", "1", "1", "0"]);
  await page.getByRole("button", { name: "Went in 3.0" }).click();
  await page.locator(".diff").waitFor();
  await page.reload();
  await expectTexts(page.locator(".sheet del mark.current"), ["--damper"]);
  await page.getByRole("switch", { name: "Exact" }).check();
  await page.getByText("No results").waitFor();
  assert.deepEqual(problems, []);
});

test("pages are ranked by an expression's matches, however many there are", async (t) => {
  const { page, titles } = await visitApp(t, many, "#q=[iy]&regex=1&version=v300");
  await expectTexts(titles, ["long.txt", "wide.txt", "quotes.txt", "a.txt"]);
  await expectTexts(page.locator(".count"), [
    "15,000 matches",
    "9,000 matches",
    "3 matches",
    "1 match",
  ]);
});

test("a long page has every match marked, and steps round them", async (t) => {
  const { page, input } = await visitApp(t, many, "#q=tick");
  await input.press("Enter");
  await expectTexts(position(page), ["1 of 10,000"]);
  await page.getByRole("button", { name: "Previous match" }).click();
  await expectTexts(position(page), ["10,000 of 10,000"]);
  await expectTexts(page.locator(".row:has(.current)"), ["line 5000 tick tick"]);
  assert.ok(await isInViewport(page.locator(".current")));
  await input.press("Enter");
  await expectTexts(page.locator(".row:has(.current)"), ["line 1 tick tick"]);
  await eventually(
    () => page.evaluate(() => document.querySelectorAll(".sheet mark").length),
    10_000,
  );
});

test("a match survives the splitting of a very long line", async (t) => {
  const { page } = await visitApp(t, many, "#q=needle&page=wide.txt");
  await eventually(
    async () => (await page.locator(".current").allTextContents()).join(""),
    "needle",
  );
  await eventually(async () => (await page.locator(".sheet").textContent()).length, 13_004);
});

test("the slider keeps the reader's place", async (t) => {
  const { page } = await visitApp(t, kiln, "#page=firing.html&at=3.0");
  const line = page.locator(".row", { hasText: "Loading step 60." });
  await line.evaluate((row) => row.scrollIntoView());
  const top = async () => Math.round((await line.boundingBox()).y);
  await eventually(
    async () => (await top()) - Math.round((await page.locator(".sheet").boundingBox()).y),
    0,
  );
  const [before, number] = [await top(), await line.getAttribute("data-line")];

  await page.getByLabel("Version of this page").press("Home");
  await expectTexts(page.locator(".version-label"), ["1.0revision 1 of 4"]);
  await eventually(async () => (await line.getAttribute("data-line")) !== number, true);
  await eventually(top, before);
  await page.getByRole("button", { name: "Newer revision" }).click();
  await page.getByText("Read the pyrometer").waitFor({ state: "attached" });
  await eventually(top, before);
});

test("a page has the title of the version shown, and says when it is not there", async (t) => {
  const { page } = await visitApp(t, many, "#page=named.md");
  await expectTexts(page.locator(".page h2"), ["New name"]);
  await page.getByLabel("Version of this page").press("ArrowLeft");
  await expectTexts(page.locator(".page h2"), ["Old name"]);
  await page.getByLabel("Version of this page").press("ArrowLeft");
  await page.getByText("This page is not in v298").waitFor();
});

test("the address holds the state, and back undoes one step", async (t) => {
  const { page, input, titles } = await visitApp(t, kiln);
  const hash = () => new URL(page.url()).hash;
  await input.pressSequentially("pyrometer");
  await eventually(() => titles.count(), 2);
  await pickVersion(page, "Version", "2.4");
  await page.locator(".card-head[href*='version=2.4']", { hasText: "Firing" }).click();
  await eventually(hash, "#q=pyrometer&version=2.4&page=firing.html&at=2.4&match=1");

  await page.reload();
  await expectTexts(page.locator(".sheet .current"), ["pyrometer"]);
  assert.equal(await input.inputValue(), "pyrometer");
  await page.goBack();
  await page.locator(".page").waitFor({ state: "hidden" });
  await page.goBack();
  await eventually(hash, "#q=pyrometer");
  await page.goBack();
  await eventually(() => input.inputValue(), "");
  await expectTexts(page.locator(".summary"), ["28 pages"]);
});

test("an address that names nothing gets a visible error", async (t) => {
  const { page } = await visitApp(t, kiln, "#q=cone&version=9.9&page=gone.html&at=3.0");
  assert.match(await page.locator(".results").getByRole("alert").textContent(), /9\.9/);
  assert.match(await page.locator(".page").getByRole("alert").textContent(), /gone\.html/);
  await page.getByRole("button", { name: "Search all versions" }).click();
  await expectTexts(page.locator(".card .title"), ["Glazes"]);
});

test("the list grows as it is walked, and shows the newest query's answer", async (t) => {
  const { page, input, titles } = await visitApp(t, kiln);
  await input.evaluate((field) => {
    for (field.value of ["e", "step", "stoneware"]) field.dispatchEvent(new Event("input"));
  });
  await expectTexts(page.locator(".summary"), ["25 pages"]);
  await eventually(async () => {
    await page.keyboard.press("ArrowDown");
    return new Set(await titles.allTextContents()).size;
  }, 25);
  await page.keyboard.press("/");
  assert.ok(await input.evaluate((field) => field === document.activeElement));
});

test("on a phone the page covers the list, which is as it was left", async (t) => {
  const { page } = await visitApp(t, kiln, "", { viewport: { width: 360, height: 640 } });
  const link = page.locator(".card-head", { hasText: "Glazes" });
  const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
  await link.press("Enter");
  await eventually(() => hasFocus(page.getByRole("heading", { name: "Glazes", level: 2 })), true);
  assert.equal(await link.isVisible(), false);
  await page.getByRole("button", { name: "Close the page" }).press("Enter");
  await eventually(() => hasFocus(link), true);
  assert.ok(await isInViewport(link));
});

test("what is typed and entered while the index loads is not lost", async (t) => {
  const held = [];
  const routes = { "/index.revfind": (_, response) => held.push(response) };
  const { page, input } = await visitApp(t, kiln, "", { routes });
  await page.getByRole("progressbar").waitFor();
  await input.fill("cone");
  await input.press("Enter");
  await eventually(() => held.length, 1);
  delete routes["/index.revfind"];
  held[0].end(readFileSync(join(kiln, "index.revfind")));
  await expectTexts(page.locator(".sheet .current"), ["cone"]);
});

test("the Enter that confirms composed text opens nothing", async (t) => {
  const { page, input, titles } = await visitApp(t, kiln);
  await input.focus();
  const confirm = await compose(page, "cone");
  await expectTexts(titles, ["Glazes"]);
  await confirm();
  await page.locator(".timeline").waitFor();
  assert.equal(await input.inputValue(), "cone");
  assert.doesNotMatch(page.url(), /page=/);
});

test("markup is shown as text, wherever it is", async (t) => {
  const escaped = MARKUP.replace("<", "&lt;");
  const path = `javascript:${MARKUP}.html`;
  const app = exportApp({
    "versions.json": JSON.stringify([MARKUP, "1.0"].map((version) => ({ version, aliases: [] }))),
    [`${MARKUP}/${path}`]: htmlPage(escaped, `<p>trap ${escaped}</p>`),
    "1.0/a.html": htmlPage("A", "<p>plain</p>"),
  });
  const { page, input, titles, problems } = await visitApp(t, app);
  await input.fill(`trap ${MARKUP}`);
  await expectTexts(page.locator(".range"), [MARKUP]);
  await expectTexts(titles, [MARKUP]);
  await titles.click();
  await expectTexts(page.locator(".page .path"), [path]);
  await page.getByRole("button", { name: "Changes" }).click();
  await expectTexts(page.locator(".sheet ins mark"), [`trap ${MARKUP}`]);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.evaluate(() => globalThis.ran), undefined);
  assert.deepEqual(problems, []);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`axe finds nothing in any view: ${colorScheme}, ${width} wide`, async (t) => {
    const viewport = { width, height: 720 };
    const { page, server } = await visitApp(t, kiln, "", { colorScheme, viewport });
    for (const [hash, shown] of [
      ["", ".card"],
      ["#q=hour&version=2.4", ".chip"],
      ["#q=--damper&version=3.0", ".notice.clock"],
      ["#q=heat&page=firing.html&from=2.1", ".fold"],
    ]) {
      await page.goto(server.url + hash);
      await page.locator(shown).first().waitFor();
      await assertAccessible(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
    await page.getByRole("button", { name: "Close the page" }).click();
    await page.getByRole("button", { name: "Indexes" }).click();
    await page.getByText("Built-in index").waitFor();
    await assertAccessible(page);
  });
}
