// The list of results: pages in ranked order, each with its first matches in context.

import type { Page, PageEntry, Spans } from "../../client/index.ts";
import { atAddress } from "./address.ts";
import { candidates } from "./candidates.ts";
import type { Corpus, Range } from "./corpus.ts";
import { EXCERPT_MATCHES, type Excerpt, excerptOf, excerptsOf } from "./excerpts.ts";
import { type End, endOf } from "./life.ts";
import { type Meaning, rulesOf } from "./query.ts";
import { liveFirst } from "./standing.ts";

export type Card = {
  path: string;
  title: string;
  titleRanges?: Range[] | undefined;
  /** The words of the query that the page lacks. */
  missing?: string[] | undefined;
  /** Set if the page was gone by the latest version. */
  end?: End | undefined;
  /** Absent when pages are listed without a query, or by their path. */
  found?: Found;
};

export type Found = {
  /** The version that `count` and `excerpts` come from. */
  version: string;
  versions: Spans;
  count: number;
  /** In a search of all versions for a pattern: the page's share of the timeline's total. */
  overall?: { count: number; revisions: number };
  excerpts: Excerpt[];
};

export type Listing = {
  meaning: Meaning;
  cards: Card[];
  total: number;
  /** Whether `total` is only an estimate. */
  roughly: boolean;
  /** The offset of the next cards, if there may be any. */
  next: number | undefined;
  /** With the first cards: the pages whose path was typed. */
  byPath?: Card[];
  /** Set if these are the lazy form's first results, which have no counts. */
  isPreview?: true;
};

type Holders = Pick<Found, "version" | "versions" | "overall">;

const CARDS = 12;
const BARE_CARDS = 60;
/** Fewer characters are part of too many paths to mean one. */
const SHORTEST_PATH = 3;

export async function listPages(
  corpus: Corpus,
  meaning: Meaning,
  version: string,
  offset: number,
): Promise<Listing> {
  if (!meaning.text) {
    const pages = meaning.fault
      ? []
      : await liveFirst(corpus, await corpus.pages(version), version);
    const end = offset + BARE_CARDS;
    const cards = await bareCards(corpus, pages.slice(offset, end));
    const next = end < pages.length ? end : undefined;
    return { meaning, cards, total: pages.length, roughly: false, next };
  }

  const byPath = offset ? [] : await bareCards(corpus, await withPath(corpus, meaning, version));
  if (!corpus.isWhole) return { ...(await preview(corpus, meaning, version)), byPath };
  const { pages, isWider, ...results } = await candidates(corpus, meaning, version, offset, CARDS);
  const cards: Card[] = [];
  for (const page of pages) {
    const held = meaning.isPattern ? await holders(corpus, meaning, page, version) : undefined;
    if (held || !isWider) cards.push(await card(corpus, meaning, page, held));
  }
  const isLast = pages.length < CARDS || (!results.more && offset + CARDS >= results.total);
  const total = isWider ? cards.length : results.total;
  const roughly = isWider ? !isLast : Boolean(results.more);
  return { meaning, cards, total, roughly, next: isLast ? undefined : offset + CARDS, byPath };
}

async function bareCards(corpus: Corpus, pages: PageEntry[]): Promise<Card[]> {
  const cards: Card[] = [];
  for (const { path, title } of pages) {
    cards.push({ path, title, end: corpus.isWhole ? await endOf(corpus, path) : undefined });
  }
  return cards;
}

/**
 * The pages that what was typed names in full, then those that it leads to as an address, then
 * those whose path holds it. A plain word that the text has is meant for the text.
 */
async function withPath(corpus: Corpus, meaning: Meaning, version: string): Promise<PageEntry[]> {
  const typed = meaning.typed.trim().toLowerCase();
  const isWord = !/[\d/._-]/.test(typed) && !meaning.corrected && meaning.total !== 0;
  if (meaning.regex || isWord || typed.length < SHORTEST_PATH) return [];
  const all = await liveFirst(corpus, await corpus.pages(version), version);
  const holding = all.filter(({ path }) => path.toLowerCase().includes(typed));
  const named = holding.filter(({ path }) => `/${path.toLowerCase()}`.endsWith(`/${typed}`));
  const addressed = atAddress(all, corpus.index.versions, typed);
  return [...new Set([...named, ...addressed, ...holding])].slice(0, BARE_CARDS);
}

/** The pages that the lazy form can show soonest, with its own snippets. */
async function preview(corpus: Corpus, meaning: Meaning, scope: string): Promise<Listing> {
  const options = { loose: true, quick: true, version: scope };
  const { pages, corrected } = await corpus.index.search(meaning.text, options);
  const cards = pages.map(({ path, title, titleRanges, missing, version, snippets }) => {
    const excerpts = snippets.map(excerptOf);
    const found = { version, versions: [], count: 0, excerpts };
    return { path, title, titleRanges, missing, found };
  });
  const listed = { cards, total: cards.length, roughly: true, next: undefined };
  return { meaning: { ...meaning, corrected }, ...listed, isPreview: true };
}

async function card(corpus: Corpus, meaning: Meaning, page: Page, held?: Holders): Promise<Card> {
  const { path, titleRanges, missing } = page;
  const { version, versions } = held ?? page;
  const title = version === page.version ? page.title : (await corpus.outline(path, version)).title;
  const { ranges, total } = await corpus.matches(meaning, path, version, EXCERPT_MATCHES);
  const excerpts = total ? excerptsOf(await corpus.text(path, version), ranges) : [];
  return {
    path,
    title,
    titleRanges: title === page.title ? titleRanges : undefined,
    missing,
    end: await endOf(corpus, path, corpus.placeOf(version)),
    found: { ...held, version, versions, count: total, excerpts },
  };
}

/** The versions in which a page holds the pattern, if one in `scope` does, and which to show. */
async function holders(
  corpus: Corpus,
  meaning: Meaning,
  { path, version }: Page,
  scope: string,
): Promise<Holders | undefined> {
  const counts = await corpus.index.history(meaning.text, { ...rulesOf(meaning), path });
  const versions: Spans = [];
  for (const [place, count] of counts.entries()) {
    if (!count) continue;
    const span = versions.at(-1);
    if (span?.[1] === place - 1) span[1] = place;
    else versions.push([place, place]);
  }
  const newest = versions.at(-1)?.[1];
  const holds = Boolean(counts[corpus.placeOf(version)]);
  if (scope !== "all") return holds ? { version, versions } : undefined;
  if (newest === undefined) return undefined;
  const revisions = (await corpus.index.revisions(path))
    .map(([span]) => counts[span?.[0] ?? -1] ?? 0)
    .filter(Boolean);
  return {
    version: holds ? version : corpus.nameOf(newest),
    versions,
    overall: { count: revisions.reduce((sum, count) => sum + count), revisions: revisions.length },
  };
}
