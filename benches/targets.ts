// The figures that the default engine is held to, with default settings.

import { duration, figure, multiple, score, size } from "./figures.ts";

/** By the name of the corpus or case. One that has none gets the figure and no verdict. */
type Limits = Record<string, number>;

export interface Target {
  what: string;
  side: "at most" | "at least";
  limits: Limits;
  show: (value: number) => string;
}

/** Stands for every corpus that has no limit of its own. */
const ANY = "*";
const JEST = "docusaurus-site";
const SQLALCHEMY = "sqlalchemy-site";
const POSTGRES = "postgres-site";

export function limitFor({ limits }: Target, corpus: string): number | undefined {
  return limits[corpus] ?? limits[ANY];
}

function atMost(what: string, limits: Limits, show = multiple): Target {
  return { what, side: "at most", limits, show };
}

function atLeast(what: string, limits: Limits, show = multiple): Target {
  return { what, side: "at least", limits, show };
}

const largeSites = (limit: number): Limits => ({ [SQLALCHEMY]: limit, [POSTGRES]: limit });

export const TARGETS = {
  historySize: atMost("A history's index ÷ its archive", { book: 1, commonmark: 1, [ANY]: 1.05 }),
  siteSize: atMost(
    "A site's index, with all versions",
    { [JEST]: 95e3, [SQLALCHEMY]: 2.2e6 },
    size,
  ),

  locate: atLeast("Locate in wasm, speed ÷ native Move-r's, geometric mean over m", { [ANY]: 1 }),
  locateOverScan: atLeast("Median locate at m = 16, speed ÷ a scan's", { book: 100 }),
  count: atMost("Median count ÷ the sparse engine's", { [ANY]: 1 }),
  regex: atLeast("Median regular expression, speed ÷ a scan's", { book: 3 }),

  keystrokeMedian: atMost("Keystroke, median ÷ one scan", { book: 0.1 }),
  keystrokeTail: atMost("Keystroke, p99 ÷ one scan", { book: 1 }),
  keystrokeCold: atMost("Slowest keystroke with no warm-up ÷ one scan", { book: 3 }),
  pagefindMedian: atLeast("Keystroke, median speed ÷ Pagefind's", { [JEST]: 5 }),
  pagefindTail: atLeast("Keystroke, p99 speed ÷ Pagefind's", { [JEST]: 5 }),
  mainThread: atMost("Longest main-thread task", { [ANY]: 50 }, duration),

  firstTime: atMost("First search, time ÷ Pagefind's", largeSites(0.8)),
  firstBytes: atMost("First search, bytes ÷ Pagefind's", largeSites(1.2)),
  nextTime: atMost("The same search on the next page", largeSites(150), duration),
  nextMemory: atMost("Wasm memory for that search", largeSites(10e6), size),
  lazyDisk: atMost("Lazy form on disk ÷ Pagefind's index of one version", largeSites(1)),

  open: atMost("Bytes to first answer ÷ unpacking and one scan", { book: 3 }),
  fast: atMost("Wasm memory, open and warm", { book: 18e6, commonmark: 12e6 }, size),
  compact: atMost('Wasm memory with `memory: "compact"`', { book: 6e6 }, size),

  buildOverRIndex: atMost("Native raw build ÷ the r-index's", { book: 1 }),
  wasmBuild: atMost("Wasm raw build ÷ native", { book: 2.5 }),
  gitBuildPeak: atMost("Native git build, peak memory", { book: 600e6 }, size),

  judged: atLeast(
    "Score on a set of judged queries",
    {
      [`${POSTGRES} terms`]: 0.86,
      [`${POSTGRES} topics`]: 0.72,
      [`${SQLALCHEMY} names`]: 0.96,
      "cranfield-site questions": 0.39,
    },
    score,
  ),
  lazyLoss: atMost("Judged score that lazy opening loses", { [ANY]: 0.02 }, score),

  scaleSearch: atMost("First search of 10,000 pages in 10 versions", { site: 400e3 }, size),
  scaleFiles: atMost("Files that their build writes", { site: 10_000 }, figure),
  scalePeak: atMost("Build's peak memory", { [ANY]: 2 ** 31 }, size),
  scaleTime: atMost("Build of ten times the text ÷ the smaller build", { [ANY]: 13 }),
  scaleFile: atMost("Largest file of a folder output", { [ANY]: 20 * 2 ** 20 }, size),
};
