// Search as you type, beside a scan, MiniSearch, and on a site Pagefind.

import type { Bench } from "../bench.ts";
import type { Corpus } from "../corpora.ts";
import { duration, median, medianOfEach, multiple, quantile } from "../figures.ts";
import { HOSTS, type Host } from "../hosts/index.ts";
import { distinctText } from "../peers/archive.ts";
import { minisearchIndex } from "../peers/minisearch.ts";
import { pagefindIndex } from "../peers/pagefind.ts";
import type { Input } from "../probe/tasks.ts";
import { quoted, type Row, type Table } from "../report.ts";
import { TARGETS, type Target } from "../targets.ts";
import { SCOPES, type Scope } from "../truth/collection.ts";
import { gradeShown } from "../truth/shown.ts";
import { type Session, sessionOf } from "../workload/session.ts";

const TIMES: Table = {
  title: "Keystrokes",
  method:
    "Every prefix of 30 seeded words and 15 phrases, from the query to ten results with snippets, " +
    "after a first search for one word and one idle second. Cold is with neither. revfind searches " +
    "loosely, as the box does, and in Chromium in its worker. MiniSearch matches prefixes of words " +
    "only, and makes no snippets. Pagefind has an index of just the versions searched, and fetches " +
    "from it over loopback, unless it has typed everything before.",
};
const RATIOS: Table = {
  title: "Keystrokes, as ratios",
  method:
    "The scan is the median for the 30 words, by a case-blind regular expression over the distinct " +
    "text, in the same host. In brackets: against Pagefind with all fetched.",
};

const p99 = (times: number[]) => quantile(times, 0.99);

/** The rows of one corpus, scope and host. */
interface Setting extends Bench {
  session: Session;
  scope: Scope;
  host: Host;
}

/** Types everything in a fresh process for each round, checks the answers, and adds a row. */
async function type(
  { hosts, report, rounds, session, scope, host }: Setting,
  searcher: string,
  task: Omit<Input<"keystrokes">, "queries">,
): Promise<number[]> {
  const { corpus, queries } = session;
  const runs = [];
  for (let round = 0; round < rounds; round++) {
    runs.push(await hosts.run(host, "keystrokes", { ...task, queries }));
  }
  for (const { answers } of runs) {
    if (task.subject === "revfind") {
      report.grade(corpus.name, await gradeShown(session, scope, "loose", answers));
    } else {
      // A word index has other answers than a scan, so a peer is only required to be finding pages.
      const answered = answers.filter((pages) => pages.length).length;
      report.check(answered > queries.length / 2, `${corpus.name}: ${searcher} finds little`);
    }
  }
  const times = medianOfEach(runs.map((run) => run.times));
  const slowest = Math.max(...times);
  report.add(TIMES, {
    Corpus: corpus.name,
    Versions: scope,
    Host: host,
    Searcher: searcher,
    Median: duration(median(times)),
    p99: duration(p99(times)),
    Slowest: `${duration(slowest)} ${quoted(queries[times.indexOf(slowest)] ?? "")}`,
    "First search": task.warmUp && duration(median(runs.flatMap((run) => run.first ?? []))),
  });
  return times;
}

/** `scan` is the milliseconds of one scan in this host. */
async function compare(setting: Setting, scan: number): Promise<void> {
  const { product, report, session, scope, host } = setting;
  const { corpus, file, warmUp } = session;
  const judge = (target: Target, ratio: number) =>
    report.judge(target, ratio, corpus.name, scope, host);

  const version = scope === "all" ? scope : undefined;
  const ours = { subject: "revfind", file, version, loose: true } as const;
  const warm = await type(setting, "revfind", { ...ours, warmUp });
  const cold = await type(setting, "revfind, cold", ours);
  const row: Row = {
    Corpus: corpus.name,
    Versions: scope,
    Host: host,
    Scan: duration(scan),
    "Median ÷ scan": judge(TARGETS.keystrokeMedian, median(warm) / scan),
    "p99 ÷ scan": judge(TARGETS.keystrokeTail, p99(warm) / scan),
    "Slowest cold ÷ scan": judge(TARGETS.keystrokeCold, Math.max(...cold) / scan),
  };

  const words = await minisearchIndex(session, scope);
  await type(setting, "MiniSearch", { subject: "minisearch", file: words, warmUp });

  if (corpus.kind === "site" && host === "chromium") {
    const folder = await pagefindIndex(product, corpus, scope);
    const pagefind = { subject: "pagefind", file: folder, warmUp } as const;
    const theirs = await type(setting, "Pagefind", pagefind);
    const again = await type(setting, "Pagefind, all fetched", { ...pagefind, rehearse: true });
    const lead = (target: Target, of: (times: number[]) => number) =>
      `${judge(target, of(theirs) / of(warm))} (${multiple(of(again) / of(warm))})`;
    row["Median speed ÷ Pagefind"] = lead(TARGETS.pagefindMedian, median);
    row["p99 speed ÷ Pagefind"] = lead(TARGETS.pagefindTail, p99);
  }
  report.add(RATIOS, row);
}

export async function keystrokes(bench: Bench, corpus: Corpus): Promise<void> {
  const session = await sessionOf(bench.product, corpus);
  const file = await distinctText(bench.product, corpus);
  for (const host of HOSTS) {
    const scan = median(await bench.hosts.run(host, "scans", { file, words: session.words }));
    for (const scope of SCOPES) await compare({ ...bench, session, scope, host }, scan);
  }
}
