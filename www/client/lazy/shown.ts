// Keeps the pages that a lazy index has given in their places once the whole index takes over,
// which ranks a little differently.

import type { Operations } from "../engine.ts";
import type { Page, Results } from "../types.ts";

export type Search = Parameters<Operations["search"]>;

/** A reader scrolls one list at a time, but the box also asks about other versions. */
const QUERIES_KEPT = 8;

const keyOf = ([query, scope, , , loose, filter]: Search) =>
  JSON.stringify([query, scope, loose, filter]);

export class Shown {
  /** For each of the last queries, its first pages. */
  readonly #pages = new Map<string, Page[]>();

  note(search: Search, { pages }: Results): void {
    const [key, offset] = [keyOf(search), search[2]];
    const known = this.#pages.get(key) ?? [];
    if (offset > known.length) return;
    this.#pages.delete(key);
    this.#pages.set(key, [...known, ...pages.slice(known.length - offset)]);
    for (const oldest of [...this.#pages.keys()].slice(0, -QUERIES_KEPT))
      this.#pages.delete(oldest);
  }

  /** Answers `search` through `ask`, with the pages that were given before coming first. */
  async answer(
    search: Search,
    ask: (search: Search) => Results | Promise<Results>,
  ): Promise<Results> {
    const known = this.#pages.get(keyOf(search));
    if (!known?.length) return ask(search);
    const [query, scope, offset, limit, loose, filter] = search;
    const end = Math.min(offset + limit, 2 ** 32 - 1);
    const results = await ask([query, scope, 0, end, loose, filter]);
    const byPath = new Map([...known, ...results.pages].map((page) => [page.path, page]));
    return { ...results, pages: [...byPath.values()].slice(offset, end) };
  }
}
