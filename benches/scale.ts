// `npm run bench:scale`: builds very large and oddly shaped collections, one at a time in a scratch
// folder, and checks their answers in Chromium.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root } from "../scripts/tools/shell.js";
import type { BuildSummary } from "../www/builder/types.ts";
import { CACHE, listFiles, withScratch } from "./cache.ts";
import { duration, median, size } from "./figures.ts";
import { type Cost, timeBox } from "./first-rows.ts";
import { Hosts } from "./hosts/index.ts";
import { LINK } from "./hosts/slow-link.ts";
import { describeMachine } from "./machine.ts";
import { chosen, given } from "./options.ts";
import { Product } from "./product.ts";
import { measure } from "./programs.ts";
import { progress, Report, type Row } from "./report.ts";
import { type Case, cases } from "./scale/cases.ts";
import { Expectation } from "./scale/expect.ts";
import { queriesOf, revisionsOf } from "./scale/generate.ts";
import { folderStore, gitStore } from "./scale/store.ts";
import { TARGETS } from "./targets.ts";

/** The builder's default, which a smaller run scales too, so that it still splits. */
const PART_BYTES = 96 * 2 ** 20;
const LEAST_SCALE = 0.01;
const FIRST_SEARCHES = 6;
const NAMES = cases(1).map(({ name }) => name);

const USAGE = `usage: npm run bench:scale -- [OPTIONS]

At full size it needs 7 GB of disk under target/bench.
  --cases LIST   ${NAMES.join(", ")} [default: all]
  --scale F      multiplies each size, and below 1 that of a part too [default: 1]
  --pkg DIR      the package to measure [default: pkg]`;

interface Run {
  product: Product;
  hosts: Hosts;
  report: Report;
  scale: number;
  /** The build time of each case so far. */
  times: Map<string | undefined, number>;
  builds: Row[];
  answers: Row[];
  firsts: Row[];
}

function generate({ shape, git }: Case, folder: string) {
  const store = (git ? gitStore : folderStore)(folder, shape.versions);
  const expectation = new Expectation(shape);
  let revisions = 0;
  for (let page = 0; page < shape.pages; page++) {
    for (const revision of revisionsOf(shape, page)) {
      store.add(revision);
      expectation.add(revision);
      revisions++;
    }
  }
  return { source: store.finish(), expectation, revisions };
}

async function searchLazily(run: Run, { name, shape }: Case, out: string, summary: BuildSummary) {
  progress(`${name}: searching lazily`);
  const costs: Cost[] = [];
  for (const query of queriesOf(shape, FIRST_SEARCHES)) {
    costs.push((await timeBox(await run.hosts.chromium(), out, { query, rows: 1 })).first);
  }
  const bytes = costs.map((cost) => cost.bytes);
  run.firsts.push({
    Case: name,
    Files: run.report.judge(TARGETS.scaleFiles, listFiles(out).length, name),
    "Lazy form": size(summary.lazyBytes),
    Time: duration(median(costs.map((cost) => cost.ms))),
    Bytes: size(median(bytes)),
    "Most bytes": run.report.judge(TARGETS.scaleSearch, Math.max(...bytes), name),
  });
}

