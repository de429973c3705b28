// Gathers what the page pane shows: one version of a page, or its changes since another.

import type { Spans } from "../../client/index.ts";
import { carryLine } from "./align.ts";
import { compare, type Revision } from "./changes.ts";
import type { Corpus } from "./corpus.ts";
import type { Meaning } from "./query.ts";
import { plainSheet, type Sheet, splitLines } from "./sheet.ts";

export type PageRequest = {
  path: string;
  /** A version, or "all" for the latest that has the page. */
  at: string;
  /** Absent for the plain page; else a version to compare with, or "" for the revision before. */
  from: string | undefined;
  /** Whether a diff shows its unchanged lines too. */
  whole: boolean;
  /** A line, from 1, that the reader was at in the version at `place`. */
  anchor?: { place: number; line: number };
};

export type PageView = {
  title: string;
  place: number;
  /** The stretches of versions in which the page is there and does not change, oldest first. */
  stretches: Spans;
  sheet: Sheet;
  /** More than the sheet has, if there are too many to mark. */
  matchCount: number;
  diff?: { from: number | undefined; added: number; removed: number };
  /** Where the anchor is now. */
  line?: number;
};

/** The most hits that one call to `locate` gives. */
const MOST_MATCHES = 1_000_000;

export async function viewPage(
  corpus: Corpus,
  meaning: Meaning,
  { path, at, from, whole, anchor }: PageRequest,
): Promise<PageView> {
  const stretches = (await corpus.index.revisions(path)).flat().sort((a, b) => a[0] - b[0]);
  const stretchAt = (place: number) => stretches.find(([a, b]) => a <= place && place <= b);
  const latest = corpus.placeOf(corpus.index.latest);
  const newest = stretchAt(latest) ? latest : (stretches.at(-1)?.[1] ?? latest);
  const place = at === "all" ? newest : corpus.placeOf(at);

  // Asking by a stretch's first version lets one remembered text serve all of it.
  const textAt = async (where: number): Promise<string> => {
    const stretch = stretchAt(where);
    return stretch ? corpus.text(path, corpus.nameOf(stretch[0])) : "";
  };
  const revisionAt = async (where: number): Promise<Revision & { total: number }> => {
    if (!stretchAt(where)) return { text: "", matches: [], total: 0 };
    const { ranges, total } = await corpus.matches(
      meaning,
      path,
      corpus.nameOf(where),
      MOST_MATCHES,
    );
    return { text: await textAt(where), matches: ranges, total };
  };

  const shown = await revisionAt(place);
  const line =
    anchor &&
    1 + carryLine(splitLines(await textAt(anchor.place)), splitLines(shown.text), anchor.line - 1);
  const [titled] = stretchAt(place) ?? stretchAt(newest) ?? [place];
  const common = { title: await corpus.title(path, corpus.nameOf(titled)), place, stretches, line };
  if (from === undefined) {
    return { ...common, sheet: plainSheet(shown.text, shown.matches), matchCount: shown.total };
  }
  const before = from ? corpus.placeOf(from) : stretches.findLast(([, last]) => last < place)?.[1];
  const { sheet, added, removed } = compare(await revisionAt(before ?? -1), shown, whole);
  const diff = { from: before, added, removed };
  return { ...common, sheet, matchCount: sheet.matches.starts.length, diff };
}
