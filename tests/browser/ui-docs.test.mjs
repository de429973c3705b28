// Runs the examples of docs/box.md, docs/app.md and docs/recipes.md.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { visitApp } from "../support/app.mjs";
import { newPage } from "../support/browser.mjs";
import { example, runExample } from "../support/docs.mjs";
import { htmlPage, kilnFiles, VERSIONS } from "../support/kiln.mjs";
import { eventually, expectTexts } from "../support/page.mjs";
import { serve } from "../support/server.mjs";
import { root, succeed, tempFolder, writeFolder } from "../support/site.mjs";

const box = (heading, language) => example("docs/box.md", heading, language);
const recipe = (heading, language) => example("docs/recipes.md", heading, language);

const project = tempFolder();
const site = writeFolder(kilnFiles(), join(project, "site"));
runExample(box("Adding it", "sh"), "sh", project);

/** Opens `markup` as a page at `path` of `folder`, and searches with its last box. */
async function search(t, markup, query, { folder = site, path = "2.4/host.html" } = {}) {
  const server = await serve(t, {
    root: folder,
    routes: { [`/${path}`]: htmlPage("Host", "", markup) },
  });
  const { page, problems } = await newPage(t);
  await page.goto(server.url + path);
  await page
    .locator("revfind-box")
    .last()
    .evaluate((element, text) => element.show(text), query);
  const results = page.locator("[role=option]");
  await results.first().waitFor();
  assert.deepEqual(problems, []);
  return { page, server, results };
}

test("box.md: the two lines, a router and a theme", async (t) => {
  const markup = `${box("Adding it", "html")}<style>${box("Theming", "css")}</style>
    <script>const router = { push: (to) => (document.title = to) }; ${box("With a router", "js")}</script>`;
  const { page, results } = await search(t, markup, "flue");
  const style = (part, name) =>
    page.locator(`[part=${part}]`).evaluate((element, key) => getComputedStyle(element)[key], name);
  assert.equal(await style("field", "borderRadius"), "4px");
  assert.equal(await style("field", "borderColor"), "rgb(11, 114, 97)");
  assert.equal(await style("title", "fontFamily"), "serif");
  await results.click();
  await eventually(() => page.title(), "/2.4/firing.html#heat");
});

test("box.md: a dialog, and other words", async (t) => {
  const lines = box("Adding it", "html");
  const dialog = await search(t, lines + box("As a dialog", "html"), "flue");
  assert.ok(await dialog.page.getByRole("dialog").isVisible());
  const { page } = await search(t, lines + box("Other languages", "html"), "stoneware");
  await expectTexts(page.locator("[part=summary]").last(), ["25 Seiten"]);
  await expectTexts(page.locator("[part=range]").first(), ["1.0 bis 3.0"]);
});

test("box.md lists exactly the box's strings, custom properties and parts", () => {
  const read = (...paths) => paths.map((path) => readFileSync(join(root, path), "utf8")).join("");
  const all = (text, pattern) =>
    [...new Set([...text.matchAll(pattern)].map((match) => match.slice(1).join("")))].sort();
  const manual = read("docs/box.md");
  const sources = read(
    ...["styles/base.css", "arrival.ts", "rows.ts", "scope.ts", "view.ts"].map(
      (name) => `www/element/${name}`,
    ),
    "www/view/dom.ts",
  );
  assert.deepEqual(
    all(manual.split("| Key | English |")[1], /^\| `(\w+)` \| (.*) \|$/gm),
    all(read("www/element/strings.ts"), /^ {2}(\w+): "(.*)",$/gm),
  );
  const property = /(--revfind-[a-z-]+)/g;
  assert.deepEqual(all(manual, property), all(sources, property));
  assert.deepEqual(
    all(/\| Parts \|.*?\n\n/s.exec(manual)[0], /`(\w+)`/g),
    all(sources, /(?:part\(|words\(|part: )"(\w+)"/g),
  );
});

test("box.md lists exactly the box's attributes", async () => {
  const { RevfindBox } = await import("revfind/element");
  const [table] = /\| Attribute \|.*?\n\n/s.exec(readFileSync(join(root, "docs/box.md"), "utf8"));
  const listed = Array.from(table.matchAll(/^\| `([\w-]+)`/gm), ([, name]) => name);
  assert.deepEqual(listed.sort(), [...RevfindBox.observedAttributes].sort());
});

test("app.md: both exports open the example link", async (t) => {
  runExample(example("docs/app.md", "Getting it", "sh"), "sh", project);
  const link = example("docs/app.md", "Links", "text").trim();
  const { page } = await visitApp(t, join(project, "app"), link);
  await expectTexts(page.locator(".sheet del .current"), ["--damper"]);
  await page.goto(pathToFileURL(join(project, "search.html")).href + link);
  await expectTexts(page.locator(".sheet del .current"), ["--damper"]);
});

test("recipes.md: a branch that mike published", async (t) => {
  const folder = tempFolder();
  const listed = VERSIONS.map((version) => ({ version, title: version, aliases: [] })).reverse();
  const repository = writeFolder(
    { ...kilnFiles(), "versions.json": JSON.stringify(listed) },
    join(folder, "repository"),
  );
  const git = (command) => succeed("git", command.split(" "), { cwd: repository });
  git("init -b gh-pages");
  git("config user.name test");
  git("config user.email test@example.invalid");
  git("add .");
  git("commit -m deploy");
  git("switch --orphan main");
  runExample(recipe("MkDocs with mike", "sh"), "sh", repository);
  git("switch gh-pages");

  assert.match(git("show HEAD:1.0/firing.html"), /<revfind-box /);

  // What Jinja makes of the template, for a page one folder down.
  const markup = recipe("In a template", "html")
    .replaceAll("{{ base_url }}", "..")
    .replace(/\{[%{].*?[%}]\}/g, "");
  const path = "repository/2.4/clays/host.html";
  const { results, server } = await search(t, markup, "flue", { folder, path });
  assert.equal(await results.getAttribute("href"), `${server.url}repository/2.4/firing.html#heat`);
});
