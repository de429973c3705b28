// What count, locate and history should give, by scanning one revision after another.

import type { Hit, Spans } from "../../www/client/index.ts";
import { places } from "./collection.ts";
import { starts } from "./scan.ts";

export class Tally {
  readonly pattern: string;
  count = 0;
  /** The first hits, up to the limit. */
  readonly hits: Hit[] = [];
  readonly history: number[];
  readonly paths = new Set<string>();
  readonly #limit: number;

  constructor(pattern: string, versions: number, limit: number) {
    this.pattern = pattern;
    this.history = Array(versions).fill(0);
    this.#limit = limit;
  }

  /** Revisions come by path, then oldest first. */
  add({ path, text, versions }: { path: string; text: string; versions: Spans }): void {
    const found = starts(text, this.pattern);
    if (found.length === 0) return;
    this.count += found.length;
    this.paths.add(path);
    for (const place of places(versions))
      this.history[place] = (this.history[place] ?? 0) + found.length;
    for (const start of found.slice(0, this.#limit - this.hits.length)) {
      this.hits.push({ path, versions, start, end: start + this.pattern.length });
    }
  }
}
