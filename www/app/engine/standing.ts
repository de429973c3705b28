// Orders the pages of all versions so that those of the latest come first.

import type { PageEntry } from "../../client/index.ts";
import type { Corpus } from "./corpus.ts";
import { endOf } from "./life.ts";

/**
 * The pages that the latest version has, and those that it lacks, each in the order given. A page
 * that was found in an older `version` may have left its path to another since.
 */
export async function byStanding<Entry extends PageEntry & { version?: string }>(
  corpus: Corpus,
  pages: Entry[],
): Promise<[live: Entry[], gone: Entry[]]> {
  const { latest } = corpus.index;
  const paths = new Set((await corpus.pages(latest)).map(({ path }) => path));
  const [live, gone]: [Entry[], Entry[]] = [[], []];
  for (const page of pages) {
    const { path, version = latest } = page;
    const isLive =
      paths.has(path) &&
      (version === latest || !(await endOf(corpus, path, corpus.placeOf(version))));
    (isLive ? live : gone).push(page);
  }
  return [live, gone];
}

/** Any other scope than "all" keeps its order, as does the lazy form, which would have to fetch. */
export async function liveFirst(
  corpus: Corpus,
  pages: PageEntry[],
  scope: string,
): Promise<PageEntry[]> {
  return scope === "all" && corpus.isWhole ? (await byStanding(corpus, pages)).flat() : pages;
}
