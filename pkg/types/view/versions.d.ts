import type { Spans, Version } from "../client/index.ts";
/** The place of the version with this name or alias, or -1. */
export declare function placeOf(versions: readonly Version[], called: string): number;
/** For example "1.0, 2.1 to 3.0". */
export declare function describeSpans(spans: Spans, name: (place: number) => string, range: (first: string, last: string) => string): string;
