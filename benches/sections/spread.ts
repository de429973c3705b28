// The median and the slowest count, beside the sparse engine. A pattern that spans lines can take
// the parse engine hundreds of times as long as the rest, which a mean would hide.

import type { Bench } from "../bench.ts";
import type { History } from "../corpora.ts";
import { duration, median, multiple } from "../figures.ts";
import { progress, quoted, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { type PatternSet, samplePatterns } from "../workload/patterns.ts";

const PROCESSES = 5;
const SHOWN_BYTES = 24;

/** Each pattern's time with the default engine, and with the sparse one. */
async function times({ product, hosts, report }: Bench, history: History, set: PatternSet) {
  const files = [await product.raw(history), await product.raw(history, ["--engine", "sparse"])];
  const passes: number[][][] = files.map(() => []);
  for (let round = 0; round < PROCESSES; round++) {
    for (const [side, file] of files.entries()) {
      const task = { file, compact: false, patterns: set.file, length: set.length, repeatMs: 0 };
      const { times, counts } = await hosts.run("node", "patterns", {
        ...task,
        operation: "count each",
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

export async function spread(bench: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const history of bench.options.hosts.includes("node") ? bench.histories : []) {
    const all = { ours: [] as number[], sparse: [] as number[] };
    for (const length of bench.options.lengths) {
      progress(`spread: ${history.name}, m = ${length}`);
      const set = await samplePatterns(history, length);
      const { ours, sparse } = await times(bench, history, set);
      const slowest = set.patterns[ours.indexOf(Math.max(...ours))];
      all.ours.push(...ours);
      all.sparse.push(...sparse);
      rows.push({
        History: history.name,
        m: length,
        Median: duration(median(ours)),
        "Sparse's": duration(median(sparse)),
        Ratio: multiple(median(ours) / median(sparse)),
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
    "Count: the median and the slowest pattern",
    "The patterns of `count`, each timed alone in Node, where the clock is fine enough. A pattern's " +
      `time is its median over the first pass of ${PROCESSES} fresh processes.`,
    rows,
  );
}
