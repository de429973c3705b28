// Finds versions by name, and puts sets of them into words.

import type { Spans, Version } from "../client/index.ts";

/** More spans than this are shown as the first, an ellipsis and the last. */
const SPANS_SHOWN = 3;

/** The place of the version with this name or alias, or -1. */
export function placeOf(versions: readonly Version[], called: string): number {
  const named = versions.findIndex(({ name }) => name === called);
  return named < 0 ? versions.findIndex(({ aliases }) => aliases.includes(called)) : named;
}

/** For example "1.0, 2.1 to 3.0". */
export function describeSpans(
  spans: Spans,
  name: (place: number) => string,
  range: (first: string, last: string) => string,
): string {
  const parts = spans.map(([first, last]) =>
    first === last ? name(first) : range(name(first), name(last)),
  );
  return parts.length > SPANS_SHOWN ? `${parts[0]}, …, ${parts.at(-1)}` : parts.join(", ");
}
