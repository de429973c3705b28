// MiniSearch and Lunr as rankers. Each gets revfind's text, one document a page, and requires no word.

import lunr from "lunr";
import MiniSearch from "minisearch";
import { MINISEARCH_OPTIONS } from "../probe/keystrokes.ts";
import type { Revision } from "../truth/collection.ts";

/** Gives the paths for a query, best first. */
export type Ranker = (query: string) => string[];

const TITLE_BOOST = 3;

export function minisearchRanker(pages: Revision[]): Ranker {
  const index = new MiniSearch(MINISEARCH_OPTIONS);
  for (const [id, { path, title, text }] of pages.entries()) index.add({ id, path, title, text });
  const options = { prefix: true, fuzzy: 0.2, boost: { title: TITLE_BOOST } };
  return (query) => index.search(query, options).map((result) => result.path);
}

/** With its stemmer and its stop words, which are its defaults. */
export function lunrRanker(pages: Revision[]): Ranker {
  const index = lunr((builder) => {
    builder.ref("path");
    builder.field("title", { boost: TITLE_BOOST });
    builder.field("text");
    for (const page of pages) builder.add(page);
  });
  // Not `search`, which would take the colons and hyphens of a query for its own syntax.
  return (query) => {
    const words = lunr.tokenizer(query).map(lunr.trimmer);
    return index.query((clauses) => clauses.term(words)).map((result) => result.ref);
  };
}
