// docs/hosting.md is true: a built site works under the very headers that it shows.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { newPage } from "../support/browser.mjs";
import { example, examples } from "../support/docs.mjs";
import { SAMPLE } from "../support/sample.mjs";
import { serve } from "../support/server.mjs";
import { revfind, writeFolder } from "../support/site.mjs";

const PAGE = "docs/hosting.md";
const site = writeFolder(SAMPLE);
revfind(["build", site]);

const headersOf = (line) => Object.fromEntries([line.trim().split(/: (.*)/, 2)]);

async function searchWorks(t, origin, headers) {
  const html = `<script type="module" src="${origin}/revfind/revfind.js"></script>
    <revfind-box src="${origin}/revfind/index.revfind"></revfind-box>`;
  const server = await serve(t, { root: site, routes: { "/": html }, headers });
  const { page, problems } = await newPage(t);
  await page.goto(server.url);
  await page.getByRole("combobox").first().fill("mutex");
  assert.equal(await page.locator("[role=option] mark").first().textContent(), "mutex");
  assert.equal(page.workers().length, 1);
  assert.deepEqual(problems, []);
}

test("the smallest policy", (t) =>
  searchWorks(t, "", headersOf(example(PAGE, "Content Security Policy", "http"))));

test("the headers for another origin", async (t) => {
  const [cors, policy] = examples(PAGE, "http").filter(
    ({ heading }) => heading === "Another origin",
  );
  const cdn = await serve(t, { root: site, headers: headersOf(cors.code) });
  const { origin } = new URL(cdn.url);
  await searchWorks(t, origin, headersOf(policy.code.replaceAll("https://cdn.example", origin)));
});

test("one caching rule covers each file that a build writes, and only parts are immutable", () => {
  const rules = [...example(PAGE, "Caching", "text").matchAll(/^\/revfind\/(.*)\n +(.*)/gm)];
  const part = "part-0123456789abcdef.revpart";
  for (const file of [...readdirSync(join(site, "revfind")), part]) {
    const matching = rules.filter(([, glob]) =>
      new RegExp(`^${glob.replace("*", ".*")}$`).test(file),
    );
    assert.deepEqual(
      matching.map(([, , header]) => header.includes("immutable")),
      [file === part],
      file,
    );
  }
});
