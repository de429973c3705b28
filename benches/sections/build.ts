// Build time and peak memory.

import { join } from "node:path";
import type { Bench } from "../bench.ts";
import { hashFile, withScratch } from "../cache.ts";
import type { History } from "../corpora.ts";
import { duration, size } from "../figures.ts";
import { buildPeer, R_INDEX } from "../peers/run-length.ts";
import { type Cost, capture, measure } from "../programs.ts";
import { progress, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { readGit } from "../truth/git.ts";

const shown = ({ ms, peak }: Cost) => duration(ms) + (peak ? `, ${size(peak)}` : "");

function rawRow(
  { options, peers, product, report }: Bench,
  history: History,
  scratch: string,
): Row {
  const { name } = history;
  const run = (command: string[], host: string) => {
    const file = join(scratch, host);
    return {
      ...measure([...command, "build", "--raw", history.text, "-o", file]),
      hash: hashFile(file),
    };
  };
  const native = options.native ? run([product.programs.revfind], "native") : undefined;
  const wasm = run(product.wasmCommand, "node");
  const row: Row = { History: name, Native: native && shown(native), Wasm: shown(wasm) };

  const costs = new Map(peers.map((peer) => [peer, buildPeer(peer, history, scratch)]));
  for (const [peer, cost] of costs) row[peer.name] = shown(cost);
  const rIndex = costs.get(R_INDEX);
  if (native && rIndex) {
    row["Native ÷ r-index"] = report.judge(TARGETS.buildOverRIndex, native.ms / rIndex.ms, name);
  }
  if (native) {
    row["Wasm ÷ native"] = report.judge(TARGETS.wasmBuild, wasm.ms / native.ms, name);
    const wrong = () => `${name}: the native and wasm builds differ; is the package stale?`;
    report.check(native.hash === wasm.hash, wrong);
  }
  return row;
}

function gitRow({ product, report }: Bench, history: History, scratch: string): Row {
  const { name, folder } = history;
  const { revfind, sort } = product.programs;
  const start = performance.now();
  readGit(folder);
  const reading = performance.now() - start;
  const sorting = Number(String(capture([sort, history.text])));
  const { ms, peak } = measure([
    revfind,
    "build",
    "--git",
    folder,
    "--as",
    "text",
    "-o",
    join(scratch, "git"),
  ]);
  return {
    History: name,
    Build: duration(ms),
    "Suffix sorting": duration(sorting),
    "Git's reading": duration(reading),
    "Build ÷ their sum": report.judge(TARGETS.gitBuild, ms / (sorting + reading), name),
    "Peak memory": peak && report.judge(TARGETS.gitBuildPeak, peak, name),
  };
}

export async function build(bench: Bench): Promise<void> {
  const raw: Row[] = [];
  const git: Row[] = [];
  for (const history of bench.histories) {
    progress(`build: ${history.name}`);
    await withScratch((scratch) => {
      raw.push(rawRow(bench, history, scratch));
      if (bench.options.native) git.push(gitRow(bench, history, scratch));
    });
  }
  bench.report.table(
    "Build: one raw text",
    "Wall time and peak resident memory of each command, free to use every core. Wasm is the npm " +
      "command under Node. The r-index runs with `-divsufsort`, its quicker construction.",
    raw,
  );
  bench.report.table(
    "Build: a git history, natively",
    "With `--as text`. Suffix sorting is the builder's divsufsort alone on the distinct contents. " +
      "Git's reading is `git log --raw`, then `git cat-file --batch` of each blob once.",
    git,
  );
}
