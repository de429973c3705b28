// The app's worker. It holds the index and does all the work that grows with the data, so the page
// receives only what it draws.
//
// While only the lazy form is open, an answer of `undefined` means: ask again once the whole is.

import { expose } from "comlink";
import type { Progress, Version } from "../../client/index.ts";
import { type ChangedPages, listChanges } from "./changed-pages.ts";
import type { Corpus } from "./corpus.ts";
import { type Listing, listPages } from "./listing.ts";
import { type Bytes, type Modules, Opening } from "./opening.ts";
import { type PageRequest, type PageView, viewPage } from "./page.ts";
import { interpret, type Meaning, type Query, rulesOf } from "./query.ts";

export type Overview = {
  versions: readonly Version[];
  latest: string;
  pages: number;
  revisions: number;
  bytes: number;
  /** The part files beside a split index. */
  files: string[];
  /** False while only the lazy form is open. */
  isWhole: boolean;
};

/** How often a pattern occurs: in each version, and over all distinct revisions. */
export type Tally = { counts: number[]; total: number };

let opening: Opening;
let current: Corpus;

async function use(corpus: Corpus): Promise<Overview> {
  current?.index.close();
  current = corpus;
  const { index, isWhole } = corpus;
  const { pages, revisions, bytes, files } = await index.info();
  const { versions, latest } = index;
  return { versions, latest, pages, revisions, bytes, files, isWhole };
}

/** Whatever stops the lazy form, the whole index will either answer or report. */
async function answer<Answer>(
  query: Query,
  work: (corpus: Corpus, meaning: Meaning) => Promise<Answer>,
): Promise<Answer | undefined> {
  const corpus = current;
  try {
    const meaning = await interpret(corpus, query);
    return meaning && (await work(corpus, meaning));
  } catch (error) {
    if (corpus.isWhole) throw error;
    return undefined;
  }
}

const engine = {
  async open(
    index: Bytes,
    modules: Modules,
    lazily: boolean,
    onProgress: (progress: Progress) => void,
  ): Promise<Overview> {
    opening = new Opening(index, modules);
    return use(await opening[lazily ? "soonest" : "whole"]((step) => void onProgress(step)));
  },

  /** Puts the whole index in the place of the lazy form, which stays if that fails. */
  async complete(onProgress: (progress: Progress) => void): Promise<Overview> {
    return use(await opening.whole((step) => void onProgress(step)));
  },

  list(query: Query, version: string, offset: number): Promise<Listing | undefined> {
    return answer(query, (corpus, meaning) => listPages(corpus, meaning, version, offset));
  },

  /** Absent unless the query is one pattern that some version holds. */
  tally(query: Query): Promise<Tally | undefined> {
    return answer(query, async ({ index }, meaning) => {
      const { text, total } = meaning;
      return total ? { total, counts: await index.history(text, rulesOf(meaning)) } : undefined;
    });
  },

  async page(query: Query, request: PageRequest): Promise<PageView | undefined> {
    // The lazy form knows no moves, and would show a page that moved as wholly new.
    if (request.from !== undefined && !current.isWhole) return undefined;
    return answer(query, (corpus, meaning) => viewPage(corpus, meaning, request));
  },

  /** The first page of `version` that holds the query's pattern. */
  holder(query: Query, version: string): Promise<string | undefined> {
    return answer(query, async ({ index }, meaning) => {
      const { hits } = await index.locate(meaning.text, { ...rulesOf(meaning), version, limit: 1 });
      return hits[0]?.path;
    });
  },

  async changes(since: string, to: string, offset: number): Promise<ChangedPages | undefined> {
    return current.isWhole ? listChanges(current, since, to, offset) : undefined;
  },
};

export type Engine = typeof engine;

expose(engine);