async function runCase(run: Run, one: Case, scratch: string): Promise<void> {
  const { product, hosts, report, scale, times } = run;
  const { name, shape } = one;
  const [input, out] = [join(scratch, "input"), join(scratch, "out")];
  const command = one.builder === "native" ? [product.programs.revfind] : product.wasmCommand;
  progress(`${name}: generating`);
  const { source, expectation, revisions } = generate(one, input);

  progress(`${name}: building`);
  const parts = scale < 1 ? ["--part-size", String(Math.round(PART_BYTES * scale))] : [];
  const { ms, peak, stdout } = measure([
    ...command,
    "build",
    ...source,
    ...parts,
    "--out-dir",
    out,
    "--json",
  ]);
  const summary: BuildSummary = JSON.parse(stdout);
  rmSync(input, { recursive: true });
  const smaller = times.set(name, ms).get(one.tenTimes);
  const largest = Math.max(...listFiles(out).map(({ bytes }) => bytes));
  run.builds.push({
    Case: name,
    Builder: one.builder,
    Versions: summary.versions,
    Pages: summary.pages,
    "Distinct text": size(summary.textBytes),
    Time: duration(ms),
    "÷ a tenth's": smaller && report.judge(TARGETS.scaleTime, ms / smaller, name),
    "Peak memory": peak && report.judge(TARGETS.scalePeak, peak, name),
    Index: size(summary.indexBytes),
    Parts: summary.parts,
    "Largest file": report.judge(TARGETS.scaleFile, largest, name),
    "Poor fit": summary.poorFit ? "yes" : "no",
  });
  const claims: [string, boolean][] = [
    ["the number of versions", summary.versions === shape.versions],
    ["the number of pages", summary.pages === shape.pages],
    ["the number of revisions", summary.revisions === revisions],
  ];
  if (shape.noise) claims.push(["the warning of a poor fit", summary.poorFit]);
  if (one.splits) claims.push(["the split of one page into parts", summary.parts > 1]);
  for (const [what, isRight] of claims) report.check(isRight, () => `${name}: ${what}`);

  if (summary.lazyFiles && !shape.noise) await searchLazily(run, one, out, summary);

  progress(`${name}: asking in Chromium`);
  const reply = await hosts.run("chromium", "ask", {
    file: join(out, "index.revfind"),
    ...expectation.questions(),
  });
  const grades = expectation.grade(reply);
  const right = grades.filter(([what, isRight]) => report.check(isRight, () => `${name}: ${what}`));
  run.answers.push({
    Case: name,
    Open: duration(reply.openMs),
    "Wasm memory": size(reply.info.memory),
    "Search, median": duration(median(reply.searchMs)),
    Slowest: duration(Math.max(...reply.searchMs)),
    "Right answers": `${right.length} of ${grades.length}`,
  });
}

export async function main(args: string[]): Promise<void> {
  const text = { type: "string" } as const;
  const { values } = parseArgs({
    args,
    options: { cases: text, scale: text, pkg: text, help: { type: "boolean" } },
  });
  if (values.help) throw new Error(USAGE);
  const scale = Number(values.scale ?? 1);
  if (!(scale >= LEAST_SCALE)) throw new Error(`--scale takes a number from ${LEAST_SCALE} up`);
  const wanted = chosen("cases", values.cases, NAMES);

  const product = new Product(values.pkg ? given(values.pkg) : join(root, "pkg"));
  const hosts = new Hosts(product, CACHE);
  const run: Run = {
    product,
    hosts,
    report: new Report(),
    scale,
    times: new Map(),
    builds: [],
    answers: [],
    firsts: [],
  };
  try {
    const machine = describeMachine((await hosts.chromium()).version);
    console.log(`# Scale\n\n${machine} Sizes are multiplied by ${scale}.\n`);
    for (const one of cases(scale).filter(({ name }) => wanted.includes(name))) {
      // The builds take minutes, so one failure does not cost the other figures.
      await withScratch((scratch) => runCase(run, one, scratch)).catch((error) =>
        run.report.check(false, () => `${one.name}: ${error}`),
      );
    }
  } finally {
    await hosts.close();
  }
  run.report.table(
    "Builds",
    "Generated text: words by Zipf's law, with 40 bytes overwritten in each revision, or for " +
      "`noise` random letters. Wall time and peak resident memory of `revfind build --out-dir`.",
    run.builds,
  );
  run.report.table(
    "In Chromium",
    "Opened by its URL over loopback. Count, locate, history, search and text are compared with a " +
      "scan of the generated text.",
    run.answers,
  );
  run.report.table(
    "The first search",
    `From a pasted query to the box's first rows, with an empty cache and over ${LINK}. Medians of ` +
      `${FIRST_SEARCHES} queries of one to three words that stand together in the text.`,
    run.firsts,
  );
  run.report.finish();
}
