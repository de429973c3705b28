// Whether each keystroke showed the pages that a scan says it should.

import { remembered } from "../cache.ts";
import { PAGES } from "../probe/keystrokes.ts";
import { type Grade, quoted } from "../report.ts";
import type { Session } from "../workload/session.ts";
import { type Scope, within } from "./collection.ts";
import { scanner } from "./search.ts";

/**
 * Plain search must show ten pages that match, or all if there are fewer. Loose search finds those
 * and more, and may rank any first, so it must only show no fewer.
 */
export async function gradeShown(
  { corpus, collection, queries, stamp }: Session,
  scope: Scope,
  search: "plain" | "loose",
  answers: string[][],
): Promise<Grade[]> {
  const matching = await remembered(`${corpus.name}-typing`, [stamp, scope, queries], () => {
    const scan = scanner(within(collection, scope));
    return queries.map((query) => [...new Set(scan(query).map(({ path }) => path))]);
  });
  return queries.map((query, at) => {
    const paths = matching[at] ?? [];
    const shown = answers[at] ?? [];
    const distinct = new Set(shown).size;
    const due = Math.min(PAGES, paths.length);
    const isExact = shown.length === due && shown.every((path) => paths.includes(path));
    return [
      `${quoted(query)} in ${scope} shows ${shown.length} pages, where ${paths.length} match`,
      distinct >= due && (search === "loose" || isExact),
    ];
  });
}
