// `--inject` on what real generators build.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, highlights, isInViewport } from "../support/page.mjs";
import { ADVICE, docusaurus, mike, sphinx, starlight, vitepress } from "./support/generators.mjs";
import { inject, visit } from "./support/visit.mjs";

const MKDOCS = {
  start: "1.0/guide/create-index/",
  found: "1.0/guide/firing/index.html",
  advice: "1.0",
};
const SPHINX = {
  start: "1.0/guide/create-index.html",
  found: "1.0/guide/firing.html",
  advice: "1.0",
};

/**
 * `start` is a page to search from, `found` the page with the `advice` of its version, `place` where the
 * box should stand, `own` the theme's search, and `link` one that the theme's router follows.
 * `known` has the theme's own errors, which it also logs without the box, by a part of the page's address.
 */
const SITES = {
  "Material with mike": {
    ...MKDOCS,
    build: () => mike({ name: "material", font: false, features: ["navigation.instant"] }),
    start: "latest/guide/create-index/",
    found: "2.0/guide/firing/index.html",
    advice: "2.0",
    place: "material",
    own: ".md-search__input, .md-search__output",
    link: ".md-header .md-logo",
    errorPage: "2.0/404.html",
    // There the theme looks for mike's list of versions in the wrong place.
    known: { "no/such/page": /Not Found/ },
  },
  "MkDocs's own theme": {
    ...MKDOCS,
    build: () => mike({ name: "mkdocs", highlightjs: false }),
    place: "mkdocs",
    own: "#mkdocs-search-query, .modal-backdrop",
  },
  "MkDocs's readthedocs": {
    ...MKDOCS,
    build: () => mike({ name: "readthedocs", highlightjs: false }),
    place: "read-the-docs",
    known: { "?q=": /setting 'value'/ },
  },
  "Sphinx's Alabaster": { ...SPHINX, build: () => sphinx("alabaster"), place: "sphinx" },
  "Sphinx with Furo": { ...SPHINX, build: () => sphinx("furo"), place: "furo" },
  "Sphinx with Read the Docs": {
    ...SPHINX,
    build: () => sphinx("sphinx_rtd_theme"),
    place: "read-the-docs",
  },
  "Sphinx with PyData": {
    ...SPHINX,
    build: () => sphinx("pydata_sphinx_theme"),
    place: "pydata",
    own: "input[name=q], .search-button__button",
    known: { "": /invalid theme mode/, "?q=": /reading 'appendChild'/ },
  },
  VitePress: {
    build: vitepress,
    start: "guide/create-index.html",
    found: "guide/firing.html",
    advice: "2.0",
    place: "vitepress",
    own: ".DocSearch-Button, .VPLocalSearchBox",
    link: ".VPNavBarTitle a",
    errorPage: "404.html",
  },
  Starlight: {
    build: starlight,
    start: "guide/create-index",
    found: "guide/firing/index.html",
    advice: "2.0",
    place: "starlight",
    own: "site-search button, site-search dialog",
    errorPage: "404.html",
  },
  Docusaurus: {
    build: () => docusaurus({}),
    start: "fr/docs/1.0/guide/create-index",
    flags: ["--urls", "folder"],
    found: "fr/docs/1.0/guide/firing/",
    advice: "1.0",
    place: "docusaurus",
    link: ".navbar__brand",
    errorPage: "404.html",
  },
};

for (const [name, { build, start, found, advice, place, ...more }] of Object.entries(SITES)) {
  const { own = "input[name=q]", link, errorPage, known = {}, flags = [] } = more;
  test(name, async (t) => {
    const site = build();
    inject(site, flags);

    /** Runs `steps` once the box is in its place. The theme's search must stay away, and the console clean. */
    const trying = (title, path, options, steps) =>
      t.test(title, async (t) => {
        const visitor = await visit(t, site, path, { errorPage, ...options });
        const { page, box, problems } = visitor;
        if (!options.viewport && !path.includes("?")) {
          await eventually(() => box.getAttribute("data-place"), place);
        }
        await steps(visitor);
        assert.equal(await page.locator(own).locator("visible=true").count(), 0);
        const isKnown = (problem) =>
          Object.entries(known).some(([part, words]) => path.includes(part) && words.test(problem));
        assert.deepEqual(
          problems.filter((problem) => !isKnown(problem)),
          [],
        );
      });

    await trying("a result opens in the page's version", start, {}, async (visitor) => {
      await visitor.search("flue", ADVICE[advice]);
      await visitor.result.click();
      await visitor.page.getByRole("heading", { name: "Heat" }).waitFor();
      assert.equal(
        visitor.page
          .url()
          .replace(/.*\/manual\/|:~:.*/g, "")
          .replace("index.html", ""),
        `${found.replace("index.html", "")}#heat`,
      );
      await eventually(() => visitor.box.getAttribute("data-place"), place);
      if (!start.startsWith("latest")) await eventually(() => highlights(visitor.page), ["flue"]);
    });

    for (const key of ["/", "Control+k"]) {
      await trying(`${key} opens it`, start, {}, async ({ page, result }) => {
        await page.keyboard.press(key);
        await page.keyboard.type("flue");
        await result.waitFor();
      });
    }

    const phone = { viewport: { width: 375, height: 700 } };
    await trying("?q= opens it on a phone", `${start}?q=flue`, phone, async ({ page, result }) => {
      await result.waitFor();
      assert.ok(await isInViewport(result));
      await page.keyboard.press("Escape");
      const isLocked = () => {
        const { position, overflowY } = getComputedStyle(document.body);
        return position === "fixed" || overflowY === "hidden";
      };
      assert.equal(await page.evaluate(isLocked), false);
    });

    if (link) {
      await trying("it outlasts the theme's router", start, {}, async ({ page, box, search }) => {
        await page.locator(link).click();
        await page.getByRole("heading", { name: /Kilns|Welcome/ }).waitFor();
        await eventually(() => box.getAttribute("data-place"), place);
        await search("shelves", "Firing");
      });
    }
    if (errorPage) {
      await trying("the error page has it", "no/such/page", {}, ({ search }) =>
        search("flue", "Firing"),
      );
    }
  });
}
