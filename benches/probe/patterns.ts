// Times `count` or `offsets` over a Pizza&Chili pattern file.

import type { Index } from "../../www/client/index.ts";
import { type Environment, idleSecond } from "./environment.ts";

export type Operation = "count" | "locate";

interface Task {
  file: string;
  compact: boolean;
  operation: keyof typeof PASSES;
  patterns: string;
  length: number;
  /** Passes are repeated until they have taken this long in all. */
  repeatMs: number;
}

interface Pass {
  ms: number;
  counts: number[];
  /** Each pattern's milliseconds, where it has its own, and the sum of its offsets modulo 2^32. */
  times: number[];
  sums: number[];
}

function decoded(patterns: Uint8Array[]): string[] {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return patterns.map((pattern) => decoder.decode(pattern));
}

/** One clock around the whole pass, because a browser's is too coarse for one count. */
async function count(index: Index, patterns: Uint8Array[]): Promise<Pass> {
  const strings = decoded(patterns);
  const counts: number[] = [];
  const start = performance.now();
  for (const pattern of strings) counts.push(await index.count(pattern, { exact: true }));
  return { ms: performance.now() - start, counts, times: [], sums: [] };
}

async function countEach(index: Index, patterns: Uint8Array[]): Promise<Pass> {
  const pass: Pass = { ms: 0, counts: [], times: [], sums: [] };
  for (const pattern of decoded(patterns)) {
    const start = performance.now();
    const found = await index.count(pattern, { exact: true });
    pass.times.push(performance.now() - start);
    pass.counts.push(found);
  }
  return { ...pass, ms: pass.times.reduce((a, b) => a + b, 0) };
}

function checksum(offsets: Uint32Array): number {
  let sum = 0;
  for (let at = 0; at < offsets.length; at++) sum = (sum + (offsets[at] as number)) | 0;
  return sum >>> 0;
}

async function locate(index: Index, patterns: Uint8Array[]): Promise<Pass> {
  const pass: Pass = { ms: 0, counts: [], times: [], sums: [] };
  for (const pattern of patterns) {
    const start = performance.now();
    const offsets = await index.offsets(pattern);
    const ms = performance.now() - start;
    pass.ms += ms;
    pass.times.push(ms);
    pass.counts.push(offsets.length);
    pass.sums.push(checksum(offsets));
  }
  return pass;
}

const PASSES = { count, "count each": countEach, locate };

/** The first pass, and the time of the quickest. */
export async function patterns(environment: Environment, task: Task) {
  const file = await environment.read(task.patterns);
  const all: Uint8Array[] = [];
  for (let at = file.indexOf(0x0a) + 1; at < file.length; at += task.length) {
    all.push(file.subarray(at, at + task.length));
  }
  const { open } = await environment.client();
  // A worker would add a message each way, and this is a measure of the wasm.
  const options = { worker: false, memory: task.compact ? "compact" : "fast" } as const;
  const index = await open(await environment.read(task.file), options);
  const run = PASSES[task.operation];

  await run(index, all.slice(0, 1));
  await idleSecond();
  const start = performance.now();
  const first = await run(index, all);
  let best = first.ms;
  while (performance.now() - start < task.repeatMs)
    best = Math.min(best, (await run(index, all)).ms);
  return { ...first, best };
}
