// Asks the index one question for the box, and looks in other versions when this one has nothing.

import type { Index, Results } from "../client/index.ts";
import type { Where } from "./scope.ts";

/** How the box searches, and how many pages it lists at a time. */
export const SEARCH = { loose: true, limit: 10 };
/** Pages first asked for while looking for the nearest version with a match. Each may cost a fetch. */
const SURVEY_SIZE = 3;

/** The nearest version that has what the searched one lacks. */
export type Elsewhere = { name: string; older: boolean };

export type Answer = { results: Results; elsewhere?: Elsewhere };

/** Whether some word of the query, as it was typed, is on none of the best pages. */
function lacksAWord({ pages: [first, ...others], corrected }: Results): boolean {
  const isLacking = (word: string) => others.every((page) => page.missing?.includes(word));
  return Boolean(!first || corrected || first.missing?.some(isLacking));
}

export async function answer(
  index: Index,
  query: string,
  where: Where,
  signal: AbortSignal,
): Promise<Answer> {
  const { version } = where;
  const results = await index.search(query, { ...SEARCH, ...where, signal, quick: true });
  if (version === "all" || index.versions.length < 2 || !lacksAWord(results)) return { results };

  // The words as typed, in another version, beat a guess at a typo or a part of them in this one.
  const here = index.versions.findIndex(({ name }) => name === version);
  let older = -1;
  let newer = Infinity;
  for (let offset = 0, limit = 0; older < 0 || older < here - 1; offset += limit) {
    limit = offset * SURVEY_SIZE || SURVEY_SIZE;
    const survey = { ...SEARCH, ...where, version: "all", offset, limit, signal };
    const all = await index.search(query, survey);
    if (all.corrected && results.total) return { results };
    const whole = all.pages.filter((page) => !page.missing);
    for (const [first, last] of whole.flatMap((page) => page.versions)) {
      if (last < here) older = Math.max(older, last);
      if (first > here) newer = Math.min(newer, first);
    }
    if (whole.length < limit) break;
  }
  const nearest = index.versions[older] ?? index.versions[newer];
  if (!nearest) return { results };
  return { results: { total: 0, pages: [] }, elsewhere: { name: nearest.name, older: older >= 0 } };
}
