// Count and locate on each history's distinct contents as one raw text.

import { statSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Bench } from "../bench.ts";
import type { History } from "../corpora.ts";
import { duration, figure, geometricMean, median, multiple, sum } from "../figures.ts";
import type { Host } from "../hosts/index.ts";
import { archiveOf, scanTimes } from "../peers/archive.ts";
import { MOVE_R, queryPeer } from "../peers/run-length.ts";
import { type Point, plot } from "../plot.ts";
import type { Operation } from "../probe/patterns.ts";
import { progress, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { PATTERNS, type PatternSet, samplePatterns } from "../workload/patterns.ts";

const COUNT_PROCESSES = 3;
const REPEAT_MS = 200;
const SCANNED_PATTERNS = 25;
const MEDIAN_LENGTH = 16;

/** One index's time over one pattern file. */
interface Timing {
  name: string;
  /** Timings of one series differ only in d. */
  series: string;
  file: string;
  ms: number;
  /** revfind's only: the quickest pass, and the first pass's median pattern. */
  best?: number;
  median?: number;
  /** Set where the targets apply: in wasm, with default settings. */
  judged?: Host;
}

interface Variant {
  host: Host;
  compact: boolean;
  skip?: number;
}

/** Default settings in each host, and the other settings in the first. */
function variants({ options }: Bench, operation: Operation): Variant[] {
  const [host = "node"] = options.hosts;
  return [
    ...options.hosts.map((host) => ({ host, compact: false })),
    ...(options.compact ? [{ host, compact: true }] : []),
    ...(operation === "locate"
      ? options.skips.map((skip) => ({ host, compact: false, skip }))
      : []),
  ];
}

async function timeAll(bench: Bench, history: History, operation: Operation, set: PatternSet) {
  const { length, counts, sums } = set;
  const wrong = (name: string) => () => `${history.name}, m = ${length}: ${operation} by ${name}`;
  const timings: Timing[] = [];

  for (const { host, compact, skip } of variants(bench, operation)) {
    const file = await bench.product.raw(
      history,
      skip === undefined ? [] : ["--skip", String(skip)],
    );
    const task = { file, compact, operation, patterns: set.file, length, repeatMs: REPEAT_MS };
    const result = await bench.hosts.run(host, "patterns", task);
    const firsts = [result.ms];
    while (operation === "count" && firsts.length < COUNT_PROCESSES) {
      firsts.push((await bench.hosts.run(host, "patterns", task)).ms);
    }
    const series = `${skip === undefined ? "revfind" : "sparse"}, ${host}${compact ? ", compact" : ""}`;
    const name = skip === undefined ? series : `${series}, d = ${skip}`;
    const expected = [counts, operation === "locate" ? sums : []];
    bench.report.check(isDeepStrictEqual([result.counts, result.sums], expected), wrong(name));
    const timing: Timing = { name, series, file, ms: median(firsts), best: result.best };
    if (operation === "locate") timing.median = median(result.times);
    if (host !== "native" && !compact && skip === undefined) timing.judged = host;
    timings.push(timing);
  }

  for (const peer of bench.peers) {
    const { file, ms, occurrences } = await queryPeer(peer, history, operation, set);
    bench.report.check(occurrences === sum(counts), wrong(peer.name));
    timings.push({ name: peer.name, series: peer.name, file, ms });
  }
  return timings;
}

/** Times every index on every pattern file, and gives the table's rows with the timings. */
async function compare(bench: Bench, operation: Operation) {
  const results = [];
  for (const history of bench.histories) {
    for (const length of bench.options.lengths) {
      progress(`${operation}: ${history.name}, m = ${length}`);
      const set = await samplePatterns(history, length);
      const timings = await timeAll(bench, history, operation, set);
      const units = operation === "locate" ? sum(set.counts) : PATTERNS * length;
      const nanoseconds = (ms: number) => figure((ms * 1e6) / units);

      const row: Row = { History: history.name, m: length };
      if (operation === "locate") row.Occurrences = units;
      for (const { name, ms, best = ms } of timings) {
        row[name] = nanoseconds(ms) + (best < ms ? ` (${nanoseconds(best)})` : "");
      }
      results.push({ history, set, timings, row });
    }
  }
  return results;
}

const METHOD =
  `${figure(PATTERNS)} seeded patterns of m bytes from the text. revfind's figure is the first pass ` +
  "in a fresh process, after one warm-up query and one idle second, through the public API and " +
  `without a worker; in brackets, the quickest pass within ${REPEAT_MS} ms. The r-index reports ` +
  "whole milliseconds, so its short passes are repeated, which warms its caches. A pass of counts " +
  `lasts about as long as one pause of the scheduler, so it is the median of ${COUNT_PROCESSES} processes.`;

export async function count(bench: Bench): Promise<void> {
  const rows = (await compare(bench, "count")).map(({ row }) => row);
  bench.report.table("Count, ns per byte of pattern", METHOD, rows);
}

type Results = Awaited<ReturnType<typeof compare>>;

/** For each history, how many times as fast as Move-r each host locates. */
function overMoveR({ histories, options, report }: Bench, results: Results): Row[] {
  return histories.flatMap(({ name: history }) => {
    const own = results.filter((result) => result.history.name === history);
    const ms = (is: (timing: Timing) => boolean) =>
      own.flatMap(({ timings }) => timings.find(is)?.ms ?? []);
    const theirs = ms(({ name }) => name === MOVE_R.name);
    const row: Row = { History: history };
    for (const host of options.hosts) {
      const ours = ms(({ judged }) => judged === host);
      if (ours.length === 0 || theirs.length === 0) continue;
      row[host] = report.judge(
        TARGETS.locate,
        geometricMean(theirs) / geometricMean(ours),
        history,
        host,
      );
    }
    return theirs.length > 0 ? [row] : [];
  });
}

export async function locate(bench: Bench): Promise<void> {
  const { report, options } = bench;
  const results = await compare(bench, "locate");
  const points: Point[] = [];
  const medians: Row[] = [];

  for (const { history, set, timings } of results) {
    const scans = scanTimes(history, set.patterns.slice(0, SCANNED_PATTERNS));
    const archive = await archiveOf(history);
    const scanning = {
      series: "zstd and scan",
      file: archive,
      ms: (sum(scans) / scans.length) * PATTERNS,
    };
    for (const { series, file, ms } of [...timings, scanning]) {
      const place = { row: history.name, column: `m = ${set.length}` };
      points.push({ ...place, series, bytes: statSync(file).size, ms: ms / PATTERNS });
    }

    if (set.length !== MEDIAN_LENGTH) continue;
    for (const { name, median: ms, judged } of timings) {
      if (ms === undefined) continue;
      const ratio = median(scans) / ms;
      medians.push({
        History: history.name,
        Index: name,
        "Median locate": duration(ms),
        "Median scan": duration(median(scans)),
        "Speed ÷ scan": judged
          ? report.judge(TARGETS.locateOverScan, ratio, history.name, judged)
          : multiple(ratio),
      });
    }
  }

  const rows = results.map(({ row }) => row);
  report.table(
    "Locate, ns per occurrence",
    `${METHOD} The search for the pattern is included.`,
    rows,
  );
  report.table(
    "Locate, speed ÷ Move-r's",
    "The geometric mean over the lengths above.",
    overMoveR(bench, results),
  );
  report.table(
    `Locate against a scan, m = ${MEDIAN_LENGTH}`,
    `The scan is Node's \`Buffer.indexOf\` over the unpacked text, for ${SCANNED_PATTERNS} of the patterns.`,
    medians,
  );
  if (points.length === 0) return;
  writeFileSync(options.plot, plot(points));
  progress(`wrote ${options.plot}`);
}
