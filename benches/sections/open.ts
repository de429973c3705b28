// From the bytes in hand to the first answer, against unpacking the archive and scanning it once.

import type { Bench } from "../bench.ts";
import { duration, median, multiple } from "../figures.ts";
import { archiveOf } from "../peers/archive.ts";
import type { Opening } from "../probe/open.ts";
import type { Output } from "../probe/tasks.ts";
import { progress, quoted, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { textSession } from "../workload/session.ts";

const RUNS = 3;

export async function open({ histories, hosts, options, product, report }: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const history of histories) {
    const { name } = history;
    progress(`open: ${name}`);
    const { file, words } = await textSession(product, history);
    const archive = await archiveOf(history);

    for (const host of options.hosts) {
      const ours: Output<"open">[] = [];
      const theirs: Output<"unpack">[] = [];
      for (const word of words.slice(0, RUNS)) {
        ours.push(await hosts.run(host, "open", { file, word }));
        theirs.push(await hosts.run(host, "unpack", { file: archive, word }));
        const isFound = [...ours, ...theirs].every(
          ({ fresh, again }) => fresh.found && again.found,
        );
        report.check(isFound, () => `${name}, ${host}: no first answer for ${quoted(word)}`);
      }
      for (const when of ["fresh", "again"] as const) {
        const middle = (runs: Output<"open">[], part: Exclude<keyof Opening, "memory">) =>
          median(runs.map((run) => run[when][part]));
        const ms = middle(ours, "ms");
        rows.push({
          History: name,
          Host: host,
          Process: when,
          revfind: duration(ms),
          "Its search": duration(middle(ours, "query")),
          "zstd and scan": duration(middle(theirs, "ms")),
          "Its decoding of UTF-8": duration(middle(theirs, "decoding")),
          "Its scan": duration(middle(theirs, "query")),
          "revfind ÷ zstd and scan": report.judge(
            TARGETS.open,
            ms / middle(theirs, "ms"),
            name,
            host,
            when,
          ),
          "÷ that without decoding": multiple(
            ms / (middle(theirs, "ms") - middle(theirs, "decoding")),
          ),
        });
      }
    }
  }
  report.table(
    "Bytes in hand to the first answer",
    `The median of ${RUNS} processes, each with its own word. Fresh includes compiling the wasm, on ` +
      "both sides; again is a second opening in that process. revfind opens with its defaults and " +
      "searches. The archive is unpacked by the reference decoder in wasm, decoded to a string and " +
      "scanned with a case-blind regular expression.",
    rows,
  );
}
