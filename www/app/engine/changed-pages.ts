// The list of pages that differ between two versions.

import type { Change } from "../../client/index.ts";
import type { Corpus } from "./corpus.ts";

export type ChangedPage = Change & { title: string };

export type ChangedPages = {
  pages: ChangedPage[];
  /** Over the whole list. */
  counts: Record<Change["change"], number>;
  /** The offset of the next pages, if there are any. */
  next: number | undefined;
};

const PAGES = 60;
/** Most pages merely change, and would bury the rest. */
const ORDER = ["added", "removed", "moved", "changed"] as const;

/** An empty `since` stands for the version before `to`. Before the first there is nothing. */
export async function listChanges(
  corpus: Corpus,
  since: string,
  to: string,
  offset: number,
): Promise<ChangedPages> {
  const place = corpus.placeOf(to);
  const from = since ? corpus.placeOf(since) : place - 1;
  const all: Change[] =
    from < 0
      ? (await corpus.pages(to)).map(({ path }) => ({ path, change: "added" }))
      : await corpus.changes(from, place);
  const counts = { added: 0, removed: 0, moved: 0, changed: 0 };
  for (const { change } of all) counts[change]++;
  const ordered = ORDER.flatMap((kind) => all.filter(({ change }) => change === kind));
  const end = offset + PAGES;
  const pages: ChangedPage[] = [];
  for (const page of ordered.slice(offset, end)) {
    const version = corpus.nameOf(page.change === "removed" ? from : place);
    pages.push({ ...page, title: (await corpus.outline(page.path, version)).title });
  }
  return { pages, counts, next: end < all.length ? end : undefined };
}
