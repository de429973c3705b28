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
import { progress, quoted, type Table } from "../report.ts";
import { TARGETS, type Target } from "../targets.ts";

/** Of each length, from one to three words. */
const DRAWS = 4;

const FIRST: Table = {
  title: "The first search",
  method:
    `Medians, in Chromium with an empty cache, over ${LINK} and HTTP/1.1. Scripts and wasm are ` +
    `gzipped. The queries are one to three words of a title. Typed ones come at ${KEY_MS} ms a key, ` +
    `and are timed from the last. revfind: from the query to ${ROWS} pages in the box, or all if there ` +
    "are fewer; its script came with the page. Pagefind, which has only the latest version: from " +
    `importing its client to the data of ${ROWS} results, with no interface.`,
};
const NEXT: Table = {
  title: "The same search on the next page",
  method: "After each pasted query, with what `max-age=600` has left in the cache.",
};
const DISK: Table = {
  title: "The lazy form on disk",
  method: "All versions, beside Pagefind's files for the latest. The box's script is gzipped.",
};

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

/** A site's published folder, and Pagefind's. */
interface Folders {
  name: string;
  ours: string;
  theirs: string;
}

/** Asks both sides in turn, and adds the rows for one way of asking. */
async function compare({ hosts, report }: Bench, folders: Folders, way: string, askings: Asking[]) {
  const { name } = folders;
  const ours: Cost[] = [];
  const theirs: Cost[] = [];
  const nexts: (Cost & { memory: number })[] = [];
  for (const asking of askings) {
    progress(`${name}, ${way}: ${quoted(asking.query)}`);
    const { first, next } = await timeBox(hosts.chromium, folders.ours, asking, way === "pasted");
    ours.push(first);
    if (next) nexts.push(next);
    theirs.push(await timePagefind(hosts.chromium, folders.theirs, asking));
  }
  if (ours.length === 0) return;
  const ratio = (target: Target, part: keyof Cost) =>
    report.judge(target, middle(ours, part) / middle(theirs, part), name, way);
  report.add(FIRST, {
    Site: name,
    Queries: `${way} (${askings.length})`,
    Time: duration(middle(ours, "ms")),
    Slowest: duration(most(ours, "ms")),
    Bytes: size(middle(ours, "bytes")),
    "Pagefind's time": duration(middle(theirs, "ms")),
    "Its slowest": duration(most(theirs, "ms")),
    "Its bytes": size(middle(theirs, "bytes")),
    "Time ÷": ratio(TARGETS.firstTime, "ms"),
    "Bytes ÷": ratio(TARGETS.firstBytes, "bytes"),
  });

  if (nexts.length === 0) return;
  const memory = Math.max(...nexts.map((own) => own.memory));
  report.add(NEXT, {
    Site: name,
    Time: report.judge(TARGETS.nextTime, middle(nexts, "ms"), name),
    Slowest: duration(most(nexts, "ms")),
    "Most bytes": size(most(nexts, "bytes")),
    "Most wasm memory": report.judge(TARGETS.nextMemory, memory, name),
  });
}

export async function first(bench: Bench, site: Corpus): Promise<void> {
  if (site.kind !== "site") return;
  const { product, report } = bench;
  const ours = await product.published(site);
  const lazyFiles = listFiles(ours).filter(({ path }) => path.endsWith(".revlazy"));
  if (lazyFiles.length === 0) return;
  const folders = { name: site.name, ours, theirs: await pagefindIndex(product, site, "latest") };

  const { latest, oldest } = await product.withIndex(await product.index(site), async (index) => ({
    latest: await queriesOf(index, index.latest),
    oldest: index.versions.length > 1 ? await queriesOf(index, index.versions[0]?.name ?? "") : [],
  }));
  const typed = latest.map((asking) => ({ ...asking, isTyped: true }));
  await compare(bench, folders, "pasted", latest);
  await compare(bench, folders, "typed", typed);
  await compare(bench, folders, "pasted, oldest version", oldest);

  const ourBytes = sum(lazyFiles.map(({ bytes }) => bytes));
  const theirBytes = sum(listFiles(folders.theirs).map(({ bytes }) => bytes));
  report.add(DISK, {
    Site: site.name,
    Files: lazyFiles.length,
    "Lazy form": size(ourBytes),
    Pagefind: size(theirBytes),
    "÷": report.judge(TARGETS.lazyDisk, ourBytes / theirBytes, site.name),
    Script: size(gzipSync(readFileSync(join(product.pkg, "revfind-lazy.js"))).length),
  });
}
