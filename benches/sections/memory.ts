// The wasm memory that an open index takes, in both modes, and what the smaller one costs in time.

import { statSync } from "node:fs";
import type { Bench } from "../bench.ts";
import { duration, median, quantile, size } from "../figures.ts";
import { progress, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { checkShown, textSession } from "../workload/session.ts";

export async function memory({ histories, hosts, product, report }: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const history of histories) {
    const session = await textSession(product, history);
    const { file, queries, warmUp } = session;
    for (const mode of ["fast", "compact"] as const) {
      progress(`memory: ${history.name}, ${mode}`);
      const task = { file, queries, warmUp, version: "all", compact: mode === "compact" };
      const { times, answers, memory } = await hosts.run("node", "keystrokes", {
        subject: "revfind",
        ...task,
      });
      checkShown(report, session, "all", answers);
      rows.push({
        History: history.name,
        "Distinct text": size(statSync(history.text).size),
        Mode: mode,
        Open: size(memory.opened ?? Number.NaN),
        Warm: report.judge(TARGETS[mode], memory.warm ?? Number.NaN, history.name),
        "Keystroke, median": duration(median(times)),
        p99: duration(quantile(times, 0.99)),
      });
    }
  }
  report.table(
    "Wasm memory",
    "The size of the linear memory, which never shrinks, in Node. Warm is after all the keystrokes " +
      "over all versions. The archive needs at least its distinct text.",
    rows,
  );
}
