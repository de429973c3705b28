// The wasm memory that an open index takes, in both modes, and what the smaller one costs in time.

import { statSync } from "node:fs";
import type { Bench } from "../bench.ts";
import type { Corpus } from "../corpora.ts";
import { duration, median, multiple, size } from "../figures.ts";
import type { Table } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { gradeShown } from "../truth/shown.ts";
import { sessionOf } from "../workload/session.ts";

/** Compact search is so much slower that all the keystrokes would take minutes. */
const COMPACT_STRIDE = 20;

const MEMORY: Table = {
  title: "Wasm memory",
  method:
    "The size of the linear memory, which never shrinks, in Node. Warm is after the keystrokes " +
    `as plain searches of all versions, or for compact every ${COMPACT_STRIDE}th. The archive needs ` +
    "at least its distinct text.",
};

export async function memory({ hosts, product, report }: Bench, corpus: Corpus): Promise<void> {
  if (corpus.kind !== "history") return;
  const session = await sessionOf(product, corpus);
  const { file, warmUp } = session;
  const text = statSync(corpus.text).size;
  for (const mode of ["fast", "compact"] as const) {
    const queries = session.queries.filter((_, at) => mode === "fast" || at % COMPACT_STRIDE === 0);
    const task = {
      subject: "revfind",
      file,
      queries,
      warmUp,
      version: "all",
      memory: mode,
    } as const;
    const { times, answers, memory } = await hosts.run("node", "keystrokes", task);
    report.grade(corpus.name, await gradeShown({ ...session, queries }, "all", "plain", answers));
    report.add(MEMORY, {
      History: corpus.name,
      Mode: mode,
      Open: size(memory.opened),
      Warm: report.judge(TARGETS[mode], memory.warm, corpus.name),
      "÷ the distinct text": multiple(memory.warm / text),
      "Keystroke, median": duration(median(times)),
      Slowest: duration(Math.max(...times)),
    });
  }
}
