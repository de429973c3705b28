// Cuts a page's first matches out of it, each with the words around it.

import type { Snippet } from "../../client/index.ts";
import type { Range } from "./corpus.ts";

/** A stretch of a page. `match` is the place, among the page's matches, of its first range. */
export type Excerpt = { text: string; ranges: Range[]; line?: number; match: number };

const EXCERPTS = 3;
/** Context before and after a match, in UTF-16 units. */
const BEFORE = 45;
const AFTER = 85;
/** Enough matches to fill every excerpt, even if each character is one. */
export const EXCERPT_MATCHES = EXCERPTS * AFTER;
/** A regular expression can match a whole paragraph, of which only this much is shown. */
const LONGEST_MATCH = 200;

/** A search's own snippet, which knows neither its line nor its place among the matches. */
export function excerptOf({ text, ranges, cutBefore, cutAfter }: Snippet): Excerpt {
  const lead = cutBefore ? "…" : "";
  const shifted = ranges.map(([start, end]): Range => [start + lead.length, end + lead.length]);
  return { text: lead + text + (cutAfter ? "…" : ""), ranges: shifted, match: 0 };
}

export function excerptsOf(text: string, matches: Range[]): Excerpt[] {
  const excerpts: Excerpt[] = [];
  let shownTo = 0;
  let line = 1;
  let lineEnd = text.indexOf("\n");
  for (const [match, [start, matchEnd]] of matches.entries()) {
    const end = Math.min(matchEnd, start + LONGEST_MATCH);
    if (end <= shownTo) continue;
    if (excerpts.length === EXCERPTS) break;
    for (; lineEnd >= 0 && lineEnd < start; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    const [from, to] = context(text, start, end);
    const lead =
      from > 0 && /\S/.test(text.slice(text.lastIndexOf("\n", from - 1) + 1, from)) ? "…" : "";
    const tail = to < text.length && text[to] !== "\n" ? "…" : "";
    const shift = lead.length - from;
    const ranges = matches
      .filter((range) => range[0] >= from && (range[1] <= to || range[0] === start))
      .map((range): Range => [range[0] + shift, Math.min(range[1], to) + shift]);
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
