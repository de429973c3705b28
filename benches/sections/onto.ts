// Adding a site's newest version to an index of the others, beside a build from all the files.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Index } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import { hash, withScratch } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import { duration, multiple, size } from "../figures.ts";
import { measure } from "../programs.ts";
import type { Table } from "../report.ts";

/** How many titles of each version are searched for. */
const SEARCHES = 20;

const ONTO: Table = {
  title: "Build: one more version",
  method:
    "In Node. The newest version is added to an index of the others, and all are built from their " +
    "folders. Both write one file, and must give the same pages, texts and searches.",
};

/** Stands for every page's title, link and text, and for some searches in each version. */
async function answers(index: Index): Promise<string> {
  const all: unknown[] = [index.versions, await index.filters()];
  for (const { name: version } of index.versions) {
    const pages = await index.pages(version);
    for (const [at, page] of pages.entries()) {
      all.push(page, hash(await index.text(page.path, version)));
      if (at % Math.ceil(pages.length / SEARCHES)) continue;
      all.push(await index.search(page.title, { version, loose: true }));
    }
  }
  return hash(JSON.stringify(all));
}

export async function onto({ product, report }: Bench, site: Corpus): Promise<void> {
  if (site.kind !== "site") return;
  const versions = await product.withIndex(await product.index(site), async (own) => own.versions);
  const isInFolders = versions.every(({ url }) => url && existsSync(join(site.folder, url)));
  if (versions.length < 2 || !isInFolders) return;
  const named = versions.map(({ name, url }) => `${name}=${join(site.folder, decodeURI(url))}`);
  const old = await product.index(site, named.slice(0, -1));

  const build = (args: string[]) =>
    withScratch(async (scratch) => {
      const file = join(scratch, "index");
      const usage = measure([...product.command(), "build", ...args, "-o", file]);
      return { ...usage, answers: await product.withIndex(file, answers) };
    });
  const added = await build(["--onto", old, ...named.slice(-1)]);
  const full = await build(named);
  report.check(added.answers === full.answers, `${site.name}: --onto answers differently`);
  report.add(ONTO, {
    Site: site.name,
    "`--onto`": duration(added.ms),
    "Full build": duration(full.ms),
    Ratio: multiple(added.ms / full.ms),
    "Peak memory": added.peak && size(added.peak),
    "Full build's": full.peak && size(full.peak),
  });
}
