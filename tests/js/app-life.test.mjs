// How the app follows a page through moves, against seeded histories whose every step is known.

import assert from "node:assert/strict";
import { test } from "node:test";
import { importApp } from "../support/app-modules.mjs";
import { seeded } from "../support/random.mjs";

const { endOf, lifeOf, stretchAt, stretchesOf } = await importApp("engine/life.ts");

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
  const corpus = {
    index: { versions, revisions, latest: VERSIONS - 1 },
    isWhole: true,
    moves,
    placeOf: (place) => place,
    nameOf: (place) => place,
    text: (path, place) => `page${versions[place].get(path).born}`,
    outline: (path, place) => ({ title: corpus.text(path, place) }),
  };
  return { versions, steps, paths, corpus };
}

/** Calls `check` with every stretch of many histories, and its page's path in each version. */
async function eachStretch(seed, check) {
  const { below } = seeded(seed);
  for (let round = 0; round < 200; round++) {
    const newPath = (place) => `${round % 4 ? below(4) : place}.md`;
    const { versions, paths, ...rest } = history(below, newPath);
    for (const path of paths) {
      for (const stretch of await stretchesOf(rest.corpus, path)) {
        const { born } = versions[stretch.first].get(path);
        const trail = versions.map((pages) => [...pages].find(([, it]) => it.born === born)?.[0]);
        await check({ ...rest, stretch, trail });
      }
    }
  }
}

test("a page's life has it under whichever path it had, and no other page of those paths", () =>
  eachStretch(1, async ({ corpus, steps, stretch, trail }) => {
    const life = await lifeOf(corpus, stretch);
    assert.deepEqual(
      trail.map((_, place) => stretchAt(life, place)?.path),
      trail,
    );
    for (const { path, first, change, from } of life) {
      assert.deepEqual({ path, change, from }, { from: undefined, ...steps[first] });
    }
  }));

test("a page's end names where it is now, or the version that deleted it", () =>
  eachStretch(2, async ({ corpus, stretch: { path, first }, trail }) => {
    const end = await endOf(corpus, path, first);
    const now = trail.at(-1);
    if (now) assert.deepEqual(end?.to, now === path ? undefined : [now]);
    else assert.deepEqual(end, { place: trail.findLastIndex(Boolean) + 1, to: [] });
  }));
