// Times `count` or `offsets` over a Pizza&Chili pattern file.

import type { Index } from "../../www/client/index.ts";
import { sum } from "../figures.ts";
import { checksum } from "../truth/scan.ts";
import { type Environment, idleSecond } from "./environment.ts";

export type Operation = "count" | "locate";

interface Task {
  file: string;
  operation: Operation;
  patterns: string;
  length: number;
  /** Passes are repeated until they have taken this long in all. */
  repeatMs: number;
}

interface Pass {
  counts: number[];
  /** Each pattern's milliseconds, and the checksum of its offsets. */
  times: number[];
  sums: number[];
}

async function count(index: Index, patterns: Uint8Array[]): Promise<Pass> {
  const pass: Pass = { counts: [], times: [], sums: [] };
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  for (const pattern of patterns.map((bytes) => decoder.decode(bytes))) {
    const start = performance.now();
    const found = await index.count(pattern, { exact: true });
    pass.times.push(performance.now() - start);
    pass.counts.push(found);
  }
  return pass;
}

async function locate(index: Index, patterns: Uint8Array[]): Promise<Pass> {
  const pass: Pass = { counts: [], times: [], sums: [] };
  for (const pattern of patterns) {
    const start = performance.now();
    const offsets = await index.offsets(pattern);
    pass.times.push(performance.now() - start);
    pass.counts.push(offsets.length);
    pass.sums.push(checksum(offsets));
  }
  return pass;
}

/** The first pass, and the time of the quickest. */
export async function patterns(environment: Environment, task: Task) {
  const file = await environment.read(task.patterns);
  const all: Uint8Array[] = [];
  for (let at = file.indexOf(0x0a) + 1; at < file.length; at += task.length) {
    all.push(file.subarray(at, at + task.length));
  }
  const { open } = await environment.client();
  // A worker would add a message each way, and this is a measure of the wasm.
  const index = await open(await environment.read(task.file), { worker: false });
  const run = { count, locate }[task.operation];

  await run(index, all.slice(0, 1));
  await idleSecond();
  const start = performance.now();
  const first = await run(index, all);
  let best = sum(first.times);
  while (performance.now() - start < task.repeatMs)
    best = Math.min(best, sum((await run(index, all)).times));
  return { ...first, best };
}
