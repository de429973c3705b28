// Locate on a history's distinct contents as one raw text, beside the peers and a scan.

import { readFileSync, statSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Bench } from "../bench.ts";
import type { Corpus, History } from "../corpora.ts";
import { duration, figure, geometricMean, median, sum } from "../figures.ts";
import { HOSTS } from "../hosts/index.ts";
import { archiveOf } from "../peers/archive.ts";
import { MOVE_R, queryPeer } from "../peers/run-length.ts";
import type { Row, Table } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { starts } from "../truth/scan.ts";
import { LENGTHS, PATTERNS, type PatternSet, samplePatterns } from "../workload/patterns.ts";

const REPEAT_MS = 200;
const SCANNED_PATTERNS = 25;
const MEDIAN_LENGTH = 16;

const MEANS: Table = {
  title: "Locate, ns per occurrence",
  method:
    `${figure(PATTERNS)} seeded patterns of m bytes from the text. revfind's figure is the first pass ` +
    "in a fresh process, after one warm-up query and one idle second, through the public API and " +
    `without a worker; in brackets, the quickest pass within ${REPEAT_MS} ms. The r-index reports ` +
    "whole milliseconds, so its short passes are repeated, which warms its caches. The search for " +
    "the pattern is included.",
};
const OVER_SCAN: Table = {
  title: `Locate against a scan, m = ${MEDIAN_LENGTH}`,
  method: `The scan is Node's \`Buffer.indexOf\` over the unpacked text, for ${SCANNED_PATTERNS} of the patterns.`,
};
const OVER_MOVE_R: Table = {
  title: "Locate, speed ÷ Move-r's",
  method: "The geometric mean over the lengths above.",
};

function scanTimes(history: History, { patterns }: PatternSet): number[] {
  const text = readFileSync(history.text);
  return patterns.slice(0, SCANNED_PATTERNS).map((pattern) => {
    const start = performance.now();
    starts(text, pattern);
    return performance.now() - start;
  });
}

/** Adds the rows and points of one length. Gives each index's time for all the patterns. */
async function timeAll(bench: Bench, history: History, set: PatternSet) {
  const { hosts, peers, points, product, report } = bench;
  const { length, counts, sums } = set;
  const where = `${history.name}, m = ${length}`;
  const row: Row = { History: history.name, m: length, Occurrences: sum(counts) };
  const nanoseconds = (ms: number) => figure((ms * 1e6) / sum(counts));
  const totals = new Map<string, number>();
  function record(series: string, file: string, ms: number): void {
    const panel = { row: history.name, column: `m = ${length}` };
    points.push({ ...panel, series, x: statSync(file).size, ms: ms / PATTERNS });
    totals.set(series, ms);
  }

  const scans = scanTimes(history, set);
  const file = await product.raw(history);
  for (const host of HOSTS) {
    const name = `revfind, ${host}`;
    const task = { file, patterns: set.file, length, repeatMs: REPEAT_MS };
    const pass = await hosts.run(host, "patterns", { ...task, operation: "locate" });
    const isRight = isDeepStrictEqual([pass.counts, pass.sums], [counts, sums]);
    report.check(isRight, `${where}: locate by ${name}`);
    record(name, file, sum(pass.times));
    row[name] = `${nanoseconds(sum(pass.times))} (${nanoseconds(pass.best)})`;
    if (length !== MEDIAN_LENGTH) continue;
    const speed = median(scans) / median(pass.times);
    report.add(OVER_SCAN, {
      History: history.name,
      Host: host,
      "Median locate": duration(median(pass.times)),
      "Median scan": duration(median(scans)),
      "Speed ÷ scan": report.judge(TARGETS.locateOverScan, speed, history.name, host),
    });
  }
  for (const peer of peers) {
    const { file, ms, occurrences } = await queryPeer(peer, history, "locate", set);
    report.check(occurrences === sum(counts), `${where}: locate by ${peer.name}`);
    record(peer.name, file, ms);
    row[peer.name] = nanoseconds(ms);
  }
  record(
    "zstd and scan",
    await archiveOf(product, history),
    (sum(scans) / scans.length) * PATTERNS,
  );
  report.add(MEANS, row);
  return totals;
}

export async function locate(bench: Bench, corpus: Corpus): Promise<void> {
  if (corpus.kind !== "history") return;
  const totals: Map<string, number>[] = [];
  for (const length of LENGTHS) {
    totals.push(await timeAll(bench, corpus, await samplePatterns(corpus, length)));
  }

  if (!bench.peers.includes(MOVE_R)) return;
  const mean = (name: string) => geometricMean(totals.map((own) => own.get(name) ?? Number.NaN));
  const row: Row = { History: corpus.name };
  for (const host of HOSTS) {
    const speed = mean(MOVE_R.name) / mean(`revfind, ${host}`);
    row[host] = bench.report.judge(TARGETS.locate, speed, corpus.name, host);
  }
  bench.report.add(OVER_MOVE_R, row);
}
