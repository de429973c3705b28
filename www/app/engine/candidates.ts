// Finds the pages that a query may match, in the order in which they are listed.

import type { PageEntry, Results, SearchOptions } from "../../client/index.ts";
import type { Corpus } from "./corpus.ts";
import { type Meaning, rulesOf } from "./query.ts";
import { byStanding, liveFirst } from "./standing.ts";

export type Candidates = Results & {
  /** Whether some may not match after all. */
  isWider: boolean;
};

/** Up to this many matches are listed to be counted, which is soonest. More are counted by page. */
const LISTED_MATCHES = 20_000;

/** A ranking is asked for again as its list is scrolled. */
const rankings = new WeakMap<Meaning, { version: string; pages: PageEntry[] }>();

export async function candidates(
  corpus: Corpus,
  meaning: Meaning,
  version: string,
  offset: number,
  limit: number,
): Promise<Candidates> {
  const { query, isWider } = meaning.regex ? { query: "", isWider: false } : asSearch(meaning);
  if (query) {
    const options = { loose: true, version, exact: meaning.exact, offset, limit };
    const results = await (version === "all"
      ? searchAll(corpus, query, options)
      : corpus.index.search(query, options));
    // The text is settled, so a corrected query is another query.
    return results.corrected ? { total: 0, pages: [], isWider } : { ...results, isWider };
  }
  // `search` takes neither a regular expression nor white space alone.
  const all = await (meaning.regex ? byMatches(corpus, meaning, version) : corpus.pages(version));
  const preferred = version === "all" ? corpus.index.latest : version;
  const pages = (await liveFirst(corpus, all, version))
    .slice(offset, offset + limit)
    .map((page) => ({ ...page, version: preferred, versions: [], snippets: [] }));
  return { total: all.length, pages, isWider };
}

/** Searches all versions, as deep into the ranking as it takes to put the latest's pages first. */
async function searchAll(
  corpus: Corpus,
  query: string,
  { offset, limit, ...options }: SearchOptions & { offset: number; limit: number },
): Promise<Results> {
  const end = offset + limit;
  for (let depth = 2 * end; ; depth *= 4) {
    const results = await corpus.index.search(query, { ...options, limit: depth });
    const [live, gone] = await byStanding(corpus, results.pages);
    if (live.length >= end || results.pages.length < depth)
      return { ...results, pages: [...live, ...gone].slice(offset, end) };
  }
}

/**
 * A query that finds every page that matches. A phrase cannot hold a quote or keep a space at its
 * end, so for such a string the query is wider: it finds other pages too.
 */
function asSearch({ text, isPattern }: Meaning): { query: string; isWider: boolean } {
  if (!isPattern) return { query: text, isWider: false };
  const pieces = text.split(/["“”„]/).map((piece) => piece.trim());
  const query = pieces.filter(Boolean).map((piece) => `"${piece}"`);
  return { query: query.join(" ") || (text.trim()[0] ?? ""), isWider: pieces[0] !== text };
}

/** The pages that hold a pattern, those with most matches first. */
async function byMatches(corpus: Corpus, meaning: Meaning, version: string): Promise<PageEntry[]> {
  const known = rankings.get(meaning);
  if (known?.version === version) return known.pages;
  const all = await corpus.pages(version);
  const scope = { ...rulesOf(meaning), version };
  const counts = new Map<string, number>();
  if ((meaning.total ?? 0) <= LISTED_MATCHES) {
    const { hits } = await corpus.index.locate(meaning.text, { ...scope, limit: LISTED_MATCHES });
    for (const { path } of hits) counts.set(path, (counts.get(path) ?? 0) + 1);
  } else {
    for (const { path } of all)
      counts.set(path, await corpus.index.count(meaning.text, { ...scope, path }));
  }
  const countOf = ({ path }: PageEntry): number => counts.get(path) ?? 0;
  const pages = all.filter(countOf).sort((one, other) => countOf(other) - countOf(one));
  rankings.set(meaning, { version, pages });
  return pages;
}
