// From the bytes in hand to the first answer, against unpacking the archive and scanning it once.

import type { Bench } from "../bench.ts";
import type { Corpus } from "../corpora.ts";
import { duration, median, size } from "../figures.ts";
import { HOSTS } from "../hosts/index.ts";
import { archiveOf } from "../peers/archive.ts";
import { quoted, type Table } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { sessionOf } from "../workload/session.ts";

const PROCESSES = 9;

const OPEN: Table = {
  title: "Bytes in hand to the first answer",
  method:
    `Medians of ${PROCESSES} fresh processes, each with its own word. Both sides compile their wasm. ` +
    "revfind opens with its defaults and searches. The archive is unpacked by the reference decoder " +
    "in wasm, decoded to a string and scanned with a case-blind regular expression.",
};

export async function open({ hosts, product, report }: Bench, corpus: Corpus): Promise<void> {
  const { file, words } = await sessionOf(product, corpus);
  const archive = await archiveOf(product, corpus);
  for (const host of HOSTS) {
    const runs = [];
    for (const word of words.slice(0, PROCESSES)) {
      const ours = await hosts.run(host, "open", { file, word });
      const theirs = await hosts.run(host, "unpack", { file: archive, word });
      const isFound = ours.found > 0 && theirs.found > 0;
      report.check(isFound, `${corpus.name}, ${host}: no first answer for ${quoted(word)}`);
      runs.push({ ours, theirs });
    }
    const ourMs = median(runs.map(({ ours }) => ours.ms));
    const theirMs = median(runs.map(({ theirs }) => theirs.ms));
    report.add(OPEN, {
      Corpus: corpus.name,
      Host: host,
      revfind: duration(ourMs),
      "Its opening": duration(median(runs.map(({ ours }) => ours.opening))),
      "Its wasm memory": size(median(runs.map(({ ours }) => ours.memory))),
      "zstd and scan": duration(theirMs),
      "Its decoding of UTF-8": duration(median(runs.map(({ theirs }) => theirs.decoding))),
      "revfind ÷ zstd and scan": report.judge(TARGETS.open, ourMs / theirMs, corpus.name, host),
    });
  }
}
