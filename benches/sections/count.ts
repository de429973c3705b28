// Count on a history's distinct contents as one raw text, beside the sparse engine and the peers.
// A pattern that spans lines can take the parse engine hundreds of times as long as the rest, so each
// is timed alone.

import { isDeepStrictEqual } from "node:util";
import type { Bench } from "../bench.ts";
import type { Corpus, History } from "../corpora.ts";
import { duration, median, medianOfEach, sum } from "../figures.ts";
import { queryPeer } from "../peers/run-length.ts";
import type { Row, Table } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { LENGTHS, PATTERNS, type PatternSet, samplePatterns } from "../workload/patterns.ts";

const PROCESSES = 5;

const COUNT: Table = {
  title: "Count, for one pattern",
  method:
    "The patterns of `locate`, each timed alone in Node, where the clock is fine enough. A pattern's " +
    `time is its median over the first pass of ${PROCESSES} fresh processes.`,
};

/** Each pattern's time with the default engine, and with the sparse one. They take turns. */
async function times({ product, hosts, report }: Bench, history: History, set: PatternSet) {
  async function pass(flags: string[]): Promise<number[]> {
    const file = await product.raw(history, flags);
    const task = { file, patterns: set.file, length: set.length, repeatMs: 0 };
    const { times, counts } = await hosts.run("node", "patterns", { ...task, operation: "count" });
    report.check(
      isDeepStrictEqual(counts, set.counts),
      `${history.name}, m = ${set.length}: counts`,
    );
    return times;
  }
  const ours = [];
  const sparse = [];
  for (let round = 0; round < PROCESSES; round++) {
    ours.push(await pass([]));
    sparse.push(await pass(["--engine", "sparse"]));
  }
  return { ours: medianOfEach(ours), sparse: medianOfEach(sparse) };
}

export async function count(bench: Bench, corpus: Corpus): Promise<void> {
  if (corpus.kind !== "history") return;
  const { peers, report } = bench;
  const all = { ours: [] as number[], sparse: [] as number[] };
  for (const length of LENGTHS) {
    const set = await samplePatterns(corpus, length);
    const { ours, sparse } = await times(bench, corpus, set);
    all.ours.push(...ours);
    all.sparse.push(...sparse);
    const row: Row = {
      History: corpus.name,
      m: length,
      Median: duration(median(ours)),
      "Sparse's": duration(median(sparse)),
      Slowest: duration(Math.max(...ours)),
      "Sparse's slowest": duration(Math.max(...sparse)),
      Mean: duration(sum(ours) / PATTERNS),
    };
    for (const peer of peers) {
      const { ms, occurrences } = await queryPeer(peer, corpus, "count", set);
      const where = `${corpus.name}, m = ${length}`;
      report.check(occurrences === sum(set.counts), `${where}: count by ${peer.name}`);
      row[`${peer.name}'s mean`] = duration(ms / PATTERNS);
    }
    report.add(COUNT, row);
  }
  report.add(COUNT, {
    History: corpus.name,
    m: "all",
    Median: duration(median(all.ours)),
    "Sparse's": duration(median(all.sparse)),
    "Median ÷": report.judge(TARGETS.count, median(all.ours) / median(all.sparse), corpus.name),
  });
}
