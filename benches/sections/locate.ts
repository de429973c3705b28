// Locate on each history's distinct contents as one raw text, beside the peers and a scan.

import { statSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Bench } from "../bench.ts";
import type { History } from "../corpora.ts";
import { duration, figure, geometricMean, median, sum } from "../figures.ts";
import type { Host } from "../hosts/index.ts";
import { archiveOf, scanTimes } from "../peers/archive.ts";
import { MOVE_R, queryPeer } from "../peers/run-length.ts";
import { type Point, plot } from "../plot.ts";
import { progress, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { PATTERNS, type PatternSet, samplePatterns } from "../workload/patterns.ts";

const REPEAT_MS = 200;
const SCANNED_PATTERNS = 25;
const MEDIAN_LENGTH = 16;

/** One index's time over one pattern file. */
interface Timing {
  name: string;
  file: string;
  ms: number;
  /** revfind's only: the quickest pass, and the first pass's median pattern. */
  ours?: { host: Host; best: number; median: number };
}

async function timeAll(bench: Bench, history: History, set: PatternSet): Promise<Timing[]> {
  const { length, counts, sums } = set;
  const wrong = (name: string) => () => `${history.name}, m = ${length}: locate by ${name}`;
  const timings: Timing[] = [];
  for (const host of bench.options.hosts) {
    const file = await bench.product.raw(history);
    const task = { file, patterns: set.file, length, repeatMs: REPEAT_MS };
    const result = await bench.hosts.run(host, "patterns", { ...task, operation: "locate" });
    const name = `revfind, ${host}`;
    bench.report.check(
      isDeepStrictEqual([result.counts, result.sums], [counts, sums]),
      wrong(name),
    );
    const ours = { host, best: result.best, median: median(result.times) };
    timings.push({ name, file, ms: sum(result.times), ours });
  }
  for (const peer of bench.peers) {
    const { file, ms, occurrences } = await queryPeer(peer, history, "locate", set);
    bench.report.check(occurrences === sum(counts), wrong(peer.name));
    timings.push({ name: peer.name, file, ms });
  }
  return timings;
}

function meanRow(history: History, set: PatternSet, timings: Timing[]): Row {
  const occurrences = sum(set.counts);
  const nanoseconds = (ms: number) => figure((ms * 1e6) / occurrences);
  const row: Row = { History: history.name, m: set.length, Occurrences: occurrences };
  for (const { name, ms, ours } of timings) {
    row[name] = nanoseconds(ms) + (ours && ours.best < ms ? ` (${nanoseconds(ours.best)})` : "");
  }
  return row;
}

function medianRows({ report }: Bench, { name }: History, timings: Timing[], scan: number): Row[] {
  return timings
    .flatMap(({ ours }) => ours ?? [])
    .map(({ host, median }) => ({
      History: name,
      Host: host,
      "Median locate": duration(median),
      "Median scan": duration(scan),
      "Speed ÷ scan": report.judge(TARGETS.locateOverScan, scan / median, name, host),
    }));
}

/** How many times as fast as Move-r each host locates, given the timings at every length. */
function overMoveR({ options, report }: Bench, { name }: History, timings: Timing[]): Row[] {
  const mean = (own: Timing[]) => geometricMean(own.map(({ ms }) => ms));
  const theirs = timings.filter((timing) => timing.name === MOVE_R.name);
  if (theirs.length === 0) return [];
  const row: Row = { History: name };
  for (const host of options.hosts) {
    const ours = timings.filter((timing) => timing.ours?.host === host);
    row[host] = report.judge(TARGETS.locate, mean(theirs) / mean(ours), name, host);
  }
  return [row];
}

export async function locate(bench: Bench): Promise<void> {
  const { report, options } = bench;
  const points: Point[] = [];
  const means: Row[] = [];
  const ratios: Row[] = [];
  const medians: Row[] = [];
  for (const history of bench.histories) {
    const all: Timing[] = [];
    for (const length of options.lengths) {
      progress(`locate: ${history.name}, m = ${length}`);
      const set = await samplePatterns(history, length);
      const timings = await timeAll(bench, history, set);
      const scans = scanTimes(history, set.patterns.slice(0, SCANNED_PATTERNS));
      all.push(...timings);
      means.push(meanRow(history, set, timings));
      if (length === MEDIAN_LENGTH)
        medians.push(...medianRows(bench, history, timings, median(scans)));

      const scanning = {
        name: "zstd and scan",
        file: await archiveOf(history),
        ms: (sum(scans) / scans.length) * PATTERNS,
      };
      for (const { name, file, ms } of [...timings, scanning]) {
        const panel = { row: history.name, column: `m = ${length}` };
        points.push({ ...panel, series: name, x: statSync(file).size, ms: ms / PATTERNS });
      }
    }
    ratios.push(...overMoveR(bench, history, all));
  }

  report.table(
    "Locate, ns per occurrence",
    `${figure(PATTERNS)} seeded patterns of m bytes from the text. revfind's figure is the first pass ` +
      "in a fresh process, after one warm-up query and one idle second, through the public API and " +
      `without a worker; in brackets, the quickest pass within ${REPEAT_MS} ms. The r-index reports ` +
      "whole milliseconds, so its short passes are repeated, which warms its caches. The search for " +
      "the pattern is included.",
    means,
  );
  report.table("Locate, speed ÷ Move-r's", "The geometric mean over the lengths above.", ratios);
  report.table(
    `Locate against a scan, m = ${MEDIAN_LENGTH}`,
    `The scan is Node's \`Buffer.indexOf\` over the unpacked text, for ${SCANNED_PATTERNS} of the patterns.`,
    medians,
  );
  if (points.length === 0) return;
  const up = "Mean time to locate a pattern";
  writeFileSync(options.plot, plot({ across: "Size of the file", unit: "bytes", up, points }));
  progress(`wrote ${options.plot}`);
}
