// What a reader downloads.

import { readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Bench } from "../bench.ts";
import { listFiles } from "../cache.ts";
import type { Corpus, History } from "../corpora.ts";
import { multiple, size, sum } from "../figures.ts";
import { archivedBytes, archiveOf } from "../peers/archive.ts";
import { minisearchIndex } from "../peers/minisearch.ts";
import { pagefindIndex } from "../peers/pagefind.ts";
import { peerIndex } from "../peers/run-length.ts";
import type { Row } from "../report.ts";
import { archiveRatio, siteBytes } from "../targets.ts";
import { markupSession, type Session, textSession } from "../workload/session.ts";

const bytesOf = (file: string) => statSync(file).size;

async function minisearchBytes(session: Session): Promise<number> {
  return gzipSync(readFileSync(await minisearchIndex(session, "all"))).length;
}

async function historyRow(bench: Bench, history: History): Promise<Row> {
  const { product, report, peers, options } = bench;
  const { name } = history;
  const ours = bytesOf(await product.history(history));
  const archive = bytesOf(await archiveOf(history));
  const against = (bytes: number) => `${size(bytes)} (${multiple(bytes / archive)})`;
  const row: Row = {
    History: name,
    "Distinct text": size(bytesOf(history.text)),
    zstd: size(archive),
    revfind: size(ours),
    "÷ zstd": report.judge(archiveRatio(name), ours / archive, name),
    "`--raw`": against(bytesOf(await product.raw(history))),
  };
  for (const peer of peers) row[peer.name] = against(bytesOf(await peerIndex(peer, history)));
  if (options.peers)
    row.MiniSearch = against(await minisearchBytes(await textSession(product, history)));
  return row;
}

async function siteRow({ product, report, options }: Bench, site: Corpus): Promise<Row> {
  const session = await markupSession(product, site, await product.site(site));
  const { versions, revisions } = await session.collection();
  const row: Row = {
    Site: site.name,
    Versions: versions.length,
    zstd: size(archivedBytes(revisions.map((revision) => revision.text).join("\n"))),
    revfind: report.judge(siteBytes(site.name), bytesOf(session.file), site.name),
  };
  if (!options.peers) return row;
  const files = listFiles(await pagefindIndex(product, site, "all"));
  const data = files.filter(({ path }) => /\.pf_\w+$/.test(path)).map(({ bytes }) => bytes);
  const pagefind = `${size(sum(data))} in ${data.length} files`;
  return { ...row, Pagefind: pagefind, MiniSearch: size(await minisearchBytes(session)) };
}

export async function sizes(bench: Bench): Promise<void> {
  const histories = [];
  for (const history of bench.histories) histories.push(await historyRow(bench, history));
  bench.report.table(
    "Size: histories",
    "revfind indexes every commit with `--as text`. zstd (`-19 --long=27`), `--raw`, the r-index " +
      "and Move-r take the distinct contents as one file. MiniSearch is its gzipped JSON, which " +
      "holds words and no text.",
    histories,
  );
  const sites = [];
  for (const site of bench.sites) sites.push(await siteRow(bench, site));
  bench.report.table(
    "Size: sites",
    "All versions, without any runtime. Pagefind gets the content element of each page, once in " +
      "each version; a reader fetches only some of its files. zstd takes the distinct texts.",
    sites,
  );
}
