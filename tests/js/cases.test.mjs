// tests/cases/*.json through the npm command and the JavaScript API. tests/cli/cases.rs says
// what each check means.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open } from "../../pkg/index.js";
import { buildIndex } from "../support/site.mjs";

const cases = ["text", "reading", "finding"].flatMap((name) =>
  JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), "utf8")),
);

const plain = (mark) => mark.replaceAll("\u00ad", "").replace(/\s+/g, " ");

/** Every field that a check of this kind may expect. */
async function answer(index, { locate, count, history, search }, scope) {
  if (count) return { is: await index.count(count, scope) };
  if (history) return { counts: [...(await index.history(history, { exact: scope.exact }))] };
  if (locate) {
    const mark = async ({ path, versions, start, end }) =>
      plain((await index.text(path, index.versions[versions[0][0]].name)).slice(start, end));
    return { marks: await Promise.all((await index.locate(locate, scope)).hits.map(mark)) };
  }
  if (!search) return { versions: index.versions.map(({ name }) => name) };

  const { pages, corrected } = await index.search(search, scope);
  const snippets = pages.flatMap((page) => page.snippets);
  assert.ok(snippets.every(({ text }) => text.isWellFormed()));
  return {
    paths: pages.map((page) => page.path),
    first: pages[0]?.path,
    titles: pages.map((page) => page.title),
    urls: pages.map((page) => page.url.split("#")[0]),
    anchors: pages.map((page) => page.snippets[0].url.split("#")[1] ?? ""),
    spans: pages.map((page) => page.versions),
    marks: snippets[0]?.ranges.map((range) => plain(snippets[0].text.slice(...range))),
    corrected,
  };
}

for (const { name, files, flags, checks } of cases) {
  test(name, async (t) => {
    const index = await open(buildIndex(files, flags));
    t.after(() => index.close());
    for (const check of checks) {
      const {
        locate,
        count,
        history,
        search,
        exact,
        version,
        loose,
        finds = [],
        ...expected
      } = check;
      const found = await answer(
        index,
        { locate, count, history, search },
        { exact, version, loose },
      );
      for (const path of finds) assert.ok(found.paths.includes(path), `${search} finds ${path}`);
      for (const [field, value] of Object.entries(expected)) {
        assert.deepEqual(found[field], value, `${field} of ${JSON.stringify(check)}`);
      }
    }
  });
}
