// A page's life: its texts from version to version, followed through the moves that renamed it.

import type { Corpus } from "./corpus.ts";

/**
 * Versions, by their places, in which a page has one path and one text. Of them all, only `first`
 * touched the page, so that is the version to name for it.
 */
export type Stretch = {
  path: string;
  first: number;
  last: number;
  /** What `first` did. */
  change: "added" | "changed" | "moved";
  /** The path that it moved from. */
  from?: string | undefined;
};

/** The version at `place` took a page away, or moved it `to` another path. */
export type End = { place: number; to?: string | undefined };

export function stretchAt(stretches: Stretch[], place: number): Stretch | undefined {
  return stretches.find(({ first, last }) => first <= place && place <= last);
}

/** The stretches of one path, oldest first. */
export async function stretchesOf(corpus: Corpus, path: string): Promise<Stretch[]> {
  const spans = (await corpus.index.revisions(path)).flat().sort((a, b) => a[0] - b[0]);
  const stretches: Stretch[] = [];
  for (const [first, last] of spans) {
    const follows = stretches.at(-1)?.last === first - 1;
    const moves = follows || !first ? [] : await corpus.moves(first - 1, first);
    const from = moves.find((move) => move.path === path)?.from;
    const change = follows ? "changed" : from ? "moved" : "added";
    stretches.push({ path, first, last, change, from });
  }
  return stretches;
}

async function movedTo(corpus: Corpus, path: string, place: number): Promise<string | undefined> {
  return (await corpus.moves(place - 1, place)).find(({ from }) => from === path)?.path;
}

/** How a path came to an end, if it did so before the latest version. */
export async function endOf(corpus: Corpus, path: string): Promise<End | undefined> {
  const spans = (await corpus.index.revisions(path)).flat();
  const place = spans.reduce((end, [, last]) => Math.max(end, last + 1), 0);
  if (place > corpus.placeOf(corpus.index.latest)) return undefined;
  return { place, to: await movedTo(corpus, path, place) };
}

/**
 * Every stretch of `path`, and wherever that is absent, those of the paths that the page moved
 * from or to. They are oldest first, and do not overlap.
 */
export async function lifeOf(corpus: Corpus, path: string): Promise<Stretch[]> {
  const own = await stretchesOf(corpus, path);
  const known = new Map([[path, own]]);
  const find = async (name: string | undefined, place: number): Promise<Stretch | undefined> => {
    if (name === undefined) return undefined;
    const stretches = known.get(name) ?? (await stretchesOf(corpus, name));
    known.set(name, stretches);
    return stretchAt(stretches, place);
  };

  const life: Stretch[] = [];
  for (const next of [...own, undefined]) {
    const end = next?.first ?? corpus.index.versions.length;
    for (let tip = life.at(-1); tip && tip.last + 1 < end; tip = life.at(-1)) {
      const place = tip.last + 1;
      const later =
        (await find(tip.path, place)) ??
        (await find(await movedTo(corpus, tip.path, place), place));
      if (!later) break;
      life.push({ ...later, last: Math.min(later.last, end - 1) });
    }
    // The version that took the page away keeps its place, so that its change can be shown.
    const taken = (life.at(-1)?.last ?? -2) + 1;
    const earlier: Stretch[] = [];
    for (let tip = next; tip && (tip === next || tip.first > taken); ) {
      earlier.unshift(tip);
      if (tip.first <= taken) break;
      tip = await find(tip.from ?? tip.path, tip.first - 1);
    }
    life.push(...earlier);
  }
  return life;
}
