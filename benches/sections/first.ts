// A reader's first search over a slow link, from the lazy form, beside Pagefind.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Index } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import { listFiles } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import { duration, median, size, sum } from "../figures.ts";
import { type Asking, type Cost, KEY_MS, ROWS, timeBox, timePagefind } from "../first-rows.ts";
import { LINK } from "../hosts/slow-link.ts";
import { pagefindIndex } from "../peers/pagefind.ts";
import { seeded } from "../random.ts";
import { progress, quoted, type Row } from "../report.ts";
import { firstSearch } from "../targets.ts";

/** Of each length, from one to three words. */
const DRAWS = 4;

/** Runs of words from the titles of `version`, each with how many rows the box must show for it. */
async function queriesOf(index: Index, version: string): Promise<Asking[]> {
  const titles = (await index.pages(version)).map(({ title }) => title.toLowerCase());
  const random = seeded("first search");
  const askings: Asking[] = [];
  for (const more of [0, 1, 2]) {
    const run = new RegExp(`(?<!\\S)\\p{L}{4,}(?: \\p{L}{2,}){${more}}(?!\\S)`, "gu");
    const runs = [...new Set(titles.flatMap((title) => title.match(run) ?? []))];
    for (let draw = 0; draw < DRAWS && runs.length; draw++) {
      const [query = ""] = runs.splice(random.below(runs.length), 1);
      const { total } = await index.search(query, { version, loose: true, limit: 0 });
      askings.push({ query, version, rows: Math.min(total, ROWS) });
    }
  }
  return askings;
}

const middle = (costs: Cost[], part: keyof Cost) => median(costs.map((cost) => cost[part]));
const most = (costs: Cost[], part: keyof Cost) => Math.max(...costs.map((cost) => cost[part]));

interface Tables {
  first: Row[];
  next: Row[];
  disk: Row[];
}

async function measure(bench: Bench, site: Corpus, folder: string, tables: Tables) {
  const { hosts, options, product, report } = bench;
  const [chromium, targets] = [await hosts.chromium(), firstSearch(site.name)];
  const rival = options.peers ? await pagefindIndex(product, site, "latest") : undefined;
  const [latest, oldest] = await product.withIndex(await product.site(site), async (index) => [
    await queriesOf(index, index.latest),
    index.versions.length > 1 ? await queriesOf(index, index.versions[0]?.name ?? "") : [],
  ]);
  const ways = {
    pasted: latest ?? [],
    typed: latest?.map((asking) => ({ ...asking, isTyped: true })) ?? [],
    "pasted, oldest version": oldest ?? [],
  };
  const nexts: (Cost & { memory: number })[] = [];
  for (const [way, askings] of Object.entries(ways).filter(([, own]) => own.length)) {
    const [ours, theirs]: [Cost[], Cost[]] = [[], []];
    for (const asking of askings) {
      const { first, next } = await timeBox(chromium, folder, asking, way === "pasted");
      ours.push(first);
      if (next) nexts.push(next);
      if (rival) theirs.push(await timePagefind(chromium, rival, asking));
      const costs = [first, ...theirs.slice(-1)].map(
        (own) => `${duration(own.ms)}, ${size(own.bytes)}`,
      );
      progress(`${site.name}, ${way} ${quoted(asking.query)}: ${costs.join(" against ")}`);
    }
    const ratio = (part: keyof Cost) =>
      rival &&
      report.judge(targets[part], middle(ours, part) / middle(theirs, part), site.name, way);
    tables.first.push({
      Site: site.name,
      Queries: `${way} (${askings.length})`,
      Time: duration(middle(ours, "ms")),
      Slowest: duration(most(ours, "ms")),
      Bytes: size(middle(ours, "bytes")),
      "Pagefind's time": rival && duration(middle(theirs, "ms")),
      "Its slowest": rival && duration(most(theirs, "ms")),
      "Its bytes": rival && size(middle(theirs, "bytes")),
      "Time ÷": ratio("ms"),
      "Bytes ÷": ratio("bytes"),
    });
  }
  tables.next.push({
    Site: site.name,
    Time: report.judge(targets.next, middle(nexts, "ms"), site.name),
    Slowest: duration(most(nexts, "ms")),
    "Most bytes": size(most(nexts, "bytes")),
    "Most wasm memory": report.judge(
      targets.memory,
      Math.max(...nexts.map((own) => own.memory)),
      site.name,
    ),
  });

  const sizes = listFiles(folder).flatMap(({ path, bytes }) =>
    path.endsWith(".revlazy") ? bytes : [],
  );
  const theirs = rival && sum(listFiles(rival).map(({ bytes }) => bytes));
  tables.disk.push({
    Site: site.name,
    Files: sizes.length,
    "Lazy form": size(sum(sizes)),
    Pagefind: theirs && size(theirs),
    "÷": theirs && report.judge(targets.disk, sum(sizes) / theirs, site.name),
  });
}

export async function first(bench: Bench): Promise<void> {
  const { options, product, report, sites } = bench;
  if (!options.hosts.includes("chromium")) return;
  const tables: Tables = { first: [], next: [], disk: [] };
  for (const site of sites) {
    const folder = await product.published(site);
    if (listFiles(folder).some(({ path }) => path.endsWith(".revlazy"))) {
      await measure(bench, site, folder, tables);
    }
  }
  const script = gzipSync(readFileSync(join(product.pkg, "revfind-lazy.js"))).length;
  report.table(
    "The first search",
    `Medians, in Chromium with an empty cache, over ${LINK} and HTTP/1.1. Scripts and wasm are ` +
      `gzipped. The queries are one to three words of a title. Typed ones come at ${KEY_MS} ms a key, ` +
      `and are timed from the last. revfind: from the query to ${ROWS} pages in the box, or all if there ` +
      `are fewer; its script, of ${size(script)}, came with the page. Pagefind, which has only the latest ` +
      `version: from importing its client to the data of ${ROWS} results, with no interface.`,
    tables.first,
  );
  report.table(
    "The same search on the next page",
    "After each pasted query, with what `max-age=600` has left in the cache.",
    tables.next,
  );
  report.table(
    "The lazy form on disk",
    "All versions, beside Pagefind's files for the latest.",
    tables.disk,
  );
}
