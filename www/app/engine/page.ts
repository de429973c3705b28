// Gathers what the page pane shows: one version of a page, or its changes since another.

import { carryLine } from "./align.ts";
import type { Corpus } from "./corpus.ts";
import { compare, type Diff } from "./diff.ts";
import { lifeOf, type Stretch, stretchAt, stretchesOf } from "./life.ts";
import { type Heading, headingsOf, looksOf } from "./looks.ts";
import type { Meaning } from "./query.ts";
import { plainSheet, type Revision, type Sheet, splitLines } from "./sheet.ts";

export type PageRequest = {
  path: string;
  /** A version, or "all" for the latest that has the page. */
  at: string;
  /** A version in which the page had `path`, or "" for whichever page `at` finds there. */
  of: string;
  /** Absent for the plain page; else a version to compare with, or "" for the revision before. */
  from: string | undefined;
  /** Whether to pair the two versions' pages only as the list of their changes does. */
  asListed: boolean;
  /** Whether a diff shows its unchanged lines too. */
  whole: boolean;
  /** A line, from 1, that the reader was at in the version at `place`. */
  anchor?: { place: number; line: number } | undefined;
};

export type PageView = {
  title: string;
  /** Empty if the version lacks the page. */
  url: string;
  place: number;
  life: Stretch[];
  /** If other pages have had the path too: the request's `of` that keeps to this one. Else "". */
  of: string;
  /** Absent if the version lacks the page. */
  shown: Stretch | undefined;
  /** Whether the text was rendered from markup, and so has paragraphs and not columns. */
  isProse: boolean;
  headings: Heading[];
  sheet: Sheet;
  /** More than the sheet has, if there are too many to mark. */
  matchCount: number;
  /** `base` is absent if the version compared with lacks the page. */
  diff?: Omit<Diff, "sheet"> & { base: Stretch | undefined };
  /** Where the anchor is now. */
  line?: number | undefined;
};

type Side = Revision & { total: number; headings: Heading[] };
type Sides = [base: Stretch | undefined, shown: Stretch | undefined];

/** The most hits that one call to `locate` gives. */
const MOST_MATCHES = 1_000_000;
const PROSE = /(\.(x?html?|md|mdx|markdown|mdown|mkdn?|ipynb)|\/)$/i;

export async function viewPage(
  corpus: Corpus,
  meaning: Meaning,
  request: PageRequest,
): Promise<PageView> {
  const { path, at, from, whole, anchor } = request;
  const own = await stretchesOf(corpus, path);
  const latest = corpus.placeOf(corpus.index.latest);
  const newest = stretchAt(own, latest) ? latest : (own.at(-1)?.last ?? latest);
  const place = at === "all" ? newest : corpus.placeOf(at);
  const seed = seedOf(corpus, request, own, place);
  const choose = (parts: string[], split: number) => holderOf(corpus, meaning, parts, split);
  const life = seed ? await lifeOf(corpus, seed, choose) : [];
  const isShared = life.filter((stretch) => stretch.path === path).length < own.length;
  const of = seed && isShared ? corpus.nameOf(seed.first) : "";
  const [base, shown] = from
    ? await pair(corpus, request.asListed ? own : life, corpus.placeOf(from), place)
    : await lastStep(corpus, life, place);

  const side = await read(corpus, meaning, shown);
  const before = anchor && splitLines(await textOf(corpus, stretchAt(life, anchor.place)));
  const line = anchor && before && 1 + carryLine(before, splitLines(side.text), anchor.line - 1);
  const { title, url } = shown
    ? await corpus.outline(shown.path, corpus.nameOf(place))
    : { ...(await corpus.outline(path, corpus.nameOf(seed?.last ?? newest))), url: "" };
  const isProse = PROSE.test(shown?.path ?? path);
  const common = { title, url, place, life, of, shown, isProse, headings: side.headings, line };
  if (from === undefined) return { ...common, sheet: plainSheet(side), matchCount: side.total };
  const { sheet, ...counts } = compare(await read(corpus, meaning, base), side, whole);
  const diff = { ...counts, base };
  return { ...common, sheet, matchCount: sheet.matches.starts.length, diff };
}

/** The stretch of the path that tells which page is meant. */
function seedOf(
  corpus: Corpus,
  { of, from }: PageRequest,
  own: Stretch[],
  place: number,
): Stretch | undefined {
  const at = (version?: string) => (version ? stretchAt(own, corpus.placeOf(version)) : undefined);
  const lately = own.findLast(({ first }) => first <= place);
  return at(of) ?? stretchAt(own, place) ?? at(from) ?? lately ?? own[0];
}

/** The part that has most matches, if any has one. */
async function holderOf(
  corpus: Corpus,
  meaning: Meaning,
  parts: string[],
  place: number,
): Promise<string | undefined> {
  let [holder, most]: [string | undefined, number] = [undefined, 0];
  for (const part of parts) {
    const { total } = await corpus.matches(meaning, part, corpus.nameOf(place), 1);
    if (total > most) [holder, most] = [part, total];
  }
  return holder;
}

async function find(corpus: Corpus, path: string, place: number): Promise<Stretch | undefined> {
  return stretchAt(await stretchesOf(corpus, path), place);
}

/** The two sides of the change that left the page as it is at `place`. */
async function lastStep(corpus: Corpus, life: Stretch[], place: number): Promise<Sides> {
  const shown = stretchAt(life, place);
  if (!shown) return [life.findLast(({ last }) => last < place), undefined];
  return [await find(corpus, shown.from ?? shown.path, shown.first - 1), shown];
}

/**
 * The page in any two versions. Step by step it can be followed through more edits than from one
 * end to the other, but only end to end through versions that lack it.
 */
async function pair(corpus: Corpus, followed: Stretch[], from: number, to: number): Promise<Sides> {
  const [base, shown] = [stretchAt(followed, from), stretchAt(followed, to)];
  if (Boolean(base) === Boolean(shown)) return [base, shown];
  const move = (await corpus.moves(from, to)).find((each) =>
    shown ? each.path === shown.path : each.from === base?.path,
  );
  if (!move?.from) return [base, shown];
  return [await find(corpus, move.from, from), await find(corpus, move.path, to)];
}

/** Asking by a stretch's first version lets one remembered text serve all of it. */
async function textOf(corpus: Corpus, stretch: Stretch | undefined): Promise<string> {
  return stretch ? corpus.text(stretch.path, corpus.nameOf(stretch.first)) : "";
}

async function read(corpus: Corpus, meaning: Meaning, stretch: Stretch | undefined): Promise<Side> {
  if (!stretch) return { text: "", matches: [], total: 0, headings: [] };
  const { path } = stretch;
  const version = corpus.nameOf(stretch.first);
  const [text, { ranges: matches, total }, outline] = await Promise.all([
    textOf(corpus, stretch),
    corpus.matches(meaning, path, version, MOST_MATCHES),
    corpus.outline(path, version),
  ]);
  if (!PROSE.test(path)) return { text, matches, total, headings: [] };
  const lines = splitLines(text);
  const headings = headingsOf(lines, outline.headings);
  return { text, matches, total, headings, looks: looksOf(lines, headings) };
}
