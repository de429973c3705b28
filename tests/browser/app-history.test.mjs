// The app on a repository: commits by name, changed and moved pages, and the shape of a page.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pickVersion, visitApp } from "../support/app.mjs";
import { writeCommits } from "../support/history.mjs";
import {
  assertAccessible,
  eventually,
  expectTexts,
  isInViewport,
  MARKUP,
} from "../support/page.mjs";
import { revfind, tempFolder } from "../support/site.mjs";

const steps = (what) =>
  Array.from({ length: 40 }, (_, at) => `${what} step ${at + 1} is done by hand.`).join("\n\n");
const firing = (heat, end = "") =>
  `# Firing\n\nHeat to ${heat}.\n\n\`\`\`\nif (cold) {\n  fire();\n}\n\`\`\`\n\n${steps("Loading")}
\n## Cooling\n\n${steps("Cooling")}\n\nCool from ${heat}. ${end}`;

const COMMITS = [
  ["Start the manual", { "notes.md": "# Notes\n\nNone yet.", "salt.md": "# Salt\n\nThrow it in." }],
  ["Describe firing", { "firing.md": firing(900) }],
  ["Note the shelves", { "notes.md": "# Notes\n\nShelves warp." }],
  ["Fire hotter for stoneware", { "firing.md": firing(1200) }],
  [`Drop salt ${MARKUP}`, { "salt.md": null }],
  ["Gather the guides", { "firing.md": null, "guide/kiln.md": firing(1200, "Wear gloves.") }],
  ["Note the props", { "notes.md": "# Notes\n\nProps crack.", "glaze.md": "# Glaze\n\nDip once." }],
];
const { folder, hashes } = writeCommits(COMMITS);

function exportWith(...flags) {
  const [index, app] = [join(tempFolder(), "index.revfind"), join(tempFolder(), "app")];
  revfind(["build", "--git", folder, "--messages", "-o", index, ...flags]);
  revfind(["export", index, "-o", app]);
  return app;
}

const app = exportWith(
  "--commit-url",
  "https://git.test/{commit}",
  "--base-url",
  "https://kiln.test/",
);
const name = (place) => hashes[place].slice(0, 12);
/** A commit as the app writes it. */
const told = (place) => `${hashes[place].slice(0, 7)} 2024-03-0${place + 1} ${COMMITS[place][0]}`;
const origin = (page) => page.locator(".origin .version");
const rows = (page) => page.locator(".sheet :is(ins, del)");

test("a page names the commits that touched it, in whichever version it is seen", async (t) => {
  const { page, server, problems } = await visitApp(t, app);
  for (const [hash, made, base] of [
    [`page=firing.md&at=${name(2)}`, `Added in ${told(1)}`],
    ["page=firing.md", `Changed in ${told(3)}`, 1],
    ["page=guide/kiln.md", `Moved in ${told(5)}`, 3],
    [`page=notes.md&at=${name(5)}`, `Changed in ${told(2)}`, 0],
    [`page=salt.md&at=${name(6)}`, `Deleted in ${told(4)}`, 0],
  ]) {
    await page.goto(`${server.url}#${hash}&from=`);
    await expectTexts(origin(page), [made]);
    await expectTexts(page.locator(".base"), [
      base === undefined ? "There is none" : `from ${told(base)}`,
    ]);
    const named = (await page.locator(".page-bar").innerText()).match(/\b[0-9a-f]{7}\b/g);
    assert.equal(named.length, base === undefined ? 1 : 2);
  }
  assert.equal(
    await origin(page).getByRole("link").getAttribute("href"),
    `https://git.test/${hashes[4]}`,
  );
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(problems, []);
});

test("“Came in” opens that change, whose parts are stepped through by button and key", async (t) => {
  const { page } = await visitApp(t, app, "#q=1200");
  await page.getByRole("button", { name: `Came in ${told(3)}` }).click();
  await expectTexts(page.locator(".sheet ins .current"), ["1200"]);
  await expectTexts(page.locator(".change-stepper"), ["2 changes"]);
  await page.keyboard.press("p");
  await expectTexts(page.locator(".chosen"), ["Cool from 900.", "Cool from 1200."]);
  await page.getByRole("button", { name: "Next change" }).click();
  await expectTexts(page.locator(".chosen"), ["Heat to 900.", "Heat to 1200."]);
  await page.keyboard.press("n");
  await expectTexts(page.locator(".change-stepper"), ["Change 2 of 2"]);
  await page.getByRole("link", { name: "All changed pages" }).click();
  await expectTexts(page.locator(".results:visible .summary"), ["1 page: 1 changed"]);
});

test("any two versions are compared, either way round, and each page opens its diff", async (t) => {
  const { page, server } = await visitApp(t, app);
  const cards = page.locator(".results:visible .card");
  await page.getByRole("button", { name: "Compare" }).click();
  await expectTexts(cards, ["GlazeAddedglaze.md", "NotesChangednotes.md"]);
  await pickVersion(page, "From", "describe FIRING");
  await expectTexts(cards, [
    "GlazeAddedglaze.md",
    "SaltRemovedsalt.md",
    "FiringMovedguide/kiln.mdfrom firing.md",
    "NotesChangednotes.md",
  ]);
  await cards.nth(2).click();
  await expectTexts(rows(page), [
    "Heat to 900.",
    "Heat to 1200.",
    "Cool from 900.",
    "Cool from 1200. Wear gloves.",
  ]);
  await cards.nth(1).click();
  await expectTexts(page.locator(".sheet del"), ["Salt", "Throw it in."]);

  await page.goto(`${server.url}#changes=${name(3)}&since=${name(5)}`);
  await expectTexts(cards, ["SaltAddedsalt.md", "FiringMovedfiring.mdfrom guide/kiln.md"]);
  await cards.last().click();
  await expectTexts(rows(page), ["Cool from 1200. Wear gloves.", "Cool from 1200."]);
  await page.goto(`${server.url}#changes=${name(0)}`);
  await expectTexts(page.locator(".results:visible .summary"), ["2 pages: 2 added"]);
  await page.goto(`${server.url}#changes=nowhere`);
  assert.match(await page.getByRole("alert").textContent(), /nowhere/);
});

