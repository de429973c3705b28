// The box's words in the page's language. bundlers.test.mjs has them in bundles.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { visitBox, withAttributes } from "../support/box.mjs";
import { BOX, htmlPage } from "../support/kiln.mjs";
import { assertAccessible, eventually, expectTexts } from "../support/page.mjs";
import { absent } from "../support/server.mjs";
import { pkg, revfind, writeFolder } from "../support/site.mjs";

const inLanguage = (lang, page) => page.replace('lang="en"', `lang="${lang}"`);
const translationsAmong = (paths) =>
  paths.flatMap((path) => /revfind-strings-(.*)\.json/.exec(path)?.[1] ?? []).sort();

// The word "upto5x" is on five pages, and so on.
const COUNTS = [1, 2, 5, 21];
const root = writeFolder(
  Object.fromEntries(
    Array.from({ length: 21 }, (_, at) => {
      const words = COUNTS.filter((count) => at < count).map((count) => `upto${count}x`);
      return [`${at}.html`, htmlPage(`Page ${at}`, `<p>${words.join(" ")}</p>`)];
    }),
  ),
);
revfind(["build", root]);
const packaged = Object.fromEntries(
  translationsAmong(readdirSync(pkg)).map((name) => [
    `/revfind/revfind-strings-${name}.json`,
    readFileSync(join(pkg, `revfind-strings-${name}.json`)),
  ]),
);

function visit(t, lang, { header = BOX, routes, ...options } = {}) {
  const host = { "/host.html": inLanguage(lang, htmlPage("Host", "", header)) };
  return visitBox(t, root, "host.html", {
    routes: { ...packaged, ...host, ...routes },
    ...options,
  });
}

const placeholder = (input) => () => input.getAttribute("placeholder");

test("build writes the translations of the site's languages, and the box finds them", async (t) => {
  const pages = ["de-CH", "en", "nn", "sw", "zh-TW"].map((lang) => [
    `${lang}.html`,
    inLanguage(lang, htmlPage(lang, `<p>Text in ${lang}</p>`, BOX)),
  ]);
  const site = writeFolder(Object.fromEntries(pages));
  revfind(["build", site]);
  assert.deepEqual(translationsAmong(readdirSync(join(site, "revfind"))), [
    "de",
    "no",
    "zh",
    "zh-hant",
  ]);
  assert.deepEqual(translationsAmong(readdirSync(join(root, "revfind"))), []);

  const { page, input, server, problems } = await visitBox(t, site, "en.html");
  for (const [lang, words] of [
    ["sw", "Search the docs"],
    ["de-CH", "Dokumentation durchsuchen"],
    ["nn", "Søk i dokumentasjonen"],
    ["zh-TW", "搜尋文件"],
  ]) {
    await page.goto(`${server.url}${lang}.html`);
    await eventually(placeholder(input), words);
  }
  assert.deepEqual(translationsAmong(server.requests), ["de", "no", "zh-hant"]);
  assert.deepEqual(problems, []);
});

for (const [lang, summaries] of [
  ["en-GB", ["1 page", "2 pages", "5 pages", "21 pages"]],
  ["ru_RU", ["1 страница", "2 страницы", "5 страниц", "21 страница"]],
  ["pl", ["1 strona", "2 strony", "5 stron", "21 stron"]],
  ["AR", ["صفحة واحدة", "صفحتان", "5 صفحات", "21 صفحة"]],
  ["zh-Hans-TW", ["1 个页面", "2 个页面", "5 个页面", "21 个页面"]],
]) {
  test(`pages are counted in ${lang}`, async (t) => {
    const { input, part, problems } = await visit(t, lang);
    for (const [at, count] of COUNTS.entries()) {
      await input.fill(`upto${count}x`);
      await expectTexts(part("summary"), [summaries[at]]);
    }
    assert.deepEqual(problems, []);
  });
}

test("a search does not wait for the words, which then change in place", async (t) => {
  const file = "/revfind/revfind-strings-fr.json";
  const held = [];
  const { page, input, part } = await visit(t, "fr", {
    header: withAttributes("dialog"),
    routes: { [file]: (_, response) => held.push(response) },
    reducedMotion: "reduce",
  });
  await page.keyboard.press("/");
  await page.keyboard.type("upto1x");
  await expectTexts(part("summary"), ["1 page"]);
  await input.fill("porcelain");
  await part("notice").getByText("No results").waitFor();
  await eventually(() => held.length, 1);
  held[0].end(packaged[file]);
  await part("notice").getByText("Aucun résultat").waitFor();
  assert.ok(await page.getByRole("dialog", { name: "Rechercher" }).isVisible());
  assert.ok(await input.evaluate((field) => field.matches(":focus")));
  await assertAccessible(page);
});

test("without its file, or with another in its place, the box speaks English", async (t) => {
  for (const answer of [absent, "<!doctype html>", "null", '{ "label": "Not found" }']) {
    const routes = { "/revfind/revfind-strings-de.json": answer };
    const { input, part, problems } = await visit(t, "de", { routes });
    await input.fill("upto2x");
    await expectTexts(part("summary"), ["2 pages"]);
    assert.equal(await input.getAttribute("aria-label"), "Search");
    // Chromium itself logs a 404.
    assert.deepEqual(
      problems.filter((text) => !text.includes("404")),
      [],
    );
  }
});

test("a site's strings beat the translation, which follows a router's <html lang>", async (t) => {
  const header = withAttributes(`strings='{ "pages": "{count} Treffer" }'`);
  const { page, input, part } = await visit(t, "de", { header });
  await input.fill("upto2x");
  await eventually(placeholder(input), "Dokumentation durchsuchen");
  await expectTexts(part("summary"), ["2 Treffer"]);
  await input.fill("upto1x");
  for (const [lang, summary] of [
    ["de", "1 Seite"],
    ["sv", "1 sida"],
    ["en", "1 page"],
  ]) {
    await page.evaluate((tag) => document.documentElement.setAttribute("lang", tag), lang);
    await expectTexts(part("summary"), [summary]);
  }
});
