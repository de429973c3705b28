// `revfind/docusaurus` in real builds, configured as the manual says.

import assert from "node:assert/strict";
import { test } from "node:test";
import { example } from "../support/docs.mjs";
import { eventually, highlights } from "../support/page.mjs";
import { ADVICE, docusaurus, FRENCH } from "./support/generators.mjs";
import { visit } from "./support/visit.mjs";

const recipe = example("docs/recipes.md", "Docusaurus", "js");
const { default: config } = await import(`data:text/javascript,${encodeURIComponent(recipe)}`);

// The last is built by Rspack, with other minifiers.
for (const [trailingSlash, future] of [[undefined], [true], [false, { v4: true, faster: true }]]) {
  test(`trailingSlash: ${trailingSlash}`, async (t) => {
    const site = docusaurus({ ...config, trailingSlash, future });
    const end = trailingSlash ? "/" : "";

    /** Searches from the page `start`, and requires that the router go to `goal` with no reload. */
    const trying = (title, start, query, text, goal, marks) =>
      t.test(title, async (t) => {
        const { page, result, search, isAt, problems } = await visit(t, site, start);
        await page.locator("html[data-has-hydrated=true]").waitFor();
        await page.evaluate(() => Object.assign(globalThis, { isSamePage: true }));
        await search(query, text);
        await result.click();
        await isAt(goal);
        await page.getByRole("main").getByText(text).first().waitFor();
        if (marks) await eventually(() => highlights(page), marks);
        assert.ok(await page.evaluate(() => globalThis.isSamePage));
        assert.deepEqual(problems, []);
      });

    const firing = `guide/firing${end}#heat`;
    await trying("the latest version", "", "flue", ADVICE["2.0"], `docs/${firing}`, ["flue"]);
    await trying("an old version", `docs/1.0${end}`, "flue", ADVICE["1.0"], `docs/1.0/${firing}`);
    await trying("the next version", `docs/next${end}`, "flue", "Sweep", `docs/next/${firing}`);
    await trying("French", `fr/docs${end}`, "cheminées", FRENCH, `fr/docs/${firing}`);
    await trying(
      "an old version in French",
      `fr/docs/1.0${end}`,
      "flue",
      ADVICE["1.0"],
      `fr/docs/1.0/${firing}`,
    );
    await trying(
      "a name that ends in index",
      "",
      "ledger",
      "ledger",
      `docs/guide/create-index${end}`,
    );
    await trying("the front page", `docs${end}`, "potters", "potters", "");

    await t.test("a static file opens without the router, from ?q=", async (t) => {
      const { page, result, isAt } = await visit(t, site, "?q=pyrometer");
      await page.locator("html[data-has-hydrated=true]").waitFor();
      await result.click();
      await isAt("demo/");
      await page.getByRole("heading", { name: "Demo" }).waitFor();
    });
  });
}
