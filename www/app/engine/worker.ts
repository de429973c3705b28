// The app's worker. It holds the index and does all the work that grows with the data, so the page
// receives only what it draws.

import { expose } from "comlink";
import { open, type Progress, type Version } from "../../client/index.ts";
import { Corpus } from "./corpus.ts";
import { type Listing, listPages } from "./listing.ts";
import { type PageRequest, type PageView, viewPage } from "./page.ts";
import { interpret, type Query } from "./query.ts";

/** A URL to fetch, base64 from a page that holds everything, or the bytes themselves. */
export type Bytes = { url: string } | { base64: string } | Uint8Array;

export type Overview = {
  versions: readonly Version[];
  latest: string;
  pages: number;
  revisions: number;
  bytes: number;
  /** The part files beside a split index. */
  files: string[];
};

/** How often a string occurs: in each version, and over all distinct revisions. */
export type Tally = { pattern: string; counts: number[]; total: number };

let corpus: Corpus;

function source(bytes: Bytes): URL | Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  if ("url" in bytes) return new URL(bytes.url);
  const binary = atob(bytes.base64);
  const decoded = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) decoded[at] = binary.charCodeAt(at);
  return decoded;
}

const engine = {
  async open(
    from: Bytes,
    wasm: Bytes,
    languages: Record<string, Bytes>,
    onProgress: (progress: Progress) => void,
  ): Promise<Overview> {
    const index = await open(source(from), {
      wasm: source(wasm),
      languages: Object.fromEntries(
        Object.entries(languages).map(([name, piece]) => [name, source(piece)]),
      ),
      worker: false,
      onProgress: (progress) => void onProgress(progress),
    });
    corpus = new Corpus(index);
    const { pages, revisions, bytes, files } = await index.info();
    return { versions: index.versions, latest: index.latest, pages, revisions, bytes, files };
  },

  async list(query: Query, version: string, offset: number): Promise<Listing> {
    return listPages(corpus, await interpret(corpus.index, query), version, offset);
  },

  /** Absent unless the query is one string. */
  async tally(query: Query): Promise<Tally | undefined> {
    const { text: pattern, isString, exact } = await interpret(corpus.index, query);
    if (!pattern || !isString) return undefined;
    const total = await corpus.index.count(pattern, { exact });
    if (!total) return undefined;
    return { pattern, total, counts: await corpus.index.history(pattern, { exact }) };
  },

  async page(query: Query, request: PageRequest): Promise<PageView> {
    return viewPage(corpus, await interpret(corpus.index, query), request);
  },

  /** The first page of `version` that holds `pattern`. */
  async holder(pattern: string, exact: boolean, version: string): Promise<string | undefined> {
    return (await corpus.index.locate(pattern, { exact, version, limit: 1 })).hits[0]?.path;
  },
};

export type Engine = typeof engine;

expose(engine);
