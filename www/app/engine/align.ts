// Lines up two revisions of a page: wholly for a diff, and at one line to keep the reader's place.

import { diffArrays } from "diff";

/** A line of the old text and the equal line of the new, both counted from 0. */
export type Pair = [old: number, new: number];

/** Past this, the lines between the common start and end are shown as replaced. */
const TIMEOUT_MS = 4000;

/** The lines that both texts keep, in order. */
export function commonLines(before: string[], after: string[]): Pair[] {
  // A line that only one side has cannot be common. Leaving those out spares the diff most of its
  // work, which grows with the square of the differences.
  const shared = (lines: string[], other: string[]): number[] => {
    const known = new Set(other);
    return [...lines.keys()].filter((at) => known.has(lines[at] ?? ""));
  };
  const olds = shared(before, after);
  const news = shared(after, before);
  const changes = diffArrays(olds, news, {
    comparator: (one, other) => before[one] === after[other],
    timeout: TIMEOUT_MS,
  });
  if (!changes) return commonEnds(before, after);

  const pairs: Pair[] = [];
  let oldAt = 0;
  let newAt = 0;
  for (const { added, removed, count } of changes) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else
      for (let left = count; left > 0; left--) pairs.push([olds[oldAt++] ?? 0, news[newAt++] ?? 0]);
  }
  return pairs;
}

function commonEnds(before: string[], after: string[]): Pair[] {
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head < most && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return Array.from({ length: head + tail }, (_, at): Pair => {
    const back = head + tail - at;
    return at < head ? [at, at] : [before.length - back, after.length - back];
  });
}

/**
 * Where line `at` of `before` is in `after`, going by the nearest line that occurs once in each.
 * It takes linear time, as it runs at each step of the slider.
 */
export function carryLine(before: string[], after: string[], at: number): number {
  const [olds, news] = [uniquePlaces(before), uniquePlaces(after)];
  for (let distance = 0; distance < before.length; distance++) {
    for (const near of [at + distance, at - distance]) {
      const line = before[near]?.trimEnd();
      const place = line && olds.get(line) !== undefined ? news.get(line) : undefined;
      if (place !== undefined) return Math.max(0, Math.min(place + at - near, after.length - 1));
    }
  }
  return Math.floor((at / Math.max(before.length, 1)) * after.length);
}

/** Each line's place, or undefined if it is repeated. */
function uniquePlaces(lines: string[]): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  for (const [at, whole] of lines.entries()) {
    const line = whole.trimEnd();
    places.set(line, places.has(line) ? undefined : at);
  }
  return places;
}
