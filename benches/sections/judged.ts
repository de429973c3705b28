// How well loose search and the peers rank, on queries whose right answers people chose.

import { join } from "node:path";
import type { Index, Results } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import type { Corpus } from "../corpora.ts";
import { score, sum } from "../figures.ts";
import { askPagefind, sitePages } from "../peers/pagefind.ts";
import { lunrRanker, minisearchRanker } from "../peers/word-indexes.ts";
import { PAGES } from "../probe/keystrokes.ts";
import { progress, type Row } from "../report.ts";
import { judgedScore, TARGETS } from "../targets.ts";
import { fromIndex, within } from "../truth/collection.ts";
import { type Answer, measuresOf } from "../truth/measures.ts";
import { type Judged, judgedSets } from "../workload/judged.ts";

type Searcher = (queries: string[]) => Promise<Answer[]>;

/** Which queries each row takes, by their places from 0. */
const SHARES: Record<string, (place: number) => boolean> = {
  even: (place) => place % 2 === 0,
  odd: (place) => place % 2 === 1,
  all: () => true,
};

type Search = (query: string) => Promise<Results>;

const SEARCH = { loose: true, limit: PAGES };

/** Each query opens the index anew, or the whole index would soon take over. */
function lazily({ product }: Bench, folder: string): Search {
  return (query) =>
    product.withIndex(join(folder, "index.revfind"), (index) => index.search(query, SEARCH), true);
}

function revfind(search: Search): Searcher {
  async function answer(query: string): Promise<Answer> {
    const { pages } = await search(query);
    const anchor = pages[0]?.snippets[0]?.url.split("#")[1] ?? "";
    return {
      paths: pages.map((page) => page.path),
      entry: `${pages[0]?.path}#${decodeURIComponent(anchor)}`,
    };
  }
  return async (queries) => {
    const answers: Answer[] = [];
    for (const query of queries) answers.push(await answer(query));
    return answers;
  };
}

async function peersOf(bench: Bench, site: Corpus, index: Index): Promise<Map<string, Searcher>> {
  const peers = new Map<string, Searcher>();
  if (!bench.options.peers) return peers;
  const files = await sitePages(bench.product, site, "latest");
  const paths = new Map(files.map(({ key, path }) => [key, path]));
  peers.set("Pagefind", async (queries) => {
    const found = (await askPagefind(bench, site, queries, PAGES)) ?? [];
    return found.map((keys) => ({ paths: keys.map((key) => paths.get(key) ?? key) }));
  });
  const pages = within(await fromIndex(index), "latest");
  const rankers = { MiniSearch: minisearchRanker(pages), Lunr: lunrRanker(pages) };
  for (const [name, rank] of Object.entries(rankers)) {
    peers.set(name, async (queries) => queries.map((query) => ({ paths: rank(query) })));
  }
  return peers;
}

async function setRows(
  { report }: Bench,
  site: Corpus,
  [set, judged]: [string, Judged[]],
  [ours, lazy]: [Searcher, Searcher],
  peers: Map<string, Searcher>,
): Promise<Row[]> {
  const queries = judged.map(({ query }) => query);
  const ourAnswers = await ours(queries);
  const lazyAnswers = await lazy(queries);
  const theirs: [string, Answer[]][] = [];
  for (const [name, peer] of peers) theirs.push([name, await peer(queries)]);

  return measuresOf(set).flatMap((measure, rank) =>
    Object.entries(SHARES).map(([share, takes]) => {
      const asked = [...judged.entries()].filter(([place]) => takes(place));
      const mean = (answers: Answer[]) =>
        sum(
          asked.map(([place, { right }]) => measure.score(answers[place] ?? { paths: [] }, right)),
        ) / asked.length;
      const target = rank === 0 && share === "all" && judgedScore(site.name, set);
      const rivals = theirs.filter(([, answers]) => answers.length && !measure.oursAlone);
      return {
        Site: site.name,
        Set: set,
        Measure: measure.name,
        Queries: `${share} (${asked.length})`,
        revfind: target
          ? report.judge(target, mean(ourAnswers), site.name)
          : score(mean(ourAnswers)),
        Lazy: score(mean(lazyAnswers)),
        "Its loss": target
          ? report.judge(TARGETS.lazyLoss, mean(ourAnswers) - mean(lazyAnswers), site.name, set)
          : undefined,
        ...Object.fromEntries(rivals.map(([name, answers]) => [name, score(mean(answers))])),
      };
    }),
  );
}

export async function judged(bench: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const site of bench.sites) {
    const sets = judgedSets(site);
    if (sets.length === 0) continue;
    progress(`judged: ${site.name}`);
    await bench.product.withIndex(await bench.product.site(site), async (index) => {
      const peers = await peersOf(bench, site, index);
      const whole = revfind((query) => index.search(query, SEARCH));
      const lazy = revfind(lazily(bench, await bench.product.published(site)));
      for (const set of sets) rows.push(...(await setRows(bench, site, set, [whole, lazy], peers)));
    });
  }
  bench.report.table(
    "Judged queries",
    "The mean score of the first ten results in the latest version. revfind searches loosely; its " +
      "weights are tuned on the even queries, counted from 0, so the odd ones are the fair test. " +
      "Lazy is the first search of a lazily opened index. " +
      "Pagefind has its defaults. MiniSearch (prefixes, fuzzy 0.2) and Lunr (stems, stop words) get " +
      "revfind's text, one document a page, with the title boosted.",
    rows,
  );
}
