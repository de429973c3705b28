// Search as you type: against a scan on the histories, and against Pagefind on the sites.

import { copyFileSync } from "node:fs";
import type { Bench } from "../bench.ts";
import { cached } from "../cache.ts";
import type { Corpus, History } from "../corpora.ts";
import { duration, median, multiple, quantile } from "../figures.ts";
import type { Host } from "../hosts/index.ts";
import { minisearchIndex } from "../peers/minisearch.ts";
import { pagefindIndex } from "../peers/pagefind.ts";
import type { Input } from "../probe/tasks.ts";
import { progress, quoted, type Row } from "../report.ts";
import { MAIN_HISTORY, TARGETS, type Target } from "../targets.ts";
import { SCOPES, type Scope } from "../truth/collection.ts";
import { checkEnough, markupSession, type Session, textSession } from "../workload/session.ts";

const p99 = (times: number[]) => quantile(times, 0.99);

function spread(times: number[]): Row {
  return { Median: duration(median(times)), p99: duration(p99(times)) };
}

function slowest({ queries }: Session, times: number[]): string {
  const ms = Math.max(...times);
  return `${duration(ms)} ${quoted(queries[times.indexOf(ms)] ?? "")}`;
}

/** Types everything twice, each time in a fresh process: warmed up, and not. */
async function typeOurs({ hosts, report }: Bench, host: Host, session: Session, scope: Scope) {
  const { file, queries, warmUp } = session;
  const task = {
    subject: "revfind",
    file,
    queries,
    loose: true,
    ...(scope === "all" && { version: scope }),
  } as const;
  const warm = await hosts.run(host, "keystrokes", { ...task, warmUp });
  const cold = await hosts.run(host, "keystrokes", task);
  for (const { answers } of [warm, cold]) checkEnough(report, session, scope, answers);
  const cells = { ...spread(warm.times), Slowest: slowest(session, warm.times) };
  return {
    warm: warm.times,
    cold: cold.times,
    cells: { ...cells, "Slowest, cold": slowest(session, cold.times) },
  };
}

/** A word index has other answers than a scan, so a peer is only required to be finding pages. */
async function typePeer(
  { hosts, report }: Bench,
  host: Host,
  session: Session,
  peer: Pick<Input<"keystrokes">, "subject" | "file" | "rehearse">,
) {
  const { queries, warmUp, corpus } = session;
  const { times, answers } = await hosts.run(host, "keystrokes", { ...peer, queries, warmUp });
  const answered = answers.filter((pages) => pages.length).length;
  report.check(answered > queries.length / 2, () => `${corpus.name}: ${peer.subject} finds little`);
  return { times, cells: { ...spread(times), Slowest: slowest(session, times) } };
}

async function minisearchRow(
  bench: Bench,
  host: Host,
  session: Session,
  scope: Scope,
): Promise<Row> {
  const file = await minisearchIndex(session, scope);
  const { cells } = await typePeer(bench, host, session, { subject: "minisearch", file });
  return {
    Corpus: session.corpus.name,
    Versions: scope,
    Searcher: `MiniSearch, ${host}`,
    ...cells,
  };
}

async function historyRows(bench: Bench, history: History): Promise<Row[]> {
  const { hosts, options, product, report } = bench;
  const { name } = history;
  const plain = await textSession(product, history);
  const file = await cached(`${name}.txt`, [history.stamp], (path) =>
    copyFileSync(history.text, path),
  );
  const runs = options.hosts.map((host) => ({ host, session: plain, label: host as string }));
  const [first = "node"] = options.hosts;
  if (name === MAIN_HISTORY) {
    const session = await markupSession(
      product,
      history,
      await product.history(history, "extension"),
    );
    runs.push({ host: first, session, label: `${first}, as Markdown` });
  }

  const rows: Row[] = [];
  for (const { host, session, label } of runs) {
    const scan = median(await hosts.run(host, "scans", { file, words: plain.words }));
    for (const scope of SCOPES) {
      const { warm, cold, cells } = await typeOurs(bench, host, session, scope);
      const inScans = (target: Target, ms: number) =>
        report.judge(target, ms / scan, name, scope, label);
      rows.push({
        Corpus: name,
        Versions: scope,
        Searcher: `revfind, ${label}`,
        ...cells,
        Scan: duration(scan),
        "Median ÷ scan": inScans(TARGETS.keystrokeMedian, median(warm)),
        "p99 ÷ scan": inScans(TARGETS.keystrokeTail, p99(warm)),
        "Cold ÷ scan": inScans(TARGETS.keystrokeCold, Math.max(...cold)),
      });
    }
  }
  if (options.peers)
    for (const scope of SCOPES) rows.push(await minisearchRow(bench, "node", plain, scope));
  return rows;
}

async function siteRows(bench: Bench, site: Corpus): Promise<Row[]> {
  const { options, product, report } = bench;
  const session = await markupSession(product, site, await product.site(site));
  const rows: Row[] = [];
  for (const scope of SCOPES) {
    const start = (Searcher: string) => ({ Corpus: site.name, Versions: scope, Searcher });
    for (const host of options.hosts) {
      const { warm, cells } = await typeOurs(bench, host, session, scope);
      const row: Row = { ...start(`revfind, ${host}`), ...cells };
      rows.push(row);
      if (host !== "chromium" || !options.peers) continue;

      const pagefind = {
        subject: "pagefind",
        file: await pagefindIndex(product, site, scope),
      } as const;
      const theirs = await typePeer(bench, host, session, pagefind);
      const again = await typePeer(bench, host, session, { ...pagefind, rehearse: true });
      const lead = (target: Target, of: (times: number[]) => number) =>
        `${report.judge(target, of(theirs.times) / of(warm), site.name, scope)} ` +
        `(${multiple(of(again.times) / of(warm))})`;
      row["Median speed ÷ Pagefind"] = lead(TARGETS.pagefindMedian, median);
      row["p99 speed ÷ Pagefind"] = lead(TARGETS.pagefindTail, p99);
      rows.push({ ...start("Pagefind, chromium"), ...theirs.cells });
      rows.push({ ...start("Pagefind, all fetched"), ...again.cells });
      rows.push(await minisearchRow(bench, host, session, scope));
    }
  }
  return rows;
}

const METHOD =
  "Every prefix of 30 seeded words and 15 phrases, from the query to ten results with snippets, " +
  "after one warm-up query and one idle second. Cold is with neither. revfind searches loosely, " +
  "as the box does, and in Chromium in its worker. MiniSearch matches prefixes of words only, and makes no snippets.";

export async function keystrokes(bench: Bench): Promise<void> {
  const histories = [];
  for (const history of bench.histories) {
    progress(`keystrokes: ${history.name}`);
    histories.push(...(await historyRows(bench, history)));
  }
  bench.report.table(
    "Keystrokes: histories",
    `${METHOD} The scan is the median for the 30 words, by a case-blind regular expression over ` +
      "the distinct contents, in the same host.",
    histories,
  );
  const sites = [];
  for (const site of bench.sites) {
    progress(`keystrokes: ${site.name}`);
    sites.push(...(await siteRows(bench, site)));
  }
  bench.report.table(
    "Keystrokes: sites",
    `${METHOD} Pagefind has an index of just the versions searched, and fetches from it over ` +
      "loopback. In brackets: against Pagefind once it has fetched all that these queries need.",
    sites,
  );
}
