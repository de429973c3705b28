// How the app follows a page through moves, against seeded histories whose every step is known.

import assert from "node:assert/strict";
import { test } from "node:test";
import { importApp } from "../support/app-modules.mjs";
import { seeded } from "../support/random.mjs";

const { lifeOf, stretchAt } = await importApp("engine/life.ts");

const VERSIONS = 30;

/** Each version adds, edits, deletes or moves one page. `newPath` names where a page may go. */
function history(below, newPath) {
  const [versions, steps] = [[], []];
  for (let place = 0; place < VERSIONS; place++) {
    const pages = new Map(versions.at(-1));
    const [old, free] = [[...pages.keys()][below(pages.size + 1)], newPath(place)];
    const page = pages.get(old);
    const act = ["changed", "removed", "moved", "moved"][below(4)];
    let step = {};
    if (page && act === "changed") step = { path: old, change: act };
    else if (page && act === "removed") pages.delete(old);
    else if (!pages.has(free)) step = { path: free, change: page ? "moved" : "added", from: old };
    if (step.from) pages.delete(old);
    if (step.path) pages.set(step.path, { born: page?.born ?? place, touched: place });
    versions.push(pages);
    steps.push(step);
  }
  const revisions = (path) =>
    [...steps.keys()]
      .filter((place) => steps[place].path === path)
      .map((first) => [
        [first, versions.findLastIndex((pages) => pages.get(path)?.touched === first)],
      ]);
  const moves = (_, to) => (steps[to].from ? [steps[to]] : []);
  const paths = new Set(steps.flatMap(({ path }) => path ?? []));
  return { versions, steps, paths, corpus: { index: { versions, revisions }, moves } };
}

test("a page's life has it in every version, under whichever path it had there", async () => {
  const { below } = seeded(1);
  for (let round = 0; round < 100; round++) {
    const { versions, paths, corpus } = history(below, (place) => `${place}.md`);
    for (const path of paths) {
      const { born } = versions.find((pages) => pages.has(path)).get(path);
      const life = await lifeOf(corpus, path);
      assert.deepEqual(
        versions.map((_, place) => stretchAt(life, place)?.path),
        versions.map((pages) => [...pages].find(([, page]) => page.born === born)?.[0]),
      );
    }
  }
});

test("where paths are used again, each stretch still starts at the version that made it", async () => {
  const { below } = seeded(2);
  for (let round = 0; round < 300; round++) {
    const { versions, steps, paths, corpus } = history(below, () => `${below(4)}.md`);
    for (const own of paths) {
      const life = await lifeOf(corpus, own);
      for (const [at, { path, first, last, change, from }] of life.entries()) {
        assert.deepEqual({ path, change, from }, { from: undefined, ...steps[first] });
        assert.equal(versions[last].get(path).touched, first);
        assert.ok(first > (life[at - 1]?.last ?? -1));
      }
      for (const [place, pages] of versions.entries()) {
        assert.equal(stretchAt(life, place)?.path === own, pages.has(own));
      }
    }
  }
});
