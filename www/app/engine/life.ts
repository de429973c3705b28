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
  /** If the move split a page: the paths of all the parts, this one included. */
  parts?: string[] | undefined;
};

/** The version at `place` deleted a page, or moved it. It is now at the paths in `to`. */
export type End = { place: number; to: string[] };

/** Picks which of the parts of a page that was split at `place` to follow. */
export type Choice = (parts: string[], place: number) => Promise<string | undefined>;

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
    const parts = moves.filter((move) => move.from === from).map((move) => move.path);
    stretches.push({ path, first, last, change, from, parts: parts[1] ? parts : undefined });
  }
  return stretches;
}

async function movedTo(corpus: Corpus, path: string, place: number): Promise<string[]> {
  const moves = await corpus.moves(place - 1, place);
  return moves.filter(({ from }) => from === path).map((move) => move.path);
}

/**
 * Whether the page that left `path` after `last` is the one that is there again at `first`: it was
 * deleted and not moved, and is back with its title or most of its words.
 */
async function isRestored(
  corpus: Corpus,
  path: string,
  last: number,
  first: number,
): Promise<boolean> {
  if (!corpus.isWhole) return true;
  if ((await movedTo(corpus, path, last + 1)).length) return false;
  if ((await corpus.moves(first - 1, first)).some((move) => move.path === path)) return false;
  const read = async (place: number): Promise<{ title: string; words: Set<string> }> => ({
    title: (await corpus.outline(path, corpus.nameOf(place))).title,
    words: new Set((await corpus.text(path, corpus.nameOf(place))).split(/\s+/)),
  });
  const [old, back] = [await read(last), await read(first)];
  const kept = [...back.words].filter((word) => old.words.has(word));
  return old.title === back.title || 2 * kept.length > back.words.size;
}

/**
 * What became of the page that had `path` at `place`, or had it last, unless the latest version
 * has it there.
 */
export async function endOf(
  corpus: Corpus,
  path: string,
  place?: number,
): Promise<End | undefined> {
  const latest = corpus.placeOf(corpus.index.latest);
  const spans = (await corpus.index.revisions(path)).flat().sort((a, b) => a[0] - b[0]);
  let last = place ?? spans.at(-1)?.[1] ?? latest;
  for (const span of spans) {
    if (span[1] <= last || last >= latest) continue;
    if (span[0] > last + 1 && !(await isRestored(corpus, path, last, span[0]))) break;
    last = span[1];
  }
  if (last >= latest) return undefined;

  const to = new Set<string>();
  let deleted = last + 1;
  for (const part of await movedTo(corpus, path, last + 1)) {
    const end = await endOf(corpus, part, last + 1);
    for (const now of end?.to ?? [part]) to.add(now);
    deleted = Math.max(deleted, end?.place ?? 0);
  }
  if (to.size === 1 && to.has(path)) return undefined;
  return { place: to.size ? last + 1 : deleted, to: [...to] };
}

/**
 * Every stretch of the page that `seed` is one of, under whichever path it had. They are oldest
 * first, and do not overlap. Another page that had one of those paths is no part of it.
 */
export async function lifeOf(corpus: Corpus, seed: Stretch, choose?: Choice): Promise<Stretch[]> {
  const known = new Map<string, Stretch[]>();
  const at = async (path: string): Promise<Stretch[]> => {
    const stretches = known.get(path) ?? (await stretchesOf(corpus, path));
    known.set(path, stretches);
    return stretches;
  };
  const before = async ({ path, first, change, from }: Stretch): Promise<Stretch | undefined> => {
    const old = (await at(from ?? path)).findLast(({ last }) => last < first);
    if (!old || change !== "added") return old;
    return (await isRestored(corpus, path, old.last, first)) ? old : undefined;
  };
  const after = async ({ path, last }: Stretch): Promise<Stretch | undefined> => {
    const place = last + 1;
    const next = (await at(path)).find(({ first }) => first > last);
    if (next?.first === place || place === corpus.index.versions.length) return next;
    const parts = await movedTo(corpus, path, place);
    const part = (parts[1] && (await choose?.(parts, place))) || parts[0];
    if (part) return stretchAt(await at(part), place);
    return next && (await isRestored(corpus, path, last, next.first)) ? next : undefined;
  };

  const life = [seed];
  for (let tip = await before(seed); tip; tip = await before(tip)) life.unshift(tip);
  for (let tip = await after(seed); tip; tip = await after(tip)) life.push(tip);
  return life;
}