test("a page is followed through its move, backwards and forwards", async (t) => {
  const { page, server } = await visitApp(t, app, "#page=guide/kiln.md&from=");
  const where = page.locator(".where :is(.path, .badge)");
  await expectTexts(rows(page), ["Cool from 1200.", "Cool from 1200. Wear gloves."]);
  await expectTexts(where, ["guide/kiln.md", "Moved from firing.md"]);
  await page.getByRole("button", { name: "Older revision" }).click();
  await expectTexts(where, ["firing.md", "Later moved to guide/kiln.md"]);
  await expectTexts(page.locator(".version-label span"), ["revision 2 of 3"]);

  await page.goto(`${server.url}#page=firing.md`);
  await page.locator(".sheet:not(.diff)").waitFor();
  await page.getByLabel("Version of this page").press("End");
  await expectTexts(where, ["guide/kiln.md", "Moved from firing.md"]);
});

test("a path or a hash finds its page or commit, and pages that are gone are marked", async (t) => {
  const { page, input } = await visitApp(t, app);
  await expectTexts(page.locator(".card:has(.badge)"), [
    "FiringMovedfiring.mdMoved to guide/kiln.md",
    "SaltDeletedsalt.md",
  ]);
  for (const [typed, path] of [
    ["guide/K", "guide/kiln.md"],
    ["https://kiln.test/salt.md#top", "salt.md"],
  ]) {
    await input.fill(typed);
    await expectTexts(page.locator(".named .path"), [path]);
  }
  for (const [place, digits] of [
    [2, 7],
    [5, 40],
  ]) {
    await input.fill(hashes[place].slice(0, digits));
    await expectTexts(page.locator(".named .version"), [told(place)]);
  }
  await input.press("Enter");
  await expectTexts(page.locator(".results:visible .summary"), ["1 page: 1 moved"]);
  await pickVersion(page, "Version", hashes[3]);
  await expectTexts(page.locator(".version-card .version"), [told(3)]);
});

test("a page has headings, an outline, its code set apart and a link to where it is published", async (t) => {
  const { page } = await visitApp(t, app, "#page=guide/kiln.md");
  await expectTexts(page.locator(".sheet h3"), ["Firing", "Cooling"]);
  await expectTexts(page.locator(".code"), ["if (cold) {", "  fire();", "}"]);
  const outline = page.getByRole("navigation", { name: "Outline" });
  await outline.getByRole("button", { name: "Cooling" }).click();
  assert.ok(await isInViewport(page.getByRole("heading", { name: "Cooling" })));
  await expectTexts(outline.locator("[aria-current]"), ["Cooling"]);
  const published = page.getByRole("link", { name: "Published page" });
  assert.equal(await published.getAttribute("href"), "https://kiln.test/guide/kiln.md");
});

test("only a web address becomes a link", async (t) => {
  const { page } = await visitApp(
    t,
    exportWith("--base-url", "javascript:ran=1//"),
    "#page=notes.md",
  );
  await expectTexts(origin(page), [`Changed in ${told(6)}`]);
  assert.equal(await page.locator("a:not([href^='#'])").count(), 0);
});

for (const [colorScheme, width] of [
  ["light", 360],
  ["dark", 1280],
]) {
  test(`axe finds nothing in the views of a history: ${colorScheme}, ${width} wide`, async (t) => {
    const viewport = { width, height: 720 };
    const { page, server } = await visitApp(t, app, "", { colorScheme, viewport });
    for (const [hash, shown] of [
      ["#page=firing.md", ".code"],
      [`#changes=${name(6)}&since=${name(1)}`, ".is-added"],
    ]) {
      await page.goto(server.url + hash);
      await page.locator(shown).first().waitFor();
      await assertAccessible(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
    await page.getByRole("button", { name: "To: " }).click();
    await eventually(() => page.getByRole("option").count(), COMMITS.length);
    await assertAccessible(page);
  });
}

test("a page that was deleted and came back says so", async (t) => {
  const texts = ["# Salt\n\nThrow it in.", null, "# Salt\n\nThrow it in late."];
  const history = writeCommits(texts.map((text) => ["Salt", { "salt.md": text, "a.md": "A" }]));
  const [index, own] = [join(tempFolder(), "index.revfind"), join(tempFolder(), "app")];
  revfind(["build", "--git", history.folder, "-o", index]);
  revfind(["export", index, "-o", own]);
  const { page } = await visitApp(t, own, "#page=salt.md&from=");
  await expectTexts(origin(page), [`Restored in ${history.hashes[2].slice(0, 7)} 2024-03-03`]);
  await expectTexts(page.locator(".base"), ["The page had been deleted"]);
});
