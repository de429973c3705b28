// This package beside an earlier one, each with the index that it builds itself.

import { statSync } from "node:fs";
import { join } from "node:path";
import type { Bench } from "../bench.ts";
import { CACHE, withScratch } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import { duration, median, multiple, size } from "../figures.ts";
import { type Host, Hosts } from "../hosts/index.ts";
import type { Opening } from "../probe/open.ts";
import { Product } from "../product.ts";
import { measure } from "../programs.ts";
import { progress, type Row } from "../report.ts";
import { TARGETS, type Target } from "../targets.ts";
import { markupSession, type Session } from "../workload/session.ts";

const OPENINGS = 9;
const BUILDS = 3;
const TYPINGS = 3;

interface Side {
  product: Product;
  hosts: Hosts;
}

/** Measures the two sides in turn, so that a drift of the machine falls on both. */
async function alternate<T>(
  sides: [Side, Side],
  rounds: number,
  once: (side: Side) => T | Promise<T>,
): Promise<[T[], T[]]> {
  const results: [T[], T[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    results[0].push(await once(sides[0]));
    results[1].push(await once(sides[1]));
  }
  return results;
}

function indexOf({ histories }: Bench, { product }: Side, corpus: Corpus): Promise<string> {
  const history = histories.find(({ name }) => name === corpus.name);
  return history ? product.history(history) : product.site(corpus);
}

async function openRow(
  bench: Bench,
  sides: [Side, Side],
  corpus: Corpus,
  host: Host,
): Promise<Row> {
  const [ours, theirs] = await alternate(sides, OPENINGS, async (side) => {
    const file = await indexOf(bench, side, corpus);
    return (await side.hosts.run(host, "open", { file, word: "a" })).fresh;
  });
  const ms = (runs: Opening[]) => median(runs.map((run) => run.ms - run.query));
  const bytes = (runs: Opening[]) => median(runs.map((run) => run.memory ?? Number.NaN));
  const { report } = bench;
  return {
    Corpus: corpus.name,
    Host: host,
    Opening: duration(ms(ours)),
    "Baseline's opening": duration(ms(theirs)),
    "Time ratio": report.judge(TARGETS.openOverBaseline, ms(ours) / ms(theirs), corpus.name, host),
    Memory: size(bytes(ours)),
    "Baseline's memory": size(bytes(theirs)),
    "Memory ratio": report.judge(
      TARGETS.memoryOverBaseline,
      bytes(ours) / bytes(theirs),
      corpus.name,
      host,
    ),
  };
}

/** This package searches loosely and the baseline plainly, each as its box does. */
async function typingRow(
  bench: Bench,
  sides: [Side, Side],
  { corpus, queries, warmUp }: Session,
  host: Host,
): Promise<Row> {
  /** For each side, the median time of each query over the rounds. */
  async function type(rounds: number, typed: { queries: string[]; warmUp?: string }) {
    const results = await alternate(sides, rounds, async (side) => {
      const task = { ...typed, file: await indexOf(bench, side, corpus), loose: side === sides[0] };
      return (await side.hosts.run(host, "keystrokes", { subject: "revfind", ...task })).times;
    });
    return results.map((runs) =>
      typed.queries.map((_, at) => median(runs.map((times) => times[at] ?? Number.NaN))),
    );
  }
  const [ours = [], theirs = []] = await type(TYPINGS, { queries, warmUp });
  const [ourFirst = [], theirFirst = []] = await type(OPENINGS, { queries: [warmUp] });
  const slowest = (times: number[]) => Math.max(...times);
  const ratio = (target: Target, of: (times: number[]) => number) =>
    bench.report.judge(target, of(ours) / of(theirs), corpus.name, host);
  return {
    Corpus: corpus.name,
    Host: host,
    Median: duration(median(ours)),
    "Baseline's median": duration(median(theirs)),
    "Median ratio": ratio(TARGETS.medianOverBaseline, median),
    Slowest: duration(slowest(ours)),
    "Baseline's slowest": duration(slowest(theirs)),
    "Slowest ratio": ratio(TARGETS.slowestOverBaseline, slowest),
    "First search": duration(median(ourFirst)),
    "Baseline's first": duration(median(theirFirst)),
  };
}

async function buildRow(bench: Bench, sides: [Side, Side], corpus: Corpus): Promise<Row> {
  const isHistory = bench.histories.some(({ name }) => name === corpus.name);
  const source = isHistory ? ["--git", corpus.folder, "--as", "text"] : [corpus.folder];
  const [ours, theirs] = await alternate(sides, BUILDS, ({ product }) =>
    withScratch((scratch) => {
      const file = join(scratch, "index");
      const { ms } = measure([...product.wasmCommand, "build", ...source, "-o", file]);
      return { ms, bytes: statSync(file).size };
    }),
  );
  const ms = (runs: { ms: number }[]) => median(runs.map((run) => run.ms));
  const bytes = (runs: { bytes: number }[]) => median(runs.map((run) => run.bytes));
  return {
    Corpus: corpus.name,
    Index: size(bytes(ours)),
    "Baseline's index": size(bytes(theirs)),
    "Size ratio": multiple(bytes(ours) / bytes(theirs)),
    Build: duration(ms(ours)),
    "Baseline's build": duration(ms(theirs)),
    "Time ratio": bench.report.judge(TARGETS.buildOverBaseline, ms(ours) / ms(theirs), corpus.name),
  };
}

export async function baseline(bench: Bench): Promise<void> {
  const { options, report } = bench;
  if (options.baseline === undefined) return;
  const product = new Product(options.baseline);
  const sides: [Side, Side] = [bench, { product, hosts: new Hosts(product, CACHE) }];
  const openings: Row[] = [];
  const typings: Row[] = [];
  const builds: Row[] = [];
  try {
    for (const corpus of [...bench.histories, ...bench.sites]) {
      progress(`baseline: ${corpus.name}`);
      const file = await indexOf(bench, bench, corpus);
      const session =
        bench.sites.includes(corpus) && (await markupSession(bench.product, corpus, file));
      for (const host of options.hosts) {
        openings.push(await openRow(bench, sides, corpus, host));
        if (session) typings.push(await typingRow(bench, sides, session, host));
      }
      builds.push(await buildRow(bench, sides, corpus));
    }
  } finally {
    await sides[1].hosts.close();
  }
  report.table(
    "Opening, beside the baseline",
    `From the bytes in hand, with compiling the wasm: the median of ${OPENINGS} fresh processes. ` +
      "Memory is the wasm's, after one search.",
    openings,
  );
  report.table(
    "Keystrokes, beside the baseline",
    "Loose search against the baseline's plain search, in the latest version. The keystrokes are " +
      `those of the section of that name, each taken as its median in ${TYPINGS} fresh processes. ` +
      `The first search is for one word, the moment that the index is open: the median of ${OPENINGS}.`,
    typings,
  );
  report.table(
    "Building, beside the baseline",
    `The npm command: the median of ${BUILDS} runs.`,
    builds,
  );
}
