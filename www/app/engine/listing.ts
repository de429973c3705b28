// The list of results: pages in ranked order, each with its first matches in context.

import type { Page, Results, Spans } from "../../client/index.ts";
import type { Corpus, Range } from "./corpus.ts";
import type { Meaning } from "./query.ts";

/** A stretch of a page. `match` is the place, among the page's matches, of its first range. */
export type Excerpt = { text: string; ranges: Range[]; line: number; match: number };

export type Card = {
  path: string;
  title: string;
  titleRanges?: Range[] | undefined;
  /** The words of the query that the page lacks. */
  missing?: string[] | undefined;
  /** The rest is absent when pages are listed without a query. */
  found?: { version: string; versions: Spans; count: number; excerpts: Excerpt[] };
};

export type Listing = {
  meaning: Meaning;
  cards: Card[];
  total: number;
  /** Whether `total` is only an estimate. */
  roughly: boolean;
  /** The offset of the next cards, if there may be any. */
  next: number | undefined;
};

const CARDS = 12;
const BARE_CARDS = 60;
const EXCERPTS = 3;
/** Context before and after a match, in UTF-16 units. */
const BEFORE = 45;
const AFTER = 85;
/** Enough matches to fill every excerpt, even if each character is one. */
const MATCHES = EXCERPTS * AFTER;

export async function listPages(
  corpus: Corpus,
  meaning: Meaning,
  version: string,
  offset: number,
): Promise<Listing> {
  if (!meaning.text) {
    const pages = await corpus.pages(version);
    const end = offset + BARE_CARDS;
    const cards = pages.slice(offset, end).map(({ path, title }) => ({ path, title }));
    const next = end < pages.length ? end : undefined;
    return { meaning, cards, total: pages.length, roughly: false, next };
  }

  const { query, isWider } = asSearch(meaning);
  const { exact } = meaning;
  const results = query
    ? await corpus.index.search(query, { loose: true, version, exact, offset, limit: CARDS })
    : await everyPage(corpus, version, offset);
  // The text is settled, so a corrected query is another query.
  const pages = results.corrected ? [] : results.pages;
  const cards: Card[] = [];
  for (const page of pages) {
    const narrowed = isWider ? await narrow(corpus, meaning, page, version) : page;
    if (narrowed) cards.push(await card(corpus, meaning, narrowed));
  }
  const isLast = pages.length < CARDS || (!results.more && offset + CARDS >= results.total);
  const total = results.corrected ? 0 : isWider ? cards.length : results.total;
  const roughly = isWider ? !isLast : Boolean(results.more);
  return { meaning, cards, total, roughly, next: isLast ? undefined : offset + CARDS };
}

/**
 * A query that finds every page that matches. A phrase cannot hold a quote or keep a space at its
 * end, so for such a string the query is wider: it finds other pages too.
 */
function asSearch({ text, isString }: Meaning): { query: string; isWider: boolean } {
  if (!isString) return { query: text, isWider: false };
  const pieces = text.split(/["“”„]/).map((piece) => piece.trim());
  const query = pieces.filter(Boolean).map((piece) => `"${piece}"`);
  return { query: query.join(" ") || (text.trim()[0] ?? ""), isWider: pieces[0] !== text };
}

/** The candidates for white space alone, which `search` cannot be asked for. */
async function everyPage(corpus: Corpus, scope: string, offset: number): Promise<Results> {
  const all = await corpus.pages(scope);
  const version = scope === "all" ? corpus.index.latest : scope;
  const pages = all.slice(offset, offset + CARDS);
  return {
    total: all.length,
    pages: pages.map((page) => ({ ...page, version, versions: [], snippets: [] })),
  };
}

/** `page` with just the versions that hold the string itself. */
async function narrow(
  corpus: Corpus,
  { text, exact }: Meaning,
  page: Page,
  version: string,
): Promise<Page | undefined> {
  const counts = await corpus.index.history(text, { exact, path: page.path });
  const holds = (place: number): boolean => Boolean(counts[place]);
  const versions: Spans = [];
  for (const place of corpus.index.versions.keys()) {
    if (!holds(place)) continue;
    const span = versions.at(-1);
    if (span?.[1] === place - 1) span[1] = place;
    else versions.push([place, place]);
  }
  if (holds(corpus.placeOf(page.version))) return { ...page, versions };
  const newest = versions.at(-1);
  if (version !== "all" || !newest) return undefined;
  return { ...page, versions, version: corpus.nameOf(newest[1]) };
}

async function card(corpus: Corpus, meaning: Meaning, page: Page): Promise<Card> {
  const { path, title, titleRanges, missing, version, versions } = page;
  const { ranges, total } = await corpus.matches(meaning, path, version, MATCHES);
  const excerpts = total ? excerptsOf(await corpus.text(path, version), ranges) : [];
  return {
    path,
    title,
    titleRanges,
    missing,
    found: { version, versions, count: total, excerpts },
  };
}

function excerptsOf(text: string, matches: Range[]): Excerpt[] {
  const excerpts: Excerpt[] = [];
  let shownTo = 0;
  let line = 1;
  let lineEnd = text.indexOf("\n");
  for (const [match, [start, end]] of matches.entries()) {
    if (end <= shownTo) continue;
    if (excerpts.length === EXCERPTS) break;
    for (; lineEnd >= 0 && lineEnd < start; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    const [from, to] = context(text, start, end);
    const lead =
      from > 0 && /\S/.test(text.slice(text.lastIndexOf("\n", from - 1) + 1, from)) ? "…" : "";
    const tail = to < text.length && text[to] !== "\n" ? "…" : "";
    const shift = lead.length - from;
    const ranges = matches
      .filter((range) => range[0] >= from && range[1] <= to)
      .map((range): Range => [range[0] + shift, range[1] + shift]);
    excerpts.push({ text: lead + text.slice(from, to) + tail, ranges, line, match });
    shownTo = to;
  }
  return excerpts;
}

/** The stretch around a match, within its line, cut at white space where there is any. */
function context(text: string, start: number, end: number): Range {
  const before = text.slice(Math.max(0, start - BEFORE), start);
  const after = text.slice(end, end + AFTER);
  const cutBefore = before.includes("\n") ? /^.*\n\s*/s : /^\S*\s+|^[\udc00-\udfff]/;
  const cutAfter = after.includes("\n") ? /\n.*/s : /\s+\S*$|[\ud800-\udbff]$/;
  const isWhole = (part: string, size: number): boolean =>
    part.length < size && !part.includes("\n");
  return [
    start - (isWhole(before, BEFORE) ? before : before.replace(cutBefore, "")).length,
    end + (isWhole(after, AFTER) ? after : after.replace(cutAfter, "")).length,
  ];
}
