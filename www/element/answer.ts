// Asks the index one question for the box, and looks in other versions when this one has nothing.

import type { Index, Results } from "../client/index.ts";

export const PAGE_SIZE = 10;
/** Pages fetched at a time while looking for the nearest version with a match. */
const SURVEY_SIZE = 50;

/** The nearest version that has what the searched one lacks. */
export type Elsewhere = { name: string; older: boolean };

export type Answer = { results: Results; elsewhere?: Elsewhere };

export async function answer(
  index: Index,
  query: string,
  version: string,
  signal: AbortSignal,
): Promise<Answer> {
  const results = await index.search(query, { version, limit: PAGE_SIZE, signal });
  if (version === "all" || (results.total && !results.corrected)) return { results };

  // The words as typed, in another version, beat a guess at a typo in this one.
  const here = index.versions.findIndex(({ name }) => name === version);
  let older = -1;
  let newer = Infinity;
  for (let offset = 0; older < 0 || older < here - 1; offset += SURVEY_SIZE) {
    const all = await index.search(query, { version: "all", offset, limit: SURVEY_SIZE, signal });
    if (all.corrected && results.total) return { results };
    for (const [first, last] of all.pages.flatMap((page) => page.versions)) {
      if (last < here) older = Math.max(older, last);
      if (first > here) newer = Math.min(newer, first);
    }
    if (all.pages.length < SURVEY_SIZE) break;
  }
  const nearest = index.versions[older] ?? index.versions[newer];
  if (!nearest) return { results };
  return { results: { total: 0, pages: [] }, elsewhere: { name: nearest.name, older: older >= 0 } };
}
