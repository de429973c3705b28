// How well loose search and the peers rank, on queries whose right answers people chose.

import { join } from "node:path";
import type { Index } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import type { Corpus, Site } from "../corpora.ts";
import { score, sum } from "../figures.ts";
import { pagefindIndex, pathOfKey } from "../peers/pagefind.ts";
import { lunrRanker, minisearchRanker } from "../peers/word-indexes.ts";
import { PAGES } from "../probe/keystrokes.ts";
import type { Row, Table } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { fromIndex, within } from "../truth/collection.ts";
import { type Answer, measuresOf } from "../truth/measures.ts";
import { judgedSets } from "../workload/judged.ts";

const JUDGED: Table = {
  title: "Judged queries",
  method:
    "The mean score of the first ten results in the latest version. revfind searches loosely; its " +
    "weights are tuned on the even queries, counted from 0, so the odd ones are the fair test. " +
    "Lazy is the first search of a lazily opened index. " +
    "Pagefind has its defaults. MiniSearch (prefixes, fuzzy 0.2) and Lunr (stems, stop words) get " +
    "revfind's text, one document a page, with the title boosted.",
};

/** Which queries each row takes, by their places from 0. */
const SHARES: Record<string, (place: number) => boolean> = {
  even: (place) => place % 2 === 0,
  odd: (place) => place % 2 === 1,
  all: () => true,
};

async function answerOf(index: Index, query: string): Promise<Answer> {
  const { pages } = await index.search(query, { loose: true, limit: PAGES });
  const anchor = pages[0]?.snippets[0]?.url.split("#")[1] ?? "";
  return {
    paths: pages.map((page) => page.path),
    entry: `${pages[0]?.path}#${decodeURIComponent(anchor)}`,
  };
}

async function askOurs({ product }: Bench, site: Site, queries: string[]) {
  const published = join(await product.published(site), "index.revfind");
  const whole: Answer[] = [];
  const lazy: Answer[] = [];
  await product.withIndex(await product.index(site), async (index) => {
    for (const query of queries) whole.push(await answerOf(index, query));
  });
  // Each query opens the index anew, or the whole index would soon take over.
  for (const query of queries) {
    lazy.push(await product.withIndex(published, (index) => answerOf(index, query), true));
  }
  return { whole, lazy };
}

/** Each peer's paths for each query. */
async function askPeers({ hosts, product }: Bench, site: Site, queries: string[]) {
  const file = await pagefindIndex(product, site, "latest");
  const keys = await hosts.run("chromium", "pagefindPages", { file, queries, limit: PAGES });
  const pages = within(await product.withIndex(await product.index(site), fromIndex), "latest");
  return {
    Pagefind: keys.map((own) => own.map(pathOfKey)),
    MiniSearch: queries.map(minisearchRanker(pages)),
    Lunr: queries.map(lunrRanker(pages)),
  };
}

export async function judged(bench: Bench, site: Corpus): Promise<void> {
  if (site.kind !== "site") return;
  const { report } = bench;
  for (const [set, judged] of judgedSets(site)) {
    const queries = judged.map(({ query }) => query);
    const { whole, lazy } = await askOurs(bench, site, queries);
    const peers = await askPeers(bench, site, queries);

    for (const [rank, measure] of measuresOf(set).entries()) {
      for (const [share, takes] of Object.entries(SHARES)) {
        const asked = [...judged.entries()].filter(([place]) => takes(place));
        const mean = (answers: Answer[]) =>
          sum(asked.map(([at, { right }]) => measure.score(answers[at] ?? { paths: [] }, right))) /
          asked.length;
        const row: Row = {
          Site: site.name,
          Set: set,
          Measure: measure.name,
          Queries: `${share} (${asked.length})`,
          revfind: score(mean(whole)),
          Lazy: score(mean(lazy)),
        };
        for (const [name, found] of measure.oursAlone ? [] : Object.entries(peers)) {
          row[name] = score(mean(found.map((paths) => ({ paths }))));
        }
        if (rank === 0 && share === "all") {
          const where = `${site.name} ${set}`;
          row.revfind = report.judge(TARGETS.judged, mean(whole), where);
          row["Lazy's loss"] = report.judge(TARGETS.lazyLoss, mean(whole) - mean(lazy), where);
        }
        report.add(JUDGED, row);
      }
    }
  }
}
