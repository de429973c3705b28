// The Docusaurus plug-in, with stand-ins for Docusaurus and React. tests/sites has real builds.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "esbuild";
import plugin from "revfind/docusaurus";
import { newPage } from "../support/browser.mjs";
import { htmlPage } from "../support/kiln.mjs";
import { eventually } from "../support/page.mjs";
import { serve } from "../support/server.mjs";
import { writeFolder } from "../support/site.mjs";

process.env.NODE_ENV = "production";
const baseUrl = "/site/fr/";

const STAND_INS = (paths) => ({
  "hooks.js": `const effects = (globalThis.effects = []);
    export const useEffect = (effect) => effects.push(effect);
    export const useRef = () => ({});
    export const useHistory = () => ({ push: (to) => (document.title = to) });
    export default () => ({ siteConfig: { baseUrl: "${baseUrl}" } });
    export function createElement(tag, { ref, ...attributes }) {
      ref.current = document.createElement(tag);
      for (const entry of Object.entries(attributes)) ref.current.setAttribute(...entry);
      return ref.current;
    }`,
  "routes.js": `export default [
    { path: "${baseUrl}docs", routes: ${JSON.stringify(paths.map((path) => ({ path, exact: true })))} },
    { path: "*" },
  ];`,
  "main.js": `import SearchBar from "SearchBar";
    document.body.append(SearchBar());
    for (const effect of effects) effect();`,
});

for (const [trailingSlash, file, end] of [
  [undefined, "/index.html", ""],
  [true, "/index.html", "/"],
  [false, ".html", ""],
]) {
  test(`results go to the router of their locale, with trailingSlash: ${trailingSlash}`, async (t) => {
    const made = plugin(
      { baseUrl, siteConfig: { trailingSlash } },
      { id: "default", exclude: ["blog"] },
    );
    const route = `${baseUrl}docs/é/create-index${end}`;
    const [{ attributes }] = made.injectHtmlTags().headTags;
    const scripts = [attributes.src, "/bundle.js"].map(
      (src) => `<script type="module" src="${src}"></script>`,
    );
    const folder = writeFolder({
      [`site/fr/docs/é/create-index${file}`]: htmlPage(
        "Cataloguing",
        '<h2 id="h">Books</h2><p>A ledger.',
      ),
      "site/fr/blog/index.html": htmlPage("Ledger", "<p>A ledger, and a ledger."),
      "site/fr/demo/index.html": htmlPage("Demo", "<p>A pyrometer."),
      "host.html": htmlPage("Host", scripts.join("")),
      ...STAND_INS([route]),
    });
    await made.postBuild({ outDir: join(folder, baseUrl) });
    const hooks = ["react", "@docusaurus/router", "@docusaurus/useDocusaurusContext"];
    await build({
      absWorkingDir: folder,
      entryPoints: { bundle: "main.js" },
      outdir: ".",
      bundle: true,
      define: { "process.env.NODE_ENV": '"production"' },
      alias: {
        ...Object.fromEntries(hooks.map((name) => [name, "./hooks.js"])),
        "@generated/routes": "./routes.js",
        SearchBar: join(made.getThemePath(), "SearchBar.jsx"),
      },
    });

    const server = await serve(t, { root: folder });
    const { page, problems } = await newPage(t);
    await page.goto(`${server.url}host.html?q=ledger`);
    await page.locator("[part=result]").click();
    await eventually(() => page.title(), `${route}#h`);
    await page.goto(`${server.url}host.html?q=pyrometer`);
    await page.locator("[part=result]").click();
    await eventually(() => page.title(), "Demo");
    assert.deepEqual(problems, []);
  });
}
