// The app on a repository whose pages move twice, split, and leave their paths to others.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { visitApp } from "../support/app.mjs";
import { writeCommits } from "../support/history.mjs";
import { eventually, expectTexts } from "../support/page.mjs";
import { revfind, tempFolder } from "../support/site.mjs";

const text = (what) =>
  Array.from({ length: 12 }, (_, at) => `The ${what}${at} needs ${what} ${at}.`).join("\n\n");
const kiln = `# Kiln\n\n${text("kiln")}\n\nMind the damper.`;
const [glaze, clay] = [text("glaze"), `${text("clay")}\n\nUse the pyrometer.`];
/** More than one screenful of cards, each of which outranks the page that stays. */
const drafts = (contents) =>
  Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`draft${at}.md`, contents]));

const { folder, hashes } = writeCommits([
  ["Start", { "kiln.md": kiln, "glaze.md": `${glaze}\n\n${clay}`, ...drafts("# Damper") }],
  ["Rename", { "kiln.md": null, "firing.md": kiln, ...drafts(null) }],
  ["Split", { "glaze.md": null, "g1.md": glaze, "g2.md": clay }],
  ["Rename again", { "firing.md": null, "fire.md": kiln }],
  ["Reuse a path", { "kiln.md": "# Buying\n\nSomething else entirely." }],
]);
const [index, app] = [join(tempFolder(), "index.revfind"), join(tempFolder(), "app")];
revfind(["build", "--git", folder, "--messages", "-o", index]);
revfind(["export", index, "-o", app]);

const name = (place) => hashes[place].slice(0, 12);
const where = (page) => page.locator(".where :is(.path, .badge)");
const slider = (page) => page.getByLabel("Version of this page");

test("two pages that had one path each keep their own history", async (t) => {
  const { page, server } = await visitApp(t, app, `#page=kiln.md&at=${name(4)}&from=`);
  const revision = page.locator(".version-label span");
  await expectTexts(revision, ["revision 1 of 1"]);
  await expectTexts(where(page), ["kiln.md"]);
  await slider(page).press("Home");
  await expectTexts(revision, ["no such page"]);

  await page.goto(`${server.url}#page=kiln.md&at=${name(0)}`);
  await expectTexts(revision, ["revision 1 of 3"]);
  await slider(page).press("End");
  await expectTexts(where(page), ["fire.md", "Moved from firing.md"]);
  await eventually(() => page.url().includes(`&of=${name(0)}`), true);
});

test("the latest version's pages come first, and the others say where they are now", async (t) => {
  const { page } = await visitApp(t, app, "#q=damper");
  const heads = page.locator(".card-head");
  await eventually(async () => {
    await heads.last().scrollIntoViewIfNeeded();
    return page.locator(".card .count").count();
  }, 33);
  const paths = await heads.evaluateAll((links) => links.map((link) => link.dataset.path));
  assert.equal(paths[0], "fire.md");
  assert.equal(new Set(paths).size, 33);
  await expectTexts(page.locator(".caption strong"), ["33 matches"]);
  await expectTexts(page.getByText(/^Moved to/), ["Moved to fire.md", "Moved to fire.md"]);
});

test("a split page names all its parts, and the slider and timeline follow its match", async (t) => {
  const { page } = await visitApp(t, app, "#q=pyrometer");
  const card = page.locator("[data-path='glaze.md']");
  assert.match(await card.textContent(), /Split into g1\.md.*g2\.md/);
  await card.click();
  await expectTexts(where(page).getByText(/g\d/), ["Later split into g1.md", "and g2.md"]);
  await slider(page).press("End");
  await expectTexts(page.locator(".where .badge"), ["Split from glaze.md", "Another part: g1.md"]);
  await expectTexts(page.locator(".sheet mark"), ["pyrometer"]);
  await page.getByRole("link", { name: "Another part" }).click();
  await expectTexts(page.locator(".where .badge"), ["Split from glaze.md", "Another part: g2.md"]);

  // The timeline says what it counts, has a button for every marker, and gives dates in full.
  await expectTexts(page.locator(".caption"), [
    "2 matches across all 5 versions, counting unchanged pages once",
  ]);
  assert.equal(await page.locator(".turns i, .chip").count(), 0);
  assert.equal(await page.locator(".origin time").getAttribute("title"), "2024-03-03 12:00:00 UTC");
});

test("on a phone the field has a whole row, and the text most of the screen", async (t) => {
  const viewport = { width: 375, height: 667 };
  const { page, input } = await visitApp(t, app, "#q=pyrometer", { viewport });
  await page.getByRole("switch", { name: "Exact" }).check();
  assert.ok((await input.boundingBox()).width > 290);
  assert.ok((await page.locator(".toolbar").boundingBox()).height < 110);
  await page.locator("[data-path='g2.md']").click();
  await page.locator(".sheet mark").waitFor();
  assert.ok((await page.locator(".page-body").boundingBox()).y < 0.28 * viewport.height);
});
