// `npm run bench:scale`: builds very large and oddly shaped collections, one at a time in a scratch
// folder, and checks their answers in Chromium.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { BuildSummary } from "../www/builder/types.ts";
import { type Run, withRun } from "./bench.ts";
import { listFiles, withScratch } from "./cache.ts";
import { duration, median, size } from "./figures.ts";
import { type Cost, timeBox } from "./first-rows.ts";
import { chosen } from "./flags.ts";
import { LINK } from "./hosts/slow-link.ts";
import { measure } from "./programs.ts";
import { type Grade, progress, type Table } from "./report.ts";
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

const BUILDS: Table = {
  title: "Builds",
  method:
    "Generated text: words by Zipf's law, with 40 bytes overwritten in each revision, or for " +
    "`noise` random letters. Wall time and peak resident memory of `revfind build --out-dir`.",
};
const FIRSTS: Table = {
  title: "The first search",
  method:
    `From a pasted query to the box's first rows, with an empty cache and over ${LINK}. Medians of ` +
    `${FIRST_SEARCHES} queries of one to three words that stand together in the text.`,
};
const ANSWERS: Table = {
  title: "In Chromium",
  method:
    "Opened by its URL over loopback. Count, locate, history, search and text are compared with a " +
    "scan of the generated text.",
};

interface ScaleRun extends Run {
  scale: number;
  /** The build time of each case so far. */
  times: Map<string | undefined, number>;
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
    costs.push((await timeBox(run.hosts.chromium, out, { query, rows: 1 })).first);
  }
  const bytes = costs.map((cost) => cost.bytes);
  run.report.add(FIRSTS, {
    Case: name,
    Files: run.report.judge(TARGETS.scaleFiles, listFiles(out).length, name),
    "Lazy form": size(summary.lazyBytes),
    Time: duration(median(costs.map((cost) => cost.ms))),
    Bytes: size(median(bytes)),
    "Most bytes": run.report.judge(TARGETS.scaleSearch, Math.max(...bytes), name),
  });
}

async function runCase(run: ScaleRun, one: Case, scratch: string): Promise<void> {
  const { product, hosts, report, scale, times } = run;
  const { name, shape } = one;
  const [input, out] = [join(scratch, "input"), join(scratch, "out")];
  progress(`${name}: generating`);
  const { source, expectation, revisions } = generate(one, input);

  progress(`${name}: building`);
  const parts = scale < 1 ? ["--part-size", String(Math.round(PART_BYTES * scale))] : [];
  const args = ["build", ...source, ...parts, "--out-dir", out, "--json"];
  const { ms, peak, stdout } = measure([...product.command(one.builder), ...args]);
  const summary: BuildSummary = JSON.parse(stdout);
  rmSync(input, { recursive: true });
  const smaller = times.set(name, ms).get(one.tenTimes);
  const largest = Math.max(...listFiles(out).map(({ bytes }) => bytes));
  report.add(BUILDS, {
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
  const claims: Grade[] = [
    ["the number of versions", summary.versions === shape.versions],
    ["the number of pages", summary.pages === shape.pages],
    ["the number of revisions", summary.revisions === revisions],
  ];
  if (shape.noise) claims.push(["the warning of a poor fit", summary.poorFit]);
  if (one.splits) claims.push(["the split of one page into parts", summary.parts > 1]);
  report.grade(name, claims);

  if (summary.lazyFiles && !shape.noise) await searchLazily(run, one, out, summary);

  progress(`${name}: asking in Chromium`);
  const reply = await hosts.run("chromium", "ask", {
    file: join(out, "index.revfind"),
    ...expectation.questions(),
  });
  report.add(ANSWERS, {
    Case: name,
    Open: duration(reply.openMs),
    "Wasm memory": size(reply.info.memory),
    "Search, median": duration(median(reply.searchMs)),
    Slowest: duration(Math.max(...reply.searchMs)),
    "Right answers": report.grade(name, expectation.grade(reply)),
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

  await withRun("Scale", values.pkg, async (run) => {
    console.log(`Sizes are multiplied by ${scale}.\n`);
    const scaleRun: ScaleRun = { ...run, scale, times: new Map() };
    for (const one of cases(scale).filter(({ name }) => wanted.includes(name))) {
      // The builds take minutes, so one failure does not cost the other figures.
      await withScratch((scratch) => runCase(scaleRun, one, scratch)).catch((error) =>
        run.report.check(false, `${one.name}: ${error}`),
      );
    }
  });
}
