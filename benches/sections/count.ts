// Count on each history's distinct contents as one raw text, beside the sparse engine and the peers.
// A pattern that spans lines can take the parse engine hundreds of times as long as the rest, so each
// is timed alone.

import type { Bench } from "../bench.ts";
import type { History } from "../corpora.ts";
import { duration, median, multiple, sum } from "../figures.ts";
import { queryPeer } from "../peers/run-length.ts";
import { progress, quoted, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { PATTERNS, type PatternSet, samplePatterns } from "../workload/patterns.ts";

const PROCESSES = 5;
const SHOWN_BYTES = 24;

/** Each pattern's time with the default engine, and with the sparse one. */
async function times({ product, hosts, report }: Bench, history: History, set: PatternSet) {
  const files = [await product.raw(history), await product.raw(history, ["--engine", "sparse"])];
  const passes: number[][][] = files.map(() => []);
  for (let round = 0; round < PROCESSES; round++) {
    for (const [side, file] of files.entries()) {
      const task = { file, patterns: set.file, length: set.length, repeatMs: 0 };
      const { times, counts } = await hosts.run("node", "patterns", {
        ...task,
        operation: "count",
      });
      report.check(
        `${counts}` === `${set.counts}`,
        () => `${history.name}, m = ${set.length}: counts`,
      );
      passes[side]?.push(times);
    }
  }
  const [ours = [], sparse = []] = passes.map((own) =>
    set.patterns.map((_, at) => median(own.map((pass) => pass[at] ?? Number.NaN))),
  );
  return { ours, sparse };
}

export async function count(bench: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const history of bench.histories) {
    const all = { ours: [] as number[], sparse: [] as number[] };
    for (const length of bench.options.lengths) {
      progress(`count: ${history.name}, m = ${length}`);
      const set = await samplePatterns(history, length);
      const { ours, sparse } = await times(bench, history, set);
      const slowest = set.patterns[ours.indexOf(Math.max(...ours))];
      all.ours.push(...ours);
      all.sparse.push(...sparse);
      const means: Row = { Mean: duration(sum(ours) / PATTERNS) };
      for (const peer of bench.peers) {
        const { ms, occurrences } = await queryPeer(peer, history, "count", set);
        const wrong = () => `${history.name}, m = ${length}: count by ${peer.name}`;
        bench.report.check(occurrences === sum(set.counts), wrong);
        means[`${peer.name}'s mean`] = duration(ms / PATTERNS);
      }
      rows.push({
        History: history.name,
        m: length,
        Median: duration(median(ours)),
        "Sparse's": duration(median(sparse)),
        Ratio: multiple(median(ours) / median(sparse)),
        ...means,
        Slowest: duration(Math.max(...ours)),
        "Sparse's slowest": duration(Math.max(...sparse)),
        "Slowest pattern": quoted(String(slowest).slice(0, SHOWN_BYTES)),
      });
    }
    rows.push({
      History: history.name,
      m: "all",
      Median: duration(median(all.ours)),
      "Sparse's": duration(median(all.sparse)),
      Ratio: bench.report.judge(TARGETS.count, median(all.ours) / median(all.sparse), history.name),
    });
  }
  bench.report.table(
    "Count, for one pattern",
    "The patterns of `locate`, each timed alone in Node, where the clock is fine enough. A pattern's " +
      `time is its median over the first pass of ${PROCESSES} fresh processes.`,
    rows,
  );
}
