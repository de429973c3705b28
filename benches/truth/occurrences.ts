// What count, locate and history should give, by scanning one revision after another.

import { isDeepStrictEqual } from "node:util";
import type { Hit } from "../../www/client/index.ts";
import type { Occurrences } from "../probe/ask.ts";
import { type Grade, quoted } from "../report.ts";
import { holds, places, type Revision } from "./collection.ts";
import { starts } from "./scan.ts";

const SHOWN_LETTERS = 60;

export class Tally {
  readonly pattern: string;
  readonly paths = new Set<string>();
  #count = 0;
  readonly #hits: Hit[] = [];
  readonly #history: number[];
  readonly #limit: number;
  readonly #version: number | undefined;

  /** It keeps the first `limit` hits. With `version`, all but the history is of that one alone. */
  constructor(pattern: string, versions: number, limit: number, version?: number) {
    this.pattern = pattern;
    this.#history = Array(versions).fill(0);
    this.#limit = limit;
    this.#version = version;
  }

  /** Revisions come by path, then oldest first. */
  add({ path, text, versions }: Omit<Revision, "title">): void {
    const found = starts(text, this.pattern);
    if (found.length === 0) return;
    for (const place of places(versions))
      this.#history[place] = (this.#history[place] ?? 0) + found.length;
    if (this.#version !== undefined && !holds(versions, this.#version)) return;
    this.#count += found.length;
    this.paths.add(path);
    for (const start of found.slice(0, this.#limit - this.#hits.length)) {
      this.#hits.push({ path, versions, start, end: start + this.pattern.length });
    }
  }

  grade({ count, located, history }: Partial<Occurrences>): Grade[] {
    const of = `of ${quoted(this.pattern.slice(0, SHOWN_LETTERS))}`;
    return [
      [`count ${of}`, count === this.#count],
      [`locate ${of}`, isDeepStrictEqual(located, { total: this.#count, hits: this.#hits })],
      [`history ${of}`, isDeepStrictEqual(history, this.#history)],
    ];
  }
}
