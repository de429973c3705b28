// Regular expressions, beside JavaScript's own scan and `git log -G`.

import type { Index } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import type { Corpus, History } from "../corpora.ts";
import { duration, median, multiple } from "../figures.ts";
import { sourceOf } from "../product.ts";
import { capture } from "../programs.ts";
import { quoted, type Row, type Table } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { fromIndex, joined } from "../truth/collection.ts";
import { countMatches } from "../truth/scan.ts";
import { asInRust, expressions } from "../workload/expressions.ts";

const ROUNDS = 3;

const REGEX: Table = {
  title: "Regular expressions",
  method:
    "`history` in Node for 24 expressions, each with and without `exact`, and each compiled anew. " +
    `An expression's time is its median over ${ROUNDS} rounds. The first call has no literal, and ` +
    "may load the matcher and list the lines. The scan counts the matches in the distinct text, " +
    "which it has as one string.",
};

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function rowOf({ report }: Bench, { name, folder }: History, index: Index): Promise<Row> {
  const text = joined(await fromIndex(index), "all");
  const lines = new Map<string, number>();
  for (const line of text.split("\n")) lines.set(line, (lines.get(line) ?? 0) + 1);
  const first = await timed(() => index.count("\\w{30}", { regex: true }));

  const cases = expressions(text).flatMap((pattern) =>
    [false, true].map((exact) => ({ pattern, exact, ours: [] as number[], scan: [] as number[] })),
  );
  for (let round = 0; round < ROUNDS; round++) {
    for (const { pattern, exact, ours, scan } of cases) {
      ours.push(await timed(() => index.history(pattern, { regex: true, exact })));
      scan.push(await timed(() => countMatches(text, new RegExp(pattern, exact ? "gm" : "gim"))));
    }
  }

  const git: number[] = [];
  for (const { pattern, exact } of cases) {
    const regex = asInRust(pattern, exact);
    const expected = [...lines].reduce((sum, [line, n]) => sum + n * countMatches(line, regex), 0);
    const count = await index.count(pattern, { regex: true, exact });
    report.check(count === expected, `${name}: ${quoted(pattern)} gave ${count}`);
    if (!exact) continue;
    const search = ["log", "--first-parent", "--format=%H", `-G${pattern}`];
    git.push(await timed(() => capture(["git", "-C", folder, ...search])));
  }

  const times = cases.map((own) => ({ ...own, ours: median(own.ours), scan: median(own.scan) }));
  const speed = ({ ours, scan }: (typeof times)[number]) => scan / ours;
  const worst = times.reduce((a, b) => (speed(b) < speed(a) ? b : a));
  return {
    Median: duration(median(times.map(({ ours }) => ours))),
    Slowest: duration(Math.max(...times.map(({ ours }) => ours))),
    First: duration(first),
    Scan: duration(median(times.map(({ scan }) => scan))),
    "`git log -G`": duration(median(git)),
    "Speed ÷ the scan's": report.judge(TARGETS.regex, median(times.map(speed)), name),
    "At worst": multiple(speed(worst)),
    "Worst expression": quoted(worst.pattern),
  };
}

export async function regex(bench: Bench, corpus: Corpus): Promise<void> {
  if (corpus.kind !== "history") return;
  const { product, report } = bench;
  const readings = { text: sourceOf(corpus), extension: ["--git", corpus.folder] };
  for (const [reading, source] of Object.entries(readings)) {
    const file = await product.index(corpus, source);
    const row = await product.withIndex(file, (index) => rowOf(bench, corpus, index));
    report.add(REGEX, { History: corpus.name, "Read as": reading, ...row });
  }
}
