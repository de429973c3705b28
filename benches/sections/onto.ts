// Adding a site's newest version to an index of the others, beside a build from all the files.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Index } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import { hash, withScratch } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import { duration, multiple, size } from "../figures.ts";
import { capture, measure } from "../programs.ts";
import { progress, type Row } from "../report.ts";

/** How many titles of each version are searched for. */
const SEARCHES = 20;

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

async function rowsOf({ options, product, report }: Bench, site: Corpus, scratch: string) {
  const versions = await product.withIndex(await product.site(site), async (own) => own.versions);
  const folders = versions.map(({ name, url }) => [name, join(site.folder, decodeURI(url))]);
  const isInFolders = versions.every(({ url }) => url && existsSync(join(site.folder, url)));
  if (versions.length < 2 || !isInFolders) return [];

  const named = folders.map((pair) => pair.join("="));
  const [old, added, full] = [join(scratch, "old"), join(scratch, "added"), join(scratch, "full")];
  capture([...product.wasmCommand, "build", "--quiet", ...named.slice(0, -1), "-o", old]);
  const rows: Row[] = [];
  for (const host of options.hosts.filter((host) => host !== "chromium")) {
    const build = [
      ...(host === "node" ? product.wasmCommand : [product.programs.revfind]),
      "build",
    ];
    const onto = measure([...build, "--onto", old, ...named.slice(-1), "-o", added]);
    const whole = measure([...build, ...named, "-o", full]);
    const [ours, theirs] = [
      await product.withIndex(added, answers),
      await product.withIndex(full, answers),
    ];
    report.check(ours === theirs, () => `${site.name}: --onto and a full build answer differently`);
    rows.push({
      Site: site.name,
      Host: host,
      "`--onto`": duration(onto.ms),
      "Full build": duration(whole.ms),
      Ratio: multiple(onto.ms / whole.ms),
      "Peak memory": onto.peak && size(onto.peak),
      "Full build's": whole.peak && size(whole.peak),
    });
  }
  return rows;
}

export async function onto(bench: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const site of bench.sites) {
    progress(`onto: ${site.name}`);
    rows.push(...(await withScratch((scratch) => rowsOf(bench, site, scratch))));
  }
  bench.report.table(
    "Build: one more version",
    "The newest version is added to an index of the others, and all are built from their folders. " +
      "Both write one file, and must give the same pages, texts and searches.",
    rows,
  );
}
