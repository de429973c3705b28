// The figures that the default engine is held to, with default settings.

import { duration, figure, multiple, score, size } from "./figures.ts";

export interface Target {
  what: string;
  side: "at most" | "at least";
  limit: number;
  show: (value: number) => string;
  /** The corpus that it was set for. Others get the figure and no verdict. */
  only?: string | undefined;
}

const bound =
  (side: Target["side"]) =>
  (what: string, limit: number, show = multiple, only?: string): Target => ({
    what,
    side,
    limit,
    show,
    only,
  });
const atMost = bound("at most");
const atLeast = bound("at least");

export const MAIN_HISTORY = "book";
export const MAIN_SITE = "docusaurus-site";
const LARGE_SITE = "sqlalchemy-site";

const ARCHIVE_RATIOS = new Map([
  ["book", 1],
  ["commonmark", 1],
]);

export const archiveRatio = (corpus: string): Target =>
  atMost(`Index of ${corpus} ÷ its zstd archive`, ARCHIVE_RATIOS.get(corpus) ?? 1.05);

const SITE_BYTES = new Map([
  [MAIN_SITE, 95e3],
  [LARGE_SITE, 2.2e6],
]);
const HISTORY_MEMORY = new Map([
  ["book", 18e6],
  ["commonmark", 12e6],
]);

/** A size that is set for some corpora by name. */
const sizeOf = (what: string, limits: Map<string, number>) => (corpus: string) =>
  atMost(`${what} of ${corpus}`, limits.get(corpus) ?? 0, size, limits.has(corpus) ? corpus : "");

export const siteBytes = sizeOf("Index, with all versions,", SITE_BYTES);
export const warmMemory = sizeOf("Wasm memory, open and warm,", HISTORY_MEMORY);

const JUDGED_SCORES = new Map([
  ["postgres-site terms", 0.86],
  ["postgres-site topics", 0.72],
  [`${LARGE_SITE} names`, 0.96],
  ["cranfield-site questions", 0.39],
]);

/** For a whole set of judged queries, if it has one. */
export function judgedScore(corpus: string, set: string): Target | undefined {
  const limit = JUDGED_SCORES.get(`${corpus} ${set}`);
  return limit === undefined
    ? undefined
    : atLeast(`Score on the ${set} of ${corpus}`, limit, score);
}

/** The targets of a first search from the lazy form, which are set for the two large sites. */
export function firstSearch(corpus: string) {
  const only = [LARGE_SITE, "postgres-site"].includes(corpus) ? corpus : "";
  return {
    ms: atMost("First search, time ÷ Pagefind's", 0.8, multiple, only),
    bytes: atMost("First search, bytes ÷ Pagefind's", 1.2, multiple, only),
    next: atMost("The same search on the next page", 150, duration, only),
    memory: atMost("Wasm memory for that search", 10e6, size, only),
    disk: atMost("Lazy form on disk ÷ Pagefind's index of one version", 1, multiple, only),
  };
}

const points = (share: number) => `${figure(share * 100)} points`;

export const TARGETS = {
  locate: atLeast("Locate in wasm, speed ÷ native Move-r's, geometric mean over m", 1),
  count: atMost("Median count ÷ the sparse engine's", 1),
  locateOverScan: atLeast("Median locate at m = 16, speed ÷ a scan's", 100, multiple, MAIN_HISTORY),
  regex: atLeast("Median regular expression, speed ÷ a scan's", 3, multiple, MAIN_HISTORY),

  keystrokeMedian: atMost("Keystroke, median ÷ one scan", 0.1, multiple, MAIN_HISTORY),
  keystrokeTail: atMost("Keystroke, p99 ÷ one scan", 1, multiple, MAIN_HISTORY),
  keystrokeCold: atMost("Slowest keystroke with no warm-up ÷ one scan", 3, multiple, MAIN_HISTORY),
  pagefindMedian: atLeast("Keystroke, median speed ÷ Pagefind's", 5, multiple, MAIN_SITE),
  pagefindTail: atLeast("Keystroke, p99 speed ÷ Pagefind's", 5, multiple, MAIN_SITE),
  medianOverBaseline: atMost(
    "Loose keystroke ÷ the baseline's plain one, median",
    0.5,
    multiple,
    LARGE_SITE,
  ),
  slowestOverBaseline: atMost(
    "Loose keystroke ÷ the baseline's plain one, slowest",
    0.5,
    multiple,
    LARGE_SITE,
  ),
  mainThread: atMost("Longest main-thread task", 50, duration),

  open: atMost("Bytes to first answer ÷ unpacking and one scan", 3, multiple, MAIN_HISTORY),
  openOverBaseline: atMost("Opening ÷ the baseline's", 0.7, multiple, LARGE_SITE),
  memoryOverBaseline: atMost("Wasm memory ÷ the baseline's", 1, multiple, LARGE_SITE),
  buildOverBaseline: atMost("Build ÷ the baseline's", 1),
  compact: atMost('Wasm memory with `memory: "compact"`', 6e6, size, MAIN_HISTORY),

  buildOverRIndex: atMost("Native raw build ÷ the r-index's", 1, multiple, MAIN_HISTORY),
  wasmBuild: atMost("Wasm raw build ÷ native", 2.5, multiple, MAIN_HISTORY),
  gitBuild: atMost(
    "Native git build ÷ (suffix sorting + git's reading)",
    3,
    multiple,
    MAIN_HISTORY,
  ),
  gitBuildPeak: atMost("Native git build, peak memory", 600e6, size, MAIN_HISTORY),

  headings: atLeast("Own heading comes first, lead over Pagefind", 0, points),

  lazyLoss: atMost("Judged score that lazy opening loses", 0.02, score),

  scaleSearch: atMost("First search of 10,000 pages in 10 versions", 400e3, size, "site"),
  scaleFiles: atMost("Files that their build writes", 10_000, figure, "site"),
  scalePeak: atMost("Build's peak memory", 2 ** 31, size),
  scaleTime: atMost("Build of ten times the text ÷ the smaller build", 13),
  scaleFile: atMost("Largest file of a folder output", 20 * 2 ** 20, size),
} satisfies Record<string, Target>;
