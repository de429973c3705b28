// The wasm memory that an open index takes, in both modes, and what the smaller one costs in time.

import { statSync } from "node:fs";
import type { Bench } from "../bench.ts";
import { duration, median, size } from "../figures.ts";
import { progress, type Row } from "../report.ts";
import { TARGETS, warmMemory } from "../targets.ts";
import { checkShown, type Session, textSession } from "../workload/session.ts";

/** Compact search is so much slower that all the keystrokes would take minutes. */
const COMPACT_STRIDE = 20;

function thinned(session: Session): Session {
  const some = <T>(items: T[]) => items.filter((_, at) => at % COMPACT_STRIDE === 0);
  const { latest, all } = session.matching;
  return {
    ...session,
    queries: some(session.queries),
    matching: { latest: some(latest), all: some(all) },
  };
}

export async function memory({ histories, hosts, product, report }: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const history of histories) {
    const whole = await textSession(product, history);
    for (const mode of ["fast", "compact"] as const) {
      progress(`memory: ${history.name}, ${mode}`);
      const session = mode === "compact" ? thinned(whole) : whole;
      const { file, queries, warmUp } = session;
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
        Warm: report.judge(
          mode === "fast" ? warmMemory(history.name) : TARGETS.compact,
          memory.warm ?? Number.NaN,
          history.name,
        ),
        "Keystroke, median": duration(median(times)),
        Slowest: duration(Math.max(...times)),
      });
    }
  }
  report.table(
    "Wasm memory",
    "The size of the linear memory, which never shrinks, in Node. Warm is after the keystrokes " +
      `over all versions, or for compact every ${COMPACT_STRIDE}th. The archive needs at least its ` +
      "distinct text.",
    rows,
  );
}
