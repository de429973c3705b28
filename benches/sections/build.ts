// Build time and peak memory.

import { join } from "node:path";
import type { Bench } from "../bench.ts";
import { hashFile, withScratch } from "../cache.ts";
import type { Corpus, History } from "../corpora.ts";
import { duration, median, multiple, size } from "../figures.ts";
import { distinctText, ZSTD } from "../peers/archive.ts";
import { buildCommand, R_INDEX } from "../peers/run-length.ts";
import { type Builder, sourceOf } from "../product.ts";
import { measure } from "../programs.ts";
import type { Row, Table } from "../report.ts";
import { TARGETS } from "../targets.ts";

const BUILD: Table = {
  title: "Build",
  method:
    "Wall time and peak resident memory of each command, free to use every core. Wasm is the npm " +
    "command under Node. It writes one file: of a site, of a git history with `--as text`, or with " +
    "`--raw` of its distinct text. zstd and the other peers are given the distinct text. The r-index " +
    "runs with `-divsufsort`, its quicker construction.",
};

/** A command's median time and peak memory over the rounds, and the cell that shows them. */
function time({ rounds }: Bench, command: string[], cwd: string) {
  const runs = Array.from({ length: rounds }, () => measure(command, { cwd }));
  const ms = median(runs.map((run) => run.ms));
  const peak = median(runs.map((run) => run.peak ?? 0));
  return { ms, peak, cell: duration(ms) + (peak ? `, ${size(peak)}` : "") };
}

/** Builds in Node and natively, which must give the same bytes. */
function timeOurs(bench: Bench, { name }: Corpus, source: string[], scratch: string) {
  const { product, report } = bench;
  const run = (builder: Builder) => {
    const file = join(scratch, builder);
    const command = [...product.command(builder), "build", ...source, "-o", file];
    return { ...time(bench, command, scratch), hash: hashFile(file) };
  };
  const wasm = run("node");
  const native = bench.native ? run("native") : undefined;
  if (native) {
    const wrong = `${name}: the native and wasm builds differ; is the package stale?`;
    report.check(native.hash === wasm.hash, wrong);
  }
  return { wasm, native };
}

async function wholeRow(bench: Bench, corpus: Corpus, scratch: string): Promise<Row> {
  const { wasm, native } = timeOurs(bench, corpus, sourceOf(corpus), scratch);
  const text = await distinctText(bench.product, corpus);
  const zstd = time(bench, [...ZSTD, "--stdout", text], scratch);
  return {
    Corpus: corpus.name,
    From: corpus.kind,
    Wasm: wasm.cell,
    Native: native?.cell,
    zstd: zstd.cell,
    "Wasm ÷ zstd": multiple(wasm.ms / zstd.ms),
    "Native peak": native?.peak
      ? bench.report.judge(TARGETS.gitBuildPeak, native.peak, corpus.name)
      : undefined,
  };
}

function rawRow(bench: Bench, history: History, scratch: string): Row {
  const { name } = history;
  const { peers, report } = bench;
  const { wasm, native } = timeOurs(bench, history, ["--raw", history.text], scratch);
  const row: Row = {
    Corpus: name,
    From: "raw text",
    Wasm: wasm.cell,
    Native: native?.cell,
    "Wasm ÷ native": native && report.judge(TARGETS.wasmBuild, wasm.ms / native.ms, name),
  };
  for (const peer of peers) {
    const { ms, cell } = time(bench, buildCommand(peer, history, scratch), scratch);
    row[peer.name] = cell;
    if (native && peer === R_INDEX) {
      row["Native ÷ r-index"] = report.judge(TARGETS.buildOverRIndex, native.ms / ms, name);
    }
  }
  return row;
}

export function build(bench: Bench, corpus: Corpus): Promise<void> {
  return withScratch(async (scratch) => {
    bench.report.add(BUILD, await wholeRow(bench, corpus, scratch));
    if (corpus.kind === "history") bench.report.add(BUILD, rawRow(bench, corpus, scratch));
  });
}
