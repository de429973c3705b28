// Where the box searches: the reader's filters, the page's language, and its version in any language.

import assert from "node:assert/strict";
import { test } from "node:test";
import { visitBox } from "../support/box.mjs";
import { BOX, htmlPage } from "../support/kiln.mjs";
import { assertAccessible, eventually, expectTexts, MARKUP } from "../support/page.mjs";
import { revfind, writeFolder } from "../support/site.mjs";

function built(files) {
  const root = writeFolder(files);
  revfind(["build", root]);
  return root;
}

const inLanguage = (lang, page) => page.replace('lang="en"', `lang="${lang}"`);
const filed = (title, filter, text = "") =>
  htmlPage(title, `<p data-revfind-filter="${filter}">A kiln. ${text}</p>`, BOX);

const apiPages = Array.from({ length: 12 }, (_, at) => [
  `2.0/${at}.html`,
  filed("Call", "kind:api"),
]);
const filtered = built({
  "1.0/guide.html": filed("Guide", "kind:guide", "Its damper."),
  "1.0/odd.html": filed("Odd", "kind:guide"),
  "2.0/guide.html": filed("Guide", "kind:guide", "Its flue."),
  "2.0/odd.html": filed("Odd", `${MARKUP}:${MARKUP}`),
  "2.0/proto.html": filed("Proto", "__proto__:constructor"),
  ...Object.fromEntries(apiPages),
});

test("each filter has a picker, which holds for further pages and other versions", async (t) => {
  const { page, input, part, problems } = await visitBox(t, filtered, "2.0/guide.html", {
    reducedMotion: "reduce",
  });
  await input.fill("kiln");
  await expectTexts(part("summary"), ["15 pages"]);
  await expectTexts(page.locator("label bdi"), [MARKUP, "__proto__", "kind"]);
  const kind = page.getByRole("combobox", { name: "kind" });
  await expectTexts(kind.locator("option"), ["All", "api", "guide"]);
  await assertAccessible(page);

  await kind.focus();
  await page.keyboard.press("ArrowDown");
  await expectTexts(part("summary"), ["12 pages"]);
  assert.ok(await kind.evaluate((picker) => picker.matches(":focus")));
  await input.press("ArrowUp");
  await expectTexts(part("title"), Array(12).fill("Call"));

  await input.fill("damper");
  await part("notice").getByText("No results").waitFor();
  await page.getByRole("button", { name: "Clear filters" }).click();
  await part("notice").getByText("Last seen in 1.0").waitFor();
  assert.equal(await kind.inputValue(), "");

  await input.fill("kiln");
  await part("filter").nth(1).selectOption("constructor");
  await expectTexts(part("title"), ["Proto"]);
  await part("filter").nth(1).selectOption("");
  await part("filter").first().selectOption(MARKUP);
  await input.press("Enter");
  await page.waitForURL("**/odd.html");
  await page.goBack();
  await input.focus();
  await expectTexts(part("title"), ["Odd"]);
  assert.equal(await page.evaluate(() => globalThis.ran), undefined);
  assert.deepEqual(problems, []);
});

/** A site whose `folder(language, version)` holds one page, with Docusaurus's tag if `isTagged`. */
function translated(folder, isTagged) {
  const pages = ["de", "en", "pt-BR"].flatMap((lang) =>
    ["1.0", "2.0", "3.0"].map((version) => {
      const tags = `<meta name="docsearch:version" content="${version}">
        <meta name="docsearch:language" content="${lang}">`;
      const page = htmlPage(`${lang} ${version}`, "<p>Raku</p>", BOX);
      const whole = isTagged ? page.replace("</head>", `${tags}$&`) : page;
      return [`${folder(lang, version)}a.html`, inLanguage(lang, whole)];
    }),
  );
  return built(Object.fromEntries(pages));
}

const unlessUsual = (name) => (name === "en" || name === "3.0" ? "" : `${name}/`);

for (const [folder, isTagged] of [
  [(lang, version) => `${lang}/${version}/`],
  [(lang, version) => `${version}/${lang}/`],
  [(lang, version) => `${{ de: "deutsch", en: "english" }[lang] ?? "br"}/${version}/`],
  [(lang, version) => `${unlessUsual(lang)}docs/${unlessUsual(version)}`, true],
  [(lang, version) => unlessUsual(lang) + unlessUsual(version), true],
]) {
  test(`a page under ${folder("pt-BR", "1.0")} searches its own language and version`, async (t) => {
    const root = translated(folder, isTagged);
    const { page, input, part, server, problems } = await visitBox(
      t,
      root,
      `${folder("de", "1.0")}a.html`,
    );
    for (const [lang, version] of [
      ["de", "2.0"],
      ["en", "1.0"],
      ["pt-BR", "1.0"],
      ["pt-BR", "3.0"],
    ]) {
      const url = `${server.url}${folder(lang, version)}a.html`;
      await page.goto(url);
      await input.fill("raku");
      await expectTexts(part("title"), [`${lang} ${version}`]);
      assert.equal((await part("result").getAttribute("href")).split("#")[0], url);
    }
    assert.deepEqual(problems, []);
  });
}

test("the reader or a router can change the language, and one without pages searches all", async (t) => {
  const root = translated((lang, version) => `${lang}/${version}/`);
  const { page, input, part } = await visitBox(t, root, "en/2.0/a.html");
  const titles = async () => (await part("title").allTextContents()).sort();
  await input.fill("raku");
  const language = page.getByRole("combobox", { name: "Language" });
  await expectTexts(language.locator("option"), ["All", "Deutsch", "English", "português"]);
  await language.selectOption("pt");
  await eventually(titles, ["pt-BR 2.0"]);
  for (const [lang, found] of [
    ["de-AT", ["de 2.0"]],
    ["sw", ["de 2.0", "en 2.0", "pt-BR 2.0"]],
  ]) {
    await page.evaluate((tag) => document.documentElement.setAttribute("lang", tag), lang);
    await eventually(titles, found);
  }
});
